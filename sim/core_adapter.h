#pragma once

// A CoreModel of the Verilated pd_sim_core that PD_MODEL names. Include it after the model's whole source, so
// that its evaluation is inlined into the loop.

#include <stdexcept>
#include <utility>

#include "core_model.h"
#include "verilated_model.h"

namespace paneldrive {

template <typename Model>
class CoreAdapter final : public CoreModel {
public:
    explicit CoreAdapter(const Settings& settings) {
        for (const auto& [name, value] : settings) {
            const std::string plusarg = "+" + name + "=" + std::to_string(value);
            const char* argument = plusarg.c_str();
            model_.contextp()->commandArgsAdd(1, &argument);
        }
        model_.rst = 1;
        model_.i_from_port = model_.i_keys = 0;
        for (int edge = 0; edge < 16; ++edge) {  // long enough for reset to clear the pipeline
            model_.clk_ref = model_.clk_link = edge % 2;
            model_.eval();
        }
        if (!model_.o_has_settings) throw std::logic_error("pd_sim_core lacks one of its settings");
    }

    void show(const std::uint32_t* pixels, unsigned width, unsigned height) override {
        model_.i_from_port = 1;
        pixels_ = pixels;
        width_ = width;
        height_ = height;
    }

    [[nodiscard]] std::uint8_t frame() const override { return model_.o_frame; }
    void press(std::uint8_t keys) override { model_.i_keys = keys; }

    Status tickReference(bool powerOn, bool linkReady) override {
        model_.rst = 0;
        model_.i_power_on = powerOn;
        model_.i_link_ready = linkReady;
        if (std::exchange(model_.clk_ref, 0) != 0) evalAgain(model_, model_.rootp);
        model_.clk_ref = 1;
        model_.eval();  // which also frees what a design's classes have left
        return {model_.o_link_en != 0, model_.o_link_rst != 0, model_.o_power};
    }

    void runLink(bool parallel, std::size_t count, std::uint64_t* words, std::uint16_t* beside) override {
        if (count != 0) run(model_.rootp, parallel, count, words, beside);
    }

private:
    using Root = std::remove_pointer_t<decltype(Model::rootp)>;

    [[gnu::flatten, gnu::noinline]] void run(Root* __restrict core, bool parallel, std::size_t count,
                                             std::uint64_t* __restrict words,
                                             std::uint16_t* __restrict beside) {
        core->clk_ref = 0;  // then the compiler knows that it has no edge here
        for (std::size_t n = 0; n < count; ++n) {
            if (core->i_from_port != 0) [[unlikely]] {
                core->i_rgb0 = pixelAt(core->o_x, core->o_y);
                core->i_rgb1 = pixelAt(core->o_x + 1, core->o_y);
            }
            core->clk_link = 0;
            evalAgain(model_, core);
            core->clk_link = 1;
            evalAgain(model_, core);
            words[n] = parallel ? core->o_parallel : core->o_lvds_data;
            beside[n] = core->o_lvds_clock | (core->o_link_rst != 0 ? inReset : 0);
        }
    }

    [[nodiscard]] std::uint32_t pixelAt(unsigned x, unsigned y) const {
        return x < width_ && y < height_ ? pixels_[y * width_ + x] : 0;
    }

    Isolated<Model> isolated_;
    Model& model_ = isolated_.model;
    const std::uint32_t* pixels_ = nullptr;
    unsigned width_ = 0, height_ = 0;
};

PD_EXPORT CoreModel* PD_JOIN(make, PD_MODEL)(const CoreModel::Settings& settings) {
    return new CoreAdapter<::PD_MODEL>(settings);
}

}  // namespace paneldrive
