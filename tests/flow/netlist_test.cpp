// What the tools make of the design: whole builds, and their verification.
#include <nlohmann/json.hpp>

#include "base/text.h"
#include "flow/synthesised.h"
#include "picture/png.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

using Json = nlohmann::json;

Json built(std::vector<std::string> arguments, const ScratchFolder& folder, int status = 0) {
    arguments.insert(arguments.begin(), "build");
    arguments.insert(arguments.end(), {"--json", "-o", folder / "out"});
    const Finished finished = paneldrive(arguments);
    INFO(finished.output << finished.errors);
    REQUIRE(finished.status == status);
    return Json::parse(finished.output);
}

void checkBitstream(const Json& report, std::string_view mark, std::size_t clocks) {
    CHECK(report.at("pass") == true);
    CHECK(readFile(report.at("bitstream").get<std::string>()).find(mark) < 200);
    CHECK_THAT(readFile(report.at("wiring").get<std::string>()), ContainsSubstring("load switch"));
    const std::string drawing = report.at("wireviz");
    CHECK(drawing == replaced(report.at("wiring"), "-wiring.md", "-wiring.yml"));
    CHECK_THAT(readFile(drawing), ContainsSubstring("connections:"));
    CHECK(report.at("luts") > 100);
    CHECK(report.at("ffs") > 100);
    CHECK(report.at("clocks").size() == clocks);
    for (const Json& clock : report.at("clocks"))
        CHECK(clock.at("achieved_mhz").get<double>() >= 1.1 * clock.at("required_mhz").get<double>());
}

void checkVerdict(const Json& report, int pixels, const char* stage = "bitstream") {
    CHECK(report.at("verify").at("stage") == stage);
    const Json& measured = report.at("verify").at("measured");
    CHECK(report.at("verify").at("pass") == true);
    CHECK(measured.at("pixels_compared") == pixels);
    CHECK(measured.at("clock_hz").get<double>() ==
          Approx(report.at("link_clock_hz").get<double>()).epsilon(1e-5));
}

constexpr std::string_view ice40Preamble = "\x7E\xAA\x99\x7E";

}  // namespace

TEST_CASE("An LVDS panel builds and verifies on an ECP5") {
    const ScratchFolder folder;
    const Json report = built({"n150x4-l05", "--board", "ulx3s", "--verify"}, folder);
    checkBitstream(report, "LFE5U-12F", 2);
    checkVerdict(report, 1024 * 768);
    CHECK(report.at("device") == "12f");
    CHECK(report.at("link_clock_hz") == 65'476'190);
    CHECK_THAT(readFile(folder / "out/n150x4-l05-ulx3s-report.txt"),
               ContainsSubstring("edge-clock network (bank 7") &&
                   ContainsSubstring("openFPGALoader -b ulx3s") &&
                   ContainsSubstring("The bitstream, read back and simulated"));
}

TEST_CASE("An LVDS panel builds and verifies on an iCE40") {
    const ScratchFolder folder;
    const Json report = built({"n150x4-l05", "--board", "ice40hx8k-breakout", "--verify"}, folder);
    checkBitstream(report, ice40Preamble, 3);
    checkVerdict(report, 1024 * 768);
    CHECK(report.at("clocks").back().at("required_mhz").get<double>() == Approx(228.375));
    CHECK_THAT(report.at("warnings").dump(), ContainsSubstring("do not guarantee the LVDS eye"));
}

TEST_CASE("A parallel RGB panel builds and verifies on an iCE40, with dither") {
    const ScratchFolder folder;
    writeFile(folder / "small.toml", smallPanelFile(linkText("rgb666", 2), 18000));
    const Json report =
        built({folder / "small.toml", "--board", "ice40hx8k-breakout", "--verify", "--dither"}, folder);
    checkBitstream(report, ice40Preamble, 3);
    checkVerdict(report, 96 * 12);
}

TEST_CASE(
    "A parallel RGB panel builds and verifies on an ECP5, from a source with a ROM, a RAM and a multiplier") {
    const ScratchFolder folder;
    const auto romWord = [](unsigned address) { return (address * 2654435761U) >> 24; };
    std::string rom;
    for (unsigned address = 0; address < 2048; ++address) rom += fmt::format("{:02x}\n", romWord(address));
    writeFile(folder / "my source/rom.hex", rom);
    writeFile(folder / "my source/picture.v", R"(
module picture (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, output reg [23:0] o_rgb);
    (* ram_style = "block" *) reg [7:0] rom[0:2047];
    (* ram_style = "block" *) reg [35:0] ram[0:511];
    reg [7:0] word, product;
    reg [35:0] above;
    initial $readmemh("rom.hex", rom);
    always @(posedge clk) begin
        word <= rom[{i_y[3:0], i_x[6:0]}];
        product <= i_x * i_y >> 2;
        ram[{i_y[0], i_x[7:0]}] <= {i_x[3:0], 28'd0, i_y[3:0]} ^ {i_frame, 4'd0} ^ {i_x, i_y, 8'd0};
        above <= ram[{!i_y[0], i_x[7:0]}];
        o_rgb <= {word, product, second_row ? {above[35:32], above[3:0]} : 8'd0};
    end
    reg second_row;
    always @(posedge clk) second_row <= i_y != 0;
endmodule
)");
    writeFile(folder / "expected.png", encodePng(drawn([&](unsigned x, unsigned y) {
                  return romWord(y << 7 | x) << 16 | (x * y >> 2 & 255) << 8 |
                         (y == 0 ? 0 : (x & 15) << 4 | (y - 1));
              })));
    writeFile(folder / "small.toml", smallPanelFile(linkText("rgb888", 1, "latch_edge = \"rising\""), 9000));
    const Json report = built({folder / "small.toml", "--board", "ulx3s", "--device", "25F", "--verify",
                               "--source", folder / "my source/picture.v", "--latency", "2", "--expect",
                               folder / "expected.png", "--png", folder / "seen.png"},
                              folder);
    checkBitstream(report, "LFE5U-25F", 2);
    checkVerdict(report, 96 * 12, "synthesised");
    CHECK_THAT(report.at("verify").at("warnings").dump(), ContainsSubstring("uses a DSP block (MULT18X18D"));
    CHECK(report.at("verify").at("not_checked").back() == "fpga.pll");  // but the pins are
    CHECK(readPng(folder / "seen.png") == readPng(folder / "expected.png"));
    CHECK_THAT(readFile(folder / "out/small-ulx3s.log"),
               ContainsSubstring("DP16KD:       2/") && ContainsSubstring("MULT18X18D:       1/"));
}

TEST_CASE("The bouncing box builds, and a source that misses timing leaves no bitstream") {
    const ScratchFolder folder;
    const std::vector<std::string> common{"n150x6-l03", "--board", "ice40hx8k-breakout", "--source"};
    const auto withSource = [&](const fs::path& source) {
        std::vector<std::string> arguments = common;
        arguments.push_back(source);
        return arguments;
    };
    const Json box = built(withSource(sourceFolder() / "examples/bouncing_box/bouncing_box.v"), folder);
    checkBitstream(box, ice40Preamble, 3);

    writeFile(
        folder / "slow.v",
        "module slow (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, output reg [23:0] o_rgb);\n"
        "    always @(posedge clk) o_rgb <= {3{i_x[9:2] / i_y[7:0]}};\nendmodule\n");
    const Json slow = built(withSource(folder / "slow.v"), folder, 1);
    CHECK(slow.at("pass") == false);
    CHECK(slow.at("bitstream").is_null());
    CHECK_THAT(slow.at("failures").dump(), ContainsSubstring("clk_link misses timing"));
    CHECK(slow.at("wireviz").is_null());
    for (const char* file : {"bitstream", "wiring", "wireviz"})
        CHECK_FALSE(fs::exists(box.at(file).get<std::string>()));
}

TEST_CASE("A source may bring its own copy of the test patterns") {
    const ScratchFolder folder;
    writeFile(folder / "mine.v", R"(
module mine (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, output [23:0] o_rgb);
    pd_pattern u_pattern (.clk(clk), .i_pattern(4'd0), .i_width(13'd96), .i_height(13'd12), .i_x(i_x), .i_y(i_y),
                          .i_frame(i_frame), .o_rgb0(o_rgb), .o_rgb1());
endmodule
)");
    const fs::path rtl = sourceFolder() / "rtl";
    BuildPlan plan = planBuild(smallPanel(linkText("jeida-18", 1)), loadBoard("ulx3s"));
    plan.source = UserSource{
        {folder / "mine.v", rtl / "pd_pattern.v", rtl / "pd_noise.v", rtl / "pd_fraction.v"}, "mine", 5};
    stageSources(plan, folder / "work");
    CHECK(synthesise(folder / "work").cells.size() > 100);
}

TEST_CASE("A source that does not parse is refused with the place, and nothing is written") {
    const ScratchFolder folder;
    writeFile(folder / "broken.v", replaced(std::string(speckleSource), "o_rgb <=", "o_rgb <= +* "));
    const Finished finished = paneldrive({"build", "n150x6-l03", "--board", "ice40hx8k-breakout", "--source",
                                          folder / "broken.v", "-o", folder.path() / "out"});
    CHECK(finished.status == 2);
    CHECK_THAT(finished.errors, ContainsSubstring("broken.v:4"));
    CHECK((!fs::exists(folder / "out") || fs::is_empty(folder / "out")));
}

TEST_CASE("Verification fails when two lanes are swapped") {
    const Result result =
        Synthesised(loadBoard("ice40hx8k-breakout"), linkText("jeida-18", 1, "invert_clocks = [0]"),
                    Edit{"pd_display.v", "words[20:0]", "words[20:14], words[6:0], words[13:7]"})
            .verified();
    CHECK(result.broke(Rule::PixelMismatch));
    CHECK(causes(result) == std::vector<std::string>{"lanes_swapped"});
}

}  // namespace paneldrive::test
