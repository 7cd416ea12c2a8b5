#pragma once

// What every Verilated model is used with. One that is compiled with an adapter has its class as PD_MODEL.

#include <verilated.h>

#include <mutex>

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

#define PD_ROOT(function) PD_JOIN(PD_MODEL, ___024root___##function)

/// model.eval(), after its first call. Entering that costs more than a small model's logic, and hides the
/// logic from the compiler. The names here are Verilator's own: one function in older versions, and one for
/// each scheduling region of IEEE 1800 in 5.052. Should they change again, the ordinary way is taken.
template <typename Model, typename Root>
void evalAgain(Model& model, Root* root) {
    if constexpr (requires { PD_ROOT(eval)(root); }) {
        PD_ROOT(eval)(root);
    } else if constexpr (requires(bool more) {
                             PD_ROOT(eval_sample)(root);
                             more = PD_ROOT(eval_ico)(root, true) || PD_ROOT(eval_act)(root);
                             more = PD_ROOT(eval_inact)(root) || PD_ROOT(eval_nba)(root);
                             more = PD_ROOT(eval_obs)(root) || PD_ROOT(eval_react)(root);
                             PD_ROOT(eval_postponed)(root);
                         }) {
        auto count = [rounds = 0]() mutable {
#ifndef PD_BUILT_IN  // our own logic has no loop, and counting costs it a third of its speed
            if (++rounds > 10'000) VL_FATAL_MT("", 0, "", "the design's logic never settles");
#endif
        };
        PD_ROOT(eval_sample)(root);
        for (bool first = true; PD_ROOT(eval_ico)(root, first); first = false) count();
        while (PD_ROOT(eval_act)(root) || PD_ROOT(eval_inact)(root) || PD_ROOT(eval_nba)(root) ||
               PD_ROOT(eval_obs)(root) || PD_ROOT(eval_react)(root)) {
            count();
        }
        PD_ROOT(eval_postponed)(root);
    } else {
        // A caller's `root` is `__restrict`, but eval() reaches the same state in another way.
        asm volatile("" : : "r"(root) : "memory");
        model.eval();
        asm volatile("" : : "r"(root) : "memory");
    }
}
#endif

}  // namespace paneldrive
