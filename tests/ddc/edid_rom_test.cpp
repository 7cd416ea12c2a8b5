#include <deque>
#include <numeric>

#include "base/files.h"
#include "bench/ddc/edid_read.h"
#include "formats/panel_file.h"
#include "support/catch.h"
#include "support/program.h"

namespace paneldrive {
namespace {

constexpr Ps longestFallNs = 300;

using Bytes = std::vector<std::uint8_t>;
constexpr std::uint8_t writeEdid = 0xA0, readEdidBytes = 0xA1, writeSegment = 0x60;

/// No two blocks are alike, and the first bytes hold SDA low for as long as a byte can.
Bytes contents(std::size_t blocks) {
    Bytes bytes(blocks * 128);
    for (std::size_t n = 2; n < bytes.size(); ++n)
        bytes[n] = static_cast<std::uint8_t>(n * 37 + n / 128 * 11);
    return bytes;
}

/// The ROM on a bus. Each test that makes one runs on both clocks and at both speeds.
struct Bus {
    explicit Bus(std::size_t blocks = 2, const BusNoise& noise = {})
        : rom(contents(blocks)),
          target(makeEdidRom(rom, GENERATE(12, 25))),
          host(*target, GENERATE(true, false) ? fastMode : standardMode, noise) {}

    [[nodiscard]] Bytes at(std::ptrdiff_t address, std::ptrdiff_t count) const {
        return {rom.begin() + address, rom.begin() + address + count};
    }
    void send(const Bytes& bytes) {
        host.start();
        for (const std::uint8_t byte : bytes) REQUIRE(host.write(byte));
    }
    std::uint8_t readOnward() {
        send({readEdidBytes});
        const std::uint8_t byte = host.read(false);
        host.stop();
        return byte;
    }
    [[nodiscard]] std::string complaint() const {
        return host.violations().empty() ? "" : host.violations()[0].message;
    }

    Bytes rom;
    std::unique_ptr<I2cTarget> target;
    I2cHost host;
};

TEST_CASE("The ROM serves a byte and a block after a repeated START") {
    Bus bus;
    CHECK(readAt(bus.host, 77, 1) == bus.at(77, 1));
    CHECK(readAt(bus.host, 128, 128) == bus.at(128, 128));
    CHECK(bus.complaint().empty());
    CHECK(bus.host.outputNs().min.value_or(0) >= longestFallNs);
}

TEST_CASE("The offset survives a STOP, and moves on with each byte read") {
    Bus bus;
    bus.send({writeEdid, 40});
    bus.host.stop();
    CHECK(bus.readOnward() == bus.rom[40]);
    CHECK(bus.readOnward() == bus.rom[41]);
    CHECK(bus.complaint().empty());
}

TEST_CASE("A read wraps from 255 to 0, and bytes past the last block are 0xFF") {
    Bus bus(1);
    CHECK(readAt(bus.host, 127, 2) == Bytes{bus.rom[127], 0xFF});
    CHECK(readAt(bus.host, 255, 4) == Bytes{0xFF, bus.rom[0], bus.rom[1], bus.rom[2]});
    CHECK(readAt(bus.host, 0x8002, 1) == Bytes{0xFF});
}

TEST_CASE("The segment pointer reaches later blocks, and a STOP clears it") {
    Bus bus(6);
    CHECK(readAt(bus.host, 700, 4) == bus.at(700, 4));
    CHECK(readAt(bus.host, 511, 2) == Bytes{bus.rom[511], bus.rom[256]});
    CHECK(readAt(bus.host, 9, 2) == bus.at(9, 2));
    bus.send({writeSegment, 1});
    bus.host.stop();
    CHECK(readAt(bus.host, 9, 2) == bus.at(9, 2));
    CHECK(bus.complaint().empty());
}

TEST_CASE("Written data is acknowledged and dropped") {
    Bus bus;
    bus.send({writeEdid, 20, 0x12, 0x34, 0x56});
    bus.host.stop();
    CHECK(readAt(bus.host, 18, 8) == bus.at(18, 8));
}

TEST_CASE("No other address is acknowledged, nor data that looks like the ROM's address") {
    Bus bus;
    for (int address = 0; address < 256; ++address) {
        if (address == writeEdid || address == readEdidBytes || address == writeSegment) continue;
        INFO("address byte " << address);
        bus.host.start();
        REQUIRE_FALSE(bus.host.write(static_cast<std::uint8_t>(address)));
        REQUIRE_FALSE(bus.host.write(writeEdid));
        bus.host.stop();
    }
    CHECK(bus.complaint().empty());
    CHECK_FALSE(bus.host.outputNs().given());  // it never touched SDA
}

TEST_CASE("Spikes of 50 ns on either line are ignored, wherever they fall") {
    // The spacing shares no factor with a bit's length, so the spikes sweep over every edge.
    Bus bus(4, {.spikeEveryNs = GENERATE(431, 1009), .spikesOnScl = GENERATE(true, false)});
    for (std::ptrdiff_t address = 0; address < 500; address += 13)
        REQUIRE(readAt(bus.host, address, 1) == bus.at(address, 1));
    CHECK(bus.complaint().empty());
}

TEST_CASE("Zero data hold is survived, even when SCL takes 300 ns to fall") {
    Bus bus(4, {.sclFallNs = longestFallNs});
    for (std::ptrdiff_t address = 0; address < 500; address += 21)
        REQUIRE(readAt(bus.host, address, 2) == bus.at(address, 2));
    CHECK(bus.complaint().empty());
}

TEST_CASE("A transfer abandoned at any bit is recovered from") {
    Bus bus(4);
    // What the host puts on SDA to read two bytes of segment 1; S is a START.
    const std::string transfer = "S011000001000000011S101000001000000001S101000011111111110111111111";
    const std::string atZero = transfer.substr(transfer.find('S', 1));
    for (const std::string& bits : {transfer, atZero}) {
        for (std::size_t length = 1; length <= bits.size(); ++length) {
            INFO("abandoned after " << bits.substr(0, length));
            for (const char bit : bits.substr(0, length)) {
                if (bit == 'S') {
                    bus.host.start();
                } else {
                    bus.host.clock(bit == '1');
                }
            }
            bus.host.recover();
            REQUIRE(readAt(bus.host, 5, 1) == bus.at(5, 1));
        }
    }
    CHECK(bus.complaint().empty());
}

/// A ROM whose pull on SDA passes through `fault`.
class Broken : public I2cTarget {
public:
    using Fault = std::function<bool(bool pulls, bool scl)>;
    Broken(std::unique_ptr<I2cTarget> rom, Fault fault) : rom_(std::move(rom)), fault_(std::move(fault)) {}
    [[nodiscard]] Ps period() const override { return rom_->period(); }
    bool tick(bool scl, bool sda) override { return fault_(rom_->tick(scl, sda), scl); }

private:
    std::unique_ptr<I2cTarget> rom_;
    Fault fault_;
};

EdidRead readBroken(const Broken::Fault& fault) {
    return readEdid(contents(1), [&](auto, int mhz) {
        return std::make_unique<Broken>(makeEdidRom(contents(1), mhz), fault);
    });
}

std::string complaintAbout(Rule rule, const std::vector<Violation>& violations) {
    for (const Violation& violation : violations) {
        if (violation.rule == rule) return violation.message;
    }
    return "";
}

/// Moves SDA a set time after each fall of SCL.
class Punctual : public I2cTarget {
public:
    explicit Punctual(int delayNs) : delayNs_(delayNs) {}
    [[nodiscard]] Ps period() const override { return 1000; }
    bool tick(bool scl, bool /*sda*/) override {
        lowNs_ = scl ? -1 : lowNs_ + 1;
        if (lowNs_ == delayNs_) pulls_ = !pulls_;
        return pulls_;
    }

private:
    int delayNs_;
    int lowNs_ = -1;
    bool pulls_ = false;
};

TEST_CASE("An output time on its limit passes, and one a nanosecond past it is ddc.timing") {
    const auto passes = [](const BusTiming& timing, int delayNs) {
        Punctual target(delayNs);
        I2cHost host(target, timing);
        host.start();
        host.clock(true);
        return complaintAbout(Rule::DdcTiming, host.violations()).empty();
    };
    CHECK(passes(standardMode, 3500));
    CHECK_FALSE(passes(standardMode, 3501));
    CHECK(passes(fastMode, 900));
    CHECK_FALSE(passes(fastMode, 901));
    CHECK(passes(fastMode, 100));
    CHECK_FALSE(passes(fastMode, 99));
}

TEST_CASE("A slow ROM breaks ddc.timing, though its bytes arrive") {
    const EdidRead read = readBroken([late = std::deque<bool>(8)](bool pulls, bool) mutable {
        late.push_back(pulls);
        late.pop_front();
        return late.front();
    });
    REQUIRE(read.violations.size() == 1);
    CHECK_THAT(complaintAbout(Rule::DdcTiming, read.violations),
               ContainsSubstring("100 to 900 ns, at 400 kHz on a 12 MHz"));
    CHECK(read.bytes == contents(1));
    CHECK(read.table.at(0).within);
    CHECK_FALSE(read.table.at(1).within);
}

TEST_CASE("A ROM that moves SDA while SCL is high breaks ddc.timing") {
    const EdidRead read = readBroken([](bool pulls, bool scl) { return pulls && !scl; });
    CHECK_THAT(complaintAbout(Rule::DdcTiming, read.violations), ContainsSubstring("with SCL high"));
}

TEST_CASE("A ROM that is silent, stuck or wrong breaks ddc.data") {
    const auto complaint = [](const EdidRead& read) {
        return complaintAbout(Rule::DdcData, read.violations);
    };
    CHECK_THAT(complaint(readBroken([](bool, bool) { return false; })),
               ContainsSubstring("does not acknowledge"));
    CHECK_THAT(complaint(readBroken([](bool, bool) { return true; })), ContainsSubstring("holds SDA low"));
    CHECK_THAT(complaint(readBroken([](bool, bool scl) { return !scl; })),
               ContainsSubstring("pulls SDA low while"));

    Bytes other = contents(1);
    other[0x7F] ^= 1;
    const EdidRead wrong = readEdid(contents(1), [&](auto, int mhz) { return makeEdidRom(other, mhz); });
    CHECK_THAT(complaint(wrong), ContainsSubstring("byte 0x7f"));
    CHECK(wrong.bytes == other);
    CHECK_FALSE(wrong.table.back().within);
}

TEST_CASE("An EDID of several segments comes back whole") {
    const EdidRead read = readEdid(contents(3));
    CHECK(read.bytes == contents(3));
    CHECK(read.violations.empty());
}

TEST_CASE("The edid command gives a panel's own bytes") {
    const std::string name = GENERATE("n150x6-l03", "n150x3-l09", "n150x4-l05", "n150p5-l04");
    const Finished finished = test::paneldrive({"edid", name, "-o", "-"});
    CHECK(finished.status == 0);
    const Bytes bytes(finished.output.begin(), finished.output.end());
    CHECK(bytes == loadPanel(name).edid);
    CHECK(std::accumulate(bytes.begin(), bytes.end(), 0) % 256 == 0);
}

TEST_CASE("The edid command generates one for a panel with none, and says so") {
    const ScratchFolder folder;
    const Finished finished = test::paneldrive({"edid", "m150x3-t05", "-o", folder / "edid.bin"});
    CHECK_THAT(finished.output, ContainsSubstring("generated"));
    CHECK_THAT(test::succeed({{"edid-decode", "--check", folder / "edid.bin"}}).output,
               ContainsSubstring("1024x768"));
}

}  // namespace
}  // namespace paneldrive
