"""Run in FreeCAD's window by scripts/screenshots, in a folder that holds model.FCStd."""

import os
import sys
import traceback
import warnings
from dataclasses import replace
from pathlib import Path

import FreeCAD
import FreeCADGui
import Part

from liftbench.cad.findings import findings_of
from liftbench.cad.posing import go_to, position_titles
from liftbench.cad.saved_view import camera
from liftbench.commands import actions
from liftbench.commands.design_panels import add_own_machine, new_machine
from liftbench.commands.live import frame_checks_of
from liftbench.commands.preferences import PreferencesPage
from liftbench.commands.qt import Qt, QtCore, QtGui, QtWidgets
from liftbench.commands.results_panel import existing_panel, show_results
from liftbench.machines import PRESETS

FOLDER, WINDOW = Path.cwd(), FreeCADGui.getMainWindow()
SETTINGS = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/LiftBench")
# From the left, which is the side that is labelled when both are alike
EYE = (0.5, 0.8, 0.36)
_ASIDE = FreeCAD.Vector(600, -375, 350)


def settle():
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(400, loop.quit)
    loop.exec_()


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


def save_window(name):
    settle()
    save_halved(WINDOW.screen().grabWindow(WINDOW.winId()).toImage(), name)


def save_side_by_side(images, name):
    gap = 24
    size = sum(image.width() + gap for image in images) - gap, max(image.height() for image in images)
    row, left = QtGui.QImage(*size, QtGui.QImage.Format_RGB32), 0
    row.fill(Qt.white)
    painter = QtGui.QPainter(row)
    for image in images:
        image.setDevicePixelRatio(1)
        painter.drawImage(left, 0, image)
        left += image.width() + gap
    painter.end()
    save_halved(row, name)


def field(name):
    settle()
    panel = next(each for each in WINDOW.findChildren(QtWidgets.QWidget, "LiftBenchPanel") if each.isVisible())
    return next(each for each in panel.findChildren(QtWidgets.QWidget, name) if each.isVisible()) if name else panel


def close_panel():
    boxes = (box for box in WINDOW.findChildren(QtWidgets.QDialogButtonBox) if box.isVisible())
    next(boxes).rejected.emit()
    settle()


def panel_picture(command, prepare=lambda: None):
    command.act()
    prepare()
    box = field("")
    while not box.inherits("Gui::TaskView::TaskBox"):
        box = box.parentWidget()
    image = box.grab().toImage()
    close_panel()
    return image


def wait_until(condition):
    while not condition():
        settle()


def change(obj, **values):
    for name, value in values.items():
        setattr(obj, name, value)
    obj.Document.recompute()


def go_to_check(check):
    table = existing_panel().findChild(QtWidgets.QTableView)
    row = table.model().row_of(check.id)
    table.clearSelection()
    table.setCurrentIndex(table.model().index(row, 0))


def arrange_window():
    WINDOW.showNormal()
    WINDOW.setGeometry(0, 0, 1500, 980)
    for dock in WINDOW.findChildren(QtWidgets.QDockWidget):
        if dock.objectName() in ("Report view", "Python console"):
            dock.hide()
        elif dock.objectName() in ("Combo View", "Model"):
            WINDOW.resizeDocks([dock], [370], Qt.Horizontal)


def analysed_table():
    machine = FreeCAD.openDocument(str(FOLDER / "model.FCStd")).LiftTable
    analysis = machine.Document.Analysis
    save_view("closed.png", machine, 0, (-0.5, 0.8, 0.2), 1.35, 620)
    save_view("lift-table.png", machine, 100, EYE, 1.3, 720)
    check = next(c for c in findings_of(machine).result.ranked() if c.kind == "stress" and c.subject.source == "fea")
    show_results(machine, check.id)
    look(machine, EYE, 1.2)
    save_window("workbench.png")
    go_to_check(next(c for c in findings_of(machine).result.ranked() if c.id.startswith("fatigue/fea/")))
    save_window("workbench-check.png")
    existing_panel().close()

    def first_rule():
        field("Rules").setCurrentItem(field("Rules").findItems("Dynamic factor", Qt.MatchExactly)[0])

    panels = [panel_picture(actions.RULES, first_rule), *map(panel_picture, (actions.LOADS, actions.MESH))]
    save_side_by_side(panels, "workbench-analysis.png")
    save_side_by_side([panel_picture(actions.ANNOTATIONS), panel_picture(actions.OPEN_IN_FEM)], "workbench-panels.png")

    def two_overrides():
        change(machine, overrides=["outer arm/arm/material: S420N", "left centre pin/diameter: 70 mm"])
        settle()

    save_side_by_side([panel_picture(actions.ITEM, two_overrides)], "workbench-item.png")

    actions.PLOT.act()
    look(machine, (0.5, 0.8, 0.2), 1.1)
    save_window("workbench-plot.png")
    go_to(machine, list(position_titles(machine))[-1])
    views = []
    for plot in ("displacement", "buckling mode"):
        change(analysis, Plot=plot, PlotAllPositions=False, PlotCombination=check.place.combination)
        view = look(machine, EYE, 1.1)
        # Out from behind the legend
        view.getCameraNode().position = tuple(FreeCAD.Vector(*view.getCameraNode().position.getValue()) + _ASIDE)
        view.saveImage(str(FOLDER / "view.png"), 2 * 820, 2 * 560, "White")
        views.append(QtGui.QImage(str(FOLDER / "view.png")))
    save_side_by_side(views, "workbench-plots.png")
    close_panel()


def new_and_edit():
    save_side_by_side([panel_picture(actions.NEW)], "workbench-new.png")
    SETTINGS.SetBool("CheckAfterEdits", True)
    machine = new_machine(replace(PRESETS.design("lift-table"), rated_load=3000.0))
    actions.EDIT.act()
    field("Group").setCurrentText("Cylinders")
    wait_until(lambda: frame_checks_of(machine).result)
    actions.RESULTS.act()
    look(machine, EYE, 1.2)
    save_window("workbench-edit.png")
    close_panel()
    existing_panel().close()
    SETTINGS.SetBool("CheckAfterEdits", False)


def workshop_crane():
    machine = FreeCAD.openDocument(str(FOLDER / "crane" / "model.FCStd")).WorkshopCrane
    save_view("workshop-crane.png", machine, 70, (0.55, -0.8, 0.3), 1.05, 760)


def gusset_tutorial():
    add_own_machine(Path(os.environ["LIFTBENCH_MACHINES"]))
    document = FreeCAD.ActiveDocument
    machine = document.WorkshopCrane
    change(machine, beam_section="SHS 100x100x6")
    change(document.Analysis, Mesh="coarse")

    def run(name):
        actions.RUN.act()
        wait_until(lambda: findings_of(machine).result and not findings_of(machine).stale)
        show_results(machine, findings_of(machine).result.ranked()[0].id)
        look(machine, (0.75, -0.5, 0.45), 1.15)
        if findings_of(machine).verdict == "fail":
            go_to_check(findings_of(machine).result.ranked()[0])
        save_window(name)
        existing_panel().close()

    run("gusset-before.png")
    frame = next(each for each in machine.Solids if each.BodyName == "frame")
    for y in (260, -150):
        place = FreeCAD.Vector(0, y, 225)
        apart = [each.distToShape(Part.Vertex(place))[0] for each in frame.Shape.Faces]
        FreeCADGui.Selection.addSelection(document.Name, frame.Name, f"Face{apart.index(min(apart)) + 1}", *place)
        actions.GUSSET.act()
        change(document.findObjects(Name="Gusset")[-1], thickness=8)
        document.Analysis.Visibility = False
        look(machine, (0.75, -0.5, 0.3), 1.15)
        save_window("gusset-panel.png")
        document.Analysis.Visibility = True
        FreeCADGui.Control.activeTaskDialog().accept()
    run("gusset-after.png")


def view_of(machine, position, eye, size, zoom=1.2):
    go_to(machine, position)
    machine.Document.recompute()
    look(machine, eye, zoom).saveImage(str(FOLDER / "view.png"), 2 * size[0], 2 * size[1], "White")
    return QtGui.QImage(str(FOLDER / "view.png"))


def save_views(machine, views, size, name):
    """Each of `views` is a position's title and a place for the eye."""
    save_side_by_side([view_of(machine, *view, size) for view in views], name)


def market_machines():
    images = []
    for name, *view in (
        ("pit-table", "P7", (-0.6, -0.8, 0.15), (460, 400), 1.2),
        ("slab-scissor", "P0", (-0.7, -0.7, 0.25), (340, 400), 1.35),
        ("jib-boom", "P3", (-0.9, -0.3, 0.15), (560, 400), 1.5),
    ):
        images.append(view_of(new_machine(PRESETS.design(name)), *view))
        FreeCAD.closeDocument(FreeCAD.ActiveDocument.Name)
    save_side_by_side(images, "machines.png")


def pit_table():
    machine = new_machine(PRESETS.design("pit-table"))
    titles = list(position_titles(machine))
    views = ((titles[0], (-0.6, -0.8, 0.3)), (titles[-1], (-0.6, -0.8, 0.15)), ("propped", (0.7, -0.7, 0.3)))
    save_views(machine, views, (520, 440), "pit-table.png")


def slab_scissor():
    machine = new_machine(PRESETS.design("slab-scissor"))
    views = (("P0", (-0.7, -0.7, 0.25)), ("P5 deck out", (0.3, -0.9, 0.1)), ("propped", (0.6, 0.8, 0.2)))
    save_views(machine, views, (500, 640), "slab-scissor.png")


def jib_boom():
    machine = new_machine(PRESETS.design("jib-boom"))
    views = (("P1", (0.45, -0.85, 0.25)), ("P3", (-0.9, -0.3, 0.15)), ("P4", (0.9, -0.3, 0.1)))
    save_views(machine, views, (560, 600), "jib-boom.png")


def posed_boom():
    machine = new_machine(PRESETS.design("boom-lift"))
    actions.BALANCE.act()
    actions.POSE.act()
    for name, step in (("boom", 550), ("telescope", 600), ("slew", 440)):
        field(name).setValue(step)
    look(machine, (0.25, -0.9, 0.3), 1.35)
    save_window("workbench-pose.png")
    close_panel()


def control_sequence():
    machine = new_machine(replace(PRESETS.design("scissor-lift"), outriggers="jacks"))
    actions.SEQUENCE.act()
    wait_until(lambda: field("State").text() == "STOWED")
    for name in ("DEPLOY", "Finish", "Finish", "UP"):
        field(name).click()
    wait_until(lambda: machine.Document.Platform.Placement.Base.z > 4000)
    field("Running").click()
    look(machine, (0.5, -0.8, 0.25), 1.2)
    save_window("workbench-sequence.png")
    close_panel()


def preferences_page():
    page = PreferencesPage()
    SETTINGS.RemBool("CheckAfterEdits")
    page.loadSettings()
    page.form.resize(560, 300)
    save_halved(page.form.grab().toImage(), "workbench-preferences.png")


def take():
    """LIFTBENCH_PICTURES may list the functions that are wanted."""
    SETTINGS.SetBool("CheckAfterEdits", False)
    arrange_window()
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    wanted = os.environ.get("LIFTBENCH_PICTURES", "")
    for pictures in (
        analysed_table,
        new_and_edit,
        workshop_crane,
        gusset_tutorial,
        market_machines,
        pit_table,
        slab_scissor,
        jib_boom,
        posed_boom,
        control_sequence,
        preferences_page,
    ):
        if not wanted or pictures.__name__ in wanted:
            for document in FreeCAD.listDocuments():
                FreeCAD.closeDocument(document)
            pictures()


def main():
    # FreeCAD would show them over the window
    warnings.simplefilter("ignore", DeprecationWarning)
    try:
        take()
    except Exception:
        os.write(sys.__stderr__.fileno(), traceback.format_exc().encode())
        os._exit(1)
    os._exit(0)


QtCore.QTimer.singleShot(3000, main)
