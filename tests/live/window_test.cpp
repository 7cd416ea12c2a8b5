// The window itself, on an X server of the test's own.
#include <algorithm>
#include <csignal>

#include "base/lists.h"
#include "base/text.h"
#include "live/probe_source.h"
#include "picture/png.h"

namespace paneldrive::test {
namespace {

class Desktop {
public:
    Desktop() {
        for (char digit = 0; server_.read({&digit, 1}) == 1 && digit != '\n';) display_ += digit;
        REQUIRE(display_.size() > 1);
    }

    /// Starts `sim --watch`, and gives its window the keyboard.
    void watch(const ProbeFolder& folder, const std::string& options, const std::string& preload = "") {
        std::vector<std::string> command{"LD_PRELOAD=" + preload, buildFolder() / "paneldrive"};
        append(command, splitAtBlanks("sim small.toml --source probe.v --watch " + options));
        program_.emplace(on(command, "env", folder.path()), Process::Pipe::ToTool);
        REQUIRE(eventually([&] {
            window_ = trimmed(run(on({"search", "--onlyvisible", "--name", "paneldrive small"})).output);
            return !window_.empty();
        }));
        act("windowfocus --sync " + window_);
    }

    void act(const std::string& commands) const { succeed(on(splitAtBlanks(commands))); }
    void point(int x, int y) const { act(fmt::format("mousemove --window {} {} {}", window_, x, y)); }
    [[nodiscard]] std::string title() const { return succeed(on({"getwindowname", window_})).output; }
    [[nodiscard]] bool says(const std::string& text) const {
        return eventually([&] { return contains(title(), text); });
    }
    [[nodiscard]] int pid() const { return std::stoi(succeed(on({"getwindowpid", window_})).output); }

    [[nodiscard]] Image screenshot() const {
        const ScratchFolder folder;
        succeed({{"ffmpeg", "-f", "x11grab", "-draw_mouse", "0", "-window_id", window_, "-i", display_,
                  "-frames:v", "1", folder / "shot.png"}});
        return readPng(folder / "shot.png");
    }

    [[nodiscard]] Finished finish() { return program_.value().finish(); }

private:
    [[nodiscard]] Invocation on(std::vector<std::string> arguments, const std::string& program = "xdotool",
                                const fs::path& folder = {}) const {
        arguments.insert(arguments.begin(), {"env", "DISPLAY=" + display_, "SDL_VIDEODRIVER=x11", program});
        return {arguments, folder};
    }

    Process server_{{splitAtBlanks("Xvfb -displayfd 1 -nolisten tcp -noreset -screen 0 1024x768x24")},
                    Process::Pipe::FromTool};
    std::string display_ = ":", window_;
    std::optional<Process> program_;
};

TEST_CASE("The window shows the design, takes its keys, pauses, steps and zooms, and reports as it closes") {
    const ProbeFolder folder;
    Desktop desktop;
    desktop.watch(folder, "--png last.png");
    REQUIRE(desktop.says("PASS so far"));
    CHECK(desktop.says(" fps"));
    desktop.point(7 * 40 + 3, 7 * 5 + 3);
    REQUIRE(desktop.says("x7 (40, 5) #00"));
    unsigned keys = 0;
    for (const char* key : {"Up", "Down", "Left", "Right", "z", "x", "BackSpace", "Return"}) {
        desktop.act(fmt::format("keydown {}", key));
        keys = 2 * keys + 1;
        REQUIRE(desktop.says(fmt::format("#{:02x}", keys)));
    }
    desktop.act("keyup Up keyup Down keyup Right keyup z keyup x keyup BackSpace keyup Return");
    REQUIRE(desktop.says("#04"));

    desktop.act("key p");
    REQUIRE(desktop.says("paused"));
    std::string paused;
    do {
        paused = desktop.title();
        desktop.act("sleep 0.3");
    } while (paused != desktop.title());
    const int frames = std::stoi(split(paused, ',').at(1)) + 2;
    desktop.act("key n key n");
    REQUIRE(desktop.says(fmt::format("{} frames, paused", frames)));
    const Rgb first = 0x040000 | (frames - 1) % 256 << 8;
    const Image shot = desktop.screenshot();
    REQUIRE(shot.width == 7 * 96);
    for (int x = 0; x < shot.width; ++x) REQUIRE(shot.row(7 * 12 - 1)[x] == first + x / 7);
    CHECK(isAmong(0x60E060, shot.pixels));  // the verdict's ink

    desktop.act("key equal key equal");
    REQUIRE(desktop.says("x16 (40, 5)"));
    CHECK(std::ranges::count(desktop.screenshot().row(0), first + 40) == 16);
    desktop.act("mousedown 1 mousemove_relative 32 0 mouseup 1 click 5");
    REQUIRE(desktop.says("x8 (40, 5)"));
    desktop.act("key 0");
    REQUIRE(desktop.says("x7"));

    folder.edit("BLUE = 0", "BLUE = ");
    REQUIRE(desktop.says("ERROR"));
    const Image broken = desktop.screenshot();
    CHECK(broken.pixels.front() == first);
    CHECK(isAmong(0x500000, broken.pixels));

    desktop.act("key Escape");
    const Finished finished = desktop.finish();
    INFO(finished.errors);
    CHECK(finished.status == 0);
    CHECK_THAT(finished.output, ContainsSubstring(fmt::format("small: PASS\n  {} whole frames", frames)));
    CHECK_THAT(finished.errors, ContainsSubstring("probe.v:3"));
    CHECK(readPng(folder / "last.png").pixels.front() == first);
}

TEST_CASE("Ctrl-C closes the window, with the report and the recording") {
    const ProbeFolder folder;
    Desktop desktop;
    desktop.watch(folder, "--fault clock_inverted --record seen.gif");
    REQUIRE(desktop.says("FAIL"));
    REQUIRE(kill(desktop.pid(), SIGINT) == 0);
    const Finished finished = desktop.finish();
    CHECK(finished.status == 1);
    CHECK_THAT(finished.output, ContainsSubstring("the clock lane is inverted"));
    CHECK(readFile(folder / "seen.gif", 1 << 28).starts_with("GIF89a"));
}

TEST_CASE("Esc gives the report, however late the X server gets a request") {
    const ProbeFolder folder;
    writeFile(folder / "late.cpp", "extern \"C\" int XFlush(void*) { return 1; }\n");
    succeed({splitAtBlanks("c++ -shared -fPIC late.cpp -o late.so"), folder.path()});
    Desktop desktop;
    desktop.watch(folder, "", folder / "late.so");
    REQUIRE(desktop.says("PASS so far"));
    desktop.act("key p");
    REQUIRE(desktop.says("paused"));
    desktop.act("sleep 0.1 key Escape");
    const Finished finished = desktop.finish();
    INFO(finished.errors);
    CHECK(finished.status == 0);
    CHECK_THAT(finished.output, ContainsSubstring("small: PASS"));
}

TEST_CASE("With no display or no SDL, only --watch fails, and says what to install") {
    const ProbeFolder folder;
    writeFile(folder / "libSDL2-2.0.so.0", "");
    const auto [setting, advice] =
        GENERATE(table<std::string, std::string>({{"A=", "xvfb"}, {"LD_LIBRARY_PATH=.", "libsdl2-2.0-0"}}));
    std::vector<std::string> command{"env", "-i", setting, buildFolder() / "paneldrive", "sim", "small.toml"};
    succeed({command, folder.path()});
    command.emplace_back("--watch");
    const Finished finished = run({command, folder.path()});
    CHECK(finished.status == 2);
    CHECK_THAT(finished.errors, ContainsSubstring(advice));
    CHECK(finished.output.empty());
}

}  // namespace
}  // namespace paneldrive::test
