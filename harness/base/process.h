#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/files.h"

namespace paneldrive {

/// A tool to start: always an argument list, never a shell's command line.
struct Invocation {
    std::vector<std::string> arguments;  ///< The program first; looked up on PATH.
    fs::path folder = {};                ///< Where it runs; empty for here.
};

struct Finished {
    int status = 0;      ///< 128 plus the signal, if one ended it.
    std::string output;  ///< Empty after Process::read().
    std::string errors;
};

[[nodiscard]] std::optional<fs::path> findProgram(std::string_view name);

/// Throws an Error that names the Debian `package` to install, unless `name` is on PATH.
void requireProgram(std::string_view name, std::string_view package);

/// Runs a tool to its end, with `input` on its standard input.
[[nodiscard]] Finished run(const Invocation& invocation, std::string_view input = {});

/// A running tool, for a stream too long to hold. The destructor ends it if finish() has not.
class Process {
public:
    enum class Pipe { FromTool, ToTool };

    Process(const Invocation& invocation, Pipe pipe);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    /// Fills `buffer` from the tool's standard output; less only at its end.
    [[nodiscard]] std::size_t read(std::span<char> buffer);
    /// False if the tool has stopped reading.
    [[nodiscard]] bool write(std::string_view bytes);
    /// Closes the pipe and waits.
    [[nodiscard]] Finished finish();

private:
    ScratchFolder logs_;
    int pipe_ = -1;
    int pid_ = -1;
};

}  // namespace paneldrive
