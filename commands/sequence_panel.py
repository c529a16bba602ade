"""The task panel that steps through the control sequence, and moves the model with it."""

from __future__ import annotations

import time
from functools import partial
from typing import Any

from liftbench.cad.drawn import design_of
from liftbench.cad.properties import DocumentObject, design_type_of
from liftbench.cad.solids import place_solids
from liftbench.documents.diagrams.state_diagram import state_diagram
from liftbench.documents.display.assembly import assemble
from liftbench.documents.display.playback import Playback
from liftbench.study.captions import capitalised
from liftbench.systems.design import SequenceDesign
from liftbench.systems.sequence import POWER_CUT, Sequence

from .background import Background
from .qt import Qt, QtCore, QtGui, QtWidgets, tr
from .task_panel import MachinePanel, new_table
from .undo import begin_panel_step

_FRAME_MS, _LONGEST_FRAME = 40, 0.25
_BUTTONS_ACROSS = 3


def has_sequence(machine: DocumentObject) -> bool:
    return issubclass(design_type_of(machine), SequenceDesign)


class SequencePanel(MachinePanel):
    """Closing it puts the model back as it was."""

    buttons = ("Close",)

    def __init__(self, machine: DocumentObject) -> None:
        super().__init__(machine, tr("Control sequence"), "sequence")
        self.playback: Playback | None = None
        self._design, self._built = design_of(machine), machine.BuiltDesign
        # The timers follow from the flows, and those from the frame's forces
        self._worker: Background | None = Background("control_sequence", self._design)
        self._state = self.add_note(tr("Working out the timers…"))
        self._state.setObjectName("State")
        self._commands: dict[str, Any] = {}
        self._frames, self._last_frame = QtCore.QTimer(self.form, interval=_FRAME_MS), 0.0
        self._frames.timeout.connect(self._next_frame)
        self._diagram = QtWidgets.QLabel(self.form, objectName="Diagram", windowTitle=self.title)
        self._diagram.setWindowFlags(Qt.Tool)
        self._shown: object = None
        self._placed: object = None

    def still_applies(self) -> bool:
        return super().still_applies() and self.machine.BuiltDesign == self._built

    def refresh(self) -> None:
        if self._worker and self._worker.finished:
            worker, self._worker = self._worker, None
            worker.close()
            if worker.error:
                self._state.setText(str(worker.error))
            else:
                self._begin(*worker.answer)

    def close(self, keep: bool) -> bool:
        self._frames.stop()
        if self._worker:
            self._worker.close()
        applies = self.still_applies()
        # An edit that was made meanwhile is kept, and has posed the machine anew
        super().close(keep=not applies)
        if applies:
            self.machine.Document.recompute()
        return True

    def _begin(self, sequence: Sequence, short_names: dict[str, str]) -> None:
        self._short_names = short_names
        self.playback = playback = Playback(sequence)
        self._state.setStyleSheet("font-weight: bold; font-size: 15px")
        self._plant = new_table("Plant", ("", ""), len(sequence.plant) + 3)
        self._plant.setHeaderHidden(True)
        self._plant.setWordWrap(True)
        self._plant.setMaximumHeight(self._plant.minimumHeight())
        self.column.addWidget(self._plant)
        grid = QtWidgets.QGridLayout()
        for index, event in enumerate((*sequence.commands, POWER_CUT)):
            self._commands[event] = self._button(event, tr(capitalised(event)), partial(playback.give, event))
            grid.addWidget(self._commands[event], *divmod(index, _BUTTONS_ACROSS))
        self.column.addLayout(grid)
        self.add_note(tr("The controller answers the bold commands in this state, and ignores the others."))
        for part in sequence.free:
            box = QtWidgets.QCheckBox(f"{tr(capitalised(part))}: {tr(sequence.plant[part][1])}", objectName=part)
            box.toggled.connect(lambda checked, part=part: playback.set(part, int(checked)))
            self.column.addWidget(box)
        self._running = QtWidgets.QCheckBox(tr("Let time run"), objectName="Running", checked=True)
        self.column.addWidget(self._running)
        row = QtWidgets.QHBoxLayout()
        row.addWidget(self._button("Finish", tr("Finish this step"), playback.finish))
        row.addWidget(self._button("ShowDiagram", tr("State diagram"), self._show_diagram))
        self.column.addLayout(row)
        self._last_frame = time.monotonic()
        self._frames.start()
        self._display(playback)

    def _button(self, name: str, text: str, act: Any) -> Any:
        def pressed(*_: object) -> None:
            act()
            self._next_frame()

        button = QtWidgets.QPushButton(text, objectName=name, autoDefault=False)
        button.clicked.connect(pressed)
        return button

    def _next_frame(self) -> None:
        now = time.monotonic()
        seconds, self._last_frame = min(now - self._last_frame, _LONGEST_FRAME), now
        if self.playback and self.is_open and not self.machine.Document.Recomputing:
            if self._running.isChecked():
                self.playback.advance(seconds)
            self._display(self.playback)

    def _display(self, playback: Playback) -> None:
        if (place := (playback.stroke, playback.legs, playback.travelled)) != self._placed:
            self._placed = place
            begin_panel_step(self.title)
            place_solids(self.machine, playback.placements(assemble(self._design)))
        sequence, situation = playback.sequence, playback.situation
        if situation == self._shown:
            return
        self._shown, state = situation, sequence.states[situation.state]
        self._state.setText(state.name + (f"  ({state.timer.seconds:g} s)" if state.timer else ""))
        self._plant.clear()
        rows = [(tr(capitalised(part)), tr(value)) for part, value in sequence.described(situation).items()]
        outputs = [f"{self._short_names[name]}: {name}" for name in state.outputs] or ["-"]
        rows += [(tr("Outputs") if index == 0 else "", text) for index, text in enumerate(outputs)]
        for row in rows:
            QtWidgets.QTreeWidgetItem(self._plant, list(row))
        for event, button in self._commands.items():
            font = button.font()
            font.setBold(sequence.accepts(situation, event))
            button.setFont(font)
        if self._diagram.isVisible():
            self._show_diagram()

    def _show_diagram(self) -> None:
        if playback := self.playback:
            picture, svg = (
                QtGui.QPixmap(),
                state_diagram(playback.sequence, self._short_names.__getitem__, playback.situation.state),
            )
            picture.loadFromData(svg.encode())
            room = int(0.85 * self.form.window().height())
            self._diagram.setPixmap(picture.scaledToHeight(min(room, picture.height()), Qt.SmoothTransformation))
            self._diagram.setFixedSize(self._diagram.sizeHint())
            self._diagram.show()
