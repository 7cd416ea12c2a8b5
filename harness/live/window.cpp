#include "live/window.h"

#include <algorithm>
#include <cstdlib>

#include "base/error.h"
#include "base/lists.h"

namespace paneldrive {

Window::Window() {
    sdl_.SetHint("SDL_NO_SIGNAL_HANDLERS", "1");
    sdl_.SetHint("SDL_VIDEO_ALLOW_SCREENSAVER", "1");
    sdl_.SetHint("SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR", "0");
    const std::string driver = sdl_.Init(sdl::initVideo) == 0 ? sdl_.GetCurrentVideoDriver() : "";
    // With no display, SDL falls back on a driver that shows nothing.
    const bool unseen = isAmong(driver, std::array{"offscreen", "dummy", "evdev"});
    if (driver.empty() || (unseen && std::getenv("SDL_VIDEODRIVER") == nullptr)) {
        sdl_.Quit();
        throw Error(
            "--watch found no display: run it on a desktop, or under xvfb-run (on Debian, package xvfb). "
            "--record needs none");
    }
    // With no graphics card, OpenGL would take a core from the simulation.
    if (driver == "x11") sdl_.SetHint("SDL_FRAMEBUFFER_ACCELERATION", "0");
    sdl_.StopTextInput();  // or an input method would take the keys
}

Window::~Window() {
    if (window_ != nullptr) sdl_.DestroyWindow(window_);
    sdl_.Quit();
}

Size Window::desktop() const {
    sdl::Rect bounds{0, 0, 1280, 720};
    sdl_.GetDisplayUsableBounds(0, &bounds);
    return {bounds.width, bounds.height};
}

void Window::open(Size size) {
    window_ = sdl_.CreateWindow("paneldrive", sdl::anywhere, sdl::anywhere, size.width, size.height,
                                sdl::windowResizable);
    if (window_ == nullptr) throw Error("--watch cannot open a window: {}", sdl_.GetError());
}

sdl::Surface& Window::surface() const {
    sdl::Surface* const surface = sdl_.GetWindowSurface(window_);
    if (surface == nullptr) throw Error("--watch cannot draw in its window: {}", sdl_.GetError());
    return *surface;
}

Size Window::size() const { return {surface().width, surface().height}; }

void Window::show(const Image& image, const std::string& title) {
    const sdl::Surface& to = surface();
    sdl_.ConvertPixels(std::min(image.width, to.width), std::min(image.height, to.height), sdl::formatXrgb,
                       image.pixels.data(), image.width * int(sizeof(Rgb)), *to.format, to.pixels, to.pitch);
    sdl_.UpdateWindowSurface(window_);
    if (title != title_) sdl_.SetWindowTitle(window_, (title_ = title).c_str());
}

// SDL's own wait sends the window a message through a second connection to X. If that arrives once the window
// has closed, Xlib ends the program.
std::optional<sdl::Event> Window::nextEvent() const {
    alignas(8) sdl::Event event{};
    return sdl_.PollEvent(&event) != 0 ? std::optional(event) : std::nullopt;
}

}  // namespace paneldrive
