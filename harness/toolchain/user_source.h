#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "toolchain/elaboration.h"

namespace paneldrive {

/// A user's own module on the x/y pixel input. Its ports are clk, rst, i_x[11:0], i_y[11:0],
/// i_frame[7:0], o_rgb[23:0] and perhaps i_keys[7:0]; at two pixels a clock there are two of it.
struct UserSource {
    std::vector<std::filesystem::path> files;  ///< Absolute.
    std::string top;
    int latency = 1;  ///< Clocks from i_x to o_rgb.
    bool takesKeys = false;
    ParameterValues parameters = {};
};

/// Has `tool` elaborate the files, and checks the top's ports. The top is `top` if given, else the one
/// module that no other uses. With a negative `latency`, takes the top's LATENCY, or 1 if it has none.
/// What yosys finds is refused if Verilator is installed, and finds another top or latency.
[[nodiscard]] UserSource findUserSource(const std::vector<std::string>& files, const std::string& top,
                                        int latency, Elaborator tool = Elaborator::Verilator,
                                        const SourceParameters& parameters = {});

/// The source's files, and those that they name in quotes, which need not exist yet. None is one that the
/// design itself may write.
[[nodiscard]] std::vector<std::filesystem::path> filesOf(const UserSource& source);

/// Copies the sources, and every file beside them that they name in quotes (memory files, includes),
/// into `folder`, and writes the module pd_user_picture there. Tools then run in that folder.
/// Returns the Verilog files' new names, which are safe in any script.
///
/// pd_user_picture has the ports clk, rst, i_x, i_y, i_frame, i_keys, o_rgb0 and o_rgb1.
std::vector<std::string> stageUserSource(const UserSource& source, int pixels,
                                         const std::filesystem::path& folder);

/// The module pd_user_picture, which stageUserSource() puts around the source.
[[nodiscard]] std::string userSourceWrapper(const UserSource& source, int pixels);

}  // namespace paneldrive
