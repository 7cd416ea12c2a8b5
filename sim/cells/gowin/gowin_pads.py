"""Writes how a Gowin bitstream sets up each I/O cell and each bank, as JSON. gowin_unpack leaves both out."""

import json
import sys
from importlib import resources
from pathlib import Path
from typing import Any

from apycula import attrids, bslib, chipdb, gowin_unpack

VALUE_NAMES = {number: name for name, number in attrids.iob_attrvals.items()}


def read_site(database: Any, tile: Any, fuses: Any) -> dict[str, object]:
    found = gowin_unpack.parse_attrvals(tile, database.rev_logicinfo("IOB"), fuses, attrids.iob_attrids, "IOB")
    return {
        "output": "ODMUX" in found or "ODMUX_1" in found,
        "input": "PADDI" in found,
        "lvds": "LVDS_OUT" in found,
        "pull": VALUE_NAMES[found["PULLMODE"]] if "PULLMODE" in found else "UP",
    }


def read_bank(database: Any, tile: Any, fuses: Any, bank: int) -> list[float]:
    """The supplies that the bank's bits stand for. 2.5 and 3.3 V have the same bits, and so have 1.5 and 1.8 V."""
    meanings = database.rev_logicinfo("IOB")
    supplies = {}
    for (number, first, *others), bits in fuses.items():
        if number == bank and first > 0 and not any(others) and meanings[first][0] == attrids.iob_attrids["BANK_VCCIO"]:
            supplies[float(VALUE_NAMES[meanings[first][1]])] = set(bits)
    present = {(row, column) for bits in supplies.values() for row, column in bits if tile[row][column]}
    return sorted(volts for volts, bits in supplies.items() if bits == present)


def main(die: str, bitstream: str, output: str) -> None:
    database = chipdb.load_chipdb(resources.files("apycula") / f"{die}.msgpack.xz")
    tiles = chipdb.tile_bitmap(database, bslib.read_bitstream(bitstream)[0], empty=True)
    sites = {}
    for place, tile in tiles.items():
        tables = database.longval.get(database[place].ttyp, {})
        for half in "AB":
            if f"IOB{half}" in database[place].bels and f"IOB{half}" in tables:
                name = chipdb.loc2pin_name(database, *place).removeprefix("IO") + half
                sites[name] = read_site(database, tile, tables[f"IOB{half}"])
    banks = {
        bank: read_bank(database, tiles[place], database.longval[database[place].ttyp]["BANK"], bank)
        for bank, place in database.bank_tiles.items()
    }
    Path(output).write_text(json.dumps({"sites": sites, "banks": banks}))


if __name__ == "__main__":
    main(*sys.argv[1:])
