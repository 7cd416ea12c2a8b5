#include "support/catch.h"
#include "vpanel/transmitter.h"

namespace paneldrive::test {
namespace {

TEST_CASE("The blanking may reach each end of its limit, but not pass it") {
    const Link link = GENERATE(Link{}, Link{.channels = 2, .deOnly = true}, Link{.deActiveLow = true},
                               Link{.mapping = Mapping::Rgb565, .syncOnly = true});
    const bool horizontal = GENERATE(false, true);
    Transmitter receiver(link);
    const double usual = horizontal ? 20 / link.channels : 6;
    (horizontal ? receiver.panel.limits.hBlank : receiver.panel.limits.vBlank) = {usual, usual + 1};
    for (const int more : {-1, 0, 1, 2}) {
        CAPTURE(horizontal, more);
        Transmitter design(link);
        Mode& mode = design.panel.mode;
        (horizontal ? mode.hfront : mode.vfront) += more * (horizontal ? link.channels : 1);
        const Result result = receiver.check(design.pins(design.beats()));
        const std::string label = horizontal ? "line blanking, clocks" : "frame blanking, lines";
        const auto row = std::ranges::find(result.table, label, &Measurement::label);
        REQUIRE(row != result.table.end());
        CHECK(row->value == decimal(usual + more));
        CHECK(broken(result) == (more == 0 || more == 1 ? "" : horizontal ? "h.total" : "v.total"));
    }
}

TEST_CASE("A blanking that the capture does not hold is not checked") {
    Transmitter transmitter;
    transmitter.panel.limits.vBlank = {.min = 7};
    transmitter.expectations.partial = true;
    const std::vector<Beat> whole = transmitter.beats();
    const Result result = transmitter.check(std::vector<Beat>(&whole[0], &whole[transmitter.at(0, 5)]));
    CHECK(result.passed());
    CHECK(unchecked(result, Rule::VTotal));
}

TEST_CASE("With no line in a capture, the blanking's limits say whether there was time for one") {
    Transmitter transmitter({.deOnly = true});
    transmitter.expectations.partial = true;
    const std::vector<Beat> blank(680);  // more than 9 lines of 68 clocks, but not of 78
    transmitter.panel.limits.vBlank = {.max = 8};
    CHECK(broken(transmitter.check(blank)) == "frame.incomplete");
    transmitter.panel.limits.hBlank = {.max = 30};
    CHECK(broken(transmitter.check(blank)).empty());
}

TEST_CASE("A typical value changes no check, and no report's limit") {
    Transmitter transmitter;
    Limits& limits = transmitter.panel.limits;
    limits.hTotal = {.min = 60, .max = 70};
    const Result plain = transmitter.check();
    limits.hTotal.typ = 61;
    limits.vTotal.typ = limits.hBlank.typ = limits.hSync.typ = limits.setupPs.typ = 99'999;
    const Result typical = transmitter.check();
    CHECK(typical.passed());
    REQUIRE(typical.table.size() == plain.table.size());
    for (std::size_t n = 0; n < plain.table.size(); ++n)
        CHECK(typical.table[n].limit == plain.table[n].limit);
}

}  // namespace
}  // namespace paneldrive::test
