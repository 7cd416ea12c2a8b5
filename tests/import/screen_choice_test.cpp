#include <numeric>

#include "base/text.h"
#include "formats/edid_writer.h"
#include "importing.h"
#include "support/program.h"

namespace paneldrive {
namespace {

using test::importedPanel;
using test::importText;
using test::replaced;
using test::xga;

constexpr Mode sxga{108000, 1280, 48, 112, 248, 1024, 1, 3, 38, true, true};
constexpr Mode svga{40000, 800, 40, 128, 88, 600, 1, 4, 23, true, true};

std::string edidWith(const Mode& mode, std::size_t at = 0, char value = 0) {
    const std::vector<std::uint8_t> bytes = generateEdid({.name = "P", .mode = mode});
    std::string edid(bytes.begin(), bytes.end());
    edid[at] = value;
    edid.back() = static_cast<char>(-std::accumulate(edid.begin(), edid.end() - 1, 0));
    return edid;
}

std::string hexRows(const std::string& bytes, const std::string& prefix = "", std::size_t width = 16) {
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += width) {
        text += prefix;
        for (const unsigned char byte : bytes.substr(at, width)) text += fmt::format("{:02x}", byte);
        text += '\n';
    }
    return text;
}

std::string xrandrMode(const Mode& mode, const std::string& marks) {
    const int h = mode.hactive + mode.hfront, v = mode.vactive + mode.vfront;
    return fmt::format(
        "  {0}x{4} (0x4c) {8:.3f}MHz {9}HSync {9}VSync {10}\n"
        "        h: width  {0} start {1} end {2} total {3} skew    0 clock  48.36KHz\n"
        "        v: height {4} start {5} end {6} total {7}           clock  60.00Hz\n",
        mode.hactive, h, h + mode.hsync, mode.htotal(), mode.vactive, v, v + mode.vsync, mode.vtotal(),
        mode.pixelClockKhz / 1e3, mode.hsyncPositive ? '+' : '-', marks);
}

/// The screen runs at a lesser mode, which is listed first, and names other outputs among its properties.
std::string inXrandr(const std::string& output, const Mode& mode, bool withEdid) {
    return output + " connected 800x600+0+0 (0x4b) normal\n\tClones:     LVDS1 VGA1\n" +
           (withEdid ? "\tEDID:\n" + hexRows(edidWith(mode), "\t\t") : "") + xrandrMode(svga, "*current") +
           xrandrMode(mode, "+preferred");
}

std::string inXLog(const std::string& output, const Mode& mode, bool withEdid) {
    const std::string lead = "[ 9.1] (II) intel(0): ";
    const auto line = [&](const Mode& of, const char* kind) {
        return lead + std::string(trimmed(modelineOf({.mode = of}))) + kind;
    };
    return lead + "EDID for output " + output + '\n' + (withEdid ? hexRows(edidWith(mode), lead) : "") +
           lead + "Printing probed modes for output " + output + '\n' + line(svga, " (37.9 kHz e)\n") +
           line(mode, " (48.4 kHz eP)\n") + lead + "Printing DDC gathered Modelines:\n" +
           line(sxga, " (64.0 kHz eP)\n");
}

TEST_CASE("The built-in panel is taken in any order, whichever screens have an EDID") {
    const auto listed = GENERATE(&inXrandr, &inXLog);
    const bool panelEdid = GENERATE(false, true);
    const bool monitorEdid = GENERATE(false, true);
    for (const char* external : {"VGA-0", "HDMI-A-1", "DP2", "DVI-I-1", "DFP3"}) {
        const std::string panel = listed("LVDS-1", xga, panelEdid),
                          monitor = listed(external, sxga, monitorEdid);
        for (const std::string& text :
             {panel + monitor, monitor + panel, joined({monitor, panel, monitor, panel}, "")}) {
            CAPTURE(text);
            const Panel taken = importedPanel(text);
            CHECK(taken.mode == xga);
            CHECK(taken.edid.empty() == !panelEdid);
        }
    }
}

TEST_CASE("Quoting, line numbers and blank lines do not hide the panel") {
    const std::vector<std::string> lines =
        split(inXrandr("VGA1", sxga, true) + inXrandr("LVDS1", xga, false), '\n');
    for (const char* lead : {"\n> ", "\n  12\t", "\n# ", "\r\n\r\n"})
        CHECK(importedPanel(lead + joined(lines, lead)).mode == xga);
}

TEST_CASE("An output's name tells the link") {
    const auto listed = GENERATE(&inXrandr, &inXLog);
    const bool withEdid = GENERATE(false, true);
    const auto on = [&](const char* output) {
        return listed("HDMI1", sxga, true) + listed(output, xga, withEdid);
    };
    CHECK(importedPanel(on("LVDS")).link == Link{});
    CHECK(importedPanel(on("eDP-1-1")).link.displayPort);
    CHECK(importedPanel(on("DPI-1")).link.isParallel());
    CHECK(importedPanel(on("DPI-1")).assumed.contains("link.type"));
    CHECK_THROWS_WITH(importText(on("DSI-1")), ContainsSubstring("DSI-1, this is a MIPI DSI panel"));
}

TEST_CASE("NVIDIA's driver tells the panel by a property") {
    const Panel panel = importedPanel(inXrandr("DP-0", sxga, true) + inXrandr("DP-2", xga, true) +
                                      "\tConnectorType: Panel\n");
    CHECK(panel.mode == xga);
    CHECK(panel.link.displayPort);
}

TEST_CASE("Other ways to name outputs choose the panel too") {
    const std::string monitor = hexRows(edidWith(sxga)), panel = hexRows(edidWith(xga));
    for (const char* form :
         {"$ xxd -p /sys/class/drm/card0-VGA-1/edid\n{}$ xxd -p /sys/class/drm/card0-LVDS-1/edid\n{}",
          "i915: HDMI-A-1: EDID is invalid:\n{}i915: LVDS-1: EDID is invalid:\n{}",
          "My LCD monitor:\n{}\nAnd the LVDS one:\n\n```\n{}```"})
        CHECK(importedPanel(fmt::format(fmt::runtime(form), monitor, panel)).mode == xga);
    for (const char* form : {"Section \"Monitor\"\nIdentifier \"VGA1\"\n{}EndSection\nSection "
                             "\"Monitor\"\nIdentifier \"LVDS1\"\n{}EndSection",
                             "{}{}xrandr --addmode VGA1 1280x1024\nxrandr --addmode LVDS1 \"1024x768\""})
        CHECK(importedPanel(
                  fmt::format(fmt::runtime(form), modelineOf({.mode = sxga}), modelineOf({.mode = xga})))
                  .mode == xga);
}

TEST_CASE("What follows xrandr's list is not its last output's") {
    const std::string list = "LVDS1 connected 1024x768+0+0\n   1024x768  60.0*+\nVGA1 connected (normal)\n";
    for (const std::string& rest :
         {modelineOf({.mode = xga}), "me@pc:~$ xxd -p edid\n" + hexRows(edidWith(xga))}) {
        const ImportedPanel imported = importText(list + rest);
        CHECK(imported.panel.mode == xga);
        CHECK(imported.warnings.empty());
    }
}

TEST_CASE("Where the panel cannot be told, nothing is taken in silence") {
    const bool withEdid = GENERATE(false, true);
    const std::string monitor = inXrandr("VGA1", sxga, withEdid);
    CHECK_THAT(joined(importText(monitor).warnings), ContainsSubstring("VGA1, an output for a monitor"));
    CHECK_THROWS_WITH(importText("LVDS1 connected\n" + monitor),
                      ContainsSubstring("nor a timing for the built-in panel, on LVDS1"));
    const std::string two = monitor + inXrandr("DP-1", xga, false);
    CHECK_THROWS_WITH(importText(two),
                      ContainsSubstring("modes for DP-1, VGA1") && ContainsSubstring("4: 1024x768"));
    CHECK(importedPanel(two, {.timing = 4}).mode == xga);
    CHECK_THROWS_WITH(importText(inXrandr("eDP-1", xga, withEdid) + inXrandr("eDP-2", sxga, withEdid)),
                      ContainsSubstring(withEdid ? "2 different EDIDs" : "modes for eDP-1, eDP-2"));
    CHECK_THAT(joined(importText(inXLog("VGA1", sxga, withEdid)).warnings), ContainsSubstring("on VGA1"));
    CHECK_THROWS_WITH(importText(inXrandr("XWAYLAND0", xga, false)), ContainsSubstring("makes up its modes"));
}

TEST_CASE("EDIDs that follow one another are told apart by a monitor's list of modes, or refused") {
    const std::size_t width = GENERATE(0, 16, 30, 256);
    const auto dumped = [&](const std::string& bytes) {
        return width == 0 ? bytes : hexRows(bytes, "", width);
    };
    const std::string panel = edidWith(xga), monitor = edidWith(sxga, 35, 0x2F);
    for (const std::string& bytes :
         {monitor + panel, panel + monitor, joined({monitor, panel, monitor, panel}, "")}) {
        const ImportedPanel imported = importText(dumped(bytes));
        CHECK(imported.panel.mode == xga);
        CHECK_THAT(joined(imported.warnings), ContainsSubstring("assumed to be the panel's"));
    }
    CHECK_THROWS_WITH(importText(dumped(edidWith(sxga) + panel)), ContainsSubstring("2 different EDIDs"));
    CHECK_THROWS_WITH(importText(dumped(edidWith(sxga, 126, 1) + panel)),
                      ContainsSubstring("2 different EDIDs"));
}

TEST_CASE("A ROM that gives its first block again as an extension is whole") {
    const std::string first = edidWith(xga, 126, 2), rom = first + std::string(128, '\0') + first;
    for (const std::size_t width : {8, 16, 30})
        CHECK(importText(hexRows(rom, "", width)).file == importText(rom).file);
    CHECK_THROWS_WITH(importText(hexRows(rom, "", 30) + "\nAnd the other:\n" + hexRows(edidWith(sxga))),
                      ContainsSubstring("2 different EDIDs"));
}

TEST_CASE("A mode of xrandr's that is cut short or interlaced is refused") {
    const std::string mode = xrandrMode(xga, "");
    CHECK_THROWS_WITH(importText(mode.substr(0, mode.find("806") + 2)),
                      ContainsSubstring("ends before vdisplay"));
    CHECK_THROWS_WITH(importText(replaced(mode, "-VSync", "-VSync Interlace")),
                      ContainsSubstring("interlaced"));
}

}  // namespace
}  // namespace paneldrive
