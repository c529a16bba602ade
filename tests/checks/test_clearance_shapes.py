"""Clearances at notches, cut-outs, telescopes and rings, and over sweeps of several legs."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pytest
from frames import BODY, STEEL, member
from gaps import HIGH, least_gap, moving_past, pair_of
from matplotlib.path import Path
from solids import ask_freecad

from liftbench.checks.frame.clearance import clearance_checks
from liftbench.checks.frame.slicing import convex_slices
from liftbench.model.joints import Fitting, Flange, PadPair, Spot
from liftbench.model.motion import Movement, Position
from liftbench.model.outline import Outline, circle, hull, rectangle
from liftbench.model.parts import Part
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement, X, Y, Z

ACROSS = Placement(axes=(Y, Z, X))
SLIDES = [Placement((x, 0, 0)) for x in (0, 100)]


def polygon(*corners):
    return Outline(tuple((float(x), float(y), float(turn[0]) if turn else 0.0) for x, y, *turn in corners))


FORK = polygon((-100, -100), (100, -100), (100, 100), (40, 100), (40, 0, -math.pi), (-40, 0), (-40, 100), (-100, 100))
ELBOW = polygon((0, 0), (300, 0, math.pi), (300, 60), (60, 60), (60, 300), (0, 300))


def failing(machine):
    return {pair_of(check) for check in clearance_checks(machine) if check.status != "pass"}


def turned(degrees):
    return Placement.along((0, 0, 0), (math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), 0))


def fitted(machine, piece, body, mount):
    fitting = Fitting(piece.name, Part(piece.name, (piece,)), body, (mount,))
    return replace(machine, fittings=(*machine.fittings, fitting))


def test_slices_are_convex_and_hold_all_of_an_outline_and_little_else():
    random = np.random.default_rng(5)
    for _ in range(40):
        angles = (np.arange(9) + random.uniform(0, 0.6, 9)) * math.tau / 9
        radii, turns = random.uniform(60, 160, 9), random.choice([0, 0, 0.25, -0.25], 9)
        outline = polygon(*zip(radii * np.cos(angles), radii * np.sin(angles), turns, strict=True))
        hole = rectangle(-20, -15, 20, 15, 8)
        slices = [hull([(*corner, 0) for corner in each]) for each in convex_slices(outline, [hole], 0.1, 0.1)]
        points = random.uniform(-170, 170, (3000, 2))
        steel, *holds = (Path(each.polygon(0.01)).contains_points(points) for each in (outline, hole, *slices))
        assert np.any(holds[1:], axis=0)[steel & ~holds[0]].all()
        area = outline.area_and_centroid()[0] - hole.area_and_centroid()[0]
        assert sum(each.area_and_centroid()[0] for each in slices) == pytest.approx(area, rel=0.005)


@pytest.mark.parametrize(("diameter", "status"), [(60, "pass"), (72, "fail"), (84, "fail")])
def test_bar_runs_in_the_notch_of_a_fork(diameter, status):
    bar = member("bar", f"round {diameter}", (-300, 0, 0), (300, 0, 0))
    (check,) = clearance_checks(moving_past(Plate("fork", 10.0, STEEL, ACROSS, FORK), bar, SLIDES))
    assert check.status == status
    if diameter < 80:
        assert check.capacity == pytest.approx(40 - diameter / 2, abs=0.11)


def test_tube_slides_through_a_collar():
    collar = Plate("collar", 12.0, STEEL, ACROSS, rectangle(-90, -120, 90, 120), (rectangle(-50, -80, 50, 80, 20),))
    tube = member("tube", "RHS 144x84x6", (-300, 0, 0), (300, 0, 0))
    assert least_gap(moving_past(collar, tube, SLIDES)) == 8
    assert least_gap(moving_past(collar, tube, [Placement((x, 9, 0)) for x in (0, 100)])) < 0


def test_wide_thin_lug_lies_inside_a_narrow_tube():
    lug = Plate("lug", 10.0, STEEL, Placement.along((300, 0, 0), X, Y), circle(0, 0, 60))
    assert least_gap(moving_past(member("tube", "RHS 200x40x5", (0, 0, 0), (900, 0, 0)), lug, SLIDES)) == 10


@pytest.mark.slow
def test_concave_plates_and_open_tubes_collide_where_their_solids_do():
    random, machines = np.random.default_rng(8), []
    hosts = (
        Plate("fork", 10.0, STEEL, Placement(), FORK),
        Plate("elbow", 10.0, STEEL, Placement((-120, -120, 0)), ELBOW),
        member("tube", "RHS 160x120x6", (0, 0, 0), (300, 0, 0)),
    )
    guests = (
        member("bar", "round 20", (-80, 0, 0), (80, 0, 0)),
        Plate("tab", 8.0, STEEL, Placement(), circle(0, 0, 25)),
    )
    for number in range(60):
        pose = Placement.along(random.normal(size=3) * (40, 40, 15), random.normal(size=3), random.normal(size=3))
        away = Placement.along((9000, 0, 0), np.negative(pose.axes[0]), pose.axes[2])
        machines.append(moving_past(hosts[number % 3], guests[number % 2], [pose, away], 100))
    answers = ask_freecad(("approaches", m.bodies, m.sweep[0].placements, 500) for m in machines)
    distances = [distance for ((*_, distance, _),) in answers]
    for machine, distance in zip(machines, distances, strict=True):
        slack = 2.0 if machine.bodies[0].part.pieces[0].name == "tube" else 0.11
        assert distance - slack <= max(least_gap(machine), 0) <= distance + 0.001
    assert 15 < np.count_nonzero(distances) < 55


@pytest.mark.parametrize(("thickness", "collides"), [(8.0, False), (8.5, True)])
def test_wear_pads_may_touch_their_track_but_not_cut_it(thickness, collides):
    outer, inner = (
        member(name, section, (0, 0, 0), (900, 0, 0))
        for name, section in (("outer", "SHS 100x100x5"), ("inner", "SHS 74x74x4"))
    )
    faces = tuple(Spot("other", "inner", (100.0, 0.0, z)) for z in (45.0, -45.0))
    pad = Plate("pad", thickness, STEEL, Placement((100, 0, 37 + thickness / 2)), rectangle(-40, -25, 40, 25))
    machine = fitted(moving_past(outer, inner, SLIDES), pad, "other", faces[0])
    pads = PadPair("pads", faces, BODY, "outer", 80, 50, 8, 3000, 60, inside=True)
    assert failing(machine) == {frozenset((BODY, "pad"))}
    assert failing(replace(machine, pads=(pads,))) == ({frozenset((BODY, "pad"))} if collides else set())


def test_slewing_ring_touches_both_plates_but_other_fittings_keep_their_gap():
    lower, upper = (Plate(n, 20.0, STEEL, Placement((0, 0, z)), circle(0, 0, 900)) for n, z in (("a", -10), ("b", 70)))
    faces = (Spot(BODY, "a", (0.0, 0.0, 0.0)), Spot("other", "b", (0.0, 0.0, 60.0)))
    machine = replace(moving_past(lower, upper, [turned(0), turned(4)]), flanges=(Flange("ring", faces, 400),))
    machine = fitted(machine, member("ring", "CHS 440x40", (0, 0, 0), (0, 0, 60), up=X), BODY, faces[0])
    assert not failing(machine)
    motor = member("motor", "round 80", (700, 0, 0), (700, 0, 58), up=X)
    assert failing(fitted(machine, motor, BODY, Spot(BODY, "a", (700.0, 0.0, 0.0)))) == {frozenset(("other", "motor"))}


def test_nothing_moves_between_two_legs_of_a_sweep():
    bar = member("bar", "round 10", (0, -50, 0), (0, 50, 0))
    machine = moving_past(bar, bar, [Placement((x, 0, 0)) for x in (-170, -70, 70, 170)])
    assert failing(machine)
    legs = tuple(replace(step, name=name) for step, name in zip(machine.sweep, "aabb", strict=True))
    assert not failing(replace(machine, sweep=legs))


@dataclass(frozen=True)
class Slewing:
    movements = (Movement("slew", 0, 360, "°"),)

    def position(self, values, name="slew"):
        placements = {BODY: Placement(HIGH), "other": Placement(HIGH) @ turned(values["slew"])}
        return Position(name, "", placements, values=values)


def test_tail_is_followed_round_its_arc_between_wide_steps_of_slew():
    x, y = 1500 * math.cos(math.radians(47)), 1500 * math.sin(math.radians(47))
    post, tail = (member("bar", "round 20", (*at, -50), (*at, 50), up=X) for at in ((x, y), (1500, 0)))
    sweep = tuple(Slewing().position({"slew": slew}) for slew in (0, 90, 180))
    (check,) = clearance_checks(replace(moving_past(post, tail, SLIDES), sweep=sweep, motion=Slewing()))
    assert check.status == "fail"
    assert any(f"at slew {angle}°" in check.working[-1] for angle in (46, 47, 48))
