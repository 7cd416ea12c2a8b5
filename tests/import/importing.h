#pragma once

#include <rapidcheck.h>

#include <string>

#include "formats/mode_text.h"
#include "formats/panel_file.h"
#include "import/imported_panel.h"
#include "import/source_reader.h"
#include "support/catch.h"

template <>
struct Catch::StringMaker<paneldrive::Mode> {
    static std::string convert(const paneldrive::Mode& mode) {
        return paneldrive::modelineOf({.mode = mode});
    }
};

namespace paneldrive::test {

inline constexpr Mode xga{65000, 1024, 24, 136, 160, 768, 3, 6, 29, false, false};

inline ImportedPanel importText(const std::string& bytes, const ImportChoices& choices = {}) {
    return importPanel(readSource(bytes, "in"), "in", choices);
}

/// The panel as the other commands will read it from the file that import wrote.
inline Panel importedPanel(const std::string& bytes, const ImportChoices& choices = {}) {
    return parsePanel(importText(bytes, choices).file, "out.toml");
}

inline int between(int least, int most) { return *rc::gen::resize(100, rc::gen::inRange(least, most + 1)); }

/// Any mode that an EDID can hold and the core can drive.
inline Mode anyMode() {
    return {10 * between(10, 65535), between(2, 4095),   between(0, 1023),  between(1, 1023),
            between(0, 1023),        between(2, 4095),   between(0, 63),    between(1, 63),
            between(0, 1023),        between(0, 1) == 1, between(0, 1) == 1};
}

}  // namespace paneldrive::test
