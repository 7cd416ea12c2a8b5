#include "base/text.h"
#include "device_trees.h"
#include "formats/edid_writer.h"
#include "import/panel_overrides.h"
#include "importing.h"

namespace paneldrive {
namespace {

using test::importedPanel;
using test::importText;
using test::replaced;
using test::timing;
using test::xga;

TEST_CASE("A --set overrides any value of the mode, and the assumed limits follow") {
    for (const auto& [key, member] : modeFields) {
        Mode mode = xga;
        mode.*member += 10;
        const std::string assignment = fmt::format("{}={}", key, mode.*member);
        const Panel panel = importedPanel(timing(), {.overrides = {assignment}});
        CHECK(panel.mode == mode);
        CHECK(panel.limits == importedPanel(modelineOf({.mode = mode})).limits);
        CHECK(importedPanel(modelineOf({.mode = xga}), {.overrides = {"mode." + assignment}}).mode == mode);
    }
    for (const auto& [assignment, message] :
         {std::pair{"hfront=2.5", "--set hfront=2.5: it must be a whole number"},
          {"hfront=99999999999", "up to 8191"},
          {"hactive=5000", "the core takes 2 to 4096"},
          {"hfrnt=2", "did you mean 'hfront'"}})
        CHECK_THROWS_WITH(importText(timing(), {.overrides = {assignment}}), ContainsSubstring(message));
}

TEST_CASE("A value that a device tree lacks is asked for, and --set supplies it") {
    for (const char* clock : {"", "clock-frequency = <0>;", "clock-frequency = <PCLK>;"}) {
        const std::string text = replaced(timing(), "clock-frequency = <65000000>;", clock);
        CHECK_THROWS_WITH(importText(text), ContainsSubstring("--set pixel_clock_khz=N"));
        const Panel panel = importedPanel(text, {.overrides = {"pixel_clock_khz=65000"}});
        CHECK(panel.mode == xga);
        CHECK_FALSE(panel.assumed.contains("mode.pixel_clock_khz"));
    }
}

TEST_CASE("A stated range stays only if it admits the value that is set") {
    const std::string text = replaced(timing(), "<65000000>", "<50000000 65000000 80000000>");
    CHECK(importedPanel(text, {.overrides = {"pixel_clock_khz=80000"}}).limits.clockKhz ==
          Range{50000, 80000});
    const ImportedPanel beyond = importText(text, {.overrides = {"pixel_clock_khz=90000"}});
    CHECK(beyond.panel.limits.clockKhz == Range{85500, 94500});
    CHECK(beyond.panel.assumed.contains("limits.clock_khz"));
    CHECK_THAT(joined(beyond.warnings), ContainsSubstring("the source has 50000 to 80000"));
}

TEST_CASE("An EDID is kept only if --set leaves its mode as it is") {
    const std::vector<std::uint8_t> bytes = generateEdid({.name = "P", .mode = xga});
    const std::string edid(bytes.begin(), bytes.end());
    CHECK(importedPanel(edid, {.overrides = {"hfront=24"}}).edid == bytes);
    const ImportedPanel changed = importText(edid, {.overrides = {"hfront=26"}});
    CHECK(changed.panel.edid.empty());
    CHECK_THAT(joined(changed.warnings), ContainsSubstring("the EDID was not kept"));
}

TEST_CASE("A --set takes a range with a typical value") {
    Panel panel;
    applyOverride(panel, "clock_khz=60000..65000..70000");
    CHECK(panel.limits.clockKhz == Range{.min = 60000, .max = 70000, .typ = 65000});
}

TEST_CASE("A form that is not read is refused by name, and the flags that it asks for work") {
    for (const auto& [text, name] :
         {std::pair{"[lcd0_para]\nlcd_x = 1024\nlcd_hbp = 296\nlcd_ht = 1344\n", "Allwinner"},
          {"/dts-v1/;\n&lcd0 { lcd_hbp = <296>; lcd_ht = <1344>; };", "Allwinner"},
          {"hltdc.Init.AccumulatedHBP = 295;\nhltdc.Init.TotalWidth = 1343;", "STM32"},
          {"mode \"a\"\n geometry 1024 768 1024 768 32\n timings 15385 160 24 29 3 136 6\nendmode", "fbset"},
          {"Detailed mode: Clock 65.000 MHz, 304 mm x 228 mm\n 1024 1048 1184 1344 hborder 0",
           "old edid-decode"}}) {
        std::vector<std::string> command{"import", "-", "-o", "-"};
        const Finished refused = test::paneldrive(command, text);
        CHECK(refused.status == 2);
        REQUIRE_THAT(refused.errors, ContainsSubstring(name) && ContainsSubstring("\nGive --set"));
        std::string flags(trimmed(refused.errors.substr(refused.errors.find("--set"))));
        for (const auto& [key, member] : modeFields)
            flags = replaced(flags, fmt::format("{}=N", key), fmt::format("{}={}", key, xga.*member));
        for (const std::string& word : splitAtBlanks(flags)) command.push_back(word);
        CHECK(parsePanel(test::paneldrive(command, text).output, "out").mode == xga);
    }
}

}  // namespace
}  // namespace paneldrive
