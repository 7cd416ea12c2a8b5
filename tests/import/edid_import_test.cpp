#include <fmt/format.h>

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
using Texts = std::vector<std::string>;

std::string asText(const std::vector<std::uint8_t>& bytes) { return {bytes.begin(), bytes.end()}; }

std::string withChecksums(std::string edid) {
    for (auto block = edid.begin(); block != edid.end(); block += 128)
        block[127] = static_cast<char>(-std::accumulate(block, block + 127, 0));
    return edid;
}

std::string edited(std::string edid, std::size_t at, const std::vector<std::uint8_t>& bytes) {
    return withChecksums(edid.replace(at, bytes.size(), asText(bytes)));
}

std::string datasheetEdid() { return asText(loadPanel("n150x3-l09").edid); }

std::string edidOf(const Mode& mode, const std::string& name = "P1") {
    return asText(generateEdid({.name = name, .mode = mode}));
}

constexpr Mode wxga{71000, 1280, 48, 32, 80, 800, 3, 6, 14, true, false};

/// With a CTA-861 extension: one timing, then rows of zeros that dumps show as `*`. Its name looks like hex
/// and like a comment in a dump's text column.
std::string extendedEdid() {
    const std::string extension = asText({2, 3, 4, 0}) + edidOf(wxga).substr(54, 18) + std::string(106, '\0');
    return edited(edidOf(test::xga, "a /* be 12 */") + extension, 126, {1});
}

std::string through(const std::string& command, const std::string& input) {
    const ScratchFolder folder;
    writeFile(folder / "edid.bin", input);
    return test::succeed({split(command + " edid.bin", ' '), folder.path()}).output;
}

/// Rows of `width` bytes. `row` takes the offset and the joined bytes.
std::string rowsOf(const std::string& edid, std::size_t width, const std::string& row,
                   const std::string& byte, const std::string& separator) {
    std::string text;
    for (std::size_t at = 0; at < edid.size(); at += width) {
        Texts bytes;
        for (const unsigned char value : edid.substr(at, width))
            bytes.push_back(fmt::format(fmt::runtime(byte), value));
        text += fmt::format(fmt::runtime(row), at, joined(bytes, separator));
    }
    return text;
}

std::string eachLine(const std::string& prefix, const std::string& text) {
    return prefix + joined(split(text, '\n'), '\n' + prefix);
}

std::string intelHex(const std::string& edid) {
    std::string text;
    for (std::size_t at = 0; at < edid.size(); at += 16) {
        std::string record = asText({16, 0, static_cast<std::uint8_t>(at), 0}) + edid.substr(at, 16);
        record += static_cast<char>(-std::accumulate(record.begin(), record.end(), 0));
        text += rowsOf(record, record.size(), ":{1}\n", "{:02X}", "");
    }
    return text + ":00000001FF\n";
}

std::string pythonBytes(const std::string& edid) {
    std::string text = ">>> edid\nb'";
    for (const unsigned char byte : edid) {
        if (byte == '\'' || byte == '\\') text += '\\';
        text += byte == '\n'               ? "\\n"
                : byte < ' ' || byte > '~' ? fmt::format("\\x{:02x}", byte)
                                           : asText({byte});
    }
    return text + "'\n";
}

Texts dumpsOf(const std::string& edid) {
    Texts dumps;
    for (const char* command :
         {"xxd",          "xxd -a",      "xxd -u -g1",   "xxd -g4",        "xxd -g8", "xxd -e",  "xxd -c8",
          "xxd -c32",     "xxd -p",      "xxd -p -c256", "xxd -i",         "xxd -b",  "hexdump", "hexdump -C",
          "hexdump -v",   "hexdump -x",  "hexdump -b",   "hexdump -d",     "od",      "od -x",   "od -tx1",
          "od -Ax -tx1z", "od -Ad -tu1", "od -tx4",      "od -An -v -tx1", "base64"}) {
        dumps.push_back(through(command, edid));
    }
    const auto rows = [&](auto... layout) { return rowsOf(edid, layout...); };
    const Texts written{
        "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f\n" +
            rows(16, "{:02x}: {}    ....?ab cd ef 12\n", "{:02x}", " "),
        "LVDS-1 connected\n\tEDID: \n" + rows(16, "\t\t{1}\n", "{:02x}", "") +
            "\tscaling mode: Full\n  1024x768 (0x45)",
        rows(16, "[{:6}.342] (II) modeset(0): \t{}\n", "{:02x}", ""),
        rows(16, "Jan 02 10:11:12 pc kernel: \t[00] BAD  {1}\n", "{:02x}", " "),
        "\"EDID\"=hex:" + rows(25, "{1},\\\r\n  ", "{:02x}", ","),
        "EDID    REG_BINARY    " + rows(256, "{1}", "{:02X}", ""),
        "| |   \"IODisplayEDID\" = <" + rows(256, "{1}>", "{:02x}", ""),
        "uint8_t edid[128] = { " + rows(8, "/* 0x{:02x} */ {}, // 8 more\n", "{:#x}U", ", ") + "};",
        rows(16, "// 0x{:08x}\n{}\n", "{:02x}", "\n"),
        rows(16, "@{:04x}\n{}\n", "{:02x}", " "),
        rows(1, "rom[{}] = 8'h{};\n", "{:02X}", ""),
        rows(8, "{1}, -- row\n", "x\"{:02X}\"", ", "),
        rows(16, "\"{1}\"\n", "\\x{:02x}", ""),
        rows(1, "{1}\r\n", "{}", ""),
        rows(16, "{1}\n\n", "{:X}", " "),
        rows(16, "{:02X} | {}\n", "{:02X}", " "),
        rows(16, "\x1B[0m{:08x}: \x1B[1;32m{}\x1B[0m\n", "{:02x}", "\u00A0"),
        "{\"dump\": \"" + rows(16, "{:04x}: {}\\n", "{:02x}", " ") + "\"}",
        rows(16, "{:016X} {}  \uFFFD ab cd\n", "{:02X}", " "),
        intelHex(edid),
        pythonBytes(edid)};
    dumps.insert(dumps.end(), written.begin(), written.end());
    return dumps;
}

TEST_CASE("Every way to paste an EDID gives the same panel file") {
    const std::string edid = GENERATE(datasheetEdid(), extendedEdid());
    const std::string wanted = importText(edid).file;
    CHECK(asText(importedPanel(edid).edid) == edid);
    CHECK(importText(through("edid-decode", edid)).file == wanted);
    for (const std::string& padded : {edid, edid + std::string(128, '\xFF'), edid + edid}) {
        for (const std::string& dump : dumpsOf(padded.size() > 256 ? edid : padded)) {
            CAPTURE(dump);
            CHECK(importText(dump).file == wanted);
            CHECK(importText("me@pc:~$ dump /sys/class/drm/*/edid\n" + dump + "\nme@pc:~$ ").file == wanted);
            CHECK(importText("You wrote:\n" + eachLine("> > ", "```\n" + dump + "\n```") + "\nAdd 00 ff?")
                      .file == wanted);
        }
    }
    const std::string dump = through("hexdump -C", edid);
    std::string utf16 = "\xFE\xFF";
    for (const char letter : dump) utf16 += {'\0', letter};
    for (const std::string& pasted :
         {utf16, eachLine("# ", dump), eachLine("// ", dump), through("cat -n", dump),
          through("fold -w 75", through("xxd -p -c256", edid)), dump + dump}) {
        CAPTURE(pasted);
        CHECK(importText(pasted).file == wanted);
    }
}

TEST_CASE("An EDID cut short is refused, in every form") {
    const std::string cut = GENERATE(datasheetEdid().substr(0, 127), datasheetEdid().substr(0, 96),
                                     extendedEdid().substr(0, 128), extendedEdid().substr(0, 240));
    CHECK_THROWS_WITH(importText(cut), ContainsSubstring(fmt::format("cut short: it has {} of", cut.size())));
    for (const std::string& dump : dumpsOf(cut)) {
        CAPTURE(dump);
        CHECK_THROWS_WITH(importText(dump), ContainsSubstring("cut short"));
    }
}

TEST_CASE("Rows that are missing from a dump are never made up") {
    const std::string padded = through("hexdump -C", datasheetEdid() + std::string(128, '\xFF'));
    Texts lines = split(padded, '\n');
    lines.erase(lines.begin() + 4);
    CHECK_THROWS_WITH(importText(joined(lines, "\n")),
                      ContainsSubstring("the offset on line 5 does not follow"));
    CHECK_THROWS_WITH(importText(replaced(through("hexdump", extendedEdid()), "*\n", "")),
                      ContainsSubstring("cut short"));
    CHECK_THROWS_WITH(importText(through("od -An -tx1", extendedEdid())), ContainsSubstring("with -v"));
}

TEST_CASE("Of several screens' EDIDs, the built-in panel's is taken") {
    const auto screen = [](const std::string& output, const std::string& edid) {
        return output + " connected\n\tEDID:\n" + rowsOf(edid, 16, "\t\t{1}\n", "{:02x}", "");
    };
    const ImportedPanel imported =
        importText(screen("HDMI-1", edidOf(wxga)) + screen("LVDS-1", datasheetEdid()));
    CHECK(imported.panel.mode == test::xga);
    CHECK_THAT(joined(imported.warnings), ContainsSubstring("2 different EDIDs"));
    CHECK_THROWS_WITH(importText(screen("HDMI-1", edidOf(wxga)) + screen("VGA-1", datasheetEdid())),
                      ContainsSubstring("on lines 3, 13: keep only the panel's"));
}

TEST_CASE("Any mode survives being an EDID, within limits that admit it") {
    CHECK(rc::check([] {
        const Mode mode = test::anyMode();
        RC_ASSERT(importedPanel(edidOf(mode), {.channels = 1}).mode == mode);
    }));
}

TEST_CASE("A bad checksum is refused, unless the user says to go on") {
    std::string edid = extendedEdid();
    const std::size_t at = GENERATE(21, 200);
    ++edid[at];
    CHECK_THROWS_WITH(importText(edid),
                      ContainsSubstring(fmt::format("checksum of EDID block {}", at / 128)) &&
                          ContainsSubstring("--ignore-checksum"));
    const Finished finished = test::paneldrive({"import", "-", "-o", "-", "--ignore-checksum"}, edid);
    CHECK_THAT(finished.errors, ContainsSubstring("warning: the checksum"));
    CHECK(asText(parsePanel(finished.output, "p").edid) == edid);
}

TEST_CASE("A sync that overruns the blanking is shortened, and the total kept") {
    const std::string edid = edidOf(wxga);
    const ImportedPanel longSync = importText(edited(edid, 54 + 9, {200}));
    CHECK(longSync.panel.mode == Mode{71000, 1280, 48, 112, 0, 800, 3, 6, 14, true, false});
    CHECK_THAT(joined(longSync.warnings), ContainsSubstring("overrun"));
    CHECK(importedPanel(edited(edid, 54 + 8, {200})).mode ==
          Mode{71000, 1280, 160, 0, 0, 800, 3, 6, 14, true, false});
    CHECK(importedPanel(edited(edid, 54 + 10, {0xFF})).mode ==
          Mode{71000, 1280, 48, 32, 80, 800, 15, 8, 0, true, false});
}

TEST_CASE("The option --timing picks another timing, from any block") {
    const std::string edid = extendedEdid();
    CHECK(importedPanel(edid).mode == test::xga);
    CHECK(importedPanel(edid, {.timing = 2}).mode == wxga);
    CHECK_THROWS_WITH(importText(edid, {.timing = 3}),
                      ContainsSubstring("no timing 3") && ContainsSubstring("2: 1280x800"));

    const std::string interlaced = edited(edid, 54 + 17, {0x98});
    CHECK_THROWS_WITH(importText(interlaced),
                      ContainsSubstring("interlaced") && ContainsSubstring("--timing"));
    CHECK(importedPanel(interlaced, {.timing = 2}).mode == wxga);

    const std::string untimed = edited(datasheetEdid(), 54, {0, 0, 0, 0x10});
    CHECK_THROWS_WITH(importText(untimed), "in: the EDID has no detailed timing in its base block");
    const std::string displayId =
        edited(edited(untimed + std::string(128, '\0'), 126, {1}), 128,
               {0x70, 0x12, 23, 0,    0,  3, 0,    20, 0xBB, 0x1B, 0, 0x80, 0xFF, 4,
                159,  0,    47, 0x80, 31, 0, 0x1F, 3,  22,   0,    2, 0,    5,    0});
    CHECK_THROWS_WITH(importText(displayId),
                      ContainsSubstring("no detailed timing") && ContainsSubstring("1: 1280x800"));
    CHECK(importedPanel(displayId, {.timing = 1}).mode == wxga);
}

TEST_CASE("An EDID that says DisplayPort gives a warning, and a file that says so") {
    const std::string edp = edited(edidOf(wxga), 20, {0xA5});
    CHECK_THAT(joined(importText(edp).warnings), ContainsSubstring("eDP"));
    CHECK(importedPanel(edp).link.displayPort);
    CHECK(importedPanel(edp).link.mapping == Mapping::Vesa24);
    CHECK_FALSE(importedPanel(edited(edp, 19, {3})).link.displayPort);  // EDID 1.3 has no such field
    CHECK_THROWS_WITH(importText(edited(edp, 18, {2})), ContainsSubstring("version is 2"));
}

TEST_CASE("What an EDID does not give is assumed, marked and printed with its flag") {
    const Finished finished =
        test::paneldrive({"import", "-", "-o", "-"}, asText(loadPanel("n150p5-l04").edid));
    const Panel panel = parsePanel(finished.output, "p");
    CHECK(panel.name == "CMO N150P5-L04");
    CHECK(panel.link == Link{.channels = 2});
    CHECK(panel.limits.clockKhz == Range{51300, 56700});
    CHECK(panel.limits.hTotal == Range::exactly(844));
    CHECK(panel.connector.pins.empty());
    CHECK_FALSE(panel.power.supplyVolts);
    CHECK(panel.assumed.size() == 14);
    for (const std::string& path : panel.assumed) {
        const std::string key = split(path, '.')[1];
        const bool ownFlag = path.starts_with("link.");
        CHECK_THAT(finished.errors,
                   ContainsSubstring(ownFlag ? "--" + joined(split(key, '_'), "-") : "--set " + key + '='));
    }
}

TEST_CASE("What the user gives is no longer assumed") {
    const auto import = [](Texts options) {
        options.insert(options.begin(), "import");
        options.insert(options.end(), {"-", "-o", "-"});
        return test::paneldrive(options, datasheetEdid());
    };
    const Panel panel = parsePanel(
        import({"--channels", "2", "--mapping", "RGB666", "--de-only", "--set", "clock_khz=25000..40000",
                "--set", "power.t4_ms=500..", "--set", "latch_edge=rising"})
            .output,
        "p");
    CHECK(panel.link == Link{.mapping = Mapping::Rgb666, .channels = 2, .deOnly = true, .latchRising = true});
    CHECK(panel.limits.clockKhz == Range{25000, 40000});
    CHECK(panel.power.t4 == Range{.min = 500});
    for (const char* key : {"link.channels", "link.mapping", "link.de_only", "link.latch_edge",
                            "limits.clock_khz", "power.t4_ms"})
        CHECK_FALSE(panel.assumed.contains(key));

    for (const auto& [assignment, message] :
         {std::pair{"clock_khz=1..2", "--set: the mode makes clock_khz 65000"},
          {"t4ms=1", "did you mean 't4_ms'"},
          {"t4_ms", "KEY=VALUE"},
          {"t4_ms=1-2", "MIN..MAX"},
          {"pwm_hz=fast", "not a number"},
          {"latch_edge=rising", "only a parallel RGB link"}}) {
        const Finished finished = import({"--set", assignment});
        CHECK(finished.status == 2);
        CHECK_THAT(finished.errors, ContainsSubstring(message));
    }
    CHECK_THAT(import({"--mapping", "vesa24"}).errors, ContainsSubstring("did you mean 'vesa-24'"));
}

TEST_CASE("On two channels odd blanking is adjusted, and that is said") {
    const int odd = GENERATE(range(1, 8));
    const int base = GENERATE(0, 20);
    const Mode given{97000, 1600, base + (odd & 1), base + (odd >> 1 & 1), base + (odd >> 2), 900, 3, 5, 18};
    const ImportedPanel imported = importText(edidOf(given));
    const Panel panel = parsePanel(imported.file, "p");
    CHECK(panel.link.channels == 2);
    CHECK(panel.mode.htotal() == given.htotal() + given.htotal() % 2);
    CHECK((panel.mode.hsync > 0) == (given.hsync > 0));
    for (const auto& [key, member] : modeFields) {
        CHECK(std::abs(panel.mode.*member - given.*member) <= 1);
        CHECK(panel.assumed.contains(fmt::format("mode.{}", key)) == (panel.mode.*member != given.*member));
    }
    CHECK_THAT(joined(imported.warnings), ContainsSubstring("adjusted"));
    CHECK_THAT(imported.file, ContainsSubstring("adjusted"));
}

TEST_CASE("import never overwrites without --force, and writes nothing when it fails") {
    const ScratchFolder folder;
    const std::string panel = folder / "p.toml";
    CHECK(test::paneldrive({"import", "-", "-o", panel}, "nonsense").status == 2);
    CHECK(fs::is_empty(folder.path()));

    writeFile(panel, "mine");
    const Finished refused = test::paneldrive({"import", "-", "-o", panel}, datasheetEdid());
    CHECK(refused.status == 2);
    CHECK_THAT(refused.errors, ContainsSubstring("--force"));
    CHECK(test::paneldrive({"import", "-", "-o", panel, "--force"}, "nonsense").status == 2);
    CHECK(readFile(panel) == "mine");

    CHECK(test::paneldrive({"import", "-", "-o", panel, "--force"}, datasheetEdid()).status == 0);
    CHECK(test::paneldrive({"edid", panel, "-o", "-"}).output == datasheetEdid());
}

TEST_CASE("Input that is no timing is refused with what it is") {
    CHECK_THROWS_WITH(importText(" \n"), "in: it is empty");
    CHECK_THROWS_WITH(importText("hello"), ContainsSubstring("found no EDID"));
    CHECK_THROWS_WITH(importText("\xD0\x0D\xFE\xED"), ContainsSubstring("dtc -I dtb"));
    CHECK_THROWS_WITH(importText(importText(datasheetEdid()).file),
                      ContainsSubstring("a panel file already"));
    const Finished large =
        test::paneldrive({"import", "-", "-o", "-"}, datasheetEdid() + std::string(1 << 20, ' '));
    CHECK(large.status == 2);
    CHECK_THAT(large.errors, ContainsSubstring("the limit is 1 MB"));
}

std::string withText(const std::string& edid, std::size_t descriptor, const std::string& text) {
    std::string bytes = asText({0, 0, 0, 0xFE, 0}) + text + '\n';
    bytes.resize(18, ' ');
    return edited(edid, 54 + 18 * descriptor, {bytes.begin(), bytes.end()});
}

TEST_CASE("An SPWG descriptor gives the channels") {
    // Going by its size, this mode would have two.
    const Mode mode{96300, 1440, 64, 32, 224, 900, 3, 3, 6};
    const std::string plain = edidOf(mode), timing = plain.substr(54, 18);
    const auto spwg = [&](char channels, char selfTest) {
        const std::string twoTimings = edited(plain, 72, {timing.begin(), timing.end()});
        return withText(withText(twoTimings, 2, "P1"), 3, std::string("&6@Gj~~~") + channels + selfTest);
    };
    const Panel one = importedPanel(spwg(1, 1));
    CHECK(one.link.channels == 1);
    CHECK_FALSE(one.assumed.contains("link.channels"));
    CHECK_FALSE(importedPanel(spwg(2, 0)).assumed.contains("link.channels"));
    CHECK(importedPanel(spwg(1, 1), {.channels = 2}).link.channels == 2);

    const std::string displayPort = edited(spwg(1, 1), 20, {0x95});
    for (const std::string& other : {spwg(3, 0), spwg(1, 2), withText(spwg(1, 1), 1, "P1"), displayPort}) {
        const Panel panel = importedPanel(other);
        CHECK(panel.link.channels == 2);
        CHECK(panel.assumed.contains("link.channels"));
    }
}

TEST_CASE("An EDID that names a known eDP part gives a warning, which stays in the file") {
    const auto [text, named] = GENERATE(table<std::string, std::string>({{"LP156WH4-TPA1", "LP156WH4-TPA1"},
                                                                         {"140AT35-T01", "LTN140AT35-T01"},
                                                                         {"B140XTN02.D ", "B140XTN02.D"},
                                                                         {"6KVWW\x80"
                                                                          "B140HAN",
                                                                          "06KVWW"},
                                                                         {"LP156WH4-TLN1", ""},
                                                                         {"", ""}}));
    const Finished run = test::paneldrive({"import", "-", "-o", "-"}, withText(datasheetEdid(), 3, text));
    CHECK(run.status == 0);
    const std::string warning = named.empty() ? "eDP" : named + ", which the catalogue has as an eDP panel";
    CHECK(contains(run.errors, warning) == !named.empty());
    CHECK(contains(joined(parsePanel(run.output, "").warnings), warning) == !named.empty());
}

}  // namespace
}  // namespace paneldrive
