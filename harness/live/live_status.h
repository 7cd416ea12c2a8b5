#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "picture/image.h"

namespace paneldrive {

/// What there is to show of a live run.
struct LiveStatus {
    enum class Verdict { None, Pass, Fail };

    std::shared_ptr<const Image> picture;
    std::int64_t frames = 0;  ///< Whole ones, since the last restart.
    double framesPerSecond = 0;
    Verdict verdict = Verdict::None;
    std::string finding;  ///< What is wrong, or else what the verdict leaves out.
    std::string error;    ///< Why the source as it was last saved is not running.
    bool paused = false, compiling = false, ended = false;

    bool operator==(const LiveStatus&) const = default;
};

}  // namespace paneldrive
