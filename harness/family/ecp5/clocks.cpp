#include "base/text.h"
#include "family/ecp5/fabric.h"
#include "family/ecp5/pll_ranges.h"

namespace paneldrive::trellis {
namespace {

/// The input of the DCCA whose output is G_CLKO_LDCC0, or G_CLKO_DCCTL in the middle of the die.
Wire bufferInput(const Wire& output) {
    const std::string buffer = output.name.substr(output.name.rfind('_'));
    return {{}, (buffer.starts_with("_DCC") ? "G_JCLKI" : "G_CLKI") + buffer};
}

Wire gateInput(const Wire& output) { return {output.place, replacedAll(output.name, "JECLKO", "ECLKI")}; }

/// "CLKOS2", for JCLKOS2_PLL.
std::string outputName(const Wire& pin) { return pin.name.substr(1, pin.name.find('_') - 1); }

}  // namespace

Net Fabric::clockBuffer(const Wire& pin) {
    const Wire enable{{}, replacedAll(pin.name, "CLKO", "JCE")};
    const Net enabled = isRouted(enable) ? input({}, enable.name) : vcc;
    if (!isConstant(enabled)) throw notModelled("a clock gate (DCCA with CE)");
    return logic_->both(enabled, input({}, bufferInput(pin).name));
}

Net Fabric::edgeClockGate(const Wire& pin) {
    const Net free = input(pin.place, gateInput(pin).name);
    const bool left = pin.place.x == 0;
    const std::vector<const Tile*> tile = chip_->tilesOf(left ? "ECLK_L" : "ECLK_R");
    const bool upper = pin.place.y == tile.at(0)->place.y;
    const int bank = left ? (upper ? 7 : 6) : (upper ? 2 : 3);
    if (!Settings(tile).is(fmt::format("ECLKSYNC{}_BK{}.MODE", pin.name.back(), bank), "ECLKSYNCB"))
        return free;

    const Net gated = logic_->cellOutput(pin.key(), 1, 0, [this, pin, free](const Nets& output) {
        const Net stop = input(pin.place, replacedAll(pin.name, "JECLKO", "JSTOP"));
        return Instance{"ECLKSYNCB", {}, {{"ECLKI", {free}}, {"STOP", {stop}}, {"ECLKO", output}}};
    });
    logic_->noteGate(gated, free);
    return gated;
}

Net Fabric::clockDivider(const Wire& pin) {
    const char side = pin.place.x == 0 ? 'L' : 'R';
    const auto port = [this, pin](const char* name) {
        return input(pin.place, replacedAll(pin.name, "JCDIVX", name), gnd);
    };
    if (!Settings(chip_->tilesOf(fmt::format("ECLK_{}", side)))
             .is(fmt::format("CLKDIV_{}{}.DIV", side, pin.name.back()), "3.5"))
        throw notModelled("a clock divider (CLKDIVF) at 2.0");
    return logic_->cellOutput(pin.key(), 1, 0, [port](const Nets& output) {
        if (port("JALIGNWD") != gnd) throw notModelled("a clock divider (CLKDIVF) with ALIGNWD");
        return Instance{
            "CLKDIVF", {}, {{"CLKI", {port("CLKI")}}, {"RST", {port("JRST")}}, {"CDIVX", output}}};
    });
}

/// Which of a PLL's outputs closes its loop; empty if none does.
std::string Fabric::feedbackOutput(Place place, const Settings& settings) const {
    // An internal path sets bits of the switch before CLKFB too.
    for (const std::string output : {"OP", "OS", "OS2", "OS3"}) {
        if (settings.is("FEEDBK_PATH", "INT_" + output)) return "CLK" + output;
    }
    Wire source = routing_.sourceOf({place, "CLKFB_PLL"});
    if (source.name == "CLKINTFB_PLL") return "";
    if (source.name.starts_with("G_CLKO_")) source = routing_.sourceOf(bufferInput(source));
    if (source.name.starts_with("JECLKO_")) source = routing_.sourceOf(gateInput(source));
    if (source.place == place && source.name.starts_with("JCLKO")) return outputName(source);
    if (contains(source.name, "_"))
        throw notModelled("a PLL whose feedback comes through logic or a divider");
    return "";
}

Net Fabric::pllOutput(const Wire& pin) {
    const Place place = pin.place;
    std::vector<Place> around;
    for (const int right : {-1, 0, 1})
        around.insert(around.end(), {place.moved(right, 0), place.moved(right, 1)});
    const Settings settings = chip_->settingsAt(around);
    const std::string name = fmt::format("the {} {} PLL", place.y < chip_->corner.y / 2 ? "upper" : "lower",
                                         place.x < chip_->corner.x / 2 ? "left" : "right");
    const auto divider = [&](const std::string& of) { return settings.number(of + "_DIV") + 1; };
    const auto control = [&](const std::string& setting, const char* port) {
        return settings.is(setting, "ENABLED") ? input(place, port, gnd) : gnd;
    };
    if (!isConstant(control("DPHASE_SOURCE", "JPHASESTEP_PLL")))
        throw notModelled("a PLL with dynamic phase");

    const std::string feedback = feedbackOutput(place, settings);
    if (!settings.is("MODE", "EHXPLLL") || !settings.is(feedback + "_ENABLE", "ENABLED")) {
        logic_->pllFaults.insert(name + " has no feedback");
        return gnd;
    }
    const double detector = 1.0 / divider("CLKI");
    const double vco = detector * divider("CLKFB") * divider(feedback);
    const PllSetting pll{.input = input(place, "CLKI_PLL"),
                         .running = logic_->inverse(logic_->either(control("PLLRST_ENA", "JRST_PLL"),
                                                                   control("STDBY_ENABLE", "JSTDBY_PLL"))),
                         .vcoTimesInput = vco,
                         .output = outputMhz,
                         .ratings = {{"phase detector", detector, slowDetectorMhz},
                                     {"phase detector", detector, detectorMhz, true},
                                     {"VCO", vco, vcoMhz}}};

    const std::string output = outputName(pin);
    if (output.ends_with("LOCK")) return logic_->pllLock(name, pll);
    if (output == "REFCLK") return pll.input;
    const char letter = output == "CLKOP" ? 'A' : output == "CLKOS" ? 'B' : output == "CLKOS2" ? 'C' : 'D';
    if (settings.is(fmt::format("OUTDIVIDER_MUX{}", letter), "REFCLK"))
        throw notModelled("a PLL's output that bypasses its VCO");
    if (!settings.is(output + "_ENABLE", "ENABLED")) {
        if (input(place, "JEN" + output + "_PLL", gnd) != gnd)
            throw notModelled("a PLL with a switched output");
        return gnd;
    }
    const int delay = 8 * settings.number(output + "_CPHASE") + settings.number(output + "_FPHASE");
    return logic_->pllClock(name, pll, divider(output), delay);
}

}  // namespace paneldrive::trellis
