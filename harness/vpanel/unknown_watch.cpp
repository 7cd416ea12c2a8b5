#include "vpanel/unknown_watch.h"

namespace paneldrive {

UnknownWatch::UnknownWatch(const Context& context)
    : context_(&context),
      pins_{{{pin::clock, "the clock"},
             {pin::supply, "panel_vcc_en"},
             {pin::backlight, "backlight_en"},
             {pin::pwm, "backlight_pwm"},
             {pin::enable, "panel_enable"}}} {
    for (const Pin& pin : pins_) watched_ |= pin.mask;
}

void UnknownWatch::watch(std::span<const PinSample> samples, const PinSummary& summary) {
    if (unknown_ == 0 && (summary.everUnknown & watched_) == 0) return;
    for (const PinSample& sample : samples) {
        const std::uint64_t moved = (sample.unknown & watched_) ^ unknown_;
        if (moved == 0) continue;
        unknown_ ^= moved;
        for (Pin& pin : pins_) {
            if ((moved & pin.mask) == 0) continue;
            if ((unknown_ & pin.mask) == 0) {
                pin.until = sample.time;
            } else {
                pin = {pin.mask, pin.name, sample.time, forever, pin.from >= 0};
            }
        }
    }
}

void UnknownWatch::checkClock(Ps since, Scoreboard& scoreboard) const {
    const Pin& clock = pins_[0];
    if (clock.until == forever || (clock.until > since && (clock.relapsed || clock.from > since)))
        breach(clock, scoreboard);
}

void UnknownWatch::checkPower(std::optional<Ps> firstLine, std::optional<Ps> firstSupplyOn,
                              Scoreboard& scoreboard) const {
    for (const Pin& pin : std::span(pins_).subspan(1)) {
        if (!(pin.mask == pin::enable ? context_->hasEnable() : context_->expectations.has(pin.mask)))
            continue;
        if (pin.until > firstLine.value_or(forever) || pin.from > firstSupplyOn.value_or(forever))
            breach(pin, scoreboard);
    }
}

void UnknownWatch::breach(const Pin& pin, Scoreboard& scoreboard) {
    scoreboard.breach(Rule::DataUnknown, pin.from, "{} is X or Z, but must be 0 or 1", pin.name);
}

}  // namespace paneldrive
