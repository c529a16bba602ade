"""Overturning, and the loads on wheels and legs, of machines that carry persons."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from platform_samples import FLOOR, PAD, TYRE, WHEELBASE, WIDTH, sample
from tables import table

from liftbench.checks.frame.overturning import overturning_checks
from liftbench.checks.frame.supports import support_checks, without_pull
from liftbench.frame.analysis import analyse
from liftbench.loads.balance import balance
from liftbench.machines import describe
from liftbench.model.hardware import hardware, total_mass

G = 9.81
LEFT = "left front wheel to left rear wheel/overturning"
FRONT = "right front wheel to left front wheel/overturning"
BOOM = {"reach": 3000.0, "ballast": 2500.0, "slews": (0, 90, 180, 270)}
MOVING_OFF = {f"combinations.stability {name}": "off" for name in ("lifting", "driving", "overload test")}


@cache
def solved(**changes):
    return analyse(*sample(**{"rules.parked_wind_pressure": "0", **changes}))


def tipping(frame):
    return {check.id.split("/", 3)[3]: check for check in overturning_checks(frame)}


def under(**changes):
    """The checks for other stability loads, with the sway of the plain sample."""
    machine, loading = sample(**{"rules.parked_wind_pressure": "0", **changes})
    frame = solved()
    return tipping(replace(frame, machine=machine, loading=replace(frame.loading, service=loading.service)))


def terms(check):
    return {pair.split(" = ")[0]: float(pair.split(" = ")[1].split()[0]) for pair in check.working[0].split(", ")}


def weight_and_height(machine):
    parts = [each.part for each in (*machine.bodies, *hardware(machine))]
    return G * sum(part.mass for part in parts), G * sum(part.mass * part.centroid[2] for part in parts)


def test_sideways_tipping_indoors_matches_a_hand_calculation():
    frame = solved(site="indoors", track=700.0, ballast=4000.0, **MOVING_OFF)
    check, (weight, raised) = tipping(frame)[LEFT], weight_and_height(frame.machine)
    line, slope = 350 + TYRE / 4, math.radians(3 + 0.5 + 0.2)
    # The persons stand right over the line, and the equipment just inside it
    equipment = 3 / 8 * (WIDTH - 60)
    found = terms(check)
    assert check.place.combination == "stability working, 2 persons and equipment"
    assert found["M,manual"] == pytest.approx(1.1 * 400 * (FLOOR + 1100), rel=1e-4)
    tilting = raised + G * (160 * (FLOOR + 1000) + 70 * (FLOOR + 500))
    assert found["M,tilt"] == pytest.approx(tilting * math.sin(slope), rel=1e-4)
    assert found["Mr"] == pytest.approx((weight * line + 70 * G * (line - equipment)) * math.cos(slope), rel=1e-3)
    assert (found["M,overhang"], found["M,wind"], found["M,inertia"]) == pytest.approx((0, 0, 0), abs=1)
    figures = dict(check.figures)
    assert figures["slope, deg"] == pytest.approx(3.7)
    assert figures["wind, hand and inertia, kNm"] == pytest.approx(1.1 * 0.4 * (FLOOR + 1100) / 1000, rel=1e-4)
    assert f"{line:.0f} mm inside this line, and {raised / weight:.0f} mm above it" in check.working[-1]


def test_driving_and_lifting_add_their_inertia():
    frame = solved(site="indoors")
    check, (_, raised) = tipping(frame)[FRONT], weight_and_height(frame.machine)
    assert check.place.combination == "stability driving, 2 persons and equipment"
    assert terms(check)["M,inertia"] == pytest.approx(0.1 * (raised + G * (160 * 7000 + 70 * 6500)), rel=1e-4)
    lifting = under(site="indoors", **{"combinations.stability lifting": "dynamic 10"})[LEFT]
    basket = frame.machine.part_of("basket").mass + frame.machine.fittings[-1].part.mass
    levers = basket * 950 + 160 * 550 + 70 * (950 - 3 / 8 * (WIDTH - 60))
    assert terms(lifting)["M,inertia"] == pytest.approx(G * levers, rel=1e-3)


def test_wheels_of_the_frame_lift_when_the_moments_balance():
    """The two methods share no arithmetic: what is left of the restoring moment must rest on the far wheels."""
    plain = {"rules.play": "0", "rules.tyre_tipping_inset": "0.5", "rules.wind_stability_factor": "1"}
    plain |= {"rules.manual_stability_factor": "1", "rules.least_patch": "1", "rules.person_height": "1100"}
    frame = solved(rated_load=160, **plain, **MOVING_OFF, **{"rules.least_equipment": "0"})
    check = tipping(frame)[LEFT]
    found = terms(check)
    case = frame.loading.index("working in wind, load at +x+y side, towards +y and a little +x")
    far = sum(frame.reaction(each)[0, case, 2] for each in frame.machine.supports if each.name.startswith("right"))
    assert far * 1800 == pytest.approx(check.capacity - check.demand + found["M,sway"], rel=0.005)


def test_sway_is_that_of_a_cantilever():
    mast = {"mast": "SHS 140x140x6", "site": "indoors", "rules.second_order_below": "10", "rules.manual_force": "2000"}
    frame = solved(rated_tilt=0, ballast=6000.0, **mast, **{"rules.assembly_error": "0"})
    basket = frame.machine.part_of("basket")
    column = basket.member("mast")
    length, rigidity = column.length, 210000 * column.section.properties.inertia_y
    above, top = FLOOR + 1100 - 700 - length, (basket.mass - column.mass + 230) * G
    movement = 4000 * (length**3 / 3 + above * length**2 / 2) / rigidity
    # The mast's top alone gives the least that it can be; the turning of the basket, and its weight, add to it
    assert top * movement < terms(tipping(frame)[LEFT])["M,sway"] < 2 * top * movement


def test_narrow_track_without_ballast_fails_and_the_ballast_asked_for_just_fixes_it():
    failing = tipping(solved(track=1000.0, ballast=0.0, site="indoors", rated_tilt=5))[LEFT]
    assert failing.status == "fail"
    needed = dict(failing.figures)["ballast to add, kg"]
    fixed = tipping(solved(track=1000.0, ballast=needed, site="indoors", rated_tilt=5))[LEFT]
    assert fixed.utilisation == pytest.approx(1, abs=0.002)


@pytest.mark.slow
def test_counterweight_has_a_least_and_a_greatest_mass():
    light = tipping(solved(counterweight=10.0, site="indoors", **BOOM | {"ballast": 1000.0}))[LEFT]
    assert (light.status, light.place.position) == ("fail", "slew 90")
    needed = dict(light.figures)["counterweight needed, kg"]
    fixed = tipping(solved(counterweight=needed, site="indoors", **BOOM | {"ballast": 1000.0}))[LEFT]
    # The first figure holds the sway of a machine that tips, which is greater
    assert 0.99 < fixed.utilisation <= 1
    needed = dict(fixed.figures)["counterweight needed, kg"]
    fixed = tipping(solved(counterweight=needed, site="indoors", **BOOM | {"ballast": 1000.0}))[LEFT]
    assert fixed.utilisation == pytest.approx(1, abs=0.002)

    heavy = tipping(solved(counterweight=7000.0, site="indoors", track=1000.0, **BOOM))
    backward = heavy[LEFT.replace("overturning", "backward overturning")]
    assert (backward.status, backward.place.position) == ("fail", "slew 270")
    greatest = dict(backward.figures)["greatest counterweight, kg"]
    eased = tipping(solved(counterweight=greatest, site="indoors", track=1000.0, **BOOM))
    assert eased[LEFT.replace("overturning", "backward overturning")].utilisation == pytest.approx(1, abs=0.005)


def test_outriggers_have_their_own_lines_tilt_and_ground_pressure():
    frame = solved(spread=2600.0, site="indoors", ground_pressure_limit=0.1)
    checks, (weight, raised) = tipping(frame), weight_and_height(frame.machine)
    assert len(checks) == 8
    on_legs = checks["left front leg to left rear leg/overturning"]
    assert (on_legs.place.position, checks[LEFT].place.position) == ("jacked", "slew 0")
    tilting = raised + G * (160 * 7000 + 70 * 6500)
    assert terms(on_legs)["M,tilt"] == pytest.approx(tilting * math.sin(math.radians(1.7)), rel=1e-4)
    assert not [each for name, each in checks.items() if "leg" in name and "driving" in each.place.combination]
    legs = {check.subject.aspect: check for check in support_checks(frame) if check.subject.item == "left front leg"}
    leg = next(each for each in frame.machine.supports if each.name == "left front leg")
    tested = frame.reaction(leg)[1, frame.loading.index(legs["ground pressure"].place.combination), 2]
    assert legs["ground pressure"].demand == pytest.approx(tested / (math.pi * PAD**2 / 4))
    assert tested >= legs["load rating"].demand * G
    assert legs["ground pressure"].status == "fail" and legs["load rating"].demand * G > weight / 4


@settings(max_examples=10, deadline=None, derandomize=True, database=None)
@given(
    st.sampled_from(["rated_tilt", "rules.wind_speed", "rules.play", "rules.flat_tyre_drop", "rules.manual_force"]),
    st.floats(1.1, 3),
)
def test_harsher_duty_is_never_more_stable_and_both_sides_tip_alike(key, factor):
    usual = {"rated_tilt": 3, "rules.wind_speed": 14, "rules.play": 0.2, "rules.flat_tyre_drop": 20}.get(key, 200)
    mild, harsh = (under(**{key: f"{value:.2f}"}) for value in (usual, usual * factor))
    assert harsh[LEFT].utilisation > mild[LEFT].utilisation
    other = harsh["right rear wheel to right front wheel/overturning"]
    assert other.utilisation == pytest.approx(harsh[LEFT].utilisation, rel=0.002)


def test_stability_is_not_passed_without_its_combinations_or_without_the_sway():
    off = {f"combinations.stability {name}": "off" for name in ("working", "parked", "climbing")}
    assert {each.status for each in under(**off, **MOVING_OFF).values()} == {"not checked"}
    frame = solved()
    lost = replace(
        frame,
        response=replace(frame.response, unit_movements=[np.nan * each for each in frame.response.unit_movements]),
    )
    assert {each.status for each in tipping(lost).values()} == {"not checked"}


def test_stability_of_the_empty_machine_alone_is_no_pass():
    checks = under(**{"combinations.stability working": "off"}, **MOVING_OFF)
    assert (checks[LEFT].status, checks["supports/overturning"].status) == ("pass", "not checked")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"combinations.gust": "class B, payload 1, tilt 1, wind 20"}, "gust"),
        ({"combinations.working in wind": "wind 20"}, "working in wind"),
        ({"anchor_use": "fall arrest", "reach": 3000.0, "ballast": 2500.0, "slews": (90,)}, "fall arrest"),
    ],
)
def test_machine_that_tips_under_a_load_that_overturning_leaves_out_is_no_pass(changes, cause):
    checks = tipping(solved(**changes))
    tied = checks.pop("supports/lift-off")
    assert tied.status == "not checked" and tied.place.combination.startswith(cause)
    assert {each.status for each in checks.values()} == {"pass"}


def test_added_combination_that_the_machine_stands_under_changes_nothing():
    checks = tipping(solved(**{"combinations.gust": "class B, payload 1, tilt 1, wind 1.1"}))
    assert {each.status for each in checks.values()} == {"pass"}


def test_support_that_would_pull_passes_its_load_to_the_tipping_line():
    machine, _ = sample()
    # Left front, right front, left rear, right rear. Tied down, the resultant lies beyond the left front wheel
    tied = np.array([8000.0, 2500, 2500, -3000])[:, None, None]
    assert without_pull(machine, tied).ravel() == pytest.approx([10000, 2500, 2500, 0], abs=0.1)


def test_balance_gives_the_centre_of_gravity_and_the_tipping_lines():
    machine, loading = sample(reach=3000.0, counterweight=500.0, slews=(90,))
    found, parts = (
        balance(machine, machine.positions[0], loading),
        [b.part for b in (*machine.bodies[1:], machine.fittings[-1])],
    )
    moment = sum(part.mass * part.centroid[0] for part in parts) - 500 * 900
    mass = total_mass(machine)
    assert (found.mass, found.centre[1]) == pytest.approx((mass, moment / mass))
    assert found.loaded_centre[1] == pytest.approx((moment + 230 * 3000) / (mass + 230))
    assert {(abs(x), abs(y)) for x, y, _ in found.polygon} == {(WHEELBASE / 2, 900 + TYRE / 4)}
    assert found.margin == pytest.approx(950 - moment / mass)


def test_balance_of_a_lift_table_rises_with_its_load():
    machine, loading, _ = describe(table())
    found, deck = balance(machine, machine.positions[-1], loading), table().platform_height
    mass = total_mass(machine)
    assert found.loaded_centre[2] == pytest.approx((mass * found.centre[2] + 1000 * deck) / (mass + 1000))
    assert len(found.polygon) == 4


def test_ground_under_a_pad_must_bear_the_parked_wind():
    frame = solved(
        spread=2600.0,
        ballast=3000.0,
        **{"rules.parked_wind_pressure": "800", "rules.parked_positions": "all", "rules.bump_height": "0"},
    )
    pressed = [check for check in support_checks(frame) if check.subject.aspect == "ground pressure"]
    assert [(check.place.position, check.place.combination[:6]) for check in pressed] == [("jacked", "parked")] * 4
