#include "formats/connector_file.h"

#include "base/lists.h"
#include "base/text.h"
#include "formats/toml_table.h"

namespace paneldrive {

void readConnector(const TomlTable& table, Panel& panel) {
    std::vector<std::string> needed = signalNames(panel.link);
    if (panel.power.enablePin != EnablePin::None) needed.emplace_back("enable");
    std::vector<std::string> known{"ground",          "supply",           "open",
                                   "edid_supply",     "edid_clock",       "edid_data",
                                   "backlight_anode", "backlight_cathode"};
    append(known, needed);

    if (table.has("part")) panel.connector.part = table.text("part");
    std::set<int> numbers;
    std::set<std::string> unwired(needed.begin(), needed.end());
    for (const TomlTable& row : table.tables("pins", {"pin", "name", "signal", "note"})) {
        const ConnectorPin pin{.number = row.integer("pin", 1, 999),
                               .name = row.text("name"),
                               .signal = row.choice("signal", known),
                               .note = row.has("note") ? row.text("note") : ""};
        if (!numbers.insert(pin.number).second) throw row.errorAt("pin", "pin {} is given twice", pin.number);
        if (unwired.erase(pin.signal) == 0 && isAmong(pin.signal, needed))
            throw row.errorAt("signal", "{} is on two pins", pin.signal);
        panel.connector.pins.push_back(pin);
    }
    if (!unwired.empty()) throw table.errorAt("pins", "no pin carries {}", *unwired.begin());
}

void useConnector(Panel& /*panel*/, const std::string& name) { throw unknownName("connector", name, {}); }

}  // namespace paneldrive
