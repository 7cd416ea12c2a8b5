#pragma once

#include <filesystem>
#include <functional>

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

/// Calls `start`, which returns the id of a new process group. An interrupt kills that group, until
/// forgetTool() is called.
[[nodiscard]] int startTool(const std::function<int()>& start);
void forgetTool(int group);

/// Has Ctrl-C, a hang-up or a request to end first kill every tool, and remove every Leftover. For main()
/// alone to call.
void removeLeftoversOnInterrupt();

/// While this lives, the first Ctrl-C only asks the program to stop.
class StopRequest {
public:
    StopRequest();
    StopRequest(StopRequest&&) = delete;
    ~StopRequest();

    [[nodiscard]] static bool made();
};

}  // namespace paneldrive
