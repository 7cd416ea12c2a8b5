#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "spec/panel.h"
#include "spec/span.h"

namespace paneldrive {

/// What is still open of a line, in link clocks, or of a frame, in lines.
struct AxisSpans {
    /// From the one whose typical value is trusted most. Datasheets differ most in what a back porch covers.
    enum Length { Total, Blank, SyncPlusBack, Front, Sync, Back };
    using Keys = std::array<Range Limits::*, 6>;
    static constexpr Keys line{&Limits::hTotal, &Limits::hBlank, &Limits::hSyncPlusBack,
                               &Limits::hFront, &Limits::hSync,  &Limits::hBack};
    static constexpr Keys frame{&Limits::vTotal, &Limits::vBlank, &Limits::vSyncPlusBack,
                                &Limits::vFront, &Limits::vSync,  &Limits::vBack};

    const Keys* keys;
    int active;
    std::array<Span, 6> spans;
};

/// A range in which one timing value must lie, in the units of [limits].
struct Demand {
    Range Limits::*value;
    Range range;
    std::string key;   ///< Where the file makes it.
    std::string text;  ///< What a message calls it.
};
using Demands = std::vector<Demand>;

/// Exactly the values that each length of `keys` can still take.
[[nodiscard]] AxisSpans spansOf(const Panel& panel, const AxisSpans::Keys& keys, const Demands& demands);

/// A mode of the panel's size that meets every demand. Where they leave a choice, it comes near the panel's
/// typical values, or else near the usual proportions at 60 Hz.
[[nodiscard]] std::optional<Mode> searchMode(const Panel& panel, const Demands& demands);

}  // namespace paneldrive
