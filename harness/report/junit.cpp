#include <fmt/core.h>

#include "base/lists.h"
#include "base/text.h"
#include "report/report.h"
#include "report/wording.h"

namespace paneldrive {
namespace {

std::string suiteOf(const Result& result) {
    const std::string title = escaped(titleOf(result));
    std::string cases;
    const auto addCase = [&](Rule rule, const std::string& content) {
        cases += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", title,
                             nameOf(rule), content);
    };
    std::string causes;
    for (const Diagnosis& fault : result.diagnosis)
        causes += fmt::format("\n{}: {}", fault.cause, escaped(fault.message));
    for (const Violation& violation : result.violations) {
        addCase(violation.rule, fmt::format(R"(<failure type="{0}" message="{1}">{1}{2}</failure>)",
                                            nameOf(violation.rule), escaped(messageOf(violation)), causes));
    }
    for (const Rule rule : result.kept) addCase(rule, "");
    std::vector<Rule> skipped = result.notChecked;
    std::erase_if(skipped, [&](Rule rule) { return result.broke(rule); });  // it was required, and has failed
    for (const Rule rule : skipped) addCase(rule, "<skipped message=\"not checked\"/>");
    if (!result.warnings.empty()) {
        const auto warning = [](const std::string& text) { return "warning: " + escaped(text); };
        cases +=
            fmt::format("    <system-out>{}</system-out>\n", joined(mapped(result.warnings, warning), "\n"));
    }
    return fmt::format(
        "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\" skipped=\"{}\">\n"
        "{}  </testsuite>\n",
        title, result.violations.size() + result.kept.size() + skipped.size(), result.violations.size(),
        skipped.size(), cases);
}

}  // namespace

std::string toJunit(std::span<const Result> results) {
    std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"paneldrive\">\n";
    for (const Result& result : results) xml += suiteOf(result);
    return xml + "</testsuites>\n";
}

}  // namespace paneldrive
