"""The jib boom lift: that it is what was typed, that it stays level, and its forces."""

import math
from dataclasses import replace

import numpy as np
import pytest
from jib_booms import first_order, jib_boom, loaded, random_poses

from liftbench.checks.frame.clearance import clearance_checks
from liftbench.checks.frame.deflection import deflection_checks
from liftbench.checks.frame.entrance import entrance_checks
from liftbench.checks.frame.rings_and_stops import stop_checks
from liftbench.errors import DesignError
from liftbench.fea.settings import Settings
from liftbench.frame.analysis import analyse
from liftbench.frame.constraints import Port
from liftbench.loads.balance import AXLE_PIVOT, Masses, tipping_corners
from liftbench.loads.loading import BasicLoad, Combination, Loading, PointLoad
from liftbench.machines import MACHINES, describe
from liftbench.machines.jib_boom.layout import JibLayout
from liftbench.machines.jib_boom.room import refuse_unbuildable
from liftbench.model.extents import all_corners
from liftbench.model.hardware import (
    all_placements,
    barrel_name,
    cylinder_ends,
    cylinder_lengths,
    hardware,
    rod_name,
    total_mass,
)
from liftbench.model.motion import Motion
from liftbench.sizing.first_design import first_design
from liftbench.sizing.goal import read_goal
from liftbench.study.data_sheet import data_sheet
from liftbench.study.pipeline import frame_study, full_study
from liftbench.systems.proof import sequence_checks
from liftbench.systems.sequence_data import build_sequence
from liftbench.units import GRAVITY

pytestmark = pytest.mark.slow
PAYLOAD = 227 * GRAVITY


def corners(machine, position, names=None):
    items = hardware(machine)
    placed = all_placements(machine, items, position)
    own = (each for each in (*machine.bodies, *items) if names is None or each.name in names)
    return all_corners((piece, placed[each.name]) for each in own for piece in each.part.pieces)


def floor_of(machine, position):
    return np.array(position.placements["basket"].at(*machine.platform.point))


def weights_and_payload(machine, purpose="fatigue"):
    floor = machine.platform
    basic = BasicLoad("all", (PointLoad(floor.body, floor.piece, floor.point, (0, 0, -PAYLOAD)),), (0, 0, -GRAVITY))
    return Loading(loaded().loading.rules, (basic,), (Combination("all", {"all": 1.0}, purpose),))


def test_preset_has_the_figures_of_its_class():
    machine, _, design = loaded()
    sheet = data_sheet(machine, design)
    assert (sheet["rated_load_kg"], total_mass(machine) <= 7400) == (227, True)
    assert sheet["platform_height_mm"] >= 13_800 and sheet["outreach_mm"] >= 7500 and sheet["up_and_over_mm"] >= 7000
    assert sheet["stowed_length_mm"] <= 6900 and sheet["width_mm"] <= 2300 and sheet["stowed_height_mm"] <= 2150
    assert sheet["stowed_floor_height_mm"] <= 400


def test_stowed_basket_is_within_the_tyres_and_nothing_collides():
    machine = loaded().machine
    tyres = corners(machine, machine.positions[0], [each.name for each in machine.supports])[:, 1]
    basket = corners(machine, machine.positions[0], ["basket"])[:, 1]
    assert tyres.min() <= basket.min() and basket.max() <= tyres.max()
    assert {each.status for each in clearance_checks(machine)} == {"pass"}


@pytest.mark.parametrize("seed", [0, *(pytest.param(each, marks=pytest.mark.thorough) for each in (1, 2, 3))])
def test_built_machine_has_the_height_reach_and_tail_swing_that_were_typed(seed):
    random = np.random.default_rng(seed)
    outreach, over, swing = (round(random.uniform(*each)) for each in ((7700, 9500), (6000, 8000), (0, 400)))
    height = round(over + 0.75 * outreach)
    typed = {"platform_height": height, "outreach": outreach, "up_and_over": over, "tail_swing": swing}
    machine = describe(jib_boom(**typed, telescope_stroke=1100)).machine
    highest = machine.pose({each.name: each.high for each in machine.movements})
    assert floor_of(machine, highest)[2] == pytest.approx(height, abs=2)
    level = [machine.pose({"riser": each, "boom": 0, "telescope": 1100, "jib": 0}) for each in range(0, 73, 4)]
    assert max(floor_of(machine, each)[0] for each in level) + 760 / 2 == pytest.approx(outreach, abs=3)
    assert corners(machine, level[-1], ["outer boom"])[:, 2].min() == pytest.approx(over, abs=3)
    slewing = {name for title, names in machine.assemblies if title != "Chassis" for name in names}
    behind = np.concatenate(
        [points[points[:, 0] < 0] for points in (corners(machine, each, slewing) for each in level)]
    )
    assert np.hypot(behind[:, 0], behind[:, 1]).max() == pytest.approx(2300 / 2 + swing, abs=2)


def test_floor_is_level_off_the_ground_and_within_the_envelope_in_random_poses():
    machine = loaded().machine
    outline = np.array(machine.envelope) @ (1, 1j)
    for pose in random_poses(machine, np.random.default_rng(4), 200):
        assert pose.placements["basket"].axes[2] == pytest.approx((0, 0, 1), abs=1e-8)
        edge = floor_of(machine, machine.pose({**pose.values, "slew": 0, "basket": 0}))
        assert edge[2] >= 390 - 1e-6
        rays = outline - complex(edge[0] + 760 / 2, edge[2] + 1)
        assert abs(np.angle(np.roll(rays, -1) / rays).sum()) > math.pi or np.abs(rays).min() < 200


def test_all_cylinder_forces_are_those_of_virtual_work_in_random_poses():
    machine = loaded().machine
    poses = random_poses(machine, np.random.default_rng(26), 12)
    frame = first_order(machine, weights_and_payload(machine), poses)

    def energy(position):
        """Half of each cylinder hangs on each of its pins."""
        masses, halves = Masses(machine, [position]), {}
        for each in machine.cylinders:
            halves |= dict.fromkeys((barrel_name(each), rod_name(each)), np.mean(cylinder_ends(each, position), axis=0))
        heights = [halves.get(name, centre)[2] for name, centre in zip(masses.names, masses.centres[0], strict=True)]
        return GRAVITY * masses.kg @ heights + PAYLOAD * floor_of(machine, position)[2]

    def lengths(position):
        return np.array([cylinder_lengths(machine, each, (position,))[0] for each in machine.cylinders])

    # Freeing the knuckle makes the levelling cylinder's length a movement like the others
    mechanism = machine.motion.mechanism
    free = replace(mechanism, drives=(*mechanism.drives, *mechanism.held), ranges=(*mechanism.ranges, (-1, 1)), held=())
    motion = Motion(free, machine.motion.drawn, (*machine.motion.datums, 0.0))
    circuits = list(dict.fromkeys(each.circuit for each in machine.cylinders))
    shares = np.array([[each.circuit == name for name in circuits] for each in machine.cylinders])
    for number, pose in enumerate(poses):
        start, works, strokes = {**pose.values, free.drives[-1].name: 0.0}, [], []
        for name in ("riser", "boom", "telescope", "jib", free.drives[-1].name):
            before, after = (motion.position({**start, name: start[name] + way * 0.01}) for way in (-1, 1))
            works.append(energy(after) - energy(before))
            strokes.append((lengths(after) - lengths(before)) @ shares)
        expected = shares @ np.linalg.solve(strokes, works)
        found = [frame.push(each.name)[number, 0] for each in machine.cylinders]
        assert found == pytest.approx(expected, rel=1e-5, abs=0.5)


def test_levelling_error_and_the_sag_under_load_share_the_five_degrees():
    def tilt(**changes):
        machine = loaded(**changes).machine
        frame = first_order(machine, weights_and_payload(machine, "deflection"), machine.positions[1:2])
        return next(each for each in deflection_checks(frame) if "along" in each.id)

    usual, poor = tilt(), tilt(levelling_error=4.9)
    slopes = math.tan(math.radians(4.9)) - math.tan(math.radians(jib_boom().levelling_error))
    assert poor.utilisation - usual.utilisation == pytest.approx(11.5 * slopes)
    assert (usual.status, poor.status) == ("pass", "fail")


def test_basket_has_a_gate_and_needs_no_steps():
    statuses = {each.subject.aspect: each.status for each in entrance_checks(loaded().loading)}
    assert statuses == dict.fromkeys(("width", "height", "toe board", "gap", "first step", "rail load"), "pass")


def test_anchor_loads_reach_the_basket_through_their_bolts():
    machine, loading, _ = loaded()
    assert [each.body for each in loading.platform.anchors] == ["anchor 1", "anchor 2"]
    frame = analyse(replace(machine, pose_grid=None), loading.narrowed(["restraint anchors, up"]), sway=False)
    force = frame.force(Port("flange", "anchor 1 bolts", "basket"))[0, frame.loading.index("restraint anchors, up")]
    assert force == pytest.approx((0, 0, 3000), abs=20)


def test_load_chart_keeps_the_floor_within_each_outreach():
    machine, _, design = loaded()
    chart = MACHINES["jib-boom"].working_range(machine, 3)
    limited = chart.within(design, chart.stops[1])
    poses = (*limited.positions, *random_poses(limited, np.random.default_rng(1), 100))
    edges = [floor_of(limited, limited.pose({**each.values, "slew": 0, "basket": 0}))[0] + 760 / 2 for each in poses]
    assert max(edges) == pytest.approx(chart.stops[1], abs=0.5) and chart.stops[-1] == pytest.approx(7500, abs=2)


def test_oscillating_axle_leaves_a_triangle_to_stand_on_until_it_is_locked():
    machine, loading, design = loaded(front_axle="oscillating")
    stowed, raised = ({s.name: p for s, p in tipping_corners(machine, each, loading)} for each in machine.positions[:2])
    assert set(stowed) == {AXLE_PIVOT, "left rear wheel", "right rear wheel"} and len(raised) == 4
    assert stowed[AXLE_PIVOT] == pytest.approx((design.wheelbase / 2, 0, 0))
    slewed = machine.pose({"slew": 20})
    frame = first_order(
        machine, weights_and_payload(machine, "strength"), [replace(slewed, name=n) for n in ("P1", "P2")]
    )
    left, right = (frame.reaction(each)[:, 0, 2] for each in machine.supports if "front" in each.name)
    steering = next(each for each in machine.fittings if each.name == "steering gear").part.mass * GRAVITY
    assert abs(left[0] - right[0]) < 0.1 * steering and left[1] - right[1] > 2000
    assert sum(each.subject.aspect == "holding pressure" and each.demand > 0 for each in stop_checks(frame)) >= 1


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"platform_height": 15_000}, "platform_height"),
        ({"platform_height": 8000}, "platform_height"),
        ({"telescope_stroke": 2500}, "telescope_stroke"),
        ({"outreach": 4500}, "platform_height"),
        ({"jib_spacing": 280}, "jib_spacing"),
        ({"tie_pin_diameter": 110}, "tie_section"),
        ({"boom_width": 140}, "boom_width"),
        ({"anchor_bolt_diameter": 9}, "anchor_bolt_diameter"),
        ({"boom_material": "42CrMo4"}, "boom_material"),
    ],
)
def test_what_cannot_be_laid_out_is_refused_by_name(changes, key):
    with pytest.raises(DesignError, match=key) as refusal:
        refuse_unbuildable(JibLayout(jib_boom(**changes)))
    assert refusal.value.key == key


@pytest.mark.thorough
@pytest.mark.parametrize(("height", "width"), [(10_000, 2026), (18_000, 2562)])
def test_first_guess_for_another_height_keeps_to_its_envelope(height, width):
    machine, _, design = describe(first_design(jib_boom(), read_goal(jib_boom(), height=height, max_width=width)))
    sheet = data_sheet(machine, design)
    assert sheet["platform_height_mm"] == pytest.approx(height, abs=2) and sheet["width_mm"] <= width


@pytest.mark.parametrize("travel", ["raised", "stowed"])
def test_sequence_holds_all_its_interlocks(travel):
    assert {each.status for each in sequence_checks(build_sequence(jib_boom(travel=travel), {}))} == {"pass"}


def test_axle_is_free_and_the_drive_fast_only_with_the_turret_in_line():
    sequence = build_sequence(jib_boom(front_axle="oscillating"), {})
    driving = sequence.after(sequence.start, "FORWARD")
    assert {"axle free", "drive forward"} <= set(sequence.states[driving.state].outputs)
    turned = sequence.after(sequence.moved(sequence.start, "turret", 1), "FORWARD")
    assert sequence.states[turned.state].outputs == ("pump", "creep forward")
    assert {each.status for each in sequence_checks(sequence)} == {"pass"}
    careless = build_sequence(jib_boom(front_axle="oscillating", transitions={"HOLD + RELEASE": "REVERSE"}), {})
    assert any(each.status == "fail" for each in sequence_checks(careless))


@pytest.mark.parametrize("name", [each.name for each in build_sequence(jib_boom(), {}).interlocks])
def test_each_interlock_that_is_left_out_fails(name):
    checks = sequence_checks(build_sequence(jib_boom(interlocks={name: "off"}), {}))
    assert any(each.status == "fail" and name in each.id for each in checks)


@pytest.mark.thorough
@pytest.mark.parametrize("changes", [{}, {"front_axle": "oscillating"}], ids=["rigid", "oscillating"])
def test_preset_passes_its_frame_checks(changes):
    assert [each.id for each in frame_study(loaded(**changes)).checks if each.status != "pass"] == []


@pytest.mark.thorough
def test_preset_passes_its_full_study():
    assert full_study(loaded(), Settings(jobs=1)).verdict == "pass"
