"""Run in FreeCAD's window by scripts/screenshots, in a folder that holds model.FCStd."""

import os
import sys
import time
import traceback
from pathlib import Path

import FreeCAD
import FreeCADGui

from liftbench.cad.findings import findings_of
from liftbench.cad.saved_view import camera
from liftbench.commands.qt import Qt, QtCore, QtGui, QtWidgets
from liftbench.commands.results_panel import show_results

FOLDER = Path.cwd()
# From the left, which is the side that is labelled when both are alike
EYE = (0.5, 0.8, 0.36)


def settle():
    for _ in range(10):
        FreeCADGui.updateGui()
        time.sleep(0.03)


def look(machine, eye, zoom):
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setCamera(camera(machine, eye))
    view.getCameraNode().scaleHeight(1 / zoom)
    settle()
    return view


def save_view(name, machine, stroke, eye, zoom, height):
    machine.Stroke = stroke
    machine.Document.recompute()
    look(machine, eye, zoom).saveImage(str(FOLDER / name), 2 * 1400, 2 * height, "White")
    save_halved(QtGui.QImage(str(FOLDER / name)), name)


def save_halved(image, name):
    halved = image.scaledToWidth(image.width() // 2, Qt.SmoothTransformation)
    # A copy of the pixels alone, since FreeCAD writes the file's path into a picture
    clean = QtGui.QImage(halved.size(), QtGui.QImage.Format_RGB32)
    halved.setDevicePixelRatio(1)
    painter = QtGui.QPainter(clean)
    painter.drawImage(0, 0, halved)
    painter.end()
    clean.save(str(FOLDER / "images" / name))


def take():
    window = FreeCADGui.getMainWindow()
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    machine = FreeCAD.openDocument(str(FOLDER / "model.FCStd")).LiftTable
    save_view("closed.png", machine, 0, (-0.5, 0.8, 0.2), 1.35, 620)
    save_view("lift-table.png", machine, 100, EYE, 1.3, 720)

    window.showNormal()
    window.setGeometry(0, 0, 1600, 1100)
    window.setCorner(Qt.BottomLeftCorner, Qt.LeftDockWidgetArea)
    for dock in window.findChildren(QtWidgets.QDockWidget):
        if dock.objectName() in ("Report view", "Python console", "Tasks"):
            dock.hide()
        elif dock.objectName() in ("Combo View", "Model"):
            window.resizeDocks([dock], [340], Qt.Horizontal)
    show_results(machine, next(check.id for check in findings_of(machine).result.ranked() if check.kind == "stress"))
    FreeCADGui.Selection.addSelection(machine)
    look(machine, EYE, 1.15)
    for editor in window.findChildren(QtWidgets.QTreeView):
        if editor.inherits("Gui::PropertyEditor::PropertyEditor"):
            editor.setColumnWidth(0, 200)
    settle()
    save_halved(window.screen().grabWindow(window.winId()).toImage(), "workbench.png")


def main():
    try:
        take()
    except Exception:
        os.write(sys.__stderr__.fileno(), traceback.format_exc().encode())
        os._exit(1)
    os._exit(0)


QtCore.QTimer.singleShot(500, main)
