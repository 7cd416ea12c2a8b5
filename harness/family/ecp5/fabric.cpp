#include "family/ecp5/fabric.h"

#include <array>

#include "base/text.h"

namespace paneldrive::trellis {
namespace {

// A multiplier's result leaves through the ALU's wires.
constexpr std::string_view dsp = "a DSP block (MULT18X18D or ALU54B; synth_ecp5 -nodsp makes none)";

/// How the wires of each cell without a model end, and what a user knows it as.
constexpr std::array<std::pair<std::string_view, std::string_view>, 15> unmodelled{
    {{"_MULT", dsp},
     {"_ALU", dsp},
     {"_PRADD", dsp},
     {"_DCU", "a SerDes (DCUA)"},
     {"_EXTREF", "a SerDes's clock input (EXTREFB)"},
     {"_PCSCLKDIV", "a SerDes's clock divider (PCSCLKDIV)"},
     {"_DQS", "a DDR strobe (DQSBUFM)"},
     {"_DLLDEL", "a clock delay (DLLDELD)"},
     {"_DDRDLL", "a DLL (DDRDLLA)"},
     {"_DCS", "a clock selector (DCSC)"},
     {"ECLKBRIDGECS", "an edge-clock bridge (ECLKBRIDGECS)"},
     {"BRGECLKSYNC", "an edge-clock bridge (ECLKBRIDGECS)"},
     {"_JTAG", "the JTAG port (JTAGG)"},
     {"_OSC", "the internal oscillator (OSCG)"},
     {"_DTR", "the temperature sensor (DTR)"}}};

}  // namespace

Fabric::Fabric(Logic& logic, const Chip& chip) : logic_(&logic), chip_(&chip), routing_(chip) {
    // No wire leads from a register back to this cell.
    for (const Tile* tile : chip.tilesOf("EFB0_")) {
        const Wire reset{tile->place.moved(0, -1), "JGSR_GSR"};
        if (isRouted(reset) && input(reset.place, reset.name) != vcc)
            throw notModelled("a global reset (GSR)");
    }
}

bool Fabric::isRouted(const Wire& wire) const {
    const Wire source = routing_.sourceOf(wire);
    return source.key() != wire.key() && !chip_->settingsAt({source.place}).has("CIB." + source.name + "MUX");
}

Net Fabric::input(Place place, const std::string& name, Net ifOpen) {
    const Wire source = routing_.sourceOf({place, name});
    const std::string tie = "CIB." + source.name + "MUX";
    if (const Settings cib = chip_->settingsAt({source.place}); cib.has(tie)) {
        const bool data = source.name.size() == 3;  // JA0 to JD7; the others can only be left high
        return data && cib.is(tie, "0") ? gnd : data && cib.is(tie, "1") ? vcc : ifOpen;
    }
    if (source.place == place && source.name == name) return ifOpen;
    const Net net = logic_->once(source.key(), [&] { return cellOutput(source); });
    return net == Logic::open ? ifOpen : net;
}

Net Fabric::cellOutput(const Wire& pin) {
    const std::string& name = pin.name;
    if (name.ends_with("_SLICE")) return sliceOutput(pin);
    if (name.ends_with("_EBR")) return ramOutput(pin);
    if (name.ends_with("_PIO") || name.ends_with("IOLOGIC")) return ioOutput(pin);
    if (name.ends_with("_PLL")) return pllOutput(pin);
    if (name.starts_with("G_CLKO_")) return clockBuffer(pin);
    if (name.starts_with("JECLKO_ECLKSYNC")) return edgeClockGate(pin);
    if (name.starts_with("JCDIVX_CLKDIV")) return clockDivider(pin);
    for (const auto& [mark, cell] : unmodelled) {
        if (contains(name, mark)) throw notModelled(cell);
    }
    // Each J wire comes out of some cell. Any other is a route that starts nowhere.
    if (name.starts_with('J')) throw notModelled("the cell behind the wire " + pin.key());
    return Logic::open;
}

}  // namespace paneldrive::trellis
