#include "rtl/link_rig.h"

#include <fmt/core.h>

#include <array>

#include "WholeLink.h"
#include "generate/core_settings.h"

namespace paneldrive::test {
namespace {

/// The words of whole_link's i_settings.
constexpr std::array settingNames{
    "i_hactive", "i_hfront",      "i_hsync",       "i_hback",          "i_vactive",
    "i_vfront",  "i_vsync",       "i_vback",       "i_hsync_positive", "i_vsync_positive",
    "i_dither",  "i_tick_clocks", "i_t2",          "i_t2_limit",       "i_t5",
    "i_t6",      "i_t3",          "i_t4",          "i_pwm_step",       "i_dual",
    "i_de_only", "i_mapping",     "i_mirror",      "i_lane_order",     "i_invert",
    "i_pattern", "i_width",       "i_latch_rising"};

}  // namespace

PortValues portValues(const Panel& panel, bool dither) {
    PortValues values{
        {"i_pattern", 0}, {"i_width", panel.mode.hactive}, {"i_latch_rising", panel.link.latchRising}};
    for (const Setting& port : coreSettings(panel, 1e6, dither).ports) values[port.name] = port.value;
    return values;
}

LinkRig::LinkRig(const PortValues& values, int seed, Recording* recording)
    : context_(std::make_unique<VerilatedContext>()), recording_(recording) {
    context_->threads(1);
    context_->randReset(2);
    context_->randSeed(seed);
    model_ = std::make_unique<WholeLink>(context_.get());
    for (std::size_t word = 0; word < settingNames.size(); ++word) {
        model_->i_settings[word] = values.at(settingNames[word]);
        if (recording_) recording_->settings.insert(0, fmt::format("{:08x}", model_->i_settings[word]));
    }
    model_->clk_ref = model_->clk_link = model_->clk_fast = model_->rst = 0;
    model_->i_power_on = model_->i_link_ready = 0;
    model_->eval();
}

LinkRig::~LinkRig() = default;

void LinkRig::settle() {
    WholeLink& model = *model_;
    model.eval();
    if (!recording_) return;
    recording_->inputs +=
        fmt::format("{:x}\n", model.clk_ref | model.clk_link << 1 | model.clk_fast << 2 | model.rst << 3 |
                                  model.i_power_on << 4 | model.i_link_ready << 5);
    recording_->pins +=
        fmt::format("{:x} {:x} {:03x} {:013x}\n", model.o_link_en, model.o_power, model.o_lvds, model.o_ttl);
}

LinkRig::Levels LinkRig::levels() const {
    return {.supply = (model_->o_power & 1) != 0,
            .signals = model_->o_lvds != 0 || model_->o_ttl != 0,
            .backlight = (model_->o_power & 2) != 0,
            .pwm = (model_->o_power & 4) != 0};
}

LinkRig::Levels LinkRig::clock(Inputs inputs, int linkClocks) {
    WholeLink& model = *model_;
    model.rst = inputs.reset;
    model.i_power_on = inputs.powerOn;
    model.i_link_ready = model.o_link_en && !inputs.lockLost;
    model.clk_ref = 0;
    settle();
    model.clk_ref = 1;
    settle();

    Levels seen = levels();
    for (int edge = 0; model.o_link_en && edge < 7 * linkClocks; ++edge) {
        model.clk_fast = !model.clk_fast;
        model.clk_link = edge % 7 < 4;
        settle();
        seen.signals |= levels().signals;
    }
    return seen;
}

}  // namespace paneldrive::test
