#include "import/imported_panel.h"

#include <algorithm>

#include "base/lists.h"
#include "base/text.h"
#include "formats/assumed_panel.h"
#include "formats/connector_file.h"
#include "formats/panel_file.h"
#include "formats/panel_writer.h"
#include "import/panel_overrides.h"
#include "import/stated_limits.h"

namespace paneldrive {
namespace {

using Notes = std::vector<std::string>;

/// Receivers of one channel are commonly rated to 85 MHz, and the fastest to about this.
constexpr int fastestChannelKhz = 112'000;

std::size_t chooseTiming(const Source& source, const std::string& origin, int wanted) {
    if (source.timings.empty()) throw Error("{}: {}", origin, source.noPreference);
    if (wanted > std::ssize(source.timings))
        throw Error("{}: there is no timing {}. It has:\n{}", origin, wanted, listTimings(source));
    if (wanted > 0) return wanted - 1;
    if (source.noPreference.empty()) return source.preferred;
    throw Error("{}: {}. --timing N takes one of these:\n{}", origin, source.noPreference,
                listTimings(source));
}

/// Panels up to 1366x768 and 1280x800 nearly all have one channel, and larger ones two.
int likelyChannels(const Source& source, const Mode& mode, const Link& link) {
    if (link.isParallel() || mode.hactive % 2 != 0) return 1;
    // A modeline or a device tree was written for the link, so an odd value means one channel. An EDID was
    // not.
    if (source.edid.empty() && findFlaw(mode, 2)) return 1;
    return mode.hactive * mode.vactive > 1'200'000 || mode.pixelClockKhz > 100'000 ? 2 : 1;
}

Link linkOf(const Source& source, const SourceTiming& timing, const ImportChoices& choices) {
    if (!choices.mapping && !timing.foreignMapping.empty()) {
        throw Error("{}: the mapping {} is none of {}: choose one with --mapping", timing.place,
                    timing.foreignMapping, joined(mappingNames()));
    }
    const bool deep = timing.colourBits == 8;
    const Mapping shallow = timing.colourBits == 5 ? Mapping::Rgb565 : Mapping::Rgb666;
    const Mapping likely = timing.linkKind == LinkKind::Parallel
                               ? (deep ? Mapping::Rgb888 : shallow)
                               : (deep ? Mapping::Vesa24 : Mapping::Jeida18);
    Link link{.mapping = choices.mapping.value_or(timing.mapping.value_or(likely)),
              .deOnly = choices.deOnly,
              .syncOnly = choices.syncOnly,
              .deActiveLow = timing.deActiveLow && !choices.syncOnly,
              .displayPort = source.displayPort || timing.linkKind == LinkKind::DisplayPort};
    if (link.syncOnly && !link.isParallel())
        throw Error("--sync-only is for parallel RGB, and {} is LVDS: give --mapping", nameOf(link.mapping));
    link.channels = choices.channels != 0
                        ? choices.channels
                        : timing.channels.value_or(likelyChannels(source, timing.mode, link));
    link.dataMirror = !link.isParallel() && timing.dataMirror;
    link.latchRising = link.isParallel() && timing.latchRising.value_or(false);
    return link;
}

/// Makes the horizontal blanking whole pairs of pixels. An even total is kept, and an odd one grows by one.
Mode inWholePairs(const Mode& given, Notes& notes) {
    Mode mode = given;
    std::vector<int*> odd;
    for (int* part : {&mode.hback, &mode.hfront, &mode.hsync}) {
        if (*part % 2 != 0) odd.push_back(&++*part);
    }
    if (odd.empty()) return mode;
    if (odd.size() > 1) **std::ranges::max_element(odd, {}, [](const int* part) { return *part; }) -= 2;
    const auto blanking = [](const Mode& of) {
        return fmt::format("{}, {}, {} (a line of {})", of.hfront, of.hsync, of.hback, of.htotal());
    };
    notes.push_back(
        fmt::format("two channels cannot halve an odd value, so hfront, hsync and hback were "
                    "adjusted from {} to {}",
                    blanking(given), blanking(mode)));
    return mode;
}

void markGuesses(const SourceTiming& timing, const ImportChoices& choices, Panel& panel) {
    const auto mark = [&](bool guessed, std::string key) {
        if (guessed) panel.assumed.insert(std::move(key));
    };
    for (const std::string& key : timing.assumed) {
        const bool chosen = key == "link.channels"
                                ? choices.channels != 0
                                : (key == "link.type" || key == "link.mapping") && choices.mapping;
        const bool present = key == "link.latch_edge" ? panel.link.isParallel()
                                                      : key != "link.de_active_low" || panel.link.deActiveLow;
        mark(!chosen && present, key);
    }
    const bool depthTells = timing.linkKind == LinkKind::Parallel && timing.colourBits;
    mark(!choices.mapping && timing.linkGuessed, "link.type");
    mark(!choices.mapping && !timing.mapping && !depthTells, "link.mapping");
    mark(choices.channels == 0 && !timing.channels, "link.channels");
    mark(!choices.deOnly && !choices.syncOnly, "link.de_only");
    mark(panel.link.isParallel() && !timing.latchRising, "link.latch_edge");
    mark(!timing.hPolarityGiven, "mode.hsync_positive");
    mark(!timing.vPolarityGiven, "mode.vsync_positive");
    for (const auto& [key, member] : modeFields)
        mark(panel.mode.*member != timing.mode.*member, fmt::format("mode.{}", key));
}

/// Refuses a link that cannot be driven, unless --mapping says that a bridge stands before the panel.
void checkLinkKind(const SourceTiming& timing, const ImportChoices& choices, Notes& warnings) {
    if (timing.linkKind != LinkKind::Dsi && timing.linkKind != LinkKind::Dbi) return;
    const std::string cause =
        fmt::format("going by {}, this is a MIPI {} panel, which takes neither LVDS nor parallel RGB",
                    timing.linkClue, timing.linkKind == LinkKind::Dsi ? "DSI" : "DBI (SPI)");
    if (!choices.mapping) {
        throw Error("{}: {}. If a bridge chip feeds the panel one of those, give --mapping", timing.place,
                    cause);
    }
    warnings.push_back(cause);
}

void warnOfLink(const SourceTiming& timing, const Panel& panel, Notes& warnings) {
    if (timing.linkGuessed && panel.assumed.contains("link.type")) {
        warnings.push_back(panel.link.isParallel()
                               ? fmt::format("going by {}, the link is assumed to be parallel RGB. If the "
                                             "board has an LVDS encoder, give --mapping",
                                             timing.linkClue)
                               : "the source does not tell the link, so LVDS is assumed. The panel may be "
                                 "parallel RGB, eDP or MIPI DSI");
    }
    if (panel.link.displayPort) {
        warnings.emplace_back(
            "the source says DisplayPort, so this is an eDP panel: it cannot take LVDS, and "
            "build will refuse it");
    } else if (!panel.link.isParallel() && panel.linkClockHz() > fastestChannelKhz * 1e3) {
        warnings.push_back(fmt::format("a link clock of {} MHz is more than LVDS panels commonly take",
                                       decimal(panel.linkClockHz() / 1e6)));
    }
}

/// Checks the user's overrides against the rules of any panel file.
void checkOverrides(const std::string& file) {
    try {
        (void)parsePanel(file, "");
    } catch (const Error& error) {
        const std::string_view message = error.what();  // after its place in a file that is never written
        throw Error("--set:{}", message.substr(message.find(' ')));
    }
}

}  // namespace

std::string listTimings(const Source& source) {
    constexpr std::size_t most = 40;
    Notes lines;
    for (const SourceTiming& timing : source.timings) {
        const Mode& mode = timing.mode;
        auto flaw = timing.gaps.empty() ? findFlaw(mode, 1) : Flaw{.message = timing.gaps[0].cause};
        if (!timing.refusal.empty()) flaw = Flaw{.message = timing.refusal};
        lines.push_back(fmt::format("{}: {}{}", lines.size() + 1,
                                    flaw ? "unusable, as " + flaw->message
                                         : fmt::format("{}x{} at {:.2f} Hz, {} kHz", mode.hactive,
                                                       mode.vactive, mode.frameHz(), mode.pixelClockKhz),
                                    timing.label.empty() ? "" : fmt::format(" ({})", excerpt(timing.label))));
    }
    return "  " + abridged(lines, most, "\n  ");
}

ImportedPanel importPanel(const Source& source, const std::string& origin, const ImportChoices& choices) {
    ImportedPanel imported{.timing = chooseTiming(source, origin, choices.timing),
                           .warnings = source.warnings};
    SourceTiming timing = source.timings[imported.timing];
    std::vector<std::string> overrides;
    for (const std::string& assignment : choices.overrides) {
        if (!applyModeOverride(timing, assignment)) overrides.push_back(assignment);
    }
    const auto refuse = [&](const std::string& cause) {
        if (source.timings.size() == 1) return Error("{}: {}", timing.place, cause);
        return Error("{}: {}. --timing N takes another:\n{}", timing.place, cause, listTimings(source));
    };
    checkLinkKind(timing, choices, imported.warnings);
    if (!timing.refusal.empty()) throw refuse(timing.refusal);
    if (!timing.gaps.empty()) {
        const auto flags =
            mapped(timing.gaps, [](const Gap& gap) { return fmt::format("--set {}=N", gap.key); });
        timing.place = timing.gaps[0].place;
        throw refuse(fmt::format("{}\nGive {}", timing.gaps[0].cause, joined(flags, " ")));
    }
    if (const auto flaw = findFlaw(timing.mode, 1))
        throw refuse(fmt::format("{}. --set {}=N gives another value", flaw->message, flaw->key));

    Notes notes = timing.warnings;
    const Link link = linkOf(source, timing, choices);
    const Mode mode = link.channels == 2 ? inWholePairs(timing.mode, notes) : timing.mode;
    if (const auto flaw = findFlaw(mode, link.channels)) throw refuse(flaw->message);

    if (link.syncOnly && (mode.hsync == 0 || mode.vsync == 0))
        throw refuse("a sync pulse has a width of 0, but with --sync-only the panel counts from it");

    Panel& panel = imported.panel = assumedPanel(mode, link);
    constexpr std::size_t longestName = 100;
    if (!timing.panelName.empty()) panel.name = timing.panelName.substr(0, longestName);
    if (timing.mode == source.timings[imported.timing].mode) {
        panel.edid = source.edid;
    } else if (!source.edid.empty()) {
        notes.emplace_back(
            "--set changed the mode, so the EDID was not kept: the core's ROM gets one made from the mode");
    }
    panel.warnings = source.doubts;
    takeStatedLimits(timing, panel);
    markGuesses(timing, choices, panel);
    for (const std::string& assignment : overrides) applyOverride(panel, assignment);
    if (panel.power.enable.given() != (panel.power.enablePin != EnablePin::None))
        throw Error("--set: give both enable_pin and enable_ms, or neither");
    if (timing.deActiveLow && panel.link.deActiveLow) {
        notes.emplace_back(
            "the source says that DE is active low. Few panels take that: "
            "if the datasheet has it high, give --set de_active_low=false");
    }

    if (!choices.connector.empty()) useConnector(panel, choices.connector);

    imported.file = panelFileOf(panel, "Imported from " + source.kind + "." + source.credit, notes);
    if (!choices.overrides.empty()) checkOverrides(imported.file);
    append(imported.warnings, source.doubts);
    append(imported.warnings, notes);
    warnOfLink(timing, panel, imported.warnings);
    return imported;
}

}  // namespace paneldrive
