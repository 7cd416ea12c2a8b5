"""Checks a model of an LVDS transmitter, written in NumPy, against an XGA panel. Any argument swaps two lanes."""

import sys

import numpy as np

import paneldrive

panel = paneldrive.SimulatedPanel("n150x6-l03")
picture = np.random.default_rng(1).integers(256, size=(panel.height, panel.width, 3), dtype=np.uint8)
panel.expect_pixels(picture)

slot = np.tile(np.arange(7), 1344)
for count, y in enumerate([804, 805, *range(806), 0]):
    pixels = np.zeros(1344, int)  # DE, VS, HS, and six bits each of blue, green and red
    if y < 768:
        red, green, blue = (picture[y].astype(int) >> 2).T
        pixels[:1024] = 1 << 20 | blue << 12 | green << 6 | red
    lanes = [pixels.repeat(7) >> (7 * lane + 6 - slot) & 1 for lane in ([1, 0, 2] if sys.argv[1:] else [0, 1, 2])]
    ps = 2198 * (count * slot.size + np.arange(slot.size))
    panel.lvds(ps, 0b1100011 >> (6 - slot) & 1, lanes[0] | lanes[1] << 1 | lanes[2] << 2)

print(panel.report())
print("The panel shows", panel.frame()[0, 0], "at its top left.")
sys.exit(0 if panel.result()["pass"] else 1)
