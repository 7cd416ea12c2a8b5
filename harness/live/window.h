#pragma once

#include <optional>
#include <string>

#include "live/sdl.h"
#include "live/view.h"
#include "picture/image.h"

namespace paneldrive {

/// One window on the user's desktop. It belongs to the main thread.
class Window {
public:
    /// Shows nothing yet. Throws an Error if there is no SDL2, or no display.
    Window();
    Window(Window&&) = delete;
    ~Window();

    [[nodiscard]] Size desktop() const;
    void open(Size size);
    /// The user may change it.
    [[nodiscard]] Size size() const;
    /// `image` has the size().
    void show(const Image& image, const std::string& title);
    /// Does not wait.
    [[nodiscard]] std::optional<sdl::Event> nextEvent() const;

private:
    [[nodiscard]] sdl::Surface& surface() const;

    sdl::Library sdl_ = sdl::load();
    sdl::Window* window_ = nullptr;
    std::string title_;
};

}  // namespace paneldrive
