#pragma once

#include <functional>

#include "bench/pipeline.h"
#include "spec/keys.h"
#include "spec/panel.h"

namespace paneldrive {

/// Gives the keys for a frame. It is asked again and again during the frame before.
using KeySource = std::function<KeyBits(std::int64_t frame)>;

/// Plays the board around the core: both clocks, the PLL's lock, the power switch and the keys.
class CoreDriver {
public:
    /// `panel` has the mode that `model` is set to. `sequenced` is whether the model has the power sequencer.
    CoreDriver(CoreModel& model, bool sequenced, const Panel& panel, Pipeline& pipeline, KeySource keys);

    /// The lines from reset until `frames` frames are whole.
    [[nodiscard]] std::int64_t linesFor(std::int64_t frames) const;
    /// Switches on, and runs until the panel has had `lines` lines since reset, blanking included.
    void showLines(std::int64_t lines);
    /// Runs until the backlight is lit, switches off, and on again for a frame. False if the core never gets
    /// there.
    [[nodiscard]] bool cyclePower();
    /// Sends on what has been made. With `wait`, the last stage has had it all on return.
    void flush(bool wait);
    [[nodiscard]] Ps now() const { return now_; }

private:
    bool runUntil(const std::function<bool()>& done, double limitMs);
    void tick();
    void pressKeys(bool inReset);
    void runWords(std::int64_t count);
    void beginBatch();

    CoreModel* model_;
    bool sequenced_;
    Panel panel_;
    Pipeline* pipeline_;
    KeySource keys_;
    double periodPs_, patienceMs_;

    bool powerOn_ = true;
    CoreModel::Status status_;
    Ps now_ = 0, origin_ = 0;  // of the reference clock; of the link clock's start
    std::int64_t words_ = 0, wordsInReset_ = 0, frame_ = 0;
};

}  // namespace paneldrive
