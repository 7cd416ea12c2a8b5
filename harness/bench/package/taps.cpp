#include "bench/package/taps.h"

#include <bit>

#include "base/text.h"
#include "bench/netlist/board_circuit.h"
#include "spec/pins.h"

namespace paneldrive {
namespace {

class TapFinder {
public:
    TapFinder(const BuildPlan& plan, const Package& package) : plan_(&plan), package_(&package) {
        for (const auto& [port, mask] : pinsOfBoardPorts(plan)) {
            std::vector<Tap>& bits = ports_[port];
            for (std::uint64_t rest = mask; rest != 0; rest &= rest - 1) {
                const std::string role =
                    std::has_single_bit(mask) ? port : fmt::format("{}[{}]", port, bits.size());
                bits.push_back({.role = role, .pin = rest & -rest});
            }
        }
        for (std::size_t n = 0; n < plan.pins.size(); ++n) {
            const LinkPin& use = plan.pins[n];
            (use.port.empty() ? negativeOf(tapFor(plan.pins[n - 1].port)) : tapFor(use.port)).ball =
                use.pin.ball;
        }
        for (const ControlPin& control : plan.preparation.controls) {
            if (control.kind == ControlPin::Kind::ToPanel) tapFor(control.key).ball = control.pin.ball;
        }
    }

    void take(const std::string& option) try {
        const std::size_t equals = option.find('=');
        if (equals == std::string::npos) throw Error("it must be ROLE=BALL, as in backlight_en=B13");
        const std::string role = lowerCase(trimmed(option.substr(0, equals)));
        const std::vector<std::string> balls = split(upperCase(option.substr(equals + 1)), ',');
        if (role == "high" || role == "low") {
            for (const std::string& ball : balls) taps_.held[known(ball)] = role == "high";
            return;
        }
        const std::span<Tap> bits =
            ports_.contains(role) ? std::span(ports_.at(role)) : std::span(&tapFor(role), 1);
        if (balls.size() != bits.size())
            throw Error("{} takes {} ball(s), from bit 0 up, with commas between", role, bits.size());
        for (std::size_t n = 0; n < bits.size(); ++n) {
            const bool optional = (bits[n].pin & pin::link) == 0 || bits[n].role.starts_with("ttl_data");
            const bool unwired = optional && trimmed(balls[n]) == "NONE";
            bits[n].ball = unwired ? "" : known(balls[n]);
            bits[n].named = true;
        }
    } catch (const Error& error) {
        throw Error("--signal {}: {}", oneLine(option), error.what());
    }

    Taps finish() {
        for (const char* port : {"lvds_clk", "lvds_data"}) {
            if (!ports_.contains(port)) continue;
            for (const Tap& positive : ports_.at(port)) {
                Tap& negative = negativeOf(positive);
                if (positive.named && !negative.named)
                    negative = {negative.role, otherWire(positive.ball), negative.pin, true};
                if (!negative.ball.empty()) taps_.pairs |= positive.pin;
            }
        }
        for (const auto& [port, bits] : ports_) {
            for (const Tap& tap : bits) {
                if (tap.ball.empty() && !tap.named && (tap.pin & pin::link) != 0 && !port.ends_with("_n"))
                    taps_.missing.push_back(tap.role);
                if (!tap.ball.empty())
                    taps_.outputs.push_back({tap.role, known(tap.ball), tap.pin, tap.named});
            }
        }
        return taps_;
    }

private:
    /// `role` is one bit. A port of one bit may have its index or not.
    Tap& tapFor(const std::string& role) {
        const std::string port = role.substr(0, role.find('['));
        if (!ports_.contains(port)) {
            std::vector<std::string> roles{"high", "low"};
            for (const auto& entry : ports_) roles.push_back(entry.first);
            throw unknownName("role", port, roles);
        }
        for (Tap& tap : ports_.at(port)) {
            if (tap.role == role || tap.role + "[0]" == role) return tap;
        }
        throw Error("{} has bits 0 to {}", port, ports_.at(port).size() - 1);
    }

    Tap& negativeOf(const Tap& positive) { return tapFor(negativePort(positive.role)); }

    [[nodiscard]] std::string known(const std::string& ball) const {
        std::string name(trimmed(ball));
        if (package_->pads.contains(name)) return name;
        throw Error("an {} in {} has no I/O ball '{}'", package_->fpga.part.name, package_->fpga.package,
                    excerpt(name));
    }

    /// Of a pair that the FPGA drives as one, or else of one of the board's. Empty if there is neither.
    [[nodiscard]] std::string otherWire(const std::string& ball) const {
        for (const auto& [other, pad] : package_->pads) {
            if (pad.positive == ball || package_->pads.at(ball).positive == other) return other;
        }
        for (const BoardPair& pair : plan_->board.lvds.value_or(LvdsPins{}).pairs) {
            if (pair.positive.ball == ball) return pair.negative.ball;
            if (pair.negative.ball == ball) return pair.positive.ball;
        }
        return "";
    }

    const BuildPlan* plan_;
    const Package* package_;
    std::map<std::string, std::vector<Tap>> ports_;
    Taps taps_;
};

}  // namespace

Taps findTaps(const BuildPlan& plan, const Package& package, const std::vector<std::string>& signalOptions) {
    TapFinder finder(plan, package);
    for (const std::string& option : signalOptions) finder.take(option);
    return finder.finish();
}

}  // namespace paneldrive
