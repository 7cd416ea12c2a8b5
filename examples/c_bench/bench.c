// A bench in C. Its "design" shows red and then blue on a 480x272 panel. Any argument exchanges the two.
#include <paneldrive/paneldrive_c.h>
#include <stdio.h>

enum { LINE_CLOCKS = 531, FRAME_LINES = 292, HALF_CYCLE_PS = 55556 };

static void printFrame(void* user, int64_t frame, const uint8_t* rgb) {
    (void)user;
    printf("frame %d starts with #%02x%02x%02x\n", (int)frame, rgb[0], rgb[1], rgb[2]);
}

int main(int argc, char** argv) {
    (void)argv;
    paneldrive_panel* panel = paneldrive_open("sipeed-4.3");
    paneldrive_expect_pattern(panel, "red", 0);
    paneldrive_expect_pattern(panel, "blue", 1);
    paneldrive_on_frame(panel, printFrame, NULL);

    int64_t ps = 0;
    for (int line = FRAME_LINES - 2; line <= 3 * FRAME_LINES; ++line) {
        const int y = line % FRAME_LINES;
        const uint64_t colour = (line / FRAME_LINES == 1) == (argc == 1) ? 0xFF0000 : 0x0000FF;
        paneldrive_sample block[2 * LINE_CLOCKS];
        for (int half = 0; half < 2 * LINE_CLOCKS; ++half, ps += HALF_CYCLE_PS) {
            const int x = half / 2;
            const bool de = x < 480 && y < 272, hs = x < 488 || x >= 492, vs = y < 280 || y >= 284;
            block[half] = (paneldrive_sample){.time_ps = ps,
                                              .high = (half % 2 == 0) * PANELDRIVE_CLK | de * PANELDRIVE_DE |
                                                      hs * PANELDRIVE_HS | vs * PANELDRIVE_VS |
                                                      de * colour * PANELDRIVE_DATA};
        }
        paneldrive_feed(panel, block, 2 * LINE_CLOCKS);
    }

    // If any call above has failed, these fail too, so one test is enough.
    const bool passed = paneldrive_passed(panel);
    const char* report = paneldrive_report(panel, PANELDRIVE_TEXT);
    puts(report ? report : paneldrive_error());
    paneldrive_close(panel);
    return passed ? 0 : 1;
}
