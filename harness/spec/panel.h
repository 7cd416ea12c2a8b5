#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "spec/link.h"
#include "spec/mode.h"
#include "spec/range.h"

namespace paneldrive {

/// In link clocks and lines, as datasheets give them.
struct Limits {
    Range clockKhz, hTotal, hFront, hSync, hBack, hSyncPlusBack, vTotal, vFront, vSync, vBack, vSyncPlusBack;
    Range frameHz, dutyPercent, setupPs, holdPs, jitterPs;
    bool steadySync = false;  ///< VS must keep its place against DE and HS from frame to frame.
    /// The period's mean change a cycle, between its extremes. The limit applies where their difference
    /// lies in `modulationSwingPs`, in any window of `modulationCycles`.
    Range modulationPs, modulationSwingPs, modulationCycles;
    Range hBlank, vBlank;

    bool operator==(const Limits&) const = default;
};

/// A panel's pin that is high while it runs. A reset is released before the signals start, and DISP rises
/// after.
enum class EnablePin { None, Disp, Reset };

/// In milliseconds, as powerFields explains them. The defaults are assumed for a panel that gives none.
struct Power {
    Range t1{.max = 10};
    Range t2{.min = 0, .max = 50, .aboveMin = true};
    Range t5{.min = 200};
    Range t6{.min = 200};
    Range t3{.min = 0, .max = 50, .aboveMin = true};
    Range t4{.min = 1000};
    Range t7;
    EnablePin enablePin = EnablePin::None;
    Range enable;  ///< Signals on to DISP high, or supply on to the end of reset.
    double fallMs = 20;
    std::optional<double> supplyVolts, inrushAmps;

    /// The FPGA sees neither the end of the supply's rise nor the end of its fall.
    [[nodiscard]] Range t2AtPins() const {
        return {.min = t1.max.value_or(0) + t2.min.value_or(0), .max = t2.max, .aboveMin = true};
    }
    [[nodiscard]] Range enableAtPins() const {
        if (enablePin != EnablePin::Reset) return enable;
        return {.min = t1.max.value_or(0) + enable.min.value_or(0), .max = enable.max, .aboveMin = true};
    }
    [[nodiscard]] std::string_view enablePinName() const {
        return enablePin == EnablePin::Disp ? "disp" : "reset";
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
    std::string_view meaning;  ///< For a comment or a table.
};
inline constexpr std::array<RangeField<Limits>, 21> limitFields{
    {{"clock_khz", &Limits::clockKhz, "link clock"},
     {"h_total", &Limits::hTotal, "link clocks a line"},
     {"h_blank", &Limits::hBlank, "link clocks a line without DE"},
     {"h_front", &Limits::hFront, "link clocks from DE to HS"},
     {"h_sync", &Limits::hSync, "link clocks of HS"},
     {"h_back", &Limits::hBack, "link clocks from HS to DE"},
     {"h_sync_plus_back", &Limits::hSyncPlusBack, "h_sync and h_back together"},
     {"v_total", &Limits::vTotal, "lines a frame"},
     {"v_blank", &Limits::vBlank, "lines a frame without picture"},
     {"v_front", &Limits::vFront, "lines from the picture to VS"},
     {"v_sync", &Limits::vSync, "lines of VS"},
     {"v_back", &Limits::vBack, "lines from VS to the picture"},
     {"v_sync_plus_back", &Limits::vSyncPlusBack, "v_sync and v_back together"},
     {"frame_hz", &Limits::frameHz, "frames a second"},
     {"duty_percent", &Limits::dutyPercent, "the clock's time high"},
     {"setup_ps", &Limits::setupPs, "data steady before it is taken"},
     {"hold_ps", &Limits::holdPs, "data steady after it is taken"},
     {"jitter_ps", &Limits::jitterPs, "the clock, from cycle to cycle"},
     {"modulation_ps", &Limits::modulationPs, "the period's mean change a cycle, from peak to peak"},
     {"modulation_swing_ps", &Limits::modulationSwingPs, "the swing from which that applies"},
     {"modulation_cycles", &Limits::modulationCycles, "the window in which the peaks are found"}}};
inline constexpr std::array<RangeField<Power>, 7> powerFields{
    {{"t1_ms", &Power::t1, "supply rise"},
     {"t2_ms", &Power::t2, "supply on to signals on"},
     {"t5_ms", &Power::t5, "signals on to backlight on"},
     {"t6_ms", &Power::t6, "backlight off to signals off"},
     {"t3_ms", &Power::t3, "signals off to supply off"},
     {"t4_ms", &Power::t4, "supply off before a restart"},
     {"t7_ms", &Power::t7, "supply fall, advice only"}}};

/// A limit's key in a panel file.
[[nodiscard]] constexpr std::string_view keyOf(Range Limits::*limit) {
    return std::ranges::find(limitFields, limit, &RangeField<Limits>::range)->key;
}

struct ConnectorPin {
    int number = 0;
    std::string name;    ///< As the datasheet has it.
    std::string signal;  ///< One of signalNames(), or a pin's other use, such as ground or supply.
    std::string note;
    Range volts = {};  ///< What the pin must be given, if that is known.

    bool operator==(const ConnectorPin&) const = default;
};

struct Connector {
    std::string part;
    std::vector<ConnectorPin> pins;        ///< Empty if they are not known.
    std::string name = {};                 ///< Of a usual pin-out, if the user chose one.
    std::vector<std::string> checks = {};  ///< What confirms that pin-out, with a meter.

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
    std::set<std::string> assumed;           ///< Values that no datasheet gave, as "table.key".
    std::vector<std::string> warnings = {};  ///< Doubts about the panel, which every command repeats.

    [[nodiscard]] double linkClockHz() const { return mode.pixelClockKhz * 1e3 / link.channels; }

    bool operator==(const Panel&) const = default;
};

/// A key of a panel file, with a panel's value for it.
struct PanelEntry {
    using Value = std::variant<bool, double, std::string_view, Range, std::vector<int>>;

    std::string_view table, key;
    Value value;
    std::string_view meaning;  ///< For a comment or a table. It may be empty.
    bool assumed = false;

    /// The value, for a person to read.
    [[nodiscard]] std::string text() const;
};

/// What the panel has in [link], [mode], [limits], [power] and [backlight], in the order of a file.
[[nodiscard]] std::vector<PanelEntry> entriesOf(const Panel& panel);

/// The first of the panel's limits that `mode` breaks, by its key in [limits].
[[nodiscard]] std::optional<Flaw> findBrokenLimit(const Panel& panel, const Mode& mode);

}  // namespace paneldrive
