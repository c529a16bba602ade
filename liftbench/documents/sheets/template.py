"""The border and the title block of a sheet, after ISO 5457 and ISO 7200."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from string import ascii_uppercase

from liftbench.documents.graphics import CHAIN, THICK, Box, Mark, Text, fitted, frame, line, ring, svg
from liftbench.documents.sheets.paper import Paper, Sheet

STATUS, UNAPPROVED = "Status", "Not approved"
# TechDraw 0.20 finds the editable texts by this very address
_NAMESPACE = 'xmlns:freecad="http://www.freecadweb.org/wiki/index.php?title=Svg_Namespace"'
_ROW = 9.0
_FIELDS = (
    # Name, left, row from the bottom, width
    ("Owner", 0, 3, 45),
    ("Machine", 45, 3, 85),
    ("Drawing number", 130, 3, 50),
    ("Created by", 0, 2, 45),
    ("Title", 45, 2, 85),
    ("Model reference", 130, 2, 32),
    ("Revision", 162, 2, 18),
    ("Approved by", 0, 1, 45),
    ("Material", 45, 1, 45),
    ("Mass", 90, 1, 24),
    ("Quantity", 114, 1, 16),
    ("Date", 130, 1, 32),
    ("Sheet", 162, 1, 18),
    (STATUS, 0, 0, 45),
    ("General tolerances", 45, 0, 69),
    ("Units", 114, 0, 16),
    ("Scale", 130, 0, 20),
    ("Size", 150, 0, 12),
)


def printed_marks(sheet: Sheet, fields: Mapping[str, str]) -> list[Mark]:
    """All that is on a sheet but its views."""
    tables = (mark for block in sheet.blocks for mark in block.marks)
    return [*_border(sheet.paper), *_title_block(sheet.paper.title_block, fields), *tables]


def template_svg(sheet: Sheet, fields: Mapping[str, str]) -> str:
    drawing = svg(printed_marks(sheet, fields), Box(0, 0, sheet.paper.width, sheet.paper.height), _NAMESPACE)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{drawing}'


def _border(paper: Paper) -> Iterator[Mark]:
    border = paper.border
    outer = Box(border.left - 5, border.bottom - 5, border.right + 5, border.top + 5)
    yield from (frame(border, 0.7), frame(outer))
    columns, rows = (2 * round(side / 100) for side in (paper.width, paper.height))
    xs = [border.left, *(paper.width / 2 + 50 * (n - columns / 2) for n in range(1, columns)), border.right]
    ys = [border.top, *(paper.height / 2 - 50 * (n - rows / 2) for n in range(1, rows)), border.bottom]
    for edge in (outer.bottom, border.top):
        yield from (line((x, edge), (x, edge + 5)) for x in xs[1:-1])
        yield from (Text(((xs[n] + xs[n + 1]) / 2, edge + 1.3), str(n + 1), align="middle") for n in range(columns))
    for edge in (outer.left, border.right):
        yield from (line((edge, y), (edge + 5, y)) for y in ys[1:-1])
        yield from (
            Text((edge + 2.5, (ys[n] + ys[n + 1]) / 2), ascii_uppercase[n], align="middle") for n in range(rows)
        )


def _title_block(block: Box, fields: Mapping[str, str]) -> Iterator[Mark]:
    yield frame(block, 0.7)
    for name, left, row, width in _FIELDS:
        x, y = block.left + left, block.bottom + _ROW * row
        yield frame(Box(x, y, x + width, y + _ROW))
        yield Text((x + 1, y + _ROW - 2.6), name, 2.0)
        bold = name in ("Title", "Drawing number")
        value = Text((x + 1.5, y + 1.7), fields.get(name) or "-", 4.0 if bold else 3.2, bold=bold)
        yield fitted(Text(value.at, value.text, value.size, bold=bold, field=name.replace(" ", "_")), width - 3)
    # First-angle projection: a cone, and beyond its wide end the view from the narrow one
    x, y = block.right - 16, block.bottom + _ROW / 2
    yield line((x, y - 1.4), (x + 6, y - 2.8), (x + 6, y + 2.8), (x, y + 1.4), (x, y - 1.4), width=THICK)
    yield from (ring((x + 11, y), radius, THICK) for radius in (1.4, 2.8))
    yield line((x - 1, y), (x + 15, y), dashes=CHAIN)
