#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/leftovers.h"

namespace paneldrive {

namespace fs = std::filesystem;

/// The most that we read of a description: a panel, a board or a file to import.
inline constexpr std::size_t maxDescriptionBytes = 1 << 20;

/// Fills a buffer with a stream's next bytes, and says how many; fewer only at the stream's end.
using ByteSource = std::function<std::size_t(std::span<char>)>;

/// What messages call a file that is read.
[[nodiscard]] inline std::string inputName(const fs::path& path) {
    return path == "-" ? "standard input" : path.string();
}

/// "-" is standard input. It makes no claim on the file.
[[nodiscard]] ByteSource openFile(const fs::path& path);

/// A file's bytes; "-" is standard input. Refuses more than `limit` without reading on.
[[nodiscard]] std::string readFile(const fs::path& path, std::size_t limit = maxDescriptionBytes);

/// The same of a file that is no input, and may be about to be replaced.
[[nodiscard]] std::string peekFile(const fs::path& path, std::size_t limit = maxDescriptionBytes);

/// Writes a file whole or not at all, making its folder if need be.
void writeFile(const fs::path& path, std::string_view bytes);

struct TextFile {
    std::string name;
    std::string text;
};

/// Writes them all before any takes its name, in `folder` if that is given.
void writeFiles(const std::vector<TextFile>& files, const fs::path& folder = {});

/// A file that takes its name only on commit(). Write to path() until then.
class PendingFile {
public:
    explicit PendingFile(fs::path target);

    [[nodiscard]] const fs::path& path() const { return draft_ ? draft_->path() : target_; }
    void write(std::string_view bytes) const;
    void commit();

private:
    fs::path target_;
    std::optional<Leftover> draft_;  // none for a device or a pipe, which a rename would replace
};

/// A new folder under the system's temporary one, removed with all that it holds.
class ScratchFolder {
public:
    ScratchFolder();

    [[nodiscard]] const fs::path& path() const { return folder_.path(); }
    [[nodiscard]] fs::path operator/(const fs::path& name) const { return path() / name; }

private:
    Leftover folder_;
};

}  // namespace paneldrive
