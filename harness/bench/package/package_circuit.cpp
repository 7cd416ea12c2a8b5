#include "bench/package/package_circuit.h"

#include "bench/package/logic_verilog.h"
#include "spec/pins.h"

namespace paneldrive {
namespace {

constexpr int stepsInVcoCycle = 8;

/// The level that the board gives a ball, where the FPGA does not drive it.
class Outside {
public:
    Outside(const BuildPlan& plan, const Package& package, const Taps& taps, PackageCircuit& circuit)
        : plan_(&plan), package_(&package), taps_(&taps), circuit_(&circuit) {}

    Net levelOn(const std::string& ball) {
        if (taps_->held.contains(ball)) return taps_->held.at(ball) ? vcc : gnd;
        if (buttons.contains(ball)) return buttons.at(ball);
        if (ball == plan_->board.clock.ball) {
            circuit_->readsOscillator = true;
            return Logic::reference;
        }
        if (!package_->pads.contains(ball)) return gnd;
        // A control has a pull-down, and the FPGA's pull-up is far too weak to drive a link.
        if (isAmong(ball, mapped(taps_->outputs, &Tap::ball))) return gnd;

        const bool pulledUp = package_->pads.at(ball).pull == PackagePin::Pull::Up;
        const std::string taken = ball + (pulledUp ? " as high" : " as low");
        if (!isAmong(taken, circuit_->unknowns)) circuit_->unknowns.push_back(taken);
        return pulledUp ? vcc : gnd;
    }

    std::map<std::string, Net> buttons;

private:
    const BuildPlan* plan_;
    const Package* package_;
    const Taps* taps_;
    PackageCircuit* circuit_;
};

void bindClocks(const Logic& logic, BoardCircuit& circuit, Bindings& wires) {
    for (const PllClock& clock : logic.clocks) {
        const unsigned bit = drive::firstOscillator << circuit.oscillators.size();
        circuit.oscillators.push_back({clock.pll, psPerSecond / clock.vcoHz / stepsInVcoCycle,
                                       clock.divide * stepsInVcoCycle / 2, clock.delayEighths});
        wires.emplace_back(netName(clock.oscillator), bitsText("inputs", bit));
        wires.emplace_back(bitsText("status", bit), netName(clock.running));
    }
    std::string astray = netName(gnd);
    for (std::size_t n = 0; n < logic.instances.size(); ++n) {
        const Net clock = logic.instances[n].gearboxClock;
        if (clock == gnd) continue;
        wires.emplace_back(fmt::format("u{}.bench_clock", n), netName(logic.ungated(clock)));
        astray += fmt::format(" | u{}.bench_astray", n);
    }
    wires.emplace_back(bitsText("status", status::gearboxAstray), astray);
}

}  // namespace

PackageCircuit packageCircuit(const BuildPlan& plan, const Package& package, const Tracer& trace,
                              const Taps& taps) {
    PackageCircuit circuit;
    Outside outside(plan, package, taps, circuit);
    Logic logic(plan.board.clockHz, [&](const std::string& ball) { return outside.levelOn(ball); });
    Bindings wires = unwiredTies(plan);
    wires.emplace_back(netName(Logic::reference), bitsText("inputs", drive::reference));
    wires.emplace_back(netName(Logic::unlock), bitsText("inputs", drive::unlock));
    for (const ControlPin& control : plan.preparation.controls) {
        if (control.kind == ControlPin::Kind::Button)
            wires.emplace_back(netName(outside.buttons[control.pin.ball] = logic.newNet()),
                               buttonText(control));
    }

    const Nets levels = trace(logic, mapped(taps.outputs, &Tap::ball));
    for (std::size_t n = 0; n < levels.size(); ++n) {
        const std::uint64_t bit = taps.outputs[n].pin;
        wires.emplace_back(bitsText("levels", bit), netName(levels[n]));
        circuit.powerPins |= bit & ~pin::link;
        if (bit == pin::clock) circuit.linkClockMoves = !isConstant(levels[n]);
    }
    bindClocks(logic, circuit, wires);

    std::set<std::string> cells;
    for (const Instance& instance : logic.instances) cells.insert(instance.type);
    circuit.verilog = circuitVerilog(logicVerilog(logic) + assignmentText(wires), plan.family(), cells);
    circuit.pairs = taps.pairs;
    circuit.hasPll = !logic.clocks.empty() || !logic.pllFaults.empty();
    circuit.plls.faults = {logic.pllFaults.begin(), logic.pllFaults.end()};
    circuit.plls.warnings = {logic.pllWarnings.begin(), logic.pllWarnings.end()};
    return circuit;
}

}  // namespace paneldrive
