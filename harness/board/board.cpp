#include "board/board.h"

#include <algorithm>
#include <map>

#include "base/files.h"
#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"
#include "formats/toml_table.h"
#include "spec/keys.h"

namespace paneldrive {
namespace {

using Keys = std::vector<std::string>;
using Kind = ControlPin::Kind;

constexpr std::array<std::pair<std::string_view, Kind>, 10> controlKeys{{{"panel_vcc_en", Kind::ToPanel},
                                                                         {"panel_enable", Kind::ToPanel},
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
    if (volts == 1.5 || volts == 1.8 || volts == 2.5 || volts == 3.3) return volts;
    throw table.errorAt(key, "{} must be 1.5, 1.8, 2.5 or 3.3", key);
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
    for (Device& device : board.devices) device.fpga.clockBall = board.clock.ball;
    board.clockHz = fpga.number("clock_mhz", 10, 400) * 1e6;
}

/// The keys of a pin that may have a note, and the one key that its kind adds.
Keys pinKeysWith(const std::string& own) { return {"ball", "label", "note", "volts", "lvds_volts", own}; }

/// `common` are those that the board has for every link.
std::vector<ControlPin> readControls(const TomlTable& parent, PinReader& pins,
                                     const std::vector<ControlPin>& common = {}) {
    if (!parent.has("control")) return {};
    constexpr std::string_view oldSpelling = "lamp_led";  // it was released
    Keys keys{std::string(oldSpelling)};
    for (const auto& entry : controlKeys) keys.emplace_back(entry.first);
    const TomlTable control = parent.table("control", keys);
    if (control.has(oldSpelling) && control.has("backlight_led"))
        throw control.errorAt(oldSpelling, "lamp_led is another name for backlight_led: give only one");
    std::vector<ControlPin> controls;
    for (const auto& [key, kind] : controlKeys) {
        const std::string_view spelling =
            key == "backlight_led" && control.has(oldSpelling) ? oldSpelling : key;
        if (!control.has(spelling)) continue;
        if (isAmong(key, mapped(common, &ControlPin::key)))
            throw control.errorAt(spelling, "{} is in [control] already, which is for every link", key);
        const TomlTable pin =
            control.table(spelling, pinKeysWith(kind == Kind::ToPanel ? "on_while_blank" : "active_low"));
        controls.push_back({std::string(key), kind, pins.read(pin), pin.flag("on_while_blank")});
    }
    return controls;
}

std::vector<ControlPin> readKeys(const TomlTable& root, PinReader& pins) {
    if (!root.has("keys")) return {};
    const TomlTable keys = root.table("keys", {keyNames.begin(), keyNames.end()});
    std::vector<ControlPin> buttons;
    for (const std::string_view name : keyNames) {
        if (!keys.has(name)) continue;
        const TomlTable pin = keys.table(name, pinKeysWith("active_low"));
        buttons.push_back({keyPort(name), Kind::Button, pins.read(pin)});
    }
    return buttons;
}

std::vector<TieOff> readTieOffs(const TomlTable& parent, PinReader& pins, const Board& board) {
    if (!parent.has("tie_off")) return {};
    std::vector<TieOff> tieOffs;
    for (const TomlTable& entry : parent.tables("tie_off", pinKeysWith("to"))) {
        const std::string to = entry.choice("to", {"pull-up", "pull-down", "high", "low"});
        for (const Device& device : board.devices) {
            if (to != "pull-down" || device.fpga.family->hasPullDowns) continue;
            throw entry.errorAt("to", "{} has no pull-down: fit a resistor, or drive the pin with \"low\"",
                                device.fpga.family->title);
        }
        tieOffs.push_back({.pin = pins.read(entry),
                           .high = to == "pull-up" || to == "high",
                           .driven = !to.starts_with("pull")});
    }
    return tieOffs;
}

TomlTable openLink(const TomlTable& root, std::string_view type, Keys keys) {
    append(keys, {"rework", "setup", "checks", "notes", "control", "tie_off"});
    return root.table(type, keys);
}

Preparation readPreparation(const TomlTable& table, PinReader& pins, const Board& board) {
    return {.rework = textsOf(table, "rework"),
            .setup = textsOf(table, "setup"),
            .checks = textsOf(table, "checks"),
            .notes = textsOf(table, "notes"),
            .controls = readControls(table, pins, board.controls),
            .tieOffs = readTieOffs(table, pins, board)};
}

LvdsPins readLvds(const TomlTable& root, PinReader pins, const Board& board) {
    const TomlTable table = openLink(root, "lvds", {"volts", "shortage", "pairs"});
    LvdsPins lvds{.preparation = readPreparation(table, pins, board),
                  .volts = voltsOf(table, "volts", 2.5),
                  .shortage = textOr(table, "shortage")};
    for (const Device& device : board.devices) {
        const Family& family = *device.fpga.family;
        if (isAmong(lvds.volts, family.lvdsVolts) || !board.experimental.empty()) continue;
        throw table.errorAt("volts", "the pairs' bank is at {} V, but {} is rated for LVDS at {} V",
                            lvds.volts, family.title, joined(mapped(family.lvdsVolts, decimal), " or "));
    }
    for (const TomlTable& pair : table.tables("pairs", {"ball", "label", "ball_n", "label_n", "note"}))
        lvds.pairs.push_back({pins.read(pair), pins.read(pair, "_n")});
    return lvds;
}

void readDepth(const TomlTable& table, ParallelPins& bus) {
    if (!table.has("mapping")) {
        for (const char* key : {"low_bits", "socket", "socket_pins"}) {
            if (table.has(key))
                throw table.errorAt(key, "{} needs mapping, which says what data carries", key);
        }
        return;
    }
    const Link link{.mapping = findMapping(table.choice("mapping", {"rgb565", "rgb666", "rgb888"})).value()};
    if (std::ssize(bus.data) != link.pixelBits()) {
        throw table.errorAt("data", "{} takes {} data pins, but there are {}", nameOf(link.mapping),
                            link.pixelBits(), bus.data.size());
    }
    bus.mapping = link.mapping;
    bus.lowBitsFollowTop =
        table.has("low_bits") && table.choice("low_bits", {"ground", "top-bit"}) != "ground";
}

ParallelPins readParallel(const TomlTable& root, PinReader pins, const Board& board) {
    const Keys keys{"ball", "label", "note"};
    const TomlTable table = openLink(
        root, "ttl", {"clock", "de", "hs", "vs", "data", "mapping", "low_bits", "socket", "socket_pins"});
    ParallelPins bus{.preparation = readPreparation(table, pins, board),
                     .clock = pins.read(table.table("clock", keys)),
                     .socket = textOr(table, "socket"),
                     .socketPins = mapped(textsOf(table, "socket_pins"), lowerCase)};
    for (const auto& [key, pin] : {std::pair{"de", &bus.de}, {"hs", &bus.hs}, {"vs", &bus.vs}}) {
        if (table.has(key)) *pin = pins.read(table.table(key, keys));
    }
    for (const TomlTable& pin : table.tables("data", keys)) bus.data.push_back(pins.read(pin));
    readDepth(table, bus);
    return bus;
}

Loader readLoader(const TomlTable& root) {
    const auto name = [&](const char* key) { return root.has(key) ? plainWord(root, key, "-_") : ""; };
    Loader loader{name("loader"), name("loader_fallback")};
    if (root.has("load_into")) {
        const bool sram = root.choice("load_into", {"sram", "flash"}) == "sram";
        loader.target = sram ? Loader::Target::Sram : Loader::Target::Flash;
    }
    return loader;
}

}  // namespace

const Device& Board::device(const std::string& wanted) const {
    if (wanted.empty()) return devices.front();
    return devices[indexOfName(oneLine(id) + " device", wanted, mapped(devices, &Device::name))];
}

Board parseBoard(std::string_view text, const std::string& origin) {
    const toml::table document = parseToml(text, origin, boardFormat);
    const TomlTable root(document, origin,
                         {"format", "name", "experimental", "loader", "loader_fallback", "load_into", "notes",
                          "loading", "fpga", "control", "keys", "tie_off", "lvds", "ttl"});
    (void)root.integer("format", boardFormat, boardFormat);

    Board board{.id = fs::path(origin).stem().string(), .name = root.text("name")};
    board.experimental = trimmed(textOr(root, "experimental"));
    if (root.has("experimental") && board.experimental.empty())
        throw root.errorAt("experimental", "experimental is empty: give the reason, or leave the key out");
    board.loader = readLoader(root);
    board.notes = textsOf(root, "notes");
    board.loading = textsOf(root, "loading");
    PinReader pins;
    readFpga(root, pins, board);
    board.controls = readControls(root, pins);
    board.keys = readKeys(root, pins);
    board.tieOffs = readTieOffs(root, pins, board);
    if (root.has("lvds")) board.lvds = readLvds(root, pins, board);
    if (root.has("ttl")) board.parallel = readParallel(root, pins, board);
    return board;
}

Board loadBoard(const std::string& nameOrPath) {
    const fs::path path = findDescription(nameOrPath, "constraints", "board");
    return parseBoard(readFile(path), path.string());
}

}  // namespace paneldrive
