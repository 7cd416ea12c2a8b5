#include <optional>

#include "base/text.h"
#include "formats/edid_layout.h"
#include "import/edid_dump.h"

namespace paneldrive {
namespace {

using Bytes = std::vector<std::uint8_t>;

std::optional<std::uint64_t> byteAt(std::string_view text, std::size_t at) {
    return at + 2 > text.size() ? std::nullopt : wholeNumber(text.substr(at, 2), 16);
}

Bytes fromBase64(std::string_view text) {
    constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    Bytes bytes;
    unsigned bits = 0;
    int count = 0;
    for (const char letter : text) {
        if (letter == '\n' || letter == ' ' || letter == '\t') continue;
        const std::size_t value = alphabet.find(letter);
        if (value == std::string_view::npos || bytes.size() == edid::maxBytes) break;
        bits = bits << 6 | static_cast<unsigned>(value);
        if ((count += 6) >= 8) bytes.push_back(static_cast<std::uint8_t>(bits >> (count -= 8)));
    }
    return bytes;
}

Bytes fromBytesLiteral(std::string_view text) {
    if (!text.starts_with('b')) return {};
    std::string_view quoted = text.substr(2);
    const std::string bytes = takeString(quoted, text[1]);
    return {bytes.begin(), bytes.end()};
}

/// Data records are ":LLAAAA00", then LL bytes and a checksum.
Bytes fromIntelHex(std::string_view text) {
    Bytes bytes;
    for (std::size_t at = 0; (at = text.find_first_not_of(" \t\n", at)) < text.size() && text[at] == ':';) {
        Bytes record;
        for (++at; const auto byte = byteAt(text, at); at += 2) record.push_back(std::uint8_t(*byte));
        if (record.size() < 5 || record.size() != record[0] + 5U || record[3] != 0 ||
            (record[1] * 256U + record[2]) != bytes.size())
            break;
        bytes.insert(bytes.end(), record.begin() + 4, record.end() - 1);
    }
    return bytes;
}

}  // namespace

std::vector<EdidDump> findEncodedDumps(std::string_view text) {
    const std::string lower = lowerCase(text);
    std::vector<EdidDump> dumps;
    // `decode` gets the text from `lead` letters before each header.
    const auto gather = [&](std::string_view header, std::size_t lead, const auto& decode) {
        std::size_t at = lead;
        for (std::size_t n = 0; n < maxEdidDumps && (at = lower.find(header, at)) != lower.npos; ++n, ++at) {
            Bytes bytes = decode(text.substr(at - lead));
            if (!edid::startsWithHeader(bytes)) continue;
            dumps.push_back({.line = lineAt(text, at), .bytes = std::move(bytes)});
        }
    };
    gather("ap///////w", 0, fromBase64);
    gather("00000000ffffffffffff00", 3, fromIntelHex);
    gather(R"(\x00\xff\xff\xff\xff\xff\xff\x00)", 2, fromBytesLiteral);
    return dumps;
}

}  // namespace paneldrive
