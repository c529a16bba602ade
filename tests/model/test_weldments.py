"""Welds that are found from the pieces, and the validator, against the machines whose welds are laid out by hand."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tables import table

from liftbench.errors import DesignError
from liftbench.machines import PRESETS, describe
from liftbench.model import MachineBuilder, Placement, Weldment, Y, hull, plan_view, rectangle, side_view
from liftbench.model.fillets import fillets
from liftbench.model.part_edit import with_part, with_pin
from liftbench.model.validation import faults, part_faults


def test_found_fillets_are_those_that_were_laid_out_by_hand():
    machine = describe(table(weld_throat=4)).machine
    named = {
        "base": ["hinge beam to left rail", "left hinge lug 1 to hinge beam"],
        "inner frame": ["left centre bush to left arm", "left cylinder head lug 1 to cylinder beam"],
    }
    for body, names in named.items():
        part = machine.part_of(body)
        for weld in (each for each in part.welds if each.name in names):
            found = replace(weld, runs=fillets(part.piece(weld.branch), part.piece(weld.base), weld.throat))
            assert found.length == pytest.approx(weld.length, rel=0.03), weld.name
            assert found.centroid == pytest.approx(weld.centroid, abs=1.5), weld.name
            names.remove(weld.name)
        assert not names


@settings(max_examples=10)
@given(st.tuples(*[st.floats(-1, 1)] * 3).filter(lambda each: math.hypot(*each) > 0.3), st.floats(0, 3))
def test_tube_on_a_plate_is_welded_all_round_whichever_way_it_faces(normal, turn):
    axes, weldment = Placement.facing((100, 200, 300), normal), Weldment("post")
    plate = weldment.plate("foot", 10, rectangle(-90, -90, 90, 90), axes)
    up = axes.turn((math.cos(turn), math.sin(turn), 0))
    weldment.weld(weldment.member("tube", "RHS 80x40x4", axes.at(0, 0, 5), axes.at(0, 0, 300), up=up), plate)
    (weld,) = (part := weldment.part()).welds
    assert [run.closed for run in weld.runs] == [True] and not list(part_faults(part))
    assert weld.length == pytest.approx(2 * (80 + 40) - (8 - 2 * math.pi) * 8, rel=0.002)


def test_stitches_begin_and_end_their_seam_and_keep_their_gap():
    weldment = Weldment("tee")
    flange = weldment.plate("flange", 8, rectangle(-20, -50, 1020, 50), plan_view(-4))
    weldment.weld(weldment.plate("web", 8, rectangle(0, 0, 1000, 80), side_view(0)), flange, stitch=(50, 150))
    (weld,) = weldment.part().welds
    side = [run.chords[0] for run in weld.runs if run.chords[0].start[1] == run.chords[0].end[1] == 4]
    ends = np.sort([(each.start[0], each.end[0]) for each in side], axis=None)
    assert (ends[0], ends[-1]) == (0, 1000) and np.diff(ends)[::2] == pytest.approx(50)
    assert 100 < np.diff(ends)[1::2].max() <= 150


def test_lap_is_welded_with_the_throat_that_fits_on_its_edge():
    weldment = Weldment("beam", throat=8)
    weldment.doublers(weldment.member("tube", "RHS 120x80x8", (0, 0, 0), (1000, 0, 0)), (200, 800), 6)
    assert [(each.throat, each.runs[0].closed, each.seam) for each in weldment.part().welds] == [(4, True, True)] * 2


def test_box_has_the_section_and_the_weight_of_its_plates():
    weldment = Weldment("boom")
    box = weldment.box("box", (0, 0, 0), (1000, 0, 0), depth=200, width=100, web=5, flange=10)
    weldment.bush("bush", box, (100, 0, 0), 30, 130)
    part = weldment.part()
    assert box.section.properties.inertia_y == pytest.approx((100 * 200**3 - 90 * 180**3) / 12)
    assert [round(each.length) for each in part.welds if each.seam] == [1000] * 4
    assert len(part.welds) == 6 and not list(part_faults(part))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["lift-table", "scissor-lift"])
def test_presets_have_no_faults(name):
    assert not list(faults(describe(PRESETS.design(name)).machine))


def test_bores_out_of_line_and_a_weld_in_the_air_are_named():
    machine = describe(table()).machine
    pin, part = machine.pin("left centre pin 1"), machine.part_of("left outer arm")
    last = replace(pin.seats[-1], point=tuple(np.add(pin.seats[-1].point, (3, 0, 0))))
    machine = with_pin(machine, replace(pin, seats=(*pin.seats[:-1], last)))
    arm = replace(part.pieces[0], section=replace(part.pieces[0].section, width=part.pieces[0].section.width - 20))
    found = "\n".join(faults(with_part(machine, "right outer arm", replace(part, pieces=(arm, *part.pieces[1:])))))
    assert "The bore of the left centre pin 1 in the centre bush of the left outer arm is 3.0 mm out of line" in found
    assert "The weld centre bush to arm of the outer arm does not touch the arm: it is 10 mm off" in found


def carriage(length):
    """A trolley on four rollers in two channels, pushed along by a cylinder."""
    made = MachineBuilder()
    frame, trolley = made.part("frame"), made.part("trolley")
    end = frame.plate("end", 12, rectangle(-260, -70, 260, 70), Placement.along((-6, 0, 80), Y, (1, 0, 0)))
    tracks = [
        frame.member(f"track {n}", "U 100x50x10x15", (0, 200 * way, 80), (length, 200 * way, 80), up=(0, 0, -way))
        for n, way in ((1, 1), (2, -1))
    ]
    lugs = [
        frame.plate(f"lug {n}", 10, hull([(0, 40, 0), (0, 120, 0), (50, 80, 25)]), side_view(y))
        for n, y in ((1, 22), (2, -22))
    ]
    frame.weld(end, *tracks, *lugs)
    for number, track in enumerate(tracks):
        for x in (100, length - 100):
            made.foot(
                f"foot {number} at {x}",
                frame.plate(
                    f"pad {number} at {x}",
                    30,
                    rectangle(x - 40, -45 + track.centroid[1], x + 40, 45 + track.centroid[1]),
                    plan_view(15),
                ),
                (x, track.centroid[1]),
                500,
            )
            frame.weld(track, frame.pieces[-1])
    sides = [
        trolley.plate(f"side {n}", 12, rectangle(560, 40, 940, 140), side_view(y)) for n, y in ((1, 140), (2, -140))
    ]
    trolley.weld(trolley.member("spacer", "SHS 50x50x4", (780, -134, 100), (780, 134, 100)), *sides)
    axles = [made.pin(f"axle {x}", 30, (x, 0, 80), sides) for x in (600, 900)]
    for axle in axles:
        for track in tracks:
            made.roller(f"roller of {axle.name} in {track.name}", axle, track)
    ram = made.cylinder(
        "ram", made.pin("foot pin", 20, (50, 0, 80), lugs), axles[0], bore=32, rod=20, pressure=3, neck=40
    )
    made.hook("hook", axles[1], 200)
    made.stroke("run", ram, 0, 250)
    return made.finished()


def test_carriage_on_rollers_slides_and_may_not_leave_its_track():
    machine = carriage(1300)
    assert machine.positions[-1].placements["trolley"].origin == pytest.approx((250, 0, 0), abs=1e-6)
    with pytest.raises(DesignError, match="track 1 of the frame is too short for the roller of axle 900"):
        carriage(1100)
