"""Runs the scenario that the environment names, and writes its outcome, since FreeCAD's exit status tells nothing."""

import faulthandler
import importlib
import os
import sys
import traceback
from contextlib import suppress
from pathlib import Path

import FreeCAD

# Where a hung scenario stands, in place of a test that never ends
faulthandler.dump_traceback_later(int(os.environ.get("LIFTBENCH_TEST_SECONDS", 1200)), exit=True, file=sys.__stderr__)
FOLDER = Path(os.environ["LIFTBENCH_TEST_FOLDER"])


def run():
    file, name = os.environ["LIFTBENCH_TEST_SCENARIO"].split("::")
    try:
        getattr(importlib.import_module(Path(file).stem), name)(FOLDER)
        outcome = "passed"
    except BaseException as error:
        outcome = traceback.format_exc()
        if FreeCAD.GuiUp:
            outcome += importlib.import_module("window").evidence(FOLDER)
        *_, (frame, _) = traceback.walk_tb(error.__traceback__)
        for key, value in frame.f_locals.items():
            with suppress(Exception):
                outcome += f"{key} = {value!r:.400}\n"
    (FOLDER / "outcome.txt").write_text(outcome)
    for document in FreeCAD.listDocuments():
        FreeCAD.closeDocument(document)
    if FreeCAD.GuiUp:
        from PySide import QtGui

        QtGui.QApplication.closeAllWindows()
        QtGui.QApplication.quit()


def run_when_idle():
    # Timers also fire in the midst of FreeCAD's start, and of a macro
    if QtCore.QThread.currentThread().loopLevel() == 1 and len(traceback.extract_stack()) == 1:
        run()
    else:
        QtCore.QTimer.singleShot(200, run_when_idle)


if FreeCAD.GuiUp:
    from PySide import QtCore

    QtCore.QTimer.singleShot(1000, run_when_idle)
else:
    run()
