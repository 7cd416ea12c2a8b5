#pragma once

#include <string>
#include <vector>

namespace paneldrive {

struct PanelSummary {
    std::string name, summary;
};

/// The built-in panel files. One that cannot be read has the error as its summary.
[[nodiscard]] std::vector<PanelSummary> builtInPanels();

/// Those of the panel files, and then of the catalogue's rows, whose names and summary hold every one of
/// `words`, whatever their case and punctuation.
[[nodiscard]] std::vector<PanelSummary> searchPanels(const std::vector<std::string>& words);

}  // namespace paneldrive
