// Moves a square across a gradient. It draws in one page while the panel shows the other, and the
// interrupt exchanges the two.
#include <stdbool.h>

#include "lcd.h"

enum { scale = 4, width = LCD_WIDTH / scale, height = LCD_HEIGHT / scale, side = 16, step = 8 };

typedef uint16_t Page[height][width];  // r5g6b5

static struct lcd_registers* const lcd = (struct lcd_registers*)0x10000000;
static Page* const pages = (Page*)0x8000;
static volatile int back;       // the page that is not being shown
static volatile bool flipping;  // it has been given to the display, which takes it at the next blanking

static uint16_t background(int x, int y) { return (uint16_t)(x / 4 << 11 | y / 2 << 5 | 12); }

static void fill(Page* page, int left, int top, int columns, int rows, bool white) {
    for (int y = top; y < top + rows; ++y) {
        for (int x = left; x < left + columns; ++x) (*page)[y][x] = white ? 0xFFFF : background(x, y);
    }
}

void onInterrupt(void) {
    lcd->status = LCD_STATUS_VBLANK;
    if (flipping && !(lcd->status & LCD_STATUS_PENDING)) {
        back = !back;
        flipping = false;
    }
}

int main(void) {
    int lefts[2] = {0, 0};  // of the square in each page
    for (int page = 0; page < 2; ++page) fill(&pages[page], 0, 0, width, height, false);
    lcd->scale = scale;
    lcd->stride = sizeof pages[0][0];
    lcd->irq_enable = LCD_IRQ_ENABLE_VBLANK;

    for (int left = 0;; left = left + step + side > width ? 0 : left + step) {
        Page* const page = &pages[back];
        fill(page, lefts[back], (height - side) / 2, side, side, false);
        fill(page, left, (height - side) / 2, side, side, true);
        lefts[back] = left;

        __asm__ volatile("" ::: "memory");  // the pixels must be stored first
        lcd->base = (uint32_t)page;
        flipping = true;
        lcd->power = LCD_POWER_ON;
        while (flipping) continue;
    }
}
