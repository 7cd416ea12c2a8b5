#pragma once

#include <string>

#include "api/capture.h"

struct paneldrive_panel {  // NOLINT(readability-identifier-naming)
    paneldrive::Capture capture;
    std::string report = {};
    std::string firstError = {};
};

namespace paneldrive {

/// Keeps the message of the exception that is being handled, for paneldrive_error() and the panel, if any.
void keepError(paneldrive_panel* panel) noexcept;

/// Calls `work` with the panel's capture, and says whether it did not throw. A null panel is one that failed
/// to open, so the message of that stays.
template <typename Work>
bool guarded(paneldrive_panel* panel, const Work& work) noexcept {
    if (panel == nullptr) return false;
    try {
        work(panel->capture);
        return true;
    } catch (...) {
        keepError(panel);
        return false;
    }
}

}  // namespace paneldrive
