// The same cases for every family in the registry.
#include <nlohmann/json.hpp>

#include "base/lists.h"
#include "bench/netlist/board_bench.h"
#include "family/family_rig.h"
#include "support/catch.h"
#include "vpanel/virtual_panel.h"

namespace paneldrive::test {
namespace {

/// A board with pins for every link, and buttons and LEDs of both senses. Synthesis does not mind its balls.
Board boardWith(const Family* family) {
    Board board = loadBoard("ice40hx8k-breakout");
    const Part part = family->parts.empty() ? Part{} : family->parts.back();
    board.devices = {{"any", {family, part, part.fastestGrade}}};
    for (ControlPin& control : board.controls)
        control.pin.activeLow =
            control.key == "pattern_button" || control.key == "safe_led" || control.key == "link_led";
    return board;
}

void expect(bool met, const std::string& otherwise) {
    if (!met) throw std::runtime_error(otherwise);
}

/// A synthesised design on its board, and a virtual panel that can be plugged into it.
class Rig {
public:
    explicit Rig(const Synthesised& design)
        : plan_(&design.plan),
          circuit_(design.circuit()),
          bench_(design.plan, circuit_, [this](std::span<const PinSample> samples) {
              if (panel_) panel_->feed(samples);
          }) {
        bench_.run(0.01);
    }

    /// The PLL comes back a bit and a sixteenth later each time, so seven times try every bit phase.
    void lightThenLoseLock(int phase) {
        plugIn();
        waitFor(status::backlightLed, true);
        expect(high(pin::backlight) && bench_.shows(status::linkLed) && !bench_.shows(status::safeLed),
               "the LEDs are wrong");
        unplug();

        bench_.run(1e-5 * phase);
        bench_.loseLock();
        expect(!high(pin::backlight | pin::pwm),
               "the backlight outlasts the lock");  // with no clock edge at all
        bench_.run(0.02);
        expect(!high(pin::link), "the link outlasts the lock");
        expect(high(pin::supply), "the supply goes off before t3");
        waitFor(status::supplyLed, false);
        expect(!high(pin::supply), "the supply stays on");
        expect(!bench_.shows(status::safeLed), "the safe LED is lit before another try");
        bench_.regainLock(1.0 + 1.0 / 16);
    }

    void cyclePower() {
        plugIn();
        bench_.hold(drive::powerButton, true);
        waitFor(status::safeLed, true);
        bench_.hold(drive::powerButton, false);
        bench_.run(6);
        expect(bench_.shows(status::safeLed) && !high(~0ULL), "a pin is high while the panel is off");
        bench_.hold(drive::powerButton, true);
        waitFor(status::backlightLed, true);
        expect(!bench_.shows(status::safeLed), "the safe LED stays lit");
        expect(unplug().powerMs.size() == 5, "not all of t2 to t6 were seen");
    }

private:
    void plugIn() {
        panel_ = std::make_unique<VirtualPanel>(plan_->panel,
                                                Expectations{.picture = speckle(), .pairs = circuit_.pairs});
        const PinSample atRest{bench_.now(), bench_.pins().levels};
        panel_->feed({&atRest, 1});
    }

    decltype(Result::measured) unplug() {
        const Result result = std::exchange(panel_, nullptr)->finish();
        for (const Violation& violation : result.violations)
            expect(false, "the virtual panel says: " + violation.message);
        expect(result.passed() && result.measured.pixelsCompared > 0, "no frame was compared");
        expect(std::abs(result.measured.clockHz / plan_->clocks.linkHz - 1) < 1e-4,
               "the clock is not the planned one");
        return result.measured;
    }

    [[nodiscard]] bool high(std::uint64_t pins) const { return (bench_.pins().levels & pins) != 0; }

    void waitFor(unsigned led, bool lit) {
        expect(bench_.runUntil([&] { return bench_.shows(led) == lit; }, 12), "the sequence stalls");
    }

    const BuildPlan* plan_;
    std::unique_ptr<VirtualPanel> panel_;
    BoardCircuit circuit_;
    BoardBench bench_;
};

/// Throws what is wrong with the PHY that this board and link get.
void conform(const Board& board, const std::string& link, const std::optional<Edit>& edit = {}) {
    const Synthesised design(board, link, edit);
    Rig rig(design);
    for (int phase = 0; phase < (design.plan.panel.link.isParallel() ? 2 : 7); ++phase)
        rig.lightThenLoseLock(phase);
    rig.cyclePower();
}

const Family* named(const std::string& name) {
    return families()[indexOfName("family", name, mapped(families(), &Family::name))];
}

void conformEach(const std::string& link) {
    for (const Family* family : families()) {
        INFO(family->name);
        CHECK_NOTHROW(conform(boardWith(family), link));
    }
}

/// Each port's direction and width, as yosys finds them.
nlohmann::json phyPorts(const Family& family, const std::string& type) {
    const std::string name = "pd_" + family.name + "_" + type;
    const Finished finished = succeed({{"yosys", "-q", "-p", "read_verilog -lib " + name + ".v; write_json"},
                                       sourceFolder() / "rtl/phy" / family.name});
    nlohmann::json ports = nlohmann::json::parse(finished.output).at("modules").at(name).at("ports");
    for (nlohmann::json& port : ports) port["bits"] = port.at("bits").size();
    return ports;
}

}  // namespace

TEST_CASE("Every family sends one LVDS channel, through loss of lock and a power cycle", "[.long]") {
    conformEach(linkText("vesa-24", 1, "lane_order = [3, 0, 1, 2]\ninvert_lanes = [1]"));
}

TEST_CASE("Every family sends two LVDS channels, through loss of lock and a power cycle") {
    conformEach(linkText("jeida-24", 2, "data_mirror = true\ninvert_lanes = [7]"));
}

TEST_CASE("Every family sends one parallel pixel a clock, through loss of lock and a power cycle",
          "[.long]") {
    conformEach(linkText("rgb888", 1, "latch_edge = \"rising\""));
}

TEST_CASE("Every family sends two parallel pixels a clock, through loss of lock and a power cycle") {
    conformEach(linkText("rgb666", 2));
}

// Not for every family: the virtual panel fails a crossed clock that stops in mid-word, as an iCE40's does.
TEST_CASE("An ECP5 conforms with its clock pair crossed too") {
    CHECK_NOTHROW(conform(
        boardWith(named("ecp5")),
        linkText("vesa-24", 1, "lane_order = [3, 0, 1, 2]\ninvert_lanes = [1]\ninvert_clocks = [0]")));
}

TEST_CASE("An iCE40 UP5K conforms with its reference clock on the PLL's own pin") {
    Board board = boardWith(named("ice40"));
    board.devices = loadBoard("icebreaker").devices;
    CHECK_NOTHROW(conform(board, linkText("rgb565", 1, "latch_edge = \"rising\"\nde_active_low = true")));
}

TEST_CASE("A PHY with a fault does not conform") {
    const auto [from, to, complaint] = GENERATE(table<std::string, std::string, std::string>({
        {".LOCK(o_ready)\n    );", ".LOCK()); assign o_ready = i_enable;", "the backlight outlasts the lock"},
        {".rst(rst)", ".rst(rst && o_ready)", "the link outlasts the lock"},
        {".i_words(i_words)", ".i_words(i_words ^ 1'b1)", "the virtual panel says"},
        {".DIVIDE(DIVIDE)", ".DIVIDE(DIVIDE + 10)", "not the planned one"},
    }));
    CHECK_THROWS_WITH(
        conform(boardWith(named("generic")), linkText("jeida-18", 1), Edit{"pd_generic_lvds.v", from, to}),
        ContainsSubstring(complaint));
}

TEST_CASE("Every family's PHYs have the same ports") {
    for (const Family* family : families()) {
        for (const char* type : {"lvds", "ttl"}) {
            INFO(family->name << " " << type);
            const nlohmann::json ports = phyPorts(*family, type);
            CHECK(ports.size() == 9);
            CHECK(ports == phyPorts(*families().front(), type));
        }
    }
}

TEST_CASE("A family constrains every pin and clock, and its checks fail with nothing to look at") {
    for (const Family* family : families()) {
        INFO(family->name);
        const Design design = designOf("n150x6-l03", boardWith(family));
        if (family->bitstreamExtension.empty()) {
            CHECK_THROWS_WITH(family->steps(design, {}), ContainsSubstring("no place-and-route"));
            continue;
        }
        for (const std::string& fact :
             {family->title, family->whileBlank, family->constraintExtension, family->flipFlopPrefix})
            CHECK_FALSE(fact.empty());
        CHECK_FALSE(family->lutsInCell.empty());
        std::string text;
        for (const TextFile& file : family->constraints(design)) text += file.text;
        for (const PackagePin& pin : design.pins)
            CHECK_THAT(text, ContainsSubstring(pin.port) && ContainsSubstring(pin.ball));
        for (const auto& [net, hertz] : design.clocks.timed())
            CHECK_THAT(family->clockConstraints(design.clocks), ContainsSubstring(net));

        Routed noPins = routedAt(design, "");
        CHECK_THROWS_WITH(checkLayout(design, noPins), ContainsSubstring("does not say where the pin"));
        noPins.netlist = {};
        CHECK_THROWS_WITH(checkLayout(design, noPins), ContainsSubstring("does not say where the pin"));
    }
}

TEST_CASE("In the harness, only a family's own folder and the registry name it") {
    for (const Family* family : families()) {
        // Not in a number, such as 0xc7, or in Raspberry Pi's vc4-kms-dpi-generic.
        const std::string name = "(?<!0|dpi-)" + family->name;
        const Finished found = succeed({{"grep", "-rliP", name, "."}, sourceFolder() / "harness"});
        std::vector<std::string> files = split(trimmed(found.output), '\n');
        std::erase_if(files, [&](const std::string& file) {
            return file.starts_with("./family/" + family->name + "/");
        });
        CHECK(files == std::vector<std::string>{"./family/registry.cpp"});
    }
}

}  // namespace paneldrive::test
