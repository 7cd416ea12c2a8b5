#pragma once

// What every Verilated model is used with. One that is compiled with an adapter has its class as PD_MODEL.

#include <verilated.h>

#include <mutex>

#ifdef PD_MODEL
// On one thread it never returns. Knowing so, the compiler keeps a model's flags in registers.
void VL_FATAL_MT(const char*, int, const char*, const char*) __attribute__((noreturn));  // NOLINT
#endif

namespace paneldrive {

/// A context that starts no pool of threads for its model.
struct OneThread : VerilatedContext {
    OneThread() { threads(1); }
};

inline std::mutex modelMaking;

/// A model with a context of its own. Making either writes a global of Verilator's, so threads take turns.
template <typename Model>
class Isolated {
    OneThread context_;
    explicit Isolated(const std::lock_guard<std::mutex>& /*held*/) {}

public:
    Isolated() : Isolated(std::lock_guard(modelMaking)) {}
    Model model{&context_};
};

#ifdef PD_MODEL
#define PD_EXPORT extern "C" __attribute__((visibility("default")))
#define PD_PASTE(first, second) first##second
#define PD_JOIN(first, second) PD_PASTE(first, second)

/// model.eval(), less its care for threads and for the first call, which is a third of a small model's
/// time. The name that this calls is Verilator's own; should it change, the ordinary way is taken.
template <typename Model, typename Root>
void evalAgain(Model& model, Root* root) {
    if constexpr (requires { PD_JOIN(PD_MODEL, ___024root___eval)(root); }) {
        PD_JOIN(PD_MODEL, ___024root___eval)(root);
    } else {
        model.eval();
    }
}
#endif

}  // namespace paneldrive
