#pragma once

#include <array>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "bench/stretch.h"

namespace paneldrive {

/// Passes stretches, in order, through stages that each have a thread of their own.
class Relay {
public:
    using Stage = std::function<void(Stretch&)>;

    explicit Relay(std::vector<Stage> stages);
    ~Relay();

    /// The stretch to fill.
    [[nodiscard]] Stretch& current() { return ring_[done_.front() % ring_.size()]; }
    /// Passes it on, and waits for room for the next. Throws what a stage has thrown.
    void send();
    /// Waits until the last stage has had everything. Throws likewise.
    void drain() { waitForBacklog(0); }

private:
    void serve(std::size_t stage);
    void waitForBacklog(std::size_t most);

    std::vector<Stage> stages_;
    std::array<Stretch, 16> ring_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<std::size_t> done_;  // stretches sent, and then those that each stage has finished
    bool closing_ = false;
    std::exception_ptr failure_;
    std::vector<std::jthread> threads_;
};

}  // namespace paneldrive
