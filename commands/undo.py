"""Makes a change to a document one undo step."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import FreeCAD

_panel_step: int | None = None


@contextmanager
def one_step(document: Any, title: str) -> Iterator[None]:
    """While a task panel has changes pending, this joins them, since a new step would take away their Cancel."""
    if panel_has_changes():
        yield
        document.recompute()
        return
    document.openTransaction(title)
    try:
        yield
        document.recompute()
    except BaseException:
        document.abortTransaction()
        raise
    document.commitTransaction()


def panel_has_changes() -> bool:
    active = FreeCAD.getActiveTransaction()
    return bool(active) and active[1] == _panel_step


def begin_panel_step(title: str) -> None:
    """Opens a step that lasts until `end_panel_step`, unless it is open already."""
    global _panel_step
    if not panel_has_changes():
        _panel_step = FreeCAD.setActiveTransaction(title, True)


def end_panel_step(keep: bool) -> None:
    if panel_has_changes():
        FreeCAD.closeActiveTransaction(not keep)
