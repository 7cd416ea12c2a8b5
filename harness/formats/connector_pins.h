#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "spec/panel.h"

namespace paneldrive {

class TomlTable;

/// The keys of an entry in a list of pins.
[[nodiscard]] std::vector<std::string> connectorPinKeys();

/// Reads the `rows` of a table's pins. Each signal of `link` must be on exactly one, as must an enable pin.
[[nodiscard]] std::vector<ConnectorPin> readConnectorPins(const TomlTable& table,
                                                          const std::vector<TomlTable>& rows,
                                                          const Link& link, EnablePin enablePin);

/// "enable" for the kind of pin that the core drives; any other signal stays as it is.
[[nodiscard]] std::string withEnablePin(const std::string& signal, EnablePin enablePin);

/// "-6.8 V", "2.4 to 5 V" or "12 V (6 to 21)"; empty if no voltage is given.
[[nodiscard]] std::string voltsText(const Range& volts);

/// Whether a pin can take `given`. With only a typical value, that is within a tenth of it.
[[nodiscard]] bool takesVolts(const Range& volts, double given);

/// The voltage of the first pin with this signal that gives one.
[[nodiscard]] Range voltsOfSignal(const std::vector<ConnectorPin>& pins, std::string_view signal);

/// From [power], or else from the connector's supply pins.
[[nodiscard]] std::optional<double> supplyVoltsOf(const Panel& panel);

}  // namespace paneldrive
