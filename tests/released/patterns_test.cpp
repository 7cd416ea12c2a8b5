// The patterns, pixel for pixel.
#include <fmt/core.h>

#include <array>
#include <span>

#include "picture/png.h"
#include "released/workspace.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

/// Digests of frame 1, as release 0.1.0 drew it.
struct ReleasedPattern {
    const char* name;
    const char* odd;   ///< 67x41, which nothing divides evenly
    const char* wide;  ///< 4096x10, at two pixels a clock
    const char* tall;  ///< 10x4096
};

// In the order of i_pattern.
constexpr std::array<ReleasedPattern, 16> releasedPatterns{{
    {"noise", "1e20ec0a", "5a1c73aa", "067a7b93"},
    {"border", "42de7c3a", "4dd7834c", "117d5e66"},
    {"bars", "8c21f0ff", "eca12dc5", "85345dc5"},
    {"ramps", "efcc55bc", "ef8929c5", "535c9dc5"},
    {"stripes", "181f4416", "5ec3ddc5", "5ec3ddc5"},
    {"checker", "0ae95eb9", "fd0f8dc5", "096755c5"},
    {"two-dot", "9a600e8a", "7a38ddc5", "38229dc5"},
    {"crosstalk", "5531dc85", "731cfdc5", "25251dc5"},
    {"black", "071cbe5f", "3fde1dc5", "3fde1dc5"},
    {"blue", "3247f0ec", "47883dc5", "47883dc5"},
    {"green", "f36a22b2", "38147dc5", "38147dc5"},
    {"cyan", "b839a72d", "46629dc5", "46629dc5"},
    {"red", "5eac6764", "83dd3dc5", "83dd3dc5"},
    {"magenta", "e429ff77", "36f21dc5", "36f21dc5"},
    {"yellow", "c47962a9", "eb7b9dc5", "eb7b9dc5"},
    {"white", "b089939e", "cee0fdc5", "cee0fdc5"},
}};

/// FNV-1a, of R, G and B in turn.
std::string digestOf(std::span<const Rgb> pixels) {
    std::uint32_t digest = 0x811C9DC5;
    for (const Rgb pixel : pixels) {
        for (const int shift : {16, 8, 0}) digest = (digest ^ (pixel >> shift & 0xFF)) * 0x01000193;
    }
    return fmt::format("{:08x}", digest);
}

std::string panelOfSize(int width, int height, int channels) {
    const std::string text = smallPanelText("vesa-24", channels);
    return replaced(
        replaced(text.substr(0, text.find("h_total")), "hactive = 96", fmt::format("hactive = {}", width)),
        "vactive = 12", fmt::format("vactive = {}", height));
}

TEST_CASE("A digest notices one bit, and the order of pixels") {
    const std::string digest = digestOf(std::array<Rgb, 3>{0, 0xFF0000, 0});
    CHECK(digestOf(std::array<Rgb, 3>{0, 0xFF0000, 1}) != digest);
    CHECK(digestOf(std::array<Rgb, 3>{0xFF0000, 0, 0}) != digest);
}

TEST_CASE("sim draws each pattern as it was released") {
    const Workspace work;
    work.write("odd.toml", panelOfSize(67, 41, 1));
    work.write("wide.toml", panelOfSize(4096, 10, 2));
    work.write("tall.toml", panelOfSize(10, 4096, 1));
    const auto seen = [&](const char* file) { return digestOf(readPng(work / file).pixels); };
    for (const ReleasedPattern& pattern : releasedPatterns) {
        CAPTURE(pattern.name);
        work.exits(0, fmt::format("sim odd.toml wide.toml tall.toml --level word --png a.png --pattern {}",
                                  pattern.name));
        CHECK(seen("a-odd.png") == pattern.odd);
        CHECK(seen("a-wide.png") == pattern.wide);
        CHECK(seen("a-tall.png") == pattern.tall);
    }
    work.exits(
        0, "sim odd.toml --level word --png a.png --frames 256");  // noise, with every bit of the frame set
    CHECK(seen("a.png") == "6e65e440");
}

TEST_CASE("pd_pattern keeps each pattern's number, and its latency") {
    const Workspace work;
    succeed(
        {{"iverilog", "-o", work / "dump", "-y", "rtl", "tests/released/pattern_dump.v"}, sourceFolder()});
    std::vector<Rgb> pixels;
    for (const std::string& word : wordsIn(succeed({{"vvp", "-n", work / "dump"}}).output))
        pixels.push_back(std::stoul(word, nullptr, 16));
    constexpr std::size_t each = 67 * 41;
    REQUIRE(pixels.size() == releasedPatterns.size() * each);
    for (std::size_t n = 0; n < releasedPatterns.size(); ++n) {
        CAPTURE(releasedPatterns.at(n).name);
        CHECK(digestOf(std::span(pixels).subspan(n * each, each)) == releasedPatterns.at(n).odd);
    }
}

}  // namespace
}  // namespace paneldrive::test
