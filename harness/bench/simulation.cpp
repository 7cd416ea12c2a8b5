#include "bench/simulation.h"

#include <algorithm>

#include "base/text.h"
#include "bench/core_driver.h"
#include "bench/ddc/edid_read.h"
#include "bench/wave_tap.h"
#include "family/simulated_phy.h"
#include "generate/core_settings.h"
#include "model/core_models.h"
#include "picture/patterns.h"
#include "vpanel/virtual_panel.h"

namespace paneldrive {
namespace {

/// The last stage: from what the PHY sent, or from the words alone, to the verdict.
class FarEnd {
public:
    FarEnd(const Panel& panel, const Panel& driven, const Expectations& expectations,
           const SimOptions& options)
        : panel_(panel, expectations), ttl_(panel.link.isParallel()), wordLevel_(options.wordLevel) {
        if (!options.wave.empty()) tap_.emplace(options.wave, driven, options.waveLines);
    }

    void take(const WordBatch& batch) {
        if (status_ != batch.status) {
            const PinSample sample{batch.time, batch.powerPins() | batch.restingPins};
            feed({&sample, 1}, {});
        }
        status_ = batch.status;
        const std::span<const Word> words = std::span(batch.words).first(batch.count);
        if (wordLevel_) return feedWords(batch, words);
        constexpr std::size_t blockWords = 128;  // their samples stay in the nearest cache
        for (std::size_t first = 0; first < words.size(); first += blockWords) {
            const std::size_t count = std::min(blockWords, words.size() - first);
            feed(pinsOf(batch, ttl_, first, count, samples_), words.subspan(first, count));
        }
    }

    Result finish(Ps end) {
        if (tap_) tap_->commit();
        return panel_.finish(end);
    }

private:
    void feed(std::span<const PinSample> samples, std::span<const Word> words) {
        panel_.feed(samples);
        if (tap_) tap_->take(samples, words);
    }

    void feedWords(const WordBatch& batch, std::span<const Word> words) {
        std::int64_t first = 0;
        while (first < std::ssize(words) && (batch.beside[first] & CoreModel::inReset) != 0) ++first;
        panel_.feedWords(
            {words.subspan(first), batch.clock.timeOf(first), batch.clock.timeOf(std::ssize(words) - 1)});
    }

    VirtualPanel panel_;
    bool ttl_, wordLevel_;
    std::optional<WaveTap> tap_;
    std::optional<CoreModel::Status> status_;
    std::vector<PinSample> samples_;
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
    (void)coreSettings(panel, referenceHz, options.dither);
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
    const bool sequencer = !options.wordLevel || options.powerCycle || options.image || options.source;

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

    FarEnd farEnd(panel, driven, expectations, options);
    std::optional<FaultInjector> injector;
    if (options.fault)
        driven.link.mapping = injector.emplace(*options.fault, panel.link, options.wordLevel).mappingToSend();

    PortValues ports{{"i_pattern", options.pattern}};
    for (const Setting& port : coreSettings(driven, referenceHz, options.dither).ports)
        ports[port.name] = port.value;
    std::optional<UserCore> user;
    if (const auto& source = options.source) {
        const int pixels = panel.link.channels;
        user.emplace([&](const fs::path& folder) { return stageUserSource(*source, pixels, folder); }, pixels,
                     source->latency);
    }
    const std::unique_ptr<CoreModel> model = user            ? user->make(ports)
                                             : options.image ? imageCore(ports)
                                                             : patternCore(ports, panel.link, sequencer);
    if (options.image && !options.source) model->show(image.pixels.data(), width, height);

    SimulatedPhy phy(panel.link);
    std::vector<Pipeline::Stage> stages;
    if (injector) stages.emplace_back([&](WordBatch& batch) { injector->inject(batch); });
    if (!options.wordLevel) stages.emplace_back([&](WordBatch& batch) { phy.send(batch); });
    stages.emplace_back([&](WordBatch& batch) { farEnd.take(batch); });
    Pipeline pipeline(stages);
    CoreDriver driver(*model, driven, pipeline);
    if (sequencer) {
        driver.showFrames(options.frames);
    } else {
        driver.showFramesUnsequenced(options.frames);
    }
    const bool cycled = !options.powerCycle || driver.cyclePower();
    driver.finish();

    Result result = farEnd.finish(driver.now());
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
    for (const std::string& line : split(user ? user->warnings() : "", '\n')) {
        if (line.starts_with("%Warning"))
            result.warnings.push_back("Verilator: " + line.substr(line.find('-') + 1));
    }
    return result;
}

}  // namespace paneldrive
