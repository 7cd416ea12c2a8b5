#include "vpanel/diagnosis/diagnoser.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "base/lists.h"
#include "base/text.h"

namespace paneldrive {
namespace {

constexpr std::int64_t mostWindowWords = 2'500'000;
constexpr std::int64_t leastWindowWords = 20'000;

std::string messagesOf(const Explanation& explanation) {
    const auto withoutAdvice = [](auto& fault) { return fault.message.substr(0, fault.message.find(':')); };
    return joined(mapped(explanation.faults, withoutAdvice), " and ");
}

bool among(const Explanation& one, const std::vector<Explanation>& others) {
    return isAmong(messagesOf(one), mapped(others, messagesOf));
}

ClockWiring clockWiring(Word everLow, const ClockFinder& finder) {
    return {{(everLow & remark::clockInverted) == 0, (everLow & remark::clockInverted << 1) == 0},
            finder.onLane()};
}

Diagnosis wrongClockEdge(const EdgeClues& clues, const Link& link) {
    return {"wrong_clock_edge",
            fmt::format("the {} edge of the clock both launches and latches {}: launch on the {} edge, "
                        "or invert the clock pin",
                        link.latchEdgeName(), joined(clues.movingWithLatch),
                        link.latchRising ? "falling" : "rising")};
}

}  // namespace

Diagnoser::Diagnoser(const Context& context, const Scoreboard& found)
    : found_(&found),
      context_(&context),
      windowWords_(std::clamp(context.geometry.frameClocks * 9 / 4, leastWindowWords, mostWindowWords)),
      finder_(context.panel.link, context.expectations),
      unheard_(context.checks) {}

void Diagnoser::watch(std::span<const PinSample> samples) {
    if (!active_) return;
    if (!finder_.settled()) {
        samples = samples.subspan(finder_.watch(samples));
        if (finder_.onLane() == ClockWiring().onLane) return;
        receiver_ = lvdsReceiver(*context_, unheard_);
        run_ = {};
        verdict_.reset();
    }
    if (!receiver_) return;
    std::vector<TimedWord> received;
    receiver_->receive(mapped(samples, [&](auto& sample) { return finder_.rewired(sample); }), received);
    record(mapped(received, [&](auto& word) { return throughCable(word.bits, context_->panel.link); }));
}

/// Whether anything is wrong that a fault in the wiring or the packing could cause.
bool Diagnoser::disturbed() const {
    return found_->brokeAny({Rule::PixelMismatch, Rule::ClockPattern, Rule::HActive, Rule::VActive,
                             Rule::ChannelMismatch, Rule::SyncNotLow, Rule::ClockFrequency});
}

void Diagnoser::take(std::span<const Word> words, std::int64_t frames) {
    frames_ = frames;
    if (active_ && frames_ > framesBefore_ && !disturbed()) {  // a right frame rules out a lasting fault
        active_ = false;
        run_ = {};
    }
    if (active_ && !receiver_) record(words);
}

void Diagnoser::close(std::int64_t latest) {
    if (std::exchange(closed_, true)) return;
    run_.window.resize(std::max<std::int64_t>(std::ssize(run_.window) - latest, 0));
}

void Diagnoser::restart() {
    active_ = true;
    framesBefore_ = frames_;
    run_ = {};
    verdict_.reset();
}

void Diagnoser::record(std::span<const Word> words) {
    if (closed_) return;
    const Word colours = ~(context_->layout.control() | remark::all);
    const auto longestIdle = 4 * std::size_t(context_->geometry.lineClocks);
    if (run_.window.empty()) run_.window.reserve(windowWords_);
    for (const Word word : words) {
        if ((word & remark::controlUnknown) != 0 && run_.words == 0) continue;  // not yet out of reset
        run_.seen.take(word);
        run_.quiet = (word & colours) == 0 ? run_.quiet + 1 : 0;
        run_.longestQuiet = std::max(run_.longestQuiet, run_.quiet);
        ++run_.words;
        const bool idle = (run_.seen.moved() & ~remark::all) == 0;
        if (!idle || run_.window.size() < longestIdle) run_.window.push_back(word);
        if (run_.window.size() == windowWords_) advance();
    }
}

void Diagnoser::advance() {
    std::vector<Word>& window = run_.window;
    if (run_.search && run_.search->foundDe) {
        std::erase_if(run_.search->survivors, [&](Trial& trial) { return !trial.follow(window); });
    } else {
        run_.search = searchTrials(*context_, window, clockWiring(run_.seen.low, finder_));
    }
    if (window.size() > 2) window.erase(window.begin(), window.end() - 2);
}

std::vector<Explanation> Diagnoser::bestExplanations() const {
    std::vector<Explanation> best;
    std::pair fewest{std::numeric_limits<int>::max(), 0};
    for (const Trial& trial : run_.search.value().survivors) {
        for (const Explanation& explanation : trial.explain(clockWiring(run_.seen.low, finder_))) {
            const std::pair rank{explanation.cost, trial.untidiness()};
            if (rank < fewest) best.clear();
            fewest = std::min(fewest, rank);
            if (rank == fewest && !among(explanation, best)) best.push_back(explanation);
        }
    }
    return best;
}

/// With no DE there are no pixels to compare, so this asks for signs that there should have been.
std::optional<Explanation> Diagnoser::stuckDe() const {
    const WordLayout& layout = context_->layout;
    if (layout.link().syncOnly) return std::nullopt;
    const Geometry& geometry = context_->geometry;
    const Word moving = run_.seen.moved() & ~(layout.control() | remark::all);
    const bool pixelsPass =
        moving != 0 && run_.longestQuiet >= (geometry.lineClocks - geometry.activeClocks) / 2;
    const bool outlastsBlanking =
        run_.words > (moving != 0 ? 2 * geometry.blankClocks() : geometry.frameClocks);
    Explanation explanation;
    for (const WordLayout::Lane& lane : layout.lanes()) {
        if (lane.of(layout.de) == 0) continue;
        const bool high = lane.of(run_.seen.low) == 0;
        const bool active = high != layout.link().deActiveLow;
        const bool tooLong = active ? run_.words > geometry.lineClocks : pixelsPass || outlastsBlanking;
        if (!lane.isStill(run_.seen) || !tooLong) return std::nullopt;
        explanation.faults.push_back(stuckLane(lane.name, high));
    }
    return explanation;
}

void Diagnoser::stop() {
    if (!active_ || run_.words == 0) return;
    advance();
    std::vector<Explanation> found = bestExplanations();
    if (const auto stuck = run_.search.value().foundDe ? std::nullopt : stuckDe()) found = {*stuck};
    // A link that only idled says nothing for or against.
    const bool lineless = found.empty() && (run_.seen.moved() & ~remark::all) == 0;
    if (verdict_ && !lineless) std::erase_if(found, [&](auto& one) { return !among(one, *verdict_); });
    if (!lineless) verdict_ = found;
    run_ = {};
}

void Diagnoser::report(const EdgeClues& clues, bool framed, Result& result) {
    const bool raced = found_->broke(Rule::DataSetupHold);
    if (clues.deGated && (raced || !framed)) {  // words that were taken with such a DE would only mislead
        result.diagnosis.push_back(
            {"de_gated", fmt::format("DE pulses with every clock: hold it {} for the whole line, "
                                     "and do not gate it with the clock",
                                     context_->panel.link.deActiveLow ? "low" : "high")});
        return;
    }
    if (active_ && (disturbed() || !framed)) explainWords(result);
    if (raced && !clues.movingWithLatch.empty())
        result.diagnosis.insert(result.diagnosis.begin(), wrongClockEdge(clues, context_->panel.link));
}

void Diagnoser::explainWords(Result& result) {
    stop();
    result.diagnosis = finder_.stuckClocks();
    if (!result.diagnosis.empty() || !verdict_ || verdict_->empty()) return;
    if (verdict_->size() == 1) {
        result.diagnosis = verdict_->front().faults;
        if (!context_->picture && !result.diagnosis.empty()) {
            result.warnings.emplace_back(
                "with no expected picture, the diagnosis follows only DE and the clock");
        }
        return;
    }
    result.warnings.push_back("no cause is given, since this capture fits several: " +
                              joined(mapped(*verdict_, messagesOf), "; or ") +
                              ". Send the noise pattern, and expect it, to tell them apart");
}

}  // namespace paneldrive
