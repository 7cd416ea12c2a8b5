#include "api/c_panel.h"

#include <algorithm>

#include "api/public_pins.h"

#include "base/error.h"

namespace paneldrive {
namespace {

thread_local std::string lastError;

std::string textOf(const char* text, const char* what) {
    if (text == nullptr) throw Error("the {} is NULL", what);
    return text;
}

/// A failed call may have left a picture or some pins out, and the result would then be too kind.
const Result& soundResult(paneldrive_panel& panel) {
    const Result& result = panel.capture.result();
    if (!panel.firstError.empty()) throw Error("{}", panel.firstError);
    return result;
}

template <typename Make>
paneldrive_panel* opened(const Make& make) noexcept try {
    return new paneldrive_panel{make()};
} catch (...) {
    keepError(nullptr);
    return nullptr;
}

}  // namespace

void keepError(paneldrive_panel* panel) noexcept {
    try {
        throw;
    } catch (const std::exception& error) {
        lastError = error.what();
    } catch (...) {
        lastError = "the frame callback threw an exception";
    }
    if (panel != nullptr && panel->firstError.empty()) panel->firstError = lastError;
}

}  // namespace paneldrive

using paneldrive::Capture;
using paneldrive::guarded;
using paneldrive::textOf;

paneldrive_panel* paneldrive_open(const char* panel) {
    return paneldrive::opened([&] { return Capture(textOf(panel, "panel's name")); });
}

paneldrive_panel* paneldrive_open_modeline(const char* modeline, const char* mapping, int channels) {
    return paneldrive::opened(
        [&] { return Capture(textOf(modeline, "modeline"), textOf(mapping, "mapping"), channels); });
}

void paneldrive_close(paneldrive_panel* panel) { delete panel; }

const char* paneldrive_error() { return paneldrive::lastError.c_str(); }

int paneldrive_width(const paneldrive_panel* panel) {
    return panel ? panel->capture.panel().mode.hactive : 0;
}

int paneldrive_height(const paneldrive_panel* panel) {
    return panel ? panel->capture.panel().mode.vactive : 0;
}

bool paneldrive_connect(paneldrive_panel* panel, uint64_t pins) {
    return guarded(panel, [&](Capture& capture) { connectPublicPins(capture, pins); });
}

bool paneldrive_allow_partial(paneldrive_panel* panel) {
    return guarded(panel, [](Capture& capture) { capture.allowPartial(); });
}

bool paneldrive_set_resolution(paneldrive_panel* panel, int64_t ps) {
    return guarded(panel, [&](Capture& capture) { capture.setResolution(ps); });
}

bool paneldrive_expect_pattern(paneldrive_panel* panel, const char* name, int64_t frame) {
    return guarded(panel, [&](Capture& capture) { capture.expectPattern(textOf(name, "pattern"), frame); });
}

bool paneldrive_expect_png(paneldrive_panel* panel, const char* path, int64_t frame) {
    return guarded(panel, [&](Capture& capture) { capture.expectPng(textOf(path, "path"), frame); });
}

bool paneldrive_expect_pixels(paneldrive_panel* panel, const uint8_t* rgb, size_t bytes, int64_t frame) {
    return guarded(panel, [&](Capture& capture) { capture.expectPixels({rgb, rgb ? bytes : 0}, frame); });
}

bool paneldrive_on_frame(paneldrive_panel* panel, paneldrive_frame_callback callback, void* user) {
    return guarded(panel, [&](Capture& capture) {
        if (callback == nullptr) return capture.onFrame(nullptr);
        capture.onFrame(
            [=](int64_t frame, const Capture::Pixels& rgb) { callback(user, frame, rgb.data()); });
    });
}

bool paneldrive_feed(paneldrive_panel* panel, const paneldrive_sample* samples, size_t count) {
    return guarded(panel, [&](Capture& capture) { feedPublicSamples(capture, samples, count); });
}

int64_t paneldrive_whole_frames(const paneldrive_panel* panel) {
    return panel ? panel->capture.wholeFrames() : 0;
}

bool paneldrive_frame(paneldrive_panel* panel, uint8_t* rgb, size_t bytes) {
    return guarded(panel, [&](Capture& capture) {
        const Capture::Pixels frame = capture.frame();
        if (rgb == nullptr || bytes < frame.size())
            throw paneldrive::Error("there is room for {} bytes, but a frame has {}", rgb ? bytes : 0,
                                    frame.size());
        std::ranges::copy(frame, rgb);
    });
}

bool paneldrive_passed(paneldrive_panel* panel) {
    bool passed = false;
    guarded(panel, [&](Capture&) { passed = paneldrive::soundResult(*panel).passed(); });
    return passed;
}

const char* paneldrive_report(paneldrive_panel* panel, paneldrive_format format) {
    const auto write = [&](Capture&) { panel->report = reportOf(paneldrive::soundResult(*panel), format); };
    return guarded(panel, write) ? panel->report.c_str() : nullptr;
}

bool paneldrive_save_png(paneldrive_panel* panel, const char* path) {
    return guarded(panel, [&](Capture& capture) { capture.savePng(textOf(path, "path")); });
}
