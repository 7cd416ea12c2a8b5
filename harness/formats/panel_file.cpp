#include "formats/panel_file.h"

#include <cmath>
#include <limits>
#include <map>
#include <sstream>

#include "base/files.h"
#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"
#include "formats/assumed_panel.h"
#include "formats/connector_file.h"
#include "formats/edid_layout.h"
#include "formats/mode_completion.h"
#include "formats/power_completion.h"
#include "formats/toml_table.h"

namespace paneldrive {
namespace {

using Keys = std::vector<std::string>;

/// Limits that may be given in the unit that datasheets print, which is a thousand times their own.
struct PrintedUnit {
    std::string_view key, ownKey;
};
constexpr std::array<PrintedUnit, 3> printedUnits{
    {{"clock_mhz", "clock_khz"}, {"setup_ns", "setup_ps"}, {"hold_ns", "hold_ps"}}};

template <typename Fields>
Keys keysOf(const Fields& fields, Keys others) {
    for (const auto& field : fields) others.emplace_back(field.key);
    return others;
}

/// Opens a top-level table, and notes which of its parameters it marks as assumed.
TomlTable openTable(const TomlTable& root, const std::string& name, const Keys& parameters, Panel& panel) {
    Keys keys = parameters;
    keys.emplace_back("assumed");
    TomlTable table = root.table(name, keys);
    for (const std::string& key : table.has("assumed") ? table.texts("assumed") : Keys{}) {
        if (!isAmong(key, parameters))
            throw table.errorAt("assumed", unknownName("assumed key", key, parameters).what());
        const auto* unit = std::ranges::find(printedUnits, key, &PrintedUnit::key);
        panel.assumed.insert(fmt::format("{}.{}", name, unit == printedUnits.end() ? key : unit->ownKey));
    }
    return table;
}

/// Whether a table has a key. If not, the key's default is marked as assumed.
bool hasOrAssume(const TomlTable& table, std::string_view name, std::string_view key, Panel& panel) {
    if (!table.has(key)) panel.assumed.insert(fmt::format("{}.{}", name, key));
    return table.has(key);
}

/// Names all the blanks that are left in a file from `paneldrive new`.
void refuseBlanks(const toml::table& document, const std::string& origin) {
    const auto isBlank = [](const toml::node& node) { return node.value<std::string_view>() == "?"; };
    std::multimap<unsigned, std::string> blanks;  // by line
    for (const char* name : {"link", "mode", "limits"}) {
        const toml::table* table = document[name].as_table();
        if (table == nullptr) continue;
        for (const auto& [key, value] : *table) {
            bool blank = isBlank(value);
            if (const toml::table* range = value.as_table()) {
                for (const auto& [end, number] : *range) blank = blank || isBlank(number);
            }
            if (blank)
                blanks.emplace(value.source().begin.line, fmt::format("{}.{}", name, excerpt(key.str())));
        }
    }
    if (blanks.empty()) return;
    throw Error("{}:{}: fill in each \"?\" from the datasheet, or delete a min, typ or max that it lacks: {}",
                origin, blanks.begin()->first,
                joined(mapped(blanks, [](auto& blank) { return blank.second; })));
}

Range readRange(const TomlTable& parent, std::string_view key, double most) {
    const TomlTable table = parent.table(key, {"min", "over", "typ", "max"});
    if (table.has("min") && table.has("over"))
        throw parent.errorAt(key, "{} has both min and over: keep one", key);
    Range range{.aboveMin = table.has("over")};
    if (const char* low = range.aboveMin ? "over" : "min"; table.has(low))
        range.min = table.number(low, 0, most);
    if (table.has("max")) range.max = table.number("max", 0, most);
    if (table.has("typ")) range.typ = table.number("typ", 0, most);
    if (range == Range{}) throw parent.errorAt(key, "{} needs a min, a typ or a max", key);
    if (range.max && !range.admits(*range.max))
        throw parent.errorAt(key, "{} is {}, which no value can meet", key, range.text());
    if (range.typ && !range.admits(*range.typ))
        throw parent.errorAt(key, "{} is {}, so its typ cannot be {}", key, range.text(),
                             decimal(*range.typ));
    return range;
}

void readCable(const TomlTable& table, Link& link) {
    const auto distinct = [&](const char* key, int count) {
        std::vector<int> values = table.has(key) ? table.integers(key, 0, count - 1) : std::vector<int>{};
        if (std::set(values.begin(), values.end()).size() != values.size())
            throw table.errorAt(key, "{} names one twice", key);
        return values;
    };
    link.laneOrder = distinct("lane_order", link.dataPins());
    if (table.has("lane_order") && std::ssize(link.laneOrder) != link.dataPins())
        throw table.errorAt("lane_order", "lane_order must name all {} lanes", link.dataPins());
    link.invertedLanes = distinct("invert_lanes", link.dataPins());
    for (const int channel : distinct("invert_clocks", link.channels)) link.invertedClocks.at(channel) = true;
}

void readLink(const TomlTable& root, Panel& panel) {
    const Keys lvdsOnly{"data_mirror", "lane_order", "invert_lanes", "invert_clocks"};
    const Keys parallelOnly{"latch_edge", "sync_only"};
    Keys keys{"type", "mapping", "channels", "de_only", "de_active_low", "displayport"};
    append(keys, lvdsOnly);
    append(keys, parallelOnly);
    const TomlTable table = openTable(root, "link", keys, panel);

    Link& link = panel.link;
    const std::string type = table.choice("type", {"lvds", "ttl"});
    link.mapping = findMapping(table.choice("mapping", mappingNames())).value();
    if (type != link.typeName()) {
        throw table.errorAt("mapping", "mapping {} is for {}, but the link's type is {}",
                            nameOf(link.mapping), link.typeName(), type);
    }
    for (const std::string& key : link.isParallel() ? lvdsOnly : parallelOnly) {
        if (table.has(key)) throw table.errorAt(key, "{} has no meaning on a {} link", key, type);
    }
    link.channels = table.integer("channels", 1, 2);
    link.syncOnly = table.flag("sync_only");
    link.deOnly = (link.syncOnly || hasOrAssume(table, "link", "de_only", panel)) && table.flag("de_only");
    link.deActiveLow = table.flag("de_active_low");
    if (link.syncOnly && (link.deOnly || link.deActiveLow)) {
        throw table.errorAt("sync_only", "sync_only says that there is no DE, so {} cannot be true",
                            link.deOnly ? "de_only" : "de_active_low");
    }
    link.dataMirror = table.flag("data_mirror");
    link.displayPort = table.flag("displayport");
    if (link.isParallel() && hasOrAssume(table, "link", "latch_edge", panel))
        link.latchRising = table.choice("latch_edge", {"rising", "falling"}) == "rising";
    readCable(table, link);
}

/// Returns the keys that are left out. They get small values for now, so that the rest can be checked.
Keys readMode(const TomlTable& table, Panel& panel) {
    Mode& mode = panel.mode;
    Keys missing;
    for (const auto& [key, member] : modeFields) {
        if (table.has(key) || key.ends_with("active")) {
            mode.*member = table.integer(key, 0, std::numeric_limits<int>::max());
        } else {
            mode.*member = member == &Mode::pixelClockKhz ? minPixelClockKhz : panel.link.channels;
            missing.emplace_back(key);
        }
    }
    mode.hsyncPositive =
        hasOrAssume(table, "mode", "hsync_positive", panel) && table.boolean("hsync_positive");
    mode.vsyncPositive =
        hasOrAssume(table, "mode", "vsync_positive", panel) && table.boolean("vsync_positive");
    if (const auto flaw = findFlaw(mode, panel.link.channels)) throw table.errorAt(flaw->key, flaw->message);
    for (const auto& [key, width] : {std::pair{"hsync", mode.hsync}, {"vsync", mode.vsync}}) {
        if (panel.link.syncOnly && width == 0)
            throw table.errorAt(key, "{} is 0, but a sync_only panel finds its picture from that pulse", key);
    }
    return missing;
}

/// The key under which the file gives a limit.
std::string_view keyAsWritten(const TomlTable& table, std::string_view ownKey) {
    const auto* unit = std::ranges::find(printedUnits, ownKey, &PrintedUnit::ownKey);
    return unit != printedUnits.end() && table.has(unit->key) ? unit->key : ownKey;
}

Range readLimit(const TomlTable& table, std::string_view ownKey) {
    const double most = ownKey == keyOf(&Limits::dutyPercent) ? 100 : 1e7;
    const std::string_view key = keyAsWritten(table, ownKey);
    if (key == ownKey) return table.has(key) ? readRange(table, key, most) : Range{};
    if (table.has(ownKey)) throw table.errorAt(key, "{} and {} are the same limit: keep one", key, ownKey);
    Range range = readRange(table, key, most / 1e3);
    for (std::optional<double>* value : {&range.min, &range.typ, &range.max}) {
        if (*value) *value = std::round(**value * 1e6) / 1e3;  // 65.1 times 1000 is not quite 65100
    }
    return range;
}

void readLimits(const TomlTable& table, Panel& panel) {
    Limits& limits = panel.limits;
    for (const auto& [key, member, meaning] : limitFields) limits.*member = readLimit(table, key);
    limits.steadySync = table.flag("steady_sync");
    for (const auto part : {&Limits::hFront, &Limits::hSync, &Limits::hBack, &Limits::hSyncPlusBack,
                            &Limits::vFront, &Limits::vSync, &Limits::vBack, &Limits::vSyncPlusBack}) {
        if (panel.link.deOnly && (limits.*part).given()) {
            throw table.errorAt(keyOf(part),
                                "{} needs sync pulses, but the link is de_only: keep only its typ, or if the "
                                "panel just ignores HS and VS, make de_only false",
                                keyOf(part));
        }
    }
    const double window = limits.modulationCycles.max.value_or(0);
    if (limits.modulationPs.given() && (window < 2 || window > maxModulationCycles)) {
        throw table.errorAt("modulation_ps", "modulation_ps needs modulation_cycles, with a max from 2 to {}",
                            maxModulationCycles);
    }
    const auto khz = limits.clockKhz.typ;
    if (table.has("clock_khz") && khz && *khz * panel.link.channels < minPixelClockKhz)
        throw table.errorAt("clock_khz", "{} kHz is too slow: for a clock in MHz, write clock_mhz",
                            decimal(*khz));
}

/// Reads [mode] and [limits], each of which fills the gaps in the other.
void readTiming(const TomlTable& root, Panel& panel) {
    const TomlTable mode =
        openTable(root, "mode", keysOf(modeFields, {"hsync_positive", "vsync_positive"}), panel);
    const Keys missing = readMode(mode, panel);
    if (!root.has("limits")) {
        if (const auto flaw = completeMode(panel, missing)) throw mode.errorAt(flaw->key, flaw->message);
        panel.limits = assumedPanel(panel.mode, panel.link).limits;
        return markAssumed(panel, "limits");
    }
    const TomlTable limits =
        openTable(root, "limits", keysOf(limitFields, keysOf(printedUnits, {"steady_sync"})), panel);
    const auto refuse = [&](const std::optional<Flaw>& flaw) {
        if (!flaw) return;
        const std::string_view key = keyAsWritten(limits, flaw->key);
        const TomlTable& table = limits.has(key) ? limits : mode;
        throw table.errorAt(key, flaw->message);
    };
    readLimits(limits, panel);
    refuse(completeMode(panel, missing));
    completeLimits(panel);
    refuse(findBrokenLimit(panel, panel.mode));
}

void readEnablePin(const TomlTable& table, Power& power) {
    if (!table.has("enable_pin") && !table.has("enable_ms")) return;
    power.enablePin =
        table.choice("enable_pin", {"disp", "reset"}) == "disp" ? EnablePin::Disp : EnablePin::Reset;
    power.enable = readRange(table, "enable_ms", maxPowerMs);
}

void checkEnablePin(const TomlTable& table, const Power& power) {
    if (power.enablePin == EnablePin::None) return;
    const bool disp = power.enablePin == EnablePin::Disp;
    const double earliest = power.enableAtPins().min.value_or(0);
    if (const auto latest = (disp ? power.t5 : power.t2).max; latest && *latest < earliest + 2) {
        throw table.errorAt(
            "enable_ms",
            "the pin may not rise before {} ms, but the sequencer needs it high 2 ms before {}'s max of {}",
            decimal(earliest), disp ? "t5_ms" : "t2_ms", decimal(*latest));
    }
}

void readPower(const TomlTable& root, Panel& panel) {
    if (!root.has("power")) return markAssumed(panel, "power");
    const TomlTable table = openTable(
        root, "power",
        keysOf(powerFields, {"fall_ms", "supply_volts", "inrush_amps", "enable_pin", "enable_ms"}), panel);
    Power& power = panel.power;
    for (const auto& [key, member, meaning] : powerFields) {
        power.*member = table.has(key) ? readRange(table, key, maxPowerMs) : Range{};
    }
    if (hasOrAssume(table, "power", "fall_ms", panel)) power.fallMs = table.number("fall_ms", 0, 1000);
    if (table.has("supply_volts")) power.supplyVolts = table.number("supply_volts", 1, 48);
    if (table.has("inrush_amps")) power.inrushAmps = table.number("inrush_amps", 0, 100);
    readEnablePin(table, power);
    completePower(panel);

    checkEnablePin(table, power);
    if (power.t4.max) throw table.errorAt("t4_ms", "t4_ms cannot have a max: a panel may stay off");
    for (const auto& [key, range] : {std::pair{"t2_ms", power.t2AtPins()},
                                     {"t3_ms", power.t3},
                                     {"t5_ms", power.t5},
                                     {"t6_ms", power.t6},
                                     {"enable_ms", power.enableAtPins()}}) {
        if (range.max && *range.max < range.min.value_or(0) + 1) {
            throw table.errorAt(key,
                                "at the FPGA's pins {} is {}, but the sequencer needs a window of 1 ms "
                                "(t2 starts above t1's max, as does a reset)",
                                key, range.text());
        }
    }
}

void readBacklight(const TomlTable& root, Panel& panel) {
    if (!root.has("backlight")) return markAssumed(panel, "backlight");
    const TomlTable table = openTable(root, "backlight", {"pwm_hz"}, panel);
    if (hasOrAssume(table, "backlight", "pwm_hz", panel)) panel.pwmHz = table.number("pwm_hz", 10, 50'000);
}

void readEdid(const TomlTable& root, Panel& panel) {
    const TomlTable table = openTable(root, "edid", {"bytes"}, panel);
    std::istringstream words(table.text("bytes"));
    for (std::string word; words >> word;) {
        const auto byte = wholeNumber(word, 16);
        if (word.size() != 2 || !byte) {
            throw table.errorAt("bytes", "EDID byte {} is '{}', not two hex digits", panel.edid.size(),
                                oneLine(word.substr(0, 20)));
        }
        panel.edid.push_back(static_cast<std::uint8_t>(*byte));
    }
    if (panel.edid.empty() || panel.edid.size() % edid::blockBytes != 0 ||
        panel.edid.size() > edid::maxBytes) {
        throw table.errorAt("bytes", "the EDID has {} bytes, but must be 1 to 256 blocks of 128",
                            panel.edid.size());
    }
}

}  // namespace

Panel parsePanel(std::string_view text, const std::string& origin) {
    const toml::table document = parseToml(text, origin, panelFormat);
    const TomlTable root(
        document, origin,
        {"format", "name", "warnings", "link", "mode", "limits", "power", "backlight", "edid", "connector"});
    (void)root.integer("format", panelFormat, panelFormat);
    refuseBlanks(document, origin);

    Panel panel{.id = oneLine(fs::path(origin).stem().string()), .name = root.text("name")};
    if (trimmed(panel.name).empty()) panel.name = panel.id;
    if (root.has("warnings")) panel.warnings = mapped(root.texts("warnings"), oneLine);
    readLink(root, panel);
    readTiming(root, panel);
    readPower(root, panel);
    readBacklight(root, panel);
    if (root.has("edid")) readEdid(root, panel);
    if (root.has("connector"))
        readConnector(openTable(root, "connector", {"name", "part", "pins"}, panel), panel);
    return panel;
}

Panel loadPanel(const std::string& nameOrPath) {
    const fs::path path = findDescription(nameOrPath, "panels", "panel");
    return parsePanel(readFile(path), path.string());
}

}  // namespace paneldrive
