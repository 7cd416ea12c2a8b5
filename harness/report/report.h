#pragma once

#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>

#include "vpanel/result.h"

namespace paneldrive {

/// A table of what was measured beside its limits, then the verdict and its reasons.
[[nodiscard]] std::string toText(const Result& result);

/// As every command prints it.
[[nodiscard]] std::string jsonText(const nlohmann::ordered_json& json);

[[nodiscard]] nlohmann::ordered_json toJson(const Result& result);
/// The whole document of `sim --json` and `check --json`.
[[nodiscard]] std::string toJsonText(std::span<const Result> results);

/// A suite for each result, and a case for each rule.
[[nodiscard]] std::string toJunit(std::span<const Result> results);

/// One page that needs no other file.
[[nodiscard]] std::string toHtml(std::span<const Result> results);

}  // namespace paneldrive
