#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace paneldrive::trellis {

struct Place {
    int x = 0, y = 0;  ///< Column and row, from the top left.

    [[nodiscard]] Place moved(int right, int down) const { return {x + right, y + down}; }
    auto operator<=>(const Place&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// One of a tile's configuration bits, and the level that it must have.
struct Bit {
    int number = 0;
    bool set = true;

    bool operator==(const Bit&) const = default;
};
using Bits = std::vector<Bit>;

/// What Project Trellis's database says of a type of tile.
struct TileType {
    struct Choice {
        std::string usual;  ///< The option that ecpunpack does not print.
        std::map<std::string, Bits> options;
    };
    struct Word {
        std::string usual;
        std::vector<Bits> bits;  ///< The lowest first.
    };
    std::map<std::string, Choice> choices;
    std::map<std::string, Word> words;
    /// Sinks and their sources: those that are always joined, and those that are unless a switch is set.
    std::vector<std::pair<std::string, std::string>> joins;
};

struct Tile {
    std::string typeName;
    const TileType* type = nullptr;
    Place place;
    std::vector<std::pair<std::string, std::string>>
        arcs;                                    ///< The sink and source of each switch that is set.
    std::map<std::string, std::string> printed;  ///< The settings that ecpunpack printed.
    std::set<int> bits;                          ///< Those of settings that are set.
};

/// The settings of one cell, whose bits may lie in several tiles.
class Settings {
public:
    explicit Settings(std::vector<const Tile*> tiles) : tiles_(std::move(tiles)) {}

    [[nodiscard]] bool has(const std::string& name) const;
    /// The options that match the bits best. There are several if the same bits stand for them.
    [[nodiscard]] std::vector<std::string> options(const std::string& name) const;
    [[nodiscard]] bool is(const std::string& name, const std::string& option) const;
    /// Whether the bits are set that `option` has and `plain` has not. Other settings may hide the rest.
    [[nodiscard]] bool marks(const std::string& name, const std::string& option,
                             const std::string& plain) const;
    [[nodiscard]] int number(const std::string& name) const;

private:
    std::vector<const Tile*> tiles_;
};

/// An I/O cell: PIOA to PIOD of a tile on the edge.
struct Site {
    Place place;
    char letter = 'A';

    auto operator<=>(const Site&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// How the global clocks fan out: from a quadrant to a spine, up a column of taps, and along each row.
struct ClockTree {
    struct Tap {
        int column = 0, first = 0, firstRight = 0, last = 0;
    };
    struct Quadrant {
        std::string name;
        Place first, last;
    };
    std::vector<Tap> taps;
    std::vector<Quadrant> quadrants;
    std::map<std::string, Place> spines;  ///< By the quadrant's name and the tap's column: "UL22".
};

/// An ECP5, as ecpunpack's text configures it.
class Chip {
public:
    /// `database` is Project Trellis's, and `part` one of its devices.
    Chip(const std::filesystem::path& database, const std::string& part, const std::string& package,
         const std::string& unpacked);
    Chip(Chip&&) = delete;  // the tiles point at their types

    [[nodiscard]] Settings settingsAt(const std::vector<Place>& places) const;
    /// Those of an I/O cell, with its logic.
    [[nodiscard]] Settings settingsOf(const Site& site) const;
    [[nodiscard]] std::vector<const Tile*> tilesOf(const std::string& typePrefix) const;

    std::string size;  ///< "25K_", which marks the wires that only this die has.
    Place corner;      ///< The bottom right.
    std::map<std::string, TileType> types;
    std::multimap<Place, Tile> tiles;
    ClockTree clockTree;
    std::map<std::string, Site> sites;  ///< By ball.
    std::map<Site, int> banks;
    std::map<int, std::vector<int>> ramBytes;  ///< By a block RAM's WID: 2048 of nine bits.

private:
    void readGrid(const std::filesystem::path& family, const std::string& part);
    void readSettings(const std::string& unpacked);
};

}  // namespace paneldrive::trellis
