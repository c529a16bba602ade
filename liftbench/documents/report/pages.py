"""Sets headings, text, tables and pictures on A4 pages, and prints those as a PDF."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from liftbench.documents.graphics import Box, Mark, Text, fitted, line, printable, text_width
from liftbench.documents.sheets.pdf import marked_figure, pdf_pages
from liftbench.units import Array

_PAPER, _AREA = (210.0, 297.0), Box(20.0, 20.0, 195.0, 279.0)
_BODY, _SMALL, _LEADING, _PAD = 3.1, 2.6, 1.38, 1.2
_HEADINGS = (6.5, 4.6, 3.5, 2.9)
_AFTER_A_HEADING = (0.0, 65.0, 22.0, 22.0)
"""mm that must be left on its page."""


class Heading(NamedTuple):
    text: str
    level: int


class Paragraph(NamedTuple):
    text: str
    small: bool = False
    indent: float = 0.0


class PageTable(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: Sequence[int] = ()
    to_fill_in: bool = False
    """It has even columns, and room to write by hand."""


class Pictures(NamedTuple):
    """PNG files, side by side."""

    files: Sequence[bytes]
    height: float


Block = Heading | Paragraph | PageTable | Pictures


@dataclass
class Page:
    marks: list[Mark] = field(default_factory=list)
    pictures: list[tuple[bytes, Box]] = field(default_factory=list)


def typeset(blocks: Iterable[Block]) -> list[Page]:
    setter = _Setter()
    for block, following in pairwise((*blocks, None)):
        assert block
        setter.add(block, following)
    return setter.pages


def print_pages(pages: Sequence[Page], title: str, footer: str, path: Path) -> None:
    from PIL import Image

    with pdf_pages(path, title) as file:
        for number, page in enumerate(pages, start=1):
            foot: list[Mark] = [
                line((_AREA.left, 15), (_AREA.right, 15)),
                fitted(Text((_AREA.left, 11), footer, _SMALL), _AREA.width - 28),
                Text((_AREA.right, 11), f"Page {number} of {len(pages)}", _SMALL, "end"),
            ]
            figure = marked_figure([*page.marks, *foot], *_PAPER)
            for picture, box in page.pictures:
                axes = figure.add_axes(np.divide((box.left, box.bottom, box.width, box.height), _PAPER * 2))
                axes.set_axis_off()
                axes.imshow(np.asarray(Image.open(io.BytesIO(picture))), interpolation="none")
            file.savefig(figure, facecolor="white")


def wrapped(text: str, width: float, size: float, *, bold: bool = False) -> Iterator[str]:
    """A word that is wider than the line is broken."""
    row = ""
    for word in printable(text).split(" "):
        if row and text_width(f"{row} {word}", size, bold) > width:
            yield row
            row = ""
        row = f"{row} {word}" if row else word
        while len(row) > 1 and text_width(row, size, bold) > width:
            ends = np.cumsum([text_width(letter, size, bold) for letter in row])
            fits = max(int(np.searchsorted(ends, width)), 1)
            yield row[:fits]
            row = row[fits:]
    yield row


class _Setter:
    def __init__(self) -> None:
        self.pages, self._y = [Page()], _AREA.top

    def add(self, block: Block, following: Block | None) -> None:
        if isinstance(block, Heading):
            size = _HEADINGS[block.level]
            self._y -= size * (self._y < _AREA.top)
            picture = following.height + 4 * _LEADING * _BODY if isinstance(following, Pictures) else 0.0
            self._need(size + max(_AFTER_A_HEADING[block.level], picture))
            self._lines(block.text, size, 0.0, bold=True)
            self._y -= size / 4
        elif isinstance(block, Paragraph):
            self._lines(block.text, _SMALL if block.small else _BODY, block.indent)
            self._y -= 0.3 if block.small else 1.2
        elif isinstance(block, PageTable):
            self._grid(block)
        else:
            self._need(block.height + 2 * _LEADING * _BODY)
            width, bottom = _AREA.width / len(block.files), self._y - block.height
            for index, file in enumerate(block.files):
                left = _AREA.left + index * width
                self.pages[-1].pictures.append((file, Box(left + 2, bottom, left + width - 2, self._y - 1)))
            self._y = bottom - 1

    def _need(self, height: float) -> bool:
        """Whether a new page was begun for it."""
        if full := self._y - height < _AREA.bottom:
            self.pages.append(Page())
            self._y = _AREA.top
        return full

    def _lines(self, text: str, size: float, indent: float, *, bold: bool = False) -> None:
        for row in wrapped(text, _AREA.width - indent, size, bold=bold):
            self._need(_LEADING * size)
            self._y -= _LEADING * size
            self.pages[-1].marks.append(Text((_AREA.left + indent, self._y + 0.3 * size), row, size, bold=bold))

    def _grid(self, grid: PageTable) -> None:
        widths = np.full(len(grid.header), _AREA.width / len(grid.header)) if grid.to_fill_in else _widths(grid)
        edges, pitch = _AREA.left + np.concatenate([[0], np.cumsum(widths)]), _LEADING * _SMALL

        def cells(row: Sequence[str]) -> list[list[str]]:
            pairs = zip(row, widths, strict=True)
            return [
                list(wrapped(text, width - 2 * _PAD + 1e-6, _SMALL, bold=row is grid.header)) for text, width in pairs
            ]

        def put(row: Sequence[str]) -> None:
            texts, is_header = cells(row), row is grid.header
            for step in range(max(map(len, texts))):
                if self._need(pitch + 1) and not is_header:
                    put(grid.header)
                self._y -= pitch
                for column, own in ((column, own) for column, own in enumerate(texts) if step < len(own)):
                    right = column in grid.numeric
                    at = float(edges[column + 1] - _PAD if right else edges[column] + _PAD), self._y + 0.3
                    self.pages[-1].marks.append(
                        Text(at, own[step], _SMALL, "end" if right else "start", bold=is_header)
                    )
            self._y -= 7 if grid.to_fill_in and not is_header else 1
            ends = (_AREA.left, self._y), (_AREA.right, self._y)
            self.pages[-1].marks.append(line(*ends, colour="#000000" if is_header else "#bbbbbb"))

        def height(row: Sequence[str]) -> float:
            return min(pitch * max(map(len, cells(row))) + 1 + 6 * grid.to_fill_in, _AREA.height / 3)

        self._need(sum(map(height, (grid.header, *grid.rows[:1]))) + 2 * pitch)
        put(grid.header)
        for row in grid.rows:
            if self._need(height(row)):
                put(grid.header)
            put(row)
        self._y -= 2.5


def _widths(grid: PageTable) -> Array:
    """Narrow columns get all that they need, and the wide ones share the rest."""
    rows = (grid.header, *grid.rows)
    wanted = 2 * _PAD + np.max([[text_width(cell, _SMALL, row is grid.header) for cell in row] for row in rows], axis=0)
    caps = np.linspace(_AREA.width / len(wanted), _AREA.width, 200)
    cap = max((each for each in caps if np.minimum(wanted, each).sum() <= _AREA.width), default=caps[0])
    widths = np.minimum(wanted, cap)
    return np.asarray(widths * _AREA.width / widths.sum())
