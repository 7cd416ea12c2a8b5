#include "board/loading.h"

#include <algorithm>

#include "base/lists.h"
#include "base/text.h"

namespace paneldrive {
namespace {

constexpr const char* loaderProgram = "openFPGALoader";

std::string shellWord(const std::string& text) {
    const auto plain = [](unsigned char letter) {
        return std::isalnum(letter) != 0 || std::string_view("_-./").find(letter) != std::string_view::npos;
    };
    if (std::ranges::all_of(text, plain)) return text;
    return "'" + replacedAll(text, "'", "'\\''") + "'";
}

/// The fallback, if the installed openFPGALoader knows only that.
std::string knownName(const Loader& loader) {
    if (loader.fallback.empty() || !findProgram(loaderProgram)) return loader.name;
    const Finished listed = run({{loaderProgram, "--list-boards"}});
    const std::vector<std::string> known = splitAtBlanks(oneLine(listed.output));
    return !isAmong(loader.name, known) && isAmong(loader.fallback, known) ? loader.fallback : loader.name;
}

std::vector<std::string> loaderArguments(const Loader& loader, const fs::path& bitstream, bool flash) {
    std::vector<std::string> arguments{loaderProgram};
    if (!loader.name.empty()) append(arguments, {"-b", knownName(loader)});
    if (flash) {
        arguments.emplace_back("-f");
    } else if (loader.target == Loader::Target::Sram) {
        arguments.emplace_back("-m");
    }
    const std::string path = bitstream.string();
    arguments.push_back(path.starts_with('-') ? "./" + path : path);
    return arguments;
}

}  // namespace

std::string loadCommand(const Board& board, const fs::path& bitstream) {
    return joined(mapped(loaderArguments(board.loader, bitstream, board.loader.alwaysFlashes()), shellWord),
                  " ");
}

void requireLoader() { requireProgram(loaderProgram, "openfpgaloader"); }

void loadBitstream(const Board& board, const fs::path& bitstream, bool flash) {
    runTool({loaderArguments(board.loader, bitstream, flash)});
}

}  // namespace paneldrive
