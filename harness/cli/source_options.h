#pragma once

#include <optional>

#include "cli/command.h"
#include "spec/mode.h"
#include "toolchain/user_source.h"

namespace paneldrive {

/// The options for a user's own picture, which `sim` and `build` share.
struct SourceOptions {
    void declare(Arguments& arguments) {
        arguments.files("--source", files, "FILE.v", "Show what your own module draws");
        arguments.text("--top", top, "MODULE", "That module, where the files hold several");
        arguments.integer("--latency", latency, 0, 64,
                          "Its clocks from x to colour; by default its LATENCY, or 1");
        arguments.texts("--param", parameters, "NAME=VALUE",
                        "Set one of its parameters; WIDTH and HEIGHT are the panel's");
        for (const char* name : {"--top", "--latency", "--param"}) arguments.need(name, "--source");
    }

    /// Nothing if there is no --source.
    [[nodiscard]] std::optional<UserSource> find(Elaborator tool, const Mode& mode) const {
        if (files.empty()) return std::nullopt;
        return findUserSource(files, top, latency, tool, {parameters, mode.hactive, mode.vactive});
    }

    std::vector<std::string> files, parameters;
    std::string top;
    int latency = -1;
};

}  // namespace paneldrive
