#include "family/ice40/chip.h"

#include <algorithm>
#include <charconv>

#include "base/files.h"
#include "base/text.h"

namespace paneldrive::icestorm {
namespace {

int numberIn(std::string_view digits) {
    int number = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return number;
}

/// Calls `take` with the words of each row, and those of the heading above it. The database has three
/// million.
template <typename Take>
void forEachRow(std::string_view text, Take take) {
    std::vector<std::string_view> heading;
    std::vector<std::string_view> row;
    while (!text.empty()) {
        std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        if (line.empty() || line.front() == '#') continue;
        std::vector<std::string_view>& words = line.front() == '.' ? heading : row;
        for (words.clear(); !line.empty(); line.remove_prefix(std::min(words.back().size() + 1, line.size())))
            words.push_back(line.substr(0, line.find(' ')));
        if (&words == &heading) row.clear();
        if (!heading.empty()) take(heading, row);
    }
}

Place placeAt(const std::vector<std::string_view>& words, std::size_t first) {
    return {numberIn(words.at(first)), numberIn(words.at(first + 1))};
}

Site siteAt(const std::vector<std::string_view>& words, std::size_t first) {
    return {placeAt(words, first), numberIn(words.at(first + 2))};
}

bool isOutput(std::string_view name) {
    if (name.starts_with("lutff_")) return name.ends_with("out");
    return name.starts_with("glb_netwk_") || name == "carry_in_mux" || contains(name, "/D_IN_") ||
           contains(name, "/RDATA_");
}

}  // namespace

std::string dieOf(const std::string& unpacked) {
    const std::size_t at =
        unpacked.rfind("\n.device ") + 9;  // a comment comes before it, and may say anything
    return unpacked.substr(at, unpacked.find('\n', at) - at);
}

Chip::Chip(const fs::path& database, const std::string& package, const std::string& unpacked)
    : die(dieOf(unpacked)) {
    readTiles(unpacked.substr(unpacked.rfind("\n.device ")));
    forEachRow(peekFile(database, std::size_t{1} << 27), [&](const Words& heading, const Words& row) {
        if (!row.empty()) return readRow(heading, row, package);
        if (heading[0] == ".extra_cell")
            hardCells.push_back({std::string(heading.back()), placeAt(heading, 1)});
    });
    if (sites.empty()) throw Error("IceStorm knows no package {} for the die {}", package, die);
}

void Chip::readTiles(const std::string& unpacked) {
    forEachRow(unpacked, [&](const Words& heading, const Words& row) {
        if (heading[0] == ".extra_bit") {
            extraBits_.insert(fmt::format("{} {} {}", heading.at(1), heading.at(2), heading.at(3)));
        } else if (heading[0] == ".ram_data" && !row.empty()) {
            ram[placeAt(heading, 1)].insert(0, row[0]);
        } else if (heading[0].ends_with("_tile") && !row.empty()) {
            Tile& tile = tiles_[placeAt(heading, 1)];
            tile.type = heading[0];
            tile.rows.emplace_back(row[0]);
        }
    });
}

void Chip::readRow(const Words& heading, const Words& row, const std::string& package) {
    const std::string_view section = heading[0];
    if (section == ".buffer" || section == ".routing") {
        readSwitch(heading, row);
    } else if (section == ".net") {
        if (!row.at(2).starts_with("sp") && !row[2].starts_with("local"))
            nameWire(numberIn(heading.at(1)), {placeAt(row, 0), std::string(row[2])});
    } else if (section == ".pins" && heading.at(1) == package) {
        sites[std::string(row[0])] = siteAt(row, 1);
    } else if (section == ".gbufin") {
        globalTiles[numberIn(row.at(2))] = placeAt(row, 0);
    } else if (section == ".gbufpin") {
        padOfGlobal_[numberIn(row.at(3))] = siteAt(row, 0);
    } else if (section == ".ieren") {
        controls[siteAt(row, 0)] = siteAt(row, 3);
    } else if (section == ".colbuf") {
        columnBuffers_[placeAt(row, 2)] = placeAt(row, 0);
    } else if (section == ".extra_cell" && row[0] != "LOCKED") {
        hardCells.back().parts[std::string(row[0])] = {placeAt(row, 1), std::string(row.at(3))};
    } else if (section == ".extra_bits") {  // padin_glb_netwk.3 0 871 271
        const int global = row[0].back() - '0';
        if (extraBits_.contains(fmt::format("{} {} {}", row.at(1), row.at(2), row.at(3))))
            globalPads[global] = padOfGlobal_.at(global);
    } else if (section.ends_with("_tile_bits")) {
        functions_[replacedAll(section, "_bits", "")][std::string(row[0])] = {row.begin() + 1, row.end()};
    }
}

void Chip::nameWire(int wire, const Local& local) {
    wires[local] = wire;
    if (isOutput(local.name)) outputs[wire] = local;
}

void Chip::readSwitch(const Words& heading, const Words& row) {
    const Place place = placeAt(heading, 1);
    for (std::size_t n = 0; n < row[0].size(); ++n) {
        if (bitAt(place, heading.at(4 + n)) != (row[0][n] == '1')) return;
    }
    const int source = numberIn(row.at(1));
    // A global network reaches a tile only through its column's buffer.
    if (outputs.contains(source) && outputs.at(source).name.starts_with("glb_netwk_") &&
        columnBuffers_.contains(place) &&
        bitsOf(columnBuffers_.at(place), "ColBufCtrl." + outputs.at(source).name) == std::vector{false})
        return;
    sources[numberIn(heading.at(3))] = source;
}

/// "B1[50]" is in row 1 and column 50.
bool Chip::bitAt(Place place, std::string_view name) const {
    return tiles_.at(place).rows.at(numberIn(name.substr(1))).at(numberIn(name.substr(name.find('[') + 1))) ==
           '1';
}

std::vector<bool> Chip::bitsOf(Place place, const std::string& function) const {
    std::vector<bool> bits;
    if (!tiles_.contains(place)) return bits;
    const auto& known = functions_.at(tiles_.at(place).type);
    if (!known.contains(function)) return bits;
    for (const std::string& name : known.at(function)) bits.push_back(bitAt(place, name));
    return bits;
}

bool Chip::isSet(Place place, const std::string& function) const {
    const std::vector<bool> bits = bitsOf(place, function);
    return !bits.empty() && bits.front();
}

}  // namespace paneldrive::icestorm
