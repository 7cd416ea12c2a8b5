// The three power outputs come straight from flip-flops that start low, so that they cannot glitch.
#include "base/text.h"
#include "formats/panel_file.h"
#include "generate/board_top.h"
#include "generate/synthesis.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

/// Synthesises the Verilog in `folder`. Returns yosys's complaint about a power output, or nothing.
std::string powerOutputFault(const fs::path& folder, const std::string& family, const std::string& top) {
    std::string initial;
    std::string direct;
    for (const char* name : {"panel_vcc_en", "backlight_en", "backlight_pwm"}) {
        const std::string net = fmt::format("{}/o:*{} %a", top, name);
        initial += fmt::format("select -assert-any {} a:init=1'b0 %i; ", net);
        direct += fmt::format(
            "select -assert-count 1 {} %ci1 t:SB_DFF* t:TRELLIS_FF r:REGSET=RESET %i %u %i; ", net);
    }
    // An iCE40's netlist keeps no initial values, since all of its flip-flops start low.
    const std::string script = fmt::format(
        "read_verilog -defer *.v; synth_{0} -top {1} -run :coarse; proc; flatten; design -save elaborated; "
        "synth_{0} -top {1} -run coarse:; {2}design -load elaborated; {3}",
        family, top, direct, initial);
    const Finished finished = run({{"yosys", "-q", "-p", script}, folder});
    return finished.status == 0 ? "" : finished.errors;
}

}  // namespace

TEST_CASE("The power outputs come straight from flip-flops that start low", "[.long]") {
    const auto [family, board] =
        GENERATE(table<std::string, std::string>({{"ecp5", "ecp5-evn"}, {"ice40", "ice40hx8k-breakout"}}));
    const ScratchFolder folder;
    SECTION("in the core") {
        CHECK_THAT(powerOutputFault(sourceFolder() / "rtl", family, "pd_core"), Catch::Equals(""));
    }
    SECTION("in an export with the dimmer") {
        succeed({{buildFolder() / "paneldrive", "export", "n150x6-l03", "--phy", family, "--ref-clock", "12",
                  "--pwm", "-o", folder.path()}});
        CHECK_THAT(powerOutputFault(folder.path(), family, "paneldrive_top"), Catch::Equals(""));
    }
    SECTION("in a board's top") {
        stageSources(planBuild(loadPanel("m150x3-t05"), loadBoard(board)), folder.path());
        CHECK_THAT(powerOutputFault(folder / stagedRtlFolder, family, boardTopName), Catch::Equals(""));
    }
}

TEST_CASE("A power output with a gate after it, or with no initial value, is found") {
    const auto [file, from, to,
                complaint] = GENERATE(table<std::string, std::string, std::string, std::string>({
        {"pd_link.v", "pwm = o_backlight_en", "pwm = o_backlight_en && i_link_ready",
         "backlight_pwm %a %ci1"},
        {"pd_power_seq.v", "o_backlight_en} = 3'b000", "o_backlight_en} = 3'b00x", "backlight_en %a a:init"},
    }));
    const ScratchFolder folder;
    fs::copy(sourceFolder() / "rtl", folder.path());
    writeFile(folder / file, replaced(readFile(folder / file), from, to));
    CHECK_THAT(powerOutputFault(folder.path(), "ice40", "pd_link"), ContainsSubstring(complaint));
}

}  // namespace paneldrive::test
