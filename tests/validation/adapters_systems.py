"""Hydraulics, running gear, slewing and the control sequence."""

import math
from dataclasses import replace

from designs import component
from frames import BODY, clamp, first_order, machine_of, member
from validation.harness import adapter

from liftbench.checks.frame.cylinders import greatest_push, working_pressure
from liftbench.frame.constraints import Port
from liftbench.loads.loading import PointLoad
from liftbench.loads.rules import rule_set
from liftbench.model.joints import Flange, Spot
from liftbench.model.parts import Body, Part
from liftbench.model.placement import Placement
from liftbench.model.running_gear import Steering
from liftbench.systems.design import ControlDesign
from liftbench.systems.formulas import hydraulic, ring, travel, worm
from liftbench.systems.formulas.rating import result
from liftbench.systems.functions import LEG_MOVES
from liftbench.systems.sequence_data import build_sequence
from liftbench.units import GRAVITY

SCISSOR, TURRET = "scissor-lift", "turret-basket-costs"


def hose_of(given):
    return hydraulic.Hose(given["d_mm"], given["length_mm"], given["nu_mm2_s"], given["rho_kg_m3"])


def circuit_of(given):
    losses = {str(number): loss for number, loss in enumerate(given.get("valve_losses_bar", ()))}
    return {"flow": given["Q_l_min"], "hose": hose_of(given), "losses": losses}


@adapter(SCISSOR, "cylinder_wall")
def cylinder_wall(given):
    check = hydraulic.barrel_wall(
        given["p_bar"],
        outside=given["D_mm"],
        wall=1.0,
        yield_strength=given["Rp02_MPa"],
        factor=2.3 * 1.7,
        allowance=given["e0_mm"],
    )
    return {"e_min_mm": check["e,req"]}


@adapter(SCISSOR, "stroke_time")
def stroke_time(given):
    area = given["cylinders"] * hydraulic.piston_area(given["bore_mm"], given.get("annulus_rod_mm", 0))
    flow = given["Q_l_min"]
    return {"v_mm_s": hydraulic.speed_of(flow, area), "t_s": hydraulic.stroke_time(flow, area, given["stroke_mm"])}


@adapter(SCISSOR, "cylinder_flow")
def cylinder_flow(given):
    each = hydraulic.flow_for(given["rod_speed_mm_s"], hydraulic.piston_area(given["bore_mm"]))
    speed = hydraulic.oil_speed(given["cylinders"] * each, given["hose_d_mm"], 1.0)
    return {"Q_each_l_min": each, "hose_speed_mm_s": 1000 * speed["w"]}


@adapter(SCISSOR, "line_loss")
def line_loss(given):
    check = hydraulic.pump_pressure(0.0, **circuit_of(given), relief=1.0, margin=1.0)
    return {"Re": check["Re"], "dp_bar": check["Δp,hose"]}


@adapter(SCISSOR, "valve_cv")
def valve_cv(given):
    duty = (given["Q_l_min"], given["dp_bar"], given["G"])
    return {
        "Cv": hydraulic.valve_coefficient(*duty, 1.0),
        "Cv_required": hydraulic.valve_coefficient(*duty, given["Fv"]),
    }


@adapter(SCISSOR, "valve_loss")
def valve_loss(given):
    return {"dp_bar": hydraulic.valve_loss(given["Q_l_min"], given["Cv_rated"], given["G"], given["Fv"])}


@adapter(SCISSOR, "pump")
def pump(given):
    check = hydraulic.pump_pressure(given["p_load_bar"], **circuit_of(given), relief=1.0, margin=1.0)
    return {"p_pump_bar": check["p"], "power_W": check["P"]}


@adapter(SCISSOR, "motor_supply")
def motor_supply(given):
    sheet = hydraulic.motor_supply(given["p_pump_bar"], **circuit_of(given))
    return {"p_motor_bar": result(sheet, "p,motor"), "power_W": result(sheet, "P,motor")}


@adapter(SCISSOR, "relay_sequence")
def relay_sequence(given):
    """Two timers are those of deploying, three those of retracting, and five both in turn."""
    seconds, every = given["timers_s"], ("seat", "level", "unload", "raise legs", "reset")
    names = every[2:] if len(seconds) == 3 else every[: len(seconds)]
    timers = tuple((name, f"{each} s") for name, each in zip(names, seconds, strict=True))
    sequence = build_sequence(component(ControlDesign, timers=timers), dict.fromkeys(LEG_MOVES, 0.0))
    at, times = sequence.start, [0.0]
    for command in ("DEPLOY", "RETRACT"):
        at = sequence.after(at, command)
        while timer := sequence.states[at.state].timer:
            if timer.name in names:
                times.append(times[-1] + timer.seconds)
            at = sequence.finished(at)
    return {"state_change_times_s": times[1:]}


@adapter(SCISSOR, "ackermann_linkage")
def ackermann_linkage(given):
    linkage = Steering(given["m_mm"], given["p_mm"], given["y_mm"], 10, 50, 100, 50, 40, 63, 36)
    return {
        "tie_rod_mm": linkage.tie_rod_length,
        "phi_deg": linkage.arm_angle,
        "arm_mm": linkage.arm_length,
        "outer_lock_deg": linkage.dead_centre,
        "inner_lock_deg": linkage.inner_angle(linkage.dead_centre),
    }


@adapter(SCISSOR, "ackermann_turn")
def ackermann_turn(given):
    return {
        "inner_deg": travel.ackermann_angle(given["m_mm"], given["p_mm"], given["outer_deg"]),
        "R_mm": travel.turning_radius(given["p_mm"], given["outer_deg"]),
    }


@adapter(SCISSOR, "wheel_load")
def wheel_load(given):
    load = travel.wheel_load(
        sum(given["weights_N"]),
        share=1 / 4,
        dynamic=given["dynamic_factor"],
        speed=given["v_mm_s"],
        radius=given["R_mm"],
        adhesion=given["adhesion"],
        gravity=given["g_mm_s2"],
    )
    return {"wheel_N": load.vertical, "centrifugal_N": load.sideways, "steer_force_N": load.steering}


@adapter(SCISSOR, "drive_power")
def drive_power(given):
    check = travel.drive_power(
        given["weight_N"],
        rolling=given["rolling_coeff"],
        wind=given["wind_N"],
        slope=0.0,
        speed=given["v_mm_s"],
        efficiency=given["efficiency"],
    )
    return {"resistance_N": check["F"], "power_W": check["P"]}


@adapter(SCISSOR, "gearing")
def gearing(given):
    ratio = math.prod(given["stage_ratios"])
    check = travel.gearing(given["motor_rpm"], ratio=ratio, wheel_diameter=given["wheel_d_mm"], wanted=1.0)
    return {"ratio": check["i"], "wheel_rpm": check["n"], "v_mm_s": check["v,top"]}


@adapter(SCISSOR, "bearing_life")
def bearing_life(given):
    check = travel.bearing_life(
        given["Fr_N"],
        given["Fa_N"],
        factors=(given["X"], given["Y"]),
        rating=given["C_N"],
        speed=given["n_rpm"],
        hours=1,
    )
    return {"P_N": check["P"], "C_over_P": check["C/P"], "L10_h": check["L10h"]}


@adapter(TURRET, "rotary_actuator")
def rotary_actuator(given):
    thrust = ring.rotator_thrust(given["Fy_N"], given["rated_thrust_kg"])
    moment = ring.rotator_moment(given["Mx_Nmm"], given["Mz_Nmm"], given["rated_moment_Nmm"])
    passes = max(thrust.utilisation, moment.utilisation) <= 1
    return {"thrust_kg": thrust["m"], "moment_Nmm": moment["M"], "passes": passes}


def by_pressure():
    return rule_set("EN 280", [("seal_friction", "by pressure")])


@adapter(TURRET, "cylinder_pressure")
def cylinder_pressure(given):
    check = working_pressure(by_pressure(), given["force_N"], given["bore_mm"], 0.0)
    flow = hydraulic.flow_for(given.get("speed_mm_s", 0), hydraulic.piston_area(given["bore_mm"]))
    return {"pressure_bar": 10 * check["p"], "efficiency": check["η"], "flow_l_min": flow}


@adapter(TURRET, "cylinder_force")
def cylinder_force(given):
    force = greatest_push(by_pressure(), given["bore_mm"], given["pressure_bar"] / 10)
    return {"force_N": force, "efficiency": working_pressure(by_pressure(), force, given["bore_mm"], 0.0)["η"]}


def worm_of(given):
    sizes = (given[key] for key in ("module_mm", "starts", "teeth", "worm_diameter_mm", "pressure_angle_deg"))
    return worm.Worm(*sizes, given.get("shift", 0.0))


@adapter(TURRET, "worm_geometry")
def worm_geometry(given):
    gear, friction = worm_of(given), given["friction"]
    return {
        "lead_angle_deg": math.degrees(gear.lead_angle),
        "normal_angle_deg": math.degrees(gear.normal_angle),
        "worm_tip_mm": gear.worm_tip,
        "worm_root_mm": gear.worm_root,
        "wheel_tip_mm": gear.wheel_tip,
        "wheel_root_mm": gear.wheel_root,
        "centre_mm": gear.centres,
        "efficiency": gear.efficiency(friction),
        "back_efficiency": gear.back_efficiency(friction),
        "self_locking": worm.self_locking(gear, friction).utilisation <= 1,
    }


@adapter(TURRET, "worm_forces")
def worm_forces(given):
    check = worm.worm_drive(
        worm_of(given),
        given["wheel_torque_Nmm"],
        friction=given["friction"],
        speed=given["wheel_rpm"],
        motor_efficiency=given["motor_efficiency"],
        motor_torque=1.0,
    )
    return {
        "worm_torque_Nmm": check["T1"],
        "hydraulic_power_W": check["P"],
        "worm_tangential_N": check["Ft1"],
        "wheel_tangential_N": check["Ft2"],
        "separating_N": check["Fs"],
        "normal_N": check["Fn"],
    }


@adapter(TURRET, "ring_static")
def ring_static(given):
    """The mass stands on an arm, which a ring holds on the end of a clamped beam."""
    offset, pitch = given["offset_mm"], given["pitch_mm"]
    arm = Body("arm", Part("arm", (member("arm", "RHS 200x100x8", (0, 0, 0), (offset + 100, 0, 0)),)))
    flange = Flange("ring", (Spot(BODY, "beam", (500, 0, 0)), Spot("arm", "arm", (0, 0, 0))), pitch)
    beam = member("beam", "RHS 200x100x8", (0, 0, 0), (500, 0, 0))
    machine = machine_of([beam], clamp("beam", 0, -1), others=(arm,), flanges=(flange,))
    first = machine.positions[0]
    position = replace(first, placements={**first.placements, "arm": Placement((500.0, 0.0, 50.0))})
    weight = PointLoad("arm", "arm", (offset, 0, 0), (0, 0, -GRAVITY * given["mass_kg"]))
    frame, port = first_order(replace(machine, positions=(position,)), [weight]), Port("flange", "ring", BODY)
    axial, moment = -frame.force(port)[0, 0, 2], math.hypot(*frame.moment(port)[0, 0, :2])
    check = ring.ring_static(
        axial, moment, 0.0, pitch=pitch, factor=given["fA"] * given["fS"] * given["f0r"], rating=1.0
    )
    return {
        "axial_N": check["Fa"],
        "moment_Nmm": check["M"],
        "eccentricity": check["ε"],
        "equivalent_axial_N": check["Fa'"],
        "equivalent_moment_Nmm": check["M'"],
    }


@adapter(TURRET, "ring_life")
def ring_life(given):
    check = ring.ring_life(
        given["load_N"], load_factor=given["kF"], rating=given["rating_N"], speed=given["speed_rpm"], hours=1
    )
    return {"equivalent_N": check["P"], "life_h": check["L10h"]}


@adapter(TURRET, "ring_friction")
def ring_friction(given):
    sheet = ring.ring_friction(
        given["axial_N"],
        given["moment_Nmm"],
        given["radial_N"],
        pitch=given["pitch_mm"],
        friction=given["friction"],
        stribeck=given["k"],
        seal=given["seal_N_per_mm"],
    )
    return {"fL": result(sheet, "fL"), "torque_Nmm": result(sheet, "Tf")}
