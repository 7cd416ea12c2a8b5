#pragma once

#include "family/ecp5/routing.h"
#include "family/package.h"

namespace paneldrive::trellis {

/// How the bitstream sets up each ball.
[[nodiscard]] std::map<std::string, Pad> padsOf(const Chip& chip);

/// Turns an ECP5's cells into logic. Each function gives the net on the output `pin` of one kind of cell.
class Fabric {
public:
    Fabric(Logic& logic, const Chip& chip);

    [[nodiscard]] Net levelOn(const std::string& ball);

private:
    // fabric.cpp
    /// `ifOpen` is for an input that is neither routed nor tied. Most float high.
    [[nodiscard]] Net input(Place place, const std::string& name, Net ifOpen = vcc);
    /// Not open, and not merely tied off as the inputs of unused cells are.
    [[nodiscard]] bool isRouted(const Wire& wire) const;
    [[nodiscard]] Net cellOutput(const Wire& pin);

    // slices.cpp. A tile has eight LUTs and eight flip-flops, two of each to a slice.
    [[nodiscard]] Net sliceOutput(const Wire& pin);
    [[nodiscard]] Net lutInput(Place place, int lut, int letter);
    [[nodiscard]] Net lutTable(Place place, int lut, int inputs);
    [[nodiscard]] Net lutOutput(Place place, int lut);
    [[nodiscard]] Net carryInto(Place place, int lut);
    [[nodiscard]] Net carryOutOf(Place place, int lut);
    [[nodiscard]] Instance lutRam(Place place, int lut, const Nets& output);
    [[nodiscard]] FlipFlop sliceRegister(Place place, int lut);

    // block_ram.cpp
    [[nodiscard]] Net ramOutput(const Wire& pin);

    // pads.cpp
    class IoLogic;
    [[nodiscard]] Net ioOutput(const Wire& pin);
    [[nodiscard]] Net levelAt(const Site& site);

    // clocks.cpp
    [[nodiscard]] Net clockBuffer(const Wire& pin);
    [[nodiscard]] Net edgeClockGate(const Wire& pin);
    [[nodiscard]] Net clockDivider(const Wire& pin);
    [[nodiscard]] Net pllOutput(const Wire& pin);
    [[nodiscard]] std::string feedbackOutput(Place place, const Settings& settings) const;

    Logic* logic_;
    const Chip* chip_;
    Routing routing_;
};

}  // namespace paneldrive::trellis
