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
    /// `found` is where the panel keeps the rules that are broken.
    Diagnoser(const Context& context, const Scoreboard& found);

    /// The pins, ahead of the words that the panel's receiver makes of them.
    void watch(std::span<const PinSample> samples);
    /// Words as they reach the decoder. `frames` counts the whole frames so far.
    void take(std::span<const Word> words, std::int64_t frames);
    /// The panel's receiver has lost the clock. A diagnosis must fit each time that the link ran.
    void pause() {
        if (!receiver_) stop();
    }
    /// Whether something was wrong by the end of a whole frame of the context's picture.
    [[nodiscard]] bool hasFaultyFrame() const { return frames_ > framesBefore_ && disturbed(); }
    /// Keeps to the words that it has, less the `latest`, which belong to another picture.
    void close(std::int64_t latest);
    /// Starts afresh, because the context has another picture.
    void restart();
    /// The capture has ended.
    void report(const EdgeClues& clues, bool framed, Result& result);

private:
    [[nodiscard]] bool disturbed() const;
    void stop();
    void explainWords(Result& result);
    void record(std::span<const Word> words);
    void advance();
    [[nodiscard]] std::vector<Explanation> bestExplanations() const;
    [[nodiscard]] std::optional<Explanation> stuckDe() const;

    const Scoreboard* found_;
    const Context* context_;
    std::size_t windowWords_;
    bool active_ = true, closed_ = false;
    std::int64_t frames_ = 0, framesBefore_ = 0;  // in all, and before the context had its picture

    ClockFinder finder_;
    Scoreboard unheard_;      // what the receiver below has to say
    OwnedReceiver receiver_;  // only where the clock is on a data lane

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
