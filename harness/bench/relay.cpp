#include "bench/relay.h"

namespace paneldrive {

Relay::Relay(std::vector<Stage> stages) : stages_(std::move(stages)), done_(stages_.size() + 1) {
    for (std::size_t stage = 0; stage < stages_.size(); ++stage)
        threads_.emplace_back([this, stage] { serve(stage); });
}

Relay::~Relay() {
    const std::lock_guard lock(mutex_);
    closing_ = true;
    changed_.notify_all();
}

void Relay::send() {
    {
        const std::lock_guard lock(mutex_);
        ++done_.front();
    }
    changed_.notify_all();
    waitForBacklog(ring_.size() - 1);
}

void Relay::waitForBacklog(std::size_t most) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return done_.front() - done_.back() <= most || failure_; });
    if (failure_) std::rethrow_exception(failure_);
}

void Relay::serve(std::size_t stage) {
    std::unique_lock lock(mutex_);
    while (true) {
        changed_.wait(lock, [&] { return done_[stage + 1] != done_[stage] || closing_ || failure_; });
        if (closing_ || failure_) return;
        Stretch& stretch = ring_[done_[stage + 1] % ring_.size()];
        lock.unlock();
        std::exception_ptr failure;
        try {
            stages_[stage](stretch);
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
