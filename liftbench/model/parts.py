"""Parts: rigid weldments, each described once in its own axes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from liftbench.catalog.open_sections import OpenSection
from liftbench.catalog.sections import Channel, RectangularHollow
from liftbench.model.outline import whole_walls
from liftbench.model.pieces import Member, Piece
from liftbench.model.placement import Placement, point
from liftbench.model.spines import Spine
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
    spines: tuple[Spine, ...] = ()
    stiffeners: tuple[tuple[str, str], ...] = ()
    """Each beam with a plate that is welded along it, and bends with it."""

    def __post_init__(self) -> None:
        for named in (self.pieces, self.welds, self.sheet_panels):
            if len({each.name for each in named}) != len(named):
                raise ValueError(f"Names within {self.name} must differ: results are filed under them.")

    def piece(self, name: str) -> Piece:
        return self._by_name[name]

    def member(self, name: str) -> Member:
        piece = next((each for each in self.spines if each.name == name), None) or self.piece(name)
        if not isinstance(piece, Member):
            raise TypeError(f"{name} of {self.name} is not a member.")
        return piece

    @property
    def beams(self) -> tuple[Member, ...]:
        return (*(piece for piece in self.pieces if isinstance(piece, Member) and piece.beam), *self.spines)

    @cached_property
    def joints(self) -> tuple[Weld, ...]:
        """The welds that join pieces in the frame. Those of a box's plates to one piece are a single group."""
        boxes = {plate: spine.name for spine in self.spines for plate in spine.plates}
        groups: dict[tuple[str, ...], list[Weld]] = {}
        for weld in (each for each in self.welds if not each.seam):
            pair = boxes.get(weld.branch, weld.branch), boxes.get(weld.base, weld.base)
            groups.setdefault(pair + (weld.name,) * (pair == (weld.branch, weld.base)), []).append(weld)
        return tuple(
            welds[0]
            if own
            else Weld(
                f"{branch} to {base}",
                branch,
                base,
                min(each.throat for each in welds),
                tuple(run for each in welds for run in each.runs),
            )
            for (branch, base, *own), welds in groups.items()
        )

    def as_welded(self) -> Part:
        """With the strengths that its pieces have beside their welds."""
        if not self.welds or all(piece.material.welded is piece.material for piece in self.pieces):
            return self
        pieces = tuple(replace(each, material=each.material.welded) for each in self.pieces)
        return replace(
            self, pieces=pieces, spines=tuple(replace(each, material=each.material.welded) for each in self.spines)
        )

    def plates_of(self, name: str) -> tuple[Piece, ...]:
        """What a spine stands for, or else the piece itself."""
        return tuple(map(self.piece, next((each.plates for each in self.spines if each.name == name), (name,))))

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
        return {piece.name: piece for piece in (*self.spines, *self.pieces)}


@dataclass(frozen=True)
class Body:
    """One copy of a part in a machine."""

    name: str
    part: Part


def _walls(member: Member) -> Iterator[Panel]:
    section = member.section
    if not (isinstance(section, RectangularHollow | Channel) or (isinstance(section, OpenSection) and section.flats)):
        return
    walls, opened = whole_walls(section), not isinstance(section, RectangularHollow)
    for number, (start, end, turn) in enumerate(walls):
        if turn:
            continue
        across = np.subtract((0, *end), (0, *start))
        upright = abs(across[2]) > abs(across[1])
        if upright:
            side = "web" if opened else "left wall" if start[0] > 0 else "right wall"
        else:
            side = ("top " if start[1] > 0 else "bottom ") + ("flange" if opened else "wall")
        thickness = (section.web if upright else section.flange) if isinstance(section, Channel) else section.thickness
        width = float(np.linalg.norm(across))
        # The flat between a tube's corners is narrower than the width that buckles, which is the side less 3 walls
        extra = 0.0
        if isinstance(section, RectangularHollow):
            extra = max((section.depth if upright else section.width) - 3 * thickness - width, 0.0)
        origin = np.array((0, *start)) - across / width * extra / 2
        local = Placement.along(origin, (1, 0, 0), np.cross((1, 0, 0), across))
        outstand = opened and number in (0, len(walls) - 1)
        name = f"{member.name} {side}"
        yield Panel(name, member.name, member.placement @ local, member.length, width + extra, thickness, outstand)
