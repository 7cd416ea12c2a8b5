#pragma once

#include <array>
#include <optional>
#include <span>

#include "vpanel/context.h"
#include "vpanel/scoreboard.h"

namespace paneldrive {

/// Remembers X and Z on the pins of which no word tells: the power pins, and a clock that has stopped.
class UnknownWatch {
public:
    explicit UnknownWatch(const Context& context);

    void watch(std::span<const PinSample> samples, const PinSummary& summary);
    /// The clock did not run from `since` on. Breaks data.unknown if that may be why.
    void checkClock(Ps since, Scoreboard& scoreboard) const;
    /// The design's reset has ended by its first active line, and was over when it switched the supply on.
    void checkPower(std::optional<Ps> firstLine, std::optional<Ps> firstSupplyOn,
                    Scoreboard& scoreboard) const;

private:
    struct Pin {
        std::uint64_t mask;
        const char* name;
        Ps from = -1, until = -1;  ///< The latest time in which it was X or Z.
        bool relapsed = false;     ///< That was not the first.
    };

    static void breach(const Pin& pin, Scoreboard& scoreboard);

    const Context* context_;
    std::array<Pin, 5> pins_;
    std::uint64_t watched_ = 0, unknown_ = 0;
};

}  // namespace paneldrive
