"""Scissor statics and movement. A statics case builds a whole lift table, whose two sides each take the case's load."""

import math
from dataclasses import replace

import numpy as np
from frames import first_order
from tables import table
from validation.harness import adapter

from liftbench.checks.formulas.cylinder import cylinder_fit
from liftbench.frame.constraints import Port
from liftbench.loads.loading import LineLoad, PointLoad
from liftbench.machines.components.scissor import BASE, Link, Scissor
from liftbench.machines.lift_table import builder as lift_table
from liftbench.model.hardware import cylinder_lengths

# Small parts and deep rails leave room for any geometry, and the forces do not depend on them
ROOMY = table(
    inner_arm_section="SHS 80x80x6",
    outer_arm_section="SHS 80x80x6",
    tie_section="round 25",
    cylinder_beam_section="round 30",
    track_section="U 50x30x5x6",
    deck_rail_section="RHS 200x60x5",
    base_rail_section="RHS 200x60x5",
    cross_member_section="SHS 40x40x4",
    deck_beam_section="SHS 40x40x4",
    base_beam_section="SHS 40x40x4",
    base_cylinder_beam_section="SHS 40x40x4",
    cylinder_bore=20,
    cylinder_rod=10,
    pin_diameter=16,
    cylinder_pin_diameter=10,
    bush_wall=3,
    lug_edge=10,
    weld_throat=3,
    cross_members=2,
    platform_width=1200,
    hinge_inset=60,
    supports="anchored feet",
    supports_per_side=2,
)
ARMS = {"a": "inner arm", "b": "outer arm"}


def built(arm, heights, foot, head, stages=1):
    """`heights` are the lowest and the highest, pivot to pivot. A cylinder end is (on, stage, at, offset)."""
    mounts = {
        f"cylinder_{end}_{key}": value
        for end, values in (("foot", foot), ("head", head))
        for key, value in zip(("on", "stage", "at", "offset"), values, strict=True)
    }
    sizes = {"arm_length": arm, "platform_length": arm + 300, "closed_rise": heights[0] / stages}
    top = heights[1] + sum(lift_table.frame_heights(ROOMY))
    return lift_table.build(replace(ROOMY, stages=stages, platform_height=top, **sizes, **mounts))


def single_stage(given, heights):
    arm = given["arm_mm"]
    return built(arm, heights, ("base", 1, given["anchor_x_mm"] / arm, 0), ("inner arm", 1, given["rod_fraction"], 0))


def arms_of(machine):
    return [(body.name, beam) for body in machine.bodies for beam in body.part.beams if beam.name.endswith("arm")]


def solved(machine, given):
    """In the first position, which is the case's."""
    loads = []
    for rail in map(machine.part_of("deck").member, ("left rail", "right rail")):
        loads.append(PointLoad("deck", rail.name, (given["load_x_mm"], *rail.centroid[1:]), (0, 0, -given["load_N"])))
    for body, arm in arms_of(machine):
        overhang = (arm.length - given["arm_mm"]) / 2
        weight = (0, 0, -given.get("arm_weight_N", 0))
        loads.append(LineLoad(body, arm.name, (overhang, arm.length - overhang), weight))
    return first_order(replace(machine, positions=machine.positions[:1]), loads)


def solved_single_stage(given):
    return solved(single_stage(given, (given["height_mm"], given["height_mm"] + 11)), given)


def pin_force(frame, name, body=None):
    """On a body, or else on the pin's owner, in that body's axes."""
    pin = next(pin for pin in frame.machine.pins if pin.name == name)
    seats = [number for number, seat in enumerate(pin.seats) if seat.body == (body or pin.owner)]
    return sum(frame.force(Port("seat", name, body or pin.owner, number))[0, 0] for number in seats)


def in_plane(force):
    return math.hypot(force[0], force[2])


def arm_peaks(frame, body, arm):
    """The greatest |N| and |M| of an arm.

    A case has the cylinder's lug square to the arm. A real lug may reach along it to its tube, so between those two
    stations the cylinder's force is counted on the other side of the section.
    """
    stations, forces = (each[0, 0].reshape(-1, 3, *each.shape[3:]) for each in frame.section_forces((body, arm.name)))
    pins = [pin for pin in (frame.machine.cylinders[0].foot, frame.machine.cylinders[0].head) if pin.owner == body]
    at_lugs = [pin.at(0)[0] - arm.placement.origin[0] + side for pin in pins for side in (-1e-6, 1e-6)]
    along = np.concatenate([np.linspace(0, arm.length, 2000), stations[1:, 0] - 1e-6, stations[:, 0] + 1e-6, at_lugs])
    element = np.clip(np.searchsorted(stations[:, 0], along) - 1, 0, None)
    start, end, run = forces[element, 0], forces[element, 2], along - stations[element, 0]
    change = (end - start) * (run / (stations[element, 2] - stations[element, 0]))[:, None]
    axial, moment = start[:, 0] + change[:, 0], start[:, 4] + (start[:, 2] + change[:, 2] / 2) * run
    for pin in pins:
        (x, _, z), here = pin.at(0), along + arm.placement.origin[0]
        force, tube = pin_force(frame, pin.name), frame.machine.part_of(body).member("cylinder beam").centroid[0]
        moved = 1.0 * (x > here) - (tube > here)
        axial, moment = axial + moved * force[0], moment + moved * (z * force[0] - (x - here) * force[2])
    return np.abs(axial).max(), np.abs(moment).max()


def without_round_off(results):
    return {key: round(float(value), 3) for key, value in results.items()}


@adapter("lift-table", "scissor_statics")
def scissor_statics(given):
    frame = solved_single_stage(given)
    machine, cylinder = frame.machine, frame.machine.cylinders[0]
    placements = machine.positions[0].placements
    pivot = placements["inner frame"].turn(pin_force(frame, "left base hinge pin", "inner frame"))
    results = {
        "span_mm": placements["inner frame"].to_parent((given["arm_mm"], 0, 0))[0],
        "cylinder_length_mm": cylinder_lengths(machine, cylinder)[0],
        "cylinder_force_N": frame.push(cylinder.name)[0, 0],
        "deck_roller_N": frame.force(Port("track", "left deck roller", "deck"))[0, 0, 2],
        "deck_hinge_N": pin_force(frame, "left deck hinge pin", "deck")[2],
        "centre_pin_N": in_plane(pin_force(frame, "left centre pin 1")),
        "base_roller_N": -frame.force(Port("track", "left base roller", "base"))[0, 0, 2],
        "base_pivot_x_N": pivot[0],
        "base_pivot_y_N": pivot[2],
    }
    return without_round_off(results)


@adapter("lift-table", "arm_forces", works_out="the forces between a lug and its tube")
def arm_forces(given):
    frame, results = solved_single_stage(given), {}
    for role, body, arm in (("driven", "inner frame", "left arm"), ("passive", "left outer arm", "arm")):
        peaks = arm_peaks(frame, body, frame.machine.part_of(body).member(arm))
        results[f"{role}_axial_N"], results[f"{role}_moment_Nmm"] = peaks
    return without_round_off(results)


@adapter("lift-table", "cylinder_stroke")
def cylinder_stroke(given):
    machine = single_stage(given, (given["min_height_mm"], given["max_height_mm"]))
    lengths = cylinder_lengths(machine, machine.cylinders[0])
    fit = cylinder_fit(lengths.min(), lengths.max(), given.get("dead_length_mm", 0))
    return {
        "closed_mm": fit["l,closed"],
        "open_mm": fit["l,open"],
        "stroke_mm": fit["s"],
        "fit_margin_mm": fit["margin"],
        "single_stage_fits": fit.utilisation <= 1,
    }


@adapter("scissor-lift", "scissor_stack", works_out="the moment between a lug and its tube")
def scissor_stack(given):
    ends = ((ARMS[arm], stage + 1, at, up) for arm, stage, at, up in (given["cylinder_foot"], given["cylinder_head"]))
    stages, height = given["stages"], given["height_mm"]
    frame = solved(built(given["arm_mm"], (height, height + 11 * stages), *ends, stages), given)
    machine, cylinder = frame.machine, frame.machine.cylinders[0]

    def greatest(kind):
        return max((in_plane(pin_force(frame, pin.name)) for pin in machine.pins if kind in pin.name), default=0.0)

    return {
        "cylinder_force_N": frame.push(cylinder.name)[0, 0],
        "cylinder_length_mm": cylinder_lengths(machine, cylinder)[0],
        "max_centre_pin_N": greatest("centre pin"),
        "max_end_pin_N": greatest("end pin"),
        "max_arm_moment_Nmm": max(arm_peaks(frame, body, arm)[1] for body, arm in arms_of(machine)),
    }


@adapter("scissor-lift", "scissor_travel")
def scissor_travel(given):
    low, top = (math.acos(given[key] / given["arm_mm"]) for key in ("span_low_mm", "span_top_mm"))
    scissor = Scissor(given["stages"], given["arm_mm"], low, top)
    return {"travel_mm": scissor.height(top) - scissor.height(low)}


@adapter("scissor-lift", "cylinder_geometry", works_out="the speed ratio and the angle")
def cylinder_geometry(given):
    """Pins on the lowest inner arm and the highest outer arm can be placed to give any a, b and e."""
    stages, arm, a, b = given["stages"], given["arm_mm"], given["a_mm"], given["b_mm"]
    angle = math.acos(given["span_mm"] / arm)
    scissor, along = Scissor(stages, arm, angle - 1e-5, angle + 1e-5), (stages * arm - a - b) / 2
    foot = scissor.mount(Link("inner arm", 1), along / arm, 0)
    head = scissor.mount(Link("outer arm", stages), 1 - (along + a) / arm, given["e_mm"])
    start, end = (scissor.path(np.array([mount.place]), mount.link, BASE)[:, 0] for mount in (foot, head))
    lengths, (across, up) = np.linalg.norm(end - start, axis=1), (end - start).mean(axis=0)
    ratio = (scissor.height(scissor.raised_angle) - scissor.height(scissor.closed_angle)) / (lengths[-1] - lengths[0])
    return {
        "alpha_deg": math.degrees(math.atan2(up, across)),
        "length_mm": lengths.mean(),
        "ratio": ratio,
        "platform_speed_mm_s": ratio * given.get("rod_speed_mm_s", 0),
    }
