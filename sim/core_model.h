#pragma once

// The one interface between the bench and a Verilated pd_sim_core, linked in or loaded at run time.
// It is compiled on the user's machine for --source, so it needs only the standard library.

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>

namespace paneldrive {

class CoreModel {
public:
    /// The value of each of pd_core's settings ports, and of i_pattern, by name. Making a model throws
    /// std::logic_error if one is missing.
    using Settings = std::map<std::string, std::uint32_t>;

    struct Status {
        bool linkEnabled = false, linkReset = true;
        unsigned power = 0;  ///< The power pins as a PinSample has them, from the supply in bit 0.

        bool operator==(const Status&) const = default;
    };
    /// Beside each word: the two clock lanes' words, and above them this bit.
    static constexpr std::uint16_t inReset = 1 << 14;

    virtual ~CoreModel() = default;
    /// What a model with a pixel port shows. It must outlive the model.
    virtual void show(const std::uint32_t* pixels, unsigned width, unsigned height) = 0;
    /// What a user's picture has as i_frame.
    [[nodiscard]] virtual std::uint8_t frame() const = 0;
    /// Its keys for the next frame; or in reset, for the first.
    virtual void press(std::uint8_t keys) = 0;
    /// One cycle of the reference clock, out of reset.
    virtual Status tickReference(bool powerOn, bool linkReady) = 0;
    /// `count` cycles of the link clock. A parallel RGB word has DE, HS and VS from bit 50.
    virtual void runLink(bool parallel, std::size_t count, std::uint64_t* words, std::uint16_t* beside) = 0;
};

}  // namespace paneldrive
