"""The layout of the sheets, which needs no FreeCAD."""

from functools import cache
from itertools import combinations, pairwise

import numpy as np
import pytest
from document_samples import product
from hypothesis import given, settings
from hypothesis import strategies as st

from liftbench.catalog.materials import find_material
from liftbench.documents.graphics import Box, Stroke, Text
from liftbench.documents.raster import NOTHING, rasterise, solid_faces, solid_map
from liftbench.documents.sheets.dimensioning import BELOW
from liftbench.documents.sheets.drawing_set import drawing_set
from liftbench.documents.sheets.template import printed_marks
from liftbench.documents.sheets.views import FROM_ABOVE, Balloon, View, WeldSymbol
from liftbench.machines import MACHINES
from liftbench.model.outline import circle, rectangle
from liftbench.model.pieces import Plate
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
        tables = [box for block in sheet.blocks if block.is_table for box in block.boxes]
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
    assert sorted(int(each.text) for each in callouts("General arrangement", Balloon)) == [e.number for e in entries]
    for entry in (each for each in entries if each.make == "weldment"):
        assert sorted(int(each.text) for each in callouts(entry.name, Balloon)) == [cut.number for cut in entry.cuts]
        assert {each.throat for each in callouts(entry.name, WeldSymbol)} == {w.throat for w in entry.part.welds}
    titles = {sheet.title for sheet, _ in drawings(kind)}
    assert ("Working envelope" in titles) == (kind == "boom-lift")


def test_arm_has_all_that_it_takes_to_make_it_after_a_change():
    found = drawings("lift-table", **TWO_STAGES)
    views = views_of(found, "outer arm")
    (tube,), (bush,) = (
        [view for name, view in views.items() if name.endswith(f" {end}") and name[0].isdigit()]
        for end in ("arm", "bush")
    )
    # 2000 between the end pins, and 93 beyond each; pins of 58 in bushes with a wall of 19
    assert values(tube, 0) == values(views["outer arm front"], 0) == [93, 1093, 2093, 2186]
    assert values(tube, 0, "Ø") == [96] * 3 and values(tube, 1) == [70, 140] and values(bush, 1, "Ø") == [58, 96]
    (fields,) = (fields for sheet, fields in found if sheet.title == "outer arm")
    assert (fields["Quantity"], fields["Material"]) == ("4", "S355")
    arrangement = views_of(found, "General arrangement")
    assert values(arrangement["raised side"], 1) == [2900] and values(arrangement["stowed plan"], 1) == [1500]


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
