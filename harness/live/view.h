#pragma once

#include <optional>

#include "picture/image.h"

namespace paneldrive {

struct Size {
    int width = 0, height = 0;

    bool operator==(const Size&) const = default;
};

struct Point {
    int x = 0, y = 0;

    bool operator==(const Point&) const = default;
};

/// Which part of a picture an area of the window shows, and how large. Pixels are never blended.
class View {
public:
    explicit View(Size picture) : picture_(picture) {}

    void setArea(Size area) { area_ = area; }
    /// Shows the whole picture, at the largest whole zoom that fits, or smaller than it is.
    void fit() { zoom_.reset(); }
    /// Doubles the zoom, or halves it, and keeps what is at `fixed` there.
    void zoom(bool in, Point fixed);
    void pan(Point by);

    [[nodiscard]] double scale() const;
    /// The picture's pixel that is drawn at `place`, if one is.
    [[nodiscard]] std::optional<Point> pixelAt(Point place) const;
    /// Fills the area, which is the top of `window`.
    void draw(const Image& picture, Image& window) const;

private:
    [[nodiscard]] double fittingScale() const;
    /// Where the picture's corner lies in the area.
    [[nodiscard]] Point corner() const;

    Size picture_, area_;
    std::optional<double> zoom_;
    Point wantedCorner_;
};

}  // namespace paneldrive
