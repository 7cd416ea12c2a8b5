#include "wave/link_wiring.h"

#include <array>
#include <bit>

#include "spec/pins.h"

namespace paneldrive {
namespace {

/// Each with its number in Link::bitsOf().
constexpr std::array<std::pair<Role, int>, 3> colourRoles{
    {{Role::Red, 2}, {Role::Green, 1}, {Role::Blue, 0}}};

class Fitter {
public:
    Fitter(const BusFinder& finder, const Link& link, const std::string& file)
        : finder_(&finder), link_(&link), file_(&file) {}

    Wiring fit(EnablePin enablePin) {
        wiring_.mapping = link_->mapping;
        if (link_->isParallel()) {
            fitParallel();
        } else {
            fitLvds();
        }
        for (const auto& [role, pin] : {std::pair{Role::Supply, pin::supply},
                                        {Role::Backlight, pin::backlight},
                                        {Role::Pwm, pin::pwm},
                                        {Role::Scl, pin::scl},
                                        {Role::Sda, pin::sda}}) {
            if (const std::optional<Bus> bus = finder_->find(role, 1)) fitSingle(role, *bus, pin);
        }
        const std::optional<Bus> enable =
            enablePin == EnablePin::None ? std::nullopt : finder_->find(Role::Enable, 1);
        if (enable && isAmongPins(*enable)) fitSingle(Role::Enable, *enable, pin::enable);
        return wiring_;
    }

private:
    void fitLvds() {
        const Bus clock = require(Role::Clock, link_->channels);
        clockScope_ = clock.home;
        const Bus data = require(Role::Data, link_->dataPins());
        const int channels = link_->channels;
        const int lanes = static_cast<int>(data.wires.size()) / channels;
        if ((lanes != 3 && lanes != 4) || data.wires.size() % channels != 0)
            throw wrongWidth(Role::Data, data, link_->dataPins());
        if (std::ssize(clock.wires) > channels) throw wrongWidth(Role::Clock, clock, channels);
        note(Role::Clock, clock);
        note(Role::Data, data);

        const bool shared = std::ssize(clock.wires) < channels;
        for (int channel = 0; channel < channels; ++channel) {
            tap(clock, shared ? 0 : channel, pin::clockBit + channel);
            for (int lane = 0; lane < link_->lanesPerChannel(); ++lane) {
                const int place = link_->placeOfLane(channel * link_->lanesPerChannel() + lane);
                wiring_.present |= 1ULL << place;
                if (lane < lanes) tap(data, channel * lanes + lane, place);
            }
        }
        if (shared)
            warn("{} was taken as both channels' clock; the panel needs a pair for each", clock.text());
        if (lanes < link_->lanesPerChannel())
            warn("{} has three lanes a channel, so the panel's lane 3 was taken as low", data.text());
        if (lanes > link_->lanesPerChannel())
            warn("{} has four lanes a channel, and the panel has no lane 3, so it was ignored", data.text());
    }

    void fitParallel() {
        const Bus clock = require(Role::Clock, 1);
        clockScope_ = clock.home;
        const std::optional<Bus> de = link_->syncOnly ? std::nullopt : std::optional(require(Role::De, 1));
        fitPixels();
        fitSingle(Role::Clock, clock, pin::clock);
        if (de) fitSingle(Role::De, *de, pin::de);
        for (const auto& [role, pin] : {std::pair{Role::Hs, pin::hs}, {Role::Vs, pin::vs}}) {
            // On a panel that wants no syncs, a plain "hsync" is likelier the design's own than a pin.
            const std::optional<Bus> bus = link_->syncOnly ? require(role, 1) : finder_->find(role, 1);
            if (bus && (!link_->deOnly || bus->sureness == PinName::Sureness::Certain))
                fitSingle(role, *bus, pin);
        }
    }

    /// Three buses beside the clock, from red to blue.
    struct Socket {
        Link wired;
        std::vector<Bus> buses;
    };

    /// Signals that fit the panel come first, unless they lie inside the design and a socket's are its pins.
    void fitPixels() {
        if (finder_->isNamed(Role::Data) || finder_->hasStandardName(Role::Data)) return fitWholePixels();
        const Wiring before = wiring_;
        try {
            fitWholePixels();
        } catch (const Error&) {
            wiring_ = before;
            if (!fitSocket()) throw;
            return;
        }
        const std::optional<Socket> socket = finder_->isNamed(Role::Red) ? std::nullopt : findRival();
        if (!socket || socket->wired.mapping == link_->mapping) return;
        if (pixelsBesideClock_) {
            return warn("{} and the other colours beside it were not checked; --signal chooses them",
                        socket->buses.front().text());
        }
        wiring_ = before;
        fitSocket();
    }

    /// From one bus, or else from one for each colour.
    void fitWholePixels() {
        const bool exact = link_->mapping == Mapping::Rgb565;  // five bits are no usual width otherwise
        const std::optional<Bus> data = finder_->find(Role::Data, link_->dataPins());
        const bool fits = data && std::ssize(data->wires) == link_->dataPins();
        const bool sure = data && data->sureness == PinName::Sureness::Certain;
        const std::optional<Bus> red =
            sure ? std::nullopt : finder_->find(Role::Red, link_->channels * link_->bitsOf(2), exact);
        if (exact && red && fitSocket()) return;
        if (!red || (fits && data->sureness >= red->sureness)) {
            if (!data) throw finder_->missing(Role::Data);
            if (!fits) throw wrongWidth(Role::Data, *data, link_->dataPins());
            note(Role::Data, *data);
            pixelsBesideClock_ = isAmongPins(*data);
            for (int bit = 0; bit < link_->dataPins(); ++bit) tap(*data, bit, bit);
            return;
        }
        for (const auto& [role, colour] : colourRoles) {
            const int width = link_->channels * link_->bitsOf(colour);
            const Bus bus = require(role, width, exact);
            if (std::ssize(bus.wires) != width && std::ssize(bus.wires) != link_->channels * 8)
                throw wrongWidth(role, bus, width);
            tapColour(bus, role, colour, *link_);
            pixelsBesideClock_ = isAmongPins(bus);
        }
    }

    /// Its buses make up the panel's mapping or a shallower one. Any other widths are likelier a slip.
    [[nodiscard]] std::optional<Socket> findSocket() const {
        for (const Mapping mapping : {Mapping::Rgb888, Mapping::Rgb666, Mapping::Rgb565}) {
            Socket socket{{.mapping = mapping, .channels = link_->channels}};
            if (socket.wired.pixelBits() > link_->pixelBits()) continue;
            for (const auto& [role, colour] : colourRoles) {
                const int width = link_->channels * socket.wired.bitsOf(colour);
                const std::optional<Bus> bus = finder_->find(role, width, true);
                if (!bus || std::ssize(bus->wires) != width || !isAmongPins(*bus)) break;
                socket.buses.push_back(*bus);
            }
            if (socket.buses.size() == colourRoles.size()) return socket;
        }
        return std::nullopt;
    }

    /// Colours that cannot be told apart are no rival to signals that fit.
    [[nodiscard]] std::optional<Socket> findRival() const try { return findSocket(); } catch (const Error&) {
        return std::nullopt;
    }

    bool fitSocket() {
        const std::optional<Socket> socket = findSocket();
        if (!socket) return false;
        const Link& wired = socket->wired;
        for (std::size_t n = 0; n < colourRoles.size(); ++n)
            tapColour(socket->buses[n], colourRoles[n].first, colourRoles[n].second, wired);
        wiring_.mapping = wired.mapping;
        if (wired.mapping != link_->mapping) {
            warn(
                "the colours are {0} and the panel is {1}, so they were taken as its top bits, and are "
                "numbered as in {0}: its other {2} bits a pixel were taken as not wired, and were not "
                "checked",
                nameOf(wired.mapping), nameOf(link_->mapping), link_->pixelBits() - wired.pixelBits());
        }
        return true;
    }

    void tapColour(const Bus& bus, Role role, int colour, const Link& wired) {
        const int bits = wired.bitsOf(colour);
        const int width = static_cast<int>(bus.wires.size()) / wired.channels;
        note(role, bus);
        if (width != bits)
            warn("{} has eight bits, of which the panel takes the top {}", bus.text(),
                 bits == 6 ? "six" : "five");
        for (int channel = 0; channel < wired.channels; ++channel) {
            for (int bit = 0; bit < bits; ++bit)
                tap(bus, (channel + 1) * width - bits + bit, wired.placeOfColourBit(channel, colour, bit));
        }
    }

    /// A signal with a doubtful name that lies anywhere else is one of the design's own.
    [[nodiscard]] bool isAmongPins(const Bus& bus) const {
        return bus.sureness == PinName::Sureness::Certain || bus.home == clockScope_;
    }

    void fitSingle(Role role, const Bus& bus, std::uint64_t pin) {
        if (bus.wires.size() != 1) throw wrongWidth(role, bus, 1);
        note(role, bus);
        tap(bus, 0, std::countr_zero(pin));
    }

    [[nodiscard]] Bus require(Role role, int width, bool exact = false) const {
        if (std::optional<Bus> bus = finder_->find(role, width, exact)) return *bus;
        throw finder_->missing(role);
    }

    void tap(const Bus& bus, int bit, int pinBit) {
        wiring_.present |= 1ULL << pinBit;
        wiring_.taps.push_back({bus.wires.at(bit), pinBit});
        const auto negative = bus.negatives.find(bit);
        if (negative == bus.negatives.end()) return;
        wiring_.pairs |= 1ULL << pinBit;
        wiring_.taps.push_back({negative->second, std::countr_zero(pin::negativesOf(1ULL << pinBit))});
    }

    void note(Role role, const Bus& bus) {
        if (bus.guessed)
            warn("{} was taken as {}; --signal chooses another", bus.text(),
                 nameOf(role, link_->isParallel()));
    }

    template <typename... Args>
    void warn(fmt::format_string<Args...> format, Args&&... args) {
        wiring_.warnings.push_back(fmt::format(format, std::forward<Args>(args)...));
    }

    [[nodiscard]] Error wrongWidth(Role role, const Bus& bus, int width) const {
        return Error(
            "{0}: {1} is {2} wide, but {3} is {4} wide on a link of {5} channel(s) of {6}: check the panel, "
            "or choose wires with --signal '{3}=NAME[HIGH:LOW]'",
            *file_, bus.text(), bus.wires.size(), nameOf(role, link_->isParallel()), width, link_->channels,
            nameOf(link_->mapping));
    }

    const BusFinder* finder_;
    const Link* link_;
    const std::string* file_;
    std::string clockScope_;
    bool pixelsBesideClock_ = true;
    Wiring wiring_;
};

}  // namespace

Wiring wireLink(const BusFinder& finder, const Link& link, EnablePin enablePin, const std::string& file) {
    return Fitter(finder, link, file).fit(enablePin);
}

}  // namespace paneldrive
