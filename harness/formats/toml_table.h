#pragma once

#include <toml++/toml.h>

#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"

namespace paneldrive {

/// Parses TOML as people save it, and refuses a file that is newer than `format`. `origin` names it in
/// errors.
[[nodiscard]] toml::table parseToml(std::string_view bytes, const std::string& origin, int format);

/// A checked view of a table. Every error names the file, the line and the key.
class TomlTable {
public:
    /// Refuses any key outside `keys`, suggesting a near one.
    TomlTable(const toml::table& table, std::string origin, const std::vector<std::string>& keys,
              std::string path = "");

    [[nodiscard]] bool has(std::string_view key) const { return table_->contains(key); }
    [[nodiscard]] bool boolean(std::string_view key) const;
    [[nodiscard]] bool flag(std::string_view key) const { return has(key) && boolean(key); }
    [[nodiscard]] int integer(std::string_view key, int least, int most) const;
    [[nodiscard]] double number(std::string_view key, double least, double most) const;
    [[nodiscard]] std::string text(std::string_view key) const;
    /// One of `names`, in any letter case; returned in lower case.
    [[nodiscard]] std::string choice(std::string_view key, const std::vector<std::string>& names) const;
    [[nodiscard]] std::vector<std::string> texts(std::string_view key) const;
    [[nodiscard]] std::vector<int> integers(std::string_view key, int least, int most) const;
    [[nodiscard]] TomlTable table(std::string_view key, const std::vector<std::string>& keys) const;
    [[nodiscard]] std::vector<TomlTable> tables(std::string_view key,
                                                const std::vector<std::string>& keys) const;

    /// An error at the line of `key`, or of this table if the key is absent.
    [[nodiscard]] Error errorAt(std::string_view key, std::string_view message) const;
    template <typename First, typename... Rest>
    [[nodiscard]] Error errorAt(std::string_view key, fmt::format_string<const First&, const Rest&...> format,
                                const First& first, const Rest&... rest) const {
        return errorAt(key, fmt::format(format, first, rest...));
    }

private:
    [[nodiscard]] const toml::node& require(std::string_view key) const;
    [[nodiscard]] const toml::array& array(std::string_view key) const;
    [[nodiscard]] std::string pathOf(std::string_view key) const;
    [[nodiscard]] Error mustBe(std::string_view key, std::string_view what) const;

    const toml::table* table_;
    std::string origin_;
    std::string path_;
};

}  // namespace paneldrive
