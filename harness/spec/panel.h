#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "spec/link.h"
#include "spec/mode.h"
#include "spec/range.h"

namespace paneldrive {

/// In link clocks and lines, as datasheets give them.
struct Limits {
    Range clockKhz, hTotal, hFront, hSync, hBack, hSyncPlusBack, vTotal, vFront, vSync, vBack;
    Range frameHz, dutyPercent, setupPs, holdPs, jitterPs;
    bool steadySync = false;  ///< VS must keep its place against DE and HS from frame to frame.
    /// The period's mean change a cycle, between its extremes. The limit applies where their difference
    /// lies in `modulationSwingPs`, in any window of `modulationCycles`.
    Range modulationPs, modulationSwingPs, modulationCycles;

    bool operator==(const Limits&) const = default;
};

/// In milliseconds. The defaults are assumed for a panel that gives none.
struct Power {
    Range t1{.max = 10};                              ///< The supply's rise.
    Range t2{.min = 0, .max = 50, .aboveMin = true};  ///< Supply on to signals on.
    Range t5{.min = 200};                             ///< Signals on to backlight on.
    Range t6{.min = 200};                             ///< Backlight off to signals off.
    Range t3{.min = 0, .max = 50, .aboveMin = true};  ///< Signals off to supply off.
    Range t4{.min = 1000};                            ///< Supply off before a restart.
    Range t7;                                         ///< The supply's fall: advice only.
    double fallMs = 20;
    std::optional<double> supplyVolts, inrushAmps;

    /// The FPGA sees neither the end of the supply's rise nor the end of its fall.
    [[nodiscard]] Range t2AtPins() const {
        return {.min = t1.max.value_or(0) + t2.min.value_or(0), .max = t2.max, .aboveMin = true};
    }
    [[nodiscard]] Range t4AtPins() const {
        return {.min = t4.min.value_or(0) + fallMs, .aboveMin = t4.aboveMin};
    }

    bool operator==(const Power&) const = default;
};

inline constexpr double maxPowerMs = 10'000;
inline constexpr double maxModulationCycles = 1000;

/// A range in a panel file: its key, and where it goes.
template <typename Table>
struct RangeField {
    std::string_view key;
    Range Table::*range;
};
inline constexpr std::array<RangeField<Limits>, 18> limitFields{
    {{"clock_khz", &Limits::clockKhz},
     {"h_total", &Limits::hTotal},
     {"h_front", &Limits::hFront},
     {"h_sync", &Limits::hSync},
     {"h_back", &Limits::hBack},
     {"h_sync_plus_back", &Limits::hSyncPlusBack},
     {"v_total", &Limits::vTotal},
     {"v_front", &Limits::vFront},
     {"v_sync", &Limits::vSync},
     {"v_back", &Limits::vBack},
     {"frame_hz", &Limits::frameHz},
     {"duty_percent", &Limits::dutyPercent},
     {"setup_ps", &Limits::setupPs},
     {"hold_ps", &Limits::holdPs},
     {"jitter_ps", &Limits::jitterPs},
     {"modulation_ps", &Limits::modulationPs},
     {"modulation_swing_ps", &Limits::modulationSwingPs},
     {"modulation_cycles", &Limits::modulationCycles}}};
inline constexpr std::array<RangeField<Power>, 7> powerFields{{{"t1_ms", &Power::t1},
                                                               {"t2_ms", &Power::t2},
                                                               {"t5_ms", &Power::t5},
                                                               {"t6_ms", &Power::t6},
                                                               {"t3_ms", &Power::t3},
                                                               {"t4_ms", &Power::t4},
                                                               {"t7_ms", &Power::t7}}};

/// A limit's key in a panel file.
[[nodiscard]] constexpr std::string_view keyOf(Range Limits::*limit) {
    return std::ranges::find(limitFields, limit, &RangeField<Limits>::range)->key;
}

struct ConnectorPin {
    int number = 0;
    std::string name;    ///< As the datasheet has it.
    std::string signal;  ///< One of signalNames(), or ground, supply, open or one of the edid_ signals.
    std::string note;

    bool operator==(const ConnectorPin&) const = default;
};

struct Connector {
    std::string part;
    std::vector<ConnectorPin> pins;  ///< Empty if they are not known.

    bool operator==(const Connector&) const = default;
};

struct Panel {
    std::string id;  ///< Its file's name, without the extension.
    std::string name;
    Link link;
    Mode mode;
    Limits limits;
    Power power;
    double pwmHz = 200;
    std::vector<std::uint8_t> edid;  ///< Empty if it has none.
    Connector connector;
    std::set<std::string> assumed;  ///< Values that no datasheet gave, as "table.key".

    [[nodiscard]] double linkClockHz() const { return mode.pixelClockKhz * 1e3 / link.channels; }

    bool operator==(const Panel&) const = default;
};

/// The first of the panel's limits that `mode` breaks, by its key in [limits].
[[nodiscard]] std::optional<Flaw> findBrokenLimit(const Panel& panel, const Mode& mode);

}  // namespace paneldrive
