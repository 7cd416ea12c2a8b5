// Plays stimulus.txt, from captures.py, through the C interface, and prints the JSON. Usage: replay lvds|ttl
#include <inttypes.h>
#include <paneldrive/paneldrive_c.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    int width;
    uint64_t onLvds, onTtl;
} Column;

static const Column columns[] = {{2, PANELDRIVE_CLK, 0},
                                 {6, PANELDRIVE_DATA, 0},
                                 {2, PANELDRIVE_CLK_N, 0},
                                 {6, PANELDRIVE_DATA_N, 0},
                                 {1, 0, PANELDRIVE_CLK},
                                 {1, 0, PANELDRIVE_DE},
                                 {1, 0, PANELDRIVE_HS},
                                 {1, 0, PANELDRIVE_VS},
                                 {18, 0, PANELDRIVE_DATA},
                                 {1, PANELDRIVE_VCC_EN, PANELDRIVE_VCC_EN},
                                 {1, PANELDRIVE_BACKLIGHT_EN, PANELDRIVE_BACKLIGHT_EN},
                                 {1, PANELDRIVE_BACKLIGHT_PWM, PANELDRIVE_BACKLIGHT_PWM},
                                 {1, PANELDRIVE_DDC_SCL, PANELDRIVE_DDC_SCL},
                                 {1, PANELDRIVE_DDC_SDA, PANELDRIVE_DDC_SDA}};
enum { COLUMNS = sizeof columns / sizeof *columns };

int main(int argc, char** argv) {
    const bool lvds = argc > 1 && strcmp(argv[1], "lvds") == 0;
    paneldrive_panel* panel = paneldrive_open(lvds ? "lvds.toml" : "ttl.toml");
    paneldrive_expect_png(panel, "want.png", PANELDRIVE_EVERY_FRAME);
    uint64_t all = 0;
    for (int n = 0; n < COLUMNS; ++n) all |= lvds ? columns[n].onLvds : columns[n].onTtl;
    paneldrive_connect(panel, all);

    FILE* stimulus = fopen("stimulus.txt", "r");
    char pins[64];
    for (int64_t ps = 0, delay = 0; fscanf(stimulus, "%" SCNd64 " %63s", &delay, pins) == 2;) {
        paneldrive_sample sample = {ps += delay, 0, 0};
        const char* letter = pins;
        for (int n = 0; n < COLUMNS; ++n) {
            for (int bit = columns[n].width - 1; bit >= 0; --bit, ++letter) {
                const uint64_t pin = (lvds ? columns[n].onLvds : columns[n].onTtl) << bit;
                sample.high |= *letter == '1' ? pin : 0;
                sample.unknown |= *letter == 'x' ? pin : 0;
            }
        }
        paneldrive_feed(panel, &sample, 1);
    }
    fclose(stimulus);

    const bool passed = paneldrive_passed(panel);
    fputs(*paneldrive_error() ? paneldrive_error() : paneldrive_report(panel, PANELDRIVE_JSON), stdout);
    paneldrive_close(panel);
    return passed ? 0 : 1;
}
