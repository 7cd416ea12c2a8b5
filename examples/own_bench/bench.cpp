// Your own Verilator bench, with the virtual panel on its pins. Any argument swaps two lanes.
#include <paneldrive/paneldrive.h>

#include <iostream>

#include "Vxga_transmitter.h"

int main(int argc, char** /*argv*/) {
    Vxga_transmitter design;
    design.i_swap_lanes = argc > 1;
    paneldrive::SimulatedPanel panel("n150x6-l03");
    panel.expectPattern("bars");
    for (std::int64_t ps = 0; ps < 18'000'000'000 && panel.wholeFrames() < 1; ps += 1099) {
        design.clk_bit ^= 1;
        design.eval();
        panel.lvds(ps, design.lvds_clk, design.lvds_data);
    }
    std::cout << panel.report();
    panel.savePng("panel.png");
    return panel.passed() ? 0 : 1;
}
