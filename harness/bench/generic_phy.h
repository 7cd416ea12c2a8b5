#pragma once

#include <memory>
#include <span>

#include "bench/stretch.h"
#include "spec/link.h"

namespace paneldrive {

/// The RTL's generic PHY: pd_serialiser for each LVDS channel, or pd_ttl_clock.
class GenericPhy {
public:
    explicit GenericPhy(const Link& link);
    ~GenericPhy();

    /// Sends the stretch's words, and leaves in it what came out.
    void send(Stretch& stretch);

private:
    struct Models;
    void sendLvds(Stretch& stretch, int channel);
    void sendTtl(Stretch& stretch);

    bool ttl_;
    int channels_;
    std::unique_ptr<Models> models_;
    std::vector<std::uint64_t> inputs_;
    Word lastWord_ = 0;
};

/// The timed pins of `count` words of a stretch that has been sent, from `first`. They lie in `buffer`.
[[nodiscard]] std::span<const PinSample> pinsOf(const Stretch& stretch, bool ttl, std::size_t first,
                                                std::size_t count, std::vector<PinSample>& buffer);

}  // namespace paneldrive
