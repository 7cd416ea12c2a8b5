#pragma once

#include <string>
#include <vector>

#include "board/build_plan.h"

namespace paneldrive {

/// The wires of a build, sorted into connectors and cables. Designators, pins' ids and colours are ours, and
/// the other text may be anyone's.
struct CableDrawing {
    struct Pin {
        std::string id;  ///< A number, or words that no other pin of its connector has as a label.
        std::string label = {};
    };
    /// The board, the panel or a supply.
    struct Box {
        std::string designator, type;
        std::vector<std::string> notes = {};
        std::vector<Pin> pins = {};
    };
    struct Terminal {
        std::string box, pin;
    };
    struct Strand {
        Terminal from, to;
        std::string colour;  ///< In the letters of IEC 60757, such as "RD", or "WHBU" with a stripe.
    };
    struct Bundle {
        std::string designator, type;
        std::vector<std::string> notes = {};
        std::vector<Strand> strands = {};
    };

    std::vector<Box> boxes;
    std::vector<Bundle> bundles;
};

[[nodiscard]] CableDrawing drawCable(const BuildPlan& plan);

}  // namespace paneldrive
