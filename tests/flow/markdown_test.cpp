#include "board/markdown.h"

#include "board/wiring_table.h"
#include "formats/panel_file.h"
#include "support/catch.h"

namespace paneldrive::test {

TEST_CASE("Text cannot become Markdown markup") {
    const auto [text, escaped] = GENERATE(table<std::string, std::string>({
        {"_x_ __y__ *z*", R"(\_x\_ \_\_y\_\_ \*z\*)"},
        {"~~x~~ ~y~ ^z^ ==w==", R"(\~\~x\~\~ \~y\~ \^z\^ \=\=w\=\=)"},
        {"`x` $y$ <b> &amp; a|b \\", R"(\`x\` \$y\$ \<b\> \&amp; a\|b \\)"},
        {"![x](y) [^1] {#id}", R"(!\[x\](y) \[\^1\] \{\#id\})"},
        {"http://x.org WWW.x.org @name :smile:", R"(http\://x.org WWW\.x.org \@name \:smile:)"},
        {"me@x.org", R"(me\@<!-- -->x.org)"},
        {"- x", R"(\- x)"},
        {"+ x", R"(\+ x)"},
        {"---", R"(\---)"},
        {"12. x", R"(12\. x)"},
        {"1) x", R"(1\) x)"},
        {"> # x", R"(\> \# x)"},
        {"\t    x\n\ny  ", "x  y"},
    }));
    CHECK(markdownLiteral(text) == escaped);
}

TEST_CASE("Marks that are harmless where they stand are not escaped") {
    const std::string text = "2.5 V (J2.9): ch2_lane0+ and CLK- - see 1. and 2) too!";
    CHECK(markdownLiteral(text) == text);
}

TEST_CASE("Every text of a panel or a board is escaped in the wiring table") {
    const std::string markup = "_x_";
    Panel panel = loadPanel("n150x6-l03");
    panel.name = panel.connector.part = markup;
    for (ConnectorPin& pin : panel.connector.pins) pin.name = pin.note = markup;
    panel.connector.pins.front().signal = markup;
    BuildPlan plan = planBuild(panel, loadBoard("ulx3s"));
    Board& board = plan.board;
    board.name = markup;
    board.notes = board.loading = {markup};
    board.lvds = LvdsPins{.preparation = {{markup}, {markup}}};
    for (LinkPin& use : plan.pins) use.pin.label = use.pin.note = markup;
    for (ControlPin& control : board.controls) control.pin.label = control.pin.note = markup;
    for (TieOff& tie : board.tieOffs) tie.pin.label = tie.pin.note = markup;
    CHECK_THAT(wiringTable(plan), ContainsSubstring(R"(\_x\_)") && !ContainsSubstring(markup));
}

}  // namespace paneldrive::test
