"""Foretells the FE checks of a design from those of one that was solved, and from the frame's forces in both.

A check goes with the load on its item, and with the walls there by the powers that the FEA has found on a fixed mesh.
What those powers hold beyond plain tension is the bending of a wall, which grows with its span as it falls with its
thickness.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from liftbench.checks.check import Check
from liftbench.model.parts import Part
from liftbench.sizing.measures import Logs, feature, group_of
from liftbench.sizing.trials import SLIGHT, Reading
from liftbench.study.wall_slopes import WallSlopes

_BUCKLING = {"plate_buckling": 0.0, "eigen_buckling": 1.8}
"""The power of a wall's slenderness. It is 2 while the wall is elastic and alone, and a stocky one only yields."""
_OWN_WALL, _OTHER_WALL, _TOE_THROAT = -1.0, -0.2, -0.15
"""For a solid, which has no wall to thicken; and for the weld's leg, which moves its toe."""
NEAR, _SAME_LOADS = math.log(0.8), 0.04
_TELLING = 0.1
_CROWDED, _SLENDER = 0.3, 0.6
_EARLIER, _CLEAR = " (earlier)", 0.02
_STEEPEST, _MOST_STEEPENING = -3.0, 4.0
_BY_THE_WELD = 0.4
"""The least share of a toe's stress that goes with the weld's load, and not with that of its piece."""
_INSISTENCE = 3.0
_UNSETTLED = 1.15
"""The ratio taken for a check that could not be made, which strengthening ends."""
_OVERSHOOT = 1.03
"""On a check that fails, and again each time that it still does: a fix that only just misses costs another study."""


class Doubt(NamedTuple):
    """What is added to a forecast for each unit by which a sum of features grows."""

    price: float
    direction: Mapping[str, float]


class FeRow(NamedTuple):
    part: str
    reading: Reading
    excess: float
    """The logarithm of its ratio, where it was solved."""
    powers: Mapping[str, float]
    """By feature."""
    doubts: tuple[Doubt, ...]
    at: Logs
    """The features there."""

    @property
    def own_sizes(self) -> list[str]:
        """The features of the pieces and the weld that it is made on."""
        sizes = (each for each in self.powers.items() if not each[0].startswith("load/"))
        return [name for name, power in sizes if name.startswith("outline/") or abs(power) >= _TELLING]

    def foretold(self, features: Logs) -> float:
        doubts = (each.price * max(self.along(each.direction, features), 0.0) for each in self.doubts)
        return self.excess + self.along(self.powers, features) + sum(doubts)

    def through(self, excess: float, features: Logs) -> FeRow:
        """Foretells no more than `excess` there: by steeper powers of its sizes if those grew, and else by a shift."""
        sizes = {name: self.powers[name] for name in self.own_sizes}
        gain, over = -self.along(sizes, features), max(self.excess + self.along(self.powers, features) - excess, 0.0)
        more = min(over / gain, _MOST_STEEPENING) if gain > 0 else 0.0
        powers = {name: each + more * sizes.get(name, 0.0) for name, each in self.powers.items()}
        return self._replace(excess=self.excess - (over - more * gain), powers=powers, doubts=())

    def along(self, direction: Mapping[str, float], features: Logs) -> float:
        return sum(power * (features.get(name, self.at[name]) - self.at[name]) for name, power in direction.items())


class FeForecast:
    def __init__(self) -> None:
        self.rows: dict[str, FeRow] = {}
        self._slopes: dict[str, dict[str, float]] = {}
        self._failures: dict[str, int] = defaultdict(int)

    def learn(self, part: Part, readings: Mapping[str, Reading], slopes: WallSlopes, features: Logs) -> None:
        """A failure or a buckling mode that this study did not find is kept, so that no step leads back to it."""
        old = {name: self.rows.pop(name) for name, row in list(self.rows.items()) if row.part == part.name}
        for name, row in old.items():
            if name.endswith(_EARLIER) or row.excess > 0 or (is_mode(row) and name not in readings):
                now = readings.get(name := name.removesuffix(_EARLIER))
                excess = math.log(max(now.ratio, SLIGHT)) if now else 0.0
                self.rows[name + _EARLIER] = row.through(min(excess, 0.0) - _CLEAR, features)
        for name, reading in readings.items():
            assert reading.check
            if measured := slopes.get(reading.check.id):
                self._slopes[name] = {group_of(part.name, piece): slope for piece, slope in measured.items()}
            ratio = _UNSETTLED if reading.check.utilisation is None else max(reading.ratio, SLIGHT)
            self._failures[name] = self._failures[name] + 1 if ratio > 1 else 0
            powers = _powers(part, reading.check, self._slopes.get(name, {}), features)
            excess = math.log(ratio * _OVERSHOOT ** self._failures[name])
            doubts = () if reading.check.kind == "eigen_buckling" else tuple(_doubts(powers))
            self.rows[name] = FeRow(part.name, reading, excess, powers, doubts, features)

    def keep(self, parts: Collection[str]) -> None:
        """Forgets any others, which a change has split or merged."""
        self.rows = {name: row for name, row in self.rows.items() if row.part in parts}

    def excesses(self, features: Logs) -> Logs:
        return {name: row.foretold(features) for name, row in self.rows.items()}

    def moved(self, features: Logs) -> set[str]:
        """The parts in which a check that is near its limit has moved since they were solved."""
        rows = ((row, row.foretold(features)) for name, row in self.rows.items() if not name.endswith(_EARLIER))
        return {row.part for row, now in rows if now > NEAR and abs(now - row.excess) > _SAME_LOADS}

    def insistence(self, row: str) -> float:
        """A factor on what a fix may cost, which grows each time that the check is found to fail still."""
        return float(_INSISTENCE ** max(self._failures.get(row, 0) - 1, 0))

    def stubborn(self) -> set[str]:
        """The parts in which a check has failed twice running, so that its slopes are in doubt."""
        return {row.part for name, row in self.rows.items() if self._failures[name] > 1}


def is_mode(row: FeRow) -> bool:
    return row.reading.check is not None and row.reading.check.kind == "eigen_buckling"


def _doubts(powers: Mapping[str, float]) -> Iterator[Doubt]:
    """A smaller outline crowds the joint. A more slender wall bends more, and another place may come to govern."""
    for outline in (name for name in powers if name.startswith("outline/")):
        yield Doubt(powers[outline] + _CROWDED, {outline: -1.0})
        yield Doubt(
            _SLENDER * max(1 - powers[outline], 0.0), {outline: 1.0, outline.replace("outline", "wall", 1): -1.0}
        )


def _powers(part: Part, check: Check, slopes: Mapping[str, float], features: Logs) -> dict[str, float]:
    powers: dict[str, float] = defaultdict(float)

    def add(kind: str, item: str, power: float) -> None:
        powers[feature(kind, part.name, item)] += power

    def add_load(item: str, share: float) -> None:
        """Where the frame has none for it, that of its neighbours stands in."""
        joined = (each for each in part.welds if item in (each.branch, each.base))
        around = [name for each in joined for name in (each.name, each.branch, each.base)]
        known = [[name for name in some if feature("load", part.name, name) in features] for some in ([item], around)]
        for name in (chosen := known[0] or known[1]):
            add("load", name, share / len(chosen))

    host, subject = check.place.piece or check.subject.item, check.subject
    if check.kind in _BUCKLING:
        add_load(host, 1.0)
        add("wall", host, -1 - _BUCKLING[check.kind])
        add("outline", host, _BUCKLING[check.kind])
        return {name: power for name, power in powers.items() if name in features}
    weld = next((each for each in part.welds if subject.item == each.name or check.clause.endswith(each.name)), None)
    pieces, in_throat = (weld.branch, weld.base) if weld else (host,), subject.aspect in ("weld root", "throat stress")
    by_group = {group_of(part.name, each.name): each.name for each in part.pieces}
    guessed = {
        group_of(part.name, name): _OWN_WALL if name == host and not in_throat else _OTHER_WALL for name in pieces
    }
    walls = {
        by_group[group]: max(slope, _STEEPEST) for group, slope in {**guessed, **slopes}.items() if group in by_group
    }
    for name, slope in walls.items():
        add("wall", name, slope)
    bending = max(-sum(walls.values()) - (not in_throat), 0.0)
    add("outline", min(walls, key=lambda name: walls[name]), bending)
    for name in pieces:
        add("outline", name, 0.0)
    local = 1.0 if in_throat else min(max(bending, _BY_THE_WELD * bool(weld)), 1.0)
    add_load(host, 1 - local)
    if weld:
        add("throat", weld.name, -1.0 if in_throat else _TOE_THROAT)
        add_load(weld.name, local)
    else:
        add_load(host, local / 2)
    return {name: power for name, power in powers.items() if name in features}
