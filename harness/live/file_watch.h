#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

namespace paneldrive {

/// Notices that files have been saved, by their names, since many editors put a new file in the old one's
/// place.
class FileWatch {
public:
    FileWatch() = default;
    /// A file that is newer than `read` has changed already.
    FileWatch(std::vector<std::filesystem::path> files, std::filesystem::file_time_type read);

    /// Whether any has changed since this was made, and none since the last call, so that a save is whole.
    [[nodiscard]] bool saved();

private:
    using Stamps = std::vector<std::pair<std::filesystem::file_time_type, std::uintmax_t>>;
    [[nodiscard]] Stamps stamps() const;

    std::vector<std::filesystem::path> files_;
    Stamps first_ = stamps(), last_ = first_;
};

}  // namespace paneldrive
