#pragma once

#include "spec/pins.h"
#include "spec/range.h"

namespace paneldrive {

/// One column of a panel's DDC timing table: the shortest times, in nanoseconds.
struct BusTiming {
    int khz;
    Ps low, high, startHold, startSetup, dataSetup, stopSetup, busFree;
    Range outputNs;  ///< From SCL falling until the target has moved SDA.
};
inline constexpr BusTiming standardMode{100, 4700, 4000, 4000, 4700, 250, 4700, 4700, {.max = 3500}};
inline constexpr BusTiming fastMode{400, 1300, 900, 600, 600, 100, 600, 1300, {.min = 100, .max = 900}};

}  // namespace paneldrive
