#include "api/public_pins.h"

#include <bit>
#include <utility>

#include "base/error.h"

namespace paneldrive {
namespace {

static_assert(PANELDRIVE_CLK == pin::clock && PANELDRIVE_DE == pin::de && PANELDRIVE_HS == pin::hs &&
              PANELDRIVE_VS == pin::vs && PANELDRIVE_VCC_EN == pin::supply &&
              PANELDRIVE_BACKLIGHT_EN == pin::backlight && PANELDRIVE_BACKLIGHT_PWM == pin::pwm &&
              PANELDRIVE_DDC_SCL == pin::scl && PANELDRIVE_DDC_SDA == pin::sda &&
              PANELDRIVE_ENABLE == pin::enable && PANELDRIVE_DATA_N == pin::negativesOf(1) &&
              PANELDRIVE_CLK_N == pin::negativesOf(pin::clock));

constexpr std::uint64_t sidePins = pin::supply | pin::backlight | pin::pwm | pin::ddc | pin::enable;

std::uint64_t everyDataPin(const Link& link) { return (1ULL << link.dataPins()) - 1; }

std::uint64_t pinsThatMayBeSet(const Capture& capture) {
    const Link& link = capture.panel().link;
    const std::uint64_t always = everyDataPin(link) | clockPins(link) | (capture.pinsPresent() & sidePins);
    if (link.isParallel()) return always | pin::de | pin::hs | pin::vs;
    return always | pin::negativesOf((capture.pairs() & clockPins(link)) |
                                     ((capture.pairs() & pin::data) != 0 ? everyDataPin(link) : 0));
}

std::uint64_t inPlace(const Link& link, std::uint64_t pins) {
    if (link.isParallel() || link.channels == 1) return pins;
    return (pins & ~0xFFFFULL) | placesOfLanes(link, pins) | pin::negativesOf(placesOfLanes(link, pins >> 8));
}

}  // namespace

const Link& linkOfKind(const Panel& panel, bool parallel) {
    if (panel.link.isParallel() == parallel) return panel.link;
    throw Error("{} has {}", panel.id,
                parallel ? "an LVDS link, not parallel RGB" : "a parallel RGB link, not LVDS");
}

void connectPublicPins(Capture& capture, std::uint64_t pins) {
    capture.refuseIfProbed();
    const Link& link = capture.panel().link;
    const std::uint64_t negatives = pins & (PANELDRIVE_DATA_N | PANELDRIVE_CLK_N);
    const std::uint64_t always = PANELDRIVE_DATA | pin::clock | pin::de | pin::hs | pin::vs;
    if (const std::uint64_t others = pins & ~(negatives | sidePins | always))
        throw Error("bit {} stands for no pin", std::countr_zero(others));
    if (negatives != 0 && link.isParallel())
        throw Error("{} has a parallel RGB link, which has no N wires", capture.panel().id);
    capture.wire({.mapping = link.mapping,
                  .present = pin::link | (pins & sidePins),
                  .pairs = ((pins & PANELDRIVE_DATA_N) != 0 ? placesOfLanes(link, ~0ULL) : 0) |
                           ((pins & PANELDRIVE_CLK_N) != 0 ? clockPins(link) : 0)});
}

void feedPublicSamples(Capture& capture, const paneldrive_sample* samples, std::size_t count) {
    capture.refuseIfProbed();
    if (samples == nullptr && count != 0) throw Error("the samples are NULL");
    const Link& link = capture.panel().link;
    const std::uint64_t allowed = pinsThatMayBeSet(capture);
    Ps before = capture.latest().time;
    for (const paneldrive_sample& sample : std::span(samples, count)) {
        Capture::checkTime(std::exchange(before, sample.time_ps), sample.time_ps);
        if (const std::uint64_t stray = (sample.high | sample.unknown) & ~allowed) {
            throw Error(
                "the sample at {} ps sets bit {}, but that is no connected pin of {}, whose link has {} "
                "channel(s) of {}",
                sample.time_ps, std::countr_zero(stray), capture.panel().id, link.channels,
                nameOf(link.mapping));
        }
    }
    for (const auto& [time, high, unknown] : std::span(samples, count))
        capture.take({time, inPlace(link, high & ~unknown), inPlace(link, unknown)});
    if (count > 1) capture.flush();
}

}  // namespace paneldrive
