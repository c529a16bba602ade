"""Takes clicks on labels before the 3D view does, which would select whatever lies behind them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import FreeCADGui

from .qt import Qt, QtCore, QtWidgets

_PRESSES = (QtCore.QEvent.MouseButtonPress, QtCore.QEvent.MouseButtonDblClick)


class ClickFilter(QtCore.QObject):
    def __init__(self, find: Callable[[float, float], Any], clicked: Callable[[Any], None]) -> None:
        """`find` gives what lies at a point of the active view, in shares of its size from the bottom left, or None."""
        super().__init__()
        self._find, self._clicked = find, clicked
        self._pressed: Any = None
        self._area = FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea)
        self._area.subWindowActivated.connect(self.cover_views)

    def cover_views(self, *_: object) -> None:
        for view in self._area.findChildren(QtWidgets.QGraphicsView):
            if view.inherits("SIM::Coin3D::Quarter::QuarterWidget"):
                view.viewport().installEventFilter(self)

    def eventFilter(self, viewport: Any, event: Any) -> bool:
        if event.type() in _PRESSES and event.button() == Qt.LeftButton:
            self._pressed = self._find(event.pos().x() / viewport.width(), 1 - event.pos().y() / viewport.height())
            return self._pressed is not None
        if self._pressed is not None and event.type() == QtCore.QEvent.MouseButtonRelease:
            pressed, self._pressed = self._pressed, None
            self._clicked(pressed)
            return True
        return False
