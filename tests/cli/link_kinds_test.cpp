// Exports and waveforms for RGB565, an active-low DE, a panel with no DE, and an enable pin.
#include "base/files.h"
#include "base/text.h"
#include "flow/small_panel.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

std::string panelWithPin(const std::string& link, const std::string& pin) {
    return replaced(smallPanelFile(link, 20000), "min = 0.1, max = 1.2", "min = 0.1, max = 3") +
           fmt::format("enable_pin = \"{}\"\nenable_ms = {{ min = 0.5 }}\n", pin);
}

std::string syncOnlyPanel() {
    return panelWithPin(linkText("rgb565", 1, "latch_edge = \"falling\"\nsync_only = true"), "disp");
}

std::string lowDePanel() {
    return panelWithPin(linkText("rgb565", 1, "latch_edge = \"falling\"\nde_active_low = true"), "reset");
}

void exportPanel(const std::string& file, const fs::path& folder, std::vector<std::string> arguments) {
    writeFile(folder / "panel.toml", file);
    arguments.insert(arguments.begin(), {buildFolder() / "paneldrive", "export", "panel.toml", "-o", "."});
    succeed({arguments, folder});
}

TEST_CASE("An export sends fixed vectors with no DE or an active-low one, and sequences its enable pin") {
    const auto simulated = [](const std::string& file, const std::string& define,
                              const std::string& from = "", const std::string& to = "") {
        const ScratchFolder folder;
        exportPanel(file, folder.path(), {"--ref-clock", "1"});
        writeFile(folder / "paneldrive_top.v", replaced(readFile(folder / "paneldrive_top.v"), from, to));
        succeed({{"iverilog", "-g2012", "-D" + define, "-f", "paneldrive_top.f",
                  sourceFolder() / "tests/cli/link_kinds_bench.sv"},
                 folder.path()});
        const std::string output = succeed({{"vvp", "-n", "a.out"}, folder.path()}).output;
        CHECK(output.starts_with("paneldrive: after a reset, the panel stays dark"));
        return output.substr(output.find('\n') + 1);
    };
    CHECK(simulated(syncOnlyPanel(), "SYNC_ONLY") == "PASS\n");
    CHECK(simulated(lowDePanel(), "LOW_DE") == "PASS\n");

    CHECK_THAT(simulated(syncOnlyPanel(), "SYNC_ONLY", "(2'd2)", "(2'd0)"),
               ContainsSubstring("apart from HS"));
    CHECK_THAT(simulated(lowDePanel(), "LOW_DE", "(11'd1024)", "(11'd0)"), ContainsSubstring("FAIL: DE"));
    CHECK_THAT(simulated(replaced(lowDePanel(), "reset", "disp"), "LOW_DE"),
               ContainsSubstring("the reset's end"));
}

TEST_CASE("Such an export is clean with any input and PHY, and has only the pins that its panel has") {
    const std::string lvds = panelWithPin(linkText("jeida-18", 1, "de_active_low = true"), "disp");
    const auto [file, input, phy] = GENERATE_COPY(table<std::string, std::string, std::string>({
        {syncOnlyPanel(), "xy", "ecp5"},
        {syncOnlyPanel(), "axis", "none"},
        {syncOnlyPanel(), "rgb", "ice40"},
        {lowDePanel(), "axis", "ice40"},
        {lowDePanel(), "rgb", "none"},
        {lvds, "rgb", "ecp5"},
        {lvds, "xy", "none"},
        {smallPanelFile(linkText("rgb565", 2), 20000), "xy", "none"},
    }));
    CAPTURE(file, input, phy);
    const ScratchFolder folder;
    exportPanel(file, folder.path(), {"--ref-clock", "12", "--input", input, "--phy", phy});
    succeed({{"verilator", "--lint-only", "-Wall", "-f", "paneldrive_top.f", "-y",
              sourceFolder() / "sim/cells" / phy},
             folder.path()});

    const auto has = [](const std::string& text, const char* word) {
        return text.find(word) != std::string::npos;
    };
    const std::string top = readFile(folder / "paneldrive_top.v");
    CHECK(has(top, " ttl_de,") == (has(file, "rgb565") && !has(file, "sync_only")));
    CHECK(has(top, "panel_enable") == has(file, "enable_pin"));
}

TEST_CASE("An export's enable pin comes straight from a flip-flop that starts low") {
    const ScratchFolder folder;
    exportPanel(GENERATE(syncOnlyPanel(), lowDePanel()), folder.path(), {"--input", "rgb"});
    const auto isDirect = [&] {
        const std::string script =
            "read_verilog -defer *.v; prep -flatten -top paneldrive_top; splitnets; opt_clean; "
            "select -assert-count 1 o:panel_enable %a %ci1 t:$*dff* %i; "
            "select -assert-any o:panel_enable %a a:init=1'b0 %i";
        return run({{"yosys", "-q", "-p", script}, folder.path()}).status == 0;
    };
    CHECK(isDirect());
    const auto [file, from, to] = GENERATE(table<std::string, std::string, std::string>(
        {{"pd_link.v", "= {disp, reset_n};", "= {disp, reset_n} & {2{i_power_on}};"},
         {"pd_power_seq.v", "{o_reset_n, o_disp} = 2'b00;", ""}}));
    writeFile(folder / file, replaced(readFile(folder / file), from, to));
    CHECK_FALSE(isDirect());
}

TEST_CASE("The waveform of such a panel passes check, and its decoded DE marks each line") {
    const ScratchFolder folder;
    const std::string panel = folder / "panel.toml";
    const std::string wave = folder / "wave.vcd";
    writeFile(panel, GENERATE(syncOnlyPanel(), lowDePanel()));
    REQUIRE(paneldrive({"sim", panel, "--wave", wave, "--wave-lines", "12"}).status == 0);
    CHECK(paneldrive({"check", wave, "--panel", panel, "--partial"}).status == 0);

    const std::string text = readFile(wave);
    const std::size_t declared = text.find(" de $end");
    REQUIRE(declared != std::string::npos);
    const std::string rise = {'1', text[declared - 1]};
    CHECK(std::ranges::count(split(text, '\n'), rise) == 12);
}

TEST_CASE("A sync-only panel's file may leave de_only out, and an import without a sync is refused") {
    const ScratchFolder folder;
    writeFile(folder / "panel.toml", replaced(syncOnlyPanel(), "de_only = false", ""));
    CHECK(paneldrive({"show", folder / "panel.toml"}).status == 0);
    writeFile(folder / "mode.txt", "Modeline \"a\" 9 480 482 482 525 272 274 284 286\n");
    CHECK_THAT(paneldrive({"import", folder / "mode.txt", "--mapping", "rgb888", "--sync-only", "-o",
                           folder / "out.toml"})
                   .errors,
               ContainsSubstring("a width of 0"));
}

TEST_CASE("A panel is refused if it lacks a sync that it needs, or its enable pin cannot be on time") {
    const auto [file, from, to,
                complaint] = GENERATE(table<std::string, std::string, std::string, std::string>({
        {syncOnlyPanel(), "hsync = 6", "hsync = 0", "hsync is 0"},
        {syncOnlyPanel(), "vsync = 2", "vsync = 0", "vsync is 0"},
        {lowDePanel(), "vsync = 2", "vsync = 0", ""},
        {syncOnlyPanel(), "enable_ms = { min = 0.5", "enable_ms = { min = 1", ""},
        {syncOnlyPanel(), "enable_ms = { min = 0.5", "enable_ms = { min = 1.01", "t5_ms's max of 3"},
        {lowDePanel(), "enable_ms = { min = 0.5", "enable_ms = { min = 0.89", ""},
        {lowDePanel(), "enable_ms = { min = 0.5", "enable_ms = { min = 0.91", "t2_ms's max of 3"},
        {syncOnlyPanel(), "enable_ms = { min = 0.5", "enable_ms = { min = 0.5, max = 1.5", ""},
        {lowDePanel(), "enable_ms = { min = 0.5", "enable_ms = { min = 0.5, max = 1.5", "a window of 1 ms"},
    }));
    CAPTURE(to);
    const ScratchFolder folder;
    writeFile(folder / "panel.toml", replaced(file, from, to));
    const Finished finished = paneldrive({"show", folder / "panel.toml"});
    CHECK(finished.status == (complaint.empty() ? 0 : 2));
    CHECK_THAT(finished.errors, ContainsSubstring(complaint));
}

}  // namespace
}  // namespace paneldrive::test
