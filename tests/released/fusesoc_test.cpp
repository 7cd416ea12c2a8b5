#include "released/workspace.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

/// Has FuseSoC gather a target's files, and returns all of its Verilog.
std::string gathered(const Workspace& work, const std::string& arguments) {
    fs::remove_all(work / "build");
    succeed(
        {wordsIn("fusesoc --config fusesoc.conf --cores-root cores run --setup " + arguments), work.path()});
    std::string verilog;
    for (const auto& entry : fs::recursive_directory_iterator(work / "build")) {
        if (entry.path().extension() == ".v") verilog += peekFile(entry.path());
    }
    return verilog;
}

TEST_CASE("The FuseSoC cores keep their names, targets and flags") {
    const Workspace work;
    work.write("fusesoc.conf", "[main]\ncache_root = cache\n");
    work.exits(0, "export lvds.toml -o cores/lcd");
    // A copy, so that FuseSoC finds no other core, such as an export in a build folder.
    for (const std::string& part : wordsIn("paneldrive.core rtl sim tests"))
        fs::copy(sourceFolder() / part, work / "cores" / part, fs::copy_options::recursive);
    work.write("cores/user.core", R"(CAPI=2:
name: "::user:0"
filesets:
  rtl: {depend: [">=::paneldrive:0.1.0", "::paneldrive_top"]}
targets:
  default: {filesets: [rtl], toplevel: pd_core, default_tool: icarus}
)");
    const auto has = [](const std::string& verilog, const std::string& text) {
        return verilog.find(text) != std::string::npos;
    };
    CHECK(has(gathered(work, "--target lint paneldrive"), "module pd_core"));
    CHECK(has(gathered(work, "--target sim paneldrive"), "PASS"));
    CHECK(has(gathered(work, "--target lint paneldrive_top"), "module paneldrive_top"));

    for (const bool ecp5 : {true, false}) {
        const std::string verilog =
            gathered(work, ecp5 ? "--flag paneldrive_ecp5 user" : "--flag paneldrive_ice40 user");
        CAPTURE(ecp5);
        CHECK(has(verilog, "EHXPLLL") == ecp5);
        CHECK(has(verilog, "SB_PLL40_CORE") == !ecp5);
        for (const std::string& name :
             wordsIn("pd_core pd_link pd_pattern pd_axis_in pd_edid_rom paneldrive_top")) {
            CAPTURE(name);
            CHECK(has(verilog, "module " + name));
        }
    }
}

}  // namespace
}  // namespace paneldrive::test
