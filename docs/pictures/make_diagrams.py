"""Draws the diagrams in this folder and the cable, and takes the screenshot. Usage: make_diagrams.py PROGRAM"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import wavedrom
from PIL import ImageGrab

HERE = Path(__file__).resolve().parent
SCREEN = "1600x900x24"  # larger than the window that the save file asks for
TITLE_BAR = 52  # pixels; cut off, because it shows a temporary path


def draw_graph(source: Path) -> None:
    subprocess.run(["neato", "-n2", "-Tsvg", "-o", source.with_suffix(".svg"), source], check=True)


def draw_waves(source: Path) -> None:
    drawing = wavedrom.render(source.read_text())
    # WaveDrom leaves the background clear, which hides its black lines on a dark page.
    drawing.elements.insert(0, drawing.rect(size=("100%", "100%"), fill="white"))
    drawing.add(drawing.style('text[style*="font-size"] { font-size: 13px !important }'))  # the arrows' tiny labels
    drawing.saveas(source.with_suffix(".svg"))


def draw_cable(program: str) -> None:
    """What WireViz makes of the file from a real build."""
    with tempfile.TemporaryDirectory() as folder:
        build = [program, "build", "lp156wh4-tln1", "--connector", "laptop-40", "--board", "tangnano9k", "-o", folder]
        subprocess.run(build, stdout=subprocess.DEVNULL, check=True)
        wireviz = Path(sys.executable).with_name("wireviz")
        subprocess.run([wireviz, "-f", "s", "-o", HERE, "-O", "cable", *Path(folder).glob("*.yml")], check=True)


@contextmanager
def running(command: list[str], env: dict[str, str] | None = None) -> Iterator[subprocess.Popen[str]]:
    with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()


def photograph_gtkwave(program: str) -> None:
    """Runs the commands of `make wave` on a screen of their own, and saves it once the traces are drawn."""
    with tempfile.TemporaryDirectory() as folder, running(["Xvfb", "-displayfd", "1", "-screen", "0", SCREEN]) as xvfb:
        simulate = [program, "sim", "n150x6-l03", "--frames", "1", "--wave", f"{folder}/link.fst"]
        subprocess.run(simulate, capture_output=True, check=True)
        assert xvfb.stdout
        display = ":" + xvfb.stdout.readline().strip()
        # A home of its own keeps the user's theme and .gtkwaverc out of the picture.
        env = {"PATH": os.environ["PATH"], "HOME": folder, "DISPLAY": display, "NO_AT_BRIDGE": "1"}
        with running(["gtkwave", f"{folder}/link.gtkw"], env):
            last = None
            for _ in range(30):
                time.sleep(2)
                shot = ImageGrab.grab(xdisplay=display)
                if shot == last and (window := shot.getbbox()):
                    left, top, right, bottom = window
                    shot.crop((left, top + TITLE_BAR, right, bottom)).save(HERE / "make-wave.png", optimize=True)
                    return
                last = shot
    sys.exit("GTKWave showed no steady window within a minute")


def main() -> None:
    for source in HERE.glob("*.dot"):
        draw_graph(source)
    for source in HERE.glob("*.json"):
        draw_waves(source)
    draw_cable(sys.argv[1])
    photograph_gtkwave(sys.argv[1])


if __name__ == "__main__":
    main()
