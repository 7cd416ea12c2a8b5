#include "bench/core_driver.h"

#include <algorithm>
#include <cmath>

#include "model/core_models.h"

namespace paneldrive {
namespace {

constexpr Ps referencePeriod = static_cast<Ps>(psPerSecond / referenceHz);
constexpr Ps lockTime = 10 * referencePeriod;
constexpr int wordsToLock = 80;    // at least: the longest picture's pipeline fills in reset
constexpr int wordsInFlight = 80;  // from x to the far side of the receiver, with that picture
constexpr unsigned supplyOn = 1, backlightOn = 2;

double longestWaitMs(const Power& power) {
    double sum = power.fallMs + power.t1.max.value_or(0);
    for (const Range& time : {power.t2, power.t3, power.t4, power.t5, power.t6, power.enable})
        sum += time.min.value_or(0);
    return 2 * sum + 100;
}

}  // namespace

CoreDriver::CoreDriver(CoreModel& model, bool sequenced, const Panel& panel, Pipeline& pipeline,
                       KeySource keys)
    : model_(&model),
      sequenced_(sequenced),
      panel_(panel),
      pipeline_(&pipeline),
      keys_(std::move(keys)),
      periodPs_(psPerSecond / panel.linkClockHz()),
      patienceMs_(longestWaitMs(panel.power)) {
    if (!sequenced) status_ = model.tickReference(true, true);
    beginBatch();
}

std::int64_t CoreDriver::linesFor(std::int64_t frames) const {
    return (frames + 1) * panel_.mode.vtotal() - panel_.mode.vactive;
}

void CoreDriver::showLines(std::int64_t lines) {
    const std::int64_t wanted = lines * (panel_.mode.htotal() / panel_.link.channels) + wordsInFlight;
    if (!sequenced_) return runWords(wanted - words_);
    runUntil([&] { return !status_.linkReset && words_ - wordsInReset_ >= wanted; },
             patienceMs_ + static_cast<double>(wanted) * periodPs_ / psPerMs);
}

bool CoreDriver::cyclePower() {
    const bool lit = runUntil([&] { return (status_.power & backlightOn) != 0; }, patienceMs_);
    runUntil([] { return false; }, 1);
    powerOn_ = false;
    const bool off = runUntil([&] { return (status_.power & supplyOn) == 0; }, patienceMs_);
    powerOn_ = true;
    showLines(linesFor(1));
    return lit && off && !status_.linkReset;
}

bool CoreDriver::runUntil(const std::function<bool()>& done, double limitMs) {
    const double end = static_cast<double>(now_) + limitMs * psPerMs;
    while (!done() && static_cast<double>(now_) < end) tick();
    return done();
}

/// While the link runs, the reference clock's edges are moved to the next edge of the link clock.
void CoreDriver::tick() {
    now_ += referencePeriod;
    if (status_.linkEnabled)
        runWords(static_cast<std::int64_t>(std::ceil(static_cast<double>(now_ - origin_) / periodPs_)) -
                 words_);
    const bool locked = status_.linkEnabled && now_ - origin_ >= lockTime &&
                        (words_ >= wordsToLock || now_ - origin_ >= 10 * lockTime);
    const CoreModel::Status status = model_->tickReference(powerOn_, locked);
    if (status.linkReset) wordsInReset_ = words_ + 2;
    if (keys_) pressKeys(status.linkReset);
    if (status == status_) return;

    const WordBatch& batch = pipeline_->current();
    const Ps time = status_.linkEnabled ? batch.clock.timeOf(std::int64_t(batch.count)) : now_;
    if (status.linkEnabled && !status_.linkEnabled) {
        origin_ = now_;
        words_ = 0;
    }
    status_ = status;
    flush(false);
    pipeline_->current().time = time;
}

void CoreDriver::pressKeys(bool inReset) {
    frame_ = inReset ? 0 : frame_ + static_cast<std::uint8_t>(model_->frame() - frame_);
    model_->press(keys_(inReset ? 0 : frame_ + 1));
}

void CoreDriver::flush(bool wait) {
    if (wait) {
        pipeline_->finish();
    } else {
        pipeline_->send();
    }
    beginBatch();
}

void CoreDriver::runWords(std::int64_t count) {
    while (count > 0) {
        WordBatch& batch = pipeline_->current();
        const std::size_t part = std::min<std::size_t>(count, WordBatch::capacity - batch.count);
        model_->runLink(panel_.link.isParallel(), part, &batch.words[batch.count],
                        &batch.beside[batch.count]);
        batch.count += part;
        words_ += std::int64_t(part);
        count -= std::int64_t(part);
        if (batch.count < WordBatch::capacity) return;
        flush(false);
    }
}

void CoreDriver::beginBatch() {
    WordBatch& batch = pipeline_->current();
    batch.status = status_;
    batch.count = 0;
    batch.clock = {origin_, words_, periodPs_};
    batch.time = batch.clock.timeOf(0);
}

}  // namespace paneldrive
