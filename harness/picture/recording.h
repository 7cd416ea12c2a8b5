#pragma once

#include "base/error.h"
#include "base/process.h"
#include "picture/image.h"

namespace paneldrive {

/// A GIF or MP4 file that ffmpeg writes, a frame at a time. It takes its name only on finish().
class Recording {
public:
    /// Throws an Error unless `file` has one of those endings, and ffmpeg is installed.
    static void check(const fs::path& file);

    Recording(const fs::path& file, double framesPerSecond);

    /// All have one size.
    void add(const Image& frame);
    /// If there was no whole frame, `part` is recorded.
    void finish(const Image& part);

private:
    [[nodiscard]] Invocation encoder(const Image& first) const;
    [[nodiscard]] Error failure(const Finished& ffmpeg) const;

    fs::path name_;
    PendingFile file_;
    double framesPerSecond_;
    std::optional<Process> ffmpeg_;
};

}  // namespace paneldrive
