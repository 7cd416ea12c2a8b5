#include "import/panel_overrides.h"

#include <algorithm>
#include <functional>
#include <map>

#include "base/lists.h"
#include "base/text.h"

namespace paneldrive {
namespace {

double numberOf(std::string_view text) {
    if (const std::optional<double> value = decimalNumber(text)) return *value;
    throw Error("'{}' is not a number from 0 up", oneLine(text));
}

Range rangeOf(std::string_view text) {
    const std::size_t dots = text.find("..");
    if (dots == std::string_view::npos) {
        if (text.find_first_of("-:,") != std::string_view::npos) throw Error("write a range as MIN..MAX");
        return Range::exactly(numberOf(text));
    }
    Range range;
    if (dots > 0) range.min = numberOf(text.substr(0, dots));
    text.remove_prefix(dots + 2);
    if (const std::size_t more = text.find(".."); more != std::string_view::npos) {
        range.typ = numberOf(text.substr(0, more));
        text.remove_prefix(more + 2);
    }
    if (!text.empty()) range.max = numberOf(text);
    return range;
}

bool isFirstOf(std::string_view text, std::string_view first, std::string_view second) {
    const std::string word = lowerCase(text);
    if (word != first && word != second) throw Error("it must be {} or {}", first, second);
    return word == first;
}

using Setter = std::function<void(std::string_view)>;

/// By "table.key".
std::map<std::string, Setter> settersOf(Panel& panel) {
    std::map<std::string, Setter> setters{
        {"name", [&](auto text) { panel.name = text; }},
        {"mode.hsync_positive",
         [&](auto text) { panel.mode.hsyncPositive = isFirstOf(text, "true", "false"); }},
        {"mode.vsync_positive",
         [&](auto text) { panel.mode.vsyncPositive = isFirstOf(text, "true", "false"); }},
        {"link.de_active_low", [&](auto text) { panel.link.deActiveLow = isFirstOf(text, "true", "false"); }},
        {"power.enable_pin",
         [&](auto text) {
             panel.power.enablePin = isFirstOf(text, "disp", "reset") ? EnablePin::Disp : EnablePin::Reset;
         }},
        {"power.fall_ms", [&](auto text) { panel.power.fallMs = numberOf(text); }},
        {"power.supply_volts", [&](auto text) { panel.power.supplyVolts = numberOf(text); }},
        {"backlight.pwm_hz", [&](auto text) { panel.pwmHz = numberOf(text); }},
        {"link.latch_edge", [&](auto text) {
             if (!panel.link.isParallel()) throw Error("only a parallel RGB link has one");
             panel.link.latchRising = isFirstOf(text, "rising", "falling");
         }}};
    const auto addRange = [&](std::string_view table, std::string_view key, Range& range) {
        setters[fmt::format("{}.{}", table, key)] = [&range](auto text) { range = rangeOf(text); };
    };
    for (const auto& [key, member, meaning] : limitFields) addRange("limits", key, panel.limits.*member);
    for (const auto& [key, member, meaning] : powerFields) addRange("power", key, panel.power.*member);
    addRange("power", "enable_ms", panel.power.enable);
    return setters;
}

}  // namespace

bool applyModeOverride(SourceTiming& timing, std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    const std::string wanted = lowerCase(trimmed(assignment.substr(0, equals)));
    const auto* field =
        std::ranges::find(modeFields, wanted.substr(wanted.starts_with("mode.") ? 5 : 0), &ModeField::key);
    if (field == modeFields.end() || equals == std::string_view::npos) return false;
    const auto value = wholeNumber(trimmed(assignment.substr(equals + 1)), 10);
    if (!value || *value > maxPixelClockKhz)
        throw Error("--set {}: it must be a whole number, up to {}", oneLine(assignment),
                    field == modeFields.begin() ? maxPixelClockKhz : maxTotal);
    const int number = static_cast<int>(*value);
    Range& stated = timing.ranges[field - modeFields.begin()];
    const Range span{std::min(stated.min, stated.max), std::max(stated.min, stated.max)};
    if (number != timing.mode.*field->value && !span.admits(number)) {
        timing.warnings.push_back(
            fmt::format("{} is set to {}, but the source has {}: that range was dropped", field->key, number,
                        span.text()));
        stated = {};
    }
    timing.mode.*field->value = number;
    timing.assumed.erase(fmt::format("mode.{}", field->key));
    std::erase_if(timing.gaps, [&](const Gap& gap) { return gap.key == field->key; });
    return true;
}

void applyOverride(Panel& panel, std::string_view assignment) {
    try {
        const std::size_t equals = assignment.find('=');
        if (equals == std::string_view::npos) throw Error("write it as KEY=VALUE");
        const std::string wanted = lowerCase(trimmed(assignment.substr(0, equals)));
        std::vector<std::string> keys =
            mapped(modeFields, [](auto& field) { return std::string(field.key); });
        for (const auto& [path, set] : settersOf(panel)) {
            keys.push_back(path.substr(path.find('.') + 1));
            if (wanted != path && wanted != keys.back()) continue;
            set(trimmed(assignment.substr(equals + 1)));
            panel.assumed.erase(path);
            return;
        }
        throw unknownName("key", wanted, keys);
    } catch (const Error& error) {
        throw Error("--set {}: {}", oneLine(assignment), error.what());
    }
}

}  // namespace paneldrive
