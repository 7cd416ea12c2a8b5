// What an export with --bus writes beside its Verilog, what it costs, and what it refuses.
#include <nlohmann/json.hpp>

#include "base/lists.h"
#include "base/text.h"
#include "board/board.h"
#include "generate/register_map.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

using Options = std::vector<std::string>;

Finished exportTo(const ScratchFolder& folder, Options options) {
    append(options, {"-o", folder / "lcd", "--name", "lcd"});
    options.insert(options.begin(), "export");
    return paneldrive(options);
}

Options wxgaOn(const std::string& bus) {
    return {sourceFolder() / "tests/bus/wxga.toml", "--bus", bus, "--input", "memory"};
}

/// The cells of each type.
nlohmann::json synthesised(const Options& options, const std::string& parameters,
                           const std::string& synthesis, const ScratchFolder& folder) {
    REQUIRE(exportTo(folder, options).status == 0);
    succeed({{"yosys", "-q", "-p",
              fmt::format(
                  "read_verilog -defer lcd/*.v; hierarchy -top lcd {}; {}; tee -q -o stat.json stat -json",
                  parameters, synthesis)},
             folder.path()});
    return nlohmann::json::parse(readFile(folder / "stat.json")).at("design").at("num_cells_by_type");
}

std::string registerTable() {
    std::string table =
        "| Offset | Register | Access | Bits | Field | Meaning |\n|---|---|---|---|---|---|\n";
    int offset = 0;
    for (const Register& entry : registerMap()) {
        std::string head = fmt::format("0x{:02X} | `{}` | {}", offset, entry.name, entry.access);
        for (const auto& [name, low, width, meaning] : entry.fields) {
            table += fmt::format("| {} | {}{} | {} | {} |\n", std::exchange(head, "| |"),
                                 width == 1 ? "" : fmt::format("{}:", low + width - 1), low,
                                 name.empty() ? "" : fmt::format("`{}`", name), meaning);
        }
        offset += 4;
    }
    return table;
}

}  // namespace

TEST_CASE("The manual has the table that the register map gives") {
    const std::string table = registerTable();
    const bool current =
        contains(readFile(sourceFolder() / "docs/reference/registers.md"), "\n\n" + table + "\n");
    if (!current) fmt::print("docs/reference/registers.md should have:\n{}", table);  // Catch would wrap it
    CHECK(current);
}

TEST_CASE("The header compiles as C and as C++, and its struct matches its offsets") {
    const ScratchFolder folder;
    REQUIRE(exportTo(folder, wxgaOn("wishbone")).status == 0);
    std::string source =
        "#include <assert.h>\n#include <stddef.h>\n#include \"lcd/lcd.h\"\n#include \"lcd/lcd.h\"\n";
    for (const Register& entry : registerMap()) {
        source += fmt::format("static_assert(offsetof(struct lcd_registers, {}) == LCD_{}_OFFSET, \"\");\n",
                              lowerCase(entry.name), entry.name);
    }
    writeFile(folder / "user.c", source);
    for (const char* language : {"c", "c++"})
        succeed({{"cc", "-x", language, "-Wall", "-pedantic", "-Werror", "-fsyntax-only", "user.c"},
                 folder.path()});
}

TEST_CASE("The device tree's nodes compile, and describe the frame after a reset") {
    const ScratchFolder folder;
    Options options = wxgaOn("axi-lite");
    append(options, {"--base", "0x8000_0f00"});
    CHECK_THAT(exportTo(folder, options).output,
               ContainsSubstring("132 MB/s for r5g6b5, or 263 MB/s for x8r8g8b8"));
    writeFile(folder / "board.dts",
              "/dts-v1/;\n/ { #address-cells = <1>; #size-cells = <1>; };\n/include/ \"lcd/lcd.dtsi\"\n");
    CHECK(succeed({{"dtc", "-o", "board.dtb", "board.dts"}, folder.path()}).errors.empty());
    const auto value = [&](const char* type, const char* node, const char* property) {
        return succeed({{"fdtget", "-t", type, "board.dtb", node, property}, folder.path()}).output;
    };
    const char* node = "/chosen/framebuffer@80000f00";
    CHECK(value("s", node, "compatible") + value("s", node, "format") == "simple-framebuffer\nr5g6b5\n");
    CHECK(value("u", node, "width") + value("u", node, "height") + value("u", node, "stride") ==
          "1366\n768\n2732\n");
    CHECK(value("x", node, "reg") == "80000f00 200400\n");
    CHECK(value("x", "/reserved-memory/framebuffer@80000000", "reg") == "80000000 202000\n");
}

TEST_CASE("Each input lints with each bus, with the patterns and without") {
    const auto [panel, input, bus] =
        GENERATE(table<std::string, std::string, std::string>({{"sipeed-5", "xy", "wishbone"},
                                                               {"n150p5-l04", "xy", "axi-lite"},
                                                               {"n150x6-l03", "axis", "axi-lite"},
                                                               {"m150x3-t05", "memory", "wishbone"},
                                                               {"sipeed-4.3", "memory", "axi-lite"}}));
    const ScratchFolder folder;
    REQUIRE(exportTo(folder, {panel, "--input", input, "--bus", bus}).status == 0);
    for (const char* patterns : {"-GPATTERNS=0", "-GPATTERNS=1"})
        succeed({{"verilator", "--lint-only", "-Wall", patterns, "-F", "lcd/lcd.f"}, folder.path()});
    CHECK(succeed({{"iverilog", "-g2005", "-Wall", "-tnull", "-f", "lcd.f"}, folder / "lcd"}).errors.empty());
    CHECK(fs::exists(folder / "lcd/pd_ring.v") == (input == "memory"));
    CHECK(contains(readFile(folder / "lcd/lcd.h"), "STRIDE") == (input == "memory"));
}

TEST_CASE("The registers and the reader add under 700 LUT4 on an iCE40") {
    const ScratchFolder plain;
    const int before =
        synthesised({sourceFolder() / "tests/bus/wxga.toml"}, "", "synth_ice40", plain).at("SB_LUT4");
    for (const char* bus : {"wishbone", "axi-lite"}) {
        const ScratchFolder folder;
        const nlohmann::json cells = synthesised(wxgaOn(bus), "-chparam PATTERNS 0", "synth_ice40", folder);
        CHECK(cells.at("SB_LUT4").get<int>() - before < 700);
        CHECK(cells.at("SB_RAM40_4K") == 8);
    }
}

TEST_CASE("The registers and the reader close timing at 100 MHz on the slowest ECP5", "[.long]") {
    const ScratchFolder folder;
    synthesised(wxgaOn(GENERATE("wishbone", "axi-lite")), "", "synth_ecp5 -json lcd.json", folder);
    const Fpga fpga = loadBoard("ulx3s").device("85f").fpga;
    const Steps steps = fpga.family->steps({.fpga = fpga}, [](const std::string& news) { WARN(news); });
    succeed({{steps.placeAndRoute.front(), "--85k", "--speed=6", "--package=CABGA756", "--json=lcd.json",
              "--freq=100", "--timing-allow-fail", "--report=report.json"},
             folder.path()});
    const auto report = nlohmann::json::parse(readFile(folder / "report.json", 1 << 26));
    REQUIRE(report.at("fmax").size() == 3);
    for (const auto& [clock, rates] : report.at("fmax").items()) {
        CAPTURE(clock);
        CHECK(rates.at("achieved") >= (contains(clock, "clk_link") ? 72 : 100));
    }
}

TEST_CASE("A bad choice of bus, input or base is refused, and writes nothing") {
    auto [options, message] = GENERATE(table<Options, std::string>(
        {{{"--bus", "axi"}, "axi-lite"},
         {{"--input", "memory"}, "needs --bus"},
         {{"--bus", "wishbone", "--input", "rgb"}, "the core's own timing"},
         {{"--bus", "wishbone", "--base", "0"}, "is for --input memory"},
         {{"--bus", "wishbone", "--input", "memory", "--base", "top"}, "such as 0x80000000"},
         {{"--bus", "wishbone", "--input", "memory", "--base", "0x"}, "such as 0x80000000"},
         {{"--bus", "wishbone", "--input", "memory", "--base", "4098"}, "multiple of 4"},
         {{"--bus", "wishbone", "--input", "memory", "--base", "0xFFE80004"}, "1572864 bytes"}}));
    const ScratchFolder folder;
    options.emplace_back("n150x6-l03");
    const Finished finished = exportTo(folder, options);
    CHECK(finished.status == 2);
    CHECK_THAT(finished.errors, ContainsSubstring(message));
    CHECK_FALSE(fs::exists(folder / "lcd"));
}

}  // namespace paneldrive::test
