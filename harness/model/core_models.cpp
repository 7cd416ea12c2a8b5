#include "model/core_models.h"

#include <fmt/core.h>

#include "base/lists.h"
#include "base/paths.h"

namespace paneldrive {

// Defined by sim/core_adapter.h, in each model's own library.
using CoreMaker = CoreModel*(const CoreModel::Settings&);
extern "C" CoreMaker makePlainCore, makeFullCore, makePlainLink, makeFullLink;

namespace {

/// Whether pd_sim_core can do without its EXTRAS, and with one pixel a clock. It does not ask the virtual
/// panel's isStraight(), or the two could share a mistake.
bool isPlain(const Link& link, bool dither) {
    return link.channels == 1 && !link.isParallel() && !link.dataMirror && link.laneOrder.empty() &&
           link.invertedLanes.empty() && link.invertedClocks == Link().invertedClocks && !link.deActiveLow &&
           !dither;
}

ModelRecipe userRecipe(const fs::path& folder, const UserSource& source, const Link& link, bool dither) {
    const int pixels = link.channels;
    std::vector<std::string> arguments = stageUserSource(source, pixels, folder);
    append(arguments, {dataFolder() / "sim/pd_sim_core.v", "-y", dataFolder() / "rtl", "-y",
                       dataFolder() / "rtl/board", "--timescale", "1ns/1ps", "-Wno-TIMESCALEMOD",
                       "-GPICTURE=2", isPlain(link, dither) ? "-GEXTRAS=0" : "-GEXTRAS=1",
                       fmt::format("-GPIXELS={}", pixels), fmt::format("-GLATENCY={}", source.latency)});
    return {.folder = folder,
            .top = "pd_sim_core",
            .arguments = arguments,
            .adapter = "#include \"core_adapter.h\"\n",
            .compilerFlags = {"-O3", "-fno-tree-vectorize"}};
}

}  // namespace

std::unique_ptr<CoreModel> patternCore(const CoreModel::Settings& ports, const Link& link, bool sequencer) {
    const bool plain = isPlain(link, ports.at("i_dither") != 0);
    CoreMaker* make =
        sequencer ? (plain ? makePlainCore : makeFullCore) : (plain ? makePlainLink : makeFullLink);
    return std::unique_ptr<CoreModel>(make(ports));
}

std::unique_ptr<CoreModel> imageCore(const CoreModel::Settings& ports) {
    return std::unique_ptr<CoreModel>(makeFullCore(ports));
}

UserCore::UserCore(const UserSource& source, const Link& link, bool dither)
    : library_(userRecipe(folder_.path(), source, link, dither)) {}

std::unique_ptr<CoreModel> UserCore::make(const CoreModel::Settings& ports) const {
    library_.workIn(folder_.path());  // initial blocks read the staged memory files
    std::unique_ptr<CoreModel> core(library_.symbol<CoreMaker>("makeModel")(ports));
    library_.workIn(".");
    return core;
}

}  // namespace paneldrive
