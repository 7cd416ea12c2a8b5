#pragma once

// A CoreModel of any Verilated pd_sim_core. Include it after the model's whole source, so that
// its evaluation is inlined into the loop.

#include "core_model.h"
#include "one_thread.h"

namespace paneldrive {

template <typename Model>
class CoreAdapter final : public CoreModel {
public:
    CoreAdapter() {
        model_.rst = 1;
        model_.eval();
    }

    void set(int index, std::uint32_t value) override {
        model_.i_index = index;
        model_.i_value = value;
        for (const bool high : {true, false}) {
            model_.i_set = model_.clk_ref = model_.clk_link = high;
            model_.eval();
        }
    }

    void show(const std::uint32_t* pixels, unsigned width, unsigned height) override {
        pixels_ = pixels;
        width_ = width;
        height_ = height;
    }

    Status tickReference(bool powerOn, bool linkReady) override {
        model_.rst = 0;
        model_.i_power_on = powerOn;
        model_.i_link_ready = linkReady;
        for (const bool high : {false, true}) {
            model_.clk_ref = high;
            model_.eval();
        }
        return {model_.o_link_en != 0, model_.o_link_rst != 0, model_.o_power};
    }

    [[gnu::flatten]] void runLink(bool ttl, std::size_t count, std::uint64_t* words,
                                  std::uint16_t* beside) override {
        for (std::size_t n = 0; n < count; ++n) {
            if (pixels_ != nullptr) [[unlikely]]
                fetchPixels();
            model_.clk_link = 0;
            model_.eval();
            model_.clk_link = 1;
            model_.eval();
            words[n] = ttl ? ttlWord() : model_.o_lvds_data;
            beside[n] = model_.o_lvds_clock | (model_.o_link_rst != 0 ? inReset : 0);
        }
    }

private:
    void fetchPixels() {
        const auto at = [&](unsigned x) {
            return x < width_ && model_.o_y < height_ ? pixels_[model_.o_y * width_ + x] : 0;
        };
        model_.i_rgb0 = at(model_.o_x);
        model_.i_rgb1 = at(model_.o_x + 1);
    }

    [[nodiscard]] std::uint64_t ttlWord() const {
        return model_.o_ttl_data |
               std::uint64_t(model_.o_ttl_de | model_.o_ttl_hs << 1 | model_.o_ttl_vs << 2) << 50;
    }

    OneThread context_;
    Model model_{&context_};
    const std::uint32_t* pixels_ = nullptr;
    unsigned width_ = 0, height_ = 0;
};

}  // namespace paneldrive

#ifdef PD_MODEL
namespace paneldrive::models {
CoreModel* PD_MODEL() { return new CoreAdapter<::PD_MODEL>; }
}  // namespace paneldrive::models
#endif
