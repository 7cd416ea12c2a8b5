#include <fmt/core.h>

#include <array>

#include "base/files.h"
#include "base/paths.h"
#include "base/text.h"
#include "cli/command.h"

namespace paneldrive {
namespace {

/// In the build tree, the library lies beside share/.
fs::path libraryFolder() {
    const fs::path prefix = dataFolder().parent_path().parent_path();
    for (const fs::path& folder : {prefix, prefix / PD_LIBDIR}) {
        if (fs::exists(folder / "paneldrive.vpi")) return folder;
    }
    throw Error("cannot find paneldrive.vpi in {}: install the whole package", (prefix / PD_LIBDIR).string());
}

/// `$(paneldrive flags)` splits its words and expands them, and no quoting can stop it.
std::string plainWord(const fs::path& path) {
    if (path.string().find_first_of(" \t\n*?[,'\"\\$;&|<>()`#") == std::string::npos) return path;
    throw Error(
        "{}: a shell would not pass this path on as one word: install paneldrive in a folder with a plainer "
        "name",
        oneLine(path.string()));
}

class Flags : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.text("tool", tool_, "TOOL", "iverilog, vvp or verilator");
        arguments.require("tool");
    }

    int run() override {
        const std::size_t tool = indexOfName("tool", tool_, {"iverilog", "vvp", "verilator"});
        const std::string modules = plainWord(dataFolder() / "sim/panel");
        const std::string library = plainWord(libraryFolder());
        const std::array flags{
            fmt::format("-y {}", modules), fmt::format("-M {} -m paneldrive", library),
            fmt::format(
                "-v {0}/open_ports.vlt -y {0} -LDFLAGS {1}/libpaneldrive.so.0 -LDFLAGS -Wl,-rpath,{1}",
                modules, library)};
        fmt::print("{}\n", flags.at(tool));
        return exitPassed;
    }

private:
    std::string tool_;
};

const Registration<Flags> flagsRegistration(
    75, "flags", "Print the options that give a simulator pd_lvds_panel and pd_ttl_panel");

}  // namespace
}  // namespace paneldrive
