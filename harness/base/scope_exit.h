#pragma once

#include <functional>

namespace paneldrive {

/// Calls a function as it goes, for whatever reason.
class ScopeExit {
public:
    explicit ScopeExit(std::function<void()> action) : action_(std::move(action)) {}
    ScopeExit(ScopeExit&&) = delete;
    ~ScopeExit() { action_(); }

private:
    std::function<void()> action_;
};

}  // namespace paneldrive
