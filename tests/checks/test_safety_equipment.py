"""Safety gaps, props, lifting eyes, the trip frame and hose-burst valves: each against a figure by hand."""

from dataclasses import replace

import pytest
from pit_tables import loaded, pit_table, solved

from liftbench.checks.formulas.calculation import Worksheet
from liftbench.checks.formulas.lifting_eye import eye_load, eye_thread
from liftbench.checks.formulas.trip_bar import bar_give
from liftbench.checks.frame.safety import lifting_eye_checks, prop_checks, safety_gap_checks
from liftbench.loads.rules import rule_set
from liftbench.model.hardware import total_mass
from liftbench.model.solids import distances
from liftbench.systems.checks import system_checks

pytestmark = pytest.mark.slow


def by_item(checks):
    return {(each.subject.item, each.subject.aspect): each for each in checks}


def systems(**changes):
    """Of the preset's steel and forces."""
    design, frame = pit_table(**changes), solved()
    rules = rule_set(design.rule_set, design.rules)
    return by_item(system_checks(design, replace(frame, loading=replace(frame.loading, rules=rules))))


def test_gaps_that_are_too_small_for_a_finger_or_a_toe_fail():
    gaps = by_item(safety_gap_checks(*loaded(arm_gap=27, side_gap=20, **{"rules.toe_gap": "80 mm"})[:2]))
    found = {name: (each.status, each.demand / each.utilisation) for (name, _), each in gaps.items()}
    assert found["between the arms"] == ("fail", pytest.approx(27, abs=0.1))
    assert found["arms to cylinders"] == ("fail", pytest.approx(20, abs=0.3))
    # From the skirt to the top of the tracks, which are 80 deep on pads of 16
    assert found["skirt to base"] == ("fail", pytest.approx(230 - 60 - 96, abs=1))


def test_prop_is_a_strut_that_fails_when_it_is_slender():
    frame = solved()
    thin = tuple(replace(each, prop=each.prop and replace(each.prop, thickness=5.0)) for each in frame.machine.stops)
    machine = replace(frame.machine, stops=thin)
    assert [each.status for each in prop_checks(frame)] == ["pass", "pass"]
    assert [each.status for each in prop_checks(replace(frame, machine=machine))] == ["fail", "fail"]


def test_fork_of_a_prop_under_load_is_both_over_and_under_its_bar():
    machine = loaded().machine
    (propped,) = filter(machine.is_propped, machine.positions)
    stop, fitting = (next(x for x in each if x.name == "left prop") for each in (machine.stops, machine.fittings))
    in_use, bar = propped.placements[fitting.body] @ stop.prop.swung, machine.part_of("base").member("prop bar")
    (x, _, z), y = bar.at(0), stop.faces[1].point[1]
    edge = x - 60 / 2

    def in_prop(along, up):
        return distances(fitting.part.pieces[0], [in_use.to_local((edge + along, y, z + up))])[0] < 1e-6

    assert in_prop(-0.1, 0) and in_prop(15, 16 / 2 + 3) and in_prop(15, -16 / 2 - 3)
    assert not any(in_prop(along, up) for along in (0.1, 15, 50) for up in (-8, 0, 8))
    # The table can rise far enough to free it
    rollers = [
        each.placements[fitting.body].to_parent(fitting.mounts[0].point)[0] for each in (propped, machine.sweep[-1])
    ]
    assert rollers[0] - rollers[1] > 20 and not in_prop(20.1, -11)


def test_two_lifting_eyes_carry_the_table():
    machine, loading, _ = loaded(lifting_eye="M10")
    ratings = [each for each in lifting_eye_checks(machine, loading) if each.subject.aspect == "load rating"]
    assert [(each.demand, each.capacity) for each in ratings] == [(pytest.approx(total_mass(machine) / 2), 170)] * 4
    assert eye_load(250.0, 12).utilisation == pytest.approx(250 / 240)
    assert eye_thread(9000.0, 12, 16, 200.0).utilisation == pytest.approx(34.458 / 200, rel=1e-4)


def test_deck_that_sinks_too_far_after_tripping_fails():
    quick, slow = (
        systems(**{"rules.trip_response_time": each})["trip frame", "overrun"] for each in ("0.2 s", "0.5 s")
    )
    assert (quick.status, slow.status) == ("pass", "fail")
    # It sinks at 60 mm/s, and the switch opens after 5 mm. The bars give by a millimetre or two
    assert slow.capacity == 25 and 0.5 < slow.demand - (5 + 60 * 0.5) < 3


def test_trip_bar_gives_as_a_cantilever_does():
    """With hangers at the ends only, each half of a side bar is one under a quarter of the weight."""
    assert bar_give(Worksheet(), 40, 5e8, 2000, 0, 1000) == pytest.approx(10 * 1000**3 / (3 * 5e8))
    assert bar_give(Worksheet(), 40, 5e8, 2000, 1200, 0) == pytest.approx(10 * 600**3 / (3 * 5e8))


def test_trip_bar_that_a_push_would_bend_fails():
    check = by_item(safety_gap_checks(*loaded(**{"rules.trip_force_limit": "400 N"})[:2]))["trip frame", "bending"]
    hangers = sorted({each.mounts[0].point[0] for each in loaded().machine.fittings if "switch" in each.name})
    by_hand = 400 * max(hangers[1] - hangers[0], 1000) / 4 / ((20**4 - 16**4) / 120)
    assert (check.status, check.demand) == ("fail", pytest.approx(by_hand, rel=0.01))


def test_bracket_that_widens_the_pit_opens_a_gap_beside_the_trip_frame():
    strap = {"strap": "doubler; body deck; piece left skirt; face -z; x 600; y 30; breadth 20; thickness 8; throat 3"}
    for features, widest in (({}, 15), (strap, 23)):
        machine, loading, _ = loaded(features=tuple(features.items()))
        check = by_item(safety_gap_checks(machine, loading))["trip frame to pit's edge", "safety gap"]
        assert not machine.features.doubts and (check.demand, check.capacity) == pytest.approx((widest, 20))


def test_trip_frame_that_is_too_heavy_to_lift_fails():
    check = systems(**{"rules.trip_force_limit": "10 N"})["trip frame", "tripping force"]
    (frame,) = (each for each in loaded().machine.fittings if each.name == "trip frame")
    assert (check.status, check.demand) == ("fail", pytest.approx(9.81 * frame.part.mass, rel=1e-3))


@pytest.mark.parametrize(("flow", "failing"), [(1, ["stays open"]), (7, []), (30, ["speed as it shuts"])])
def test_burst_valve_stays_open_in_lowering_and_shuts_before_the_deck_falls(flow, failing):
    checks = systems(burst_valve_flow=flow)
    assert [aspect for (item, aspect), each in checks.items() if "burst" in item and each.status != "pass"] == failing


@pytest.mark.parametrize(
    "name", ["trip frame", "hold to run", "limit switches", "stop wins", "no restart after a power cut"]
)
def test_removed_interlock_fails(name):
    assert systems(**{f"interlocks.{name}": "off"})[name, "interlock"].status == "fail"


def test_gap_to_a_piece_that_is_not_there_is_never_measured_to_the_floor():
    machine, loading, _ = loaded()
    gap = replace(machine.safety.gaps[0], first=(("deck", "sheet"),), second=(("base", "no such piece"),))
    with pytest.raises(KeyError):
        list(safety_gap_checks(replace(machine, safety=replace(machine.safety, gaps=(gap,))), loading))
