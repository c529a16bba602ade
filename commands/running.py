"""The task under way, with its progress in the status bar. There is one at a time, as an analysis takes every core."""

from __future__ import annotations

import json
import shutil
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import FreeCAD
import FreeCADGui

from liftbench.cad.analysis import store_result
from liftbench.cad.document import problem_of, require_analysis
from liftbench.cad.drawn import changes_of, design_of
from liftbench.cad.findings import as_changed, findings_of
from liftbench.cad.properties import DocumentObject
from liftbench.cad.removal import exists
from liftbench.design.parameters import Design
from liftbench.documents.display.assembly import assemble
from liftbench.errors import DesignError, LiftBenchError
from liftbench.runtime.scratch import Scratch
from liftbench.storage.changes import refuse_changes
from liftbench.study.lost_parts import failures_of, parts_lost
from liftbench.study.results import Result

from . import preferences
from .background import Background
from .dialogs import ask_to_replace, tell_failure
from .qt import QtCore, QtWidgets, icon, tr
from .results_panel import show_results
from .undo import one_step, panel_has_changes
from .verdicts import result_verdict, verdict_of

_POLL_MS = 150
_run: _ProgressWidget | None = None


@dataclass(frozen=True)
class Task:
    name: str
    """Of a function in `liftbench.cad.tasks`, which is given the design, the settings and then `arguments`."""
    arguments: tuple[object, ...]
    finish: Callable[[Any], None]
    """Given the answer, while the task's files are still there."""
    failure: str
    changes_document: bool = False
    interim: tuple[str, Callable[[str], None]] | None = None
    """The file in which it keeps its best so far, and what takes that file's text if the user stops it there."""


def is_running() -> bool:
    return _run is not None


def analyse(machine: DocumentObject, parts: tuple[str, ...] | None = None) -> None:
    """With `parts`, the FEA of the others is left out, and they are reported as not checked."""
    failure = tr("The analysis was not made.")
    start(
        machine, Task("study", (parts,), lambda answer: _offer(machine, parts, *answer), failure, changes_document=True)
    )


def start(machine: DocumentObject, task: Task) -> None:
    global _run
    try:
        if _run is not None:
            raise DesignError(tr("Another task is under way. Wait for it, or cancel it."))
        arguments = (settled_design(machine), preferences.settings_for(machine), *task.arguments)
        _run = _ProgressWidget(
            machine, task, Background(task.name, *arguments, variables=preferences.worker_variables())
        )
    except (DesignError, OSError) as error:
        tell_failure(task.failure, str(error))
    FreeCADGui.Command.update()


def settled_design(machine: DocumentObject) -> Design:
    """Raises `DesignError` unless the solids are those of the properties."""
    # An expression takes its value only in a recompute
    if "Touched" in machine.State or machine.ExpressionEngine:
        machine.Document.recompute([machine], True)
    if problem := problem_of(machine):
        raise DesignError(problem)
    return design_of(machine)


def searchable_design(machine: DocumentObject) -> Design:
    """For a search, whose answer would be taken to hold for the model as it is."""
    design = settled_design(machine)
    refuse_changes((*changes_of(machine), *assemble(design).machine.features.doubts))
    return design


def cancel() -> None:
    if _run is not None:
        worker = _run.worker
        _end(tr("Cancelled."))
        worker.close()


def _stop_and_keep() -> None:
    if _run is not None and _run.task.interim:
        name, take = _run.task.interim
        text = (_run.worker.folder / name).read_text("utf-8")
        cancel()
        take(text)


class _ProgressWidget(QtWidgets.QWidget):
    def __init__(self, machine: DocumentObject, task: Task, worker: Background) -> None:
        super().__init__()
        self.machine, self.task, self.worker = machine, task, worker
        self._began, self._standing = time.monotonic(), ""
        self.setObjectName("LiftBenchProgress")
        self._stage, self._bar = QtWidgets.QLabel(), QtWidgets.QProgressBar()
        self._bar.setFixedWidth(160)
        self._bar.setFormat(tr("%v of %m"))
        button = QtWidgets.QPushButton(icon("cancel"), tr("Cancel"), objectName="Cancel")
        button.clicked.connect(cancel)
        self._keep = QtWidgets.QPushButton(tr("Stop and keep the best"), objectName="StopAndKeep")
        self._keep.clicked.connect(_stop_and_keep)
        row = QtWidgets.QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (self._stage, self._bar, self._keep, button):
            row.addWidget(widget)
        self._bar.hide()
        self._keep.hide()
        FreeCADGui.getMainWindow().statusBar().addPermanentWidget(self)
        QtWidgets.QApplication.instance().aboutToQuit.connect(cancel)
        self.timer = QtCore.QTimer(self)
        self.timer.timeout.connect(self._poll)
        self.timer.start(_POLL_MS)

    def _poll(self) -> None:
        if not exists(self.machine):
            cancel()
        elif not self.worker.finished:
            stage, done, total = self.worker.progress
            self._show(tr(stage), done, total)
            if self.task.interim:
                self._keep.setVisible((self.worker.folder / self.task.interim[0]).exists())
                self._keep.setEnabled(not panel_has_changes())
        elif self.task.changes_document and not self.worker.error and panel_has_changes():
            # The panel's Cancel would take the results with it
            self._show(tr("Finished. Close the task panel to see the results."), 1, 1)
        # FreeCAD runs timers during a long recompute, when the document must not be changed
        elif not self.machine.Document.Recomputing:
            _end("")
            _finish(self.task, self.worker)

    def _show(self, stage: str, done: int, total: int) -> None:
        stage += "" if total else f" {done}"
        # A sizing's mass stays in sight while its parts are solved
        if stage[:1].isdigit():
            self._standing = stage
        elif self._standing:
            stage = f"{self._standing}. {stage}"
        self._stage.setText(f"{self.machine.Label}: {stage}  ({int(time.monotonic() - self._began)} s)")
        # Not a bar that sweeps to and fro: each of its frames draws the whole window again
        self._bar.setVisible(total > 1)
        self._bar.setRange(0, max(total, 1))
        self._bar.setValue(done)


def _finish(task: Task, worker: Background) -> None:
    try:
        if worker.error:
            raise worker.error
        task.finish(worker.answer)
    except (LiftBenchError, OSError) as error:
        tell_failure(task.failure, str(error))
    finally:
        worker.close()


def _offer(machine: DocumentObject, parts: tuple[str, ...] | None, results: str, fields_path: str) -> None:
    """Stores the results, but asks first if that would lose any that this run has not made again."""
    earlier, new = findings_of(machine), json.loads(results)
    if earlier.result is None:
        loss = tr(earlier.stale) if earlier.stale else ""
    else:
        lost = ", ".join(parts_lost(earlier.result.to_json(), new))
        loss = lost and tr("This run lacks the FE checks of {parts}, which the stored results have.").format(parts=lost)
    if not loss:
        _store(machine, results, fields_path)
        return
    heading = result_verdict(as_changed(Result.from_json(new), machine)).heading
    verdict = tr("The verdict of this run is {verdict}.").format(verdict=heading)
    question = "\n\n".join((*failures_of(new, parts)[:1], loss, verdict))
    # The worker's files go before the answer comes
    waiting = Scratch()
    fields = str(shutil.move(fields_path, waiting.path))
    ask_to_replace(question, lambda: _store(machine, results, fields) if exists(machine) else None, waiting.close)


def _store(machine: DocumentObject, results: str, fields_path: str) -> None:
    with one_step(machine.Document, tr("Run analysis")):
        store_result(require_analysis(machine), results, fields_path)
    FreeCAD.Console.PrintMessage(f"{machine.Label}: analysis finished: {verdict_of(machine).heading}.\n")
    show_results(machine, kind="", of_run=True)


def _end(message: str) -> None:
    global _run
    if _run is not None:
        status_bar = FreeCADGui.getMainWindow().statusBar()
        _run.timer.stop()
        QtWidgets.QApplication.instance().aboutToQuit.disconnect(cancel)
        status_bar.removeWidget(_run)
        status_bar.showMessage(message, 5000)
        _run.deleteLater()
        _run = None
        FreeCADGui.Command.update()
