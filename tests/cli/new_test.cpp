#include "base/text.h"
#include "formats/panel_file.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

/// What `new` writes, with `values` in place of its blanks.
std::string filledIn(const std::string& values) {
    std::string text = paneldrive({"new", "-o", "-"}).output;
    for (const std::string& value : split(values, ' '))
        text = replaced(text, "= \"?\"", fmt::format("= {}", value));
    return text;
}

TEST_CASE("new writes a file that says what to fill in, and replaces none unasked") {
    const ScratchFolder folder;
    const std::string file = folder / "mine.toml";
    REQUIRE(paneldrive({"new", "-o", file}).status == 0);
    const std::string blank = readFile(file);
    CHECK(paneldrive({"new", "-o", "-"}).output == blank);
    const Finished shown = paneldrive({"show", file});
    CHECK(shown.status == 2);
    CHECK_THAT(shown.errors,
               ContainsSubstring("mine.toml:9: fill in") &&
                   ContainsSubstring(": link.type, link.mapping, link.channels, mode.hactive, "
                                     "mode.vactive, limits.clock_mhz, limits.h_total, limits.v_total\n"));
    CHECK_THROWS_WITH(parsePanel(filledIn("'ttl' 'rgb888' 1 64 32 5 6 7 70 80 90 35 40"), "p"),
                      ContainsSubstring("lacks: limits.v_total"));

    writeFile(file, "edited");
    CHECK(paneldrive({"new", "-o", file}).status == 2);
    CHECK(readFile(file) == "edited");
    CHECK(paneldrive({"new", "-o", file, "--force"}).status == 0);
    CHECK(readFile(file) == blank);
}

TEST_CASE("A new file, once filled in, passes in simulation") {
    const ScratchFolder folder;
    writeFile(folder / "mine.toml", filledIn("'ttl' 'rgb888' 1 64 32 0.5 0.64 0.7 70 80 90 35 40 50"));
    const Finished finished = paneldrive({"sim", folder / "mine.toml", "--frames", "1"});
    INFO(finished.output << finished.errors);
    CHECK(finished.status == 0);
    CHECK_THAT(finished.output, ContainsSubstring("70 to 90"));
}

TEST_CASE("Every example in a new file is a real key, and they agree with one another") {
    std::string text;
    int examples = 0;
    for (const std::string& line :
         split(filledIn("'ttl' 'rgb888' 1 800 480 26.4 33.3 46.8 862 1056 1200 510 525 650"), '\n')) {
        const bool example = line.starts_with("# [") || (line.starts_with("# ") && contains(line, " = "));
        examples += example ? 1 : 0;
        text += line.substr(example ? 2 : 0) + '\n';
    }
    CHECK(examples > 30);
    // The connector's example is a pin-out for LVDS, so only its keys are checked.
    const Panel panel = parsePanel(text.substr(0, text.find("[connector]")), "p");
    CHECK(panel.mode.hfront == 210);
    CHECK(panel.warnings.empty());
    CHECK_THROWS_WITH(parsePanel(text, "p"), !ContainsSubstring("unknown"));
}

}  // namespace
}  // namespace paneldrive::test
