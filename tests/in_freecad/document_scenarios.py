"""The document, in FreeCAD without a GUI."""

import dataclasses
import gzip
import shutil
from dataclasses import replace
from math import isclose
from unittest.mock import patch

import FreeCAD
from document_samples import drilled_mass
from samples import FAILING, PASSING, RELEASED, analysed, check, edit, new_machine, result_text, solid, store

from liftbench.cad.analysis import fields_file_of, store_result
from liftbench.cad.annotations import annotations_of, system_rows_of
from liftbench.cad.drawn import design_of
from liftbench.cad.posing import move
from liftbench.design.parameters import parameter
from liftbench.design.presets import Presets
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.machines import DESIGN_TYPES, MACHINES, OUR_MACHINES, PRESETS, describe
from liftbench.model.as_built import as_built
from liftbench.storage.saved_design import read_model

ENTRIES = ["Rule set", "Positions", "Load cases", "Mesh settings", "Results", "System checks", "Annotations"]


def top(machine):
    return solid(machine, "deck").Shape.BoundBox.ZMax


def hashes(machine):
    return {each.BodyName: each.Shape.childShapes(False, False)[0].hashCode() for each in machine.Solids}


def reopened(document, folder):
    document.saveAs(str(folder / "saved.FCStd"))
    FreeCAD.closeDocument(document.Name)
    return FreeCAD.openDocument(str(folder / "saved.FCStd"))


def refusal(path):
    try:
        read_model(path)
    except DesignError as error:
        return str(error)
    return ""


def settled(document):
    return all(obj.State == ["Up-to-date"] for obj in document.Objects)


def settled_but_for_solids(machine):
    """FreeCAD 1.0 wants every solid of an earlier FreeCAD's file recomputed, to name its faces."""
    return all(obj.State == ["Up-to-date"] or obj in machine.Solids for obj in machine.Document.Objects)


def test_every_machine_has_valid_solids_of_the_models_mass(folder):
    for kind, entry in MACHINES.items():
        machine, (model, *_) = new_machine(kind=kind), describe(PRESETS.of_format_1(entry.design.machine))
        bodies = (*as_built(model).bodies, *as_built(model).items)
        assert len(machine.Solids) == len(bodies) and settled(machine.Document)
        for body in bodies:
            shapes = solid(machine, body.name).Shape.Solids
            assert all(shape.isValid() for shape in shapes)
            mass = sum(s.Volume * piece.material.density for s, piece in zip(shapes, body.part.pieces, strict=True))
            # Bolt holes are not weighed
            holes = sum(drilled_mass(piece) for piece in body.part.pieces)
            assert 0.99 * body.part.mass - holes <= mass <= 1.01 * body.part.mass, body.name


def test_every_parameter_is_a_property_with_its_group_and_help(folder):
    for kind, design in DESIGN_TYPES.items():
        machine = new_machine(kind=kind)
        for declared in design.parameters():
            assert machine.getGroupOfProperty(declared.key) == declared.group
            assert declared.help in machine.getDocumentationOfProperty(declared.key)


def test_tree_lists_bodies_then_hardware_then_the_analysis(folder):
    machine = new_machine(stages=1, cylinder_count=2, supports="feet")
    labels = [child.Label for child in machine.Group]
    assert labels == ["Base", "Scissor", "Deck", "Cylinders", "Pins", "Rollers", "Bolts and plugs", "Analysis"]
    assert [child.Label for child in machine.Group[1].Group] == ["Inner frame", "Left outer arm", "Right outer arm"]
    assert [child.Label for child in machine.Group[-1].Group] == ENTRIES
    assert machine.Document.RootObjects == [machine] and len(machine.Document.Rollers.Group) == 4


def test_every_kind_of_value_survives_units_saving_and_reading(folder):
    @dataclasses.dataclass(frozen=True)
    class WithEveryKind(DESIGN_TYPES["lift-table"]):
        pull: float = parameter(Kind.FORCE, "More", "A force.")
        slope: float = parameter(Kind.ANGLE, "More", "An angle.")
        share: float = parameter(Kind.RATIO, "More", "A ratio.")
        pace: float = parameter(Kind.SPEED, "More", "A speed.")
        effort: float = parameter(Kind.POWER, "More", "A power.")
        tank: float = parameter(Kind.VOLUME, "More", "A volume.")
        wait: float = parameter(Kind.TIME, "More", "A time.")
        flow: float = parameter(Kind.FLOW, "More", "A flow.")

    added = dict.fromkeys(("pull", "slope", "share", "pace", "effort", "tank", "wait", "flow"), 1.0)
    earlier = WithEveryKind(**vars(PRESETS.of_format_1("lift-table")), **added)
    with (
        patch.dict(OUR_MACHINES, {"lift-table": replace(OUR_MACHINES["lift-table"], design=WithEveryKind)}),
        patch.object(Presets, "of_format_1", lambda *_: earlier),
    ):
        try:
            every_kind_survives(folder)
        finally:
            FreeCAD.Units.setSchema(0)


def every_kind_survives(folder):
    for schema in (0, 1, 2, 3):
        FreeCAD.Units.setSchema(schema)
        machine = new_machine()
        edit(machine, rated_load="1.2345678 t", supply_pressure="16.5 MPa", pull="2 kN", slope="-30 deg", share=1 / 3)
        edit(machine, material="S275", rules=["dynamic_factor: 1.3", ""], cylinder_dead_length="10 in")
        edit(machine, pace="0.25 m/s", effort="2.2 kW", tank="0.04 m^3", wait="2 min", flow=12.5)
        machine = reopened(machine.Document, folder).LiftTable
        assert settled(machine.Document) and machine.rated_load.Unit == FreeCAD.Units.Mass
        for design in (design_of(machine), read_model(folder / "saved.FCStd").design):
            assert (design.rated_load, design.supply_pressure, design.cylinder_dead_length) == (1234.5678, 16.5, 254)
            assert (design.pull, design.slope, design.material) == (2000, -30, "S275") and isclose(design.share, 1 / 3)
            assert (design.pace, design.effort, design.tank, design.wait, design.flow) == (250, 2200, 40, 120, 12.5)
            assert design.rules == (("dynamic_factor", "1.3"),)
        FreeCAD.closeDocument(machine.Document.Name)


def test_edit_rebuilds_only_the_parts_it_changes(folder):
    machine = new_machine()
    before, width = hashes(machine), solid(machine, "deck").Shape.BoundBox.YLength
    edit(machine, rated_load=123)
    assert hashes(machine) == before
    edit(machine, platform_width=machine.platform_width.Value + 100)
    assert isclose(solid(machine, "deck").Shape.BoundBox.YLength, width + 100)
    assert hashes(machine)["left outer arm"] == before["left outer arm"] and settled(machine.Document)


def test_bodies_come_and_go_and_undo_brings_them_back(folder):
    machine = new_machine(supports="feet", supports_per_side=2)
    document, count = machine.Document, len(machine.Document.Objects)
    edit(machine, supports="wheels")
    assert len(document.Wheels.Group) == 4 and settled(document)
    edit(machine, supports="feet")
    assert len(document.Objects) == count and settled(document)
    document.undo()
    document.recompute()
    assert len(document.Wheels.Group) == 4 and len(document.Objects) == count + 5
    for supports in ("feet", "wheels"):
        machine.supports = supports
        document.recompute()
    assert len(document.Objects) == count + 5 and settled(document)
    document.removeObject(solid(machine, "deck").Name)
    document.recompute()
    assert isclose(top(machine), machine.platform_height.Value)


def test_refused_value_names_its_parameter_and_keeps_the_last_good_model(folder):
    machine = new_machine()
    before, height = hashes(machine), top(machine)
    refused = {"platform_height": 30000, "arm_length": -5, "tie_section": "tube", "stages": 0, "rules": ["nonsense"]}
    for key, value in refused.items():
        good = getattr(machine, key)
        edit(machine, **{key: value})
        assert key in machine.Problem and hashes(machine) == before and top(machine) == height
        edit(machine, **{key: good})
        assert machine.Problem == ""
    edit(machine, platform_height=30000)
    machine = reopened(machine.Document, folder).LiftTable
    edit(machine, Stroke=0)
    assert "platform_height" in machine.Problem and top(machine) < height / 2


def test_stroke_moves_placements_only_and_keeps_the_joints_together(folder):
    machine = new_machine(positions=3)
    before, heights, (model, *_) = hashes(machine), [], describe(design_of(machine))
    for stroke in (0, 1.25, 33.3, 50, 98.7, 100):
        edit(machine, Stroke=stroke)
        heights.append(top(machine))
        for pin in model.pins:
            first, *others = (solid(machine, s.body).Placement.multVec(FreeCAD.Vector(*s.point)) for s in pin.seats)
            assert all(abs(seat.x - first.x) + abs(seat.z - first.z) < 0.3 for seat in others), pin.name
    assert heights == sorted(set(heights)) and isclose(heights[-1], machine.platform_height.Value)
    edit(machine, Position=machine.getEnumerationsOfProperty("Position")[3])
    assert machine.Position == f"P2: deck at {top(machine):.0f} mm" and machine.Stroke == 50
    edit(machine, Stroke=100)
    assert machine.Position == "by stroke" and top(machine) == heights[-1] and hashes(machine) == before
    machine.Document.undo()
    assert machine.Position.startswith("P2") and isclose(top(machine), heights[3])


def test_what_the_user_builds_on_a_solid_follows_it(folder):
    machine = new_machine()
    compound = machine.Document.addObject("Part::Compound", "Own")
    compound.Links = [solid(machine, "deck")]
    machine.Document.recompute()
    edit(machine, Stroke=0)
    assert isclose(compound.Shape.BoundBox.ZMax, top(machine)) and settled(machine.Document)


def test_expressions_drive_parameters_and_make_results_stale(folder):
    machine = new_machine()
    document, sheet = machine.Document, machine.Document.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "=500 kg")
    document.recompute()
    machine.setExpression("rated_load", "2 * Sheet.A1")
    document.recompute()
    analysis = store(machine, result_text(machine, PASSING))
    document.saveAs(str(folder / "linked.FCStd"))
    assert read_model(folder / "linked.FCStd").design.rated_load == 1000 and analysis.Verdict == "pass"
    sheet.set("A1", "=900 kg")
    document.save()
    assert "out of date" in refusal(folder / "linked.FCStd")
    document.recompute()
    assert design_of(machine).rated_load == 1800 and analysis.Verdict == "stale"
    store(machine, result_text(machine, PASSING))
    assert reopened(document, folder).Analysis.Verdict == "pass"


def test_expression_of_the_wrong_dimension_is_refused(folder):
    machine = new_machine()
    machine.setExpression("rated_load", "1500 mm")
    machine.Document.recompute()
    assert "rated_load" in machine.Problem or "Invalid" in machine.State
    machine.Document.saveAs(str(folder / "wrong.FCStd"))
    assert refusal(folder / "wrong.FCStd")
    machine.setExpression("rated_load", None)
    machine.Document.recompute()
    edit(machine, rated_load="700 kg")
    assert machine.Problem == "" and design_of(machine).rated_load == 700


def test_any_edit_makes_a_pass_stale_at_once(folder):
    machine, analysis = analysed()
    edits = [(machine, "rated_load", 2001.001), (machine, "material", "S235"), (machine, "arm_gap", -1)]
    for obj, name, value in (*edits, (machine, "rules", ["dynamic_factor: 2"]), (analysis, "Mesh", "fine")):
        assert analysis.Verdict == "pass" and annotations_of(analysis)[0].Text[0] == "0.90"
        machine.Document.openTransaction("Edit")
        setattr(obj, name, value)
        assert analysis.Verdict == "stale", name
        machine.Document.recompute()
        machine.Document.commitTransaction()
        assert all(each.Text[0] == "stale" and each.Label.startswith("stale") for each in annotations_of(analysis))
        machine.Document.undo()
    edit(machine, Stroke=10, Label="Mine")
    assert analysis.Verdict == "pass"


def test_redo_after_an_edit_that_undo_does_not_know_brings_back_no_pass(folder):
    machine, analysis = analysed()
    machine.Document.undo()
    machine.rated_load = 9999
    machine.Document.redo()
    assert analysis.Result and analysis.Verdict == "stale"


def test_pass_is_not_shown_on_the_solids_of_another_design(folder):
    machine, analysis = analysed()
    thickness = machine.sheet_thickness.Value
    edit(machine, sheet_thickness=thickness - 1)
    machine.sheet_thickness = thickness
    assert analysis.Verdict == "stale"
    machine.Document.recompute()
    assert analysis.Verdict == "pass"


def test_broken_expression_makes_a_pass_stale(folder):
    machine = new_machine()
    sheet = machine.Document.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "=500 kg")
    machine.Document.recompute()
    machine.setExpression("rated_load", "Sheet.A1")
    machine.Document.recompute()
    analysis = store(machine, result_text(machine, PASSING))
    sheet.set("A1", "=5000 kg + 1 mm")
    machine.Document.recompute()
    assert analysis.Verdict == "stale"
    sheet.set("A1", "=500 kg")
    machine.Document.recompute()
    assert analysis.Verdict == "pass"


def test_result_of_a_design_that_changed_during_the_run_is_stale(folder):
    machine = new_machine()
    text = result_text(machine, PASSING)
    edit(machine, rated_load=9999)
    assert store(machine, text).Verdict == "stale"


def test_result_of_another_release_or_format_is_stale(folder):
    machine, analysis = analysed()
    analysis.Basis = "0.0.1 0"
    assert reopened(machine.Document, folder).Analysis.Verdict == "stale"
    machine = new_machine()
    assert store(machine, result_text(machine, PASSING).replace('"format": 1', '"format": 2')).Verdict == "stale"


def test_newer_format_is_refused_and_left_as_it_is(folder):
    machine, _ = analysed()
    machine.Format, height = 2, top(machine)
    machine = reopened(machine.Document, folder).LiftTable
    edit(machine, platform_height=height - 100)
    assert "Update LiftBench" in machine.Problem and top(machine) == height
    assert machine.Document.Analysis.Verdict == "stale" and "Update LiftBench" in refusal(folder / "saved.FCStd")


def test_saved_results_hold_and_the_reopened_machine_rebuilds(folder):
    document = reopened(analysed()[0].Document, folder)
    assert document.Analysis.Verdict == "pass" and settled(document)
    height = top(document.LiftTable) - 100
    edit(document.LiftTable, platform_height=height)
    assert isclose(top(document.LiftTable), height)
    assert reopened(document, folder).Analysis.Verdict == "stale"


def test_annotations_follow_their_parts(folder):
    machine, analysis = analysed()
    raised, height = annotations_of(analysis)[0].Point, top(machine)
    edit(machine, Stroke=0)
    assert annotations_of(analysis)[0].Point.isEqual(raised - FreeCAD.Vector(0, 0, height - top(machine)), 1e-6)
    edit(machine, Stroke=100, Placement=FreeCAD.Placement(FreeCAD.Vector(0, 5000, 0), FreeCAD.Rotation()))
    assert annotations_of(analysis)[0].Point.isEqual(raised + FreeCAD.Vector(0, 5000, 0), 1e-6)


def test_annotations_are_filtered_by_kind_threshold_and_text(folder):
    machine, analysis = analysed(FAILING)

    def figures(**values):
        edit(analysis, **values)
        return [each.Text[0] for each in annotations_of(analysis)]

    assert figures() == ["2.00 FAIL", "1.01 FAIL", "not checked", "0.30"]
    assert figures(LabelLimit=3) == ["2.00 FAIL", "not checked", "0.30"]
    assert figures(LabelKind="weld", LabelThreshold=0) == ["0.30", "0.20"]
    assert figures(LabelContaining="Right rail") == ["0.20"]
    assert figures(LabelThreshold=0.5, LabelGoverning=False) == []
    assert analysis.Verdict == "fail" and settled(machine.Document)
    assert not [obj for obj in machine.Document.Objects if hasattr(obj, "Check")]


def test_two_machines_share_a_document(folder):
    first, analysis = analysed()
    document, height = first.Document, top(first)
    for second in (new_machine(document), document.copyObject(first, True)):
        edit(second, platform_height=height - 100)
        assert isclose(top(second), height - 100) and top(first) == height and analysis.Verdict == "pass"
        assert len(second.Group) == len(first.Group) and settled(document)
    document.saveAs(str(folder / "three.FCStd"))
    assert "3 machines" in refusal(folder / "three.FCStd")


def test_every_movement_poses_its_machine_and_moves_placements_only(folder):
    for kind in MACHINES:
        machine = new_machine(kind=kind)
        before, (model, *_) = hashes(machine), describe(design_of(machine))
        floor, heights = solid(machine, model.platform.body), []
        for stroke in (0, 100):
            edit(machine, Stroke=stroke)
            heights.append(floor.Placement.multVec(FreeCAD.Vector(*model.platform.point)).z)
        assert heights[1] > heights[0] + 750
        for movement in model.movements:
            edit(machine, Stroke=100)
            moved = solid(machine, "roll-out deck") if movement.name == "deck" else floor
            start, value = moved.Placement, 0.6 * movement.low + 0.4 * movement.high
            move(machine, {movement.name: value})
            machine.Document.recompute()
            assert machine.Position == "by movements" and moved.Placement != start, movement.name
        assert hashes(machine) == before and settled(machine.Document)


def test_height_is_a_property_that_stops_at_the_ends_of_the_stroke(folder):
    machine = new_machine()
    edit(machine, MoveHeight="1.5 m")
    assert isclose(top(machine), 1500) and 0 < machine.Stroke < 100
    edit(machine, MoveHeight="50 m")
    assert isclose(top(machine), machine.platform_height.Value) and isclose(machine.MoveHeight.Value, top(machine))


def test_assemblies_follow_the_number_of_stages(folder):
    machine = new_machine()
    edit(machine, stages=2)
    assert machine.Problem == "" and [child.Label for child in machine.Group[1:3]] == ["Stage 1", "Stage 2"]
    edit(machine, stages=1)
    assert machine.Document.RootObjects == [machine] and machine.Group[1].Label.startswith("Scissor")


def test_system_checks_are_listed_in_the_tree_worst_first(folder):
    systems = [check("system", "base", "base", name, figure) for name, figure in (("pump", 0.4), ("hose", 1.2))]
    machine, analysis = analysed((*PASSING, *systems))
    assert [row.Label.split()[0] for row in system_rows_of(analysis)] == ["1.20", "0.40"]
    edit(machine, rated_load=1)
    assert [row.Label.split()[0] for row in system_rows_of(analysis)] == ["stale", "stale"]


def test_fields_are_saved_with_their_own_result_and_no_other(folder):
    machine, analysis = analysed()
    for name in ("first", "second"):
        (folder / "fields.zip").write_text(name)
        machine.Document.openTransaction("Store")
        store_result(
            analysis, result_text(machine, FAILING if name == "first" else PASSING), str(folder / "fields.zip")
        )
        machine.Document.commitTransaction()
    machine.Document.undo()
    machine.Document.recompute()
    analysis = reopened(machine.Document, folder).Analysis
    with open(fields_file_of(analysis)) as file:
        assert file.read() == "first"
    analysis.Result = result_text(analysis.Document.LiftTable, PASSING)
    assert fields_file_of(analysis) == ""


def test_model_of_the_first_release_opens_whole_and_takes_the_new_tree(folder):
    document = FreeCAD.openDocument(shutil.copy(RELEASED / "model.FCStd", str(folder)))
    for _ in ("as released", "as saved again"):
        machine, analysis = document.LiftTable, document.Analysis
        assert machine.Problem == "" and document.RootObjects == [machine] and settled_but_for_solids(machine)
        assert analysis.Result == gzip.decompress((RELEASED / "results.json.gz").read_bytes()).decode()
        assert [child.Label for child in analysis.Group] == ENTRIES and len(annotations_of(analysis)) == 8
        assert (analysis.Mesh, analysis.LabelThreshold, machine.Stroke) == ("coarse", 0.7, 40)
        assert design_of(machine).rated_load == 1500 and analysis.Verdict == "stale"
        assert all(each.Shape.isValid() for each in machine.Solids) and len(machine.Solids) > 15
        height = top(machine)
        machine.touch()
        document.recompute()
        assert settled(document)
        assert abs(top(machine) - height) < 0.5 and solid(machine, "inner frame").getParentGroup().Label == "Scissor"
        document = reopened(document, folder)
