"""Runs the scenarios that the environment names, and writes their outcomes; FreeCAD's exit status tells nothing."""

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


def attempt(module, name, folder):
    try:
        getattr(importlib.import_module(module), name)(folder)
    except BaseException as error:
        outcome = traceback.format_exc()
        if FreeCAD.GuiUp:
            outcome += importlib.import_module("window").evidence(folder)
        *_, (frame, _) = traceback.walk_tb(error.__traceback__)
        for key, value in frame.f_locals.items():
            with suppress(Exception):
                outcome += f"{key} = {value!r:.400}\n"
        return outcome
    return "passed"


def run():
    file, names = os.environ["LIFTBENCH_TEST_SCENARIO"].split("::")
    for name in filter(None, names.split(",")):
        folder = FOLDER / name if "," in names else FOLDER
        folder.mkdir(exist_ok=True)
        outcome, used = attempt(Path(file).stem, name, folder), os.times()
        if FreeCAD.GuiUp:
            importlib.import_module("window").tidy()
        for document in FreeCAD.listDocuments():
            FreeCAD.closeDocument(document)
        (FOLDER / f"{name}.outcome").write_text(outcome)
        print(name, f"ended after {sum(used[:4]):.0f} processor-seconds in all", file=sys.__stderr__)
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
