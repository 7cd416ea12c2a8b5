#pragma once

#include <optional>
#include <span>
#include <vector>

#include "vpanel/diagnosis/clock_finder.h"
#include "vpanel/diagnosis/trial_search.h"
#include "vpanel/receiver.h"

namespace paneldrive {

/// Names the fewest faults that explain every wrong bit. It searches a window at the start of the
/// capture, and then checks what it found against all the rest.
class Diagnoser {
public:
    Diagnoser(const WordLayout& layout, const Geometry& geometry, const Expectations& expectations,
              const LimitChecks& checks);

    /// The pins, ahead of the words that the panel's receiver makes of them.
    void watch(std::span<const PinSample> samples);
    /// Words as they reach the decoder.
    void take(std::span<const Word> words);
    /// The panel's receiver has lost the clock. A diagnosis must fit each time that the link ran.
    void pause() {
        if (!receiver_) stop();
    }
    /// The capture has ended.
    void stop();
    /// A whole frame was right, so no lasting fault is there to be found.
    void standDown();

    /// Call it after stop().
    void report(Result& result) const;

private:
    void record(std::span<const Word> words);
    void advance();
    [[nodiscard]] std::vector<Explanation> bestExplanations() const;
    [[nodiscard]] std::optional<Explanation> stuckDe() const;

    Scene scene_;
    Expectations expectations_;
    std::size_t windowWords_;
    bool active_ = true;

    ClockFinder finder_;
    Scoreboard unheard_;                  // what the receiver below has to say
    std::unique_ptr<Receiver> receiver_;  // only where the clock is on a data lane

    struct Run {
        std::vector<Word> window;
        std::optional<Search> search;
        std::int64_t words = 0, quiet = 0, longestQuiet = 0;
        Activity seen;
    };
    Run run_;
    std::optional<std::vector<Explanation>> verdict_;
};

}  // namespace paneldrive
