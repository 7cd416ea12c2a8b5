#pragma once

#include <functional>
#include <vector>

#include "bench/netlist/netlist_model.h"
#include "spec/pins.h"

namespace paneldrive {

/// A board around a netlist: its oscillators and its buttons, in time. It starts as configuration ends.
class BoardBench {
public:
    BoardBench(const BuildPlan& plan, const Netlist& netlist, const std::filesystem::path& folder,
               PinSink sink);

    [[nodiscard]] Ps now() const { return now_; }
    /// A bit of `status`.
    [[nodiscard]] bool shows(unsigned bit) const { return (outputs_.status & bit) != 0; }
    [[nodiscard]] const PinSample& pins() const { return last_; }

    void run(double ms);
    /// Runs until `done`, which it asks every 20 us. False if `limitMs` passes first.
    bool runUntil(const std::function<bool()>& done, double limitMs);
    /// Holds `drive::patternButton` or `drive::powerButton` until it counts, and lets it go for as long.
    void press(unsigned button);
    void hold(unsigned button, bool down);

    /// The PLLs drop LOCK and give no clock at all.
    void loseLock();
    /// They run again, the last of them `bits` half periods later against the others than before.
    void regainLock(double bits);

private:
    struct Clock {
        unsigned bit = 0;
        double halfPs = 0;
        double phasePs = 0;
        std::int64_t edges = 0;  ///< Odd edges rise.
        Ps next = 0;
        bool running = false;

        void schedule() { next = static_cast<Ps>(phasePs + static_cast<double>(++edges) * halfPs); }
    };

    void evaluate();
    void followPlls();

    NetlistModel model_;
    PinSink sink_;
    double settleMs_;
    std::vector<Clock> clocks_;  ///< The reference first.
    unsigned inputs_ = 0;
    NetlistOutputs outputs_;
    std::vector<PinSample> samples_;
    PinSample last_;
    Ps now_ = 0;
};

}  // namespace paneldrive
