#include "family/gowin/routed_logic.h"

#include <memory>

#include "base/text.h"
#include "family/gowin/chips.h"

namespace paneldrive::gw {
namespace {

struct Placed {
    const Chip* chip;
    Netlist netlist;
};

/// The tables that nextpnr's carry cells have, where it has not written one out.
unsigned aluTable(const Cell& cell) {
    if (cell.parameters.contains("RAW_ALU_LUT")) return cell.parameters.at("RAW_ALU_LUT");
    if (cell.texts.contains("ALU_MODE")) return cell.texts.at("ALU_MODE").starts_with("ONE2C") ? 0x000F : 0;
    if (cell.parameters.at("ALU_MODE") != 2) throw notModelled("an ALU that does not add or subtract");
    return 0x609A;
}

class RoutedLogic {
public:
    RoutedLogic(Logic& logic, const Placed& placed) : logic_(&logic), chip_(placed.chip) {
        for (const Cell& cell : placed.netlist.cells) {
            sites_[cell.site] = &cell;
            if (cell.attributes.contains("DHCEN_USED")) {
                if (gate_ != nullptr && gate_->nets != cell.nets)
                    throw notModelled("a second clock gate (DHCEN)");
                gate_ = &cell;
            }
            for (const auto& [port, net] : cell.nets) {
                if (cell.outputs.contains(port)) drivers_[net] = {&cell, port};
            }
        }
    }

    Net levelOn(const std::string& ball) {
        const std::string site = nextpnrSite(chip_->die, chip_->pins.at(ball));
        if (!sites_.contains(site) || sites_.at(site)->type == "IBUF") return logic_->outside(ball);
        const std::map<std::string, std::string>& texts = sites_.at(site)->texts;
        const bool negative = texts.contains("DIFF") && texts.at("DIFF") == "N";
        const Cell& buffer = *sites_.at(negative ? site.substr(0, site.size() - 1) + 'A' : site);
        // No net joins a buffer to the gearbox beside it.
        const auto beside = sites_.find(replacedAll(buffer.site, "/IOB", "/IOLOGIC") + 'O');
        const Net data = buffer.nets.contains("I") || beside == sites_.end() ? input(buffer, "I")
                                                                             : serial(*beside->second);
        return logic_->choose(input(buffer, "OEN", gnd), logic_->inverse(data, negative),
                              logic_->outside(ball));
    }

private:
    Net input(const Cell& cell, const std::string& port, Net ifOpen = vcc) {
        if (!cell.nets.contains(port) || !drivers_.contains(cell.nets.at(port))) return ifOpen;
        const auto& driver = drivers_.at(cell.nets.at(port));
        return logic_->once(std::to_string(cell.nets.at(port)),
                            [&] { return output(*driver.first, driver.second); });
    }

    /// `pattern` has {} for the bit's number.
    Nets bus(const Cell& cell, std::string_view pattern, int width) {
        Nets bits;
        for (int bit = 0; bit < width; ++bit)
            bits.push_back(input(cell, replacedAll(pattern, "{}", std::to_string(bit))));
        return bits;
    }

    Net table(const Cell& cell, unsigned rows, int inputs) {
        return logic_->lut(rows, inputs, [&](int n) { return input(cell, fmt::format("I{}", n)); });
    }

    Net output(const Cell& cell, const std::string& port) {
        const std::string& type = cell.type;
        if (type == "GOWIN_GND" || type == "GOWIN_VCC") return type == "GOWIN_GND" ? gnd : vcc;
        if (type.starts_with("LUT")) return table(cell, cell.parameters.at("INIT"), type.back() - '0');
        if (type.starts_with("DFF")) return logic_->flipFlop([this, &cell] { return flipFlop(cell); });
        if (type == "BUFG") return input(cell, "I");
        if (type == "ALU") return adder(cell, port);
        if (type == "IBUF") return padInput(cell);
        if (type == "rPLL") return pll(cell, port);
        if (type == "CLKDIV") return divider(cell);
        if (type == "RAM16SDP4") return lutRam(cell, port.substr(3, 1));
        if (type == "SDP") return blockRam(cell, std::stoi(port.substr(2)));
        throw notModelled("the cell " + type);
    }

    Net padInput(const Cell& buffer) {
        for (const auto& [ball, pin] : chip_->pins) {
            if (nextpnrSite(chip_->die, pin) == buffer.site) return logic_->outside(ball);
        }
        return gnd;
    }

    Net adder(const Cell& cell, const std::string& port) {
        const Net passes = table(cell, aluTable(cell), 4);
        const Net carry = input(cell, "CIN", gnd);
        return port == "SUM" ? logic_->differ(passes, carry)
                             : logic_->choose(passes, table(cell, aluTable(cell), 2), carry);
    }

    FlipFlop flipFlop(const Cell& cell) {
        if (cell.attributes.contains("LATCH")) throw notModelled("a latch");
        FlipFlop made{input(cell, "CLK"), cell.type.starts_with("DFFN"), input(cell, "D"), input(cell, "CE")};
        for (const std::string port : {"RESET", "SET", "CLEAR", "PRESET"}) {
            if (!cell.nets.contains(port)) continue;
            made.reset = input(cell, port);
            made.asynchronous = port == "CLEAR" || port == "PRESET";
            made.initial = made.resetValue = port == "SET" || port == "PRESET";
        }
        return made;
    }

    /// nextpnr takes the gate out of the fast clock's net, and leaves only its enable.
    Net gated(Net free) {
        if (gate_ == nullptr) return free;
        const Net clock =
            logic_->cellOutput(fmt::format("DHCEN {}", free), 1, 0, [this, free](const Nets& out) {
                return Instance{
                    "DHCEN", {}, {{"CLKIN", {free}}, {"CE", {input(*gate_, "CE")}}, {"CLKOUT", out}}};
            });
        logic_->noteGate(clock, free);
        return clock;
    }

    Net divider(const Cell& cell) {
        return logic_->cellOutput(cell.name, 1, 0, [this, &cell](const Nets& out) {
            return Instance{"CLKDIV",
                            {{"DIV_MODE", cell.texts.at("DIV_MODE")}},
                            {{"HCLKIN", {gated(input(cell, "HCLKIN"))}},
                             {"RESETN", {input(cell, "RESETN")}},
                             {"CLKOUT", out}}};
        });
    }

    Net serial(const Cell& cell) {
        const bool gearbox = cell.type == "OVIDEO";
        if (!gearbox && cell.type != "ODDRC") throw notModelled("the cell " + cell.type);
        return logic_->cellOutput(cell.name, 1, 0, [this, &cell, gearbox](const Nets& out) {
            Instance made{cell.type, {}, {{gearbox ? "Q" : "Q0", out}}};
            for (const auto& entry : cell.nets) {
                if (!cell.outputs.contains(entry.first)) made.ports[entry.first] = {input(cell, entry.first)};
            }
            if (gearbox) made.gearboxClock = made.ports.at("FCLK").front() = gated(input(cell, "FCLK"));
            return made;
        });
    }

    Net pll(const Cell& cell, const std::string& port) {
        for (const auto& [setting, value] : cell.texts) {
            if (value == "true" || value == "external") throw notModelled("a PLL with " + setting + " set");
        }
        const Die& die = chip_->die;
        const auto& set = cell.parameters;
        const double detector = 1.0 / (set.at("IDIV_SEL") + 1);
        const double vco = detector * (set.at("FBDIV_SEL") + 1) * set.at("ODIV_SEL");
        const PllSetting setting{
            .input = input(cell, "CLKIN"),
            .running =
                logic_->inverse(logic_->either(input(cell, "RESET", gnd), input(cell, "RESET_P", gnd))),
            .vcoTimesInput = vco,
            .output = {0, die.output.most},
            .ratings = {{"phase detector", detector, die.detector}, {"VCO", vco, die.vco}}};
        const std::string name = "the PLL at " + cell.site.substr(0, cell.site.find('/'));
        if (port == "LOCK") return logic_->pllLock(name, setting);
        if (port != "CLKOUT" && port != "CLKOUTD") throw notModelled("a PLL's " + port);
        return logic_->pllClock(name, setting,
                                set.at("ODIV_SEL") * (port == "CLKOUT" ? 1 : set.at("DYN_SDIV_SEL")));
    }

    Net lutRam(const Cell& cell, const std::string& bit) {
        return logic_->cellOutput(cell.name + bit, 1, 0, [this, &cell, bit](const Nets& out) {
            const auto initial = cell.parameters.find("INIT_" + bit);
            return Instance{
                "LUT_RAM",
                {{"INIT", Instance::Bits{fmt::format(
                              "{:016b}", initial == cell.parameters.end() ? 0 : initial->second)}}},
                {{"CLK", {input(cell, "CLK")}},
                 {"WE", {input(cell, "WRE")}},
                 {"WADDR", bus(cell, "WAD[{}]", 4)},
                 {"DI", {input(cell, "DI[" + bit + "]")}},
                 {"RADDR", bus(cell, "RAD[{}]", 4)},
                 {"DO", out}}};
        });
    }

    /// nextpnr numbers the pins in bytes of nine bits, and reads from pin 18 up.
    Net blockRam(const Cell& cell, int pin) {
        const int bit = pin - 18 - (pin - 18) / 9;
        if (bit < 0 || cell.parameters.at("BIT_WIDTH_0") > 16)
            throw notModelled("a block RAM over 16 bits wide");
        return logic_->cellOutput(cell.name, 32, bit, [this, &cell](const Nets& out) {
            if (cell.parameters.at("READ_MODE") != 0 || input(cell, "RESETB", gnd) != gnd ||
                bus(cell, "BLKSELB{}", 3) != Nets(3, gnd))
                throw notModelled("a block RAM with an output register, a reset or a select");
            Instance ram{
                "SDPB", {}, {{"ADA", bus(cell, "ADA{}", 14)}, {"ADB", bus(cell, "ADB{}", 14)}, {"DO", out}}};
            for (const char* port : {"CLKA", "CEA", "CLKB", "CEB"}) ram.ports[port] = {input(cell, port)};
            for (int n = 0; n < 32; ++n)
                ram.ports["DI"].push_back(input(cell, fmt::format("DI{}", n + n / 8)));
            for (const auto& [name, value] : cell.parameters) {
                if (name.starts_with("BIT_WIDTH") || name.starts_with("INIT_RAM"))
                    ram.parameters[name] = value;
            }
            for (const auto& [name, digits] : cell.texts) {
                if (name.starts_with("INIT_RAM"))
                    ram.parameters[name] = Instance::Bits{replacedAll(digits, "x", "0")};
            }
            return ram;
        });
    }

    Logic* logic_;
    const Chip* chip_;
    const Cell* gate_ = nullptr;
    std::map<std::string, const Cell*> sites_;
    std::map<int, std::pair<const Cell*, std::string>> drivers_;
};

}  // namespace

Tracer routedTracer(const Fpga& fpga, const Netlist& routed) {
    return tracerOf<RoutedLogic>(std::make_shared<const Placed>(Placed{&chipOf(fpga.part), routed}));
}

}  // namespace paneldrive::gw
