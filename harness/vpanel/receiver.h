#pragma once

#include <memory>
#include <span>
#include <vector>

#include "vpanel/context.h"
#include "vpanel/scoreboard.h"

namespace paneldrive {

/// What a parallel link's edges show, and its words do not.
struct EdgeClues {
    bool deGated = false;                      ///< DE pulses with the clock.
    std::vector<std::string> movingWithLatch;  ///< Groups of pins that the latching edge launches.
};

/// The first stage: from edges to words, as a panel's receiver chip makes them.
class Receiver {
public:
    virtual ~Receiver() = default;
    /// Appends the words that `samples` complete.
    virtual void receive(std::span<const PinSample> samples, std::vector<TimedWord>& words) = 0;
    /// The next sample does not follow on from the last.
    virtual void interrupt() = 0;
    [[nodiscard]] virtual EdgeClues clues() const { return {}; }
    [[nodiscard]] virtual std::unique_ptr<Receiver> clone() const = 0;
};

/// Owns a receiver, or none. A copy has a receiver of its own.
struct OwnedReceiver : std::unique_ptr<Receiver> {
    OwnedReceiver(std::unique_ptr<Receiver> receiver = nullptr) : unique_ptr(std::move(receiver)) {}
    OwnedReceiver(const OwnedReceiver& other) : unique_ptr(other ? other->clone() : nullptr) {}
    OwnedReceiver& operator=(OwnedReceiver other) {
        swap(other);
        return *this;
    }
};

/// `context` and `scoreboard` must outlive these.
[[nodiscard]] std::unique_ptr<Receiver> lvdsReceiver(const Context& context, Scoreboard& scoreboard);
[[nodiscard]] std::unique_ptr<Receiver> parallelReceiver(const Context& context, Scoreboard& scoreboard);

}  // namespace paneldrive
