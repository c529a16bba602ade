"""Qt's events, for code that has no event loop. From 1.0 on, TechDraw delivers a view's edges through them."""

from __future__ import annotations

from functools import cache
from typing import Any

from PySide import QtCore


def take_events() -> None:
    _application().processEvents()


@cache
def _application() -> Any:
    """FreeCAD's console program has none of its own."""
    return QtCore.QCoreApplication.instance() or QtCore.QCoreApplication([])
