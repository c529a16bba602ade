"""Runs and their results, in FreeCAD's window."""

import json
import os
from math import isclose
from pathlib import Path
from unittest.mock import patch

import FreeCAD
import FreeCADGui
from window import (
    WINDOW,
    QtCore,
    QtGui,
    choose,
    click,
    click_row,
    column,
    double_click_in_tree,
    field,
    is_blue,
    message,
    overlapping,
    overlay,
    pause,
    pick,
    picture,
    preferences,
    press,
    progress,
    reported_errors,
    results,
    right_click_in_tree,
    screenshot,
    select,
    share_of,
    status,
    type_into,
    wait_for_task,
    wait_until,
)


def programs(folder, bystanders):
    from real_freecad import processes_of

    return [name for pid, name in processes_of(folder).items() if pid not in bystanders]


def colour_of(solid, piece):
    faces = sum(len(shape.Faces) for shape in solid.Shape.Solids[: solid.Pieces.index(piece)])
    colours = solid.ViewObject.DiffuseColor
    return tuple(round(255 * level) for level in colours[faces if len(colours) > 1 else 0][:3])


def test_colours_labels_and_table(folder):
    from samples import FAILING, analysed, edit, new_machine, solid

    from liftbench.documents.display import colours

    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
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
    text = results(QtGui.QTextBrowser).toPlainText()
    assert all(part in text for part in ("sheet", "clause 1", "σ = F/A", "demand 90, capacity 100 MPa", "P1 (closed)"))
    select(document.Annotations.Group[2])
    assert "The solver failed." in results(QtGui.QTextBrowser).toPlainText()

    table = results(QtGui.QTableView)
    assert column(0) == ["2.00", "1.01", "-", "0.90", "0.60", "0.30", "0.20"]
    pick(results(QtGui.QComboBox, "Kind"), "Weld")
    assert column(0) == ["0.30", "0.20"]
    type_into(results(QtGui.QLineEdit, "Filter"), "right")
    assert column(0) == ["0.20"]
    choose("Show results")
    pick(results(QtGui.QComboBox, "Status"), "Fail")
    assert column(0) == ["2.00", "1.01"]
    choose("Show results")
    bar, shot = table.visualRect(table.model().index(0, 0)), table.viewport().grab().toImage()
    ends = [shot.pixelColor(bar.right() - 8, bar.center().y() + row * bar.height()).getRgb()[:3] for row in (0, 1)]
    assert ends[0] == colours.FAIL.colour != ends[1]
    click(table.horizontalHeader().viewport(), QtCore.QPoint(30, 8))
    steps = document.UndoCount
    double_click_in_tree(document.Annotations)
    pick(field("LabelKind"), "Stress")
    type_into(field("LabelThreshold"), "0.8")
    assert [each.Text[0] for each in document.Annotations.Group] == ["2.00 FAIL", "1.01 FAIL", "0.90"]
    type_into(field("LabelThreshold"), "5")
    field("LabelGoverning").click()
    press("Ok")
    assert document.UndoCount == steps + 1
    click_row(0)
    assert [label.card.figure for label, _ in overlay().drawn] == ["0.20"] and machine.Position.startswith("P1")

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


def test_cancelled_or_failed_run_leaves_no_process_and_keeps_the_results(folder):
    from real_freecad import processes_of
    from samples import analysed

    folder = Path(os.environ["LIFTBENCH_TEST_FOLDER"])
    bystanders = processes_of(folder)
    preferences().SetBool("UseCache", False)
    machine, analysis = analysed()
    stored, files = analysis.Result, set((folder / "tmp").glob("liftbench*"))
    right_click_in_tree(machine, "Run analysis")
    wait_until(lambda: {"gmsh", "ccx"} & set(programs(folder, bystanders)), 300)
    progress().findChild(QtGui.QPushButton, "Cancel").click()
    wait_until(lambda: not programs(folder, bystanders), 5)
    preferences().RemBool("UseCache")
    assert analysis.Result == stored and set((folder / "tmp").glob("liftbench*")) == files

    with patch.dict(os.environ, LIFTBENCH_FREECAD="/bin/false"):
        right_click_in_tree(machine, "Run analysis")
        wait_for_task()
    assert "FreeCAD" in message() and analysis.Result == stored

    right_click_in_tree(machine, "Run analysis")
    wait_until(lambda: programs(folder, bystanders), 30)
    FreeCAD.closeDocument(machine.Document.Name)
    wait_until(lambda: not programs(folder, bystanders), 5)
    assert not reported_errors()


def test_run_that_lacks_a_part_replaces_the_results_only_if_the_user_says_so(folder):
    from samples import PASSING, new_machine, result_text, solid, store
    from tables import LIGHTLY_LOADED

    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    machine = new_machine(positions=3, **LIGHTLY_LOADED)
    solved = {"part": "deck", "nodes": 1, "elements": {}, "cases": 1, "equilibrium_residual": 0, "mass_kg": 1}
    stored = json.dumps(json.loads(result_text(machine, PASSING)) | {"fea": [solved]})
    analysis, temporary = store(machine, stored), Path(os.environ["TMPDIR"])
    files = set(temporary.glob("liftbench*"))
    for answer, verdict in (("Keep the earlier results", "pass"), ("Replace them", "incomplete")):
        with patch.dict(os.environ, LIFTBENCH_GMSH="/bin/false"):
            select(solid(machine, "left outer arm"))
            choose("Run FEA on this part")
            wait_for_task()
        (box,) = (each for each in FreeCADGui.getMainWindow().findChildren(QtGui.QMessageBox) if each.isVisible())
        assert all(words in box.text() for words in ("outer arm failed", "Gmsh", "checks of deck", "INCOMPLETE"))
        assert analysis.Result == stored and box.defaultButton().text() == "Keep the earlier results"
        box.grab().save(str(folder / "question.png"))
        next(button for button in box.buttons() if button.text() == answer).click()
        wait_until(lambda: set(temporary.glob("liftbench*")) == files, 5)
        assert analysis.Verdict == verdict
    machine.Document.undo()
    assert analysis.Result == stored and not reported_errors()


def test_checks_are_grouped_by_part_and_a_part_opens_on_a_click(folder):
    from samples import FAILING, analysed

    analysed(FAILING)
    choose("Show results")
    pick(results(QtGui.QComboBox, "Kind"), "All")
    assert column(0, by_part=True) == ["2.00", "0.90", "1.01", "-", "0.60"]
    assert column(3, by_part=True)[2:4] == ["▸ base (3)", "inner frame (1)"]
    table = results(QtGui.QTableView)
    table.scrollTo(table.model().index(2, 3))
    click(table.viewport(), table.visualRect(table.model().index(2, 3)).center())
    assert column(0, by_part=True) == ["2.00", "0.90", "1.01", "0.30", "0.20", "-", "0.60"]
    assert column(0) == ["2.00", "1.01", "-", "0.90", "0.60", "0.30", "0.20"] and not reported_errors()


def test_table_follows_the_document_and_the_machine_in_hand(folder):
    from samples import FAILING, analysed, new_machine

    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    passing, _ = analysed()
    choose("Show results")
    assert column(1) == ["pass"] * 4
    analysed(FAILING)
    pause()
    assert column(1).count("fail") == 2 and "FAIL" in results(QtGui.QLabel, "Heading").text()
    FreeCADGui.setActiveDocument(passing.Document.Name)
    pause()
    assert column(1) == ["pass"] * 4
    # Until its own frame checks come, a machine must not borrow the last one's rows
    preferences().SetBool("CheckAfterEdits", True)
    try:
        select(new_machine(passing.Document))
        assert "checking" in status() and column(1) == []
    finally:
        preferences().SetBool("CheckAfterEdits", False)
    select(passing)
    assert column(1) == ["pass"] * 4
    FreeCAD.newDocument()
    pause()
    assert column(1) == [] and "PASS" not in results(QtGui.QLabel, "Heading").text() and not reported_errors()


def test_labels_stay_on_a_machine_in_a_moved_part(folder):
    from samples import FAILING, analysed, edit

    from liftbench.documents.display.colours import FAIL

    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    machine, _ = analysed(FAILING)
    view = FreeCADGui.ActiveDocument.ActiveView

    def seen():
        view.viewIsometric()
        view.fitAll()
        pause(1)
        screen = WINDOW.screen().grabWindow(0).toImage()
        return overlay().drawn, share_of(screen, lambda colour: colour.getRgb()[:3] == FAIL.colour)

    boxes, red = seen()
    part = machine.Document.addObject("App::Part", "Site")
    part.addObject(machine)
    edit(part, Placement=FreeCAD.Placement(FreeCAD.Vector(4000, -3000, 500), FreeCAD.Rotation()))
    moved, still_red = seen()
    screenshot(folder / "moved.png")
    assert len(moved) == len(boxes) > 2 and red > 0 and isclose(still_red, red, rel_tol=0.2) and "FAIL" in status()
    assert not reported_errors()
