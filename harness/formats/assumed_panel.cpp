#include "formats/assumed_panel.h"

#include <cmath>

#include "base/error.h"
#include "base/text.h"

namespace paneldrive {

Range assumedClockRange(double khz) {
    return {.min = std::floor(khz * (100 - assumedClockPercent) / 100),
            .max = std::ceil(khz * (100 + assumedClockPercent) / 100)};
}

Panel assumedPanel(const Mode& mode, const Link& link) {
    if (const auto flaw = findFlaw(mode, link.channels)) throw Error("{}", flaw->message);
    const std::string size = fmt::format("{}x{}", mode.hactive, mode.vactive);
    Panel panel{.id = size, .name = size, .link = link, .mode = mode};

    const double channels = link.channels;
    panel.limits.clockKhz = assumedClockRange(mode.pixelClockKhz / channels);
    // A PLL cannot make every clock, but any design can count exactly.
    panel.limits.hTotal = Range::exactly(mode.htotal() / channels);
    panel.limits.vTotal = Range::exactly(mode.vtotal());
    for (const char* table : {"limits", "power", "backlight"}) markAssumed(panel, table);
    return panel;
}

Panel panelOfModeline(const Mode& mode, const Link& link) {
    Panel panel = assumedPanel(mode, link);
    if (!link.syncOnly) panel.assumed.insert("link.de_only");
    return panel;
}

Mapping mappingNamed(std::string_view name) {
    return static_cast<Mapping>(indexOfName("mapping", name, mappingNames()));
}

void markAssumed(Panel& panel, std::string_view table) {
    for (const PanelEntry& entry : entriesOf(panel)) {
        if (entry.table == table) panel.assumed.insert(fmt::format("{}.{}", table, entry.key));
    }
}

}  // namespace paneldrive
