#include <nlohmann/json.hpp>

#include "base/paths.h"
#include "base/text.h"
#include "formats/assumed_panel.h"
#include "formats/edid_writer.h"
#include "import/importing.h"
#include "support/program.h"

namespace paneldrive {
namespace {

using nlohmann::json;
using test::replaced;

std::string fileOf(const std::string& name) { return readFile(findDescription(name, "panels", "panel")); }

json shown(const std::string& panel) {
    return json::parse(test::paneldrive({"show", panel, "--json"}).output);
}

TEST_CASE("The built-in panels have their datasheets' values") {
    struct Row {
        const char *name, *link, *limits, *power;
        std::size_t pins;
    };
    const Row row = GENERATE(Row{"n150x6-l03", "jeida-18 x1, DE only, 1344x806",
                                 "50000 to 68000; 1200 to 1600; 771 to 850", "200 200 500", 30},
                             Row{"n150x3-l09", "jeida-18 x1, DE only, 1344x806",
                                 "50000 to 68000; 1200 to 1600; 771 to 850", "200 200 500", 30},
                             Row{"n150x4-l05", "jeida-18 x1, syncs, 1344x806",
                                 "50000 to 67000; 1206 to 2047; 777 to 1023", "200 0 30", 30},
                             Row{"m150x3-t05", "rgb666 x2, DE only, 1344x806",
                                 "25000 to 40000; 550 to 900; at least 769", "100 100 1000", 60},
                             Row{"n150p5-l04", "jeida-18 x2, syncs, 1688x1066",
                                 "51000 to 57000; 762 to 1023; 1058 to 2046", "200 120 200", 30});
    const Panel panel = loadPanel(row.name);
    const Limits& limits = panel.limits;
    CHECK(fmt::format("{} x{}, {}, {}x{}", nameOf(panel.link.mapping), panel.link.channels,
                      panel.link.deOnly ? "DE only" : "syncs", panel.mode.htotal(),
                      panel.mode.vtotal()) == row.link);
    CHECK(joined({limits.clockKhz.text(), limits.hTotal.text(), limits.vTotal.text()}, "; ") == row.limits);
    CHECK(fmt::format("{:.0f} {:.0f} {:.0f}", panel.power.t5.min.value_or(-1),
                      panel.power.t6.min.value_or(-1), panel.power.t4.min.value_or(-1)) == row.power);
    CHECK(panel.connector.pins.size() == row.pins);
    if (!panel.edid.empty())
        CHECK(test::importedPanel({panel.edid.begin(), panel.edid.end()}).mode == panel.mode);
}

TEST_CASE("A wrong, missing or contradictory value is exit 2, with its line") {
    struct Case {
        std::string from, to, message;
        std::string blamed = {};  // what stands on the line to blame, if not `to`
    };
    const std::string good = fileOf("n150x4-l05");
    const ScratchFolder folder;
    for (const Case& bad : std::vector<Case>{
             {"format = 1", "format = 2", "format 2 is newer"},
             {"hfront = 24", "hfrnt = 24", "unknown key 'mode.hfrnt': did you mean 'hfront'?"},
             {"[limits]", "[limit]", "did you mean 'limits'?"},
             {"hactive = 1024", "", "mode.hactive is missing", "[mode]"},
             {"hfront = 24", "hfront = -24", "not -24"},
             {"hfront = 24", "hfront = 24.5", "a whole number"},
             {"hfront = 24", "hfront = \"24\"", "not text in quotes"},
             {"hfront = 24", "hfront = 4294967320", "a whole number"},
             {"hfront = 24", "hfront = = 24", "not valid TOML"},
             {"hfront = 24", "hfront = 24\u00B5", "not valid TOML"},
             {"hfront = 24", "hfront = [}", "not valid TOML"},
             {"[limits]", "[,limits]", "not valid TOML"},
             {"hback = 160", "hfront = 25", "not valid TOML"},
             {"hactive = 1024", "hactive = 0", "takes 2 to 4096"},
             {"pixel_clock_khz = 65000", "pixel_clock_khz = 65", "takes 100 to"},
             {"de_only = false", "de_only = 0", "true or false"},
             {"channels = 1", "channels = 3", "from 1 to 2"},
             {"\"jeida-18\"", "\"jeida18\"", "did you mean 'jeida-18'?"},
             {"\"jeida-18\"", "\"rgb666\"", "is for ttl"},
             {"channels = 1", "latch_edge = \"rising\"\nchannels = 1", "no meaning on a lvds link"},
             {"channels = 1", "lane_order = [0, 0, 1]\nchannels = 1", "names one twice"},
             {"channels = 1", "lane_order = [1, 0]\nchannels = 1", "all 3 lanes"},
             {"channels = 1", "invert_lanes = [3]\nchannels = 1", "from 0 to 2"},
             {"de_only = false", "de_only = true", "needs sync pulses", "h_front = {"},
             {"min = 1206, max = 2047", "min = 2047, max = 1206", "no value can meet"},
             {"min = 1206, max = 2047", "min = 1345", "the mode makes h_total 1344"},
             {"min = 1206, max = 2047", "min = nan", "must be a number"},
             {"min = 1206, max = 2047", "min = 1, over = 1", "both min and over"},
             {"{ min = 1206, max = 2047 }", "{}", "needs a min, a typ or a max"},
             {"pixel_clock_khz = 65000", "pixel_clock_khz = 67001", "its limit is 50000 to 67000",
              "clock_khz = {"},
             {"pixel_clock_khz = 65000", "pixel_clock_khz = 67000", "frame_hz 61.85", "frame_hz = {"},
             {"t2_ms = { min = 0 }", "t2_ms = { max = 20 }", "t2 starts above t1's max"},
             {"t4_ms = { min = 30 }", "t4_ms = { min = 30, max = 90 }", "cannot have a max"},
             {"[\"pwm_hz\"]", "[\"pwm\"]", "did you mean 'pwm_hz'?"},
             {"20 00 81", "20 00", "has 127 bytes", "bytes = \"\"\""},
             {"20 00 81", "20 00 8g", "byte 127 is '8g'", "bytes = \"\"\""},
             {"pin = 30,", "pin = 29, note = \"again\",", "pin 29 is given twice"},
             {"\"lane1-\" }", "\"lane0-\"  }", "lane0- is on two pins"},
             {"\"lane1-\" }", "\"open\" }", "no pin carries lane1-", "pins = ["}}) {
        CAPTURE(bad.to);
        const std::string text = replaced(good, bad.from, bad.to);
        writeFile(folder / "bad.toml", text);
        const Finished finished = test::paneldrive({"show", folder / "bad.toml"});
        const std::size_t line = lineAt(text, text.find(bad.blamed.empty() ? bad.to : bad.blamed));
        CHECK(finished.status == 2);
        CHECK(finished.output.empty());
        CHECK_THAT(finished.errors,
                   ContainsSubstring(fmt::format("bad.toml:{}: ", line)) && ContainsSubstring(bad.message));
    }
}

TEST_CASE("The largest mode is taken, and one pixel or line more is refused") {
    const std::string largest = test::importText("1000 4096 4097 4098 8191 4096 4097 4098 8191").file;
    CHECK(parsePanel(largest, "p").mode.htotal() == 8191);
    for (const auto& [from, to, message] : {std::tuple{"hactive = 4096", "hactive = 4097", "takes 2 to 4096"},
                                            {"vactive = 4096", "vactive = 4097", "takes 2 to 4096"},
                                            {"hfront = 1", "hfront = 2", "a line is 8192 pixels"},
                                            {"vfront = 1", "vfront = 2", "a frame is 8192 lines"},
                                            {"channels = 1", "channels = 2", "need it even"}}) {
        CHECK_THROWS_WITH(parsePanel(replaced(largest, from, to), "p"), ContainsSubstring(message));
    }
}

TEST_CASE("A panel file works as people save it") {
    const std::string text = fileOf("m150x3-t05");
    const Panel panel = parsePanel(text, "p");
    std::string utf16 = "\xFF\xFE";
    for (const char letter : text) utf16 += {letter, '\0'};
    for (const std::string& saved :
         {joined(split(text, '\n'), "\r\n"), "\xEF\xBB\xBF" + text, utf16, "```toml\n" + text + "```\n",
          replaced(replaced(text, "rgb666", "RGB666"), "\"ttl\"", "\" TTL\""),
          "# 25 \xB0"
          "C\n" +
              text,
          replaced(text, "hfront = 24", "hfront\u00A0= 24.0"), std::string(trimmed(text))}) {
        CHECK(parsePanel(saved, "p") == panel);
    }
    CHECK(parsePanel(replaced(text, "CMO M150X3-T05", ""), "mine.toml").name == "mine");
    CHECK_THROWS_WITH(parsePanel("\n", "p"), "p: it is empty");
}

TEST_CASE("A panel file that is nested too deeply is refused") {
    CHECK_THROWS_WITH(parsePanel("a = " + std::string(100'000, '['), "p"), ContainsSubstring("depth"));
    CHECK_THROWS_WITH(parsePanel(joined(std::vector<std::string>(100'000, "a"), ".") + " = 1", "p"),
                      ContainsSubstring("nested too deeply"));
}

TEST_CASE("Power times that a file leaves out are assumed") {
    const std::string text = fileOf("n150x6-l03");
    const Panel panel = parsePanel(text.substr(0, text.find("[power]")), "p");
    CHECK(panel.power == Power{});
    CHECK(panel.assumed.contains("power.t4_ms"));
    CHECK(panel.assumed.contains("backlight.pwm_hz"));
    CHECK_FALSE(panel.assumed.contains("limits.clock_khz"));
}

TEST_CASE("show gives the panel as JSON, with the keys of its file") {
    const json panel = shown("N150P5-L04");
    CHECK(panel["name"] == "CMO N150P5-L04");
    CHECK(panel["link"] ==
          R"({"type": "lvds", "mapping": "jeida-18", "channels": 2, "de_only": false})"_json);
    CHECK(panel["mode"] ==
          R"({"pixel_clock_khz": 108000, "hactive": 1400, "hfront": 48, "hsync": 112, "hback": 128,
        "vactive": 1050, "vfront": 3, "vsync": 4, "vback": 9, "hsync_positive": false, "vsync_positive": false})"_json);
    CHECK(panel["limits"]["clock_khz"].dump() == R"({"max":57000,"min":51000})");
    CHECK(panel["power"]["t2_ms"] == R"({"over": 0, "max": 50})"_json);
    CHECK(panel["connector"]["pins"][19] == R"({"pin": 20, "name": "RxE0-", "signal": "ch2_lane0-"})"_json);
    CHECK(panel["assumed"] == R"(["backlight.pwm_hz", "link.de_only", "power.fall_ms"])"_json);
}

TEST_CASE("show says which values are assumed") {
    const std::string text = test::paneldrive({"show", "m150x3-t05"}).output;
    CHECK_THAT(text, ContainsSubstring("falling (assumed)") && ContainsSubstring("25000 to 40000  ") &&
                         ContainsSubstring("at least 1000  ") && ContainsSubstring("46  ENAB"));
    CHECK(test::paneldrive({"show", "m150x3-t05", "--format", "yaml"}).status == 2);
    CHECK(test::paneldrive({"show", "m150x3-t05", "--format", "dts", "--json"}).status == 2);
}

TEST_CASE("A generated EDID passes edid-decode --check, which reads the same mode from it") {
    const auto [mode, link] = GENERATE(table<Mode, Link>({
        {test::xga, {}},
        {{33264, 800, 40, 128, 88, 480, 10, 2, 33, true, false}, {.mapping = Mapping::Rgb888}},
        {{69300, 1366, 48, 19, 1, 768, 63, 63, 300, false, true}, {}},
        {{268500, 2560, 1022, 1022, 80, 1600, 17, 33, 37, true, true},
         {.mapping = Mapping::Vesa24, .channels = 2}},
    }));
    Panel panel = assumedPanel(mode, link);
    panel.name = "Some Maker \"\u00E9\" */\nAB123";
    const std::vector<std::uint8_t> bytes = generateEdid(panel);
    const ScratchFolder folder;
    writeFile(folder / "edid.bin", std::string(bytes.begin(), bytes.end()));
    std::string decoded = test::succeed({{"edid-decode", "--check", folder / "edid.bin"}}).output;
    std::erase(decoded, ' ');
    CHECK_THAT(decoded, ContainsSubstring(fmt::format("{}x{}", mode.hactive, mode.vactive)));
    CHECK_THAT(decoded, ContainsSubstring(fmt::format(
                            "Hfront{}Hsync{}Hback{}Hpol{}\nVfront{}Vsync{}Vback{}Vpol{}", mode.hfront,
                            mode.hsync, mode.hback, mode.hsyncPositive ? 'P' : 'N', mode.vfront, mode.vsync,
                            mode.vback, mode.vsyncPositive ? 'P' : 'N')));
}

TEST_CASE("An EDID is refused what its fields cannot hold, and nothing is written") {
    for (const auto& [member, most] : {std::pair{&Mode::vfront, 63},
                                       {&Mode::vsync, 63},
                                       {&Mode::hfront, 1023},
                                       {&Mode::hsync, 1023},
                                       {&Mode::hactive, 4095},
                                       {&Mode::vactive, 4095},
                                       {&Mode::hback, 4095 - 160},
                                       {&Mode::vback, 4095 - 9},
                                       {&Mode::pixelClockKhz, 655'350}}) {
        Panel panel{.mode = test::xga};
        panel.mode.*member = most;
        CHECK(generateEdid(panel).size() == 128);
        ++(panel.mode.*member);
        CHECK_THROWS_WITH(generateEdid(panel), ContainsSubstring("an EDID holds up to"));
    }
    const ScratchFolder folder;
    writeFile(folder / "p.toml", test::importText("65 1024 1048 1184 1344 768 832 838 850").file);
    const Finished finished = test::paneldrive({"edid", folder / "p.toml", "-o", folder / "edid.bin"});
    CHECK(finished.status == 2);
    CHECK_THAT(finished.errors, ContainsSubstring("vfront is 64"));
    CHECK_FALSE(fs::exists(folder / "edid.bin"));
}

TEST_CASE("Only a near name is offered") {
    const std::vector<std::string> names{"sim", "show", "hfront", "clock_khz"};
    for (const auto& [typed, offered] : {std::pair{"smi", "sim"},
                                         {"SHOWW", "show"},
                                         {"hfrXXt", "hfront"},
                                         {"hfXXXt", ""},
                                         {"clock", "clock_khz"},
                                         {"hfront_porch", "hfront"},
                                         {"s", ""},
                                         {"", ""},
                                         {"banana", ""}})
        CHECK(nearest(typed, names) == offered);
    CHECK(std::string(unknownName("pet", "zebra", {"cat", "dog"}).what()) ==
          "unknown pet 'zebra'. The choices are cat, dog");
    CHECK_THROWS_WITH(parsePanel("banana = 1", "p"),
                      ContainsSubstring("unknown key 'banana'. The choices are format, name"));
}

TEST_CASE("A limit on modulation needs its window") {
    const std::string text = readFile(test::sourceFolder() / "panels/n150x4-l05.toml");
    CHECK(parsePanel(text, "p").limits.modulationCycles.max == 100);
    for (const char* window :
         {"#", "modulation_cycles = { max = 1 }", "modulation_cycles = { max = 1001 }"}) {
        CHECK_THROWS_WITH(parsePanel(test::replaced(text, "modulation_cycles = { max = 100 }", window), "p"),
                          ContainsSubstring("needs modulation_cycles"));
    }
}

}  // namespace
}  // namespace paneldrive
