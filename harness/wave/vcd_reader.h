#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

#include "spec/pins.h"
#include "wave/vcd_words.h"
#include "wave/wiring.h"

namespace paneldrive {

/// Is told the time of each $dumpoff, in order with the samples.
using GapSink = std::function<void(Ps)>;

/// Reads a value change dump (IEEE 1364) in one pass.
class VcdReader {
public:
    /// Reads the header, and shows `declare` each signal that has logic levels.
    VcdReader(std::string name, ByteSource source, const std::function<void(const Variable&)>& declare);

    /// How coarse the times are.
    [[nodiscard]] Ps resolution() const;

    /// Gives a sample for each time at which a wired pin changes, and returns the file's last time.
    /// It may add to the warnings of `wiring`.
    Ps read(Wiring& wiring, const PinSink& sink, const GapSink& gap);

private:
    class Pins;

    std::vector<std::string> wordsToEnd();
    void readTimescale();
    void readComment();
    void readVariable(Variable& variable, const std::function<void(const Variable&)>& declare);
    [[nodiscard]] std::uint32_t& netSlot(std::string_view code);
    [[nodiscard]] std::uint32_t netOf(std::string_view code) const;
    [[nodiscard]] std::uint64_t ticksOf(std::string_view word, std::uint64_t earlier) const;
    void skipCommand(std::string_view word);
    [[nodiscard]] Error damaged(std::string_view word, std::string_view what) const;

    VcdWords words_;
    std::uint64_t tickFs_ = 0, maxTicks_ = 0;
    double samplePeriodPs_ = 0;

    // Nets count from 1. The short identifier codes that every tool uses index a table.
    std::uint32_t nets_ = 0;
    std::vector<std::uint32_t> shortCodes_;
    std::unordered_map<std::string, std::uint32_t> longCodes_;
};

}  // namespace paneldrive
