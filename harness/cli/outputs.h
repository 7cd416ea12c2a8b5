#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "cli/command.h"
#include "vpanel/result.h"

namespace paneldrive {

/// The reports that `sim` and `check` share.
class Outputs {
public:
    void declare(Arguments& arguments);
    /// Refuses a file that cannot be written, before the run rather than after it.
    void checkPaths() const;
    [[nodiscard]] bool wantsPictures() const { return !png_.empty() || !html_.empty(); }
    /// Writes the files, prints the report, and returns the exit status.
    [[nodiscard]] int deliver(std::span<const Result> results) const;

private:
    bool json_ = false;
    std::string png_, junit_, html_;
};

/// The file for one of several results: "a.png" becomes "a-PANEL.png", and a corner's name follows.
[[nodiscard]] std::filesystem::path pathFor(const std::filesystem::path& given, const std::string& panel,
                                            const std::string& corner);

}  // namespace paneldrive
