#include "report/wording.h"

#include <fmt/core.h>

#include <span>

#include "base/lists.h"
#include "base/text.h"

namespace paneldrive {

std::string titleOf(const Result& result) {
    return oneLine(result.corner.empty() ? result.panel
                                         : fmt::format("{} ({})", result.panel, result.corner));
}

std::string summaryOf(const Result& result) {
    const Measured& measured = result.measured;
    return fmt::format("{} whole frame{}, {} pixels compared, {} wrong; {}", measured.frames,
                       measured.frames == 1 ? "" : "s", measured.pixelsCompared, measured.pixelErrors,
                       result.level == "word" ? "word level, so the serialiser was skipped" : "pin level");
}

std::string messageOf(const Violation& violation) {
    return violation.count == 1 ? violation.message
                                : fmt::format("{}; {} times in all", violation.message, violation.count);
}

std::string limitOf(const Measurement& row) {
    return row.assumedLimit ? row.limit + " (assumed)" : row.limit;
}

std::string notCheckedIn(const Result& result) {
    return joined(mapped(result.notChecked, [](Rule rule) { return std::string(nameOf(rule)); }));
}

std::vector<std::string> edidRows(const Result& result) {
    constexpr std::size_t rowBytes = 16;
    std::vector<std::string> rows;
    for (std::size_t first = 0; first < result.edid.size(); first += rowBytes) {
        const auto bytes =
            std::span(result.edid).subspan(first, std::min(rowBytes, result.edid.size() - first));
        if (std::ranges::none_of(bytes, [](auto& byte) { return byte.has_value(); })) continue;
        const auto text = [](auto& byte) { return byte ? fmt::format("{:02x}", *byte) : "--"; };
        rows.push_back(fmt::format("{:04x}: {}", first, joined(mapped(bytes, text), " ")));
    }
    return rows;
}

std::string escaped(std::string_view text) {
    std::string safe = replacedAll(oneLine(text), "&", "&amp;");
    safe = replacedAll(safe, "<", "&lt;");
    safe = replacedAll(safe, ">", "&gt;");
    return replacedAll(safe, "\"", "&quot;");
}

}  // namespace paneldrive
