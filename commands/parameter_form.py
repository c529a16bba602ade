"""A design's parameters, a group at a time, or those that match a search."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from liftbench.design.parameters import Design
from liftbench.model.changes import FEATURES
from liftbench.study.captions import key_title

from .inputs import Input, input_for
from .qt import QtWidgets, tr
from .task_panel import new_choice

_FIRST_KEY = "rated_load"
"""Every machine has it, and its group holds the few numbers that matter."""


class ParameterForm(QtWidgets.QWidget):
    def __init__(self, design: type[Design], edited: Callable[[Input], None]) -> None:
        super().__init__()
        parameters = [each for each in design.parameters() if each.key != FEATURES]
        self.inputs = {parameter.key: input_for(parameter, edited) for parameter in parameters}
        self._labels: dict[str, Any] = {}
        first = (parameter.group for parameter in parameters if parameter.key == _FIRST_KEY)
        groups = dict.fromkeys((*first, *(parameter.group for parameter in parameters)))
        self._group = new_choice("Group", [(tr(group), group) for group in groups])
        # In a narrow dock, the fields need the width more
        self._group.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        self._search = QtWidgets.QLineEdit(objectName="Search", placeholderText=tr("Find"), clearButtonEnabled=True)
        # A grid, since a form layout keeps the spacing of its hidden rows
        grid = QtWidgets.QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addLayout(heading := QtWidgets.QHBoxLayout(), 0, 0, 1, 2)
        for widget in (self._group, self._search):
            heading.addWidget(widget, 1)
        for row, (key, each) in enumerate(self.inputs.items(), start=1):
            self._labels[key] = QtWidgets.QLabel(tr(key_title(key)), toolTip=each.widget.toolTip(), wordWrap=True)
            grid.addWidget(self._labels[key], row, 0)
            grid.addWidget(each.widget, row, 1)
        # A label can wrap, and a number cannot
        for column, share in enumerate((3, 7)):
            grid.setColumnStretch(column, share)
        self._group.currentIndexChanged.connect(self._choose_group)
        self._search.textChanged.connect(self._filter)
        self._filter()

    def commit(self) -> None:
        """Takes what is typed but not yet entered."""
        for each in self.inputs.values():
            each.widget.clearFocus()
            each.commit()

    def blame(self, key: str | None) -> None:
        """Marks the parameter that a refusal names."""
        for name, label in self._labels.items():
            style = "font-weight: bold; color: #d53e00" if name == (key or "").partition(".")[0] else ""
            if label.styleSheet() != style:
                label.setStyleSheet(style)

    def _choose_group(self, *_: object) -> None:
        self._search.clear()
        self._filter()

    def _filter(self, *_: object) -> None:
        words = self._search.text().replace("_", " ").casefold().split()
        for key, each in self.inputs.items():
            names = f"{key_title(key)} {self._labels[key].text()} {tr(each.parameter.group)}".casefold()
            shown = all(word in names for word in words) if words else each.parameter.group == self._group.currentData()
            self._labels[key].setVisible(shown)
            each.widget.setVisible(shown)
