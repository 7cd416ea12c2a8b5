#pragma once

#include <cstdint>
#include <vector>

#include "vpanel/virtual_panel.h"

namespace paneldrive::test {

template <typename Model>
void pulse(Model& model, std::uint8_t& clock) {
    clock = 0;
    model.eval();
    clock = 1;
    model.eval();
}

/// Clocks the reference until an export with no PHY lights its backlight, and then releases its link.
template <typename Model>
void awaitLink(Model& top) {
    for (int clocks = 0; clocks < 1'000'000 && top.backlight_en == 0; ++clocks) {
        top.i_link_ready = top.o_link_en;
        pulse(top, top.clk_ref);
    }
    for (int clocks = 0; clocks < 2; ++clocks) pulse(top, top.clk_link);
}

/// Gives `screen` that many lines. `linkClock` steps the link and returns its word, and `sourceClock` steps
/// the pixels' source, `sourceHz` times a second.
template <typename LinkClock, typename SourceClock>
void feedLines(VirtualPanel& screen, const Panel& panel, int lines, const LinkClock& linkClock,
               double sourceHz, const SourceClock& sourceClock) {
    const int htotal = panel.mode.htotal();
    const double period = psPerSecond / panel.linkClockHz();
    std::vector<Word> words(htotal);
    double sourceDue = 0;
    for (int line = 0; line < lines; ++line) {
        for (Word& word : words) {
            for (sourceDue += sourceHz / panel.linkClockHz(); sourceDue >= 1; --sourceDue) sourceClock();
            word = linkClock();
        }
        const auto timeOf = [&](int column) { return static_cast<Ps>(period * (line * htotal + column)); };
        screen.feedWords({words, timeOf(0), timeOf(htotal - 1)});
    }
}

}  // namespace paneldrive::test
