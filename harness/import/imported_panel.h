#pragma once

#include <optional>
#include <string>
#include <vector>

#include "import/source.h"
#include "spec/panel.h"

namespace paneldrive {

/// What the user knows and the source may not say.
struct ImportChoices {
    int timing = 0;    ///< Counted from 1; 0 takes the source's own preference.
    int channels = 0;  ///< 0 if not known.
    std::optional<Mapping> mapping;
    bool deOnly = false, syncOnly = false;
    std::vector<std::string> overrides;  ///< Each "KEY=VALUE".
    std::string connector;               ///< A usual pin-out's name.

    bool operator==(const ImportChoices&) const = default;
};

struct ImportedPanel {
    Panel panel;
    std::string file;  ///< The panel file's text. It depends on the source's content alone, not its form.
    std::size_t timing = 0;  ///< Which of the source's it has.
    std::vector<std::string> warnings;
};

/// Fills in what the source and the user leave unsaid, and marks that as assumed.
[[nodiscard]] ImportedPanel importPanel(const Source& source, const std::string& origin,
                                        const ImportChoices& choices);

/// The source's timings, one a line, numbered as --timing takes them.
[[nodiscard]] std::string listTimings(const Source& source);

}  // namespace paneldrive
