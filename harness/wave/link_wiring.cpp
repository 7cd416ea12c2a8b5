#include "wave/link_wiring.h"

#include <bit>

#include "spec/pins.h"

namespace paneldrive {
namespace {

class Fitter {
public:
    Fitter(const BusFinder& finder, const Link& link, const std::string& file)
        : finder_(&finder), link_(&link), file_(&file) {}

    Wiring fit() {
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
        return wiring_;
    }

private:
    void fitLvds() {
        const Bus clock = require(Role::Clock, link_->channels);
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
        const Bus de = require(Role::De, 1);
        fitPixels();
        fitSingle(Role::Clock, clock, pin::clock);
        fitSingle(Role::De, de, pin::de);
        for (const auto& [role, pin] : {std::pair{Role::Hs, pin::hs}, {Role::Vs, pin::vs}}) {
            // On a panel that wants no syncs, a plain "hsync" is likelier the design's own than a pin.
            const std::optional<Bus> bus = finder_->find(role, 1);
            if (bus && (!link_->deOnly || bus->sureness == PinName::Sureness::Certain))
                fitSingle(role, *bus, pin);
        }
    }

    /// From one bus, or else from one for each colour.
    void fitPixels() {
        const int bits = link_->colourBits();
        const std::optional<Bus> data = finder_->find(Role::Data, link_->dataPins());
        const bool fits = data && std::ssize(data->wires) == link_->dataPins();
        const bool sure = data && data->sureness == PinName::Sureness::Certain;
        const std::optional<Bus> red = sure ? std::nullopt : finder_->find(Role::Red, link_->channels * bits);
        if (!red || (fits && data->sureness >= red->sureness)) {
            if (!data) throw finder_->missing(Role::Data);
            if (!fits) throw wrongWidth(Role::Data, *data, link_->dataPins());
            note(Role::Data, *data);
            for (int bit = 0; bit < link_->dataPins(); ++bit) tap(*data, bit, bit);
            return;
        }
        for (const auto& [role, lowest] :
             {std::pair{Role::Red, 2 * bits}, {Role::Green, bits}, {Role::Blue, 0}}) {
            const Bus colour = require(role, link_->channels * bits);
            const int width = std::ssize(colour.wires) == link_->channels * 8 ? 8 : bits;
            if (std::ssize(colour.wires) != link_->channels * width)
                throw wrongWidth(role, colour, link_->channels * bits);
            note(role, colour);
            if (width != bits) warn("{} has eight bits, of which the panel takes the top six", colour.text());
            for (int channel = 0; channel < link_->channels; ++channel) {
                for (int bit = 0; bit < bits; ++bit)
                    tap(colour, (channel + 1) * width - bits + bit, channel * 3 * bits + lowest + bit);
            }
        }
    }

    void fitSingle(Role role, const Bus& bus, std::uint64_t pin) {
        if (bus.wires.size() != 1) throw wrongWidth(role, bus, 1);
        note(role, bus);
        tap(bus, 0, std::countr_zero(pin));
    }

    [[nodiscard]] Bus require(Role role, int width) const {
        if (std::optional<Bus> bus = finder_->find(role, width)) return *bus;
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
    Wiring wiring_;
};

}  // namespace

Wiring wireLink(const BusFinder& finder, const Link& link, const std::string& file) {
    return Fitter(finder, link, file).fit();
}

}  // namespace paneldrive
