"""What our task panels share. All that a panel changes is one undo step, which Cancel takes back."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import FreeCAD
import FreeCADGui

from liftbench.cad.properties import DocumentObject
from liftbench.cad.removal import exists

from .qt import Qt, QtCore, QtWidgets, icon
from .undo import begin_panel_step, end_panel_step
from .verdicts import Verdict
from .viewing import bring_forward, redraw_soon

_TICK_MS = 250


class TaskPanel:
    """FreeCAD calls `accept`, `reject` and `getStandardButtons` by their names."""

    buttons: tuple[str, ...] = ("Ok", "Cancel")

    def __init__(self, document: Any, title: str, icon_name: str) -> None:
        self.document, self.title = document, title
        self.form = QtWidgets.QWidget(objectName="LiftBenchPanel", windowTitle=title, windowIcon=icon(icon_name))
        self.column = QtWidgets.QVBoxLayout(self.form)
        self._closed = False
        self._timer = QtCore.QTimer(self.form, interval=_TICK_MS)
        self._timer.timeout.connect(self._tick)

    def show(self) -> None:
        if not FreeCADGui.Control.activeDialog():
            bring_forward(self.document)
            self.refresh()
            self._timer.start()
            FreeCADGui.Control.showDialog(self)
            redraw_soon()

    def refresh(self) -> None:
        """Brings the widgets into line with the document."""

    def still_applies(self) -> bool:
        return self.document in FreeCAD.listDocuments().values()

    @property
    def is_open(self) -> bool:
        """A widget that loses the focus as the panel goes still sends its signals."""
        return not self._closed and self.still_applies()

    def getStandardButtons(self) -> int:
        buttons = (getattr(QtWidgets.QDialogButtonBox, name) for name in self.buttons)
        return sum(int(getattr(button, "value", button)) for button in buttons)

    def accept(self) -> bool:
        return self.close(keep=True)

    def reject(self) -> bool:
        return self.close(keep=False)

    def close(self, keep: bool) -> bool:
        self._closed = True
        self._timer.stop()
        end_panel_step(keep)
        FreeCADGui.Control.closeDialog()
        redraw_soon()
        return True

    def add_note(self, text: str = "") -> Any:
        label = QtWidgets.QLabel(text, textFormat=Qt.PlainText, wordWrap=True)
        self.column.addWidget(label)
        return label

    def add_form(self) -> Any:
        form = QtWidgets.QFormLayout()
        form.setRowWrapPolicy(QtWidgets.QFormLayout.WrapLongRows)
        self.column.addLayout(form)
        return form

    def _tick(self) -> None:
        if not self.still_applies():
            self.close(keep=True)
        elif not self.document.Recomputing:
            self.refresh()


class MachinePanel(TaskPanel):
    """Follows its machine, which undo, the property editor or a formula may change while it is open."""

    def __init__(self, machine: DocumentObject, title: str, icon_name: str) -> None:
        super().__init__(machine.Document, title, icon_name)
        self.machine = machine

    def still_applies(self) -> bool:
        return exists(self.machine)

    @contextmanager
    def changing(self) -> Iterator[None]:
        begin_panel_step(self.title)
        yield
        self.machine.Document.recompute()
        self.refresh()

    def close(self, keep: bool) -> bool:
        if exists(self.machine) and keep:
            self.machine.Document.recompute()
        return super().close(keep)


class VerdictBanner(QtWidgets.QLabel):
    def __init__(self) -> None:
        super().__init__(objectName="Verdict", textFormat=Qt.PlainText, wordWrap=True)
        self._shown: Verdict | None = None

    def display(self, verdict: Verdict | None) -> None:
        self.setVisible(verdict is not None)
        if verdict is not None and verdict != self._shown:
            self.setText("\n".join((verdict.heading[:1].upper() + verdict.heading[1:], *verdict.lines)))
            self.setStyleSheet(f"QLabel {{{verdict.style}}}")
        self._shown = verdict


def new_choice(name: str, entries: Sequence[tuple[str, object]] = ()) -> Any:
    """A list to choose from, of texts and their data. It never asks for more width than the panel has."""
    box = QtWidgets.QComboBox(objectName=name, maxVisibleItems=25, minimumContentsLength=12)
    box.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToMinimumContentsLengthWithIcon)
    offer_entries(box, entries, None)
    return box


def offer_entries(box: Any, entries: Sequence[tuple[str, object]], chosen: object) -> None:
    if [(box.itemText(row), box.itemData(row)) for row in range(box.count())] != list(entries):
        box.clear()
        for text, data in entries:
            box.addItem(text, data)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 30)
    if not box.view().isVisible():
        box.setCurrentIndex(max(box.findData(chosen), 0))


def new_table(name: str, headings: Sequence[str], rows: int) -> Any:
    """`rows` is the height that it asks for."""
    table = QtWidgets.QTreeWidget(objectName=name, rootIsDecorated=False, alternatingRowColors=True)
    table.setHeaderLabels(list(headings))
    table.setMinimumHeight((rows + 2) * (table.fontMetrics().height() + 2))
    return table


def set_quietly(widget: Any, value: object) -> None:
    """Shows a value in a spin box, slider or check box, without its signals, unless the user is busy with it."""
    if isinstance(widget, QtWidgets.QAbstractSpinBox) and widget.hasFocus():
        return
    blocked = widget.blockSignals(True)
    (widget.setChecked if isinstance(widget, QtWidgets.QAbstractButton) else widget.setValue)(value)
    widget.blockSignals(blocked)
