"""The bill of materials and the costs as FreeCAD spreadsheets."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from liftbench.cad.drawings.folders import remade
from liftbench.cad.drawn import shown_state
from liftbench.cad.properties import DocumentObject
from liftbench.documents.prices.files import cell_name
from liftbench.documents.table_files import Cell, column_widths

TITLE = "Materials and costs"
_PIXELS_PER_LETTER = 8
_LIKE_A_WORD = re.compile(r"(?!inf|nan)[^\W\d_]", re.IGNORECASE)
_NOT_IN_A_LITERAL = re.compile(r"""([<>\\'"\x00-\x1f])""")


def put_spreadsheets(
    machine: DocumentObject, sheets: Mapping[str, Sequence[Cell]], made_from: str | None = None
) -> list[DocumentObject]:
    """A sheet that is there already is filled anew, so that the user's expressions keep hold of it."""
    filled: list[DocumentObject] = []
    if not sheets:
        return filled
    with remade(machine, TITLE, made_from or shown_state(machine)) as folder:
        known = [each for each in folder.Group if each.isDerivedFrom("Spreadsheet::Sheet")]
        for title, cells in sheets.items():
            sheet = next((each for each in known if each.Name.rstrip("0123456789") == _name(title)), None)
            filled.append(sheet or _new_sheet(folder, title))
            _fill(filled[-1], cells)
    # They are not removed with the next change
    folder.Made = []
    return filled


def _name(title: str) -> str:
    return title.title().replace(" ", "")


def _new_sheet(folder: DocumentObject, title: str) -> DocumentObject:
    sheet = folder.Document.addObject("Spreadsheet::Sheet", _name(title))
    sheet.Label = title
    folder.addObject(sheet)
    return sheet


def _fill(sheet: DocumentObject, cells: Sequence[Cell]) -> None:
    sheet.clearAll()
    for row, column, value, decimals, bold in cells:
        if isinstance(value, str):
            _set_text(sheet, cell_name(row, column), value)
        else:
            sheet.set(cell_name(row, column), f"{value if decimals is None else round(value, decimals):.12g}")
        if bold:
            sheet.setStyle(cell_name(row, column), "bold")
    for column, letters in column_widths(cells).items():
        sheet.setColumnWidth(cell_name(0, column)[:-1], _PIXELS_PER_LETTER * letters)
    sheet.recompute()
    sheet.purgeTouched()


def _set_text(sheet: DocumentObject, cell: str, text: str) -> None:
    """So that it is text in the saved file too, where FreeCAD would work out `=1+1` and `1/2`."""
    sheet.set(cell, f"'{text}")
    if not text or sheet.getContents(cell) == f"'{text}":
        return
    # FreeCAD 0.20 saves the cell without its apostrophe. That will do for what it reads back as text
    if _LIKE_A_WORD.match(text):
        sheet.set(cell, text)
        if sheet.getContents(cell) == text:
            return
    # The rest needs a formula that gives the text. A lone literal would be saved bare, and its escapes lost
    parts = _NOT_IN_A_LITERAL.split(text)
    terms = (f"<<%c>> % {ord(part)}" if index % 2 else f"<<{part}>>" for index, part in enumerate(parts) if part)
    sheet.set(cell, f"=str({' + '.join(terms)})")
