#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "BouncingBox.h"
#include "FrameBuffer.h"
#include "Painter.h"
#include "StreamDisplay.h"
#include "base/text.h"
#include "board/board.h"
#include "formats/panel_file.h"
#include "picture/png.h"
#include "support/catch.h"
#include "support/exported_model.h"
#include "support/program.h"
#include "vpanel/virtual_panel.h"

namespace paneldrive::test {
namespace {

constexpr int width = 1024, height = 768;
constexpr Rgb boxColour = 0xFFA000, background = 0x003060;

fs::path example(const char* file) { return sourceFolder() / "examples" / file; }

Image scaledChart() {
    Image chart(width, height);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const int column = x * 320 / width;
            const int row = y * 240 / height;
            const auto level = [](int step, int top) {
                return static_cast<Rgb>((step * 255 + top / 2) / top);
            };
            const bool border = column == 0 || column == 319 || row == 0 || row == 239;
            chart.row(y)[x] = border ? 0xFFFFFF
                                     : level(column / 32 % 8, 7) << 16 | level(row / 32, 7) << 8 |
                                           level((column ^ row) / 8 % 4, 3);
        }
    }
    return chart;
}

/// The painter, the frame buffer and an export with a stream input, each on a clock of its own.
class FrameBufferRig {
public:
    Result run(double streamHz) {
        const Panel panel = loadPanel("n150x6-l03");
        VirtualPanel screen(panel, {.picture = stillPicture(scaledChart()),
                                    .driven = panel.mode,
                                    .pinsPresent = pin::link,
                                    .frameLimit = 1});
        paint();
        startLink();
        const auto linkClock = [&] {
            pulse(display_, display_.clk_link);
            flagged |= display_.o_fault != 0;
            return display_.o_lvds_data;
        };
        feedLines(screen, panel, panel.mode.vtotal() + 50, linkClock, streamHz, [&] { streamClock(); });
        return screen.finish();
    }

    bool flagged = false;

private:
    void paint() {
        painter_.rst = 1;
        pulse(painter_, painter_.clk);
        for (painter_.rst = 0; painter_.o_write != 0; pulse(painter_, painter_.clk)) {
            buffer_.i_write = painter_.o_write;
            buffer_.i_address = painter_.o_address;
            buffer_.i_colour = painter_.o_colour;
            pulse(buffer_, buffer_.clk_write);
        }
    }

    void startLink() {
        display_.i_power_on = display_.rst = display_.rst_stream = buffer_.rst_stream = 1;
        streamClock();
        pulse(display_, display_.clk_ref);
        display_.rst = display_.rst_stream = buffer_.rst_stream = 0;
        awaitLink(display_);
    }

    void streamClock() {
        display_.s_axis_tdata = buffer_.m_axis_tdata;
        display_.s_axis_tvalid = buffer_.m_axis_tvalid;
        display_.s_axis_tuser = buffer_.m_axis_tuser;
        display_.s_axis_tlast = buffer_.m_axis_tlast;
        buffer_.m_axis_tready = display_.s_axis_tready;
        pulse(display_, display_.clk_stream);
        pulse(buffer_, buffer_.clk_stream);
    }

    VerilatedContext context_;
    Painter painter_{&context_};
    FrameBuffer buffer_{&context_};
    StreamDisplay display_{&context_};
};

}  // namespace

TEST_CASE("The bouncing box reaches the panel") {
    const ScratchFolder folder;
    const Finished sim = paneldrive({"sim", "n150x6-l03", "--source", example("bouncing_box/bouncing_box.v"),
                                     "--frames", "2", "--level", "word", "--png", folder / "box.png"});
    INFO(sim.output << sim.errors);
    REQUIRE(sim.status == 0);
    Image second(width, height);
    std::ranges::fill(second.pixels, widened(background));
    for (int y = 82; y < 82 + 128; ++y)
        std::ranges::fill(second.row(y).subspan(162, 128), widened(boxColour));
    CHECK((readPng(folder / "box.png") == second));
}

TEST_CASE("The bouncing box touches all four edges, and stays whole") {
    VerilatedContext context;
    BouncingBox box(&context);
    box.rst = 1;
    pulse(box, box.clk);
    box.rst = 0;
    const auto inBox = [&](int x, int y) {
        box.i_x = x;
        box.i_y = y;
        pulse(box, box.clk);
        return box.o_rgb == boxColour;
    };
    std::set<int> lefts;
    std::set<int> tops;
    for (int frame = 0; frame < 1000; ++frame) {
        box.i_frame = frame % 256;
        pulse(box, box.clk);
        int x = 0;
        int y = 0;
        for (int probe = 0; !inBox(x = probe % 8 * 128, y = probe / 8 * 128); ++probe) {
            if (probe == 47) FAIL("the box has left the screen");
        }
        while (x > 0 && inBox(x - 1, y)) --x;
        while (y > 0 && inBox(x, y - 1)) --y;
        REQUIRE(inBox(x + 127, y + 127));
        lefts.insert(x);
        tops.insert(y);
    }
    CHECK(std::vector{*lefts.begin(), *lefts.rbegin(), *tops.begin(), *tops.rbegin()} ==
          std::vector{0, width - 128, 0, height - 128});
}

TEST_CASE("The frame buffer reaches the panel, from a stream clock slower than the link's") {
    FrameBufferRig rig;
    const Result result = rig.run(55e6);
    writeFile(buildFolder() / "tests/examples/frame_buffer.png", encodePng(result.picture));
    for (const Violation& violation : result.violations) FAIL_CHECK(violation.message);
    CHECK(result.measured.pixelsCompared == width * height);
    CHECK_FALSE(rig.flagged);
}

TEST_CASE("A frame buffer that is too slow spoils the picture, but not the panel's timing") {
    FrameBufferRig rig;
    const Result result = rig.run(45e6);
    CHECK(rig.flagged);
    CHECK(result.broke(Rule::PixelMismatch));
    CHECK(result.violations.size() == 1);
}

TEST_CASE(
    "The frame buffer is placed and routed for an ECP5 25F, meets timing, and passes from its bitstream",
    "[.long]") {
    const ScratchFolder folder;
    fs::copy(example("frame_buffer"), folder.path());
    REQUIRE(paneldrive({"export", "n150x6-l03", "--input", "axis", "--phy", "ecp5", "--ref-clock", "25", "-o",
                        folder / "display"})
                .status == 0);
    writeFile(folder / "top.lpf",
              readFile(folder / "ulx3s.lpf") + readFile(folder / "display/paneldrive_top.lpf"));
    succeed({{"verilator", "--lint-only", "-y", "display", "-y", sourceFolder() / "sim/cells/ecp5", "top.v"},
             folder.path()});
    succeed({{"yosys", "-q", "-p", "read_verilog *.v display/*.v; synth_ecp5 -top top -json top.json"},
             folder.path()});

    const Fpga fpga = loadBoard("ulx3s").device("25f").fpga;
    const Steps steps = fpga.family->steps({.fpga = fpga}, [](const std::string& news) { WARN(news); });
    const std::string log =
        succeed({{steps.placeAndRoute.front(), "--25k", "--package", "CABGA381", "--json", "top.json",
                  "--lpf", "top.lpf", "--textcfg", "top.config", "--report", "report.json"},
                 folder.path()})
            .errors;
    succeed({{steps.pack.front(), "top.config", "top.bit"}, folder.path()});
    CHECK(log.find("general routing will be used") == std::string::npos);
    CHECK_THAT(readFile(folder / "top.config", 1 << 26), ContainsSubstring("PULLMODE UP"));  // wifi_gpio0

    const auto report = nlohmann::json::parse(readFile(folder / "report.json", 1 << 26));
    CHECK(report.at("utilization").at("DP16KD").at("used") >= 39);
    double fastest = 0;
    for (const auto& clock : report.at("fmax")) {
        CHECK(clock.at("achieved") >= clock.at("constraint"));
        fastest = std::max(fastest, clock.at("constraint").get<double>());
    }
    CHECK(fastest > 64);

    writeFile(folder / "chart.png", encodePng(scaledChart()));
    const Finished check = paneldrive({"check", folder / "top.bit", "--panel", "n150x6-l03", "--board",
                                       "ulx3s", "--expect", folder / "chart.png"});
    CHECK_THAT(check.output + check.errors,
               ContainsSubstring("PASS") && ContainsSubstring("786432 pixels compared, 0 wrong"));
}

}  // namespace paneldrive::test
