"""The boom lift's frame study: the preset, the search for its positions, and the published machine."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import yaml
from booms import PUBLISHED, UNSEARCHED, boom, built, hung, posed, published, solved, weightless
from studies import frame_of, study_of, without_spares

from liftbench.checks.frame import frame_checks
from liftbench.checks.frame.beams import beam_checks
from liftbench.checks.frame.doublers import Doubled
from liftbench.checks.frame.pads import pad_force
from liftbench.design.values import with_values
from liftbench.fea.settings import Settings
from liftbench.frame.analysis import analyse, governing_poses, with_poses
from liftbench.frame.demands import Demands
from liftbench.loads.loading import BasicLoad, Combination, Loading, PointLoad
from liftbench.loads.rules import rule_set
from liftbench.machines import PRESETS, describe
from liftbench.machines.boom_lift import BoomLift
from liftbench.model.hardware import all_placements, cylinder_lengths, hardware
from liftbench.model.parts import Doubler
from liftbench.study.pipeline import full_study

pytestmark = pytest.mark.slow


@cache
def preset():
    design = with_values(PRESETS.design("boom-lift"), UNSEARCHED)
    return full_study(without_spares(design), Settings("builtin", "coarse", parts=("lower tie", "inner boom")))


@cache
def as_published():
    """The source knows none of these loads."""
    off = {f"combinations.{name}": "off" for name in ("stalled", "kerb", "pothole", "one cylinder", "overload test")}
    return {check.id: check for check in study_of(published(**off, **{"rules.poses_tried": "30"})).checks}


@pytest.mark.parametrize("searched", [False, pytest.param(True, marks=pytest.mark.thorough)])
def test_preset_passes_every_frame_check_and_is_not_oversized(searched):
    checks = study_of(with_values(PRESETS.design("boom-lift"), {} if searched else UNSEARCHED)).checks
    assert [check.id for check in checks if check.status != "pass"] == []
    assert max(check.utilisation for check in checks if check.kind in ("pin", "stress")) > 0.6
    assert 6000 < preset().mass_kg < 10_000
    aspects = {check.subject.aspect for check in checks}
    assert {"pad pressure", "overturning", "backward overturning", "elastic under anchor load"} <= aspects


def test_parts_with_bushes_and_wear_pads_balance_and_pass_their_fea():
    assert {part.part for part in preset().fea} == {"lower tie", "inner boom"}
    assert max(part.equilibrium_residual for part in preset().fea) < 1e-3
    checks = [c for c in preset().checks if c.subject.source == "fea" and c.subject.part in ("lower tie", "inner boom")]
    assert {check.status for check in checks} == {"pass"}
    assert {"stress", "weld", "fatigue", "plate_buckling", "eigen_buckling"} <= {check.kind for check in checks}


def test_cylinder_forces_under_self_weight_agree_with_virtual_work():
    step, start = 1e-3, np.array([33.0, 24.0, 900.0])
    machine = posed(boom(), start, *(start + way * step * axis for axis in np.eye(3) for way in (1, -1)))
    frame = solved(replace(machine, positions=machine.positions[:1]), BasicLoad("weight", gravity=(0.0, 0.0, -1.0)))
    items, cylinders = hardware(frame.machine), {each.name: each for each in machine.cylinders}

    def energy(position):
        placed = all_placements(machine, items, position)
        fixed = [each for each in (*machine.bodies, *items) if getattr(each, "kind", "") not in ("barrel", "rod")]
        halves = [each for each in items if each.kind in ("barrel", "rod")]
        return sum(each.part.mass * placed[each.name].to_parent(each.part.centroid)[2] for each in fixed) + sum(
            each.part.mass / 2 * placed[pin.owner].to_parent(pin.at(y))[2]
            for each in halves
            for pin, y in cylinders[each.joint].eyes
        )

    lifted = np.array([energy(position) for position in machine.positions[1:]])
    work = sum(
        frame.push(name).item() * cylinder_lengths(machine, c, machine.positions[1:]) for name, c in cylinders.items()
    )
    assert work[::2] - work[1::2] == pytest.approx(lifted[::2] - lifted[1::2], rel=1e-4)


def test_a_side_force_and_the_booms_offset_bend_and_twist_the_riser():
    machine = posed(boom(), (0, 0, 1650))
    weight, placements = hung(machine, "basket", "beam", 1000, 3000), machine.positions[0].placements
    frame = solved(machine, BasicLoad("down", (weight,)), BasicLoad("aside", (replace(weight, force=(0, 400, 0)),)))
    cut = []
    for body in ("upper tie", "upper arm"):
        stations, forces = (each[0] for each in frame.section_forces((body, "tube")))
        place = placements[body].to_parent(machine.part_of(body).member("tube").at(stations[0, 12]))
        cut.append(forces[:, 12, 3:] + np.cross(place, forces[:, 12, :3]))
    # The links carry the head from ahead of it, so what lies before the cut is the load
    place = placements["basket"].to_parent(weight.point)
    assert -np.sum(cut, axis=0) == pytest.approx(np.cross(place, [(0, 0, -3000), (0, 400, 0)]), rel=1e-5, abs=50)
    assert -np.sum(cut, axis=0)[0, 0] == pytest.approx(-3000 * boom().boom_offset, rel=1e-4)


def test_pads_hold_the_inner_boom_as_a_lever():
    design = boom()
    machine = posed(design, (0, 0, design.telescope_stroke))
    frame = weightless(machine, [hung(machine, "basket", "beam", 1000, 3000)])
    mouth, tail = (
        sum(
            pad_force(frame, pads).item()
            for pads in machine.pads
            if pads.name.startswith(end) and "upright" in pads.name
        )
        for end in ("mouth", "tail")
    )
    inset = 20 + design.wear_pad_length / 2
    span, lever = design.boom_overlap - 2 * inset, 1000 + design.boom_length - design.outer_boom_length + inset
    # The first pad of a pair is the upper one
    assert (mouth, tail) == pytest.approx((-3000 * (1 + lever / span), 3000 * lever / span), rel=1e-5)


@pytest.mark.thorough
def test_random_poses_raise_no_check_over_those_of_the_search():
    design, random = PRESETS.design("boom-lift"), np.random.default_rng(5)
    machine, loading, _ = describe(design)
    shares = np.clip(random.uniform(-0.5, 1.5, (10, 5)), 0, 1)
    shares[:, 3] = random.uniform(size=10)
    values = (
        {m.name: m.low + s * (m.high - m.low) for m, s in zip(machine.movements, row, strict=True)} for row in shares
    )
    poses = [replace(machine.pose(each), name=f"random {number}") for number, each in enumerate(values)]
    searched = {check.id: check.utilisation for check in study_of(design).checks}
    at_random = frame_checks(analyse(*with_poses(machine, loading, poses)), clearance=False)
    rises = {check.id: check.utilisation - searched[check.id] for check in at_random}
    assert len(rises) > 400 and {name: rise for name, rise in rises.items() if rise > 0.01} == {}


def test_search_keeps_a_pose_that_finds_no_balance(monkeypatch):
    machine, loading, _ = describe(boom(**{"rules.poses_tried": "2"}))
    lost, real = machine.pose_grid.name(machine.pose_grid.likely[1]), Demands.of

    def of(demands, basis):
        factor = np.nan if demands.machine.positions[basis.system.index].name == lost else 1
        return tuple(factor * each for each in real(demands, basis))

    monkeypatch.setattr(Demands, "of", of)
    assert lost in [each.name for each in governing_poses(machine, loading)]


def test_pose_that_the_search_found_is_given_back_by_its_name():
    design = PRESETS.design("boom-lift")
    found = frame_of(design).machine.positions[6:]
    assert len(found) > 20 and tuple(built(design).position(each.name) for each in found) == found
    assert [built(design).position(name) for name in ("S999999", "S", "P7")] == [None] * 3


def test_wheels_are_as_highly_used_on_one_side_as_on_the_other():
    """The boom lies beside the riser, so what slews has no mirror image. A wheel feels only its resultant."""
    checks = {check.id: check.utilisation for check in study_of(PRESETS.design("boom-lift")).checks}
    pairs = [(name, name.replace("left", "right")) for name in checks if re.search(r"/chassis/left \w+ wheel/", name)]
    gaps = [abs(checks[one] - checks[other]) for one, other in pairs if other in checks]
    assert len(gaps) >= 2 and max(gaps) < 0.01


def test_machine_with_outriggers_is_stowed_on_its_wheels_and_works_on_its_legs():
    machine, _, _ = describe(boom(outriggers="jacks", travel="stowed"))
    stowed, *working = ({bool(support.jack) for support in machine.standing(each)} for each in machine.positions)
    assert stowed == {False} and all(each == {True} for each in working)


def test_machine_with_outriggers_that_may_drive_raised_is_analysed_on_its_wheels_too():
    machine = built(boom(outriggers="jacks", travel="raised"))
    for positions in (machine.positions[1:], list(map(machine.pose_grid.position, machine.pose_grid.likely))):
        on_jacks = [bool(machine.standing(position)[0].jack) for position in positions]
        assert on_jacks.count(True) == on_jacks.count(False) >= 5


def test_doublers_count_only_between_their_anchorages():
    plain = boom(lower_arm_section="RHS 250x200x6 hot")
    doubled = replace(
        plain, lower_arm_doubler_thickness=10.0, lower_arm_doubler_start=1400.0, lower_arm_doubler_end=2950.0
    )
    found = []
    for design in (plain, doubled):
        machine = posed(design, (0, 0, 1650))
        load = BasicLoad("load", (PointLoad("head box", "cross tube", (0.0, 0.0, 0.0), (0.0, 0.0, -3e4)),))
        frame = analyse(
            machine, Loading(rule_set("factor of safety"), (load,), (Combination("a", {"load": 1}, "strength", 2),))
        )
        found.append(
            {c.subject.aspect: c for c in beam_checks(frame) if c.id.startswith("stress/frame/lower arm/tube")}
        )
    before, outside, within = found[0]["von Mises"], found[1]["von Mises"], found[1]["von Mises with doublers"]
    assert (before.status, within.status) == ("fail", "pass")
    assert before.place.point[0] == within.place.point[0] == pytest.approx(2480)
    # The plates are 162 mm wide, and the moment falls steadily either side of pin P
    assert round(outside.place.point[0]) in (1400 + 162, 2950 - 162)
    start, end = dict(before.figures).values()
    assert start < before.place.point[0] - machine.part_of("lower arm").member("tube").at(0)[0] < end


def test_doubled_tube_is_the_tube_and_two_plates():
    tube = built(published()).part_of("upper arm").member("tube").section
    doubled = Doubled.of(tube, Doubler("tube", (0, 1), 140, 5)).properties
    assert doubled.area == pytest.approx(190 * 140 - 160 * 120)
    assert doubled.modulus_y == pytest.approx((140 * 190**3 - 120 * 160**3) / 12 / 95)
    assert doubled.modulus_z == pytest.approx((190 * 140**3 - 160 * 120**3) / 12 / 70)


def test_every_published_parameter_is_pinned():
    assert set(yaml.safe_load(PUBLISHED.read_text())) == {"format", "machine", *(p.key for p in BoomLift.parameters())}


@pytest.mark.parametrize(
    ("name", "by_hand"),
    [
        ("stress/frame/lower arm/U end/von Mises", 155),
        ("pin/frame/pin H/shank/bending", 9.91e6 * 32 / np.pi / 90**3),
        ("pin/frame/pin E/shank/bending", 178),
        ("pin/frame/turret/right plate/net section at pin B", 197_173 / 2 / 48 / 18),
    ],
)
@pytest.mark.thorough
def test_published_machine_fails_where_its_errata_say(name, by_hand):
    check = as_published()[name]
    assert check.status == "fail" and check.capacity <= 355 / 3
    # The hand figures leave out wind, tilt, inertia and the boom's side offset
    assert check.demand > by_hand


@pytest.mark.thorough
def test_published_weld_between_tube_and_u_fails():
    assert as_published()["weld/frame/lower arm/U end to tube/weld group"].status == "fail"
