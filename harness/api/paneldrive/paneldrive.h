#pragma once

// The virtual panel, for your own bench. docs/verifier/library.md describes it.

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "paneldrive/paneldrive_c.h"

namespace paneldrive {

/// Watches a link's pins, and checks them against a panel's datasheet. Times are in picoseconds, and
/// never go back. Bad input throws std::runtime_error.
class [[gnu::visibility("default")]] SimulatedPanel {
public:
    /// Rows of red, green and blue bytes, with no padding.
    using Pixels = std::vector<std::uint8_t>;

    /// Takes a built-in panel's name, a part number, or a panel file's path.
    explicit SimulatedPanel(const std::string& panel);
    SimulatedPanel(const std::string& modeline, const std::string& mapping, int channels);
    ~SimulatedPanel();

    [[nodiscard]] int width() const;
    [[nodiscard]] int height() const;

    // Call these, if at all, before the first pins.
    /// Checks what there is, without asking for a whole frame.
    void allowPartial();
    /// The step that times are rounded to.
    void setResolution(std::int64_t ps);
    /// The N wires, power pins and DDC pins that feed() will give.
    void connect(std::uint64_t pins);

    // Without a picture, pixels are not checked. One with no frame's number is for every frame that is not
    // yet whole, and has no picture of its own. Frames count from 0.
    void expectPattern(const std::string& name);
    void expectPattern(const std::string& name, std::int64_t frame);
    void expectPng(const std::string& path);
    void expectPng(const std::string& path, std::int64_t frame);
    void expectPixels(const Pixels& rgb, std::int64_t frame = PANELDRIVE_EVERY_FRAME);

    // Call these whenever a pin may have changed. Buses are laid out as `lvds_data` and `ttl_data` are.
    void lvds(std::int64_t timePs, unsigned clocks, unsigned data);
    void ttl(std::int64_t timePs, bool clock, bool de, bool hs, bool vs, std::uint64_t data);
    /// To have the power rules checked, call this before the link's first pins.
    void power(std::int64_t timePs, bool supply, bool backlight);
    /// The same of the DISP or reset pin, for a panel that has one.
    void enable(std::int64_t timePs, bool high);
    /// Gives every pin at once, with X and Z.
    void feed(const paneldrive_sample* samples, std::size_t count);

    /// It lags the pins by up to a line.
    [[nodiscard]] std::int64_t wholeFrames() const;
    /// The callback may use the panel, but not give it pins or end the capture.
    void onFrame(std::function<void(std::int64_t frame, const Pixels& rgb)> callback);
    /// The last whole one.
    [[nodiscard]] Pixels frame();

    // What the capture would come to if it ended now. It goes on.
    [[nodiscard]] bool passedSoFar();
    [[nodiscard]] std::string reportSoFar(paneldrive_format format = PANELDRIVE_TEXT);

    // The first call of any of these ends the capture.
    [[nodiscard]] bool passed();
    [[nodiscard]] std::string report();  ///< As `paneldrive check` prints it.
    [[nodiscard]] std::string json();    ///< As `paneldrive check --json` does.
    void savePng(const std::string& path);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace paneldrive
