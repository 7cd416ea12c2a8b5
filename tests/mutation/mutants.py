"""Finds every small edit that can be made to the portable RTL."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

RTL = Path(__file__).resolve().parents[2] / "rtl"
BUTTONS = ("board/pd_board_controls.v", "board/pd_button.v", "board/pd_keys.v")
GENERIC_PHYS = ("phy/generic/pd_serialiser.v", "phy/generic/pd_ttl_clock.v")

SWAPS = {
    "&&": ["||"], "||": ["&&"], "==": ["!="], "!=": ["=="], "&": ["|"], "|": ["&"], "^": ["|"],
    "+": ["-"], "-": ["+"], "<": ["<=", ">="], ">": [">=", "<="], ">=": [">", "<"],
    "<<": [">>"], ">>": ["<<"], "!": [""], "~": [""], "posedge": ["negedge"], "negedge": ["posedge"],
}  # fmt: skip
TOKEN = re.compile(r"\d*'[bodh][0-9A-Fa-f_]+|[\w$]+|&&|\|\||[=!<>]=|<<|>>|[+-]:|\S")
RADIXES = {"b": 2, "o": 8, "d": 10, "h": 16}


@dataclass(frozen=True)
class Mutant:
    file: str  # under rtl/
    start: int
    end: int
    replacement: str

    def source(self) -> str:
        text = (RTL / self.file).read_text()
        return text[: self.start] + self.replacement + text[self.end :]

    def __str__(self) -> str:
        """The edited line. It has no number, so that it outlasts changes elsewhere in the file."""
        text = (RTL / self.file).read_text()
        before = text[: self.start].rsplit("\n", 1)[-1]
        after = text[self.end :].split("\n")[0].split("//")[0]
        edit = f"{before}«{text[self.start : self.end]}→{self.replacement}»{after}"
        return f"{self.file}: {' '.join(edit.split())}"


def portable_files() -> list[str]:
    whole = sorted(str(path.relative_to(RTL)) for path in [*RTL.glob("*.v"), *RTL.glob("bus/*.v")])
    return [*whole, *BUTTONS, *GENERIC_PHYS]


def logic_of(text: str) -> str:
    """The text with blanks for all that is not logic: comments, ports, widths and parameter checks."""
    for pattern in (
        r"//[^\n]*|/\*.*?\*/|\(\* .*? \*\)|`[^\n]*",
        r"\bmodule\b.*?\);",
        r"generate if[^\n]*gen_check.*?endgenerate",
        r"\b(?:wire|reg|input|function|localparam)\s*\[[^\]]*\]",
        r"\bwire\s+unused_[^;]*;|\n\s*unused_\w+\s*=[^;]*;",
    ):
        text = re.sub(pattern, lambda found: " " * len(found[0]), text, flags=re.DOTALL)
    return text


def other_numbers(token: str) -> list[str]:
    if token.isdigit():
        return [str(int(token) + 1)] + ([str(int(token) - 1)] if int(token) else [])
    sized = re.fullmatch(r"(\d+)'([bodh])(\w+)", token)
    if not sized:
        return []
    width, value = int(sized[1]), int(sized[3], RADIXES[sized[2]])
    return [f"{width}'d{value ^ 1 << bit}" for bit in sorted({0, width - 1})]


def edits_in(logic: str) -> Iterator[tuple[int, int, str]]:
    for token in TOKEN.finditer(logic):
        for other in SWAPS.get(token[0], []) + other_numbers(token[0]):
            yield token.start(), token.end(), other
    for condition in re.finditer(r"\bif \(((?:[^()]|\([^()]*\))*)\)", logic):
        for constant in ("1'b0", "1'b1"):
            yield condition.start(1), condition.end(1), constant
    for term in re.finditer(r" (?:&&|\|\|) !?\w+(?: [=!]= \w+)?(?=[;)]| &&| \|\|)", logic):
        yield term.start(), term.end(), ""
    for assignment in re.finditer(r"\b\w+ +<= [^;]*;", logic):
        yield assignment.start(), assignment.end(), ";"
    for connection in re.finditer(r"\.(?:i_\w+|rst)\((\w+)\)", logic):
        yield connection.start(1), connection.end(1), f"~{connection[1]}"


def all_mutants() -> list[Mutant]:
    return [Mutant(file, *edit) for file in portable_files() for edit in edits_in(logic_of((RTL / file).read_text()))]


def named(file: str, right: str, wrong: str) -> Mutant:
    start = (RTL / file).read_text().index(right)
    return Mutant(file, start, start + len(right), wrong)


def published_faults() -> dict[str, Mutant]:
    """Faults that published designs have shipped with."""
    return {
        "a total one too long": named("pd_scan.v", "sync_end + i_back", "sync_end + i_back + 1'b1"),
        "a sync one short": named("pd_scan.v", "o_count, sync_end", "o_count, sync_end - 1'b1"),
        "a front porch one short": named("pd_scan.v", "active_end + i_front", "active_end + i_front - 1'b1"),
        "the G0 slot carrying another bit": named("pd_lvds_pack.v", "b, g, r}", "b, g[5:1], g[1], r}"),
    }
