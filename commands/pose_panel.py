"""The task panel that poses a machine, and plays its stroke."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import FreeCAD

from liftbench.cad.drawn import shown_assembly
from liftbench.cad.posing import BY_STROKE, analysed_position, go_to, move, position_of, position_titles, set_mode
from liftbench.cad.properties import DocumentObject
from liftbench.model.motion import Movement
from liftbench.study.captions import capitalised

from .qt import Qt, QtCore, QtWidgets, icon, tr
from .task_panel import MachinePanel, new_table, set_quietly

_STEPS = 1000
_FRAME_MS, _CYCLE_SECONDS = 30, 8.0


class MovementSlider:
    """A slider and the figure that it sets."""

    def __init__(self, grid: Any, title: str, name: str, unit: str, moved: Callable[[float], None]) -> None:
        self._range, self._unit, self._moved = (0.0, 100.0), unit, moved
        self._slider = QtWidgets.QSlider(Qt.Horizontal, objectName=name, maximum=_STEPS, pageStep=_STEPS // 10)
        self._slider.setSingleStep(_STEPS // 100)
        self._figure = QtWidgets.QLabel(alignment=Qt.AlignRight)
        row = grid.rowCount()
        grid.addWidget(QtWidgets.QLabel(title), row, 0)
        grid.addWidget(self._figure, row, 1)
        grid.addWidget(self._slider, row + 1, 0, 1, 2)
        self._slider.valueChanged.connect(self._slid)

    def show(self, value: float, low: float, high: float) -> None:
        self._range = low, high
        self._slider.setEnabled(high > low)
        if not self._slider.isSliderDown():
            set_quietly(self._slider, round(_STEPS * (value - low) / (high - low)) if high > low else 0)
        units = {"mm": FreeCAD.Units.Length, "°": FreeCAD.Units.Angle}
        unit = units.get(self._unit)
        self._figure.setText(f"{value:.0f} %" if unit is None else FreeCAD.Units.Quantity(value, unit).UserString)

    def _slid(self, step: int) -> None:
        low, high = self._range
        self._moved(low + (high - low) * step / _STEPS)


class PosePanel(MachinePanel):
    def __init__(self, machine: DocumentObject, playing: bool = False) -> None:
        super().__init__(machine, tr("Pose machine"), "pose")
        assembly, grid = shown_assembly(machine), QtWidgets.QGridLayout()
        self._stroke = MovementSlider(grid, tr("Stroke"), "Stroke", "%", self._set_stroke)
        self._sliders = {
            each.name: MovementSlider(grid, tr(capitalised(each.name)), each.name, each.unit, partial(self._move, each))
            for each in (assembly.machine.movements if assembly else ())
        }
        self._play = QtWidgets.QPushButton(icon("animate"), tr("Play the stroke"), objectName="Play", checkable=True)
        self._table = new_table("Positions", (tr("Position"), tr("Description")), 9)
        self._positions: dict[str, str] = {}
        self._frames, self._began = QtCore.QTimer(self.form, interval=_FRAME_MS), 0.0
        self.column.addLayout(grid)
        self.column.addWidget(self._play)
        self.add_note(tr("Analysed positions:"))
        self.column.addWidget(self._table)
        self._table.itemSelectionChanged.connect(self._go_to_selected)
        self._frames.timeout.connect(self._next_frame)
        self._play.toggled.connect(self._set_playing)
        self._play.setChecked(playing)

    def refresh(self) -> None:
        if (assembly := shown_assembly(self.machine)) is None:
            return
        values = position_of(self.machine, assembly).values
        self._stroke.show(self.machine.Stroke, 0.0, 100.0)
        for each in assembly.machine.movements:
            if each.name in self._sliders:
                self._sliders[each.name].show(values[each.name], each.low, each.high)
        blocked, name = self._table.blockSignals(True), analysed_position(self.machine)
        if (titles := position_titles(self.machine)) != self._positions:
            self._positions = titles
            self._table.clear()
            for title in titles.values():
                item = QtWidgets.QTreeWidgetItem(self._table, title.split(": ", 1))
                item.setToolTip(1, item.text(1))
            for column in (0, 1):
                self._table.resizeColumnToContents(column)
        for row, position in enumerate(self._positions):
            self._table.topLevelItem(row).setSelected(position == name)
        self._table.blockSignals(blocked)

    def close(self, keep: bool) -> bool:
        self._frames.stop()
        return super().close(keep)

    def _set_stroke(self, stroke: float, by_hand: bool = True) -> None:
        if by_hand:
            self._play.setChecked(False)
        with self.changing():
            self.machine.Stroke = stroke
            set_mode(self.machine, BY_STROKE)

    def _move(self, movement: Movement, value: float) -> None:
        self._play.setChecked(False)
        with self.changing():
            move(self.machine, {movement.name: value})

    def _go_to_selected(self) -> None:
        if self.is_open and (items := self._table.selectedItems()):
            self._play.setChecked(False)
            with self.changing():
                go_to(self.machine, items[0].text(0))

    def _set_playing(self, playing: bool) -> None:
        # From where it stands, at the same pace however long a frame takes
        phase = math.acos(1 - self.machine.Stroke / 50) / math.tau
        self._began = time.monotonic() - phase * _CYCLE_SECONDS
        (self._frames.start if playing else self._frames.stop)()

    def _next_frame(self) -> None:
        if self.is_open and not self.machine.Document.Recomputing:
            phase = (time.monotonic() - self._began) / _CYCLE_SECONDS
            self._set_stroke(50 * (1 - math.cos(math.tau * phase)), by_hand=False)
