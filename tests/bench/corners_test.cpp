#include "bench/corners.h"

#include <map>

#include "bench/simulation.h"
#include "report/report.h"
#include "support/catch.h"

namespace paneldrive::test {
namespace {

TEST_CASE("Corners reach the ends of the blanking, and stay within them") {
    const Link link =
        GENERATE(Link{.channels = 2, .deOnly = true}, Link{.mapping = Mapping::Rgb565, .syncOnly = true});
    Panel panel{.link = link, .mode = {20'000, 70, 4, 6, 10, 40, 2, 1, 3}};
    const int n = link.channels;
    panel.limits.hBlank = {18.0 / n, 40.0 / n};
    panel.limits.vBlank = {5, 9};
    panel.limits.vTotal = {.max = 60, .typ = 46};
    std::map<std::string, std::pair<int, int>> totals;
    for (const Corner& corner : cornersOf(panel)) {
        const Result result = Simulation(panel, {.frames = 1, .wordLevel = true}).run({corner.mode});
        INFO(corner.name << "\n" << toText(result));
        CHECK(result.passed());
        totals[corner.name] = {corner.mode.htotal(), corner.mode.vtotal()};
    }
    CHECK(totals == decltype(totals){{"least h_blank", {88, 46}},
                                     {"most h_blank", {110, 46}},
                                     {"least v_blank", {90, 45}},
                                     {"most v_total", {90, 49}},
                                     {"least h_blank, least v_blank", {88, 45}},
                                     {"most h_blank, least v_blank", {110, 45}},
                                     {"least h_blank, most v_total", {88, 49}},
                                     {"most h_blank, most v_total", {110, 49}}});
}

}  // namespace
}  // namespace paneldrive::test
