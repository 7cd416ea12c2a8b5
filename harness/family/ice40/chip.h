#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace paneldrive::icestorm {

struct Place {
    int x = 0, y = 0;

    auto operator<=>(const Place&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// An I/O cell: the first or second of its tile.
struct Site {
    Place place;
    int number = 0;

    auto operator<=>(const Site&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// A wire, a configuration bit or an I/O cell, as one tile names it.
struct Local {
    Place place;
    std::string name;

    auto operator<=>(const Local&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// A cell outside the tiles, such as a PLL.
struct HardCell {
    std::string type;
    Place place;
    std::map<std::string, Local> parts;
};

/// An iCE40, as iceunpack's text configures it. Its wires have numbers.
class Chip {
public:
    /// `database` is IceStorm's for the die that `unpacked` names.
    Chip(const std::filesystem::path& database, const std::string& package, const std::string& unpacked);

    /// A tile's bits for one function, such as "NegClk". Empty if that tile has no such function.
    [[nodiscard]] std::vector<bool> bitsOf(Place place, const std::string& function) const;
    [[nodiscard]] bool isSet(Place place, const std::string& function) const;

    std::string die;
    std::map<std::string, Site> sites;  ///< By ball.
    std::map<Site, Site> controls;      ///< Where an I/O cell's input enable and pull-up are set.
    std::map<int, Site> globalPads;     ///< For each global network that takes its own pad,
    std::map<int, Place> globalTiles;   ///< and the tile whose `fabout` feeds it otherwise.
    std::vector<HardCell> hardCells;
    std::map<Local, int> wires;        ///< Those that cells use.
    std::map<int, Local> outputs;      ///< The cell's output that drives a wire.
    std::map<int, int> sources;        ///< The wire that a switch joins to a wire.
    std::map<Place, std::string> ram;  ///< A block RAM's contents in hexadecimal, the last word first.

private:
    using Words = std::vector<std::string_view>;
    struct Tile {
        std::string type;
        std::vector<std::string> rows;
    };

    void readTiles(const std::string& unpacked);
    void readRow(const Words& heading, const Words& row, const std::string& package);
    void readSwitch(const Words& heading, const Words& row);
    void nameWire(int wire, const Local& local);
    [[nodiscard]] bool bitAt(Place place, std::string_view name) const;

    std::map<Place, Tile> tiles_;
    std::set<std::string> extraBits_;
    std::map<std::string, std::map<std::string, std::vector<std::string>>> functions_;  // by type of tile
    std::map<Place, Place> columnBuffers_;
    std::map<int, Site> padOfGlobal_;
};

/// "8k", from iceunpack's text.
[[nodiscard]] std::string dieOf(const std::string& unpacked);

}  // namespace paneldrive::icestorm
