"""The published basket's bracket and levelling parallelogram, as small machines in the frame solver.

The cases have y up and z along the boom, which are z and x here.
"""

import math
from dataclasses import replace

import numpy as np
from frames import BODY, STEEL, feet, first_order, member
from validation.harness import adapter

from liftbench.frame.constraints import Port
from liftbench.loads.loading import PointLoad
from liftbench.model.hardware import cylinder_ends
from liftbench.model.joints import Cylinder, PadPair, Pin, Seat, Spot
from liftbench.model.machine import Machine, Position
from liftbench.model.parts import Body, Part
from liftbench.model.placement import Placement, X

BRACKET, BAR = "bracket", "bar"
LEVER = 100.0


def upright(name, spacing):
    bar = member(BAR, "SHS 60x60x6", (0, 0, -spacing / 2), (0, 0, spacing / 2), up=X)
    return Body(name, Part(name, (bar,)))


def pin(name, *held):
    """Each body held is given with its pin's place, and the y of its seats."""
    seats = tuple(Seat(body, BAR, (x, y, z), 10.0) for body, (x, z), ys in held for y in ys)
    return Pin(name, 40.0, STEEL, seats, (-50.0, 50.0))


def on_a_post(bodies, placements, spacing, **joints):
    """The post is held at its middle, so that its two pins are equally stiff."""
    supports = feet(BAR, [(-LEVER, -LEVER, 0), (-LEVER, LEVER, 0), (LEVER, 0, 0)])
    position = Position("P1", "as drawn", {BODY: Placement(), **placements})
    return Machine("levelling", (upright(BODY, spacing), *bodies), (position,), supports=supports, **joints)


def on_bracket(weight, ahead, about_y=0.0, about_x=0.0):
    """A weight ahead of the bracket's middle, and two couples."""
    forces = [((ahead, 0.0), -weight), ((LEVER, 0.0), -about_y / LEVER), ((0.0, LEVER), about_x / LEVER)]
    forces.append(((0.0, 0.0), (about_y - about_x) / LEVER))
    return [PointLoad(BRACKET, BAR, (x, y, 0.0), (0.0, 0.0, up)) for (x, y), up in forces]


def isolated(spacing, actions):
    """The forces on a bracket from two ball joints. A pad stops it swinging about them, and carries nothing."""
    ends = {"A": (0.0, -spacing / 2), "B": (0.0, spacing / 2)}
    # A wire bends so easily that it passes no moment
    pins = tuple(
        replace(pin(name, (BODY, at, (-6.0, 6.0)), (BRACKET, at, (0.0,))), diameter=1.5, ends=(-6.0, 6.0))
        for name, at in ends.items()
    )
    faces = tuple(Spot(BRACKET, BAR, (LEVER, y, 0.0)) for y in (30.0, -30.0))
    guide = PadPair("guide", faces, BODY, BAR, 50.0, 50.0, 10.0, 2000.0, 50.0)
    machine = on_a_post([upright(BRACKET, spacing)], {BRACKET: Placement()}, spacing, pins=pins, pads=(guide,))
    frame = first_order(machine, actions)
    return [frame.force(Port("seat", name, BRACKET, 2))[0, 0] for name in ends]


def parallelogram(length, spacing, degrees, actions):
    angle, half = math.radians(degrees), spacing / 2
    link = Part("link", (member(BAR, "SHS 40x40x4", (0, 0, 0), (length, 0, 0)),))
    placements = {BRACKET: Placement((length * math.cos(angle), 0.0, length * math.sin(angle)))}
    pins = {}
    for name, tip, z in (("lower", "A", -half), ("upper", "B", half)):
        placements[name] = Placement.sloped((0, 0, z), angle)
        pins[name] = pin(f"{name} root", (BODY, (0.0, z), (-35.0, 35.0)), (name, (0.0, 0.0), (-25.0, 25.0)))
        pins[tip] = pin(tip, (BRACKET, (0.0, z), (-35.0, 35.0)), (name, (length, 0.0), (-25.0, 25.0)))
    cylinder = Cylinder("levelling", "levelling", pins["lower"], pins["B"], 40, 25, 30, 40, 150, 14, STEEL)
    bodies = [upright(BRACKET, spacing), Body("lower", link), Body("upper", link)]
    machine = on_a_post(bodies, placements, spacing, pins=tuple(pins.values()), cylinders=(cylinder,))
    return first_order(machine, actions)


@adapter("turret-basket-costs", "bracket")
def bracket(given):
    # The case gives the reactions on the basket, whose opposites load the bracket
    actions = on_bracket(given["Fy_N"], given["offset_mm"], -given["Mx_Nmm"], -given["Mz_Nmm"])
    forces = dict(zip("AB", isolated(given["pin_spacing_mm"], actions), strict=True))
    return {f"{name}{axis}_N": size for name, force in forces.items() for axis, size in zip("zxy", force, strict=True)}


@adapter("turret-basket-costs", "levelling")
def levelling(given):
    frame = parallelogram(
        given["link_mm"], given["pin_spacing_mm"], given["angle_deg"], on_bracket(given["load_N"], 135)
    )
    foot, head = cylinder_ends(frame.machine.cylinders[0], frame.machine.positions[0])
    length = np.linalg.norm(head - foot)
    return {
        "cylinder_length_mm": length,
        "beta_deg": math.degrees(math.acos((head - foot)[2] / length)),
        "cylinder_force_N": frame.push("levelling"),
    }


@adapter("turret-basket-costs", "load_cell", works_out="the load, from the forces that it is to find")
def load_cell(given):
    """The load is the one that gives the isolated bracket these forces at A."""
    spacing = 200.0
    actions = on_bracket(2 * given.get("Ay_N", 0.0), 0.0, given["Az_N"] * spacing)
    if "angle_deg" not in given:
        return {"force_N": np.linalg.norm(isolated(spacing, actions)[0])}
    frame = parallelogram(800.0, spacing, given["angle_deg"], actions)
    force = sum(frame.force(Port("seat", "A", BRACKET, seat))[0, 0] for seat in (0, 1))
    return {"force_N": np.linalg.norm(force)}
