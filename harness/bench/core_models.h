#pragma once

#include <memory>
#include <string>

#include "core_model.h"
#include "spec/panel.h"
#include "toolchain/user_source.h"

namespace paneldrive {

/// The reference clock of every model.
inline constexpr double referenceHz = 1e6;

/// pd_core with pd_pattern. Without its sequencer it has one clock, and simulates twice as fast.
[[nodiscard]] std::unique_ptr<CoreModel> patternCore(const Panel& panel, bool dither, int pattern,
                                                     bool sequencer);

/// pd_core with its pixel input brought out, for CoreModel::show().
[[nodiscard]] std::unique_ptr<CoreModel> imageCore(const Panel& panel, bool dither);

/// pd_core with a user's picture, compiled now. It changes the current folder for a moment, to read
/// memory files, so no other thread may be running. Verilator's warnings go to `warnings`.
[[nodiscard]] std::unique_ptr<CoreModel> userCore(const Panel& panel, bool dither, const UserSource& source,
                                                  std::string& warnings);

}  // namespace paneldrive
