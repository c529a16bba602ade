"""Parts: rigid weldments, each described once in its own axes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from liftbench.catalog.sections import Channel, RectangularHollow
from liftbench.model.outline import whole_walls
from liftbench.model.pieces import Member, Piece
from liftbench.model.placement import Placement, point
from liftbench.model.welds import Weld
from liftbench.units import Point


@dataclass(frozen=True)
class Panel:
    """A flat rectangle of a piece that can buckle. It covers 0..length in local x and 0..width in local y."""

    name: str
    piece: str
    placement: Placement
    length: float
    width: float
    thickness: float
    outstand: bool = False
    """One of the two edges along x is free."""


@dataclass(frozen=True)
class Lug:
    """What the hand checks need to know of a plate that carries a pin."""

    piece: str
    edge: float
    """The least material between the bore and the outline."""
    root: Point
    """The middle of the section through which the lug leaves its beam."""
    root_width: float
    """0 for a plate that is held in several places, and so has no one root."""
    root_normal: Point
    """At right angles to that section, towards the pin."""
    edges: tuple[tuple[str, float], ...] = ()
    """Of a plate with several pins: each one's name and its own edge."""


@dataclass(frozen=True)
class Doubler:
    """What the beam check needs to know of two like plates, welded on top of a rectangular tube and under it."""

    member: str
    stations: tuple[float, float]
    """Between which they work with the tube."""
    width: float
    thickness: float


@dataclass(frozen=True)
class Part:
    name: str
    pieces: tuple[Piece, ...]
    welds: tuple[Weld, ...] = ()
    sheet_panels: tuple[Panel, ...] = ()
    lugs: tuple[Lug, ...] = ()
    doublers: tuple[Doubler, ...] = ()

    def __post_init__(self) -> None:
        for named in (self.pieces, self.welds, self.sheet_panels):
            if len({each.name for each in named}) != len(named):
                raise ValueError(f"Names within {self.name} must differ: results are filed under them.")

    def piece(self, name: str) -> Piece:
        return self._by_name[name]

    def member(self, name: str) -> Member:
        piece = self.piece(name)
        if not isinstance(piece, Member):
            raise TypeError(f"{name} of {self.name} is not a member.")
        return piece

    @property
    def beams(self) -> tuple[Member, ...]:
        return tuple(piece for piece in self.pieces if isinstance(piece, Member) and piece.beam)

    @cached_property
    def mass(self) -> float:
        return sum(piece.mass for piece in self.pieces)

    @cached_property
    def centroid(self) -> Point:
        return point(np.average([p.centroid for p in self.pieces], axis=0, weights=[p.mass for p in self.pieces]))

    @cached_property
    def panels(self) -> tuple[Panel, ...]:
        """The sheet panels and the flat walls of every member."""
        walls = (wall for piece in self.pieces if isinstance(piece, Member) for wall in _walls(piece))
        return (*self.sheet_panels, *walls)

    @cached_property
    def _by_name(self) -> dict[str, Piece]:
        return {piece.name: piece for piece in self.pieces}


@dataclass(frozen=True)
class Body:
    """One copy of a part in a machine."""

    name: str
    part: Part


def _walls(member: Member) -> Iterator[Panel]:
    section = member.section
    if not isinstance(section, RectangularHollow | Channel):
        return
    for start, end, turn in whole_walls(section):
        if turn:
            continue
        across = np.subtract((0, *end), (0, *start))
        upright = abs(across[2]) > abs(across[1])
        if upright:
            side = "web" if isinstance(section, Channel) else "left wall" if start[0] > 0 else "right wall"
        else:
            side = ("top " if start[1] > 0 else "bottom ") + ("flange" if isinstance(section, Channel) else "wall")
        thickness = (section.web if upright else section.flange) if isinstance(section, Channel) else section.wall
        width = float(np.linalg.norm(across))
        # The flat between a tube's corners is narrower than the width that buckles, which is the side less 3 walls
        extra = 0.0
        if isinstance(section, RectangularHollow):
            extra = max((section.depth if upright else section.width) - 3 * thickness - width, 0.0)
        origin = np.array((0, *start)) - across / width * extra / 2
        local = Placement.along(origin, (1, 0, 0), np.cross((1, 0, 0), across))
        outstand = isinstance(section, Channel) and not upright
        name = f"{member.name} {side}"
        yield Panel(name, member.name, member.placement @ local, member.length, width + extra, thickness, outstand)
