#include "family/ecp5/trellis.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/files.h"
#include "base/lists.h"
#include "base/text.h"

namespace paneldrive::trellis {
namespace {

constexpr std::size_t largestFile = std::size_t{1} << 26;

nlohmann::json readJson(const fs::path& file) { return nlohmann::json::parse(peekFile(file, largestFile)); }

/// "F12B3", or "!F12B3" for a bit that must be clear.
Bit bitNamed(const std::string& name) {
    const bool set = name.front() != '!';
    return {std::stoi(name.substr(set ? 1 : 2)) << 8 | std::stoi(name.substr(name.find('B') + 1)), set};
}

Bits bitsAmong(const std::vector<std::string>& words, std::size_t first) {
    Bits bits;
    for (std::size_t n = first; n < words.size(); ++n) {
        if (words[n] != "-") bits.push_back(bitNamed(words[n]));
    }
    return bits;
}

TileType readTileType(const fs::path& file) {
    TileType type;
    std::string section;
    std::string name;
    for (const std::string& line : split(peekFile(file, largestFile), '\n')) {
        if (line.empty() || line.front() == '#') continue;
        if (line.front() != '.' && section == ".mux" && contains(line, " ") && !line.ends_with(" -"))
            continue;
        const std::vector<std::string> words = splitAtBlanks(line);
        if (line.front() == '.') {
            section = words.at(0);
            name = words.at(1);
            const std::string last = words.size() > 2 ? words[2] : "";
            if (section == ".fixed_conn") type.joins.emplace_back(name, last);
            if (section == ".config") type.words[name].usual = last;
            if (section == ".config_enum") type.choices[name].usual = last;
        } else if (section == ".mux") {
            type.joins.emplace_back(name, words.at(0));
        } else if (section == ".config") {
            type.words[name].bits.push_back(bitsAmong(words, 0));
        } else if (section == ".config_enum") {
            type.choices[name].options[words.at(0)] = bitsAmong(words, 1);
        }
    }
    return type;
}

/// "MIB_R50C2:PLL0_LL"
Place placeOfTile(const std::string& name) {
    const std::size_t column = name.rfind('C', name.find(':'));
    return {std::stoi(name.substr(column + 1)), std::stoi(name.substr(name.rfind('R', column) + 1))};
}

/// ecpunpack names each setting by itself, in each tile by itself, and so may name the wrong one of several
/// that share bits. The bits themselves leave no doubt.
void recoverBits(Tile& tile) {
    const auto valueOf = [&](const std::string& name, const std::string& usual) {
        return tile.printed.contains(name) ? tile.printed.at(name) : usual;
    };
    const auto take = [&](const Bits& bits, bool matched) {
        for (const Bit& bit : bits) {
            if (bit.set == matched) tile.bits.insert(bit.number);
        }
    };
    for (const auto& [name, choice] : tile.type->choices) {
        const auto option = choice.options.find(valueOf(name, choice.usual));
        if (option != choice.options.end()) take(option->second, true);
    }
    for (const auto& [name, word] : tile.type->words) {
        const std::string digits = valueOf(name, word.usual);
        for (std::size_t n = 0; n < word.bits.size(); ++n)
            take(word.bits[n], digits.at(digits.size() - 1 - n) == '1');
    }
}

bool matches(const Tile& tile, const Bits& bits) {
    return std::ranges::all_of(bits,
                               [&](const Bit& bit) { return tile.bits.contains(bit.number) == bit.set; });
}

ClockTree readClockTree(const nlohmann::json& json) {
    ClockTree tree;
    for (const auto& [name, tap] : json.at("taps").items())
        tree.taps.push_back({std::stoi(name.substr(1)), tap.at("lx0"), tap.at("rx0"), tap.at("rx1")});
    for (const auto& [name, box] : json.at("quadrants").items())
        tree.quadrants.push_back({name, {box.at("x0"), box.at("y0")}, {box.at("x1"), box.at("y1")}});
    for (const auto& [name, spine] : json.at("spines").items())
        tree.spines[name] = {spine.at("x"), spine.at("y")};
    return tree;
}

Site siteOf(const nlohmann::json& json) {
    return {{json.at("col"), json.at("row")}, json.at("pio").get<std::string>().front()};
}

}  // namespace

bool Settings::has(const std::string& name) const {
    return std::ranges::any_of(tiles_, [&](const Tile* tile) { return tile->type->choices.contains(name); });
}

std::vector<std::string> Settings::options(const std::string& name) const {
    std::map<std::string, int> matchedBits;
    constexpr int mismatch = -1000;
    for (const Tile* tile : tiles_) {
        if (!tile->type->choices.contains(name)) continue;
        for (const auto& [option, bits] : tile->type->choices.at(name).options)
            matchedBits[option] += matches(*tile, bits) ? static_cast<int>(bits.size()) : mismatch;
    }
    int most = 0;
    for (const auto& entry : matchedBits) most = std::max(most, entry.second);
    std::vector<std::string> best;
    for (const auto& [option, count] : matchedBits) {
        if (count == most) best.push_back(option);
    }
    return best;
}

bool Settings::is(const std::string& name, const std::string& option) const {
    return isAmong(option, options(name));
}

bool Settings::marks(const std::string& name, const std::string& option, const std::string& plain) const {
    bool any = false;
    for (const Tile* tile : tiles_) {
        if (!tile->type->choices.contains(name)) continue;
        const std::map<std::string, Bits>& known = tile->type->choices.at(name).options;
        if (!known.contains(option) || !known.contains(plain)) continue;
        Bits marks = known.at(option);
        std::erase_if(marks, [&](const Bit& bit) { return !bit.set || isAmong(bit, known.at(plain)); });
        if (!matches(*tile, marks)) return false;
        any = any || !marks.empty();
    }
    return any;
}

int Settings::number(const std::string& name) const {
    int value = ~0;
    for (const Tile* tile : tiles_) {
        if (!tile->type->words.contains(name)) continue;
        const std::vector<Bits>& bits = tile->type->words.at(name).bits;
        int here = 0;  // a bit that lies in another tile matches
        for (std::size_t n = 0; n < bits.size(); ++n) here |= matches(*tile, bits[n]) ? 1 << n : 0;
        value &= here;
    }
    if (value < 0) throw Error("Project Trellis's database has no setting {}", name);
    return value;
}

Chip::Chip(const fs::path& database, const std::string& part, const std::string& package,
           const std::string& unpacked)
    : size(part.ends_with("12F") ? "25K_" : part.substr(part.size() - 3, 2) + "K_") {
    const fs::path family = database / "ECP5";
    readGrid(family, part);
    readSettings(unpacked);
    clockTree = readClockTree(readJson(family / part / "globals.json"));

    const nlohmann::json io = readJson(family / part / "iodb.json");
    if (!io.at("packages").contains(package)) throw Error("an {} does not come in {}", part, package);
    for (const auto& [ball, site] : io.at("packages").at(package).items()) sites[ball] = siteOf(site);
    for (const nlohmann::json& site : io.at("pio_metadata")) banks[siteOf(site)] = site.at("bank");
}

void Chip::readGrid(const fs::path& family, const std::string& part) {
    const nlohmann::json grid = readJson(family / part / "tilegrid.json");
    for (const auto& [name, json] : grid.items()) {
        const std::string type = json.at("type");
        if (!types.contains(type)) types[type] = readTileType(family / "tiledata" / type / "bits.db");
        const Place place = placeOfTile(name);
        tiles.emplace(place, Tile{type, &types.at(type), place});
        corner = {std::max(corner.x, place.x), std::max(corner.y, place.y)};
    }
}

void Chip::readSettings(const std::string& unpacked) {
    Tile* tile = nullptr;
    std::vector<int>* bytes = nullptr;
    for (const std::string& line : split(unpacked, '\n')) {
        const std::vector<std::string> words = splitAtBlanks(line);
        if (words.empty()) continue;
        if (line.front() == '.') {
            tile = nullptr;
            bytes = words[0] == ".bram_init" ? &ramBytes[std::stoi(words.at(1))] : nullptr;
            if (words[0] != ".tile") continue;
            for (auto [at, end] = tiles.equal_range(placeOfTile(words.at(1))); at != end; ++at) {
                if (words[1].ends_with(":" + at->second.typeName)) tile = &at->second;
            }
        } else if (bytes != nullptr) {
            for (const std::string& word : words) bytes->push_back(std::stoi(word, nullptr, 16));
        } else if (tile != nullptr && words[0] == "arc:") {
            tile->arcs.emplace_back(words.at(1), words.at(2));
        } else if (tile != nullptr && words[0] == "unknown:") {
            tile->bits.insert(bitNamed(words.at(1)).number);
        } else if (tile != nullptr) {
            tile->printed[words.at(1)] = words.at(2);
        }
    }
    for (auto& entry : tiles) recoverBits(entry.second);
}

Settings Chip::settingsAt(const std::vector<Place>& places) const {
    std::vector<const Tile*> found;
    for (const Place& place : places) {
        for (auto [at, end] = tiles.equal_range(place); at != end; ++at) found.push_back(&at->second);
    }
    return Settings(found);
}

Settings Chip::settingsOf(const Site& site) const {
    const Place place = site.place.moved(site.letter == 'B' ? 1 : 0, 0);
    if (place.y == 0) return settingsAt({place, place.moved(0, 1)});
    if (place.y == corner.y) return settingsAt({place});
    return settingsAt({site.place.moved(0, 1), site.place.moved(0, site.letter < 'C' ? 0 : 2)});
}

std::vector<const Tile*> Chip::tilesOf(const std::string& typePrefix) const {
    std::vector<const Tile*> found;
    for (const auto& entry : tiles) {
        if (entry.second.typeName.starts_with(typePrefix)) found.push_back(&entry.second);
    }
    return found;
}

}  // namespace paneldrive::trellis
