"""The loads of ordinary use that a rated load does not cover. The designs of release 0.3.0 fail under them."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from booms import UNSEARCHED, boom, on_body
from hypothesis import given
from hypothesis import strategies as st
from lifts import example, lift
from platform_samples import FLOOR, WHEELBASE, sample
from scipy.linalg import eigh
from scipy.spatial.transform import Rotation
from studies import frame_of, study_of, without_spares
from tables import loaded_table

from liftbench.checks.formulas.cylinder import barrel_gain
from liftbench.checks.frame.overturning import overturning_checks
from liftbench.design.values import with_values
from liftbench.frame.analysis import analyse
from liftbench.frame.constraints import Port
from liftbench.loads.balance import balance
from liftbench.loads.loading import PointLoad
from liftbench.loads.play import lean
from liftbench.machines import PRESETS, describe
from liftbench.model.hardware import all_placements, cylinder_ends, cylinder_lengths, hardware, total_mass
from liftbench.model.sheets import bearers
from liftbench.study.pipeline import frame_stage

G = 9.81
WORKING = "working, load at +x+y side, towards +y and a little +x"


def old_table(**changes):
    return with_values(PRESETS.of_format_1("lift-table"), {"positions": 3, **changes})


def checks_of(design):
    return {check.id.replace("/frame", ""): check for check in study_of(design).checks}


def number(check, symbol):
    return float(dict(pair.split(" = ") for pair in check.working[0].split(", "))[symbol].split()[0])


def by_virtual_work(machine, height):
    """The rise of the platform, and the sum of weight times rise, for each mm that the cylinders go out."""
    items, poses = hardware(machine), [machine.pose({"height": height + each}) for each in (0, 0.01)]
    before, after = (all_placements(machine, items, each) for each in poses)
    stroke = np.ptp([math.dist(*cylinder_ends(machine.cylinders[0], each)) for each in poses])
    rises = (
        each.part.mass
        * (after[each.name].to_parent(each.part.centroid) - before[each.name].to_parent(each.part.centroid))[2]
        for each in (*machine.bodies, *items)
    )
    return 0.01 / stroke, G * sum(rises) / stroke


def on_a_bump(bump):
    machine, loading = sample()
    level = loading.combinations[loading.index(WORKING)]
    cases = (level, replace(level, name="twisted", bump=bump))
    frame = analyse(machine, replace(loading, combinations=cases, spares=None), sway=False)
    return np.array([frame.reaction(each)[0, :, 2] for each in machine.supports]).T


@pytest.mark.parametrize("way", [1, -1])
def test_on_a_bump_three_wheels_carry_the_machine_by_statics(way):
    level, twisted = on_a_bump(way * 100.0)
    # Left front, right front, left rear, right rear
    statics = np.array([(1, 1, 1, 1), np.multiply((1, 1, -1, -1), WHEELBASE), (1, -1, 1, -1)])
    lifted = min((1, 2) if way > 0 else (0, 3), key=lambda wheel: level[wheel])
    others = [wheel for wheel in range(4) if wheel != lifted]
    assert twisted[lifted] == pytest.approx(0, abs=0.1)
    assert twisted[others] == pytest.approx(np.linalg.solve(statics[:, others], statics @ level), abs=0.5)


def test_slight_bump_twists_the_chassis_as_a_spring():
    """The backbone, SHS 250x250x10, twists by the bump over the track, and the four half axles bend."""
    level, twisted = on_a_bump(0.2)
    softness = 1800**2 * WHEELBASE / (210_000 / 2.6 * 14_197e4) + 4 * 900**3 / (3 * 210_000 * 4251e4)
    assert twisted - level == pytest.approx(0.2 / softness * np.array([1, -1, -1, 1]), rel=0.02)


@pytest.mark.slow
def test_old_scissor_lift_fails_at_its_axle_seats_on_three_wheels():
    design = lift(travel="stowed", positions=3, **{"combinations.climbing": "off"})
    check = checks_of(design)["weld/chassis/front axle to left front axle seat/weld group"]
    assert check.utilisation > 1.3 and check.place.combination.endswith("corner high")


@pytest.mark.slow
def test_landing_on_the_rests_takes_the_cylinder_from_nothing_to_its_whole_force():
    frame = frame_of(lift())
    pushes = {
        name: frame.push("left cylinder")[0, frame.loading.index(name)]
        for at, name in frame.loading.duty.states
        if not at
    }
    lever, weight = by_virtual_work(frame.machine, frame.machine.movements[0].low)
    bare = 1.1 * (weight + 600 * G * lever) / 2
    assert pushes["cycle, empty, on the rests"] == pytest.approx(0, abs=50)
    assert pushes["cycle, loaded, on the rests"] == pytest.approx(0, abs=50)
    assert 81e3 < bare < 83e3 and bare < pushes["cycle, loaded, rising"] < 1.2 * bare


def test_every_point_load_on_a_scissor_lifts_platform_and_chassis_has_its_mirror_image():
    loading = describe(PRESETS.design("scissor-lift")).loading.with_spares()
    loads = [each for basic in loading.basics for each in basic.actions if isinstance(each, PointLoad)]
    places = {(each.body, *np.round(each.point, 3)) for each in loads if each.body in ("platform", "chassis")}
    assert {(body, x, -y, z) for body, x, y, z in places} == places and len(places) > 12


@pytest.mark.slow
def test_narrow_lift_that_drives_raised_falls_over_in_a_pothole():
    design = example("indoor-scissor-lift", travel="raised", positions=3)
    check = checks_of(design)["stability/chassis/left front wheel to left rear wheel/overturning in a pothole"]
    # The rigid machine, with its load in the middle, turns about the diagonal until a left wheel is 70 mm down
    frame = frame_of(design)
    stance = balance(frame.machine, frame.machine.positions[-1], frame.loading)
    corners = sorted(map(np.array, stance.polygon), key=lambda each: (each[1], each[0]))
    energies = []
    for dropped, beside, across in ((corners[2], corners[3], corners[0]), (corners[3], corners[2], corners[1])):
        axis = (across - beside) / np.linalg.norm(across - beside)
        turn = Rotation.from_rotvec(-axis * 70 / np.cross(axis, dropped - beside)[2])
        centre, line = (turn.apply(each - beside) for each in (np.array(stance.loaded_centre), dropped))
        along = line / np.linalg.norm(line)
        foot = (centre @ along) * along
        highest = foot[2] + np.linalg.norm(centre - foot) * math.hypot(*along[:2])
        energies.append((stance.loaded_centre[2] - centre[2]) / (highest - centre[2]))
    assert 1 < max(energies) < check.utilisation


def test_kerb_takes_the_energy_of_motion_against_that_of_tipping():
    machine, loading = sample(raised_speed=500, slews=(0, 1))
    checks = {
        each.id.split("/", 3)[3]: each for each in overturning_checks(analyse(machine, replace(loading, spares=None)))
    }
    check = checks["right front wheel to left front wheel/overturning at a kerb"]
    mass, (x, _, z) = total_mass(machine), balance(machine, machine.positions[1]).centre
    # Two persons stand 100 mm from the front rail, and 70 kg lie on the front quarter
    ahead, height = (
        (mass * own + 160 * a + 70 * b) / (mass + 230) for own, a, b in ((x, 900, 780), (z, FLOOR + 1000, FLOOR + 500))
    )
    assert check.demand == pytest.approx(500**2 / (2 * 9810))
    assert check.capacity == pytest.approx(math.hypot(WHEELBASE / 2 - ahead, height) - height, rel=0.04)


def test_kerb_strains_the_machine_by_its_kinetic_energy():
    machine, loading = sample(raised_speed=100, slews=(0, 1), **{"rules.tyre_give": "200"})
    frame = analyse(machine, replace(loading, spares=None))
    kerb = next(index for index, each in enumerate(frame.loading.basics) if each.name.startswith("kerb"))
    # So soft a tyre is nearly all of the spring, on which the force is m·v·ω
    mass = total_mass(machine) + 230
    assert frame.resultants[:, kerb, 0] == pytest.approx([mass * 0.1 * math.sqrt(G / 0.2)] * 2, rel=0.02)
    # At 30° from square, that share of the speed is stopped
    askew = next(index for index, each in enumerate(frame.loading.basics) if each.name.endswith("askew to the left"))
    square = mass * 0.1 * math.sqrt(G / 0.2) * math.sqrt(3) / 2
    assert frame.resultants[1, askew, :2] == pytest.approx([square * math.sqrt(3) / 2, square / 2], rel=0.02)


@pytest.mark.slow
def test_each_wheel_grips_by_its_load_and_a_lifted_one_hardly_at_all():
    frame = frame_of(lift())
    cases = [n for n, each in enumerate(frame.loading.combinations) if each.bump and each.name.startswith("moving")]
    forces = np.array([frame.reaction(each)[0, cases] for each in frame.machine.supports])
    level, upward = forces[..., :2], forces[..., 2:]
    whole = np.linalg.norm(level.sum(axis=0), axis=-1)
    by_load = level.sum(axis=0) * upward / upward.sum(axis=0)
    # What is left resists the turning of the machine
    assert cases and (np.linalg.norm(level - by_load, axis=-1) < 0.2 * whole).all()
    assert (upward.min(axis=0) < 1).all() and (np.linalg.norm(level, axis=-1).min(axis=0) < 0.03 * whole).all()


@pytest.mark.slow
def test_stowed_machine_climbs_its_steepest_slope():
    frame = frame_of(lift())
    case = frame.loading.index("climbing, load at middle, downhill")
    weight = (total_mass(frame.machine) + 600) * G
    stowed, raised = (frame.loading.factors[case] @ frame.resultants[position, :, :3] for position in (0, -1))
    assert stowed == pytest.approx(weight * np.array([0.25 / math.hypot(1, 0.25) + 0.1, 0, -1.15]), rel=1e-3, abs=1)
    assert raised == pytest.approx((0, 0, -weight), rel=1e-3, abs=1)


@pytest.mark.slow
def test_too_steep_a_slope_tips_the_stowed_machine():
    frame = frame_of(lift())
    steep = replace(frame.loading.service.design, drive_slope=1.0, wheelbase=1800.0, positions=3)
    failed = [check for check in overturning_checks(analyse(*without_spares(steep)[:2])) if check.status == "fail"]
    assert any(check.place.combination.startswith("stability climbing") for check in failed)


def test_pallet_bends_the_cross_members_of_a_light_deck():
    design = old_table(
        rated_load=1850,
        cross_member_section="SHS 40x40x3",
        loaded_by="pallet",
        **{"combinations.stalled": "off", "combinations.overloaded": "off"},
    )
    frame, checks = frame_of(design), checks_of(design)
    check, beams = checks["stress/deck/cross member 2/von Mises"], bearers(frame.machine.part_of("deck"), "sheet")
    pitch, span = np.diff(beams[1])[2], beams[0][2].length
    # A bearer under the pallet takes at least its own pitch of it, over 800 mm. W = 4660 mm³
    load = 1.4 * 1850 * G * pitch / 1200
    free = load * (span / 4 - 800 / 8)
    assert (free - load * (3 * span**2 - 800**2) / (24 * span)) / 4660 < check.demand < 1.5 * free / 4660
    assert "pallet" in check.place.combination and check.status == "fail"


def test_truck_stands_on_the_sheet_and_rolls_over_the_edge():
    design = loaded_table(loaded_by="pallet truck")
    frame, check = frame_of(design), checks_of(design)["stress/deck/sheet/under a wheel"]
    span = np.diff(bearers(frame.machine.part_of("deck"), "sheet")[1]).max()
    # Roark, for the steering wheels on 60 × 160 mm
    force, radius = 1.1 * 0.4 * 1000 * G, math.sqrt(60 * 160 / math.pi)
    assert check.demand == pytest.approx(
        3 * force / (2 * math.pi * 5**2) * (1.3 * math.log(2 * span / (math.pi * radius)) + 1), rel=0.005
    )
    loads = dict(zip((each.name for each in frame.loading.basics), frame.resultants[-1], strict=True))
    _, _, down, _, about_y, _ = loads["truck 0 mm in from the roller end"]
    assert (down, -about_y / down) == pytest.approx((-600 * G, 2700 - 170 - 50))


@pytest.mark.parametrize("changes", [{}, {"relief_pressure": "250 bar"}])
def test_table_carries_what_its_relief_valve_lets_it_lift(changes):
    design = old_table(loaded_by="spread load", **changes)
    frame, checks = frame_of(design), checks_of(design)
    machine, relief = frame.machine, checks["system/hydraulics/relief valve/setting"].demand / 10
    heights = [each.values["height"] - 0.01 * bool(n) for n, each in enumerate(machine.positions)]
    lever, weight = np.array([by_virtual_work(machine, each) for each in heights]).T
    stalling = (2 * relief * math.pi * design.cylinder_bore**2 / 4 - weight) / lever
    loads = dict(zip((each.name for each in frame.loading.basics), -frame.resultants[..., 2].T, strict=True))
    assert loads["stalled, deck held down"] == pytest.approx(stalling, rel=1e-3)
    assert loads["overloaded, deck held down"] == pytest.approx([stalling.min()] * 3, rel=1e-3)
    assert stalling.min() > 2 * 2000 * G and checks["stress/outer arm/arm/von Mises"].status == "fail"


def test_port_relief_limits_the_stall_and_must_still_lift_the_load():
    checks = checks_of(loaded_table(port_reliefs={"lift extend": "40 bar"}))
    assert checks["cylinder/left cylinder rod/left cylinder/rod buckling when stalled"].demand == pytest.approx(
        4 * math.pi * 40**2
    )
    assert checks["system/hydraulics/lift extend/port relief"].status == "fail"


def test_one_of_a_pair_carries_all():
    frame = frame_of(loaded_table())
    case = frame.loading.index("one cylinder, load centred, left cylinder fails")
    levers, weights = np.array(
        [
            by_virtual_work(frame.machine, each.values["height"] - 0.01 * bool(n))
            for n, each in enumerate(frame.machine.positions)
        ]
    ).T
    for side, share in (("left", 0), ("right", 1)):
        seats = (Port("seat", f"{side} cylinder foot pin", "base", each) for each in (0, 1))
        force = np.linalg.norm(sum(frame.force(each, first_order=True)[:, case] for each in seats), axis=1)
        assert force == pytest.approx(share * (weights + 1000 * G * levers), rel=0.01, abs=150)


def test_failed_seal_raises_the_pressure_by_the_square_of_bore_over_rod():
    checks = checks_of(loaded_table())
    working, failed = (
        checks[f"cylinder/left cylinder barrel/left cylinder/{each}"]
        for each in ("pressure", "wall behind a failed seal")
    )
    assert number(failed, "p") == pytest.approx(10 * 0.9 * working.demand * (80 / 45) ** 2, rel=1e-3)


def test_friction_adds_its_work_to_the_cylinders():
    """Each arm turns on its end pins by dθ, the two on the centre pin by 2·dθ, and each roller by its travel."""
    frame = frame_of(loaded_table())
    machine, index = frame.machine, frame.loading.index
    poses = [machine.pose({"height": machine.movements[0].low + each}) for each in (0, 0.01)]
    feet, heads = np.array([cylinder_ends(machine.cylinders[0], each) for each in poses]).swapaxes(0, 1)
    slopes = [math.asin(each.placements["inner frame"].axes[0][2]) for each in poses]
    turn, swing = np.diff(slopes)[0], np.diff(np.arctan2(*(heads - feet).T[[2, 0]]))[0]
    still, work = index("cycle, loaded"), 0.0
    for pin in (each for each in machine.pins if "hinge" in each.name or "centre" in each.name):
        ports = [Port("seat", pin.name, seat.body, n) for n, seat in enumerate(pin.seats) if seat.body != pin.owner]
        work += (
            sum(np.linalg.norm(frame.force(each)[0, still]) for each in ports)
            * 25
            * turn
            * (1 + ("centre" in pin.name))
        )
    for roller in machine.rollers:
        force = np.linalg.norm(frame.force(Port("track", roller.name, roller.track_body))[0, still])
        work += force * roller.journal / roller.diameter * (2700 - 340) * math.sin(slopes[0]) * turn
    push = frame.push("left cylinder")[0]
    work += 2 * push[still] * 35 / 2 * (abs(swing) + abs(swing - turn))
    added = 0.12 * work / np.ptp(np.linalg.norm(heads - feet, axis=1)) / 2
    assert push[index("cycle, loaded, rising")] - push[still] == pytest.approx(added, rel=0.03)


@given(st.floats(0.1, 0.9), st.floats(0.5, 30))
def test_stepped_column_buckles_as_by_finite_differences(rod, stiffness):
    count = 400
    rod = round(rod * count) / count
    flexibility = np.interp(np.arange(1, count), rod * count + np.array([-0.5, 0.5]), (1, 1 / stiffness))
    curvature = count**2 * (2 * np.eye(count - 1) - np.eye(count - 1, k=1) - np.eye(count - 1, k=-1))
    lowest = eigh(curvature, np.diag(flexibility), eigvals_only=True, subset_by_index=(0, 0))[0]
    assert barrel_gain(rod, stiffness) == pytest.approx(lowest / math.pi**2, rel=0.002)


@cache
def old_boom():
    frame, result = frame_stage(without_spares(boom(relief_pressure="220 bar", **UNSEARCHED)))
    return frame, {check.id.replace("/frame", ""): check for check in result.checks}


@pytest.mark.slow
def test_old_telescope_buckles_at_its_relief_pressure():
    frame, checks = old_boom()
    cylinder = next(each for each in frame.machine.cylinders if each.circuit == "telescope")
    check = checks["cylinder/telescope cylinder rod/telescope cylinder/rod buckling when stalled"]
    euler = math.pi**3 * 210_000 * cylinder.rod**4 / 64 / cylinder_lengths(frame.machine, cylinder).max() ** 2
    assert check.demand == pytest.approx(110.6e3, rel=1e-3)
    # With a barrel that held the rod rigidly at its gland, it would be 135 kN
    assert euler < 3.5 * check.capacity < 135e3 and check.status == "fail"


@pytest.mark.slow
def test_rated_slope_is_in_the_fatigue_cycle_and_fails_the_old_pin_l():
    frame, checks = old_boom()
    case = frame.loading.index("cycle, loaded, at +x+y side, rising, ground falling to +x+y, left front corner high")
    assert (1, frame.loading.combinations[case].name) in frame.loading.duty.states
    level = frame.loading.factors[case] @ frame.resultants[1, :, :2]
    slope = math.radians(3.5) + frame.loading.service.lean
    assert np.linalg.norm(level) == pytest.approx((total_mass(frame.machine) + 230) * G * math.sin(slope), rel=1e-3)
    assert checks["pin/pin L/shank/fatigue"].status == "fail"


@pytest.mark.slow
def test_friction_of_a_booms_pins_is_in_the_fatigue_cycle():
    """By virtual work, pin H alone adds its force times 0.12 of its radius, over the cylinder's lever."""
    frame = old_boom()[0]
    rising, still = (frame.loading.index(name) for name in ("cycle, loaded, rising", "cycle, loaded"))
    machine, push = frame.machine, frame.push("boom cylinder")[1]
    pin, cylinder = (
        next(each for each in machine.pins if each.name == "pin H"),
        next(each for each in machine.cylinders if each.circuit == "boom"),
    )
    foot, head = np.array(cylinder_ends(cylinder, machine.positions[1]))
    centre = machine.positions[1].placements[pin.owner].to_parent(pin.at(0))
    lever = abs(np.cross(centre - foot, head - foot)[1]) / math.dist(foot, head)
    at_h = abs(on_body(frame, "H", "outer boom")[1, still]) * 0.12 * pin.diameter / 2 / lever
    assert at_h < push[rising] - push[still] < 2.5 * at_h


@pytest.mark.slow
def test_play_leans_a_stack_by_the_clearance_over_each_hinge_line():
    """From the chassis to the platform the tightest chain has four hinges, each about as long as the stack is wide."""
    assert 4 * 0.2 / 1600 < frame_of(lift()).loading.service.lean < 6 * 0.2 / 1200


def test_lean_does_not_depend_on_where_a_hinge_line_falls_between_two_millimetres():
    machine, loading, _ = describe(lift())
    first, platform = machine.positions[0], loading.service.floor.platform.body
    for pin in machine.pins:
        # On half a millimetre, rounding would part the seats that a hair's breadth puts on either side
        x = first.placements[pin.seats[0].body].to_parent(pin.seats[0].point)[0]
        shifted = {
            body: replace(each, origin=tuple(np.add(each.origin, (0.5 - x % 1 + 1e-9 * (-1) ** number, 0, 0))))
            for number, (body, each) in enumerate(first.placements.items())
        }
        moved = replace(machine, positions=(replace(first, placements=shifted),))
        assert lean(moved, platform, 0.2) == pytest.approx(loading.service.lean)
