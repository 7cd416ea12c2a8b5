#include "import/video_outputs.h"

#include <algorithm>
#include <array>
#include <cctype>

#include "base/lists.h"
#include "base/text.h"

namespace paneldrive {
namespace {

using Place = VideoOutput::Place;

struct OutputType {
    Place place;
    LinkKind linkKind;
    std::vector<std::string_view> stems;
};

/// The names that Linux and the X server's drivers give. NVIDIA's calls an eDP panel's output DP.
const std::vector<OutputType> outputTypes{
    {Place::BuiltIn, LinkKind::Lvds, {"lvds"}},
    {Place::BuiltIn, LinkKind::DisplayPort, {"edp"}},
    {Place::BuiltIn, LinkKind::Dsi, {"dsi"}},
    {Place::BuiltIn, LinkKind::Parallel, {"dpi"}},
    {Place::BuiltIn, LinkKind::Dbi, {"spi"}},
    {Place::BuiltIn, LinkKind::Unknown, {"lcd", "panel"}},
    {Place::External, LinkKind::DisplayPort, {"dp"}},
    {Place::External, LinkKind::Unknown, {"displayport", "hdmi", "dvi", "tmds"}},
    {Place::External, LinkKind::Unknown, {"vga", "crt", "tv", "din", "svideo", "composite", "component"}},
    {Place::Unknown, LinkKind::Unknown, {"dfp"}}};

/// Runs of letters, digits and hyphens. A hyphen that starts one is a bullet or an option's.
std::vector<std::string> namesOnLine(std::string line) {
    std::ranges::replace_if(
        line, [](unsigned char letter) { return std::isalnum(letter) == 0 && letter != '-'; }, ' ');
    std::vector<std::string> names = splitAtBlanks(line);
    for (std::string& name : names) name.erase(0, name.find_first_not_of('-'));
    std::erase(names, "");
    return names;
}

/// "card0-LVDS-1" in sysfs is the output LVDS-1.
std::string_view withoutCard(std::string_view name) {
    const std::size_t end = name.starts_with("card") ? name.find_first_not_of("0123456789", 4) : name.npos;
    return end != name.npos && end > 4 && name[end] == '-' ? name.substr(end + 1) : name;
}

const OutputType* outputTypeOf(std::string_view name) {
    const std::string lower = lowerCase(withoutCard(name));
    const std::string stem = lower.substr(0, lower.find_first_of("-0123456789"));
    const auto type = std::ranges::find_if(outputTypes, [&](auto& one) { return isAmong(stem, one.stems); });
    return type == outputTypes.end() ? nullptr : &*type;
}

VideoOutput outputNamed(std::string_view name) {
    VideoOutput output{.name = std::string(withoutCard(name).substr(0, 40))};
    if (const OutputType* type = outputTypeOf(name)) {
        output.place = type->place;
        output.linkKind = type->linkKind;
    }
    return output;
}

/// The output in "LVDS-1 connected primary 1024x768+0+0 (normal …", after any line number or markup. There is
/// none in "Monitor connected by VGA", or in the X server's "Output VGA1 connected".
std::string xrandrHeadingIn(const std::vector<std::string>& names) {
    for (std::size_t n = 0; n + 1 < names.size(); ++n) {
        const std::string state = lowerCase(names[n + 1]);
        const std::string next = n + 2 < names.size() ? lowerCase(names[n + 2]) : "";
        const bool listed = next.empty() || next == "primary" || next == "normal" ||
                            std::isdigit(static_cast<unsigned char>(next[0])) != 0;
        if (!(state == "connected" && listed) && !(state == "unknown" && next == "connection")) continue;
        if (n == 0 || (outputTypeOf(names[n]) != nullptr && lowerCase(names[n - 1]) != "output"))
            return names[n];
    }
    return {};
}

/// The outputs that a line of a log, an xorg.conf or a walk of sysfs introduces.
std::vector<std::string> introducedOutputs(const std::vector<std::string>& names) {
    const auto word = [&](std::size_t n) { return n < names.size() ? lowerCase(names[n]) : ""; };
    std::vector<std::string> outputs;
    for (std::size_t n = 0; n < names.size(); ++n) {
        const bool known = outputTypeOf(names[n]) != nullptr;
        const bool numbered = known && std::isdigit(static_cast<unsigned char>(names[n].back())) != 0;
        const bool inLog = word(n - 1) == "output" && (word(n - 2) == "for" || word(n - 2) == "on") &&
                           (known || word(n - 3) == "edid" || word(n - 3) == "modes");
        const bool labelled = word(n + 1) == "edid" || word(n - 1) == "device" ||
                              word(n - 1) == "connected" || word(n - 2) == "connector";
        if (inLog || (numbered && labelled) || (known && word(n - 1) == "identifier") ||
            withoutCard(names[n]) != names[n])
            outputs.emplace_back(withoutCard(names[n]));
    }
    outputs.erase(std::unique(outputs.begin(), outputs.end()), outputs.end());
    return outputs;
}

/// Whether what follows may be about any output. The X server prints modes "gathered" from one without its
/// name, the kernel prints a pipe's mode without it, and a modeline below xrandr's list is another command's.
bool endsOutputSection(std::string_view line, bool fromXrandr) {
    const std::string lower = lowerCase(line);
    const auto has = [&](const char* text) { return contains(lower, text); };
    return std::ranges::any_of(std::array{"$ ", " disconnected", "): output ", "ddc gathered", "endsection",
                                          "[crtc:", "requested mode", "adjusted mode", "pipe mode"},
                               has) ||
           (fromXrandr && (has("modeline") || has("newmode")));
}

}  // namespace

OutputMap::OutputMap(std::string_view text) : lines_(split(text, '\n')) {
    for (std::size_t line = 1; line <= lines_.size(); ++line) {
        const std::vector<std::string> names = namesOnLine(lines_[line - 1]);
        Section& current = sections_.rbegin()->second;
        if (const std::string heading = xrandrHeadingIn(names); !heading.empty()) {
            sections_[line] = {outputNamed(heading), true};
        } else if (const std::vector<std::string> outputs = introducedOutputs(names);
                   !outputs.empty() && !isAmong("disconnected", names)) {
            sections_[line] = {outputs.size() == 1 ? outputNamed(outputs[0]) : VideoOutput{}};
        } else if (endsOutputSection(lines_[line - 1], current.fromXrandr)) {
            sections_[line] = {};
        } else if (current.fromXrandr && names == std::vector<std::string>{"ConnectorType", "Panel"}) {
            current.output.place = Place::BuiltIn;
        }
        noteAddedMode(lines_[line - 1]);
    }
}

void OutputMap::noteAddedMode(std::string line) {
    line.erase(0, line.find("-addmode "));
    for (const char mark : {'"', '\'', ';'}) std::ranges::replace(line, mark, ' ');
    const std::vector<std::string> fields = splitAtBlanks(line);
    if (fields.size() > 2 && !addedModes_[fields[2]].isBuiltIn())
        addedModes_[fields[2]] = outputNamed(fields[1]);
}

VideoOutput OutputMap::at(std::size_t line) const {
    return std::prev(sections_.upper_bound(line))->second.output;
}

VideoOutput OutputMap::mentionedAbove(std::size_t line) const {
    constexpr int reach = 5;  // lines with words, so that it stops short of the EDID before
    int seen = 0;
    for (std::size_t n = std::min(line, lines_.size()); n-- > 0 && seen < reach;) {
        std::vector<std::string> names = namesOnLine(lines_[n]);
        seen += names.empty() ? 0 : 1;
        // A monitor has an LCD and a panel too.
        std::erase_if(names, [](const std::string& name) {
            const VideoOutput output = outputNamed(name);
            return output.place != Place::External && output.linkKind == LinkKind::Unknown;
        });
        if (!names.empty()) return names.size() == 1 ? outputNamed(names[0]) : VideoOutput{};
    }
    return {};
}

VideoOutput OutputMap::outputOf(const SourceTiming& modeline) const {
    const auto found = addedModes_.find(modeline.label);
    return found == addedModes_.end() ? at(modeline.line) : found->second;
}

std::string OutputMap::connectedPanel() const {
    for (const auto& [line, section] : sections_) {
        if (section.fromXrandr && section.output.isBuiltIn()) return section.output.name;
    }
    return {};
}

}  // namespace paneldrive
