"""The designer's own features, made in the window with LiftBench's commands and with FreeCAD's."""

from math import isclose

import FreeCAD
import FreeCADGui
import Part
from change_scenarios import ARM, HOLE, drill
from feature_scenarios import LUG, on, own_solid, piece_shape, sketch_of
from FreeCAD import Rotation, Vector
from samples import edit, new_machine, solid
from window import (
    Qt,
    answer_file_dialog,
    choose,
    click_row,
    clipped_fields,
    column,
    double_click_in_tree,
    field,
    message,
    notices,
    overlay,
    pause,
    pick,
    press,
    progress,
    reported_errors,
    screenshot,
    select,
    status,
    type_into,
    wait_for_task,
)

from liftbench.cad.drawn import design_of


def select_face(machine, body, place):
    own, at = solid(machine, body), on(machine, body, place).Base
    number = min(range(len(own.Shape.Faces)), key=lambda each: own.Shape.Faces[each].distToShape(Part.Vertex(at))[0])
    FreeCADGui.Selection.addSelection(own.Document.Name, own.Name, f"Face{number + 1}", *at)


def in_view():
    FreeCADGui.ActiveDocument.ActiveView.viewIsometric()
    pause(0.8)
    FreeCADGui.ActiveDocument.ActiveView.fitAll()


def test_cut_made_in_the_window_fails_its_arm_with_the_label_at_the_hole(folder):
    machine = new_machine()
    document, whole = machine.Document, sum(each.Shape.Volume for each in machine.Solids)
    document.Analysis.Mesh, document.Analysis.Method = "coarse", "builtin"
    FreeCADGui.activateWorkbench("PartWorkbench")
    tool = drill(machine)
    document.recompute()
    for obj in (solid(machine, ARM), tool):
        FreeCADGui.Selection.addSelection(obj)
    FreeCADGui.runCommand("Part_Cut")
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    in_view()
    select(solid(machine, ARM))
    choose("Run FEA on this part")
    wait_for_task()
    click_row(0)
    screenshot(folder / "cut.png")
    assert "FAIL" in status() and (column(1)[0], column(3)[0]) == ("fail", ARM)
    label = next(each for each, _ in overlay().drawn if each.card.selected)
    assert Vector(*label.point).distanceToPoint(on(machine, ARM, (600, 0, 0)).Base) < 85

    choose("Export STEP…")
    answer_file_dialog(folder / "cut.step")
    assert isclose(whole - Part.read(str(folder / "cut.step")).Volume, HOLE, rel_tol=0.05) and not message()

    edit(tool, Radius=90)
    pause()
    assert "STALE" in status()
    choose("Size machine…")
    press("Ok")
    assert "cuts the arm in two" in field("Verdict").text() and not progress()
    press("Cancel")
    FreeCADGui.runCommand("Std_Undo")
    document.recompute()
    pause()
    assert "FAIL" in status() and "stale" not in notices().lower() and not reported_errors()


def test_every_feature_command_adds_one_undo_step_and_cancel_takes_it_back(folder):
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    machine = new_machine()
    document, upright = machine.Document, Rotation(Vector(1, 0, 0), 90)
    in_view()
    choose("Add doubler…")
    assert "First click a face" in message()
    rib = sketch_of(machine, on(machine, ARM, (1500, 0, 70), upright), [(0, 0), (120, 0), (110, 50), (10, 50)])
    window = sketch_of(machine, on(machine, ARM, (1800, 35, 0), upright), [(0, -20), (60, -20), (30, 25)])
    lug = own_solid(machine, "inner frame", piece_shape(machine, "inner frame", LUG), "Imported")
    steps = document.UndoCount
    for number, (command, chosen) in enumerate(
        (
            ("Add doubler…", (ARM, (600, 0, 70))),
            ("Cut hole or opening…", (ARM, (800, -35, 0))),
            ("Add mass…", ("deck", (1000, 0, 300))),
            ("Add plate from sketch…", rib),
            ("Cut hole or opening…", window),
            ("Attach solid…", lug),
        ),
        start=1,
    ):
        for button in ("Cancel", "Ok"):
            FreeCADGui.Selection.clearSelection()
            select_face(machine, *chosen) if isinstance(chosen, tuple) else select(chosen)
            choose(command)
            assert not message() and not clipped_fields()
            screenshot(folder / f"{number}.png")
            press(button)
            assert len(design_of(machine).features) == document.UndoCount - steps == number - (button == "Cancel")
    assert not any(getattr(each, "Problem", "") for each in document.Objects) and not lug.Visibility

    double_click_in_tree(document.Solid)
    field("Welds").topLevelItem(0).setCheckState(0, Qt.Unchecked)
    pause(0.5)
    assert "floats free" in field("Problem").text() and lug.Visibility
    pick(field("Replaces"), "Nothing")
    assert "runs into" in field("Problem").text()
    screenshot(folder / "refused.png")
    press("Cancel")
    double_click_in_tree(document.Equipment)
    type_into(field("mass"), "0.5 t")
    press("Ok")
    assert document.Equipment.mass.Value == 500 and document.Solid.Problem == ""
    document.saveAs(str(folder / "own.FCStd"))
    design = design_of(machine)
    FreeCAD.closeDocument(document.Name)
    assert design_of(FreeCAD.openDocument(str(folder / "own.FCStd")).LiftTable) == design and not reported_errors()
