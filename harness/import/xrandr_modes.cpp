#include "import/xrandr_modes.h"

#include <algorithm>
#include <vector>

#include "base/text.h"

namespace paneldrive {
namespace {

/// The four values of the next line that is not blank, if that is like "h: width 8 start 9 end 10 total 12".
std::string takeAxis(const std::vector<std::string>& lines, std::size_t& at, std::string_view axis) {
    std::size_t next = at + 1;
    while (next < lines.size() && trimmed(lines[next]).empty()) ++next;
    std::vector<std::string> fields = splitAtBlanks(next < lines.size() ? lowerCase(lines[next]) : "");
    fields.erase(fields.begin(), std::ranges::find(fields, axis));
    if (fields.size() < 10) return {};  // a whole line goes on after the total
    at = next;
    return fmt::format(" {} {} {} {}", fields[2], fields[4], fields[6], fields[8]);
}

}  // namespace

std::string withXrandrModesAsModelines(std::string_view text) {
    std::vector<std::string> lines = split(text, '\n');
    for (std::size_t n = 0; n < lines.size(); ++n) {
        // As in: 1024x768 (0x45) 65.000MHz -HSync -VSync *current +preferred
        std::vector<std::string> fields = splitAtBlanks(lowerCase(lines[n]));
        const auto id = std::ranges::find_if(fields, [](auto& field) { return field.starts_with("(0x"); });
        if (id == fields.begin() || fields.end() - id < 2 || !id[1].ends_with("mhz")) continue;
        fields.erase(fields.begin(), id - 1);
        std::string& line = lines[n];
        line = fmt::format("Modeline \"{}\" {}", fields[0], fields[2].substr(0, fields[2].size() - 3));
        const std::string horizontal = takeAxis(lines, n, "h:");
        if (horizontal.empty()) continue;
        const std::string vertical = takeAxis(lines, n, "v:");
        line += horizontal + vertical;
        for (std::size_t flag = 3; flag < fields.size() && !vertical.empty(); ++flag) {
            if (!fields[flag].ends_with("current"))
                line += fields[flag] == "+preferred" ? " (kHz P)" : ' ' + fields[flag];
        }
    }
    return joined(lines, "\n");
}

}  // namespace paneldrive
