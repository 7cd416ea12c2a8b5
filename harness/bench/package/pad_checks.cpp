#include "bench/package/pad_checks.h"

#include "spec/pins.h"

namespace paneldrive {
namespace {

std::string nameOf(Pad::Standard standard) {
    using enum Pad::Standard;
    return standard == Lvds           ? "a true LVDS output"
           : standard == EmulatedPair ? "an emulated pair"
                                      : "single-ended";
}

void checkVolts(const std::string& pin, const Pad& pad, double volts, Findings& findings) {
    if (pad.volts.empty() || isAmong(volts, pad.volts)) return;
    const std::string text = fmt::format(
        "{} is set up for {} V, but its bank has {} V", pin,
        joined(mapped(pad.volts, [](double one) { return decimal(one); }), " or "), decimal(volts));
    if (pad.voltsExcuse.empty()) return findings.faults.push_back(text);
    // One warning does for every pin with the same excuse.
    if (std::ranges::none_of(findings.warnings,
                             [&](auto& warning) { return warning.ends_with(pad.voltsExcuse); }))
        findings.warnings.push_back(text + ": " + pad.voltsExcuse);
}

void checkTap(const BuildPlan& plan, const Package& package, const Tap& tap, Findings& findings) {
    const Pad& pad = package.pads.at(tap.ball);
    const bool link = (tap.pin & pin::link) != 0;
    if (!pad.output) {
        return findings.faults.push_back(
            tap.text() + " is not an output" +
            (link ? "" : fmt::format(" (if it is not wired, give --signal {}=none)", tap.role)));
    }
    const bool trueLvds = link && !plan.panel.link.isParallel() && plan.family().pairResistors.empty();
    const Pad::Standard wanted = trueLvds ? Pad::Standard::Lvds : Pad::Standard::SingleEnded;
    if (pad.standard != wanted) {
        // A cable that is not the wiring table's may have resistors for it.
        (tap.named ? findings.warnings : findings.faults)
            .push_back(fmt::format("{} is {}, and not {}", tap.text(), nameOf(pad.standard), nameOf(wanted)));
    }
    for (const PackagePin& pin : plan.design().pins) {
        if (pin.ball == tap.ball) checkVolts(tap.text(), pad, pin.volts, findings);
    }
}

/// The balls that are in use, apart from `expected`.
std::vector<std::string> otherBalls(const Package& package, const std::vector<std::string>& expected,
                                    bool inputsToo) {
    std::vector<std::string> others;
    for (const auto& [ball, pad] : package.pads) {
        if ((pad.output || (inputsToo && pad.input)) && !isAmong(ball, expected)) others.push_back(ball);
    }
    return others;
}

}  // namespace

Findings checkTappedPads(const BuildPlan& plan, const Package& package, const Taps& taps) {
    Findings findings{Rule::FpgaPins};
    for (const Tap& tap : taps.outputs) checkTap(plan, package, tap, findings);

    const std::string& oscillator = plan.board.clock.ball;
    if (package.pads.contains(oscillator) && package.pads.at(oscillator).output)
        findings.faults.push_back("ball " + oscillator +
                                  " is an output, but the board's oscillator drives it");

    const std::vector<std::string> others = otherBalls(package, mapped(taps.outputs, &Tap::ball), false);
    if (!others.empty() &&
        std::ranges::any_of(taps.outputs, [&](auto& tap) { return !package.pads.at(tap.ball).output; }))
        findings.warnings.push_back("the bitstream's other outputs are on " + joined(others) +
                                    "; --signal names one");
    return findings;
}

Findings checkAllPads(const BuildPlan& plan, const Package& package) {
    const Taps taps = findTaps(plan, package);
    Findings findings = checkTappedPads(plan, package, taps);
    std::vector<std::string> used = mapped(taps.outputs, &Tap::ball);
    for (const PackagePin& pin : plan.design().pins) {
        if (isAmong(pin.ball, used)) continue;
        used.push_back(pin.ball);
        const std::string name = Tap{pin.port, pin.ball}.text();
        const Pad& pad = package.pads.at(pin.ball);
        if (pin.output ? !pad.output : pad.output || !pad.input) {
            findings.faults.push_back(name + (pin.output ? " is not an output" : " is not an input"));
            continue;
        }
        if (pad.standard != Pad::Standard::SingleEnded)
            findings.faults.push_back(name + " is " + nameOf(pad.standard));
        const bool canPull = pin.pull != PackagePin::Pull::Down || plan.family().hasPullDowns;
        if (!pin.output && canPull && pad.pull != pin.pull)
            findings.faults.push_back(name + " has the wrong pull");
        checkVolts(name, pad, pin.volts, findings);
    }
    if (const std::vector<std::string> others = otherBalls(package, used, true); !others.empty())
        findings.faults.push_back("these balls are in use, but not by the design: " + joined(others));
    return findings;
}

}  // namespace paneldrive
