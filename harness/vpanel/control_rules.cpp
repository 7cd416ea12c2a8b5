#include "vpanel/control_rules.h"

namespace paneldrive {
namespace {

void checkRemarks(Word word, bool active, Ps time, Scoreboard& scoreboard) {
    scoreboard.check(Rule::DataUnknown);
    const char* unknown = (word & remark::clockUnknown) != 0              ? "the clock"
                          : (word & remark::controlUnknown) != 0          ? "DE, HS or VS"
                          : active && (word & remark::colourUnknown) != 0 ? "a bit of a pixel"
                                                                          : nullptr;
    if (unknown != nullptr)
        scoreboard.breach(Rule::DataUnknown, time, "{} is X or Z, but must be 0 or 1", unknown);
    if ((word & remark::race) != 0) {
        scoreboard.breach(Rule::DataSetupHold, time,
                          "a pin moves at the very instant at which the panel takes it, which is a race");
    }
}

void checkSyncsLow(Word word, Ps time, const WordLayout& layout, Scoreboard& scoreboard) {
    scoreboard.check(Rule::SyncNotLow);
    if ((word & (layout.hs | layout.vs)) == 0) return;
    scoreboard.breach(Rule::SyncNotLow, time, "{} is high, but this panel needs HS and VS held low",
                      (word & layout.hs) != 0 ? "HS" : "VS");
}

void checkChannelsAgree(Word word, Ps time, const WordLayout& layout, Scoreboard& scoreboard) {
    scoreboard.check(Rule::ChannelMismatch);
    const Word differing = (word ^ word >> slots * placesPerChannel) & layout.control() & channelBits(0);
    if ((word & remark::secondMissing) != 0) {
        scoreboard.breach(Rule::ChannelMismatch, time,
                          "channel 2 has no clock where channel 1 has, but the two must keep step");
    } else if (differing != 0) {
        const char* name = (differing & layout.de) != 0 ? "DE" : (differing & layout.hs) != 0 ? "HS" : "VS";
        scoreboard.breach(Rule::ChannelMismatch, time,
                          "{} differs between the channels, but must be the same on both", name);
    }
}

}  // namespace

void checkControl(Word word, bool active, Ps time, const WordLayout& layout, Scoreboard& scoreboard) {
    checkRemarks(word, active, time, scoreboard);
    const Link& link = layout.link();
    if (link.isParallel()) return;
    if (link.deOnly) checkSyncsLow(word, time, layout, scoreboard);
    if (link.channels == 2) checkChannelsAgree(word, time, layout, scoreboard);
}

}  // namespace paneldrive
