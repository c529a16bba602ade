"""The published boom's linkage: the whole machine in the frame solver, under the hand calculation's weights."""

import math
from dataclasses import replace

import numpy as np
from booms import hung, on_body, posed, published, riser_push, weightless
from frames import BODY, STEEL, clamp, first_order, machine_of, member
from validation.harness import adapter

from liftbench.checks.formulas.member_stress import normal_stress
from liftbench.checks.frame.doublers import overstressed_stretch
from liftbench.frame.constraints import Port
from liftbench.loads.loading import PointLoad
from liftbench.model.hardware import cylinder_ends
from liftbench.model.parts import Part

G = 9.8
BASKET_KG, BASKET_ARM, PAYLOAD_ARM = 237, 760, 1270
LINKS = {
    "AC": ("lower tie", 1183.6362, 1520),
    "BD": ("lower arm", 1285.8227, 1520),
    "GEL": ("upper tie", 1238.1457, 1590),
    "HF": ("upper arm", 1285.8227, 1520),
    "boom": ("outer boom", 5746.671, 2820),
}
"""Each one's body, and its weight with the station at which that is lumped."""
MOVED = {
    "P": lambda x, z: {"riser_foot_inset": 3190 - x, "riser_foot_offset": z + 350},
    "Q": lambda x, z: {"riser_head_inset": 3190 - x, "riser_head_offset": z - 550},
    "K": lambda x, z: {"boom_foot_lead": x - 150, "boom_foot_drop": 550 - z},
    "R": lambda x, z: {"boom_head_station": x - 150, "boom_head_drop": 550 - z},
    "M": lambda x, z: {"timing_foot_inset": 3190 - x, "timing_foot_offset": z + 350},
}
"""From a pin's stowed coordinates to the parameters."""


def reference(given):
    """The forces in the plane are determinate, so thin bushes, which leave room to move pins, change none of them."""
    values = {"bush_wall": 3, "lower_arm_doubler_thickness": 0}
    for pin, place in given.get("moved_pins_mm", {}).items():
        values |= MOVED[pin](*place)
    if "moved_pins_mm" in given:
        # The machine is only built for its range, and a moved pin may reach a dead centre within the published one
        values |= {"riser_angle": 5, "lowest_boom_angle": 0, "highest_boom_angle": 5, "lower_arm_channel_length": 280}
    design = published(**values)
    return posed(design, (given["riser_angle_deg"], given["boom_angle_deg"], design.telescope_stroke))


def loaded(given, body, piece):
    """With the basket and its payload hung from that piece."""
    machine = reference(given)
    weights = [PointLoad(name, "tube", (at, 0.0, 0.0), (0.0, 0.0, -weight)) for name, weight, at in LINKS.values()]
    tip = ((BASKET_ARM, BASKET_KG), (PAYLOAD_ARM, given["payload_kg"]))
    return weightless(machine, [*weights, *(hung(machine, body, piece, arm, G * mass) for arm, mass in tip)])


@adapter("boom", "linkage_statics")
def linkage_statics(given):
    frame = loaded(given, "basket", "beam")
    held = {
        "A": "lower tie",
        "B": "lower arm",
        "C": "lower tie",
        "D": "lower arm",
        "E": "upper tie",
        "F": "upper arm",
        "G": "upper tie",
        "K": "head box",
        "L": "upper tie",
        "M": "lower arm",
        "H_HF": "upper arm",
        "H_boom": "outer boom",
        "H_box": "head box",
    }
    starts = {"AC_at_A": "AC", "BD_at_B": "BD", "GEL_at_G": "GEL", "HF_at_H": "HF", "boom_at_H": "boom"}
    return {
        "riser_cylinder_N": riser_push(frame),
        "boom_cylinder_N": frame.push("boom cylinder"),
        **{f"pin_{name}_N": abs(on_body(frame, name[0], body)) for name, body in held.items()},
        **{f"axial_{name}_N": section(frame, LINKS[link][0], 400)[0] for name, link in starts.items()},
        "axial_LM_N": section(frame, "timing link", 200)[0],
    }


@adapter("boom", "linkage_kinematics")
def linkage_kinematics(given):
    machine = reference(given)
    placements = machine.positions[0].placements
    cylinders = {
        each.circuit: np.diff(cylinder_ends(each, machine.positions[0]), axis=0)[0] for each in machine.cylinders
    }
    x, _, z = placements["upper arm"].axes[0]
    return {
        "upper_link_angle_deg": math.degrees(math.atan2(-z, x)),
        "boom_cylinder_angle_deg": math.degrees(math.atan2(cylinders["boom"][2], cylinders["boom"][0])),
        "riser_cylinder_length_mm": np.linalg.norm(cylinders["riser"]),
        "boom_cylinder_length_mm": np.linalg.norm(cylinders["boom"]),
        "tip_height_above_A_mm": placements["inner boom"].origin[2] - placements["turret"].origin[2],
    }


def section(frame, body, x):
    """N, V and M in a body's tube, signed as on the methods page, at an x between two of the frame's nodes."""
    stations, forces = (each[0, 0] for each in frame.section_forces((body, "tube")))
    stations = stations + frame.machine.part_of(body).member("tube").at(0)[0]
    start = 3 * (np.searchsorted(stations[::3], x) - 1)
    axial, _, shear, _, moment, _ = forces[start]
    return axial, -shear, moment + shear * (x - stations[start])


@adapter("boom", "link_nvm", works_out="the forces along a fork or a lug")
def link_nvm(given):
    """A fork or a lug is rigid in the frame. Along one, the tube's forces are carried on with the pins'."""
    body, station, side = LINKS[given["link"]][0], given["station_mm"], given["side"]
    frame = loaded(given, "outer boom", "tube")
    part, here = frame.machine.part_of(body), station + 1e-3 * side
    ends = [weld.centroid[0] for weld in part.welds if weld.branch.endswith(("fork", "U end"))]
    x = min(here, part.member("tube").at(part.member("tube").length)[0] - 1, *(end - 5 for end in ends))
    axial, shear, moment = section(frame, body, x)
    moment -= shear * (here - x)
    for pin in frame.machine.pins:
        seat = next((seat for seat in pin.seats if seat.body == body), None)
        if seat and x < seat.point[0] < here:
            force = on_body(frame, pin.name[-1], body).item()
            axial, shear = axial - force.real, shear + force.imag
            moment += (seat.point[0] - here) * force.imag - seat.point[2] * force.real
    return {"axial_N": axial, "abs_shear_N": abs(shear), "abs_moment_Nmm": abs(moment)}


@adapter("boom", "basket_load")
def basket_load(given):
    machine = reference({"riser_angle_deg": 0, "boom_angle_deg": 0})
    masses = [(given[f"{name}_arm_mm"], given[f"{name}_kg"] * given["g_m_s2"]) for name in ("basket", "payload")]
    frame = weightless(machine, [hung(machine, "basket", "beam", *each) for each in masses])
    port, face = Port("flange", "rotary actuator", "levelling bracket"), machine.flanges[1].faces[0]
    force = frame.force(port)[0, 0]
    return {"tip_force_N": -force[2], "tip_moment_Nmm": (frame.moment(port)[0, 0] + np.cross(face.point, force))[1]}


@adapter("boom", "boom_cg")
def boom_cg(given):
    def tube(name, start):
        plain = member(name, "SHS 100x100x5", (start, 0, 0), (start + given[f"{name}_length_mm"], 0, 0))
        density = STEEL.density * given[f"{name}_weight_N"] / G / plain.mass
        return replace(plain, material=replace(STEEL, density=density))

    tubes = (tube("outer", 0), tube("inner", given["outer_length_mm"] - given["overlap_mm"]))
    return {"cg_from_H_mm": Part("boom", tubes).centroid[0]}


@adapter("boom", "doubler_length")
def doubler_length(given):
    """The link is held where the cylinder has brought its moment back to nothing."""
    loads = {
        0.0: (-given["axial_before_N"], given["end_shear_N"]),
        given["weight_at_mm"]: (0.0, -given["weight_N"]),
        given["cylinder_at_mm"]: (given["axial_before_N"] - given["axial_after_N"], -given["cylinder_transverse_N"]),
    }
    length = sum(x * up for x, (_, up) in loads.items()) / sum(up for _, up in loads.values())
    machine = machine_of([member("link", "RHS 180x140x10", (0, 0, 0), (length, 0, 0))], clamp("link", length, 1))
    frame = first_order(machine, [PointLoad(BODY, "link", (x, 0, 0), (n, 0, up)) for x, (n, up) in loads.items()])
    stations, forces = (each[0, 0] for each in frame.section_forces((BODY, "link")))
    sizes, allowable = (given["area_mm2"], given["W_mm3"], given["W_mm3"]), given["yield_MPa"] / given["safety_factor"]
    check = normal_stress(*sizes, axial=forces[:, 0], moment_y=forces[:, 4], allowable=allowable)
    start, end = overstressed_stretch(stations, check.utilisation) or (None, None)
    return {"start_from_B_mm": start, "end_from_B_mm": end, "length_mm": 0 if start is None else end - start}
