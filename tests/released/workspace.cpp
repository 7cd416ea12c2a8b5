#include "released/workspace.h"

#include <fmt/core.h>

#include <algorithm>

#include "picture/png.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive::test {
namespace {

std::vector<std::string> commandLine(std::vector<std::string> start, const std::string& arguments) {
    start.push_back(buildFolder() / "paneldrive");
    for (const std::string& word : wordsIn(arguments)) start.push_back(word);
    return start;
}

}  // namespace

std::string smallPanelText(const std::string& mapping, int channels, const std::string& link) {
    return fmt::format(R"(format = 1
name = "Small"
[link]
type = "{}"
mapping = "{}"
channels = {}
de_only = false
{}
[mode]
pixel_clock_khz = 20000
hactive = 96
hfront = 4
hsync = 6
hback = 10
vactive = 12
vfront = 1
vsync = 2
vback = 3
hsync_positive = true
vsync_positive = false
[power]
t1_ms = {{ max = 0.1 }}
t2_ms = {{ over = 0, max = 3 }}
t5_ms = {{ min = 0.1 }}
t6_ms = {{ min = 0.1 }}
t3_ms = {{ over = 0, max = 2 }}
t4_ms = {{ min = 0.5 }}
fall_ms = 0.1
[limits]
clock_khz = {{ min = 9000, max = 30000 }}
h_total = {{ min = 56, max = 130 }}
v_total = {{ min = 16, max = 20 }}
)",
                       mapping.starts_with("rgb") ? "ttl" : "lvds", mapping, channels, link);
}

Workspace::Workspace() {
    write("lvds.toml", smallPanelText("jeida-18", 1));
    write("dual.toml", smallPanelText("vesa-24", 2));
    write("rgb.toml", smallPanelText("rgb666", 1, "latch_edge = 'falling'"));
}

void Workspace::addSource() const {
    write("picture.v", R"(
module picture (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, output reg [23:0] o_rgb);
    localparam LATENCY = 2;
    reg white;
    always @(posedge clk) begin
        white <= i_x < 48 && i_y < 6 && i_frame < 200 && !rst;
        o_rgb <= {24{white}};
    end
endmodule
)");
    write("spare.v", "module spare (input a, output b);\n    assign b = a;\nendmodule\n");
    Image image(96, 12);
    for (int y = 0; y < 6; ++y) std::fill_n(image.row(y).begin(), 48, 0xFFFFFF);
    write("picture.png", encodePng(image));
}

void Workspace::write(const std::string& name, std::string_view bytes) const {
    writeFile(*this / name, bytes);
}

std::string Workspace::read(const std::string& name) const { return peekFile(*this / name, 1 << 26); }

bool Workspace::has(const std::string& name) const { return fs::exists(*this / name); }

std::string Workspace::exits(int status, const std::string& arguments, std::string_view input) const {
    const Finished finished = run({commandLine({}, arguments), path()}, input);
    INFO("paneldrive " << arguments << "\n" << finished.output << finished.errors);
    REQUIRE(finished.status == status);
    return finished.output;
}

Json Workspace::json(int status, const std::string& arguments) const {
    return Json::parse(exits(status, arguments + " --json"));
}

Json Workspace::result(int status, const std::string& arguments) const {
    return json(status, arguments).at("results").at(0);
}

bool Workspace::buildAccepts(const std::string& arguments) const {
    const Finished finished =
        run({commandLine({"env", "PATH=" + path().string()}, "build " + arguments), path()});
    UNSCOPED_INFO("paneldrive build " << arguments << "\n" << finished.errors);
    return finished.status == 2 && finished.errors.find("yosys") != std::string::npos;
}

}  // namespace paneldrive::test
