#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "bench/faults.h"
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
    std::filesystem::path wave = {};
    std::optional<int> waveLines = 3;  ///< None: the whole run.
};

/// Throws an Error if `options` do not suit `panel`. simulate() does so too, but this is quick.
void checkOptions(const Panel& panel, const SimOptions& options);

/// Runs the RTL into the virtual panel.
[[nodiscard]] Result simulate(const Panel& panel, const SimOptions& options);

}  // namespace paneldrive
