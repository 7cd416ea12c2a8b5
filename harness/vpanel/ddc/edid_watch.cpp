#include "vpanel/ddc/edid_watch.h"

#include <array>
#include <utility>

namespace paneldrive {
namespace {
constexpr std::size_t edidBlockBytes = 128, segmentBytes = 256, extensionCountAt = 126;
constexpr std::array<std::uint8_t, 8> edidHeader{0, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0};
}  // namespace

EdidWatch::EdidWatch(const Context& context, Scoreboard& scoreboard) : scoreboard_(&scoreboard) {
    if (!context.panel.assumed.contains("edid.bytes")) expected_ = context.panel.edid;
}

void EdidWatch::addressed(std::uint8_t byte, bool acknowledged, Ps time) {
    device_ = byte >> 1;
    firstWritten_ = false;
    if (device_ == rom && !acknowledged) {
        scoreboard_->breach(Rule::DdcData, time, "the ROM does not acknowledge a {} {:#04x}",
                            (byte & 1) != 0 ? "read from" : "write to", rom);
    }
}

void EdidWatch::written(std::uint8_t byte, bool acknowledged, Ps time) {
    const bool first = !std::exchange(firstWritten_, true);
    if (device_ == segmentPointer && first && acknowledged) segment_ = byte & 0x7F;
    if (device_ != rom) return;
    offset_ = first ? std::optional(byte) : std::nullopt;  // ROMs differ in what a write does to it
    if (first && !acknowledged)
        scoreboard_->breach(Rule::DdcData, time, "the ROM does not acknowledge the offset {:#04x}", byte);
}

void EdidWatch::read(std::uint8_t byte, Ps time) {
    if (device_ != rom) return;
    unplaced_ = unplaced_ || !offset_;
    if (!offset_) return;
    const std::size_t at = segment_ * segmentBytes + (*offset_)++;
    bytes_.resize(std::max(bytes_.size(), at + 1));
    bytes_[at] = byte;

    const std::span<const std::uint8_t> known = expected_.empty() ? edidHeader : expected_;
    if (at < expected_.size()) scoreboard_->check(Rule::DdcData);
    if (at < known.size() && byte != known[at]) {
        scoreboard_->breach(Rule::DdcData, time, "EDID byte {:#04x} reads {:#04x}, but should be {:#04x}", at,
                            byte, known[at]);
    }
    if (expected_.empty()) checkStructure(at, time);
}

/// Sums a block as its last byte to be read comes in, in whatever order they were.
void EdidWatch::checkStructure(std::size_t at, Ps time) {
    const std::size_t block = at / edidBlockBytes;
    if (bytes_.size() < (block + 1) * edidBlockBytes || block > bytes_[extensionCountAt].value_or(0)) return;
    unsigned sum = 0;
    for (const auto& byte : std::span(bytes_).subspan(block * edidBlockBytes, edidBlockBytes)) {
        if (!byte) return;
        sum += *byte;
    }
    scoreboard_->check(Rule::DdcData);
    if (sum % 256 != 0) {
        scoreboard_->breach(Rule::DdcData, time, "the bytes of EDID block {} sum to {:#04x}, and not to 0",
                            block, sum % 256);
    }
}

void EdidWatch::lose() {
    device_ = -1;
    segment_ = 0;
    offset_.reset();
}

void EdidWatch::report(Result& result) const {
    result.edid = bytes_;
    if (unplaced_) {
        result.warnings.emplace_back(
            "the EDID is read before an offset is written, so those bytes are not shown or checked");
    }
}

}  // namespace paneldrive
