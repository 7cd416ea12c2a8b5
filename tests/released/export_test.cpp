// The export's files. ports_test.cpp has its top's ports, and fusesoc_test.cpp its core.
#include "released/workspace.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

TEST_CASE("An export's file list is whole, under the default name or another") {
    const auto [flag, top] =
        GENERATE(table<std::string, std::string>({{"", "paneldrive_top"}, {"--name screen", "screen"}}));
    const Workspace work;
    work.exits(0, "export lvds.toml --output lcd " + flag);
    CHECK(work.has("lcd/" + top + ".v"));
    CHECK(work.has("lcd/" + top + ".core"));
    succeed(
        {{"verilator", "--lint-only", "-Wall", "--top-module", top, "-F", "lcd/" + top + ".f"}, work.path()});
}

TEST_CASE("An export with a PHY constrains the released nets") {
    const auto [phy, file, nets] = GENERATE(table<std::string, std::string, std::string>(
        {{"ecp5", "paneldrive_top.lpf", "clk_ref clk_link"},
         {"ice40", "paneldrive_top.pcf", "clk_ref clk_link clk_fast"}}));
    const Workspace work;
    work.exits(0, "export lvds.toml -o lcd --ref-clock 25 --phy " + phy);
    for (const std::string& net : wordsIn(nets)) CHECK_THAT(work.read("lcd/" + file), ContainsSubstring(net));
}

TEST_CASE("An export follows --ref-clock and --dither, and replaces only an earlier export") {
    const Workspace work;
    const auto top = [&](const std::string& flags) {
        work.exits(0, "export lvds.toml -o lcd " + flags);
        return work.read("lcd/paneldrive_top.v");
    };
    const std::string plain = top("");
    CHECK(top("--ref-clock 25") == plain);
    CHECK(top("--ref-clock 100") != plain);
    CHECK(top("--dither") != plain);

    work.write("mine/paneldrive_top.v", "// Mine\n");
    work.exits(2, "export lvds.toml -o mine");
    CHECK(work.read("mine/paneldrive_top.v") == "// Mine\n");
}

}  // namespace
}  // namespace paneldrive::test
