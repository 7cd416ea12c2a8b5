#pragma once

#include <memory>
#include <span>

#include "bench/stretch.h"
#include "spec/link.h"

namespace paneldrive {

/// The RTL's generic PHY: pd_serialiser for each LVDS channel, or pd_ttl_clock.
class GenericPhy {
public:
    static constexpr std::size_t mostWords = 256;

    explicit GenericPhy(const Link& link);
    ~GenericPhy();

    [[nodiscard]] int samplesPerWord() const { return link_.isTtl() ? 2 : slots; }
    /// The pins as a stretch begins, before any clock edge.
    [[nodiscard]] PinSample settle(const Stretch& stretch);
    /// The pins during `count` of its words from `first`. They stay valid until the next call.
    [[nodiscard]] std::span<const PinSample> send(const Stretch& stretch, std::size_t first,
                                                  std::size_t count);

private:
    struct Models;
    void serialise(const Stretch& stretch, std::size_t first, std::size_t count, int channel);

    Link link_;
    std::unique_ptr<Models> models_;
    std::vector<PinSample> samples_;
    Word ttlPins_ = 0;
};

}  // namespace paneldrive
