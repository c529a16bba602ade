"""A short table with its notes, as the terminal and the window both show it."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence
from typing import NamedTuple

_WIDTH = 118


class Listing(NamedTuple):
    title: str
    rows: Sequence[Sequence[str]]
    """The first has the headings."""
    to_the_right: Sequence[bool]
    notes: Sequence[str] = ()

    def __str__(self) -> str:
        notes = [textwrap.fill(note, _WIDTH, subsequent_indent="  ", break_long_words=False) for note in self.notes]
        return "\n\n".join("\n".join(block) for block in ([self.title], list(self._aligned()), notes) if block) + "\n"

    def _aligned(self) -> Iterator[str]:
        widths = [max(map(len, column)) for column in zip(*self.rows, strict=True)]
        for row in self.rows:
            cells = zip(row, widths, self.to_the_right, strict=True)
            yield "  ".join(text.rjust(width) if right else text.ljust(width) for text, width, right in cells).rstrip()
