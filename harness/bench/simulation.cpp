#include "bench/simulation.h"

#include <algorithm>

#include "base/text.h"
#include "bench/core_driver.h"
#include "bench/core_models.h"
#include "bench/generic_phy.h"
#include "bench/wave_tap.h"
#include "ddc/edid_read.h"
#include "picture/patterns.h"
#include "settings/core_settings.h"
#include "vpanel/virtual_panel.h"

namespace paneldrive {
namespace {

/// All that lies between the core's words and the verdict.
class FarEnd {
public:
    FarEnd(const Panel& panel, const Panel& driven, const Expectations& expectations,
           const SimOptions& options)
        : panel_(panel, expectations) {
        if (options.fault) injector_.emplace(*options.fault, panel.link, options.wordLevel);
        if (!options.wordLevel) phy_.emplace(panel.link);
        if (!options.wave.empty()) tap_.emplace(options.wave, driven, options.waveLines);
    }

    [[nodiscard]] Mapping mappingToSend(Mapping right) const {
        return injector_ ? injector_->mappingToSend() : right;
    }

    void take(Stretch& stretch) {
        if (injector_) injector_->inject(stretch);
        if (phy_) {
            takePins(*phy_, stretch);
        } else {
            takeWords(stretch);
        }
        status_ = stretch.status;
    }

    Result finish() {
        if (tap_) tap_->commit();
        return panel_.finish();
    }

private:
    void takePins(GenericPhy& phy, const Stretch& stretch) {
        if (status_ != stretch.status) {
            const PinSample sample = phy.settle(stretch);
            panel_.feed({&sample, 1});
            if (tap_) tap_->take({&sample, 1}, {});
        }
        for (std::size_t first = 0; first < stretch.count; first += GenericPhy::mostWords) {
            const std::size_t count = std::min(GenericPhy::mostWords, stretch.count - first);
            const std::span<const PinSample> samples = phy.send(stretch, first, count);
            panel_.feed(samples);
            if (tap_) tap_->take(samples, std::span(stretch.words).subspan(first, count));
        }
    }

    void takeWords(const Stretch& stretch) {
        const PinSample power{stretch.time, stretch.powerPins()};
        if (status_ != stretch.status) panel_.feed({&power, 1});
        std::size_t first = 0;
        while (first < stretch.count && (stretch.beside[first] & CoreModel::inReset) != 0) ++first;
        if (first == stretch.count) return;
        panel_.feedWords({std::span(stretch.words).subspan(first, stretch.count - first),
                          stretch.timeOf(std::int64_t(first)),
                          stretch.timeOf(std::int64_t(stretch.count) - 1)});
    }

    VirtualPanel panel_;
    std::optional<FaultInjector> injector_;
    std::optional<GenericPhy> phy_;
    std::optional<WaveTap> tap_;
    std::optional<CoreModel::Status> status_;
};

void addEdidRead(const Panel& panel, Result& result) {
    const EdidRead read = readEdid(panel.edid);
    result.violations.insert(result.violations.end(), read.violations.begin(), read.violations.end());
    result.table.insert(result.table.end(), read.table.begin(), read.table.end());
    for (const Rule rule : {Rule::DdcTiming, Rule::DdcData}) {
        std::erase(result.notChecked, rule);
        if (!result.broke(rule)) result.kept.push_back(rule);
    }
}

}  // namespace

void checkOptions(const Panel& panel, const SimOptions& options) {
    const Mode mode = options.mode.value_or(panel.mode);
    if (const auto flaw = findFlaw(mode, panel.link.channels))
        throw Error("the mode cannot be driven on {}: {}", panel.id, flaw->message);
    if (options.fault) FaultInjector(*options.fault, panel.link, options.wordLevel);
    (void)coreSettings(panel, 1e6, options.dither);
    if (options.wordLevel && !options.wave.empty())
        throw Error("--wave needs pins, which --level word skips");
    if (options.source && options.image &&
        (options.image->width != mode.hactive || options.image->height != mode.vactive)) {
        throw Error("the expected picture is {}x{}, but {} shows {}x{}", options.image->width,
                    options.image->height, panel.id, mode.hactive, mode.vactive);
    }
}

Result simulate(const Panel& panel, const SimOptions& options) {
    checkOptions(panel, options);
    Panel driven = panel;
    driven.mode = options.mode.value_or(panel.mode);
    const int width = driven.mode.hactive;
    const int height = driven.mode.vactive;
    const bool sequencer =
        !options.wordLevel || options.powerCycle || options.dither || options.image || options.source;

    Expectations expectations{.driven = driven.mode,
                              .pinsPresent = sequencer ? ~0ULL : pin::link,
                              .frameLimit = options.powerCycle ? 0 : options.frames};
    const Image image = options.image ? centred(*options.image, width, height) : Image();
    if (options.image) {
        expectations.picture = stillPicture(image);
    } else if (!options.source) {
        expectations.picture = patternPicture(options.pattern, width, height);
    }
    if (options.dither && expectations.picture) expectations.picture = ditheredPicture(expectations.picture);

    std::string compilerWarnings;
    const std::unique_ptr<CoreModel> model =
        options.source  ? userCore(*options.source, panel.link.channels, compilerWarnings)
        : options.image ? imageCore()
                        : patternCore(panel.link.channels, sequencer);
    if (options.image && !options.source) model->show(image.pixels.data(), width, height);

    FarEnd farEnd(panel, driven, expectations, options);
    driven.link.mapping = farEnd.mappingToSend(panel.link.mapping);
    Relay relay([&](Stretch& stretch) { farEnd.take(stretch); });
    CoreDriver driver(*model, driven, options.pattern, options.dither, relay);
    if (sequencer) {
        driver.showFrames(options.frames);
    } else {
        driver.showFramesUnsequenced(options.frames);
    }
    const bool cycled = !options.powerCycle || driver.cyclePower();
    driver.finish();

    Result result = farEnd.finish();
    result.level = options.wordLevel ? "word" : "pin";
    if (!cycled && result.passed())
        result.violations.push_back({Rule::PowerT5, "the power cycle stalls before its end"});
    if (!panel.edid.empty()) addEdidRead(panel, result);
    if (options.image && (options.image->width != width || options.image->height != height)) {
        result.warnings.push_back(fmt::format(
            "the image is {}x{}, so it is centred on {}x{}{}", options.image->width, options.image->height,
            width, height,
            options.image->width > width || options.image->height > height ? " and cropped" : ""));
    }
    for (const std::string& line : split(compilerWarnings, '\n')) {
        if (line.starts_with("%Warning"))
            result.warnings.push_back("Verilator: " + line.substr(line.find('-') + 1));
    }
    return result;
}

}  // namespace paneldrive
