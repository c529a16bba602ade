"""The boom lift's frame study: the preset, the search for its positions, and the published machine."""

import itertools
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import yaml
from booms import PUBLISHED, boom, built, hung, on_body, posed, published, riser_push, solved, weightless
from studies import study_of, without_spares

from liftbench.checks.frame.beams import beam_checks
from liftbench.checks.frame.doublers import Doubled
from liftbench.checks.frame.pads import pad_force
from liftbench.fea.settings import Settings
from liftbench.frame.analysis import analyse
from liftbench.frame.constraints import Port
from liftbench.loads.loading import BasicLoad, Combination, Loading, PointLoad
from liftbench.loads.rules import rule_set
from liftbench.machines import PRESETS, describe
from liftbench.machines.boom_lift import BoomLift, loading
from liftbench.model.hardware import all_placements, cylinder_lengths, hardware
from liftbench.model.parts import Doubler
from liftbench.study.pipeline import full_study

pytestmark = pytest.mark.slow


@cache
def preset():
    return full_study(
        without_spares(PRESETS.design("boom-lift")), Settings("builtin", "coarse", parts=("lower tie", "inner boom"))
    )


@cache
def as_published():
    return {
        check.id: check
        for check in study_of(
            published(
                **{
                    f"combinations.{name}": "off"
                    for name in ("stalled", "kerb", "pothole", "one cylinder", "overload test")
                }
            )
        ).checks
    }


def test_preset_passes_every_frame_check_and_is_not_oversized():
    checks = study_of(PRESETS.design("boom-lift")).checks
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


def test_search_finds_the_peaks_of_a_grid_that_the_frame_solves():
    design = boom(riser_angle=66, timing_tail=245, boom_foot_lead=200, rated_load=400)
    machine = built(design)
    grid = zip(
        itertools.product((0, 13, 27, 40, 53, 66), (-28, -12, 3, 18, 33, 50, 70)),
        itertools.cycle((40, 0, -80, -40, 80)),
    )
    dense = [machine.pose({"riser": r, "boom": b, "telescope": 1650, "basket": turn}) for (r, b), turn in grid]
    found = list({tuple({**p.values, "slew": 0}.values()): p for p in machine.positions}.values())
    both = replace(machine, positions=tuple(replace(p, name=f"p{n}") for n, p in enumerate(found + dense)))
    whole = loading(design, both)
    kept = tuple(
        replace(c, purpose="deflection") for c in whole.combinations if c.purpose == "strength" and c.load_class != "C"
    )
    frame = analyse(both, replace(whole, combinations=kept, spares=None))
    forces = {pin.name: np.abs(on_body(frame, pin.name[-1], pin.owner)) for pin in machine.pins}
    forces |= {"riser": riser_push(frame), "boom": frame.push("boom cylinder")}
    forces["ring"] = np.linalg.norm(frame.moment(Port("flange", "slewing ring", "turret"))[..., :2], axis=-1)
    for body in ("lower tie", "lower arm", "upper tie", "upper arm", "outer boom", "inner boom"):
        tube, sections = (
            machine.part_of(body).member("tube").section.properties,
            frame.section_forces((body, "tube"))[1],
        )
        moduli = (tube.area, np.inf, np.inf, np.inf, tube.modulus_y, tube.modulus_z)
        forces[body] = (np.abs(sections) / moduli).sum(axis=-1)
    shares = {name: each[: len(found)].max() / each.max() for name, each in forces.items()}
    print(f"{len(found)} poses found; the least share of a peak is {min(shares.values()):.3f}", shares)
    assert len(found) < 30 and {name: share for name, share in shares.items() if share < 0.98} == {}


def test_machine_with_outriggers_is_stowed_on_its_wheels_and_works_on_its_legs():
    machine, _, _ = describe(boom(outriggers="jacks", travel="stowed"))
    stowed, *working = ({bool(support.jack) for support in machine.standing(each)} for each in machine.positions)
    assert stowed == {False} and all(each == {True} for each in working)


def test_machine_with_outriggers_that_may_drive_raised_is_analysed_on_its_wheels_too():
    machine = built(boom(outriggers="jacks", travel="raised"))
    poses = {True: [], False: []}
    for position in machine.positions[1:]:
        poses[bool(machine.standing(position)[0].jack)].append(position.values)
    assert len(poses[True]) > 10 and poses[False] == poses[True]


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
def test_published_machine_fails_where_its_errata_say(name, by_hand):
    check = as_published()[name]
    assert check.status == "fail" and check.capacity <= 355 / 3
    # The hand figures leave out wind, tilt, inertia and the boom's side offset
    assert check.demand > by_hand


def test_published_weld_between_tube_and_u_fails():
    assert as_published()["weld/frame/lower arm/U end to tube/weld group"].status == "fail"
