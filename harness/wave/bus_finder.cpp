#include "wave/bus_finder.h"

#include <algorithm>
#include <functional>
#include <set>
#include <tuple>

#include "base/lists.h"
#include "base/text.h"

namespace paneldrive {
namespace {

using Leg = PinName::Leg;
using Sureness = PinName::Sureness;

constexpr std::size_t maxListed = 24;
constexpr std::size_t maxCandidates = 50'000;
constexpr int maxPosition = 64;

/// The index of the bit at `position` from the right, whichever way the variable's range runs.
int indexAt(const Variable& variable, int position) {
    return variable.right + (variable.left < variable.right ? -position : position);
}

/// A variable's wires by their indices.
std::map<int, Wire> wiresOf(const Variable& variable) {
    std::map<int, Wire> wires;
    for (int position = 0; position < std::min(variable.width, maxPosition); ++position) {
        wires[indexAt(variable, position)] = {variable.net, variable.width, position};
    }
    return wires;
}

/// Wires in one scope whose names differ only in their numbers.
struct Numbered {
    std::map<int, std::map<int, Wire>> channels;  ///< -1 where the name gives no channel.
    std::vector<std::string> names;
    Sureness sureness = Sureness::Bare;
    bool broken = false;

    void add(const Variable& variable, const PinName& name) {
        const bool vector = variable.width > 1 || variable.ranged;
        std::map<int, Wire>& wires = channels[name.channel.value_or(vector ? name.index.value_or(-1) : -1)];
        for (const auto& [index, wire] : wiresOf(variable)) {
            broken |= wires.emplace(vector ? index : name.index.value_or(0), wire).first->second != wire;
        }
        if (names.empty() || names.back() != variable.name) names.push_back(variable.name);
        sureness = name.sureness;
    }

    /// Empty if a number is missing from the middle.
    [[nodiscard]] Bus bus(const std::string& scope) const {
        Bus bus{.scope = scope,
                .home = scope,
                .names = names,
                .sureness = sureness,
                .guessed = sureness != Sureness::Certain || channels.size() > 1};
        for (const auto& [channel, wires] : channels) {
            if (channel == -1 && channels.size() > 2) continue;  // the whole, beside its two halves
            if (broken || wires.rbegin()->first - wires.begin()->first + 1 != std::ssize(wires)) return {};
            bus.guessed |= wires.begin()->first != 0;
            for (const auto& [index, wire] : wires) bus.wires.push_back(wire);
        }
        return bus;
    }
};

/// The pins are the positive wires where there are pairs.
Bus busOfLegs(const std::string& scope, std::map<Leg, Numbered>& legs) {
    for (const Leg leg : {Leg::Positive, Leg::Plain}) {
        if (Bus bus = legs[leg].bus(scope); !bus.wires.empty()) return bus;
    }
    Bus bus = legs[Leg::Negative].bus(scope);
    for (Wire& wire : bus.wires) wire.inverted = true;
    return bus;
}

/// Drops the buses that are not `better`, unless none is.
template <typename Predicate>
void prefer(std::vector<Bus>& buses, Predicate better) {
    if (std::ranges::any_of(buses, better)) std::erase_if(buses, std::not_fn(better));
}

/// Pins lie outermost: a signal of the same name further in only leads to them. Returns whether
/// one net is left, under however many names.
bool keepOutermost(std::vector<Bus>& buses) {
    std::ranges::stable_sort(buses, {}, &Bus::scope);
    std::vector<Bus> outer;
    for (Bus& bus : buses) {
        if (outer.empty() || bus.scope == outer.back().scope || !bus.scope.starts_with(outer.back().scope))
            outer.push_back(std::move(bus));
    }
    buses = std::move(outer);
    return std::ranges::all_of(buses, [&](const Bus& bus) { return bus.wires == buses[0].wires; });
}

bool endsWithPath(const std::string& path, const std::string& tail) {
    return path.ends_with(tail) && (path.size() == tail.size() || path[path.size() - tail.size() - 1] == '.');
}

bool hasUsualWidth(Role role, std::size_t width, const Link& link) {
    const bool parallel = link.isParallel();
    if (role == Role::Data && link.mapping == Mapping::Rgb565) return width == 16 || width == 32;
    if (role == Role::Data)
        return parallel ? width >= 18 && width % 6 == 0
                        : width == 3 || width == 4 || width == 6 || width == 8;
    if (role >= Role::Red && role <= Role::Blue) return width >= 6;
    return width == 1 || (role == Role::Clock && width == 2);
}

}  // namespace

std::string Bus::text() const { return oneLine(scope + joined(names)); }

BusFinder::BusFinder(std::string file, const Link& link, EnablePin enablePin,
                     const std::vector<std::string>& signalOptions)
    : file_(std::move(file)), link_(link), enablePin_(enablePin) {
    for (const std::string& text : signalOptions) options_.push_back(parseOption(text));
}

BusFinder::Option BusFinder::parseOption(const std::string& text) const {
    const std::size_t equals = text.find('=');
    Option option{.text = oneLine(text)};
    if (equals != std::string::npos) option.name = trimmed(std::string_view(text).substr(equals + 1));
    if (option.name.empty()) throw Error("--signal {}: it must be ROLE=NAME", option.text);

    const std::optional<PinName> role = parsePinName(text.substr(0, equals), link_.isParallel());
    if (!role || role->channel.value_or(1) < 1 || role->channel.value_or(1) > 2) {
        std::vector<std::string> roles;
        for (auto known = Role::Clock; known <= Role::Sda;
             known = static_cast<Role>(static_cast<int>(known) + 1)) {
            if (link_.isParallel() || known <= Role::Data || known >= Role::Supply)
                roles.push_back(nameOf(known, link_.isParallel()));
        }
        throw Error("--signal {}: {}", option.text,
                    unknownName("role", text.substr(0, equals), roles).what());
    }
    if ((role->role == Role::Enable && enablePin_ == EnablePin::None) ||
        (role->role == Role::De && link_.syncOnly))
        throw Error("--signal {}: the panel has no such pin", option.text);
    option.role = *role;

    if (const auto bits = takeIndices(option.name)) {
        option.low = std::min(bits->left, bits->right);
        option.high = std::max(bits->left, bits->right);
    } else if (option.name.ends_with(']')) {
        throw Error("--signal {}: bits are chosen as NAME[2] or NAME[2:0]", option.text);
    }
    return option;
}

void BusFinder::offer(const Variable& variable) {
    if (++signals_ <= maxListed) firstNames_.push_back(oneLine(variable.scope + variable.name));
    for (Option& option : options_) {
        // Letter case is ignored, because VHDL simulators fold it; resolve() prefers an exact match.
        if (!endsWithPath(lowerCase(variable.scope + variable.name), lowerCase(option.name))) continue;
        if (option.matches.size() == maxCandidates) {
            throw Error("{}: --signal {}: over {} signals have that name: give more of its path", file_,
                        option.text, maxCandidates);
        }
        option.matches.push_back(variable);
    }
    if (variable.width > maxPosition) return;
    std::optional<PinName> name = parsePinName(variable.name, link_.isParallel());
    if (!name && variable.width == 1) name = parseEnableName(variable.name, enablePin_);
    if (name && ++offered_[{name->role, name->sureness}] <= maxCandidates)
        candidates_.push_back({variable, std::move(*name)});
}

Bus BusFinder::resolve(const Option& option) const {
    std::map<std::pair<std::string, std::string>, std::map<int, Wire>> matches;
    for (const Variable& variable : option.matches)
        matches[{variable.scope, variable.name}].merge(wiresOf(variable));
    if (matches.empty())
        throw Error("{}: --signal {}: no signal has that name. {}", file_, option.text, someSignals());

    std::vector<Bus> buses;
    for (const auto& [path, wires] : matches) {
        Bus& bus = buses.emplace_back(Bus{.scope = path.first, .names = {path.second}});
        for (auto [index, wire] : wires) {
            if (index >= option.low.value_or(index) && index <= option.high.value_or(index))
                bus.wires.push_back(wire);
        }
    }
    prefer(buses, [&](const Bus& bus) { return bus.text() == option.name; });
    prefer(buses, [&](const Bus& bus) { return endsWithPath(bus.text(), option.name); });
    if (!keepOutermost(buses))
        throw ambiguous("--signal " + option.text, nameOf(option.role.role, link_.isParallel()), buses);
    const Bus& bus = buses[0];
    if (option.low && option.high && std::ssize(bus.wires) != std::int64_t{*option.high} - *option.low + 1) {
        throw Error("{}: --signal {}: {} has no such bits among its last {}", file_, option.text, bus.text(),
                    maxPosition);
    }
    if (option.role.index && bus.wires.size() != 1) {
        throw Error("{}: --signal {}: the role is one wire, but {} has {}", file_, option.text, bus.text(),
                    bus.wires.size());
    }
    return bus;
}

std::vector<Bus> BusFinder::usualBuses(Role role) const {
    // "clk" alone is some other clock, if the link's pins have better names than that.
    const bool bareAllowed = std::ranges::none_of(candidates_, [](const Candidate& candidate) {
        return candidate.name.role <= Role::Data && candidate.name.sureness == Sureness::Certain;
    });
    const auto hasOtherRole = [&](const Variable& variable) {
        return variable.width == 1 && std::ranges::any_of(options_, [&](const Option& option) {
                   return option.role.role != role && option.matches.size() == 1 &&
                          option.matches[0].net == variable.net;
               });
    };
    // Sipeed's examples call the syncs LCD_HYNC and LCD_SYNC. The second alone could be anything.
    std::set<std::string> scopesWithHync;
    for (const auto& [variable, name] : candidates_) {
        if (name.family == "lcd_hync_") scopesWithHync.insert(variable.scope);
    }
    std::map<std::tuple<std::string, std::string, bool>, std::map<Leg, Numbered>> families;
    for (const auto& [variable, name] : candidates_) {
        if (name.role != role || (name.sureness == Sureness::Bare && !bareAllowed) || hasOtherRole(variable))
            continue;
        if (contains(name.family, "lcd_sync") && !scopesWithHync.contains(variable.scope)) continue;
        families[{variable.scope, name.family, variable.width > 1 || variable.ranged}][name.leg].add(variable,
                                                                                                     name);
    }
    std::vector<Bus> buses;
    for (auto& [key, legs] : families) {
        if (Bus bus = busOfLegs(std::get<0>(key), legs); !bus.wires.empty()) buses.push_back(std::move(bus));
    }
    return buses;
}

std::optional<Bus> BusFinder::findByName(Role role, std::optional<std::size_t> width) const {
    std::vector<Bus> buses = usualBuses(role);
    const std::string roleName = nameOf(role, link_.isParallel());
    if (buses.empty()) return std::nullopt;
    prefer(buses, [&](const Bus& bus) { return bus.wires.size() == width; });
    prefer(buses, [&](const Bus& bus) { return hasUsualWidth(role, bus.wires.size(), link_); });
    for (const Sureness level : {Sureness::Certain, Sureness::Likely}) {
        prefer(buses, [&](const Bus& bus) { return bus.sureness == level; });
    }
    for (const Option& option : options_) {  // one --signal picks among transmitters for the other roles too
        const std::string scope = resolve(option).scope;
        prefer(buses, [&](const Bus& bus) { return bus.scope == scope; });
    }
    if (offered_.at({role, buses[0].sureness}) > maxCandidates) {
        throw Error("{0}: over {1} signals are named like {2}: choose with --signal {2}=NAME", file_,
                    maxCandidates, roleName);
    }
    if (!keepOutermost(buses) && buses.front().scope == buses.back().scope) {
        prefer(buses, [&](const Bus& bus) { return lowerCase(bus.names[0]) == roleName; });
    }
    if (!keepOutermost(buses)) throw ambiguous(roleName, roleName, buses);
    Bus& bus = buses[0];
    for (std::size_t n = 0; n < bus.wires.size(); ++n) {
        if (const std::optional<Wire> negative = negativeOf(bus.wires[n], bus.scope))
            bus.negatives[n] = *negative;
    }
    return bus;
}

/// The wire in the same scope whose name differs from that of `wire` only in saying that it is negative.
std::optional<Wire> BusFinder::negativeOf(const Wire& wire, const std::string& scope) const {
    for (const auto& [positive, name] : candidates_) {
        if (positive.net != wire.net || name.leg == Leg::Negative || positive.scope != scope || wire.inverted)
            continue;
        const int index = indexAt(positive, wire.position);
        for (const auto& [negative, other] : candidates_) {
            if (other.leg != Leg::Negative || negative.scope != scope ||
                std::tie(other.family, other.channel, other.index) !=
                    std::tie(name.family, name.channel, name.index))
                continue;
            if (const std::map<int, Wire> wires = wiresOf(negative); wires.contains(index))
                return wires.at(index);
        }
    }
    return std::nullopt;
}

bool BusFinder::isNamed(Role role) const {
    return std::ranges::any_of(options_, [&](const Option& option) { return option.role.role == role; });
}

std::optional<Bus> BusFinder::find(Role role, std::size_t width, bool exact) const {
    std::map<std::size_t, Wire> given;
    std::map<std::size_t, Wire> negatives;
    Bus bus;
    for (const Option& option : options_) {
        if (option.role.role != role) continue;
        const Bus part = resolve(option);
        const bool negative = option.role.leg == Leg::Negative;
        std::size_t at = option.role.index.value_or(0) +
                         (option.role.channel == 2 ? std::max<std::size_t>(width / link_.channels, 1) : 0);
        for (const Wire& wire : part.wires) {
            if (!(negative ? negatives : given).emplace(at, wire).second)
                throw Error("--signal {}: that role is given twice", option.text);
            if (const auto beside = negative ? std::nullopt : negativeOf(wire, part.scope))
                bus.negatives[at] = *beside;
            ++at;
        }
        bus.names.push_back(part.text());
        bus.home = part.scope;
    }
    if (bus.names.empty()) return findByName(role, exact ? std::optional(width) : std::nullopt);

    const auto isWhole = [&](const Option& option) {
        return option.role.role == role && option.role.leg != Leg::Negative && !option.role.index &&
               !option.role.channel;
    };
    if (given.size() < width && std::ranges::none_of(options_, isWhole)) {
        const Bus usual = findByName(role).value_or(Bus{});
        for (std::size_t n = 0; n < usual.wires.size(); ++n) {
            const bool isNegative =
                negatives.contains(n) && (usual.wires[n].inverted || usual.wires[n] == negatives[n]);
            if (isNegative || !given.emplace(n, usual.wires[n]).second) continue;
            if (usual.negatives.contains(n)) bus.negatives[n] = usual.negatives.at(n);
        }
    }
    for (auto [index, wire] : negatives) {
        wire.inverted = !given.contains(index);  // an N wire that is alone stands for its pair
        (wire.inverted ? given : bus.negatives)[index] = wire;
    }
    for (const auto& [index, wire] : given) {
        if (index != bus.wires.size()) {
            throw Error("{0}: nothing carries {1}[{2}]: add --signal '{1}[{2}]=NAME'", file_,
                        nameOf(role, link_.isParallel()), bus.wires.size());
        }
        bus.wires.push_back(wire);
    }
    return bus;
}

Error BusFinder::missing(Role role) const {
    return Error("{0}: no signal is named like {1}: name it with --signal {1}=NAME. {2}", file_,
                 nameOf(role, link_.isParallel()), someSignals());
}

Error BusFinder::ambiguous(std::string_view what, std::string_view role,
                           const std::vector<Bus>& buses) const {
    return Error("{}: {} is ambiguous: choose with --signal {}=NAME. The candidates are {}", file_, what,
                 role, abridged(mapped(buses, &Bus::text), maxListed, "; "));
}

std::string BusFinder::someSignals() const {
    return signals_ == 0 ? "The file has no signals"
                         : "The file has " + abridged(firstNames_, maxListed, ", ", signals_);
}

}  // namespace paneldrive
