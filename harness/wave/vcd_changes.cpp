// The half of VcdReader that reads value changes. Nearly all of a check's time is spent here.
#include <array>
#include <optional>

#include "wave/pin_router.h"
#include "wave/vcd_reader.h"

namespace paneldrive {
namespace {

// What a value's letter says. The letters beyond 0, 1, x and z are VHDL's std_logic.
constexpr std::uint8_t high = 1, unknown = 2, floating = 4, invalid = 8;
constexpr std::array<std::uint8_t, 256> meanings = [] {
    std::array<std::uint8_t, 256> table{};
    table.fill(invalid);
    for (const unsigned char letter : std::string_view("0lL")) table[letter] = 0;
    for (const unsigned char letter : std::string_view("1hH")) table[letter] = high;
    for (const unsigned char letter : std::string_view("xXuUwW-")) table[letter] = unknown;
    table['z'] = table['Z'] = unknown | floating;
    return table;
}();

std::uint8_t meaningOf(char letter) { return meanings[static_cast<unsigned char>(letter)]; }

constexpr std::size_t notShort = ~std::size_t{0};

/// A code as a number in base 95, with its first letter lowest, as tools count.
std::size_t shortIndex(std::string_view code) {
    if (code.size() > 4) return notShort;
    std::size_t index = 0;
    for (std::size_t n = code.size(); n-- > 0;) {
        const auto letter = static_cast<unsigned char>(code[n]);
        if (letter > '~') return notShort;
        index = index * 95 + (letter - ' ');
    }
    return index < (1 << 22) ? index : notShort;
}

/// The letters of `value` that are `meaning`, as bits. An x or a z extends to the left.
std::uint64_t bitsThatAre(std::uint8_t meaning, std::string_view value) {
    std::uint64_t bits = (meaningOf(value[0]) & meaning) != 0 ? ~0ULL : 0;
    for (const char letter : value) bits = bits << 1 | ((meaningOf(letter) & meaning) != 0 ? 1 : 0);
    return bits;
}

}  // namespace

/// The pins' present levels, and the samples not yet handed on.
class VcdReader::Pins {
public:
    Pins(const Wiring& wiring, std::uint32_t nets, const PinSink& sink)
        : sink_(&sink), router_(wiring, nets) {
        block_.reserve(blockSamples);
    }

    [[nodiscard]] bool wants(std::uint32_t net) const { return router_.wants(net); }

    /// False if `value` is not one that the net can take.
    bool change(std::uint32_t net, std::string_view value) {
        if (value.empty() || value.size() > router_.widthOf(net)) return false;
        given_ = true;
        Levels levels;
        std::uint8_t all = 0;
        for (const char letter : value) {
            const std::uint8_t meaning = meaningOf(letter);
            levels.high = levels.high << 1 | (meaning & high);
            all |= meaning;
        }
        if ((all & unknown) != 0) [[unlikely]]
            levels = {levels.high, bitsThatAre(unknown, value), bitsThatAre(floating, value)};
        router_.change(net, levels);
        return (all & invalid) == 0;
    }

    /// Every change at `time` has been seen.
    void settle(Ps time) {
        const PinSample sample = router_.sampleAt(time);
        if (paused_ || !given_ ||
            (last_ && sample.levels == last_->levels && sample.unknown == last_->unknown))
            return;
        last_ = sample;
        block_.push_back(sample);
        if (block_.size() == blockSamples) flush();
    }

    /// From $dumpoff to $dumpon every signal is written as X, which says nothing of the pins.
    void pause(bool paused) {
        flush();
        if (paused) last_.reset();
        paused_ = paused;
    }

    void flush() {
        if (!block_.empty()) (*sink_)(block_);
        block_.clear();
    }

private:
    static constexpr std::size_t blockSamples = 1024;

    const PinSink* sink_;
    PinRouter router_;
    bool paused_ = false, given_ = false;  // the record starts with its first value, even if that is X
    std::optional<PinSample> last_;
    std::vector<PinSample> block_;
};

std::uint32_t& VcdReader::netSlot(std::string_view code) {
    const std::size_t index = shortIndex(code);
    if (index == notShort) return longCodes_[std::string(code)];
    if (index >= shortCodes_.size()) shortCodes_.resize(index + 1);
    return shortCodes_[index];
}

inline std::uint32_t VcdReader::netOf(std::string_view code) const {
    const std::size_t index = shortIndex(code);
    if (index < shortCodes_.size() && shortCodes_[index] != 0) [[likely]]
        return shortCodes_[index];
    const auto found = longCodes_.find(std::string(code));
    if (found == longCodes_.end()) throw damaged(code, "the code of a declared signal");
    return found->second;
}

inline std::uint64_t VcdReader::ticksOf(std::string_view word, std::uint64_t earlier) const {
    std::uint64_t ticks = 0;
    bool digits = word.size() > 1;
    for (const char letter : word.substr(1)) {
        const auto digit = static_cast<unsigned char>(letter - '0');
        digits &= digit < 10;
        ticks = ticks * 10 + digit;
    }
    if (!digits) throw damaged(word, "a time in whole ticks");
    if (word.size() > 20 || ticks > maxTicks_)
        throw words_.errorHere(fmt::format("the time is too large: the limit is #{}", maxTicks_));
    if (ticks < earlier)
        throw words_.errorHere(fmt::format("damaged: time goes back from #{} to #{}", earlier, ticks));
    return ticks;
}

void VcdReader::skipCommand(std::string_view word) {
    if (word == "$comment") return readComment();
    for (const std::string_view known : {"$end", "$dumpvars", "$dumpall", "$dumpon", "$dumpoff"}) {
        if (word == known) return;
    }
    throw damaged(word, "a time or a value");
}

Ps VcdReader::read(Wiring& wiring, const PinSink& sink, const GapSink& gap) {
    Pins pins(wiring, nets_, sink);
    const std::uint64_t tickPs = tickFs_ % 1000 == 0 ? tickFs_ / 1000 : 0;
    std::uint64_t ticks = 0;
    Ps time = 0;
    std::string_view word;
    for (word = words_.next(); !words_.atEnd(); word = words_.next()) {
        const char kind = word[0];
        if (kind == '#') {
            ticks = ticksOf(word, ticks);
            const auto next = static_cast<Ps>(tickPs != 0 ? ticks * tickPs : (ticks * tickFs_ + 500) / 1000);
            if (next != time) pins.settle(time);
            time = next;
            continue;
        }
        const bool scalar = meaningOf(kind) != invalid;
        const char lower = static_cast<char>(kind | 0x20);
        if (!scalar && lower != 'b' && lower != 'r' && lower != 's') {
            if (word == "$dumpoff" || word == "$dumpon") pins.pause(word == "$dumpoff");
            if (word == "$dumpoff") gap(time);
            skipCommand(word);
            continue;
        }
        const std::string_view code = scalar && word.size() > 1 ? word.substr(1) : words_.partner();
        if (words_.atEnd()) break;
        const std::uint32_t net = netOf(code);
        if (!pins.wants(net)) continue;
        if ((!scalar && lower != 'b') || !pins.change(net, scalar ? word.substr(0, 1) : word.substr(1))) {
            throw damaged(word, "a value that fits its signal");
        }
    }
    // A cut inside a change leaves that moment's other changes unknown, so the moment is dropped.
    const bool whole = word.empty() || word[0] == '#' || word[0] == '$';
    if (whole) pins.settle(time);
    pins.flush();
    if (!word.empty() && word != "$end") {
        wiring.warnings.emplace_back(
            words_.errorHere("the file ends in mid-line, as if cut short: it was read up to there").what());
    }
    return time;
}

}  // namespace paneldrive
