"""A slab scissor lift's steering, battery, brakes and control sequence."""

import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from slab_scissors import slab_scissor, solved

from liftbench.documents.diagrams.systems import diagrams
from liftbench.model.rack_steering import RackSteering
from liftbench.systems.checks import Systems
from liftbench.systems.components import components
from liftbench.systems.formulas.battery import brake_holding, day_charge
from liftbench.systems.proof import sequence_checks
from liftbench.systems.sequence import TIMER
from liftbench.systems.sequence_data import build_sequence


def rack(spacing=520.0, wheelbase=1350.0, lock=70.0):
    return RackSteering(spacing, wheelbase, 70.0, lock, 35, 90, 30, 20, 50, 32).fitted(lock)


@given(st.sampled_from([450.0, 520.0, 700.0]), st.sampled_from([1300.0, 1800.0]), st.floats(0.05, 1))
def test_both_links_keep_their_length_and_the_wheels_nearly_share_a_centre(spacing, wheelbase, share):
    linkage = rack(spacing, wheelbase)
    outer = share * linkage.lock
    inner = linkage.inner_angle(outer)

    def rod_end(angle):
        """From its kingpin inwards, where a link from the arm's tip meets the rod's line."""
        turned = math.radians(linkage.toe - angle)
        return 70 * math.sin(turned) + math.sqrt(linkage.link**2 - (linkage.ahead - 70 * math.cos(turned)) ** 2)

    assert spacing - rod_end(inner) - rod_end(-outer) == pytest.approx(2 * linkage.rod_end, abs=0.02)
    ideal = math.degrees(math.atan(1 / (1 / math.tan(math.radians(outer)) - spacing / wheelbase)))
    assert abs(inner - ideal) < 4 and linkage.inner_lock == pytest.approx(70, abs=0.01)


def test_rods_force_by_the_links_levers_bounds_that_of_virtual_work():
    linkage = rack()
    further = replace(linkage, lock=linkage.lock + 0.5)
    turned = math.radians(0.5 + further.inner_lock - linkage.inner_lock)
    by_work, by_levers = (
        2 * turned / (further.stroke - linkage.stroke),
        sum(1 / each for each in linkage.tie_rod_levers),
    )
    assert 0.8 * by_levers < by_work < 1.03 * by_levers


def test_days_charge_and_brake_torque_by_hand():
    day = {"lifts": 36, "lift_energy": 100e3, "distance": 1.8e6, "pull": 400, "drive_efficiency": 0.8}
    # 3600 kJ and 900 kJ are 1250 Wh at the shafts
    check = day_charge(**day, motor_efficiency=0.5, standby=500, volts=24, discharge=0.5, capacity=200)
    assert (check["E"], check["C"], check.utilisation) == pytest.approx((3000, 250, 1.25))
    assert brake_holding(10e3, slope=0.75, radius=200, brakes=2, margin=1.5, torque=1000)["T"] == pytest.approx(900)


def failures(**changes):
    checks = sequence_checks(build_sequence(slab_scissor(**changes), {}))
    return [each.subject.item for each in checks if each.status != "pass"]


@pytest.mark.parametrize(
    "changes", [{}, {"drive": "hydraulic"}, {"travel": "stowed"}, {"guard_thickness": 0, "outdoor_height": 0}]
)
def test_sequence_keeps_all_its_interlocks(changes):
    assert failures(**changes) == []


@pytest.mark.parametrize("name", [each.name for each in build_sequence(slab_scissor(), {}).interlocks])
def test_interlock_that_is_left_out_fails(name):
    assert name in failures(**{f"interlocks.{name}": "off"})


def test_lowering_stops_short_and_goes_on_only_after_the_pause_and_a_new_command():
    sequence = build_sequence(slab_scissor(), {})
    top = sequence.finished(sequence.after(sequence.start, "UP"))
    paused = sequence.finished(sequence.after(top, "DOWN"))
    assert (paused.state, sequence.described(paused)["platform"]) == ("PAUSE", "low")
    assert sequence.after(paused, "DOWN") == paused and sequence.states["PAUSE"].timer.seconds == 3
    waited = sequence.after(paused, TIMER)
    assert not sequence.states[waited.state].motions
    assert sequence.finished(sequence.after(waited, "DOWN")) == sequence.start


@pytest.mark.slow
@pytest.mark.parametrize(("drive", "motor"), [("electric", "electric wheel motor"), ("hydraulic", "wheel motor")])
def test_drive_is_in_the_circuit_or_else_in_the_electrical_diagram(drive, motor):
    systems = Systems(slab_scissor(drive=drive), solved())
    hydraulic, wiring = drive == "hydraulic", diagrams(systems)[-1]
    assert ("drive" in [each.name for each in systems.circuit.functions]) == hydraulic
    assert ("pump" in systems.sequence.states["FORWARD"].outputs) == hydraulic
    assert wiring.title == "Electrical diagram" and ("M2 wheel" in wiring.svg) != hydraulic
    assert {motor, "gate latch", "pothole guard linkage"} <= {each.name for each in components(systems)}


@pytest.mark.slow
def test_battery_motors_and_brakes_that_are_too_small_fail():
    systems = Systems(slab_scissor(battery_capacity=40, drive_motor_power=100, brake_torque=50), solved())
    assert {each.status for each in systems.battery.checks() if each.subject.aspect != "mass"} == {"fail"}


@pytest.mark.slow
def test_battery_that_outweighs_its_tray_fails():
    checks = Systems(slab_scissor(battery_capacity=400), solved()).battery.checks()
    (mass,) = (each for each in checks if each.subject.aspect == "mass")
    # 400 Ah at 24 V and 40 Wh/kg
    assert (mass.status, mass.demand, mass.capacity) == ("fail", 240, pytest.approx(slab_scissor().equipment_mass / 2))
