#include <fmt/format.h>

#include "base/text.h"
#include "report/report.h"
#include "report/wording.h"

namespace paneldrive {
namespace {

std::string wrongBitsText(const std::vector<WrongBits>& lanes) {
    const bool parallel = lanes.front().bySlot.size() == 1;
    std::string text = fmt::format("  {:<20}", parallel ? "wrong bits" : "wrong bits, by slot");
    for (std::size_t slot = 0; !parallel && slot < lanes.front().bySlot.size(); ++slot)
        text += fmt::format("{:>9}", slot);
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
    for (const WrongBits& lane : lanes) {
        if (parallel && lane.bySlot[0] == 0) continue;
        text += fmt::format("    {:<{}}{:>9}\n", lane.lane, parallel ? 38 : 18, fmt::join(lane.bySlot, ""));
    }
    return text;
}

}  // namespace

std::string toText(const Result& result) {
    std::string text =
        fmt::format("{}: {}\n  {}\n", titleOf(result), result.passed() ? "PASS" : "FAIL", summaryOf(result));
    const auto row = [&](std::string_view label, std::string_view value, std::string_view limit,
                         bool within) {
        text += fmt::format("  {:<34} {:<20} {}{}\n", label, value, limit, within ? "" : "  <-- FAIL");
    };
    if (!result.table.empty()) row("", "measured", "limit", true);
    for (const Measurement& measured : result.table)
        row(measured.label, measured.value, limitOf(measured), measured.within);
    for (const Violation& violation : result.violations)
        text += fmt::format("  {}: {}\n", nameOf(violation.rule), messageOf(violation));
    if (!result.wrongBits.empty()) text += wrongBitsText(result.wrongBits);
    if (!result.wrongWords.empty()) text += "  the first wrong words\n";
    for (const WrongWord& word : result.wrongWords) {
        const std::string place = fmt::format("frame {}, line {}, pixel {}", word.frame, word.y, word.x);
        text += fmt::format("    {:<30} expected {}\n    {:<30} seen     {}\n", place, word.expected, "",
                            word.seen);
    }
    if (!result.edid.empty())
        text += fmt::format("  the EDID that was read\n    {}\n", joined(edidRows(result), "\n    "));
    if (!result.notChecked.empty()) text += fmt::format("  not checked: {}\n", notCheckedIn(result));
    for (const std::string& warning : result.warnings)
        text += fmt::format("  warning: {}\n", oneLine(warning));
    for (const Diagnosis& fault : result.diagnosis)
        text += fmt::format("  diagnosis, {}: {}\n", fault.cause, fault.message);
    return text;
}

}  // namespace paneldrive
