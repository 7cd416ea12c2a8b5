#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "vpanel/limit_checks.h"
#include "vpanel/result.h"

namespace paneldrive {

/// Keeps the extremes of each quantity, the first breach of each rule, and which rules were checked.
class Scoreboard {
public:
    struct Reading {
        double least = 0, most = 0, last = 0;
        bool within = true;
    };

    explicit Scoreboard(const LimitChecks& checks) : checks_(&checks) {}

    /// Checks `value` against its limit. One outside by no more than `doubt` neither passes nor fails.
    void measure(Quantity quantity, double value, Ps time, double doubt = 0);
    /// The same, for a caller that words the breach itself if this returns false.
    [[nodiscard]] bool record(Quantity quantity, double value, double doubt);
    /// Checks a count of clocks or lines, which is exact.
    void measureCount(Quantity quantity, std::int64_t count, Ps time) {
        measure(quantity, static_cast<double>(count), time);
    }
    void check(Rule rule) { checked_.set(static_cast<std::size_t>(rule)); }
    /// Breaks frame.unsteady if `value` is not the one before, which `known` keeps.
    void checkSteady(std::optional<std::int64_t>& known, std::int64_t value, std::string_view what, Ps time);
    /// Only a rule's first breach is worded.
    template <typename... Args>
    void breach(Rule rule, Ps time, fmt::format_string<const Args&...> format, const Args&... args) {
        breachWith(rule, time, [&] { return fmt::format(format, args...); });
    }
    /// The same, where the wording takes work, or for several breaches at once.
    template <typename Describe>
    void breachWith(Rule rule, Ps time, const Describe& describe, std::int64_t count = 1) {
        check(rule);
        if (countAgain(violations_, rule, count)) return;
        violations_.push_back({rule, describe(), time, count});
        unplaced_.set(std::size_t(rule));
    }

    /// Ends the message of each breach before `time` that has no place yet with `placeOf` its time.
    void place(Ps time, const std::function<std::string(Ps)>& placeOf);
    [[nodiscard]] bool hasUnplaced() const { return unplaced_.any(); }

    /// Takes over all that `other` holds, and empties it.
    void absorb(Scoreboard& other);
    void clear() { *this = Scoreboard(*checks_); }

    [[nodiscard]] const LimitCheck& limitCheck(Quantity quantity) const {
        return (*checks_)[std::size_t(quantity)];
    }
    [[nodiscard]] const std::optional<Reading>& reading(Quantity quantity) const {
        return readings_[std::size_t(quantity)];
    }
    [[nodiscard]] bool checked(Rule rule) const;
    [[nodiscard]] bool broke(Rule rule) const;
    [[nodiscard]] bool brokeAny(std::initializer_list<Rule> rules) const {
        return std::ranges::any_of(rules, [&](Rule rule) { return broke(rule); });
    }
    [[nodiscard]] bool inDoubt(Rule rule) const { return doubted_[std::size_t(rule)] && !broke(rule); }
    /// In the order of the rules.
    [[nodiscard]] std::vector<Violation> violations() const;
    [[nodiscard]] std::vector<Measurement> table() const;

private:
    const LimitChecks* checks_;
    std::array<std::optional<Reading>, std::tuple_size_v<LimitChecks>> readings_;
    std::bitset<ruleNames.size()> checked_, doubted_, unplaced_;
    std::vector<Violation> violations_;
};

}  // namespace paneldrive
