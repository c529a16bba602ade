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
    if column.key == "quantity":
        return f"{value:g}"
    text = f"{value:.{column.decimals or 0}f}"
    # 250.000 could be read as a quarter of a million
    return text.removesuffix("0") if column.decimals == 3 else text
