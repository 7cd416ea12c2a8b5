#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace paneldrive {

namespace fs = std::filesystem;

/// The most that we read of a description: a panel, a board or a file to import.
inline constexpr std::size_t maxDescriptionBytes = 1 << 20;

/// A file's bytes; "-" is standard input. Refuses more than `limit` without reading on.
[[nodiscard]] std::string readFile(const fs::path& path, std::size_t limit = maxDescriptionBytes);

/// Writes a file whole or not at all, making its folder if need be.
void writeFile(const fs::path& path, std::string_view bytes);

/// A file that takes its name only on commit(). Write to path() until then.
class PendingFile {
public:
    explicit PendingFile(fs::path target);
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;
    ~PendingFile();

    [[nodiscard]] const fs::path& path() const { return draft_; }
    void write(std::string_view bytes) const;
    void commit();

private:
    fs::path target_;
    fs::path draft_;
    bool special_ = false;  // a device or a pipe, which a rename would replace
};

/// A new folder under the system's temporary one, removed with all that it holds.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    [[nodiscard]] const fs::path& path() const { return path_; }
    [[nodiscard]] fs::path operator/(const fs::path& name) const { return path_ / name; }

private:
    fs::path path_;
};

}  // namespace paneldrive
