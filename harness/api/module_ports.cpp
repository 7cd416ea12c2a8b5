#include "api/module_ports.h"

#include "base/error.h"
#include "wave/link_wiring.h"

namespace paneldrive {
namespace {

struct Port {
    const char* name;
    int width;
};

void checkShape(const Panel& panel, const ModuleShape& shape) {
    const Link& link = panel.link;
    if (shape.parallel != link.isParallel()) {
        throw Error("{} has {} link: use pd_{}_panel", panel.id,
                    link.isParallel() ? "a parallel RGB" : "an LVDS", link.typeName());
    }
    if (shape.channels != link.channels)
        throw Error("CHANNELS is {}, but {} has {}", shape.channels, panel.id, link.channels);
    const int width = shape.parallel ? link.pixelBits() : link.lanesPerChannel();
    const bool socket = link.channels == 1 && shape.width < width && (shape.width == 16 || shape.width == 18);
    if (shape.width != width && !(shape.parallel ? socket : shape.width == 3 || shape.width == 4))
        throw Error("{} is {}, but {} has {}", shape.parallel ? "BITS" : "LANES", shape.width, panel.id,
                    width);
}

/// From the lowest bit of the net up, as the modules in sim/panel join them.
std::vector<Port> portsOf(const Link& link, const ModuleShape& shape) {
    const int data = shape.channels * shape.width;
    std::vector<Port> ports{{"lvds_clk", shape.channels},
                            {"lvds_data", data},
                            {"lvds_clk_n", shape.channels},
                            {"lvds_data_n", data}};
    if (shape.parallel) {
        ports = {{"ttl_clk", 1}};
        const int outer = (shape.width - 6) / 2;
        if (shape.width == link.pixelBits()) {
            ports.push_back({"ttl_data", data});
        } else {
            ports.insert(ports.end(), {{"ttl_b", outer}, {"ttl_g", 6}, {"ttl_r", outer}});
        }
        ports.insert(ports.end(), {{"ttl_de", 1}, {"ttl_hs", 1}, {"ttl_vs", 1}});
    }
    for (const char* name :
         {"panel_vcc_en", "backlight_en", "backlight_pwm", "panel_enable", "ddc_scl", "ddc_sda"})
        ports.push_back({name, 1});
    return ports;
}

}  // namespace

Probe probeOfModule(Capture& capture, const ModuleShape& shape, int precision, bool twoState) {
    const Panel& panel = capture.panel();
    checkShape(panel, shape);
    BusFinder finder(panel.id, panel.link, panel.power.enablePin, {});
    std::vector<int> offsets{0};
    for (const auto& [name, width] : portsOf(panel.link, shape)) {
        finder.offer({"", name, static_cast<std::uint32_t>(offsets.size()), width, width > 1, width - 1, 0});
        offsets.push_back(offsets.back() + width);
    }
    Wiring wiring = wireLink(finder, panel.link, panel.power.enablePin, panel.id);
    for (auto& [wire, pinBit] : wiring.taps)
        wire = {moduleNet, offsets.back(), offsets[wire.net - 1] + wire.position};

    const std::uint64_t optional =
        ~pin::link | (shape.parallel ? pin::hs | pin::vs : pin::negativesOf(~0ULL));
    return {capture,
            wiring,
            moduleNet,
            precision,
            {optional, twoState, pin::supply | pin::pwm | pin::enable | pin::ddc}};
}

}  // namespace paneldrive
