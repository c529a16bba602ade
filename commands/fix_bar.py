"""Under the calculation of a failing check: finds the smallest change that fixes it, and applies that."""

from __future__ import annotations

from liftbench.cad.document import set_values
from liftbench.cad.drawn import design_of
from liftbench.cad.properties import DocumentObject
from liftbench.cad.removal import exists
from liftbench.checks.check import Check
from liftbench.design.parameters import Design
from liftbench.design.values import to_values, with_values
from liftbench.errors import DesignError

from . import preferences
from .background import Background
from .qt import Qt, QtCore, QtWidgets, tr
from .undo import one_step

_POLL_MS = 200


class FixBar(QtWidgets.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._subject: tuple[DocumentObject, Design, Check] | None = None
        self._worker: Background | None = None
        self._change: dict[str, str] = {}
        self._text = QtWidgets.QLabel(objectName="Fix", textFormat=Qt.PlainText, wordWrap=True)
        self._button = QtWidgets.QPushButton(objectName="FixButton")
        self._button.clicked.connect(lambda *_: self._apply() if self._change else self._search())
        self._timer = QtCore.QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)
        row = QtWidgets.QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._button)
        row.addWidget(self._text, 1)
        self.hide()

    def offer(self, machine: DocumentObject | None, check: Check | None) -> None:
        """The check must be of the machine's present design."""
        subject = None
        if machine is not None and check is not None and check.status == "fail" and (design := _design(machine)):
            subject = (machine, design, check)
        if subject != self._subject:
            self._stop()
            self._subject, self._change = subject, {}
            self._show(tr("Find a fix"), tr("The smallest change of one parameter with which this check passes."))
            self.setVisible(subject is not None)

    def _search(self) -> None:
        if self._subject:
            machine, design, check = self._subject
            settings = preferences.settings_for(machine)
            self._worker = Background("fix", design, settings, check, variables=preferences.worker_variables())
            self._show(tr("Find a fix"), tr("Trying changes…"), enabled=False)
            self._timer.start()

    def _poll(self) -> None:
        if (worker := self._worker) is None or not worker.finished:
            return
        self._stop()
        if worker.error:
            self._show(tr("Find a fix"), str(worker.error))
        elif not worker.answer[0]:
            text = tr("No single change was found. Size machine changes several.")
            self._show(tr("Find a fix"), text, enabled=False)
        else:
            self._change = {worker.answer[0]: worker.answer[1]}
            self._show(tr("Apply"), worker.answer[2])

    def _apply(self) -> None:
        change = self._change
        if self._subject and _design(machine := self._subject[0]) == self._subject[1]:
            values = to_values(with_values(self._subject[1], change))
            with one_step(machine.Document, tr("Apply fix")):
                set_values(machine, {key: values[key] for key in change})
        self.offer(None, None)

    def _show(self, action: str, text: str, *, enabled: bool = True) -> None:
        self._button.setText(action)
        self._button.setEnabled(enabled)
        self._text.setText(text)

    def _stop(self) -> None:
        self._timer.stop()
        if worker := self._worker:
            worker.close()
        self._worker = None


def _design(machine: DocumentObject) -> Design | None:
    try:
        return design_of(machine) if exists(machine) else None
    except DesignError:
        return None
