#pragma once

#include <string_view>

#include "api/capture.h"
#include "api/frame_wait.h"
#include "api/simulator_calls.h"
#include "wave/pin_router.h"

namespace paneldrive {

/// Feeds a capture from the nets of a running simulator.
class Probe {
public:
    /// The ports that a bench may have left open. Each counts as a pin once it shows that it is driven.
    struct OpenPorts {
        std::uint64_t pins = 0;
        bool twoState = false;  ///< An open port is not Z, but low, or high if it is one of `pulledUp`.
        std::uint64_t pulledUp = 0;
    };

    /// The simulator's times are in steps of ten to the `precision` seconds.
    Probe(Capture& capture, Wiring wiring, std::uint32_t nets, int precision, const OpenPorts& open);

    [[nodiscard]] bool wants(std::uint32_t net) const { return router_.wants(net); }
    void change(Ps time, std::uint32_t net, const LogicWord* value);
    /// Hands on every change before `now`.
    void advance(Ps now) {
        if (now > time_) settle();
    }
    /// The same, and has the capture decode them.
    void catchUp(Ps now);

    [[nodiscard]] FrameWait& wait() { return wait_; }
    [[nodiscard]] const Capture& capture() const { return *capture_; }
    /// The time of the last change that was handed on.
    [[nodiscard]] Ps lastChange() const { return lastChange_; }
    /// Takes the changes at the latest time as they stand. `knob` is what lengthens a wait that has run out.
    [[nodiscard]] Result resultAt(Ps end, bool wholeFramesOnly, std::string_view knob);

private:
    void route();
    void settle();
    void connectDriven(const PinSample& sample);

    Capture* capture_;
    PinRouter router_;
    OpenPorts open_;
    FrameWait wait_;
    Ps time_ = 0, lastChange_ = 0;
    // The last change waits to be routed, since a net often changes several times in one step.
    std::uint32_t pendingNet_ = 0;
    std::array<std::uint64_t, 2> pending_{};
};

}  // namespace paneldrive
