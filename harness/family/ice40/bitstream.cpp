#include "family/ice40/bitstream.h"

#include <algorithm>
#include <memory>

#include "base/text.h"
#include "family/ice40/fabric.h"
#include "toolchain/tools.h"

namespace paneldrive::icestorm {
namespace {

/// An HX4K is an HX8K's die in other packages.
bool isFourK(const Fpga& fpga) { return fpga.part.name.ends_with("4K"); }

std::string dieIn(const Fpga& fpga) {
    return isFourK(fpga) ? "8k" : lowerCase(fpga.part.name.substr(fpga.part.name.size() - 2));
}

fs::path findDatabase(const fs::path& program, const std::string& die) {
    const fs::path share = fs::canonical(program).parent_path().parent_path() / "share";
    for (const fs::path& folder : {share / "fpga-icestorm/chipdb", share / "icebox"}) {
        if (fs::path file = folder / ("chipdb-" + die + ".txt"); fs::exists(file)) return file;
    }
    throw NotInstalled(
        "IceStorm's chipdb-{}.txt is not in {}: install the Debian package fpga-icestorm-chipdb", die,
        share.string());
}

}  // namespace

bool isBitstream(std::string_view start) {
    const std::size_t preamble = start.find("\x7E\xAA\x99\x7E");  // a comment may come first
    return preamble == 0 || (preamble != std::string_view::npos && start.starts_with('\xFF'));
}

Package unpack(const std::string& bitstream, const std::vector<Fpga>& fpgas) {
    const std::optional<fs::path> program = findProgram("iceunpack");
    if (!program) throw NotInstalled("iceunpack is not on PATH: install the Debian package fpga-icestorm");
    const ScratchFolder work;
    writeFile(work / "design.bin", bitstream);
    const Finished finished = run({{"iceunpack", "design.bin", "design.asc"}, work.path()});
    if (finished.status != 0)
        throw Error("it is damaged or cut short: iceunpack says \"{}\"",
                    oneLine(trimmed(finished.errors).substr(0, 200)));

    const std::string text = peekFile(work / "design.asc", std::size_t{1} << 26);
    const std::string die = dieOf(text);
    const auto fpga = std::ranges::find(fpgas, die, dieIn);
    if (fpga == fpgas.end()) throw otherDevice("iCE40 " + upperCase(die), fpgas);
    const auto chip = std::make_shared<const Chip>(
        findDatabase(*program, die), lowerCase(fpga->package) + (isFourK(*fpga) ? ":4k" : ""), text);
    return {*fpga, padsOf(*chip), tracerOf<Fabric>(chip)};
}

}  // namespace paneldrive::icestorm
