// Any bytes are either refused with an Error, or give a panel file that reads back with the same mode.
#include <cstdlib>

#include "base/error.h"
#include "formats/panel_file.h"
#include "import/imported_panel.h"
#include "import/source_reader.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    namespace pd = paneldrive;
    pd::Source source;
    try {
        source = pd::readSource({data, size}, "in", true);  // a fuzzer cannot guess checksums
    } catch (const pd::Error&) {
        return 0;
    }
    for (const pd::ImportChoices& choices : {pd::ImportChoices{},
                                             {.channels = 2},
                                             {.timing = 1, .overrides = {"pixel_clock_khz=30000", "hback=7"}},
                                             {.timing = 2, .mapping = pd::Mapping::Rgb888, .deOnly = true}}) {
        pd::ImportedPanel imported;
        try {
            imported = pd::importPanel(source, "in", choices);
        } catch (const pd::Error&) {
            continue;
        }
        const pd::Panel read = pd::parsePanel(imported.file, "out");
        if (read.mode != imported.panel.mode || read.link != imported.panel.link) std::abort();
        if (choices.overrides.empty() && read.edid != source.edid) std::abort();
    }
    return 0;
}
