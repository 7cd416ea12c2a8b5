#include "cli/panel_output.h"

#include <fmt/core.h>

#include "base/claims.h"
#include "base/error.h"
#include "base/files.h"

namespace paneldrive {

void writePanelFile(const std::string& output, std::string_view text, bool force) {
    if (isStandardOutput(output)) return fmt::print("{}", text);
    claimOutput(output);
    std::error_code ignored;
    if (!force && fs::is_regular_file(output, ignored))
        throw Error("{}: it exists already: give --force to overwrite it", output);
    writeFile(output, text);
}

}  // namespace paneldrive
