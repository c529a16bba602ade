"""Welds, and the paths they commonly take."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from liftbench.model.outline import outer_profile
from liftbench.model.pieces import Member
from liftbench.model.placement import point, unit
from liftbench.units import Array, Point


@dataclass(frozen=True)
class Chord:
    """A straight stretch of a weld's root. Each leg is the direction from the root to the toe on that piece."""

    start: Point
    end: Point
    branch_leg: Point
    base_leg: Point

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True)
class WeldRun:
    """Weld laid without a stop."""

    chords: tuple[Chord, ...]

    @cached_property
    def length(self) -> float:
        return sum(chord.length for chord in self.chords)

    @property
    def closed(self) -> bool:
        return math.dist(self.chords[0].start, self.chords[-1].end) < 1e-6

    def sample(self, distances: Array) -> tuple[Array, Array, Array]:
        """The root point, branch leg and base leg at each distance along the run."""
        ends = np.cumsum([chord.length for chord in self.chords])
        index = np.minimum(np.searchsorted(ends, distances), len(ends) - 1)
        table = np.array([(c.start, c.end, c.branch_leg, c.base_leg) for c in self.chords])[index]
        start, end, branch_leg, base_leg = np.moveaxis(table, -2, 0)
        return end - (ends[index] - distances)[..., None] * unit(end - start), branch_leg, base_leg


@dataclass(frozen=True)
class Weld:
    """All the weld between two pieces of a part: `branch` is set on, or passes through, `base`."""

    name: str
    branch: str
    base: str
    throat: float
    runs: tuple[WeldRun, ...]
    seam: bool = False
    """A long weld along a member. The frame model has no joint for it, so only the part's FEA checks it."""
    bevelled: str = ""
    """The piece, if any, whose edge is prepared so that the weld reaches into it behind the fillet."""
    penetration: float = 0.0
    """How far it does."""
    full_penetration: bool = False
    """Whether that leaves no root unfused."""
    stitch: tuple[float, float] | None = None
    """Of a weld whose runs are stitches: the length of each, and the longest gap."""

    @property
    def effective_throat(self) -> float:
        """From the deepest fused point to the face of the fillet."""
        return self.throat + self.penetration / math.sqrt(2)

    @property
    def area(self) -> float:
        """Of the weld metal in a cross-section, with a bevel of 45°."""
        return self.throat**2 + self.penetration**2 / 2

    @property
    def length(self) -> float:
        return sum(run.length for run in self.runs)

    @property
    def leg(self) -> float:
        return self.throat * math.sqrt(2)

    @cached_property
    def centroid(self) -> Point:
        chords = [chord for run in self.runs for chord in run.chords]
        middles = np.array([(chord.start, chord.end) for chord in chords]).mean(axis=1)
        return point(np.average(middles, axis=0, weights=[chord.length for chord in chords]))


def straight(start: ArrayLike, end: ArrayLike, branch_leg: ArrayLike, base_leg: ArrayLike) -> WeldRun:
    return WeldRun((Chord(point(start), point(end), point(branch_leg), point(base_leg)),))


def around(member: Member, station: float, towards: int, *, member_is_branch: bool = True) -> WeldRun:
    """All round a member where a face crosses it, on the side `towards` its end (+1) or its start (-1)."""
    profile = outer_profile(member.section).polygon(math.pi / 12)
    return along_profile(member, station, towards, [*profile, profile[0]], member_is_branch=member_is_branch)


def along_profile(
    member: Member, station: float, towards: int, profile: Sequence[ArrayLike], *, member_is_branch: bool
) -> WeldRun:
    """As `around`, but only through the (y, z) points of `profile`, which go anticlockwise."""
    roots = member.placement.to_parent(np.column_stack([np.full(len(profile), station), np.array(profile)]))
    axis = np.array(member.placement.axes[0])
    on_member, chords = point(towards * axis), []
    for start, end, outward in zip(roots[:-1], roots[1:], unit(np.cross(np.diff(roots, axis=0), axis)), strict=True):
        on_face = point(outward)
        legs = (on_member, on_face) if member_is_branch else (on_face, on_member)
        chords.append(Chord(point(start), point(end), *legs))
    return WeldRun(tuple(chords))


def land(throat: float) -> float:
    """What a fillet needs, with some metal beyond its toe."""
    return math.ceil(throat * math.sqrt(2)) + 2.0
