"""Wear pads between a rectangular tube and one that slides in it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from liftbench.catalog.bolts import Bolt, thread_sizes
from liftbench.catalog.materials import Material
from liftbench.catalog.sections import RectangularHollow, WeldedBox
from liftbench.model.bolting import engaged_length
from liftbench.model.joints import Bolting, Fitting, PadPair, Spot
from liftbench.model.outline import rectangle
from liftbench.model.parts import Part
from liftbench.model.pieces import Member, Plate
from liftbench.model.placement import Placement, X, Y, Z, point, unit
from liftbench.model.solids import nearest_plate
from liftbench.units import Point

PAD_INSET = 20.0
"""From a tube's end to its pads."""
THINNEST_PAD = 5.0
PAD_DENSITY = 1.15e-6


class Pads(NamedTuple):
    """Sizes in mm, and their material's modulus and strength in MPa. The values given are those of cast nylon."""

    length: float = 80.0
    width: float = 25.0
    young: float = 2800.0
    strength: float = 60.0
    friction: float = 0.2


def plastic(like: Material) -> Material:
    """For a piece that is only drawn and weighed."""
    return replace(like, name="wear pad plastic", density=PAD_DENSITY)


def pad_thicknesses(outer: RectangularHollow, inner: RectangularHollow) -> tuple[float, float]:
    """Of the upright pads, and of the sideways ones."""
    web, flange = outer.walls if isinstance(outer, WeldedBox) else (outer.nominal_wall,) * 2
    return (outer.depth - inner.depth) / 2 - flange, (outer.width - inner.width) / 2 - web


def wear_pads(
    bodies: tuple[tuple[str, Part], tuple[str, Part]], tubes: tuple[Member, Member], pads: Pads, prefix: str = ""
) -> tuple[tuple[PadPair, ...], tuple[Fitting, ...]]:
    """Eight in the outer tube's mouth, at its end, and eight on the inner tube's tail, at its start.

    The bodies and the tubes are the outer and then the inner. Each pad is beside a corner of the inner tube.
    """
    (outer, inner), middle = tubes, PAD_INSET + pads.length / 2
    outline = rectangle(-pads.length / 2, -pads.width / 2, pads.length / 2, pads.width / 2)
    pairs, fittings = [], []
    for own, (end, x) in enumerate((("mouth", outer.length - middle), ("tail", middle))):
        (body, part), tube, plates = bodies[own], tubes[own], []
        for name, beside, normal, surface, thickness in _places(outer, inner, pads.width):
            faces, screws = [], []
            for number, way in ((1, 1), (2, -1)):
                middle_of_pad = np.add((x, 0, 0), beside) + way * np.multiply(normal, surface + thickness / 2)
                place = point(
                    tube.placement.to_parent(middle_of_pad + (1 - 2 * own) * way * thickness / 2 * np.array(normal))
                )
                faces.append(Spot(body, nearest_plate(part, tube.name, place), place))
                axes = tube.placement @ Placement.along(middle_of_pad, X, normal)
                plates.append(Plate(f"{name} {number}", thickness, plastic(outer.material), axes, outline))
                label = f"{prefix}{end} pad screws, {name} {number}"
                held_by = _screws(label, faces[-1], part, plates[-1], f"{prefix}{end} wear pads")
                # The tail's go on before it is slid home
                screws.append(replace(held_by, access="bench") if own else held_by)
            track, sizes = (bodies[1 - own][0], tubes[1 - own].name), (pads.length, pads.width, thickness)
            held = (faces[0], faces[1])
            pairs.append(
                PadPair(
                    f"{prefix}{end} pads, {name}",
                    held,
                    *track,
                    *sizes,
                    pads.young,
                    pads.strength,
                    bool(own),
                    pads.friction,
                    tuple(screws),
                )
            )
        fittings.append(
            Fitting(f"{prefix}{end} wear pads", Part("set of wear pads", tuple(plates)), body, (pairs[-1].faces[0],))
        )
    return tuple(pairs), tuple(fittings)


def _screws(name: str, face: Spot, part: Part, pad: Plate, holds: str) -> Bolting:
    """Two, through the wall that the pad lies on."""
    (length, width), wall = np.ptp(pad.outline.polygon(), axis=0), part.piece(face.piece).thickness
    size = max((each for each in thread_sizes() if each <= min(width / 3, length / 6, 10)), default=thread_sizes()[0])
    places = face.point + np.outer((-1, 1), pad.placement.axes[0]) * max(length / 2 - 1.25 * size, size)
    axis, screw = point(unit(np.subtract(pad.centroid, face.point)).round(9)), Bolt(size, "8.8", "socket")
    engaged = engaged_length(size, wall, pad.thickness + 1) or pad.thickness - 2
    held = (tuple(map(point, places.round(6))), axis, screw, wall, round(engaged, 6))
    return Bolting(name, face.body, face.piece, holds, *held, through=True)


def _places(outer: Member, inner: Member, width: float) -> Iterator[tuple[str, Point, Point, float, float]]:
    """Of each pair: its name, its offset, its normal, the inner tube's half size that way, and its thickness."""
    section = inner.section
    assert isinstance(outer.section, RectangularHollow) and isinstance(section, RectangularHollow)
    y, z = (side / 2 - section.outer_radius - width / 2 for side in (section.width, section.depth))
    if isinstance(section, WeldedBox):
        # The lips of its flanges, and the fillets under them, stand out beside the webs
        z -= section.flange + section.lip
    upright, sideways = pad_thicknesses(outer.section, section)
    for side, sign in (("left", 1), ("right", -1)):
        yield f"{side} upright", (0, sign * y, 0), Z, section.depth / 2, upright
    for level, sign in (("upper", 1), ("lower", -1)):
        yield f"{level} sideways", (0, 0, sign * z), Y, section.width / 2, sideways
