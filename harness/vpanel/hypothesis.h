#pragma once

#include <array>
#include <span>
#include <vector>

#include "spec/link.h"
#include "vpanel/result.h"
#include "vpanel/words.h"

namespace paneldrive {

/// How a transmitter may have cut its words wrongly.
struct Framing {
    std::array<int, 2> late = {};  ///< For each channel: slots by which its data lags its clock, -3 to 3.
    bool reversed = false;

    /// The word that was meant, from the one received and its neighbours. Undoes an inverted clock too.
    [[nodiscard]] Word undo(const Word* word, const Link& link) const;
    [[nodiscard]] std::vector<Diagnosis> faults(const Link& link) const;
};

/// How a design may have filled its words wrongly.
struct Content {
    Mapping mapping = Mapping::Jeida18;
    std::array<int, 3> colours = {0, 1, 2};  ///< What is sent as red, green and blue.
    bool bitsReversed = false;               ///< Within each colour.
    int right = 0, down = 0;                 ///< The picture's shift against DE.

    /// The colour that is sent in place of `colour`.
    [[nodiscard]] Rgb sent(Rgb colour, int colourBits) const;
    [[nodiscard]] int cost(const Link& link) const;
    [[nodiscard]] std::vector<Diagnosis> faults(const Link& link) const;
};

[[nodiscard]] std::vector<Framing> framingsFor(const Link& link);
/// The right one first, and the rest by how many faults they take.
[[nodiscard]] std::vector<Content> contentsFor(const Link& link, int width);

}  // namespace paneldrive
