// A datasheet's tables go into a panel file as they are printed.
#include <nlohmann/json.hpp>
#include <random>

#include "base/text.h"
#include "formats/panel_file.h"
#include "formats/panel_writer.h"
#include "spec/timing_values.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive {
namespace {

using test::replaced;

constexpr const char* typicalTotals = "h_total = { typ = 1056 }\nv_total = { typ = 525 }\n";
constexpr const char* typicalClock = "clock_mhz = { typ = 33.3 }\n";

/// A parallel RGB panel, by the lines of each table.
struct Sheet {
    std::string link = "channels = 1";
    std::string mode = {};
    std::string limits = std::string(typicalClock) + typicalTotals;
    std::string size = "hactive = 800\nvactive = 480";

    [[nodiscard]] std::string text() const {
        return fmt::format(
            "format = 1\nname = ''\n[link]\ntype = 'ttl'\nmapping = 'rgb888'\n{}\n"
            "[mode]\n{}\n{}\n[limits]\n{}\n",
            link, size, mode, limits);
    }
    [[nodiscard]] Panel panel() const { return parsePanel(text(), "p"); }
};

/// The clock, then the porches and syncs, with a ? after each one that is assumed.
std::string timingOf(const Panel& panel) {
    std::vector<std::string> values;
    for (const PanelEntry& entry : entriesOf(panel)) {
        if (entry.table == "mode" && !entry.key.ends_with("active") && !entry.key.ends_with("positive"))
            values.push_back(entry.text() + (entry.assumed ? "?" : ""));
    }
    return joined(values, " ");
}

TEST_CASE("A table of totals gives the mode of the file that was worked out from it") {
    const Panel panel = Sheet{.link = "channels = 2\nde_only = true",
                              .limits = R"(
        clock_mhz = { typ = 32.5, max = 40 }
        duty_percent = { min = 45, typ = 50, max = 55 }
        setup_ns = { min = 4 }
        frame_hz = { typ = 60, max = 75 }
        v_blank = { min = 1, typ = 38 }
        v_total = { min = 769, typ = 806 }
        h_blank = { min = 38, typ = 160, max = 388 }
        h_total = { min = 550, typ = 672, max = 900 })",
                              .size = "hactive = 1024\nvactive = 768"}
                            .panel();
    const Panel worked = loadPanel("m150x3-t05");
    CHECK(panel.mode.pixelClockKhz == worked.mode.pixelClockKhz);
    CHECK(panel.mode.htotal() == worked.mode.htotal());
    CHECK(panel.mode.vtotal() == worked.mode.vtotal());
    CHECK(panel.limits.setupPs == worked.limits.setupPs);
    CHECK(timingOf(panel) == "65000 80? 40? 200? 9? 4? 25?");
    CHECK(panel.assumed.contains("mode.hsync_positive"));
    CHECK(panel.assumed.contains("link.latch_edge"));
    CHECK_FALSE(panel.assumed.contains("link.de_only"));
    CHECK_FALSE(panel.assumed.contains("limits.clock_khz"));
    CHECK(panel.warnings.empty());
    CHECK(parsePanel(panelFileOf(panel, "", {}), "p") == panel);
}

TEST_CASE("What typical values fix is not assumed, and the rest is") {
    const std::string usual = std::string(typicalClock) + typicalTotals;
    const std::string parts = "h_front = { typ = 210 }\nh_sync = { typ = 20 }\n";
    for (const auto& [sheet, timing] : std::vector<std::pair<Sheet, std::string>>{
             {{}, "33300 63? 32? 161? 11? 5? 29?"},
             {{.limits = usual + parts}, "33300 210 20 26 11? 5? 29?"},
             {{.limits = usual + parts + "assumed = ['h_total']"}, "33300 210 20 26? 11? 5? 29?"},
             {{.limits = usual + "assumed = ['clock_mhz']"}, "33300? 63? 32? 161? 11? 5? 29?"},
             {{.limits = usual + "h_sync_plus_back = { typ = 46 }\nh_sync = { max = 9 }"},
              "33300 210 9? 37? 11? 5? 29?"},
             {{.mode = "vfront = 22\nvsync = 10"}, "33300 63? 32? 161? 22 10 13"},
             {{.limits = usual + "v_front = { typ = 22 }\nv_back = { typ = 23 }\nv_sync = { typ = 0 }"},
              "33300 63? 32? 161? 22 0 23"},
             {{.limits = typicalClock + parts + "h_back = { typ = 26 }\nv_blank = { typ = 45 }"},
              "33300 210 20 26 11? 5? 29?"},
             {{.limits = std::string(typicalTotals) + "frame_hz = { typ = 50 }"},
              "27720 63? 32? 161? 11? 5? 29?"},
             {{.limits = std::string(typicalTotals) + "clock_mhz = { max = 50 }"},
              "33264? 63? 32? 161? 11? 5? 29?"},
             {{.limits = std::string(typicalTotals) + "clock_mhz = { max = 30 }"},
              "30000? 63? 32? 161? 11? 5? 29?"}}) {
        INFO(sheet.text());
        CHECK(timingOf(sheet.panel()) == timing);
        CHECK(sheet.panel().warnings.empty());
    }
}

TEST_CASE("A total with no typical value is chosen to give the typical frame rate") {
    const Sheet sheet{.limits = std::string(typicalClock) +
                                "frame_hz = { typ = 50 }\nh_total = { max = 1200 }\nv_total = { max = 600 }"};
    CHECK(sheet.panel().mode.pixelClockKhz == 33'300);
    CHECK(sheet.panel().mode.frameHz() == Approx(50).epsilon(0.001));
}

TEST_CASE("A typical value that has to give way says to what") {
    const std::string usual = std::string(typicalClock) + typicalTotals;
    for (const auto& [sheet, warning] : std::vector<std::pair<Sheet, std::string>>{
             {{.limits = usual + "h_front = { typ = 210 }\nh_sync = { typ = 4 }\nh_back = { typ = 46 }"},
              "h_back's typ of 46 does not agree with h_total's typ of 1056, h_front's typ of 210 and "
              "h_sync's typ of 4, so the mode makes it 42. If that back porch includes the sync"},
             {{.limits = usual + "v_blank = { typ = 47 }"},
              "v_blank's typ of 47 does not agree with v_total's typ of 525, so the mode makes it 45"},
             {{.mode = "hfront = 300"}, "h_total's typ of 1056 does not agree with hfront = 300"},
             {{.limits = usual + "frame_hz = { max = 60 }"}, "so the mode makes it 33264"},
             {{.limits = usual + "frame_hz = { typ = 75 }"}, "frame_hz's typ of 75 does not agree with"},
             {{.limits = usual + "h_sync = { typ = 2.5 }"}, "2.5 is no value that the core can drive"}}) {
        INFO(sheet.text());
        REQUIRE(sheet.panel().warnings.size() == 1);
        CHECK_THAT(sheet.panel().warnings[0], ContainsSubstring(warning));
    }
}

TEST_CASE("A sheet from which no mode follows is refused, with the cause") {
    const std::string usual = std::string(typicalClock) + typicalTotals;
    for (const auto& [sheet, message] : std::vector<std::pair<Sheet, std::string>>{
             {{.limits = typicalTotals}, "mode.pixel_clock_khz is missing"},
             {{.limits = std::string(typicalClock) + "h_total = { typ = 1056 }"}, "or v_total or v_blank"},
             {{.size = "hactive = 800"}, "mode.vactive is missing"},
             {{.link = "channels = 2", .mode = "hfront = 3"}, "need it even"},
             {{.limits = usual + "h_blank = { max = 40 }\nh_front = { min = 30 }\nh_back = { min = 11 }\n"
                                 "h_sync = { max = 9 }"},
              "p:17: no 800x480 mode meets h_blank's limit of up to 40, h_front's limit of at least 30 and "
              "h_back's limit of at least 11"},
             {{.limits = usual + "h_front = { min = 8, typ = 7 }"}, "at least 8, so its typ cannot be 7"},
             {{.limits = usual + "h_front = { over = 8, typ = 8 }"}, "over 8, so its typ cannot be 8"},
             {{.limits = usual + "h_front = { typ = 9, max = 8 }"}, "up to 8, so its typ cannot be 9"},
             {{.limits = usual + "clock_khz = { typ = 33300 }"}, "the same limit"},
             {{.limits = replaced(usual, "mhz", "khz")}, "write clock_mhz"},
             {{.mode = "pixel_clock_khz = 34966"},
              "p:12: the mode makes clock_khz 34966, but its assumed limit"},
             {{.link = "channels = 1\nde_only = true", .limits = usual + "h_sync = { min = 1, typ = 2 }"},
              "keep only its typ"}}) {
        INFO(sheet.text());
        CHECK_THROWS_WITH(sheet.panel(), ContainsSubstring(message));
    }
}

TEST_CASE("Where a panel with no DE starts its picture is never guessed") {
    const auto panelWith = [](const std::string& limits, const std::string& mode = "") {
        Sheet sheet{.link = "channels = 1\nsync_only = true", .mode = "vsync = 3\nvback = 20\n" + mode};
        sheet.limits += limits;
        return sheet.panel();
    };
    for (const Panel& panel :
         {panelWith("h_sync_plus_back = { typ = 46 }"),
          panelWith("h_sync_plus_back = { min = 46, max = 46 }"), panelWith("h_front = { typ = 210 }"),
          panelWith("h_sync = { typ = 1 }\nh_back = { typ = 45 }"),
          panelWith("h_sync_plus_back = { typ = 46 }\nh_front = { typ = 9 }"),
          panelWith("h_front = { typ = 9 }", "hsync = 6\nhback = 40")}) {
        CHECK(panel.mode.hsync + panel.mode.hback == 46);
        CHECK(panel.mode.hsync > 0);
    }
    for (const char* limits : {"", "h_back = { typ = 46 }", "h_sync_plus_back = { min = 45, max = 46 }",
                               "h_front = { typ = 210 }\nh_sync = { typ = 4 }\nh_back = { typ = 46 }"})
        CHECK_THROWS_WITH(panelWith(limits), ContainsSubstring("would shift the picture"));
}

TEST_CASE("A whole mode is checked against the blanking's limits, and not against a typical value") {
    const Sheet sheet{.link = "channels = 2",
                      .mode =
                          "pixel_clock_khz = 66600\nhfront = 2\nhsync = 4\nhback = 14\n"
                          "vfront = 1\nvsync = 2\nvback = 7"};
    CHECK(timingOf(sheet.panel()) == "66600 2 4 14 1 2 7");
    CHECK(sheet.panel().warnings.empty());
    for (const std::string key : {"h_blank", "v_blank"}) {
        const auto limitedBy = [&](const char* ends) {
            return parsePanel(fmt::format("{}{} = {{ {} }}", sheet.text(), key, ends), "p");
        };
        CHECK_NOTHROW(limitedBy("min = 10, max = 10"));
        for (const char* ends : {"min = 11", "max = 9"})
            CHECK_THROWS_WITH(limitedBy(ends), ContainsSubstring("the mode makes " + key + " 10"));
    }

    const Panel bare = parsePanel(sheet.text().substr(0, sheet.text().find("[limits]")), "p");
    CHECK(bare.limits.hTotal == Range::exactly(410));
    CHECK(bare.assumed.contains("limits.h_total"));
}

TEST_CASE("A typical total is assumed to be needed, unless its front porch has a limit") {
    const auto totalWith = [](const std::string& more) {
        return Sheet{.limits = std::string(typicalClock) + typicalTotals + more}.panel().limits.hTotal;
    };
    CHECK_FALSE(totalWith("h_sync = { min = 1, typ = 20 }").admits(1055));
    CHECK(totalWith("h_front = { min = 16, max = 354 }").admits(1055));
}

TEST_CASE("A total in the wrong unit for the channels is not passed over") {
    Sheet sheet{.limits = std::string(typicalClock) + "h_total = { typ = 528 }\nv_total = { typ = 525 }"};
    CHECK_THROWS_WITH(sheet.panel(), ContainsSubstring("set channels = 2"));
    sheet.link = "channels = 2";
    CHECK(sheet.panel().warnings.empty());
    CHECK_THAT(joined(Sheet{.link = "channels = 2"}.panel().warnings),
               ContainsSubstring("halve its horizontal"));
}

TEST_CASE("show gives typical values, and the limit that is assumed for a typical clock") {
    const ScratchFolder folder;
    writeFile(folder / "p.toml", replaced(Sheet{}.text(), "33.3", "65.1") + "[power]\nt7_ms = { typ = 5 }");
    CHECK_THAT(test::paneldrive({"show", folder / "p.toml"}).output,
               ContainsSubstring("61845 to 68355, typ 65100 (assumed)") &&
                   ContainsSubstring("exactly 1056, typ 1056 (assumed)"));
    const auto shown = nlohmann::json::parse(test::paneldrive({"show", folder / "p.toml", "--json"}).output);
    CHECK(shown["limits"]["clock_khz"].dump() == R"({"max":68355,"min":61845,"typ":65100})");
    CHECK(shown["limits"]["v_total"].dump() == R"({"max":525,"min":525,"typ":525})");
    CHECK(shown["power"]["t7_ms"].dump() == R"({"typ":5})");
}

TEST_CASE("Any ranges that some mode meets give a mode that meets them") {
    std::mt19937 random(1);
    const auto upTo = [&](int most) { return static_cast<int>(random() % (most + 1)); };
    for (int round = 0; round < 500; ++round) {
        const int n = 1 + upTo(1);
        const Mode hidden{
            1000 + upTo(150'000), (2 + upTo(900)) * n, upTo(99) * n, upTo(9) * n, (1 + upTo(99)) * n,
            2 + upTo(1200),       1 + upTo(30),        upTo(3),      upTo(30)};
        const int typicals = upTo(2);  // none, the hidden mode's, or any
        Sheet sheet{.link = fmt::format("channels = {}", n),
                    .limits = "",
                    .size = fmt::format("hactive = {}\nvactive = {}", hidden.hactive, hidden.vactive)};
        for (const auto& [key, member] : modeFields) {
            if (!key.ends_with("active") && upTo(7) == 0)
                sheet.mode += fmt::format("{} = {}\n", key, hidden.*member);
        }
        for (const auto& [limit, value] : timingValuesOf(hidden, {.channels = n})) {
            const bool needed =
                limit == &Limits::clockKhz || limit == &Limits::hTotal || limit == &Limits::vBlank;
            if (!needed && upTo(1) == 0) continue;
            const auto slack = [&, size = value, fixed = limit == &Limits::frameHz ? 0.01 : 0] {
                return fixed + upTo(1) * upTo(30) * size / 100;
            };
            const int floor = limit == &Limits::hTotal   ? hidden.hactive / n + 1
                              : limit == &Limits::vTotal ? hidden.vactive + 1
                                                         : 0;
            const double least = std::max<double>(floor, value - slack());
            const double most = value + slack();
            const int ends = upTo(3);
            std::vector<std::string> cells;
            if (ends != 0) cells.push_back(fmt::format("min = {}", least));
            if (ends != 1) cells.push_back(fmt::format("max = {}", most));
            if (typicals != 0 && upTo(1) == 0)
                cells.push_back(fmt::format("typ = {}", typicals == 1 ? value : upTo(1) == 0 ? least : most));
            sheet.limits += fmt::format("{} = {{ {} }}\n", keyOf(limit), joined(cells));
        }
        INFO(sheet.text());
        const Panel panel = sheet.panel();
        REQUIRE_FALSE(findFlaw(panel.mode, n));
        REQUIRE_FALSE(findBrokenLimit(panel, panel.mode));
        if (typicals == 2 || hidden.hsync == 0 || hidden.vsync == 0) continue;
        REQUIRE((panel.warnings.empty() || (n == 2 && panel.mode.htotal() >= 2 * hidden.hactive)));
        for (const auto& [key, member] : modeFields) {
            const bool fromRate = member == &Mode::pixelClockKhz && !panel.limits.clockKhz.typ;
            if (!fromRate && !panel.assumed.contains(fmt::format("mode.{}", key)))
                REQUIRE(panel.mode.*member == hidden.*member);
        }
    }
}

TEST_CASE("A partial [power] takes defaults that fit what it gives") {
    const auto timesOf = [](const std::string& power) {
        std::vector<std::string> times;
        for (const PanelEntry& entry : entriesOf(parsePanel(Sheet{}.text() + "[power]\n" + power, "p"))) {
            if (entry.key == "t1_ms" || entry.key == "t2_ms" || entry.key == "t4_ms" ||
                entry.key == "enable_ms")
                times.push_back(entry.text() + (entry.assumed ? "?" : ""));
        }
        return joined(times, "; ");
    };
    CHECK(timesOf("t4_ms = { min = 500 }") == "up to 10?; over 0, up to 50?; at least 500");
    CHECK(timesOf("t4_ms = { typ = 500 }") == "up to 10?; over 0, up to 50?; at least 500, typ 500?");
    CHECK(timesOf("t1_ms = { min = 0.5 }") == "0.5 to 10?; over 0, up to 50?; at least 1000?");
    CHECK(timesOf("t1_ms = { typ = 30 }") == "up to 60, typ 30?; over 0, up to 100?; at least 1000?");
    CHECK(timesOf("t1_ms = { max = 48 }") == "up to 48; over 0, up to 50?; at least 1000?");
    CHECK(timesOf("t1_ms = { max = 50 }") == "up to 50; over 0, up to 90?; at least 1000?");
    CHECK(timesOf("t2_ms = { min = 45, max = 50 }") == "up to 2?; 45 to 50; at least 1000?");
    CHECK(timesOf("t2_ms = { min = 100 }") == "up to 10?; at least 100; at least 1000?");
    CHECK(timesOf("enable_pin = 'reset'\nenable_ms = { typ = 120 }") ==
          "up to 10?; over 0, up to 170?; at least 1000?; at least 120, typ 120?");
    CHECK(timesOf("enable_pin = 'reset'\nenable_ms = { min = 1, max = 5 }") ==
          "up to 1.5?; over 0, up to 50?; at least 1000?; 1 to 5");
    CHECK_THROWS_WITH(timesOf("t2_ms = { min = 49.5, max = 50 }"), ContainsSubstring("a window of 1 ms"));
    CHECK(parsePanel(Sheet{}.text() + "[power]\n[backlight]", "p") == Sheet{}.panel());
}

}  // namespace
}  // namespace paneldrive
