#include "wave/pin_name.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>
#include <vector>

#include "base/lists.h"
#include "base/text.h"

namespace paneldrive {
namespace {

using Leg = PinName::Leg;
using Sureness = PinName::Sureness;

/// A part of a name, and what it tells.
struct Term {
    std::string text;
    Sureness sureness = Sureness::Bare;
    std::optional<Role> role = {};
    std::optional<int> channel = {};
    Leg leg = Leg::Plain;
};

constexpr std::array<std::string_view, 6> sideNames{"panel_vcc_en", "backlight_en", "backlight_pwm",
                                                    "panel_enable", "ddc_scl",      "ddc_sda"};

/// Longest first.
std::vector<Term> vocabulary(bool parallel) {
    std::vector<Term> terms;
    const auto add = [&](std::string_view words, Term term) {
        for (const std::string& word : split(words, ' ')) {
            term.text = word;
            terms.push_back(term);
        }
    };
    add(parallel ? "ttl" : "lvds", {.sureness = Sureness::Certain});
    add("o i io in out w pin pins pad ch", {});
    add("lcd tft panel", {.sureness = Sureness::Likely});
    add("clk clock ck", {.role = Role::Clock});
    add("data dat d", {.role = Role::Data});
    for (std::size_t n = 0; n < sideNames.size(); ++n) {
        add(sideNames[n], {.sureness = Sureness::Certain,
                           .role = static_cast<Role>(static_cast<std::size_t>(Role::Supply) + n)});
    }
    add("n neg -", {.leg = Leg::Negative});
    if (parallel) {
        add("dpi rgb dot pix pixel", {.sureness = Sureness::Likely});
        for (const auto& [words, role] : {std::pair{"pclk dclk", Role::Clock},
                                          {"de den", Role::De},
                                          {"hs hsync hync", Role::Hs},
                                          {"vs vsync lcd_sync", Role::Vs},
                                          {"r red", Role::Red},
                                          {"g green", Role::Green},
                                          {"b blue", Role::Blue}}) {
            add(words, {.sureness = Sureness::Likely, .role = role});
        }
    } else {
        add("tx rx", {.sureness = Sureness::Likely});
        add("lane lanes", {.sureness = Sureness::Likely, .role = Role::Data});
        add("p pos +", {.sureness = Sureness::Likely, .leg = Leg::Positive});
        add("a odd", {.channel = 1});
        add("b even", {.channel = 2});
    }
    std::ranges::stable_sort(terms, std::greater(), [](const Term& term) { return term.text.size(); });
    return terms;
}

bool takeOnce(std::optional<int>& slot, int value) { return !std::exchange(slot, value).has_value(); }

}  // namespace

std::string nameOf(Role role, bool parallel) {
    static constexpr std::array linkNames{"clk", "data", "de", "hs", "vs", "r", "g", "b"};
    const auto n = static_cast<std::size_t>(role);
    if (n >= linkNames.size()) return std::string(sideNames.at(n - linkNames.size()));
    return std::string(parallel ? "ttl_" : "lvds_") + linkNames[n];
}

std::optional<PinName> parsePinName(std::string_view name, bool parallel) {
    static const std::array vocabularies{vocabulary(false), vocabulary(true)};
    const std::vector<Term>& terms = vocabularies[parallel ? 1 : 0];
    const std::string lower = lowerCase(name);

    PinName pin;
    std::optional<Role> role;
    std::optional<int> early;  // a number before the role is a channel, as in "lvds1_clk"
    bool afterCh = false;
    for (std::string_view rest = lower; !rest.empty();) {
        if (std::string_view("_ []()").find(rest[0]) != std::string_view::npos) {
            rest.remove_prefix(1);
            continue;
        }
        std::uint8_t number = 0;
        if (const auto [stop, error] = std::from_chars(rest.data(), rest.data() + rest.size(), number);
            error == std::errc()) {
            if (!takeOnce(std::exchange(afterCh, false) ? pin.channel : role ? pin.index : early, number))
                return std::nullopt;
            rest.remove_prefix(stop - rest.data());
            continue;
        }
        const auto term =
            std::ranges::find_if(terms, [&](auto& known) { return rest.starts_with(known.text); });
        if (term == terms.end()) return std::nullopt;
        if (term->role && role && term->role != role) return std::nullopt;
        if (term->channel && !takeOnce(pin.channel, *term->channel)) return std::nullopt;
        if (term->role) role = term->role;
        if (term->leg != Leg::Plain) pin.leg = term->leg;
        pin.sureness = std::max(pin.sureness, term->sureness);
        afterCh = term->text == "ch";
        if (!afterCh && !term->channel && term->leg == Leg::Plain) pin.family += term->text + '_';
        rest.remove_prefix(term->text.size());
    }
    if (!role && pin.sureness == Sureness::Bare) return std::nullopt;
    if (early && !takeOnce(role ? pin.channel : pin.index, *early))
        return std::nullopt;  // but "txout1" is a lane
    pin.role = role.value_or(Role::Data);
    if (pin.leg == Leg::Negative && (parallel || pin.role >= Role::Supply)) {
        if (pin.role != Role::Hs && pin.role != Role::Vs) return std::nullopt;
        pin.leg = Leg::Plain;  // "hsync_n" is the pin itself, active low
    }
    if (pin.leg == Leg::Negative) pin.sureness = std::max(pin.sureness, Sureness::Likely);
    return pin;
}

std::optional<PinName> parseEnableName(std::string_view name, EnablePin kind) {
    if (kind == EnablePin::None) return std::nullopt;
    const std::string lower = lowerCase(name);
    std::vector<std::string> words = split(lower, '_');
    const auto drop = [&](std::string_view some) {
        const std::vector<std::string> unwanted = split(some, ' ');
        return std::erase_if(words, [&](const std::string& word) { return isAmong(word, unwanted); }) != 0;
    };
    drop("o out pin pad");  // but not "i" or "in", since the pin is an output
    const bool ofPanel = drop("lcd tft panel");
    const std::string rest = joined(words, "");
    // A reset that does not name the panel is the design's own, and "disp_en" is often DE.
    const bool usual =
        kind == EnablePin::Disp
            ? rest == "disp" || rest == "dispon"
            : ofPanel && isAmong(rest, split("rst rstn nrst rstb reset resetn nreset resetb", ' '));
    if (!usual) return std::nullopt;
    return PinName{.role = Role::Enable, .sureness = Sureness::Likely, .family = lower};
}

std::optional<Indices> takeIndices(std::string& name) {
    const std::size_t open = name.rfind('[');
    if (open == std::string::npos || !name.ends_with(']')) return std::nullopt;
    Indices indices;
    const char* const end = &name.back();
    std::from_chars_result read = std::from_chars(&name[open + 1], end, indices.left);
    indices.right = indices.left;
    if (read.ec == std::errc{} && *read.ptr == ':') read = std::from_chars(read.ptr + 1, end, indices.right);
    if (read.ec != std::errc{} || read.ptr != end) return std::nullopt;
    name = std::string(trimmed(std::string_view(name).substr(0, open)));
    return indices;
}

}  // namespace paneldrive
