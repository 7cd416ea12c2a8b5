#include "live/status_bar.h"

#include <algorithm>

#include "base/text.h"
#include "live/font.h"

namespace paneldrive {
namespace {

constexpr int barLines = 3, margin = 4;
constexpr Rgb barColour = 0x181818, errorColour = 0x500000;
constexpr Rgb passInk = 0x60E060, failInk = 0xFF6060, plainInk = 0xE0E0E0, faintInk = 0x909090;

int textScale(int width) { return width >= 800 ? 2 : 1; }

struct TextLine {
    std::string text;
    Rgb ink;
};

/// Returns the top of the box that it draws.
int drawBox(const std::vector<TextLine>& lines, Rgb colour, int bottom, int scale, Image& window) {
    const int top = bottom - int(lines.size()) * characterSize.height * scale - margin;
    for (int y = std::max(top, 0); y < bottom; ++y) std::ranges::fill(window.row(y), colour);
    Point corner{margin, top + margin};
    for (const TextLine& line : lines) {
        drawText(line.text, line.ink, corner, scale, window);
        corner.y += characterSize.height * scale;
    }
    return top;
}

}  // namespace

std::string summaryOf(const LiveStatus& status) {
    using enum LiveStatus::Verdict;
    // The verdict is on a design that is no longer the one in the file.
    const char* verdict = !status.error.empty()    ? "ERROR"
                          : status.verdict == None ? "no verdict yet"
                          : status.verdict == Pass ? "PASS so far"
                                                   : "FAIL";
    const double rate = status.framesPerSecond;
    const std::string pace = status.compiling ? "compiling"
                             : status.paused  ? "paused"
                             : rate == 0      ? "starting"
                                              : fmt::format("{:.{}f} fps", rate, rate < 1 ? 2 : 1);
    return fmt::format("{}, {} frame{}, {}", verdict, status.frames, status.frames == 1 ? "" : "s", pace);
}

int statusBarHeight(int width) { return barLines * characterSize.height * textScale(width) + margin; }

void drawStatus(const LiveStatus& status, const std::string& pointed, Image& window) {
    using enum LiveStatus::Verdict;
    const int scale = textScale(window.width);
    const Rgb ink = !status.error.empty() || status.verdict == Fail ? failInk
                    : status.verdict == Pass                        ? passInk
                                                                    : plainInk;
    const int top = drawBox({{summaryOf(status) + "   " + pointed, ink},
                             {status.finding, plainInk},
                             {"P pause   N next frame   + - 0 zoom   Esc close", faintInk}},
                            barColour, window.height, scale, window);
    if (status.error.empty()) return;

    const std::size_t columns = std::max((window.width - 2 * margin) / (characterSize.width * scale), 1);
    const std::size_t rows = std::max(top / 3 / (characterSize.height * scale), 1);
    std::vector<TextLine> lines;
    for (const std::string& line : split(status.error, '\n')) {
        for (std::size_t at = 0; at < line.size() && lines.size() < rows; at += columns)
            lines.push_back({line.substr(at, columns), plainInk});
    }
    drawBox(lines, errorColour, top, scale, window);
}

}  // namespace paneldrive
