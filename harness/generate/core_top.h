#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "family/family.h"
#include "generate/verilog_text.h"
#include "spec/panel.h"

namespace paneldrive {

enum class PixelInput { Xy, Stream, Video, Memory };
enum class SocBus { None, Wishbone, AxiLite };

/// The link clocks that pd_pattern takes.
inline constexpr int patternLatency = 5;

/// The core, set up for one panel: what `export` writes, and what a board's top holds.
struct CoreTop {
    std::string name;  ///< Of its module.
    Panel panel;
    const Family* phy = nullptr;  ///< Null for none.
    ClockPlan clocks;             ///< Without a PHY, only the reference and the link clock.
    PixelInput input = PixelInput::Xy;
    bool dither = false;
    bool pwm = false;
    SocBus bus = SocBus::None;  ///< Of the registers, which need `pwm`, and of the memory reader.
    std::uint32_t base = 0;     ///< The frame buffer's address after a reset.
    bool exported = false;      ///< It has the parameter SIM_SHORT_WAITS.
};

[[nodiscard]] std::vector<Port> portsOf(const CoreTop& core);

[[nodiscard]] std::string coreTopVerilog(const CoreTop& core);

/// What the data sheets leave unguaranteed about its PHY's clocks.
[[nodiscard]] std::vector<std::string> phyCaveats(const CoreTop& core);

}  // namespace paneldrive
