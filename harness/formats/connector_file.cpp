#include "formats/connector_file.h"

#include <map>

#include "base/files.h"
#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"
#include "formats/connector_pins.h"
#include "formats/toml_table.h"

namespace paneldrive {
namespace {

constexpr int connectorFormat = 1;
constexpr std::string_view connectorFolder = "panels/connectors";

/// A file of panels/connectors.
struct PinOut {
    std::string summary;
    Link link;  ///< The most that it carries.
    Connector connector;
    /// By pin, its signal for a panel that has one channel, only DE or only sync pulses.
    std::map<int, std::string> oneChannel, deOnly, syncOnly;
};

PinOut loadPinOut(const std::string& wanted) {
    const std::vector<std::string> names = builtInNames(connectorFolder);
    const std::string& name = names[indexOfName("connector", trimmed(wanted), names)];
    const std::string path = (dataFolder() / connectorFolder / (name + ".toml")).string();
    const toml::table document = parseToml(readFile(path), path, connectorFormat);
    const TomlTable root(document, path,
                         {"format", "summary", "part", "mapping", "channels", "checks", "pins"});
    (void)root.integer("format", connectorFormat, connectorFormat);

    PinOut pinOut{.summary = oneLine(root.text("summary")),
                  .link = {.mapping = findMapping(root.choice("mapping", mappingNames())).value(),
                           .channels = root.integer("channels", 1, 2)}};
    std::vector<std::string> keys = connectorPinKeys();
    append(keys, {"one_channel", "de_only", "sync_only"});
    const std::vector<TomlTable> rows = root.tables("pins", keys);
    pinOut.connector = {.part = root.text("part"),
                        .pins = readConnectorPins(root, rows, pinOut.link, EnablePin::None),
                        .name = name,
                        .checks = mapped(root.texts("checks"), oneLine)};
    if (pinOut.connector.checks.empty())
        throw root.errorAt("checks", "checks is empty: say how a meter confirms this pin-out");
    for (const auto& [key, signals] : {std::pair{"one_channel", &pinOut.oneChannel},
                                       {"de_only", &pinOut.deOnly},
                                       {"sync_only", &pinOut.syncOnly}}) {
        for (const TomlTable& row : rows) {
            if (row.has(key))
                (*signals)[row.integer("pin", 1, 999)] = row.choice(key, {"open", "ground", "high", "low"});
        }
    }
    return pinOut;
}

/// Empty if the pin-out suits the panel.
std::string whyUnsuited(const PinOut& pinOut, const Panel& panel) {
    const Link& link = panel.link;
    const Link& most = pinOut.link;
    const std::vector<ConnectorPin>& pins = pinOut.connector.pins;
    const auto kind = [](const Link& of) { return of.isParallel() ? "parallel RGB" : "LVDS"; };
    if (link.isParallel() != most.isParallel())
        return fmt::format("it is for {}, and the panel takes {}", kind(most), kind(link));
    if (link.channels > most.channels) return "it carries one pixel a clock, and the panel takes two";
    if (link.pixelBits() > most.pixelBits()) {
        return fmt::format("it {}, and the panel's mapping, {}, has {} bits",
                           link.isParallel() ? fmt::format("has {} colour pins", most.pixelBits())
                                             : "has no lane 3, so it carries 18 bits a pixel",
                           nameOf(link.mapping), link.pixelBits());
    }
    const Power& power = panel.power;
    if (power.enablePin != EnablePin::None &&
        !isAmong(power.enablePinName(), mapped(pins, &ConnectorPin::signal)))
        return fmt::format("it has no {} pin, which is the panel's enable_pin", power.enablePinName());
    const Range supply = voltsOfSignal(pins, "supply");
    if (power.supplyVolts && !takesVolts(supply, *power.supplyVolts)) {
        return fmt::format("its supply is {}, and the panel's is {} V, so its pins are likely to differ",
                           voltsText(supply), decimal(*power.supplyVolts));
    }
    return "";
}

/// What a signal of the link `most` is to a panel with `link`, whose colours take the top bits. Empty if the
/// panel has no use for it.
std::string narrowedSignal(std::string signal, const Link& most, const Link& link) {
    if (link.isParallel() && std::isdigit(static_cast<unsigned char>(signal.back())) != 0) {
        const int colour = static_cast<int>(std::string_view("bgr").find(signal[signal.size() - 2]));
        const int bit = signal.back() - '0' - (most.bitsOf(colour) - link.bitsOf(colour));
        signal = signal.substr(0, signal.size() - 1) + std::to_string(bit);
    }
    return isAmong(signal, signalNames(link)) ? signal : "";
}

std::vector<ConnectorPin> adaptedPins(const PinOut& pinOut, const Panel& panel) {
    const Link& link = panel.link;
    const std::vector<std::string> carried = signalNames(pinOut.link);
    std::vector<ConnectorPin> pins = pinOut.connector.pins;
    for (ConnectorPin& pin : pins) {
        if (isAmong(pin.signal, carried)) pin.signal = narrowedSignal(pin.signal, pinOut.link, link);
        if (pin.signal.empty()) {
            pin.signal = link.isParallel() ? "low" : "open";  // a logic input must not float
            pin.note = "not used by this panel's link";
        }
        for (const auto& [applies, signals] : {std::pair{link.channels == 1, &pinOut.oneChannel},
                                               {link.deOnly, &pinOut.deOnly},
                                               {link.syncOnly, &pinOut.syncOnly}}) {
            if (applies && signals->contains(pin.number)) pin.signal = signals->at(pin.number);
        }
        pin.signal = withEnablePin(pin.signal, panel.power.enablePin);
    }
    return pins;
}

/// How the pins that a panel's file lists contradict a usual pin-out. Empty if they do not.
std::string contradiction(const std::vector<ConnectorPin>& own, const std::vector<ConnectorPin>& usual) {
    if (own.size() != usual.size()) return fmt::format("it lists {}, not {}", own.size(), usual.size());
    for (const ConnectorPin& pin : own) {
        const auto other = std::ranges::find(usual, pin.number, &ConnectorPin::number);
        if (other == usual.end()) return fmt::format("it has a pin {}", pin.number);
        const bool grounded = pin.signal == "ground" && other->signal == "low";
        if (pin.signal != other->signal && pin.signal != "open" && other->signal != "open" && !grounded)
            return fmt::format("its pin {} is {}, not {}", pin.number, pin.signal, other->signal);
    }
    return "";
}

void readListedPins(const TomlTable& table, Panel& panel) {
    panel.connector.pins =
        readConnectorPins(table, table.tables("pins", connectorPinKeys()), panel.link, panel.power.enablePin);
    const Range supply = voltsOfSignal(panel.connector.pins, "supply");
    if (const auto volts = panel.power.supplyVolts; volts && !takesVolts(supply, *volts)) {
        throw table.errorAt("pins", "the supply pins take {}, but power.supply_volts is {}",
                            voltsText(supply), decimal(*volts));
    }
}

void readNamedPins(const TomlTable& table, Panel& panel) {
    if (table.has("pins"))
        throw table.errorAt("name", "name picks a usual pin-out, and pins lists the panel's own: keep one");
    const std::string name = table.text("name");
    try {
        useConnector(panel, name);
    } catch (const Error& error) {
        throw table.errorAt("name", error.what());
    }
}

}  // namespace

void readConnector(const TomlTable& table, Panel& panel) {
    if (table.has("name")) {
        readNamedPins(table, panel);
    } else {
        readListedPins(table, panel);
    }
    if (table.has("part")) panel.connector.part = table.text("part");
}

void useConnector(Panel& panel, const std::string& name) {
    const PinOut pinOut = loadPinOut(name);
    Connector connector = pinOut.connector;
    if (const std::string cause = whyUnsuited(pinOut, panel); !cause.empty())
        throw Error("connector {} does not suit this panel: {}", connector.name, cause);
    connector.pins = adaptedPins(pinOut, panel);

    if (panel.connector.name.empty() && !panel.connector.pins.empty()) {
        const std::string cause = contradiction(panel.connector.pins, connector.pins);
        if (cause.empty()) return;
        throw Error("the file of {} has its own pins, which are not those of {}: {}. Leave out --connector",
                    oneLine(panel.id), connector.name, cause);
    }
    panel.connector = connector;
    panel.assumed.insert("connector.pins");
}

std::vector<UsualConnector> usualConnectors() {
    return mapped(builtInNames(connectorFolder), [](const std::string& name) {
        return UsualConnector{name, loadPinOut(name).summary};
    });
}

std::string connectorHint(const Panel& panel) {
    std::vector<std::string> names = builtInNames(connectorFolder);
    std::erase_if(names,
                  [&](const std::string& name) { return !whyUnsuited(loadPinOut(name), panel).empty(); });
    if (names.empty() || panel.link.displayPort) return "";
    return fmt::format(
        "If it has a usual pin-out, --connector NAME gives the pins, and meter checks to confirm them. "
        "These could carry its link: {}.",
        joined(names));
}

std::string checksPreface(const Connector& connector) {
    return fmt::format(
        "These pins are assumed: {} is a custom, and the panel's own datasheet overrules it. A supply on the "
        "wrong pin destroys a panel, so make these checks with an ohmmeter, on the panel alone and with no "
        "power. Joined means a steady reading under about 2 ohm, not a short beep as a capacitor charges. "
        "If one fails, do not connect the panel.",
        connector.name);
}

}  // namespace paneldrive
