#include <vector>

#include "EdidRom12.h"
#include "EdidRom25.h"
#include "model/i2c_target.h"
#include "verilated_model.h"

namespace paneldrive {
namespace {

template <typename Model, int Mhz>
class EdidRom final : public I2cTarget {
public:
    explicit EdidRom(std::span<const std::uint8_t> bytes) : bytes_(bytes.begin(), bytes.end()) {
        model_.i_blocks = static_cast<std::uint16_t>(bytes.size() / 128);
        model_.rst = 1;
        tick(true, true);
        model_.rst = 0;
    }

    [[nodiscard]] Ps period() const override { return 1'000'000 / Mhz; }

    bool tick(bool scl, bool sda) override {
        model_.i_scl = scl;
        model_.i_sda = sda;
        model_.clk = 0;
        model_.eval();
        // A block RAM's answer, one clock after the address.
        const std::uint8_t data = model_.o_address < bytes_.size() ? bytes_[model_.o_address] : 0;
        model_.clk = 1;
        model_.eval();
        model_.i_data = data;
        return model_.o_sda_low != 0;
    }

private:
    std::vector<std::uint8_t> bytes_;
    Isolated<Model> isolated_;
    Model& model_ = isolated_.model;
};

}  // namespace

std::unique_ptr<I2cTarget> makeEdidRom(std::span<const std::uint8_t> bytes, int clockMhz) {
    if (clockMhz == 12) return std::make_unique<EdidRom<EdidRom12, 12>>(bytes);
    return std::make_unique<EdidRom<EdidRom25, 25>>(bytes);
}

}  // namespace paneldrive
