#include "bench/core_models.h"

#include <fmt/core.h>

#include "base/files.h"
#include "base/paths.h"
#include "generate/core_settings.h"
#include "model/model_library.h"

namespace paneldrive {

// Defined by sim/core_adapter.h, in each model's own library.
namespace models {
using Maker = CoreModel*(const CoreModel::Settings&);
Maker PlainCore, FullCore, PlainLink, FullLink, PixelPort;
}  // namespace models

namespace {

/// Numbered as in sim/pd_sim_core.v, where the pattern follows them.
constexpr std::array settingOrder{"i_hactive",
                                  "i_hfront",
                                  "i_hsync",
                                  "i_hback",
                                  "i_vactive",
                                  "i_vfront",
                                  "i_vsync",
                                  "i_vback",
                                  "i_hsync_positive",
                                  "i_vsync_positive",
                                  "i_dual",
                                  "i_de_only",
                                  "i_mirror",
                                  "i_mapping",
                                  "i_lane_order",
                                  "i_invert",
                                  "i_dither",
                                  "i_tick_clocks",
                                  "i_t2",
                                  "i_t2_limit",
                                  "i_t5",
                                  "i_t6",
                                  "i_t3",
                                  "i_t4",
                                  "i_pwm_step"};

CoreModel::Settings settingsFor(const Panel& panel, bool dither, int pattern = 0) {
    const CoreSettings ports = coreSettings(panel, referenceHz, dither);
    CoreModel::Settings settings{};
    for (std::size_t n = 0; n < settingOrder.size(); ++n) settings.at(n) = ports.valueOf(settingOrder[n]);
    settings.at(settingOrder.size()) = pattern;
    return settings;
}

class InFolder {
public:
    explicit InFolder(const fs::path& folder) { fs::current_path(folder); }
    ~InFolder() {
        std::error_code ignored;
        fs::current_path(before_, ignored);
    }

private:
    fs::path before_ = fs::current_path();
};

}  // namespace

std::unique_ptr<CoreModel> patternCore(const Panel& panel, bool dither, int pattern, bool sequencer) {
    const bool plain = panel.link.channels == 1 && !panel.link.isParallel() && !dither;
    models::Maker* make = sequencer ? (plain ? models::PlainCore : models::FullCore)
                                    : (plain ? models::PlainLink : models::FullLink);
    return std::unique_ptr<CoreModel>(make(settingsFor(panel, dither, pattern)));
}

std::unique_ptr<CoreModel> imageCore(const Panel& panel, bool dither) {
    return std::unique_ptr<CoreModel>(models::PixelPort(settingsFor(panel, dither)));
}

std::unique_ptr<CoreModel> userCore(const Panel& panel, bool dither, const UserSource& source,
                                    std::string& warnings) {
    const int channels = panel.link.channels;
    const ScratchFolder folder;
    ModelRecipe recipe{
        .folder = folder.path(),
        .top = "pd_sim_core",
        .arguments = stageUserSource(source, channels, folder.path()),
        .adapter =
            "#include \"core_adapter.h\"\n"
            "PD_EXPORT paneldrive::CoreModel* makeCore(const paneldrive::CoreModel::Settings& settings) {\n"
            "    return paneldrive::models::Model(settings);\n}\n",
        .compilerFlags = {"-O2", "-fno-tree-vectorize", "-DPD_MODEL=Model", "-I", dataFolder() / "sim"}};
    recipe.arguments.insert(
        recipe.arguments.end(),
        {dataFolder() / "sim/pd_sim_core.v", "-y", dataFolder() / "rtl", "--timescale", "1ns/1ps",
         "-Wno-TIMESCALEMOD", "-GPICTURE=2", fmt::format("-GPIXELS={}", channels),
         fmt::format("-GLATENCY={}", source.latency)});
    const ModelLibrary library(recipe);
    warnings = library.warnings();
    const InFolder staged(folder.path());
    return std::unique_ptr<CoreModel>(library.symbol<models::Maker>("makeCore")(settingsFor(panel, dither)));
}

}  // namespace paneldrive
