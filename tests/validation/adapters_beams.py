"""The lift table's deck, beams and wheels, through the frame solver."""

import numpy as np
from frames import BODY, clamp, first_order, knife_edge, machine_of, member
from validation.harness import adapter

from liftbench.checks.formulas.deck_sheet import deck_sheet
from liftbench.checks.formulas.wheel import wheel_rating
from liftbench.loads.loading import LineLoad, PointLoad
from liftbench.model.sheets import strip

BEAM = "beam"


def solved(start, end, supports, actions):
    return first_order(machine_of([member(BEAM, "SHS 100x100x5", (start, 0, 0), (end, 0, 0))], supports), actions)


def down(force, x):
    return PointLoad(BODY, BEAM, (x, 0.0, 0.0), (0.0, 0.0, -force))


def bending(frame, given):
    moment = np.abs(frame.section_forces((BODY, BEAM))[1][..., 4]).max()
    return {"moment_Nmm": moment, "required_W_mm3": moment / given["allowable_MPa"]}


def greatest_reaction(frame):
    return max(frame.reaction(support)[0, 0, 2] for support in frame.machine.supports)


@adapter("lift-table", "deck_plate", works_out="the pressure and the cross members' load")
def deck_plate(given):
    length = given["deck_length_mm"]
    pressure = given["load_N"] / (length / 2 * given["deck_width_mm"])
    found = strip(np.linspace(0, length, given["cross_members"]), (0, length), (0, length / 2))
    moment = pressure * np.abs(found.moments).max()
    return {
        "pressure_MPa": pressure,
        "moment_Nmm_per_mm": moment,
        "thickness_mm": deck_sheet(moment, 1.0, given["allowable_MPa"])["t,req"],
        "member_load_N_per_mm": pressure * found.reactions.max(),
    }


@adapter("lift-table", "cross_member")
def cross_member(given):
    length, overhang = given["length_mm"], given["overhang_mm"]
    load = LineLoad(BODY, BEAM, (0, length), (0.0, 0.0, -given["line_load_N_per_mm"] * length))
    frame = solved(0, length, knife_edge(BEAM, overhang) + knife_edge(BEAM, length - overhang), [load])
    return {"reaction_N": 2 * greatest_reaction(frame), **bending(frame, given)}


@adapter("lift-table", "base_beam")
def base_beam(given):
    length, inset = given["length_mm"], given["inset_mm"]
    pinned = given.get("ends", "pinned") == "pinned"
    ends = knife_edge(BEAM, 0) + knife_edge(BEAM, length) if pinned else clamp(BEAM, 0, -1) + clamp(BEAM, length, 1)
    return bending(solved(0, length, ends, [down(given["force_N"], x) for x in (inset, length - inset)]), given)


@adapter("lift-table", "side_rail")
def side_rail(given):
    span, places = given["span_mm"], given["load_x_mm"]
    loads = [down(force, x) for force, x in zip(given["loads_N"], places, strict=True)]
    frame = solved(min(0, *places), max(span, *places), knife_edge(BEAM, 0) + knife_edge(BEAM, span), loads)
    return bending(frame, given)


@adapter("lift-table", "wheel")
def wheel(given):
    reaction = given.get("reaction_N")
    if reaction is None:
        base = given["wheelbase_mm"]
        # One beam on four wheels stands for both frames
        loads = [down(2 * given["load_N"], given["load_from_wheel_mm"]), down(given.get("self_weight_N", 0), base / 2)]
        reaction = greatest_reaction(solved(0, base, knife_edge(BEAM, 0) + knife_edge(BEAM, base), loads))
    return {"reaction_N": reaction, "rating_kg": wheel_rating(reaction, 1.0, given.get("g_m_s2", 9.8))["m"]}
