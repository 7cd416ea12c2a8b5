#pragma once

#include <string_view>

#include "family/design.h"

namespace paneldrive::gw {

struct Die {
    std::string_view database;  ///< Apicula's name for it.
    int columns = 0, rows = 0;  ///< Of tiles.
    int tilesInTree = 0;        ///< How far along an edge its first fast-clock tree reaches.
    MhzRange detector, vco, output;
    bool ratesPublished = false;  ///< Its data sheet rates its gearboxes and pins.
    double logicHz = 0;           ///< As in Ratings.
};

struct Pin {
    std::string
        site;  ///< "B8A": the edge of the die (T, B, L or R), the tile along it, and A for P or B for N.
    int bank = 0;
    bool trueLvds = false;
    std::string role;  ///< For configuration, by Gowin's name; empty for a pin that needs no care.

    [[nodiscard]] char edge() const { return site.front(); }
    [[nodiscard]] int tile() const { return std::stoi(site.substr(1)); }
    [[nodiscard]] char half() const { return site.back(); }
};

/// A GW2A has two fast-clock trees on each edge, one for each bank.
[[nodiscard]] inline bool onSecondTree(const Die& die, const Pin& pin) {
    return pin.tile() > die.tilesInTree;
}

/// A part, in the one package whose pins are known.
struct Chip {
    Part part;
    Die die;
    std::string package;
    std::map<std::string, Pin> pins;  ///< By ball.
};

[[nodiscard]] const std::vector<Chip>& chips();
[[nodiscard]] const Chip& chipOf(const Part& part);

/// "X7Y28/IOBA", for B8A.
[[nodiscard]] std::string nextpnrSite(const Die& die, const Pin& pin);

/// "GW1NR-LV9QN88PC6/I5"
[[nodiscard]] std::string partNumber(const Fpga& fpga);

}  // namespace paneldrive::gw
