"""Remakes the pictures in this folder from what the virtual panel sees. Usage: make_pictures.py PROGRAM"""

import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageDraw

HERE = Path(__file__).resolve().parent
WIDTH, HEIGHT = 320, 240
MODELINE = f'Modeline "card" 6.3 {WIDTH} 336 368 400 {HEIGHT} 244 248 262 -hsync -vsync'
PATTERNS = ["noise", "border", "bars", "ramps", "stripes", "checker", "two-dot", "crosstalk"]
# The link that each fault needs, where the usual one cannot have it.
LINKS = {"channels_swapped": ("jeida-18", "2"), "only_18_bits": ("vesa-24", "1")}


def test_card() -> Image.Image:
    """Flat colours, smooth ramps and fine text: each shows faults that the others hide."""
    card = Image.new("RGB", (WIDTH, HEIGHT), (32, 32, 32))
    draw = ImageDraw.Draw(card)
    for n, colour in enumerate(["white", "yellow", "cyan", "lime", "magenta", "red", "blue", "black"]):
        draw.rectangle((n * 40, 0, n * 40 + 39, 59), fill=colour)
    for n, (red, green, blue) in enumerate([(1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 1)]):
        for x in range(WIDTH):
            level = x * 256 // WIDTH
            draw.line((x, 60 + n * 30, x, 89 + n * 30), fill=(red * level, green * level, blue * level))
    draw.text((12, 188), "Fine text shows swapped pixels: 0123456789", fill="white")
    for n, (name, colour) in enumerate([("RED", "red"), ("GREEN", "lime"), ("BLUE", "#4060ff")]):
        draw.text((12 + 60 * n, 212), name, fill=colour)
    draw.rectangle((0, 0, WIDTH - 1, HEIGHT - 1), outline="white")
    return card


def main() -> None:
    program = sys.argv[1]
    listing = subprocess.run([program, "list"], capture_output=True, text=True, check=True).stdout
    faults = [line.split()[0] for line in listing.split("Faults\n")[1].splitlines()]
    with tempfile.TemporaryDirectory() as name:
        panel, card, seen = (str(Path(name) / file) for file in ("panel.toml", "card.png", "seen.png"))
        test_card().save(card)

        def look(link: tuple[str, str], *options: str) -> Image.Image:
            describe = [program, "import", "-", "-o", panel, "--force", "--mapping", link[0], "--channels", link[1]]
            subprocess.run(describe, input=MODELINE, text=True, capture_output=True, check=True)
            done = subprocess.run([program, "sim", panel, "--png", seen, *options], capture_output=True, check=False)
            if done.returncode != ("--fault" in options):
                sys.exit(f"{options}: exit status {done.returncode}")
            return Image.open(seen).copy()

        usual = ("jeida-18", "1")
        look(usual, "--image", card).save(HERE / "good.png", optimize=True)
        for fault in faults:
            look(LINKS.get(fault, usual), "--image", card, "--fault", fault).save(HERE / f"{fault}.png", optimize=True)
        sheet = Image.new("RGB", (4 * (WIDTH + 8) - 8, 2 * HEIGHT + 8), "grey")
        for n, pattern in enumerate(PATTERNS):
            sheet.paste(look(usual, "--pattern", pattern), (n % 4 * (WIDTH + 8), n // 4 * (HEIGHT + 8)))
        sheet.save(HERE / "patterns.png", optimize=True)
    ramps = [program, "sim", "n150x6-l03", "--pattern", "ramps", "--png", str(HERE / "ramps.png")]
    subprocess.run(ramps, capture_output=True, check=True)
    game = [program, "sim", "sipeed-4.3", "--source", str(HERE.parents[1] / "examples/bricks/bricks.v")]
    game += ["--keys", "55:right,81:none,125:left,177:none,260:right,284:none", "--frames", "330"]
    subprocess.run([*game, "--record", str(HERE / "bricks.gif")], capture_output=True, check=True)


if __name__ == "__main__":
    main()
