#include "import/edid_reader.h"

#include <algorithm>
#include <bit>

#include "base/lists.h"
#include "base/text.h"
#include "formats/edid_layout.h"

namespace paneldrive {
namespace {

using ByteView = std::span<const std::uint8_t>;

int littleEndian(ByteView bytes) {
    int value = 0;
    for (std::size_t n = bytes.size(); n-- > 0;) value = value << 8 | bytes[n];
    return value;
}

/// Shares out the blanking. As Linux does, it keeps the total and shortens a sync that overruns it.
int backPorch(int blanking, int& front, int& sync, std::string_view axis, SourceTiming& timing) {
    if (front + sync > blanking) {
        const std::string was = fmt::format("{} front porch and sync ({} + {})", axis, front, sync);
        front = std::min(front, blanking);
        sync = blanking - front;
        timing.warnings.push_back(
            fmt::format("the {} overrun the blanking ({}): they became {} + {}, with no back porch", was,
                        blanking, front, sync));
    }
    return blanking - front - sync;
}

SourceTiming timingOf(const Mode& given, int hblank, int vblank, bool interlaced) {
    SourceTiming timing{.mode = given, .hPolarityGiven = true, .vPolarityGiven = true};
    Mode& mode = timing.mode;
    mode.hback = backPorch(hblank, mode.hfront, mode.hsync, "horizontal", timing);
    mode.vback = backPorch(vblank, mode.vfront, mode.vsync, "vertical", timing);
    if (interlaced) timing.refusal = interlacedRefusal;
    return timing;
}

SourceTiming detailedTiming(ByteView d) {
    const Mode given{.pixelClockKhz = 10 * littleEndian(d.first(2)),
                     .hactive = d[2] | (d[4] >> 4) << 8,
                     .hfront = d[8] | (d[11] >> 6) << 8,
                     .hsync = d[9] | (d[11] >> 4 & 3) << 8,
                     .vactive = d[5] | (d[7] >> 4) << 8,
                     .vfront = d[10] >> 4 | (d[11] >> 2 & 3) << 4,
                     .vsync = (d[10] & 15) | (d[11] & 3) << 4,
                     .hsyncPositive = (d[17] & 2) != 0,
                     .vsyncPositive = (d[17] & 4) != 0};
    return timingOf(given, d[3] | (d[4] & 15) << 8, d[6] | (d[7] & 15) << 8, (d[17] & 0x80) != 0);
}

/// DisplayID stores each value less one, and a sync's polarity in the top bit of its front porch.
SourceTiming displayIdTiming(ByteView d, int khzPerStep) {
    const auto valueAt = [&](std::size_t at, int mask = 0xFFFF) {
        return 1 + (littleEndian(d.subspan(at, 2)) & mask);
    };
    const Mode given{.pixelClockKhz = khzPerStep * (1 + littleEndian(d.first(3))),
                     .hactive = valueAt(4),
                     .hfront = valueAt(8, 0x7FFF),
                     .hsync = valueAt(10),
                     .vactive = valueAt(12),
                     .vfront = valueAt(16, 0x7FFF),
                     .vsync = valueAt(18),
                     .hsyncPositive = (d[9] & 0x80) != 0,
                     .vsyncPositive = (d[17] & 0x80) != 0};
    return timingOf(given, valueAt(6), valueAt(14), (d[3] & 0x10) != 0);
}

void addDescriptors(ByteView block, std::size_t from, std::vector<SourceTiming>& timings) {
    for (std::size_t at = from; at + edid::descriptorBytes < block.size(); at += edid::descriptorBytes) {
        const ByteView descriptor = block.subspan(at, edid::descriptorBytes);
        if (littleEndian(descriptor.first(2)) != 0) timings.push_back(detailedTiming(descriptor));
    }
}

void addExtension(ByteView block, std::vector<SourceTiming>& timings) {
    constexpr std::uint8_t ctaTag = 0x02, displayIdTag = 0x70, type1Tag = 0x03, type7Tag = 0x22;
    constexpr std::size_t sectionsAt = 5, sectionHeaderBytes = 3, timingBytes = 20;
    if (block[0] == ctaTag && block[2] >= 4) addDescriptors(block, block[2], timings);
    if (block[0] != displayIdTag) return;
    ByteView rest = block.subspan(sectionsAt, std::min<std::size_t>(block[2], block.size() - sectionsAt));
    while (rest.size() >= sectionHeaderBytes && rest.size() >= sectionHeaderBytes + rest[2]) {
        ByteView body = rest.subspan(sectionHeaderBytes, rest[2]);
        const std::uint8_t tag = rest[0];
        rest = rest.subspan(sectionHeaderBytes + body.size());
        for (; (tag == type1Tag || tag == type7Tag) && body.size() >= timingBytes;
             body = body.subspan(timingBytes)) {
            timings.push_back(displayIdTiming(body, tag == type1Tag ? 10 : 1));
        }
    }
}

/// The printable texts of the descriptors with `tag`.
std::vector<std::string> textsOf(ByteView block, std::uint8_t tag) {
    std::vector<std::string> texts;
    for (std::size_t at = edid::descriptorsAt; at < edid::extensionsAt; at += edid::descriptorBytes) {
        if (littleEndian(block.subspan(at, 3)) != 0 || block[at + 3] != tag) continue;
        const ByteView field = block.subspan(at + 5, 13);
        const auto end = std::ranges::find_if(field, [](int byte) { return byte == '\n' || byte == 0; });
        std::string text(field.begin(), end);
        // Dell's panels put a byte of flags between two part numbers.
        const auto unprintable = [](unsigned char letter) { return letter < ' ' || letter > '~'; };
        if (std::ranges::count_if(text, unprintable) > 1) continue;
        std::ranges::replace_if(text, unprintable, ' ');
        texts.emplace_back(trimmed(text));
    }
    return texts;
}

/// SPWG's layout has two timings and two text descriptors, of which the last counts the LVDS channels.
std::optional<int> spwgChannels(ByteView block) {
    constexpr std::size_t channelsAt = 0x79, selfTestAt = 0x7A;
    for (std::size_t n = 0; n < 4; ++n) {
        const ByteView descriptor = block.subspan(edid::descriptorsAt + n * edid::descriptorBytes);
        const bool timing = littleEndian(descriptor.first(2)) != 0;
        if (n < 2 ? !timing : timing || descriptor[3] != edid::textTag) return std::nullopt;
    }
    if ((block[channelsAt] != 1 && block[channelsAt] != 2) || block[selfTestAt] > 1) return std::nullopt;
    return block[channelsAt];
}

/// The maker's three letters, then the product's name, else the longest text with a digit in it (laptop
/// panels keep their part number there), else the product code.
std::string nameOf(ByteView block) {
    std::string maker;
    for (const int shift : {10, 5, 0}) {
        const int letter = (block[edid::makerAt] << 8 | block[edid::makerAt + 1]) >> shift & 31;
        maker += letter >= 1 && letter <= 26 ? static_cast<char>('@' + letter) : '?';
    }
    std::string product, part;
    for (const std::string& text : textsOf(block, edid::nameTag)) product = text;
    for (const std::string& text : textsOf(block, edid::textTag)) {
        if (text.find_first_of("0123456789") != std::string::npos && text.size() > part.size()) part = text;
    }
    if (product.empty()) product = part;
    if (product.empty()) product = fmt::format("{:04X}", littleEndian(block.subspan(edid::makerAt + 2, 2)));
    return maker == edid::unknownMaker ? product : maker + ' ' + product;
}

void checkSums(ByteView bytes, const std::string& place, bool ignore, Source& source) {
    for (std::size_t at = 0; at < bytes.size(); at += edid::blockBytes) {
        const ByteView block = bytes.subspan(at, edid::blockBytes);
        if (block.back() == edid::checksumOf(block)) continue;
        const std::string fault =
            fmt::format("the checksum of EDID block {} is 0x{:02x}, but its bytes need 0x{:02x}",
                        at / edid::blockBytes, block.back(), edid::checksumOf(block));
        if (!ignore) throw Error("{}: {}. Dump it again, or go on with --ignore-checksum", place, fault);
        source.warnings.push_back(fault + ", so any of its values may be wrong");
    }
}

}  // namespace

Source readEdidDump(const EdidDump& dump, const std::string& origin, bool ignoreChecksum) {
    const std::string place = dump.line == 0 ? origin : fmt::format("{}:{}", origin, dump.line);
    const std::vector<std::uint8_t>& bytes = dump.bytes;
    const std::size_t announced = edid::announcedBytes(bytes);
    if (bytes.size() < announced) {
        if (!dump.stop.empty())
            throw Error("{}: the EDID is cut short after {} bytes: {}", place, bytes.size(), dump.stop);
        throw Error(
            "{}: the EDID is cut short: it has {} of {} bytes{}", place, bytes.size(), announced,
            announced > edid::blockBytes ? ", counting the extensions that its byte 126 announces" : "");
    }
    Source source{.kind = "an EDID", .edid = {bytes.begin(), bytes.begin() + announced}};
    checkSums(source.edid, place, ignoreChecksum, source);

    const ByteView base = ByteView(source.edid).first(edid::blockBytes);
    if (base[edid::versionAt] != 1 && !ignoreChecksum)
        throw Error("{}: the EDID's version is {}, and only version 1 is known", place,
                    base[edid::versionAt]);
    addDescriptors(base, edid::descriptorsAt, source.timings);
    if (source.timings.empty()) source.noPreference = "the EDID has no detailed timing in its base block";
    for (std::size_t at = edid::blockBytes; at < announced; at += edid::blockBytes)
        addExtension(ByteView(source.edid).subspan(at, edid::blockBytes), source.timings);

    // Only EDID 1.4 tells a digital input's kind and depth.
    const int input = base[edid::versionAt + 1] >= 4 && base[edid::inputAt] >= 0x80 ? base[edid::inputAt] : 0;
    const int depthCode = input >> 4 & 7;
    source.displayPort = (input & 15) == 5;
    const std::string name = nameOf(base);
    for (SourceTiming& timing : source.timings) {
        timing.place = place;
        timing.panelName = name;
        // On an eDP panel, the same byte may count lanes.
        if (!source.displayPort) timing.channels = spwgChannels(base);
        if (depthCode >= 1 && depthCode <= 6) timing.colourBits = depthCode == 1 ? 6 : 8;
    }
    return source;
}

std::vector<std::string> edidTexts(const std::vector<std::uint8_t>& bytes) {
    std::vector<std::string> texts = textsOf(bytes, edid::nameTag);
    append(texts, textsOf(bytes, edid::textTag));
    return texts;
}

std::vector<std::string> decodedEdidTexts(std::string_view printed) {
    std::vector<std::string> texts;
    for (const std::string& line : split(printed, '\n')) {
        for (const std::string_view label : {"Alphanumeric Data String: '", "Display Product Name: '"}) {
            if (const std::size_t at = line.find(label); at != std::string::npos)
                texts.push_back(line.substr(at + label.size()));
        }
    }
    return texts;
}

bool listsMonitorModes(const std::vector<std::uint8_t>& bytes) {
    constexpr std::size_t establishedAt = 35, standardAt = 38;
    if (bytes.size() < edid::descriptorsAt) return false;
    int modes = 0;
    for (std::size_t at = establishedAt; at < standardAt; ++at) modes += std::popcount(bytes[at]);
    for (std::size_t at = standardAt; at < edid::descriptorsAt; at += 2) modes += bytes[at] > 1 ? 1 : 0;
    return modes > 2;
}

}  // namespace paneldrive
