#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/i2c_target.h"
#include "spec/range.h"
#include "vpanel/ddc/bus_timing.h"
#include "vpanel/result.h"

namespace paneldrive {

inline constexpr Ps spikeNs = 50;

/// What a real bus does to the host's edges on their way to the target.
struct BusNoise {
    Ps sclFallNs = 0;  ///< The target sees SCL fall this late.
    /// One line is inverted for `spikeNs`, this often.
    Ps spikeEveryNs = 0;
    bool spikesOnScl = false;
};

/// An open-drain I2C host that keeps to the shortest times, and watches the target's. Its bits take turns at
/// having no hold time and the least setup time.
class I2cHost {
public:
    I2cHost(I2cTarget& target, const BusTiming& timing, const BusNoise& noise = {});

    /// A START, or a repeated START if the bus is taken.
    void start();
    void stop();
    /// One clock, with SDA released if `level`. Returns SDA as it was while SCL was high.
    bool clock(bool level);
    /// True if the byte was acknowledged.
    bool write(std::uint8_t byte);
    std::uint8_t read(bool acknowledge);
    /// Clocks up to nine times until the target lets go of SDA, then sends a START and a STOP.
    void recover();

    /// Counts a breach, and keeps the first of each rule.
    void report(Rule rule, const std::string& message);
    [[nodiscard]] const std::vector<Violation>& violations() const { return violations_; }
    /// The least and greatest output time seen.
    [[nodiscard]] const Range& outputNs() const { return outputNs_; }
    /// Each change of the bus.
    [[nodiscard]] const std::vector<PinSample>& trace() const { return trace_; }

private:
    void wait(Ps nanoseconds);
    void record(Ps time);
    void targetMoved(Ps time);
    void lowerClock();
    void raiseClock(bool sdaLevel);
    void expectReleased(const char* when);
    [[nodiscard]] bool sda() const { return sdaReleased_ && !targetPulls_; }

    I2cTarget* target_;
    BusTiming timing_;
    BusNoise noise_;
    Ps now_ = 0, nextTick_ = 0, sclFell_ = 0;
    bool scl_ = true, sdaReleased_ = true, targetPulls_ = false;
    int clocks_ = 0;
    Range outputNs_;
    std::vector<Violation> violations_;
    std::vector<PinSample> trace_{{0, pin::ddc}};
};

}  // namespace paneldrive
