#pragma once

#include <string>
#include <string_view>

#include "base/process.h"
#include "released/subset.h"

namespace paneldrive::test {

/// The mode of every small panel: 96x12 pixels in 116x18, at 20 MHz.
inline const std::string smallModeline = "'20 96 100 106 116 12 13 15 18 +hsync -vsync'";

/// A panel file in that mode, with short power times. `link` is added to its [link].
[[nodiscard]] std::string smallPanelText(const std::string& mapping, int channels,
                                         const std::string& link = "");

/// A user's folder, in which the program runs. It starts with three small panels: lvds.toml (jeida-18),
/// dual.toml (vesa-24, two channels) and rgb.toml (rgb666, falling edge).
class Workspace : public ScratchFolder {
public:
    Workspace();

    /// Adds picture.v, a module for --source whose LATENCY is 2; picture.png, which it draws; and spare.v.
    void addSource() const;

    void write(const std::string& name, std::string_view bytes) const;
    [[nodiscard]] std::string read(const std::string& name) const;
    [[nodiscard]] bool has(const std::string& name) const;

    /// Runs `paneldrive ARGUMENTS`, requires that exit status, and returns its standard output.
    std::string exits(int status, const std::string& arguments, std::string_view input = {}) const;
    /// The same, with --json.
    [[nodiscard]] Json json(int status, const std::string& arguments) const;
    /// The first result of `sim` or `check`.
    [[nodiscard]] Json result(int status, const std::string& arguments) const;

    /// Whether `build` takes these arguments and their files, and so gets as far as looking for its tools.
    [[nodiscard]] bool buildAccepts(const std::string& arguments) const;
};

}  // namespace paneldrive::test
