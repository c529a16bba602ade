"""What acts on a machine. Places are in a body's axes; forces are in the ground's."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from liftbench.catalog.materials import Material
from liftbench.design.parameters import Design
from liftbench.errors import DesignError
from liftbench.inputs.limits import MOST_CASES
from liftbench.loads.duty import Duty
from liftbench.loads.rules import Rules
from liftbench.loads.service import Service
from liftbench.loads.work_platform import WorkPlatform
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine
from liftbench.model.placement import ORIGIN, point
from liftbench.units import Array, Indices, Point, frozen, listed

Vectors = Point | tuple[Point, ...]
"""The same in all the machine's positions, or one for each."""


def by_position(vectors: Vectors, positions: int) -> Array:
    """(position, 3)."""
    return np.broadcast_to(np.array(vectors, dtype=float), (positions, 3))


def each_position(vectors: Array) -> Vectors:
    """From (position, 3), or (1, 3) for them all."""
    return point(vectors[0]) if (vectors == vectors[0]).all() else tuple(map(tuple, listed(vectors + 0.0)))


@dataclass(frozen=True)
class PointLoad(Spot):
    force: Vectors


@dataclass(frozen=True)
class LineLoad:
    """A force spread evenly along a beam between two stations."""

    body: str
    piece: str
    stations: tuple[float, float]
    force: Vectors


@dataclass(frozen=True)
class PatchLoad:
    """A force spread evenly over a rectangle of a sheet's upper face, in the sheet's own x and y."""

    body: str
    piece: str
    x: tuple[float, float]
    y: tuple[float, float]
    force: Vectors


@dataclass(frozen=True)
class WheelPatch(PatchLoad):
    """A patch so small that the sheet carries it both ways."""


@dataclass(frozen=True)
class SpreadLoad:
    """A force shared by pieces of a body, such as the wind's: evenly along a beam, or at another piece's centroid."""

    body: str
    shares: tuple[tuple[str, float], ...]
    """By piece. They add up to 1."""
    force: Vectors


Action = PointLoad | LineLoad | PatchLoad | SpreadLoad


@dataclass(frozen=True)
class Dependence:
    """How the frame finds the size of a load in each position, from what acts `beside` it.

    stall: it brings the cylinder to its relief pressure, unless the machine tips or slides, or another gives way.
    overload: the least of those sizes in any position, which is what the cylinder can lift all the way.
    slack: it leaves the cylinder with no force.
    failure: it is the cylinder's force.
    friction: it adds to the cylinder's force what the pins and pads take.
    impact: it strains the machine by the energy of its `speed` in mm/s, unless that tips it first.
    """

    kind: Literal["stall", "overload", "slack", "failure", "friction", "impact"]
    beside: Mapping[str, float]
    cylinder: str = ""
    speed: float = 0.0


@dataclass(frozen=True)
class BasicLoad:
    name: str
    actions: tuple[Action, ...] = ()
    gravity: Vectors = ORIGIN
    """N/kg on the machine's own mass."""
    dependence: Dependence | None = None

    def scaled(self, sizes: Array) -> BasicLoad:
        """By a factor for each position."""

        def times(vectors: Vectors) -> Vectors:
            return each_position(sizes[:, None] * by_position(vectors, len(sizes)))

        actions = tuple(replace(action, force=times(action.force)) for action in self.actions)
        return replace(self, actions=actions, gravity=times(self.gravity))


class ValveSettings(NamedTuple):
    """MPa on a circuit's piston side, and on its rod side."""

    relief: tuple[float, float]
    """The most that the pump can give."""
    holding: tuple[float, float]
    """At which the cylinder gives way to a load."""


Reliefs = Mapping[str, ValveSettings]
Purpose = Literal["strength", "deflection", "fatigue", "stability"]


@dataclass(frozen=True)
class Combination:
    name: str
    factors: Mapping[str, float]
    """By basic load."""
    purpose: Purpose = "strength"
    yield_safety: float = 1.0
    ultimate_safety: float = 1.0
    load_class: str = "A"
    """A, B or C: regular, with wind, or exceptional."""
    may_yield: bool = False
    """The machine need only not break, so `yield_safety` serves for buckling alone."""
    bump: float = 0.0
    """mm by which the ground is higher under the left front support. Under the right one if negative."""

    def allowable(self, material: Material, thickness: float) -> float:
        """The permissible von Mises stress."""
        breaking = material.ultimate_strength(thickness) / self.ultimate_safety
        return breaking if self.may_yield else min(material.yield_strength(thickness) / self.yield_safety, breaking)


@dataclass(frozen=True)
class Loading:
    rules: Rules
    basics: tuple[BasicLoad, ...]
    combinations: tuple[Combination, ...]
    duty: Duty | None = None
    service: Service | None = None
    """How a machine that carries persons is used."""
    spares: Callable[[], tuple[tuple[BasicLoad, ...], tuple[Combination, ...]]] | None = None
    """Makes further strength combinations, and their loads. The frame takes those that govern, and the FEA all."""
    reliefs: Callable[[Any], Reliefs] | None = None
    """Sets the valves, given the frame's first-order result."""
    for_positions: Callable[[Machine], Loading] | None = None
    """Makes these loads for the same machine with further positions. Without it, none are searched for."""

    def with_spares(self) -> Loading:
        if self.spares is None:
            return self
        basics, combinations = self.spares()
        own = {basic.name for basic in self.basics}
        basics = (*self.basics, *(basic for basic in basics if basic.name not in own))
        return replace(self, basics=basics, combinations=(*self.combinations, *combinations), spares=None)

    def taking(self, whole: Loading, spares: Sequence[int]) -> Loading:
        """With some of the combinations that `with_spares` added, and the basic loads as `whole` has them."""
        taken = [whole.combinations[index] for index in spares]
        needed = {name for each in taken for name in each.factors} | {basic.name for basic in self.basics}
        basics = tuple(basic for basic in whole.basics if basic.name in needed)
        return replace(self, basics=basics, combinations=(*self.combinations, *taken), spares=None)

    def narrowed(self, names: Collection[str]) -> Loading:
        """Without the strength combinations that are not named. Spare ones that are named are taken."""
        own = {each.name for each in self.combinations}
        whole = self if own.issuperset(filter(None, names)) else self.with_spares()
        # The first stays, since the checks of strength must have a case
        kept = tuple(e for n, e in enumerate(self.combinations) if e.purpose != "strength" or e.name in names or not n)
        spares = [n for n, each in enumerate(whole.combinations) if each.name in names and each.name not in own]
        return replace(self, combinations=kept).taking(whole, spares)

    @property
    def platform(self) -> WorkPlatform | None:
        return self.service.floor.platform if self.service else None

    @cached_property
    def factors(self) -> Array:
        """(combination, basic load)."""
        return frozen(np.array([self.row(each.factors) for each in self.combinations]))

    def row(self, factors: Mapping[str, float]) -> Array:
        """(basic load)."""
        row = np.zeros(len(self.basics))
        row[[self._numbers[name] for name in factors]] = list(factors.values())
        return row

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {basic.name: number for number, basic in enumerate(self.basics)}

    @cached_property
    def bumps(self) -> Array:
        return frozen(np.array([each.bump for each in self.combinations]))

    def by_safety(self, value: Callable[[Combination], float]) -> Array:
        """(combination): a value that depends on the safeties alone, worked out once for all that share them."""
        first, which = self._safeties
        return np.array([value(self.combinations[index]) for index in first])[which]

    @cached_property
    def _safeties(self) -> tuple[Indices, Indices]:
        safeties = [(each.yield_safety, each.ultimate_safety, each.may_yield) for each in self.combinations]
        _, first, which = np.unique(safeties, axis=0, return_index=True, return_inverse=True)
        return first, which.ravel()

    def gravity(self, positions: int) -> Array:
        """(position, combination, 3): N/kg."""
        return self.factors @ np.stack([by_position(basic.gravity, positions) for basic in self.basics], axis=1)

    def indices(self, *purposes: Purpose) -> Indices:
        return np.array([i for i, each in enumerate(self.combinations) if each.purpose in purposes], dtype=int)

    def index(self, name: str) -> int:
        return [each.name for each in self.combinations].index(name)


class LoadedMachine(NamedTuple):
    """All that a study needs."""

    machine: Machine
    loading: Loading
    design: Design
    """The values that it was built from. The systems' checks read theirs here."""


def refuse_too_many_cases(design: Design, positions: int, combinations: int) -> None:
    if positions * combinations > MOST_CASES:
        causes = [key for key in ("combinations", "extra_positions", "positions", "rules") if getattr(design, key, ())]
        raise DesignError(
            f"{positions} positions and {combinations} combinations make {positions * combinations} cases, and "
            f"{MOST_CASES} is the limit. Ask for fewer in {' or '.join(causes)}.",
            next(iter(causes), None),
        )
