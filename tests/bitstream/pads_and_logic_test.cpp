// What needs no FPGA tool: a package's taps and pads, and the logic behind them.
#include <random>

#include "bench/package/check_bitstream.h"
#include "bench/package/package_circuit.h"
#include "bench/package/pad_checks.h"
#include "bitstream/bench_folder.h"

namespace paneldrive::test {
namespace {

BuildPlan ulx3sPlan() { return planBuild(smallPanel(linkText("jeida-18", 1)), loadBoard("ulx3s")); }

/// The pads that a plan should come to, and two spare balls.
Package packageFor(const BuildPlan& plan) {
    Package package{plan.device.fpga, {{"Y1", {}}, {"Y2", {}}}};
    for (const PackagePin& pin : plan.design().pins)
        package.pads[pin.ball] = {
            .output = pin.output, .input = !pin.output, .pull = pin.pull, .volts = {pin.volts}};
    for (std::size_t n = 0; n < plan.pins.size(); n += 2) {
        const std::string& positive = plan.pins[n].pin.ball;
        package.pads[positive].standard = Pad::Standard::Lvds;
        (package.pads[plan.pins[n + 1].pin.ball] = package.pads[positive]).positive = positive;
    }
    return package;
}

TEST_CASE("Each wrong setting of a pad is found") {
    const BuildPlan plan = ulx3sPlan();
    const auto faults = [&](const std::string& ball, const std::function<void(Pad&)>& harm) {
        Package package = packageFor(plan);
        harm(package.pads.at(ball));
        return joined(checkAllPads(plan, package).faults);
    };
    CHECK(faults("A4", [](Pad&) {}).empty());
    CHECK(faults("A5", [](Pad& pad) { pad = {}; }) == "lvds_data_n[0] (ball A5) is not an output");
    CHECK(faults("A4", [](Pad& pad) { pad.standard = Pad::Standard::EmulatedPair; }) ==
          "lvds_data[0] (ball A4) is an emulated pair, and not true LVDS");
    CHECK(faults("B13", [](Pad& pad) {
              pad.volts = {1.5, 1.8};
          }) == "backlight_en (ball B13) is set up for 1.5 or 1.8 V, but its bank has 3.3 V");
    CHECK(faults("B2", [](Pad& pad) { pad.volts = {3.3}; }) ==
          "safe_led (ball B2) is set up for 3.3 V, but its bank has 2.5 V");
    CHECK(faults("B2", [](Pad& pad) { pad.standard = Pad::Standard::Lvds; }) ==
          "safe_led (ball B2) is true LVDS");
    CHECK(faults("E14", [](Pad& pad) { pad.standard = Pad::Standard::OpenDrain; }) ==
          "panel_vcc_en (ball E14) is open-drain, and not single-ended");
    CHECK(faults("R1", [](Pad& pad) { pad.input = false; }) == "pattern_button (ball R1) is not an input");
    CHECK(faults("L2", [](Pad& pad) { pad.pull = PackagePin::Pull::Down; }) ==
          "tie_off_L2 (ball L2) has the wrong pull");
    CHECK(faults("Y1", [](Pad& pad) { pad.output = true; }) ==
          "these balls are in use, but not by the design: Y1");
    CHECK_THAT(faults("G2", [](Pad& pad) { pad.output = true; }),
               ContainsSubstring("the board's oscillator drives it"));
    CHECK(faults("A4", [](Pad& pad) { pad.volts = {3.3}, pad.voltsExcuse = "the tool insists"; }).empty());
}

TEST_CASE("The option --signal names balls, and a pair's other wire follows") {
    const BuildPlan plan = ulx3sPlan();
    const Package package = packageFor(plan);
    const auto ballsOf = [&](const std::vector<std::string>& options) {
        return joined(mapped(findTaps(plan, package, options).outputs, &Tap::text));
    };
    CHECK_THAT(ballsOf({}), ContainsSubstring("lvds_clk_n (ball G5)"));
    CHECK_THAT(ballsOf({"LVDS_CLK[0]=g5"}), ContainsSubstring("lvds_clk (ball G5), lvds_clk_n (ball H4)"));
    CHECK_THAT(ballsOf({"lvds_data=C4, A2, A4"}), ContainsSubstring("lvds_data_n[0] (ball B4)"));
    CHECK_THAT(ballsOf({"lvds_clk=Y1", "lvds_clk_n=Y2"}), ContainsSubstring("lvds_clk_n (ball Y2)"));
    CHECK_THAT(ballsOf({"lvds_clk=Y1", "backlight_pwm=none"}),
               !ContainsSubstring("lvds_clk_n") && !ContainsSubstring("pwm"));
    for (const auto& [option, complaint] :
         std::map<std::string, std::string>{{"lvds_clk", "ROLE=BALL"},
                                            {"lvds_clock=A4", "lvds_clk"},
                                            {"lvds_clk=none", "no I/O ball 'NONE'"},
                                            {"high=Z9", "no I/O ball 'Z9'"},
                                            {"lvds_data[3]=A4", "bits 0 to 2"},
                                            {"lvds_data=A4", "takes 3 ball"}})
        CHECK_THROWS_WITH(ballsOf({option}),
                          ContainsSubstring("--signal " + option) && ContainsSubstring(complaint));
}

TEST_CASE("A ball that --signal names has the supply of its bank's other balls, or a warning") {
    const BuildPlan plan = ulx3sPlan();
    Package package = packageFor(plan);
    package.pads.at("Y1") = {.output = true, .bank = 1, .volts = {1.8}};
    const Taps taps = findTaps(plan, package, {"backlight_en=Y1"});
    CHECK_THAT(joined(checkTappedPads(plan, package, taps).warnings),
               ContainsSubstring("no supply for bank 1"));
    CHECK_THAT(joined(checkTappedPads(plan, package, findTaps(plan, package, {"lvds_clk=G5"})).warnings),
               ContainsSubstring("lvds_clk (ball G5) is the N wire of ball H4"));
    package.pads.at("E14").bank = 1;
    CHECK_THAT(joined(checkTappedPads(plan, package, taps).faults),
               ContainsSubstring("1.8 V, but its bank has 3.3 V"));
}

TEST_CASE("A board with no wiring table for a panel needs --signal for each pin of the link") {
    const BuildPlan plan = ulx3sPlan();
    CHECK_THROWS_WITH(
        checkBitstream(packageFor(plan), loadPanel("n150p5-l04"), plan.board, {}, {{"lvds_clk=A4,A2"}}),
        ContainsSubstring("does not fit") && ContainsSubstring("must name lvds_data[0], lvds_data[1]"));
}

TEST_CASE("Gates keep their tables through folding and Verilog, and a loop holds its state") {
    // Three inputs count through all their values: two buttons and the bench's hold on the PLLs.
    constexpr int gates = 46;
    std::mt19937 random(14);
    std::vector<std::pair<unsigned, std::array<int, 4>>> wanted(gates);
    for (auto& [table, picks] : wanted) {
        table = random() & 0xFFFF;
        for (int& pick : picks) pick = static_cast<int>(random() % 7);
    }
    const Tracer trace = [&](Logic& logic, const std::vector<std::string>&) {
        const Net set = logic.outside("R1");
        const Net clear = logic.outside("T1");
        const Nets pool{gnd, vcc, set, clear, Logic::unlock, logic.inverse(set), Logic::reference};
        Nets levels;
        for (const auto& gate : wanted)
            levels.push_back(logic.lut(gate.first, 4, [&](int n) { return pool.at(gate.second.at(n)); }));
        const std::function<Net()> latch = [&] {
            return logic.choose(clear, logic.either(set, logic.once("latch", latch)), gnd);
        };
        levels.push_back(logic.once("latch", latch));
        return levels;
    };
    const BuildPlan plan = ulx3sPlan();
    Taps taps;
    for (int n = 0; n <= gates; ++n) taps.outputs.push_back({.pin = 1ULL << n});
    const PinModel model = compilePinModel(packageCircuit(plan, packageFor(plan), trace, taps).verilog);

    for (unsigned inputs = 0; inputs < 16; ++inputs) {
        const auto level = [&](unsigned bit) { return (inputs & bit) != 0 ? 1U : 0U; };
        const unsigned set = level(drive::patternButton);
        const std::array pool{
            0U, 1U, set, level(drive::powerButton), level(drive::unlock), 1 - set, level(drive::reference)};
        for (int n = 0; n < gates; ++n) {
            unsigned row = 0;
            for (int input = 0; input < 4; ++input) row |= pool.at(wanted[n].second.at(input)) << input;
            CHECK((model(inputs).first >> n & 1) == (wanted[n].first >> row & 1));
        }
    }
    const auto latched = [&](unsigned inputs) { return model(inputs).first >> gates; };
    CHECK(std::vector{latched(0), latched(drive::patternButton), latched(0), latched(drive::powerButton)} ==
          std::vector<std::uint64_t>{0, 1, 1, 0});
}

TEST_CASE("Logic that is too deep is refused, and so is a PLL that is fed through logic") {
    Logic logic(25e6, {});
    const std::function<Net(int)> chain = [&](int n) {
        return logic.once(std::to_string(n), [&] { return chain(n + 1); });
    };
    CHECK_THROWS_WITH(chain(0), ContainsSubstring("levels deep"));
    CHECK_THROWS_WITH(logic.pllLock("a PLL", {.input = logic.newNet()}),
                      ContainsSubstring("input comes through logic"));
}

TEST_CASE("check refuses a Gowin bitstream with the reason, and a waveform with a board") {
    const BenchFolder folder("", linkText("jeida-18", 1));
    folder.write("top.fs", "//Part Number: GW1NR\r\n" + std::string(160, '1') +
                               "\r\n1111111111111111\r\n1010010111000011\r\n");
    for (const char* board : {"", " --board tangnano9k"})
        CHECK_THAT(folder.refusal(std::string("top.fs") + board),
                   ContainsSubstring("gowin_unpack's Verilog does not simulate"));
    folder.write("top.bit", "$timescale 1ps $end\n");
    CHECK_THAT(folder.refusal("top.bit --board ulx3s"), ContainsSubstring("--board is not for a waveform"));
}

TEST_CASE("A power cycle fails a design that ignores its button") {
    const Synthesised design(loadBoard("ice40hx8k-breakout"), linkText("rgb565", 1),
                             Edit{"pd_board_controls.v", "if (toggle_power)", "if (1'b0)"});
    const BoardCircuit circuit = design.circuit();
    CHECK(verifyCircuit(design.plan, circuit).passed());
    const Result result = verifyCircuit(design.plan, circuit, {.powerCycle = true});
    REQUIRE(result.violations.size() == 1);
    CHECK(result.violations[0].message == "the power button does not switch the panel off");
}

}  // namespace
}  // namespace paneldrive::test
