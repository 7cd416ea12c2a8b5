#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace paneldrive {

/// What a text gives for a name.
struct NamedValue {
    int line = 0;
    std::vector<double> numbers;  ///< One, or the three of a triple; none if there is a fault.
    std::string word;             ///< Its first word, for a value that is a name itself.
    std::string fault;
    bool unsure = false;  ///< It stands under an #if that the text does not settle.
};

/// The punctuation that values were found in.
enum class Notation { Struct, KernelLog, DecodedEdid, PiTimings, PiOverlay, UBoot };

/// Values that stand together, as in one struct or one line. A flag that is only a word is there as a name.
struct ValueGroup {
    Notation notation = Notation::Struct;
    std::string label;
    int line = 0;
    std::map<std::string, NamedValue, std::less<>> values;

    /// A name that is given two different values has neither.
    void add(const std::string& name, const NamedValue& value) {
        NamedValue& kept = values.try_emplace(name, value).first->second;
        if (kept.numbers != value.numbers || kept.word != value.word)
            kept = {.line = value.line, .fault = "it is given two different values"};
    }
};

/// The members that C source initialises or assigns, a group for each struct or block.
[[nodiscard]] std::vector<ValueGroup> valuesInStructs(std::string_view text, const std::string& origin);

/// The timings in the other notations, which go by lines.
[[nodiscard]] std::vector<ValueGroup> valuesInLines(std::string_view text);

}  // namespace paneldrive
