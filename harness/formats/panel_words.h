#pragma once

#include <array>
#include <string_view>
#include <utility>

namespace paneldrive {

/// What a key of [limits] or [power] means, in a few words for a comment or a table.
[[nodiscard]] constexpr std::string_view meaningOf(std::string_view key) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 26> meanings{{
        {"clock_khz", "link clock"},
        {"h_total", "link clocks a line"},
        {"h_front", "link clocks from DE to HS"},
        {"h_sync", "link clocks of HS"},
        {"h_back", "link clocks from HS to DE"},
        {"h_sync_plus_back", "h_sync and h_back together"},
        {"v_total", "lines a frame"},
        {"v_front", "lines from the picture to VS"},
        {"v_sync", "lines of VS"},
        {"v_back", "lines from VS to the picture"},
        {"frame_hz", "frames a second"},
        {"duty_percent", "the clock's time high"},
        {"setup_ps", "data steady before it is taken"},
        {"hold_ps", "data steady after it is taken"},
        {"jitter_ps", "the clock, from cycle to cycle"},
        {"modulation_ps", "the period's mean change a cycle, from peak to peak"},
        {"modulation_swing_ps", "the swing from which that applies"},
        {"modulation_cycles", "the window in which the peaks are found"},
        {"t1_ms", "supply rise"},
        {"t2_ms", "supply on to signals on"},
        {"t5_ms", "signals on to backlight on"},
        {"t6_ms", "backlight off to signals off"},
        {"t3_ms", "signals off to supply off"},
        {"t4_ms", "supply off before a restart"},
        {"t7_ms", "supply fall, advice only"},
        {"fall_ms", "supply fall on this board, added to t4"},
    }};
    for (const auto& [known, meaning] : meanings) {
        if (known == key) return meaning;
    }
    return {};
}

}  // namespace paneldrive
