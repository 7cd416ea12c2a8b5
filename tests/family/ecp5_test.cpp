// What only an ECP5 needs.
#include "family/family_rig.h"
#include "support/catch.h"

namespace paneldrive::test {

TEST_CASE("Verification fails when the gearbox's bit order is reversed") {
    const Edit reversed{
        "pd_ecp5_lvds.v",
        ".D0(word[6]), .D1(word[5]), .D2(word[4]), .D3(word[3]), .D4(word[2]), .D5(word[1]), .D6(word[0])",
        ".D0(word[0]), .D1(word[1]), .D2(word[2]), .D3(word[3]), .D4(word[4]), .D5(word[5]), .D6(word[6])"};
    const Result result = Synthesised(loadBoard("ecp5-evn"), linkText("jeida-18", 1), reversed).verified();
    CHECK_FALSE(result.passed());
    CHECK(causes(result) == std::vector<std::string>{"bits_reversed"});
}

TEST_CASE("Verification fails when the edge clock is not stopped for the reset") {
    const Edit unstopped{"pd_ecp5_lvds.v", ".STOP(stop)", ".STOP(1'b0)"};
    const Result result = Synthesised(loadBoard("ecp5-evn"), linkText("jeida-18", 1), unstopped).verified();
    CHECK(result.broke(Rule::FrameIncomplete));
    CHECK_THAT(result.violations.back().message, ContainsSubstring("a gearbox is out of step"));
}

TEST_CASE("The ECP5 gearbox needs each step of its start-up sequence") {
    CHECK_THAT(gearboxBench("ecp5"), ContainsSubstring("PASS"));
    const Edit edit = GENERATE(Edit{"pd_gearbox_start.v", "done[0] && !done[2]", "1'b0"},
                               Edit{"pd_gearbox_start.v", "o_reset = !done[1]", "o_reset = !done[3]"},
                               Edit{"pd_ecp5_lvds.v", ".RST(reset), .ALIGNWD", ".RST(1'b0), .ALIGNWD"},
                               Edit{"pd_ecp5_lvds.v", ".RST(reset), .Q", ".RST(1'b0), .Q"});
    INFO(edit.to);
    CHECK_THAT(gearboxBench("ecp5", edit), ContainsSubstring("wrong words"));
}

TEST_CASE("An ECP5's layout fails with its edge clock in the fabric, or a lane off an A ball") {
    const Design design = designOf("n150x6-l03", loadBoard("ulx3s"));
    Routed routed = routedAt(design, "X0/Y2/PIOA");
    CHECK(checkLayout(design, routed).failures.size() == 1);
    routed.netlist.log = "Info: Promoted 'clk_edge' to bank 7 ECLK0.\n";
    CHECK(checkLayout(design, routed).failures.empty());
    routed.netlist.log += "no route found, general routing will be used.\n";
    CHECK(checkLayout(design, routed).failures.size() == 1);

    place(routed, "safe_led", "X0/Y5/PIOC");
    CHECK_NOTHROW(checkLayout(design, routed));
    place(routed, "lvds_clk", "X0/Y5/PIOC");
    CHECK_THROWS_WITH(checkLayout(design, routed), ContainsSubstring("ball H4 is not the A ball"));
}

TEST_CASE("A ball with no true LVDS driver is refused, whatever the PHY calls its instances") {
    const std::string text = readFile(sourceFolder() / "constraints/ulx3s.toml");
    const Board board = parseBoard(
        replaced(replaced(text, "ball = \"A4\"", "ball = \"B5\""), "ball_n = \"A5\"", "ball_n = \"C5\""),
        "mine.toml");
    const Synthesised built(board, linkText("jeida-18", 1), Edit{"pd_ecp5_lvds.v", "u_driver", "u_renamed"});
    const Design design = built.plan.design();
    const Steps steps = built.plan.family().steps(design, [](const std::string& news) { WARN(news); });
    CHECK_THROWS_WITH(checkLayout(design, placeAndRoute(design, steps, built.folder.path(), 1)),
                      ContainsSubstring("mine: ball B5 is not the A ball"));
}

}  // namespace paneldrive::test
