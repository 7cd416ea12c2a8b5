#pragma once

#include <filesystem>
#include <future>
#include <memory>
#include <optional>

#include "bench/ddc/edid_read.h"
#include "bench/faults.h"
#include "bench/key_script.h"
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
    KeyScript keys = {};
    bool dither = false;
    int frames = 2;                 ///< 0 is no limit, for a live run.
    std::optional<Mode> mode = {};  ///< In place of the panel's own.
    bool wordLevel = false;
    bool powerCycle = false;
    std::optional<Fault> fault = {};
    std::optional<int> waveLines = 3;  ///< None: the whole run.
};

/// What may differ between the runs of one simulation.
struct RunOptions {
    std::optional<Mode> corner = {};  ///< A mode from cornersOf().
    std::filesystem::path wave = {};  ///< It needs the pin level.
    FrameSink onFrame = {};           ///< It is called on another thread.
};

/// The RTL and the virtual panel. All runs, of copies too, share one EDID read and one compile of a source.
class Simulation {
public:
    /// Throws an Error if `options` do not suit `panel`. It is quick: what is shared waits for the first run.
    Simulation(const Panel& panel, const SimOptions& options);

    [[nodiscard]] const Panel& panel() const { return panel_; }
    [[nodiscard]] const SimOptions& options() const { return options_; }
    /// The panel with the mode that is sent to it.
    [[nodiscard]] Panel driven(const std::optional<Mode>& corner = {}) const;
    /// Compiles a source now. Throws an Error if it cannot.
    void compile() const;
    [[nodiscard]] Result run(const RunOptions& options = {}) const;

    // What a Run is made of.
    [[nodiscard]] const std::optional<FaultInjector>& injector() const { return injector_; }
    [[nodiscard]] std::unique_ptr<CoreModel> makeCore(Panel driven, bool sequencer) const;
    [[nodiscard]] Result withSharedFindings(Result result) const;

private:
    Panel panel_;
    SimOptions options_;
    std::optional<FaultInjector> injector_;
    std::string imageWarning_;
    std::shared_future<EdidRead> edid_;
    std::shared_future<std::unique_ptr<UserCore>> userCore_;
};

}  // namespace paneldrive
