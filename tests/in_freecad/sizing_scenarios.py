"""Sizing, fixes, sweeps, load charts and the doctor, in FreeCAD's window."""

import FreeCAD
import FreeCADGui
from tables import LEAN_PRESET, QUICK_TO_SOLVE
from window import (
    WINDOW,
    Qt,
    QtGui,
    choose,
    click_row,
    column,
    field,
    message,
    pause,
    pick,
    preferences,
    press,
    progress,
    reported_errors,
    results,
    screenshot,
    type_into,
    wait_for_task,
    wait_until,
)

from liftbench.cad.document import machines_in, problem_of, require_analysis
from liftbench.cad.drawn import design_of
from liftbench.cad.findings import findings_of
from liftbench.machines import describe
from liftbench.storage.sources import read_source
from liftbench.study.pipeline import frame_study


def new_table(**values):
    from liftbench.commands.design_panels import new_machine

    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    machine = new_machine(read_source("lift-table", values=LEAN_PRESET | values).design)
    pause(0.5)
    return machine


def dialog(name="LiftBenchListing"):
    return next(each for each in WINDOW.findChildren(QtGui.QDialog, name) if each.isVisible())


def listed():
    table = dialog().findChild(QtGui.QTreeWidget)
    items = map(table.topLevelItem, range(table.topLevelItemCount()))
    return [[item.text(number) for number in range(table.columnCount())] for item in items]


def keep_picture(folder, name):
    screenshot(folder / f"{name}.png")


def test_size_is_one_undo_step_and_brings_its_results(folder):
    machine = new_table(cylinder_rod=20, **QUICK_TO_SOLVE)
    document, start, analysis = machine.Document, design_of(machine), require_analysis(machine)
    analysis.Mesh, analysis.Method = "coarse", "builtin"
    steps = document.UndoCount
    choose("Size machine…")
    type_into(field("height"), "3 kg")
    press("Ok")
    assert "height" in field("Verdict").text()
    keep_picture(folder, "size panel")
    type_into(field("height"), "")
    field("Thorough").setChecked(False)
    for item in map(field("Locks").item, range(field("Locks").count())):
        item.setCheckState(Qt.Unchecked if item.data(Qt.UserRole) == "cylinder_rod" else Qt.Checked)
    press("Ok")
    wait_for_task()
    assert not message()
    rod = machine.cylinder_rod.Value
    keep_picture(folder, "sized")
    assert rod > 20 and listed()[-1] == ["cylinder_rod", "20 mm", f"{rod:g} mm"]
    assert findings_of(machine).verdict == "pass" and document.UndoCount == steps + 1
    document.undo()
    assert design_of(machine) == start and findings_of(machine).verdict == "not run" and not reported_errors()


def test_new_machine_is_built_for_a_duty_that_the_preset_cannot_take_and_its_sizing_can_be_stopped(folder):
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    choose("New machine…")
    duty = {"rated_load": 2000, "platform_length": 1300, "platform_width": 1000, "platform_height": 1100}
    for key, value in duty.items():
        type_into(field(key), f"{value} {'kg' if key == 'rated_load' else 'mm'}")
    type_into(field("max_stowed_height"), "3 kg")
    press("Ok")
    assert field("Sized").isChecked() and "max_stowed_height" in field("Verdict").text()
    type_into(field("max_stowed_height"), "0.65 m")
    keep_picture(folder, "new panel")
    press("Ok")
    (machine,) = machines_in(FreeCAD.ActiveDocument)
    assert machine.Solids and not problem_of(machine)
    stop = progress().findChild(QtGui.QPushButton, "StopAndKeep")
    wait_until(stop.isVisible, 600)
    keep_picture(folder, "sizing")
    assert any("kg, utilisation" in each.text() for each in progress().findChildren(QtGui.QLabel))
    stop.click()
    wait_for_task()
    keep_picture(folder, "stopped")
    design = design_of(machine)
    result = frame_study(describe(design))
    assert {key: getattr(design, key) for key in duty} == duty and findings_of(machine).verdict == "not run"
    assert result.verdict == "pass" and result.data_sheet["stowed_height_mm"] <= 650 and not reported_errors()


def test_fix_is_offered_for_a_failing_check_and_applied(folder):
    preferences().SetBool("CheckAfterEdits", True)
    try:
        machine = new_table(cylinder_rod=28)
        choose("Show results")
        wait_until(lambda: "fail" in column(1), 120)
        button = results(QtGui.QPushButton, "FixButton")
        click_row(column(1).index("pass"))
        assert not button.isVisible()
        results(QtGui.QCheckBox, "Follow").setChecked(False)
        steps = machine.Document.UndoCount
        click_row(0)
        button.click()
        wait_until(button.isEnabled, 300)
        keep_picture(folder, "fix")
        assert results(QtGui.QLabel, "Fix").text().startswith("cylinder_rod 28 mm to ")
        button.click()
        assert frame_study(describe(design_of(machine))).verdict == "pass" and machine.Document.UndoCount == steps + 1
        assert not reported_errors()
    finally:
        preferences().SetBool("CheckAfterEdits", False)


def test_sweep_and_chart_show_their_plots_and_tables(folder):
    new_table()
    choose("Sweep…")
    type_into(field("Values1"), "1,5 t,2 t")
    press("Ok")
    assert "semicolons" in field("Verdict").text()
    type_into(field("Values1"), "1 t, 4 t")
    pick(field("Key2"), "Cylinder rod")
    type_into(field("Values2"), "56, 200")
    type_into(field("Folder"), str(folder / "swept"))
    assert field("Full").isChecked()
    field("Full").click()
    keep_picture(folder, "sweep panel")
    press("Ok")
    wait_for_task()
    keep_picture(folder, "sweep")
    assert [row[2].removesuffix(" (modified rules)") for row in listed()] == [
        "frame checks pass",
        "refused",
        "fail",
        "refused",
    ]
    assert dialog().findChild(QtGui.QLabel, "Picture").pixmap().width() > 300 and (folder / "swept/sweep.csv").exists()
    dialog().reject()

    choose("Load chart…")
    field("Points").setValue(2)
    field("Full").click()
    type_into(field("Folder"), str(folder / "charted"))
    press("Ok")
    wait_for_task()
    keep_picture(folder, "chart")
    assert [row[1] for row in listed()] == ["2000 kg"] * 2 and "preliminary" in dialog().windowTitle()
    assert not reported_errors()


def test_doctor_reports_from_the_menu(folder):
    FreeCADGui.activateWorkbench("LiftBenchWorkbench")
    choose("Doctor")
    report = dialog("LiftBenchDoctor").findChild(QtGui.QPlainTextEdit)
    wait_until(lambda: "Testing" not in report.toPlainText(), 300)
    keep_picture(folder, "doctor")
    assert report.toPlainText().endswith("LiftBench is ready."), report.toPlainText()
