#include <png.h>

#include <nlohmann/json.hpp>

#include "base/text.h"
#include "picture/png.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

using Json = nlohmann::json;
using Words = std::vector<std::string>;

Words operator+(Words one, const Words& other) {
    one.insert(one.end(), other.begin(), other.end());
    return one;
}

Json resultOf(const Words& arguments, int status) {
    const Finished finished = paneldrive(arguments + Words{"--json"});
    INFO(finished.output << finished.errors);
    REQUIRE(finished.status == status);
    return Json::parse(finished.output).at("results").at(0);
}

/// A 16x8 panel, in a folder of its own.
struct SmallPanel {
    explicit SmallPanel(const std::string& mapping = "vesa-24", const std::string& channels = "1",
                        const std::string& name = "small")
        : file(folder / (name + ".toml")) {
        REQUIRE(paneldrive({"import", "-", "-o", file, "--mapping", mapping, "--channels", channels},
                           "Modeline \"small\" 20 16 18 22 28 8 9 11 13 -hsync -vsync\n")
                    .status == 0);
    }
    ScratchFolder folder;
    std::string file;
};

TEST_CASE("sim --all reports each panel, and leaves its picture") {
    const ScratchFolder folder;
    const Finished finished = paneldrive({"sim", "--all", "--frames", "1", "--pattern", "ramps", "--json",
                                          "--png", folder / "out/p.png", "--junit", folder / "r.xml"});
    REQUIRE(finished.status == 0);
    CHECK(finished.errors.empty());
    const Json results = Json::parse(finished.output).at("results");
    REQUIRE(results.size() == 8);
    for (const Json& result : results) {
        CHECK(result.at("pass") == true);
        CHECK(result.at("level") == "pin");
        CHECK(result.at("violations").empty());
        CHECK(result.at("diagnosis").empty());
        Json unreached{"power.t3", "power.t4", "power.t5", "power.t6"};
        if (result.at("panel").get<std::string>().starts_with("sipeed"))
            unreached.push_back("power.enable_off");
        CHECK(result.at("not_checked") == unreached);
        const Image picture = readPng(folder / ("out/p-" + result.at("panel").get<std::string>() + ".png"));
        CHECK(picture.width * picture.height == result.at("measured").at("pixels_compared"));
        CHECK(picture.row(0)[picture.width / 2] == 0x820000);
        CHECK(picture.pixels.back() == 0xFFFFFF);
    }
    CHECK_THAT(succeed({{"xmllint", "--xpath", "count(//testsuite[@failures=0]//skipped)", folder / "r.xml"}})
                   .output,
               ContainsSubstring("35"));
}

TEST_CASE("A mode outside the panel's limits is exit 1, with the value, the limit and the place") {
    const Json result = resultOf(
        {"sim", "N150X6-L03", "--level", "word", "--modeline", "65 1024 1048 1184 1601 768 771 777 806"}, 1);
    CHECK(result.at("level") == "word");
    REQUIRE(result.at("violations").size() == 1);
    CHECK(result["violations"][0].at("rule") == "h.total");
    CHECK(result["violations"][0].at("message") ==
          "line total is 1601 clocks, but the limit is 1200 to 1600 (frame 0, line 0)");
    CHECK(result["violations"][0].at("count") == 2 * 767);
    CHECK(result["violations"][0].at("time_ps") > 0);
}

TEST_CASE("Bad input to sim is exit 2, names its cause, and leaves no file") {
    const ScratchFolder folder;
    writeFile(folder / "cut.png", encodePng(Image(64, 64)).substr(0, 60));
    const auto [arguments, cause] = GENERATE(table<Words, std::string>({
        {Words{}, "name a panel"},
        {{"n150x6"}, "from its datasheet: n150x6-l03"},
        {{"--all", "--pattern", "nose"}, "did you mean 'noise'"},
        {{"--all", "--fault", "channels-swapped"}, "needs a panel with two pixels"},
        {{"--all", "--level", "bit"}, "unknown level"},
        {{"--all", "--frames", "0"}, "--frames"},
        {{"--all", "--image", "cut.png"}, "cut short"},
        {{"--all", "--modeline", "300 4098 4100 4102 4104 10 11 12 13"}, "4096"},
        {{"n150p5-l04", "--modeline", "108 1400 1449 1560 1688 1050 1053 1057 1066"}, "even"},
        {{"n150x6-l03", "--wave", "w.txt"}, ".vcd or .fst"},
        {{"n150x6-l03", "--wave", "w.vcd", "--wave-lines", "3x"}, "--wave-lines"},
        {{"n150x6-l03", "--wave", "w.vcd", "--level", "word"}, "needs pins"},
        {{"n150x6-l03", "--junit", "cut.png/r.xml"}, "cannot write"},
    }));
    const Finished finished =
        run({Words{buildFolder() / "paneldrive", "sim", "--png", "p.png"} + arguments, folder.path()});
    CHECK(finished.status == 2);
    CHECK_THAT(finished.errors, ContainsSubstring(cause));
    CHECK(std::distance(fs::directory_iterator(folder.path()), {}) == 1);
}

TEST_CASE("An interrupted run leaves no file") {
    const ScratchFolder folder;
    const Finished finished = run({{"timeout", "1", buildFolder() / "paneldrive", "sim", "m150x3-t05",
                                    "--frames", "100000", "--wave", "w.vcd"},
                                   folder.path()});
    CHECK(finished.status == 124);
    CHECK(fs::is_empty(folder.path()));
}

/// A 16x8 PNG in which every row is `row`, repeated.
void writePng(const fs::path& path, int type, int depth, bool interlaced, std::vector<png_byte> row) {
    std::FILE* file = std::fopen(path.c_str(), "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, 16, 8, depth, type, interlaced ? PNG_INTERLACE_ADAM7 : PNG_INTERLACE_NONE, 0, 0);
    const std::array<png_color, 2> palette{{{0, 0, 0}, {10, 200, 30}}};
    if (type == PNG_COLOR_TYPE_PALETTE) png_set_PLTE(png, info, palette.data(), 2);
    while (row.size() < 128)
        row.push_back(row[row.size() % (std::max(depth / 8, 1) * png_get_channels(png, info))]);
    std::vector<png_bytep> rows(8, row.data());
    png_write_info(png, info);
    png_write_image(png, rows.data());
    png_write_end(png, info);
    png_destroy_write_struct(&png, &info);
    std::fclose(file);
}

TEST_CASE("Any kind of PNG is shown") {
    const auto [type, depth, bytes, colour] = GENERATE(table<int, int, std::vector<png_byte>, Rgb>({
        {PNG_COLOR_TYPE_GRAY, 2, {0x55}, 0x555555},
        {PNG_COLOR_TYPE_GRAY, 16, {0x40, 0x40}, 0x404040},
        {PNG_COLOR_TYPE_GRAY_ALPHA, 8, {200, 0}, 0},
        {PNG_COLOR_TYPE_PALETTE, 1, {0xFF}, 0x0AC81E},
        {PNG_COLOR_TYPE_RGB, 16, {1, 1, 0x80, 0x80, 3, 3}, 0x018003},
        {PNG_COLOR_TYPE_RGB_ALPHA, 8, {255, 100, 0, 51}, 0x331400},
    }));
    const SmallPanel small;
    writePng(small.folder / "in.png", type, depth, GENERATE(false, true), bytes);
    (void)resultOf({"sim", small.file, "--image", small.folder / "in.png", "--png", small.folder / "out.png"},
                   0);
    CHECK(readPng(small.folder / "out.png").pixels == std::vector<Rgb>(16 * 8, colour));
}

TEST_CASE("An image of another size is centred, and an 18-bit panel gets its top bits or the dither") {
    const SmallPanel small("jeida-18", "2");
    Image image(4, 2);
    std::fill(image.pixels.begin(), image.pixels.end(), 0x0302FF);
    writeFile(small.folder / "in.png", encodePng(image));
    const Words command{
        "sim", small.file, "--image", small.folder / "in.png", "--png", small.folder / "out.png"};
    CHECK_THAT(paneldrive(command).output, ContainsSubstring("4x2, so it is centred on 16x8"));
    const Image plain = readPng(small.folder / "out.png");
    CHECK(std::count(plain.pixels.begin(), plain.pixels.end(), 0x0000FF) == 8);
    CHECK(plain.row(3)[6] == 0x0000FF);
    CHECK(plain.row(4)[9] == 0x0000FF);
    (void)resultOf(command + Words{"--dither", "--frames", "5"}, 0);
    const Image dithered = readPng(small.folder / "out.png");
    CHECK(std::count_if(dithered.pixels.begin(), dithered.pixels.end(),
                        [](Rgb rgb) { return rgb >> 16 == 4; }) == 6);
}

TEST_CASE("A user's module is simulated, from several files and a memory file") {
    const SmallPanel small("vesa-24", "2");
    const fs::path source = small.folder / "my design";
    writeFile(
        source / "top.v",
        "module top (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, output reg [23:0] o_rgb);\n"
        "  localparam LATENCY = 2;\n  wire [23:0] colour;\n  palette p (clk, {i_y[0], i_x[0]}, colour);\n"
        "  always @(posedge clk) o_rgb <= colour;\nendmodule\n");
    writeFile(
        source / "palette.v",
        "module palette (input clk, input [1:0] at, output reg [23:0] colour);\n  reg [23:0] rom[0:3];\n"
        "  initial $readmemh(\"rom.hex\", rom);\n  always @(posedge clk) colour <= rom[at];\nendmodule\n");
    writeFile(source / "rom.hex", "110000\r\n002200\r\n000033\r\n444444");
    const Words command{"sim", small.file, "--source", source / "top.v", source / "palette.v"};
    const Json unchecked = resultOf(command + Words{"--png", small.folder / "out.png"}, 0);
    CHECK(unchecked.at("not_checked").at(0) == "pixel.mismatch");
    Image picture = readPng(small.folder / "out.png");
    CHECK(picture.row(0)[0] == 0x110000);
    CHECK(picture.row(7)[15] == 0x444444);
    picture.row(5)[5] = 0;
    writeFile(small.folder / "expect.png", encodePng(picture));
    CHECK(resultOf(command + Words{"--expect", small.folder / "expect.png"}, 1)["measured"]["pixel_errors"] ==
          2);

    writeFile(small.folder / "expect.png", encodePng(Image(16, 9)));
    CHECK_THAT(paneldrive(command + Words{"--expect", small.folder / "expect.png"}).errors,
               ContainsSubstring("the expected picture is 16x9, but small shows 16x8"));

    writeFile(source / "palette.v", "module palette (input clk);\n  wire wire;\nendmodule\n");
    const Finished broken = paneldrive(command);
    CHECK(broken.status == 2);
    CHECK_THAT(broken.errors, ContainsSubstring("palette.v:2"));
}

/// A picture of one colour, which runs `start` in an initial block.
std::string flatSource(const std::string& start) {
    return "module flat (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, output [23:0] o_rgb);\n"
           "  reg [23:0] rom[0:0];\n  integer file;\n  assign o_rgb = rom[0];\n"
           "  initial begin $readmemh(\"rom.hex\", rom); " +
           start + " end\nendmodule\n";
}

TEST_CASE("A source's initial blocks leave no file in the user's folder") {
    const SmallPanel small;
    const ScratchFolder folder;
    writeFile(folder / "rom.hex", "123456");
    writeFile(
        folder / "flat.v",
        flatSource(
            R"(file = $fopen("log.txt", "w"); $display("opened %0d", file != 0); $system("touch made");)"));
    const Finished finished =
        run({{buildFolder() / "paneldrive", "sim", small.file, "--source", "flat.v"}, folder.path()});
    CHECK(finished.status == 0);
    CHECK(finished.errors == "opened 1\n");
    CHECK(std::distance(fs::directory_iterator(folder.path()), {}) == 2);
}

TEST_CASE("A file that a source opens while it runs is in the user's folder") {
    const SmallPanel small;
    const ScratchFolder folder;
    writeFile(folder / "rom.hex", "123456");
    writeFile(folder / "flat.v", flatSource(R"(end always @(posedge clk) if (!rst && i_y == 3) begin
        file = $fopen("trace.txt", "w"); $fclose(file);)"));
    succeed({{buildFolder() / "paneldrive", "sim", small.file, "--source", "flat.v"}, folder.path()});
    CHECK(fs::exists(folder / "trace.txt"));
}

TEST_CASE("A source is compiled once for all the corners, and starts afresh in each") {
    const ScratchFolder folder;
    writeFile(folder / "rom.hex", "FF00FF");
    writeFile(folder / "flat.v", flatSource(R"($display("start");)"));
    Image expected(1024, 768);
    std::fill(expected.pixels.begin(), expected.pixels.end(), 0xFF00FF);
    writeFile(folder / "expect.png", encodePng(expected));
    writeFile(folder / "bin/verilator",
              "#!/bin/sh\necho \"$@\" >> \"$0.calls\"\nPATH=${PATH#*:} exec verilator \"$@\"\n");
    fs::permissions(folder / "bin/verilator", fs::perms::owner_all);
    const Finished finished =
        succeed({{"env", "PATH=" + (folder / "bin").string() + ":" + std::getenv("PATH"),
                  buildFolder() / "paneldrive", "sim", "n150x6-l03", "--corners", "--level", "word",
                  "--frames", "1", "--json", "--expect", "expect.png", "--source", "flat.v"},
                 folder.path()});
    const Json results = Json::parse(finished.output).at("results");
    REQUIRE(results.size() > 2);
    for (const Json& result : results) CHECK(result.at("measured").at("pixels_compared") == 1024 * 768);
    CHECK(std::count(finished.errors.begin(), finished.errors.end(), '\n') == std::ssize(results));
    const Words calls = split(readFile(folder / "bin/verilator.calls"), '\n');
    CHECK(std::count_if(calls.begin(), calls.end(), [](auto& call) { return call.starts_with("--cc"); }) ==
          1);
}

TEST_CASE("check agrees with sim on sim's own waveform") {
    const auto [mapping, channels, name] = GENERATE(table<std::string, std::string, std::string>(
        {{"jeida-18", "2", "w.vcd"}, {"vesa-24", "1", "w.fst"}, {"rgb888", "1", "w.vcd"}}));
    const SmallPanel small(mapping, channels);
    const std::string wave = small.folder / name;
    const Json simulated = resultOf({"sim", small.file, "--wave", wave, "--wave-lines", "all"}, 0);
    const Json checked = resultOf(
        {"check", wave, "--panel", small.file, "--expect-pattern", "noise", "--require", "power.t2,v.sync"},
        0);
    for (const char* key : {"h_total", "v_total", "power_ms", "setup_ps"})
        CHECK(checked["measured"].at(key) == simulated["measured"].at(key));
    CHECK(fs::exists(small.folder / "w.gtkw"));
    CHECK(resultOf({"check", wave, "--panel", small.file, "--require", "power.t5"},
                   1)["violations"][0]["rule"] == "power.t5");
    (void)resultOf({"check", wave, "--modeline", "20 16 18 22 28 8 9 11 13", "--mapping", mapping}, 0);
    CHECK(resultOf({"check", wave, "--modeline", "20 16 18 22 28 8 9 11 14", "--mapping", mapping},
                   1)["violations"][0]["rule"] == "v.total");
}

TEST_CASE("The default waveform holds three lines and the EDID read, which is enough for a diagnosis") {
    const ScratchFolder folder;
    (void)resultOf(
        {"sim", "n150x4-l05", "--frames", "1", "--fault", "clock_slip", "--wave", folder / "w.vcd"}, 1);
    const Words check{"check", folder / "w.vcd", "--panel", "n150x4-l05", "--expect-pattern", "noise"};
    CHECK(resultOf(check + Words{"--partial"}, 1)["diagnosis"].at(0).at("cause") == "clock_slip");
    (void)resultOf({"sim", "n150x4-l05", "--frames", "1", "--wave", folder / "w.vcd"}, 0);
    CHECK(resultOf(check, 1)["violations"].at(0).at("rule") == "frame.incomplete");
    const auto partial = resultOf(check + Words{"--partial", "--require", "ddc.timing,ddc.data"}, 0);
    CHECK(partial["measured"].at("pixels_compared").get<int>() / 1024 == 3);
    CHECK(partial["edid"].size() == 128);
}

TEST_CASE("A panel's name stays text in JSON, XML and HTML") {
    const std::string name = "a<script>&\"'\xC3\xA9";
    const SmallPanel small("jeida-18", "1", name);
    const fs::path xml = small.folder / "r.xml";
    const fs::path html = small.folder / "r.html";
    CHECK(resultOf({"sim", small.file, "--fault", "lane_stuck", "--junit", xml, "--html", html}, 1)
              .at("panel") == name);
    CHECK_THAT(succeed({{"xmllint", "--xpath", "string(//testsuite/@name)", xml}}).output,
               ContainsSubstring(name));
    CHECK_THAT(succeed({{"xmllint", "--xpath", "string(//failure)", xml}}).output,
               ContainsSubstring("lane 0 is stuck low"));
    const auto inPage = [&](const std::string& query) {
        return succeed({{"xmllint", "--html", "--xpath", query, html}}).output;
    };
    CHECK_THAT(inPage("string(//h1)"), ContainsSubstring("a<script>&\"'"));
    CHECK(std::stoi(inPage("count(//script | //link)")) == 0);
    CHECK(std::stoi(inPage("count(//img[starts-with(@src, 'data:image/png;base64,iVBORw0KGgo')])")) == 2);
    CHECK_THAT(inPage("string(//body)"), ContainsSubstring("lane_stuck") && ContainsSubstring("(assumed)"));
}

TEST_CASE("The list has the panels, boards, patterns and faults") {
    const std::string text = paneldrive({"list"}).output;
    for (const char* name : {"n150p5-l04", "ulx3s", "crosstalk", "pixels_shifted"})
        CHECK_THAT(text, ContainsSubstring(name));
}

}  // namespace
}  // namespace paneldrive::test
