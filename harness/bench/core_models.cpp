#include "bench/core_models.h"

#include <fmt/core.h>

#include "base/files.h"
#include "base/paths.h"
#include "netlist/model_library.h"

namespace paneldrive {

// Defined by sim/core_adapter.h, in each model's own library.
namespace models {
CoreModel* Whole1();
CoreModel* Whole2();
CoreModel* LinkOnly1();
CoreModel* LinkOnly2();
CoreModel* PixelPort();
}  // namespace models

namespace {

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

std::unique_ptr<CoreModel> patternCore(int channels, bool sequencer) {
    if (sequencer) return std::unique_ptr<CoreModel>(channels == 1 ? models::Whole1() : models::Whole2());
    return std::unique_ptr<CoreModel>(channels == 1 ? models::LinkOnly1() : models::LinkOnly2());
}

std::unique_ptr<CoreModel> imageCore() { return std::unique_ptr<CoreModel>(models::PixelPort()); }

std::unique_ptr<CoreModel> userCore(const UserSource& source, int channels, std::string& warnings) {
    const ScratchFolder folder;
    ModelRecipe recipe{
        .folder = folder.path(),
        .top = "pd_sim_core",
        .arguments = stageUserSource(source, channels, folder.path()),
        .adapter =
            "#include \"core_adapter.h\"\n"
            "PD_EXPORT paneldrive::CoreModel* makeCore() { return new paneldrive::CoreAdapter<Model>; }\n",
        .compilerFlags = {"-O2", "-I", dataFolder() / "sim"}};
    recipe.arguments.insert(
        recipe.arguments.end(),
        {dataFolder() / "sim/pd_sim_core.v", "-y", dataFolder() / "rtl", "--timescale", "1ns/1ps",
         "-Wno-TIMESCALEMOD", "-GPICTURE=2", fmt::format("-GPIXELS={}", channels),
         fmt::format("-GLATENCY={}", source.latency)});
    const ModelLibrary library(recipe);
    warnings = library.warnings();
    const InFolder staged(folder.path());
    return std::unique_ptr<CoreModel>(library.symbol<CoreModel*()>("makeCore")());
}

}  // namespace paneldrive
