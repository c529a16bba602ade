"""Figures by matplotlib, which belong to no window and take nothing from the user's own style."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from liftbench.documents.graphics import printable

# Okabe and Ito's colours, which hold under each kind of colour blindness
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")


def new_figure(width: float, height: float) -> Any:
    """In inches."""
    from matplotlib.figure import Figure

    return Figure((width, height), layout="constrained")


def literal(text: str) -> str:
    """Matplotlib takes a dollar sign for the start of a formula."""
    return printable(text).replace("$", r"\$")


@contextmanager
def own_style(*changes: dict[str, object]) -> Iterator[None]:
    """Make and save a figure within it."""
    from matplotlib import style

    with style.context(["default", *changes]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        yield
