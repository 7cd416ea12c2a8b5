#include "base/text.h"
#include "device_trees.h"
#include "importing.h"
#include "support/program.h"

namespace paneldrive {
namespace {

using test::importedPanel;
using test::importText;
using test::replaced;
using test::xga;

const std::string logLine =
    "[ 2.5] [drm] Modeline \"1024x768\": 60 65000 1024 1048 1184 1344 768 771 777 806 0x48 0xa\n";
const std::string monitorLogLine =
    "[ 2.4] [drm] Modeline \"1280x1024\": 60 108000 1280 1328 1440 1688 1024 1025 1028 1066 0x48 0x5\n";
const std::string decodedText = R"(Block 0, Base EDID:
    DMT 0x09:   800x600    60.317 Hz   4:3   37.879 kHz  40.000 MHz
    DTD 1:  1024x768   60.004 Hz   4:3   48.363 kHz  65.000 MHz (304 mm x 228 mm)
                 Hfront   24 Hsync 136 Hback 160 Hpol N
                 Vfront    3 Vsync   6 Vback  29 Vpol N
)";
const std::string drmStruct = R"(static const struct drm_display_mode glass_mode = {
    .clock = 65000000 / 1000,
    .hdisplay = 1024, .hsync_start = 1024 + 24, .hsync_end = 1024+24+136, .htotal = 2 * (600 + 72),
    .vdisplay = 768, .vsync_start = 771, /* .vsync_end = 9, */ .vsync_end = 777,
    .vtotal = 806, // .vtotal = 900,
};
)";
const std::string timingStruct = R"(static const struct display_timing glass_timing = {
    .pixelclock = { 50000000, 65000000, 80000000 },
    .hactive = { 1024, 1024, 1024 }, .hfront_porch = { 8, 24, 40 },
    .hback_porch = { 295, 160, 96 }, .hsync_len = { 1, 136, 200, },
    .vactive.typ = 768, .vfront_porch = 3, .vback_porch = 29, .vsync_len = 6,
};
)";
const std::string espStruct = R"(esp_lcd_rgb_panel_config_t config = {
    .timings = {
        .pclk_hz = 65 * 1000 * 1000, .h_res = 1024, .v_res = 768,
        .hsync_pulse_width = 136, .hsync_back_porch = 160, .hsync_front_porch = 24,
        .vsync_pulse_width = 6, .vsync_back_porch = 29, .vsync_front_porch = 3,
    },
};
)";
const std::string piTimings = "dpi_timings=1024 0 24 136 160 768 0 3 6 29 0 0 0 60 0 65000000 1\n";
const std::string piOverlay =
    "dtoverlay=vc4-kms-dpi-generic,hactive=1024,hfp=24,hsync=136,hbp=160\n"
    "dtparam=vactive=768,vfp=3,vsync=6,vbp=29,clock-frequency=65000000\n";
const std::string uBootMode = "x:1024,y:768,pclk_khz:65000,le:160,ri:24,up:29,lo:3,hs:136,vs:6";

std::string withMembers(const std::string& text, const std::string& members) {
    return replaced(text, "\n};", '\n' + members + "\n};");
}

std::string warningsOf(const std::string& text) { return joined(importText(text).warnings); }

TEST_CASE("Each form of named values gives the mode") {
    const std::string zephyrTiming =
        replaced(replaced(test::timing(), "hactive = <1024>;", ""), "vactive = <768>;", "");
    for (const std::string& text :
         {logLine, replaced(logLine, "\"1024x768\":", "31:\"1024x768\""),
          replaced(logLine, "Modeline", "Probed mode:"), replaced(logLine, " 768 771", "\n768 771"),
          decodedText,
          replaced(decodedText, "24 Hsync 136 Hback 160 Hpol N", "16 Hsync 136 Hback 152 Hpol N Hborder 8"),
          drmStruct, timingStruct, espStruct, piTimings, replaced(piTimings, "dpi_timings", "hdmi_timings:1"),
          piOverlay + "dtparam=hsync-invert,vsync-invert", "CONFIG_VIDEO_LCD_MODE=\"" + uBootMode + '"',
          "#define MODE \"video=ctfb:" + replaced(uBootMode, "le:", "\" \\\n \"le:") + '"',
          test::node("&lcdif",
                     "width = <1024>; height = <768>;" + test::node("display-timings", zephyrTiming))}) {
        CAPTURE(text);
        CHECK(importedPanel(text).mode == xga);
        CHECK(importedPanel("Here's mine:\r\n> " + replacedAll(text, "\n", "\r\n> ")).mode == xga);
    }
    CHECK(importedPanel(replaced(uBootMode, "pclk_khz:65000", "pclk:25000")).mode.pixelClockKhz == 40000);
}

TEST_CASE("What is commented out does not count") {
    for (const std::string& line : {piTimings, uBootMode + '\n', logLine}) {
        const std::string other = replacedAll(line, "1024", "1000");
        for (const std::string& comment :
             {'#' + other, "  # " + other, "// " + other, "/*\n" + other + "*/\n"})
            CHECK(importedPanel(joined({comment, line, comment}, "")).mode == xga);
    }
    CHECK(importedPanel("#if 0\n" + timingStruct + "#endif\n" + drmStruct).limits.hFront == Range{});
    CHECK(importedPanel(piOverlay + "#dtparam=hfp=2\ndtoverlay=other\ndtparam=hfp=4").mode.hfront == 24);
}

TEST_CASE("A polarity is read from each form's flags, or else assumed") {
    for (const auto& [text, assumed] :
         {std::pair{replaced(logLine, "0xa", "0x9"), false},
          {replaced(decodedText, "Hpol N", "Hpol P"), false},
          {withMembers(drmStruct, ".flags = DRM_MODE_FLAG_PHSYNC |\n DRM_MODE_FLAG_NVSYNC,"), false},
          {withMembers(timingStruct, ".flags = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_LOW"), false},
          {withMembers(timingStruct, ".flags = 6"), false},
          {replaced(espStruct, "},", ".flags = {.hsync_idle_low = true, .vsync_idle_low = 0}},"), false},
          {uBootMode + ",sync:1", true}}) {
        CAPTURE(text);
        const Panel panel = importedPanel(text);
        CHECK(panel.mode.hsyncPositive);
        CHECK_FALSE(panel.mode.vsyncPositive);
        CHECK(panel.assumed.contains("mode.hsync_positive") == assumed);
        CHECK(panel.assumed.contains("mode.vsync_positive") == assumed);
    }
    for (const std::string& text :
         {drmStruct, espStruct, piTimings, piOverlay, replaced(logLine, "0xa", "0x3")})
        CHECK(importedPanel(text).assumed.contains("mode.hsync_positive"));
    CHECK_THAT(warningsOf(withMembers(drmStruct, ".flags = MINE,")), ContainsSubstring("flags is ignored"));
}

TEST_CASE("Each form's interlaced and doublescan modes are refused") {
    for (const auto& [text, message] :
         {std::pair{replaced(logLine, "0xa", "0x1a"), "interlaced"},
          {replaced(logLine, "0xa", "0x2a"), "doublescan"},
          {replaced(logLine, "0xa", "0x100a"), "doubleclk"},
          {replaced(decodedText, "1024x768", "1024x768i"), "interlaced"},
          {withMembers(drmStruct, ".flags = DRM_MODE_FLAG_INTERLACE"), "interlaced"},
          {withMembers(timingStruct, ".flags = DISPLAY_FLAGS_DOUBLESCAN"), "doublescan"},
          {replaced(piTimings, "60 0", "60 1"), "interlaced"},
          {piOverlay + "dtparam=interlaced", "interlaced"},
          {uBootMode + ",vmode:1", "interlaced"},
          {uBootMode + ",vmode:2", "doublescan"}})
        CHECK_THROWS_WITH(importText(text), ContainsSubstring(message));
}

TEST_CASE("The link is read from what stands beside the mode") {
    const auto described = [](const std::string& members) {
        return drmStruct + "const struct panel_desc other = { .modes = &other_mode, .bpc = 6 };\n" +
               "const struct panel_desc glass = { .modes = &glass_mode, " + members + " };";
    };
    constexpr bool sure = false, guessed = true;
    for (const auto& [text, link, typeAssumed] :
         {std::tuple{drmStruct, Link{}, guessed},
          {described(".bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA"), {.mapping = Mapping::Jeida24}, sure},
          {described(".bus_format = MEDIA_BUS_FMT_RGB888_1X24"), {.mapping = Mapping::Rgb888}, guessed},
          {described(".connector_type = DRM_MODE_CONNECTOR_eDP, .bus_format = MEDIA_BUS_FMT_RGB888_1X24"),
           {.mapping = Mapping::Vesa24, .displayPort = true},
           sure},
          {described(".connector_type = DRM_MODE_CONNECTOR_DPI, .bpc = 8,\n"
                     ".bus_flags = DRM_BUS_FLAG_DE_LOW | DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE"),
           {.mapping = Mapping::Rgb888, .deActiveLow = true, .latchRising = true},
           sure},
          {withMembers(espStruct, ".data_width = 16"),
           {.mapping = Mapping::Rgb565, .latchRising = true},
           sure},
          {replaced(espStruct, "},", ".flags.pclk_active_neg = 1, .flags.de_idle_high = 1 },"),
           {.mapping = Mapping::Rgb666, .deActiveLow = true},
           sure},
          {piTimings + "dpi_output_format=0x217", {.mapping = Mapping::Rgb888, .latchRising = true}, guessed},
          {replaced(piTimings, "dpi", "hdmi"), {}, guessed},
          {piOverlay + "dtparam=rgb565,pixclk-invert",
           {.mapping = Mapping::Rgb565, .latchRising = true},
           sure},
          {piOverlay + "dtparam=bus-format=0x100a", {.mapping = Mapping::Rgb888}, sure},
          {"CONFIG_VIDEO_LCD_MODE=" + uBootMode + ",depth:24", {.mapping = Mapping::Rgb888}, guessed},
          {"CONFIG_VIDEO_LCD_MODE=" + uBootMode + ",depth:24\nCONFIG_VIDEO_LCD_PANEL_LVDS=y",
           {.mapping = Mapping::Vesa24},
           sure},
          {replaced(decodedText, "\n", "\nBits per primary color channel: 8\nDisplayPort interface\n"),
           {.mapping = Mapping::Vesa24, .displayPort = true},
           sure}}) {
        CAPTURE(text);
        const Panel panel = importedPanel(text);
        CHECK(panel.link == link);
        CHECK(panel.assumed.contains("link.type") == typeAssumed);
    }
    CHECK(importedPanel(espStruct).assumed.contains("link.latch_edge"));
    for (const std::string& text :
         {described(".connector_type = DRM_MODE_CONNECTOR_DSI"), drmStruct + "mipi_dsi_attach(dsi);"})
        CHECK_THROWS_WITH(importText(text), ContainsSubstring("MIPI DSI panel"));
    CHECK_THROWS_WITH(importText(withMembers(espStruct, ".data_width = 8")),
                      ContainsSubstring("8 data wires"));
}

TEST_CASE("A display_timing's triples become limits, also where they descend") {
    const Limits limits = importedPanel(timingStruct).limits;
    CHECK(limits.clockKhz == Range{50000, 80000});
    CHECK(limits.hBack == Range{96, 295});
    CHECK(limits.hSyncPlusBack == Range::exactly(296));
    CHECK(limits.hTotal == Range{1328, 1360});
}

TEST_CASE("What the overlay leaves out takes its defaults, which are assumed") {
    const std::string text = "dtoverlay=vc4-kms-dpi-generic,hfp=9\ndtparam=hfp=30";
    const Panel panel = importedPanel(text, {.overrides = {"vback=8"}});
    CHECK(panel.mode == Mode{29500, 800, 30, 72, 96, 480, 3, 10, 8, true, true});
    for (const auto& [key, member] : modeFields)
        CHECK(panel.assumed.contains(fmt::format("mode.{}", key)) == (key != "hfront" && key != "vback"));
    CHECK_THAT(test::paneldrive({"import", "-", "-o", "-"}, text).errors, ContainsSubstring("--set hback=N"));
}

TEST_CASE("A negative back porch shortens the sync, and keeps the total") {
    const ImportedPanel imported = importText(replaced(decodedText, "Hback 160", "Hback -6"));
    CHECK(imported.panel.mode.hsync == 130);
    CHECK(imported.panel.mode.hback == 0);
    CHECK_THAT(joined(imported.warnings), ContainsSubstring("overruns"));
}

TEST_CASE("Macros are followed as far as the file settles them") {
    const std::string text = replaced(espStruct, "= 1024", "= WIDTH");
    CHECK(importedPanel("#ifndef GUARD\n#define WIDTH (2 * 512) // wide\n#endif\n" + text).mode == xga);
    CHECK_THAT(warningsOf("#if CONFIG_A && B\n#define WIDTH 1024\n#endif\n" + text),
               ContainsSubstring("does not settle"));
    const std::string branches = "#ifdef CONFIG_A\n#define WIDTH 800\n#else\n#define WIDTH 1024\n#endif\n";
    for (const std::string& unknown : {text, branches + text}) {
        CHECK_THROWS_WITH(importText(unknown),
                          ContainsSubstring("'WIDTH' is") && ContainsSubstring("--set hactive=N"));
        CHECK(importedPanel(unknown, {.overrides = {"hactive=1024"}}).mode == xga);
    }
    const std::string members =
        espStruct.substr(espStruct.find(".pclk"), espStruct.find("},") - espStruct.find(".pclk"));
    const Panel panel = importedPanel("#define TIMING() { \\\n" + replacedAll(members, "\n", " \\\n") +
                                      "}\nconfig_t config = { .timings = TIMING(), .data_width = 24 };");
    CHECK(panel.mode == xga);
    CHECK(panel.link.mapping == Mapping::Rgb888);
}

TEST_CASE("A named value that is wrong or missing is refused with its line, the cause and the flag") {
    for (const auto& [text, message, flag] :
         {std::tuple{replaced(drmStruct, ".vtotal = 806,", ""), "in:2: the timing has no vtotal", "vback"},
          {drmStruct.substr(0, drmStruct.find("806") + 2), "has no vtotal", "vback"},
          {replaced(drmStruct, "= 771", "= 700"), "vfront is -68", "vfront"},
          {withMembers(drmStruct, ".clock = 1,"), "in:6: cannot read clock: it is given two",
           "pixel_clock_khz"},
          {replaced(timingStruct, "8, 24, 40", "8, 24"), "in:3: hfront_porch must be one number, or three",
           "hfront"},
          {replaced(piTimings, " 65000000 1", ""), "has no pixel_freq", "pixel_clock_khz"},
          {replaced(piOverlay, "vfp=3", "vfp=few"), "in:2: cannot read vfp: 'few' is not a number", "vfront"},
          {replaced(uBootMode, "le:160", "le:1.5"), "le must be a whole number", "hback"}})
        CHECK_THROWS_WITH(importText(text),
                          ContainsSubstring(message) && ContainsSubstring(fmt::format("--set {}=N", flag)));
    CHECK_THROWS_WITH(importText(std::string(65, '{') + drmStruct),
                      ContainsSubstring("nested more than 64 deep"));
    CHECK_THROWS_WITH(importText(joined(std::vector(maxTimings + 1, drmStruct), "")),
                      ContainsSubstring("more than 256 timings"));
}

TEST_CASE("Of several timings in named values, none is taken for being first") {
    for (const std::string& text : {logLine, decodedText, drmStruct, piTimings, uBootMode + '\n'}) {
        const std::string two = replacedAll(text, "768", "760") + text;
        CAPTURE(two);
        CHECK_THROWS_WITH(importText(two),
                          ContainsSubstring("1: 1024x760") && ContainsSubstring("2: 1024x768"));
        CHECK(importedPanel(two, {.timing = 2}).mode == xga);
    }
    CHECK(importedPanel(replaced(monitorLogLine, "0x48", "0x40") + logLine).mode == xga);
    CHECK(importedPanel(replaced(replaced(piTimings, "dpi", "hdmi"), "768", "760") + piTimings).mode == xga);
    CHECK(readSource(logLine + logLine, "in").timings.size() == 1);
}

TEST_CASE("A kernel log's and edid-decode's outputs tell the panel from a monitor") {
    const std::string monitor = "[drm] [CONNECTOR:41:HDMI-A-1] probed modes :\n" + monitorLogLine;
    const std::string panel = "[drm] [CONNECTOR:37:LVDS-1] probed modes :\n" + logLine;
    CHECK(importedPanel(monitor + panel).mode == xga);
    CHECK(importedPanel(panel + monitor).mode == xga);
    CHECK(importedPanel(monitor + replaced(panel, "LVDS", "eDP")).link.displayPort);
    CHECK_THAT(warningsOf(monitor), ContainsSubstring("an output for a monitor"));
    CHECK(importedPanel("$ edid-decode -s /sys/class/drm/card0-VGA-1/edid\n" +
                        replaced(decodedText, "768", "760") +
                        "$ edid-decode -s /sys/class/drm/card0-LVDS-1/edid\n" + decodedText)
              .mode == xga);
}

TEST_CASE("A modeline or a device tree wins over named values beside it") {
    const std::string other = replaced(piTimings, "768", "760");
    CHECK(importedPanel(other + modelineOf({.mode = xga})).mode == xga);
    CHECK(importedPanel(test::panelNode("") + other).mode == xga);
}

TEST_CASE("A pipe's mode in a kernel log is not that of the connector last named") {
    const std::string probed = "[CONNECTOR:61:LVDS-1] probed modes :\n" + replaced(logLine, "0x48", "0x40");
    const std::string pipe = "[CONNECTOR:61:LVDS-1] Limiting display bpp to 18\nrequested mode:\n";
    CHECK(importedPanel(probed + pipe + monitorLogLine).mode == xga);
    CHECK_FALSE(importedPanel(probed).assumed.contains("link.type"));
    CHECK(
        importedPanel("[CONNECTOR:61:LVDS-1] disconnected\n" + monitorLogLine).assumed.contains("link.type"));
    CHECK(importedPanel(logLine).assumed.contains("link.type"));
}

TEST_CASE("A panel_desc gives its delays, and a DSI one is refused") {
    const auto described = [](const std::string& members) {
        return drmStruct + "struct panel_desc glass = { .modes = &glass_mode, " + members + " };";
    };
    const Panel panel = importedPanel(described(".delay = { .prepare = 60, .enable = 450, },"));
    CHECK(panel.power.t2 == Range{.min = 60});
    CHECK(panel.power.t5 == Range{.min = 450});
    CHECK_FALSE(panel.assumed.contains("power.t5_ms"));
    CHECK(panel.assumed.contains("power.t6_ms"));
    CHECK_THAT(warningsOf(described(".delay = { .enable = SLOW },")),
               ContainsSubstring("enable delay is ignored"));
    CHECK_THROWS_WITH(importText(described(".format = MIPI_DSI_FMT_RGB888,")), ContainsSubstring("MIPI DSI"));
}

TEST_CASE("Zephyr's flags are assumed, and an STM32's de-active is inverted") {
    const auto under = [](const std::string& controller) {
        const std::string flags =
            "compatible = \"zephyr,panel-timing\"; de-active = <0>; pixelclk-active = <0>;";
        return importedPanel(test::node(controller, test::node("display-timings", flags + test::timing())));
    };
    CHECK_FALSE(under("&ltdc").link.deActiveLow);
    CHECK(under("&ltdc").assumed.contains("link.latch_edge"));
    CHECK(under("&lcdif").link.deActiveLow);
    CHECK(under("&lcdif").assumed.contains("link.de_active_low"));
}

TEST_CASE("What edid-decode prints of an eDP panel is not lost") {
    const std::string named = decodedText + "    Alphanumeric Data String: 'LP156WH4-TPA1'\n";
    CHECK_THAT(test::paneldrive({"import", "-", "-o", "-"}, named).errors,
               ContainsSubstring("has as an eDP panel"));
    CHECK(readSource("DisplayPort interface\nDetailed mode: Clock 65.000 MHz\n", "in").displayPort);
}

TEST_CASE("A panel file with no clock in its mode is not taken for a source") {
    CHECK_THROWS_WITH(importText("[link]\n[mode]\nhactive = 800\n"), ContainsSubstring("panel file already"));
}

}  // namespace
}  // namespace paneldrive
