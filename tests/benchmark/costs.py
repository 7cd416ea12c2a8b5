"""Times whole commands."""

import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

RUNS = 5
PANEL = "n150x6-l03"

Command = Sequence[str | Path]


@dataclass
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float


def cost_of(command: Command) -> Cost:
    """GNU time counts the memory, since a child's own count would start at the size of this process."""
    start = time.perf_counter()
    timed: Command = ["time", "-f", "%U %S %M", *command]
    done = subprocess.run(timed, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=False)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        sys.exit(f"{done.stderr}failed: {command}")
    user, system, kilobytes = map(float, done.stderr.split()[-3:])
    return Cost(seconds, user + system, kilobytes / 1024)


def medians(*commands: Command) -> list[Cost]:
    """The commands take turns, so that a busy machine slows them alike."""
    rounds = [[cost_of(command) for command in commands] for _ in range(RUNS)]
    return [
        Cost(
            statistics.median(cost.seconds for cost in costs),
            statistics.median(cost.cpu_seconds for cost in costs),
            statistics.median(cost.megabytes for cost in costs),
        )
        for costs in zip(*rounds, strict=True)
    ]


def sim(program: str, level: str, frames: int, *more: str | Path) -> Command:
    return [program, "sim", PANEL, "--level", level, "--frames", str(frames), *more]
