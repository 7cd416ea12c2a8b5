#include "family/logic.h"

#include <algorithm>

#include "family/clock_plan.h"

namespace paneldrive {
namespace {

constexpr Net beingMade = Logic::open - 1;
constexpr int deepest = 2000;  // far beyond any logic that meets timing, and well within the stack

/// Keeps the rows of a table that `keep` accepts, in order.
template <typename Keep>
unsigned rowsOf(unsigned table, int count, Keep keep) {
    unsigned kept = 0;
    for (int row = (1 << count) - 1; row >= 0; --row) {
        if (keep(row)) kept = kept << 1 | (table >> row & 1);
    }
    return kept;
}

}  // namespace

unsigned cofactor(unsigned table, int count, int input, bool level) {
    return rowsOf(table, count, [&](int row) { return (row >> input & 1) == (level ? 1 : 0); });
}

Logic::Logic(double referenceHz, std::function<Net(const std::string&)> outside)
    : outside_(std::move(outside)), rates_{{reference, {referenceHz}}} {}

Net Logic::once(const std::string& key, const std::function<Net()>& make) {
    const auto [entry, first] = known_.try_emplace(key, beingMade);
    Net& net = entry->second;
    if (!first) return net == beingMade ? net = newNet() : net;

    if (++depth_ > deepest) throw notModelled(fmt::format("logic over {} levels deep", deepest));
    const Net made = make();
    --depth_;
    if (net == beingMade) return net = made;
    gates.push_back({net, 0b10, {made}});  // closes the loop
    return net;
}

Net Logic::lut(unsigned table, int count, const std::function<Net(int)>& input) {
    Nets inputs;
    for (int n = 0; n < count; ++n)
        inputs.push_back(cofactor(table, count, n, false) == cofactor(table, count, n, true) ? gnd
                                                                                             : input(n));
    return gate(table, inputs);
}

Net Logic::gate(unsigned table, const Nets& inputs) {
    const int count = static_cast<int>(inputs.size());
    table &= (1U << (1 << count)) - 1;
    for (int n = 0; n < count; ++n) {
        Nets rest = inputs;
        rest.erase(rest.begin() + n);
        const unsigned ifLow = cofactor(table, count, n, false);
        const unsigned ifHigh = cofactor(table, count, n, true);
        if (inputs[n] == gnd || ifLow == ifHigh) return gate(ifLow, rest);
        if (inputs[n] == vcc) return gate(ifHigh, rest);
        // Dropping the lower of two inputs that are the same leaves the rows in order.
        const auto twin = std::find(inputs.begin() + n + 1, inputs.end(), inputs[n]) - inputs.begin();
        if (twin != count)
            return gate(rowsOf(table, count, [&](int row) { return (row >> n & 1) == (row >> twin & 1); }),
                        rest);
    }
    if (count == 0) return table == 0 ? gnd : vcc;
    if (count == 1 && table == 0b10) return inputs.front();
    const auto [entry, first] = shared_.try_emplace({table, inputs}, nets_);
    if (first) gates.push_back({newNet(), static_cast<std::uint16_t>(table), inputs});
    return entry->second;
}

Net Logic::flipFlop(std::function<FlipFlop()> describe) {
    const Net output = newNet();
    undescribed_.emplace_back([this, output, describe = std::move(describe)] {
        FlipFlop made = describe();
        made.output = output;
        if (!made.asynchronous) {
            made.data = choose(made.reset, made.data, made.resetValue ? vcc : gnd);
            made.enable = either(made.enable, made.reset);
            made.reset = gnd;
        }
        flipFlops.push_back(made);
    });
    return output;
}

Net Logic::cellOutput(const std::string& key, int count, int output,
                      std::function<Instance(const Nets&)> describe) {
    Nets& outputs = cells_[key];
    if (outputs.empty()) {
        for (int n = 0; n < count; ++n) outputs.push_back(newNet());
        undescribed_.emplace_back(
            [this, &outputs, describe = std::move(describe)] { instances.push_back(describe(outputs)); });
    }
    return outputs.at(output);
}

void Logic::finish() {
    while (!undescribed_.empty()) {
        const std::function<void()> describe = std::move(undescribed_.back());
        undescribed_.pop_back();
        describe();
    }
}

void Logic::checkRate(const std::string& name, const PllSetting::Rating& rating, double inputHz) {
    const double hertz = inputHz * rating.timesInput;
    if (within(hertz, rating.range)) return;
    (rating.onlyJitter ? pllWarnings : pllFaults)
        .insert(fmt::format("{}'s {} runs at {}, outside {} to {} MHz{}", name, rating.part, megahertz(hertz),
                            rating.range.least, rating.range.most,
                            rating.onlyJitter ? ", so its jitter is not guaranteed" : ""));
}

const Logic::RunningPll& Logic::start(const std::string& name, const PllSetting& setting) {
    const auto [entry, first] = plls_.try_emplace(name, RunningPll{static_cast<int>(plls_.size())});
    RunningPll& pll = entry->second;
    if (!first) return pll;
    if (isConstant(setting.input)) {
        pllFaults.insert(name + " has no clock on its input");
        return pll;
    }
    if (!rates_.contains(setting.input)) throw notModelled("a PLL whose input comes through logic");
    const Rate input = rates_.at(setting.input);
    for (const PllSetting::Rating& rating : setting.ratings) checkRate(name, rating, input.hertz);
    pll.vcoHz = input.hertz * setting.vcoTimesInput;
    pll.running = both(setting.running, input.running);
    return pll;
}

Net Logic::pllClock(const std::string& name, const PllSetting& setting, int divide, int delayEighths) {
    if (setting.bypass == vcc) return both(setting.running, setting.input);
    return once(fmt::format("{} / {} + {}", name, divide, delayEighths), [&] {
        const RunningPll& pll = start(name, setting);
        const double hertz = pll.vcoHz / divide;
        if (hertz == 0) return gnd;
        checkRate(name, {"output", 1, setting.output}, hertz);
        if (hertz > 2e6 * setting.output.most) return gnd;  // it would take for ever to simulate

        clocks.push_back({newNet(), pll.running, pll.number, pll.vcoHz, divide, delayEighths});
        const Net output =
            both(setting.running, choose(setting.bypass, clocks.back().oscillator, setting.input));
        rates_[output] = {hertz, pll.running};
        return output;
    });
}

Net Logic::pllLock(const std::string& name, const PllSetting& setting) {
    const Net upset = either(inverse(start(name, setting).running), unlock);
    if (upset == vcc) return gnd;
    return cellOutput(name, 1, 0, [upset, clock = setting.input](const Nets& lock) {
        return Instance{"PLL_LOCK", {}, {{"CLKIN", {clock}}, {"UPSET", {upset}}, {"LOCK", lock}}};
    });
}

}  // namespace paneldrive
