#include "base/claims.h"
#include "base/error.h"
#include "base/files.h"
#include "import/named_panel.h"
#include "paneldrive/paneldrive.h"
#include "picture/patterns.h"
#include "picture/png.h"
#include "report/report.h"
#include "vpanel/virtual_panel.h"

namespace paneldrive {

struct SimulatedPanel::State {
    static constexpr std::size_t blockSamples = 4096;

    Panel panel;
    Expectations expectations{.pinsPresent = pin::link};
    std::optional<VirtualPanel> watcher;
    std::vector<PinSample> block;
    std::optional<Result> result;
    std::vector<fs::path> inputs;  // of this panel alone: another in the same bench may renew them

    Expectations& toExpect() {
        if (watcher || !block.empty()) throw Error("say what is expected before giving the first pins");
        return expectations;
    }

    VirtualPanel& started() { return watcher ? *watcher : watcher.emplace(panel, expectations); }

    /// The latest sample is held back, since another call may change more pins at the same time.
    void set(Ps time, std::uint64_t mask, std::uint64_t levels) {
        if (result) throw Error("the capture has ended");
        if (mask == pin::link) (void)started();  // until now, more of the other pins may be announced
        const PinSample last = block.empty() ? PinSample{} : block.back();
        if (time < last.time) throw Error("time goes back from {} to {} ps", last.time, time);
        if (block.empty() || time != last.time) {
            if (block.size() == blockSamples) {
                started().feed(block);
                block.clear();
            }
            block.push_back({time});
        }
        block.back().levels = (last.levels & ~mask) | (levels & mask);
    }

    void setPower(Ps time, std::uint64_t pins, std::uint64_t levels) {
        if (!watcher) expectations.pinsPresent |= pins;
        if (!expectations.has(pins)) throw Error("give the power pins before the link's first pins");
        set(time, pins, levels);
    }

    const Result& verdict() {
        if (result) return *result;
        started().feed(block);
        return result.emplace(started().finish());
    }
};

SimulatedPanel::SimulatedPanel(const std::string& panel) : state_(std::make_unique<State>()) {
    state_->panel = namedPanel(panel);
    if (const auto file = panelFileNamed(panel)) state_->inputs.push_back(fs::absolute(*file));
}

SimulatedPanel::~SimulatedPanel() = default;

void SimulatedPanel::expectPattern(const std::string& name) {
    state_->toExpect().picture =
        patternPicture(findPattern(name), state_->panel.mode.hactive, state_->panel.mode.vactive);
}

void SimulatedPanel::expectPng(const std::string& path) {
    state_->toExpect().picture =
        stillPicture(readPngOfSize(path, state_->panel.mode.hactive, state_->panel.mode.vactive));
    state_->inputs.push_back(fs::absolute(path));
}

void SimulatedPanel::allowPartial() { state_->toExpect().partial = true; }

void SimulatedPanel::lvds(std::int64_t timePs, unsigned clocks, unsigned data) {
    const Link& link = state_->panel.link;
    if (link.isParallel()) throw Error("{} has a parallel RGB link, not LVDS", state_->panel.id);
    const int lanes = link.lanesPerChannel();
    const unsigned channel = (1U << lanes) - 1;
    const unsigned second = link.channels == 2 ? data >> lanes & channel : 0;
    state_->set(
        timePs, pin::link,
        (data & channel) | second << placesPerChannel | (clocks & (2 * link.channels - 1)) * pin::clock);
}

void SimulatedPanel::ttl(std::int64_t timePs, bool clock, bool de, bool hs, bool vs, std::uint64_t data) {
    if (!state_->panel.link.isParallel())
        throw Error("{} has an LVDS link, not parallel RGB", state_->panel.id);
    state_->set(timePs, pin::link,
                (data & pin::data) | clock * pin::clock | de * pin::de | hs * pin::hs | vs * pin::vs);
}

void SimulatedPanel::power(std::int64_t timePs, bool supply, bool backlight) {
    state_->setPower(timePs, pin::supply | pin::backlight, supply * pin::supply | backlight * pin::backlight);
}

void SimulatedPanel::enable(std::int64_t timePs, bool high) {
    if (state_->panel.power.enablePin == EnablePin::None)
        throw Error("{} has no DISP or reset pin", state_->panel.id);
    state_->setPower(timePs, pin::enable, high * pin::enable);
}

std::int64_t SimulatedPanel::wholeFrames() const {
    return state_->watcher ? state_->watcher->wholeFrames() : 0;
}

bool SimulatedPanel::passed() { return state_->verdict().passed(); }

std::string SimulatedPanel::report() { return toText(state_->verdict()); }

std::string SimulatedPanel::json() { return toJsonText({&state_->verdict(), 1}); }

void SimulatedPanel::savePng(const std::string& path) {
    for (const fs::path& input : state_->inputs) refuseToOverwrite(input, path);
    writeFile(path, encodePng(state_->verdict().picture));
}

}  // namespace paneldrive
