#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "cli/command.h"
#include "spec/mode.h"
#include "vpanel/result.h"

namespace paneldrive {

/// The reports that `sim` and `check` share.
class Outputs {
public:
    void declare(Arguments& arguments);
    /// Claims the files, before the run. Each result to come has a suffix, for the names of its picture and
    /// its recording.
    void claim(const std::vector<std::string>& suffixes = {""});
    /// Calls `run`, and records the frames that it shows as those of result `index`, if that was asked for.
    [[nodiscard]] Result recorded(std::size_t index, const Mode& mode,
                                  const std::function<Result(const FrameSink&)>& run) const;
    [[nodiscard]] bool wantsPictures() const { return !png_.empty() || !html_.empty(); }
    /// Writes the files, prints the report, and returns the exit status.
    [[nodiscard]] int deliver(std::span<const Result> results) const;

private:
    bool json_ = false;
    std::string png_, record_, junit_, html_;
    std::vector<std::filesystem::path> pictures_, recordings_;
};

/// "a.png" and "-b" make "a-b.png".
[[nodiscard]] std::filesystem::path withSuffix(const std::filesystem::path& path, const std::string& suffix);

}  // namespace paneldrive
