#include "import/screen_choice.h"

#include <algorithm>
#include <set>

#include "base/lists.h"
#include "base/text.h"
#include "formats/edid_layout.h"
#include "formats/mode_text.h"
#include "import/edid_reader.h"
#include "import/video_outputs.h"

namespace paneldrive {
namespace {

struct ScreenEdid {
    EdidDump dump;
    VideoOutput output;
};

/// Parts EDIDs that follow one another, as from cat /sys/class/drm/*/edid. A ROM that wraps round gives its
/// first block again, and that is no other EDID.
std::vector<EdidDump> edidsIn(const EdidDump& dump) {
    std::vector<EdidDump> edids;
    const std::span<const std::uint8_t> bytes = dump.bytes;
    std::size_t start = 0;
    for (std::size_t at = edid::blockBytes;
         at + edid::blockBytes <= bytes.size() && edids.size() < maxEdidDumps; ++at) {
        const auto block = bytes.subspan(at, edid::blockBytes);
        if (!edid::startsWithHeader(block) || block.back() != edid::checksumOf(block) ||
            std::ranges::equal(block, bytes.subspan(start, edid::blockBytes)))
            continue;
        edids.push_back({.line = dump.line, .bytes = {bytes.begin() + start, bytes.begin() + at}});
        start = at;
    }
    edids.push_back({.line = dump.line, .bytes = {bytes.begin() + start, bytes.end()}, .stop = dump.stop});
    return edids;
}

/// A log repeats an EDID, not always whole or with its output's name.
void addEdid(ScreenEdid found, std::vector<ScreenEdid>& edids) {
    std::vector<std::uint8_t>& bytes = found.dump.bytes;
    bytes.resize(std::min(bytes.size(), edid::announcedBytes(bytes)));
    const auto same = std::ranges::find_if(edids, [&](const ScreenEdid& other) {
        const auto ends = std::ranges::mismatch(bytes, other.dump.bytes);
        return ends.in1 == bytes.end() || ends.in2 == other.dump.bytes.end();
    });
    if (same == edids.end()) return edids.push_back(std::move(found));
    if (same->output.name.empty() || found.output.isBuiltIn()) same->output = found.output;
    if (bytes.size() > same->dump.bytes.size()) same->dump = std::move(found.dump);
}

std::vector<ScreenEdid> distinctEdids(const std::vector<EdidDump>& dumps, const OutputMap& outputs) {
    std::vector<ScreenEdid> edids;
    for (const EdidDump& dump : dumps) {
        if (edids.size() >= maxEdidDumps) break;
        for (EdidDump& one : edidsIn(dump)) addEdid({std::move(one), outputs.at(dump.line)}, edids);
    }
    // Prose is less sure than a tool's heading, so it serves only to choose.
    if (edids.size() > 1 && std::ranges::all_of(edids, [](auto& edid) { return edid.output.name.empty(); })) {
        for (ScreenEdid& edid : edids) edid.output = outputs.mentionedAbove(edid.dump.line);
    }
    return edids;
}

std::string describeEdids(const std::vector<ScreenEdid>& edids) {
    const std::string count = fmt::format("{} different EDIDs", edids.size());
    if (edids.front().dump.line == edids.back().dump.line) return count + ", one after another";
    const auto lines = mapped(edids, [](const ScreenEdid& edid) { return std::to_string(edid.dump.line); });
    return fmt::format("{}, on lines {}", count, joined(lines));
}

void takeLinkKind(const VideoOutput& output, SourceTiming& timing) {
    if (output.place == VideoOutput::Place::External) {
        timing.warnings.push_back(fmt::format(
            "this is the screen on {}, an output for a monitor and not for a built-in panel", output.name));
    } else if (output.isBuiltIn() && timing.linkKind == LinkKind::Unknown) {
        timing.linkKind = output.linkKind;
        timing.linkClue = "the output " + output.name;
        timing.linkGuessed = output.linkKind == LinkKind::Parallel;
    }
}

std::string nothingOfPanel(const std::string& output) {
    return fmt::format("it has neither an EDID nor a timing for the built-in panel, on {}", output);
}

bool isPanelsEdid(const ScreenEdid& edid) { return edid.output.isBuiltIn(); }

Source chooseEdid(const std::vector<ScreenEdid>& edids, const std::string& connectedPanel,
                  const std::string& origin, bool ignoreChecksum) {
    const bool named = std::ranges::any_of(edids, isPanelsEdid);
    const auto mayBePanels = [&](const ScreenEdid& edid) {
        return named ? isPanelsEdid(edid) : edids.size() == 1 || !listsMonitorModes(edid.dump.bytes);
    };
    if (std::ranges::count_if(edids, mayBePanels) != 1)
        throw Error("{}: it holds {}: keep only the panel's", origin, describeEdids(edids));
    const ScreenEdid& chosen = *std::ranges::find_if(edids, mayBePanels);
    if (!named && !connectedPanel.empty() && !chosen.output.name.empty()) {
        throw Error("{}: {}. The EDID on line {} is that of the screen on {}", origin,
                    nothingOfPanel(connectedPanel), chosen.dump.line, chosen.output.name);
    }
    Source source = readEdidDump(chosen.dump, origin, ignoreChecksum);
    for (SourceTiming& timing : source.timings) takeLinkKind(chosen.output, timing);
    if (edids.size() > 1) {
        source.warnings.push_back(fmt::format(
            "the file holds {}: {}", describeEdids(edids),
            named ? fmt::format("took the built-in panel's, on line {}", chosen.dump.line)
                  : "the only one without a monitor's list of modes is assumed to be the panel's"));
    }
    return source;
}

/// Prefers the built-in panel's own mode, and leaves the others for --timing.
Source chooseMode(Source modes, const std::vector<VideoOutput>& outputs, const std::string& connectedPanel) {
    std::set<std::string> named, builtIn;
    for (std::size_t n = 0; n < outputs.size(); ++n) {
        if (outputs[n].name.empty()) continue;
        named.insert(outputs[n].name);
        if (outputs[n].isBuiltIn()) builtIn.insert(outputs[n].name);
        takeLinkKind(outputs[n], modes.timings[n]);
        modes.timings[n].label += " on " + outputs[n].name;
    }
    const auto rank = [&](std::size_t n) {
        return std::tuple(outputs[n].isBuiltIn(), outputs[n].place != VideoOutput::Place::External,
                          modes.timings[n].native);
    };
    for (std::size_t n = 0; n < outputs.size(); ++n) {
        if (rank(n) > rank(modes.preferred)) modes.preferred = n;
    }
    for (std::size_t n = 0; n < outputs.size() && modes.unordered; ++n) {
        const SourceTiming &one = modes.timings[n], &best = modes.timings[modes.preferred];
        if (rank(n) == rank(modes.preferred) && (one.mode != best.mode || one.label != best.label))
            modes.noPreference = "it has several timings, and does not tell which is the panel's";
    }
    if (builtIn.empty() && !connectedPanel.empty()) {
        if (!outputs[modes.preferred].name.empty()) modes.noPreference = nothingOfPanel(connectedPanel);
    } else if (named.size() > 1 && builtIn.size() != 1) {
        modes.noPreference =
            fmt::format("it has modes for {}, and those names do not tell which is the panel",
                        joined({named.begin(), named.end()}));
    } else if (!named.empty() && outputs[modes.preferred].name.empty()) {
        modes.warnings.push_back(
            fmt::format("the first choice of mode names no output, so it may be that of the screen on {}",
                        *named.begin()));
    }
    return modes;
}

}  // namespace

Source chooseScreen(const std::vector<EdidDump>& dumps, std::optional<Source> modes, std::string_view text,
                    const std::string& origin, bool ignoreChecksum) {
    const OutputMap map(text);
    const std::vector<ScreenEdid> edids = distinctEdids(dumps, map);
    if (!modes || std::ranges::any_of(edids, isPanelsEdid))
        return chooseEdid(edids, map.connectedPanel(), origin, ignoreChecksum);

    std::set<std::string> seen;  // a kernel log repeats its modes
    std::erase_if(modes->timings, [&](const SourceTiming& timing) {
        if (!modes->unordered || timing.line == 0) return false;
        const std::string key = fmt::format("{} {} {} {}", map.outputOf(timing).name, timing.native,
                                            timing.refusal, modelineOf({.mode = timing.mode}));
        return !seen.insert(key).second;
    });
    const auto outputs = mapped(modes->timings, [&](auto& timing) { return map.outputOf(timing); });
    if (!edids.empty()) {
        // An EDID says more than a mode, so it wins unless the modes show a screen that has none.
        const auto lacksEdid = [&](const VideoOutput& output) {
            const auto mayBeItsOwn = [&](auto& edid) {
                return edid.output.name.empty() || edid.output.name == output.name;
            };
            return output.isBuiltIn() || (!output.name.empty() && std::ranges::none_of(edids, mayBeItsOwn));
        };
        const auto other = std::ranges::find_if(outputs, lacksEdid);
        if (other == outputs.end()) return chooseEdid(edids, map.connectedPanel(), origin, ignoreChecksum);
        modes->warnings.push_back(
            fmt::format("the file has no EDID for {}, so only modes were read", other->name));
    }
    return chooseMode(std::move(*modes), outputs, map.connectedPanel());
}

}  // namespace paneldrive
