#include "wave/wave_source.h"

#include <memory>

#include "base/claims.h"
#include "base/process.h"
#include "base/text.h"

namespace paneldrive {
namespace {

using namespace std::string_view_literals;

ByteSource fromTool(std::vector<std::string> arguments, std::string_view package, const fs::path& path) {
    if (path == "-" || !fs::is_regular_file(path))
        throw Error("{}: only plain VCD can be read from a pipe", path.string());
    requireProgram(arguments[0], package);
    arguments.push_back(fs::absolute(path));
    const auto process = std::make_shared<Process>(Invocation{arguments}, Process::Pipe::FromTool);
    return [process, path, tool = arguments[0], total = std::size_t{0}](std::span<char> buffer) mutable {
        const std::size_t count = process->read(buffer);
        total += count;
        if (count == buffer.size()) return count;
        if (const Finished finished = process->finish(); finished.status != 0) {
            throw Error("{}: damaged or unfinished: {} stopped with status {} after {} bytes of VCD: {}",
                        path.string(), tool, finished.status, total,
                        oneLine(trimmed(finished.errors).substr(0, 200)));
        }
        return count;
    };
}

ByteSource withStart(std::string start, ByteSource rest) {
    return [start = std::move(start), rest = std::move(rest)](std::span<char> buffer) mutable {
        const std::size_t count = start.copy(buffer.data(), buffer.size());
        start.erase(0, count);
        return count + rest(buffer.subspan(count));
    };
}

/// PowerShell's ">" saves UTF-16. A VCD's syntax is ASCII, so the low bytes hold all of it.
ByteSource fromUtf16(ByteSource wide, std::size_t lowAt) {
    return [wide = std::move(wide), lowAt, pairs = std::string()](std::span<char> buffer) mutable {
        pairs.resize(2 * buffer.size());
        const std::size_t count = wide(pairs) / 2;
        for (std::size_t n = 0; n < count; ++n)
            buffer[n] = pairs[2 * n + 1 - lowAt] == 0 ? pairs[2 * n + lowAt] : '?';
        return count;
    };
}

}  // namespace

ByteSource openWave(const fs::path& path) {
    claimInput(path);
    ByteSource file = openFile(path);
    std::string start(20, '\0');
    start.resize(file(start));

    // An FST starts with a header block of 329 bytes, or with a block that wraps the rest in gzip.
    if (start.starts_with("\0\0\0\0\0\0\0\x01\x49"sv) || start.starts_with("\xFE\0"sv))
        return fromTool({"fst2vcd", "-f"}, "gtkwave", path);
    if (start.starts_with("\x1F\x8B")) return fromTool({"gzip", "-dc"}, "gzip", path);
    if (start.starts_with("PK\x03\x04")) {
        throw Error(
            "{}: a ZIP archive, not a VCD or FST file: convert a sigrok session with sigrok-cli -i FILE -O "
            "vcd",
            path.string());
    }
    if (start.starts_with("GHDLwave"))
        throw Error("{}: a GHW file: run GHDL with --vcd or --fst instead of --wave", path.string());
    if (const bool little = start.starts_with("\xFF\xFE"); little || start.starts_with("\xFE\xFF")) {
        return fromUtf16(withStart(start.substr(2), std::move(file)), little ? 0 : 1);
    }
    return withStart(std::move(start), std::move(file));
}

}  // namespace paneldrive
