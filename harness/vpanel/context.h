#pragma once

#include <vector>

#include "vpanel/expectations.h"
#include "vpanel/limit_checks.h"
#include "vpanel/word_layout.h"

namespace paneldrive {

/// The raster that the virtual panel looks for, in link clocks and lines.
struct Geometry {
    Geometry(const Mode& mode, int pixelsPerClock)
        : channels(pixelsPerClock),
          width(mode.hactive),
          height(mode.vactive),
          activeClocks(mode.hactive / channels),
          lineClocks(mode.htotal() / channels),
          frameClocks(std::int64_t{lineClocks} * mode.vtotal()) {}

    /// Those of the lines that hold no pixels.
    [[nodiscard]] std::int64_t blankClocks() const { return frameClocks - std::int64_t{lineClocks} * height; }

    int channels, width, height, activeClocks, lineClocks;
    std::int64_t frameClocks;
};

/// What the virtual panel knows before the first sample. Its stages share it, so it must outlive them.
struct Context {
    Panel panel;
    Expectations expectations;

    const Picture* picture = expectations.picture.get();
    int picturePeriod = picture ? picture->period() : 1;
    Mode mode = expectations.driven.value_or(panel.mode);
    Geometry geometry{mode, panel.link.channels};
    LimitChecks checks = limitChecksFor(panel, expectations);
    WordLayout layout{panel.link};
    std::vector<WordLayout> lvdsLayouts{WordLayout({Mapping::Jeida18, geometry.channels}),
                                        WordLayout({Mapping::Jeida24, geometry.channels}),
                                        WordLayout({Mapping::Vesa24, geometry.channels})};

    void expect(std::shared_ptr<const Picture> next) {
        expectations.picture = std::move(next);
        picture = expectations.picture.get();
        picturePeriod = picture ? picture->period() : 1;
    }

    [[nodiscard]] bool hasEnable() const {
        return panel.power.enablePin != EnablePin::None && expectations.has(pin::enable);
    }

    /// The layout of a design that sends `mapping`, rightly or not.
    [[nodiscard]] const WordLayout& layoutOf(Mapping mapping) const {
        return mapping == panel.link.mapping ? layout : lvdsLayouts.at(static_cast<std::size_t>(mapping));
    }
};

}  // namespace paneldrive
