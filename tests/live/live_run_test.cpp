// A live run, without its window.
#include "live/live_run.h"

#include <set>

#include "base/text.h"
#include "live/probe_source.h"

namespace paneldrive::test {
namespace {

Simulation probeSimulation(const ProbeFolder& folder, SimOptions options) {
    options.source = findUserSource({folder / "probe.v"}, "", -1);
    return {loadPanel(folder / "small.toml"), options};
}

struct Live {
    explicit Live(const ProbeFolder& folder, const SimOptions& options = {.frames = 0})
        : run(probeSimulation(folder, options),
              {{},
               [&folder, options] { return probeSimulation(folder, options); },
               [this](const std::string& error) { announced += error; }}) {}

    [[nodiscard]] Rgb corner() const { return run.status().picture->pixels.front(); }

    /// Shows one more frame, and waits there.
    Rgb step() {
        const std::int64_t before = run.status().frames;
        run.step();
        REQUIRE(eventually([&] { return run.status().frames > before; }));
        return corner();
    }

    /// Pauses at the end of a frame.
    void settle() {
        run.step();
        for (std::int64_t seen = 0; seen == 0 || seen != run.status().frames;) {
            seen = run.status().frames;
            std::this_thread::sleep_for(std::chrono::milliseconds(300));
        }
    }

    std::string announced;  // read it only after close()
    LiveRun run;
};

TEST_CASE("A live run is never faster than the panel") {
    const ProbeFolder folder;
    const Simulation simulation(loadPanel(folder / "small.toml"), {.frames = 30, .wordLevel = true});
    const auto start = std::chrono::steady_clock::now();
    LiveRun run(simulation, {});
    REQUIRE(eventually([&] { return run.status().ended; }));
    CHECK(std::chrono::steady_clock::now() - start >= 30 * std::chrono::milliseconds(20));
    CHECK((run.status().framesPerSecond > 0 && run.status().framesPerSecond < 50.1));
    CHECK(run.status().verdict == LiveStatus::Verdict::Pass);
    const Result result = run.close();
    CHECK(result.passed());
    CHECK(result.measured.pixelsCompared == 30 * 96 * 12);
}

TEST_CASE("The verdict so far names a fault") {
    const ProbeFolder folder;
    const Panel panel = loadPanel(folder / "small.toml");
    LiveRun run(Simulation(panel, {.frames = 0, .fault = Fault::LanesSwapped}), {});
    REQUIRE(eventually([&] { return run.status().verdict != LiveStatus::Verdict::None; }));
    CHECK(run.status().verdict == LiveStatus::Verdict::Fail);
    CHECK_THAT(run.status().finding, ContainsSubstring("lanes_swapped"));
    CHECK(run.close().broke(Rule::PixelMismatch));
}

TEST_CASE("A run that is closed before its first frame is whole does not pass") {
    const ProbeFolder folder;
    folder.edit("endmodule", R"(
    always @(posedge clk) if (!rst && i_x == 0 && i_y < 12) $system("sleep 0.3");
endmodule)");
    Live live(folder);
    REQUIRE(eventually([&] { return std::ranges::count(live.run.status().picture->pixels, 95) != 0; }));
    const Result cut = live.run.close();
    CHECK(cut.measured.frames == 0);
    CHECK(cut.broke(Rule::FrameIncomplete));
}

TEST_CASE("A step shows the next frame, with the keys that were held or tapped before it") {
    const ProbeFolder folder;
    Live live(folder);
    live.settle();
    const Rgb first = live.corner();
    CHECK(live.step() == first + 0x100);
    // The panel knows that a frame is whole as the next one starts, and that one has its keys already.
    live.run.hold(0x81);
    live.run.hold(0x01);
    CHECK(live.step() >> 16 == 0);
    CHECK(live.step() >> 16 == 0x81);
    CHECK(live.step() >> 16 == 0x01);
    live.run.togglePause();
    CHECK(eventually([&] { return live.corner() >> 8 > (0x100 | first >> 8) + 5; }));
    CHECK(live.run.close().passed());
}

TEST_CASE("A save restarts the design, and one that does not compile leaves the old one running") {
    const ProbeFolder folder;
    Live live(folder);
    folder.edit("BLUE = 0", "BLUE = ");
    REQUIRE(eventually([&] { return !live.run.status().error.empty(); }));
    CHECK_THAT(live.run.status().error, ContainsSubstring("probe.v:3"));
    live.settle();
    CHECK((live.step() & 0xFF) == 0);

    writeFile(folder / "blue.vh", "7");
    folder.edit("BLUE = 0", "BLUE =\n`include \"blue.vh\"\n");
    REQUIRE(eventually([&] { return live.corner() == 7; }));  // its first frame, although it is paused
    CHECK(live.run.status().error.empty());
    writeFile(folder / "blue.vh", "0");
    REQUIRE(eventually([&] { return live.corner() == 0; }));

    fs::remove(folder / "probe.v");
    REQUIRE(eventually([&] { return !live.run.status().error.empty(); }));
    const Result result = live.run.close();
    CHECK(result.measured.frames == 1);
    CHECK_THAT(joined(result.warnings), ContainsSubstring("the result of an earlier one"));
    CHECK_THAT(live.announced, ContainsSubstring("probe.v:3"));
}

TEST_CASE("A file that was saved while it was first being read counts as saved") {
    const ProbeFolder folder;
    const auto written = fs::last_write_time(folder / "probe.v");
    CHECK(FileWatch({folder / "probe.v"}, written - std::chrono::seconds(1)).saved());
    CHECK_FALSE(FileWatch({folder / "probe.v"}, written).saved());
}

TEST_CASE("A slow design is drawn line by line, and one that stops itself waits for the next save") {
    const ProbeFolder folder;
    folder.edit("endmodule", R"(
    always @(posedge clk) if (!rst && i_x == 0 && i_y < 12) $system("sleep 0.1");
    always @(posedge clk) if (!rst && i_x == 50 && i_y == 11) $finish;
endmodule)");
    Live live(folder);
    std::set<std::ptrdiff_t> linesSeen;
    REQUIRE(eventually([&] {
        const LiveStatus status = live.run.status();
        linesSeen.insert(std::ranges::count(status.picture->pixels, 95));
        return !status.error.empty();
    }));
    CHECK(linesSeen.size() > 3);
    CHECK(live.run.status().frames == 0);
    CHECK_THAT(live.run.status().error, ContainsSubstring("$finish"));

    if (GENERATE(false, true)) {
        CHECK_THROWS_WITH(live.run.close(), ContainsSubstring("$finish"));
        return;
    }
    writeFile(folder / "probe.v", probeSource);
    REQUIRE(eventually([&] { return live.run.status().frames != 0; }));
    CHECK(live.run.close().passed());
}

}  // namespace
}  // namespace paneldrive::test
