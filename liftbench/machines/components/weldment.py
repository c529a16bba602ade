"""What the machines' weldments share, and the search for a clear place for a cross beam."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from liftbench.catalog.designations import find_section
from liftbench.catalog.sections import Section
from liftbench.errors import DesignError
from liftbench.model.convex import polygon_gap
from liftbench.model.machine import Machine
from liftbench.units import Array

SIDES = (("left", 1), ("right", -1))
"""Looking from the hinges towards the rollers, and the sign of y there."""
S = TypeVar("S", bound=Section)
Obstacle = tuple[Array, float]
"""A convex polygon for every step of the movement, and the gap that it needs."""
_COMPASS = np.array([turn(np.linspace(0, 2 * np.pi, 120, endpoint=False)) for turn in (np.cos, np.sin)])


def section_of(name: str, family: type[S]) -> S:
    """A section whose parameter allows only that family."""
    section = find_section(name)
    assert isinstance(section, family)
    return section


def require_known_strengths(machine: Machine) -> None:
    """Refuses welds on a material that has none, and what is thicker than its material's entry in the catalogue."""
    for piece in (part.piece(name) for part in machine.parts for w in part.welds for name in (w.branch, w.base)):
        if piece.material.weld_correlation is None:
            raise DesignError(
                f"material {piece.material.name} cannot be welded. Choose a structural steel.", "material"
            )
    sizes = [("material", piece.material, piece.thickness) for part in machine.parts for piece in part.pieces]
    sizes += [("material", cylinder.material, cylinder.rod) for cylinder in machine.cylinders]
    sizes += [("pin_material", pin.material, pin.diameter) for pin in machine.pins]
    for support in machine.supports:
        if support.jack:
            sizes.append(("material", machine.part_of(support.body).piece(support.piece).material, support.jack.rod))
    if gear := machine.running_gear:
        steering = gear.steering
        bars = (steering.kingpin_diameter, steering.arm_diameter, steering.tie_rod_diameter, steering.rod)
        sizes += [("material", gear.material, diameter) for diameter in (gear.stub_diameter, *bars)]
    for key, material, thickness in sizes:
        try:
            material.yield_strength(thickness)
        except DesignError as error:
            raise DesignError(f"{error} Choose another {key}.", key) from error


class LugReach(NamedTuple):
    """Lugs are the hull of a fixed eye and of a collar that goes with the beam. They flare towards a barrel."""

    eye: Array
    collar: Array
    barrel: Obstacle

    def spare(self, stations: Array) -> Array:
        polygons, needed = self.barrel
        collars = (self.collar @ _COMPASS).max(axis=0) + np.outer(stations, _COMPASS[0])
        lugs = np.maximum(collars, (self.eye @ _COMPASS).max(axis=0))
        return np.asarray(((polygons @ _COMPASS).min(axis=1) - lugs[:, None]).max(axis=-1).min(axis=-1) - needed)


def clear_station(
    stations: Array, profile: Array, obstacles: Sequence[Obstacle], lugs: LugReach | None = None
) -> float:
    """The first of the stations along x at which a beam and its lugs clear the obstacles, or else the least bad."""
    best = (-np.inf, float(stations[0]))
    for batch in np.array_split(stations, range(8, len(stations), 24)):
        shapes = (profile + np.outer(batch, (1, 0))[:, None])[:, None]
        spare = lugs.spare(batch) if lugs else np.full(len(batch), np.inf)
        for polygons, needed in obstacles:
            spare = np.minimum(spare, polygon_gap(shapes, polygons).min(axis=1) - needed)
        if (spare >= 0).any():
            return float(batch[np.argmax(spare >= 0)])
        best = max(best, (spare.max(), float(batch[spare.argmax()])))
    return best[1]


def outwards(start: float, low: float, high: float, step: float = 10.0) -> Array:
    """Round stations from `low` to `high`, the nearest to `start` first."""
    stations = step * np.arange(np.ceil(low / step), np.floor(high / step) + 1)
    return np.asarray(stations[np.argsort(np.abs(stations - start), kind="stable")])
