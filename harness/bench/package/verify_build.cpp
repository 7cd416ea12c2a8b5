#include "bench/package/verify_build.h"

#include "bench/netlist/netlist_circuit.h"
#include "bench/package/package_circuit.h"
#include "bench/package/pad_checks.h"

namespace paneldrive {

namespace {

/// The balls that a plan uses, with nothing known of them.
Package plannedPackage(const BuildPlan& plan) {
    Package package{plan.device.fpga};
    for (const PackagePin& pin : plan.design().pins) package.pads[pin.ball].pull = pin.pull;
    return package;
}

}  // namespace

Verdict verifyBuild(const BuildPlan& plan, const BuildProducts& products, const VerifyOptions& options,
                    const Announce& announce) {
    std::optional<Package> unpacked;
    std::string obstacle = "there is no bitstream";
    try {
        if (!products.bitstream.empty())
            unpacked = plan.family().unpack(products.bitstream, {plan.device.fpga}, announce);
    } catch (const NotInstalled& error) {
        obstacle = error.what();
    }
    const std::string unread = "the pins were not read back, because " + obstacle;

    const Package package = unpacked ? *unpacked : plannedPackage(plan);
    const Tracer trace =
        package.trace ? package.trace : plan.family().routedTracer(plan.device.fpga, products.routed);
    std::optional<PackageCircuit> circuit;
    try {
        if (trace) circuit = packageCircuit(plan, package, trace, findTaps(plan, package));
    } catch (const NotModelled& error) {
        obstacle = error.what();
    }

    Verdict verdict;
    Result& result = verdict.result;
    if (circuit) {
        verdict = {package.trace ? "bitstream" : "routed", verifyCircuit(plan, *circuit, options)};
        circuit->plls.addTo(result);
    } else {
        verdict = {"synthesised",
                   verifyCircuit(plan, netlistCircuit(plan, products.synthesised, products.folder), options)};
        result.warnings.push_back("only the synthesised netlist was simulated, because " + obstacle);
        result.notChecked.push_back(Rule::FpgaPll);
    }
    if (unpacked) {
        checkAllPads(plan, package).addTo(result);
    } else {
        result.notChecked.push_back(Rule::FpgaPins);
        if (circuit) result.warnings.push_back(unread);
    }
    return verdict;
}

}  // namespace paneldrive
