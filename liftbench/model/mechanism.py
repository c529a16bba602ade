"""The kinematic solver: where a mechanism's bodies are for given values of its drives, and where it cannot go."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from liftbench.model.loops import METRE, Guide, Loops, LoopState, Measure
from liftbench.units import Array, Mask

_CLOSED = 1e-11
_ITERATIONS = 9
_STRIDE = 0.1
"""The most that Newton's method may move a guess, in metres or radians. Further off it could find another branch."""
_SHORTEST_STEP = 2e-5
"""Of the way. A fault is found as closely as this."""
_FREE = 1e-7


class Fault(NamedTuple):
    kind: Literal["lock", "dead centre"]
    values: Array
    """Of the drives, just before it."""
    cause: str


class _Way(NamedTuple):
    values: Array
    """(step, drive)."""
    coordinates: Array
    fault: Fault | None


@dataclass(frozen=True)
class Mechanism:
    """Its first body stands still. A drive's values are in mm or degrees, from where the mechanism is drawn."""

    bodies: tuple[str, ...]
    guides: tuple[Guide, ...]
    drives: tuple[Measure, ...]
    ranges: tuple[tuple[float, float], ...]
    held: tuple[Measure, ...] = ()
    """Those that stay as they are drawn, such as a basket's slope."""
    actuators: tuple[Measure, ...] = ()
    """What holds the mechanism still when it is not being driven."""

    def moves(self, values: ArrayLike) -> Array:
        """(pose, body, 4, 4) from (pose, drive): each takes a body from where it is drawn. NaN beyond a lock."""
        moves = self._solved(np.asarray(values, dtype=float))[1].moves
        moves[..., :3, 3] *= METRE
        return moves

    def fault(self, start: ArrayLike, end: ArrayLike) -> Fault | None:
        """The first on the straight way between two sets of values, of which `start` can be reached."""
        first = np.asarray(start, dtype=float)
        return self._way(first, self._solved(first[None])[0][0], np.asarray(end, dtype=float), True).fault

    def unheld(self) -> list[str]:
        """The bodies that can move although every actuator stands still."""
        return self._free(self._locking)

    def undriven(self) -> list[str]:
        """Those that can although every drive does."""
        return self._free(self._driving)

    @cached_property
    def _loops(self) -> Loops:
        return Loops(self.bodies, self.guides, (*self.drives, *self.held, *self.actuators))

    @cached_property
    def _driving(self) -> Mask:
        """The rows that pose it."""
        rows = np.arange(len(self._loops.turns))
        return np.asarray(rows < len(rows) - len(self.actuators))

    @cached_property
    def _locking(self) -> Mask:
        """The rows that hold it."""
        return np.asarray(~self._driving | (np.arange(len(self._driving)) < self._loops.closing))

    @cached_property
    def _tables(self) -> list[tuple[Array, Array]]:
        """Of each drive alone: ascending values, and the coordinates there."""
        tables, drawn = [], (np.zeros(len(self.drives)), np.zeros(self._loops.size))
        for number, ends in enumerate(self.ranges):
            down, up = (
                self._way(*drawn, end * np.eye(len(self.drives))[number]) for end in (min(*ends, 0), max(*ends, 0))
            )
            values = np.concatenate([down.values[:0:-1], up.values])[:, number]
            tables.append((values, np.concatenate([down.coordinates[:0:-1], up.coordinates])))
        return tables

    def _solved(self, values: Array) -> tuple[Array, LoopState]:
        """The drives' own movements are added up as a guess. Where that fails, it goes the whole way in steps."""
        guess = np.zeros((len(values), self._loops.size))
        for wanted, (known, coordinates) in zip(values.T, self._tables, strict=True):
            at = np.interp(wanted, known, np.arange(len(known)))
            before = np.clip(at.astype(int), 0, max(len(known) - 2, 0))
            after = np.minimum(before + 1, len(known) - 1)
            guess += coordinates[before] + (at - before)[:, None] * (coordinates[after] - coordinates[before])
        coordinates, state, found = self._corrected(guess, values)
        for row in np.flatnonzero(~found):
            way = self._way(0 * values[row], 0 * guess[row], values[row])
            coordinates[row] = np.nan if way.fault else way.coordinates[-1]
        return coordinates, state if found.all() else self._loops.at(coordinates)

    def _corrected(self, guess: Array, values: Array) -> tuple[Array, LoopState, Mask]:
        """By the method of Gauss and Newton, since most linkages have more joints than they need."""
        loops, coordinates = self._loops, guess.copy()
        wanted = np.zeros((len(guess), self._driving.sum()))
        wanted[:, loops.closing : loops.closing + len(self.drives)] = values / [each.unit for each in self.drives]
        for _ in range(_ITERATIONS):
            state = loops.at(coordinates)
            slopes, misses = state.slopes[:, self._driving], state.values[:, self._driving] - wanted
            misses = np.where(loops.turns[self._driving], (misses + np.pi) % (2 * np.pi) - np.pi, misses)
            near = np.abs(coordinates - guess).max(axis=1, initial=0) < _STRIDE
            closed = np.abs(misses).max(axis=1, initial=0) < _CLOSED
            if (closed | ~near).all():
                break
            normal = slopes.swapaxes(1, 2) @ slopes + 1e-14 * np.eye(loops.size)
            steps = np.linalg.solve(normal, slopes.swapaxes(1, 2) @ misses[..., None])[..., 0]
            coordinates -= steps * (near & ~closed)[:, None]
        return coordinates, state, closed & near

    def _way(self, start: Array, coordinates: Array, end: Array, powered: bool = False) -> _Way:
        """In steps as long as can be trusted. A `powered` way also ends at a dead centre."""
        shares, found, before = [0.0], [coordinates], self._loops.at(coordinates[None])
        step, rate, fault = 1 / 64, 0 * coordinates, None
        while shares[-1] < 1 and (end != start).any() and not fault:
            share = min(shares[-1] + step, 1.0)
            guess, values = found[-1] + rate * (share - shares[-1]), start + share * (end - start)
            (solved,), state, (closed,) = self._corrected(guess[None], values[None])
            locks = not closed or _reverses(before, state, self._driving)
            if locks or (powered and _reverses(before, state, self._locking)):
                if (step := step / 2) < _SHORTEST_STEP:
                    last = start + shares[-1] * (end - start)
                    cause = self._in_line(before) if locks else self._stalled(before)
                    fault = Fault("lock" if locks else "dead centre", last, cause)
                continue
            rate, before = (solved - found[-1]) / (share - shares[-1]), state
            step = min(step * (2 if np.abs(solved - guess).max(initial=0) < _STRIDE / 8 else 1), 1 / 16)
            shares.append(share)
            found.append(solved)
        return _Way(start + np.outer(shares, end - start), np.array(found), fault)

    def _in_line(self, state: LoopState) -> str:
        """At a lock the linkage can move without its drives, and turns most at the joint whose links are in line."""
        loose = np.linalg.svd(state.slopes[0, self._driving])[2][-1]
        spins = dict(zip(self.bodies, (self._loops.paths * loose) @ state.turning[0], strict=True))
        turned = {each: np.linalg.norm(np.subtract(*map(spins.__getitem__, each.bodies))) for each in self.guides}
        guide = max(turned, key=turned.__getitem__)
        if np.linalg.svd(state.slopes[0, self._driving], compute_uv=False)[-1] > 0.05:
            return "its joints do not allow that movement"
        return "the {} and the {} come into line at {}".format(*guide.bodies, guide.name)

    def _stalled(self, state: LoopState) -> str:
        """At a dead centre the links can pass a force among themselves and the actuator that has no lever."""
        forces = np.linalg.svd(state.slopes[0, self._locking], full_matrices=False)[0][-len(self.actuators) :, -1]
        return f"the {self.actuators[int(np.abs(forces).argmax())].name} has no lever"

    def _free(self, rows: Mask) -> list[str]:
        slopes = self._loops.at(np.zeros((1, self._loops.size))).slopes[0, rows]
        sizes, ways = np.linalg.eigh(slopes.T @ slopes)
        loose = np.abs(ways[:, sizes < _FREE**2 * 100]).max(axis=1, initial=0) > 1e-4
        return [body for body, path in zip(self.bodies, self._loops.paths, strict=True) if path[loose].any()]


def _reverses(before: LoopState, after: LoopState, rows: Mask) -> bool:
    """Whether these rows have passed through a place at which they do not fix the coordinates."""
    return bool(np.linalg.slogdet(before.slopes[0, rows].T @ after.slopes[0, rows])[0] <= 0)
