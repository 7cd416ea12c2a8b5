#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "picture/image.h"
#include "spec/pins.h"
#include "vpanel/rules.h"

namespace paneldrive {

/// The first breach of a rule, and how many there were.
struct Violation {
    Rule rule;
    std::string message;
    Ps time = 0;
    std::int64_t count = 1;
};

/// Adds `count` to the violation of `rule`. False if there is none yet, for the caller to word the first.
[[nodiscard]] inline bool countAgain(std::vector<Violation>& violations, Rule rule, std::int64_t count) {
    const auto first = std::ranges::find(violations, rule, &Violation::rule);
    if (first != violations.end()) first->count += count;
    return first != violations.end();
}

struct Diagnosis {
    std::string cause;
    std::string message;
};

/// One row of the report's table: the extremes seen of a quantity, beside its limit.
struct Measurement {
    std::string label;
    std::string value;
    std::string limit;
    bool within = true;
    bool assumedLimit = false;
};

/// The values of the JSON report. Those in link clocks or lines are the last seen; 0 if none was.
struct Measured {
    double clockHz = 0;
    std::int64_t hTotal = 0, hActive = 0, vTotal = 0, vActive = 0;
    std::int64_t frames = 0, pixelsCompared = 0, pixelErrors = 0;
    std::optional<double> setupPs, holdPs, jitterPs;   ///< The worst seen.
    std::optional<bool> hsyncPositive, vsyncPositive;  ///< Where a pulse was seen.
    std::map<std::string, double> powerMs;             ///< "t2" to "t6" and "enable", those that the run saw.
};

struct WrongWord {
    std::int64_t frame = 0;
    int x = 0, y = 0;
    std::string expected, seen;  ///< The lanes' words, slot 0 first; on parallel RGB, the colours.
};

struct WrongBits {
    std::string lane;                  ///< An LVDS lane, or a parallel RGB pin.
    std::vector<std::int64_t> bySlot;  ///< One count on parallel RGB.
};

struct Result {
    std::string panel;
    std::string level = "pin";
    std::string corner;  ///< Which extreme of the limits this run drove, if one.
    Measured measured;
    std::vector<Measurement> table;
    std::vector<Violation> violations;
    std::vector<Diagnosis> diagnosis;
    /// Of the rules that apply and that the pins did not break. One that --require fails stays in notChecked.
    std::vector<Rule> kept, notChecked;
    std::vector<std::string> warnings;
    std::vector<WrongBits> wrongBits;  ///< Empty if none is.
    std::vector<WrongWord> wrongWords;
    std::vector<std::optional<std::uint8_t>> edid;  ///< What was read over DDC, by its address.
    Image picture;                                  ///< The last whole frame, or what there was of one.
    Image wrongPixels;  ///< Not black where `picture` is wrong; empty if it is right.

    [[nodiscard]] bool passed() const { return violations.empty(); }
    /// For a breach that the virtual panel itself could not see.
    void add(const Violation& violation) {
        std::erase(kept, violation.rule);
        std::erase(notChecked, violation.rule);
        if (!countAgain(violations, violation.rule, 1)) violations.push_back(violation);
    }
    [[nodiscard]] bool broke(Rule rule) const {
        return std::ranges::count(violations, rule, &Violation::rule) != 0;
    }
};

}  // namespace paneldrive
