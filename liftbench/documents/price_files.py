"""Reads the cells of a CSV or xlsx file, however a spreadsheet program or a person has saved it."""

from __future__ import annotations

import csv
import io
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from liftbench.design.archives import refuse_oversized
from liftbench.design.encodings import decoded
from liftbench.design.limits import LARGEST_PRICE_LIST, LARGEST_WORKBOOK, MOST_PRICE_ROWS
from liftbench.errors import DesignError

_MOST_COLUMNS = 100
_LAST_ROW = 2**20
"""Of any spreadsheet program."""
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
Cell = str | float


class Grid(NamedTuple):
    """One way of seeing the file as rows of cells."""

    rows: list[list[Cell]]
    sheet: str = ""
    separator: str = ""
    cut_short: bool = False
    """There are cells below the last row that is read."""


def read_grids(path: Path) -> Iterator[Grid]:
    """A workbook's sheets, or a text split at each separator in turn."""
    try:
        if not path.is_file():
            raise DesignError(f"The price list {path} is not a file. Name a CSV or xlsx file.")
        if path.stat().st_size > LARGEST_PRICE_LIST:
            raise DesignError(f"{path} is too large for a price list. Keep it under {LARGEST_PRICE_LIST / 1e6:g} MB.")
        content = path.read_bytes()
    except OSError as error:
        raise DesignError(f"The price list {path} cannot be read: {error.strerror}.") from error
    if content.startswith(_OLD_WORKBOOK):
        raise DesignError(f"{path} is an old or encrypted workbook. Save it as xlsx without a password, or as CSV.")
    if content.startswith(b"PK\x03\x04"):
        yield from _sheets(path, content)
        return
    text = decoded(content, path)
    for separator in ",;\t|":
        try:
            rows = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
            kept: list[list[Cell]] = [[*row] for row in islice(rows, MOST_PRICE_ROWS)]
            yield Grid(kept, separator=separator, cut_short=any(map(any, rows)))
        except csv.Error as error:
            raise DesignError(f"{path} is not a CSV file ({error}). Save it as CSV or xlsx.") from error


def cell_name(row: int, column: int) -> str:
    """As a spreadsheet names it; both count from 0."""
    letters, rest = "", column + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row + 1}"


def _sheets(path: Path, content: bytes) -> list[Grid]:
    try:
        import openpyxl
    except ImportError as error:
        raise DesignError(f"{path}: reading xlsx needs openpyxl. Install it, or save the list as CSV.") from error
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            refuse_oversized(archive, LARGEST_WORKBOOK, f"The price list {path}")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            # A formula that no spreadsheet program has worked out has no value, and must not pass for a blank
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=worked)
                for worked in (True, False)
            )
            grids = []
            for sheet in (each for each in values.worksheets if each.sheet_state == "visible"):
                pairs = zip(_rows(sheet), _rows(formulas[sheet.title]), strict=True)
                rows = ([_cell(*both) for both in zip(*pair, strict=True)] for pair in pairs)
                grids.append(Grid(list(islice(rows, MOST_PRICE_ROWS)), sheet.title, cut_short=any(map(any, rows))))
            return grids
    except DesignError:
        raise
    except Exception as error:
        # Damage shows as an error of zipfile, of the XML parser or of openpyxl itself
        raise DesignError(f"{path} is damaged, or is not an xlsx workbook ({error}).") from error


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    # Some programs state a wrong size for the sheet
    sheet.reset_dimensions()
    for number, row in enumerate(sheet.iter_rows(values_only=True)):
        if number >= _LAST_ROW:
            raise ValueError(f"it has over {_LAST_ROW} rows")
        yield tuple(row[:_MOST_COLUMNS])


def _cell(value: Any, formula: Any) -> Cell:
    if type(value) in (int, float):
        return float(value)
    return str(next((each for each in (value, formula) if each is not None), ""))
