"""Keepers, washers, circlips and the bolts of bought items, against hand calculations. Each check is made to fail."""

import math
from dataclasses import replace

import numpy as np
import pytest
from own_machines import CRANE, JIB, SAMPLER, own, staged
from tables import table

from liftbench.catalog.bolts import Bolt
from liftbench.catalog.circlips import circlip_for
from liftbench.checks.formulas.preloaded import bolt_gaping, bolt_slip, thread_stripping
from liftbench.checks.formulas.rainflow import rainflow
from liftbench.checks.formulas.retaining import circlip_thrust
from liftbench.checks.frame.mountings import mounting_checks, mounting_fatigue_checks
from liftbench.checks.frame.pads import pad_checks
from liftbench.checks.frame.retainers import retainer_checks
from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.frame.constraints import Port
from liftbench.machines import MACHINES, PRESETS, describe
from liftbench.model.as_built import as_built
from liftbench.runtime.own_files import VARIABLE

PLAIN = replace(table(positions=3), rules=())
ANCHORED = table(positions=3, supports="anchored feet", base_rail_section="RHS 120x80x10")
DRIVEN = with_values(PRESETS.design("scissor-lift"), {"positions": 3, "site": "indoors", "travel": "stowed"})


@pytest.fixture(autouse=True)
def nothing_trusted(monkeypatch):
    monkeypatch.setenv(VARIABLE, "")


def case_of(frame, check):
    """Its index in the frame's arrays, and its safety on yield."""
    index = frame.loading.index(check.place.combination)
    position = [each.name for each in frame.machine.positions].index(check.place.position)
    return (position, index), frame.loading.combinations[index].yield_safety


def overloaded(frame, factor):
    response = replace(frame.response, shares=tuple(factor * each for each in frame.response.shares), swayed=None)
    return replace(frame, response=replace(response, pushes=factor * response.pushes))


@pytest.mark.parametrize(("shaft", "groove_load"), [(25, 7.05), (40, 25.3), (60, 46.0), (100, 90.0)])
def test_groove_takes_what_din_471_lists_for_a_yield_of_200(shaft, groove_load):
    assert circlip_thrust(circlip_for(shaft), 1000 * groove_load, 200, 1).utilisation == pytest.approx(1, abs=0.005)


def test_ring_governs_in_a_hard_pin():
    assert circlip_thrust(circlip_for(60), 69_200, 650, 1).utilisation == pytest.approx(1)


def test_preloaded_bolt_by_hand():
    # M20 10.9: a preload of 0.7 · 1000 · 245 = 171.5 kN, which 0.17 · 171.5 · 20 = 583 Nm gives
    bolt = Bolt(20, "10.9", "socket")
    assert bolt.torque == 580
    slip = bolt_slip(
        bolt, shear=0.3 * (171_500 - 0.8 * 50_000) / 1.25, tension=40_000, kept=1, friction=0.3, gamma=1.25
    )
    assert slip.utilisation == pytest.approx(1)
    assert bolt_gaping(bolt, tension=137_200, kept=0.8).utilisation == pytest.approx(1)
    # 25 mm of thread: 0.75 · 1571 mm² at 0.6 · 470 MPa is 332 kN
    thread = thread_stripping(bolt, tension=0.0, prying=1.4, engaged=25, ultimate=470, gamma=1.9)
    assert thread.utilisation == pytest.approx(171.5 / 332.2, rel=1e-3)


def test_cylinder_pin_s_flag_takes_the_friction_that_its_lugs_do_not():
    frame, checks = staged(PLAIN)
    pin, name = frame.machine.pin("left cylinder foot pin"), "pin/frame/left cylinder foot pin/keeper"
    case, safety = case_of(frame, checks[f"{name}/screws"])
    torque = (0.12 - 0.05) * frame.push("left cylinder")[case] * pin.diameter / 2
    lever = math.dist(pin.keeper.places[0][::2], pin.at(0)[::2])
    assert len(pin.keeper.places) == 2 and pin.keeper.bolt.name == "M8 10.9"
    assert checks[f"{name}/screws"].utilisation == pytest.approx(
        torque / 2 / lever / (0.5 * 1000 * 36.6 / 1.25 / safety), rel=0.01
    )
    # An edge of 16 from a hole of 9, in 3 mm of S355
    bearing = 2.5 * 16 / 27 * 470 * 8 * 3 / 1.25 / safety
    assert checks[f"{name}/screws on the flag"].utilisation == pytest.approx(torque / 2 / lever / bearing, rel=0.05)
    assert checks[f"{name}/weld of the flag"].demand == pytest.approx(
        torque / (math.pi * pin.diameter**2 / 2 * 3), rel=0.01
    )


def test_washers_and_circlip_take_the_thrust_of_their_arm_or_their_track():
    frame, checks = staged(PLAIN)
    pin, roller = frame.machine.pin("left centre pin 1"), frame.machine.rollers[0]
    washer, clip = (checks[f"pin/frame/{pin.name}/{each}/end thrust"] for each in ("thrust washer", "circlip"))
    thrust = np.abs(frame.force(Port("seat", pin.name, "left outer arm", 2))[..., 1])
    bore = pin.seats[2].bearing.outside
    ring = math.pi / 4 * (math.ceil(bore + 0.15 * pin.diameter) ** 2 - bore**2)
    assert washer.demand == pytest.approx(thrust[case_of(frame, washer)[0]] / ring)
    assert clip.demand == pytest.approx(thrust[case_of(frame, clip)[0]]) and clip.demand > 100
    guide = checks[f"pin/frame/{roller.pin.name}/guide washer/end thrust"]
    face = math.pi / 4 * ((roller.diameter - 8) ** 2 - roller.bearing.outside**2)
    guided = abs(frame.force(Port("track", roller.name, "base"))[(*case_of(frame, guide)[0], 1)])
    assert guide.demand == pytest.approx(guided / face)


def test_hub_bolts_carry_the_wheel_s_lever():
    frame, checks = staged(DRIVEN)
    wheel, check = frame.machine.supports[0], checks["pin/frame/chassis/left front hub bolts/gaping"]
    x, y, z = frame.reaction(wheel)[case_of(frame, check)[0]]
    out, down = wheel.point[1] - wheel.mount[1], wheel.mount[2] - wheel.point[2]
    # Two rows of four, 160 apart each way
    squares = 4 * (80**2 + 26.7**2)
    pull = y / 8 + abs(z * out + y * down) * 80 / squares + abs(x * out) / (8 * 80)
    assert len(wheel.bolting.places) == 8 and check.demand == pytest.approx(pull, rel=1e-3)
    slip = checks["pin/frame/chassis/left front hub bolts/slip"]
    x, _, z = frame.reaction(wheel)[case_of(frame, slip)[0]]
    twist = abs(x) * down * 80 / (squares + 8 * 80**2)
    assert slip.demand == pytest.approx(math.hypot(abs(x) / 8 + twist, abs(z) / 8 + twist), rel=1e-3)


def test_ring_s_bolts_carry_its_moment_and_feel_a_quarter_of_its_changes():
    frame, checks = staged(own(SAMPLER, **{"rules.poses_tried": "0"}))
    ring = frame.machine.flanges[0]
    face, bolting = ring.faces[0], ring.boltings[0]
    name, port = f"frame/{face.body}/{bolting.name}", Port("flange", ring.name, face.body)
    circle, count = ring.diameter + ring.width / 2, len(bolting.places)
    force, moment = frame.force(port), frame.moment(port)
    pull = (4 * np.hypot(moment[..., 0], moment[..., 1]) / circle + force[..., 2]) / count
    check = checks[f"pin/{name}/gaping"]
    assert check.demand == pytest.approx(pull[case_of(frame, check)[0]], rel=0.03)

    duty, (x, y, _) = frame.loading.duty, np.subtract(bolting.places, bolting.middle.point).T[..., None]
    states = tuple(zip(*((position, frame.loading.index(case)) for position, case in duty.states), strict=True))
    pulls = (8 * (moment[states][:, 0] * y - moment[states][:, 1] * x) / circle**2 + force[states][:, 2]) / count
    stress = np.maximum(pulls, 0) / 4 / bolting.bolt.stress_area
    cubes = sum(often * np.sum(rainflow(stress @ steps.T).ranges ** 3, axis=-1) for steps, often in duty.histories)
    rules = describe(
        own(SAMPLER, **{"rules.fatigue_method": "EN 13001-3-1", "rules.fatigue_factor": "1.25"})
    ).loading.rules
    found = {
        each.id: each for each in mounting_fatigue_checks(replace(frame, loading=replace(frame.loading, rules=rules)))
    }
    # Category 50 of EN 1993-1-9 table 8.1
    damage = duty.cycles * cubes.max() / (2e6 * (50 / 1.25) ** 3)
    assert (
        dict(found[f"fatigue/{name}/bolts"].figures)["damage"] == pytest.approx(damage, rel=0.01, abs=0) and damage > 0
    )


def test_anchors_bend_their_pad():
    frame, checks = staged(ANCHORED)
    check = max(
        (each for name, each in checks.items() if name.endswith("plate in bending")), key=lambda each: each.demand
    )
    foot = next(each for each in frame.machine.supports if each.bolting.name == check.subject.item)
    pull, lever = (
        -frame.reaction(foot)[(*case_of(frame, check)[0], 2)] / 2,
        abs(foot.bolting.places[0][1] - foot.point[1]) - 40,
    )
    assert (
        check.demand
        == pytest.approx(
            6
            * pull
            * lever
            / (
                min(2 * lever + 23, 60 if abs(np.diff(foot.bolting.places, axis=0)[0, 0]) else 120)
                * ANCHORED.pad_thickness**2
            )
        )
        and pull > 0
    )


@pytest.mark.parametrize(
    ("design", "aspects"),
    [
        (PLAIN, {"end thrust", "screws", "screws on the flag", "weld of the flag"}),
        (DRIVEN, {"bolts in shear and tension", "tapped thread", "slip", "gaping", "bolts", "end screws"}),
        (ANCHORED, {"plate in bending"}),
    ],
)
def test_each_check_fails_under_a_load_that_is_too_great(design, aspects):
    frame = staged(design)[0]
    sound, weak = (
        {
            each.id: each
            for family in (retainer_checks, mounting_checks, mounting_fatigue_checks)
            for each in family(one)
        }
        for one in (frame, overloaded(frame, 400))
    )
    assert {each.status for each in sound.values()} == {"pass"}
    failed = [each.subject for each in weak.values() if each.status == "fail"]
    assert aspects <= {each.aspect for each in failed}
    assert {"thrust washer", "guide washer", "circlip"} <= {each.item for each in failed}


def test_pad_s_screws_take_its_friction():
    frame, checks = staged(own(JIB, **{"rules.poses_tried": "0"}))
    pads = frame.machine.pads[0]
    check = checks[f"pin/frame/{pads.body}/{pads.name}/screws"]
    case, safety = case_of(frame, check)
    force = np.linalg.norm(frame.force(Port("pad", pads.name, pads.body))[case])
    assert check.utilisation == pytest.approx(
        0.2 * force / 2 / (0.6 * 800 * pads.boltings[0].bolt.stress_area / 1.25 / safety)
    )
    assert {each.status for each in pad_checks(overloaded(frame, 1e3)) if each.id == check.id} == {"fail"}


def test_pin_that_nothing_can_hold_is_not_checked():
    check = staged(replace(PLAIN, bush_wall=3.0))[1]["pin/frame/left centre pin 1/keeper/screws"]
    assert check.status == "not checked" and "Nothing holds it from turning" in check.working[0]


def test_greased_bearing_gets_a_grease_way_that_notches_its_pin():
    design = with_values(PLAIN, {"overrides.left cylinder foot pin/bearing": "wrapped bronze"})
    frame, checks = staged(design)
    item = next(each for each in as_built(frame.machine).items if each.name == "left cylinder foot pin")
    assert [each.diameter for each in item.part.piece("shank").drillings][:3] == [8, 5, 3]
    assert "grease nipple" in [each.name for each in item.loose]
    left, right = (checks[f"pin/frame/{side} cylinder foot pin/shank/fatigue"] for side in ("left", "right"))
    assert f"kf = {1 / 2.1:.5g}" in left.working[0] and left.utilisation > 1.05 * right.utilisation


@pytest.mark.parametrize("name", ["lift-table", "scissor-lift", "boom-lift"])
def test_stored_design_gets_keepers_bolts_and_plugs(name):
    machine = describe(PRESETS.of_format_1(name)).machine
    assert all(each.keeper for each in machine.pins) and all(
        each.boltings for each in (*machine.flanges, *machine.pads)
    )
    assert all(each.bolting for each in machine.supports if each.wheel_diameter)
    plugged = {piece.name for item in as_built(machine).items for piece in item.part.pieces}
    assert {"arm plug at its start", "arm plug at its end"} <= plugged or "tube plug at its end" in plugged
    bare = MACHINES[name].build(PRESETS.of_format_1(name))
    assert [each.ends for each in machine.pins] == [each.ends for each in bare.pins]


def test_crane_s_castors_are_bolted_on():
    checks = staged(own(CRANE))[1]
    assert len([each for name, each in checks.items() if name.endswith("/slip") and each.status == "pass"]) == 4


def test_user_s_fasteners_join_ours(tmp_path, monkeypatch):
    (tmp_path / "fasteners.yaml").write_text("Circlips: [[56, 2, 53, '2,15', 4.5, 70.8]]\nthreads: [[14, 115, 21]]\n")
    monkeypatch.setenv("LIFTBENCH_CATALOG", str(tmp_path))
    assert (circlip_for(56).designation, circlip_for(56).width) == ("DIN 471 56x2", 2.15)
    assert circlip_for(57).designation == "57x2, like DIN 471, to order" and Bolt(14, "8.8").stress_area == 115


@pytest.mark.parametrize("rows", ["[[56, 2, 53]]", "[[56, 2, 58, 2.15, 4.5, 70]]"])
def test_user_s_faulty_circlip_is_named(tmp_path, monkeypatch, rows):
    (tmp_path / "fasteners.yaml").write_text(f"circlips: {rows}\n")
    monkeypatch.setenv("LIFTBENCH_CATALOG", str(tmp_path))
    with pytest.raises(DesignError, match=r"fasteners\.yaml:1.*rows of six numbers"):
        circlip_for(56)
