#include "bench/relay.h"

namespace paneldrive {

Relay::Relay(std::function<void(Stretch&)> consume)
    : consume_(std::move(consume)), thread_([this] { serve(); }) {}

Relay::~Relay() {
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
    }
    changed_.notify_all();
    thread_.join();
}

void Relay::send() {
    {
        const std::lock_guard lock(mutex_);
        ++sent_;
    }
    changed_.notify_all();
    waitForBacklog(ring_.size() - 1);
}

void Relay::drain() { waitForBacklog(0); }

void Relay::waitForBacklog(std::size_t most) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return sent_ - consumed_ <= most || failure_; });
    if (failure_) std::rethrow_exception(failure_);
}

void Relay::serve() {
    std::unique_lock lock(mutex_);
    while (!failure_) {
        changed_.wait(lock, [&] { return consumed_ != sent_ || closing_; });
        if (closing_) return;
        Stretch& stretch = ring_[consumed_ % ring_.size()];
        lock.unlock();
        std::exception_ptr failure;
        try {
            consume_(stretch);
        } catch (...) {
            failure = std::current_exception();
        }
        lock.lock();
        failure_ = failure;
        ++consumed_;
        changed_.notify_all();
    }
}

}  // namespace paneldrive
