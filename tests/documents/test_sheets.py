"""The layout of the sheets, which needs no FreeCAD."""

from functools import cache
from itertools import combinations, pairwise
from unittest.mock import patch

import numpy as np
import pytest
from document_samples import machine_of, product
from hypothesis import given, settings
from hypothesis import strategies as st

from liftbench.catalog.designations import find_section
from liftbench.catalog.materials import find_material
from liftbench.documents.dxf import plate_files
from liftbench.documents.flat_patterns import flat_pattern
from liftbench.documents.graphics import Box, Stroke, Text
from liftbench.documents.items import Cut, ListedItem
from liftbench.documents.raster import NOTHING, rasterise, solid_faces, solid_map
from liftbench.documents.sheets import locating
from liftbench.documents.sheets.details import cut_details
from liftbench.documents.sheets.dimensioning import BELOW
from liftbench.documents.sheets.drawing_set import drawing_set
from liftbench.documents.sheets.locating import locating_dimensions, places_table
from liftbench.documents.sheets.template import printed_marks
from liftbench.documents.sheets.views import FROM_ABOVE, FRONT, Balloon, View, WeldSymbol
from liftbench.machines import MACHINES
from liftbench.model.outline import as_circle, circle, rectangle, sides
from liftbench.model.parts import Body, Part
from liftbench.model.pieces import CutOut, Member, Plate
from liftbench.model.placement import Placement

STEEL = find_material("S355")
TWO_STAGES = {"stages": 2, "arm_length": 2000, "platform_height": 2900}


@cache
def drawings(kind, **values):
    return drawing_set(product(kind, **values))


def views_of(found, title):
    return {view.name: view for sheet, _ in found if sheet.title == title for view in sheet.views}


def values(view, axis, prefix=""):
    return sorted(round(d.value, 1) for d in view.dimensions if (d.axis, d.prefix) == (axis, prefix))


def clashes(view):
    """Dimension texts that a dimension's line runs through."""
    lines = [m for each in view.dimensions for m in each.marks() if isinstance(m, Stroke) and m.fill == "none"]
    boxes = [Box.around(ends) for line in lines for ends in pairwise(line.points)]
    return [each.label.text for each in view.dimensions if any(each.label.box.meets(box) for box in boxes)]


@pytest.mark.parametrize(
    ("kind", "changes"),
    [*((kind, {}) for kind in MACHINES), ("lift-table", TWO_STAGES), ("scissor-lift", {"outriggers": "jacks"})],
)
@pytest.mark.slow
def test_nothing_overlaps_or_leaves_the_sheet(kind, changes):
    for sheet, fields in drawings(kind, **changes):
        where = fields["Drawing number"]
        tables = [box for block in sheet.blocks if not block.views for box in block.boxes]
        boxes = [view.box for view in sheet.views] + tables
        assert boxes and all(sheet.paper.border.holds(box) for box in boxes), where
        assert not [pair for pair in combinations([*boxes, sheet.paper.title_block], 2) if pair[0].meets(pair[1])], (
            where
        )
        marks = [*printed_marks(sheet, fields), *(mark for view in sheet.views for mark in view.marks())]
        texts = [(mark.text, mark.box) for mark in marks if isinstance(mark, Text) and mark.text]
        assert not [(a[0], b[0]) for a, b in combinations(texts, 2) if a[1].meets(b[1])], where
        assert not [(view.name, text) for view in sheet.views for text in clashes(view)], where
        assert all(f"{view.scale:.0e}"[0] in "125" and view.outline.width > 0 for view in sheet.views), where


@pytest.mark.parametrize("kind", MACHINES)
def test_every_item_has_its_balloon_and_every_weld_its_symbol(kind):
    def callouts(title, of):
        return [c for view in views_of(drawings(kind), title).values() for c in view.callouts if isinstance(c, of)]

    entries = product(kind).entries
    assert sorted(int(each.text) for each in callouts("General arrangement", Balloon)) == [
        e.number for e in entries if not e.concealed
    ]
    sections = [block for sheet, _ in drawings(kind) if sheet.drawing == "JS" for block in sheet.blocks]
    in_section = {mark.text for block in sections for mark in block.marks if isinstance(mark, Text)}
    on_pins = {e.number for e in entries if e.make != "weldment" and e.bodies[0].kind in ("pin", "roller")}
    assert set(map(str, on_pins)) <= in_section
    steps = [block for sheet, _ in drawings(kind) if sheet.drawing == "AS" for block in sheet.blocks]
    named = {
        word.strip(",.")
        for block in steps
        for mark in block.marks
        if isinstance(mark, Text)
        for word in mark.text.split()
    }
    assert {str(e.number) for e in entries if e.number not in on_pins} <= named
    for entry in (each for each in entries if each.make == "weldment"):
        assert sorted(int(each.text) for each in callouts(entry.name, Balloon)) == [cut.number for cut in entry.cuts]
        assert {each.throat for each in callouts(entry.name, WeldSymbol)} == {w.throat for w in entry.part.welds}
    titles = {sheet.title for sheet, _ in drawings(kind)}
    assert ("Working envelope" in titles) == (kind in ("boom-lift", "jib-boom"))


def test_arm_has_all_that_it_takes_to_make_it_after_a_change():
    found = drawings("lift-table", **TWO_STAGES)
    views = views_of(found, "outer arm")
    (tube,), (bush,) = (
        [view for name, view in views.items() if name.endswith(f" {end}") and name[0].isdigit()]
        for end in ("arm", " ".join(next(name for name in views if name.endswith("bush")).split()[1:]))
    )
    # 2000 between the end pins, and 93 beyond each; pins of 58 in bearings of 63, in bushes of 96
    assert values(tube, 0) == values(views["outer arm front"], 0) == [93, 1093, 2093, 2186]
    assert values(tube, 0, "3x Ø") == [96] and values(tube, 1) == [70, 140] and values(bush, 1, "Ø") == [63, 96]
    (fields,) = (fields for sheet, fields in found if sheet.title == "outer arm")
    assert (fields["Quantity"], fields["Material"]) == ("4", "S355")
    arrangement = views_of(found, "General arrangement")
    assert values(arrangement["raised side"], 1) == [2900] and values(arrangement["stowed plan"], 1) == [1500]


TRACK_HARDNESS = {"pit-table": 225, "slab-scissor": 154}


@pytest.mark.parametrize("kind", MACHINES)
def test_sheets_ask_for_what_the_checks_assume(kind):
    def words(title):
        sheets = [sheet for sheet, _ in drawings(kind) if sheet.title == title]
        marks = [mark for sheet in sheets for block in sheet.blocks for mark in block.marks]
        marks += [mark for sheet in sheets for view in sheet.views for mark in view.marks()]
        return " | ".join(mark.text for mark in marks if isinstance(mark, Text))

    machine, turned = machine_of(kind), words("Turned parts")
    for pin in machine.pins:
        assert f"Ø{pin.diameter:g} h8" in turned and ("Ra 0.4" if kind == "slab-scissor" else "Ra 0.8") in turned
        assert f"quenched and tempered, Re ≥ {pin.material.yield_strength(pin.diameter):g}" in turned
        for seat in pin.seats:
            assert f"Ø{pin.bore(seat):g} {'H7' if seat.bearing else 'H8'}" in words(machine.part_of(seat.body).name)
    for roller in (each for each in machine.rollers if not each.block):
        assert all(each in turned for each in (f"Ø{roller.journal:g} h8", f"Ø{roller.bearing.outside:g} H7", "225 HB"))
        assert roller.journal == roller.pin.diameter or "shoulder R" in turned
        assert f"{TRACK_HARDNESS.get(kind, 175)} HB" in words(machine.part_of(roller.track_body).name)
    assert all("ISO 5817, quality level B" in words(part.name) for part in machine.parts)
    assembly = words("Assembly")
    for pin in machine.pins:
        assert pin.name in assembly and ("bevel weld a3" if pin.flag_end and not pin.end_screws else " deep") in turned
    assert "with sharp edges" in turned and "clean, dry and bare" in assembly
    for bolting in (each for each in machine.boltings if each.piece != "shank"):
        bolt, sheet = bolting.bolt, words(machine.part_of(bolting.body).name)
        assert f"M{bolt.diameter:g}x{bolting.length:g}" in assembly
        assert bolt.designation(bolting.length) in words("General arrangement")
        if bolting.through or bolt.head == "grub":
            assert f"{'Ø' if bolting.through else 'M'}{bolt.hole if bolting.through else bolt.diameter:g}, " in sheet
        else:
            assert f"{bolt.torque:g} Nm" in assembly and f"M{bolt.diameter:g}, " in sheet
    assert all("bolted face flat" in words(each.body) for each in machine.supports if each.mount)


def test_arrangement_has_the_data_sheet():
    sheet = drawings("lift-table")[0].sheet
    texts = [mark.text for block in sheet.blocks for mark in block.marks if isinstance(mark, Text)]
    figures = {name: texts[texts.index(name) + 1] for name in ("Rated load", "Platform height", "Width")}
    assert figures == {"Rated load": "2000", "Platform height": "2180", "Width": "1500"}


def test_flat_pattern_has_its_holes_where_they_come_to_lie():
    holes = (CutOut(100, 10, 20.0), CutOut(300, 10, 0.0, upright=True))
    channel = Member.between("tray", find_section("bent U 100x50x5"), STEEL, (0, 0, 0), (500, 0, 0), holes=holes)
    found = [as_circle(each)[:2] for each in flat_pattern(channel).plate.holes]
    # The web's middle is at half the strip. The other hole is as far from each edge as the centroid is from the toes
    toes = sides(channel.section)[1]
    assert np.ravel(found) == pytest.approx([100, 91 - 20, 300, 182 - toes, 300, toes], abs=0.01)
    entry = ListedItem(
        "tray", "weldment", ((Body("tray", Part("tray", (channel,))),),), cuts=(Cut(101, "tray", (channel,)),)
    )
    (text,) = plate_files([entry]).values()
    assert text.count("CIRCLE") == 3 and text.count("BEND") == 2


def test_table_of_places_has_the_datum_of_the_dimensions():
    chassis = next(each for each in product("scissor-lift").entries if each.name == "chassis")
    track, rail = (chassis.part.member(f"left {name}") for name in ("track", "rail"))
    start = round(track.at(0)[0] - rail.at(0)[0], 1)
    cells = {mark.text for block in places_table(chassis) for mark in block.marks if isinstance(mark, Text)}
    front = View.of("front", "chassis", tuple((piece, Placement()) for piece in chassis.part.pieces), FRONT, 0.1)
    with patch.object(locating, "MOST_DIMENSIONS", 200):
        assert start in [round(each.value, 1) for each in locating_dimensions(chassis.part, front, BELOW)[0]]
    assert f"{start:g}" in cells


def test_bent_plate_has_its_strip_and_its_bends():
    channel = Member.between("tray", find_section("bent U 100x50x5"), STEEL, (0, 0, 0), (500, 0, 0))
    (block,) = cut_details(Cut(101, "tray", (channel,)), 0.2)
    # Flats of 80 and twice 40, and two quarter circles of 5 + 0.4 · 5
    assert [each.text for each in block.views[0].captions][-2:] == [
        "strip 182 wide, K 0.4; flat pattern to DXF",
        "bend 90° up at 45.5 and 136.5, inside R5",
    ]


def test_reference_follows_the_geometry_and_not_the_load():
    preset = product("lift-table").reference
    assert product("lift-table", rated_load=1234).reference == preset != product("lift-table", **TWO_STAGES).reference


@settings(max_examples=40)
@given(st.lists(st.floats(1, 999), max_size=10), st.floats(0, 1000), st.sampled_from([1 / 2, 1 / 10, 1 / 50]))
def test_no_stack_of_dimensions_crosses_its_own_text(stops, datum, scale):
    plate = Plate("plate", 10, STEEL, Placement(), rectangle(0, 0, 1000, 100))
    view = View.of("plate", "plate", ((plate, Placement()),), FROM_ABOVE, scale)
    view = BELOW.stacked(view, BELOW.from_datum(view, [(scale * x, 0.0) for x in stops], (scale * datum, 0.0)))
    assert not clashes(view)
    assert not [pair for pair in combinations(view.dimensions, 2) if pair[0].label.box.meets(pair[1].label.box)]


def test_raster_shows_the_nearer_plate_and_looks_through_its_hole():
    upper = Plate("upper", 10, STEEL, Placement((0, 0, 50)), rectangle(0, 0, 100, 100), (circle(50, 50, 20),))
    lower = Plate("lower", 10, STEEL, Placement(), rectangle(0, 0, 200, 100))
    faces = solid_faces([(upper, Placement()), (lower, Placement())])
    raster = rasterise(faces, FROM_ABOVE, (406, 406))
    solid = solid_map(faces, raster)
    areas = [np.sum(solid == index) * raster.pixel**2 for index in (0, 1)]
    assert areas == pytest.approx([10_000 - 400 * np.pi, 10_000 + 400 * np.pi], rel=0.005)
    assert set(np.round(raster.depth[solid != NOTHING], 6)) == {55, 5}
