#include "formats/mode_completion.h"

#include <cmath>

#include "base/lists.h"
#include "base/text.h"
#include "formats/assumed_panel.h"
#include "formats/mode_search.h"
#include "spec/timing_values.h"

namespace paneldrive {
namespace {

using Limit = Range Limits::*;
using Axis = AxisSpans::Keys;
constexpr std::array bothAxes{&AxisSpans::line, &AxisSpans::frame};

/// The key in [mode] that sets what a limit limits, if there is one.
std::string modeKeyOf(Limit limit) {
    const std::string key =
        limit == &Limits::clockKhz ? "pixel_clock_khz" : replacedAll(keyOf(limit), "_", "");
    return std::ranges::count(modeFields, key, &ModeField::key) != 0 ? key : "";
}

std::string inWords(const Demands& demands) {
    std::vector<std::string> texts = mapped(demands, &Demand::text);
    if (texts.size() < 2) return joined(texts);
    const std::string last = texts.back();
    texts.pop_back();
    return joined(texts) + " and " + last;
}

class Completion {
public:
    Completion(Panel& panel, const std::vector<std::string>& missing) : panel_(&panel), missing_(&missing) {}

    std::optional<Flaw> run() {
        if (auto flaw = findNothingToGoOn()) return flaw;
        if (auto flaw = findTotalUnderPicture()) return flaw;
        demandWhatIsStated();
        const Demands stated = demands_;
        const std::optional<Mode> first = searchMode(*panel_, demands_);
        if (!first) {
            const Demands culprits = fewestThatClash(demands_, 0);
            return Flaw{culprits.back().key, fmt::format("no {}x{} mode meets {}", panel_->mode.hactive,
                                                         panel_->mode.vactive, inWords(culprits))};
        }
        panel_->mode = *first;
        for (const Axis* axis : bothAxes) preferTypical(*axis);
        preferTypicalPace();

        for (const Axis* axis : bothAxes) {
            if (auto flaw = findGuessedStart(*axis, stated)) return flaw;
        }
        markGuesses();
        if (const Mode& mode = panel_->mode;
            panel_->link.channels == 2 && isOpen(AxisSpans::line) && mode.htotal() >= 2 * mode.hactive) {
            panel_->warnings.push_back(
                fmt::format("a line is {} pixels for a picture of {}. [limits] counts link clocks: "
                            "if the datasheet counts pixels, halve its horizontal values",
                            mode.htotal(), mode.hactive));
        }
        append(panel_->warnings, mapped(unmet_, [&](const Unmet& unmet) { return warningOf(unmet); }));
        return std::nullopt;
    }

private:
    /// A typical value that gave way, and to what.
    struct Unmet {
        Demand wish;
        Demands against;
    };

    [[nodiscard]] const Range& rangeOf(Limit limit) const { return panel_->limits.*limit; }
    [[nodiscard]] bool isMissing(Limit limit) const { return isAmong(modeKeyOf(limit), *missing_); }
    [[nodiscard]] bool isStated(Limit limit) const { return !modeKeyOf(limit).empty() && !isMissing(limit); }
    [[nodiscard]] bool isMentioned(Limit limit) const { return isStated(limit) || rangeOf(limit) != Range{}; }
    [[nodiscard]] bool isOpen(const Axis& axis) const {
        return std::ranges::any_of(axis, [&](Limit limit) { return isMissing(limit); });
    }
    [[nodiscard]] bool isAssumed(Limit limit) const {
        return panel_->assumed.contains(fmt::format("limits.{}", keyOf(limit))) ||
               (isStated(limit) && panel_->assumed.contains("mode." + modeKeyOf(limit)));
    }
    [[nodiscard]] double valueOf(Limit limit) const {
        const auto values = timingValuesOf(panel_->mode, panel_->link);
        return std::ranges::find(values, limit, &std::pair<Limit, double>::first)->second;
    }
    [[nodiscard]] bool isTypical(Limit limit) const { return rangeOf(limit).typ == valueOf(limit); }
    [[nodiscard]] const Unmet* firstUnmet(const Axis& axis) const {
        const auto found =
            std::ranges::find_if(unmet_, [&](auto& one) { return isAmong(one.wish.value, axis); });
        return found == unmet_.end() ? nullptr : &*found;
    }

    [[nodiscard]] std::optional<Flaw> findNothingToGoOn() const {
        if (!isMentioned(&Limits::clockKhz) && !isMentioned(&Limits::frameHz)) {
            return Flaw{"pixel_clock_khz",
                        "mode.pixel_clock_khz is missing: give it, or clock_mhz or frame_hz in [limits]"};
        }
        for (const Axis* axis : bothAxes) {
            if (std::ranges::any_of(*axis, [&](Limit limit) { return isMentioned(limit); })) continue;
            const std::string key = modeKeyOf((*axis)[AxisSpans::Front]);
            return Flaw{key, fmt::format("mode.{} is missing: give the porches, or {} or {} in [limits]", key,
                                         keyOf((*axis)[AxisSpans::Total]), keyOf((*axis)[AxisSpans::Blank]))};
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<Flaw> findTotalUnderPicture() const {
        const Mode& mode = panel_->mode;
        for (const auto& [total, active] : {std::pair{&Limits::hTotal, mode.hactive / panel_->link.channels},
                                            {&Limits::vTotal, mode.vactive}}) {
            const std::optional<double> typ = rangeOf(total).typ;
            if (!typ || *typ > active) continue;
            const bool mayBeDual = total == &Limits::hTotal && panel_->link.channels == 1;
            return Flaw{
                std::string(keyOf(total)),
                fmt::format("{}'s typ is {}, but the picture alone takes {}{}", keyOf(total), decimal(*typ),
                            active, mayBeDual ? ". If a clock carries two pixels, set channels = 2" : "")};
        }
        return std::nullopt;
    }

    static Demand pulseOf(const Axis& axis) {
        const Limit sync = axis[AxisSpans::Sync];
        return {sync, {.min = 1}, modeKeyOf(sync), fmt::format("the need for a pulse in {}", keyOf(sync))};
    }

    void demandWhatIsStated() {
        if (panel_->link.syncOnly) demands_ = {pulseOf(AxisSpans::line), pulseOf(AxisSpans::frame)};
        for (const auto& [limit, value] : timingValuesOf(panel_->mode, panel_->link)) {
            const std::string key(keyOf(limit));
            if (const Range& range = rangeOf(limit); range.given())
                demands_.push_back({limit, range, key, fmt::format("{}'s limit of {}", key, range.text())});
            if (!isStated(limit)) continue;
            const std::string modeKey = modeKeyOf(limit);
            const int inMode = panel_->mode.*std::ranges::find(modeFields, modeKey, &ModeField::key)->value;
            demands_.push_back(
                {limit, Range::exactly(value), modeKey, fmt::format("{} = {}", modeKey, inMode)});
        }
    }

    /// Drops every demand without which the rest still clash, but not the last `kept` of them.
    [[nodiscard]] Demands fewestThatClash(Demands demands, std::size_t kept) const {
        for (std::size_t n = 0; n + kept < demands.size();) {
            Demands fewer = demands;
            fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(n));
            if (searchMode(*panel_, fewer)) {
                ++n;
            } else {
                demands = std::move(fewer);
            }
        }
        return demands;
    }

    /// Takes a demand on if some mode can meet it along with those before it.
    bool prefer(const Demand& wish) {
        demands_.push_back(wish);
        const std::optional<Mode> mode = searchMode(*panel_, demands_);
        if (mode) panel_->mode = *mode;
        if (!mode) demands_.pop_back();
        return mode.has_value();
    }

    [[nodiscard]] Demand typicalWish(Limit limit, const Range& range) const {
        const std::string key(keyOf(limit));
        return {limit, range, key,
                fmt::format("{}'s typ of {}", key, decimal(rangeOf(limit).typ.value_or(0)))};
    }

    void preferOrNote(const Demand& wish) {
        if (prefer(wish)) return;
        Demands against = demands_;
        against.push_back(wish);
        against = fewestThatClash(against, 1);
        against.pop_back();
        unmet_.push_back({wish, against});
    }

    void preferTypical(const Axis& axis) {
        if (!isOpen(axis)) return;
        if (!panel_->link.deOnly && rangeOf(axis[AxisSpans::Sync]).typ != 0) prefer(pulseOf(axis));
        for (const Limit limit : axis) {
            if (const auto typ = rangeOf(limit).typ) preferOrNote(typicalWish(limit, Range::exactly(*typ)));
        }
    }

    void preferTypicalPace() {
        if (const auto typ = panel_->limits.clockKhz.typ; typ && isMissing(&Limits::clockKhz)) {
            const double channels = panel_->link.channels;
            preferOrNote(
                typicalWish(&Limits::clockKhz, Range::exactly(std::round(*typ * channels) / channels)));
        }
        // Datasheets round the frame rate, so it need only come near.
        const auto typ = panel_->limits.frameHz.typ;
        if (!typ) return;
        const auto near = [&, hertz = *typ](double part) {
            return typicalWish(&Limits::frameHz, {.min = hertz * (1 - part), .max = hertz * (1 + part)});
        };
        if (!prefer(near(0.001)) && !prefer(near(0.01))) preferOrNote(near(0.05));
    }

    [[nodiscard]] std::string clashOf(const Unmet& unmet) const {
        if (unmet.against.empty()) return unmet.wish.text + " is no value that the core can drive";
        return fmt::format("at {}x{}, {} does not agree with {}", panel_->mode.hactive, panel_->mode.vactive,
                           unmet.wish.text, inWords(unmet.against));
    }

    [[nodiscard]] std::string warningOf(const Unmet& unmet) const {
        const Limit limit = unmet.wish.value;
        std::string text =
            fmt::format("{}, so the mode makes it {}", clashOf(unmet), decimal(valueOf(limit)));
        for (const Axis* axis : bothAxes) {
            const Limit both = (*axis)[AxisSpans::SyncPlusBack];
            if (limit == (*axis)[AxisSpans::Back] && rangeOf(limit).typ == valueOf(both))
                text += fmt::format(". If that back porch includes the sync, give it as {}", keyOf(both));
        }
        return text;
    }

    /// Whether the demands leave one value, and no typical value of that axis speaks against it.
    [[nodiscard]] bool follows(const Axis& axis, std::size_t length) const {
        return spansOf(*panel_, axis, demands_).spans[length].single() && firstUnmet(axis) == nullptr;
    }

    [[nodiscard]] std::optional<Flaw> findGuessedStart(const Axis& axis, const Demands& stated) const {
        constexpr std::size_t start = AxisSpans::SyncPlusBack;
        if (!panel_->link.syncOnly || isTypical(axis[start]) || follows(axis, start) ||
            spansOf(*panel_, axis, stated).spans[start].single())
            return std::nullopt;
        const Unmet* unmet = firstUnmet(axis);
        const std::string back = modeKeyOf(axis[AxisSpans::Back]);
        return Flaw{
            unmet ? unmet->wish.key : back,
            fmt::format("{}a sync_only panel counts from the sync, so a guessed back porch would shift "
                        "the picture: give {} a typ, or {} and {} in [mode]",
                        unmet ? clashOf(*unmet) + ", and " : "", keyOf(axis[start]),
                        modeKeyOf(axis[AxisSpans::Sync]), back)};
    }

    [[nodiscard]] bool isKnown(const Axis& axis, std::size_t length) const {
        if (isTypical(axis[length]) && !isAssumed(axis[length])) return true;
        return follows(axis, length) && std::ranges::none_of(axis, [&](Limit one) { return isAssumed(one); });
    }

    [[nodiscard]] bool isClockKnown() const {
        const Mode& mode = panel_->mode;
        const auto gives = [&](double khz) { return std::round(khz) == mode.pixelClockKhz; };
        if (const auto typ = panel_->limits.clockKhz.typ)
            return gives(*typ * panel_->link.channels) && !isAssumed(&Limits::clockKhz);
        return gives(panel_->limits.frameHz.typ.value_or(0) * (mode.htotal() * mode.vtotal() / 1e3)) &&
               !isAssumed(&Limits::frameHz) && isKnown(AxisSpans::line, AxisSpans::Total) &&
               isKnown(AxisSpans::frame, AxisSpans::Total);
    }

    void markGuesses() {
        const auto mark = [&](Limit limit, bool known) {
            if (isMissing(limit) && !known) panel_->assumed.insert("mode." + modeKeyOf(limit));
        };
        mark(&Limits::clockKhz, isClockKnown());
        for (const Axis* axis : bothAxes) {
            for (const std::size_t length : {AxisSpans::Front, AxisSpans::Sync, AxisSpans::Back})
                mark((*axis)[length], isKnown(*axis, length));
        }
    }

    Panel* panel_;
    const std::vector<std::string>* missing_;
    Demands demands_;
    std::vector<Unmet> unmet_;
};

}  // namespace

std::optional<Flaw> completeMode(Panel& panel, const std::vector<std::string>& missing) {
    return missing.empty() ? std::nullopt : Completion(panel, missing).run();
}

void completeLimits(Panel& panel) {
    Limits& limits = panel.limits;
    const auto assume = [&](Limit limit, const Range& range) {
        limits.*limit = {.min = range.min, .max = range.max, .typ = (limits.*limit).typ};
        panel.assumed.insert(fmt::format("limits.{}", keyOf(limit)));
    };
    if (!limits.clockKhz.given())
        assume(&Limits::clockKhz, assumedClockRange(limits.clockKhz.typ.value_or(panel.linkClockHz() / 1e3)));
    for (const Axis* axis : bothAxes) {
        // Limits on the sync or the back porch alone leave the front porch, and so the total, open.
        const auto limited = [&](std::size_t length) { return (limits.*(*axis)[length]).given(); };
        if (limited(AxisSpans::Total) || limited(AxisSpans::Blank) || limited(AxisSpans::Front) ||
            std::ranges::none_of(*axis, [&](Limit one) { return (limits.*one).typ.has_value(); }))
            continue;
        const double driven =
            axis == &AxisSpans::line ? 1.0 * panel.mode.htotal() / panel.link.channels : panel.mode.vtotal();
        const Limit total = (*axis)[AxisSpans::Total];
        const double typ = (limits.*total).typ.value_or(driven);
        assume(total, {std::min(typ, driven), std::max(typ, driven)});
    }
}

}  // namespace paneldrive
