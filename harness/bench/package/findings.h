#pragma once

#include <string>
#include <vector>

#include "base/lists.h"
#include "base/text.h"
#include "vpanel/result.h"

namespace paneldrive {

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
