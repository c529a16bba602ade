"""Clearances from convex hulls, against FreeCAD's real solids and plain geometry."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest
from frames import STEEL, member
from gaps import least_gap, moving_past, pair_of
from solids import ask_freecad
from tables import table, varied_tables

from liftbench.checks.frame.clearance import clearance_checks
from liftbench.machines import describe
from liftbench.model.hardware import all_placements, hardware
from liftbench.model.outline import Outline, hull
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement


@pytest.mark.slow
def test_lift_tables_collide_exactly_where_their_solids_do():
    machines = [describe(table(closed_rise=100)).machine, *(machine for _, machine, _ in varied_tables(21, 1))]
    machines.append(describe(table(supports="wheels", cylinder_count=1)).machine)
    cases = [(machine, machine.sweep[step]) for machine, step in zip(machines, (0, 0, 40), strict=True)]
    calls = [((*m.bodies, *hardware(m)), all_placements(m, hardware(m), position), 4.9) for m, position in cases]
    collisions = 0
    for (machine, position), rows in zip(cases, ask_freecad(("approaches", *call) for call in calls), strict=True):
        checks = list(clearance_checks(replace(machine, sweep=(position,))))
        colliding = {frozenset((row[0], row[2])) for row in rows if row[5] > 0.1}
        assert {pair_of(check) for check in checks if check.status != "pass"} == colliding
        collisions += len(colliding)

        failing = {pair_of(check) for check in clearance_checks(machine) if check.status != "pass"}
        pieces_near = defaultdict(set)
        for body, piece, other_body, other_piece, *_ in rows:
            pieces_near[frozenset((body, other_body))] |= {piece, other_piece}
        structural = {
            pair for pair, pieces in pieces_near.items() if any(p.endswith(("arm", "beam", "tie")) for p in pieces)
        }
        assert colliding | {pair for pair in structural if not any(" pin" in body for body in pair)} <= failing
    assert collisions >= 3


def random_piece(random, name):
    kind = random.integers(6)
    if kind == 4:
        return Plate(name, 12.0, STEEL, Placement(), hull([(0, 0, 40), (150, 30, 20), (60, -90, 0)]))
    if kind == 5:
        return Plate(
            name,
            8.0,
            STEEL,
            Placement(),
            Outline(((-90.0, 0.0, 0.0), (90.0, 0.0, 0.0), (90.0, 40.0, 0.5), (-90.0, 40.0, 0.0))),
        )
    return member(name, ("RHS 100x60x6", "CHS 88.9x5", "round 30", "UPN 200")[kind], (-150, 0, 0), (150, 0, 0))


@pytest.mark.slow
def test_gap_between_skew_pieces_is_that_of_their_solids():
    random, machines = np.random.default_rng(22), []
    for _ in range(80):
        pose = Placement.along(random.normal(size=3) * 70, random.normal(size=3), random.normal(size=3))
        turned_away = Placement.along((9000, 0, 0), np.negative(pose.axes[0]), pose.axes[2])
        machines.append(moving_past(random_piece(random, "one"), random_piece(random, "two"), [pose, turned_away], 100))
    answers = ask_freecad(("approaches", m.bodies, m.sweep[0].placements, 500) for m in machines)
    apart = 0
    for machine, ((*_, distance, _),) in zip(machines, answers, strict=True):
        gap = least_gap(machine)
        assert gap <= distance + 0.001
        # The hulls fill a tube, so a corner that pokes into an open end counts as nearer than it is
        if gap > 0:
            apart += 1
            hollow = any("HS" in body.part.pieces[0].stock for body in machine.bodies)
            assert gap == pytest.approx(distance, abs=0.11) or hollow
    assert 25 < apart < 70


def test_round_tubes_are_covered_as_round():
    tube = member("tube", "CHS 100x5", (0, -200, 0), (0, 200, 0))
    offset = 106 / math.sqrt(2)
    machine = moving_past(tube, tube, [Placement((offset, y, offset)) for y in (0, 50)])
    assert least_gap(machine) == pytest.approx(6, abs=0.005)


def test_bar_runs_clear_inside_a_channel_and_inside_a_tube():
    slides = [Placement((x, 0, 0)) for x in (0, 100)]
    bar, inner = (
        member("bar", "round 40", (0, 25, 0), (300, 25, 0)),
        member("inner", "SHS 74x74x4", (0, 0, 0), (300, 0, 0)),
    )
    assert least_gap(moving_past(member("channel", "U 80x60x10x12", (0, 0, 0), (900, 0, 0)), bar, slides)) == 8
    assert least_gap(moving_past(member("outer", "SHS 100x100x5", (0, 0, 0), (900, 0, 0)), inner, slides)) == 8


@pytest.mark.parametrize(("passing_at", "status"), [(0, "fail"), (14, "fail"), (16, "pass")])
def test_collision_between_two_steps_is_found(passing_at, status):
    bar = member("bar", "round 10", (0, -50, 0), (0, 50, 0))
    machine = moving_past(bar, bar, [Placement((x, 0, passing_at)) for x in (-170, -70, 30, 130)])
    assert [check.status for check in clearance_checks(machine)] == [status]


def test_body_that_dips_below_the_floor_fails():
    bar = member("bar", "round 10", (900, 0, 0), (1000, 0, 0))
    machine = moving_past(
        member("post", "round 10", (0, 0, 0), (9, 0, 0)), bar, [Placement((0, 0, z)) for z in (0, -4998)]
    )
    assert [(check.subject.aspect, check.status) for check in clearance_checks(machine)] == [("gap to floor", "fail")]


def test_machine_with_nothing_near_still_has_a_check():
    bar = member("bar", "round 10", (0, 0, 0), (100, 0, 0))
    assert [check.status for check in clearance_checks(moving_past(bar, bar, [Placement((0, 900, 0))]))] == ["pass"]


@pytest.mark.parametrize("fault", ["pin too thick", "roller too large"])
def test_pieces_that_run_close_must_still_not_overlap(fault):
    machine = describe(table()).machine
    if fault == "pin too thick":
        machine, culprit = (
            replace(machine, pins=(replace(machine.pins[0], diameter=50.2), *machine.pins[1:])),
            machine.pins[0],
        )
    else:
        machine, culprit = replace(machine, rollers=(replace(machine.rollers[0], diameter=70.2),)), machine.rollers[0]
    failing = [pair_of(check) for check in clearance_checks(machine) if check.status == "fail"]
    assert any(culprit.name in pair for pair in failing)
