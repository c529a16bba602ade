"""A table of text and numbers, before it is put into any kind of file."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

Value = str | float | None


class Column(NamedTuple):
    key: str
    title: str
    decimals: int | None = None
    """None for text."""


class Table(NamedTuple):
    title: str
    columns: tuple[Column, ...]
    rows: Sequence[Sequence[Value]]
    totals: Sequence[Value] = ()


def shown(value: Value, column: Column) -> str:
    """A number is rounded as its column says, unless that would hide a quantity's fraction."""
    if value is None or isinstance(value, str):
        return value or ""
    return f"{value:g}" if column.key == "quantity" else f"{value:.{column.decimals or 0}f}"
