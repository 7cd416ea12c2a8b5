#pragma once

#include <stdexcept>

namespace paneldrive {

/// A design's $finish or $stop, or a fatal error in its model, such as a wrong memory file.
struct DesignStopped : std::runtime_error {
    using runtime_error::runtime_error;
};

}  // namespace paneldrive
