#pragma once

#include <string>
#include <vector>

#include "spec/panel.h"

namespace paneldrive {

class TomlTable;

/// Reads a panel file's [connector], after the panel's link and power.
void readConnector(const TomlTable& table, Panel& panel);

/// Gives the panel one of the usual pin-outs in panels/connectors, by its name in any letter case. Throws an
/// Error if it does not suit the panel's link or supply. A panel that lists its own pins keeps them, and the
/// pin-out must agree with them.
void useConnector(Panel& panel, const std::string& name);

struct UsualConnector {
    std::string name, summary;
};

/// The usual pin-outs, sorted by name.
[[nodiscard]] std::vector<UsualConnector> usualConnectors();

/// For a panel with no pins, a sentence that names the usual pin-outs that could carry its link. It is empty
/// if none could.
[[nodiscard]] std::string connectorHint(const Panel& panel);

/// For a panel with a usual pin-out, what to know before its checks.
[[nodiscard]] std::string checksPreface(const Connector& connector);

}  // namespace paneldrive
