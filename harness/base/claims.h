#pragma once

#include <filesystem>

namespace paneldrive {

/// Throws if `output` is the file `input`, by any path or link. A device or a pipe may be both.
void refuseToOverwrite(const std::filesystem::path& input, const std::filesystem::path& output);

// No file may be both an input and an output, or two outputs. Whichever claim comes second throws.

/// Whatever opens a file to read calls this, as readFile() does. "-" is standard input.
void claimInput(const std::filesystem::path& path);
/// A command calls this for each file that it will write, before any work. It also refuses a place that
/// cannot be written.
void claimOutput(const std::filesystem::path& path);
/// For a program that goes on, and may write the file again.
void releaseOutput(const std::filesystem::path& path);

}  // namespace paneldrive
