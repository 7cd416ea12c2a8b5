#include "live/view.h"

#include <algorithm>
#include <cmath>

namespace paneldrive {
namespace {

constexpr double mostZoom = 64;
constexpr Rgb surround = 0x303030;

/// Along one axis. It is -1 outside the picture.
int pixelOf(int place, int corner, double scale, int pixels) {
    const double pixel = (place - corner + 0.5) / scale;
    return pixel >= 0 && pixel < pixels ? int(pixel) : -1;
}

}  // namespace

double View::fittingScale() const {
    const double most = std::min(double(std::max(area_.width, 1)) / picture_.width,
                                 double(std::max(area_.height, 1)) / picture_.height);
    return most < 1 ? most : std::min(std::floor(most), mostZoom);
}

double View::scale() const { return zoom_.value_or(fittingScale()); }

Point View::corner() const {
    const auto along = [&](int wanted, int pixels, int room) {
        const int spare = room - int(std::lround(pixels * scale()));
        return spare >= 0 ? spare / 2 : std::clamp(wanted, spare, 0);
    };
    return {along(wantedCorner_.x, picture_.width, area_.width),
            along(wantedCorner_.y, picture_.height, area_.height)};
}

void View::zoom(bool in, Point fixed) {
    const double before = scale();
    const Point from = corner();
    const double power = in ? std::floor(std::log2(before)) + 1 : std::ceil(std::log2(before)) - 1;
    zoom_ = std::min(std::exp2(power), mostZoom);
    if (*zoom_ <= fittingScale()) fit();
    const auto along = [&](int place, int corner) {
        return int(std::lround(place + 0.5 - (place + 0.5 - corner) * scale() / before));
    };
    wantedCorner_ = {along(fixed.x, from.x), along(fixed.y, from.y)};
}

void View::pan(Point by) { wantedCorner_ = {corner().x + by.x, corner().y + by.y}; }

std::optional<Point> View::pixelAt(Point place) const {
    if (place.x < 0 || place.y < 0 || place.x >= area_.width || place.y >= area_.height) return std::nullopt;
    const Point pixel{pixelOf(place.x, corner().x, scale(), picture_.width),
                      pixelOf(place.y, corner().y, scale(), picture_.height)};
    return pixel.x < 0 || pixel.y < 0 ? std::nullopt : std::optional(pixel);
}

void View::draw(const Image& picture, Image& window) const {
    const Point from = corner();
    const double factor = scale();
    std::vector<int> columns(area_.width);
    for (int x = 0; x < area_.width; ++x) columns[x] = pixelOf(x, from.x, factor, picture_.width);
    for (int y = 0; y < area_.height; ++y) {
        const std::span<Rgb> line = window.row(y);
        const int row = pixelOf(y, from.y, factor, picture_.height);
        if (row < 0) {
            std::ranges::fill(line, surround);
        } else if (factor == 1 && area_.width == picture_.width) {
            std::ranges::copy(picture.row(row), line.begin());
        } else {
            const Rgb* pixels = picture.row(row).data();
            std::ranges::transform(columns, line.begin(),
                                   [=](int x) { return x < 0 ? surround : pixels[x]; });
        }
    }
}

}  // namespace paneldrive
