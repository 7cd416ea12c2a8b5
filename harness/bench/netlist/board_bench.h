#pragma once

#include <functional>
#include <vector>

#include "bench/netlist/board_circuit.h"
#include "model/pin_model.h"
#include "spec/pins.h"

namespace paneldrive {

/// Tells a user at a terminal what is going on. It may be empty.
using Progress = std::function<void(const std::string&)>;

/// A board around an FPGA: its oscillators and its buttons, in time. It starts as configuration ends.
class BoardBench {
public:
    BoardBench(const BuildPlan& plan, const BoardCircuit& circuit, PinSink sink, Progress progress = {});

    [[nodiscard]] Ps now() const { return now_; }
    /// A bit of `status`.
    [[nodiscard]] bool shows(unsigned bit) const { return ((status_ ^ lowLeds_) & bit) != 0; }
    [[nodiscard]] const PinSample& pins() const { return last_; }

    void run(double ms);
    /// Runs until `done`, which it asks every 20 us. False if `limitMs` passes first.
    bool runUntil(const std::function<bool()>& done, double limitMs);
    /// Holds `drive::patternButton` or `drive::powerButton` until it counts, and lets it go for as long.
    /// A button that must be held down takes `times` as long.
    void press(unsigned button, int times = 1);
    void hold(unsigned button, bool down);

    /// The PLLs drop LOCK and give no clock at all.
    void loseLock();
    /// They run again, the last of them `bits` half periods later against the others than before.
    void regainLock(double bits);

private:
    struct Clock {
        unsigned bit = 0;
        Oscillator oscillator;
        double phasePs = 0;
        std::int64_t edges = 0;  ///< Even edges rise, and this counts from 0.
        Ps next = 0;
        bool running = false;

        void schedule() {
            const std::int64_t steps = edges++ * oscillator.stepsInHalf + oscillator.stepsLate;
            next = static_cast<Ps>(phasePs + static_cast<double>(steps) * oscillator.stepPs);
        }
    };

    void evaluate();
    void followPlls();

    PinModel model_;
    PinSink sink_;
    Progress progress_;
    double settleMs_;
    std::vector<Clock> clocks_;  ///< The reference first.
    unsigned inputs_ = 0;
    std::uint64_t status_ = 0, lowLeds_;
    std::vector<PinSample> samples_;
    PinSample last_;
    Ps now_ = 1;  // so that a sample of the blank FPGA can come first
};

}  // namespace paneldrive
