"""Reads the cells of a CSV or xlsx file, however a spreadsheet program or a person has saved it."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from liftbench.errors import DesignError
from liftbench.inputs.archives import ZIP_SIGNATURE, refuse_oversized
from liftbench.inputs.encodings import decoded, visible
from liftbench.inputs.kinds import Kind
from liftbench.inputs.limits import LARGEST_PRICE_LIST, LARGEST_WORKBOOK, MOST_PRICE_ROWS
from liftbench.inputs.units import format_number
from liftbench.inputs.wording import shown

_MOST_COLUMNS = 100
_LAST_ROW = 2**20
"""Of any spreadsheet program."""
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_MOST_LINES_IN_A_CELL = 50
# What a number format shows beside the digits: quoted, escaped, in [$€-407] or bare. `_x` and `*x` only make room.
_FORMAT_PARTS = re.compile(
    r""""([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|General|E[+-]|[0#?]|([^-\d.,()@+ ])"""
)
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)""")


class Number(str):
    """The text of a cell that a workbook holds as a number. Its point says nothing of how the user types."""


class CellGrid(NamedTuple):
    """One way of seeing the file as rows of cells."""

    rows: list[list[str]]
    sheet: str = ""
    separator: str = ""
    cut_short: bool = False
    """There are cells below the last row that is read."""


def read_grids(path: Path) -> Iterator[CellGrid]:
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
    if content.startswith(ZIP_SIGNATURE):
        yield from _sheets(path, content)
        return
    lines = re.split(r"\r\n|\r|\n", text := decoded(content, path))
    for separator in (each for each in ",;\t|" if each in text):
        try:
            rows = ([*map(_tidy, row[:_MOST_COLUMNS])] for row in _records(lines, separator))
            yield CellGrid(list(islice(rows, MOST_PRICE_ROWS)), separator=separator, cut_short=any(map(any, rows)))
        except csv.Error as error:
            raise DesignError(f"{path} is not a CSV file ({error}). Save it as CSV or xlsx.") from error


def cell_name(row: int, column: int) -> str:
    """As a spreadsheet names it; both count from 0."""
    letters, rest = "", column + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row + 1}"


def _records(lines: list[str], separator: str) -> Iterator[list[str]]:
    """A quoted cell may run over several lines, but a ditto mark or a stray quote must not swallow the rows below."""
    between = re.escape(separator)
    swallowed_price = re.compile(rf"{between}[^\w\n]*\d[\d.,]*[^\w\n]*({between}|\n)")
    lone_quote = re.compile(rf'(?:^|(?<={between})) *" *(?={between}|$)')
    start = 0
    while start < len(lines):
        following = (f"{lines[index]}\n" for index in range(start, min(start + _MOST_LINES_IN_A_CELL, len(lines))))
        reader = csv.reader(following, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            cells = next(reader)
            sound = not any("\n" in cell and swallowed_price.search(cell) for cell in cells)
        except csv.Error:
            sound = False
        if not sound:
            cells = next(
                csv.reader([lone_quote.sub('"' * 4, lines[start])], delimiter=separator, skipinitialspace=True)
            )
        start += reader.line_num if sound else 1
        yield cells


def _sheets(path: Path, content: bytes) -> list[CellGrid]:
    try:
        import openpyxl
    except ImportError as error:
        raise DesignError(f"{path}: reading xlsx needs openpyxl. Install it, or save the list as CSV.") from error
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            refuse_oversized(archive, LARGEST_WORKBOOK, f"The price list {path}")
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
                grids.append(CellGrid(list(islice(rows, MOST_PRICE_ROWS)), sheet.title, cut_short=any(map(any, rows))))
                # openpyxl gives the merged ranges only when it holds a whole workbook in memory
                _fill_merged(grids[-1].rows, archive.read(sheet._worksheet_path))
            return grids
    except DesignError:
        raise
    except Exception as error:
        # Damage shows as an error of zipfile, of the XML parser or of openpyxl itself
        raise DesignError(f"{path} is damaged, or is not an xlsx workbook ({error}).") from error


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    # Some programs state a wrong size for the sheet
    sheet.reset_dimensions()
    for number, row in enumerate(sheet.iter_rows()):
        if number >= _LAST_ROW:
            raise ValueError(f"it has over {_LAST_ROW} rows")
        yield tuple(row[:_MOST_COLUMNS])


def _cell(worked: Any, formula: Any) -> str:
    """As the sheet shows it, but with every decimal."""
    if type(worked.value) not in (int, float):
        # A formula whose result is an empty text has that type; one that was never worked out has none
        unworked = "" if worked.data_type in ("s", "str") else formula.value
        return _tidy(str(next((each for each in (worked.value, unworked) if each is not None), "")))
    pattern = worked.number_format.split(";")[0]
    words = "".join("".join(parts) or " " for parts in _FORMAT_PARTS.findall(pattern))
    percentage = "%" in re.sub(r'"[^"]*"|\\.', "", pattern)
    number = float(f"{worked.value * (100 if percentage else 1):.15g}")
    return Number(_tidy(f"{format_number(number, Kind.RATIO)} {words}"))


def _fill_merged(rows: list[list[str]], sheet_xml: bytes) -> None:
    """A cell that is merged over several rows holds for each of them."""
    from openpyxl.utils import column_index_from_string

    filled_to: dict[int, int] = {}
    for column, top, bottom in sorted(
        (column_index_from_string(letters.decode()) - 1, int(top), int(bottom))
        for letters, top, bottom in _MERGED.findall(sheet_xml)
    ):
        if filled_to.get(column, 0) < top <= len(rows) and column < len(rows[top - 1]):
            filled_to[column] = bottom
            for row in rows[top:bottom]:
                row += [""] * (column + 1 - len(row))
                row[column] = rows[top - 1][column]


def _tidy(text: str) -> str:
    # NFKC would join a raised digit to the number before it
    plain = unicodedata.normalize("NFKC", re.sub(r"(?<=\d)(?=[²³¹])", "^", re.sub(r"(?<=\d)(?=[¼-¾⅛-⅞])", " ", text)))
    return shown(" ".join(visible(plain).replace("\0", "").replace("⁄", "/").split()))
