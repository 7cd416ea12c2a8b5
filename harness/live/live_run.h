#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <future>
#include <mutex>

#include "bench/run.h"
#include "live/file_watch.h"
#include "live/live_status.h"

namespace paneldrive {

/// What a live run needs of its command.
struct LiveOptions {
    RunOptions run;
    /// Makes the simulation again, from the source as it is now.
    std::function<Simulation()> remake;
    /// Takes an error in the source, as it happens.
    std::function<void(const std::string&)> announce;
    /// When the first simulation began to read its source.
    std::filesystem::file_time_type sourceRead = std::filesystem::file_time_type::max();
};

/// A simulation on a thread of its own, which keeps to the panel's frame rate, and starts again when its
/// source is saved. It runs until it is closed, or has had the frames that its options ask for.
class LiveRun {
public:
    /// Compiles a source first, and throws an Error if it cannot.
    LiveRun(const Simulation& simulation, LiveOptions options);
    LiveRun(LiveRun&&) = delete;
    ~LiveRun();

    [[nodiscard]] LiveStatus status() const;
    /// A key that is let go before the next frame is still down in it.
    void hold(KeyBits keys);
    void togglePause();
    /// Pauses at the end of the next frame. Steps add up, unless they are `repeated` by a key that is held.
    void step(bool repeated = false);
    /// The result of the design that ran last. Throws whatever ended it.
    [[nodiscard]] Result close();

private:
    using Clock = std::chrono::steady_clock;

    [[nodiscard]] Result runUntilClosed();
    [[nodiscard]] Result runDesign();
    /// Waits while there is a pause. False if the run is over, because of close() or a new design.
    [[nodiscard]] bool goOn(Run* run);
    void rebuild();
    void watchSource(std::filesystem::file_time_type read);
    void showVerdict(Run& run);
    void showError(const std::string& message);
    [[nodiscard]] KeyBits keysFor(std::int64_t frame);
    void change(const std::function<void()>& edit);

    // The run's own.
    Simulation simulation_;
    LiveOptions options_;
    std::optional<Simulation> next_;
    FileWatch source_;
    bool edited_ = false;
    Clock::time_point nextLook_, nextVerdict_;
    Clock::duration waited_{};  // in pauses and compiles
    std::int64_t frames_ = 0;   // that have been sent
    std::int64_t keysFrame_ = 0;
    KeyBits tapsInFrame_ = 0;

    std::atomic<KeyBits> held_ = 0, taps_ = 0;
    mutable std::mutex mutex_;  // for the next three
    LiveStatus status_;
    int steps_ = 0;
    bool closing_ = false;
    std::condition_variable changed_;
    std::future<Result> result_;
};

}  // namespace paneldrive
