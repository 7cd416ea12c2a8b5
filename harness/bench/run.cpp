#include "bench/run.h"

#include "picture/patterns.h"

namespace paneldrive {
namespace {

KeySource keysOf(const SimOptions& options, const KeySource& keyboard) {
    if (!options.source || !options.source->takesKeys) return nullptr;
    return [&script = options.keys, keyboard](std::int64_t frame) {
        return static_cast<KeyBits>(script.at(frame) | (keyboard ? keyboard(frame) : 0));
    };
}

}  // namespace

Run::Run(const Simulation& simulation, const RunOptions& options, const KeySource& keyboard)
    : simulation_(&simulation),
      driven_(simulation.driven(options.corner)),
      image_(options_.image ? centred(*options_.image, driven_.mode.hactive, driven_.mode.vactive) : Image()),
      farEnd_(simulation.panel(), expectations(options.onFrame), options_.wordLevel),
      driver_(*model_, sequenced_, driven_, pipeline_, keysOf(options_, keyboard)) {
    if (!options.wave.empty()) farEnd_.tap(options.wave, driven_, options_.waveLines);
    if (options_.image && !options_.source) model_->show(image_.pixels.data(), image_.width, image_.height);
}

Expectations Run::expectations(const FrameSink& onFrame) const {
    const Mode& mode = driven_.mode;
    Expectations expected{.driven = mode,
                          .pinsPresent = sequenced_ ? ~0ULL : pin::link,
                          .offersPartial = false,
                          .frameLimit = options_.powerCycle ? 0 : options_.frames,
                          .onFrame = onFrame};
    if (options_.image) {
        expected.picture = stillPicture(image_);
    } else if (!options_.source) {
        expected.picture = patternPicture(options_.pattern, mode.hactive, mode.vactive);
    }
    if (options_.dither && expected.picture)
        expected.picture = ditheredPicture(expected.picture, driven_.link);
    return expected;
}

std::vector<Pipeline::Stage> Run::stages() {
    std::vector<Pipeline::Stage> all;
    if (injector_) all.emplace_back([this](WordBatch& batch) { injector_->inject(batch); });
    if (!options_.wordLevel) all.emplace_back([this](WordBatch& batch) { phy_.send(batch); });
    all.emplace_back([this](WordBatch& batch) { farEnd_.take(batch); });
    return all;
}

void Run::drawLinesSoFar(Image& image) {
    driver_.flush(true);
    farEnd_.panel().drawLinesSoFar(image);
}

Result Run::resultSoFar() {
    driver_.flush(true);
    return simulation_->withSharedFindings(farEnd_.panel().resultSoFar({}, driver_.now(), false));
}

Result Run::finish() {
    driver_.flush(true);
    return simulation_->withSharedFindings(farEnd_.finish(driver_.now()));
}

}  // namespace paneldrive
