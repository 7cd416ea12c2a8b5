#pragma once

#include <array>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "model/word_batch.h"

namespace paneldrive {

/// Passes batches, in order, through stages that each have a thread of their own.
class Pipeline {
public:
    using Stage = std::function<void(WordBatch&)>;

    explicit Pipeline(std::vector<Stage> stages);
    ~Pipeline();

    /// The batch to fill.
    [[nodiscard]] WordBatch& current() { return ring_[done_.front() % ring_.size()]; }
    /// Passes it on, and waits for room for the next. Throws what a stage has thrown.
    void send() { sendAndWait(ring_.size() - 1); }
    /// Passes it on, and waits until the last stage has had everything. Throws likewise.
    void finish() { sendAndWait(0); }

private:
    void serve(std::size_t stage);
    void sendAndWait(std::size_t backlog);

    std::vector<Stage> stages_;
    std::array<WordBatch, 16> ring_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<std::size_t> done_;  // batches sent, and then those that each stage has finished
    bool closing_ = false;
    std::exception_ptr failure_;
    std::vector<std::jthread> threads_;
};

}  // namespace paneldrive
