#include <paneldrive/paneldrive.h>

#include <nlohmann/json.hpp>

#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

TEST_CASE("A user's own bench builds against the installed package") {
    const ScratchFolder work;
    succeed({{"cmake", "--install", buildFolder(), "--prefix", work / "first"}});
    fs::rename(work / "first", work / "moved");
    succeed({{"cmake", "-G", "Ninja", "-S", work / "moved/share/doc/paneldrive/examples/own_bench", "-B",
              work / "build", "-DCMAKE_PREFIX_PATH=" + (work / "moved").string()}});
    succeed({{"cmake", "--build", work / "build", "-j", "1"}});
    CHECK_THAT(succeed({{work / "build/own_bench"}, work.path()}).output,
               ContainsSubstring("786432 pixels compared, 0 wrong"));
    CHECK(fs::exists(work / "panel.png"));
    const Finished swapped = run({{work / "build/own_bench", "swap"}, work.path()});
    CHECK(swapped.status == 1);
    CHECK_THAT(swapped.output, ContainsSubstring("lane 0 carries the bits of lane 1"));
}

TEST_CASE("The Debian package works from its own files") {
    const ScratchFolder work;
    succeed({{"cpack", "--config", buildFolder() / "CPackConfig.cmake", "-B", work / "deb"}});
    for (const auto& entry : fs::directory_iterator(work / "deb")) {
        if (entry.path().extension() == ".deb") succeed({{"dpkg-deb", "-x", entry.path(), work / "root"}});
    }
    for (const auto& entry : fs::recursive_directory_iterator(work / "root/usr/share"))
        CHECK_FALSE(entry.is_symlink());
    const fs::path data = work / "root/usr/share/paneldrive";
    fs::rename(data / "panels/n150x6-l03.toml", data / "panels/only-here.toml");
    const std::string program = work / "root/usr/bin/paneldrive";
    CHECK_THAT(succeed({{program, "sim", "only-here", "--frames", "1"}, work.path()}).output,
               ContainsSubstring("PASS"));
    CHECK(run({{program, "sim", "n150x6-l03"}, work.path()}).status == 2);

    // As if it had been installed over a release that kept its PHYs one folder up.
    for (const char* family : {"ecp5", "ice40"}) {
        for (const fs::path& file : fs::directory_iterator(data / "rtl/phy" / family))
            writeFile(data / "rtl/phy" / file.filename(), "stale");
        succeed({{program, "export", "only-here", "--phy", family, "--ref-clock", "12", "-o", "out"},
                 work.path()});
    }
    CHECK(run({{"grep", "-rx", "stale", "out"}, work.path()}).status == 1);
}

TEST_CASE("The library takes parallel RGB and power pins, and refuses misuse") {
    SimulatedPanel panel("m150x3-t05");
    panel.allowPartial();
    panel.expectPattern("white");
    panel.power(0, false, false);
    panel.power(1'000'000'000, true, false);
    std::int64_t ps = 21'000'000'000;
    for (int half = 0; half < 2 * 672 * 4; ++half, ps += 15'385) {
        const bool de = half / 2 % 672 >= 160;
        panel.ttl(ps, half % 2 == 0, de, false, false, de ? 0xFFFFFFFFF : 0);
    }
    CHECK_THROWS_WITH(panel.ttl(0, false, false, false, false, 0), ContainsSubstring("time goes back"));
    CHECK_THROWS_WITH(panel.lvds(ps, 0, 0), ContainsSubstring("parallel RGB link"));
    CHECK_THROWS_WITH(panel.allowPartial(), ContainsSubstring("before giving the first pins"));
    CHECK(panel.passed());
    const auto measured = nlohmann::json::parse(panel.json())["results"][0]["measured"];
    CHECK(measured["power_ms"]["t2"] == 20.0);
    CHECK(measured["pixels_compared"] >= 3 * 1024);
    CHECK_THROWS_WITH(panel.power(ps, true, true), ContainsSubstring("has ended"));
    CHECK_THROWS_WITH(SimulatedPanel("n150x6"),
                      ContainsSubstring("unknown panel") && ContainsSubstring("n150x6-l03"));
}

TEST_CASE("The library takes a panel's enable pin, before or after the other power pins") {
    const bool enableFirst = GENERATE(false, true);
    const auto reportWithDispAt = [&](int clock) {
        SimulatedPanel panel("sipeed-4.3");
        panel.allowPartial();
        if (enableFirst) panel.enable(0, false);
        panel.power(0, false, false);
        panel.enable(0, false);
        panel.power(1'000'000'000, true, false);
        std::int64_t ps = 21'000'000'000;
        for (int half = 0; half < 2 * 100'000; ++half, ps += 55'556) {
            panel.ttl(ps, half % 2 == 0, false, true, true, 0);
            panel.enable(ps, half / 2 >= clock);
        }
        return panel.report();
    };
    CHECK_THAT(reportWithDispAt(89'000),
               ContainsSubstring("power.enable_on: signals on to DISP high is 9.889"));
    CHECK_THAT(reportWithDispAt(91'000),
               ContainsSubstring("10.111") && !ContainsSubstring("power.enable_on"));
    CHECK_THROWS_WITH(SimulatedPanel("m150x3-t05").enable(0, false),
                      ContainsSubstring("no DISP or reset pin"));
}

TEST_CASE("The library fails a link that dies, and keeps the picture that it was given") {
    const ScratchFolder folder;
    const std::string wanted = folder / "wanted.png";
    SimulatedPanel("m150x3-t05").savePng(wanted);  // black
    SimulatedPanel panel("m150x3-t05");
    panel.allowPartial();
    panel.expectPng(wanted);
    std::int64_t ps = 0;
    for (int half = 0; half < 2 * 672 * 4; ++half, ps += 15'385)
        panel.ttl(ps, half % 2 == 0, half / 2 % 672 >= 160, false, false, 0);
    const bool dies = GENERATE(false, true);
    if (dies) panel.ttl(ps + 1'000'000'000, false, true, false, false, 0);
    CHECK(panel.passed() == !dies);
    CHECK_THROWS_WITH(panel.savePng(folder / "./wanted.png"), ContainsSubstring("it is also an input"));
}

}  // namespace
}  // namespace paneldrive::test
