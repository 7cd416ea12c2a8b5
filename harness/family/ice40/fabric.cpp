#include "family/ice40/fabric.h"

#include <array>

#include "base/text.h"

namespace paneldrive::icestorm {
namespace {

// Where a logic cell's twenty bits lie.
constexpr std::array<int, 16> tableBits{4, 14, 15, 5, 6, 16, 17, 7, 3, 13, 12, 2, 1, 11, 10, 0};
constexpr int carryBit = 8, registeredBit = 9, setsBit = 18, asynchronousBit = 19;

NotModelled hardCellNotModelled(const std::string& type) {
    const std::map<std::string, std::string> names{{"MAC16", "a DSP block (SB_MAC16)"},
                                                   {"SPRAM", "a single-port RAM (SB_SPRAM256KA)"},
                                                   {"HFOSC", "the internal oscillator (SB_HFOSC)"},
                                                   {"LFOSC", "the internal oscillator (SB_LFOSC)"}};
    return notModelled(names.contains(type) ? names.at(type) : "the cell SB_" + type);
}

}  // namespace

Fabric::Fabric(Logic& logic, const Chip& chip) : logic_(&logic), chip_(&chip) {
    for (const HardCell& cell : chip.hardCells) {
        for (const auto& [port, local] : cell.parts) {
            if (contains(local.name, "_op_") || local.name.starts_with("mult/"))
                hardOutputs_[chip.wires.at(local)] = {&cell, port};
        }
    }
}

Net Fabric::input(Place place, const std::string& name, Net ifOpen) {
    const auto named = chip_->wires.find({place, name});
    if (named == chip_->wires.end()) return ifOpen;
    int wire = named->second;
    for (int steps = 0; steps < longestRoute && chip_->sources.contains(wire); ++steps)
        wire = chip_->sources.at(wire);

    if (hardOutputs_.contains(wire)) {
        const auto& [cell, port] = hardOutputs_.at(wire);
        if (port != "LOCK") throw hardCellNotModelled(cell->type);
        return pllLock(*cell);
    }
    if (!chip_->outputs.contains(wire)) return ifOpen;
    return logic_->once(std::to_string(wire), [&] { return cellOutput(chip_->outputs.at(wire)); });
}

Net Fabric::cellOutput(const Local& pin) {
    const Place place = pin.place;
    const std::string& name = pin.name;
    const auto numberAfter = [&](std::string_view mark) {
        return std::stoi(name.substr(name.find(mark) + mark.size()));
    };
    if (name.starts_with("lutff_"))
        return logicOutput(place, numberAfter("_"), name.substr(name.find('/') + 1));
    if (name == "carry_in_mux") return chip_->isSet(place, "CarryInSet") ? vcc : gnd;
    if (name.starts_with("glb_netwk_")) return globalNetwork(numberAfter("netwk_"));
    if (name.starts_with("io_")) return ioInput({place, numberAfter("_")}, name.ends_with('1'));

    const Place bottom{place.x, place.y - (place.y + 1) % 2};  // a block RAM has two tiles, from an odd row
    return logic_->cellOutput(fmt::format("RAM {} {}", bottom.x, bottom.y), 16, numberAfter("RDATA_"),
                              [this, bottom](const Nets& read) { return blockRam(bottom, read); });
}

Net Fabric::logicOutput(Place place, int number, std::string_view port) {
    const std::vector<bool> bits = chip_->bitsOf(place, fmt::format("LC_{}", number));
    const auto in = [this, place, number](int n) {
        return input(place, fmt::format("lutff_{}/in_{}", number, n));
    };
    if (port == "cout") {
        if (!bits.at(carryBit)) return gnd;
        const Net carry =
            input(place, number == 0 ? "carry_in_mux" : fmt::format("lutff_{}/cout", number - 1));
        return logic_->gate(0xE8, {in(1), in(2), carry});  // the majority
    }
    unsigned table = 0;
    for (std::size_t row = 0; row < tableBits.size(); ++row) table |= bits.at(tableBits[row]) ? 1U << row : 0;
    if (port == "lout" || !bits[registeredBit]) return logic_->lut(table, 4, in);

    return logic_->flipFlop([this, place, bits, table, in] {
        const Net enable = input(place, "lutff_global/cen", vcc);
        const Net reset = input(place, "lutff_global/s_r");
        return FlipFlop{.clock = input(place, "lutff_global/clk"),
                        .falling = chip_->isSet(place, "NegClk"),
                        .data = logic_->lut(table, 4, in),
                        .enable = enable,
                        .reset = bits[asynchronousBit] ? reset : logic_->both(reset, enable),
                        .asynchronous = bits[asynchronousBit],
                        .resetValue = bits[setsBit]};
    });
}

Net Fabric::globalNetwork(int number) {
    if (!chip_->globalPads.contains(number)) return input(chip_->globalTiles.at(number), "fabout");
    for (const HardCell& cell : chip_->hardCells) {
        for (const auto& part : cell.parts) {
            if (part.second.name == fmt::format("glb_netwk_{}", number)) throw hardCellNotModelled(cell.type);
        }
    }
    const Site site = chip_->globalPads.at(number);
    const std::optional<PllPort> port = pllPortAt(*chip_, site);
    return port ? pllOutput(*port) : padInput(site);
}

Instance Fabric::blockRam(Place bottom, const Nets& read) {
    const Place top{bottom.x, bottom.y + 1};
    const auto tileOf = [&](const std::string& port) {
        return chip_->wires.contains({top, "ram/" + port}) ? top : bottom;
    };
    const auto pin = [&](const std::string& port, Net ifOpen = gnd) {
        return input(tileOf(port), "ram/" + port, ifOpen);
    };
    const auto bus = [&](const char* port, int width) {
        Nets bits;
        for (int bit = 0; bit < width; ++bit) bits.push_back(pin(fmt::format("{}_{}", port, bit)));
        return bits;
    };
    const auto clock = [&](const char* port) {
        return logic_->inverse(pin(port), chip_->isSet(tileOf(port), "NegClk"));
    };
    const auto mode = [&](int first) {
        const auto bit = [&](int n) {
            return chip_->isSet(top, fmt::format("RamConfig.CBIT_{}", n)) ? 1 : 0;
        };
        return bit(first) + 2 * bit(first + 1);
    };
    for (int bit = 4; bit < 8; ++bit) {
        if (chip_->isSet(top, fmt::format("RamCascade.CBIT_{}", bit)))
            throw notModelled("a block RAM (SB_RAM40_4K) with cascaded addresses");
    }
    const bool powered = chip_->isSet(bottom, "RamConfig.PowerUp") != (chip_->die == "1k");

    Instance::Bits contents;
    for (const char digit : chip_->ram.contains(bottom) ? chip_->ram.at(bottom) : "0")
        contents.digits += fmt::format("{:04b}", std::stoi(std::string(1, digit), nullptr, 16));
    return {"BLOCK_RAM",
            {{"WRITE_MODE", mode(0)}, {"READ_MODE", mode(2)}, {"INIT", contents}},
            {{"WCLK", {clock("WCLK")}},
             {"WE", {logic_->both(pin("WE"), pin("WCLKE", vcc))}},
             {"WADDR", bus("WADDR", 11)},
             {"MASK", bus("MASK", 16)},
             {"WDATA", bus("WDATA", 16)},
             {"RCLK", {clock("RCLK")}},
             {"RE", {powered ? logic_->both(pin("RE"), pin("RCLKE", vcc)) : gnd}},
             {"RADDR", bus("RADDR", 11)},
             {"RDATA", read}}};
}

}  // namespace paneldrive::icestorm
