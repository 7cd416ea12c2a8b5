#include "api/public_pins.h"
#include "base/error.h"
#include "paneldrive/paneldrive.h"

namespace paneldrive {

struct SimulatedPanel::State {
    Capture capture;
    bool linkGiven = false, ended = false;

    Capture& running() {
        if (ended) throw Error("the capture has ended");
        return capture;
    }

    Capture& end() {
        capture.flush();  // a last frame's callback may still use the panel
        ended = true;
        return capture;
    }

    void set(Ps time, std::uint64_t pins, std::uint64_t levels) {
        const PinSample last = running().latest();
        capture.take({time, (last.levels & ~pins) | (levels & pins), last.unknown & ~pins});
    }

    void setLink(Ps time, std::uint64_t pins, std::uint64_t levels) {
        set(time, pins, levels);
        linkGiven = true;
    }

    void setPower(Ps time, std::uint64_t pins, std::uint64_t levels) {
        if ((running().pinsPresent() & pins) != pins) {
            if (linkGiven) throw Error("give the power pins before the link's first pins");
            capture.connect(pins);
        }
        set(time, pins, levels);
    }
};

SimulatedPanel::SimulatedPanel(const std::string& panel) : state_(new State{Capture(panel)}) {}

SimulatedPanel::SimulatedPanel(const std::string& modeline, const std::string& mapping, int channels)
    : state_(new State{Capture(modeline, mapping, channels)}) {}

SimulatedPanel::~SimulatedPanel() = default;

int SimulatedPanel::width() const { return state_->capture.panel().mode.hactive; }

int SimulatedPanel::height() const { return state_->capture.panel().mode.vactive; }

void SimulatedPanel::allowPartial() { state_->running().allowPartial(); }

void SimulatedPanel::setResolution(std::int64_t ps) { state_->running().setResolution(ps); }

void SimulatedPanel::connect(std::uint64_t pins) { connectPublicPins(state_->running(), pins); }

void SimulatedPanel::expectPattern(const std::string& name) { expectPattern(name, PANELDRIVE_EVERY_FRAME); }

void SimulatedPanel::expectPattern(const std::string& name, std::int64_t frame) {
    state_->running().expectPattern(name, frame);
}

void SimulatedPanel::expectPng(const std::string& path) { expectPng(path, PANELDRIVE_EVERY_FRAME); }

void SimulatedPanel::expectPng(const std::string& path, std::int64_t frame) {
    state_->running().expectPng(path, frame);
}

void SimulatedPanel::expectPixels(const Pixels& rgb, std::int64_t frame) {
    state_->running().expectPixels(rgb, frame);
}

void SimulatedPanel::lvds(std::int64_t timePs, unsigned clocks, unsigned data) {
    const Link& link = linkOfKind(state_->capture.panel(), false);
    // Any N wires that feed() gives stay as they are.
    state_->setLink(timePs, placesOfLanes(link, ~0ULL) | clockPins(link),
                    placesOfLanes(link, data) | (clocks & 3) * pin::clock);
}

void SimulatedPanel::ttl(std::int64_t timePs, bool clock, bool de, bool hs, bool vs, std::uint64_t data) {
    linkOfKind(state_->capture.panel(), true);
    state_->setLink(timePs, pin::link,
                    (data & pin::data) | clock * pin::clock | de * pin::de | hs * pin::hs | vs * pin::vs);
}

void SimulatedPanel::power(std::int64_t timePs, bool supply, bool backlight) {
    state_->setPower(timePs, pin::supply | pin::backlight, supply * pin::supply | backlight * pin::backlight);
}

void SimulatedPanel::enable(std::int64_t timePs, bool high) {
    state_->setPower(timePs, pin::enable, high * pin::enable);
}

void SimulatedPanel::feed(const paneldrive_sample* samples, std::size_t count) {
    feedPublicSamples(state_->running(), samples, count);
    state_->linkGiven = state_->linkGiven || count != 0;
}

std::int64_t SimulatedPanel::wholeFrames() const { return state_->capture.wholeFrames(); }

void SimulatedPanel::onFrame(std::function<void(std::int64_t, const Pixels&)> callback) {
    state_->capture.onFrame(std::move(callback));
}

SimulatedPanel::Pixels SimulatedPanel::frame() { return state_->capture.frame(); }

bool SimulatedPanel::passedSoFar() { return state_->capture.result().passed(); }

std::string SimulatedPanel::reportSoFar(paneldrive_format format) {
    return reportOf(state_->capture.result(), format);
}

bool SimulatedPanel::passed() { return state_->end().result().passed(); }

std::string SimulatedPanel::report() { return reportOf(state_->end().result(), PANELDRIVE_TEXT); }

std::string SimulatedPanel::json() { return reportOf(state_->end().result(), PANELDRIVE_JSON); }

void SimulatedPanel::savePng(const std::string& path) { state_->end().savePng(path); }

}  // namespace paneldrive
