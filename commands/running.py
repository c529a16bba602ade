"""The analysis under way, with its progress in the status bar. There is one at a time, as it takes every core."""

from __future__ import annotations

import FreeCAD
import FreeCADGui

from liftbench.cad.analysis import settings_of, store_result
from liftbench.cad.document import problem_of, require_analysis
from liftbench.cad.findings import analysis_of, findings_of
from liftbench.cad.properties import DocumentObject, design_of
from liftbench.cad.removal import exists
from liftbench.cad.worker import Worker
from liftbench.errors import DesignError
from liftbench.fea.settings import Settings

from .qt import Qt, QtCore, QtWidgets, icon
from .results_panel import show_results
from .undo import one_step

_POLL_MS = 150
_run: _Run | None = None


def is_running() -> bool:
    return _run is not None


def start(machine: DocumentObject) -> None:
    global _run
    if _run is not None:
        return
    # An expression takes its value only in a recompute
    if "Touched" in machine.State or machine.ExpressionEngine:
        machine.Document.recompute([machine], True)
    try:
        if problem := problem_of(machine):
            raise DesignError(problem)
        analysis = analysis_of(machine)
        _run = _Run(machine, Worker(design_of(machine), settings_of(analysis) if analysis else Settings()))
    except (DesignError, OSError) as error:
        _tell_failure(str(error))
    FreeCADGui.Command.update()


def cancel() -> None:
    if _run is not None:
        _run.worker.cancel()
        _end("Analysis cancelled.")


class _Run(QtWidgets.QWidget):
    def __init__(self, machine: DocumentObject, worker: Worker) -> None:
        super().__init__()
        self.machine, self.worker = machine, worker
        self.setObjectName("LiftBenchProgress")
        self._stage, self._bar = QtWidgets.QLabel(), QtWidgets.QProgressBar()
        self._bar.setFixedWidth(160)
        self._bar.setFormat("%v of %m")
        button = QtWidgets.QPushButton(icon("cancel"), "Cancel")
        button.clicked.connect(cancel)
        row = QtWidgets.QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (self._stage, self._bar, button):
            row.addWidget(widget)
        FreeCADGui.getMainWindow().statusBar().addPermanentWidget(self)
        QtWidgets.QApplication.instance().aboutToQuit.connect(cancel)
        self.timer = QtCore.QTimer(self)
        self.timer.timeout.connect(self._poll)
        self.timer.start(_POLL_MS)

    def _poll(self) -> None:
        if not exists(self.machine):
            cancel()
        elif not self.worker.finished:
            stage, done, total = self.worker.progress()
            self._stage.setText(f"{self.machine.Label}: {stage}")
            self._bar.setRange(0, total if total > 1 else 0)
            self._bar.setValue(done)
        elif self.worker.results is None:
            _end("Analysis failed.")
            _tell_failure(self.worker.error)
        # FreeCAD runs timers during a long recompute, when the document must not be changed
        elif not self.machine.Document.Recomputing:
            _end("")
            _store(self.machine, self.worker.results)


def _store(machine: DocumentObject, results: str) -> None:
    with one_step(machine.Document, "Run analysis"):
        store_result(require_analysis(machine), results)
    FreeCAD.Console.PrintMessage(f"{machine.Label}: analysis finished: {findings_of(machine).verdict}.\n")
    show_results(machine)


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


def _tell_failure(reason: str) -> None:
    FreeCAD.Console.PrintWarning(f"The analysis was not made. {reason}\n")
    box = QtWidgets.QMessageBox(FreeCADGui.getMainWindow())
    box.setIcon(QtWidgets.QMessageBox.Warning)
    box.setWindowTitle("LiftBench")
    box.setTextFormat(Qt.PlainText)
    box.setText(f"The analysis was not made.\n\n{reason}")
    box.setAttribute(Qt.WA_DeleteOnClose)
    box.show()
