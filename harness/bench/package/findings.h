#pragma once

#include <string>
#include <vector>

#include "base/lists.h"
#include "base/text.h"
#include "vpanel/result.h"

namespace paneldrive {

/// The first few of `items`, and how many more there are.
[[nodiscard]] inline std::string abridged(std::vector<std::string> items, std::size_t most,
                                          std::string_view separator) {
    if (const std::size_t count = items.size(); count > most) {
        items.resize(most);
        items.push_back(fmt::format("and {} more", count - most));
    }
    return joined(items, separator);
}

/// What a bitstream shows of one rule before anything is simulated.
struct Findings {
    Rule rule;
    std::vector<std::string> faults, warnings;

    void addTo(Result& result) const {
        append(result.warnings, warnings);
        if (faults.empty()) return result.kept.push_back(rule);
        constexpr std::size_t mostNamed = 5;
        // First, because the other violations follow from it.
        result.violations.insert(result.violations.begin(), {rule, abridged(faults, mostNamed, "; ")});
    }
};

}  // namespace paneldrive
