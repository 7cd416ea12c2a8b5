#pragma once

#include <memory>

#include "base/files.h"
#include "core_model.h"
#include "model/model_library.h"
#include "spec/link.h"
#include "toolchain/user_source.h"

namespace paneldrive {

/// The reference clock of every model.
inline constexpr double referenceHz = 1e6;

/// pd_core with pd_pattern. Without its sequencer it has one clock, and simulates twice as fast.
[[nodiscard]] std::unique_ptr<CoreModel> patternCore(const CoreModel::Settings& ports, const Link& link,
                                                     bool sequencer);

/// pd_core with its pixel input brought out, for CoreModel::show().
[[nodiscard]] std::unique_ptr<CoreModel> imageCore(const CoreModel::Settings& ports);

/// pd_core with a user's picture, compiled once for any number of models. It must outlive them.
class UserCore {
public:
    UserCore(const UserSource& source, const Link& link, bool dither);

    [[nodiscard]] std::unique_ptr<CoreModel> make(const CoreModel::Settings& ports) const;
    [[nodiscard]] const std::string& warnings() const { return library_.warnings(); }

private:
    ScratchFolder folder_;
    ModelLibrary library_;
};

}  // namespace paneldrive
