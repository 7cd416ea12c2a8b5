#include "base/text.h"
#include "family/ecp5/fabric.h"

namespace paneldrive::trellis {
namespace {

/// "SLICEB.REG1.SD", from "REG{}.SD" and LUT 3.
std::string settingOf(int lut, std::string_view pattern) {
    return fmt::format("SLICE{}.{}", "ABCD"[lut / 2], replacedAll(pattern, "{}", std::to_string(lut % 2)));
}

std::string wireOf(std::string_view name, int number) { return fmt::format("{}{}_SLICE", name, number); }

}  // namespace

Net Fabric::sliceOutput(const Wire& pin) {
    const Place place = pin.place;
    const std::string name = pin.name.substr(0, pin.name.find('_'));
    if (name.size() == 2) {
        const int lut = name[1] - '0';
        if (name[0] == 'F') return lutOutput(place, lut);
        return logic_->flipFlop([this, place, lut] { return sliceRegister(place, lut); });
    }
    if (name == "FCO") return carryOutOf(place, 7);

    const int first = 2 * (name.back() - 'A');
    if (name.starts_with("FCO")) return carryOutOf(place, first + 1);
    // The switches that choose a multiplexer have the bits of INJECT1, and mean that in a carry chain.
    if (chip_->settingsAt({place}).is(settingOf(first, "MODE"), "CCU2"))
        return lutOutput(place, name.starts_with("F5") ? first : first + 1);
    // The wide multiplexers: F5 chooses between the slice's LUTs, and FX between two other multiplexers.
    if (name.starts_with("F5"))
        return logic_->choose(input(place, wireOf("M", first)), lutOutput(place, first),
                              lutOutput(place, first + 1));
    return logic_->choose(input(place, wireOf("M", first + 1)),
                          input(place, fmt::format("FXA{}_SLICE", name.back())),
                          input(place, fmt::format("FXB{}_SLICE", name.back())));
}

Net Fabric::lutInput(Place place, int lut, int letter) {
    return input(place, wireOf({&"ABCD"[letter], 1}, lut));
}

/// With two inputs, it is the part of the table that feeds the carry.
Net Fabric::lutTable(Place place, int lut, int inputs) {
    const int table = chip_->settingsAt({place}).number(settingOf(lut, "K{}.INIT"));
    return logic_->lut(table, inputs, [&](int letter) { return lutInput(place, lut, letter); });
}

Net Fabric::lutOutput(Place place, int lut) {
    const Settings settings = chip_->settingsAt({place});
    if (settings.is(settingOf(lut, "MODE"), "DPRAM")) {
        return logic_->cellOutput(
            Wire{place, wireOf("RAM", lut)}.key(), 1, 0,
            [this, place, lut](const Nets& output) { return lutRam(place, lut, output); });
    }
    const bool adds =
        settings.is(settingOf(lut, "MODE"), "CCU2") && settings.is(settingOf(lut, "CCU2.INJECT1_{}"), "NO");
    return logic_->differ(lutTable(place, lut, 4), adds ? carryInto(place, lut) : gnd);
}

Net Fabric::carryInto(Place place, int lut) {
    if (lut == 0) return input(place, "FCI_SLICE", gnd);
    return logic_->once(Wire{place, wireOf("CARRY", lut)}.key(), [&] { return carryOutOf(place, lut - 1); });
}

Net Fabric::carryOutOf(Place place, int lut) {
    const Settings settings = chip_->settingsAt({place});
    if (!settings.is(settingOf(lut, "MODE"), "CCU2")) return gnd;
    const Net passes = lutTable(place, lut, 4);
    const Net made = settings.is(settingOf(lut, "CCU2.INJECT1_{}"), "NO") ? lutTable(place, lut, 2) : gnd;
    return passes == gnd ? made : logic_->choose(passes, made, carryInto(place, lut));
}

/// LUTs 0 to 3 hold a bit each. The inputs of LUT 4 are the address to write, and those of LUT 5 the data.
Instance Fabric::lutRam(Place place, int lut, const Nets& output) {
    const Settings settings = chip_->settingsAt({place});
    const auto address = [&](int of) {
        return Nets{lutInput(place, of, 0), lutInput(place, of, 1), lutInput(place, of, 2),
                    lutInput(place, of, 3)};
    };
    return {"LUT_RAM",
            {{"INIT", Instance::Bits{fmt::format("{:016b}", settings.number(settingOf(lut, "K{}.INIT")))}}},
            {{"CLK", {logic_->inverse(input(place, "CLK1"), settings.is("CLK1.CLKMUX", "INV"))}},
             {"WE", {logic_->inverse(input(place, "LSR1"), settings.is("LSR1.LSRMUX", "INV"))}},
             {"WADDR", address(4)},
             {"DI", {input(place, fmt::format("{}5", "CADB"[lut]))}},
             {"RADDR", address(lut)},
             {"DO", output}}};
}

FlipFlop Fabric::sliceRegister(Place place, int lut) {
    const Settings settings = chip_->settingsAt({place});
    const auto is = [&](std::string_view pattern, const char* option) {
        return settings.is(settingOf(lut, pattern), option);
    };
    if (is("REG{}.LSRMODE", "PRLD")) throw notModelled("a flip-flop with an asynchronous load (PRLD)");

    FlipFlop made{.data = input(place, wireOf(is("REG{}.SD", "1") ? "DI" : "M", lut))};
    made.initial = made.resetValue = is("REG{}.REGSET", "SET");
    made.enable =
        logic_->inverse(input(place, wireOf("CE", lut / 2)), is("CEMUX", "INV") || is("CEMUX", "0"));
    // A tile has two clocks and two resets, each with settings of its own, for its slices to choose from.
    if (const auto clock = routing_.stepBack({place, fmt::format("MUXCLK{}", lut / 2)})) {
        made.clock = input(place, clock->name);
        made.falling = settings.is(clock->name + ".CLKMUX", "INV");
    }
    if (const auto reset = routing_.stepBack({place, fmt::format("MUXLSR{}", lut / 2)})) {
        made.reset = logic_->inverse(input(place, reset->name), settings.is(reset->name + ".LSRMUX", "INV"));
        made.asynchronous = settings.is(reset->name + ".SRMODE", "ASYNC");
    }
    return made;
}

}  // namespace paneldrive::trellis
