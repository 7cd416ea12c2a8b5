#pragma once

#include <functional>

#include "bench/pipeline.h"
#include "spec/panel.h"

namespace paneldrive {

/// Plays the board around the core: both clocks, the PLL's lock, and the power switch.
class CoreDriver {
public:
    /// `panel` has the mode that `model` is set to.
    CoreDriver(CoreModel& model, const Panel& panel, Pipeline& pipeline);

    /// Switches on, and runs until `frames` frames are whole.
    void showFrames(int frames);
    /// Runs until the backlight is lit, switches off, and on again for a frame. False if the core never gets
    /// there.
    [[nodiscard]] bool cyclePower();
    /// For a model with no sequencer, in place of showFrames().
    void showFramesUnsequenced(int frames);
    [[nodiscard]] Ps now() const { return now_; }

private:
    bool runUntil(const std::function<bool()>& done, double limitMs);
    void tick();
    void runWords(std::int64_t count);
    void beginBatch();
    [[nodiscard]] std::int64_t wordsFor(int frames) const;

    CoreModel* model_;
    Panel panel_;
    Pipeline* pipeline_;
    double periodPs_, patienceMs_;

    bool powerOn_ = true;
    CoreModel::Status status_;
    Ps now_ = 0, origin_ = 0;  // of the reference clock; of the link clock's start
    std::int64_t words_ = 0, wordsInReset_ = 0;
};

}  // namespace paneldrive
