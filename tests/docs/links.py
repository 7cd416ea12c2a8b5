#!/usr/bin/env python3
"""Checks that every relative link, anchor and picture in README.md and docs/ leads somewhere."""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote, urlsplit

from pages import ROOT, place, prose

CODE = re.compile(r"(`+).+?\1")
TARGET = re.compile(r'(?:\]\(|\b(?:src|href)="|^\[[^]\n]+\]: +)([^\s)"]+)', re.M)


def anchors(page: Path) -> set[str]:
    """Names each heading as GitHub does, which numbers any repeats."""
    headings = re.findall(r"^#+ +(.+?) *$", prose(page), re.M)
    names = Counter(re.sub(r"\]\(.*?\)|[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in headings)
    return {f"{name}-{repeat}" if repeat else name for name, count in names.items() for repeat in range(count)}


def broken_links(page: Path) -> Iterator[str]:
    text = CODE.sub("", prose(page))
    for match in TARGET.finditer(text):
        link = urlsplit(match[1])
        if link.scheme:
            continue
        target = page.parent / unquote(link.path) if link.path else page
        if link.path.startswith("/") or not target.exists():
            yield f"{place(page, text, match.start())}: no such file: {match[1]}"
        elif link.fragment and (target.suffix != ".md" or link.fragment not in anchors(target)):
            yield f"{place(page, text, match.start())}: no such heading: {match[1]}"


if __name__ == "__main__":
    manual = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
    sys.exit("\n".join(problem for page in manual for problem in broken_links(page)) or None)
