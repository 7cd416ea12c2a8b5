#include "formats/toml_table.h"

#include <algorithm>

#include "base/lists.h"
#include "base/text.h"
#include "spec/range.h"

namespace paneldrive {
namespace {

/// toml++ limits nested values, but recurses once for each part of a dotted key.
void refuseLongDottedKeys(const std::string& text, const std::string& origin) {
    constexpr int maxDots = 200;
    int line = 1;
    int dots = 0;
    for (const char letter : text) {
        if (letter == '\n') ++line, dots = 0;
        if (letter == '.' && ++dots > maxDots) {
            throw Error("{}:{}: nested too deeply: a line may have up to {} dots", origin, line, maxDots);
        }
    }
}

/// Blanks the fence around a file that was copied out of Markdown.
std::string unfenced(std::string text) {
    const std::size_t open = text.find_first_not_of(" \t\n");
    if (!trimmed(text).starts_with("```")) return text;
    text.erase(open, text.find('\n', open) - open);
    if (trimmed(text).ends_with("```")) text.erase(text.rfind("```"));
    return text;
}

}  // namespace

toml::table parseToml(std::string_view bytes, const std::string& origin, int format) {
    // Text copied from a web page or a PDF brings no-break spaces, which TOML refuses.
    const std::string text = unfenced(replacedAll(plainText(bytes), "\u00A0", " "));
    if (trimmed(text).empty()) throw Error("{}: it is empty", origin);
    refuseLongDottedKeys(text, origin);
    try {
        toml::table document = toml::parse(text);
        // Before the keys are checked, since a later format may have others.
        const auto given = document["format"].value_or<std::int64_t>(0);
        if (given <= format) return document;
        throw Error("{}:{}: format {} is newer than this paneldrive, which reads format {}", origin,
                    document.get("format")->source().begin.line, given, format);
    } catch (const toml::parse_error& error) {
        throw Error("{}:{}: not valid TOML: {}", origin, error.source().begin.line,
                    oneLine(error.description()));
    }
}

TomlTable::TomlTable(const toml::table& table, std::string origin, const std::vector<std::string>& keys,
                     std::string path)
    : table_(&table), origin_(std::move(origin)), path_(std::move(path)) {
    for (const auto& [key, value] : table) {
        if (isAmong(key.str(), keys)) continue;
        throw errorAt(key.str(), "unknown key '{}'{}", oneLine(pathOf(key.str())),
                      suggestion(key.str(), keys));
    }
}

bool TomlTable::boolean(std::string_view key) const {
    if (const auto* value = require(key).as_boolean()) return value->get();
    throw mustBe(key, "true or false");
}

int TomlTable::integer(std::string_view key, int least, int most) const {
    const auto value = require(key).is_number() ? require(key).value<std::int64_t>() : std::nullopt;
    if (value && *value >= least && *value <= most) return static_cast<int>(*value);
    throw mustBe(key, fmt::format("a whole number from {} to {}", least, most));
}

double TomlTable::number(std::string_view key, double least, double most) const {
    const auto value = require(key).value<double>();
    if (value && *value >= least && *value <= most) return *value;
    throw mustBe(key, fmt::format("a number from {} to {}", decimal(least), decimal(most)));
}

std::string TomlTable::text(std::string_view key) const {
    if (const auto* value = require(key).as_string()) return value->get();
    throw mustBe(key, "text in quotes");
}

std::string TomlTable::choice(std::string_view key, const std::vector<std::string>& names) const {
    std::string name = lowerCase(trimmed(text(key)));
    if (isAmong(name, names)) return name;
    throw errorAt(key, unknownName(pathOf(key), text(key), names).what());
}

std::vector<std::string> TomlTable::texts(std::string_view key) const {
    std::vector<std::string> values;
    for (const toml::node& item : array(key)) {
        if (!item.is_string()) throw mustBe(key, "a list of text in quotes");
        values.push_back(item.as_string()->get());
    }
    return values;
}

std::vector<int> TomlTable::integers(std::string_view key, int least, int most) const {
    std::vector<int> values;
    for (const toml::node& item : array(key)) {
        const auto* value = item.as_integer();
        if (value == nullptr || value->get() < least || value->get() > most) {
            throw mustBe(key, fmt::format("a list of whole numbers from {} to {}", least, most));
        }
        values.push_back(static_cast<int>(value->get()));
    }
    return values;
}

TomlTable TomlTable::table(std::string_view key, const std::vector<std::string>& keys) const {
    if (const auto* inner = require(key).as_table()) return {*inner, origin_, keys, pathOf(key)};
    throw mustBe(key, "a table with the keys " + joined(keys));
}

std::vector<TomlTable> TomlTable::tables(std::string_view key, const std::vector<std::string>& keys) const {
    std::vector<TomlTable> values;
    for (const toml::node& item : array(key)) {
        if (!item.is_table()) throw mustBe(key, "a list of tables with the keys " + joined(keys));
        values.emplace_back(*item.as_table(), origin_, keys, pathOf(key));
    }
    return values;
}

Error TomlTable::errorAt(std::string_view key, std::string_view message) const {
    const toml::node* node = has(key) ? table_->get(key) : table_;
    return Error("{}:{}: {}", origin_, std::max(node->source().begin.line, 1U), message);
}

const toml::node& TomlTable::require(std::string_view key) const {
    if (!has(key)) throw errorAt(key, "{} is missing", pathOf(key));
    return *table_->get(key);
}

const toml::array& TomlTable::array(std::string_view key) const {
    if (const auto* list = require(key).as_array()) return *list;
    throw mustBe(key, "a list in square brackets");
}

std::string TomlTable::pathOf(std::string_view key) const {
    return path_.empty() ? std::string(key) : fmt::format("{}.{}", path_, key);
}

Error TomlTable::mustBe(std::string_view key, std::string_view what) const {
    const auto value = require(key).is_number() ? require(key).value<double>() : std::nullopt;
    const std::string found = value                      ? fmt::format(", not {}", *value)
                              : require(key).is_string() ? ", not text in quotes"
                                                         : "";
    return errorAt(key, "{} must be {}{}", pathOf(key), what, found);
}

}  // namespace paneldrive
