#include "toolchain/tools.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "base/lists.h"
#include "base/paths.h"
#include "base/text.h"

namespace paneldrive {
namespace {

/// Keeps two builds from installing into one folder at once.
class FileLock {
public:
    explicit FileLock(const fs::path& path) : file_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600)) {
        if (file_ < 0) throw Error("cannot write {}: {}", path.string(), std::strerror(errno));
        while (flock(file_, LOCK_EX) != 0 && errno == EINTR) {
        }
    }
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;
    ~FileLock() { close(file_); }

private:
    int file_;
};

/// Of a Python traceback, only the exception's own line says anything to a user.
std::vector<std::string> withoutTracebacks(const std::vector<std::string>& lines) {
    std::vector<std::string> kept;
    bool inside = false;
    for (const std::string& line : lines) {
        inside = line.starts_with("Traceback (most recent call last)") || (inside && line.starts_with(' '));
        if (!inside) kept.push_back(line);
    }
    return kept;
}

}  // namespace

fs::path installWheel(const Wheel& wheel, const std::string& need, const Announce& announce) {
    fs::path folder = cacheFolder() / (wheel.name + "-" + wheel.version);
    const auto ready = [&] { return fs::exists(folder / "installed") && fs::exists(folder / "bin/python3"); };
    if (ready()) return folder;

    std::error_code ignored;
    fs::create_directories(cacheFolder(), ignored);
    const FileLock lock(folder.string() + ".lock");
    if (ready()) return folder;

    announce(fmt::format("{}. Installing {} {} with pip, into {}", need, wheel.name, wheel.version,
                         folder.string()));
    std::vector<std::string> pip{
        folder / "bin/python3",           "-m", "pip", "install", "--quiet", "--disable-pip-version-check",
        wheel.name + "==" + wheel.version};
    append(pip, wheel.dependencies);
    try {
        requireProgram("python3", "python3-venv");
        runTool({{"python3", "-m", "venv", "--clear", folder}});
        runTool({pip});
        // Each may compile itself on its first run, which must not be two runs at once.
        runTool({{folder / "bin" / wheel.programs.front(), "--version"}});
        for (const std::string& program : std::span(wheel.programs).subspan(1))
            (void)run({{folder / "bin" / program, "--help"}});
    } catch (const Error& error) {
        fs::remove_all(folder, ignored);
        throw NotInstalled(
            "{}\nThe tools could not be installed. That needs python3-venv and a package index",
            error.what());
    }
    writeFile(folder / "installed", "");
    return folder;
}

std::vector<std::string> findOrInstall(const std::vector<std::string>& programs, const Wheel& wheel,
                                       const Announce& announce) try {
    if (std::all_of(programs.begin(), programs.end(), findProgram)) return programs;
    const fs::path folder = installWheel(wheel, joined(programs, " and ") + " are not on PATH", announce);
    return mapped(std::span(wheel.programs).first(programs.size()),
                  [&](const std::string& program) { return (folder / "bin" / program).string(); });
} catch (const NotInstalled& error) {
    throw Error("{}; or put {} on PATH.", error.what(), joined(programs, " and "));
}

std::string runTool(const Invocation& invocation) {
    constexpr std::ptrdiff_t mostLines = 12;
    const Finished finished = run(invocation);
    std::string printed = finished.output + finished.errors;
    if (finished.status == 0) return printed;

    const std::vector<std::string> lines = withoutTracebacks(split(trimmed(printed), '\n'));
    auto from = std::ranges::find_if(lines, [](const std::string& line) { return contains(line, "ERROR"); });
    if (from == lines.end()) from -= std::min(mostLines, std::ssize(lines));
    throw Error("{} failed (status {}):\n{}", fs::path(invocation.arguments.front()).filename().string(),
                finished.status, joined({from, from + std::min(mostLines, lines.end() - from)}, "\n"));
}

}  // namespace paneldrive
