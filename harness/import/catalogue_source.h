#pragma once

#include <string>

#include "formats/catalogue.h"
#include "import/source.h"

namespace paneldrive {

inline constexpr const char* howToTellEdp =
    "To tell, look at the connector. With 30 pins, a pitch of 1 mm is LVDS, and 0.5 mm is usually eDP. "
    "With 40, put a meter on the unpowered panel: LVDS usually has ground on pins 10, 13 and 16 "
    "but on neither 9 nor 11, and eDP has it on pins 2, 5, 8 and 11.";

/// A row as a source to import. Throws an Error with the reason if the panel is eDP, or is left out.
[[nodiscard]] Source catalogueSource(const Catalogue& catalogue, const CatalogueRow& row);

/// "LVDS", "likely LVDS", "eDP" and so on.
[[nodiscard]] std::string interfaceOf(const CatalogueRow& row);

/// The rows' part numbers, as "LVDS: A, B" for each interface, with `separator` between those.
[[nodiscard]] std::string byInterface(const Catalogue::Rows& rows, std::string_view separator);

/// A doubt for each of an EDID's texts that names a part that the catalogue has as eDP.
[[nodiscard]] std::vector<std::string> knownEdpDoubts(const Catalogue& catalogue,
                                                      const std::vector<std::string>& texts);

}  // namespace paneldrive
