#pragma once

#include <verilated.h>

namespace paneldrive {

/// A context that starts no pool of threads for its model.
struct OneThread : VerilatedContext {
    OneThread() { threads(1); }
};

}  // namespace paneldrive
