// The usual Verilator loop, which stores pixels and checks nothing. Takes a number of frames.
#include <cstdint>
#include <cstdlib>
#include <vector>

#include "Vbaseline.h"

int main(int argc, char** argv) {
    Vbaseline design;
    std::vector<std::uint32_t> screen(1024 * 768);
    std::size_t next = 0;
    for (long left = (argc > 1 ? std::atol(argv[1]) : 1) * 1344 * 806; left > 0; --left) {
        design.clk = 0;
        design.eval();
        design.clk = 1;
        design.eval();
        if (design.o_de != 0) screen[next++] = design.o_rgb;
        if (design.o_vs == 0) next = 0;
    }
    return screen.back() == 0777700 ? EXIT_SUCCESS : EXIT_FAILURE;
}
