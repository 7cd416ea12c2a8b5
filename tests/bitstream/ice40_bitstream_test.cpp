#include "bitstream/bench_folder.h"

namespace paneldrive::test {
namespace {

/// Makes top.asc and top.bin.
void placeForIce40(const BenchFolder& folder, const std::string& pcf,
                   const std::string& part = "--hx8k --package=ct256") {
    folder.write("top.pcf", pcf);
    folder.tool(splitAtBlanks(
        "nextpnr-ice40 --json=top.json --pcf=top.pcf --asc=top.asc --timing-allow-fail " + part));
    folder.tool({"icepack", "top.asc", "top.bin"});
}

/// Turns over one configuration bit, in iceunpack's text.
std::string flipped(std::string asc, const std::string& tile, int row, int column) {
    const std::size_t first = asc.find(tile + "\n") + tile.size() + 1;
    char& bit = asc.at(first + row * (asc.find('\n', first) - first + 1) + column);
    bit = bit == '0' ? '1' : '0';
    return asc;
}

TEST_CASE("An iCE40 bitstream with every cell goes through a power cycle, and each change to it is caught",
          "[.long]") {
    const BenchFolder folder("ice40hx8k-breakout", linkText("jeida-18", 1));
    folder.drawEveryCell();
    fs::copy(beside("every_cell.v"), folder.path());
    const Finished built = folder.program(
        "build small.toml --board ice40hx8k-breakout -o . --json --source every_cell.v --latency 2 --verify "
        "--power-cycle --expect want.png");
    INFO(built.output << built.errors);
    REQUIRE(built.status == 0);
    const Json verdict = Json::parse(built.output).at("verify");
    CHECK(verdict.at("stage") == "bitstream");
    CHECK(verdict.at("not_checked").empty());
    CHECK(verdict.at("measured").at("power_ms").size() == 5);
    CHECK(verdict.at("measured").at("pixels_compared") > 10 * 96 * 12);

    const std::string stem = "small-ice40hx8k-breakout";
    const Json longer = folder.check(0, stem + ".bin --duration 4 --require power.t5");
    CHECK(longer.at("measured").at("frames") > 10);

    folder.tool({"iceunpack", stem + ".bin", "sound.asc"});
    const std::string asc = folder.read("sound.asc");
    const auto said = [&](const std::string& changed) {
        folder.write("changed.asc", changed);
        folder.tool({"icepack", "changed.asc", "changed.bin"});
        return saidIn(folder.check(1, "changed.bin"));
    };
    CHECK_THAT(said(flipped(asc, ".io_tile 15 0", 2, 2)),
               ContainsSubstring("clock."));  // the lower PLL's DIVQ_1

    // The table of a LUT that is an XOR of four is in two rows of 55 letters, from column 36.
    std::size_t table = 0;
    do {
        table = asc.find("00110011", table + 1);
        REQUIRE(table != std::string::npos);
    } while (table - asc.rfind('\n', table) != 37 || asc.compare(table + 55, 8, "11001100") != 0);
    CHECK_THAT(said(std::string(asc).replace(table, 8, "11001100")), ContainsSubstring("pixel.mismatch"));

    std::string damaged = folder.read(stem + ".bin");
    damaged[30'000] ^= 1;
    for (const std::string& bad : {damaged, folder.read(stem + ".bin").substr(0, 100'000)}) {
        folder.write("bad.bin", bad);
        CHECK_THAT(folder.refusal("bad.bin --board ice40hx8k-breakout"),
                   ContainsSubstring("bad.bin: it is damaged or cut short"));
    }
    CHECK_THAT(folder.refusal(stem + ".bin --board icebreaker"),
               ContainsSubstring("it is for an iCE40 8K, but the board has an iCE40UP5K"));
}

TEST_CASE("Someone else's design for an iCE40 is checked, and a pin on the wrong ball is caught") {
    const BenchFolder folder("ice40hx8k-breakout", linkText("jeida-18", 1));
    folder.drawTheirVideo();
    for (const char* file : {"their_ice40.sv", "their_video.svh"}) fs::copy(beside(file), folder.path());
    folder.tool(
        {"yosys", "-q", "-p",
         "read_verilog -sv their_ice40.sv; synth_ice40 -top top; delete t:$scopeinfo; write_json top.json"});
    const std::string pcf =
        "set_io clk_12mhz J3\nset_io -pullup yes light B5\nset_io p[0] N16\nset_io n[0] M15\nset_io p[1] "
        "M16\nset_io n[1] L16\n"
        "set_io p[2] K15\nset_io n[2] K16\nset_io p[3] K14\nset_io n[3] J14\n";
    placeForIce40(folder, pcf);
    CHECK(folder.check(0, "top.bin").at("measured").at("clock_hz").get<double>() == Approx(24e6));
    CHECK_THAT(saidIn(folder.check(1, "top.bin --signal lvds_clk_n=B5")), ContainsSubstring("pair.mismatch"));
    // The backlight is on from the end of configuration.
    CHECK_THAT(saidIn(folder.check(1, "top.bin --signal backlight_en=B5")),
               ContainsSubstring("power.t5: the backlight is on with no signals"));

    placeForIce40(folder, replaced(pcf, "M16", "G16"));
    const Json moved = folder.check(1, "top.bin");
    CHECK_THAT(saidIn(moved), ContainsSubstring("fpga.pins: lvds_data[1] (ball M16) is not an output") &&
                                  ContainsSubstring("other outputs are on B5, G16"));
    CHECK(moved.at("diagnosis").at(0).at("cause") == "lane_stuck");

    placeForIce40(folder, replaced(pcf, "J3", "H1"));
    CHECK_THAT(saidIn(folder.check(1, "top.bin")), ContainsSubstring("PLL has no clock on its input") &&
                                                       ContainsSubstring("the link never starts") &&
                                                       ContainsSubstring("In 501 ms") &&
                                                       ContainsSubstring("lvds_clk (ball K14)") &&
                                                       ContainsSubstring("oscillator, which is on ball J3"));
}

TEST_CASE("An iCE40's PLL that is too slow fails, and a board's keys are known to be released") {
    const BenchFolder folder("ice40hx8k-breakout", linkText("jeida-18", 1));
    folder.write("top.v", R"(
module top (input clk, key, output out);
    wire slow;
    SB_PLL40_CORE #(.FEEDBACK_PATH("SIMPLE"), .DIVR(0), .DIVF(49), .DIVQ(6), .FILTER_RANGE(1))
        u_pll (.REFERENCECLK(clk), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTCORE(slow));
    assign out = slow && !key;
endmodule)");
    folder.tool({"yosys", "-q", "-p", "synth_ice40 -json top.json", "top.v"});
    placeForIce40(folder, "set_io clk J3\nset_io out K14\nset_io key A16\n");
    folder.write("keyed.toml", readFile(sourceFolder() / "constraints/ice40hx8k-breakout.toml") +
                                   "[keys]\nup.ball = \"A16\"\n");
    const Finished checked =
        folder.program("check top.bin --panel small.toml --board keyed.toml --duration 1");
    CHECK_THAT(checked.output, ContainsSubstring("output runs at 9.375 MHz, outside 16 to 275 MHz") &&
                                   !ContainsSubstring("A16"));
}

TEST_CASE("An iCE40 cell with no model is refused by name") {
    const auto [body, name] = GENERATE(table<std::string, std::string>(
        {{"wire [31:0] p; SB_MAC16 m (.CLK(clk), .O(p)); assign out = p[9];", "SB_MAC16"},
         {"wire fast; reg r; SB_HFOSC o (.CLKHFPU(1), .CLKHFEN(1), "
          ".CLKHF(fast)); always @(posedge fast) r <= !r; assign out = r;",
          "SB_HFOSC"}}));
    const BenchFolder folder("icebreaker", linkText("rgb565", 1));
    folder.write("top.v", "module top (input clk, output out); " + body + " endmodule");
    folder.tool({"yosys", "-q", "-p", "synth_ice40 -json top.json", "top.v"});
    placeForIce40(folder, "set_io clk 35\nset_io out 27\n", "--up5k --package=sg48");
    CHECK_THAT(folder.refusal("top.bin --board icebreaker"),
               ContainsSubstring(name) && ContainsSubstring("not modelled"));
}

}  // namespace
}  // namespace paneldrive::test
