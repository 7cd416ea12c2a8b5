#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/process.h"

namespace paneldrive::test {

[[nodiscard]] fs::path sourceFolder();
[[nodiscard]] fs::path buildFolder();

/// Runs the built program.
[[nodiscard]] Finished paneldrive(std::vector<std::string> arguments, std::string_view input = {});

/// Runs another tool, and fails the test with its output unless it succeeds.
Finished succeed(const Invocation& invocation);

/// `text` with the first `from` replaced; fails the test if there is none.
[[nodiscard]] std::string replaced(std::string text, std::string_view from, std::string_view to);

}  // namespace paneldrive::test
