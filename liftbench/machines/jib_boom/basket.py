"""The basket, which hangs from its rotary actuator so that its floor comes down near the ground."""

from __future__ import annotations

from functools import partial

from liftbench.catalog.materials import find_material
from liftbench.machines.components.basket import BASKET, BEAM_LAND, add_basket_floor
from liftbench.machines.components.bolted_anchor import bolt_anchor
from liftbench.machines.components.floor import SHEET
from liftbench.machines.components.guardrail import add_guardrail
from liftbench.machines.components.rotator import flange_plate, rotator
from liftbench.machines.jib_boom.details import Lane
from liftbench.model.joints import Spot

_DRAWN = 90.0
"""It is drawn turned square to the left, since a guardrail's long sides run along x."""


def add_basket(lane: Lane, bracket: Spot) -> Spot:
    """Gives the middle of its floor."""
    machine, layout, design = lane.machine, lane.layout, lane.layout.design
    part = machine.part(BASKET, material=design.basket_material, throat=design.jib_weld_throat)
    axis = layout.tip + layout.jib_foot + design.jib_length + layout.rotator - 1j * layout.basket_beam_drop
    near, radius, thickness = layout.basket_near, layout.rotator_radius, design.rotator_plate_thickness
    ends = (lane.at(axis, each) for each in (-radius, near + design.platform_width + BEAM_LAND))
    beam = part.member("beam", layout.tube("basket_beam"), *ends)
    face = flange_plate(part, "actuator plate", beam, radius, (radius, thickness), 1, layout.jib_room)
    rim = add_basket_floor(part, design, beam, lane.y + near)
    bolts = f"M{design.anchor_bolt_diameter:g} 8.8"
    anchor = partial(bolt_anchor, machine, design.link_material, bolts, design.anchor_pad_thickness)
    rails = add_guardrail(part, BASKET, design, rim, design.persons, anchor)
    flange, actuator = rotator((bracket, face), design.rotator_diameter, thickness, find_material("S355"), -1)
    machine.carry(rails.gate, flange, actuator)
    machine.turn("basket", flange, -design.basket_rotation, design.basket_rotation, drawn=_DRAWN)
    return Spot(BASKET, SHEET, (axis.real, sum(rails.y) / 2, rails.floor))
