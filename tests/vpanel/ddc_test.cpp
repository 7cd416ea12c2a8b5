// The DDC rules, on a bus that is written out here from the I2C specification.
#include <map>
#include <numeric>

#include "base/lists.h"
#include "report/report.h"
#include "support/catch.h"
#include "vpanel/transmitter.h"

namespace paneldrive::test {
namespace {

using Bytes = std::vector<std::uint8_t>;

/// In nanoseconds. Each is on its limit for 400 kHz, or beyond it.
struct DdcTimes {
    Ps low = 1400, high = 1200, startSetup = 700, startHold = 700, stopSetup = 700, busFree = 1400;
    Ps hostMoves = 0, romMoves = 300;  ///< After SCL falls.
};

/// A host and a ROM on two open-drain lines.
class DdcBus {
public:
    explicit DdcBus(const DdcTimes& times = {}) : times_(times) {}

    void start() {
        if (std::exchange(taken_, true)) {
            rise(true, true);
            now_ += times_.startSetup;
        }
        host_[now_] = false;
        scl_[now_ += times_.startHold] = false;
    }

    void stop(bool romHolds = false) {
        rise(false, !romHolds);
        host_[now_ += times_.stopSetup] = true;
        now_ += times_.busFree;
        taken_ = false;
    }

    void bit(bool host, bool rom) {
        rise(host, rom);
        scl_[now_ += times_.high] = false;
    }

    void write(unsigned byte, bool acknowledged = true) {
        for (int n = 7; n >= 0; --n) bit((byte >> n & 1) != 0, true);
        bit(true, !acknowledged);
    }

    /// From the ROM's own counter, unless there is an `offset`.
    void read(std::optional<unsigned> offset, const Bytes& bytes) {
        if (offset) {
            start();
            write(0xA0);
            write(*offset);
        }
        start();
        write(0xA1);
        for (const std::uint8_t& byte : bytes) {
            for (int n = 7; n >= 0; --n) bit(true, (byte >> n & 1) != 0);
            bit(&byte == &bytes.back(), true);
        }
        stop();
    }

    [[nodiscard]] std::vector<PinSample> samples() const {
        std::map<Ps, bool> all = scl_;
        all.insert(host_.begin(), host_.end());
        all.insert(rom_.begin(), rom_.end());
        std::vector<PinSample> samples;
        for (const auto& change : all) {
            const auto at = [&](const auto& line) {
                return std::prev(line.upper_bound(change.first))->second;
            };
            samples.push_back(
                {change.first * 1000, at(scl_) * pin::scl | (at(host_) && at(rom_)) * pin::sda});
        }
        return samples;
    }

private:
    void rise(bool host, bool rom) {
        host_[now_ + times_.hostMoves] = host;
        rom_[now_ + times_.romMoves] = rom;
        scl_[now_ += times_.low] = true;
    }

    DdcTimes times_;
    std::map<Ps, bool> scl_{{0, true}}, host_{{0, true}}, rom_{{0, true}};
    Ps now_ = 10'000;
    bool taken_ = false;
};

Bytes soundEdid(int extensions = 0) {
    Bytes edid{0, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0};
    while (edid.size() < 126) edid.push_back(static_cast<std::uint8_t>(edid.size() * 37));
    edid.push_back(extensions);
    edid.push_back(-std::accumulate(edid.begin(), edid.end(), 0));
    return edid;
}

/// The link starts 2 ms after the bus's last edge, and is sound.
Result heard(std::vector<PinSample> samples, const Bytes& panelsEdid = {}, Ps resolution = 1) {
    Transmitter transmitter;
    transmitter.panel.edid = panelsEdid;
    transmitter.expectations.pinsPresent = pin::link | pin::ddc;
    transmitter.expectations.resolution = resolution;
    const PinSample last = samples.back();
    for (const PinSample& sample : transmitter.pins(transmitter.beats(1)))
        samples.push_back({last.time + 2'000'000'000 + sample.time, sample.levels | last.levels});
    return transmitter.check(samples);
}

Result twoReads(const DdcTimes& times, Ps resolution = 1) {
    DdcBus bus(times);
    bus.read(0, {0x00, 0xFF});
    bus.read(8, {0x28, 0x4D});
    return heard(bus.samples(), soundEdid(), resolution);
}

TEST_CASE("Each DDC time passes on its limit, and fails a nanosecond past it") {
    struct Case {
        const char* label;
        DdcTimes times;
        Ps DdcTimes::*time;
        int past;
    };
    const Case one = GENERATE(Case{"clock is", {.low = 1400, .high = 1100}, &DdcTimes::high, -1},
                              Case{"clock low", {.low = 1300, .high = 1300}, &DdcTimes::low, -1},
                              Case{"clock high", {.low = 1700, .high = 900}, &DdcTimes::high, -1},
                              Case{"START setup", {.startSetup = 600}, &DdcTimes::startSetup, -1},
                              Case{"START hold", {.startHold = 600}, &DdcTimes::startHold, -1},
                              Case{"STOP setup", {.stopSetup = 600}, &DdcTimes::stopSetup, -1},
                              Case{"STOP to START", {.busFree = 1300}, &DdcTimes::busFree, -1},
                              Case{"data setup", {.hostMoves = 1300}, &DdcTimes::hostMoves, 1},
                              Case{"output at 400", {.romMoves = 900}, &DdcTimes::romMoves, 1},
                              Case{"output at 400", {.romMoves = 100}, &DdcTimes::romMoves, -1},
                              Case{"output at 100", {.low = 4700, .romMoves = 3500}, &DdcTimes::romMoves, 1});
    INFO(one.label);
    const Result within = twoReads(one.times);
    CHECK(broken(within).empty());
    CHECK_FALSE((unchecked(within, Rule::DdcTiming) || unchecked(within, Rule::DdcData)));

    DdcTimes beyond = one.times;
    beyond.*one.time += one.past;
    const Result result = twoReads(beyond);
    REQUIRE(broken(result) == "ddc.timing");
    CHECK_THAT(result.violations[0].message, ContainsSubstring(one.label));
    CHECK_FALSE(twoReads(beyond, 1000).broke(Rule::DdcTiming));
}

TEST_CASE("At 100 kHz the ROM may answer at once, but never while SCL is high") {
    CHECK(broken(twoReads({.low = 5000, .high = 5000, .romMoves = 0})).empty());
    CHECK_THAT(toText(twoReads({.romMoves = 1500})),
               ContainsSubstring("SDA moves while SCL is high, in a bit that the ROM sends"));
    CHECK_THAT(toText(twoReads({.hostMoves = 1400})), ContainsSubstring("DDC data setup is 0 ns"));
}

TEST_CASE("The EDID that was read is shown, and must be the panel's") {
    DdcBus bus;
    bus.read(14, {0x06, 0x2B});
    bus.read({}, {0x50});
    const Result result = heard(bus.samples(), soundEdid());
    CHECK(broken(result).empty());
    CHECK_THAT(toText(result), ContainsSubstring("-- 06 2b\n    0010: 50\n"));
    bus.read({}, {0x74});
    CHECK_THAT(toText(heard(bus.samples(), soundEdid())),
               ContainsSubstring("ddc.data: EDID byte 0x11 reads 0x74, but should be 0x75"));
}

TEST_CASE("An EDID that the panel's file lacks needs a header, and a checksum in each block") {
    const auto readOf = [](const Bytes& first, const Bytes& second) {
        DdcBus bus;
        bus.read(0, first);
        if (!second.empty()) bus.read(128, second);
        return heard(bus.samples());
    };
    const Bytes blank(128, 0xFF);
    CHECK(isAmong(Rule::DdcData, readOf(soundEdid(), blank).kept));
    CHECK_THAT(toText(readOf(soundEdid(1), blank)), ContainsSubstring("EDID block 1 sum to 0x80"));
    Bytes damaged = soundEdid();
    ++damaged[100];
    CHECK_THAT(toText(readOf(damaged, {})), ContainsSubstring("EDID block 0 sum to 0x01"));
    CHECK(broken(readOf({0, 0xFE}, {})) == "ddc.data");
    CHECK(unchecked(readOf({0, 0xFF}, {}), Rule::DdcData));
}

TEST_CASE("The segment pointer counts until a STOP, and a read from nowhere is not placed") {
    DdcBus bus;
    bus.read({}, {0x11});
    bus.start();
    bus.write(0x60);
    bus.write(1);
    bus.read(2, {0x22});
    bus.read(9, {0x33});
    const Result result = heard(bus.samples());
    CHECK(result.edid.size() == 259);
    CHECK((result.edid[258] == 0x22 && result.edid[9] == 0x33 && !result.edid[0]));
    CHECK_THAT(said(result), ContainsSubstring("before an offset is written"));
}

TEST_CASE("The ROM must acknowledge and let go, and other devices need not") {
    const auto callOf = [](unsigned address, bool answered, bool offsetTaken = true, bool held = false) {
        DdcBus bus;
        bus.start();
        bus.write(address, answered);
        if (answered) bus.write(0, offsetTaken);
        bus.stop(held);
        return toText(heard(bus.samples()));
    };
    CHECK_THAT(callOf(0xA0, true), ContainsSubstring("PASS"));
    CHECK_THAT(callOf(0x6E, false), ContainsSubstring("PASS"));
    CHECK_THAT(callOf(0xA0, false), ContainsSubstring("ddc.data: the ROM does not acknowledge a write"));
    CHECK_THAT(callOf(0xA0, true, false), ContainsSubstring("does not acknowledge the offset"));
    CHECK_THAT(callOf(0xA0, true, true, true), ContainsSubstring("ddc.data: SDA is held low"));
    CHECK(broken(heard({{0, pin::scl}})) == "ddc.data");
    DdcBus stalled;
    stalled.start();
    CHECK_THAT(said(heard(stalled.samples())), ContainsSubstring("stops in the middle"));
}

TEST_CASE("X on the DDC bus fails during a transfer, and not in the reset before it") {
    DdcBus bus;
    bus.read(0, {0x00});
    std::vector<PinSample> samples = bus.samples();
    samples[0].time = 1;
    samples.insert(samples.begin(), {0, 0, pin::ddc});
    CHECK(broken(heard(samples)).empty());
    samples[20] = {samples[20].time, samples[20].levels & ~pin::sda, pin::sda};
    CHECK_THAT(toText(heard(samples)), ContainsSubstring("ddc.data: ddc_sda is X during a transfer"));
}

}  // namespace
}  // namespace paneldrive::test
