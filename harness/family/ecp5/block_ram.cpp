#include "base/text.h"
#include "family/ecp5/fabric.h"

namespace paneldrive::trellis {
namespace {

constexpr int dataBits = 18, addressBits = 14, selectBits = 3;

/// One block RAM's settings. Its bits lie in three tiles, which it shares with its neighbours.
class RamSettings {
public:
    RamSettings(const Chip& chip, Place place)
        : settings_(chip.settingsAt({place, place.moved(1, 0), place.moved(2, 0)})) {
        for (const char* name : {"EBR0.", "EBR1.", "EBR2.", "EBR3."}) {
            if (chip.settingsAt({place}).has(name + std::string("MODE"))) prefix_ = name;
        }
    }

    [[nodiscard]] bool is(const std::string& name, const char* option) const {
        return settings_.is(prefix_ + name, option);
    }
    [[nodiscard]] std::string option(const std::string& name) const {
        const std::vector<std::string> options = settings_.options(prefix_ + name);
        if (options.empty()) throw notModelled("a block RAM (DP16KD) with an unknown " + name);
        return options.front();
    }
    /// A number's bits lie in reverse order.
    [[nodiscard]] int number(const std::string& name, int width) const {
        const int reversed = settings_.number(prefix_ + name);
        int value = 0;
        for (int bit = 0; bit < width; ++bit) value = value << 1 | (reversed >> bit & 1);
        return value;
    }
    /// Port A only writes, 36 bits at a time, and port B only reads.
    [[nodiscard]] bool isPseudoDualPort() const { return is("MODE", "PDPW16KD"); }

private:
    Settings settings_;
    std::string prefix_;
};

void addContents(const std::vector<int>& bytes, Instance& ram) {
    constexpr std::size_t bytesInRow = 32;
    for (std::size_t row = 0; row < bytes.size() / bytesInRow; ++row) {
        std::string digits;
        for (std::size_t n = (row + 1) * bytesInRow; n > row * bytesInRow; n -= 2)
            digits += fmt::format("00{:09b}{:09b}", bytes[n - 1], bytes[n - 2]);
        if (contains(digits, "1"))
            ram.parameters[fmt::format("INITVAL_{:02X}", row)] = Instance::Bits{digits};
    }
}

}  // namespace

Net Fabric::ramOutput(const Wire& pin) {
    const Place place = pin.place;
    const RamSettings settings(*chip_, place);
    const bool pseudo = settings.isPseudoDualPort();
    const auto level = [this, place, settings](const std::string& port) {
        return logic_->inverse(input(place, "J" + port + "_EBR"), settings.is(port + "MUX", "INV"));
    };

    const auto describe = [this, settings, pseudo, level](const Nets& outputs) {
        Instance ram{"DP16KD", {{"RESETMODE", settings.option("RESETMODE")}}};
        for (const std::string side : {"A", "B"}) {
            const std::string width = !pseudo       ? settings.option("DP16KD.DATA_WIDTH_" + side)
                                      : side == "A" ? "36"
                                                    : settings.option("PDPW16KD.DATA_WIDTH_R");
            ram.parameters["DATA_WIDTH_" + side] = std::stoi(width);
            ram.parameters["WRITEMODE_" + side] = settings.option("DP16KD.WRITEMODE_" + side);

            const auto connect = [&](const std::string& port) { ram.ports[port] = {level(port)}; };
            for (const char* port : {"CLK", "CE", "RST"}) connect(port + side);
            for (int bit = 0; bit < addressBits; ++bit) connect(fmt::format("AD{}{}", side, bit));
            for (int bit = 0; bit < dataBits; ++bit) {
                connect(fmt::format("DI{}{}", side, bit));
                ram.ports[fmt::format("DO{}{}", side, bit)] = {outputs[(side == "A" ? 0 : dataBits) + bit]};
            }
            ram.ports["WE" + side] = {!pseudo ? level("WE" + side) : side == "A" ? vcc : gnd};
            Net& enable = ram.ports["CE" + side].front();
            for (int bit = 0; bit < selectBits; ++bit) {
                const bool wantedLow = (settings.number("CSDECODE_" + side, selectBits) >> bit & 1) == 0;
                enable =
                    logic_->both(enable, logic_->inverse(level(fmt::format("CS{}{}", side, bit)), wantedLow));
            }
        }
        const auto bytes = chip_->ramBytes.find(settings.number("WID", 9));
        if (bytes != chip_->ramBytes.end()) addContents(bytes->second, ram);
        return ram;
    };

    const std::string side = pin.name.substr(3, 1);  // JDOB17_EBR
    const Net read =
        logic_->cellOutput(Wire{place, "EBR"}.key(), 2 * dataBits,
                           (side == "A" ? 0 : dataBits) + std::stoi(pin.name.substr(4)), describe);
    if (!settings.is("REGMODE_" + side, "OUTREG")) return read;
    return logic_->flipFlop([settings, level, read, reader = pseudo ? "B" : side] {
        return FlipFlop{.clock = level("CLK" + reader),
                        .data = read,
                        .enable = level("OCE" + reader),
                        .reset = level("RST" + reader),
                        .asynchronous = settings.is("RESETMODE", "ASYNC")};
    });
}

}  // namespace paneldrive::trellis
