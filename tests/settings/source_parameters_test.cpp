#include "toolchain/source_parameters.h"

#include "base/lists.h"
#include "support/catch.h"
#include "support/program.h"
#include "toolchain/user_source.h"
#include "toolchain/verilog_tokens.h"

namespace paneldrive::test {
namespace {

ParameterValues valuesFor(const std::string& verilog, const std::vector<std::string>& assignments = {}) {
    return parameterValues({assignments, 800, 480}, verilogTokens(verilog), "a");
}

TEST_CASE("A source is given the panel's size only if it has both WIDTH and HEIGHT, open to its user") {
    const ParameterValues size{{"WIDTH", "800"}, {"HEIGHT", "480"}};
    for (const char* verilog :
         {"module a #(parameter WIDTH = 1, HEIGHT = 2) (input x); endmodule",
          "module a #(WIDTH = f(1, 2), parameter [11:0] HEIGHT = WIDTH <= 2 ? 1 : 0); endmodule",
          "module b; endmodule module automatic a (x); parameter WIDTH = 1, HEIGHT = 2; endmodule",
          "module a import p::*; #(parameter int WIDTH = 1, int HEIGHT = 2); endmodule",
          "module a; parameter WIDTH = 1; wire y = x; parameter N = 1, HEIGHT = 2; endmodule"}) {
        INFO(verilog);
        CHECK(valuesFor(verilog) == size);
    }
    for (const char* verilog : {"module a #(parameter WIDTH = 8); endmodule",
                                "module a; localparam WIDTH = 1, HEIGHT = 2; endmodule",
                                "module a #(parameter N = 1, localparam WIDTH = 1, HEIGHT = 2); endmodule",
                                "module a #(parameter N = 1); parameter WIDTH = 1, HEIGHT = 2; endmodule",
                                "module a; parameter N = 1; integer WIDTH = 1, HEIGHT = 2; endmodule",
                                "module a; if (1) begin parameter WIDTH = 1, HEIGHT = 2; end endmodule",
                                "module a; b #(.WIDTH(1), .HEIGHT(2)) u (); endmodule",
                                "module a; endmodule module b #(WIDTH = 1, HEIGHT = 2); endmodule"}) {
        INFO(verilog);
        CHECK(valuesFor(verilog).empty());
    }
    CHECK(valuesFor("module a #(WIDTH = 1, HEIGHT = 2); endmodule", {"WIDTH=7"}).at("WIDTH") == "7");
}

TEST_CASE("A parameter's value is a number or text, and never more Verilog") {
    const auto valueOf = [](const std::string& assignment) {
        return valuesFor("module a #(SPEED = OTHER, N = 1); endmodule", {assignment}).at("SPEED");
    };
    for (const auto& [given, literal] :
         std::vector<std::pair<std::string, std::string>>{{"12", "12"},
                                                          {" -012 ", "-12"},
                                                          {"0xFF", "255"},
                                                          {"0x123456789", "36'h123456789"},
                                                          {"8'b1_0", "8'b1_0"},
                                                          {"'hf", "32'hf"},
                                                          {"1.5", "1.5"},
                                                          {"true", "1"},
                                                          {"false", "0"},
                                                          {"font.hex", "\"font.hex\""},
                                                          {"\"12\"", "\"12\""},
                                                          {"a), .B(`C", "\"a), .B(`C\""}}) {
        CHECK(valueOf("SPEED=" + given) == literal);
    }
    for (const auto& [given, cause] : {std::pair{"SPEED", "NAME=VALUE"},
                                       {"SPED=1", "did you mean 'SPEED'"},
                                       {"SPEED=", "not a number"},
                                       {"N=four", "not a number"},
                                       {"SPEED=1), .B(2", "not a number"},
                                       {"SPEED=4294967296", "give it a width"},
                                       {"SPEED=a\"b", "double quote"},
                                       {"SPEED=a\nb", "control character"}}) {
        CHECK_THROWS_WITH(valueOf(given), ContainsSubstring(cause));
    }
}

TEST_CASE("Both tools work out the latency from the parameters that are set") {
    const Elaborator tool = GENERATE(Elaborator::Verilator, Elaborator::Yosys);
    const ScratchFolder folder;
    writeFile(folder / "a.v", R"(
module a #(parameter WIDTH = 1, HEIGHT = 1, LESS = 0, NAME = "", parameter real GAIN = 1.0)
          (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, i_keys, output [23:0] o_rgb);
    localparam LATENCY = $clog2(WIDTH) + (LESS < 0 && GAIN < 1 ? LESS : 0) + (NAME == "a; #$b" ? 20 : 0);
endmodule)");
    const UserSource source =
        findUserSource({folder / "a.v"}, "", -1, tool, {{"LESS=-3", "NAME=a; #$b", "GAIN=0.5"}, 800, 480});
    CHECK(source.latency == 10 - 3 + 20);
    CHECK(source.takesKeys);
    CHECK_THAT(
        userSourceWrapper(source, 1),
        ContainsSubstring(R"(a #(.GAIN(0.5), .HEIGHT(480), .LESS(-3), .NAME("a; #$b"), .WIDTH(800)))"));
}

TEST_CASE("A file that a parameter names is staged, and counts among the source's files") {
    const ScratchFolder folder;
    writeFile(folder / "a.v", R"(
module a #(parameter FONT = "") (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, output [23:0] o_rgb);
    `include "a.vh"
endmodule)");
    writeFile(folder / "a.vh",
              "reg [7:0] font [0:0]; initial $readmemh(FONT, font); assign o_rgb = {3{font[0]}};");
    writeFile(folder / "font.hex", "12");
    const UserSource source =
        findUserSource({folder / "a.v"}, "", -1, Elaborator::Yosys, {{"FONT=font.hex"}});
    stageUserSource(source, 1, folder / "staged");
    CHECK(readFile(folder / "staged/font.hex") == "12\n");
    for (const char* name : {"a.v", "a.vh", "font.hex"}) CHECK(isAmong(folder / name, filesOf(source)));
}

TEST_CASE("A source's files include one that is still missing, but never one that it may write") {
    const ScratchFolder folder;
    const auto has = [&](const std::string& text, const std::string& name) {
        writeFile(folder / "a.v",
                  "`include \"a.vh\" $readmemh(\"a.hex\", m); parameter F = \"a.txt\"; " + text);
        return isAmong(folder / name, filesOf({{folder / "a.v"}}));
    };
    CHECK(has("", "a.txt"));
    CHECK_FALSE(has("$fopen(F)", "a.txt"));
    CHECK((has("$fopen(F)", "a.vh") && has("$fopen(F)", "a.hex")));
}

}  // namespace
}  // namespace paneldrive::test
