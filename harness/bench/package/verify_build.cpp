#include "bench/package/verify_build.h"

#include "bench/netlist/netlist_circuit.h"
#include "bench/package/package_circuit.h"
#include "bench/package/pad_checks.h"

namespace paneldrive {

Verdict verifyBuild(const BuildPlan& plan, const BuildProducts& products, const VerifyOptions& options,
                    const Announce& announce) {
    const Fpga& fpga = plan.device.fpga;
    std::optional<Package> package;
    std::optional<PackageCircuit> circuit;
    std::string obstacle = "there is no bitstream";
    try {
        if (!products.bitstream.empty()) {
            package = plan.family().unpack(products.bitstream, {fpga}, announce);
            const Tracer trace =
                package->trace ? package->trace : plan.family().routedTracer(fpga, products.routed);
            circuit = packageCircuit(plan, *package, trace, findTaps(plan, *package));
        }
    } catch (const NotModelled& error) {
        obstacle = error.what();
    } catch (const NotInstalled& error) {
        obstacle = error.what();
    }

    Verdict verdict;
    if (package && circuit) {
        verdict = {package->trace ? "bitstream" : "routed", verifyCircuit(plan, *circuit, options)};
        circuit->plls.addTo(verdict.result);
    } else {
        verdict = {"synthesised",
                   verifyCircuit(plan, netlistCircuit(plan, products.synthesised, products.folder), options)};
        verdict.result.warnings.push_back("only the synthesised netlist was simulated, because " + obstacle);
        verdict.result.notChecked.push_back(Rule::FpgaPll);
    }
    if (package) {
        checkAllPads(plan, *package).addTo(verdict.result);
    } else {
        verdict.result.notChecked.push_back(Rule::FpgaPins);
    }
    return verdict;
}

}  // namespace paneldrive
