#include "toolchain/user_source.h"

#include <fmt/core.h>

#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

std::string picture(const std::string& name, const std::string& body = "") {
    return "module " + name +
           " (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, output [23:0] o_rgb);\n" + body +
           "\nendmodule\n";
}

UserSource sourceOf(Elaborator tool, const std::string& text, const std::string& top = "", int latency = -1) {
    const ScratchFolder folder;
    writeFile(folder / "source.v", text);
    writeFile(folder / "stages.vh", "localparam LATENCY = 7;");
    return findUserSource({folder / "source.v"}, top, latency, tool);
}

/// The program, with links to the installed tools on its PATH, but for one.
Finished paneldriveWithout(const std::string& tool, std::vector<std::string> arguments) {
    const ScratchFolder tools;
    for (const char* name : {"yosys", "yosys-abc", "berkeley-abc", "nextpnr-ice40", "icepack", "verilator",
                             "verilator_bin", "perl", "c++", "as", "ld"}) {
        if (const auto path = findProgram(name); path && name != tool)
            fs::create_symlink(*path, tools / name);
    }
    arguments.insert(arguments.begin(),
                     {"env", "PATH=" + tools.path().string(), buildFolder() / "paneldrive"});
    return run({arguments});
}

}  // namespace

TEST_CASE("A source's top is the module that no other uses, or the one named") {
    const Elaborator tool = GENERATE(Elaborator::Verilator, Elaborator::Yosys);
    const std::string two = picture("inner") + picture("outer", "inner u ();");
    CHECK(sourceOf(tool, two, "inner").top == "inner");
    for (const std::string& text : {
             two,
             "\xEF\xBB\xBF// module old\r\n/* module older */" +
                 picture("outer", "initial $display(\"module b\");"),
             "`ifdef BENCH\n" + picture("bench", "outer u ();") + "`endif\n" + picture("outer"),
             "`define NAME outer\n" + picture("`NAME"),
             "module inner #(parameter N = 1); wire outer; endmodule\n" +
                 picture("outer", "inner #(2) u ();"),
         }) {
        INFO(text);
        CHECK(sourceOf(tool, text).top == "outer");
    }
    CHECK_THROWS_WITH(sourceOf(tool, two, "outre"), ContainsSubstring("outer"));
    CHECK_THROWS_WITH(sourceOf(tool, picture("a") + picture("b", "`ifdef NO\na u ();\n`endif")),
                      ContainsSubstring("among a, b: name it with --top"));
    CHECK_THROWS_WITH(sourceOf(tool, "// nothing"), ContainsSubstring("no module"));
    CHECK_THROWS_WITH(sourceOf(tool, picture("a", "wire wire;")), ContainsSubstring("source.v:2"));
    CHECK_THROWS_WITH(findUserSource({"absent.v"}, "", -1, tool), ContainsSubstring("absent.v"));
}

TEST_CASE("A source's latency is the one given, else its elaborated LATENCY, else 1") {
    const Elaborator tool = GENERATE(Elaborator::Verilator, Elaborator::Yosys);
    const std::string inner = "module inner; parameter LATENCY = 9; endmodule\n";
    for (const auto& [body, latency] : std::vector<std::pair<std::string, int>>{
             {"", 1},
             {"localparam integer LATENCY = 0;", 0},
             {"parameter LATENCY = 64;", 64},
             {"localparam [2:0] LATENCY = 3'd5;", 5},
             {"`ifdef FAST\nlocalparam LATENCY = 1;\n`else\nlocalparam LATENCY = 3;\n`endif", 3},
             {"`define STAGES 4\nlocalparam LATENCY = `STAGES;", 4},
             {"parameter DEPTH = 32; localparam real PI = 3.14; localparam LATENCY = $clog2(DEPTH) + 1;", 6},
             {"`include \"stages.vh\"", 7},
             {"inner #(.LATENCY(8)) other (); localparam LATENCY = 2;", 2},
             {"wire late; pd_delay #(.WIDTH(1), .CLOCKS(2)) late_one (clk, rst, 1'b0, i_x[0], late);", 1},
         }) {
        INFO(body);
        CHECK(sourceOf(tool, fmt::format("{}{}", inner, picture("a", "inner u ();\n" + body))).latency ==
              latency);
    }
    for (const std::string value : {"65", "-1", "2.5", "64'd4294967298", "1'bx"}) {
        INFO(value);
        const std::string text = picture("a", "localparam LATENCY = " + value + ";");
        CHECK_THROWS_WITH(sourceOf(tool, text), ContainsSubstring("LATENCY must be an integer from 0 to 64"));
        CHECK(sourceOf(tool, text, "", 3).latency == 3);
    }
    CHECK_THROWS_WITH(sourceOf(tool, picture("a", "if (1) begin : scope localparam LATENCY = 8; end")),
                      ContainsSubstring("outside any generate block"));
    const std::string variable = picture("a", "integer LATENCY = 2;");
    for (const std::string& text :
         {variable, "`ifdef OLD\n" + picture("a", "") + "`else\n" + variable + "`endif"})
        CHECK_THROWS_WITH(sourceOf(tool, text, "a"), ContainsSubstring("LATENCY"));
    CHECK_THROWS_WITH(sourceOf(tool, picture("a"), "", 65), ContainsSubstring("over the limit"));
}

TEST_CASE("A macro of one source file reaches the next") {
    const Elaborator tool = GENERATE(Elaborator::Verilator, Elaborator::Yosys);
    const ScratchFolder folder;
    writeFile(folder / "inner.v", "`define STAGES 3\nmodule inner; endmodule");
    writeFile(folder / "outer.v", picture("outer", "inner u (); localparam LATENCY = `STAGES;"));
    CHECK(findUserSource({folder / "inner.v", folder / "outer.v"}, "", -1, tool).latency == 3);
}

TEST_CASE("A source must have each port, and no input that nothing drives") {
    const Elaborator tool = GENERATE(Elaborator::Verilator, Elaborator::Yosys);
    const auto with = [&](const char* from, const char* to, const char* body = "") {
        return sourceOf(tool, replaced(picture("a", body), from, to));
    };
    CHECK_THROWS_WITH(with("i_frame", "frame", "wire i_frame;"), ContainsSubstring("no input i_frame"));
    CHECK_THROWS_WITH(with("input [7:0]", "output [7:0]"), ContainsSubstring("no input i_frame"));
    CHECK_THROWS_WITH(with("output", "input"), ContainsSubstring("no output o_rgb"));
    CHECK_THROWS_WITH(with("rst,", "rst, enable,"), ContainsSubstring("nothing drives its input enable."));
    CHECK_THROWS_WITH(with("o_rgb", "o_rgb, inout sda, input [99:0] switch"),
                      ContainsSubstring("nothing drives its inputs sda, switch."));
    CHECK_NOTHROW(with("o_rgb", "o_rgb, output spare\n`ifdef DEBUG\n, input step\n`endif\n"));
}

TEST_CASE("A build refuses a source that sim would read differently") {
    const std::string late =
        picture("a", "`ifdef SYNTHESIS\nlocalparam LATENCY = 2;\n`else\nlocalparam LATENCY = 3;\n`endif");
    CHECK(sourceOf(Elaborator::Verilator, late).latency == 3);
    CHECK_THROWS_WITH(sourceOf(Elaborator::Yosys, late),
                      ContainsSubstring("a with LATENCY 2 for yosys, but a with LATENCY 3 for Verilator"));
    CHECK(sourceOf(Elaborator::Yosys, late, "", 2).latency == 2);

    const std::string wrapped = picture("a") + "`ifdef VERILATOR\n" + picture("b", "a u ();") + "`endif\n";
    CHECK_THROWS_WITH(sourceOf(Elaborator::Yosys, wrapped), ContainsSubstring("give --top"));
    // Verilator cannot read a vendor's cell, so it has no say.
    CHECK(sourceOf(Elaborator::Yosys, picture("a", "SB_LUT4 u (); localparam LATENCY = 2;")).latency == 2);
}

TEST_CASE("sim needs no yosys, and build no Verilator, to find the latency") {
    const ScratchFolder folder;
    writeFile(folder / "late.v", picture("late", R"(
`ifdef FAST
    localparam LATENCY = 1;
`else
    localparam LATENCY = 2;
`endif
    reg [23:0] first, second;
    always @(posedge clk) {second, first} <= {first, {3{i_x[7:0]}}};
    assign o_rgb = second;)"));
    writeFile(folder / "ramp.v", picture("ramp", "localparam LATENCY = 0; assign o_rgb = {3{i_x[7:0]}};"));
    const auto simulated = [&](const char* file, const char* option) {
        return paneldriveWithout("yosys", {"sim", "n150x6-l03", "--frames", "1", "--level", "word",
                                           "--source", folder / file, option, folder / "ramp.png"});
    };
    for (const Finished& finished :
         {simulated("ramp.v", "--png"), simulated("late.v", "--expect"),
          paneldriveWithout("verilator", {"build", "n150x6-l03", "--board", "ice40hx8k-breakout", "--source",
                                          folder / "late.v", "-o", folder / "out"})}) {
        INFO(finished.output << finished.errors);
        CHECK(finished.status == 0);
    }
}

TEST_CASE("Two different files of one name are not taken for each other") {
    const ScratchFolder folder;
    for (const std::string part : {"a", "b"}) {
        writeFile(folder / part / (part + ".v"), "initial $readmemh(\"rom.hex\", rom);");
        writeFile(folder / part / "rom.hex", "ff");
    }
    const UserSource source{{folder / "a/a.v", folder / "b/b.v"}, "a"};
    CHECK_NOTHROW(stageUserSource(source, 1, folder / "same"));
    writeFile(folder / "b/rom.hex", "00");
    CHECK_THROWS_WITH(stageUserSource(source, 1, folder / "different"), ContainsSubstring("b/rom.hex"));
}

TEST_CASE("Staged sources have safe, distinct names, and bring the files that they name") {
    const ScratchFolder from;
    const ScratchFolder to;
    writeFile(from / "my top;.v", picture("top", "`include \"more.vh\"\nhelper u ();"));
    writeFile(from / "more.vh", "reg [7:0] font [0:1]; initial $readmemh(\"rom/font.hex\", font);");
    writeFile(from / "rom/font.hex", "12 34");
    writeFile(from / "b/my top;.v", "module helper; endmodule");
    writeFile(from / "pd_user_picture.v", "// the user's own");
    writeFile(from / "-y.v", "// not an option");
    const UserSource source = findUserSource(
        {from / "my top;.v", from / "b/my top;.v", from / "pd_user_picture.v", from / "-y.v"}, "", -1);

    std::vector<std::string> names = stageUserSource(source, 2, to.path());
    CHECK(names == std::vector<std::string>{"my_top_.v", "_my_top_.v", "_pd_user_picture.v", "_y.v",
                                            "pd_user_picture.v"});
    CHECK(readFile(to / "rom/font.hex") == "12 34\n");
    names.insert(names.begin(), {"iverilog", "-s", "pd_user_picture"});
    succeed({names, to.path()});

    writeFile(from / "b/up.v", picture("up", "initial $readmemh(\"../rom/font.hex\", font);"));
    CHECK_THROWS_WITH(findUserSource({from / "b/up.v"}, "", -1), ContainsSubstring("outside its own folder"));
}

}  // namespace paneldrive::test
