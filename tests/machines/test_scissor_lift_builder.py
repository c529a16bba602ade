"""The scissor lift's geometry: its sizes, its positions, what it refuses, and its solids."""

import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from lifts import accepted_lift, example, lift, random_lift
from solids import ask_freecad

from liftbench.checks.frame.clearance import clearance_checks
from liftbench.errors import DesignError
from liftbench.machines import describe
from liftbench.machines.scissor_lift import build
from liftbench.model.hardware import all_placements, hardware, total_mass


def floor_height(machine, position):
    return position.placements["platform"].to_parent(machine.platform.point)[2]


def clear(machine):
    return all(check.status == "pass" for check in clearance_checks(machine))


def test_the_preset_is_four_metres_by_one_and_a_half_and_reaches_ten():
    machine = build(lift())
    platform = machine.part_of("platform")
    left, right = (platform.member(f"{side} rail") for side in ("left", "right"))
    assert left.length == pytest.approx(4000)
    assert left.centroid[1] - right.centroid[1] + left.section.width == pytest.approx(1500)
    assert floor_height(machine, machine.positions[-1]) == pytest.approx(10000)
    assert floor_height(machine, machine.positions[0]) < 2400
    assert 4000 < total_mass(machine) < 7000


def test_the_indoor_example_goes_through_a_door():
    machine = build(example("indoor-scissor-lift"))
    posts = [beam for beam in machine.part_of("platform").beams if " post " in beam.name]
    gear = machine.running_gear
    assert max(2 * post.centroid[1] + post.section.width for post in posts) == pytest.approx(760)
    assert gear.track + gear.tyre_width == pytest.approx(760)
    assert floor_height(machine, machine.positions[-1]) == pytest.approx(4600)


def test_extra_positions_take_their_place_by_height():
    machine = build(lift(positions=3, extra_positions={"ceiling": "9.5 m", "doorway": "2500"}))
    assert [each.name for each in machine.positions] == ["P1", "doorway", "P2", "ceiling", "P3"]
    assert [floor_height(machine, machine.positions[index]) for index in (1, 3)] == pytest.approx([2500, 9500])


def test_a_machine_is_posed_at_any_height_even_after_pickling():
    machine = pickle.loads(pickle.dumps(build(lift())))
    assert floor_height(machine, machine.pose({"height": 4321.0})) == pytest.approx(4321)


@pytest.mark.parametrize(("travel", "on_wheels"), [("stowed", 1), ("raised", 3)])
@pytest.mark.slow
def test_with_outriggers_it_also_stands_on_its_wheels_wherever_it_may_drive(travel, on_wheels):
    machine = build(lift(outriggers="jacks", travel=travel, positions=3))
    kinds = [{support.name.split()[-1] for support in machine.standing(each)} for each in machine.positions]
    assert kinds == [{"wheel"}] * on_wheels + [{"outrigger"}] * 3
    for position in machine.positions:
        levels = [position.placements[each.body].to_parent(each.point)[2] for each in machine.standing(position)]
        assert levels == pytest.approx([0] * 4, abs=1e-6)


@pytest.mark.parametrize("hinge_inset", [165, 240])
def test_the_rests_stop_ten_millimetres_under_the_closed_platform(hinge_inset):
    machine = build(lift(hinge_inset=hinge_inset, deck_beam_section="RHS 100x60x5"))
    closed, rail = machine.positions[0].placements, machine.part_of("platform").member("left rail")
    start, end = (closed["platform"].to_parent(rail.at(x, 0, -rail.section.depth / 2)) for x in (0, rail.length))
    caps = [piece for piece in machine.part_of("chassis").pieces if piece.name.endswith("rest cap")]
    tops = np.array([closed["chassis"].to_parent(np.add(cap.centroid, (0, 0, cap.thickness / 2))) for cap in caps])
    assert start[2] - tops[:, 2] == pytest.approx([10] * 4)
    assert np.abs(tops[:, 1]) == pytest.approx([start[1]] * 4)
    assert start[0] < tops[:, 0].min() < tops[:, 0].max() < end[0]


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"extra_positions": {"low": "1 m"}}, "extra_positions.low"),
        ({"extra_positions": {"high": "10.1 m"}}, "extra_positions.high"),
        ({"extra_positions": {"heavy": "5 kg"}}, "extra_positions.heavy"),
        ({"extra_positions": {"top": "10 m"}}, "extra_positions.top"),
        ({"extra_positions": {"P9": "5 m"}}, "extra_positions.P9"),
        ({"positions": 2}, "positions"),
        ({"platform_height": 14000}, "platform_height"),
        ({"platform_width": 800}, "platform_width"),
        ({"persons": 12, "rated_load": 1200}, "posts_per_side"),
        ({"rest_post_section": "SHS 160x160x6"}, "rest_post_section"),
        ({"sleeve_wall": 40}, "sleeve_wall"),
        ({"bottom_arm_wall": 25}, "bottom_arm_wall"),
        ({"cylinder_eye_width": 40}, "cylinder_eye_width"),
        ({"stages": 2}, "platform_height"),
    ],
)
@pytest.mark.slow
def test_what_cannot_be_built_is_refused_by_name(changes, key):
    with pytest.raises(DesignError, match=key) as refusal:
        build(lift(**changes))
    assert refusal.value.key == key


@pytest.mark.slow
def test_random_designs_are_built_or_refused_by_a_parameter():
    random, built = np.random.default_rng(4), 0
    keys = {parameter.key for parameter in lift().parameters()}
    for _ in range(25):
        design = random_lift(random)
        try:
            machine, _, _ = describe(design)
        except DesignError as error:
            assert error.key in keys
            continue
        built += 1
        highest = max(floor_height(machine, each) for each in machine.positions)
        assert math.isclose(highest, design.platform_height + (design.outriggers == "jacks") * design.outrigger_lift)
    assert built >= 8


@pytest.mark.slow
def test_the_presets_weldments_are_sound_solids():
    parts = build(lift()).parts
    for part, found in zip(parts, ask_freecad(("inspect_part", part) for part in parts), strict=True):
        assert (part.name, found["invalid"], found["overlaps"]) == (part.name, [], [])
        assert found["mass"] == pytest.approx(part.mass, rel=0.01)


def collisions(cases):
    """For each (machine, position), the pairs of bodies whose real solids share some volume."""
    calls = [
        ("collisions", (*machine.bodies, *hardware(machine)), all_placements(machine, hardware(machine), position))
        for machine, position in cases
    ]
    return [{frozenset((row[0], row[2])) for row in rows} for rows in ask_freecad(calls)]


@pytest.mark.slow
def test_no_solids_collide_in_the_preset_or_in_random_lifts_that_pass_for_clearance():
    preset, random = build(lift()), np.random.default_rng(11)
    assert clear(preset)
    cases = [(preset, preset.sweep[step]) for step in (0, 20)]
    candidates = (accepted_lift(random)[1] for _ in range(30))
    passing = [machine for _, machine in zip(range(3), filter(clear, candidates), strict=False)]
    assert len(passing) == 3
    cases += [(machine, machine.sweep[step]) for machine in passing for step in (random.choice([0, -1]),)]
    assert collisions(cases) == [set()] * len(cases)


@pytest.mark.slow
@pytest.mark.thorough
def test_a_lift_closed_too_far_collides_where_the_clearance_check_says():
    machine = build(lift(closed_rise=150))
    [colliding] = collisions([(machine, machine.sweep[0])])
    checks = clearance_checks(replace(machine, sweep=machine.sweep[:1]))
    failing = {(c.subject.item, c.subject.aspect.removeprefix("gap to ")) for c in checks if c.status != "pass"}
    assert colliding
    assert colliding <= set(map(frozenset, failing))
