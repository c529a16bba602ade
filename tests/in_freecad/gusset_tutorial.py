"""A designer follows docs/own-features.md, with nothing but the mouse and the keyboard."""

from itertools import count

import FreeCAD
import FreeCADGui
from own_machines import CRANE
from window import (
    QtGui,
    answer_file_dialog,
    choose,
    click_in_view,
    click_row,
    clipped_fields,
    column,
    field,
    find_parameter,
    message,
    pick,
    press,
    reported_errors,
    results,
    screenshot,
    status,
    type_into,
    wait_for_task,
)


def follow(folder):
    numbers = count(1)

    def look(name):
        screenshot(folder / f"{next(numbers):02} {name}.png")
        assert not reported_errors()

    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    choose("Open own machine…")
    answer_file_dialog(CRANE)
    document = FreeCAD.ActiveDocument
    choose("Edit machine…")
    type_into(find_parameter("beam_section"), "SHS 100x100x6")
    press("Ok")
    choose("Mesh settings…")
    pick(field("Mesh"), "Coarse")
    press("Ok")
    choose("Run analysis")
    wait_for_task()
    assert "FAIL" in status() and column(1).count("fail") <= 2
    click_row(0)
    assert "beam to mast" in results(QtGui.QTextBrowser).toPlainText()
    look("failing weld")

    for y in (260, -150):
        click_in_view(FreeCAD.Vector(0, y, 225))
        choose("Add gusset…")
        assert not message() and not clipped_fields()
        type_into(field("thickness"), "8 mm")
        look("gusset")
        press("Ok")
    gussets = document.Gusset, document.Gusset001
    assert {(each.piece, each.to, each.Problem) for each in gussets} == {
        (f"{side} beam", "mast", "") for side in ("left", "right")
    }
    assert "PASS" not in status()

    choose("Run analysis")
    wait_for_task()
    assert not message() and "PASS" in status() and "Gusset to mast" in column(4)
    look("passes")
