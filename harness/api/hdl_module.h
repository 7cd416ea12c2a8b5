#pragma once

#include <list>
#include <string>

#include "api/module_ports.h"
#include "base/scope_exit.h"

namespace paneldrive {

struct ModuleParameters {
    std::string panel;
    ModuleShape shape;
    int frames = 0;
    std::string pattern, expectPng, png, junit, html;
    double timeoutMs = 0;
};

/// What one pd_lvds_panel or pd_ttl_panel does, under any simulator.
class HdlModule {
public:
    HdlModule(const ModuleParameters& parameters, int precision, bool twoState);

    [[nodiscard]] Ps napPs() const { return napPs_; }
    [[nodiscard]] int frames() const { return static_cast<int>(frames_); }
    /// Returns ModuleFlags.
    int step(Ps now, const LogicWord* pins, bool alarm);

    [[nodiscard]] Result resultAt(Ps end);
    /// Writes the files, and returns the report.
    [[nodiscard]] std::string deliver(const Result& result) const;

private:
    /// Says whether the verdict may have changed.
    bool lookForNews(Ps now, bool woken);

    ModuleParameters parameters_;
    Capture capture_;
    Probe probe_;
    std::list<ScopeExit> outputClaims_;
    Ps napPs_, lastWake_ = -1;
    std::int64_t frames_ = 0, steps_ = 0;
    std::uint64_t power_ = 0;
    bool alarm_ = false, clockWasStill_ = false, passed_ = false;
};

}  // namespace paneldrive
