#pragma once

#include <array>
#include <string_view>

namespace paneldrive {

enum class Family { Ecp5, Ice40 };

[[nodiscard]] constexpr std::string_view nameOf(Family family) {
    return family == Family::Ecp5 ? "ecp5" : "ice40";
}

struct Part {
    std::string_view name;
    Family family = Family::Ecp5;
    std::string_view nextpnrFlag;
    int plls = 2;
};

inline constexpr std::array<Part, 13> parts{{
    {"LFE5U-12F", Family::Ecp5, "--12k"},
    {"LFE5U-25F", Family::Ecp5, "--25k"},
    {"LFE5U-45F", Family::Ecp5, "--45k", 4},
    {"LFE5U-85F", Family::Ecp5, "--85k", 4},
    {"LFE5UM-25F", Family::Ecp5, "--um-25k"},
    {"LFE5UM-45F", Family::Ecp5, "--um-45k", 4},
    {"LFE5UM-85F", Family::Ecp5, "--um-85k", 4},
    {"LFE5UM5G-25F", Family::Ecp5, "--um5g-25k"},
    {"LFE5UM5G-45F", Family::Ecp5, "--um5g-45k", 4},
    {"LFE5UM5G-85F", Family::Ecp5, "--um5g-85k", 4},
    {"iCE40HX1K", Family::Ice40, "--hx1k", 1},
    {"iCE40HX4K", Family::Ice40, "--hx4k"},
    {"iCE40HX8K", Family::Ice40, "--hx8k"},
}};

inline constexpr int slowestGrade = 6;
inline constexpr int fastestGrade = 8;

struct Fpga {
    Part part;
    int speed = fastestGrade;  ///< An ECP5's speed grade.

    /// The data sheets' highest rate for one LVDS lane, in bits a second.
    [[nodiscard]] constexpr double maxLaneRate() const {
        if (part.family == Family::Ice40) return 2 * 250e6;  // a bit on each edge of the fastest output
        return speed == 6 ? 525e6 : speed == 7 ? 620e6 : 756e6;
    }
    /// The highest clock on a 3.3 V output.
    [[nodiscard]] constexpr double maxTtlHz() const { return part.family == Family::Ice40 ? 250e6 : 150e6; }
};

}  // namespace paneldrive
