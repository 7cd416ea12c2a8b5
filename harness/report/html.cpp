#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "picture/png.h"
#include "report/report.h"
#include "report/wording.h"

namespace paneldrive {
namespace {

constexpr std::string_view pageHead = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>paneldrive report</title>
<style>
body { font: 15px/1.45 system-ui, sans-serif; max-width: 68rem; margin: 1.5rem auto; padding: 0 1rem; color: #1b1f24; background: #fff }
h1 { font-size: 1.5rem; margin: 2rem 0 0 } h2 { font-size: 1.1rem; margin: 1.5rem 0 .4rem }
.pass { color: #116329 } .fail { color: #b3151b; font-weight: 600 }
.cause { background: #fff6dc; border-left: 4px solid #c98a00; padding: .5rem .8rem; margin: .4rem 0 }
.pictures { display: flex; flex-wrap: wrap; gap: 1rem } figure { flex: 1 1 20rem; max-width: 40rem; margin: 0 }
img { width: 100%; image-rendering: pixelated; outline: 1px solid #888 }
table { border-collapse: collapse } th, td { text-align: left; padding: .15rem 1.2rem .15rem 0; border-bottom: 1px solid #ddd }
</style></head><body>
)";

std::string base64(std::string_view bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
        unsigned group = 0;
        for (std::size_t n = 0; n < count; ++n)
            group |= static_cast<unsigned char>(bytes[at + n]) << (16 - 8 * n);
        for (std::size_t n = 0; n < 4; ++n) text += n <= count ? digits[group >> (18 - 6 * n) & 63] : '=';
    }
    return text;
}

std::string captioned(const Image& image, std::string_view caption) {
    return fmt::format(
        "<figure><img alt=\"{0}\" src=\"data:image/png;base64,{1}\"><figcaption>{0}</figcaption></figure>\n",
        caption, base64(encodePng(image)));
}

/// The picture in dim grey, with wrong pixels in red. A few are drawn large, or scaling would lose them.
Image marked(const Result& result) {
    Image image = result.picture;
    for (Rgb& pixel : image.pixels)
        pixel = ((pixel >> 16) + (pixel >> 8 & 0xFF) + (pixel & 0xFF)) / 9 * 0x010101;
    const auto right = std::count(result.wrongPixels.pixels.begin(), result.wrongPixels.pixels.end(), 0);
    const int reach = 100 * right > 99 * std::ssize(image.pixels) ? image.width / 400 : 0;
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            if (result.wrongPixels.row(y)[x] == 0) continue;
            for (int row = std::max(y - reach, 0); row <= std::min(y + reach, image.height - 1); ++row) {
                const auto first = image.row(row).begin();
                std::fill(first + std::max(x - reach, 0), first + std::min(x + reach + 1, image.width),
                          0xFF2020);
            }
        }
    }
    return image;
}

std::string rowOf(const std::vector<std::string>& cells, std::string_view tag = "td", bool failed = false) {
    std::string html = failed ? "<tr class=\"fail\">" : "<tr>";
    for (const std::string& cell : cells) html += fmt::format("<{0}>{1}</{0}>", tag, escaped(cell));
    return html + "</tr>\n";
}

std::string wrongBitsOf(const Result& result) {
    std::vector<std::string> heads{""};
    const std::size_t slotCount = result.wrongBits.front().bySlot.size();
    for (std::size_t slot = 0; slot < slotCount; ++slot)
        heads.push_back(slotCount == 1 ? "count" : fmt::format("slot {}", slot));
    std::string html = "<h2>Wrong bits</h2><table>" + rowOf(heads, "th");
    for (const WrongBits& lane : result.wrongBits) {
        std::vector<std::string> cells{lane.lane};
        for (const std::int64_t count : lane.bySlot) cells.push_back(std::to_string(count));
        html += rowOf(cells);
    }
    html += "</table><h2>The first wrong words</h2><table>" +
            rowOf({"frame", "line", "pixel", "expected", "seen"}, "th");
    for (const WrongWord& word : result.wrongWords) {
        html += rowOf({std::to_string(word.frame), std::to_string(word.y), std::to_string(word.x),
                       word.expected, word.seen});
    }
    return html + "</table>\n";
}

std::string sectionOf(const Result& result) {
    std::string html = fmt::format("<h1>{}: <span class=\"{}\">{}</span></h1>\n<p>{}</p>\n",
                                   escaped(titleOf(result)), result.passed() ? "pass" : "fail",
                                   result.passed() ? "PASS" : "FAIL", escaped(summaryOf(result)));
    if (!result.diagnosis.empty()) html += "<h2>Diagnosis</h2>\n";
    for (const Diagnosis& fault : result.diagnosis) {
        html += fmt::format("<p class=\"cause\"><b>{}</b>: {}</p>\n", escaped(fault.cause),
                            escaped(fault.message));
    }
    if (!result.passed()) html += "<h2>Broken rules</h2>\n";
    for (const Violation& violation : result.violations) {
        html += fmt::format("<div><span class=\"fail\">{}</span>: {}</div>\n", nameOf(violation.rule),
                            escaped(messageOf(violation)));
    }
    for (const std::string& warning : result.warnings)
        html += fmt::format("<p>Warning: {}</p>\n", escaped(warning));
    if (!result.picture.empty()) {
        html +=
            "<h2>Picture</h2><div class=\"pictures\">\n" + captioned(result.picture, "What the panel saw");
        if (!result.wrongPixels.empty()) html += captioned(marked(result), "Wrong pixels, in red");
        html += "</div>\n";
    }
    html += "<h2>Measurements</h2><table>" + rowOf({"", "measured", "limit", ""}, "th");
    for (const Measurement& row : result.table)
        html += rowOf({row.label, row.value, limitOf(row), row.within ? "" : "FAIL"}, "td", !row.within);
    html += "</table>\n";
    if (!result.notChecked.empty()) html += fmt::format("<p>Not checked: {}</p>\n", notCheckedIn(result));
    if (!result.edid.empty())
        html += fmt::format("<h2>The EDID that was read</h2><pre>{}</pre>\n", joined(edidRows(result), "\n"));
    return result.wrongBits.empty() ? html : html + wrongBitsOf(result);
}

}  // namespace

std::string toHtml(std::span<const Result> results) {
    std::string html(pageHead);
    for (const Result& result : results) html += sectionOf(result);
    return html + "</body></html>\n";
}

}  // namespace paneldrive
