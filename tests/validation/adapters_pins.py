"""Pins, lugs and cylinders. A required size does not depend on the trial size that the check is given."""

import math

import numpy as np
from frames import BODY, first_order, knife_edge, machine_of, member
from validation.harness import adapter, expected_difference
from validation.solve import just_passing

from liftbench.catalog.store import next_stock_size
from liftbench.checks.formulas import cylinder, lug, pin
from liftbench.loads.loading import PointLoad

TRIAL = 10.0


def allowable(given):
    return given["yield_MPa"] / given["safety_factor"]


def pin_as_beam(span, positions, *planes):
    """Both reactions and the largest shear and moment, from the frame solver, as resultants of the planes' loads."""
    # Drawn larger, so that loads a few millimetres apart get nodes of their own
    scale = 100
    places = [scale * x for x in positions]
    shank = member("pin", "round 100", (min(0, *places), 0, 0), (max(scale * span, *places), 0, 0))
    machine = machine_of([shank], knife_edge("pin", 0) + knife_edge("pin", scale * span))
    found = []
    for loads in planes:
        actions = [PointLoad(BODY, "pin", (x, 0.0, 0.0), (0.0, 0.0, f)) for x, f in zip(places, loads, strict=True)]
        frame = first_order(machine, actions)
        reactions = np.reshape([frame.reaction(support)[0, 0, 2] for support in machine.supports], (2, 2)).sum(axis=1)
        sections = frame.section_forces((BODY, "pin"))[1][0, 0]
        found.append((reactions, sections[:, 2], sections[:, 4] / scale))
    reactions, shear, moment = (np.linalg.norm(each, axis=0) for each in zip(*found, strict=True))
    return *reactions, shear.max(), moment.max()


@adapter("lift-table", "pin_lug")
def pin_lug(given):
    force, d, limit = given["force_N"], given["pin_mm"], given["pin_yield_MPa"] / given["safety_factor"]
    # As in a study: a seat in the middle of each lug, and half the force at each quarter of the eye
    span = given["lug_mm"] + 2 * given["gap_mm"] + given["eye_mm"]
    *_, moment = pin_as_beam(span, [span / 2 + way * given["eye_mm"] / 4 for way in (-1, 1)], [force / 2] * 2)
    return {
        "shear_min_pin_mm": pin.pin_shear(force / 2, d, limit)["d,req"],
        "lug_bearing_MPa": pin.pin_bearing(force / 2, d, given["lug_mm"], limit)["p"],
        "eye_bearing_MPa": pin.pin_bearing(force, d, given["eye_mm"], limit)["p"],
        "pin_bending_MPa": pin.pin_bending(moment, d, limit)["σ"],
    }


@adapter("lift-table", "lug_width")
def lug_width(given):
    loads = {"axial": given["axial_N"], "moment": given["moment_Nmm"], "allowable": given["allowable_MPa"]}
    return {"width_mm": just_passing(lambda width: lug.lug_base(width, given["lug_mm"], **loads), 1e-6, 1e6)}


@adapter("boom", "pin_shear")
def pin_shear(given):
    needed = pin.pin_shear(given["force_N"] / given["shear_planes"], TRIAL, allowable(given))["d,req"]
    return {"d_required_mm": needed, "d_stock_mm": next_stock_size("round_bar", needed)}


@adapter("boom", "bearing")
def bearing(given):
    bore = given["pin_d_mm"] + 2 * given["bushing_wall_mm"]
    return {"t_required_mm": pin.pin_bearing(given["force_N"] / given["walls"], bore, TRIAL, allowable(given))["t,req"]}


@adapter("boom", "lug_net_section")
def lug_net_section(given):
    force, hole = given["force_N"] / given["plates"], given["hole_d_mm"]
    return {
        "width_required_mm": lug.lug_net_section(force, hole + TRIAL, hole, given["t_mm"], allowable(given))["w,req"]
    }


@adapter("boom", "pin_bending")
def pin_bending(given):
    loads = (given["load_positions_mm"], given["loads_x_N"], given["loads_y_N"])
    first, last, shear, moment = pin_as_beam(given["span_mm"], *loads)
    for_bending = pin.pin_bending(moment, TRIAL, allowable(given))["d,req"]
    for_shear = pin.pin_shear(shear, TRIAL, allowable(given), peak=True)["d,req"]
    return {
        "reaction_0_N": first,
        "reaction_span_N": last,
        "max_moment_Nmm": moment,
        "max_shear_N": shear,
        "d_bending_mm": for_bending,
        "d_shear_mm": for_shear,
        "d_stock_mm": next_stock_size("round_bar", max(for_bending, for_shear)),
    }


@adapter("lift-table", "cylinder_bore")
def cylinder_bore(given):
    check = cylinder.cylinder_pressure(
        given["force_N"], bore=TRIAL, rod=0, supply=given["pressure_bar"] / 10, efficiency=1
    )
    return {"min_bore_mm": check["D,req"], "bore_mm": cylinder.standard_bore(check)}


@adapter("scissor-lift", "cylinder_pressure")
def cylinder_pressure(given):
    force, rod = given["F_N"], given.get("annulus_rod_mm", 0)
    efficiency = given["efficiency"] / given["friction_factor"]
    check = cylinder.cylinder_pressure(
        -force if rod else force, bore=given["bore_mm"], rod=rod, supply=1.0, efficiency=efficiency
    )
    return {"p_bar": 10 * check["p"]}


ROD_YIELD = 355.0


@expected_difference(
    "scissor-lift", "rod_buckling", "The case takes Euler's load even where the rod would yield first."
)
def rod_buckling_by_hand(given):
    slenderness, young = given["length_mm"] / (given["rod_mm"] / 4), given["E_MPa"]
    euler, johnson = math.pi**2 * young / slenderness**2, ROD_YIELD - (ROD_YIELD * slenderness / math.tau) ** 2 / young
    return {
        "F_allow_N": (johnson if euler > ROD_YIELD / 2 else euler) * math.pi * given["rod_mm"] ** 2 / 4 / given["k"]
    }


@adapter("scissor-lift", "rod_buckling")
def rod_buckling(given):
    # The case's load is twice the force, with friction
    check = cylinder.rod_buckling(
        2 * 1.15 * given["F_N"],
        rod=given["rod_mm"],
        length=given["length_mm"],
        yield_strength=ROD_YIELD,
        gamma=given["k"],
        young=given["E_MPa"],
    )
    return {"F_allow_N": check["Fadm"], "demand_N": check["Fc"]}
