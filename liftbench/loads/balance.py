"""A machine's centre of gravity and its tipping lines."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import ConvexHull

from liftbench.errors import DesignError
from liftbench.loads.duty import EMPTY, LOADED
from liftbench.loads.loading import Loading, PatchLoad, by_position
from liftbench.model.hardware import hardware, poses_along
from liftbench.model.joints import Support
from liftbench.model.machine import Machine, Position
from liftbench.model.placement import Z, point, unit
from liftbench.units import GRAVITY, Array, Point

AXLE_PIVOT = "axle pivot"
_TYRE_INSET = 0.25


@dataclass(frozen=True)
class Balance:
    """On level ground, in its axes."""

    mass: float
    centre: Point
    """Of the empty machine."""
    loaded_centre: Point
    """With the rated load on the middle of the floor; the same as `centre` if no loading was given."""
    polygon: tuple[Point, ...]
    """The ends of the tipping lines, anticlockwise."""
    margin: float
    """From `centre` inwards of the nearest line; negative outside."""


def balance(machine: Machine, position: Position, loading: Loading | None = None) -> Balance:
    masses = Masses(machine, [position])
    mass, moment = float(masses.kg.sum()), masses.kg @ masses.centres[0]
    load, load_moment = _rated_load(machine, position, loading)
    corners = np.array([place for _, place in tipping_corners(machine, position, loading)])
    outwards = np.cross(unit(np.roll(corners, -1, axis=0) - corners), Z)
    margin = float(np.einsum("li,li->l", corners - moment / mass, outwards).min())
    loaded = point((moment + load_moment) / (mass + load))
    return Balance(mass, point(moment / mass), loaded, tuple(map(point, corners)), margin)


class Masses:
    """Every body and bought item of a machine, in some positions."""

    def __init__(self, machine: Machine, positions: Sequence[Position]) -> None:
        items = hardware(machine)
        everything = (*machine.bodies, *items)
        self.names = [each.name for each in everything]
        self.carriers = [*(body.name for body in machine.bodies), *(item.carrier for item in items)]
        """The body that each moves with; None for the halves of a cylinder."""
        self.kg: Array = np.array([each.part.mass for each in everything])
        poses = poses_along(machine, positions)
        self.centres: Array = np.stack([(*each.part.centroid, 1.0) @ poses[each.name] for each in everything], axis=1)
        """(position, mass, 3)."""


def rocking_bodies(machine: Machine, position: Position) -> frozenset[str]:
    """The axles that are free to oscillate."""
    return frozenset(each.faces[0].body for each in machine.stops if each.ram and not each.bears(position))


def tipping_corners(machine: Machine, position: Position, loading: Loading | None) -> list[tuple[Support, Array]]:
    """The supports about which the machine can tip, anticlockwise, each with its point on the ground."""
    supports = machine.standing(position)
    places = np.array([position.placements[each.body].to_parent(each.point) for each in supports]).reshape(-1, 3)
    if len(places) < 3 or np.linalg.matrix_rank(places[:, :2] - places[0, :2], tol=1e-3) < 2:
        raise DesignError(f"In position {position.name} the supports are all in one line, so the machine cannot stand.")
    inset = loading.rules.number("tyre_tipping_inset") if loading and loading.service else _TYRE_INSET
    axles = np.array([position.placements[each.body].axes[1] for each in supports])
    outwards = axles * np.sign(np.einsum("si,si->s", places - places.mean(axis=0), axles).round(6))[:, None]
    places = places + outwards * (0.5 - inset) * np.array([[each.tyre_width] for each in supports])
    if rocking := rocking_bodies(machine, position):
        # Both wheels of a free axle hold the rest only at its pin, which is midway between them
        own = np.array([each.body in rocking for each in supports])
        pivot = [replace(supports[int(own.argmax())], name=AXLE_PIVOT)] if own.any() else []
        supports = (*(each for each in supports if each.body not in rocking), *pivot)
        places = np.vstack([places[~own], *(places[own].mean(axis=0) for _ in pivot)])
    return [(supports[index], places[index]) for index in ConvexHull(places[:, :2].round(6)).vertices]


def _rated_load(machine: Machine, position: Position, loading: Loading | None) -> tuple[float, Array]:
    """Its mass and its moment, from what the lift cycle puts on the floor."""
    mass = 0.0
    moment: Array = np.zeros(3)
    if loading is None or loading.duty is None:
        return mass, moment
    empty, loaded = (loading.combinations[loading.index(name)] for name in (EMPTY, LOADED))
    for basic in loading.basics:
        for action in basic.actions if basic.name in loaded.factors and basic.name not in empty.factors else ():
            if isinstance(action, PatchLoad):
                sheet = machine.part_of(action.body).piece(action.piece)
                middle = sheet.placement.to_parent((sum(action.x) / 2, sum(action.y) / 2, sheet.thickness / 2))
                kg = -float(by_position(action.force, len(machine.positions))[0, 2]) / GRAVITY
                mass, moment = mass + kg, moment + kg * position.placements[action.body].to_parent(middle)
    return mass, moment
