#pragma once

#include "bench/core_driver.h"
#include "bench/far_end.h"
#include "bench/simulation.h"
#include "family/simulated_phy.h"

namespace paneldrive {

/// One run of a Simulation, from reset. The core runs on the caller's thread, and each later stage on its
/// own.
class Run {
public:
    /// `simulation` must outlive it. `keyboard` adds to the scripted keys.
    Run(const Simulation& simulation, const RunOptions& options, const KeySource& keyboard = {});

    [[nodiscard]] CoreDriver& driver() { return driver_; }
    void drawLinesSoFar(Image& image);
    /// What finish() would give now.
    [[nodiscard]] Result resultSoFar();
    /// Call it once.
    [[nodiscard]] Result finish();

private:
    [[nodiscard]] Expectations expectations(const FrameSink& onFrame) const;
    [[nodiscard]] std::vector<Pipeline::Stage> stages();

    const Simulation* simulation_;
    const SimOptions& options_ = simulation_->options();
    bool sequenced_ = !options_.wordLevel || options_.powerCycle || options_.image || options_.source;
    Panel driven_;
    Image image_;
    std::optional<FaultInjector> injector_ = simulation_->injector();
    std::unique_ptr<CoreModel> model_ = simulation_->makeCore(driven_, sequenced_);
    SimulatedPhy phy_{driven_.link};
    FarEnd farEnd_;
    Pipeline pipeline_{stages()};
    CoreDriver driver_;
};

}  // namespace paneldrive
