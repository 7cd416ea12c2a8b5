#include "base/text.h"
#include "family/ecp5/fabric.h"

namespace paneldrive::trellis {
namespace {

/// An I/O standard shares its bits with the pull and the drive, so it is told by those that only it sets.
class PadSettings {
public:
    PadSettings(const Chip& chip, const Site& site)
        : settings_(chip.settingsOf(site)), prefix_(fmt::format("PIO{}.", site.letter)) {}

    [[nodiscard]] bool is(const std::string& name, const char* option) const {
        return settings_.is(prefix_ + name, option);
    }
    [[nodiscard]] bool isUsed() const { return marks("INPUT_LVCMOS18", "NONE"); }
    [[nodiscard]] bool drives() const { return marks("BIDIR_LVCMOS25", "INPUT_LVCMOS25"); }
    [[nodiscard]] bool drivesPair() const { return drives() && marks("OUTPUT_LVCMOS25D", "OUTPUT_LVCMOS25"); }
    [[nodiscard]] Pad::Standard standard() const {
        if (!drives())
            return marks("INPUT_LVDS", "INPUT_LVCMOS18") ? Pad::Standard::Lvds : Pad::Standard::SingleEnded;
        if (is("OPENDRAIN", "ON")) return Pad::Standard::OpenDrain;
        if (!drivesPair()) return Pad::Standard::SingleEnded;
        return marks("OUTPUT_LVDS", "OUTPUT_LVCMOS25D") ? Pad::Standard::Lvds : Pad::Standard::EmulatedPair;
    }
    [[nodiscard]] std::vector<double> inputVolts() const {
        for (const int tenths : {33, 25, 12}) {
            if (marks(fmt::format("INPUT_LVCMOS{}", tenths), "INPUT_LVCMOS18")) return {tenths / 10.0};
        }
        return {1.5, 1.8};
    }

private:
    [[nodiscard]] bool marks(const std::string& type, const std::string& plain) const {
        return settings_.marks(prefix_ + "BASE_TYPE", type, plain);
    }

    Settings settings_;
    std::string prefix_;
};

/// The A site for a B, and the C for a D, if that drives both.
std::optional<Site> driverOfPair(const Chip& chip, const Site& site) {
    const Site positive{site.place, static_cast<char>(site.letter - 1)};
    if ((site.letter == 'B' || site.letter == 'D') && PadSettings(chip, positive).drivesPair())
        return positive;
    return std::nullopt;
}

std::string ballOf(const Chip& chip, const Site& site) {
    for (const auto& [ball, its] : chip.sites) {
        if (its == site) return ball;
    }
    return "";
}

std::vector<double> bankVolts(const Chip& chip, int bank) {
    std::vector<double> volts;
    for (const std::string& option :
         Settings(chip.tilesOf(fmt::format("BANKREF{}", bank))).options("BANK.VCCIO")) {
        if (option != "NONE") volts.push_back(std::stoi(replacedAll(option, "V", "")) / 10.0);
    }
    return volts;
}

}  // namespace

std::map<std::string, Pad> padsOf(const Chip& chip) {
    using enum PackagePin::Pull;
    std::map<std::string, Pad> pads;
    for (const auto& [ball, site] : chip.sites) {
        const std::optional<Site> positive = driverOfPair(chip, site);
        const PadSettings settings(chip, positive.value_or(site));
        Pad& pad = pads[ball];
        pad.pull = settings.is("PULLMODE", "UP") ? Up : settings.is("PULLMODE", "DOWN") ? Down : None;
        pad.bank = chip.banks.at(site);
        pad.output = settings.drives();
        pad.input = !pad.output && settings.isUsed();
        if (!pad.output && !pad.input) continue;
        pad.standard = settings.standard();
        pad.positive = positive ? ballOf(chip, *positive) : "";
        pad.volts = pad.output ? bankVolts(chip, pad.bank) : settings.inputVolts();
        if (pad.standard == Pad::Standard::Lvds && pad.volts == std::vector{2.5})
            pad.voltsExcuse = "nextpnr sets up every bank with LVDS outputs for 2.5 V";
    }
    return pads;
}

/// The registers and gearboxes beside one pad. On the top and bottom edges they are called SIOLOGIC.
class Fabric::IoLogic {
public:
    IoLogic(Fabric& fabric, const Site& site)
        : fabric_(&fabric), logic_(fabric.logic_), site_(site), settings_(fabric.chip_->settingsOf(site)) {}

    /// `kind` is FF for the input's register, OUTREG for the output's and TSREG for that of its enable.
    [[nodiscard]] Net registered(const std::string& kind, const std::string& port) const {
        if (is(kind + (kind == "FF" ? ".INREGMODE" : ".OUTREGMODE"), "LATCH"))
            throw notModelled("an I/O latch");
        return logic_->flipFlop([io = *this, kind, port] {
            const char side = kind == "FF" ? 'I' : 'O';
            const bool set = io.is(kind + ".REGSET", "SET");
            const bool always = io.is(fmt::format("CE{}MUX", side), "1");
            return FlipFlop{
                .clock = io.clock(side),
                .data = io.input(port),
                .enable = always ? vcc : io.logic_->inverse(io.input("JCE"), io.is("CEMUX", "INV")),
                .reset = io.reset(side),
                .asynchronous = io.is("SRMODE", "ASYNC"),
                .resetValue = set,
                .initial = set};
        });
    }

    /// What it sends to the pad.
    [[nodiscard]] Net output(bool doubleRate) const {
        if (is("DELAY.OUTDEL", "ENABLED")) throw notModelled("an output delay (DELAYF or DELAYG)");
        if (is("MODE", "MIDDRX_MODDRX")) throw notModelled("a DDR memory output (ODDRX2DQA)");
        const bool gearbox = is("MODE", "ODDRXN");
        if (gearbox && !is("ODDRXN.MODE", "ODDR71")) throw notModelled("a 4:1 gearbox (ODDRX2F)");
        if (!doubleRate) return registered("OUTREG", "JTXDATA0");

        const std::string key = Wire{site_.place, wire("ODDR")}.key();
        return logic_->cellOutput(key, 1, 0, [io = *this, gearbox](const Nets& serial) {
            Instance cell{gearbox ? "ODDR71B" : "ODDRX1F",
                          {},
                          {{"SCLK", {io.clock('O')}}, {"RST", {io.reset('O')}}, {"Q", serial}}};
            for (int bit = 0; bit < (gearbox ? 7 : 2); ++bit)
                cell.ports[fmt::format("D{}", bit)] = {io.input(fmt::format("JTXDATA{}", bit))};
            if (gearbox) cell.gearboxClock = cell.ports["ECLK"].emplace_back(io.edgeClock());
            return cell;
        });
    }

private:
    [[nodiscard]] bool is(const std::string& name, const char* option) const {
        return settings_.is(fmt::format("IOLOGIC{}.{}", site_.letter, name), option);
    }
    [[nodiscard]] std::string wire(const std::string& port) const {
        const bool small = site_.place.y == 0 || site_.place.y == fabric_->chip_->corner.y;
        return fmt::format("{}{}_{}IOLOGIC", port, site_.letter, small ? "S" : "");
    }
    [[nodiscard]] Net input(const std::string& port, Net ifOpen = vcc) const {
        return fabric_->input(site_.place, wire(port), ifOpen);
    }
    [[nodiscard]] Net clock(char side) const {
        const std::string name = fmt::format("CLK{}MUX", side);
        return is(name, "0") ? gnd : logic_->inverse(input("JCLK"), is(name, "INV"));
    }
    [[nodiscard]] Net reset(char side) const {
        return is(fmt::format("LSR{}MUX", side), "0") ? gnd
                                                      : logic_->inverse(input("JLSR"), is("LSRMUX", "INV"));
    }
    /// The database does not join BNK_ECLK0 and BNK_ECLK1 to their bank's clocks.
    [[nodiscard]] Net edgeClock() const {
        const char number = fabric_->routing_.sourceOf({site_.place, wire("ECLK")}).name.back();
        return fabric_->input({}, fmt::format("G_BANK{}ECLK{}", fabric_->chip_->banks.at(site_), number));
    }

    Fabric* fabric_;
    Logic* logic_;
    Site site_;
    Settings settings_;
};

Net Fabric::ioOutput(const Wire& pin) {
    const Site site{pin.place, pin.name[pin.name.find('_') - 1]};
    if (pin.name.starts_with("JPADDI")) return levelAt(site);
    if (pin.name.starts_with("JINFF")) return IoLogic(*this, site).registered("FF", "DI");
    throw notModelled(pin.name.starts_with("JRXDATA") ? "a DDR input (IDDRX1F, IDDRX2F or IDDR71B)"
                                                      : "an input delay (DELAYF or DELAYG)");
}

Net Fabric::levelOn(const std::string& ball) { return levelAt(chip_->sites.at(ball)); }

Net Fabric::levelAt(const Site& site) {
    const Net outside = logic_->outside(ballOf(*chip_, site));
    const std::optional<Site> positive = driverOfPair(*chip_, site);
    const Site driver = positive.value_or(site);
    const PadSettings settings(*chip_, driver);
    if (!settings.drives()) return settings.isUsed() ? outside : gnd;

    const IoLogic io(*this, driver);
    const auto once = [&](const std::string& name, const std::function<Net()>& make) {
        return logic_->once(Wire{driver.place, name + driver.letter}.key(), make);
    };
    const auto plain = [&](const char* port) {
        return input(driver.place, fmt::format("{}{}_PIO", port, driver.letter));
    };
    const Net data = once("data", [&] {
        const bool doubleRate = settings.is("DATAMUX_ODDR", "IOLDO");
        return doubleRate || settings.is("DATAMUX_OREG", "IOLDO") ? io.output(doubleRate) : plain("PADDO");
    });
    const Net off = once("off", [&] {
        return settings.is("TRIMUX_TSREG", "IOLTO") ? io.registered("TSREG", "JTSDATA0") : plain("PADDT");
    });
    const Net level = logic_->inverse(data, positive.has_value());
    return logic_->choose(settings.is("OPENDRAIN", "ON") ? logic_->either(off, level) : off, level, outside);
}

}  // namespace paneldrive::trellis
