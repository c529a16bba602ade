"""A designer's way through the workbench, with each machine in turn."""

import json
import os
import time
from difflib import get_close_matches
from math import isclose
from pathlib import Path
from unittest import mock

import FreeCAD
import FreeCADGui
import Part
from window import (
    WINDOW,
    Qt,
    QtCore,
    QtGui,
    answer_file_dialog,
    choose,
    click,
    click_row,
    column,
    double_click_in_tree,
    field,
    find_parameter,
    key,
    menu_action,
    message,
    notices,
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
    scene,
    share_of,
    status,
    task_panel,
    type_into,
    wait_for_task,
    wait_until,
    whole_machine_in_view,
)

from liftbench.cad.document import machines_in
from liftbench.cad.drawn import design_of
from liftbench.cad.findings import findings_of
from liftbench.design.values import to_values, with_values
from liftbench.documents.display.assembly import assemble
from liftbench.storage.sources import read_source


def placements(machine):
    return [[round(figure, 6) for figure in each.Placement.toMatrix().A] for each in machine.Solids]


def floor_of(machine):
    spot = assemble(design_of(machine)).machine.platform
    body = next(each for each in machine.Solids if each.BodyName == spot.body)
    return body.Placement.multVec(FreeCAD.Vector(*spot.point))


def made_in_the_panel(kind):
    preset = read_source(kind).design
    # Under a light load a table's arm needs no refining, and CalculiX solves it whole in seconds
    load = 500 if kind == "lift-table" else preset.rated_load + 1
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    choose("New machine…")
    field(kind).click()
    type_into(field("rated_load"), "-5 kg")
    press("Ok")
    assert "rated_load" in field("Verdict").text() and not FreeCAD.ActiveDocument.Objects
    type_into(field("rated_load"), f"{load:g} kg")
    press("Ok")
    document = FreeCAD.ActiveDocument
    (machine,) = machines_in(document)
    assert design_of(machine) == with_values(preset, to_values(preset) | {"rated_load": load})
    assert document.UndoCount == 1 and document.RootObjects == [machine] and whole_machine_in_view()
    return machine


def pose_with_the_sliders(machine):
    document, raised = machine.Document, floor_of(machine).z
    shapes, steps = [each.Fingerprint for each in machine.Solids], document.UndoCount
    double_click_in_tree(document.Positions)
    for movement in assemble(design_of(machine)).machine.movements:
        before = placements(machine)
        field(movement.name).setValue(400)
        assert placements(machine) != before, movement.name
    table = field("Positions")
    click(table.viewport(), table.visualItemRect(table.topLevelItem(1)).intersected(table.viewport().rect()).center())
    assert machine.Position.startswith(table.topLevelItem(1).text(0) + ":")
    press("Cancel")
    assert isclose(floor_of(machine).z, raised) and document.UndoCount == steps

    choose("Animate stroke")
    wait_until(lambda: floor_of(machine).z < raised - 100, 60)
    field("Stroke").setValue(500)
    assert not field("Play").isChecked()
    press("Ok")
    assert machine.Stroke == 50 and document.UndoCount == steps + 1
    assert [each.Fingerprint for each in machine.Solids] == shapes
    document.undo()
    assert isclose(floor_of(machine).z, raised)


def show_the_balance(machine):
    choose("Centre of gravity")
    empty, loaded, _ = (FreeCAD.Vector(*label.point) for label in scene().machines[machine.Name].labels)
    # From FreeCAD's own solids, and the densities of their pieces
    parts, moment, mass = {b.name: b.part for b in assemble(design_of(machine)).bodies}, FreeCAD.Vector(), 0.0
    for each in machine.Solids:
        for shape, piece in zip(each.Shape.Solids, parts[each.BodyName].pieces, strict=True):
            mass += (kg := shape.Volume * piece.material.density)
            moment += shape.CenterOfMass * kg
    assert (empty - moment / mass).Length < 10
    load, found = machine.rated_load.Value, scene().machines[machine.Name].labels[0].card.place
    assert "inside" in found
    assert (loaded - (moment + floor_of(machine) * load) / (mass + load)).Length < 30
    FreeCADGui.runCommand("Std_Undo")
    assert not scene().machines[machine.Name].labels


def set_up_the_analysis(machine):
    document = machine.Document
    double_click_in_tree(document.LoadCases)
    table = field("Combinations")
    listed = sum(table.topLevelItem(row).childCount() for row in range(table.topLevelItemCount()))
    assert listed == len(assemble(design_of(machine)).loading.combinations)
    press("Close")
    double_click_in_tree(document.MeshSettings)
    pick(field("Mesh"), "Coarse")
    pick(field("Method"), "Built-in")
    press("Ok")


def analyse_one_part(machine, solid):
    document, analysis = machine.Document, machine.Document.Analysis
    steps, stages, ticks = document.UndoCount, set(), []
    right_click_in_tree(solid, "Run FEA on this part")
    assert menu_action("Cancel analysis").isEnabled() and not menu_action("Run analysis").isEnabled()
    while bar := progress():
        stages.add(bar.findChild(QtGui.QLabel).text().split("  ")[0])
        ticks.append(time.monotonic())
        pause(0.05)
    stored = json.loads(analysis.Result)
    assert len(stages) > 1 and len(ticks) > 5 and not message()
    assert [each["part"] for each in stored["fea"]] == [solid.PartName] and stored["settings"]["mesh"] == "coarse"
    assert analysis.Verdict == stored["verdict"] != "pass" and analysis.Verdict.upper() in status()
    assert len(column(0)) == len(stored["checks"]) and overlay().drawn and document.UndoCount == steps + 1
    systems = [check for check in stored["checks"] if check["kind"] == "system"]
    assert len(document.SystemChecks.Group) == len(systems) > 0
    double_click_in_tree(document.SystemChecks)
    assert column(2) == ["System"] * len(systems)
    document.undo()
    assert analysis.Verdict == "not run" and not overlay().drawn
    document.redo()


def go_to_a_check(machine, solid):
    choose("Show results")
    pick(results(QtGui.QComboBox, "Kind"), "Stress")
    row = list(zip(column(3), column(6), strict=True)).index((solid.PartName, "FEA"))
    check = results(QtGui.QTableView).model().rows[row].check
    click_row(row)
    assert machine.Position.startswith(check.place.position + ":")
    assert check.working[0] in results(QtGui.QTextBrowser).toPlainText()
    body = next(each for each in machine.Solids if each.BodyName == check.place.body)
    view = FreeCADGui.ActiveDocument.ActiveView
    x, y = view.getPointOnScreen(body.Placement.multVec(FreeCAD.Vector(*check.place.point)))
    assert abs(x - view.getSize()[0] / 2) < 5 and abs(y - view.getSize()[1] / 2) < 5 and not whole_machine_in_view()
    shown = scene().machines[machine.Name]
    assert [each.body for each in shown.plot_view.plot.surfaces] == [check.place.body]
    assert check.place.combination in notices() and any(each.card.figure.endswith(" kN") for each in shown.labels)
    # A click goes through whatever else is in front
    assert {each["Object"] for each in view.getObjectsInfo((int(x), int(y)))} == {body.Name}
    key(results(QtGui.QTableView), QtCore.Qt.Key_Escape)
    assert shown.plot_view is None and "Utilisation of each piece" in notices()
    return check


def plot_the_results(machine, check, folder):
    def plot():
        return scene().machines[machine.Name].plot_view.plot

    def is_warm(colour):
        return colour.red() > colour.blue() + 60

    steps = machine.Document.UndoCount
    choose("Plot results…")
    envelope = plot().greatest.value
    assert "Worst of all positions" in notices() and share_of(picture(folder), is_warm) > 0.001
    assert {"min", "max"} <= {label.card.figure for label in scene().machines[machine.Name].labels}
    pick(field("Position"), check.place.position + ":")
    # Plots hold the frame's combinations, and the FEA may find its worst among the others
    offered = map(field("PlotCombination").itemText, range(field("PlotCombination").count()))
    pick(field("PlotCombination"), get_close_matches(check.place.combination, list(offered), 1)[0])
    assert 0.5 * check.demand < plot().greatest.value <= 1.02 * envelope and "times its size" in notices()
    pick(field("Plot"), "Displacement")
    type_into(field("PlotScale"), "10")
    drawn = plot().surfaces[0]
    field("PlotDeformed").click()
    moved = ((drawn.nodes - plot().surfaces[0].nodes) ** 2).sum(axis=1) ** 0.5
    assert abs(moved - 10 * drawn.values).max() < 0.01 and drawn.values.max() > 0
    pick(field("Plot"), "Buckling")
    assert "load factor" in notices()
    press("Ok")
    assert machine.Document.UndoCount == steps + 1
    machine.rated_load = machine.rated_load.Value + 1
    assert scene().machines[machine.Name].plot_view is None and "STALE" in notices()
    machine.rated_load = machine.rated_load.Value - 1
    FreeCADGui.runCommand("Std_Undo")
    machine.Document.recompute()
    assert findings_of(machine).current and scene().machines[machine.Name].plot_view is None


def export_and_import_the_design(machine, folder):
    choose("Export design file…")
    answer_file_dialog(folder / "mine")
    assert read_source(folder / "mine.yaml").design == design_of(machine)
    steps = machine.Document.UndoCount
    choose("Import design file…")
    answer_file_dialog(folder / "mine.yaml")
    first, second = machines_in(machine.Document)
    assert design_of(second) == design_of(first) and machine.Document.UndoCount == steps + 1
    assert findings_of(first).current and "not analysed" in status()
    FreeCADGui.runCommand("Std_Undo")


def with_few_cases(kind):
    machine = made_in_the_panel(kind)
    if kind == "lift-table":
        machine.loaded_by, machine.positions, machine.duty_cycle = "spread load", 3, ["plain: 100%"]
    else:
        machine.site, machine.travel = "indoors", "stowed"
    if kind == "boom-lift":
        machine.rules = ["poses_tried: 6"]
    machine.Document.recompute()
    return machine


def click_through(kind, folder):
    machine = with_few_cases(kind)
    pose_with_the_sliders(machine)
    show_the_balance(machine)
    set_up_the_analysis(machine)
    # The fewest pieces mesh quickest
    body = min(assemble(design_of(machine)).machine.bodies, key=lambda each: len(each.part.pieces))
    solid = next(each for each in machine.Solids if each.BodyName == body.name)
    analyse_one_part(machine, solid)
    plot_the_results(machine, go_to_a_check(machine, solid), folder)
    export_and_import_the_design(machine, folder)
    assert not reported_errors()
    return machine, solid


def test_lift_table_from_new_to_saved(folder):
    from liftbench.cad.saved_view import camera

    machine, _ = click_through("lift-table", folder)
    results(QtGui.QTableView).clearSelection()
    machine.Stroke = 100
    machine.Document.recompute()
    FreeCADGui.ActiveDocument.ActiveView.setCamera(camera(machine))
    machine.Document.saveAs(str(Path(os.environ["LIFTBENCH_TEST_FOLDER"], "model.FCStd")))


def saved_table():
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    return FreeCAD.openDocument(str(Path(os.environ["LIFTBENCH_TEST_FOLDER"], "model.FCStd")))


def test_one_case_is_handed_to_calculix_paraview_and_the_fem_workbench(folder):
    document = saved_table()
    stresses = [c for c in findings_of(document.LiftTable).result.checks if c.id.startswith("stress/fea/outer arm")]
    check = max(stresses, key=lambda each: each.utilisation)
    solid = next(each for each in document.LiftTable.Solids if each.BodyName == check.place.body)
    for command, name in (("Export CalculiX input…", "arm.inp"), ("Export to ParaView…", "arm.vtu")):
        right_click_in_tree(solid, command)
        assert field("Body").currentText() == solid.Label
        pick(field("Position"), check.place.position)
        pick(field("Case"), check.place.combination)
        press("Ok")
        answer_file_dialog(folder / name)
        wait_for_task()
        assert not message()
    deck = (folder / "arm.inp").read_text()
    assert "*STEP" in deck and "*CLOAD" in deck and "*INCLUDE" not in deck
    assert b"UnstructuredGrid" in (converted := (folder / "arm.vtu").read_bytes()) and b"Mises" in converted

    preferences().SetString("Ccx2Paraview", "/bin/false")
    right_click_in_tree(solid, "Export to ParaView…")
    pick(field("Position"), check.place.position)
    pick(field("Case"), check.place.combination)
    press("Ok")
    answer_file_dialog(folder / "failed.vtu")
    wait_for_task()
    preferences().RemString("Ccx2Paraview")
    assert "ccx2paraview) failed" in message() and not (folder / "failed.vtu").exists()

    right_click_in_tree(solid, "Open in FEM workbench…")
    pick(field("Position"), check.place.position)
    pick(field("Case"), check.place.combination)
    press("Ok")
    wait_for_task()
    (result,) = FreeCAD.ActiveDocument.findObjects("Fem::FemResultObject")
    assert FreeCADGui.activeWorkbench().name() == "FemWorkbench" and result.Mesh.FemMesh.NodeCount > 500
    assert FreeCAD.ActiveDocument.Label == f"{solid.Label}, {check.place.position}"
    assert 0.8 < max(result.vonMises) / dict(check.figures)["raw peak, MPa"] < 1.25
    assert document.UndoCount == 0 and not reported_errors()


def test_step_and_other_files_are_written(folder):
    document = saved_table()
    machine = document.LiftTable
    choose("Export STEP…")
    answer_file_dialog(folder / "table.step")
    read, solids = Part.read(str(folder / "table.step")), Part.makeCompound([each.Shape for each in machine.Solids])
    assert len(read.Solids) == len(solids.Solids) and isclose(read.BoundBox.ZMax, machine.platform_height.Value)
    choose("Export bill of materials…")
    answer_file_dialog(folder / "bom.csv")
    wait_for_task()
    assert "not written" not in message() and "RHS 160x80x5" in (folder / "bom.csv").read_text(encoding="utf-8")
    # Drawings that another test has cached would be written before they could be cancelled
    with mock.patch.dict("os.environ", LIFTBENCH_CACHE=str(folder / "empty cache")):
        choose("Export drawings…")
        answer_file_dialog(folder)
        wait_until(lambda: "Drawing" in progress().findChild(QtGui.QLabel).text(), 120)
    choose("Cancel analysis")
    assert not progress() and not message() and not (folder / "drawings.pdf").exists() and not reported_errors()


def test_edit_panel_rebuilds_checks_the_frame_and_is_one_step(folder):
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    choose("New lift table")
    document = FreeCAD.ActiveDocument
    machine, preset = document.LiftTable, design_of(document.LiftTable)
    double_click_in_tree(machine)
    type_into(field("platform_height"), "30 m")
    assert "platform_height" in field("Verdict").text()
    type_into(field("platform_height"), "1.9 m")
    assert isclose(document.Deck.Shape.BoundBox.ZMax, 1900)
    press("Cancel")
    assert design_of(machine) == preset and document.UndoCount == 1
    assert isclose(document.Deck.Shape.BoundBox.ZMax, preset.platform_height)

    preferences().SetBool("CheckAfterEdits", True)
    try:
        choose("Edit machine…")
        pick(field("Group"), "Scissor")
        assert (
            "In formulas" in field("outer_arm_section").toolTip() and field("tie_section").findText("RHS 80x40x3") < 0
        )
        pick(field("outer_arm_section"), "RHS 140x70x5")
        type_into(find_parameter("rated_load"), "20 t")
        assert "checking" in status()
        wait_until(lambda: "frame only: FAIL" in status(), 300)
        pause(0.4)
        assert "Governing" in field("Verdict").text() and "FAIL" in notices()
        type_into(field("rated_load"), "1 t")
        assert "FAIL" not in status() and "pass" not in status()
        wait_until(lambda: "frame only: PASS (0." in status(), 300)
        press("Ok")
        assert (machine.rated_load.Value, machine.outer_arm_section, document.UndoCount) == (1000, "RHS 140x70x5", 2)
        choose("Show results")
        assert (
            set(column(6)) == {"frame"} and f"({column(0)[0]})" in status() and document.Analysis.Verdict == "not run"
        )
    finally:
        preferences().SetBool("CheckAfterEdits", False)
    assert not reported_errors()


def test_formulas_and_rules_are_edited_in_their_panels(folder):
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    choose("New lift table")
    document = FreeCAD.ActiveDocument
    machine = document.LiftTable
    document.addObject("Spreadsheet::Sheet", "Sheet").set("A1", "=600 kg")
    document.recompute()
    steps = document.UndoCount
    choose("Edit machine…")
    key(field("rated_load"), Qt.Key_Equal, "=")
    pause()
    editor = next(each for each in WINDOW.findChildren(QtGui.QDialog) if each.isVisible())
    key(editor.findChild(QtGui.QWidget, "expression"), 0, "2 * Sheet.A1")
    pause()
    editor.accept()
    wait_until(lambda: machine.rated_load.Value == 1200, 10)
    press("Ok")
    assert machine.ExpressionEngine == [("rated_load", "2 * Sheet.A1")] and document.UndoCount == steps + 1

    double_click_in_tree(document.RuleSet)
    table = field("Rules")
    for text, rules in (("99", ["dynamic_factor: 99"]), ("", []), ("1.25", ["dynamic_factor: 1.25"])):
        (item,) = table.findItems("Dynamic factor", Qt.MatchExactly)
        table.editItem(item, 1)
        line = next(each for each in table.findChildren(QtGui.QLineEdit) if each.isVisible())
        line.setText(text)
        key(line, Qt.Key_Return)
        pause()
        assert machine.rules == rules and ("dynamic_factor" in field("Verdict").text()) == (text == "99")
        assert item.text(1) == (text or "1.4")
    pick(field("rule_set"), "factor of safety")
    press("Ok")
    assert design_of(machine).rule_set == "factor of safety" and document.UndoCount == steps + 2
    assert not reported_errors()


def test_scissor_lift_and_its_control_sequence(folder):
    machine = with_few_cases("scissor-lift")
    pose_with_the_sliders(machine)
    show_the_balance(machine)
    before, steps = placements(machine), machine.Document.UndoCount
    choose("Control sequence…")
    wait_until(lambda: field("State").text() == "STOWED", 600)
    pause()
    field("Running").click()
    stowed = floor_of(machine).z

    def after(*buttons):
        for name in buttons:
            field(name).click()
        return field("State").text().split("  ")[0]

    if task_panel().findChild(QtGui.QPushButton, "DEPLOY"):
        assert after("UP") == "STOWED" and after("DEPLOY") == "SEAT" and after("Finish", "Finish") == "READY"
        assert stowed < floor_of(machine).z < stowed + 500
    assert after("load", "UP") != "LIFT" and after("load", "UP") == "LIFT" and after("Finish") == "HOLD"
    top = floor_of(machine).z
    assert top >= machine.platform_height.Value - 1
    assert after("DOWN", "Running") == "LOWER"
    wait_until(lambda: floor_of(machine).z < top - 100, 60)
    assert after("STOP", "ShowDiagram") == "HOLD" and field("Diagram").pixmap().width() > 300
    press("Close")
    assert placements(machine) == before
    assert machine.Document.UndoCount == steps and not reported_errors()


def test_boom_lift(folder):
    click_through("boom-lift", folder)


def in_spanish_with_a_decimal_comma(folder):
    """The same design, typed under each unit schema, gives the results of the command line's."""
    assert QtCore.QLocale().decimalPoint() == ","
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    expected = json.loads((folder / "expected.json").read_text())
    preferences().SetBool("CheckAfterEdits", False)
    for schema in (0, 1, 2, 3):
        FreeCAD.Units.setSchema(schema)
        choose("Nueva máquina…")
        type_into(field("rated_load"), "1234,5 kg")
        press("Ok")
        (machine,) = machines_in(FreeCAD.ActiveDocument)
        choose("Editar máquina…")
        type_into(field("platform_height"), "1,905 m")
        # Passing through a field must not round it to what the schema shows
        for name in ("platform_length", "platform_width", "platform_height"):
            field(name).setFocus()
            pause(0.05)
        type_into(find_parameter("cylinder_head_at"), "0,56")
        press("Ok")
        assert to_values(design_of(machine)) == expected["design"], schema
        if schema != 3:
            FreeCAD.closeDocument(machine.Document.Name)
    preferences().SetBool("CheckAfterEdits", True)
    machine.touch()
    machine.Document.recompute()
    wait_until(lambda: "solo estructura" in status(), 300)
    choose("Mostrar resultados")
    found = {check.id: check.utilisation for check in results(QtGui.QTableView).model().checks}
    assert found.keys() == {check["id"] for check in expected["checks"]} and "cumple" in column(1)
    assert all(
        isclose(found[each["id"]], each["utilisation"], rel_tol=1e-6, abs_tol=1e-9) for each in expected["checks"]
    )
    assert not reported_errors()
