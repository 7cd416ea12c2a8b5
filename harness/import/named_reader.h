#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "import/source.h"

namespace paneldrive {

/// Every timing in one of the forms of named_forms.h, if the text has one. A form that is only recognised
/// gives a timing that lacks every value.
[[nodiscard]] std::optional<Source> readNamedValues(std::string_view text, const std::string& origin);

}  // namespace paneldrive
