#include "bench/ddc/edid_read.h"

#include <fmt/core.h>

#include <algorithm>

namespace paneldrive {
namespace {

constexpr std::size_t blockBytes = 128;

std::vector<std::uint8_t> readBlocks(I2cHost& host, std::span<const std::uint8_t> rom) {
    std::vector<std::uint8_t> bytes;
    if (readAt(host, 0, 1).empty()) return bytes;  // Linux probes with one byte
    for (std::size_t address = 0; address < rom.size() && bytes.size() == address; address += blockBytes) {
        for (const std::uint8_t byte : readAt(host, address, std::min(blockBytes, rom.size() - address))) {
            const std::size_t at = bytes.size();
            bytes.push_back(byte);
            if (byte == rom[at]) continue;
            host.report(Rule::DdcData, fmt::format("EDID byte {:#04x} reads {:#04x}, but should be {:#04x}",
                                                   at, byte, rom[at]));
        }
    }
    return bytes;
}

}  // namespace

std::vector<PinSample> traceEdidRead(std::span<const std::uint8_t> rom) {
    const std::unique_ptr<I2cTarget> target = makeEdidRom(rom, romClocksMhz.back());
    I2cHost host(*target, fastMode);
    (void)readAt(host, 0, blockBytes);
    return host.trace();
}

std::vector<std::uint8_t> readAt(I2cHost& host, std::size_t address, std::size_t count) {
    constexpr int segmentPointer = 0x30;
    constexpr int edid = 0x50;
    const auto call = [&](int device, std::optional<std::size_t> data) {
        host.start();
        if (host.write(static_cast<std::uint8_t>(device << 1 | (data ? 0 : 1))) &&
            (!data || host.write(static_cast<std::uint8_t>(*data)))) {
            return true;
        }
        host.report(Rule::DdcData, fmt::format("the ROM does not acknowledge a {} {:#04x}",
                                               data ? "write to" : "read from", device));
        return false;
    };
    std::vector<std::uint8_t> bytes;
    if ((address < 256 || call(segmentPointer, address / 256)) && call(edid, address % 256) &&
        call(edid, {})) {
        while (bytes.size() < count) bytes.push_back(host.read(bytes.size() + 1 < count));
    }
    host.stop();
    return bytes;
}

EdidRead readEdid(std::span<const std::uint8_t> rom, const MakeTarget& makeTarget) {
    EdidRead result;
    bool intact = true;
    for (const BusTiming& timing : {standardMode, fastMode}) {
        std::vector<double> outputNs;
        for (const int clockMhz : romClocksMhz) {
            const std::unique_ptr<I2cTarget> target = makeTarget(rom, clockMhz);
            I2cHost host(*target, timing);
            std::vector<std::uint8_t> bytes = readBlocks(host, rom);
            if (intact) result.bytes = std::move(bytes);
            intact = std::equal(rom.begin(), rom.end(), result.bytes.begin(), result.bytes.end());
            for (const Violation& violation : host.violations()) {
                if (countAgain(result.violations, violation.rule, violation.count)) continue;
                result.violations.emplace_back(violation).message +=
                    fmt::format(" on a {} MHz clock", clockMhz);
            }
            if (const Range seen = host.outputNs(); seen.min && seen.max)
                outputNs.insert(outputNs.end(), {*seen.min, *seen.max});
        }
        if (outputNs.empty()) continue;
        const auto [least, most] = std::minmax_element(outputNs.begin(), outputNs.end());
        result.table.push_back({.label = fmt::format("DDC output at {} kHz, ns", timing.khz),
                                .value = fmt::format("{:.0f} to {:.0f}", *least, *most),
                                .limit = timing.outputNs.text(),
                                .within = timing.outputNs.admits(*least) && timing.outputNs.admits(*most)});
    }
    std::size_t right = 0;
    for (std::size_t n = 0; n < result.bytes.size(); ++n) right += result.bytes[n] == rom[n] ? 1 : 0;
    result.table.push_back({.label = "EDID bytes read back",
                            .value = std::to_string(right),
                            .limit = Range::exactly(static_cast<double>(rom.size())).text(),
                            .within = intact});
    return result;
}

}  // namespace paneldrive
