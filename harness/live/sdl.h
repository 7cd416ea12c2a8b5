#pragma once

// The part of SDL2's binary interface that the window uses. The library is loaded as the window opens, so
// that neither the build nor any other command needs it.

#include <array>
#include <cstdint>

namespace paneldrive::sdl {

inline constexpr std::uint32_t initVideo = 0x20, windowResizable = 0x20, formatXrgb = 0x16161804;
inline constexpr int anywhere = 0x1FFF0000;

enum class EventType : std::uint32_t {
    Quit = 0x100,
    Window = 0x200,
    KeyDown = 0x300,
    KeyUp = 0x301,
    MouseMotion = 0x400,
    MouseWheel = 0x403
};
inline constexpr std::uint8_t pointerLeft = 11;
inline constexpr std::uint32_t leftButton = 1;

/// The keys that are no character. Any other key's code is its character.
namespace key {
inline constexpr int right = 0x4000004F, left = 0x40000050, down = 0x40000051, up = 0x40000052;
inline constexpr int keypadMinus = 0x40000056, keypadPlus = 0x40000057, keypadZero = 0x40000062, escape = 27;
}  // namespace key

struct Event {
    EventType type;
    std::uint32_t time, windowId;
    union {
        std::uint8_t windowChange;
        struct {
            std::uint8_t state, repeat;
            std::int32_t scanCode, code;
        } key;
        struct {
            std::uint32_t mouse, buttons;
            std::int32_t x, y, dx, dy;
        } motion;
        struct {
            std::int32_t mouse, x, y;
        } wheel;
        std::array<char, 44> room;
    };
};
static_assert(sizeof(Event) == 56);

struct Rect {
    int x, y, width, height;
};

struct Surface {
    std::uint32_t flags;
    const std::uint32_t* format;  ///< A structure that starts with the format's number.
    int width, height, pitch;
    void* pixels;
};

struct Window;

/// Each is the function of the same name, with SDL_ before it.
struct Library {
    int (*Init)(std::uint32_t);
    void (*Quit)();
    const char* (*GetError)();
    int (*SetHint)(const char*, const char*);
    const char* (*GetCurrentVideoDriver)();
    int (*GetDisplayUsableBounds)(int, Rect*);
    void (*StopTextInput)();
    Window* (*CreateWindow)(const char*, int, int, int, int, std::uint32_t);
    void (*DestroyWindow)(Window*);
    void (*SetWindowTitle)(Window*, const char*);
    Surface* (*GetWindowSurface)(Window*);
    int (*UpdateWindowSurface)(Window*);
    int (*ConvertPixels)(int, int, std::uint32_t, const void*, int, std::uint32_t, void*, int);
    int (*PollEvent)(Event*);
};

/// Throws an Error that says what to install if SDL2 is missing.
[[nodiscard]] Library load();

}  // namespace paneldrive::sdl
