#include "generate/pixel_binding.h"

#include <fmt/core.h>

#include "base/lists.h"

namespace paneldrive {

std::vector<Port> pixelPorts(const CoreTop& core) {
    using enum Port::Direction;
    if (core.input == PixelInput::Memory) return {};
    const int pixels = core.panel.link.channels;
    if (core.input == PixelInput::Stream) {
        return {{Out, "o_fault", 0, "on clk_link: high from a fault until a frame starts well"},
                {In, "clk_stream"},
                {In, "rst_stream", 0, "synchronous, active high"},
                {In, "s_axis_tdata", 24 * pixels, "{R, G, B}, the first pixel in the low bits"},
                {In, "s_axis_tvalid"},
                {Out, "s_axis_tready"},
                {In, "s_axis_tuser", 0, "starts a frame"},
                {In, "s_axis_tlast", 0, "ends a line"}};
    }
    std::vector<Port> ports{
        {In, "i_de", 0, "high during the picture"},
        {In, "i_hs", 0, "in the panel's polarity"},
        {In, "i_vs", 0, core.panel.link.syncOnly ? "change it with the leading edge of i_hs" : ""}};
    if (core.input == PixelInput::Xy) {
        ports = {{Out, "o_x", 12},
                 {Out, "o_y", 12},
                 {Out, "o_frame", 8, "steps in vertical blanking"},
                 {Out, "o_active", 0, "o_x and o_y name a pixel"}};
    }
    ports.push_back({In, "i_rgb0", 24, "{R, G, B}"});
    if (pixels == 2) ports.push_back({In, "i_rgb1", 24, "the pixel to its right"});
    return ports;
}

std::vector<Parameter> pixelParameters(const CoreTop& core) {
    switch (core.input) {
        case PixelInput::Xy:
            return {{"integer LATENCY = 1", "link clocks from o_x and o_y to the colour; may be 0"}};
        case PixelInput::Stream:
            return {{"integer DEPTH = 512", "transfers that the FIFO holds: a power of two"},
                    {"[23:0]  FILL = 24'h000000", "shown in place of a stream that is late or out of step"}};
        case PixelInput::Memory:
            return {{"integer BURST = 64", "the most words in a burst: a power of two, from 4 to 256"},
                    {fmt::format("integer DEPTH = 1 << $clog2({} + 2 * BURST)",
                                 (core.panel.mode.hactive + 1) / 2),
                     "words that are read ahead: this, or a higher power of two"}};
        default: return {};
    }
}

std::string pixelBinding(const CoreTop& core) {
    if (core.input == PixelInput::Xy || core.input == PixelInput::Video) return "";
    const std::string wires =
        "    wire [11:0] o_x, o_y;\n"
        "    wire [7:0]  o_frame;\n"
        "    wire [7:0]  unused_frame = o_frame;\n"
        "    wire        o_active;\n"
        "    wire [23:0] i_rgb0, i_rgb1;\n";
    if (core.input == PixelInput::Memory) return wires + "    wire        o_fault;\n";

    Bindings ports = sizeBindings(core.panel.mode);
    append(ports, {{"rst_link", "link_rst"},
                   {"i_fill", "FILL"},
                   {"i_x", "o_x"},
                   {"i_y", "o_y"},
                   {"i_active", "o_active"},
                   {"o_rgb0", "i_rgb0"},
                   {"o_rgb1", "i_rgb1"}});
    connectAlike(ports, {"clk_link", "o_fault", "clk_stream", "rst_stream", "s_axis_tdata", "s_axis_tvalid",
                         "s_axis_tready", "s_axis_tuser", "s_axis_tlast"});
    return wires +
           instanceText("pd_axis_in", "u_stream",
                        {{"PIXELS", std::to_string(core.panel.link.channels)}, {"DEPTH", "DEPTH"}}, ports) +
           "\n";
}

std::string pixelLatency(PixelInput input) {
    return input == PixelInput::Xy ? "LATENCY" : input == PixelInput::Stream ? "2" : "3";
}

std::string secondPixel(const CoreTop& core) {
    const bool inside = core.input == PixelInput::Stream || core.input == PixelInput::Memory;
    return inside || core.panel.link.channels == 2 ? "i_rgb1" : "24'd0";
}

Bindings sizeBindings(const Mode& mode) {
    return {{"i_width", fmt::format("13'd{}", mode.hactive)},
            {"i_height", fmt::format("13'd{}", mode.vactive)}};
}

}  // namespace paneldrive
