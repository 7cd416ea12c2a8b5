#include "live/view.h"

#include <rapidcheck.h>

#include <numeric>

#include "live/status_bar.h"
#include "support/catch.h"

namespace paneldrive::test {
namespace {

TEST_CASE("The pixel that is named is the one drawn under the pointer, and a zoom keeps it there") {
    CHECK(rc::check([] {
        const auto upTo = [](int most) { return *rc::gen::resize(100, rc::gen::inRange(1, most + 1)); };
        Image picture(upTo(90), upTo(60));
        std::iota(picture.pixels.begin(), picture.pixels.end(), 1U << 24);  // no colour has this bit
        Image window(upTo(120), upTo(80));
        View view({picture.width, picture.height});
        view.setArea({window.width, window.height});
        for (int move = 0; move < 8; ++move) {
            view.draw(picture, window);
            const Point pointer{upTo(window.width) - 1, upTo(window.height) - 1};
            const std::optional<Point> pixel = view.pixelAt(pointer);
            const Rgb drawn = window.row(pointer.y)[pointer.x];
            RC_ASSERT((pixel ? drawn == picture.row(pixel->y)[pixel->x] : drawn >> 24 == 0));

            const bool fills = view.scale() >= 1 && view.pixelAt({0, 0}) &&
                               view.pixelAt({window.width - 1, window.height - 1});
            const bool in = upTo(3) != 1;
            view.zoom(in, pointer);
            RC_ASSERT((!fills || !in || view.pixelAt(pointer) == pixel));
            view.pan({upTo(41) - 21, upTo(41) - 21});
        }
    }));
}

TEST_CASE("A view fits the picture at a whole zoom, and cannot be dragged off it") {
    View view({100, 50});
    view.setArea({350, 350});
    CHECK(view.scale() == 3);
    view.zoom(false, {});
    CHECK(view.scale() == 3);
    for (int times = 0; times < 9; ++times) view.zoom(true, {});
    CHECK(view.scale() == 64);
    view.pan({-99999, -99999});
    CHECK((view.pixelAt({349, 349}) == Point{99, 49}));
    view.fit();
    view.setArea({50, 350});
    CHECK(view.scale() == 0.5);
}

TEST_CASE("An error hides at most a third of the picture, in a window of any size") {
    const LiveStatus status{.verdict = LiveStatus::Verdict::Pass,
                            .error = "\u00e9\t" + std::string(9000, 'x')};
    CHECK(summaryOf(status) == "ERROR, 0 frames, starting");
    for (const int side : {1, 9, 40, 300, 900}) {
        Image window(side, side);
        drawStatus(status, "", window);
        const int clear = side < 300 ? 0 : (side - statusBarHeight(side)) * 2 / 3 - 4;
        CHECK(std::count(window.pixels.begin(), window.pixels.begin() + clear * side, 0) == clear * side);
        CHECK(window.pixels.back() != 0);
    }
}

}  // namespace
}  // namespace paneldrive::test
