"""What a support stands on: a castor, a wheel with a tyre, or an outrigger's ram and pad."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from liftbench.catalog.materials import Material
from liftbench.catalog.sections import CircularHollow, RoundBar
from liftbench.model.joints import Jack, Support
from liftbench.model.outline import circle, hull, rectangle
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.placement import Placement, X, Y, Z, point
from liftbench.units import Array

JACK_FOOT = 45.0
"""The height of an outrigger's pad with its ball socket."""
CASTOR_TOP = 6.0
"""The thickness of the plate by which a castor is bolted on."""
_CHEEK, _TREAD_OVER_DIAMETER = 8.0, 0.3
_PAD = 20.0
_RUBBER_DENSITY = 1.15e-6
_RIM_OVER_DIAMETER = 0.6
_RIM_WALL = 5.0


def hub_diameter(wheel_diameter: float) -> float:
    return 0.3 * wheel_diameter


def ram_length(jack: Jack) -> float:
    """From under the pad to the top of the piston. At full stroke a bore's length of it is still in the barrel."""
    return JACK_FOOT + jack.stroke + jack.bore


def castor_half_width(wheel_diameter: float) -> float:
    """Of a pad that has room for its bolts."""
    return float(math.ceil(_TREAD_OVER_DIAMETER * wheel_diameter / 2 + 2 + _CHEEK + 2.5 * max(wheel_diameter / 15, 6)))


def castor_bolts(support: Support, size: float) -> Array:
    """(4, 3) from the middle of its top, beside its fork."""
    along = max(support.footprint[0] / 2 - 1.5 * size, 1.5 * size)
    across = _TREAD_OVER_DIAMETER * support.wheel_diameter / 2 + 2 + _CHEEK + size
    return np.array([(x * along, y * across, 0.0) for x in (-1, 1) for y in (-1, 1)])


def castor(support: Support, steel: Material, headroom: float) -> tuple[Piece, ...]:
    radius, (length, _) = support.wheel_diameter / 2, support.footprint
    centre = np.add(support.point, np.multiply(Z, radius))
    tread, cheek, axle, top = 2 * _TREAD_OVER_DIAMETER * radius, _CHEEK, radius / 4, radius + headroom - CASTOR_TOP
    fork = hull([(0, 0, axle), (-length / 2, top, 0), (length / 2, top, 0)])
    cheeks = (
        Plate(
            f"{side} fork",
            cheek,
            steel,
            Placement.along(centre + np.multiply(Y, y), X, (0, -1, 0)),
            fork,
            (circle(0, 0, axle / 2),),
        )
        for side, y in (("left", (tread + cheek) / 2 + 2), ("right", -(tread + cheek) / 2 - 2))
    )
    reach = wide = tread / 2 + cheek + 2
    if bolting := support.bolting:
        wide = max(wide, abs(bolting.places[0][1] - support.point[1]) + bolting.bolt.diameter)
    level = Placement(point(centre + np.multiply(Z, top + CASTOR_TOP / 2)))
    return (
        _ring(support, "wheel", steel, (2 * radius, axle), (-tread / 2, tread / 2)),
        _ring(support, "axle", steel, (axle, 0.0), (-reach, reach)),
        *cheeks,
        Plate("top plate", CASTOR_TOP, steel, level, rectangle(-length / 2, -wide, length / 2, wide)),
    )


def tyred_wheel(support: Support, steel: Material) -> tuple[Piece, ...]:
    diameter, half = support.wheel_diameter, support.tyre_width / 2
    rubber, rim = replace(steel, name="rubber", density=_RUBBER_DENSITY), _RIM_OVER_DIAMETER * diameter
    crown, shoulder, well = 0.75 * half, 0.95 * diameter, rim - 2 * _RIM_WALL
    return (
        _ring(support, "tyre", rubber, (diameter, rim), (-crown, crown)),
        _ring(support, "left shoulder", rubber, (shoulder, rim), (crown, half)),
        _ring(support, "right shoulder", rubber, (shoulder, rim), (-half, -crown)),
        _ring(support, "rim", steel, (rim, well), (-half, half)),
        _ring(support, "disc", steel, (well, hub_diameter(diameter)), (-half / 20, half / 20)),
    )


def leg(support: Support, jack: Jack, steel: Material) -> tuple[Piece, ...]:
    """Drawn with its pad on the ground."""
    steps = (
        ("pad", jack.pad_diameter, 0.0, _PAD),
        ("socket", 1.8 * jack.rod, _PAD, JACK_FOOT),
        ("ram", jack.rod, JACK_FOOT, ram_length(jack)),
    )
    return tuple(
        Member.between(name, RoundBar(size), steel, *(support.point + np.outer(heights, Z)), up=X)
        for name, size, *heights in steps
    )


def _ring(
    support: Support, name: str, material: Material, diameters: tuple[float, float], ends: tuple[float, float]
) -> Member:
    """Turned about the wheel's axis; `ends` are along it from the wheel's middle."""
    (outside, inside), centre = diameters, np.add(support.point, np.multiply(Z, support.wheel_diameter / 2))
    section = CircularHollow(outside, (outside - inside) / 2) if inside else RoundBar(outside)
    return Member.between(name, section, material, *(centre + np.outer(ends, Y)))
