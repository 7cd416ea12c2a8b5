// Uses every name of paneldrive_c.h, as it was first released. Never edit this file.
#include <paneldrive/paneldrive_c.h>
#include <stdio.h>

static void count(void* user, int64_t frame, const uint8_t* rgb) { *(int64_t*)user = frame + rgb[0]; }

int main(void) {
    const uint64_t pins[] = {PANELDRIVE_DATA,         PANELDRIVE_DATA_N,
                             PANELDRIVE_CLK_N,        PANELDRIVE_CLK,
                             PANELDRIVE_DE,           PANELDRIVE_HS,
                             PANELDRIVE_VS,           PANELDRIVE_VCC_EN,
                             PANELDRIVE_BACKLIGHT_EN, PANELDRIVE_BACKLIGHT_PWM,
                             PANELDRIVE_DDC_SCL,      PANELDRIVE_DDC_SDA,
                             PANELDRIVE_ENABLE};
    for (size_t n = 0; n < sizeof pins / sizeof *pins; ++n) printf("%d ", __builtin_ctzll(pins[n]));
    const paneldrive_format formats[] = {PANELDRIVE_TEXT, PANELDRIVE_JSON, PANELDRIVE_JUNIT, PANELDRIVE_HTML};
    printf("; %d %d %d %d %d\n", formats[0], formats[1], formats[2], formats[3], PANELDRIVE_EVERY_FRAME);

    paneldrive_close(paneldrive_open("n150x6-l03"));
    paneldrive_panel* panel = paneldrive_open_modeline("20 48 52 58 64 8 9 10 12", "rgb666", 1);
    static uint8_t black[48 * 8 * 3];
    int64_t last = -1;
    const paneldrive_frame_callback callback = count;
    bool fine = paneldrive_connect(panel, PANELDRIVE_DDC_SCL | PANELDRIVE_DDC_SDA) &&
                paneldrive_allow_partial(panel) && paneldrive_set_resolution(panel, 1000) &&
                paneldrive_expect_pattern(panel, "black", PANELDRIVE_EVERY_FRAME) &&
                paneldrive_expect_pixels(panel, black, sizeof black, 1) &&
                paneldrive_on_frame(panel, callback, &last);
    for (int half = 2 * 64 * 8; half < 2 * 64 * 40; ++half) {
        const int x = half / 2 % 64, y = half / 128 % 12;
        const paneldrive_sample sample = {
            .time_ps = half * 25000,
            .high = (half % 2 == 0) * PANELDRIVE_CLK | (x < 48 && y < 8) * PANELDRIVE_DE |
                    (x < 52 || x >= 58) * PANELDRIVE_HS | (y != 9) * PANELDRIVE_VS,
            .unknown = 0};
        fine = fine && paneldrive_feed(panel, &sample, 1);
    }
    fine = fine && paneldrive_frame(panel, black, sizeof black) && paneldrive_save_png(panel, "black.png") &&
           paneldrive_expect_png(panel, "black.png", 2) && paneldrive_passed(panel);
    printf("%dx%d, %d frames, to %d%s\n", paneldrive_width(panel), paneldrive_height(panel),
           (int)paneldrive_whole_frames(panel), (int)last, paneldrive_error());
    puts(paneldrive_report(panel, PANELDRIVE_JSON));
    paneldrive_close(panel);
    return fine ? 0 : 1;
}
