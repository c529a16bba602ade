"""Where the persons and the equipment stand, in the platform's plan."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from liftbench.errors import DesignError
from liftbench.loads.service import Service
from liftbench.loads.work_platform import Box
from liftbench.units import Array

Signs = tuple[int, int]
"""Along x and y: -1, 0 or 1."""
_FOOTING = 100.0
"""Half the side of the square on which one person stands."""
_CELLS = 60


@dataclass(frozen=True)
class Stowage:
    """One load position."""

    name: str
    persons: Box
    equipment: Box
    parted: tuple[Box, Box] | None = None
    """Where it is at a roll-out deck's end: the persons who go out with that, and those who must stay behind."""


def standing(service: Service, towards: ArrayLike) -> Array:
    """(person, 2): the persons as far that way as the rails and their spacing allow, the furthest first."""
    direction, count = np.asarray(towards, dtype=float), service.design.persons
    inset, spacing = service.rules.number("person_inset"), service.rules.number("person_spacing")
    rows = []
    for (low, high), way in zip(service.floor.inside, direction, strict=True):
        first = min(inset, (high - low) / 2)
        steps = first + spacing * np.arange(math.floor((high - low - 2 * first) / spacing + 1e-9) + 1)
        rows.append(high - steps if way >= 0 else low + steps)
    places = np.array([(x, y) for x in rows[0] for y in rows[1]])
    if len(places) < count:
        raise DesignError(
            f"persons is {count}, but the platform has room for {len(places)}, {spacing:g} mm apart. "
            "Lower it, or enlarge platform_length or platform_width.",
            "persons",
        )
    return places[np.argsort(-(places @ direction).round(6), kind="stable")[:count]]


def equipment_reach(service: Service, towards: ArrayLike) -> float:
    """How far the equipment's centre can be that way from the floor's middle, whatever the shape of its patch."""
    cells = (np.arange(_CELLS) + 0.5) / _CELLS - 0.5
    along_x, along_y = np.asarray(towards) * service.floor.size
    count = max(round(service.patch_share * _CELLS**2), 1)
    return float(np.partition(np.add.outer(cells * along_x, cells * along_y), -count, axis=None)[-count:].mean())


def stowage(service: Service, where: Signs, facing: int = 1) -> Stowage:
    """The load in a corner, at the middle of a side, or in the middle of the floor.

    The persons of a corner line up along the edge that lies across the axis `facing`. If that is a short edge, the
    equipment lies along all of it, for the longest lever. Elsewhere its patch has the floor's shape.
    """
    floor, signs = service.floor, np.array(where)
    # The small second term settles which of two places at the same distance is taken
    leaning = signs * np.where(np.arange(2) == facing, 1.0, 1e-3)
    places = standing(service, leaning if signs.any() else (1.0, 0.999))

    def footing(first: int, last: int) -> Box:
        """Of these persons, if they take the first places."""
        own = places[: max(last - first, 1)]
        centre = np.where(signs, np.average(own, axis=0, weights=service.persons[: len(own)]), floor.middle[:2])
        # The patch keeps the persons' centre, so it shrinks where it would leave the floor
        centre = np.clip(centre, floor.extent[:, 0] + _FOOTING / 4, floor.extent[:, 1] - _FOOTING / 4)
        nearest = np.abs(floor.extent - centre[:, None]).min(axis=1)
        return _box(centre, np.minimum(np.ptp(own, axis=0) / 2 + _FOOTING, nearest))

    share = max(service.patch_share, 1e-4)
    strip = signs.all() and floor.size.argmax() == facing
    sides = floor.size * (np.where(np.arange(2) == facing, share, 1.0) if strip else math.sqrt(share))
    equipment = _box(floor.middle[:2] + signs * (floor.size - sides) / 2, sides / 2)
    name = f"{signs_name(where)} {('end', 'side')[facing]}" if signs.any() else "middle"
    out = service.on_deck(len(places))[0]
    parted = (footing(0, out), footing(out, len(places))) if service.deck and where[0] > 0 else None
    return Stowage(name, footing(0, len(places)), equipment, parted)


def signs_name(signs: Signs) -> str:
    return "".join(f"{'+' if sign > 0 else '-'}{axis}" for sign, axis in zip(signs, "xy", strict=True) if sign)


def _box(centre: Array, half: Array) -> Box:
    (left, bottom), (right, top) = centre - half, centre + half
    return (float(left), float(right)), (float(bottom), float(top))
