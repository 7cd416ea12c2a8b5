#include "bench/pipeline.h"

namespace paneldrive {

Pipeline::Pipeline(std::vector<Stage> stages) : stages_(std::move(stages)), done_(stages_.size() + 1) {
    for (std::size_t stage = 0; stage < stages_.size(); ++stage)
        threads_.emplace_back([this, stage] { serve(stage); });
}

Pipeline::~Pipeline() {
    const std::lock_guard lock(mutex_);
    closing_ = true;
    changed_.notify_all();
}

void Pipeline::sendAndWait(std::size_t backlog) {
    std::unique_lock lock(mutex_);
    ++done_.front();
    changed_.notify_all();
    changed_.wait(lock, [&] { return done_.front() - done_.back() <= backlog || failure_; });
    if (failure_) std::rethrow_exception(failure_);
}

void Pipeline::serve(std::size_t stage) {
    std::unique_lock lock(mutex_);
    while (true) {
        changed_.wait(lock, [&] { return done_[stage + 1] != done_[stage] || closing_ || failure_; });
        if (closing_ || failure_) return;
        WordBatch& batch = ring_[done_[stage + 1] % ring_.size()];
        lock.unlock();
        std::exception_ptr failure;
        try {
            stages_[stage](batch);
        } catch (...) {
            failure = std::current_exception();
        }
        lock.lock();
        if (failure) failure_ = failure;
        ++done_[stage + 1];
        changed_.notify_all();
    }
}

}  // namespace paneldrive
