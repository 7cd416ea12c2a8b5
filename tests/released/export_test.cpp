// The export's files. ports_test.cpp has its top's ports, and fusesoc_test.cpp its core.
#include "released/workspace.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

TEST_CASE("An export's file list is whole, under the default name or another") {
    const auto [flag, top] =
        GENERATE(table<std::string, std::string>({{"", "paneldrive_top"}, {"--name screen", "screen"}}));
    const Workspace work;
    work.exits(0, "export lvds.toml --output lcd " + flag);
    CHECK(work.has("lcd/" + top + ".v"));
    CHECK(work.has("lcd/" + top + ".core"));
    succeed(
        {{"verilator", "--lint-only", "-Wall", "--top-module", top, "-F", "lcd/" + top + ".f"}, work.path()});
}

TEST_CASE("An export with a PHY constrains the released nets") {
    const auto [phy, file, nets] = GENERATE(table<std::string, std::string, std::string>(
        {{"ecp5", "paneldrive_top.lpf", "clk_ref clk_link"},
         {"ice40", "paneldrive_top.pcf", "clk_ref clk_link clk_fast"}}));
    const Workspace work;
    work.exits(0, "export lvds.toml -o lcd --ref-clock 25 --phy " + phy);
    for (const std::string& net : wordsIn(nets)) CHECK_THAT(work.read("lcd/" + file), ContainsSubstring(net));
}

TEST_CASE("An export with a bus keeps its files, and the names and values in its header") {
    const Workspace work;
    work.exits(0,
               "export n150x6-l03 -o lcd --name lcd --bus wishbone --input memory --base 64 --phy ecp5 "
               "--ref-clock 25");
    for (const std::string& file : wordsIn("lcd.cells.f lcd.crossings.sdc lcd.dtsi"))
        CHECK(work.has("lcd/" + file));
    CHECK_THAT(work.read("lcd/lcd.core"), ContainsSubstring("paneldrive_cells ?"));

    std::string source = "#include <stddef.h>\n#include \"lcd/lcd.h\"\n";
    for (const std::string& fact : wordsIn(R"(WIDTH==1024 HEIGHT==768 FRAME_ADDRESS==64
            ID_OFFSET==0 SIZE_OFFSET==4 POWER_OFFSET==8 BRIGHTNESS_OFFSET==12 PATTERN_OFFSET==16
            STATUS_OFFSET==20 IRQ_ENABLE_OFFSET==24 FRAMES_OFFSET==28 BASE_OFFSET==32 STRIDE_OFFSET==36
            FORMAT_OFFSET==40 SCALE_OFFSET==44 ID_MEMORY==1 ID_PATTERNS==2 ID_CODE_MASK==0xFFFF0000
            ID_CODE_SHIFT==16 SIZE_WIDTH_MASK==0xFFFF SIZE_WIDTH_SHIFT==0 SIZE_HEIGHT_MASK==0xFFFF0000
            SIZE_HEIGHT_SHIFT==16 POWER_ON==1 PATTERN_NUMBER_MASK==15 PATTERN_NUMBER_SHIFT==0 PATTERN_SHOW==16
            STATUS_VBLANK==1 STATUS_UNDERFLOW==2 STATUS_BUS_ERROR==4 STATUS_LINK_UP==256 STATUS_BACKLIGHT==512
            STATUS_OFF==1024 STATUS_PENDING==2048 IRQ_ENABLE_VBLANK==1 IRQ_ENABLE_UNDERFLOW==2
            IRQ_ENABLE_BUS_ERROR==4 FORMAT_X8R8G8B8==1)"))
        source += "_Static_assert(LCD_" + fact + ", \"\");\n";
    work.write("user.c",
               source + "_Static_assert(offsetof(struct lcd_registers, irq_enable) == 24, \"\");\n");
    succeed({{"cc", "-fsyntax-only", "user.c"}, work.path()});
}

TEST_CASE("An export follows --ref-clock and --dither, and replaces only an earlier export") {
    const Workspace work;
    const auto top = [&](const std::string& flags) {
        work.exits(0, "export lvds.toml -o lcd " + flags);
        return work.read("lcd/paneldrive_top.v");
    };
    const std::string plain = top("");
    CHECK(top("--ref-clock 25") == plain);
    CHECK(top("--ref-clock 100") != plain);
    CHECK(top("--dither") != plain);

    work.write("mine/paneldrive_top.v", "// Mine\n");
    work.exits(2, "export lvds.toml -o mine");
    CHECK(work.read("mine/paneldrive_top.v") == "// Mine\n");
}

}  // namespace
}  // namespace paneldrive::test
