#pragma once

#include <fmt/core.h>

#include <string>

#include "formats/panel_file.h"

namespace paneldrive::test {

/// A panel file of 96 by 12 pixels whose power times are short, so that a netlist runs through them quickly.
inline std::string smallPanelFile(const std::string& link, int pixelClockKhz) {
    return fmt::format(R"(format = 1
name = "small"
[link]
{0}
[mode]
pixel_clock_khz = {1}
hactive = 96
hfront = 4
hsync = 6
hback = 10
vactive = 12
vfront = 1
vsync = 2
vback = 3
hsync_positive = true
vsync_positive = false
[limits]
clock_khz = {{ min = 5000, max = 45000 }}
[power]
t1_ms = {{ max = 0.1 }}
t2_ms = {{ over = 0, max = 3 }}
t5_ms = {{ min = 0.1, max = 1.2 }}
t6_ms = {{ min = 0.1, max = 1.2 }}
t3_ms = {{ over = 0, max = 1.2 }}
t4_ms = {{ min = 0.5 }}
fall_ms = 0.1
)",
                       link, pixelClockKhz);
}

inline std::string linkText(const std::string& mapping, int channels, const std::string& more = "") {
    const bool ttl = mapping.starts_with("rgb");
    return fmt::format("type = \"{}\"\nmapping = \"{}\"\nchannels = {}\nde_only = false\n{}",
                       ttl ? "ttl" : "lvds", mapping, channels,
                       ttl && more.empty() ? "latch_edge = \"falling\"" : more);
}

inline Panel smallPanel(const std::string& link, int pixelClockKhz = 20000) {
    return parsePanel(smallPanelFile(link, pixelClockKhz), "small.toml");
}

}  // namespace paneldrive::test
