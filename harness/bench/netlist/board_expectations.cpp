#include "bench/netlist/board_expectations.h"

namespace paneldrive {
namespace {

/// A picture after a board that wires only the top bits of each colour, and ties the rest.
class TiedPicture final : public Picture {
public:
    TiedPicture(std::shared_ptr<const Picture> sent, Rgb wired, bool followTop)
        : sent_(std::move(sent)), wired_(wired), followTop_(followTop) {}

    [[nodiscard]] int period() const override { return sent_->period(); }
    [[nodiscard]] bool revealsPlace() const override { return sent_->revealsPlace(); }
    void draw(int y, int frame, std::span<Rgb> line) const override {
        sent_->draw(y, frame, line);
        for (Rgb& pixel : line) {
            const Rgb tied = followTop_ ? (pixel >> 7 & 0x010101) * 0xFF : 0;
            pixel = (pixel & wired_) | (tied & ~wired_);
        }
    }

private:
    std::shared_ptr<const Picture> sent_;
    Rgb wired_;
    bool followTop_;
};

}  // namespace

Expectations throughBoard(Expectations sent, const BuildPlan& plan, const BoardCircuit& circuit) {
    const Link link = plan.driven().link;
    if (sent.picture && link.mapping != plan.panel.link.mapping)
        sent.picture =
            std::make_shared<TiedPicture>(sent.picture, link.carriedBits(), plan.lowBitsFollowTop());
    sent.pairs = circuit.pairs;
    sent.pinsPresent = circuit.powerPins | pin::link;
    for (int colour = 0; colour < 3; ++colour) sent.pinsPresent &= ~unwiredPins(plan, colour);
    return sent;
}

void checkGearboxes(const BoardBench& bench, Result& result) {
    if (!bench.shows(status::gearboxAstray)) return;
    result.add({Rule::DataUnknown,
                "a gearbox is out of step: its reset must end while its fast clock is stopped", bench.now()});
}

}  // namespace paneldrive
