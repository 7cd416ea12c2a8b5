// Any bytes are either refused with an Error, or give a panel that can be set up and written in other forms.
#include <cstdlib>

#include "base/error.h"
#include "formats/edid_writer.h"
#include "formats/mode_text.h"
#include "formats/panel_file.h"
#include "generate/core_settings.h"
#include "import/device_tree_reader.h"
#include "import/modeline.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    namespace pd = paneldrive;
    pd::Panel panel;
    try {
        panel = pd::parsePanel({data, size}, "in");
    } catch (const pd::Error&) {
        return 0;
    }
    // A mode that was completed from typical values must be as legal as one that was written out.
    if (pd::findFlaw(panel.mode, panel.link.channels) || pd::findBrokenLimit(panel, panel.mode)) std::abort();
    if (panel.link.syncOnly && (panel.mode.hsync == 0 || panel.mode.vsync == 0)) std::abort();
    if (!panel.limits.clockKhz.given() || !panel.power.t1.max) std::abort();
    (void)pd::coreSettings(panel, 25e6, false);
    const auto tree = pd::readDeviceTree(pd::deviceTreeOf(panel), "out", "");
    if (!tree || tree->timings.at(0).mode != panel.mode) std::abort();
    if (pd::parseTiming(pd::modelineOf(panel), "out").mode != panel.mode) std::abort();
    try {
        if (pd::generateEdid(panel).size() != 128) std::abort();
    } catch (const pd::Error&) {
        return 0;
    }
    return 0;
}
