"""A FreeCAD in which LiftBench cannot run. The test has put the fault in, and a saved model beside the profile."""

import os
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtGui
from window import WINDOW, choose, menu_actions, pause, wait_until

FOLDER = Path(os.environ["LIFTBENCH_TEST_FOLDER"])
SIGNS = os.environ["LIFTBENCH_TEST_SIGNS"].split("|")


def message():
    pause()
    (box,) = (each for each in WINDOW.findChildren(QtGui.QMessageBox, "LiftBenchUnready") if each.isVisible())
    assert all(sign in box.text() for sign in SIGNS), box.text()
    return box


def test_model_opens_with_a_message_and_is_saved_again(folder):
    document = FreeCAD.openDocument(str(FOLDER / "model.FCStd"))
    assert "stays as it was saved" in message().text()
    WINDOW.screen().grabWindow(0).save(str(folder / "model.png"))
    message().reject()
    document.saveAs(str(FOLDER / "again.FCStd"))


def test_workbench_and_its_commands_say_what_is_missing(folder):
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    message().reject()
    assert all(each.isEnabled() for each in menu_actions())
    choose("New machine…")
    message().reject()


def test_doctor_reports(folder):
    choose("Doctor")
    report = WINDOW.findChild(QtGui.QDialog, "LiftBenchDoctor").findChild(QtGui.QPlainTextEdit)
    wait_until(lambda: "LiftBench is not ready" in report.toPlainText(), 120)
    assert all(f"PROBLEM      {name}" in report.toPlainText() for name in ("numpy", "scipy", "PyYAML", "matplotlib"))
    assert "ok           CalculiX" in report.toPlainText()
