"""Loads, permissible stresses, supports and balance."""

from dataclasses import replace

from frames import STEEL, feet, machine_of, member
from platform_samples import block
from validation.harness import adapter

from liftbench.catalog.sections import RoundBar
from liftbench.checks.formulas.member_stress import member_stress, normal_stress
from liftbench.checks.formulas.wheel import ground_pressure
from liftbench.loads.balance import balance
from liftbench.loads.loading import Combination
from liftbench.loads.rules import rule_set
from liftbench.loads.service import hoisting_factor, patch_area, wind_pressure
from liftbench.model.joints import Jack


def published_rules(**changes):
    return rule_set("A1 to C2", [(key, f"{value:.12f}") for key, value in changes.items()])


def steel(yield_strength=1e4, ultimate=1e4):
    return replace(STEEL, strengths=((1e3, yield_strength, ultimate),))


@adapter("scissor-lift", "allowable_stress")
def allowable_stress(given):
    allowable = Combination("case", {}, "strength", given["S"]).allowable(steel(given["fy_MPa"]), 10)
    twisted = member_stress(RoundBar(50), torque=1e6, allowable=allowable)
    return {"sigma_allow_MPa": allowable, "tau_allow_MPa": twisted["τ"] / twisted.utilisation}


@adapter("scissor-lift", "load_patch")
def load_patch(given):
    weight, deck = given["mass_kg"] * given["g_mm_s2"] / 1000, given["deck_area_mm2"]
    chosen = published_rules(least_patch=given["patch_area_mm2"] / deck, greatest_patch=1, patch_pressure=1000)
    return {
        "T_N": weight,
        "spread_pressure_MPa": weight / patch_area(weight, deck, published_rules(least_patch=1)),
        "min_patch_area_mm2": patch_area(weight, deck, published_rules()),
        "patch_pressure_MPa": weight / patch_area(weight, deck, chosen),
    }


@adapter("scissor-lift", "wind_pressure")
def wind(given):
    return {"q_MPa": wind_pressure(published_rules(wind_speed=given["v_mm_s"] / 1000, least_wind_pressure=0))}


@adapter("scissor-lift", "impact_factor")
def impact_factor(given):
    return {"mu": hoisting_factor(published_rules(platform_speed_limit=given["v_mm_s"] / 1000))}


@adapter("scissor-lift", "ground_pressure")
def pad_pressure(given):
    diameter = given["pad_d_mm"]
    pad = replace(feet("leg", [(0, 0, 0)])[0], contact=(diameter, diameter), jack=Jack(80, 50, 400, diameter))
    pressed = ground_pressure(given["R_N"], pad.contact_area, 0.49)
    return {"A_mm2": pressed["A"], "p_MPa": pressed["p"]}


@adapter("turret-basket-costs", "safety_factor")
def safety_factor(given):
    """As the rail load is held against yield, and the anchor load against ultimate strength."""
    may_yield, gamma = "ultimate_MPa" in given, given["gamma_m"]
    metal = steel(given.get("yield_MPa", 1.0), given.get("ultimate_MPa", 1e4))
    allowable = Combination("case", {}, "strength", gamma, gamma, "C", may_yield).allowable(metal, 5)
    utilisation = normal_stress(1.0, 1.0, 1.0, axial=given["stress_MPa"], allowable=allowable).utilisation
    return {"factor": 1 / utilisation, "passes": bool(utilisation <= 1)}


@adapter("turret-basket-costs", "cog_zone", works_out="the zone")
def cog_zone(given):
    """The case's z is across the track."""
    bar = replace(member("bar", "round 10", (0, 0, 0), (1, 0, 0)), material=replace(STEEL, density=1e-15))
    masses = zip(given["masses_kg"], given["x_mm"], given["z_mm"], strict=True)
    blocks = tuple(block(f"mass {n}", "frame", "bar", kg, (x, y, 0), []) for n, (kg, x, y) in enumerate(masses))

    def within(length, width):
        corners = [(a * length / 2, b * width / 2, 0) for a in (-1, 1) for b in (-1, 1)]
        machine = machine_of([bar], feet("bar", corners, anchored=False), fittings=blocks)
        return balance(machine, machine.positions[0])

    centres = within(given["wheelbase_mm"], given["track_mm"])
    tangents = within(given["wheelbase_mm"] + given["wheel_diameter_mm"], given["track_mm"] + given["wheel_width_mm"])
    zone = "stable" if centres.margin >= 0 else "dangerous" if tangents.margin >= 0 else "unstable"
    x, y, _ = centres.centre
    return {"cog_x_mm": x, "cog_z_mm": y, "margin_mm": centres.margin, "zone": zone, "passes": zone == "stable"}
