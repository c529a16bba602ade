"""A machine with its hardware, and where each body is anywhere in the stroke. Imports no FreeCAD."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from liftbench.design.parameters import Design
from liftbench.machines import describe
from liftbench.model.hardware import Item, all_placements, hardware
from liftbench.model.machine import Machine, Position
from liftbench.model.parts import Body
from liftbench.model.placement import Placement


@dataclass(frozen=True)
class Assembly:
    machine: Machine
    items: tuple[Item, ...]

    @property
    def bodies(self) -> tuple[Body, ...]:
        return (*self.machine.bodies, *self.items)

    @property
    def mass(self) -> float:
        return sum(body.part.mass for body in self.bodies)

    def placements(self, position: Position) -> dict[str, Placement]:
        return all_placements(self.machine, self.items, position)

    def along_stroke(self, share: float) -> Position:
        """The position at a share of the movement, from 0 to 1, blended from the two nearest steps."""
        steps = self._steps
        at = min(max(share, 0.0), 1.0) * (len(steps) - 1)
        before, after = steps[int(at)].placements, steps[min(int(at) + 1, len(steps) - 1)].placements
        return Position("stroke", "", {name: _blend(before[name], after[name], at % 1) for name in before})

    def share_nearest(self, position: Position) -> float:
        """The share of the movement at which the machine comes nearest to a position."""
        wanted = _landmarks(position)
        steps = np.array([_landmarks(step) for step in self._steps])
        if len(steps) == 1:
            return 0.0
        moves = np.diff(steps, axis=0)
        within = np.clip(np.sum((wanted - steps[:-1]) * moves, axis=1) / (np.sum(moves**2, axis=1) + 1e-12), 0, 1)
        nearest = int(np.argmin(np.linalg.norm(steps[:-1] + within[:, None] * moves - wanted, axis=1)))
        return (nearest + float(within[nearest])) / len(moves)

    @property
    def _steps(self) -> tuple[Position, ...]:
        return self.machine.sweep or self.machine.positions


@lru_cache(maxsize=8)
def assemble(design: Design) -> Assembly:
    machine, _ = describe(design)
    return Assembly(machine, hardware(machine))


def _blend(before: Placement, after: Placement, share: float) -> Placement:
    start, end = (np.array((placement.origin, *placement.axes)) for placement in (before, after))
    origin, x, _, z = start + share * (end - start)
    return Placement.along(origin, x, z)


def _landmarks(position: Position) -> list[float]:
    """Points a metre out from each body's origin, which tell both where it is and how it is turned."""
    placements = (position.placements[name] for name in sorted(position.placements))
    return [float(value) for placement in placements for value in placement.to_parent(1000 * np.eye(3)).ravel()]
