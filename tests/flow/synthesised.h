#pragma once

#include "bench/netlist/netlist_circuit.h"
#include "bench/netlist/verify.h"
#include "flow/small_panel.h"
#include "generate/synthesis.h"
#include "support/program.h"

namespace paneldrive::test {

// A picture that moves every bit, and synthesises far faster than the test patterns.
inline constexpr std::string_view speckleSource = R"(
module speckle (input clk, rst, input [11:0] i_x, i_y, input [7:0] i_frame, output reg [23:0] o_rgb);
    wire [7:0] mixed = {i_x[3:0], i_x[6:3]} ^ {i_y[3:0], i_y[3:0]};
    always @(posedge clk) o_rgb <= {mixed, mixed[4:0], ~mixed[7:5], i_x[0], i_x[6:0] + {i_y[3:0], 3'd5}};
endmodule
)";

inline Image drawn(const std::function<Rgb(unsigned, unsigned)>& colourAt) {
    Image image(96, 12);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) image.row(y)[x] = colourAt(x, y);
    }
    return image;
}

inline Image speckleImage() {
    return drawn([](unsigned x, unsigned y) {
        const unsigned mixed = ((x & 15) << 4 | (x >> 3 & 15)) ^ (y * 0x11);
        return mixed << 16 | (mixed & 31) << 11 | (~mixed >> 5 & 7) << 8 | (x & 1) << 7 |
               ((x + y * 8 + 5) & 127);
    });
}

inline std::shared_ptr<const Picture> speckle() { return stillPicture(speckleImage()); }

struct Edit {
    std::string file, from, to;
};

/// The netlist of a small panel that shows the speckle, with one fault or none.
struct Synthesised {
    ScratchFolder folder;
    BuildPlan plan;
    Netlist netlist;

    Synthesised(const Board& board, const std::string& link, const std::optional<Edit>& edit = {})
        : plan(planBuild(smallPanel(link, link.find("channels = 2") == std::string::npos ? 20000 : 40000),
                         board)) {
        const ScratchFolder own;
        writeFile(own / "speckle.v", speckleSource);
        plan.source = findUserSource({own / "speckle.v"}, "", -1, Elaborator::Yosys);
        stageSources(plan, folder.path());
        if (edit) {
            const fs::path file = folder / stagedRtlFolder / edit->file;
            writeFile(file, replaced(readFile(file), edit->from, edit->to));
        }
        netlist = synthesise(folder.path());
    }

    [[nodiscard]] BoardCircuit circuit() const { return netlistCircuit(plan, netlist, folder.path()); }
    [[nodiscard]] Result verified() const { return verifyCircuit(plan, circuit(), {speckle()}); }
};

inline std::vector<std::string> causes(const Result& result) {
    std::vector<std::string> names;
    names.reserve(result.diagnosis.size());
    for (const Diagnosis& diagnosis : result.diagnosis) names.push_back(diagnosis.cause);
    return names;
}

}  // namespace paneldrive::test
