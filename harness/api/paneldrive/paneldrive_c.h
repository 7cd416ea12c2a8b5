#ifndef PANELDRIVE_C_H
#define PANELDRIVE_C_H

/* The virtual panel, for a bench in C99. docs/verifier/library.md describes it.
 *
 * A call that fails returns false or NULL, and paneldrive_error() says why. Any call takes a NULL panel,
 * and then fails. Each panel is for one thread at a time, and shares nothing with the others. */

/* NOLINTBEGIN(modernize-*, readability-identifier-naming) */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The lowest bit of each pin or bus in a sample. Multiply it by the bus's value. */
#define PANELDRIVE_DATA (UINT64_C(1) << 0)   /* lvds_data or ttl_data */
#define PANELDRIVE_DATA_N (UINT64_C(1) << 8) /* the N wires of lvds_data */
#define PANELDRIVE_CLK_N (UINT64_C(1) << 16) /* the N wires of lvds_clk */
#define PANELDRIVE_CLK (UINT64_C(1) << 48)   /* lvds_clk or ttl_clk */
#define PANELDRIVE_DE (UINT64_C(1) << 50)
#define PANELDRIVE_HS (UINT64_C(1) << 51)
#define PANELDRIVE_VS (UINT64_C(1) << 52)
#define PANELDRIVE_VCC_EN (UINT64_C(1) << 53)
#define PANELDRIVE_BACKLIGHT_EN (UINT64_C(1) << 54)
#define PANELDRIVE_BACKLIGHT_PWM (UINT64_C(1) << 55)
#define PANELDRIVE_DDC_SCL (UINT64_C(1) << 56)
#define PANELDRIVE_DDC_SDA (UINT64_C(1) << 57)
#define PANELDRIVE_ENABLE (UINT64_C(1) << 58) /* the panel's DISP or reset pin */

/* In place of a frame's number: each frame that is not yet whole, and has no picture of its own. */
#define PANELDRIVE_EVERY_FRAME (-1)

typedef struct paneldrive_panel paneldrive_panel;

/* Every pin, from a time until the next sample's. Of samples with the same time, the last stands. */
typedef struct {
    int64_t time_ps;
    uint64_t high;
    uint64_t unknown; /* X or Z, whatever `high` says */
} paneldrive_sample;

typedef enum { PANELDRIVE_TEXT, PANELDRIVE_JSON, PANELDRIVE_JUNIT, PANELDRIVE_HTML } paneldrive_format;

/* A picture is rows of red, green and blue bytes, with no padding. This one lasts until the call returns. */
typedef void (*paneldrive_frame_callback)(void* user, int64_t frame, const uint8_t* rgb);

#pragma GCC visibility push(default)

/* Takes a built-in panel's name, a part number, or a panel file's path. */
paneldrive_panel* paneldrive_open(const char* panel);
paneldrive_panel* paneldrive_open_modeline(const char* modeline, const char* mapping, int channels);
void paneldrive_close(paneldrive_panel* panel);
/* Why this thread's last failed call did so. */
const char* paneldrive_error(void);

int paneldrive_width(const paneldrive_panel* panel);
int paneldrive_height(const paneldrive_panel* panel);

/* Call these, if at all, before the first sample. */
bool paneldrive_connect(paneldrive_panel* panel, uint64_t pins); /* all of the optional ones, in one call */
bool paneldrive_allow_partial(paneldrive_panel* panel);
bool paneldrive_set_resolution(paneldrive_panel* panel, int64_t ps); /* the step that times are rounded to */

/* Call these at any time before the frame is whole. Frames count from 0. */
bool paneldrive_expect_pattern(paneldrive_panel* panel, const char* name, int64_t frame);
bool paneldrive_expect_png(paneldrive_panel* panel, const char* path, int64_t frame);
bool paneldrive_expect_pixels(paneldrive_panel* panel, const uint8_t* rgb, size_t bytes, int64_t frame);

/* The callback may call anything but paneldrive_feed and paneldrive_close. */
bool paneldrive_on_frame(paneldrive_panel* panel, paneldrive_frame_callback callback, void* user);
bool paneldrive_feed(paneldrive_panel* panel, const paneldrive_sample* samples, size_t count);

/* None of these ends the capture. */
int64_t paneldrive_whole_frames(const paneldrive_panel* panel);
bool paneldrive_frame(paneldrive_panel* panel, uint8_t* rgb, size_t bytes); /* the last whole one */
bool paneldrive_save_png(paneldrive_panel* panel, const char* path);
/* These two fail once any call on this panel has. A report lasts until the next one, or the close. */
bool paneldrive_passed(paneldrive_panel* panel);
const char* paneldrive_report(paneldrive_panel* panel, paneldrive_format format);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
