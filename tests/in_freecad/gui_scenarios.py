"""The workbench, in FreeCAD's window. Imports of LiftBench wait, since some scenarios run without it."""

import json
import os
import time
from itertools import pairwise
from math import isclose

import FreeCAD
import FreeCADGui
from window import (
    WINDOW,
    Qt,
    QtCore,
    QtGui,
    click,
    is_blue,
    menu_action,
    overlapping,
    pause,
    picture,
    report,
    reported_errors,
    right_click_in_tree,
    select,
    share_of,
    type_into_property,
    wait_until,
    whole_machine_in_view,
)


def overlay():
    from liftbench.commands.watching import scene_of

    pause()
    return scene_of(FreeCAD.ActiveDocument).overlay


def panel(kind):
    return WINDOW.findChild(QtGui.QDockWidget, "LiftBenchResults").findChild(kind)


def column(number):
    model = panel(QtGui.QTableView).model()
    return [model.index(row, number).data() for row in range(model.rowCount())]


def progress():
    return WINDOW.findChild(QtGui.QWidget, "LiftBenchProgress")


def programs(folder, bystanders):
    from real_freecad import processes_of

    return [name for pid, name in processes_of(folder).items() if pid not in bystanders]


def colour_of(solid, piece):
    faces = sum(len(shape.Faces) for shape in solid.Shape.Solids[: solid.Pieces.index(piece)])
    colours = solid.ViewObject.DiffuseColor
    return tuple(round(255 * level) for level in colours[faces if len(colours) > 1 else 0][:3])


def new_edit_run_save(folder):
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    toolbar = WINDOW.findChild(QtGui.QToolBar, "LiftBench")
    assert all(action.toolTip() and not action.icon().pixmap(24).isNull() for action in toolbar.actions())
    assert not any(menu_action(text).isEnabled() for text in ("Run analysis", "Cancel analysis", "Show results"))

    menu_action("New lift table").trigger()
    document = FreeCAD.ActiveDocument
    assert document.UndoNames == ["New lift table"]
    document.undo()
    pause()
    assert not document.Objects
    document.redo()
    pause()
    machine, analysis = document.LiftTable, document.Analysis
    assert whole_machine_in_view() and share_of(picture(folder), is_blue) == 0

    height = machine.platform_height.Value - 100
    type_into_property(machine, "platform_height", f"{height / 1000:g} m")
    assert isclose(document.Deck.Shape.BoundBox.ZMax, height) and document.UndoCount == 2
    type_into_property(machine, "platform_height", "30 m")
    assert "platform_height" in overlay().notices[0].lines[0] and "platform_height" in report().toPlainText()
    assert isclose(document.Deck.Shape.BoundBox.ZMax, height) and not menu_action("Run analysis").isEnabled()
    FreeCADGui.runCommand("Std_Undo")
    assert not overlay().notices and machine.Problem == ""

    machine.positions, analysis.Mesh = 3, "coarse"
    document.recompute()
    steps = document.UndoCount
    right_click_in_tree(analysis, "Run analysis")
    assert menu_action("Cancel analysis").isEnabled() and not menu_action("Run analysis").isEnabled()
    stages, ticks = set(), []
    while analysis.Verdict == "not run":
        assert progress()
        stages.add(progress().findChild(QtGui.QLabel).text())
        ticks.append(time.monotonic())
        pause(0.05)
    assert len(stages) > 1 and max(b - a for a, b in pairwise(ticks)) < 3
    results = json.loads(analysis.Result)
    assert analysis.Verdict == results["verdict"] and results["settings"]["mesh"] == "coarse"
    assert {check["source"] for check in results["checks"]} == {"frame", "fea"}
    assert len(column(0)) == len(results["checks"]) and overlay().drawn and document.UndoCount == steps + 1
    document.undo()
    assert analysis.Verdict == "not run" and not overlay().drawn and share_of(picture(folder), is_blue) == 0
    document.redo()
    pause()
    document.saveAs(str(folder / "model.FCStd"))
    assert not reported_errors()


def reopen(folder):
    document = FreeCAD.openDocument(str(folder / "model.FCStd"))
    machine, analysis = document.LiftTable, document.Analysis
    assert FreeCADGui.activeWorkbench().name() != "LiftBenchWorkbench"
    assert overlay().drawn and whole_machine_in_view() and analysis.Verdict == json.loads(analysis.Result)["verdict"]
    assert len(document.Deck.ViewObject.DiffuseColor) == len(document.Deck.Shape.Faces)
    right_click_in_tree(machine, "Show results")
    assert "pass" in column(1)

    height = machine.platform_height.Value - 50
    type_into_property(machine, "platform_height", f"{height:g} mm")
    assert isclose(document.Deck.Shape.BoundBox.ZMax, height)
    assert set(column(1)) == {label.card.figure for label, _ in overlay().drawn} == {"stale"}
    assert "STALE" in overlay().notices[0].heading and share_of(picture(folder), is_blue) == 0
    FreeCADGui.runCommand("Std_Undo")
    assert share_of(picture(folder), is_blue) > 0.01 and "pass" in column(1)
    assert not reported_errors()


def open_without_the_add_on(folder):
    assert "LiftBenchWorkbench" not in FreeCADGui.listWorkbenches()
    document = FreeCAD.openDocument(str(folder / "model.FCStd"))
    document.recompute()
    assert share_of(picture(folder), lambda colour: colour.lightness() < 240) > 0.05 and whole_machine_in_view()
    # A shiny material would be white from here
    FreeCADGui.ActiveDocument.ActiveView.setAnimationEnabled(False)
    FreeCADGui.ActiveDocument.ActiveView.viewTop()
    assert share_of(picture(folder), lambda colour: colour.lightness() < 240) > 0.05


def colours_labels_and_table(folder):
    from samples import FAILING, analysed, edit, new_machine, solid

    from liftbench.cad import colours

    machine, analysis = analysed(FAILING)
    document, view = machine.Document, FreeCADGui.ActiveDocument.ActiveView
    for body, piece, band in (
        ("deck", "sheet", colours.HIGH),
        ("deck", "left rail", colours.FAIL),
        ("deck", "right rail", colours.NO_CHECK),
        ("right outer arm", "arm", colours.MIDDLE),
        ("base", "right rail", colours.LOW),
        ("base", "left rail", colours.FAIL),
        ("inner frame", "right arm", colours.NOT_CHECKED),
    ):
        assert colour_of(solid(machine, body), piece) == band.colour, (body, piece)

    edit(analysis, LabelThreshold=0)
    view.setAnimationEnabled(False)
    for stroke, turn in ((0, view.viewFront), (0, view.viewTop), (100, view.viewRight), (100, view.viewIsometric)):
        edit(machine, Stroke=stroke)
        turn()
        view.fitAll()
        view.zoomOut()
        assert share_of(picture(folder), is_blue) > 0.004
        assert len(overlay().drawn) == len(FAILING) and not overlapping(box for _, box in overlay().drawn)

    box = next(box for label, box in overlay().drawn if label.card.figure == "0.90")
    x, y = int(box.left + 3), int(view.getSize()[1] - box.bottom - 4)
    assert picture(folder).pixelColor(x, y).getRgb()[:3] == colours.HIGH.colour
    viewport = WINDOW.findChild(QtGui.QMdiArea).findChild(QtGui.QGraphicsView).viewport()
    click(viewport, QtCore.QPoint(x, y) / viewport.devicePixelRatioF())
    text = panel(QtGui.QTextBrowser).toPlainText()
    assert all(part in text for part in ("sheet", "clause 1", "σ = F/A", "demand 90, capacity 100 MPa", "P1 (closed)"))
    select(analysis.Group[2])
    assert "The solver failed." in panel(QtGui.QTextBrowser).toPlainText()

    table = panel(QtGui.QTableView)
    assert column(0) == ["2.00", "1.01", "-", "0.90", "0.60", "0.30", "0.20"]
    table.sortByColumn(0, Qt.AscendingOrder)
    edit(analysis, LabelThreshold=5, LabelGoverning=False, LabelKind="stress")
    click(table.viewport(), table.visualRect(table.model().index(0, 2)).center())
    assert [label.card.figure for label, _ in overlay().drawn] == ["0.20"]

    analysis.Visibility = False
    assert share_of(picture(folder), is_blue) == 0
    analysis.Visibility = True
    for supports in ("wheels", "anchored feet"):
        machine.supports = supports
        document.recompute()
    pause()
    assert not [obj for obj in document.Objects if "Wheel" in obj.Name]

    count, second = len(document.Objects), new_machine(document)
    select(machine)
    FreeCADGui.runCommand("Std_Delete")
    assert document.RootObjects == [second] and not overlay().notices and column(0) == []
    document.undo()
    assert len(document.Objects) > count and "STALE" in overlay().notices[0].heading
    assert not reported_errors()


def cancel_and_fail(folder):
    from real_freecad import processes_of
    from samples import analysed

    bystanders = processes_of(folder)
    machine, analysis = analysed()
    stored, files = analysis.Result, set((folder / "tmp").glob("liftbench*"))
    right_click_in_tree(machine, "Run analysis")
    wait_until(lambda: {"gmsh", "ccx"} & set(programs(folder, bystanders)), 300)
    progress().findChild(QtGui.QPushButton).click()
    wait_until(lambda: not programs(folder, bystanders), 5)
    assert analysis.Result == stored and set((folder / "tmp").glob("liftbench*")) == files

    os.environ["LIFTBENCH_FREECAD"], real = "/bin/false", dict(os.environ)
    right_click_in_tree(machine, "Run analysis")
    wait_until(lambda: WINDOW.findChild(QtGui.QMessageBox), 30)
    assert "FreeCAD" in WINDOW.findChild(QtGui.QMessageBox).text() and analysis.Result == stored
    WINDOW.findChild(QtGui.QMessageBox).close()
    del os.environ["LIFTBENCH_FREECAD"]
    os.environ.update(real)

    right_click_in_tree(machine, "Run analysis")
    wait_until(lambda: programs(folder, bystanders), 30)
    FreeCAD.closeDocument(machine.Document.Name)
    wait_until(lambda: not programs(folder, bystanders), 5)
    assert not reported_errors()


def opened_by_the_command_line(folder):
    wait_until(lambda: FreeCAD.ActiveDocument and FreeCAD.ActiveDocument.UndoCount, 120)
    pause()
    assert FreeCAD.ActiveDocument.LiftTable.rated_load.Value == 1500 and whole_machine_in_view()
    assert menu_action("Run analysis").isEnabled() and not reported_errors()
    # The check for errors must be able to see one
    FreeCAD.Console.PrintError("a fault\n")
    assert reported_errors()
