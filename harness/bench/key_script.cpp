#include "bench/key_script.h"

#include "base/text.h"

namespace paneldrive {
namespace {

KeyBits keysNamed(const std::string& text) {
    const bool hex = lowerCase(text).starts_with("0x");
    if (const auto bits = wholeNumber(text.substr(hex ? 2 : 0), hex ? 16 : 10)) {
        if (*bits > 0xFF) throw Error("{} does not fit the eight bits of i_keys", text);
        return static_cast<KeyBits>(*bits);
    }
    std::vector<std::string> names(keyNames.begin(), keyNames.end());
    names.emplace_back("none");
    unsigned bits = 0;
    for (const std::string& name : split(text, '+')) bits |= 1U << indexOfName("key", trimmed(name), names);
    return static_cast<KeyBits>(bits);
}

}  // namespace

KeyScript::KeyScript(const std::string& text) try {
    for (const std::string& change : split(text, ',')) {
        const std::vector<std::string> parts = split(change, ':');
        const auto frame = parts.size() == 2 ? wholeNumber(trimmed(parts[0]), 10) : std::nullopt;
        if (!frame || *frame > 1'000'000'000 || trimmed(parts[1]).empty())
            throw Error("'{}' is not FRAME:KEYS, as in 0:left,30:right+a,45:none", excerpt(change));
        if (!changes_.emplace(*frame, keysNamed(std::string(trimmed(parts[1])))).second)
            throw Error("frame {} is given twice: join its keys with +", *frame);
    }
} catch (const Error& error) {
    throw Error("--keys: {}", error.what());
}

}  // namespace paneldrive
