#include "released/workspace.h"
#include "support/catch.h"

namespace paneldrive::test {
namespace {

const std::string twoModelines = R"(Modeline "a" 40 800 840 968 1056 600 601 605 628 +hsync +vsync
Modeline "b" 65 1024 1048 1184 1344 768 771 777 806 -hsync -vsync
)";

TEST_CASE("import takes the link and the timing from its flags") {
    const Workspace work;
    work.write("modes.txt", twoModelines);
    work.exits(0, "import modes.txt -o p.toml");
    checkKept(
        R"({"link": {"mapping": "jeida-18", "channels": 1, "de_only": false},
            "mode": {"hactive": 800}})"_json,
        work.json(0, "show p.toml"));
    CHECK(work.exits(0, "import - --output -", twoModelines) == work.read("p.toml"));

    const std::string again =
        "import modes.txt -o p.toml --timing 2 --channels 2 --mapping vesa-24 --de-only";
    work.exits(2, again);
    work.exits(0, again + " --force");
    checkKept(
        R"({"link": {"mapping": "vesa-24", "channels": 2, "de_only": true}, "mode": {"hactive": 1024}})"_json,
        work.json(0, "show p.toml"));
}

TEST_CASE("import --set takes every key, and every form of range") {
    std::string command = "import - -o p.toml --mapping rgb888";
    for (const std::string& setting : wordsIn(R"(name=Mine latch_edge=rising hsync_positive=false
            vsync_positive=false fall_ms=30 supply_volts=5 pwm_hz=300 clock_khz=30000..50000 h_total=1056
            h_front=2.. h_sync=3.. h_back=4.. h_sync_plus_back=8..
            v_total=..700 v_front=1.. v_sync=2.. v_back=3..
            frame_hz=50..70 duty_percent=40..60 setup_ps=400.. hold_ps=450.. jitter_ps=..200 t1_ms=..11
            t2_ms=1..42 t3_ms=1..43 t4_ms=404.. t5_ms=205.. t6_ms=206.. t7_ms=7..)"))
        command += " --set " + setting;
    const Workspace work;
    work.exits(0, command, twoModelines);
    checkKept(R"({
        "name": "Mine", "link": {"type": "ttl", "latch_edge": "rising"},
        "mode": {"hsync_positive": false, "vsync_positive": false},
        "limits": {"clock_khz": {"min": 30000, "max": 50000}, "h_total": {"min": 1056, "max": 1056},
                   "h_front": {"min": 2}, "h_sync": {"min": 3}, "h_back": {"min": 4},
                   "h_sync_plus_back": {"min": 8}, "v_total": {"max": 700}, "v_front": {"min": 1},
                   "v_sync": {"min": 2}, "v_back": {"min": 3}, "frame_hz": {"min": 50, "max": 70},
                   "duty_percent": {"min": 40, "max": 60}, "setup_ps": {"min": 400}, "hold_ps": {"min": 450},
                   "jitter_ps": {"max": 200}},
        "power": {"t1_ms": {"max": 11}, "t2_ms": {"max": 42}, "t3_ms": {"max": 43}, "t4_ms": {"min": 404},
                  "t5_ms": {"min": 205}, "t6_ms": {"min": 206}, "t7_ms": {"min": 7}, "fall_ms": 30,
                  "supply_volts": 5},
        "backlight": {"pwm_hz": 300}})"_json,
              work.json(0, "show p.toml"));
}

TEST_CASE("import takes an EDID with a wrong checksum only when told to") {
    const Workspace work;
    std::string edid = work.exits(0, "edid lvds.toml -o -");
    work.exits(0, "import - -o good.toml", edid);
    edid.back() ^= 1;
    work.exits(2, "import - -o bad.toml", edid);
    work.exits(0, "import - -o bad.toml --ignore-checksum", edid);
    CHECK(work.json(0, "show bad.toml").at("mode") == work.json(0, "show lvds.toml").at("mode"));
}

}  // namespace
}  // namespace paneldrive::test
