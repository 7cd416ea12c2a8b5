#pragma once

// Compiled with the model's whole source, so that its evaluation is inlined.

#include "serialiser.h"
#include "verilated_model.h"

/// A word changes just after one edge of the fast clock, and the next seven send it.
[[gnu::flatten]] void paneldrive::serialise(Serialiser& model, const std::uint64_t* __restrict words,
                                            std::size_t count, std::uint8_t* __restrict lanes) {
    auto* __restrict root = model.rootp;
    for (std::size_t n = 0; n < count; ++n) {
        root->rst = (words[n] & serialiserReset) != 0;
        root->i_words = words[n] & (serialiserReset - 1);
        for (int slot = 0; slot < 7; ++slot) {
            root->clk_fast ^= 1;
            evalAgain(model, root);
            *lanes++ = root->o_lanes;
        }
    }
}
