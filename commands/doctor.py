"""The doctor's report, in a window."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor

from . import preferences
from .listing_window import finish_window, new_window
from .qt import QtCore, QtGui, QtWidgets, tr

_POLL_MS = 200


def show_doctor() -> None:
    from liftbench.diagnosis.examination import diagnose

    window, column = new_window(tr("LiftBench doctor"), "LiftBenchDoctor")
    report = QtWidgets.QPlainTextEdit(tr("Testing the programs. This takes a few seconds."), readOnly=True)
    report.setFont(QtGui.QFontDatabase.systemFont(QtGui.QFontDatabase.FixedFont))
    report.setLineWrapMode(QtWidgets.QPlainTextEdit.NoWrap)
    column.addWidget(report)
    window.resize(1000, 620)
    thread = ThreadPoolExecutor(1)
    examining = thread.submit(diagnose, variables=preferences.worker_variables())
    thread.shutdown(wait=False)
    timer = QtCore.QTimer(window, interval=_POLL_MS)

    def poll() -> None:
        if examining.done():
            timer.stop()
            report.setPlainText(str(examining.exception() or examining.result()))
            report.moveCursor(QtGui.QTextCursor.End)

    timer.timeout.connect(poll)
    timer.start()
    finish_window(window, column)
