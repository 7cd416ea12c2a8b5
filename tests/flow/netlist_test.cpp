// What the tools make of the design: whole builds, and netlists on a simulated board.
#include <nlohmann/json.hpp>

#include "base/text.h"
#include "flow/small_panel.h"
#include "netlist/board_bench.h"
#include "netlist/verify.h"
#include "picture/png.h"
#include "support/catch.h"
#include "support/program.h"
#include "vpanel/virtual_panel.h"

namespace paneldrive::test {
namespace {

using Json = nlohmann::json;

// A picture that moves every bit, and synthesises far faster than the test patterns.
constexpr std::string_view speckleSource = R"(
module speckle (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, output reg [23:0] o_rgb);
    wire [7:0] mixed = {i_x[3:0], i_x[6:3]} ^ {i_y[3:0], i_y[3:0]};
    always @(posedge clk) o_rgb <= {mixed, mixed[4:0], ~mixed[7:5], i_x[0], i_x[6:0] + {i_y[3:0], 3'd5}};
endmodule
)";

Image drawn(const std::function<Rgb(unsigned, unsigned)>& colourAt) {
    Image image(96, 12);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) image.row(y)[x] = colourAt(x, y);
    }
    return image;
}

std::shared_ptr<const Picture> speckle() {
    return stillPicture(drawn([](unsigned x, unsigned y) {
        const unsigned mixed = ((x & 15) << 4 | (x >> 3 & 15)) ^ (y * 0x11);
        return mixed << 16 | (mixed & 31) << 11 | (~mixed >> 5 & 7) << 8 | (x & 1) << 7 |
               ((x + y * 8 + 5) & 127);
    }));
}

struct Edit {
    std::string file, from, to;
};

/// The netlist of a small panel that shows the speckle, with one fault or none.
struct Synthesised {
    ScratchFolder folder;
    BuildPlan plan;
    Netlist netlist;

    Synthesised(const std::string& board, const std::string& link, const std::optional<Edit>& edit = {})
        : plan(planBuild(smallPanel(link, link.find("channels = 2") == std::string::npos ? 20000 : 40000),
                         loadBoard(board))) {
        const ScratchFolder own;
        writeFile(own / "speckle.v", speckleSource);
        plan.source = findUserSource({own / "speckle.v"}, "", -1, Elaborator::Yosys);
        stageSources(plan, folder.path());
        if (edit) {
            const fs::path file = folder / stagedRtlFolder / edit->file;
            writeFile(file, replaced(readFile(file), edit->from, edit->to));
        }
        netlist = synthesise(folder.path());
    }

    [[nodiscard]] Result verified() const { return verifyNetlist(plan, netlist, folder.path(), speckle()); }
};

std::string reasons(const Result& result) {
    std::string text;
    for (const Violation& violation : result.violations) text += violation.message + "\n";
    return text;
}

std::vector<std::string> causes(const Result& result) {
    std::vector<std::string> names;
    names.reserve(result.diagnosis.size());
    for (const Diagnosis& diagnosis : result.diagnosis) names.push_back(diagnosis.cause);
    return names;
}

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
    CHECK(report.at("luts") > 100);
    CHECK(report.at("ffs") > 100);
    CHECK(report.at("clocks").size() == clocks);
    for (const Json& clock : report.at("clocks"))
        CHECK(clock.at("achieved_mhz").get<double>() >= 1.1 * clock.at("required_mhz").get<double>());
}

void checkVerdict(const Json& report, int pixels) {
    const Json& measured = report.at("verify").at("measured");
    CHECK(report.at("verify").at("pass") == true);
    CHECK(measured.at("pixels_compared") == pixels);
    CHECK(measured.at("clock_hz").get<double>() ==
          Approx(report.at("link_clock_hz").get<double>()).epsilon(1e-5));
}

constexpr std::string_view ice40Preamble = "\x7E\xAA\x99\x7E";

Finished icarus(std::vector<std::string> arguments, const ScratchFolder& folder) {
    arguments.insert(arguments.begin(), {"iverilog", "-g2012", "-o", "bench"});
    succeed({arguments, folder.path()});
    return succeed({{"vvp", "-n", "bench"}, folder.path()});
}

std::string gearboxBench(const std::string& family, const std::optional<Edit>& edit = {}) {
    const ScratchFolder folder;
    std::vector<std::string> arguments{"-D" + family, sourceFolder() / "tests/flow/gearbox_bench.sv"};
    const std::string name = lowerCase(family);
    for (const std::string& library : {std::string("rtl"), "rtl/phy/" + name, "sim/cells/" + name})
        arguments.insert(arguments.end(), {"-y", sourceFolder() / library});
    if (edit) {
        writeFile(folder / edit->file,
                  replaced(readFile(sourceFolder() / "rtl/phy" / name / edit->file), edit->from, edit->to));
        arguments.push_back(edit->file);
    }
    return icarus(arguments, folder).output;
}

}  // namespace

TEST_CASE("An LVDS panel builds and verifies on an ECP5") {
    const ScratchFolder folder;
    const Json report = built({"n150x4-l05", "--board", "ulx3s", "--verify"}, folder);
    checkBitstream(report, "LFE5U-12F", 2);
    checkVerdict(report, 1024 * 768);
    CHECK(report.at("device") == "12f");
    CHECK(report.at("link_clock_hz") == 65'476'190);
    CHECK_THAT(
        readFile(folder / "out/n150x4-l05-ulx3s-report.txt"),
        ContainsSubstring("edge-clock network (bank 7") && ContainsSubstring("openFPGALoader -b ulx3s"));
}

TEST_CASE("An LVDS panel builds and verifies on an iCE40") {
    const ScratchFolder folder;
    const Json report = built({"n150x4-l05", "--board", "ice40hx8k-breakout", "--verify"}, folder);
    checkBitstream(report, ice40Preamble, 3);
    checkVerdict(report, 1024 * 768);
    CHECK(report.at("clocks").back().at("required_mhz").get<double>() == Approx(228.375));
    CHECK_THAT(report.at("warnings").dump(), ContainsSubstring("do not guarantee the LVDS eye"));
}

TEST_CASE("A TTL panel builds and verifies on an iCE40, with dither") {
    const ScratchFolder folder;
    writeFile(folder / "small.toml", smallPanelFile(linkText("rgb666", 2), 18000));
    const Json report =
        built({folder / "small.toml", "--board", "ice40hx8k-breakout", "--verify", "--dither"}, folder);
    checkBitstream(report, ice40Preamble, 3);
    checkVerdict(report, 96 * 12);
}

TEST_CASE("A TTL panel builds and verifies on an ECP5, from a source with a ROM, a RAM and a multiplier") {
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
    checkVerdict(report, 96 * 12);
    CHECK(readPng(folder / "seen.png") == readPng(folder / "expected.png"));
    CHECK_THAT(readFile(folder / "out/small-ulx3s.log"),
               ContainsSubstring("DP16KD:       2/") && ContainsSubstring("MULT18X18D:       1/"));
}

TEST_CASE("The bouncing box builds, and a source that misses timing leaves no bitstream") {
    const ScratchFolder folder;
    const std::vector<std::string> pair{"n150x6-l03", "--board", "ice40hx8k-breakout", "--source"};
    const auto withSource = [&](const fs::path& source) {
        std::vector<std::string> arguments = pair;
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
    CHECK_FALSE(fs::exists(box.at("bitstream").get<std::string>()));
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
        Synthesised("ice40hx8k-breakout", linkText("jeida-18", 1),
                    Edit{"pd_display.v", "words[20:0]", "words[20:14], words[6:0], words[13:7]"})
            .verified();
    CHECK(result.broke(Rule::PixelMismatch));
    CHECK(causes(result) == std::vector<std::string>{"lanes_swapped"});
}

TEST_CASE("Verification fails when the gearbox's bit order is reversed") {
    const Edit reversed{
        "pd_ecp5_lvds.v",
        ".D0(word[6]), .D1(word[5]), .D2(word[4]), .D3(word[3]), .D4(word[2]), .D5(word[1]), .D6(word[0])",
        ".D0(word[0]), .D1(word[1]), .D2(word[2]), .D3(word[3]), .D4(word[4]), .D5(word[5]), .D6(word[6])"};
    const Result result = Synthesised("ecp5-evn", linkText("jeida-18", 1), reversed).verified();
    CHECK_FALSE(result.passed());
    CHECK(causes(result) == std::vector<std::string>{"bits_reversed"});
}

TEST_CASE("Verification fails when the edge clock is not stopped for the reset") {
    const Edit unstopped{"pd_ecp5_lvds.v", ".STOP(stop)", ".STOP(1'b0)"};
    CHECK(
        Synthesised("ecp5-evn", linkText("jeida-18", 1), unstopped).verified().broke(Rule::FrameIncomplete));
}

TEST_CASE("A board's netlist keeps the panel safe through loss of lock and the power button") {
    const std::string crossed = "lane_order = [3, 0, 1, 2]\ninvert_lanes = [1]\ninvert_clocks = [0]";
    const auto choice = GENERATE_COPY(table<std::string, std::string>(
        {{"ecp5-evn", linkText("vesa-24", 1, crossed)},
         {"ice40hx8k-breakout", linkText("jeida-24", 2, "data_mirror = true\ninvert_lanes = [7]")},
         {"ecp5-evn", linkText("rgb666", 2)},
         {"ice40hx8k-breakout", linkText("rgb888", 1, "latch_edge = \"rising\"")}}));
    INFO(std::get<0>(choice) << "\n" << std::get<1>(choice));
    const Synthesised design(std::get<0>(choice), std::get<1>(choice));
    const Panel& panel = design.plan.panel();

    std::optional<VirtualPanel> plugged;
    BoardBench bench(design.plan, design.netlist, design.folder.path(),
                     [&](std::span<const PinSample> samples) {
                         if (plugged) plugged->feed(samples);
                     });
    const auto plugIn = [&] {
        plugged.emplace(panel, Expectations{.picture = speckle()});
        const PinSample atRest{bench.now(), bench.pins().levels, bench.pins().unknown};
        plugged->feed({&atRest, 1});
    };
    const auto unplug = [&] {
        Result result = plugged->finish();
        plugged.reset();
        INFO(reasons(result));
        CHECK(result.passed());
        CHECK(result.measured.frames >= 1);
        return result;
    };
    const auto high = [&](std::uint64_t pins) {
        return ((bench.pins().levels | bench.pins().unknown) & pins) != 0;
    };
    const auto waitFor = [&](unsigned led, bool lit) {
        REQUIRE(bench.runUntil([&] { return bench.shows(led) == lit; }, 12));
    };
    bench.run(0.01);

    for (int phase = 0; phase < (panel.link.isParallel() ? 2 : 7); ++phase) {
        INFO("phase " << phase);
        plugIn();
        waitFor(status::backlightLed, true);
        CHECK((high(pin::backlight) && bench.shows(status::linkLed) && !bench.shows(status::safeLed)));
        unplug();

        bench.run(1e-5 * phase);
        bench.loseLock();
        CHECK_FALSE(high(pin::backlight | pin::pwm));  // with no clock edge at all
        bench.run(0.02);
        CHECK_FALSE(high(pin::link));
        CHECK(high(pin::supply));
        waitFor(status::supplyLed, false);
        CHECK_FALSE(high(pin::supply));
        CHECK_FALSE(bench.shows(status::safeLed));  // it is about to try again
        bench.regainLock(1.0 + 1.0 / 16);
    }

    plugIn();
    bench.hold(drive::powerButton, true);
    waitFor(status::safeLed, true);
    bench.hold(drive::powerButton, false);
    bench.run(6);
    CHECK((bench.shows(status::safeLed) && !high(~0ULL)));
    bench.hold(drive::powerButton, true);
    waitFor(status::backlightLed, true);
    CHECK_FALSE(bench.shows(status::safeLed));
    CHECK(unplug().measured.powerMs.size() == 5);
}

TEST_CASE("The iCE40 gearbox takes its words far from any change, at every phase") {
    // In thousandths of a bit; a fast clock is 2000. A build allows the crossing 4000.
    CHECK_THAT(gearboxBench("ICE40"),
               ContainsSubstring("PASS") && ContainsSubstring("still for 6125 before and 5000 after"));
    const Edit late{"pd_ice40_lvds.v", ".D(ring[4])", ".D(ring[5])"};
    CHECK_THAT(gearboxBench("ICE40", late), ContainsSubstring("wrong words") && !ContainsSubstring("PASS"));
}

TEST_CASE("The ECP5 gearbox needs each step of its start-up sequence") {
    CHECK_THAT(gearboxBench("ECP5"), ContainsSubstring("PASS"));
    const Edit edit = GENERATE(Edit{"pd_ecp5_start.v", "done[0] && !done[2]", "1'b0"},
                               Edit{"pd_ecp5_start.v", "o_reset = !done[1]", "o_reset = !done[3]"},
                               Edit{"pd_ecp5_lvds.v", ".RST(reset), .ALIGNWD", ".RST(1'b0), .ALIGNWD"},
                               Edit{"pd_ecp5_lvds.v", ".RST(reset), .Q", ".RST(1'b0), .Q"});
    INFO(edit.to);
    CHECK_THAT(gearboxBench("ECP5", edit), ContainsSubstring("wrong words"));
}

TEST_CASE("Our SB_IO behaves as yosys's does") {
    const ScratchFolder folder;
    succeed({{"yosys", "-q", "-p", "write_file theirs.v +/ice40/cells_sim.v"}, folder.path()});
    const std::string ours =
        replaced(readFile(sourceFolder() / "sim/cells/ice40/SB_IO.v"), "module SB_IO", "module our_io");
    const auto compare = [&](const std::string& model) {
        writeFile(folder / "ours.v", model);
        return icarus({"-DNO_ICE40_DEFAULT_ASSIGNMENTS", "-s", "sb_io_bench", "theirs.v", "ours.v",
                       sourceFolder() / "tests/flow/sb_io_bench.sv"},
                      folder)
            .output;
    };
    CHECK_THAT(compare(ours), ContainsSubstring("PASS"));
    CHECK_THAT(compare(replaced(ours, "<= D_OUT_1", "<= D_OUT_0")), !ContainsSubstring("PASS"));
}

}  // namespace paneldrive::test
