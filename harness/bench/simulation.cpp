#include "bench/simulation.h"

#include <algorithm>

#include "base/lists.h"
#include "base/text.h"
#include "bench/run.h"
#include "generate/core_settings.h"

namespace paneldrive {

Simulation::Simulation(const Panel& panel, const SimOptions& options) : panel_(panel), options_(options) {
    const Mode mode = options.mode.value_or(panel.mode);
    const int channels = panel.link.channels;
    if (const auto flaw = findFlaw(mode, channels))
        throw Error("the mode cannot be driven on {}: {}", panel.id, flaw->message);
    if (panel.link.syncOnly && (mode.hsync == 0 || mode.vsync == 0))
        throw Error("the mode cannot be driven on {}: with no DE, it needs both sync pulses", panel.id);
    if (options.fault) injector_.emplace(*options.fault, panel.link, options.wordLevel);
    if (options.source && !options.source->takesKeys && !options.keys.empty())
        throw Error("--keys: module {} has no input i_keys", options.source->top);
    (void)coreSettings(panel, referenceHz, options.dither);
    if (const auto& image = options.image;
        image && (image->width != mode.hactive || image->height != mode.vactive)) {
        if (options.source) {
            throw Error("the expected picture is {}x{}, but {} shows {}x{}", image->width, image->height,
                        panel.id, mode.hactive, mode.vactive);
        }
        const bool cropped = image->width > mode.hactive || image->height > mode.vactive;
        imageWarning_ = fmt::format("the image is {}x{}, so it is centred on {}x{}{}", image->width,
                                    image->height, mode.hactive, mode.vactive, cropped ? " and cropped" : "");
    }

    edid_ = std::async(std::launch::deferred,
                       [rom = panel.edid] { return rom.empty() ? EdidRead() : readEdid(rom); });
    if (!options.source) return;
    userCore_ = std::async(std::launch::deferred,
                           [source = *options.source, link = panel.link, dither = options.dither] {
                               return std::make_unique<UserCore>(source, link, dither);
                           });
}

Panel Simulation::driven(const std::optional<Mode>& corner) const {
    Panel driven = panel_;
    driven.mode = corner.value_or(options_.mode.value_or(panel_.mode));
    return driven;
}

void Simulation::compile() const {
    if (options_.source) (void)userCore_.get();
}

Result Simulation::run(const RunOptions& options) const {
    const std::jthread reading([this] { edid_.wait(); });
    Run run(*this, options);
    CoreDriver& driver = run.driver();
    driver.showLines(driver.linesFor(options_.frames));
    const bool cycled = !options_.powerCycle || driver.cyclePower();
    Result result = run.finish();
    if (!cycled && result.passed())
        result.violations.push_back({Rule::PowerT5, "the power cycle stalls before its end"});
    return result;
}

std::unique_ptr<CoreModel> Simulation::makeCore(Panel driven, bool sequencer) const {
    if (injector_) driven.link.mapping = injector_->mappingToSend();
    CoreModel::Settings ports{{"i_pattern", options_.pattern}};
    const CoreSettings settings = coreSettings(driven, referenceHz, options_.dither);
    for (const Setting& port : settings.ports) ports[port.name] = port.value;
    for (const Setting& half : settings.upperHalves) ports[half.name + "_upper"] = half.value;
    if (options_.source) return userCore_.get()->make(ports);
    return options_.image ? imageCore(ports) : patternCore(ports, driven.link, sequencer);
}

Result Simulation::withSharedFindings(Result result) const {
    result.level = options_.wordLevel ? "word" : "pin";
    if (!panel_.edid.empty()) {
        const EdidRead& read = edid_.get();
        append(result.violations, read.violations);
        append(result.table, read.table);
        for (const Rule rule : {Rule::DdcTiming, Rule::DdcData}) {
            std::erase(result.notChecked, rule);
            if (!result.broke(rule)) result.kept.push_back(rule);
        }
    }
    if (!imageWarning_.empty()) result.warnings.push_back(imageWarning_);
    if (!options_.source) return result;
    for (const std::string& line : split(userCore_.get()->warnings(), '\n')) {
        if (line.starts_with("%Warning"))
            result.warnings.push_back("Verilator: " + line.substr(line.find('-') + 1));
    }
    return result;
}

}  // namespace paneldrive
