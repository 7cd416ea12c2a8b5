#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

namespace paneldrive::test {

using Json = nlohmann::json;

/// What `released` has and `now` lacks, a line for each. `now` may have more keys, and more items in a list,
/// in any order. "<text>", "<number>" and "<integer>" stand for any value of that type.
[[nodiscard]] std::string lost(const Json& released, const Json& now, const std::string& path = "");

/// Checks that nothing is lost.
void checkKept(const Json& released, const Json& now);

/// What stands between white space. Single quotes hold a word together.
[[nodiscard]] std::vector<std::string> wordsIn(const std::string& text);

}  // namespace paneldrive::test
