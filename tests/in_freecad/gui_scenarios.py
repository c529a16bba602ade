"""The workbench, in FreeCAD's window. Imports of LiftBench wait, since some scenarios run without it."""

import json
import os
import shutil
import subprocess
from math import isclose
from unittest.mock import patch
from xml.etree import ElementTree

import FreeCAD
import FreeCADGui
from window import (
    WINDOW,
    QtCore,
    QtGui,
    choose,
    click,
    clipped_fields,
    column,
    double_click_in_tree,
    field,
    is_blue,
    menu_action,
    menu_actions,
    message,
    notices,
    overlay,
    pause,
    pick,
    picture,
    preferences,
    press,
    progress,
    report,
    reported_errors,
    right_click_in_tree,
    scene,
    share_of,
    status,
    task_panel,
    type_into,
    type_into_property,
    wait_for_task,
    wait_until,
    when_modal,
    whole_machine_in_view,
)


def test_commands_have_icons_tips_and_sensible_states(folder):
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    pause(0.5)
    actions = menu_actions()
    assert {each.objectName() for each in actions} == {
        n for n in FreeCADGui.listCommands() if n.startswith("LiftBench_")
    }
    assert all(len(each.statusTip()) > 20 for each in actions) and len(actions) > 25
    icons = {bytes(each.icon().pixmap(32).toImage().copy().constBits()) for each in actions}
    assert len(icons) == len(actions)
    assert all(each.text().startswith(("New", "Import", "Open own", "Doctor")) == each.isEnabled() for each in actions)
    choose("New lift table")
    pause(0.5)
    disabled = {each.objectName().removeprefix("LiftBench_") for each in actions if not each.isEnabled()}
    assert disabled == {"Sequence", "RunPart", "Cancel", "Results", "Systems", "Plot", "Compare", "Report"}
    assert not reported_errors()


def test_property_editor_rebuilds_and_refuses(folder):
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    choose("New lift table")
    document = FreeCAD.ActiveDocument
    assert document.UndoNames == ["New lift table"]
    document.undo()
    pause()
    assert not document.Objects
    document.redo()
    pause()
    machine = document.LiftTable
    assert whole_machine_in_view() and share_of(picture(folder), is_blue) == 0

    height = machine.platform_height.Value - 100
    type_into_property(machine, "platform_height", f"{height / 1000:g} m")
    assert isclose(document.Deck.Shape.BoundBox.ZMax, height) and document.UndoCount == 2
    type_into_property(machine, "platform_height", "30 m")
    assert "platform_height" in overlay().notices[0].lines[0] and "platform_height" in report().toPlainText()
    assert isclose(document.Deck.Shape.BoundBox.ZMax, height) and not menu_action("Run analysis").isEnabled()
    assert "NOT REBUILT" in status()
    FreeCADGui.runCommand("Std_Undo")
    assert not overlay().notices and machine.Problem == "" and not reported_errors()


def test_preferences_page_sets_the_programs_jobs_and_cache(folder):
    from liftbench.commands import preferences as settings

    def fill_in():
        dialog = QtGui.QApplication.activeModalWidget()
        for name, text in (("Ccx2Paraview", "/bin/false"), ("CacheFolder", str(folder)), ("Jobs", "3")):
            type_into(dialog.findChild(QtGui.QWidget, "LiftBenchPreferences").findChild(QtGui.QWidget, name), text)
        dialog.accept()

    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    QtCore.QTimer.singleShot(0, lambda: when_modal(fill_in))
    FreeCADGui.showPreferences("LiftBench")
    try:
        variables = settings.worker_variables()
        assert "/bin/false" in variables["LIFTBENCH_PREFERRED"] and variables["LIFTBENCH_CACHE"] == str(folder)
        assert settings.jobs() == 3 and not settings.checks_after_edits()
        choose("New lift table")
        preferences().SetString("Gmsh", "/bin/false")
        with patch.dict(os.environ):
            # It would outrank the preference
            os.environ.pop("LIFTBENCH_GMSH", None)
            right_click_in_tree(FreeCAD.ActiveDocument.LiftTable, "Run analysis")
            wait_for_task()
        assert FreeCAD.ActiveDocument.Analysis.Verdict == "incomplete" and column(1).count("not checked") == 4
        assert "Gmsh" in FreeCAD.ActiveDocument.Analysis.Result
    finally:
        for name in ("Gmsh", "Ccx2Paraview", "CacheFolder"):
            preferences().RemString(name)
        preferences().RemInt("Jobs")


def test_model_of_the_first_release_opens(folder):
    from samples import RELEASED

    document = FreeCAD.openDocument(shutil.copy(RELEASED / "model.FCStd", str(folder)))
    assert "STALE" in notices() and len(overlay().drawn) == 8 and whole_machine_in_view()
    double_click_in_tree(document.Results)
    assert len(column(0)) == len(json.loads(document.Analysis.Result)["checks"])
    double_click_in_tree(document.Positions)
    field("height").setValue(1000)
    press("Ok")
    assert isclose(document.Deck.Shape.BoundBox.ZMax, document.LiftTable.platform_height.Value)
    assert not reported_errors()


def reopen(folder):
    document = FreeCAD.openDocument(str(folder / "model.FCStd"))
    machine, analysis = document.LiftTable, document.Analysis
    assert FreeCADGui.activeWorkbench().name() != "LiftBenchWorkbench"
    assert overlay().drawn and whole_machine_in_view() and analysis.Verdict == json.loads(analysis.Result)["verdict"]
    assert len(document.Deck.ViewObject.DiffuseColor) == len(document.Deck.Shape.Faces)
    right_click_in_tree(machine, "Show results")
    assert "pass" in column(1)
    if analysis.FieldsOf:
        right_click_in_tree(analysis, "Plot results…")
        assert "Von Mises stress, MPa" in notices() and scene().machines[machine.Name].plot_view
        press("Cancel")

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


def test_typed_values_are_kept_exactly_and_shown_whole(folder):
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    choose("New machine…")
    press("Cancel")
    assert not FreeCAD.listDocuments()
    choose("New machine…")
    type_into(field("rated_load"), "1134 kg")
    # FreeCAD writes a field anew as it comes into sight
    for group in ("Scissor", "Duty"):
        pick(field("Group"), group)
    press("Ok")
    document = FreeCAD.ActiveDocument
    choose("Edit machine…")
    assert FreeCAD.Units.Quantity(field("rated_load").property("text")).Value == 1134
    dock = next(each for each in WINDOW.findChildren(QtGui.QDockWidget) if each.isAncestorOf(task_panel()))
    widest = dock.maximumWidth()
    try:
        dock.setMaximumWidth(300)
        for padding in ("", "QAbstractSpinBox, QComboBox { padding: 2px 22px 2px 6px; border: 1px solid gray }"):
            task_panel().setStyleSheet(padding)
            for group in ("Scissor", "Duty"):
                pick(field("Group"), group)
                assert not clipped_fields()
    finally:
        dock.setMaximumWidth(widest)
    for name in ("rated_load", "platform_length"):
        field(name).setFocus()
        pause(0.05)
    press("Ok")
    assert document.LiftTable.rated_load.Value == 1134 and document.UndoCount == 1 and not reported_errors()


def test_drawings_can_be_cancelled_are_one_step_and_stay_in_millimetres(folder):
    import TechDrawGui
    from samples import edit, new_machine

    from liftbench.cad.drawings.prepared import prepare, sheets_of
    from liftbench.cad.drawn import design_of
    from liftbench.commands.documents import add_pages
    from liftbench.commands.printing import sheet_edits
    from liftbench.documents.sheets.pdf import write_pdf
    from liftbench.runtime.progress import quiet

    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    machine = new_machine(stages=2, arm_length=2000, platform_height=2900)
    document, names = machine.Document, [obj.Name for obj in machine.Document.Objects]

    def unchanged():
        return [obj.Name for obj in document.Objects] == names and not document.UndoCount and not message()

    for command in ("Make drawings", "Make bill of materials"):
        choose(command)
        click(progress().findChild(QtGui.QPushButton, "Cancel"))
        assert not progress() and unchanged()

    def cancel_once_begun():
        if document.findObjects("TechDraw::DrawViewDimension"):
            QtGui.QApplication.activeModalWidget().findChild(QtGui.QPushButton).click()
        else:
            QtCore.QTimer.singleShot(0, cancel_once_begun)

    arm = prepare([each for each in sheets_of(design_of(machine)) if each.sheet.title == "outer arm"], quiet)
    QtCore.QTimer.singleShot(0, cancel_once_begun)
    add_pages(machine, machine.BuiltDesign, arm)
    pause()
    assert unchanged()

    FreeCAD.Units.setSchema(3)
    try:
        add_pages(machine, machine.BuiltDesign, arm)
        pause()
        TechDrawGui.exportPageAsSvg(document.Sheet, str(folder / "sheet.svg"))
    finally:
        FreeCAD.Units.setSchema(0)
    texts = [text.strip() for text in ElementTree.parse(folder / "sheet.svg").getroot().itertext()]
    assert "mm" in texts and {"140", "70", "1093", "2186"} <= set(texts)
    assert document.UndoNames == ["Make drawings"] and FreeCADGui.activeWorkbench().name() == "LiftBenchWorkbench"
    assert not sheet_edits(machine)[0][0].picture
    document.openTransaction("Add a note")
    note = document.addObject("TechDraw::DrawViewAnnotation", "Note")
    note.Text, note.TextSize = ["█████"], 30
    document.Sheet.addView(note)
    note.X, note.Y = 200, 60
    document.recompute()
    document.commitTransaction()
    write_pdf(arm.drawings, {}, folder / "edited.pdf", sheet_edits(machine)[0])
    subprocess.run(
        ["pdftoppm", "-r", "101.6", "-png", "-singlefile", folder / "edited.pdf", folder / "edited"], check=True
    )
    printed = QtGui.QImage(str(folder / "edited.png"))
    # Four dots to the millimetre: the note, the border, and the margin outside that
    shades = [
        printed.pixelColor(4 * x, printed.height() - 4 * y).lightness() for x, y in ((200, 60), (20, 33), (5, 60))
    ]
    assert shades[0] < 100 and shades[1] < 160 and shades[2] > 240
    FreeCADGui.runCommand("Std_Undo")
    FreeCADGui.runCommand("Std_Undo")
    # As the main loop would, which a scenario never returns to
    QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)
    pause(0.5)
    assert unchanged() and len(WINDOW.findChild(QtGui.QMdiArea).subWindowList()) == 1
    document.redo()
    edit(machine, sheet_thickness=6)
    assert document.Drawings.Label == "Drawings (out of date)"
    assert not reported_errors()
    assert all(page.Template for page in document.findObjects("TechDraw::DrawPage"))


def opened_by_the_command_line(folder):
    wait_until(lambda: FreeCAD.ActiveDocument and FreeCAD.ActiveDocument.UndoCount, 120)
    pause()
    assert FreeCAD.ActiveDocument.LiftTable.rated_load.Value == 1500 and whole_machine_in_view()
    assert menu_action("Run analysis").isEnabled() and not reported_errors()
    # The check for errors must be able to see one
    FreeCAD.Console.PrintError("a fault\n")
    assert reported_errors()
