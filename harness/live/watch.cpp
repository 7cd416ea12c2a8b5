#include "live/watch.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <thread>

#include "base/leftovers.h"
#include "base/text.h"
#include "live/status_bar.h"
#include "live/window.h"

namespace paneldrive {
namespace {

/// The keyboard's keys for each of `keyNames`.
const std::array<std::vector<int>, keyNames.size()> keyboard{{{sdl::key::up},
                                                              {sdl::key::down},
                                                              {sdl::key::left},
                                                              {sdl::key::right},
                                                              {'z', ' '},
                                                              {'x'},
                                                              {'\b'},
                                                              {'\r'}}};

/// A small panel is enlarged, and a large one is made to fit the desktop.
Size firstSize(Size picture, Size desktop) {
    constexpr double leastWidth = 640;
    constexpr int frame = 32;  // what the desktop puts around a window
    const double scale =
        std::min({std::ceil(leastWidth / picture.width), double(desktop.width - frame) / picture.width,
                  double(desktop.height - frame - statusBarHeight(desktop.width)) / picture.height});
    const auto scaled = [&](int pixels) { return int(pixels * (scale < 1 ? scale : std::floor(scale))); };
    const int width = std::max(scaled(picture.width), int(leastWidth));
    return {width, std::max(scaled(picture.height), 1) + statusBarHeight(width)};
}

/// Joins the window to the run.
class Viewer {
public:
    Viewer(Window& window, LiveRun& run, Size picture, const std::string& panel)
        : window_(&window), run_(&run), view_(picture), name_("paneldrive " + oneLine(panel)) {}

    void showUntilClosed() {
        constexpr std::chrono::milliseconds pollInterval{4};
        const StopRequest interrupt;
        for (LiveStatus shown; !closed_ && !shown.ended && !StopRequest::made();) {
            std::this_thread::sleep_for(pollInterval);
            bool touched = false;
            while (const auto event = window_->nextEvent()) {
                take(*event);
                touched = true;
            }
            if (const LiveStatus status = run_->status(); touched || status != shown) draw(shown = status);
        }
    }

private:
    void take(const sdl::Event& event) {
        using enum sdl::EventType;
        if (event.type == Quit) closed_ = true;
        if (event.type == Window && event.windowChange == sdl::pointerLeft) pointer_.reset();
        if (event.type == MouseWheel && event.wheel.y != 0) zoom(event.wheel.y > 0);
        if (event.type == MouseMotion) {
            pointer_ = {event.motion.x, event.motion.y};
            if ((event.motion.buttons & sdl::leftButton) != 0) view_.pan({event.motion.dx, event.motion.dy});
        }
        if (event.type == KeyDown) command(event.key.code, event.key.repeat != 0);
        if (event.type == KeyDown || event.type == KeyUp) press(event.key.code, event.type == KeyDown);
    }

    void command(int key, bool repeated) {
        if (key == sdl::key::escape || key == 'q') closed_ = true;
        if (key == 'p' && !repeated) run_->togglePause();
        if (key == 'n') run_->step(repeated);
        if (key == '+' || key == '=' || key == sdl::key::keypadPlus) zoom(true);
        if (key == '-' || key == sdl::key::keypadMinus) zoom(false);
        if (key == '0' || key == sdl::key::keypadZero) view_.fit();
    }

    void press(int key, bool down) {
        if (down) {
            down_.insert(key);
        } else {
            down_.erase(key);
        }
        unsigned bits = 0;
        for (std::size_t bit = 0; bit < keyboard.size(); ++bit) {
            for (const int code : keyboard.at(bit)) bits |= unsigned(down_.contains(code)) << bit;
        }
        run_->hold(static_cast<KeyBits>(bits));
    }

    void zoom(bool in) { view_.zoom(in, pointer_.value_or(Point{canvas_.width / 2, canvas_.height / 2})); }

    void draw(const LiveStatus& status) {
        const Size size = window_->size();
        if (size != Size{canvas_.width, canvas_.height}) canvas_ = Image(size.width, size.height);
        view_.setArea({size.width, std::max(size.height - statusBarHeight(size.width), 0)});
        view_.draw(*status.picture, canvas_);
        std::string pointed = view_.scale() == 1 ? "" : fmt::format("x{:.2g} ", view_.scale());
        if (const auto pixel = pointer_ ? view_.pixelAt(*pointer_) : std::nullopt)
            pointed +=
                fmt::format("({}, {}) #{:06x}", pixel->x, pixel->y, status.picture->row(pixel->y)[pixel->x]);
        drawStatus(status, pointed, canvas_);
        window_->show(canvas_,
                      std::string(trimmed(fmt::format("{}: {} {}", name_, summaryOf(status), pointed))));
    }

    Window* window_;
    LiveRun* run_;
    View view_;
    std::string name_;
    Image canvas_;
    std::optional<Point> pointer_;
    std::set<int> down_;
    bool closed_ = false;
};

}  // namespace

Result watchInWindow(const Simulation& simulation, const LiveOptions& options) {
    const Mode mode = simulation.driven().mode;
    const Size picture{mode.hactive, mode.vactive};
    Window window;
    LiveRun run(simulation, options);
    window.open(firstSize(picture, window.desktop()));
    Viewer(window, run, picture, simulation.panel().id).showUntilClosed();
    return run.close();
}

}  // namespace paneldrive
