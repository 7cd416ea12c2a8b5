#pragma once

#include <algorithm>
#include <functional>
#include <vector>

namespace paneldrive {

template <typename Value, typename Items>
[[nodiscard]] bool isAmong(const Value& value, const Items& items) {
    return std::find(items.begin(), items.end(), value) != items.end();
}

template <typename Item>
void append(std::vector<Item>& items, const std::vector<Item>& more) {
    items.insert(items.end(), more.begin(), more.end());
}

/// What `convert`, a function or a member, gives for each of `items`.
template <typename Items, typename Convert>
[[nodiscard]] auto mapped(const Items& items, const Convert& convert) {
    std::vector<std::decay_t<decltype(std::invoke(convert, *items.begin()))>> results;
    results.reserve(items.size());
    for (const auto& item : items) results.push_back(std::invoke(convert, item));
    return results;
}

}  // namespace paneldrive
