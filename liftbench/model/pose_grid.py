"""The poses among which a machine with several movements is searched. Each has a name that gives it back."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from liftbench.model.motion import Motion, Movement, Position

Stop = tuple[int, ...]
"""A number for each movement, and last that of the stance."""


@dataclass(frozen=True)
class PoseGrid:
    stances: tuple[Motion, ...]
    """One for each set of supports on which the machine may work."""
    counts: tuple[int, ...]
    """Of each movement's evenly spaced values, ends included."""
    hints: tuple[Mapping[str, float], ...] = ()
    """Poses in which the machine is likely to be loaded most."""

    @property
    def movements(self) -> tuple[Movement, ...]:
        return self.stances[0].movements

    @property
    def shape(self) -> tuple[int, ...]:
        return (*self.counts, len(self.stances))

    @property
    def likely(self) -> list[Stop]:
        return list(dict.fromkeys(self.nearest(each, n) for n in range(len(self.stances)) for each in self.hints))

    def nearest(self, values: Mapping[str, float], stance: int = 0) -> Stop:
        shares = ((values[each.name] - each.low) / (each.high - each.low or 1.0) for each in self.movements)
        return self.within((*(round(share * (n - 1)) for share, n in zip(shares, self.counts, strict=True)), stance))

    def within(self, stop: Stop) -> Stop:
        """A full turn goes round, and any other movement stops at its ends."""
        rounds = (*(each.full_turn for each in self.movements), False)
        return tuple(
            int(at % (count - 1) if turns else min(max(at, 0), count - 1))
            for at, count, turns in zip(stop, self.shape, rounds, strict=True)
        )

    def position(self, stop: Stop) -> Position:
        values = {
            each.name: each.low + (each.high - each.low) * at / (count - 1)
            for each, at, count in zip(self.movements, stop, self.counts, strict=False)
        }
        return self.stances[stop[-1]].position(values, self.name(stop))

    def name(self, stop: Stop) -> str:
        return f"S{np.ravel_multi_index(stop, self.shape)}"

    def named(self, name: str) -> Position | None:
        if not re.fullmatch(r"S\d+", name) or int(name[1:]) >= np.prod(self.shape):
            return None
        return self.position(tuple(map(int, np.unravel_index(int(name[1:]), self.shape))))
