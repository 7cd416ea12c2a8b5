#include "import/named_reader.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/lists.h"
#include "base/text.h"
#include "import/device_tree_link.h"
#include "import/named_forms.h"
#include "spec/panel.h"

namespace paneldrive {
namespace {

using forms::NamedForm;
using forms::Trait;

/// Makes a timing of a group of values, and of the struct that points to it.
class GroupReader {
public:
    GroupReader(const NamedForm& form, const ValueGroup& group, const ValueGroup& user,
                const std::string& origin)
        : form_(form), group_(group), user_(user), origin_(origin) {}

    SourceTiming run() {
        timing_ = {
            .place = placeOf(group_.line), .label = user_.label, .mode = form_.defaults.value_or(Mode{})};
        // Only a computer's own reports stand below the name of an output.
        if (form_.notation == Notation::KernelLog || form_.notation == Notation::DecodedEdid)
            timing_.line = group_.line;
        for (std::size_t n = 0; n < modeFields.size(); ++n) readField(n);
        finishAxis(&Mode::hfront, &Mode::hsync, &Mode::hback, "Hborder");
        finishAxis(&Mode::vfront, &Mode::vsync, &Mode::vback, "Vborder");
        for (const forms::FlagRule& rule : form_.flags) apply(rule);
        for (const forms::FlagRule& rule : forms::descriptionFlags) apply(rule);
        takeSignals();
        takeLink();
        if (find("delay") != nullptr) takeDelays();
        timing_.assumed.insert(form_.guessed.begin(), form_.guessed.end());
        if (!form_.doubt.empty()) warn(std::string(form_.doubt));
        return timing_;
    }

private:
    [[nodiscard]] std::string placeOf(int line) const { return fmt::format("{}:{}", origin_, line); }
    [[nodiscard]] bool has(Trait trait) const { return traits_.contains(trait); }

    void warn(const std::string& text) {
        if (!isAmong(text, timing_.warnings)) timing_.warnings.push_back(text);
    }

    const NamedValue* find(std::string_view name) {
        for (const ValueGroup* group : {&group_, &user_}) {
            const auto found = group->values.find(name);
            if (found == group->values.end()) continue;
            if (found->second.unsure)
                warn("some of its values stand under an #if that the file does not settle");
            return &found->second;
        }
        return nullptr;
    }

    /// The typical value, in the mode's units. Throws an Error without a place.
    int numberOf(std::size_t field, Range& range) {
        const std::string_view name = form_.names[field];
        const NamedValue* value = find(name);
        if (value == nullptr) throw Error("the timing has no {}", name);
        if (!value->fault.empty()) throw Error("cannot read {}: {}", name, value->fault);
        const std::vector<double>& numbers = value->numbers;
        if (numbers.size() != 1 && numbers.size() != 3) throw Error("{} must be one number, or three", name);
        const double unit = field == 0 ? form_.clockPerKhz : 1, typical = numbers[numbers.size() / 2] / unit;
        if (field > 0 && typical != std::round(typical)) throw Error("{} must be a whole number", name);
        if (numbers.front() != numbers.back() && !form_.fromStart) {
            if (std::ranges::min(numbers) < 0) throw Error("{} is negative", name);
            range = {numbers.front() / unit, numbers.back() / unit};
        }
        return static_cast<int>(std::clamp(std::round(typical), -1e8, 1e8));
    }

    void readField(std::size_t n) {
        const auto& [key, member] = modeFields[n];
        const NamedValue* value = find(form_.names[n]);
        if (value == nullptr && form_.defaults) {
            timing_.assumed.insert(fmt::format("mode.{}", key));
            return;
        }
        try {
            const bool relative = form_.fromStart && n > 0 && !key.ends_with("active");
            timing_.mode.*member =
                numberOf(n, timing_.ranges[n]) - (relative ? numberOf(n - 1, timing_.ranges[n]) : 0);
        } catch (const Error& error) {
            timing_.gaps.push_back(
                {key, placeOf(value == nullptr ? group_.line : value->line), error.what()});
        }
    }

    /// A border is blank, so it is part of each porch. A sync that overruns the total is cut, as Linux does.
    void finishAxis(int Mode::*front, int Mode::*sync, int Mode::*back, std::string_view borderName) {
        Mode& mode = timing_.mode;
        if (const NamedValue* border = find(borderName); border != nullptr && !border->numbers.empty()) {
            for (int Mode::*porch : {front, back})
                mode.*porch += static_cast<int>(std::clamp<double>(border->numbers[0], 0, maxTotal));
        }
        if (mode.*back >= 0 || mode.*sync + mode.*back < 0) return;
        mode.*sync += std::exchange(mode.*back, 0);
        warn("a sync overruns the blanking: it was shortened, and has no back porch");
    }

    void apply(const forms::FlagRule& rule) {
        const NamedValue* value = find(rule.name);
        if (value == nullptr) return;
        if (rule.mask == 0 || (value->numbers.size() == 1 &&
                               (static_cast<std::int64_t>(value->numbers[0]) & rule.mask) == rule.bits))
            traits_.emplace(rule.trait, rule.name);
        const bool byName = value->word.starts_with("DRM_") || value->word.starts_with("DISPLAY_FLAGS_") ||
                            value->word.starts_with("MIPI_");
        if (rule.mask != 0 && !value->fault.empty() && !byName)
            warn(fmt::format("{} is ignored, as {}", rule.name, value->fault));
    }

    /// Flags that contradict each other say nothing.
    void takeSignals() {
        using enum Trait;
        timing_.hPolarityGiven = has(HsHigh) != has(HsLow);
        timing_.vPolarityGiven = has(VsHigh) != has(VsLow);
        if (timing_.hPolarityGiven) timing_.mode.hsyncPositive = has(HsHigh);
        if (timing_.vPolarityGiven) timing_.mode.vsyncPositive = has(VsHigh);
        if (has(LikelyRising)) timing_.latchRising = true;
        if (has(Rising) != has(Falling)) timing_.latchRising = has(Rising);
        timing_.deActiveLow = has(DeLow);
        timing_.dataMirror = has(Mirror);
        timing_.native = has(Preferred);
        if (has(DoubleClock)) timing_.refusal = doubleClockRefusal;
        if (has(DoubleScan)) timing_.refusal = doubleScanRefusal;
        if (has(Interlaced)) timing_.refusal = interlacedRefusal;
    }

    void takeLink() {
        using enum Trait;
        for (const auto& [trait, bits] : {std::pair{Bits5, 5}, {Bits6, 6}, {Bits8, 8}}) {
            if (has(trait)) timing_.colourBits = bits;
        }
        for (const auto& [trait, kind] : {std::pair{LikelyParallel, LinkKind::Parallel},
                                          {Parallel, LinkKind::Parallel},
                                          {Lvds, LinkKind::Lvds},
                                          {DisplayPort, LinkKind::DisplayPort},
                                          {Dsi, LinkKind::Dsi}}) {
            if (!has(trait)) continue;
            timing_.linkKind = kind;
            timing_.linkClue = traits_.at(trait);
            timing_.linkGuessed = trait == LikelyParallel;
        }
        if (timing_.linkKind == LinkKind::Unknown && form_.notation != Notation::DecodedEdid)
            timing_.linkGuessed = true;
        if (const NamedValue* width = find("data_width");
            width != nullptr && width->numbers == std::vector{8.0})
            timing_.foreignMapping = "of 8 data wires";
        for (const char* name : {"bus_format", "bus-format"}) {
            const NamedValue* format = find(name);
            if (format == nullptr) continue;
            dts::takeBusFormat(format->numbers.empty()
                                   ? format->word
                                   : dts::busFormatName(static_cast<std::int64_t>(format->numbers[0])),
                               timing_);
        }
    }

    void takeDelays() {
        for (const auto& [name, key] : forms::descriptionDelays) {
            const NamedValue* delay = find(name);
            if (delay == nullptr) continue;
            if (delay->numbers.size() == 1 && Range{0, maxPowerMs}.admits(delay->numbers[0])) {
                timing_.leastMs[std::string(key)] = delay->numbers[0];
            } else {
                warn(fmt::format("the {} delay is ignored, as it is no number up to {}", name, maxPowerMs));
            }
        }
    }

    const NamedForm& form_;
    const ValueGroup &group_, &user_;
    const std::string& origin_;
    SourceTiming timing_;
    std::map<Trait, std::string_view> traits_;  // each with the name that gave it
};

/// Other structs share some of these names, so one needs the clock or the width, and three in all.
bool isInForm(const ValueGroup& group, const NamedForm& form) {
    if (group.notation != form.notation) return false;
    const auto given = [&](std::string_view name) { return group.values.contains(name); };
    return form.notation != Notation::Struct ||
           ((given(form.names[0]) || given(form.names[1])) && std::ranges::count_if(form.names, given) >= 3);
}

std::optional<Source> recogniseUnread(std::string_view text, const std::string& origin) {
    for (const forms::UnreadForm& form : forms::unreadForms) {
        if (!contains(text, form.signs[0]) || !contains(text, form.signs[1])) continue;
        std::string cause =
            fmt::format("import does not read {}. Work out each value, and type it in:", form.kind);
        for (std::size_t n = 0; n < modeFields.size(); ++n)
            cause += fmt::format("\n  {:<17}{}", modeFields[n].key, form.formulas[n]);
        const bool displayPort = contains(text, "DisplayPort interface");  // as edid-decode says it
        SourceTiming timing{.place = origin, .linkGuessed = !displayPort};
        for (const ModeField& field : modeFields) timing.gaps.push_back({field.key, origin, cause});
        return Source{.kind = "values that were typed in", .timings = {timing}, .displayPort = displayPort};
    }
    return std::nullopt;
}

}  // namespace

std::optional<Source> readNamedValues(std::string_view text, const std::string& origin) {
    std::vector<ValueGroup> groups = valuesInLines(text);
    if (std::ranges::any_of(forms::namedForms, [&](const NamedForm& form) {
            return form.notation == Notation::Struct && contains(text, fmt::format(".{}", form.names[1]));
        }))
        append(groups, valuesInStructs(text, origin));

    std::map<std::string, std::vector<const ValueGroup*>> users;  // by the label that they point to
    for (const ValueGroup& group : groups) {
        for (const char* name : {"modes", "mode", "timings"}) {
            const auto pointer = group.values.find(name);
            if (pointer != group.values.end() && !pointer->second.word.empty())
                users[excerpt(pointer->second.word)].push_back(&group);
        }
    }
    Source source{.unordered = true};
    for (const ValueGroup& group : groups) {
        const auto form =
            std::ranges::find_if(forms::namedForms, [&](auto& one) { return isInForm(group, one); });
        if (form == forms::namedForms.end()) continue;
        if (!contains(source.kind, form->kind))
            source.kind += fmt::format("{}{}", source.kind.empty() ? "" : " and ", form->kind);
        const auto pointing = users.find(group.label);
        for (const ValueGroup* user : pointing == users.end() ? std::vector{&group} : pointing->second) {
            // A log repeats its modes, and only its size bounds them.
            if (source.timings.size() >= maxTimings && group.notation != Notation::KernelLog)
                throw Error("{}:{}: more than {} timings: keep only your panel's", origin, group.line,
                            maxTimings);
            source.timings.push_back(GroupReader(*form, group, *user, origin).run());
        }
    }
    // Of Linux's drivers for DSI panels, only panel-simple has other panels too.
    if (contains(text, "mipi_dsi_attach") && !contains(text, "panel_desc_dsi")) {
        for (SourceTiming& timing : source.timings) {
            timing.linkKind = LinkKind::Dsi;
            timing.linkClue = "mipi_dsi_attach";
        }
    }
    return source.timings.empty() ? recogniseUnread(text, origin) : source;
}

}  // namespace paneldrive
