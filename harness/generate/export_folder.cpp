#include "generate/export_folder.h"

#include <array>
#include <cstdint>
#include <map>
#include <sstream>

#include "base/claims.h"
#include "base/lists.h"
#include "base/text.h"

namespace paneldrive {
namespace {

constexpr const char* manifestName = ".paneldrive-export";
constexpr std::string_view generatedMark = "Written by paneldrive";

/// The digests of the modules that the first release exported, with no manifest. This list never grows.
constexpr std::array<std::uint32_t, 34> modulesBeforeManifests{
    0xa9253209, 0xda40612d, 0x847dc99f, 0x2565978a, 0x7d2fb46f, 0x83b2b68f, 0xb663a973,
    0x851a8b54, 0x71cab92e, 0x5755ef66, 0x28d03200, 0x48617859, 0x56961e14, 0x82c09bd0,
    0x6a1964f6, 0x702b3754, 0x125f5109, 0xc7c7b777, 0xd24d7483, 0xe115e52e, 0x931349af,
    0xe8710139, 0x757db8df, 0xc3919c00, 0x70875c63, 0x3d4ec76c, 0x5dfe6e3b, 0x9e28b3bd,
    0x814c9d68, 0xf90e3042, 0x7b3195b8, 0x0260c7c1, 0x08756f28, 0x8a7743b7};

/// FNV-1a, of the text whatever a version control system has done to its line ends.
std::uint32_t digestOf(std::string_view bytes) {
    std::uint32_t digest = 0x811c9dc5;
    for (const unsigned char byte : plainText(bytes)) digest = (digest ^ byte) * 0x01000193;
    return digest;
}

/// Empty for what is missing, or too large to be ours.
std::string textAt(const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored) && fs::file_size(path, ignored) <= maxDescriptionBytes
               ? peekFile(path)
               : "";
}

std::map<std::string, std::uint32_t> readManifest(const fs::path& folder) {
    std::map<std::string, std::uint32_t> digests;
    std::istringstream lines(textAt(folder / manifestName));
    std::string name;
    for (std::uint32_t digest = 0; lines >> std::hex >> digest >> name;) digests[name] = digest;
    return digests;
}

/// Of a file that no manifest lists. The file list and the core file have no mark, and go with the top.
bool looksExported(const TextFile& file, const std::string& found, const fs::path& top) {
    if (file.name.starts_with("pd_")) return isAmong(digestOf(found), modulesBeforeManifests);
    const bool goesWithTop = fs::path(file.name).stem() == top.stem() && !contains(file.text, generatedMark);
    return contains(goesWithTop ? textAt(top) : found, generatedMark);
}

}  // namespace

void writeExport(std::vector<TextFile> files, const std::string& name, const fs::path& folder) {
    std::map<std::string, std::uint32_t> digests = readManifest(folder);
    for (const TextFile& file : files) {
        const fs::path path = folder / file.name;
        claimOutput(path);
        const std::string found = textAt(path);
        const bool replaceable =
            !fs::exists(fs::symlink_status(path)) || plainText(found) == file.text ||
            (digests.contains(file.name) ? digests[file.name] == digestOf(found)
                                         : looksExported(file, found, folder / (name + ".v")));
        if (!replaceable) {
            throw Error(
                "{}: it is not from an earlier export, or has been changed since, so it is not replaced: "
                "move it, or choose another folder",
                path.string());
        }
        digests[file.name] = digestOf(file.text);
    }
    std::string manifest;
    for (const auto& [file, digest] : digests) manifest += fmt::format("{:08x} {}\n", digest, file);
    claimOutput(folder / manifestName);
    files.push_back({manifestName, manifest});
    writeFiles(files, folder);
}

}  // namespace paneldrive
