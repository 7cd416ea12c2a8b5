#include "released/subset.h"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "support/catch.h"

namespace paneldrive::test {
namespace {

bool valueFits(const Json& released, const Json& now) {
    if (released == "<text>") return now.is_string();
    if (released == "<number>") return now.is_number();
    if (released == "<integer>") return now.is_number_integer();
    return released == now && (!released.is_number_integer() || now.is_number_integer());
}

}  // namespace

std::string lost(const Json& released, const Json& now, const std::string& path) {
    std::string lines;
    if (released.is_object() && now.is_object()) {
        for (const auto& [key, value] : released.items()) {
            const std::string inner = std::string(path).append("/").append(key);
            lines += now.contains(key) ? lost(value, now.at(key), inner) : inner + " is gone\n";
        }
    } else if (released.is_array() && now.is_array()) {
        for (const Json& item : released) {
            if (std::none_of(now.begin(), now.end(),
                             [&](const Json& has) { return lost(item, has).empty(); }))
                lines += path + " lacks " + item.dump() + "\n";
        }
    } else if (!valueFits(released, now)) {
        lines = path + " was " + released.dump() + ", and is " + now.dump() + "\n";
    }
    return lines;
}

void checkKept(const Json& released, const Json& now) {
    const std::string losses = lost(released, now);
    INFO(losses << "in " << now.dump());
    CHECK(losses.empty());
}

std::vector<std::string> wordsIn(const std::string& text) {
    std::vector<std::string> words;
    std::istringstream stream(text);
    for (std::string word; stream >> std::quoted(word, '\'');) words.push_back(word);
    return words;
}

TEST_CASE("A release may gain keys and items, but not lose or change one") {
    const Json released =
        R"({"a": {"b": 1}, "list": [{"c": "<text>"}, 2], "i": "<integer>", "n": "<number>"})"_json;
    const Json now = R"({"a": {"b": 1, "new": 0}, "list": [3, 2, {"c": "", "d": 0}], "i": 4, "n": 0.5})"_json;
    CHECK(lost(released, now).empty());

    const char* change = GENERATE(R"({"a": {"b": null, "renamed": 1}})", R"({"a": {"b": 2}})",
                                  R"({"a": {"b": 1.0}})", R"({"a": [1]})", R"({"list": [{"c": ""}]})",
                                  R"({"list": [2, {"c": 0}]})", R"({"i": 4.5})", R"({"n": "0.5"})");
    Json changed = now;
    changed.merge_patch(Json::parse(change));
    CAPTURE(change);
    CHECK_FALSE(lost(released, changed).empty());
}

}  // namespace paneldrive::test
