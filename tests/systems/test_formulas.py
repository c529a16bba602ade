"""The systems' methods, against other routes to the same numbers."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from liftbench.checks.formulas.cylinder import efficiency_at, seal_efficiency
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.units import format_number, parse_number
from liftbench.model.running_gear import Steering
from liftbench.systems.formulas import hydraulic, ring, travel, worm
from liftbench.systems.formulas.rating import result

LINKAGE = Steering(1700, 3000, 200, 25, 50, 200, 60, 40, 80, 50)
WORM = worm.Worm(6, 1, 60, 80, 20)


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("3.6 km/h", Kind.SPEED, 1000),
        ("0,4 m/s", Kind.SPEED, 400),
        ("10 gpm", Kind.FLOW, 37.854),
        ("20", Kind.FLOW, 20),
        ("7.5 kW", Kind.POWER, 7500),
        ("0", Kind.POWER, 0),
        ("100 lbf·ft", Kind.MOMENT, 135.58),
        ("2.5 kNm", Kind.MOMENT, 2500),
        ("1.5 min", Kind.TIME, 90),
        ("40 L", Kind.VOLUME, 40),
        ("2000 rpm", Kind.ROTATION, 2000),
    ],
)
def test_units_are_read_and_printed(text, kind, value):
    number = parse_number(text, kind)
    assert number == pytest.approx(value, rel=1e-4)
    assert parse_number(format_number(number, kind), kind) == number


@pytest.mark.parametrize("kind", [Kind.SPEED, Kind.POWER, Kind.MOMENT])
def test_bare_number_that_could_be_either_unit_is_refused(kind):
    with pytest.raises(DesignError, match="could be in"):
        parse_number("15", kind)


@pytest.mark.parametrize("flow", [60, 150, 400])
def test_turbulent_loss_agrees_with_colebrook_for_a_smooth_bore(flow):
    speed = flow / 60_000 / (math.pi * 0.005**2)
    reynolds = speed * 0.010 / 22e-6
    friction = brentq(lambda f: f**-0.5 + 2 * math.log10(2.51 / (reynolds * f**0.5)), 0.005, 0.1)
    pascals = friction * 5 / 0.010 * 870 * speed**2 / 2
    assert reynolds > 4000
    assert hydraulic.line_loss(flow, hydraulic.Hose(10, 5000, 22)) == pytest.approx(pascals / 1e5, rel=0.03)


def test_line_loss_never_falls_as_the_flow_rises():
    losses = [hydraulic.line_loss(flow, hydraulic.Hose(10, 5000, 32)) for flow in np.linspace(1, 100, 200)]
    assert (np.diff(losses) > 0).all()


def test_seal_efficiency_is_that_of_the_pressure_it_leads_to():
    force = np.random.default_rng(3).uniform(-60e3, 60e3, 200)
    efficiency = seal_efficiency(force, bore=50, rod=30)
    pressure = np.abs(force) / (efficiency * np.where(force > 0, 1963.495, 1256.637))
    assert efficiency == pytest.approx(efficiency_at(pressure), abs=1e-6)


def test_slope_power_and_traction_by_resolving_the_weight():
    angle, weight = math.atan(0.25), 60e3
    pull = weight * (math.sin(angle) + 0.02 * math.cos(angle)) + 500
    power = travel.drive_power(weight, rolling=0.02, wind=500, slope=0.25, speed=300, efficiency=0.8)
    assert power["P"] == pytest.approx(pull * 0.3 / 0.8)
    # Moments about the lower axle, with the centre 1200 from it and 900 up, on a wheelbase of 3000
    upper = weight * (1200 * math.cos(angle) - 900 * math.sin(angle)) / 3000
    grip = travel.traction(weight, rolling=0.02, wind=500, slope=0.25, share=0.4, transfer=0.3, adhesion=0.6)
    assert grip.utilisation == pytest.approx(pull / (0.6 * upper))


def test_steering_error_of_the_published_linkage():
    check = travel.steering_error(25, LINKAGE.inner_angle(25), spacing=1700, wheelbase=3000, limit=4)
    assert check["Δδ"] == pytest.approx(32.37 - 29.4, abs=0.06)


@pytest.mark.parametrize("lock", [10, 25, 35])
def test_steering_force_does_the_work_of_turning_both_wheels(lock):
    linkage = replace(LINKAGE, lock=lock)
    outer, inner = linkage.tie_rod_levers
    pace = (linkage.inner_angle(lock + 1e-4) - linkage.inner_angle(lock - 1e-4)) / 2e-4
    load = travel.wheel_load(60e3, share=0.25, dynamic=1, speed=1000, radius=7000, adhesion=0.6)
    sheet = travel.steering_forces(load, offset=200, tyre_width=200, rolling=0.02, levers=(inner, outer, 150))
    torque = 9000 * 200 / math.sqrt(8) + 300 * 200
    assert result(sheet, "Fz") * 150 == pytest.approx(torque * (1 + pace), rel=1e-6)
    assert result(sheet, "Ft") == pytest.approx(9000 * 200 / inner)


def test_worm_forces_close_on_its_efficiency():
    draw = np.random.default_rng(5)
    for _ in range(30):
        gear = worm.Worm(draw.uniform(3, 12), int(draw.integers(1, 5)), 60, draw.uniform(60, 140), 20)
        friction = draw.uniform(0.02, 0.15)
        drive = worm.worm_drive(gear, 1e6, friction=friction, speed=1, motor_efficiency=1, motor_torque=1)
        lead, normal = gear.lead_angle, gear.normal_angle
        assert drive["Ft1"] == pytest.approx(
            drive["Fn"] * (math.cos(normal) * math.sin(lead) + friction * math.cos(lead))
        )
        assert gear.back_efficiency(gear.locking_friction) == pytest.approx(0, abs=1e-12)


def test_published_worm_is_no_brake():
    assert WORM.locking_friction == pytest.approx(0.0705, abs=1e-4)
    assert worm.self_locking(WORM, 0.03).utilisation > 1


def test_load_factor_of_a_ring_is_not_below_the_makers_chart():
    assert 3.75 <= ring.ring_load_factor(31377.0, 8471900.0, 0.0, 220) < 3.85


def test_worst_bolt_of_a_ring_by_summing_over_the_bolts():
    levers = 350 * np.cos(np.linspace(0, 2 * np.pi, 24, endpoint=False))
    pull = 9e7 * 350 / (levers**2).sum() - 40e3 / 24
    check = ring.ring_bolts(-40e3, 9e7, pitch=700, count=24, diameter=16)
    assert check["Ft"] == pytest.approx(pull)
    assert check["As"] <= 157


def test_mainly_radial_load_has_the_lower_friction_factor():
    assert result(ring.ring_friction(1000.0, 1e5, 5000.0, pitch=220), "fL") == 1
