"""The designer's own features in a document. What is drawn, what is analysed and what is saved must agree."""

from math import isclose, pi

import FreeCAD
import Part
from FreeCAD import Placement, Rotation, Vector
from samples import analysed, edit, new_machine, solid

from liftbench.cad.document import add_machine, new_feature_object
from liftbench.cad.drawn import adoption_of, changes_of, design_of, shown_assembly
from liftbench.cad.findings import findings_of
from liftbench.cad.standing import add_at, add_drawn, attach_solid, click_on
from liftbench.cad.step import write_step
from liftbench.model.features import kinds
from liftbench.model.features.kinds import read_feature
from liftbench.model.pieces import Freeform, Member, Plate
from liftbench.storage.sources import read_source

ARM, LUG = "left outer arm", "left cylinder head lug 1"


def add(machine, type_id, name, **values):
    obj = machine.Document.addObject(type_id, name)
    for key, value in values.items():
        setattr(obj, key, value)
    return obj


def on(machine, body, place=(0, 0, 0), turn=None):
    return solid(machine, body).Placement.multiply(Placement(Vector(*place), turn or Rotation()))


def own_solid(machine, body, shape, name="Own"):
    """From a shape in the body's axes."""
    return add(machine, "Part::Feature", name, Shape=shape.transformed(on(machine, body).toMatrix(), True))


def piece_shape(machine, body, name):
    """In the body's axes."""
    own = solid(machine, body)
    return own.Shape.Solids[own.Pieces.index(name)].transformed(own.Placement.inverse().toMatrix(), True)


def click(machine, body, place):
    own, at = solid(machine, body), on(machine, body, place).Base
    return click_on(machine, own, min(own.Shape.Faces, key=lambda each: each.distToShape(Part.Vertex(at))[0]), at)


def model_of(machine, folder=None):
    """What is analysed, once the saved file is seen to give the same."""
    machine.Document.recompute()
    assert machine.Problem == ""
    if folder:
        machine.Document.saveAs(str(folder / "own.FCStd"))
        source = read_source(folder / "own.FCStd")
        assert source.design == design_of(machine) and set(source.changes) == set(changes_of(machine))
    return shown_assembly(machine).machine


def troubles(machine):
    return " ".join(each.text for each in (*model_of(machine).features.doubts, *changes_of(machine)))


def is_sound(machine):
    assert not troubles(machine), troubles(machine)
    return True


def confirm(machine, obj, prefix=""):
    setattr(obj, f"{prefix}welded", " / ".join(name for _, name, _ in model_of(machine).features.proposals))


def volume(machine, body):
    return sum(each.mass / each.material.density for each in shown_assembly(machine).machine.part_of(body).pieces)


def sketch_of(machine, placement, corners, ring=None):
    sketch = add(machine, "Sketcher::SketchObject", "Sketch", Placement=placement)
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        sketch.addGeometry(Part.LineSegment(Vector(*start), Vector(*end)))
    if ring:
        sketch.addGeometry(Part.Circle(Vector(*ring[:2]), Vector(0, 0, 1), ring[2]))
    machine.Document.recompute()
    return sketch


def test_feature_follows_its_face_through_a_rebuild_a_pose_and_undo(folder):
    machine, analysis = analysed()
    document, plain = machine.Document, solid(machine, ARM).Shape.Volume
    document.openTransaction("Add")
    doubler = add_at(machine, kinds.AddedDoubler, [click(machine, ARM, (600, 5, 70))])
    doubler.length, doubler.breadth, doubler.radius, doubler.thickness = 200, 36, 0, 5
    part = model_of(machine, folder).part_of(ARM)
    document.commitTransaction()
    assert analysis.Verdict == "stale" and part.name == ARM and part.piece("Doubler").centroid == (600, 0, 72.5)
    assert is_sound(machine) and isclose(solid(machine, ARM).Shape.Solids[-1].Volume, 200 * 36 * 5)
    assert "Doubler" not in solid(machine, "right outer arm").Pieces

    edit(doubler, copies="all")
    edit(machine, outer_arm_section="RHS 160x80x5", Stroke=20)
    for body in (ARM, "right outer arm"):
        own = solid(machine, body)
        assert own.PartName == "outer arm" and own.Pieces[-1] == "Doubler"
        assert own.Shape.Solids[-1].CenterOfMass.isEqual(on(machine, body, (600, 0, 82.5)).Base, 25)
        assert isclose(piece_shape(machine, body, "Doubler").BoundBox.ZMin, 80, abs_tol=1e-4)
    for _ in range(3):
        document.undo()
    document.recompute()
    assert analysis.Verdict == "pass" and isclose(solid(machine, ARM).Shape.Volume, plain)
    document.redo()
    edit(document.Doubler, Label="Wear / strip")
    assert model_of(machine, folder).part_of(ARM).pieces[-1].name == "Wear - strip"


def test_feature_whose_piece_has_gone_says_so_and_comes_back_with_it(folder):
    machine = new_machine()
    values = {"body": "deck", "piece": "cross member 5", "face": "+y", "x": 400}
    hole = new_feature_object(machine, "Drain", "hole", {**values, "diameter": 12})
    assert is_sound(machine) and hole.Problem == ""
    edit(machine, cross_members=4)
    assert "the deck has no piece 'cross member 5'" in hole.Problem and hole.Problem in troubles(machine)
    edit(machine, cross_members=6)
    assert hole.Problem == "" and model_of(machine, folder).part_of("deck").piece("cross member 5").holes


def test_design_with_features_becomes_objects_and_is_the_same_again(folder):
    machine = new_machine()
    add_at(machine, kinds.Gusset, [click(machine, "base", (0, 650, -110))])
    add_at(machine, kinds.Mass, [click(machine, "deck", (1000, 0, 300))])
    add_at(machine, kinds.RoundHole, [click(machine, ARM, (500, 35, 0))])
    assert is_sound(machine) and len(design_of(machine).features) == 3
    assert {"hinge beam", "left rail"} == {machine.Document.Gusset.piece, machine.Document.Gusset.to}
    other = add_machine(FreeCAD.newDocument(), design_of(machine))
    assert model_of(other, folder).bodies == model_of(machine).bodies and solid(other, "Equipment")


def test_sketches_become_a_plate_and_an_opening_and_stay_on_their_body(folder):
    machine = new_machine()
    plain, upright = volume(machine, ARM), Rotation(Vector(1, 0, 0), 90)
    rib = sketch_of(
        machine, on(machine, ARM, (400, 0, 70), upright), [(0, 0), (120, 0), (110, 50), (10, 50)], (60, 25, 8)
    )
    plate = add_drawn(machine, kinds.DrawnPlate, rib, [])
    plate.thickness = 6
    window = sketch_of(machine, on(machine, ARM, (800, 35, 0), upright), [(0, -20), (60, -20), (30, 25)])
    add_drawn(machine, kinds.DrawnOpening, window, []).depth = kinds.NEAR_WALL
    added, taken = 6 * (110 * 50 - pi * 64), 4 * 60 * 45 / 2
    assert is_sound(machine) and isclose(volume(machine, ARM) - plain, added - taken, rel_tol=0.01)
    edit(machine, Stroke=10, outer_arm_section="RHS 160x80x5")
    # In FreeCAD 0.20, calling a method of a placement's base touches its object
    assert "Touched" not in rib.State and (rib.Placement.Base - on(machine, ARM, (400, 0, 80)).Base).Length < 25
    assert isclose(on(machine, ARM).inverse().multVec(rib.Placement.Base).z, 80)
    assert is_sound(machine) and isclose(solid(machine, ARM).Shape.Volume, volume(machine, ARM), rel_tol=2e-3)

    rib.delGeometry(4)
    assert not model_of(machine, folder).part_of(ARM).piece("Plate").holes
    rib.delGeometry(2)
    assert "its outline is not closed" in troubles(machine) and "not closed" in plate.Problem
    model_of(machine, folder)


def test_cuts_by_freecads_own_tools_are_read_as_openings(folder):
    machine = new_machine()
    arm, across = solid(machine, ARM), Rotation(Vector(1, 0, 0), 90)
    plain = volume(machine, ARM)
    tools = {
        "both walls": Part.makeCylinder(66, 200, Vector(600, 100, 0), Vector(0, -1, 0)),
        "one wall": Part.makeCylinder(15, 30, Vector(400, 0, 50), Vector(0, 0, 1)),
        "window": Part.makeBox(80, 200, 40, Vector(1500, -100, -20)),
        "notch": Part.makeBox(60, 200, 50, Vector(1800, -100, 50)),
    }
    for number, tool in enumerate(tools.values()):
        cut = add(machine, "Part::Cut", "Cut", Base=arm, Tool=own_solid(machine, ARM, tool))
        assert is_sound(machine), list(tools)[number]
        (hole,) = (each for each in model_of(machine, folder).part_of(ARM).piece("arm").holes if hasattr(each, "side"))
        assert (hole.upright, hole.side) == ((True, 1) if number == 1 else (False, 0))
        assert isclose(arm.Shape.Volume - cut.Shape.Volume, plain - volume(machine, ARM), rel_tol=0.03)
        design = design_of(machine)
        edit(machine, Stroke=10 * number)
        assert design_of(machine) == design and is_sound(machine)
        machine.Document.removeObject(cut.Name)

    drill = add(
        machine, "Part::Cylinder", "Drill", Radius=20, Height=300, Placement=on(machine, ARM, (600, 100, 500), across)
    )
    cut = add(machine, "Part::Cut", "Cut", Base=arm, Tool=drill)
    assert "changes nothing of the left outer arm" in troubles(machine)
    edit(drill, Placement=on(machine, ARM, (600, 100, 0), across.multiply(Rotation(Vector(0, 1, 0), 20))))
    assert "does not go square through" in troubles(machine)
    edit(drill, Placement=on(machine, ARM, (600, 100, 0), across), Radius=90)
    assert "cuts the arm in two" in troubles(machine)


def test_fusion_and_attached_body_are_analysed_with_welds_that_wait_to_be_confirmed(folder):
    machine = new_machine()
    document, arm = machine.Document, solid(machine, ARM)
    # It is sunk into the wall, as for a fusion it usually is
    tab = own_solid(machine, ARM, Part.makeBox(100, 8, 52, Vector(500, -4, 68)))
    fusion = add(machine, "Part::MultiFuse", "Tab", Shapes=[arm, tab])
    assert "yet to confirm: Tab to arm" in troubles(machine)
    plate = model_of(machine, folder).part_of(ARM).piece("Tab")
    assert type(plate) is Plate and isclose(plate.mass, 7.85e-6 * 100 * 8 * 50, rel_tol=1e-4)
    assert attach_solid(machine, fusion, []) == fusion
    confirm(machine, fusion, "LiftBench_")
    edit(machine, Stroke=40)
    assert is_sound(machine) and model_of(machine, folder).part_of(ARM).welds[-1].length >= 200
    document.removeObject(fusion.Name)

    body = add(machine, "PartDesign::Body", "Bracket")
    body.addObject(add(machine, "PartDesign::AdditiveBox", "Block", Length=80, Width=10, Height=40))
    document.recompute()
    body.setExpression(
        "Placement",
        f"{arm.Name}.Placement * create(<<placement>>; create(<<vector>>; 700; -5; 70); create(<<rotation>>))",
    )
    assert "yet to confirm: Bracket to arm" in troubles(machine) and len(adoption_of(machine).taken) == 1
    assert model_of(machine, folder).part_of(ARM).piece("Bracket").centroid == (740, 0, 90)


def test_lug_that_comes_back_from_step_is_the_lug(folder):
    machine = new_machine()
    before = model_of(machine)
    own = solid(machine, "inner frame")
    own.Shape.Solids[own.Pieces.index(LUG)].exportStep(str(folder / "lug.step"))
    source = add(machine, "Part::Feature", "Imported", Shape=Part.read(str(folder / "lug.step")))
    feature = attach_solid(machine, source, [])
    assert (feature.body, feature.replaces) == ("inner frame", LUG) and "yet to confirm" in troubles(machine)
    confirm(machine, feature)
    after = model_of(machine, folder)
    old, new = (each.part_of("inner frame").piece(LUG) for each in (before, after))
    assert is_sound(machine) and not source.Visibility and type(new) is Plate and new is not old
    assert isclose(new.mass, old.mass, rel_tol=1e-5) and [pin.seats for pin in after.pins] == [
        pin.seats for pin in before.pins
    ]
    edit(machine, Stroke=30)
    assert is_sound(machine) and source.Shape.BoundBox.Center.isEqual(
        own.Shape.Solids[own.Pieces.index(LUG)].BoundBox.Center, 0.5
    )
    machine.Document.saveAs(str(folder / "lug.FCStd"))


def test_whole_part_is_replaced_by_a_tube_and_its_bushes(folder):
    machine = new_machine()
    other = new_machine(outer_arm_section="RHS 140x70x6")
    shapes = Part.makeCompound([piece_shape(other, ARM, name) for name in solid(other, ARM).Pieces])
    feature = attach_solid(machine, own_solid(machine, ARM, shapes), [click(machine, ARM, (600, 0, 70))])
    assert feature.replaces == kinds.WHOLE_PART
    confirm(machine, feature)
    part, wanted = model_of(machine, folder).part_of(ARM), model_of(other).part_of(ARM)
    assert is_sound(machine) and {each.name for each in part.pieces} == {each.name for each in wanted.pieces}
    assert type(arm := part.piece("arm")) is Member and arm.section == wanted.piece("arm").section
    assert len(part.welds) == 3 and isclose(part.mass, wanted.mass, rel_tol=1e-4)


def test_solid_that_is_no_plate_keeps_its_shape_and_is_exported_once(folder):
    machine = new_machine()
    write_step(machine, folder / "machine.step")
    whole = Part.read(str(folder / "machine.step")).Volume
    block = Part.makeBox(90, 36, 12, Vector(500, -18, 70)).fuse(Part.makeBox(60, 12, 50, Vector(515, -6, 82)))
    shape = block.cut(Part.makeCylinder(8, 40, Vector(545, 20, 112), Vector(0, -1, 0)))
    confirm(machine, feature := attach_solid(machine, own_solid(machine, ARM, shape), []))
    feature.copies = "all"
    part = model_of(machine, folder).part_of(ARM)
    assert is_sound(machine) and type(own := part.pieces[-1]) is Freeform and len(own.holes) == 1
    assert isclose(own.mass, 7.85e-6 * shape.Volume, rel_tol=1e-5) and isclose(part.welds[-1].length, 252, rel_tol=0.02)
    assert Vector(*own.centroid).isEqual(shape.Solids[0].CenterOfMass, 0.01)
    write_step(machine, folder / "machine.step")
    assert isclose(Part.read(str(folder / "machine.step")).Volume - whole, 2 * shape.Volume, rel_tol=1e-3)


def test_faulty_solids_each_get_a_plain_message_and_nothing_is_lost(folder):
    machine, _ = analysed()
    document, lug = machine.Document, piece_shape(machine, "inner frame", LUG)
    for body, shape, replaces, words in (
        (ARM, Part.Shell(Part.makeBox(80, 8, 50, Vector(500, -4, 70)).Faces[:5]), "", "it is an open shell"),
        (ARM, Part.makeBox(80, 8, 50, Vector(500, -4, 75)), "", "floats free: no weld holds it"),
        (ARM, Part.makeBox(80, 8, 50, Vector(500, -4, 60)), "", "runs into the arm"),
        ("inner frame", rebored(machine, lug, 3, 0), LUG, "its bore misses the left cylinder head pin: it is Ø"),
        ("inner frame", rebored(machine, lug, 0, 1), LUG, "mm off its axis, and must be Ø"),
    ):
        plain, source = solid(machine, body).Shape.Volume, own_solid(machine, body, shape)
        feature = attach_solid(machine, source, [click(machine, body, shape.BoundBox.Center)])
        assert words in troubles(machine) and words in feature.Problem and feature.replaces == replaces, feature.Problem
        assert (
            source.Visibility and len(source.Shape.Faces) == len(shape.Faces) and findings_of(machine).verdict != "pass"
        )
        assert isclose(solid(machine, body).Shape.Volume, plain)
        model_of(machine, folder)
        for each in (feature, source):
            document.removeObject(each.Name)
    assert is_sound(machine) and findings_of(machine).verdict == "pass"


def rebored(machine, lug, aside, wider):
    pin = model_of(machine).pin("left cylinder head pin")
    seat = next(each for each in pin.seats if each.piece == LUG)
    start, radius = Vector(seat.point[0], lug.BoundBox.YMin, seat.point[2]), pin.bore(seat) / 2
    filled = lug.fuse(Part.makeCylinder(radius + 1, lug.BoundBox.YLength, start, Vector(0, 1, 0))).removeSplitter()
    return filled.cut(Part.makeCylinder(radius + wider, 99, start + Vector(aside, -9, 0), Vector(0, 1, 0)))


def test_source_that_has_changed_behind_the_features_back_is_noticed(folder):
    machine = new_machine()
    box = add(machine, "Part::Box", "Tab", Length=80, Width=8, Height=50, Placement=on(machine, ARM, (500, -4, 70)))
    machine.Document.recompute()
    feature = attach_solid(machine, box, [])
    confirm(machine, feature)
    assert is_sound(machine) and read_feature(*design_of(machine).features[0]).face == "+z"
    box.Height = 400
    box.recompute()
    machine.Document.saveAs(str(folder / "own.FCStd"))
    assert "'Tab' has changed since it was read" in read_source(folder / "own.FCStd").changes[0].text
    assert isclose(model_of(machine, folder).part_of(ARM).pieces[-1].mass, 7.85e-6 * 80 * 8 * 400, rel_tol=1e-6)
