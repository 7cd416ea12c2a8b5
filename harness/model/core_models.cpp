#include "model/core_models.h"

#include <fmt/core.h>

#include <stdexcept>

#include "base/paths.h"

namespace paneldrive {

// Defined by sim/core_adapter.h, in each model's own library.
using CoreMaker = CoreModel*(CoreModel::Settings&);
extern "C" CoreMaker makePlainCore, makeFullCore, makePlainLink, makeFullLink, makePixelPort;

namespace {

struct UnreadSettings final : CoreModel::Settings {
    std::uint32_t take(const char* name) override {
        const auto port = ports.extract(name);
        if (!port) throw std::logic_error(fmt::format("pd_sim_core has no value for {}", name));
        return port.mapped();
    }

    PortValues ports;
};

std::unique_ptr<CoreModel> makeCore(CoreMaker* maker, const PortValues& ports) {
    UnreadSettings unread;
    unread.ports = ports;
    std::unique_ptr<CoreModel> core(maker(unread));
    if (unread.ports.empty()) return core;
    throw std::logic_error("pd_sim_core does not read " + unread.ports.begin()->first);
}

ModelRecipe userRecipe(const fs::path& folder, std::vector<std::string> arguments, int pixels, int latency) {
    arguments.insert(arguments.end(),
                     {dataFolder() / "sim/pd_sim_core.v", "-y", dataFolder() / "rtl", "--timescale",
                      "1ns/1ps", "-Wno-TIMESCALEMOD", "-GPICTURE=2", fmt::format("-GPIXELS={}", pixels),
                      fmt::format("-GLATENCY={}", latency)});
    return {.folder = folder,
            .top = "pd_sim_core",
            .arguments = arguments,
            .adapter = "#include \"core_adapter.h\"\n",
            .compilerFlags = {"-O2", "-fno-tree-vectorize"}};
}

}  // namespace

std::unique_ptr<CoreModel> patternCore(const PortValues& ports, const Link& link, bool sequencer) {
    const bool plain = link.channels == 1 && !link.isParallel() && ports.at("i_dither") == 0;
    if (sequencer) return makeCore(plain ? makePlainCore : makeFullCore, ports);
    return makeCore(plain ? makePlainLink : makeFullLink, ports);
}

std::unique_ptr<CoreModel> imageCore(const PortValues& ports) { return makeCore(makePixelPort, ports); }

UserCore::UserCore(const Stage& stage, int pixels, int latency)
    : library_(userRecipe(folder_.path(), stage(folder_.path()), pixels, latency)) {}

std::unique_ptr<CoreModel> UserCore::make(const PortValues& ports) const {
    return makeCore(library_.symbol<CoreMaker>("makeModel"), ports);
}

}  // namespace paneldrive
