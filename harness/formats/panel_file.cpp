#include "formats/panel_file.h"

#include <limits>
#include <sstream>

#include "base/files.h"
#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"
#include "formats/assumed_panel.h"
#include "formats/connector_file.h"
#include "formats/edid_layout.h"
#include "formats/toml_table.h"

namespace paneldrive {
namespace {

using Keys = std::vector<std::string>;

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
        panel.assumed.insert(fmt::format("{}.{}", name, key));
    }
    return table;
}

Range readRange(const TomlTable& parent, std::string_view key, double most) {
    const TomlTable table = parent.table(key, {"min", "over", "max"});
    if (table.has("min") && table.has("over"))
        throw parent.errorAt(key, "{} has both min and over: keep one", key);
    Range range{.aboveMin = table.has("over")};
    if (const char* low = range.aboveMin ? "over" : "min"; table.has(low))
        range.min = table.number(low, 0, most);
    if (table.has("max")) range.max = table.number("max", 0, most);
    if (!range.given()) throw parent.errorAt(key, "{} needs a min or a max", key);
    if (range.max && !range.admits(*range.max))
        throw parent.errorAt(key, "{} is {}, which no value can meet", key, range.text());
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
    link.deOnly = link.syncOnly ? table.flag("de_only") : table.boolean("de_only");
    link.deActiveLow = table.flag("de_active_low");
    if (link.syncOnly && (link.deOnly || link.deActiveLow)) {
        throw table.errorAt("sync_only", "sync_only says that there is no DE, so {} cannot be true",
                            link.deOnly ? "de_only" : "de_active_low");
    }
    link.dataMirror = table.flag("data_mirror");
    link.displayPort = table.flag("displayport");
    if (link.isParallel()) link.latchRising = table.choice("latch_edge", {"rising", "falling"}) == "rising";
    readCable(table, link);
}

void readMode(const TomlTable& root, Panel& panel) {
    const TomlTable table =
        openTable(root, "mode", keysOf(modeFields, {"hsync_positive", "vsync_positive"}), panel);
    for (const auto& [key, member] : modeFields) {
        panel.mode.*member = table.integer(key, 0, std::numeric_limits<int>::max());
    }
    panel.mode.hsyncPositive = table.boolean("hsync_positive");
    panel.mode.vsyncPositive = table.boolean("vsync_positive");
    if (const auto flaw = findFlaw(panel.mode, panel.link.channels))
        throw table.errorAt(flaw->key, flaw->message);
    for (const auto& [key, width] : {std::pair{"hsync", panel.mode.hsync}, {"vsync", panel.mode.vsync}}) {
        if (panel.link.syncOnly && width == 0)
            throw table.errorAt(key, "{} is 0, but a sync_only panel finds its picture from that pulse", key);
    }
}

void readLimits(const TomlTable& root, Panel& panel) {
    const TomlTable table = openTable(root, "limits", keysOf(limitFields, {"steady_sync"}), panel);
    for (const auto& [key, member, meaning] : limitFields) {
        if (!table.has(key) && member != &Limits::clockKhz) continue;
        panel.limits.*member = readRange(table, key, member == &Limits::dutyPercent ? 100 : 1e7);
    }
    panel.limits.steadySync = table.flag("steady_sync");
    for (const char* key : {"h_front", "h_sync", "h_back", "h_sync_plus_back", "v_front", "v_sync", "v_back",
                            "v_sync_plus_back"}) {
        if (panel.link.deOnly && table.has(key))
            throw table.errorAt(key, "{} needs sync pulses, but the link is de_only", key);
    }
    const double window = panel.limits.modulationCycles.max.value_or(0);
    if (table.has("modulation_ps") && (window < 2 || window > maxModulationCycles)) {
        throw table.errorAt("modulation_ps", "modulation_ps needs modulation_cycles, with a max from 2 to {}",
                            maxModulationCycles);
    }
    if (const auto flaw = findBrokenLimit(panel, panel.mode)) throw table.errorAt(flaw->key, flaw->message);
}

void readEnablePin(const TomlTable& table, Power& power) {
    if (!table.has("enable_pin") && !table.has("enable_ms")) return;
    power.enablePin =
        table.choice("enable_pin", {"disp", "reset"}) == "disp" ? EnablePin::Disp : EnablePin::Reset;
    power.enable = readRange(table, "enable_ms", maxPowerMs);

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
        if (table.has(key) || member != &Power::t7) power.*member = readRange(table, key, maxPowerMs);
    }
    power.fallMs = table.number("fall_ms", 0, 1000);
    if (table.has("supply_volts")) power.supplyVolts = table.number("supply_volts", 1, 48);
    if (table.has("inrush_amps")) power.inrushAmps = table.number("inrush_amps", 0, 100);
    readEnablePin(table, power);

    if (!power.t1.max) throw table.errorAt("t1_ms", "t1_ms needs a max, since the signals wait for it");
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

    Panel panel{.id = oneLine(fs::path(origin).stem().string()), .name = root.text("name")};
    if (trimmed(panel.name).empty()) panel.name = panel.id;
    if (root.has("warnings")) panel.warnings = mapped(root.texts("warnings"), oneLine);
    readLink(root, panel);
    readMode(root, panel);
    readLimits(root, panel);
    readPower(root, panel);
    if (root.has("backlight")) {
        panel.pwmHz = openTable(root, "backlight", {"pwm_hz"}, panel).number("pwm_hz", 10, 50'000);
    } else {
        markAssumed(panel, "backlight");
    }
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
