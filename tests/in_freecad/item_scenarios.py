"""One item is changed in the window, and a machine of the designer's own is opened there."""

import json
import shutil
from math import isclose
from pathlib import Path

import FreeCAD
import FreeCADGui
from samples import PASSING, analysed, edit
from window import (
    QtGui,
    answer_file_dialog,
    choose,
    click,
    click_row,
    column,
    field,
    find_parameter,
    message,
    notices,
    overlay,
    pause,
    press,
    reported_errors,
    results,
    right_click_in_tree,
    screenshot,
    status,
    type_into,
    wait_for_task,
    whole_machine_in_view,
)

CRANE = Path(__file__).parents[2] / "examples" / "workshop_crane.py"


def piece_of(solid, name):
    return solid.Shape.Solids[solid.Pieces.index(name)]


def click_piece(solid, name):
    first = sum(len(each.Faces) for each in solid.Shape.Solids[: solid.Pieces.index(name)])
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(solid, f"Face{first + 1}")
    pause()


def test_clicked_item_is_changed_and_stays_so(folder):
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    machine, _ = analysed(PASSING)
    document = machine.Document
    FreeCADGui.ActiveDocument.ActiveView.viewIsometric()
    FreeCADGui.ActiveDocument.ActiveView.fitAll()

    def thickness():
        return piece_of(document.Deck, "sheet").BoundBox.ZLength

    usual = thickness()
    choose("Show results")
    click_row(column(4).index("sheet"))
    steps = document.UndoCount
    click(results(QtGui.QAbstractButton, "ChangeItem"))
    assert (field("Part").currentText(), field("Item").currentText()) == ("deck", "sheet")
    type_into(field("thickness"), "3 mm")
    click_piece(document.Deck, "cross member 2")
    assert field("Item").currentText() == "cross member 2"
    type_into(field("section"), "RHS 60x30x2")
    screenshot(folder / "item.png")
    press("Ok")
    entries = ["deck/sheet/thickness: 3 mm", "deck/cross member 2/section: RHS 60x30x2"]
    assert sorted(machine.overrides) == sorted(entries) and document.UndoCount == steps + 1
    assert isclose(thickness(), 3) and isclose(piece_of(document.Deck, "cross member 2").BoundBox.ZLength, 60)
    assert document.Analysis.Verdict != "pass"
    document.undo()
    assert not machine.overrides and isclose(thickness(), usual)
    document.redo()

    document.saveAs(str(folder / "model.FCStd"))
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(str(folder / "model.FCStd"))
    machine = document.LiftTable
    edit(machine, platform_width=machine.platform_width.Value + 50)
    assert isclose(thickness(), 3) and not machine.Problem and not reported_errors()

    edit(machine, overrides=[*entries, "deck/cross member 40/material: S235"])
    assert "the machine has no 'deck/cross member 40'" in notices() and "NOT REBUILT" in status()
    choose("Change item…")
    table = field("Overrides")
    assert table.topLevelItemCount() == 3
    screenshot(folder / "gone.png")
    click(table.viewport(), table.visualItemRect(table.topLevelItem(2)).intersected(table.viewport().rect()).center())
    click(field("Remove"))
    press("Ok")
    assert machine.overrides == entries and not machine.Problem


def test_own_machine_is_edited_analysed_and_follows_its_file(folder):
    file = Path(shutil.copy(CRANE, folder / "my crane.py"))
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    choose("Open own machine…")
    answer_file_dialog(file)
    document = FreeCAD.ActiveDocument
    (machine,) = document.RootObjects
    assert machine.Label == "My crane" and whole_machine_in_view() and not message()
    reach = document.Boom.Shape.BoundBox.DiagonalLength
    choose("Edit machine…")
    type_into(find_parameter("reach"), "900 mm")
    press("Ok")
    assert document.Boom.Shape.BoundBox.DiagonalLength < reach - 50

    edit(document.Analysis, Mesh="coarse", Method="builtin")
    right_click_in_tree(document.Boom, "Run FEA on this part")
    wait_for_task()
    stored = json.loads(document.Analysis.Result)
    assert stored["design"]["reach"] == 900 and "ram" in column(4) and overlay().drawn and not message()
    screenshot(folder / "crane.png")

    file.write_text(file.read_text().replace("WHEEL, CHEEK = 80, 8", "WHEEL, CHEEK = 80, 6"))
    choose("Open own machine…")
    answer_file_dialog(file)
    assert isclose(piece_of(document.Frame, "left cheek").BoundBox.YLength, 6) and document.RootObjects == [machine]
    assert "STALE" in status() and not reported_errors()
