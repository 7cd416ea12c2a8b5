// The modules of one simulation. It ends when each has its frames, and fails if any did.
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "api/hdl_module.h"

namespace paneldrive {

struct ModuleInstance {
    std::string name;
    bool awaited = false, open = true;
    std::optional<HdlModule> module = {};
    std::string error = {};
    int frames = 0, verdict = 0;  ///< The outputs, which keep their values once it is closed.
};

namespace {

struct Simulation {
    std::list<ModuleInstance> instances;  // closed ones stay, since the simulator still has them
    ModuleEnding worst = Finish;
    Ps latest = 0;
    std::string text;
} simulation;

void closeOne(ModuleInstance& instance, Ps now) {
    if (!std::exchange(instance.open, false)) return;
    try {
        const bool neverRan = simulation.worst == Refuse && now == 0;
        if (instance.error.empty() && instance.module && !neverRan) {
            const Result result = instance.module->resultAt(now);
            simulation.text += fmt::format("{}: {}", instance.name, instance.module->deliver(result));
            simulation.worst = std::max(simulation.worst, result.passed() ? Finish : Fail);
        }
    } catch (const std::exception& error) {
        instance.error = error.what();
    }
    instance.module.reset();
    if (instance.error.empty()) return;
    simulation.text += fmt::format("paneldrive: {}: {}\n", instance.name, instance.error);
    simulation.worst = Refuse;
}

ModuleEnding closeAll(Ps now) {
    for (ModuleInstance& instance : simulation.instances) closeOne(instance, now);
    return std::exchange(simulation.worst, Finish);
}

/// Verilator runs no `final` block if main() does not ask for it, or at a second $finish.
void closeAtExit() {
    simulation.text.clear();
    const ModuleEnding ending = closeAll(simulation.latest);
    std::fputs(simulation.text.c_str(), stdout);
    std::fflush(nullptr);
    if (ending != Finish) std::_Exit(ending == Fail ? 1 : 2);
}

}  // namespace

ModuleInstance* pd_module_open(const char* path, const char* panel, int parallel, int channels, int width,
                               int frames, const char* pattern, const char* expectPng, const char* png,
                               const char* junit, const char* html, double timeoutMs, int precision,
                               int twoState) {
    if (simulation.instances.empty()) std::atexit(closeAtExit);
    const std::string_view name = path;
    ModuleInstance& instance = simulation.instances.emplace_back();
    instance.name = name.substr(0, name.rfind(".u_probe"));
    instance.awaited = frames > 0;
    try {
        instance.module.emplace(ModuleParameters{panel,
                                                 {parallel != 0, channels, width},
                                                 frames,
                                                 pattern,
                                                 expectPng,
                                                 png,
                                                 junit,
                                                 html,
                                                 timeoutMs},
                                precision, twoState != 0);
    } catch (const std::exception& error) {
        instance.error = error.what();
    }
    return &instance;
}

long long pd_module_nap_ps(ModuleInstance* instance) {
    return instance->module ? instance->module->napPs() : 0;
}

int pd_module_step(ModuleInstance* instance, long long ps, const LogicWord* pins, int alarm, int* frames) {
    simulation.latest = ps;
    int flags = ModuleDone | instance->verdict;
    try {
        if (instance->module) {
            flags = instance->module->step(ps, pins, alarm != 0);
            instance->frames = instance->module->frames();
        }
    } catch (const std::exception& error) {
        instance->error = error.what();
        flags = ModuleDone;
    }
    instance->verdict = flags & ModulePassed;
    *frames = instance->frames;
    return flags;
}

const char* pd_module_close(ModuleInstance* instance, long long ps, int* ending) {
    simulation.text.clear();
    const bool wasOpen = instance->open;
    closeOne(*instance, ps);
    const bool awaited = std::ranges::any_of(simulation.instances,
                                             [](const auto& other) { return other.open && other.awaited; });
    *ending = wasOpen && (!awaited || simulation.worst == Refuse) ? closeAll(ps) : GoOn;
    return simulation.text.c_str();
}

}  // namespace paneldrive
