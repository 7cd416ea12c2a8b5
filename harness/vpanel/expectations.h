#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "picture/picture.h"
#include "spec/panel.h"
#include "spec/pins.h"

namespace paneldrive {

/// What is known of a capture, apart from its pins.
struct Expectations {
    std::shared_ptr<const Picture> picture = {};  ///< Null: pixels are not checked.
    /// If the picture changes, this gives each whole frame's, or that of a part which lacks its top.
    /// `picture` is then the first.
    std::function<std::shared_ptr<const Picture>(std::optional<std::int64_t> frame)> pictureOf = {};
    /// The mode that was driven: totals, syncs and the count of frames must follow it exactly.
    std::optional<Mode> driven = {};
    /// With `driven`: the design is not our core, so it may number frames as it likes.
    bool foreign = false;
    bool hPolarityStated = true, vPolarityStated = true;  ///< By `driven`: a modeline need not state them.
    std::uint64_t pairs = 0;                              ///< The LVDS pins whose N wires are present too.
    /// Rules that need an absent pin are not checked. An absent pin of `ttl_data` is one that a board ties:
    /// it is compared with the picture all the same, but is not expected to move.
    std::uint64_t pinsPresent = ~0ULL;
    Ps resolution = 1;            ///< Edge times may be rounded to this.
    bool partial = false;         ///< Check what there is, without asking for a whole frame.
    bool offersPartial = true;    ///< Messages may advise --partial.
    std::int64_t frameLimit = 0;  ///< Check no more frames than this, if not 0.
    FrameSink onFrame = {};       ///< Who else wants the frames, if anyone.

    /// Someone else's design means to send this.
    void drive(const Mode& mode, bool hStated, bool vStated) {
        driven = mode;
        hPolarityStated = hStated;
        vPolarityStated = vStated;
    }

    [[nodiscard]] bool ourCore() const { return driven && !foreign; }
    [[nodiscard]] bool has(std::uint64_t pins) const { return (pinsPresent & pins) == pins; }
};

}  // namespace paneldrive
