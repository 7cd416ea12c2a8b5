#include "picture/patterns.h"

#include <functional>

#include "base/lists.h"
#include "base/text.h"

namespace paneldrive {
namespace {

constexpr Rgb black = 0, red = 0xFF0000, green = 0x00FF00, blue = 0x0000FF;
constexpr Rgb yellow = red | green, cyan = green | blue, magenta = red | blue, white = red | cyan;

class Noise final : public Picture {
public:
    [[nodiscard]] int period() const override { return 256; }
    [[nodiscard]] bool revealsPlace() const override { return true; }
    void draw(int y, int frame, std::span<Rgb> line) const override {
        const auto origin = static_cast<std::uint32_t>(frame) << 24 | static_cast<std::uint32_t>(y) << 12;
        for (std::uint32_t x = 0; x < line.size(); ++x) {
            std::uint32_t hash = ((origin + x) ^ 0x9E3779B9U) * 1025;
            hash = (hash ^ hash >> 15) * 33;
            hash = (hash ^ hash >> 7) * 8193;
            hash = (hash ^ hash >> 11) * 9;
            line[x] = (hash ^ hash >> 16) & white;
        }
    }
};

class Drawn final : public Picture {
public:
    explicit Drawn(std::function<Rgb(int, int)> colourAt) : colourAt_(std::move(colourAt)) {}
    void draw(int y, int /*frame*/, std::span<Rgb> line) const override {
        for (int x = 0; x < std::ssize(line); ++x) line[x] = colourAt_(x, y);
    }

private:
    std::function<Rgb(int, int)> colourAt_;
};

Rgb border(int x, int y, int width, int height) {
    constexpr int corner = 8;
    if (x == 0 || y == 0 || x == width - 1 || y == height - 1) return white;
    const auto marked = [&](Rgb left, Rgb right) {
        return x < corner ? left : x >= width - corner ? right : black;
    };
    return y < corner ? marked(red, green) : y >= height - corner ? marked(blue, yellow) : black;
}

std::function<Rgb(int, int)> colourFunction(std::string_view name, int width, int height) {
    if (name == "border") return [=](int x, int y) { return border(x, y, width, height); };
    if (name == "stripes") return [](int x, int) { return x % 2 == 0 ? magenta : green; };
    if (name == "two-dot") return [](int x, int y) { return (x + y / 2) % 2 == 0 ? magenta : green; };
    if (name == "bars") {
        return [=](int x, int) {
            return std::array{white, yellow, cyan, green, magenta, red, blue, black}[x * 8 / width];
        };
    }
    if (name == "ramps") {
        return [=](int x, int y) {
            return widened(x * 64 / width * 0x040404) & std::array{red, green, blue, white}[y * 4 / height];
        };
    }
    if (name == "checker") {
        return [=](int x, int y) { return (x * 32 / width + y * 36 / height) % 2 == 0 ? white : black; };
    }
    if (name == "crosstalk") {
        return [=](int x, int y) {
            const auto middle = [](int at, int size) { return 4 * at >= size && 4 * at < 3 * size; };
            return middle(x, width) && middle(y, height) ? black : widened(32 * 0x040404);
        };
    }
    const Rgb solid =
        std::array{black, blue, green, cyan, red, magenta, yellow, white}.at(findPattern(name) - 8);
    return [=](int, int) { return solid; };
}

}  // namespace

int findPattern(std::string_view name) {
    const auto names = mapped(patterns, [](const PatternName& pattern) { return std::string(pattern.name); });
    return static_cast<int>(indexOfName("pattern", name, names));
}

std::shared_ptr<const Picture> patternPicture(int pattern, int width, int height) {
    const std::string_view name = patterns.at(pattern).name;
    if (name == "noise") return std::make_shared<Noise>();
    return std::make_shared<Drawn>(colourFunction(name, width, height));
}

}  // namespace paneldrive
