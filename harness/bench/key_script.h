#pragma once

#include <map>
#include <string>

#include "spec/keys.h"

namespace paneldrive {

/// The keys that are down in each frame, from such text as "0:left,30:right+a,45:none".
class KeyScript {
public:
    KeyScript() = default;
    /// Throws an Error that names --keys if `text` is not of that form.
    explicit KeyScript(const std::string& text);

    [[nodiscard]] bool empty() const { return changes_.empty(); }
    [[nodiscard]] KeyBits at(std::int64_t frame) const {
        const auto next = changes_.upper_bound(frame);
        return next == changes_.begin() ? 0 : std::prev(next)->second;
    }

private:
    std::map<std::int64_t, KeyBits> changes_;
};

}  // namespace paneldrive
