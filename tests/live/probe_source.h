#pragma once

#include <chrono>
#include <thread>

#include "flow/small_panel.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {

/// Each pixel tells its frame's keys in red, its frame's number in green, and BLUE plus its x in blue.
inline constexpr std::string_view probeSource = R"(
module probe (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, i_keys, output reg [23:0] o_rgb);
    parameter [7:0] BLUE = 0;
    always @(posedge clk) o_rgb <= {i_keys, i_frame, BLUE + i_x[7:0]};
endmodule
)";

/// A folder with probe.v, and with small.toml, a panel of 96x12 at 50 frames a second.
struct ProbeFolder : ScratchFolder {
    explicit ProbeFolder(const std::string& link = linkText("vesa-24", 1)) {
        writeFile(*this / "probe.v", probeSource);
        const std::string tall = replaced(smallPanelFile(link, 5800), "vback = 3", "vback = 985");
        writeFile(*this / "small.toml", replaced(tall, "min = 5000", "min = 2000"));
    }

    void edit(std::string_view from, std::string_view to) const {
        writeFile(*this / "probe.v", replaced(std::string(probeSource), from, to));
    }
};

/// Waits for another thread or program. The limit only ends a test that has failed.
inline bool eventually(const std::function<bool()>& done) {
    const auto end = std::chrono::steady_clock::now() + std::chrono::minutes(2);
    while (!done()) {
        if (std::chrono::steady_clock::now() > end) return false;
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    return true;
}

}  // namespace paneldrive::test
