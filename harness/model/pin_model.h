#pragma once

#include <cstdint>
#include <functional>

#include "model/model_library.h"

namespace paneldrive {

/// A model that is all pins: it takes its port `inputs`, and gives its ports `levels` and `status`.
using PinModel = std::function<std::pair<std::uint64_t, std::uint64_t>(unsigned inputs)>;

inline const std::string pinModelTop = "pd_bench_top";

/// `verilog` has all its modules, and reads no file. The compiled model is cached by that text.
[[nodiscard]] PinModel compilePinModel(const std::string& verilog);

}  // namespace paneldrive
