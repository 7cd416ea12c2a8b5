#pragma once

#include <string>
#include <string_view>

namespace paneldrive {

[[nodiscard]] inline bool isStandardOutput(const std::string& output) {
    return output == "-" || output == "/dev/stdout";
}

/// A panel file is there to be edited, so one that exists is replaced only with `force`.
void writePanelFile(const std::string& output, std::string_view text, bool force);

}  // namespace paneldrive
