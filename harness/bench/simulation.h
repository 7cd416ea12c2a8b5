#pragma once

#include <filesystem>
#include <future>
#include <memory>
#include <optional>

#include "bench/ddc/edid_read.h"
#include "bench/faults.h"
#include "model/core_models.h"
#include "picture/picture.h"
#include "spec/panel.h"
#include "toolchain/user_source.h"
#include "vpanel/result.h"

namespace paneldrive {

struct SimOptions {
    int pattern = 0;
    std::shared_ptr<const Image> image = {};  ///< Shown in place of the pattern; of any size.
    std::optional<UserSource> source = {};    ///< Or this is, and `image` is what it should draw.
    bool dither = false;
    int frames = 2;
    std::optional<Mode> mode = {};  ///< In place of the panel's own.
    bool wordLevel = false;
    bool powerCycle = false;
    std::optional<Fault> fault = {};
    std::optional<int> waveLines = 3;  ///< None: the whole run.
};

/// The RTL and the virtual panel. All runs, of copies too, share one EDID read and one compile of a source.
class Simulation {
public:
    /// Throws an Error if `options` do not suit `panel`. It is quick: what is shared waits for the first run.
    Simulation(const Panel& panel, const SimOptions& options);

    [[nodiscard]] const Panel& panel() const { return panel_; }
    /// `corner` is a mode from cornersOf(). A `wave` needs the pin level.
    [[nodiscard]] Result run(const std::optional<Mode>& corner = {},
                             const std::filesystem::path& wave = {}) const;

private:
    [[nodiscard]] std::unique_ptr<CoreModel> makeCore(const Panel& driven, bool sequencer) const;
    void addSharedFindings(Result& result) const;

    Panel panel_;
    SimOptions options_;
    std::optional<FaultInjector> injector_;
    std::string imageWarning_;
    std::shared_future<EdidRead> edid_;
    std::shared_future<std::unique_ptr<UserCore>> userCore_;
};

}  // namespace paneldrive
