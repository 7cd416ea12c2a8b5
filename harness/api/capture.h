#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "paneldrive/paneldrive_c.h"
#include "vpanel/virtual_panel.h"
#include "wave/wiring.h"

namespace paneldrive {

/// A virtual panel that a running bench feeds, in whatever language. It gathers the samples into blocks,
/// gives each frame its picture, and tells the result at any time.
class Capture {
public:
    using Pixels = std::vector<std::uint8_t>;

    explicit Capture(const std::string& panel);
    Capture(const std::string& modeline, const std::string& mapping, int channels);
    Capture(Capture&&) = delete;  // the virtual panel asks it for pictures

    [[nodiscard]] const Panel& panel() const { return panel_; }
    [[nodiscard]] Ps linePs() const { return linePs_; }
    [[nodiscard]] std::uint64_t pinsPresent() const { return expectations_.pinsPresent; }

    // These throw once there has been a sample.
    void allowPartial() { toExpect().partial = true; }
    void hidePartial() { toExpect().offersPartial = false; }
    void setResolution(Ps resolution);
    /// The pins that are present are just those of `wiring`.
    void wire(const Wiring& wiring);
    /// Two sources would mix their pins, so no other may follow this one.
    void takeOnlyFromProbe();
    void refuseIfProbed() const;

    /// These pins are present from the next sample on, and so are the N wires of `pairs`.
    void connect(std::uint64_t pins, std::uint64_t pairs = 0);
    [[nodiscard]] std::uint64_t pairs() const { return expectations_.pairs; }

    // `frame` may be PANELDRIVE_EVERY_FRAME.
    void expectPattern(const std::string& name, std::int64_t frame);
    void expectPng(const std::string& path, std::int64_t frame);
    void expectPixels(std::span<const std::uint8_t> rgb, std::int64_t frame);
    void onFrame(std::function<void(std::int64_t, const Pixels&)> callback);

    /// Throws unless a sample at `time` may follow one at `before`.
    static void checkTime(Ps before, Ps time);
    /// A sample with the time of the last takes its place.
    void take(const PinSample& sample);
    [[nodiscard]] PinSample latest() const { return latest_.value_or(PinSample{}); }
    /// Decodes all but the latest sample now.
    void flush();

    [[nodiscard]] std::int64_t wholeFrames() const { return watcher_ ? watcher_->wholeFrames() : 0; }
    [[nodiscard]] Pixels frame();
    /// As if the capture ended at its latest sample.
    [[nodiscard]] const Result& result();
    [[nodiscard]] Result resultAt(Ps end, bool wholeFramesOnly);
    void savePng(const std::string& path);

private:
    void begin();
    Expectations& toExpect();
    void expect(std::shared_ptr<const Picture> picture, std::int64_t frame);
    [[nodiscard]] std::shared_ptr<const Picture> pictureOf(std::optional<std::int64_t> frame) const;
    void applyPicture();
    void checkHasEnable(std::uint64_t pins) const;
    void commitLatest();
    [[nodiscard]] bool latestIsNews() const;

    Panel panel_;
    Expectations expectations_{.foreign = true, .pinsPresent = pin::link};
    std::vector<std::string> warnings_;
    std::vector<std::filesystem::path> inputs_;  // of this panel alone: another may renew them

    std::shared_ptr<const Picture> everyFrame_;
    std::map<std::int64_t, std::shared_ptr<const Picture>> byFrame_;
    std::function<void(std::int64_t, const Pixels&)> onFrame_;
    bool inCallback_ = false, probed_ = false;

    std::unique_ptr<VirtualPanel> watcher_;
    std::vector<PinSample> block_;
    std::size_t blockSamples_ = 0;  // no more than a line's, so that no frame ends unnoticed
    Ps linePs_ = 0;
    std::optional<PinSample> latest_, committed_;  // the latest waits for more changes at its time
    std::optional<Result> result_;
};

[[nodiscard]] std::string reportOf(const Result& result, paneldrive_format format);

}  // namespace paneldrive
