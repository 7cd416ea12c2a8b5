#include "bench/netlist/board_circuit.h"

#include <bit>

#include "base/paths.h"
#include "base/text.h"
#include "model/pin_model.h"
#include "spec/pins.h"

namespace paneldrive {
namespace {

/// Where a bit of a colour lies in a PinSample, counted from the colour's top.
std::uint64_t pinBelowTop(const Link& link, int colour, int below) {
    return 1ULL << link.placeOfColourBit(0, colour, link.bitsOf(colour) - 1 - below);
}

}  // namespace

std::string circuitVerilog(const std::string& body, const Family& family,
                           const std::set<std::string>& cells) {
    using enum Port::Direction;
    std::string text =
        moduleText({}, pinModelTop, {}, {{In, "inputs", 32}, {Out, "levels", 64}, {Out, "status", 32}}, body);
    for (const std::string& cell : cells) {
        for (const fs::path& folder :
             {dataFolder() / "sim/cells" / family.name, dataFolder() / "sim/unpack"}) {
            if (const fs::path model = folder / (cell + ".v"); fs::exists(model)) text += readFile(model);
        }
    }
    return text;
}

std::string bitsText(std::string_view port, std::uint64_t mask) {
    std::vector<std::string> bits;
    for (int bit = 63; bit >= 0; --bit) {
        if ((mask >> bit & 1) != 0) bits.push_back(fmt::format("{}[{}]", port, bit));
    }
    return "{" + joined(bits) + "}";
}

std::string buttonText(const ControlPin& button) {
    const unsigned input = button.key == "power_button"     ? drive::powerButton
                           : button.key == "pattern_button" ? drive::patternButton
                                                            : drive::everyKey;
    return (button.pin.activeLow ? "!" : "") + bitsText("inputs", input);
}

std::uint64_t unwiredPins(const BuildPlan& plan, int colour) {
    std::uint64_t pins = 0;
    for (int below = plan.driven().link.bitsOf(colour); below < plan.panel.link.bitsOf(colour); ++below)
        pins |= pinBelowTop(plan.panel.link, colour, below);
    return pins;
}

Bindings unwiredTies(const BuildPlan& plan) {
    Bindings ties;
    for (int colour = 0; colour < 3 && plan.lowBitsFollowTop(); ++colour) {
        const std::uint64_t unwired = unwiredPins(plan, colour);
        if (unwired == 0) continue;
        const std::string top = bitsText("levels", pinBelowTop(plan.panel.link, colour, 0));
        ties.emplace_back(bitsText("levels", unwired), fmt::format("{{{}{}}}", std::popcount(unwired), top));
    }
    return ties;
}

std::map<std::string, std::uint64_t> pinsOfBoardPorts(const BuildPlan& plan) {
    const Link& link = plan.panel.link;
    std::map<std::string, std::uint64_t> pins{
        {"panel_vcc_en", pin::supply}, {"backlight_en", pin::backlight}, {"backlight_pwm", pin::pwm}};
    if (plan.panel.power.enablePin != EnablePin::None) pins["panel_enable"] = pin::enable;
    for (const auto& [port, mask] : pinsOfPorts(link)) {
        pins[port] = mask;
        if (!link.isParallel()) pins[port + "_n"] = pin::negativesOf(mask);
    }
    for (int colour = 0; colour < 3 && link.isParallel(); ++colour)
        pins.at("ttl_data") &= ~unwiredPins(plan, colour);
    return pins;
}

}  // namespace paneldrive
