#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "base/files.h"

namespace paneldrive {

/// Splits a stream into words, holding only a window of it.
class VcdWords {
public:
    static constexpr std::ptrdiff_t maxWordBytes = 1 << 17;

    VcdWords(std::string name, ByteSource source);

    /// The next word; empty at the end. Earlier words may be overwritten.
    std::string_view next() {
        skipSpace();
        if (at_ >= refillAt_) refill();
        return scan();
    }
    /// The next word, leaving the one before it in place.
    std::string_view partner() {
        skipSpace();
        return scan();
    }

    /// Whether the stream ends right after the last word, which may then be only part of one.
    [[nodiscard]] bool atEnd() const { return at_ == end_; }
    [[nodiscard]] Error errorHere(std::string_view message) const;

private:
    // The window ends in a zero, which stops both loops.
    void skipSpace() {
        const char* at = at_;
        std::int64_t line = line_;
        for (; *at == '\n' || *at == ' ' || *at == '\r' || *at == '\t'; ++at) line += *at == '\n' ? 1 : 0;
        at_ = at;
        line_ = line;
    }
    std::string_view scan() {
        const char* first = at_;
        const char* at = first;
        while (static_cast<unsigned char>(*at) > ' ') ++at;
        at_ = at;
        if (at == first || at == end_) [[unlikely]]
            checkStop();
        return {first, static_cast<std::size_t>(at - first)};
    }
    void refill();
    void checkStop() const;

    std::string name_;
    ByteSource source_;
    std::vector<char> window_;
    const char *at_, *refillAt_, *end_;
    std::int64_t line_ = 1;
    bool drained_ = false;
};

}  // namespace paneldrive
