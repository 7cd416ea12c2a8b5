#pragma once

#include <span>
#include <string>
#include <vector>

#include "vpanel/context.h"
#include "vpanel/scoreboard.h"

namespace paneldrive {

/// Where in the picture a run of lines lies.
enum class Anchor { Top, Bottom, Unknown };

/// Collects a frame's pixels, and compares them with the expected picture.
class PixelChecker {
public:
    explicit PixelChecker(const Context& context);

    /// For the lines that are being collected, and those after them. Null: they are not compared.
    void expect(std::shared_ptr<const Picture> picture) { picture_ = std::move(picture); }
    void startLine(Ps time);
    /// The next words of the line. What does not fit the picture is dropped.
    void add(std::span<const Word> words);

    /// Places the collected lines in the picture. Call it once, before any of the next three.
    void locate(Anchor anchor);
    [[nodiscard]] bool anyWrong();
    /// Compares the collected lines, shows them, and starts afresh. `frame` names them in messages.
    void compare(std::int64_t frame, bool whole, Scoreboard& scoreboard);
    /// Starts afresh without a verdict.
    void discard() { filling_.lines.clear(); }
    /// The link has restarted, and so has its count of frames.
    void restart() { number_.reset(); }

    /// The last whole frame, or what there was of one.
    [[nodiscard]] Image shown() const;
    /// Draws the collected lines over the top of `image`.
    void drawLinesSoFar(Image& image) const { draw(filling_, 0, image); }
    /// Fills in the pictures and all that concerns pixels.
    void report(Result& result);

private:
    struct Line {
        Ps time = 0;
        int pixels = 0;
    };
    struct Frame {
        Image image;
        std::vector<Line> lines;
        int top = 0;     ///< The picture's line that lies in the image's first row.
        int number = 0;  ///< Which of the picture's frames it is.
        std::shared_ptr<const Picture> expected = {};  ///< What it was compared with, if anything.
    };

    void draw(const Frame& frame, int top, Image& image) const;
    [[nodiscard]] std::int64_t wrongBitsAt(int top, int number, std::int64_t enough);
    [[nodiscard]] std::span<const Rgb> expectedLine(const Picture& picture, int y, int number, int pixels);
    [[nodiscard]] bool isWrong(int row);
    void countWrong(std::int64_t frame, int row, Scoreboard& scoreboard);
    [[nodiscard]] std::string wordText(const Rgb* pixels) const;

    const Context* context_;
    Geometry geometry_;
    std::shared_ptr<const Picture> picture_, lastCompared_;
    Rgb shown_;

    Frame filling_, showing_;
    bool dropping_ = true, showingWhole_ = false, anchored_ = false, lost_ = false;
    std::optional<int> number_;
    std::vector<Rgb> expected_;
    std::vector<bool> comparedLines_;
    std::int64_t compared_ = 0, wrong_ = 0, framesNotCompared_ = 0;
    std::array<std::int64_t, 64> wrongBits_{};
    std::vector<WrongWord> wrongWords_;
};

}  // namespace paneldrive
