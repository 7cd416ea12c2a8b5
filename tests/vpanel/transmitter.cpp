#include "vpanel/transmitter.h"

#include <algorithm>
#include <set>

#include "base/text.h"
#include "picture/patterns.h"

namespace paneldrive::test {
namespace {

std::array<unsigned, 4> lanesOf(Rgb rgb, const Beat& beat, const Link& link) {
    const Mapping mapping = link.mapping;
    const bool de = beat.de != link.deActiveLow;
    const bool vesa = mapping == Mapping::Vesa24;
    const auto six = [&](int shift) { return rgb >> (shift + (vesa ? 0 : 2)) & 63; };
    const auto two = [&](int shift) {
        return mapping == Mapping::Jeida18 ? 0 : rgb >> (shift + (vesa ? 6 : 0)) & 3;
    };
    return {(six(8) & 1) << 6 | six(16), (six(0) & 3) << 5 | six(8) >> 1,
            unsigned(de << 6 | beat.vs << 5 | beat.hs << 4) | six(0) >> 2,
            two(0) << 4 | two(8) << 2 | two(16)};
}

/// Clock and data change at their own times.
class Timeline {
public:
    void add(Ps time, std::uint64_t mask, std::uint64_t levels) { changes_.push_back({time, levels, mask}); }
    std::vector<PinSample> samples() {
        std::stable_sort(changes_.begin(), changes_.end(),
                         [](auto& one, auto& other) { return one.time < other.time; });
        std::vector<PinSample> merged{{}};
        for (const PinSample& change : changes_) {
            if (merged.back().time != change.time) merged.push_back({change.time, merged.back().levels});
            merged.back().levels = (merged.back().levels & ~change.unknown) | change.levels;
        }
        return merged;
    }

private:
    std::vector<PinSample> changes_;
};

}  // namespace

Transmitter::Transmitter(const Link& link)
    : panel{.id = "small", .link = link, .mode = {71'429 * link.channels, 48, 4, 6, 10, 8, 2, 1, 3}},
      expectations{.pinsPresent = pin::link} {
    show("noise");
}

void Transmitter::show(const std::string& pattern) {
    expectations.picture = picture =
        patternPicture(findPattern(pattern), panel.mode.hactive, panel.mode.vactive);
}

std::size_t Transmitter::at(int frame, int line) const {
    const Mode& mode = panel.mode;
    return ((frame + 1) * mode.vtotal() - mode.vactive + line) * (mode.htotal() / panel.link.channels);
}

std::vector<Beat> Transmitter::beats(int frames) const {
    const Mode& mode = panel.mode;
    std::vector<Beat> video;
    std::vector<Rgb> line(mode.htotal() + 1);
    for (int n = mode.vactive; n <= (frames + 1) * mode.vtotal(); ++n) {
        const int y = n % mode.vtotal();
        const int frame = (firstFrame + frameStep * (n / mode.vtotal() - 1)) & 255;
        std::fill(line.begin(), line.end(), 0);
        if (y < mode.vactive) picture->draw(y, frame, std::span(line).first(mode.hactive));
        for (int x = 0; x < mode.htotal(); x += panel.link.channels) {
            const auto pulse = [&](int at, int from, int width, bool positive) {
                return !panel.link.deOnly && (at >= from && at < from + width) == positive;
            };
            video.push_back({{line[x], line[x + 1]},
                             x < mode.hactive && y < mode.vactive,
                             pulse(x, mode.hactive + mode.hfront, mode.hsync, mode.hsyncPositive),
                             pulse(y, mode.vactive + mode.vfront, mode.vsync, mode.vsyncPositive)});
        }
    }
    return video;
}

std::vector<Pairs> Transmitter::pack(const std::vector<Beat>& video) const {
    std::vector<Pairs> words(video.size());
    for (std::size_t n = 0; n < video.size(); ++n) {
        for (int channel = 0; channel < panel.link.channels; ++channel) {
            const auto lanes = lanesOf(video[n].rgb[channel], video[n], panel.link);
            std::copy(lanes.begin(), lanes.end(), words[n].begin() + 4 * channel);
            words[n][clockPair + channel] = 0b1100011;
        }
    }
    return words;
}

std::vector<PinSample> Transmitter::serialise(const std::vector<Pairs>& words) const {
    Timeline timeline;
    for (Ps slot = 0; slot < 7 * std::ssize(words); ++slot) {
        std::uint64_t levels = 0;
        for (int pair = 0; pair < 10; ++pair) levels |= (words[slot / 7][pair] >> (6 - slot % 7) & 1) << pair;
        const Ps time = period + slot * period / 7;
        timeline.add(time, pin::clock | pin::clock2, levels >> clockPair << pin::clockBit);
        timeline.add(time + dataLate, 0xFF, levels & 0xFF);
    }
    return timeline.samples();
}

std::vector<PinSample> Transmitter::pins(const std::vector<Beat>& video) const {
    if (!panel.link.isParallel()) return serialise(pack(video));
    const Link& link = panel.link;
    const int green = link.mapping == Mapping::Rgb888 ? 8 : 6;
    const int other = link.mapping == Mapping::Rgb565 ? 5 : green;
    Timeline timeline;
    Ps time = period;
    for (const Beat& beat : video) {
        std::uint64_t data = 0;
        for (int channel = panel.link.channels - 1; channel >= 0; --channel) {
            for (const auto& [shift, bits] : {std::pair{16, other}, {8, green}, {0, other}})
                data = data << bits | (beat.rgb[channel] >> shift & 0xFF) >> (8 - bits);
        }
        timeline.add(time, pin::clock, pin::clock);
        timeline.add(time + ttlHigh, pin::clock, 0);
        timeline.add(time + dataLate, pin::link & ~pin::clock,
                     data | (!link.syncOnly && beat.de != link.deActiveLow) * pin::de | beat.hs * pin::hs |
                         beat.vs * pin::vs);
        time += period;
    }
    return timeline.samples();
}

std::vector<PinSample> Transmitter::withPairs(std::vector<PinSample> samples) {
    expectations.pairs = pin::clock | (panel.link.channels == 2 ? pin::clock2 : 0);
    for (int lane = 0; lane < panel.link.dataPins(); ++lane)
        expectations.pairs |= 1ULL << panel.link.placeOfLane(lane);
    for (PinSample& sample : samples) {
        sample.levels |= pin::negativesOf(~(sample.levels | sample.unknown) & expectations.pairs);
        sample.unknown |= pin::negativesOf(sample.unknown & expectations.pairs);
    }
    return samples;
}

Result Transmitter::check(const std::vector<PinSample>& samples) const {
    VirtualPanel virtualPanel(panel, expectations);
    // In blocks of many sizes, since none may matter.
    for (std::size_t first = 0, size = 1; first < samples.size(); first += size, size = size * 7 % 997) {
        virtualPanel.feed(std::span(samples).subspan(first, std::min(size, samples.size() - first)));
    }
    return virtualPanel.finish();
}

Result Transmitter::checkAtOnce(const std::vector<PinSample>& samples) const {
    VirtualPanel virtualPanel(panel, expectations);
    virtualPanel.feed(samples);
    return virtualPanel.finish();
}

std::string broken(const Result& result) {
    std::vector<std::string> names;
    names.reserve(result.violations.size());
    for (const Violation& violation : result.violations) names.emplace_back(nameOf(violation.rule));
    return joined(names, " ");
}

std::string causes(const Result& result) {
    std::set<std::string> names;
    for (const Diagnosis& fault : result.diagnosis) names.insert(fault.cause);
    return joined({names.begin(), names.end()}, " ");
}

bool unchecked(const Result& result, Rule rule) {
    return std::count(result.notChecked.begin(), result.notChecked.end(), rule) == 1;
}

std::string said(const Result& result) {
    std::string text = joined(result.warnings, "\n");
    for (const Diagnosis& fault : result.diagnosis) text += "\n" + fault.message;
    return text;
}

}  // namespace paneldrive::test
