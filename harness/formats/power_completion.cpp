#include "formats/power_completion.h"

#include <fmt/core.h>

namespace paneldrive {
namespace {

/// The longest rise that leaves the sequencer its windows in the times that count from the rise's end.
double roomForRise(const Power& power) {
    double room = maxPowerMs;
    const auto leave = [&](const std::optional<double>& latest, const Range& wait, double window) {
        if (latest) room = std::min(room, *latest - wait.min.value_or(0) - window);
    };
    leave(power.t2.max, power.t2, 1);
    if (power.enablePin != EnablePin::Reset) return room;
    leave(power.t2.max, power.enable, 2);
    leave(power.enable.max, power.enable, 1);
    return room;
}

double assumedRise(const Power& power) {
    const double least = std::max(power.t1.min.value_or(0), power.t1.typ.value_or(0));
    const double usual = std::max(Power{}.t1.max.value_or(0), 2 * least);
    const double room = roomForRise(power);
    return usual > room && room > least ? (least + room) / 2 : usual;
}

/// The default, or as wide a window after a rise or a reset that outlasts it.
Range assumedT2(const Power& power) {
    const Power usual;
    const double latest = usual.t2.max.value_or(0);
    const double earliest =
        power.t1.max.value_or(0) + (power.enablePin == EnablePin::Reset ? power.enable.min.value_or(0) : 0);
    Range t2 = usual.t2;
    if (earliest + 2 > latest) t2.max = earliest + latest - usual.t1.max.value_or(0);
    return t2;
}

}  // namespace

void completePower(Panel& panel) {
    Power& power = panel.power;
    const auto assume = [&](std::string_view key) { panel.assumed.insert(fmt::format("power.{}", key)); };
    // A wait that has only a typical value is not cut shorter than that.
    if (power.enable.typ && !power.enable.given()) {
        power.enable.min = power.enable.typ;
        assume("enable_ms");
    }
    for (const auto& [key, member, meaning] : powerFields) {
        Range& range = power.*member;
        if (range.given() || member == &Power::t1 || member == &Power::t7) continue;
        range.min = range.typ;
        if (!range.typ && member != &Power::t2) range = Power{}.*member;
        assume(key);
    }
    if (!power.t1.max) {
        power.t1.max = assumedRise(power);
        assume("t1_ms");
    }
    if (!power.t2.given()) power.t2 = assumedT2(power);
}

}  // namespace paneldrive
