#pragma once

#include <memory>
#include <span>

#include "model/word_batch.h"
#include "spec/link.h"
#include "vpanel/words.h"

namespace paneldrive {

/// The PHY of `sim`, which has no vendor's cell: pd_serialiser for each LVDS channel, or pd_ttl_clock.
class SimulatedPhy {
public:
    explicit SimulatedPhy(const Link& link);
    ~SimulatedPhy();

    /// Sends the batch's words, and leaves in it what came out.
    void send(WordBatch& batch);

private:
    struct Models;
    void sendLvds(WordBatch& batch, int channel);
    void sendParallel(WordBatch& batch);

    bool parallel_;
    int channels_;
    std::unique_ptr<Models> models_;
    std::vector<std::uint64_t> inputs_;
    Word lastWord_ = 0;
};

/// The timed pins of `count` words of a batch that has been sent, from `first`. They lie in `buffer`.
[[nodiscard]] std::span<const PinSample> pinsOf(const WordBatch& batch, const Link& link, std::size_t first,
                                                std::size_t count, std::vector<PinSample>& buffer);

}  // namespace paneldrive
