#pragma once

#include <array>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

#include "bench/stretch.h"

namespace paneldrive {

/// Hands stretches, in order, to a consumer on a thread of its own.
class Relay {
public:
    explicit Relay(std::function<void(Stretch&)> consume);
    ~Relay();

    /// The stretch to fill.
    [[nodiscard]] Stretch& current() { return ring_[sent_ % ring_.size()]; }
    /// Passes it on, and waits for room for the next. Throws what the consumer has thrown.
    void send();
    /// Waits until the consumer has had everything. Throws likewise.
    void drain();

private:
    void serve();
    void waitForBacklog(std::size_t most);

    std::function<void(Stretch&)> consume_;
    std::array<Stretch, 8> ring_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::size_t sent_ = 0, consumed_ = 0;
    bool closing_ = false;
    std::exception_ptr failure_;
    std::thread thread_;
};

}  // namespace paneldrive
