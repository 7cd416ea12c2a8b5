#pragma once

#include <string>

#include "spec/panel.h"

namespace paneldrive {

class TomlTable;

/// Reads a panel file's [connector], after the panel's link and power.
void readConnector(const TomlTable& table, Panel& panel);

/// Gives the panel one of the usual pin-outs in panels/connectors. Throws an Error if it cannot carry the
/// panel's link.
void useConnector(Panel& panel, const std::string& name);

}  // namespace paneldrive
