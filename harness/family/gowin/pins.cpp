#include "family/gowin/pins.h"

#include <set>

#include "base/lists.h"
#include "base/text.h"
#include "family/family.h"
#include "family/gowin/chips.h"

namespace paneldrive::gw {
namespace {

/// A group of configuration pins, as Gowin's configuration guide has them.
struct ConfigurationPort {
    std::vector<std::string> roles;
    std::string option;   ///< That frees it; empty if it is never given away.
    std::string refusal;  ///< Why it is not, or why it may be no input.
};

const ConfigurationPort* portWith(const Pin& pin) {
    static const std::vector<ConfigurationPort> ports{
        {{"TCK", "TMS", "TDI", "TDO"}, "", "without JTAG, the board may never be programmed again"},
        {{"RECONFIG_N"}, "", "while it is low, the FPGA cannot be programmed"},
        {{"MCLK", "MCS_N", "MI", "MO"}, "", "the FPGA needs it to read and program its flash"},
        {{"READY"}, "ready_as_gpio", "an input that held it low would stop configuration"},
        {{"DONE"}, "done_as_gpio", "an input that held it low would stop configuration"},
        {{"FASTRD_N"}, "mspi_as_gpio"},
        {{"SCLK", "CLKHOLD_N", "SSPI_CS_N", "SI", "SO"}, "sspi_as_gpio"}};
    for (const ConfigurationPort& port : ports) {
        if (isAmong(pin.role, port.roles)) return &port;
    }
    return nullptr;
}

void requireUsable(const Design& design, const Chip& chip, const PackagePin& use) {
    if (!chip.pins.contains(use.ball)) {
        throw Error("{}: the {} in its {} package has no I/O pin {}, which {} is on", design.board,
                    chip.part.name, chip.package, use.ball, use.port);
    }
    const Pin& pin = chip.pins.at(use.ball);
    const ConfigurationPort* port = portWith(pin);
    if (port != nullptr && (port->option.empty() || (!use.output && !port->refusal.empty()))) {
        throw Error("{}: pin {} is {}, and cannot be {}: {}", design.board, use.ball, pin.role, use.port,
                    port->refusal);
    }
}

void requireOneVoltageInEachBank(const Design& design, const Chip& chip) {
    std::map<int, const PackagePin*> firsts;
    for (const PackagePin& use : design.pins) {
        const int bank = chip.pins.at(use.ball).bank;
        const PackagePin& first = *firsts.emplace(bank, &use).first->second;
        if (first.volts == use.volts) continue;
        throw Error(
            "{}: bank {} has one supply, but its pin {} ({}) is at {} V and its pin {} ({}) at {} V. Correct "
            "their volts, which by default is 2.5 in [lvds] and 3.3 for a pin",
            design.board, bank, first.ball, first.port, first.volts, use.ball, use.port, use.volts);
    }
}

/// The pin of "lvds_data_n[2]", for that of "lvds_data[2]"; null for a pin that is itself an N wire.
const PackagePin* negativeOf(const Design& design, const PackagePin& positive) {
    const auto found = std::ranges::find(design.pins, negativePort(positive.port), &PackagePin::port);
    return found == design.pins.end() ? nullptr : &*found;
}

void requireTruePair(const Design& design, const Chip& chip, const PackagePin& positive,
                     const PackagePin& negative) {
    const Pin& p = chip.pins.at(positive.ball);
    const Pin& n = chip.pins.at(negative.ball);
    const std::string pins = fmt::format("{}: pins {} and {}", design.board, positive.ball, negative.ball);
    if (p.edge() != n.edge() || p.tile() != n.tile())
        throw Error("{} are no true LVDS pair: they are IO{} and IO{}, of different pairs", pins, p.site,
                    n.site);
    if (!p.trueLvds) throw Error("{} are no true LVDS pair: they have no LVDS driver", pins);
    if (p.half() != 'A') {
        throw Error("{} have P and N exchanged: give {} as ball, and {} as ball_n", pins, negative.ball,
                    positive.ball);
    }
}

void requireOneTree(const Design& design, const Chip& chip, const PackagePin& first, const PackagePin& lane) {
    const Pin& one = chip.pins.at(first.ball);
    const Pin& other = chip.pins.at(lane.ball);
    if (one.edge() == other.edge() && onSecondTree(chip.die, one) == onSecondTree(chip.die, other)) return;
    throw Error(
        "{}: pins {} and {} are on different {} of the die. Each has a fast-clock tree of its own, and "
        "nothing times one against another, so keep every lane in one bank",
        design.board, first.ball, lane.ball, one.edge() == other.edge() ? "halves of an edge" : "edges");
}

/// gowin_pack takes a bank's voltage from its single-ended outputs alone.
void requireBankVoltageSet(const Design& design, const Chip& chip, const PackagePin& lane) {
    const int bank = chip.pins.at(lane.ball).bank;
    if (!isAmong(lane.volts, design.fpga.family->lvdsVolts))
        throw Error("{}: bank {} is at {} V, and LVDS needs 2.5 or 3.3 V", design.board, bank, lane.volts);
    const auto setsIt = [&](const PackagePin& use) {
        return use.output && !use.link && chip.pins.at(use.ball).bank == bank;
    };
    if (std::ranges::any_of(design.pins, setsIt)) return;

    std::vector<std::string> spare;
    for (const auto& [ball, pin] : chip.pins) {
        if (pin.bank == bank && pin.role.empty() && !isAmong(ball, mapped(design.pins, &PackagePin::ball)))
            spare.push_back(ball);
    }
    throw Error(
        "{}: bank {} has LVDS but no single-ended output, so gowin_pack would set it up for 1.2 V, not {} V. "
        "Add an [[lvds.tie_off]] with to = \"low\" or \"high\", on a pin of that bank that the board lets "
        "you drive. Its unused pins are: {}",
        design.board, bank, lane.volts, spare.empty() ? "none" : joined(spare));
}

void requireSoundLanes(const Design& design, const Chip& chip) {
    const PackagePin* first = nullptr;
    for (const PackagePin& lane : design.pins) {
        const PackagePin* negative = lane.link ? negativeOf(design, lane) : nullptr;
        if (negative == nullptr) continue;
        requireTruePair(design, chip, lane, *negative);
        if (first == nullptr) first = &lane;
        requireOneTree(design, chip, *first, lane);
        requireBankVoltageSet(design, chip, lane);
    }
}

}  // namespace

void requireSoundPins(const Design& design) {
    const Chip& chip = chipOf(design.fpga.part);
    if (upperCase(design.fpga.package) != chip.package) {
        throw Error("{}: the package is {}, but the pins of a {} are known only for {}", design.board,
                    design.fpga.package, chip.part.name, chip.package);
    }
    for (const PackagePin& use : design.pins) requireUsable(design, chip, use);
    requireOneVoltageInEachBank(design, chip);
    if (design.lvds) requireSoundLanes(design, chip);
}

std::vector<std::string> dualPurposeOptions(const Design& design) {
    std::set<std::string> options;
    for (const PackagePin& use : design.pins) {
        const ConfigurationPort* port = portWith(chipOf(design.fpga.part).pins.at(use.ball));
        if (port != nullptr && !port->option.empty()) options.insert(port->option);
    }
    return {options.begin(), options.end()};
}

}  // namespace paneldrive::gw
