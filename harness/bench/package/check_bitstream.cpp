#include "bench/package/check_bitstream.h"

#include "base/lists.h"
#include "bench/netlist/board_expectations.h"
#include "bench/package/package_circuit.h"
#include "bench/package/pad_checks.h"
#include "bench/package/pin_history.h"
#include "vpanel/virtual_panel.h"

namespace paneldrive {
namespace {

constexpr std::size_t largestBitstream = std::size_t{1} << 25;  // as large as a board's flash
constexpr double startMarginMs = 500;                           // beyond the panel's minimum off time
constexpr double framesAfterStart = 6;

struct BoardWiring {
    BuildPlan plan;
    Taps taps;
};

/// A board that has no wiring table for the panel will do, if --signal names every pin of the link.
BoardWiring wiringOf(const Package& package, const Panel& panel, const Board& board,
                     const std::vector<std::string>& options) {
    const auto device = std::ranges::find(board.devices, package.fpga.part.name,
                                          [](const Device& one) { return one.fpga.part.name; });
    BoardWiring wiring;
    std::string misfit;
    try {
        wiring.plan = planWiring(panel, board, device->name);
    } catch (const Error& error) {
        misfit = error.what();
        wiring.plan = planControls(panel, board, device->name);
    }
    append(wiring.plan.preparation.controls, board.keys);
    wiring.taps = findTaps(wiring.plan, package, options);
    if (!wiring.taps.missing.empty())
        throw Error("{}\nIf you have wired it your own way, --signal must name {}", misfit,
                    joined(wiring.taps.missing));
    return wiring;
}

/// A design that drives none of the panel's controls leaves them to something else. Returns their names.
std::vector<std::string> dropIdleControls(const Package& package, Taps& taps) {
    const auto isControl = [](const Tap& tap) { return (tap.pin & pin::link) == 0 && !tap.named; };
    std::vector<std::string> dropped;
    for (const Tap& tap : taps.outputs) {
        if (isControl(tap) && package.pads.at(tap.ball).output) return {};
        if (isControl(tap)) dropped.push_back(tap.text());
    }
    std::erase_if(taps.outputs, isControl);
    return dropped;
}

bool keeps(const Pad& pad, const TieOff& tie) {
    return pad.output || pad.pull == (tie.high ? PackagePin::Pull::Up : PackagePin::Pull::Down);
}

/// The pins that are high while the FPGA is blank.
std::uint64_t blankLevels(const BuildPlan& plan, const BoardCircuit& circuit) {
    std::uint64_t levels = 0;
    for (const ControlPin& control : plan.preparation.controls)
        levels |= control.onWhileBlank ? pinsOfBoardPorts(plan).at(control.key) : 0;
    return levels & circuit.powerPins;
}

/// What the pins did, and what else is known to have held them back.
std::string accountOf(const BoardWiring& wiring, const PackageCircuit& circuit, const BoardBench& bench,
                      const PinHistory& history) {
    std::string text;
    if (!circuit.readsOscillator)
        text += fmt::format(" No pin depends on the oscillator, which is on ball {}.",
                            wiring.plan.board.clock.ball);
    if (!circuit.oscillators.empty() && !bench.shows(~(drive::firstOscillator - 1)))
        text += " The PLL was in reset at the end.";
    text += fmt::format(" In {:.0f} ms, {}.", milliseconds(bench.now()), history.text(wiring.taps.outputs));
    if (circuit.linkClockMoves && circuit.readsOscillator)
        text += " If the design needs longer, give --duration.";
    return text;
}

}  // namespace

const Family* familyOfBitstream(std::string_view start) {
    for (const Family* family : families()) {
        if (family->isBitstream(start.substr(0, bitstreamMarkBytes))) return family;
    }
    return nullptr;
}

Package openBitstream(const fs::path& file, const Board& board, const std::string& device,
                      const Announce& announce) {
    const std::vector<Fpga> fpgas =
        device.empty() ? mapped(board.devices, &Device::fpga) : std::vector{board.device(device).fpga};
    const std::string bytes = readFile(file, largestBitstream);
    try {
        const Family* family = familyOfBitstream(bytes);
        if (family == nullptr)
            throw Error(
                "it is no bitstream that paneldrive knows. Pack a text form first; --board is not for a "
                "waveform");
        if (!family->whyNoReadBack.empty()) throw Error("{}", family->whyNoReadBack);
        if (family != fpgas.front().family)
            throw Error("it is for {}, but the board has {}", family->title, fpgas.front().family->title);
        return family->unpack(bytes, fpgas, announce);
    } catch (const Error& error) {
        throw Error("{}: {}", inputName(file), error.what());
    }
}

Result checkBitstream(const Package& package, const Panel& panel, const Board& board,
                      Expectations expectations, const BitstreamRun& run) {
    BoardWiring wiring = wiringOf(package, panel, board, run.signalOptions);
    const std::vector<std::string> idle = dropIdleControls(package, wiring.taps);
    const BuildPlan& plan = wiring.plan;
    const PackageCircuit circuit = packageCircuit(plan, package, package.trace, wiring.taps);

    expectations.frameLimit = run.durationMs > 0 ? 0 : 1;
    VirtualPanel virtualPanel(panel, throughBoard(expectations, plan, circuit));
    // So that a pin which the design holds high is seen to rise.
    const PinSample blank{0, blankLevels(plan, circuit)};
    virtualPanel.feed({&blank, 1});
    PinHistory history;
    const auto feed = [&](std::span<const PinSample> samples) {
        history.watch(samples);
        virtualPanel.feed(samples);
    };
    BoardBench bench(plan, circuit, feed, run.progress);

    const double startMs =
        circuit.linkClockMoves ? panel.power.t4AtPins().min.value_or(0) + startMarginMs : 1;
    if (run.durationMs > 0) {
        bench.runUntil([] { return false; }, run.durationMs);
    } else if (bench.runUntil([&] { return history.linkHasStarted(); }, startMs)) {
        // A clock may run long before the picture, as a memory or a processor starts.
        bench.run(1);
        bench.runUntil([&] { return !virtualPanel.awaitsVideo(); }, startMs - milliseconds(bench.now()));
        bench.runUntil([&] { return virtualPanel.wholeFrames() >= 1; },
                       framesAfterStart * 1e3 / expectations.driven.value_or(panel.mode).frameHz());
    }

    Result result = virtualPanel.finish(bench.now());
    for (Violation& violation : result.violations) {
        if (violation.rule != Rule::FrameIncomplete) continue;
        if (!history.linkHasStarted()) violation.message = "no whole frame: the link never starts";
        violation.message += "." + accountOf(wiring, circuit, bench, history);
    }
    checkGearboxes(bench, result);
    if (circuit.hasPll) circuit.plls.addTo(result);
    checkTappedPads(plan, package, wiring.taps).addTo(result);
    for (const TieOff& tie : plan.preparation.tieOffs) {
        if (package.pads.contains(tie.pin.ball) && !keeps(package.pads.at(tie.pin.ball), tie))
            result.warnings.push_back(fmt::format(
                "the board's file wants ball {} held {}, and the design leaves it{}", tie.pin.ball,
                tie.high ? "high" : "low", tie.pin.note.empty() ? "" : " (" + tie.pin.note + ")"));
    }
    if (!idle.empty()) {
        result.warnings.push_back("the design drives none of " + joined(idle) +
                                  ", so they were taken as not wired");
        noteOtherOutputs(package, wiring.taps, result.warnings);
    }
    if (!circuit.unknowns.empty()) {
        result.warnings.push_back(
            "the board's file does not say what is on some balls that the design reads, so it took " +
            joined(circuit.unknowns) + "; --signal high=BALL or low=BALL says otherwise");
    }
    return result;
}

}  // namespace paneldrive
