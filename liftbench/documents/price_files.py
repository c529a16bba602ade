"""Reads the cells of a CSV or xlsx file, however a spreadsheet program or a person has saved it."""

from __future__ import annotations

import codecs
import csv
import io
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from liftbench.errors import DesignError

LARGEST_FILE = 20_000_000
"""Bytes."""
_MOST_ROWS, _MOST_COLUMNS = 200_000, 100
# UTF-32 first: its little-endian mark begins like UTF-16's
_MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF8: "utf-8"}
_MARKS |= dict.fromkeys((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16")
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
Cell = str | float


class Grid(NamedTuple):
    """One way of seeing the file as rows of cells."""

    rows: list[list[Cell]]
    sheet: str = ""
    separator: str = ""


def read_grids(path: Path) -> Iterator[Grid]:
    """A workbook's sheets, or a text split at each separator in turn."""
    try:
        if not path.is_file():
            raise DesignError(f"The price list {path} is not a file. Name a CSV or xlsx file.")
        if path.stat().st_size > LARGEST_FILE:
            raise DesignError(f"{path} is too large for a price list. Keep it under {LARGEST_FILE / 1e6:g} MB.")
        content = path.read_bytes()
    except OSError as error:
        raise DesignError(f"The price list {path} cannot be read: {error.strerror}.") from error
    if content.startswith(_OLD_WORKBOOK):
        raise DesignError(f"{path} is an old or encrypted workbook. Save it as xlsx without a password, or as CSV.")
    if content.startswith(b"PK\x03\x04"):
        yield from _sheets(path, content)
        return
    text = _decoded(content)
    for separator in ",;\t|":
        try:
            rows = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
            yield Grid([[*row] for row in rows], separator=separator)
        except csv.Error as error:
            raise DesignError(f"{path} is not a CSV file ({error}). Save it as CSV or xlsx.") from error


def cell_name(row: int, column: int) -> str:
    """As a spreadsheet names it; both count from 0."""
    letters, rest = "", column + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row + 1}"


def _decoded(content: bytes) -> str:
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    if encoding is None and content[:200].count(0) > len(content[:200]) / 4:
        encoding = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        # Digits and the names that prices go by are the same in every legacy code page
        text = content.decode(encoding or "cp1252", errors="replace")
    return text.replace("\ufeff", "").rstrip("\x1a\0")


def _sheets(path: Path, content: bytes) -> list[Grid]:
    try:
        import openpyxl
    except ImportError as error:
        raise DesignError(f"{path}: reading xlsx needs openpyxl. Install it, or save the list as CSV.") from error
    try:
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
                grids.append(Grid([[_cell(*both) for both in zip(*pair, strict=True)] for pair in pairs], sheet.title))
            return grids
    except Exception as error:
        # Damage shows as an error of zipfile, of the XML parser or of openpyxl itself
        raise DesignError(f"{path} is damaged, or is not an xlsx workbook ({error}).") from error


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    # Some programs state a wrong size for the sheet
    sheet.reset_dimensions()
    for number, row in enumerate(sheet.iter_rows(values_only=True)):
        if number >= _MOST_ROWS:
            return
        yield tuple(row[:_MOST_COLUMNS])


def _cell(value: Any, formula: Any) -> Cell:
    if type(value) in (int, float):
        return float(value)
    return str(next((each for each in (value, formula) if each is not None), ""))
