#include "api/capture.h"

#include <cmath>

#include "base/claims.h"
#include "base/error.h"
#include "base/files.h"
#include "base/lists.h"
#include "base/scope_exit.h"
#include "formats/assumed_panel.h"
#include "import/modeline.h"
#include "import/named_panel.h"
#include "picture/patterns.h"
#include "picture/png.h"
#include "report/report.h"

namespace paneldrive {

Capture::Capture(const std::string& panel) : panel_(namedPanel(panel)) {
    if (const auto file = panelFileNamed(panel)) inputs_.push_back(fs::absolute(*file));
    begin();
}

Capture::Capture(const std::string& modeline, const std::string& mapping, int channels) {
    if (channels != 1 && channels != 2) throw Error("there are 1 or 2 channels, not {}", channels);
    const SourceTiming timing = parseTiming(modeline, "the modeline");
    panel_ = panelOfModeline(timing.mode, {.mapping = mappingNamed(mapping), .channels = channels});
    expectations_.drive(timing.mode, timing.hPolarityGiven, timing.vPolarityGiven);
    begin();
}

void Capture::begin() {
    expectations_.pictureOf = [this](std::optional<std::int64_t> frame) { return pictureOf(frame); };
    const int lineClocks = panel_.mode.htotal() / panel_.link.channels;
    blockSamples_ = 2 * lineClocks;
    linePs_ = std::llround(lineClocks * psPerSecond / panel_.linkClockHz());
}

void Capture::takeOnlyFromProbe() {
    refuseIfProbed();
    probed_ = true;
}

void Capture::refuseIfProbed() const {
    if (probed_) throw Error("this panel takes its pins from a monitor, and from nothing else");
}

Expectations& Capture::toExpect() {
    if (latest_) throw Error("say what is expected before giving the first pins");
    result_.reset();
    return expectations_;
}

void Capture::setResolution(Ps resolution) {
    if (resolution < 1) throw Error("the resolution is {} ps, but must be at least 1", resolution);
    toExpect().resolution = resolution;
}

void Capture::checkHasEnable(std::uint64_t pins) const {
    if ((pins & pin::enable) != 0 && panel_.power.enablePin == EnablePin::None)
        throw Error("{} has no DISP or reset pin", panel_.id);
}

void Capture::wire(const Wiring& wiring) {
    checkHasEnable(wiring.present);
    toExpect().pinsPresent = wiring.present;
    expectations_.pairs = wiring.pairs;
    panel_.link.mapping = wiring.mapping;
    warnings_ = wiring.warnings;
}

void Capture::connect(std::uint64_t pins, std::uint64_t pairs) {
    checkHasEnable(pins);
    result_.reset();
    expectations_.pinsPresent |= pins;
    expectations_.pairs |= pairs;
    if (!watcher_) return;
    commitLatest();
    flush();
    watcher_->connect(pins, pairs);
}

void Capture::expectPattern(const std::string& name, std::int64_t frame) {
    expect(patternPicture(findPattern(name), panel_.mode.hactive, panel_.mode.vactive), frame);
}

void Capture::expectPng(const std::string& path, std::int64_t frame) {
    expect(stillPicture(readPngOfSize(path, panel_.mode.hactive, panel_.mode.vactive)), frame);
    if (!isAmong(fs::absolute(path), inputs_)) inputs_.push_back(fs::absolute(path));
}

void Capture::expectPixels(std::span<const std::uint8_t> rgb, std::int64_t frame) {
    Image image(panel_.mode.hactive, panel_.mode.vactive);
    if (rgb.size() != 3 * image.pixels.size()) {
        throw Error("the picture has {} bytes, but {}x{} pixels take {}", rgb.size(), image.width,
                    image.height, 3 * image.pixels.size());
    }
    for (std::size_t n = 0; n < image.pixels.size(); ++n)
        image.pixels[n] = rgb[3 * n] << 16 | rgb[3 * n + 1] << 8 | rgb[3 * n + 2];
    expect(stillPicture(std::move(image)), frame);
}

void Capture::expect(std::shared_ptr<const Picture> picture, std::int64_t frame) {
    if (watcher_) flush();
    if (frame < PANELDRIVE_EVERY_FRAME) throw Error("there is no frame {}: they count from 0", frame);
    if (frame != PANELDRIVE_EVERY_FRAME && frame < wholeFrames())
        throw Error("frame {} has been checked already: give its picture before it is whole", frame);
    (frame == PANELDRIVE_EVERY_FRAME ? everyFrame_ : byFrame_[frame]) = std::move(picture);
    applyPicture();
}

std::shared_ptr<const Picture> Capture::pictureOf(std::optional<std::int64_t> frame) const {
    const auto own = frame ? byFrame_.find(*frame) : byFrame_.end();
    return own == byFrame_.end() ? everyFrame_ : own->second;
}

void Capture::applyPicture() {
    result_.reset();
    byFrame_.erase(byFrame_.begin(), byFrame_.lower_bound(wholeFrames()));
    const std::shared_ptr<const Picture> picture = pictureOf(wholeFrames());
    if (picture == expectations_.picture) return;
    expectations_.picture = picture;
    if (watcher_) watcher_->pictureChanged(picture);
}

void Capture::onFrame(std::function<void(std::int64_t, const Pixels&)> callback) {
    onFrame_ = std::move(callback);
}

void Capture::checkTime(Ps before, Ps time) {
    if (time < before) throw Error("time goes back from {} to {} ps", before, time);
    if (time > latestPs) throw Error("the time is too large: the limit is {} ps", latestPs);
}

void Capture::take(const PinSample& sample) {
    if (inCallback_) throw Error("pins cannot be given while a frame is being handed over");
    const Ps before = latest().time;
    checkTime(before, sample.time);
    if (sample.time != before) commitLatest();
    latest_ = sample;
    result_.reset();
    if (block_.size() >= blockSamples_ ||
        (watcher_ && !block_.empty() && sample.time - block_[0].time > linePs_))
        flush();
}

bool Capture::latestIsNews() const {
    return latest_ &&
           (!committed_ || latest_->levels != committed_->levels || latest_->unknown != committed_->unknown);
}

void Capture::commitLatest() {
    if (latestIsNews()) committed_ = block_.emplace_back(latest());
}

void Capture::flush() {
    if (block_.empty()) return;
    if (!watcher_) watcher_ = std::make_unique<VirtualPanel>(panel_, expectations_);
    const std::int64_t framesBefore = wholeFrames();
    watcher_->feed(block_);
    block_.clear();
    if (wholeFrames() == framesBefore) return;
    applyPicture();
    if (!onFrame_) return;
    const auto callback = onFrame_;  // it may put another in its place
    inCallback_ = true;
    const ScopeExit end([this] { inCallback_ = false; });
    callback(wholeFrames() - 1, frame());
}

Capture::Pixels Capture::frame() {
    flush();
    if (wholeFrames() == 0) throw Error("there is no whole frame yet");
    return watcher_->shown().bytes();
}

const Result& Capture::result() {
    flush();
    return result_ ? *result_ : result_.emplace(resultAt(latest().time, false));
}

Result Capture::resultAt(Ps end, bool wholeFramesOnly) {
    flush();
    const PinSample last = latest();
    const std::span<const PinSample> held(&last, latestIsNews() ? 1 : 0);
    Result result = watcher_ ? watcher_->resultSoFar(held, end, wholeFramesOnly)
                             : VirtualPanel(panel_, expectations_).resultSoFar(held, end, false);
    append(result.warnings, warnings_);
    if (!byFrame_.empty() && byFrame_.rbegin()->first > result.measured.frames) {
        result.warnings.push_back(
            fmt::format("a picture is expected for frame {}, which the capture has not reached",
                        byFrame_.rbegin()->first));
    }
    return result;
}

void Capture::savePng(const std::string& path) {
    for (const fs::path& input : inputs_) refuseToOverwrite(input, path);
    writeFile(path, encodePng(result().picture));
}

std::string reportOf(const Result& result, paneldrive_format format) {
    switch (format) {
        case PANELDRIVE_TEXT: return toText(result);
        case PANELDRIVE_JSON: return toJsonText({&result, 1});
        case PANELDRIVE_JUNIT: return toJunit({&result, 1});
        case PANELDRIVE_HTML: return toHtml({&result, 1});
    }
    throw Error("there is no report format {}", static_cast<int>(format));
}

}  // namespace paneldrive
