#include "vpanel/trial_search.h"

#include <algorithm>
#include <limits>

namespace paneldrive {
namespace {

/// A picture that fits very many hypotheses ends the search with none, not after minutes.
constexpr std::int64_t mostWordsFollowed = 60'000'000;
constexpr std::size_t mostSurvivors = 12;

/// Where a bit that keeps DE's time makes lines.
struct Lines {
    std::size_t first = 0;  ///< The first word of the first.
    std::int64_t clocks = 0;
    std::optional<int> firstY;
    bool crossesFrames = false;
};

std::optional<Lines> findLines(const Scene& scene, std::span<const Word> window, const Trial::Guess& guess) {
    const Geometry& geometry = scene.geometry;
    std::vector<std::int64_t> starts;
    std::int64_t idleFrom = 0;
    int run = 0;
    bool blankingSeen = false;
    for (std::int64_t n = 1; n + 1 < std::ssize(window); ++n) {
        if (((guess.framing.undo(&window[n], scene.layout->link()) & guess.de) != 0) != guess.deInverted) {
            if (++run > geometry.activeClocks) return std::nullopt;
            continue;
        }
        if (run != 0 && blankingSeen && run != geometry.activeClocks) return std::nullopt;
        if (run != 0 && blankingSeen) starts.push_back(n - run);
        if (!blankingSeen) idleFrom = n;
        blankingSeen = true;
        run = 0;
    }
    if (starts.empty()) return std::nullopt;

    Lines lines{.first = std::size_t(starts[0]),
                .clocks = starts.size() > 2 ? std::ssize(window) : geometry.lineClocks};
    for (std::size_t n = 1; n < starts.size(); ++n)
        lines.clocks = std::min(lines.clocks, starts[n] - starts[n - 1]);
    if (starts[0] - idleFrom > lines.clocks) lines.firstY = 0;
    for (int n = 1; n < std::ssize(starts) && !lines.crossesFrames; ++n) {
        lines.crossesFrames = starts[n] - starts[n - 1] - geometry.activeClocks > lines.clocks;
        if (lines.crossesFrames && !lines.firstY) lines.firstY = std::max(geometry.height - n, 0);
    }
    return lines;
}

class Searcher {
public:
    Searcher(const Scene& scene, std::span<const Word> window, const ClockWiring& clocks)
        : scene_(&scene), window_(window), clocks_(clocks), trial_(scene) {}

    Search run() {
        const Link& link = scene_->layout->link();
        std::vector<std::pair<Trial::Guess, Lines>> carriers;
        for (const Framing& framing : framingsFor(link)) findCarriers(framing, carriers);
        std::vector<Content> contents = contentsFor(link);
        if (!scene_->picture) contents.resize(1);

        for (int cost = 0; cost <= std::min(fewest_, 8); ++cost) {
            for (auto& [guess, lines] : carriers) {
                const int left = cost - int(guess.framing.faults(link).size());
                for (const Content& content : contents) {
                    // With no frame's edge in sight, there are too many places to try with every content.
                    if (content.cost(link) != left || (!lines.firstY && (left > 1 || content.down != 0)))
                        continue;
                    guess.content = content;
                    tryPlaces(guess, lines);
                }
            }
        }
        Search search{.foundDe = !carriers.empty()};
        if (followed_ > mostWordsFollowed) return search;
        std::stable_sort(kept_.begin(), kept_.end(),
                         [](auto& one, auto& other) { return one.first < other.first; });
        for (std::size_t n = 0; n < std::min(kept_.size(), mostSurvivors); ++n)
            search.survivors.push_back(kept_[n].second);
        return search;
    }

private:
    void findCarriers(const Framing& framing, std::vector<std::pair<Trial::Guess, Lines>>& carriers) const {
        const WordLayout& layout = *scene_->layout;
        std::vector<std::size_t> firsts;
        for (const WordLayout::Lane& lane : layout.lanes()) {
            const Word de = (lane.mask ^ lane.mask >> 1) << lane.shift;
            if (layout.link().isTtl() && de != layout.de) continue;
            for (const bool inverted : {false, true}) {
                Trial::Guess guess{.framing = framing, .de = de, .deInverted = inverted};
                const std::optional<Lines> lines = findLines(*scene_, window_, guess);
                if (!lines || std::count(firsts.begin(), firsts.end(), lines->first) != 0) continue;
                firsts.push_back(lines->first);
                guess.lineClocks = lines->clocks;
                carriers.emplace_back(guess, *lines);
            }
        }
    }

    void tryPlaces(Trial::Guess guess, const Lines& lines) {
        const int period = scene_->picture ? scene_->picture->period() : 1;
        const int lastY = lines.firstY.value_or(scene_->picture ? scene_->geometry.height - 1 : 0);
        const int leastStep = period > 1 && lines.crossesFrames ? 0 : 1;
        const std::size_t before = kept_.size();
        for (guess.y = lines.firstY.value_or(0); guess.y <= lastY; ++guess.y) {
            for (guess.frame = 0; guess.frame < period; ++guess.frame) {
                for (guess.frameStep = 1; guess.frameStep >= leastStep; --guess.frameStep) {
                    if (followed_ > mostWordsFollowed) return;
                    tryOne(guess, lines, before);
                }
            }
        }
    }

    /// Of trials that differ only in their place, which start at `rivals` in kept_, only the best stays.
    void tryOne(const Trial::Guess& guess, const Lines& lines, std::size_t rivals) {
        trial_.start(guess);
        trial_.follow(window_.subspan(lines.first - 2));
        if (trial_.wordsFollowed() > 32) followed_ += trial_.wordsFollowed();
        const std::optional<Explanation> explanation = trial_.explain(clocks_);
        if (!explanation || (kept_.size() > rivals && kept_.back().first <= explanation->cost)) return;
        if (kept_.size() > rivals) kept_.pop_back();
        fewest_ = std::min(fewest_, explanation->cost);
        kept_.emplace_back(explanation->cost, trial_);
    }

    const Scene* scene_;
    std::span<const Word> window_;
    ClockWiring clocks_;
    Trial trial_;
    std::vector<std::pair<int, Trial>> kept_;
    int fewest_ = std::numeric_limits<int>::max();
    std::int64_t followed_ = 0;
};

}  // namespace

Search searchTrials(const Scene& scene, std::span<const Word> window, const ClockWiring& clocks) {
    return Searcher(scene, window, clocks).run();
}

}  // namespace paneldrive
