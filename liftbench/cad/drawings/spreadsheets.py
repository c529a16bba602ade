"""The bill of materials and the costs as FreeCAD spreadsheets."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from liftbench.cad.drawings.folders import remade
from liftbench.cad.properties import DocumentObject
from liftbench.documents.price_files import cell_name
from liftbench.documents.table_files import Cell, column_widths

TITLE = "Materials and costs"
_PIXELS_PER_LETTER = 8


def put_spreadsheets(machine: DocumentObject, sheets: Mapping[str, Sequence[Cell]]) -> list[DocumentObject]:
    """A sheet that is there already is filled anew, so that the user's expressions keep hold of it."""
    filled: list[DocumentObject] = []
    if not sheets:
        return filled
    with remade(machine, TITLE) as folder:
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
        # Without the apostrophe, FreeCAD would work out `=1+1`, and read `m` or `h` as a unit
        text = (
            f"'{value}" if isinstance(value, str) else f"{value if decimals is None else round(value, decimals):.12g}"
        )
        sheet.set(cell_name(row, column), text)
        if bold:
            sheet.setStyle(cell_name(row, column), "bold")
    for column, letters in column_widths(cells).items():
        sheet.setColumnWidth(cell_name(0, column)[:-1], _PIXELS_PER_LETTER * letters)
    sheet.recompute()
    sheet.purgeTouched()
