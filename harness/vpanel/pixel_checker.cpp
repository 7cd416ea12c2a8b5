#include "vpanel/pixel_checker.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <limits>

#include "vpanel/blind_spots.h"

namespace paneldrive {
namespace {

constexpr std::size_t wrongWordsShown = 5;

Rgb differences(std::span<const Rgb> expected, const Rgb* seen) {
    Rgb any = 0;
    for (std::size_t x = 0; x < expected.size(); ++x) any |= expected[x] ^ seen[x];
    return any;
}

}  // namespace

PixelChecker::PixelChecker(const Context& context)
    : context_(&context),
      geometry_(context.geometry),
      picture_(context.expectations.picture),
      shown_(context.panel.link.carriedBits()),
      filling_{.image = Image(geometry_.width, geometry_.height)},
      showing_(filling_),
      expected_(geometry_.width),
      comparedLines_(geometry_.height) {}

void PixelChecker::startLine(Ps time) {
    dropping_ = std::ssize(filling_.lines) == geometry_.height;
    if (!dropping_) filling_.lines.push_back({time});
}

void PixelChecker::add(std::span<const Word> words) {
    if (dropping_ || filling_.lines.empty()) return;
    Line& line = filling_.lines.back();
    const std::size_t room = (geometry_.width - line.pixels) / geometry_.channels;
    words = words.first(std::min(words.size(), room));
    context_->layout.decode(words, filling_.image.row(int(filling_.lines.size()) - 1).data() + line.pixels);
    line.pixels += int(words.size()) * geometry_.channels;
}

std::span<const Rgb> PixelChecker::expectedLine(const Picture& picture, int y, int number, int pixels) {
    const std::span<Rgb> line = std::span(expected_).first(pixels);
    picture.draw(y, number, line);
    return line;
}

std::int64_t PixelChecker::wrongBitsAt(int top, int number, std::int64_t enough) {
    std::int64_t pixelsLeft = picture_->revealsPlace() ? 48 : std::numeric_limits<std::int64_t>::max();
    std::int64_t bits = 0;
    for (int row = 0; row < std::ssize(filling_.lines) && pixelsLeft > 0 && bits < enough; ++row) {
        const auto pixels = static_cast<int>(std::min<std::int64_t>(filling_.lines[row].pixels, pixelsLeft));
        const std::span<const Rgb> expected = expectedLine(*picture_, top + row, number, pixels);
        const Rgb* seen = filling_.image.row(row).data();
        pixelsLeft -= pixels;
        if ((differences(expected, seen) & shown_) == 0) continue;
        for (int x = 0; x < pixels; ++x) bits += std::popcount((expected[x] ^ seen[x]) & shown_);
    }
    return bits;
}

/// Finds the place and the frame that fit best. Short of a clearly better fit, the likely ones stand.
void PixelChecker::locate(Anchor anchor) {
    if (filling_.lines.empty()) return;
    anchored_ = anchor != Anchor::Unknown;
    const int spare = geometry_.height - int(filling_.lines.size());
    const int period = picture_ ? picture_->period() : 1;
    filling_.top = anchor == Anchor::Bottom ? spare : 0;
    filling_.number = number_ ? (*number_ + 1) % period : 0;
    const bool numberKnown = period == 1 || (context_->expectations.ourCore() && number_);
    if (picture_ && (anchor == Anchor::Unknown || !numberKnown)) {
        const std::int64_t likely =
            wrongBitsAt(filling_.top, filling_.number, std::numeric_limits<std::int64_t>::max());
        std::int64_t fewest = likely - likely / 5;
        const int lastTop = anchor == Anchor::Top ? 0 : spare;
        for (int top = filling_.top; top <= lastTop && fewest > 0; ++top) {
            for (int number = 0; number < period && fewest > 0; ++number) {
                if (const std::int64_t bits = wrongBitsAt(top, number, fewest); bits < fewest) {
                    fewest = bits;
                    filling_.top = top;
                    filling_.number = number;
                }
            }
        }
    }
    number_ = filling_.number;
}

void PixelChecker::compare(std::int64_t frame, bool whole, Scoreboard& scoreboard) {
    if (filling_.lines.empty()) return;
    const std::int64_t wrongBefore = wrong_;
    for (int row = 0; picture_ && row < std::ssize(filling_.lines); ++row) {
        if (isWrong(row)) countWrong(frame, row, scoreboard);
        scoreboard.check(Rule::PixelMismatch);
        comparedLines_[filling_.top + row] = true;
        compared_ += filling_.lines[row].pixels;
    }
    lost_ = lost_ || (!anchored_ && wrong_ != wrongBefore);
    filling_.expected = picture_;
    if (picture_) lastCompared_ = picture_;
    if (whole && !picture_) ++framesNotCompared_;
    if (whole || !showingWhole_) {
        std::swap(filling_, showing_);
        showingWhole_ = whole;
    }
    filling_.lines.clear();
}

bool PixelChecker::anyWrong() {
    for (int row = 0; picture_ && row < std::ssize(filling_.lines); ++row) {
        if (isWrong(row)) return true;
    }
    return false;
}

/// Leaves the row's expected pixels in expected_.
bool PixelChecker::isWrong(int row) {
    const std::span<const Rgb> expected =
        expectedLine(*picture_, filling_.top + row, filling_.number, filling_.lines[row].pixels);
    return (differences(expected, filling_.image.row(row).data()) & shown_) != 0;
}

void PixelChecker::countWrong(std::int64_t frame, int row, Scoreboard& scoreboard) {
    const Line& line = filling_.lines[row];
    const Rgb* seen = filling_.image.row(row).data();
    const int y = filling_.top + row;
    const int channels = geometry_.channels;
    std::int64_t count = 0;
    int first = 0;
    for (int x = 0; x < line.pixels; ++x) {
        const Rgb difference = (expected_[x] ^ seen[x]) & shown_;
        if (difference == 0) continue;
        if (count++ == 0) first = x;
        for (Word bits = context_->layout.encode(difference, x % channels); bits != 0; bits &= bits - 1) {
            ++wrongBits_[std::countr_zero(bits)];
        }
        const int left = x - x % channels;
        const bool listed = count > 1 && wrongWords_.back().x == left;
        if (wrongWords_.size() < wrongWordsShown && !listed) {
            wrongWords_.push_back({frame, left, y, wordText(&expected_[left]), wordText(seen + left)});
        }
    }
    wrong_ += count;
    scoreboard.breachWith(
        Rule::PixelMismatch, line.time,
        [&] {
            return fmt::format("pixel {} is #{:06x}, but should be #{:06x} (frame {}, line {})", first,
                               seen[first], expected_[first] & shown_, frame, y);
        },
        count);
}

std::string PixelChecker::wordText(const Rgb* pixels) const {
    const WordLayout& layout = context_->layout;
    const Word word = layout.activeWord(pixels);
    std::string text;
    for (int channel = 0; layout.link().isParallel() && channel < geometry_.channels; ++channel)
        text += fmt::format("#{:06x} ", pixels[channel] & shown_);
    for (std::size_t lane = 0; !layout.link().isParallel() && lane < layout.lanes().size(); ++lane) {
        for (int bit = slots - 1; bit >= 0; --bit) {
            const Word mask = 1ULL << (layout.lanes()[lane].shift + bit);
            text += (mask & (layout.hs | layout.vs)) != 0 ? '-' : (word & mask) != 0 ? '1' : '0';
        }
        text += ' ';
    }
    text.pop_back();
    return text;
}

/// Fills the bits that the link lacks by repeating each colour's top ones.
void PixelChecker::draw(const Frame& frame, int top, Image& image) const {
    const int redAndBlue = context_->panel.link.bitsOf(0);
    const int green = context_->panel.link.bitsOf(1);
    const Rgb lacking = ~shown_;
    for (int row = 0; row < std::ssize(frame.lines); ++row) {
        const std::span<const Rgb> seen = frame.image.row(row).first(frame.lines[row].pixels);
        std::ranges::transform(seen, image.row(top + row).begin(), [=](Rgb colour) {
            return colour | (((colour >> redAndBlue & 0xFF00FF) | (colour >> green & 0x00FF00)) & lacking);
        });
    }
}

Image PixelChecker::shown() const {
    Image image(geometry_.width, geometry_.height);
    draw(showing_, showing_.top, image);
    return image;
}

void PixelChecker::report(Result& result) {
    result.measured.pixelsCompared = compared_;
    result.measured.pixelErrors = wrong_;
    result.wrongWords = wrongWords_;
    for (int lane = 0; wrong_ != 0 && lane < context_->panel.link.dataPins(); ++lane) {
        const WordLayout::Lane& where = context_->layout.lanes()[lane];
        auto& row = result.wrongBits.emplace_back(WrongBits{where.name}).bySlot;
        for (int bit = std::popcount(where.mask) - 1; bit >= 0; --bit)
            row.push_back(wrongBits_[where.shift + bit]);
    }
    if (lost_)
        result.warnings.emplace_back(
            "the capture shows no edge of a frame, so the wrong pixels' line is a best guess");
    if (compared_ != 0) warnOfBlindSpots(*context_, *lastCompared_, comparedLines_, result);
    if (compared_ != 0 && framesNotCompared_ != 0) {
        result.warnings.push_back(fmt::format("no picture was expected for {} of the {} whole frames",
                                              framesNotCompared_, result.measured.frames));
    }

    filling_.image = {};  // makes room for the next
    result.picture = shown();
    for (int row = 0; wrong_ != 0 && showing_.expected && row < std::ssize(showing_.lines); ++row) {
        const int y = showing_.top + row;
        const std::span<const Rgb> seen = showing_.image.row(row).first(showing_.lines[row].pixels);
        if (result.wrongPixels.empty()) result.wrongPixels = Image(geometry_.width, geometry_.height);
        const std::span<const Rgb> expected =
            expectedLine(*showing_.expected, y, showing_.number, int(seen.size()));
        std::transform(seen.begin(), seen.end(), expected.begin(), result.wrongPixels.row(y).begin(),
                       [&](Rgb colour, Rgb right) { return (colour ^ right) & shown_; });
    }
}

}  // namespace paneldrive
