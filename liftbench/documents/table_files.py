"""Writes tables as CSV and xlsx. No text is ever left for a spreadsheet program to take as a formula."""

from __future__ import annotations

import csv
import importlib.util
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from liftbench.documents.graphics import printable
from liftbench.documents.table import Column, Table, Value, shown

NO_XLSX = "Writing xlsx needs openpyxl, which is not installed. Install it, or use the bill of materials as CSV."
_WIDEST = 48
# Where the decimal mark is a comma, Excel starts a new cell at each semicolon
_FORMULA_START = re.compile(r"(?:^|(?<=;))(?=\s*[=+@-])")
_IN_ASCII = str.maketrans({"Ø": "dia ", "×": "x", "°": " deg", "²": "2", "³": "3"})


class Cell(NamedTuple):
    """Rows and columns count from 0."""

    row: int
    column: int
    value: str | float
    decimals: int | None
    """None shows as many as it has."""
    bold: bool


def write_csv(table: Table, path: Path) -> None:
    """Without the totals, so that each column can be summed."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(column.key for column in table.columns)
    writer.writerows(map(_csv_text, row, table.columns) for row in table.rows)
    # Excel reads UTF-8 only after a byte-order mark, which other programs could do without
    path.write_bytes(text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig"))


def can_write_xlsx() -> bool:
    return importlib.util.find_spec("openpyxl") is not None


def write_xlsx(sheets: Mapping[str, Sequence[Table]], path: Path) -> None:
    import openpyxl
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, tables in sheets.items():
        sheet, cells = book.create_sheet(title), list(laid_out(tables))
        for row, column, value, decimals, bold in cells:
            cell = sheet.cell(row + 1, column + 1, value)
            if isinstance(value, str):
                cell.data_type, cell.number_format = "s", "@"
            elif decimals is not None:
                cell.number_format = f"{0:.{decimals}f}"
            if bold:
                cell.font = Font(bold=True)
        for column, width in column_widths(cells).items():
            sheet.column_dimensions[get_column_letter(column + 1)].width = width
        if len(tables) == 1:
            sheet.freeze_panes = "A2"
    book.save(path)


def laid_out(tables: Sequence[Table]) -> Iterator[Cell]:
    """One table under another. A table on its own needs no title."""
    row = 0
    for table in tables:
        lines: list[tuple[Sequence[Value], bool]] = [([table.title], True)] if len(tables) > 1 else []
        lines += [([column.title for column in table.columns], True), *((values, False) for values in table.rows)]
        for values, bold in (*lines, (table.totals, True)):
            for index, (value, column) in enumerate(zip(values, table.columns, strict=False)):
                if isinstance(value, str) and value:
                    yield Cell(row, index, printable(value), None, bold)
                elif isinstance(value, int | float):
                    yield Cell(row, index, float(value), None if column.key == "quantity" else column.decimals, bold)
            row += bool(values)
        row += 1


def column_widths(cells: Sequence[Cell]) -> dict[int, int]:
    """In characters."""
    widths: dict[int, int] = {}
    for cell in cells:
        length = len(cell.value if isinstance(cell.value, str) else f"{cell.value:.2f}")
        widths[cell.column] = max(widths.get(cell.column, 0), min(length, _WIDEST) + 2)
    return widths


def _csv_text(value: Value, column: Column) -> str:
    text = printable(shown(value, column)).translate(_IN_ASCII)
    return _FORMULA_START.sub("'", text) if isinstance(value, str) else text
