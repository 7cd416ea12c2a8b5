#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "import/named_values.h"
#include "spec/mode.h"

namespace paneldrive::forms {

/// What a flag says. The edges are those on which the panel takes data.
// clang-format off
enum class Trait {
    HsHigh, HsLow, VsHigh, VsLow, DeLow, Rising, Falling, LikelyRising, Mirror, Interlaced, DoubleScan,
    DoubleClock, Bits5, Bits6, Bits8, Lvds, Parallel, LikelyParallel, DisplayPort, Dsi, Preferred
};

/// Holds if the name is there and, unless `mask` is 0, those bits of its value are `bits`.
struct FlagRule {
    Trait trait;
    std::string_view name;
    std::uint32_t mask = 0, bits = mask;
};
inline constexpr std::uint32_t allBits = 0xFFFFFFFF;

/// A way of writing a mode as named values.
struct NamedForm {
    std::string_view kind;
    Notation notation;
    std::array<std::string_view, modeFields.size()> names;  ///< In the order of `modeFields`.
    double clockPerKhz = 1;
    std::vector<FlagRule> flags;
    bool fromStart = false;            ///< An axis's values count from its first active pixel or line.
    std::optional<Mode> defaults;      ///< For what is left out.
    std::vector<std::string> guessed;  ///< What its flags give but cannot be trusted in, as "table.key".
    std::string_view doubt;            ///< Why not.
};

using enum Trait;

inline constexpr std::array<std::string_view, modeFields.size()> drmNames{
    "clock", "hdisplay", "hsync_start", "hsync_end", "htotal",
    "vdisplay", "vsync_start", "vsync_end", "vtotal"};
inline const std::vector<FlagRule> drmFlags{
    {HsHigh, "flags", 0x1}, {HsHigh, "DRM_MODE_FLAG_PHSYNC"},
    {HsLow, "flags", 0x2}, {HsLow, "DRM_MODE_FLAG_NHSYNC"},
    {VsHigh, "flags", 0x4}, {VsHigh, "DRM_MODE_FLAG_PVSYNC"},
    {VsLow, "flags", 0x8}, {VsLow, "DRM_MODE_FLAG_NVSYNC"},
    {Interlaced, "flags", 0x10}, {Interlaced, "DRM_MODE_FLAG_INTERLACE"},
    {DoubleScan, "flags", 0x20}, {DoubleScan, "DRM_MODE_FLAG_DBLSCAN"},
    {DoubleClock, "flags", 0x1000}, {DoubleClock, "DRM_MODE_FLAG_DBLCLK"},
    {Preferred, "mode_type", 0x8}};

/// Of a struct that points to the mode, such as Linux's panel_desc.
inline const std::vector<FlagRule> descriptionFlags{
    {Lvds, "DRM_MODE_CONNECTOR_LVDS"}, {Parallel, "DRM_MODE_CONNECTOR_DPI"},
    {DisplayPort, "DRM_MODE_CONNECTOR_eDP"}, {Dsi, "DRM_MODE_CONNECTOR_DSI"},
    {Dsi, "MIPI_DSI_MODE_VIDEO"}, {Dsi, "MIPI_DSI_FMT_RGB888"}, {Dsi, "MIPI_DSI_FMT_RGB666"},
    {Dsi, "MIPI_DSI_FMT_RGB666_PACKED"}, {Dsi, "MIPI_DSI_FMT_RGB565"},
    {Bits6, "bpc", allBits, 6}, {Bits8, "bpc", allBits, 8},
    {DeLow, "DRM_BUS_FLAG_DE_LOW"}, {Mirror, "DRM_BUS_FLAG_DATA_LSB_TO_MSB"},
    {Rising, "DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE"}, {Falling, "DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE"},
    {Rising, "DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE"}, {Falling, "DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE"},
    {Rising, "DRM_BUS_FLAG_PIXDATA_NEGEDGE"}, {Falling, "DRM_BUS_FLAG_PIXDATA_POSEDGE"}};

/// A panel_desc's delays, and the power times of which they are the least.
inline constexpr std::array<std::array<std::string_view, 2>, 4> descriptionDelays{
    {{"prepare", "t2_ms"}, {"enable", "t5_ms"}, {"disable", "t6_ms"}, {"unprepare", "t4_ms"}}};

inline const std::vector<NamedForm> namedForms{
    {.kind = "a kernel log", .notation = Notation::KernelLog, .names = drmNames, .flags = drmFlags,
     .fromStart = true},
    {.kind = "a drm_display_mode", .notation = Notation::Struct, .names = drmNames, .flags = drmFlags,
     .fromStart = true},
    {.kind = "a display_timing", .notation = Notation::Struct,
     .names = {"pixelclock", "hactive", "hfront_porch", "hsync_len", "hback_porch",
               "vactive", "vfront_porch", "vsync_len", "vback_porch"},
     .clockPerKhz = 1000,
     .flags = {{HsLow, "flags", 0x1}, {HsLow, "DISPLAY_FLAGS_HSYNC_LOW"},
               {HsHigh, "flags", 0x2}, {HsHigh, "DISPLAY_FLAGS_HSYNC_HIGH"},
               {VsLow, "flags", 0x4}, {VsLow, "DISPLAY_FLAGS_VSYNC_LOW"},
               {VsHigh, "flags", 0x8}, {VsHigh, "DISPLAY_FLAGS_VSYNC_HIGH"},
               {DeLow, "flags", 0x10}, {DeLow, "DISPLAY_FLAGS_DE_LOW"},
               {Falling, "flags", 0x40}, {Falling, "DISPLAY_FLAGS_PIXDATA_POSEDGE"},  // the edge that drives
               {Rising, "flags", 0x80}, {Rising, "DISPLAY_FLAGS_PIXDATA_NEGEDGE"},
               {Interlaced, "flags", 0x100}, {Interlaced, "DISPLAY_FLAGS_INTERLACED"},
               {DoubleScan, "flags", 0x200}, {DoubleScan, "DISPLAY_FLAGS_DOUBLESCAN"},
               {DoubleClock, "flags", 0x400}, {DoubleClock, "DISPLAY_FLAGS_DOUBLECLK"}}},
    // Its low-level driver samples on the edge that pclk_active_neg names, but its header says "clocked out".
    {.kind = "ESP-IDF's RGB timing", .notation = Notation::Struct,
     .names = {"pclk_hz", "h_res", "hsync_front_porch", "hsync_pulse_width", "hsync_back_porch",
               "v_res", "vsync_front_porch", "vsync_pulse_width", "vsync_back_porch"},
     .clockPerKhz = 1000,
     .flags = {{Parallel, "pclk_hz"}, {Parallel, "h_res"}, {DeLow, "de_idle_high", 1},
               {HsHigh, "hsync_idle_low", 1}, {HsLow, "hsync_idle_low", 1, 0},
               {VsHigh, "vsync_idle_low", 1}, {VsLow, "vsync_idle_low", 1, 0},
               {Falling, "pclk_active_neg", 1}, {LikelyRising, "pclk_hz"},
               {Bits5, "data_width", allBits, 16}, {Bits6, "data_width", allBits, 18},
               {Bits8, "data_width", allBits, 24}},
     .guessed = {"link.latch_edge"}},
    {.kind = "edid-decode's text", .notation = Notation::DecodedEdid,
     .names = {"MHz", "width", "Hfront", "Hsync", "Hback", "height", "Vfront", "Vsync", "Vback"},
     .clockPerKhz = 0.001,
     .flags = {{HsHigh, "Hpol", 1}, {HsLow, "Hpol", 1, 0}, {VsHigh, "Vpol", 1}, {VsLow, "Vpol", 1, 0},
               {Interlaced, "interlaced"}, {Preferred, "first"}, {DisplayPort, "DisplayPort"}}},
    {.kind = "a Raspberry Pi's timings", .notation = Notation::PiTimings,
     .names = {"pixel_freq", "h_active_pixels", "h_front_porch", "h_sync_pulse", "h_back_porch",
               "v_active_lines", "v_front_porch", "v_sync_pulse", "v_back_porch"},
     .clockPerKhz = 1000,
     .flags = {{LikelyParallel, "dpi_timings"}, {LikelyParallel, "enable_dpi_lcd", 1},
               {Preferred, "dpi_timings"}, {Interlaced, "interlace", 1},
               {Rising, "dpi_output_format", 0x200}, {Falling, "dpi_output_format", 0x200, 0},
               {Bits5, "dpi_output_format", 0xF, 2}, {Bits5, "dpi_output_format", 0xF, 3},
               {Bits5, "dpi_output_format", 0xF, 4}, {Bits6, "dpi_output_format", 0xF, 5},
               {Bits6, "dpi_output_format", 0xF, 6}, {Bits8, "dpi_output_format", 0xF, 7}},
     .doubt = "a Raspberry Pi's polarities only invert its firmware's own, so those of HS, VS and DE are "
              "assumed"},
    {.kind = "a Raspberry Pi's overlay", .notation = Notation::PiOverlay,
     .names = {"clock-frequency", "hactive", "hfp", "hsync", "hbp", "vactive", "vfp", "vsync", "vbp"},
     .clockPerKhz = 1000,
     .flags = {{Parallel, "vc4-kms-dpi-generic"}, {Preferred, "vc4-kms-dpi-generic"},
               {HsLow, "hsync-invert"}, {VsLow, "vsync-invert"}, {DeLow, "de-invert"},
               {Rising, "pixclk-invert"}, {Interlaced, "interlaced"},
               {Bits5, "rgb565"}, {Bits5, "rgb565-padhi"}, {Bits8, "rgb888"}, {Bits8, "bgr888"},
               {Bits6, "rgb666-padhi"}, {Bits6, "bgr666"}, {Bits6, "bgr666-padhi"}},
     .defaults = Mode{29500, 800, 24, 72, 96, 480, 3, 10, 7, true, true}},
    {.kind = "U-Boot's mode string", .notation = Notation::UBoot,
     .names = {"pclk_khz", "x", "ri", "hs", "le", "y", "lo", "vs", "up"},
     .flags = {{HsHigh, "sync", 1}, {HsLow, "sync", 1, 0}, {VsHigh, "sync", 2}, {VsLow, "sync", 2, 0},
               {Interlaced, "vmode", 1}, {DoubleScan, "vmode", 2},
               {Bits6, "depth", allBits, 18}, {Bits8, "depth", allBits, 24},
               {LikelyParallel, "CONFIG_VIDEO_LCD_MODE"}, {Lvds, "CONFIG_VIDEO_LCD_PANEL_LVDS", 1}},
     .guessed = {"mode.hsync_positive", "mode.vsync_positive"},
     .doubt = "the polarities are assumed: on an Allwinner chip, the pins may have the opposite of what "
              "sync says"}};

/// A form that is recognised and not read, since its meaning varies or its clock is elsewhere.
struct UnreadForm {
    std::string_view kind;
    std::array<std::string_view, 2> signs;                     ///< The text has both.
    std::array<std::string_view, modeFields.size()> formulas;  ///< In the order of `modeFields`.
};

inline constexpr std::array<UnreadForm, 4> unreadForms{{
    {"Allwinner's lcd_ settings", {"lcd_ht", "lcd_hbp"},
     {"lcd_dclk_freq * 1000", "lcd_x", "lcd_ht - lcd_x - lcd_hbp", "lcd_hspw or lcd_hv_hspw, and at least 1",
      "lcd_hbp - hsync", "lcd_y", "lcd_vt - lcd_y - lcd_vbp; on an A10, A13 or A20, halve lcd_vt first",
      "lcd_vspw or lcd_hv_vspw, and at least 1", "lcd_vbp - vsync"}},
    {"an STM32's LTDC settings", {"AccumulatedHBP", "TotalWidth"},
     {"the LTDC's clock, from the settings of its PLL", "AccumulatedActiveW - AccumulatedHBP",
      "TotalWidth - AccumulatedActiveW", "HorizontalSync + 1", "AccumulatedHBP - HorizontalSync",
      "AccumulatedActiveH - AccumulatedVBP", "TotalHeigh - AccumulatedActiveH", "VerticalSync + 1",
      "AccumulatedVBP - VerticalSync"}},
    {"fbset's geometry and timings", {"geometry", "endmode"},
     {"1000000000 / the 1st of timings", "the 1st of geometry", "the 3rd of timings", "the 6th of timings",
      "the 2nd of timings", "the 2nd of geometry", "the 5th of timings", "the 7th of timings",
      "the 4th of timings"}},
    {"an old edid-decode's text", {"Detailed mode", "Clock"},
     {"Clock * 1000", "the 1st of the row below Clock", "its 2nd - its 1st", "its 3rd - its 2nd",
      "its 4th - its 3rd", "the 1st of the next row", "its 2nd - its 1st", "its 3rd - its 2nd",
      "its 4th - its 3rd"}}}};
// clang-format on

}  // namespace paneldrive::forms
