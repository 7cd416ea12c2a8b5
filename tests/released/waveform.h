#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace paneldrive::test {

/// A signal of someone else's transmitter, as a function of time in steps.
struct Trace {
    std::string name;
    int width = 1;
    std::function<std::uint64_t(int step)> at;
};

inline constexpr int stepsPerClock = 14;

// Each sends `bars` in the small panels' mode, for a whole frame and a part of the next.

/// lvds_clk and lvds_data, in jeida-18.
[[nodiscard]] std::vector<Trace> lvdsTraces(int channels);
/// ttl_clk, ttl_de, ttl_hs, ttl_vs and ttl_data, in rgb666, launched by the rising edge.
[[nodiscard]] std::vector<Trace> rgbTraces();

[[nodiscard]] std::string vcdOf(const std::vector<Trace>& traces, int channels = 1);

}  // namespace paneldrive::test
