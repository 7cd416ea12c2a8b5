"""Reads as much of Markdown as the manual uses."""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FENCED = re.compile(r"^(?:<!-- (?P<note>[^\n]*) -->\n)?```(?P<language>\w*)\n(?P<body>.*?)^```$", re.M | re.S)


@dataclass(frozen=True)
class Block:
    place: str  # file:line
    note: str  # the comment just above it, if there is one
    language: str
    body: str


def blocks(page: Path) -> list[Block]:
    text = page.read_text()
    return [
        Block(place(page, text, match.start("body")), match["note"] or "", match["language"], match["body"])
        for match in FENCED.finditer(text)
    ]


def prose(page: Path) -> str:
    """The page without its fenced blocks. Every other line keeps its number."""
    return FENCED.sub(lambda match: "\n" * match[0].count("\n"), page.read_text())


def place(page: Path, text: str, offset: int) -> str:
    line = text.count("\n", 0, offset) + 1
    return f"{page}:{line}"
