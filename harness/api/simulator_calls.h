#pragma once

// What the library exports for sim/panel, the VPI module and the Python package. None of it is public: they
// are installed together. The calls of a module are DPI-C imports, so their types are DPI's.

#include <array>
#include <cstdint>

#include "paneldrive/paneldrive_c.h"

namespace paneldrive {

/// 32 bits of a value, as both VPI and DPI hold them: 0, 1, Z and X are (0, 0), (1, 0), (0, 1) and (1, 1).
struct LogicWord {
    std::uint32_t aval = 0, bval = 0;
};

/// The last 64 bits of a value that is `width` wide.
[[nodiscard]] inline std::array<std::uint64_t, 2> joinedWords(const LogicWord* words, std::size_t width) {
    const LogicWord upper = width > 32 ? words[1] : LogicWord{};
    return {words[0].aval | std::uint64_t{upper.aval} << 32, words[0].bval | std::uint64_t{upper.bval} << 32};
}

[[nodiscard]] inline std::array<LogicWord, 2> wordsOf(std::uint64_t aval, std::uint64_t bval) {
    return {
        {{std::uint32_t(aval), std::uint32_t(bval)}, {std::uint32_t(aval >> 32), std::uint32_t(bval >> 32)}}};
}

/// What a module's calls return. sim/panel/pd_panel_probe.v has the same bits.
enum ModuleFlag { ModulePassed = 1, ModuleWantsWaking = 2, ModuleDone = 4 };
enum ModuleEnding { GoOn, Finish, Fail, Refuse };

struct ModuleInstance;
class Probe;

// NOLINTBEGIN(readability-identifier-naming)
#pragma GCC visibility push(default)
extern "C" {

/// Always gives a module. One with bad parameters is done at once. `precision` is a power of ten of seconds.
ModuleInstance* pd_module_open(const char* path, const char* panel, int parallel, int channels, int width,
                               int frames, const char* pattern, const char* expectPng, const char* png,
                               const char* junit, const char* html, double timeoutMs, int precision,
                               int twoState);
/// How soon a module that wants waking wants it.
long long pd_module_nap_ps(ModuleInstance* instance);
/// Call it when the pins change, and with `alarm` toggled to wake the module. Returns ModuleFlags.
int pd_module_step(ModuleInstance* instance, long long ps, const LogicWord* pins, int alarm, int* frames);
/// Call it when the module is done or the simulation ends. Returns text to print. The call that ends the
/// simulation closes every module, and only that one has an `ending` other than GoOn.
const char* pd_module_close(ModuleInstance* instance, long long ps, int* ending);

/// Gives the widths of the clock and the data, if the link is of that kind.
bool pd_panel_link(paneldrive_panel* panel, bool parallel, int* clocks, int* data);
/// Ends the lag of paneldrive_whole_frames().
bool pd_panel_flush(paneldrive_panel* panel);
/// As paneldrive_report(), for a language in which no failed call can be overlooked.
const char* pd_panel_report(paneldrive_panel* panel, paneldrive_format format);

/// Finds the pins among `count` signals, which become nets 1 and up. `options` are as for --signal.
Probe* pd_probe_open(paneldrive_panel* panel, const char* scope, int precision, int count,
                     const char* const* paths, const int* lefts, const int* rights, int optionCount,
                     const char* const* options);
void pd_probe_close(Probe* probe);
bool pd_probe_wants(Probe* probe, int net);
void pd_probe_change(Probe* probe, long long ps, int net, const LogicWord* value);
/// Starts a wait for a frame, and returns how often to poll, in picoseconds.
long long pd_probe_await(Probe* probe, long long ps, double timeoutMs);
/// Catches up, and says whether the wait has gone on too long, with no more than `frames` whole frames.
bool pd_probe_poll(Probe* probe, long long ps, long long frames);
/// As pd_panel_report(), but at that time, and with any wait that has gone on too long as a violation.
const char* pd_probe_report(paneldrive_panel* panel, Probe* probe, long long ps, bool wholeFramesOnly,
                            paneldrive_format format);
}
#pragma GCC visibility pop
// NOLINTEND(readability-identifier-naming)

}  // namespace paneldrive
