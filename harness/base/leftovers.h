#pragma once

#include <filesystem>

namespace paneldrive {

/// A temporary file or folder. It is removed when this goes, or when the program is interrupted.
class Leftover {
public:
    explicit Leftover(std::filesystem::path path);
    Leftover(const Leftover&) = delete;
    Leftover& operator=(const Leftover&) = delete;
    ~Leftover();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

/// Has Ctrl-C, a hang-up or a request to end remove every Leftover first. For main() alone to call.
void removeLeftoversOnInterrupt();

}  // namespace paneldrive
