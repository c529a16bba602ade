"""The doctor's report, in a window. It loads without any library, unlike the module that makes our other windows."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor

import FreeCADGui

from . import preferences
from .qt import Qt, QtCore, QtGui, QtWidgets, tr

_POLL_MS = 200


def show_doctor() -> None:
    from liftbench.diagnosis.examination import diagnose

    window = QtWidgets.QDialog(FreeCADGui.getMainWindow(), objectName="LiftBenchDoctor")
    window.setWindowTitle(tr("LiftBench doctor"))
    window.setAttribute(Qt.WA_DeleteOnClose)
    report = QtWidgets.QPlainTextEdit(tr("Testing the programs. This takes a few seconds."), readOnly=True)
    report.setFont(QtGui.QFontDatabase.systemFont(QtGui.QFontDatabase.FixedFont))
    report.setLineWrapMode(QtWidgets.QPlainTextEdit.NoWrap)
    buttons = QtWidgets.QDialogButtonBox(QtWidgets.QDialogButtonBox.Close)
    buttons.rejected.connect(window.reject)
    column = QtWidgets.QVBoxLayout(window)
    column.addWidget(report)
    column.addWidget(buttons)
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
    window.show()
