#include "wave/vcd_words.h"

#include <cstring>

namespace paneldrive {

VcdWords::VcdWords(std::string name, ByteSource source)
    : name_(std::move(name)),
      source_(std::move(source)),
      window_(4 * maxWordBytes),
      at_(window_.data()),
      refillAt_(at_),
      end_(at_) {}

Error VcdWords::errorHere(std::string_view message) const {
    return Error("{}:{}: {}", name_, line_, message);
}

void VcdWords::refill() {
    while (at_ >= refillAt_) {
        const auto kept = static_cast<std::size_t>(end_ - at_);
        std::memmove(window_.data(), at_, kept);
        const std::span room(window_.data() + kept, window_.size() - kept - 1);
        const std::size_t count = source_(room);
        window_[kept + count] = '\0';
        drained_ = count < room.size();
        at_ = window_.data();
        end_ = at_ + kept + count;
        refillAt_ = drained_ ? end_ + 1 : end_ - maxWordBytes;
        skipSpace();
    }
}

void VcdWords::checkStop() const {
    if (at_ != end_)
        throw errorHere(fmt::format("damaged, or not a VCD file: it holds the byte {:#04x}", int{*at_}));
    if (!drained_)
        throw errorHere(fmt::format("a value or name is too long: the limit is {} letters", maxWordBytes));
}

}  // namespace paneldrive
