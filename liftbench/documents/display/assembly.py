"""A machine with its hardware, and where each body is anywhere in the stroke. Imports no FreeCAD."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import groupby

import numpy as np

from liftbench.design.parameters import Design
from liftbench.loads.loading import Loading
from liftbench.machines import describe
from liftbench.model.as_built import as_built
from liftbench.model.hardware import BoughtItem, all_placements
from liftbench.model.machine import Machine, Position
from liftbench.model.parts import Body
from liftbench.model.placement import Placement
from liftbench.units import Array


@dataclass(frozen=True)
class Assembly:
    machine: Machine
    loading: Loading

    @property
    def items(self) -> tuple[BoughtItem, ...]:
        return as_built(self.machine).items

    @property
    def bodies(self) -> tuple[Body, ...]:
        return (*as_built(self.machine).bodies, *self.items)

    @cached_property
    def fingerprints(self) -> dict[str, str]:
        """By body: a text that changes when its pieces do."""
        return {body.name: hashlib.sha256(repr(body.part.pieces).encode()).hexdigest()[:24] for body in self.bodies}

    @cached_property
    def mass(self) -> float:
        return sum(body.part.mass for body in self.bodies)

    def placements(self, position: Position) -> dict[str, Placement]:
        return all_placements(self.machine, self.items, position)

    def along_stroke(self, share: float) -> Position:
        """The position at a share of the stroke, from 0 to 1."""
        path, movements = self._path, self.machine.movements
        values = (np.interp(share * (len(path) - 1), np.arange(len(path)), column) for column in path.T)
        return self.machine.pose({each.name: float(value) for each, value in zip(movements, values, strict=True)})

    def share_nearest(self, position: Position) -> float:
        """The share of the stroke at which the machine comes nearest to a position."""
        ranges = np.array([each.high - each.low or 1.0 for each in self.machine.movements])
        wanted, steps = np.array(self._values(position)) / ranges, self._path / ranges
        moves = np.diff(steps, axis=0)
        within = np.clip(np.sum((wanted - steps[:-1]) * moves, axis=1) / (np.sum(moves**2, axis=1) + 1e-18), 0, 1)
        nearest = int(np.argmin(np.linalg.norm(steps[:-1] + within[:, None] * moves - wanted, axis=1)))
        return (nearest + float(within[nearest])) / len(moves)

    @cached_property
    def _path(self) -> Array:
        """(step, movement). Several movements go together, straight from the first position to the highest."""
        machine = self.machine
        legs = [list(leg) for _, leg in groupby(machine.sweep, key=lambda position: position.name)]
        if len(machine.movements) == 1 and legs:
            steps = max(legs, key=len)
        else:
            first, last = machine.positions[0], max(machine.positions, key=self._height)
            # One that adds no height, such as slewing, stays out of it
            for name, value in first.values.items():
                if self._height(without := machine.pose({**last.values, name: value})) > self._height(last) - 1e-3:
                    last = without
            steps = [first, last]
        return np.array([self._values(step) for step in steps])

    def _values(self, position: Position) -> list[float]:
        return [position.values[movement.name] for movement in self.machine.movements]

    def _height(self, position: Position) -> float:
        spot = self.machine.platform
        return float(position.placements[spot.body].to_parent(spot.point)[2]) if spot else 0.0


@lru_cache(maxsize=8)
def assemble(design: Design) -> Assembly:
    machine, loading, _ = describe(design)
    return Assembly(machine, loading)
