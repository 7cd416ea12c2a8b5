// Which panels fit which boards: `list`, and what `build` says when one does not.
#include <nlohmann/json.hpp>

#include "base/lists.h"
#include "base/paths.h"
#include "board/fit.h"
#include "board/wiring_table.h"
#include "flow/board_files.h"
#include "flow/small_panel.h"
#include "generate/build_report.h"
#include "support/catch.h"

namespace paneldrive::test {
namespace {

nlohmann::json listed(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {buildFolder() / "paneldrive", "list", "--json"});
    return nlohmann::json::parse(succeed({arguments}).output);
}

/// The boards that fit, with a star on each that needs rework.
std::string fitting(const std::string& panel) {
    std::vector<std::string> names;
    const nlohmann::json list = listed({"boards", "--panel", panel});
    for (const nlohmann::json& board : list.at("boards")) {
        CHECK(board.size() == 4);
        CHECK(board.at("reason").get<std::string>().empty() == (board.at("fits") && !board.at("rework")));
        if (board.at("fits"))
            names.push_back(board.at("name").get<std::string>() + (board.at("rework") ? "*" : ""));
    }
    return joined(names, " ");
}

}  // namespace

TEST_CASE("The list says which boards fit a panel, and which need rework") {
    for (const char* panel : {"n150x3-l09", "n150x4-l05", "n150x6-l03"})
        CHECK(fitting(panel) == "ecp5-evn* ice40hx8k-breakout* tangnano20k tangnano9k tangprimer20k ulx3s*");
    CHECK(fitting("n150p5-l04") == "ecp5-evn* ice40hx8k-breakout* tangnano9k");
    CHECK(fitting("m150x3-t05") == "ecp5-evn ice40hx8k-breakout ulx3s");
    for (const char* panel : {"sipeed-4.3", "sipeed-5", "sipeed-7"})
        CHECK(fitting(panel) ==
              "ecp5-evn ice40hx8k-breakout icebreaker tangnano20k tangnano9k tangprimer20k ulx3s");

    const ScratchFolder folder;
    writeFile(folder / "edp.toml", smallPanelFile(linkText("jeida-18", 1, "displayport = true"), 40000));
    CHECK(fitting(folder / "edp.toml").empty());
}

TEST_CASE("Where a panel fits, each of its signals is wired once, and build refuses it everywhere else") {
    const ScratchFolder folder;
    for (const std::string& panel : builtInNames("panels")) {
        for (const Fit& fit : fitsOf(loadPanel(panel))) {
            INFO(panel << " on " << fit.board);
            if (!fit.fits && !fit.reason.starts_with("experimental")) {
                const Finished refused =
                    paneldrive({"build", panel, "--board", fit.board, "-o", folder / "out"});
                CHECK(refused.status == 2);
                CHECK_THAT(refused.errors, ContainsSubstring(fit.reason));
                continue;
            }
            const BuildPlan plan = planCheckedBuild(loadPanel(panel), loadBoard(fit.board), "");
            const std::vector<std::string> wired = mapped(plan.pins, &LinkPin::signal);
            CHECK(wired.size() == signalNames(plan.driven().link).size());
            CHECK(std::set(wired.begin(), wired.end()).size() == wired.size());
            CHECK_THAT(wiringTable(plan), !ContainsSubstring("gives no pins"));
        }
    }
    CHECK_FALSE(fs::exists(folder / "out"));
}

TEST_CASE("A refusal names the boards that would do") {
    const auto refusal = [](const Panel& panel, const char* device) {
        return planCheckedBuild(panel, loadBoard("ulx3s"), device);
    };
    CHECK_THROWS_WITH(refusal(loadPanel("n150p5-l04"), ""),
                      ContainsSubstring("needs 8 LVDS pairs, and the board has 6") &&
                          ContainsSubstring("ice40hx8k-breakout (with rework), tangnano9k.") &&
                          !ContainsSubstring("ulx3s-3v3"));
    CHECK_THROWS_WITH(refusal(smallPanel(linkText("rgb888", 2)), ""), ContainsSubstring("No built-in board"));
    CHECK_THROWS_WITH(refusal(loadPanel("n150x6-l03"), "86f"), !ContainsSubstring("would do"));
}

TEST_CASE("Every report repeats why a board is experimental") {
    const BuildPlan plan = planOf("n150p5-l04", "ulx3s-3v3");
    const auto repeats = ContainsSubstring("experimental: Lattice's documents disagree");
    CHECK_THAT(buildSummary(plan, {}, {}, 1), repeats);
    CHECK_THAT(wiringTable(plan), repeats);
    CHECK_THAT(listed({"--panel", "n150p5-l04"}).at("boards").back().dump(), repeats);
    CHECK_THAT(wiringTable(planOf("n150x6-l03", "ulx3s")), !ContainsSubstring("experimental"));
}

TEST_CASE("The list gives one kind, or all of them") {
    CHECK(listed({}).size() == 5);
    CHECK(listed({"Panels"}).size() == 1);
    CHECK(listed({"panels"}).at("panels").size() == builtInNames("panels").size());
    CHECK_THAT(listed({"patterns"}).dump(), ContainsSubstring(R"({"name":"bars","summary":")"));
    CHECK_THAT(paneldrive({"list", "bords"}).errors, ContainsSubstring("'boards'"));
    CHECK(paneldrive({"list", "faults", "--panel", "sipeed-5"}).status == 2);
    CHECK(paneldrive({"list", "--panel", "sipeed-6"}).status == 2);
}

}  // namespace paneldrive::test
