"""Qt, as each FreeCAD release wraps it, our icons, and translation."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Any

from PySide import QtCore, QtGui

from liftbench.runtime.layout import ICONS

try:
    from PySide import QtWidgets
except ImportError:
    # FreeCAD 0.20 has the widgets in QtGui
    QtWidgets = QtGui

__all__ = ["Qt", "QtCore", "QtGui", "QtWidgets", "icon", "icon_path", "on_events", "tr"]

Qt = QtCore.Qt


def tr(text: str) -> str:
    """The text in the user's language. `scripts/translations` gathers the literal texts that are passed here."""
    return str(QtCore.QCoreApplication.translate("LiftBench", text)) if text else ""


def icon_path(name: str) -> str:
    """A machine that has no icon of its own takes the workbench's."""
    path = ICONS / f"{name}.svg"
    return str(path if path.is_file() else ICONS / "LiftBench.svg")


def icon(name: str) -> Any:
    return QtGui.QIcon(icon_path(name))


def on_events(widget: Any, kinds: Collection[Any], act: Callable[[Any], object]) -> None:
    """Gives `act` each event of these kinds. The widget gets it next, unless `act` returns something true."""
    widget.installEventFilter(_Listener(widget, kinds, act))


class _Listener(QtCore.QObject):
    def __init__(self, widget: Any, kinds: Collection[Any], act: Callable[[Any], object]) -> None:
        self._kinds, self._act = kinds, act
        super().__init__(widget)

    def eventFilter(self, widget: Any, event: Any) -> bool:
        return event.type() in self._kinds and bool(self._act(event))
