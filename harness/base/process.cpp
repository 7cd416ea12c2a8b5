#include "base/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "base/text.h"

namespace paneldrive {
namespace {

std::vector<char*> pointersTo(std::vector<std::string>& strings) {
    std::vector<char*> pointers(strings.size() + 1);
    for (std::size_t n = 0; n < strings.size(); ++n) pointers[n] = strings[n].data();
    return pointers;
}

}  // namespace

std::optional<fs::path> findProgram(std::string_view name) {
    const char* path = std::getenv("PATH");
    for (const std::string& folder : split(path == nullptr ? "/usr/bin:/bin" : path, ':')) {
        const fs::path candidate = fs::path(folder) / name;
        std::error_code ignored;
        if (access(candidate.c_str(), X_OK) == 0 && fs::is_regular_file(candidate, ignored)) return candidate;
    }
    return std::nullopt;
}

void requireProgram(std::string_view name, std::string_view package) {
    if (!findProgram(name))
        throw Error("{} is not on PATH: install it (on Debian, package {})", name, package);
}

Finished run(const Invocation& invocation, std::string_view input) {
    Process process(invocation, Process::Pipe::ToTool);
    (void)process.write(input);  // a tool need not read all of its input
    return process.finish();
}

Process::Process(const Invocation& invocation, Pipe pipe) {
    const bool reading = pipe == Pipe::FromTool;
    if (!reading) std::signal(SIGPIPE, SIG_IGN);  // write() reports it instead
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw Error("cannot make a pipe: {}", std::strerror(errno));
    pipe_ = ends[reading ? 0 : 1];
    const int toolsEnd = ends[reading ? 1 : 0];

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, (logs_ / "output").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, (logs_ / "errors").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    posix_spawn_file_actions_adddup2(&actions, toolsEnd, reading ? STDOUT_FILENO : STDIN_FILENO);
    if (!invocation.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, invocation.folder.c_str());

    // In a group and a temporary folder of its own, all that a tool starts or leaves can go with it.
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    std::vector<std::string> environment{"TMPDIR=" + logs_.path().string()};
    for (char** entry = environ; *entry != nullptr; ++entry) {
        if (!std::string_view(*entry).starts_with("TMPDIR=")) environment.emplace_back(*entry);
    }
    std::vector<std::string> arguments = invocation.arguments;
    pid_ = startTool([&] {
        int pid = 0;
        const int failure = posix_spawnp(&pid, arguments[0].c_str(), &actions, &attributes,
                                         pointersTo(arguments).data(), pointersTo(environment).data());
        posix_spawnattr_destroy(&attributes);
        posix_spawn_file_actions_destroy(&actions);
        close(toolsEnd);
        if (failure == 0) return pid;
        close(pipe_);
        throw Error("cannot start {}: {}", arguments[0], std::strerror(failure));
    });
}

Process::~Process() {
    if (pid_ < 0) return;
    kill(-pid_, SIGKILL);
    close(pipe_);
    waitpid(pid_, nullptr, 0);
    forgetTool(pid_);
}

std::size_t Process::read(std::span<char> buffer) {
    std::size_t filled = 0;
    while (filled < buffer.size()) {
        const ssize_t count = ::read(pipe_, buffer.data() + filled, buffer.size() - filled);
        if (count < 0 && errno == EINTR) continue;
        if (count <= 0) break;
        filled += count;
    }
    return filled;
}

bool Process::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(pipe_, bytes.data(), bytes.size());
        if (count < 0 && errno == EINTR) continue;
        if (count < 0) return false;
        bytes.remove_prefix(count);
    }
    return true;
}

Finished Process::finish() {
    constexpr std::size_t maxLogBytes = std::size_t{1} << 30;
    close(pipe_);
    int status = 0;
    while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) {
    }
    forgetTool(std::exchange(pid_, -1));
    return {.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            .output = peekFile(logs_ / "output", maxLogBytes),
            .errors = peekFile(logs_ / "errors", maxLogBytes)};
}

}  // namespace paneldrive
