"""Each frame-level check fails where its own thing is weakened, and gives the value of a hand calculation."""

import json
import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from frames import BODY, clamp, feet, loading_of, machine_of, member
from studies import frame_of, study_of
from tables import table

from liftbench.checks.frame import frame_checks
from liftbench.checks.frame.beams import beam_checks
from liftbench.checks.frame.overturning import overturning_checks
from liftbench.checks.frame.welds import weld_checks, weld_size_checks
from liftbench.frame.analysis import analyse
from liftbench.loads.loading import BasicLoad, Combination, PointLoad
from liftbench.machines import describe
from liftbench.model.hardware import hardware, total_mass
from liftbench.model.placement import X
from liftbench.model.welds import Weld, around
from liftbench.study.pipeline import frame_study, solved_frame

G = 9.81


def checks_of(**changes):
    return {check.id: check for check in frame_study(describe(table(**changes))).checks}


sound = cache(checks_of)


def given(check, symbol):
    """An input from the first line of a check's working."""
    return float(dict(pair.split(" = ") for pair in check.working[0].split(", "))[symbol].split()[0])


def test_sound_table_passes_every_kind_with_no_rule_of_detailing_at_its_limit():
    result = study_of(table())
    kinds = "stress member_buckling eigen_buckling pin weld fatigue deflection cylinder system stability clearance"
    assert result.verdict == "pass"
    assert {check.kind for check in result.checks} == set(kinds.split())
    assert max(check.utilisation for check in result.checks) < 0.9
    assert [check.id for check in result.checks] == list(sound())
    json.dumps(result.to_json(), allow_nan=False)


def test_every_check_has_a_working_and_a_place_on_the_machine():
    machine = describe(table()).machine
    parts = {body.name: body.part for body in (*machine.bodies, *hardware(machine))}
    assert all(check.clause and check.working for check in sound().values())
    # The hydraulics' checks follow from these, and have no case of their own
    for check in frame_checks(frame_of(table())):
        assert parts[check.place.body].piece(check.place.piece), check.id
        assert check.place.position in ("P1", "P2", "P3"), check.id
        assert check.place.combination or check.kind == "clearance" or check.subject.aspect == "fit", check.id


WEAKENED = [
    ({"outer_arm_section": "RHS 100x40x2"}, "stress/frame/outer arm/arm/von Mises", "arm"),
    ({"sheet_thickness": 1.5}, "stress/frame/deck/sheet/strip bending", "sheet"),
    (
        {"rail_inset": 500, "platform_width": 2400, "sheet_thickness": 2},
        "stress/frame/deck/left overhang/cantilever bending",
        "sheet",
    ),
    (
        {"cross_member_section": "SHS 25x25x1.5"},
        "member_buckling/frame/deck/cross member 3/compression and bending",
        "cross member 3",
    ),
    (
        {"inner_arm_section": "RHS 160x30x4", "rules.member_method": "omega"},
        "member_buckling/frame/inner frame/left arm/compression and bending",
        "left arm",
    ),
    ({"stages": 6, "platform_height": 9000}, "eigen_buckling/frame/whole machine/whole machine/critical factor", None),
    ({"cylinder_pin_diameter": 12}, "pin/frame/left cylinder foot pin/shank/shear", "shank"),
    ({"cylinder_pin_diameter": 12}, "pin/frame/left cylinder foot pin/shank/bending", "shank"),
    ({"cylinder_pin_diameter": 12}, "pin/frame/left cylinder foot pin/shank/bending and shear", "shank"),
    ({"rules.shaft_safety": "3"}, "pin/frame/left base hinge pin/shank/fatigue", "shank"),
    ({"lug_thickness": 4, "rated_load": 4000}, "pin/frame/base/left hinge lug 2/bearing", "left hinge lug 2"),
    ({"lug_thickness": 4, "rated_load": 4000}, "pin/frame/base/left hinge lug 2/net section", "left hinge lug 2"),
    ({"lug_thickness": 4}, "pin/frame/base/left hinge lug 2/lug root", "left hinge lug 2"),
    ({"lug_edge": 10}, "pin/frame/base/left hinge lug 2/tear-out", "left hinge lug 2"),
    (
        {"inner_arm_section": "RHS 160x80x3"},
        "pin/frame/inner frame/left hinge end bush/bearing on left arm",
        "left arm",
    ),
    ({"weld_throat": 1}, "weld/frame/inner frame/cylinder beam to left arm/weld group", "cylinder beam"),
    ({"sheet_weld_throat": 2}, "weld/frame/deck/left rail to sheet/least throat", "left rail"),
    (
        {"cross_member_section": "SHS 20x20x1.5"},
        "deflection/frame/deck/sag of cross member 3/vertical",
        "cross member 3",
    ),
    ({"rules.tilt_ratio": "1000"}, "deflection/frame/deck/tilt of roller end/vertical", "left rail"),
    ({"cylinder_bore": 55}, "cylinder/frame/left cylinder barrel/left cylinder/pressure", "tube"),
    ({"cylinder_dead_length": 600}, "cylinder/frame/left cylinder barrel/left cylinder/fit", "tube"),
    ({"cylinder_rod": 15}, "cylinder/frame/left cylinder rod/left cylinder/rod buckling", "rod"),
    ({"cylinder_rod": 15}, "cylinder/frame/left cylinder rod/left cylinder/rod stress", "rod"),
    ({"support_rating": 300}, "system/frame/base/left foot 1/load rating", "left pad 1"),
    (
        {"rules.side_force": "1", "supports": "anchored feet", "support_rating": 100},
        "system/frame/base/left foot 1/pull",
        "left pad 1",
    ),
    ({"rules.side_force": "1"}, "stability/frame/base/left foot 3 to left foot 1/overturning", "left pad 3"),
    ({"rules.side_force": "1"}, "stability/frame/base/supports/lift-off", None),
    ({"closed_rise": 100}, "clearance/frame/inner frame/inner frame/gap to deck", None),
]


@pytest.mark.parametrize(("changes", "name", "piece"), WEAKENED, ids=[name for _, name, _ in WEAKENED])
@pytest.mark.slow
def test_weakened_thing_fails_at_its_place(changes, name, piece):
    check = sound(**changes)[name]
    assert check.status == "fail"
    assert piece in (None, check.place.piece)
    assert name not in sound() or sound()[name].status == "pass"


def test_sheet_stress_is_that_of_a_beam_on_five_supports():
    """With two of four bays loaded, m = 0.11607·q·s². The sheet's weight adds 0.107·q·s² at the same support."""
    pinned = {"cross_members": 5, "deck_beam_section": "RHS 100x40x5", "rule_set": "factor of safety"}
    checks = sound(**pinned)
    pitch, pressure, own = (2700 - 70) / 4, 1000 * G / (1350 * 1500), 5 * 7.85e-6 * G
    by_hand = 6 * (0.11607 * pressure + 0.107 * own) * pitch**2 / 5**2
    assert checks["stress/frame/deck/sheet/strip bending"].demand == pytest.approx(by_hand, rel=0.01)
    overhang = 6 * (pressure + own) * 20**2 / 2 / 5**2
    assert checks["stress/frame/deck/left overhang/cantilever bending"].demand == pytest.approx(overhang)


def test_cylinder_pin_and_its_bearings_follow_from_the_cylinder_force():
    pressure = sound()["cylinder/frame/left cylinder barrel/left cylinder/pressure"]
    force, eye, lug, gap, d = given(pressure, "F"), 50, 20, 1, 35
    by_hand = {
        "left cylinder foot pin/shank/bending": force * (eye + 4 * gap + 2 * lug) / 8 * 32 / (math.pi * d**3),
        "left cylinder foot pin/shank/shear": 4 / 3 * force / 2 / (math.pi * d**2 / 4),
        "left cylinder barrel/eye/bearing": force / (d * eye),
        "base/left cylinder foot lug 1/bearing": force / 2 / (d * lug),
        "base/left cylinder foot lug 1/net section": force / 2 / (2 * 25 * lug),
        "base/left cylinder foot lug 1/tear-out": force / 2 / (2 * 25 * lug),
    }
    assert {name: sound()[f"pin/frame/{name}"].demand for name in by_hand} == pytest.approx(by_hand, rel=0.005)
    assert sound()["pin/frame/base/left cylinder foot lug 1/bearing"].capacity == pytest.approx(345 / 1.5152)
    needed = math.sqrt(4 * force / (math.pi * 0.9 * 18))
    push = 0.9 * 18 * math.pi * table().cylinder_bore ** 2 / 4
    figures = {"bore needed, mm": needed, "next standard bore, mm": 80, "push at the supply pressure, N": push}
    assert dict(pressure.figures) == pytest.approx(figures, rel=1e-4)


def test_pin_fatigue_takes_half_the_swing_of_its_moment():
    machine, loading, _ = describe(table(load_spectrum={"50%": "90%"}))
    frame = analyse(machine, loading)
    check = next(c for c in frame_checks(frame) if c.id == "pin/frame/left cylinder foot pin/shank/fatigue")
    ends = np.array(
        [
            [p.placements[pin.owner].to_parent(pin.at(0)) for p in machine.positions]
            for pin in (machine.cylinders[0].foot, machine.cylinders[0].head)
        ]
    )
    heading = (ends[1] - ends[0]) @ (1, 0, 1j)
    moments = (
        frame.push("left cylinder")[:, [loading.index(each) for each in ("cycle, empty", "cycle, loaded")]]
        * (heading / abs(heading))[:, None]
        * (50 + 4 + 40)
        / 8
    )
    swing = np.abs(moments.ravel()[:, None] - moments.ravel()).max()
    assert given(check, "M") == pytest.approx(swing / 2, rel=0.01)
    assert given(check, "M") + given(check, "Mm") == pytest.approx(np.abs(moments).max(), rel=0.01)


def test_dead_length_is_never_less_than_the_drawn_cylinder_needs():
    """Each eye reaches 72.5 mm, and cap, piston and gland are each a quarter of the bore."""
    check = sound(cylinder_dead_length=0)["cylinder/frame/left cylinder barrel/left cylinder/fit"]
    assert given(check, "l,dead") == 2 * 72.5 + 3 * 20


def test_sideways_tipping_matches_a_hand_calculation():
    """The load to one side lies outside the feet, so it overturns, with its dynamic factor."""
    design = table(platform_width=2400, rail_inset=700, cylinder_count=1)
    check = sound(platform_width=2400, rail_inset=700, cylinder_count=1)[
        "stability/frame/base/left foot 3 to left foot 1/overturning"
    ]
    assert (check.place.position, check.place.combination) == ("P3", "load left side, side force +y")
    assert check.demand == pytest.approx(1.3 * (100 * G * 1900 + 1.4 * 1000 / 3 * G * (600 - 500)), rel=1e-3)
    assert check.capacity == pytest.approx(total_mass(describe(design).machine) * G * 500, rel=1e-3)


def test_anchored_table_is_not_checked_for_overturning():
    checks = sound(**{"rules.side_force": "1", "supports": "anchored feet", "support_rating": 100})
    assert not [check for check in checks.values() if check.kind == "stability"]


def test_mast_that_tips_only_once_it_sways_fails():
    base = feet("mast", [(40, 0, 0), (-200, 300, 0), (-200, -300, 0)], anchored=False)
    mast = machine_of([member("mast", "RHS 40x200x4", (0, 0, 0), (0, 0, 3000), up=X)], base)
    loading = loading_of([PointLoad(BODY, "mast", (25, 0, 3000), (0, 0, -15000))])
    found = {(check.subject.aspect, check.status) for check in overturning_checks(analyse(mast, loading))}
    assert found == {("overturning", "pass"), ("lift-off", "fail")}


def bracket(section):
    """A cantilever welded all round to a stub."""
    stub, arm = (
        member("stub", "SHS 200x200x10", (-100, 0, 0), (0, 0, 0)),
        member("arm", section, (0, 0, 0), (1000, 0, 0)),
    )
    return machine_of([stub, arm], clamp("stub", -100, -1), [Weld("root", "arm", "stub", 4.0, (around(arm, 0, 1),))])


@pytest.mark.parametrize(
    ("method", "weights", "limit"), [("EN 1993-1-8", 3, 490 / 0.9 / 1.25), ("UNE 14035", 1.8, 355)]
)
def test_ring_weld_in_tension_matches_the_hand_formula(method, weights, limit):
    loading = loading_of([PointLoad(BODY, "arm", (1000, 0, 0), (2e5, 0, 0))], safety=2, rules=[("weld_method", method)])
    (check,) = weld_checks(analyse(bracket("CHS 100x10"), loading))
    by_hand = 2e5 / (math.pi * 100 * 4) * math.sqrt((1 + weights) / 2)
    assert (check.demand, check.capacity) == pytest.approx((by_hand, limit / 2), rel=0.005)
    assert dict(check.figures)["throat needed, mm"] == pytest.approx(4 * by_hand / (limit / 2), rel=0.005)


def test_weld_too_short_to_count_fails():
    checks = [*weld_size_checks(bracket("round 9")), *weld_checks(analyse(bracket("round 9"), loading_of([])))]
    assert {check.subject.aspect: check.status for check in checks} == {"least length": "fail", "weld group": "pass"}


def test_lightly_loaded_weld_still_needs_the_least_throat():
    assert dict(sound()["weld/frame/deck/cross member 1 to left rail/weld group"].figures) == {"throat needed, mm": 3}


def test_each_combination_is_held_to_its_own_safety_with_forces_that_act_together():
    tip = [PointLoad(BODY, "arm", (1000, 0, 0), force) for force in ((0, 0, 1000), (0, 1200, 0))]
    loading = replace(
        loading_of([]),
        basics=(BasicLoad("up", (tip[0],)), BasicLoad("aside", (tip[1],))),
        combinations=(
            Combination("regular", {"up": 1}, yield_safety=1.5),
            Combination("rare", {"aside": 1}, yield_safety=1.1),
        ),
    )
    checks = {check.id: check for check in beam_checks(analyse(bracket("round 50"), loading))}
    stress = checks["stress/frame/frame/arm/von Mises"]
    assert (stress.place.combination, stress.place.point) == ("regular", (0, 0, 0))
    assert (stress.demand, stress.capacity) == pytest.approx((1e6 * 32 / (math.pi * 50**3), 335 / 1.5), rel=0.001)
    assert checks["member_buckling/frame/frame/arm/compression and bending"].utilisation == pytest.approx(
        1e6 / (50**3 / 6) / (335 / 1.5)
    )


def test_omega_method_does_not_excuse_a_channel_from_twisting():
    loading = loading_of([PointLoad(BODY, "arm", (1000, 0, 0), (-100, 0, 100))], rules=[("member_method", "omega")])
    clauses = [
        check.clause for check in beam_checks(analyse(bracket("UPN 100"), loading)) if check.subject.item == "arm"
    ]
    assert any("Omega" in clause for clause in clauses) and any("6.3.3" in clause for clause in clauses)


def test_nothing_that_rests_on_forces_passes_when_one_case_has_none():
    frame = solved_frame(describe(table(supports="wheels")))
    lost = {name: np.array(getattr(frame.response, name)) for name in ("shares", "pushes")}
    for values in lost.values():
        values[1] = np.nan
    checks = frame_checks(replace(frame, response=replace(frame.response, swayed=None, **lost)))
    unaffected = ("fit", "overturning", "critical factor", "strip bending", "cantilever bending")
    passed = [
        c.id for c in checks if c.status == "pass" and c.kind != "clearance" and c.subject.aspect not in unaffected
    ]
    assert passed == []


def test_machine_without_a_duty_or_a_deflection_case_is_not_checked_for_them():
    machine, loading, _ = describe(table())
    checks = frame_checks(analyse(machine, replace(loading, duty=None, combinations=loading.combinations[:1])))
    assert {c.status for c in checks if c.kind == "deflection" or c.subject.aspect == "fatigue"} == {"not checked"}
