#pragma once

#include <fmt/core.h>

#include <string>

#include "base/files.h"
#include "support/program.h"

namespace paneldrive::test {

/// A timing node's properties, a line each.
inline std::string timing(int hactive = 1024) {
    return fmt::format(
        "clock-frequency = <65000000>;\nhactive = <{}>;\nhfront-porch = <24>;\nhsync-len = <136>;\n"
        "hback-porch = <160>;\nvactive = <768>;\nvfront-porch = <3>;\nvsync-len = <6>;\nvback-porch = "
        "<29>;\n",
        hactive);
}

inline std::string node(const std::string& name, const std::string& body) {
    return name + " {\n" + body + "};\n";
}

inline std::string panelNode(const std::string& properties) {
    return node("panel", properties + node("panel-timing", timing()));
}

/// What dtc makes of a source once it has compiled it: hexadecimal cells, and phandles for labels.
inline std::string compiled(const std::string& source) {
    const ScratchFolder folder;
    writeFile(folder / "in.dts", source);
    succeed({{"dtc", "-O", "dtb", "-o", folder / "out.dtb", folder / "in.dts"}});
    return succeed({{"dtc", "-I", "dtb", "-O", "dts", folder / "out.dtb"}}).output;
}

}  // namespace paneldrive::test
