#include "formats/edid_writer.h"

#include <algorithm>
#include <tuple>

#include "base/text.h"
#include "formats/edid_layout.h"

namespace paneldrive {
namespace {

using Bytes = std::vector<std::uint8_t>;

void appendBytes(Bytes& bytes, std::initializer_list<int> values) {
    for (const int value : values) bytes.push_back(static_cast<std::uint8_t>(value));
}

int clockSteps(const Mode& mode) { return (mode.pixelClockKhz + 5) / 10; }

void appendTiming(Bytes& bytes, const Panel& panel) {
    const Mode& mode = panel.mode;
    const int hblank = mode.htotal() - mode.hactive;
    const int vblank = mode.vtotal() - mode.vactive;
    for (const auto& [name, value, most] : {std::tuple{"pixel_clock_khz", mode.pixelClockKhz, 655'350},
                                            {"hactive", mode.hactive, 4095},
                                            {"hfront", mode.hfront, 1023},
                                            {"hsync", mode.hsync, 1023},
                                            {"horizontal blanking", hblank, 4095},
                                            {"vactive", mode.vactive, 4095},
                                            {"vfront", mode.vfront, 63},
                                            {"vsync", mode.vsync, 63},
                                            {"vertical blanking", vblank, 4095}}) {
        if (value > most)
            throw Error("{}: {} is {}, but an EDID holds up to {}", panel.id, name, value, most);
    }
    appendBytes(bytes, {clockSteps(mode), clockSteps(mode) >> 8});
    appendBytes(bytes, {mode.hactive, hblank, (mode.hactive >> 8) << 4 | hblank >> 8});
    appendBytes(bytes, {mode.vactive, vblank, (mode.vactive >> 8) << 4 | vblank >> 8});
    appendBytes(bytes, {mode.hfront, mode.hsync, (mode.vfront & 15) << 4 | (mode.vsync & 15),
                        (mode.hfront >> 8) << 6 | (mode.hsync >> 8) << 4 | (mode.vfront >> 4) << 2 |
                            mode.vsync >> 4});
    appendBytes(bytes, {0, 0, 0, 0, 0});  // no size in millimetres, no borders
    appendBytes(bytes,
                {0x18 | (mode.vsyncPositive ? 4 : 0) | (mode.hsyncPositive ? 2 : 0)});  // separate syncs
}

/// The field holds 13 ASCII letters. A longer name loses its first words, since the model comes last.
std::string shortName(std::string_view name) {
    constexpr std::size_t room = 13;
    std::string ascii = oneLine(name);
    std::erase_if(ascii, [](unsigned char letter) { return letter >= 0x80; });
    std::string_view rest = trimmed(ascii);
    while (rest.size() > room && contains(rest, " ")) rest = trimmed(rest.substr(rest.find(' ')));
    std::string field = std::string(rest.empty() ? "panel" : rest) + '\n';
    field.resize(room, ' ');
    return field;
}

}  // namespace

std::vector<std::uint8_t> generateEdid(const Panel& panel) {
    Bytes bytes(edid::header.begin(), edid::header.end());
    appendBytes(bytes, {0x63, 0x18, 0, 0, 0, 0, 0, 0});  // maker "XXX", with no product code or serial number
    appendBytes(bytes, {0, 16, 1, 4});                   // version 1.4, dated to that version's year
    appendBytes(bytes, {panel.link.colourBits() == 6 ? 0x90 : 0xA0, 0, 0});  // digital, of unknown size
    appendBytes(bytes, {120, 0x06});  // gamma 2.2; sRGB; the first timing is the native one
    appendBytes(bytes, {0xEE, 0x91, 0xA3, 0x54, 0x4C, 0x99, 0x26, 0x0F, 0x50, 0x54});  // sRGB's primaries
    appendBytes(bytes, {0, 0, 0});            // no established timings
    bytes.resize(edid::descriptorsAt, 0x01);  // and no standard ones

    appendTiming(bytes, panel);
    appendBytes(bytes, {0, 0, 0, edid::nameTag, 0});
    for (const char letter : shortName(panel.name)) appendBytes(bytes, {letter});
    while (bytes.size() < edid::extensionsAt) {
        appendBytes(bytes,
                    {0, 0, 0, 0x10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0});  // an unused descriptor
    }
    bytes.resize(edid::blockBytes);
    bytes.back() = edid::checksumOf(bytes);
    return bytes;
}

std::vector<std::string> edidCaveats(const Mode& mode) {
    std::vector<std::string> caveats;
    if (clockSteps(mode) * 10 != mode.pixelClockKhz) {
        caveats.push_back(fmt::format("an EDID counts in 10 kHz, so it gives {} kHz for {}",
                                      clockSteps(mode) * 10, mode.pixelClockKhz));
    }
    if (clockSteps(mode) < 1000)
        caveats.emplace_back("edid-decode --check refuses a pixel clock under 10 MHz");
    if (std::min({mode.hfront, mode.hsync, mode.hback, mode.vfront, mode.vsync, mode.vback}) == 0) {
        caveats.emplace_back("edid-decode --check may refuse a porch or sync of zero");
    }
    return caveats;
}

}  // namespace paneldrive
