#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "spec/link.h"
#include "spec/mode.h"
#include "spec/range.h"

namespace paneldrive {

inline constexpr const char* interlacedRefusal =
    "the mode is interlaced, and a panel takes only progressive ones";
inline constexpr const char* doubleScanRefusal =
    "the mode is doublescan, and a panel takes each line only once";
inline constexpr const char* doubleClockRefusal =
    "the mode is doubleclk, and the core sends each pixel only once";

/// The most timings that a device tree or another source file may hold.
inline constexpr std::size_t maxTimings = 256;

/// How a panel takes its pixels. MIPI DSI and DBI (SPI, or a processor's bus) cannot be driven.
enum class LinkKind { Unknown, Lvds, Parallel, DisplayPort, Dsi, Dbi };

/// A value of the mode that a file does not give, and that --set can.
struct Gap {
    std::string_view key;  ///< One of `modeFields`.
    std::string place, cause;
};

/// One timing in a file to import, with as much as the file says of the link that carries it.
struct SourceTiming {
    std::string place;     ///< "FILE:LINE", or the file alone if it is binary.
    std::string label;     ///< The file's own name for it, if any.
    std::size_t line = 0;  ///< Counted from 1, if it may stand below an output's name.
    bool native = false;   ///< The file marks it as its screen's preferred one.
    Mode mode;
    std::string refusal;  ///< Why it cannot be used, if it cannot. It matters only once it is chosen.
    std::vector<Gap> gaps;
    bool hPolarityGiven = false, vPolarityGiven = false;
    void takePolarities(std::optional<bool> hs, std::optional<bool> vs) {
        hPolarityGiven = hs.has_value();
        vPolarityGiven = vs.has_value();
        mode.hsyncPositive = hs.value_or(false);
        mode.vsyncPositive = vs.value_or(false);
    }
    /// Of each of `modeFields` that has one, in its units. It may descend.
    std::array<Range, modeFields.size()> ranges;

    std::string panelName;
    LinkKind linkKind = LinkKind::Unknown;
    std::string linkClue;      ///< What in the file tells the kind.
    bool linkGuessed = false;  ///< The file could have settled the kind, and does not.
    std::optional<Mapping> mapping;
    std::string foreignMapping;     ///< A mapping that it names and we lack.
    std::optional<int> colourBits;  ///< Of red: 5, 6 or 8.
    std::optional<int> channels;
    std::optional<bool> latchRising;
    bool dataMirror = false, deActiveLow = false;
    std::map<std::string, double> leastMs;  ///< Power times, by their keys in a panel file.
    std::set<std::string> assumed;          ///< What it gives but only guesses, as "table.key".
    std::vector<std::string> warnings;
};

/// What an EDID, a modeline, a device tree or the like tells of a panel.
struct Source {
    std::string kind;  ///< As in "an EDID".
    std::vector<SourceTiming> timings;
    std::size_t preferred = 0;
    std::string noPreference;  ///< Why no timing can be taken unless the user picks one, if that is so.
    bool unordered = false;    ///< Being first does not make a timing the panel's.
    std::vector<std::uint8_t> edid;
    bool displayPort = false;  ///< Of every timing.
    std::vector<std::string> warnings;
    std::vector<std::string> doubts;  ///< Warnings that stay in the panel's file.
    std::string credit;               ///< For the file's heading, with a space in front.
};

}  // namespace paneldrive
