"""Qt, as each FreeCAD release wraps it, and our icons."""

from __future__ import annotations

from typing import Any

from PySide import QtCore, QtGui

from liftbench.commands import ICONS

try:
    from PySide import QtWidgets
except ImportError:
    # FreeCAD 0.20 has the widgets in QtGui
    QtWidgets = QtGui

__all__ = ["Qt", "QtCore", "QtGui", "QtWidgets", "icon", "icon_path"]

Qt = QtCore.Qt


def icon_path(name: str) -> str:
    return str(ICONS / f"{name}.svg")


def icon(name: str) -> Any:
    return QtGui.QIcon(icon_path(name))
