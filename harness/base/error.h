#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace paneldrive {

/// Bad input or a missing tool: the program prints the message and exits with status 2.
class Error : public std::runtime_error {
public:
    template <typename... Args>
    explicit Error(fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

}  // namespace paneldrive
