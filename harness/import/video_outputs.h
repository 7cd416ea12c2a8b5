#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "import/source.h"

namespace paneldrive {

/// A computer's video output, with what its name tells of the screen on it.
struct VideoOutput {
    enum class Place { Unknown, BuiltIn, External };

    std::string name;  ///< As in "LVDS-1"; empty if the text names none.
    Place place = Place::Unknown;
    LinkKind linkKind = LinkKind::Unknown;

    [[nodiscard]] bool isBuiltIn() const { return place == Place::BuiltIn; }
};

/// Tells which output each part of a text is about: xrandr's output, a log, an xorg.conf or a walk of sysfs.
class OutputMap {
public:
    explicit OutputMap(std::string_view text);

    /// By the heading that a tool wrote above `line`, which counts from 1.
    [[nodiscard]] VideoOutput at(std::size_t line) const;
    /// By a name that someone typed just above `line`.
    [[nodiscard]] VideoOutput mentionedAbove(std::size_t line) const;
    /// By an xrandr command that adds the modeline to an output, or else by its line.
    [[nodiscard]] VideoOutput outputOf(const SourceTiming& modeline) const;
    /// The built-in output that xrandr lists as connected; empty if there is none.
    [[nodiscard]] std::string connectedPanel() const;

private:
    struct Section {
        VideoOutput output;
        bool fromXrandr = false;
    };

    void noteAddedMode(std::string line);

    std::vector<std::string> lines_;
    std::map<std::size_t, Section> sections_{{0, {}}};  // by their first lines
    std::map<std::string, VideoOutput> addedModes_;
};

}  // namespace paneldrive
