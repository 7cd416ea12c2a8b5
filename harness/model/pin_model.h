#pragma once

#include <cstdint>
#include <functional>

#include "model/model_library.h"

namespace paneldrive {

/// A model that is all pins: it takes its port `inputs`, and gives its ports `levels` and `status`.
using PinModel = std::function<std::pair<std::uint64_t, std::uint64_t>(unsigned inputs)>;

/// The recipe needs no adapter.
[[nodiscard]] PinModel compilePinModel(ModelRecipe recipe);

}  // namespace paneldrive
