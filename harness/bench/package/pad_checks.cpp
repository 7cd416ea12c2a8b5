#include "bench/package/pad_checks.h"

#include <array>

#include "spec/pins.h"

namespace paneldrive {
namespace {

std::string standardName(Pad::Standard standard) {
    constexpr std::array names{"single-ended", "open-drain", "an emulated pair", "true LVDS"};
    return names.at(static_cast<std::size_t>(standard));
}

void warnOnce(const std::string& text, std::vector<std::string>& warnings) {
    if (!isAmong(text, warnings)) warnings.push_back(text);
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
        (tap.named && pad.standard != Pad::Standard::OpenDrain ? findings.warnings : findings.faults)
            .push_back(fmt::format("{} is {}, and not {}", tap.text(), standardName(pad.standard),
                                   standardName(wanted)));
    }
    if (link && pad.pull == PackagePin::Pull::Up)
        warnOnce("a pin of the link has a pull-up, which feeds the panel whenever that pin is released",
                 findings.warnings);
    if (tap.named && !pad.positive.empty() && !tap.isNegative())
        findings.warnings.push_back(
            fmt::format("{} is the N wire of ball {}, so it is inverted", tap.text(), pad.positive));

    std::optional<double> volts;  // of this ball if the board's file has it, or else of another in its bank
    for (const PackagePin& pin : plan.design().pins) {
        const bool neighbour = package.pads.contains(pin.ball) && package.pads.at(pin.ball).bank == pad.bank;
        if (pin.ball == tap.ball || (neighbour && !volts)) volts = pin.volts;
    }
    if (volts) return checkVolts(tap.text(), pad, *volts, findings);
    if (!pad.volts.empty())
        warnOnce(
            fmt::format("the board's file gives no supply for bank {}, so that was not checked", pad.bank),
            findings.warnings);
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

void noteOtherOutputs(const Package& package, const Taps& taps, std::vector<std::string>& warnings) {
    const std::vector<std::string> others = otherBalls(package, mapped(taps.outputs, &Tap::ball), false);
    if (!others.empty())
        warnOnce("the bitstream's other outputs are on " + joined(others) + "; --signal names one", warnings);
}

Findings checkTappedPads(const BuildPlan& plan, const Package& package, const Taps& taps) {
    Findings findings{Rule::FpgaPins};
    for (const Tap& tap : taps.outputs) checkTap(plan, package, tap, findings);

    const std::string& ball = plan.board.clock.ball;
    const Pad oscillator = package.pads.contains(ball) ? package.pads.at(ball) : Pad{};
    if (oscillator.output)
        findings.faults.push_back("ball " + ball + " is an output, but the board's oscillator drives it");
    if (oscillator.input && oscillator.standard != Pad::Standard::SingleEnded)
        findings.warnings.push_back("ball " + ball +
                                    " is a differential input, so the board's oscillator must be one too");

    if (std::ranges::any_of(taps.outputs, [&](auto& tap) { return !package.pads.at(tap.ball).output; }))
        noteOtherOutputs(package, taps, findings.warnings);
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
            findings.faults.push_back(name + " is " + standardName(pad.standard));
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
