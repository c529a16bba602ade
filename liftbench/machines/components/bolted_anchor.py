"""A harness anchor that is bolted to a pad on a post, so that it can be changed after a fall."""

from __future__ import annotations

from itertools import product

import numpy as np

from liftbench.catalog.bolts import find_bolt
from liftbench.errors import DesignError
from liftbench.machines.components.rails import ANCHOR_THICKNESS, LAND, RailBuilder
from liftbench.model import MachineBuilder, Member, Placement, Z, hull, rectangle
from liftbench.model.welds import land, straight
from liftbench.units import Point

EYE = "eye"
_HALF_HEIGHT, _HOLE, _EDGE, _THROAT = 45.0, 24.0, 14.0, 5.0


def bolt_anchor(
    machine: MachineBuilder,
    steel: str,
    bolt: str,
    thickness: float,
    rails: RailBuilder,
    name: str,
    post: Member,
    way: Point,
    height: float,
) -> None:
    """The pad is welded along the post's corners, so that a pull goes into its walls' planes and dents none."""
    design, half, size = rails.design, rails.tube.width / 2, find_bolt(bolt)
    least = design.toe_board_height + LAND + _HALF_HEIGHT
    if height < least or abs(height - design.mid_rail_height) < _HALF_HEIGHT + half + LAND:
        raise DesignError(
            f"anchor_height {height:g} mm puts the anchors' pads in the toe board or the mid rail. Take a height "
            f"between them, of {least:g} mm or more.",
            "anchor_height",
        )
    # With x across the post's face, y up and z out of it
    middle = np.array([*post.at(0)[:2], rails.rim.floor + height]) + np.multiply(way, half)
    face = Placement.along(middle, np.cross(Z, way), way)
    apart, edge = half + land(rails.throat) + size.washer / 2, 1.5 * size.hole
    outline = rectangle(-apart - edge, -_HALF_HEIGHT, apart + edge, _HALF_HEIGHT, 5.0)
    pad = rails.weldment.plate(
        name.replace("anchor", "pad"), thickness, outline, face @ Placement((0, 0, thickness / 2))
    )
    runs = [
        straight(
            face.at(side * half, -_HALF_HEIGHT, 0),
            face.at(side * half, _HALF_HEIGHT, 0),
            np.negative(way),
            face.turn((side, 0, 0)),
        )
        for side in (-1, 1)
    ]
    rails.weldment.join(post, pad, runs, rails.throat)
    part, top = machine.part(name, material=steel, throat=_THROAT), thickness + ANCHOR_THICKNESS
    base = part.plate("base", ANCHOR_THICKNESS, outline, face @ Placement((0, 0, top - ANCHOR_THICKNESS / 2)))
    foot, reach = _HALF_HEIGHT - part.weld_room, _HOLE / 2 + _EDGE + 2
    upright = Placement.along(face.at(0, 0, top), way, np.cross(way, Z))
    corners = [(x, y, 0.0) for x in (0.0, part.weld_room) for y in (-foot, foot)]
    eye = part.plate(EYE, ANCHOR_THICKNESS, hull([*corners, (reach, 0, _HOLE / 2 + _EDGE)]), upright)
    part.hole(eye, upright.at(reach, 0, 0), _HOLE, axis=upright.axes[2])
    part.weld(eye, base)
    places = [face.at(a * apart, b * (_HALF_HEIGHT - edge), thickness) for a, b in product((-1, 1), repeat=2)]
    machine.bolts(f"{name} bolts", bolt, base, pad, places)
