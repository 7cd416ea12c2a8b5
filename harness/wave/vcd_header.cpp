// The half of VcdReader that reads declarations.
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "base/text.h"
#include "wave/pin_name.h"
#include "wave/vcd_reader.h"

namespace paneldrive {
namespace {

constexpr std::size_t maxPathLetters = 4096;

/// A number with a unit, such as "10ns" or "1.5GHz", times that unit's worth; 0 if it is not one.
double quantityOf(const std::string& text, std::initializer_list<std::string_view> unitsByThousands) {
    double value = 0;
    const char* end = text.data() + text.size();
    const std::string unit =
        lowerCase({std::from_chars(text.data(), end, value, std::chars_format::fixed).ptr, end});
    for (const std::string_view known : unitsByThousands) {
        if (unit == known) return value;
        value *= 1000;
    }
    return 0;
}

/// Moves a trailing "[7:0]" or "[3]" from the name to the indices, if it fits the width.
void takeRange(Variable& variable) {
    variable.ranged = false;
    variable.left = variable.width - 1;
    variable.right = 0;
    std::string bare = variable.name;
    const std::optional<Indices> range = takeIndices(bare);
    if (!range || std::abs(range->left - range->right) + 1 != variable.width) return;
    variable.ranged = true;
    variable.left = range->left;
    variable.right = range->right;
    variable.name = bare;
}

}  // namespace

VcdReader::VcdReader(std::string name, ByteSource source, const std::function<void(const Variable&)>& declare)
    : words_(std::move(name), std::move(source)) {
    std::string_view word = words_.next();
    if (word.starts_with("\xEF\xBB\xBF")) word = word.size() == 3 ? words_.next() : word.substr(3);
    while (word == "META") {  // sigrok-cli puts "META samplerate: N" before the header
        words_.next();
        words_.next();
        word = words_.next();
    }
    if (!word.starts_with('$'))
        throw words_.errorHere(word.empty() ? "the file is empty" : "not a VCD or FST file");

    Variable variable;
    std::vector<std::size_t> outerScopes;
    for (; word != "$enddefinitions"; word = words_.next()) {
        if (words_.atEnd())
            throw words_.errorHere("the file ends before $enddefinitions, so it holds no values");
        if (word == "$var") {
            readVariable(variable, declare);
        } else if (word == "$scope") {
            const std::vector<std::string> parts = wordsToEnd();
            outerScopes.push_back(variable.scope.size());
            variable.scope += (parts.size() > 1 ? parts[1] : "") + '.';
            if (variable.scope.size() > maxPathLetters) {
                throw words_.errorHere(
                    fmt::format("scopes nest too deeply: a path may have up to {} letters", maxPathLetters));
            }
        } else if (word == "$upscope") {
            wordsToEnd();
            if (outerScopes.empty()) continue;  // harmless, and some writers close one too many
            variable.scope.resize(outerScopes.back());
            outerScopes.pop_back();
        } else if (word == "$timescale") {
            readTimescale();
        } else if (word.starts_with('$') && word != "$end") {
            readComment();
        } else {
            throw damaged(word, "a declaration");
        }
    }
    if (tickFs_ == 0) throw words_.errorHere("the header has no $timescale, so its times have no unit");
}

Ps VcdReader::resolution() const {
    const double tickPs = static_cast<double>(tickFs_) / 1000;
    // Samples that do not fall on ticks are rounded a second time.
    const double rounding = std::abs(std::remainder(samplePeriodPs_, tickPs)) > 1e-6 ? tickPs : 0;
    return static_cast<Ps>(std::ceil(std::max(tickPs, samplePeriodPs_ + rounding) - 1e-6));
}

std::vector<std::string> VcdReader::wordsToEnd() {
    constexpr std::size_t maxWords = 16;
    std::vector<std::string> parts;
    for (std::string_view word; (word = words_.next()) != "$end";) {
        if (words_.atEnd())
            throw words_.errorHere("the file ends inside a declaration, so it holds no values");
        if (parts.size() == maxWords || word.size() > maxPathLetters || word == "$var")
            throw damaged(word, "$end");
        parts.emplace_back(word);
    }
    return parts;
}

void VcdReader::readTimescale() {
    const std::string text = joined(wordsToEnd(), "");
    const double femtoseconds = quantityOf(text, {"fs", "ps", "ns", "us", "ms", "s"});
    if (!(femtoseconds >= 1 && femtoseconds <= 1e17)) throw damaged(text, "a timescale from 1 fs to 100 s");
    tickFs_ = std::llround(femtoseconds);
    constexpr std::uint64_t maxPs = latestPs;
    maxTicks_ = tickFs_ % 1000 == 0 ? maxPs / (tickFs_ / 1000) : 10 * maxPs / tickFs_;
}

/// Skips any section, looking for sigrok's "Acquisition with 4/8 channels at 500 MHz".
void VcdReader::readComment() {
    std::array<std::string, 3> earlier;
    for (std::string_view word; !(word = words_.next()).empty() && word != "$end";) {
        if (earlier[0] == "channels" && earlier[1] == "at") {
            const double hertz = quantityOf(earlier[2] + std::string(word), {"hz", "khz", "mhz", "ghz"});
            if (hertz >= 1) samplePeriodPs_ = psPerSecond / hertz;
        }
        std::rotate(earlier.begin(), earlier.begin() + 1, earlier.end());
        earlier[2] = word;
    }
}

void VcdReader::readVariable(Variable& variable, const std::function<void(const Variable&)>& declare) {
    const std::vector<std::string> parts = wordsToEnd();
    if (parts.size() < 4) throw damaged(joined(parts, " "), "a type, a width, a code and a name");
    const char* end = parts[1].data() + parts[1].size();
    const auto [stop, error] = std::from_chars(parts[1].data(), end, variable.width);
    if (error != std::errc() || stop != end || variable.width < 0) throw damaged(parts[1], "a width");

    std::uint32_t& net = netSlot(parts[2]);
    if (net == 0) net = ++nets_;
    if (variable.width == 0 || parts[0].starts_with("real") || parts[0] == "string" ||
        parts[0] == "parameter")
        return;
    variable.net = net;
    variable.name = joined({parts.begin() + 3, parts.end()}, " ");
    takeRange(variable);
    if (variable.name.starts_with('\\')) variable.name.erase(0, 1);  // an escaped identifier
    declare(variable);
}

Error VcdReader::damaged(std::string_view word, std::string_view what) const {
    return words_.errorHere(fmt::format("damaged: expected {}, but found '{}'", what, excerpt(word)));
}

}  // namespace paneldrive
