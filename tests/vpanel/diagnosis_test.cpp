#include <algorithm>
#include <functional>
#include <random>
#include <utility>

#include "support/catch.h"
#include "vpanel/transmitter.h"

namespace paneldrive::test {
namespace {

std::vector<Pairs> wordsOf(const Transmitter& transmitter) { return transmitter.pack(transmitter.beats()); }

template <typename Change>
std::vector<Pairs> each(std::vector<Pairs> words, const Change& change) {
    std::for_each(words.begin(), words.end(), change);
    return words;
}

void reverseBits(Pairs& word) {
    for (int lane = 0; lane < clockPair; ++lane) {
        unsigned reversed = 0;
        for (int bit = 0; bit < 7; ++bit) reversed = reversed << 1 | (word[lane] >> bit & 1);
        word[lane] = reversed;
    }
}

/// The clock lane rotated so that it comes `slots` early.
auto slipping(int slots, int channels = 2) {
    return [=](Pairs& word) {
        const int by = (slots + 7) % 7;
        for (int pair = clockPair; pair < clockPair + channels; ++pair)
            word[pair] = (word[pair] << by | word[pair] >> (7 - by)) & 0x7F;
    };
}

TEST_CASE("Any order of pairs, with any of them inverted, is found") {
    const Link link = GENERATE(Link{}, Link{.mapping = Mapping::Vesa24, .deOnly = true}, Link{.channels = 2},
                               Link{.mapping = Mapping::Jeida24, .channels = 2});
    const Transmitter transmitter(link);
    const std::vector<Pairs> good = wordsOf(transmitter);
    std::vector<int> pairs(link.dataPins());
    for (int lane = 0; lane < link.dataPins(); ++lane) pairs[lane] = link.placeOfLane(lane);
    for (int channel = 0; channel < link.channels; ++channel) pairs.push_back(clockPair + channel);
    const auto name = [&](int pair) {
        if (link.channels == 1) return pair == clockPair ? "the clock lane" : "lane " + std::to_string(pair);
        if (pair >= clockPair) return "channel " + std::to_string(pair - clockPair + 1) + "'s clock lane";
        return "channel " + std::to_string(pair / 4 + 1) + " lane " + std::to_string(pair % 4);
    };

    std::mt19937 random(1);
    for (int round = 0; round < 12; ++round) {
        std::vector<int> carried = pairs;
        std::shuffle(carried.begin(), carried.end() - (round % 2 == 0 ? 0 : link.channels), random);
        const unsigned inverted = random() % (1U << pairs.size()) | (carried == pairs ? 1 : 0);
        const Result result = transmitter.check(each(good, [&](Pairs& word) {
            const Pairs right = word;
            for (std::size_t n = 0; n < pairs.size(); ++n)
                word[pairs[n]] = right[carried[n]] ^ (inverted >> n & 1) * 0x7F;
        }));
        const std::string text = said(result);
        CAPTURE(nameOf(link.mapping), carried, inverted, text);
        CHECK_FALSE(result.passed());
        for (std::size_t n = 0; n < pairs.size(); ++n) {
            const auto says = [&](const std::string& words) {
                return text.find(name(pairs[n]) + words) != std::string::npos;
            };
            CHECK(says(" is inverted") == ((inverted >> n & 1) != 0));
            if (carried[n] >= clockPair) {
                CHECK(says(" carries the clock") == (pairs[n] < clockPair));
            } else if (text.find("the other's pixel") == std::string::npos) {
                CHECK(says(" carries the bits of " + name(carried[n])) == (carried[n] != pairs[n]));
            }
        }
    }
}

TEST_CASE("A stuck lane is named, whichever it is") {
    const Transmitter transmitter({.mapping = Mapping::Jeida24});
    const int pair = GENERATE(0, 1, 2, 3, clockPair);
    const unsigned level = GENERATE(0U, 0x7FU);
    const Result result =
        transmitter.check(each(wordsOf(transmitter), [&](Pairs& word) { word[pair] = level; }));
    CHECK_FALSE(result.passed());
    CHECK(causes(result) == "lane_stuck");
    CHECK_THAT(said(result),
               ContainsSubstring((pair == clockPair ? "clock lane" : "lane " + std::to_string(pair)) +
                                 (level == 0 ? " is stuck low" : " is stuck high")));
}

TEST_CASE("Faults of framing are told apart, with or without a picture") {
    Transmitter transmitter({.channels = GENERATE(1, 2), .deOnly = GENERATE(false, true)});
    if (GENERATE(false, true)) transmitter.expectations.picture = nullptr;
    const std::vector<Pairs> good = wordsOf(transmitter);
    CAPTURE(transmitter.panel.link.channels, transmitter.panel.link.deOnly, transmitter.expectations.picture);

    CHECK(causes(transmitter.check(each(good, reverseBits))) == "bits_reversed");
    for (const int slots : {-3, -2, -1, 1, 2, 3}) {
        const Result result = transmitter.check(each(good, slipping(slots)));
        CAPTURE(slots, said(result));
        CHECK(causes(result) == "clock_slip");
        CHECK_THAT(said(result), ContainsSubstring("the clock lane is " + std::to_string(std::abs(slots))) &&
                                     ContainsSubstring(slots > 0 ? " early" : " late"));
    }
    CHECK(causes(transmitter.check(each(each(good, reverseBits), slipping(-1)))) ==
          "bits_reversed clock_slip");
    CHECK(causes(transmitter.check(each(good, [](Pairs& word) { word[clockPair] ^= 0x7F; }))) ==
          "pair_inverted");
    CHECK_THAT(said(transmitter.check(each(good, [](Pairs& word) { word[2] ^= 0x7F; }))),
               ContainsSubstring("lane 2 is inverted"));
    const Result swapped = transmitter.check(each(good, [](Pairs& word) { std::swap(word[1], word[2]); }));
    CHECK(causes(swapped) == "lanes_swapped");
    CHECK_THAT(said(swapped),
               ContainsSubstring("lane 1 carries the bits of") && !ContainsSubstring("lane 0"));
}

TEST_CASE("One channel's clock may slip alone") {
    const Transmitter transmitter({.channels = 2});
    CHECK_THAT(said(transmitter.check(each(wordsOf(transmitter), slipping(2, 1)))),
               ContainsSubstring("channel 1's clock lane is 2 slots early"));
}

TEST_CASE("A clock that is high for three slots is not taken for an inverted one") {
    Transmitter transmitter({.channels = GENERATE(1, 2)});
    if (GENERATE(false, true)) transmitter.expectations.picture = nullptr;
    const std::string pattern = GENERATE("1000011", "1100001");
    const int first = GENERATE(0, 1) % transmitter.panel.link.channels;
    const Result result = transmitter.check(each(wordsOf(transmitter), [&](Pairs& word) {
        std::fill(word.begin() + clockPair + first, word.end(), std::stoul(pattern, nullptr, 2));
    }));
    CAPTURE(transmitter.panel.link.channels, first, said(result));
    CHECK(causes(result) == "clock_pattern");
    CHECK_THAT(said(result), ContainsSubstring("sends " + pattern));
}

TEST_CASE("A channel that is a clock late or early is named") {
    const Transmitter transmitter({.mapping = GENERATE(Mapping::Jeida18, Mapping::Rgb666),
                                   .channels = 2,
                                   .deOnly = GENERATE(false, true)});
    const int late = GENERATE(-1, 1);
    Result result;
    SECTION("its colour alone") {
        const int channel = GENERATE(0, 1);
        const std::vector<Beat> good = transmitter.beats();
        std::vector<Beat> beats = good;
        for (std::size_t n = 1; n + 1 < beats.size(); ++n)
            beats[n].rgb[channel] = good[n - late].rgb[channel];
        result = transmitter.check(beats);
        CHECK_THAT(said(result), ContainsSubstring("colour of channel " + std::to_string(channel + 1)));
    }
    SECTION("its DE too") {
        if (transmitter.panel.link.isParallel()) return;
        const std::vector<Pairs> good = wordsOf(transmitter);
        std::vector<Pairs> words = good;
        for (std::size_t n = 1; n + 1 < words.size(); ++n) std::copy_n(&good[n - late][4], 4, &words[n][4]);
        result = transmitter.check(words);
    }
    CHECK(causes(result) == "channel_skew");
    CHECK_THAT(said(result), ContainsSubstring(late > 0 ? "is 1 clock late" : "is 1 clock early"));
}

TEST_CASE("A wrong mapping is named") {
    const auto [sent, taken] = GENERATE(table<Mapping, Mapping>({{Mapping::Jeida24, Mapping::Vesa24},
                                                                 {Mapping::Vesa24, Mapping::Jeida24},
                                                                 {Mapping::Jeida18, Mapping::Vesa24},
                                                                 {Mapping::Vesa24, Mapping::Jeida18}}));
    Transmitter transmitter({.mapping = sent});
    const std::vector<Pairs> words = wordsOf(transmitter);
    transmitter.panel.link.mapping = taken;
    const Result result = transmitter.check(words);
    CHECK(causes(result) == "wrong_mapping");
    CHECK_THAT(said(result), ContainsSubstring("carries " + std::string(nameOf(sent))));
}

TEST_CASE("Faults in the picture are named on LVDS and on parallel RGB") {
    const Transmitter transmitter({.mapping = GENERATE(Mapping::Jeida18, Mapping::Rgb888), .channels = 2});
    const std::vector<Beat> good = transmitter.beats();
    const auto checked = [&](const std::function<std::array<Rgb, 2>(const Beat*)>& colours) {
        std::vector<Beat> beats = good;
        for (std::size_t n = 34; n + 1 < beats.size(); ++n) beats[n].rgb = colours(&good[n]);
        return transmitter.check(beats);
    };
    const auto bgr = [](Rgb rgb) { return (rgb & 0xFF) << 16 | (rgb & 0xFF00) | rgb >> 16; };
    CHECK(causes(checked([](auto* beat) {
              return std::array{beat->rgb[1], beat->rgb[0]};
          })) == "channels_swapped");
    CHECK(causes(checked([&](auto* beat) {
              return std::array{bgr(beat->rgb[0]), bgr(beat->rgb[1])};
          })) == "colours_swapped");
    CHECK(causes(checked([&](auto* beat) {
              return std::array{bgr(beat->rgb[1]), bgr(beat->rgb[0])};
          })) == "channels_swapped colours_swapped");
    CHECK_THAT(said(checked([](auto* beat) { return beat[-2].rgb; })),
               ContainsSubstring("4 pixels to the right: delay DE, HS and VS by 2 clocks"));
    CHECK_THAT(said(checked([](auto* beat) {
                   return std::array{beat->rgb[1], beat[1].rgb[0]};
               })),
               ContainsSubstring("1 pixel to the left"));
    CHECK_THAT(said(checked([](auto* beat) { return beat[-34].rgb; })), ContainsSubstring("1 line too low"));
}

TEST_CASE("Two lines from the middle of any frame are enough") {
    Transmitter transmitter;
    transmitter.firstFrame = 201;
    transmitter.expectations.partial = true;
    const std::vector<Pairs> all = wordsOf(transmitter);
    const std::vector<Pairs> two(&all[transmitter.at(0, 3) + 30], &all[transmitter.at(0, 6)]);
    CHECK(said(transmitter.check(two)).empty());
    CHECK(causes(transmitter.check(each(two, reverseBits))) == "bits_reversed");
    CHECK(causes(transmitter.check(each(two, [](Pairs& word) {
              word[0] = std::exchange(word[2], word[0]) ^ 0x7F;
          }))) == "lanes_swapped pair_inverted");
    const Result stuck = transmitter.check(each(two, [](Pairs& word) { word[2] = 0; }));
    CHECK(causes(stuck) == "lane_stuck");
    CHECK_FALSE(stuck.passed());
    const Result blank = transmitter.check(std::vector<Pairs>(all.begin(), all.begin() + 300));
    CHECK(blank.passed());
    CHECK(said(blank) == "the capture has no active line");
}

TEST_CASE("A cause must explain every wrong bit, however late") {
    Transmitter transmitter;
    transmitter.frameStep = GENERATE(0, 1);
    std::vector<Pairs> words =
        each(transmitter.pack(transmitter.beats(25)), [](Pairs& word) { std::swap(word[0], word[1]); });
    CHECK(causes(transmitter.check(words)) == "lanes_swapped");
    words[transmitter.at(24, 7) + 9][1] ^= 4;
    const Result result = transmitter.check(words);
    CHECK(said(result).empty());
    CHECK(result.wrongBits.size() == 3);
    CHECK(result.wrongWords.size() == 5);
}

TEST_CASE("What comes before the video does not hide a fault") {
    const Transmitter transmitter;
    const std::vector<Beat> video = transmitter.beats();
    std::vector<Beat> beats;
    SECTION("DE high while the counters are in reset") {
        beats.assign(200, video[transmitter.at(0, 0)]);
        beats.insert(beats.end(), video.begin() + transmitter.at(0, 0), video.end());
    }
    SECTION("a long time of syncs alone") {
        while (beats.size() < 50'000) beats.insert(beats.end(), video.begin(), video.begin() + 68);
        beats.insert(beats.end(), video.begin(), video.end());
    }
    CHECK(causes(transmitter.check(each(transmitter.pack(beats), [](Pairs& word) {
              std::swap(word[0], word[1]);
          }))) == "lanes_swapped");
}

TEST_CASE("With no expected picture, a flat colour is not taken for DE") {
    Transmitter transmitter;
    transmitter.show(GENERATE("green", "red", "white"));
    transmitter.expectations.picture = nullptr;
    std::vector<Beat> beats = transmitter.beats();
    const Result inverted =
        transmitter.check(each(transmitter.pack(beats), [](Pairs& word) { word[clockPair] ^= 0x7F; }));
    CHECK(causes(inverted) == "pair_inverted");
    for (std::size_t n = 47; n < beats.size(); n += 68) beats[n].de = false;
    const Result result = transmitter.check(beats);
    CHECK(result.broke(Rule::HActive));
    CHECK(result.diagnosis.empty());
}

TEST_CASE("An unknown fault gets no cause") {
    const Transmitter transmitter;
    const std::vector<Pairs> good = wordsOf(transmitter);
    const std::vector<std::function<void(Pairs&)>> faults{
        [](Pairs& word) { word[0] = (word[0] & 0x3F) | (word[1] & 1) << 6; },  // G1 in the slot of G0
        [](Pairs& word) { word[1] &= 0x7E; },
        [](Pairs& word) { word[1] = word[0]; },
        [](Pairs& word) { word[0] ^= word[1]; },
        [](Pairs& word) { word[0] = word[0] * 3 & 0x7F; },
    };
    for (const auto& fault : faults) {
        const Result result = transmitter.check(each(good, fault));
        CHECK(broken(result) == "pixel.mismatch");
        CHECK(said(result).empty());
    }
}

TEST_CASE("A picture that hides faults is warned of, and rival causes are not chosen between") {
    Transmitter transmitter({.mapping = Mapping::Vesa24});
    transmitter.show("bars");
    const Result bars = transmitter.check();
    CHECK(bars.passed());
    CHECK_THAT(said(bars), ContainsSubstring("cannot show a wrong mapping"));
    CHECK(causes(transmitter.check(each(
              wordsOf(transmitter), [](Pairs& word) { std::swap(word[0], word[1]); }))) == "lanes_swapped");

    transmitter.show("black");
    const Result still = transmitter.check(each(wordsOf(transmitter), [](Pairs& word) { word[0] = 0x7F; }));
    CHECK(still.diagnosis.empty());
    CHECK_THAT(said(still),
               ContainsSubstring("lane 0 is stuck high") && ContainsSubstring("lane 0 is inverted"));

    transmitter.show("red");
    const Result rivals = transmitter.check(each(wordsOf(transmitter), [](Pairs& word) { word[3] = 0; }));
    CHECK(rivals.diagnosis.empty());
    CHECK_THAT(said(rivals),
               ContainsSubstring("lane 3 is stuck low") && ContainsSubstring("carries jeida-18"));
}

}  // namespace
}  // namespace paneldrive::test
