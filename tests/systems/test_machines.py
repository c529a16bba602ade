"""The systems of whole machines. A system's parameters do not change the frame, so each machine is solved once."""

import math
import re
from dataclasses import replace
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from studies import study_of
from tables import table, varied_tables

from liftbench.checks.cases import Cases
from liftbench.checks.frame.cylinders import cylinder_checks, moving_forces
from liftbench.design.values import with_values
from liftbench.documents.diagrams import systems as report
from liftbench.errors import DesignError
from liftbench.frame.analysis import analyse
from liftbench.loads.balance import Masses
from liftbench.loads.rules import rule_set
from liftbench.machines import describe
from liftbench.model.hardware import cylinder_lengths, total_mass
from liftbench.model.wheels import JACK_FOOT
from liftbench.storage.sources import read_source
from liftbench.study.pipeline import solved_frame
from liftbench.systems.checks import system_checks, systems_of
from liftbench.systems.components import components

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
SVG = "{http://www.w3.org/2000/svg}"
DESIGNS = {
    "table": table,
    "scissor": lambda: with_values(
        read_source("scissor-lift").design, {"outriggers": "jacks", "travel": "stowed", "positions": 3}
    ),
    "boom": lambda: with_values(read_source("boom-lift").design, {"duty_cycle": {"plain": "100%"}}),
    "published": lambda: read_source(ROOT / "examples/published/scissor-lift.yaml").design,
    "published boom": lambda: read_source(ROOT / "examples/published/boom-lift.yaml").design,
}
PASSING = ("table", "scissor", "boom")


@cache
def solved(name):
    design = DESIGNS[name]()
    machine, loading, _ = describe(design)
    # The boom's own tests search its poses
    return design, analyse(machine, replace(loading, spares=None, for_positions=None))


def systems(name, changes=None):
    design, frame = solved(name)
    design = with_values(design, {key: str(value) for key, value in (changes or {}).items()})
    rules = rule_set(design.rule_set, design.rules)
    return systems_of(design, replace(frame, loading=replace(frame.loading, rules=rules)))


@cache
def usual(name):
    return systems(name)


def by_name(checks):
    return {f"{check.subject.item}/{check.subject.aspect}": check for check in checks}


@cache
def checks_of(name):
    return tuple(usual(name).checks())


@pytest.mark.parametrize("name", PASSING)
def test_sound_machine_passes_with_distinct_ids(name):
    checks = checks_of(name)
    assert [check.id for check in checks if check.status != "pass"] == []
    assert len({check.id for check in checks}) == len(checks)
    assert {check.kind for check in checks} == {"cylinder", "system"}


def test_a_study_reports_the_systems():
    assert {check.id for check in study_of(table()).checks} >= {check.id for check in checks_of("table")}


def test_published_scissor_lift_fails_on_drive_power_and_on_its_axle():
    checks = by_name(checks_of("published"))
    assert checks["drive/power on the level"].status == checks["axle/fatigue"].status == "fail"
    assert checks["drive/power on the level"].capacity == pytest.approx(2076, rel=0.005)
    assert checks["lift extend/platform speed"].demand == pytest.approx(0.06223 * 12.31, rel=0.005)
    assert checks["level/timer"].demand == pytest.approx(6.03, rel=0.002)
    for name in ("lift extend/platform speed", "hoses/rating", "overload cut-out/interlock", "tilt cut-out/interlock"):
        assert checks[name].status == "fail"


@pytest.mark.parametrize(
    ("name", "changes", "failing"),
    [
        ("table", {"platform_speed": "0.16 m/s"}, "lift extend/platform speed"),
        ("table", {"flow_settings.lift retract": "60 l/min"}, "lift retract/platform speed"),
        ("table", {"flow_settings.lift": 8, "pump_flow": 7}, "pump/flow"),
        ("table", {"relief_pressure": "30 bar"}, "lift extend/pump pressure"),
        ("table", {"relief_pressure": "300 bar"}, "relief valve/setting"),
        ("table", {"relief_pressure": "275 bar"}, "left cylinder/wall"),
        ("table", {"flow_valve_coefficient": 0.02}, "lift extend/pump pressure"),
        ("table", {"hose_rating": "40 bar"}, "hoses/rating"),
        ("table", {"hose_bore": 4}, "hoses/oil speed"),
        ("table", {"motor_power": "0.5 kW"}, "motor/power"),
        ("table", {"tank_volume": 5}, "tank/volume"),
        ("scissor", {"flow_settings.drive": 8}, "drive/power on the level"),
        ("scissor", {"relief_pressure": "120 bar"}, "drive/power on the slope"),
        ("scissor", {"drive_slope": 0.4, "driven_wheels": "front"}, "drive/traction"),
        ("scissor", {"gear_ratio": 120}, "drive/gear ratio"),
        ("scissor", {"axle_notch_factor": 3}, "axle/fatigue"),
        ("scissor", {"wheel_bearing_rating": "25 kN"}, "wheel bearing/life"),
        ("scissor", {"wheel_bearing_static_rating": "15 kN"}, "wheel bearing/static load"),
        ("scissor", {"rules.steering_lock_margin": 25}, "steering/lock"),
        ("scissor", {"rules.steering_error_limit": 0.5}, "steering/error"),
        ("scissor", {"rules.travel_dynamic_factor": 5}, "steering arm/stress"),
        ("scissor", {"rules.rod_buckling_safety": 20}, "tie rod/buckling"),
        ("scissor", {"rules.cylinder_efficiency": 0.3}, "left rear outrigger/pressure"),
        ("scissor", {"timers.seat": "1 s"}, "seat/timer"),
        ("scissor", {"timers.seat": "20 s", "flow_settings.outriggers seat": 2}, "seat/timer"),
        ("scissor", {"interlocks.retract only when lowered": "off"}, "retract only when lowered/interlock"),
        ("boom", {"slew_speed": 2}, "ring/platform speed"),
        ("boom", {"ring_static_rating": "201 kN"}, "ring/static load"),
        ("boom", {"ring_dynamic_rating": "60 kN"}, "ring/life"),
        ("boom", {"ring_bolts": 8, "ring_bolt_diameter": 10}, "ring/bolts"),
        ("boom", {"ring_bolts": 120}, "ring/bolt spacing"),
        ("boom", {"slew_motor_torque": "50 Nm"}, "worm drive/motor torque"),
        ("boom", {"worm_module": 4}, "worm drive/tooth stress"),
        ("boom", {"slew_brake_torque": 0}, "worm drive/holding"),
        ("boom", {"slew_brake_torque": "10 Nm"}, "worm drive/holding"),
        ("boom", {"rotator_thrust_rating": 300}, "rotary actuator/thrust"),
        ("boom", {"rotator_moment_rating": "1500 Nm"}, "rotary actuator/moment"),
        ("boom", {"rotator_torque_rating": "200 Nm"}, "rotary actuator/torque"),
        ("boom", {"load_cell_rating": "12646 N"}, "load cell/rating"),
    ],
)
def test_weak_component_fails_its_check(name, changes, failing):
    assert by_name(systems(name, changes).checks())[failing].status == "fail"


def test_steering_and_jacks_take_the_walls_that_they_are_given():
    sizes = {"steering_bore": 50, "steering_wall": 10, "outrigger_bore": 80, "outrigger_wall": 12}
    design = with_values(DESIGNS["scissor"](), sizes | {"relief_pressure": "250 bar", "rules.barrel_allowance": 0})
    checks = by_name(system_checks(design, solved_frame(describe(design))))
    # e = k·p·D/(2·fy), with k = 2 and S355
    assert checks["steering cylinder/wall"].utilisation == pytest.approx(25 * 70 / 355 / 10)
    assert checks["left front outrigger/wall"].utilisation == pytest.approx(25 * 104 / 355 / 12)


def test_a_size_that_was_chosen_to_fit_says_so():
    def told(checks):
        return {name for name, check in by_name(checks).items() if "chose this size" in " ".join(check.working)}

    chosen = {"pump/flow", "motor/power", "hoses/rating", "hoses/oil speed", "tank/volume"}
    assert told(checks_of("scissor")) == chosen | {"drive/power on the level", "drive/power on the slope"}
    given = systems("scissor", {"pump_flow": 60, "tank_volume": 99})
    assert told(given.checks()) == chosen - {"pump/flow", "tank/volume"}


def test_outriggers_ram_is_bent_by_the_friction_under_its_pad():
    design, frame = solved("scissor")
    check = by_name(checks_of("scissor"))["left rear outrigger/rod stress"]
    position = [each.name for each in frame.machine.positions].index(check.place.position)
    case = frame.loading.index(check.place.combination)
    forces = {each.name: frame.reaction(each)[position, case] for each in frame.machine.supports}
    total, own, rod = sum(forces.values()), forces["left rear outrigger"], design.outrigger_rod
    side = np.hypot(*np.maximum(np.abs(own[:2]), np.abs(total[:2]) * own[2] / total[2]))
    # The ram stands out by its stroke, over a foot; it is held within a bore's length beyond that
    out = JACK_FOOT + design.ground_clearance + design.outrigger_lift
    least, most = (4 * own[2] / (math.pi * rod**2) + 32 * side * a / (math.pi * rod**3) for a in (out, out + 80))
    assert least < check.demand < most and check.demand > 2 * 4 * own[2] / (math.pi * rod**2)


def test_small_pump_slows_the_machine_instead_of_failing():
    slow = systems("boom", {"pump_flow": 36, "flow_settings": ""})
    assert all(check.status == "pass" for check in slow.checks() if check.subject.part == "hydraulics")
    assert max(phase.delivery for phase in slow.circuit.phases) <= 36


def test_platform_speed_by_virtual_work():
    """Where the platform is fastest, the cylinders push hardest for a load on it."""
    design, frame = solved("table")
    loading, rated = frame.loading, design.rated_load * 9.81 * frame.loading.rules.number("fatigue_dynamic_factor")
    push = sum(frame.push(cylinder.name) for cylinder in frame.machine.cylinders)
    ratio = (push[:, loading.index("cycle, loaded")] - push[:, loading.index("cycle, empty")]) / rated
    assert usual("table").leverage["lift"].platform == pytest.approx(ratio.max(), rel=0.005)


def test_boom_speed_is_no_less_than_along_any_leg_of_its_sweep():
    machine = solved("boom")[1].machine
    for circuit, leverage in usual("boom").leverage.items():
        leg = tuple(pose for pose in machine.sweep if pose.name == circuit)
        cylinder = next(each for each in machine.cylinders if each.circuit == circuit)
        floor = np.array([pose.placements[machine.platform.body].to_parent(machine.platform.point) for pose in leg])
        ratios = np.linalg.norm(np.diff(floor, axis=0), axis=1) / np.abs(
            np.diff(cylinder_lengths(machine, cylinder, leg))
        )
        assert 0.5 * leverage.platform < ratios.max() <= 1.001 * leverage.platform
    assert set(usual("boom").leverage) == {"riser", "boom", "telescope"}


def test_stroke_time_and_oil_by_hand():
    circuit, frame = systems("table", {"flow_settings.lift": 12}).circuit, solved("table")[1]
    stroke = np.ptp(cylinder_lengths(frame.machine, frame.machine.cylinders[0]))
    out, back = (2 * math.pi * (80**2 - rod**2) / 4 * stroke / 1e6 for rod in (0, 45))
    assert circuit.cycle_time == pytest.approx((out + back) / 12 * 60)
    assert circuit.swing == pytest.approx(out - back)


def test_wheel_shares_agree_with_the_frames_reactions():
    driving, (design, frame) = usual("scissor").driving, solved("scissor")
    assert driving.weight == pytest.approx(9.81 * (total_mass(frame.machine) + design.rated_load))
    loaded = frame.loading.index("cycle, loaded")
    upward = np.array([frame.reaction(wheel)[0, loaded, 2] for wheel in driving.wheels])
    assert driving.shares == pytest.approx(upward / upward.sum(), abs=0.01)


def test_ring_carries_the_weight_and_moment_of_all_above_it():
    design, frame = solved("boom")
    machine, check = frame.machine, by_name(checks_of("boom"))["ring/life"]
    pose = next(each for each in machine.positions if each.name == check.place.position)
    masses, ring = Masses(machine, [pose]), usual("boom").slewing.ring.faces[0]
    above = masses.kg * [carrier != ring.body for carrier in masses.carriers]
    floor = pose.placements[machine.platform.body].to_parent(machine.platform.point)
    weight = 9.81 * frame.loading.rules.number("fatigue_dynamic_factor")
    moment = weight * np.hypot(*(above @ masses.centres[0] + design.rated_load * floor)[:2])
    load = 1.1 * 1.1 * (weight * (above.sum() + design.rated_load) + 2 * moment / design.ring_diameter)
    hours = 1e6 * (design.ring_dynamic_rating / load) ** 3 / (60 * design.slew_speed)
    assert check.capacity == pytest.approx(hours, rel=0.05)


def test_thin_axle_and_kingpin_fail():
    design, frame = solved("scissor")
    gear = frame.machine.running_gear
    gear = replace(gear, stub_diameter=45, steering=replace(gear.steering, kingpin_diameter=15))
    checks = by_name(system_checks(design, replace(frame, machine=replace(frame.machine, running_gear=gear))))
    assert checks["axle/stress"].status == checks["kingpin/stress"].status == "fail"


def test_published_turret_and_basket_fail_on_the_published_boom():
    worm = {"worm_module": 6, "worm_wheel_teeth": 60, "worm_diameter": 80, "worm_wheel_shift": 0.5}
    drive = {"slew_speed": 2, "slew_motor_torque": "7.9 Nm", "slew_brake_torque": 0, "load_cell_rating": 12646}
    checks = by_name(systems("published boom", worm | drive).checks())
    for name in ("worm drive/holding", "worm drive/motor torque", "ring/platform speed", "load cell/rating"):
        assert checks[name].status == "fail"


def test_pad_friction_adds_to_the_telescope_alone():
    frame = solved("boom")[1]
    frame = replace(frame, loading=replace(frame.loading, rules=rule_set("EN 280", [("pin_friction", "0")])))
    cases = Cases(frame.machine, frame.loading, classes="AB")
    for cylinder in frame.machine.cylinders:
        forces = moving_forces(frame, cylinder, cases)
        assert forces.mean(axis=0) == pytest.approx(cases.pick(frame.push(cylinder.name)))
        assert (np.ptp(forces, axis=0).min() > 500) == (cylinder.circuit == "telescope")


def test_least_standard_rod_by_eulers_formula():
    frame = solved("scissor")[1]
    check = next(each for each in cylinder_checks(frame) if each.subject.aspect == "rod buckling")
    cylinder = frame.machine.cylinders[0]
    force = Cases(frame.machine, frame.loading).pick(frame.push(cylinder.name))
    lengths = cylinder_lengths(frame.machine, cylinder, frame.machine.positions)[:, None]
    needed = (64 * 3.5 * (force * lengths**2).max() / (math.pi**3 * 210_000)) ** 0.25
    # The barrel stiffens about half of the length
    assert 0.8 * needed <= dict(check.figures)["least standard rod against buckling, mm"] < 1.15 * needed


def test_missing_forces_never_pass():
    design, frame = solved("table")
    response = replace(frame.response, pushes=np.full_like(frame.response.pushes, np.nan))
    lost = replace(frame, response=response, first_order=response)
    checks = by_name(system_checks(design, lost))
    for name in (
        "left cylinder/wall",
        "lift extend/pump pressure",
        "relief valve/setting",
        "motor/power",
        "hoses/rating",
    ):
        assert checks[name].status == "not checked"


def test_random_tables_get_a_circuit_that_is_only_as_weak_as_their_cylinders():
    for design, machine, loading in varied_tables(4, 8, positions=3):
        found = systems_of(design, analyse(machine, loading))
        checks = tuple(found.checks())
        assert all(check.status != "not checked" and math.isfinite(check.demand) for check in checks)
        chosen = [check for check in checks if not check.subject.aspect.endswith(("stalled", "failed seal"))]
        assert all(check.status == "pass" for check in chosen) or found.circuit.relief > 200


@pytest.mark.parametrize("name", PASSING)
def test_printed_numbers_give_the_printed_results(name):
    python = str.maketrans({"·": "*", "^": "**", "²": "**2", "³": "**3", "√": "sqrt", "π": "pi"})
    names, worked = {**vars(math), "abs": abs, "min": min, "max": max}, 0
    for check in checks_of(name):
        symbols = re.findall(r"(?:^|, )(\S+) = ", check.working[0]) + [
            line.split(" = ")[0] for line in check.working[1:]
        ]
        assert len(set(symbols)) == len(symbols), check.id
        for line in check.working[1:]:
            if len(forms := line.split(" = ")) == 4:
                assert eval(forms[2].translate(python), names) == pytest.approx(float(forms[3].split()[0]), rel=1e-3), (
                    line
                )
                worked += 1
    assert worked > 20


@pytest.mark.parametrize(
    ("name", "key", "value", "message"),
    [
        ("table", "flow_settings.drive", "5", "'drive' is not a flow valve"),
        ("table", "flow_settings.lift", "5 bar", "is a pressure, not a flow"),
        ("table", "flow_settings.lift", "0", "must be from 0.01 l/min"),
        ("scissor", "timers.sat", "5 s", "Did you mean seat"),
        ("boom", "worm_diameter", "20", "leaves no core"),
    ],
)
def test_bad_entry_is_refused_before_any_analysis(name, key, value, message):
    with pytest.raises(DesignError, match=message) as refusal:
        describe(with_values(DESIGNS[name](), {key: value}))
    assert refusal.value.key == key


def texts(svg):
    root = ElementTree.fromstring(svg)
    width, height = float(root.get("width")), float(root.get("height"))
    labels = list(root.iter(f"{SVG}text"))
    assert all(0 < float(each.get("x")) < width and 0 < float(each.get("y")) < height for each in labels)
    return [each.text for each in labels]


@pytest.mark.parametrize("name", PASSING)
def test_schematic_and_components_have_a_valve_for_each_function(name):
    found = usual(name)
    count, labels = {"table": 1, "scissor": 4, "boom": 8}[name], texts(report.diagrams(found)[0].svg)
    assert [text for text in labels if re.fullmatch(r"Y\d+", text)] == [f"Y{n + 1}" for n in range(2 * count)]
    assert {each.name: each.quantity for each in components(found)}["directional valve"] == count
    assert all(len(row) == len(each.header) for each in report.tables(found) for row in each.rows)


def test_state_diagram_and_output_table_use_the_schematics_solenoids():
    found = usual("scissor")
    labels, outputs = texts(report.sequence_svg(found)), report.tables(found)[-2]
    rows = {state: on for state, on, *_ in outputs.rows}
    assert set(rows) <= set(labels) and len(rows) == 15
    assert rows["LOWER"] == "M1 pump, Y2 lift retract" and rows["HOLD"] == ""
    assert labels[labels.index("SEAT") + 1].split() == ["M1", "Y3"]
    assert f"after {found.sequence.timers[0].seconds:g} s" in labels


def test_names_stay_text_in_the_schematic():
    circuit = usual("table").circuit
    odd = replace(circuit, functions=(replace(circuit.functions[0], name='<b>&"\x00'),))
    assert '<b>&" ' in texts(report.schematic.schematic(odd))
