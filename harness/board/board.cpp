#include "board/board.h"

#include <algorithm>
#include <map>

#include "base/files.h"
#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"
#include "formats/toml_table.h"

namespace paneldrive {
namespace {

using Keys = std::vector<std::string>;
using Kind = ControlPin::Kind;

constexpr std::array<std::pair<std::string_view, Kind>, 9> controlKeys{{{"panel_vcc_en", Kind::ToPanel},
                                                                        {"backlight_en", Kind::ToPanel},
                                                                        {"backlight_pwm", Kind::ToPanel},
                                                                        {"pattern_button", Kind::Button},
                                                                        {"power_button", Kind::Button},
                                                                        {"safe_led", Kind::Led},
                                                                        {"supply_led", Kind::Led},
                                                                        {"link_led", Kind::Led},
                                                                        {"backlight_led", Kind::Led}}};

/// Text that goes into a tool's script or a command line.
std::string plainWord(const TomlTable& table, std::string_view key, std::string_view alsoAllowed = "") {
    std::string word(trimmed(table.text(key)));
    const auto plain = [&](unsigned char letter) {
        return std::isalnum(letter) != 0 || alsoAllowed.find(letter) != std::string_view::npos;
    };
    if (!word.empty() && word[0] != '-' && std::ranges::all_of(word, plain)) return word;
    throw table.errorAt(key, "{} is '{}', but must be letters and digits", key, oneLine(word));
}

std::string textOr(const TomlTable& table, std::string_view key, const std::string& otherwise = "") {
    return table.has(key) ? table.text(key) : otherwise;
}

Keys textsOf(const TomlTable& table, std::string_view key) {
    return table.has(key) ? table.texts(key) : Keys{};
}

double voltsOf(const TomlTable& table, std::string_view key, double otherwise) {
    const double volts = table.has(key) ? table.number(key, 0, 100) : otherwise;
    if (volts == 1.8 || volts == 2.5 || volts == 3.3) return volts;
    throw table.errorAt(key, "{} must be 1.8, 2.5 or 3.3", key);
}

/// Reads pins that are in use together, and refuses a ball that comes twice.
class PinReader {
public:
    BoardPin read(const TomlTable& table, const std::string& suffix = "") {
        const std::string key = "ball" + suffix;
        BoardPin pin{.ball = upperCase(plainWord(table, key)), .note = textOr(table, "note")};
        pin.label = textOr(table, "label" + suffix, pin.ball);
        pin.activeLow = table.flag("active_low");
        pin.volts = voltsOf(table, "volts", 3.3);
        pin.lvdsVolts = voltsOf(table, "lvds_volts", pin.volts);
        if (const auto [first, fresh] = labels_.emplace(pin.ball, pin.label); !fresh) {
            throw table.errorAt(key, "ball {} is already in use, as {}", pin.ball, oneLine(first->second));
        }
        return pin;
    }

private:
    std::map<std::string, std::string> labels_;
};

Fpga readPart(const TomlTable& table) {
    Keys names;
    for (const Family* family : families()) {
        if (family->bitstreamExtension.empty()) continue;
        for (const Part& part : family->parts) {
            if (lowerCase(part.name) == lowerCase(trimmed(table.text("part")))) return {family, part};
            names.push_back(part.name);
        }
    }
    throw table.errorAt("part", unknownName("part", table.text("part"), names).what());
}

void readFpga(const TomlTable& root, PinReader& pins, Board& board) {
    const TomlTable fpga = root.table("fpga", {"devices", "package", "speed", "clock", "clock_mhz"});
    for (const TomlTable& entry : fpga.tables("devices", {"name", "part"})) {
        Device device{.name = lowerCase(plainWord(entry, "name", "-_")), .fpga = readPart(entry)};
        if (const Part& part = device.fpga.part; part.fastestGrade != 0)
            device.fpga.grade = fpga.integer("speed", part.slowestGrade, part.fastestGrade);
        device.fpga.package = plainWord(fpga, "package");
        board.devices.push_back(device);
    }
    if (board.devices.empty()) throw fpga.errorAt("devices", "fpga.devices is empty");
    board.clock = pins.read(fpga.table("clock", {"ball", "label", "volts", "lvds_volts"}));
    board.clockHz = fpga.number("clock_mhz", 10, 400) * 1e6;
}

void readControls(const TomlTable& root, PinReader& pins, Board& board) {
    constexpr std::string_view oldSpelling = "lamp_led";  // it was released
    Keys keys{std::string(oldSpelling)};
    for (const auto& entry : controlKeys) keys.emplace_back(entry.first);
    const TomlTable control = root.table("control", keys);
    if (control.has(oldSpelling) && control.has("backlight_led"))
        throw control.errorAt(oldSpelling, "lamp_led is another name for backlight_led: give only one");
    for (const auto& [key, kind] : controlKeys) {
        Keys pinKeys{"ball", "label", "note", "volts", "lvds_volts"};
        if (kind != Kind::ToPanel) pinKeys.emplace_back("active_low");
        const std::string_view spelling =
            key == "backlight_led" && control.has(oldSpelling) ? oldSpelling : key;
        board.controls.push_back({std::string(key), kind, pins.read(control.table(spelling, pinKeys))});
    }
}

void readTieOffs(const TomlTable& root, PinReader& pins, Board& board) {
    for (const TomlTable& entry :
         root.tables("tie_off", {"ball", "to", "label", "note", "volts", "lvds_volts"})) {
        const std::string to = entry.choice("to", {"pull-up", "pull-down", "high", "low"});
        for (const Device& device : board.devices) {
            if (to != "pull-down" || device.fpga.family->hasPullDowns) continue;
            throw entry.errorAt("to", "{} has no pull-down: fit a resistor, or drive the pin with \"low\"",
                                device.fpga.family->title);
        }
        board.tieOffs.push_back({.pin = pins.read(entry),
                                 .high = to == "pull-up" || to == "high",
                                 .driven = !to.starts_with("pull")});
    }
}

Preparation readPreparation(const TomlTable& table) {
    return {.rework = textsOf(table, "rework"), .checks = textsOf(table, "checks")};
}

LvdsPins readLvds(const TomlTable& root, PinReader pins) {
    const TomlTable table = root.table("lvds", {"rework", "checks", "shortage", "pairs"});
    LvdsPins lvds{.preparation = readPreparation(table), .shortage = textOr(table, "shortage")};
    for (const TomlTable& pair : table.tables("pairs", {"ball", "label", "ball_n", "label_n", "note"}))
        lvds.pairs.push_back({pins.read(pair), pins.read(pair, "_n")});
    return lvds;
}

ParallelPins readParallel(const TomlTable& root, PinReader pins) {
    const Keys keys{"ball", "label", "note"};
    const TomlTable table = root.table("ttl", {"rework", "checks", "clock", "de", "hs", "vs", "data"});
    ParallelPins bus{.preparation = readPreparation(table),
                     .clock = pins.read(table.table("clock", keys)),
                     .de = pins.read(table.table("de", keys))};
    if (table.has("hs")) bus.hs = pins.read(table.table("hs", keys));
    if (table.has("vs")) bus.vs = pins.read(table.table("vs", keys));
    for (const TomlTable& pin : table.tables("data", keys)) bus.data.push_back(pins.read(pin));
    return bus;
}

}  // namespace

const Device& Board::device(const std::string& wanted) const {
    if (wanted.empty()) return devices.front();
    return devices[indexOfName(oneLine(id) + " device", wanted, mapped(devices, &Device::name))];
}

Board parseBoard(std::string_view text, const std::string& origin) {
    const toml::table document = parseToml(text, origin, boardFormat);
    const TomlTable root(
        document, origin,
        {"format", "name", "loader", "notes", "loading", "fpga", "control", "tie_off", "lvds", "ttl"});
    (void)root.integer("format", boardFormat, boardFormat);

    Board board{.id = fs::path(origin).stem().string(), .name = root.text("name")};
    if (root.has("loader")) board.loader = plainWord(root, "loader", "-_");
    board.notes = textsOf(root, "notes");
    board.loading = textsOf(root, "loading");
    PinReader pins;
    readFpga(root, pins, board);
    readControls(root, pins, board);
    if (root.has("tie_off")) readTieOffs(root, pins, board);
    if (root.has("lvds")) board.lvds = readLvds(root, pins);
    if (root.has("ttl")) board.parallel = readParallel(root, pins);
    return board;
}

Board loadBoard(const std::string& nameOrPath) {
    const fs::path path = findDescription(nameOrPath, "constraints", "board");
    return parseBoard(readFile(path), path.string());
}

}  // namespace paneldrive
