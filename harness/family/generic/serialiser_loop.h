#pragma once

// Compiled with the model's whole source, so that its evaluation is inlined.

#include "serialiser.h"
#include "verilated_model.h"

namespace paneldrive {

using SerialiserPorts = std::remove_pointer_t<decltype(Serialiser::rootp)>;

inline std::uint8_t lanesAfterEdge(Serialiser& model, SerialiserPorts* ports, bool high, std::uint64_t word) {
    ports->i_words = word;
    ports->clk_fast = high;
    evalAgain(model, ports);
    return ports->o_lanes;
}

/// Two words take seven whole cycles of the fast clock. Knowing each edge's direction, and that there is no
/// reset, the compiler leaves out all of Verilator's scheduler.
template <bool StartsHigh>
[[gnu::flatten, gnu::noinline]] void serialisePairs(Serialiser& model, SerialiserPorts* __restrict ports,
                                                    const std::uint64_t* __restrict words, std::size_t pairs,
                                                    std::uint8_t* __restrict lanes) {
    ports->rst = 0;
    (void)lanesAfterEdge(model, ports, StartsHigh, 0);  // it is no edge, but tells the compiler the levels
    for (const std::uint64_t* end = words + 2 * pairs; words != end; words += 2) {
#pragma GCC unroll 7
        for (int slot = 0; slot < 14; slot += 2) {
            *lanes++ = lanesAfterEdge(model, ports, !StartsHigh, words[slot >= 7]);
            *lanes++ = lanesAfterEdge(model, ports, StartsHigh, words[slot + 1 >= 7]);
        }
    }
}

/// A word changes just after one edge of the fast clock, and the next seven send it.
void serialise(Serialiser& model, const std::uint64_t* words, std::size_t count, std::uint8_t* lanes) {
    for (std::size_t n = 0; n < count;) {
        std::size_t end = n;
        while (end < count && (words[end] & serialiserReset) == 0) ++end;
        const std::size_t pairs = (end - n) / 2;
        if (pairs != 0) {
            (model.clk_fast != 0 ? serialisePairs<true> : serialisePairs<false>)(model, model.rootp,
                                                                                 words + n, pairs,
                                                                                 lanes + 7 * n);
            n += 2 * pairs;
            continue;
        }
        model.rst = (words[n] & serialiserReset) != 0;
        for (int slot = 0; slot < 7; ++slot)
            lanes[7 * n + slot] =
                lanesAfterEdge(model, model.rootp, model.clk_fast == 0, words[n] & (serialiserReset - 1));
        ++n;
    }
}

}  // namespace paneldrive
