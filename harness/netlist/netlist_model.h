#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <vector>

#include "flow/synthesis.h"
#include "model/model_library.h"
#include "netlist/oscillators.h"

namespace paneldrive {

/// The bits that go into a netlist's model. Each PLL has a clock bit, from `firstPll` up.
namespace drive {
inline constexpr unsigned reference = 1, firstPll = 2, unlock = 8, patternButton = 16, powerButton = 32;
}

/// The bits of NetlistOutputs::status. Each PLL has a bit for being out of reset, as in `drive`.
namespace status {
inline constexpr unsigned firstPll = 2, safeLed = 8, supplyLed = 16, linkLed = 32, backlightLed = 64;
}

struct NetlistOutputs {
    std::uint64_t levels = 0, unknown = 0;  ///< As in a PinSample.
    std::uint64_t status = 0;
};

/// yosys's netlist of a board top, compiled with models of its cells. It has no sense of time.
class NetlistModel {
public:
    /// `folder` is where synthesise() ran.
    NetlistModel(const BuildPlan& plan, const Netlist& netlist, const std::filesystem::path& folder);
    NetlistModel(const NetlistModel&) = delete;
    NetlistModel& operator=(const NetlistModel&) = delete;
    ~NetlistModel();

    [[nodiscard]] const std::vector<Oscillator>& oscillators() const { return oscillators_; }
    void evaluate(unsigned inputs, NetlistOutputs& outputs) { evaluate_(instance_, inputs, &outputs); }

private:
    std::vector<Oscillator> oscillators_;
    ModelLibrary library_;
    void (*evaluate_)(void*, unsigned, void*);
    void (*destroy_)(void*);
    void* instance_;
};

}  // namespace paneldrive
