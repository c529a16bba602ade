"""What designers do to a finished machine with FreeCAD's own tools. The open document and its file must agree."""

from math import isclose, pi

import FreeCAD
import Part
from FreeCAD import Placement, Rotation, Vector
from samples import PASSING, analysed, edit, result_text, solid, store
from tables import LIGHTLY_LOADED

from liftbench.cad.annotations import anchor, annotations_of
from liftbench.cad.drawn import adoption_of, changes_of
from liftbench.cad.findings import analysis_of, findings_of
from liftbench.cad.step import write_step
from liftbench.model.features.applying import likeness
from liftbench.storage.saved_tree import read_adoption

ARM = "left outer arm"
# Through the two 4 mm webs of the preset's RHS 140x70x4, and a little of its corners
HOLE = 2 * 4 * pi * 66**2


def unchecked(machine, folder):
    """The parts that have a check not made, once the saved file is seen to say the same."""
    machine.Document.recompute()
    machine.Document.saveAs(str(folder / "changed.FCStd"))
    saved, shown = read_adoption(folder / "changed.FCStd"), adoption_of(machine)
    assert set(saved.changes) == set(shown.changes)
    read = ([likeness(*entry) for each in own.taken for entry in each.entries] for own in (saved, shown))
    assert next(read) == next(read)
    if shown.taken:
        assert analysis_of(machine).Verdict == "stale"
        return {"stale"}
    parts = {check.subject.part for check in findings_of(machine).current.checks if check.status != "pass"}
    assert analysis_of(machine).Verdict == ("incomplete" if parts else "pass")
    return parts


def add(machine, type_id, name, **values):
    obj = machine.Document.addObject(type_id, name)
    for key, value in values.items():
        setattr(obj, key, value)
    return obj


def drill(machine):
    place = solid(machine, ARM).Placement.multiply(Placement(Vector(600, 100, 0), Rotation(Vector(1, 0, 0), 90)))
    return add(machine, "Part::Cylinder", "Drill", Radius=66, Height=200, Placement=place)


def cut_as_the_window_does(machine):
    arm = solid(machine, ARM)
    cut, group = add(machine, "Part::Cut", "Cut", Base=arm, Tool=drill(machine)), arm.getParentGroup()
    group.removeObject(arm)
    group.addObject(cut)
    return cut


def step_of(machine, folder):
    write_step(machine, folder / "machine.step")
    return Part.read(str(folder / "machine.step"))


def test_hole_outdates_the_results_until_it_is_undone_and_is_exported(folder):
    machine, _ = analysed()
    whole = step_of(machine, folder).Volume
    assert unchecked(machine, folder) == set() and FreeCAD.ActiveDocument == machine.Document
    machine.Document.openTransaction("Cut")
    cut_as_the_window_does(machine)
    assert findings_of(machine).verdict == "incomplete"
    assert unchecked(machine, folder) == {"stale"}
    machine.Document.commitTransaction()
    assert isclose(whole - step_of(machine, folder).Volume, HOLE, rel_tol=0.03)
    machine.Document.undo()
    assert unchecked(machine, folder) == set()


def test_new_run_does_not_vouch_for_a_hole_that_cannot_be_analysed(folder):
    machine, analysis = analysed()
    tool = cut_as_the_window_does(machine).Tool
    tool.Placement = tool.Placement.multiply(Placement(Vector(), Rotation(Vector(0, 1, 0), 15)))
    machine.Document.recompute()
    store(machine, result_text(machine, PASSING))
    assert unchecked(machine, folder) == {"outer arm"}
    labels = [each.Text for each in annotations_of(analysis) if each.Text[0] == "not checked"]
    assert len(labels) == 1 and "changed geometry" in labels[0][1]


def test_cut_in_the_machines_group_follows_a_change_of_pose(folder):
    machine, _ = analysed()
    cut = cut_as_the_window_does(machine)
    edit(machine, Stroke=0)
    assert isclose(cut.Shape.BoundBox.ZMax, solid(machine, ARM).Shape.BoundBox.ZMax, abs_tol=1)


def test_block_in_any_of_the_machines_groups_voids_every_part_and_is_exported(folder):
    machine, _ = analysed()
    whole = step_of(machine, folder).Volume
    block = add(machine, "Part::Box", "Block", Length=1000, Width=1000, Height=255)
    for group, obj in (
        (machine, block),
        (machine.Document.Pins, add(machine, "App::Link", "Copy", LinkedObject=block)),
    ):
        group.addObject(obj)
        assert unchecked(machine, folder) == {"deck", "base", "outer arm", "lift-table"}
        assert isclose(step_of(machine, folder).Volume - whole, 255e6, rel_tol=1e-4)
        group.removeObject(obj)
        assert unchecked(machine, folder) == set()


def test_no_way_of_building_on_a_solid_leaves_its_part_passing(folder):
    machine, _ = analysed()
    document, arm, tool = machine.Document, solid(machine, ARM), drill(machine)
    attachment = "AttachmentSupport" if "AttachmentSupport" in tool.PropertiesList else "Support"

    def cut_of_a_link():
        add(machine, "Part::Cut", "Own", Base=add(machine, "App::Link", "Link", LinkedObject=arm), Tool=tool)

    for make in (
        lambda: add(machine, "Part::MultiFuse", "Own", Shapes=[tool, arm]),
        lambda: add(machine, "Part::Compound", "Own", Links=[arm, tool]),
        lambda: add(machine, "Part::Mirroring", "Own", Source=arm),
        lambda: add(machine, "Part::Box", "Own", **{attachment: [(arm, "Face1")], "MapMode": "FlatFace"}),
        lambda: add(machine, "Part::Box", "Own").setExpression("Placement", f"{arm.Name}.Placement"),
        lambda: add(machine, "PartDesign::Body", "Own", BaseFeature=arm),
        cut_of_a_link,
    ):
        document.openTransaction("Build")
        make()
        assert unchecked(machine, folder) in ({"outer arm"}, {"stale"}) and sum(map(len, adoption_of(machine))) == 1
        document.abortTransaction()
    assert unchecked(machine, folder) == set()
    add(machine, "Part::Cut", "Own", Base=machine, Tool=tool)
    assert unchecked(machine, folder) >= {"outer arm", "deck", "base"}


def test_surroundings_and_views_of_the_machine_change_nothing(folder):
    machine, _ = analysed()
    add(machine, "Part::Box", "Pit").setExpression("Length", f"{machine.Name}.platform_length + 30 mm")
    add(machine, "App::Link", "Second", LinkedObject=machine)
    add(machine, "Part::Compound", "Outline", Links=machine.Solids)
    machine.addObject(add(machine, "Sketcher::SketchObject", "Notes"))
    edit(machine, Stroke=30, Placement=Placement(Vector(10, 20, 30), Rotation(Vector(0, 0, 1), 200)))
    assert unchecked(machine, folder) == set()


def test_shape_put_in_the_place_of_ours_is_noticed_and_outlives_a_rebuild(folder):
    machine, _ = analysed()
    arm, tool = solid(machine, ARM), drill(machine)
    machine.Document.recompute()
    whole, place = arm.Shape.Volume, arm.Placement
    drilled = arm.Shape.cut(tool.Shape).transformed(place.inverse().toMatrix(), True)
    arm.Shape, arm.Placement = drilled, place
    assert unchecked(machine, folder) == {"outer arm"}
    edit(machine, outer_arm_section="RHS 140x70x5")
    (change,) = changes_of(machine)
    assert isclose(whole - machine.Document.getObject(change.name).Shape.Volume, HOLE, rel_tol=0.03)


def test_solid_that_is_moved_or_deleted_is_noticed_until_it_is_put_back(folder):
    machine, _ = analysed()
    document, deck = machine.Document, solid(machine, "deck")
    for change, words in (
        (lambda: setattr(deck, "Placement", Placement(Vector(0, 0, 1), Rotation()).multiply(deck.Placement)), "moved"),
        (lambda: document.removeObject(deck.Name), "deleted"),
    ):
        change()
        document.saveAs(str(folder / "changed.FCStd"))
        (found,) = read_adoption(folder / "changed.FCStd").changes
        assert words in found.text and found.bodies == (("deck", "deck"),) and document.Analysis.Verdict == "incomplete"
        assert unchecked(machine, folder) == set()
    elsewhere = add(machine, "App::Part", "Elsewhere", Placement=Placement(Vector(500, 0, 0), Rotation()))
    machine.removeObject(solid(machine, "deck"))
    elsewhere.addObject(solid(machine, "deck"))
    assert unchecked(machine, folder) == {"deck"}


def test_duplicate_of_any_selection_leaves_the_original_alone(folder):
    machine, analysis = analysed()
    document, volume, group = machine.Document, solid(machine, "inner frame").Shape.Volume, machine.Group
    for selection in ([machine], [machine, analysis], [machine, document.Scissor, solid(machine, "deck")]):
        copy = document.copyObject(selection, False)[0]
        assert not set(copy.Solids) & set(machine.Solids) and not set(copy.Group) & set(machine.Group)
        edit(copy, inner_arm_section="RHS 180x80x4")
        assert len(copy.Solids) == len(machine.Solids) and solid(copy, "inner frame").Shape.Volume < 0.9 * volume
        assert findings_of(copy).verdict in ("not run", "stale") and changes_of(copy) == ()
        assert solid(machine, "inner frame").Shape.Volume == volume and analysis.Verdict == "pass"
        assert machine.Group == group and len(document.Scissor.Group) == 3 and len(analysis.Group) == 7


def test_machine_in_a_moved_part_stays_whole_and_is_exported_there(folder):
    machine, analysis = analysed()
    cell, label = add(machine, "App::Part", "Cell"), annotations_of(analysis)[0].Point
    cell.addObject(machine)
    edit(cell, Placement=Placement(Vector(0, 4000, 0), Rotation()))
    assert unchecked(machine, folder) == set()
    edit(machine, cylinder_count=1, supports="wheels")
    assert machine.Problem == "" and changes_of(machine) == ()
    assert all(obj in cell.Group for obj in (*machine.Solids, *machine.OutListRecursive))
    assert not (waiting := [obj.Name for obj in machine.Document.Objects if obj.State != ["Up-to-date"]]), waiting
    assert isclose(annotations_of(analysis)[0].Point.y, label.y) and isclose(
        anchor(machine, PASSING[0]).y, label.y + 4000
    )
    box = step_of(machine, folder).BoundBox
    assert isclose(box.Center.y, 4000, abs_tol=1) and box.YLength < 2000


def save_finished(folder):
    machine, _ = analysed(**LIGHTLY_LOADED)
    machine.Document.saveAs(str(folder / "model.FCStd"))
    cut_as_the_window_does(machine)
    machine.Document.recompute()
    machine.Document.saveAs(str(folder / "cut.FCStd"))
