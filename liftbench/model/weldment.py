"""A part while its pieces are being gathered."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise, product
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from liftbench.catalog.designations import find_section
from liftbench.catalog.materials import Material, find_material
from liftbench.catalog.open_sections import FlatBar
from liftbench.catalog.sections import CircularHollow, RectangularHollow, Section, WeldedBox
from liftbench.errors import DesignError
from liftbench.model.clipping import moved
from liftbench.model.fillets import fillets, stitched
from liftbench.model.outline import Outline, as_circle, circle, levels, outer_profile, polygon, rectangle, sides
from liftbench.model.parts import Doubler, Lug, Panel, Part
from liftbench.model.penetration import WELD_TYPES, of_type
from liftbench.model.pieces import CutOut, Hole, Member, Piece, Plate
from liftbench.model.placement import Placement, X, Y, Z, point, unit
from liftbench.model.solids import ON_FACE, box_corners, hole_faces, within_reach
from liftbench.model.spines import Spine, arm_spine
from liftbench.model.welds import Weld, WeldRun, around, land

P = TypeVar("P", bound=Piece)
LEAST_THROAT = 3.0
_LAP_THROAT = 0.7
"""Of a plate's thickness: the most that fits on its edge."""
_STOCKY = 12.0
"""A plate narrower than so many thicknesses is meshed as a solid."""


class _Wanted(NamedTuple):
    branch: str
    base: str
    throat: float
    type: str
    stitch: tuple[float, float] | None
    seam: bool


@dataclass
class Weldment:
    """Each method that makes a piece returns it. Places are in the part's axes, in mm."""

    name: str = ""
    material: Material = field(default_factory=lambda: find_material("S355"))
    throat: float = 4.0
    """Of the welds that are given none. It is never more than the thinner wall."""
    pieces: list[Piece] = field(default_factory=list)
    welds: list[Weld] = field(default_factory=list)
    panels: list[Panel] = field(default_factory=list)
    lugs: list[Lug] = field(default_factory=list)
    doubled: list[Doubler] = field(default_factory=list)
    spines: list[Spine] = field(default_factory=list)
    _wanted: list[_Wanted] = field(default_factory=list)
    _arms: dict[str, float | None] = field(default_factory=dict)

    @property
    def weld_room(self) -> float:
        """The land that a fillet needs, with some metal beyond its toe."""
        return land(self.throat)

    def member(
        self,
        name: str,
        section: str | Section,
        start: ArrayLike,
        end: ArrayLike,
        *,
        up: ArrayLike | None = None,
        material: str | None = None,
        buckling_lengths: tuple[float, float] | None = None,
    ) -> Member:
        """A length of tube, channel, angle, flat bar or bent plate, from centroid to centroid. Its ends are square."""
        _require_direction(name, np.subtract(end, start), up)
        shape, metal = find_section(section) if isinstance(section, str) else section, self._metal(material)
        return self.add(Member.between(name, shape, metal, start, end, up=up, buckling_lengths=buckling_lengths))

    def plate(
        self,
        name: str,
        thickness: float,
        outline: Outline,
        axes: Placement,
        *,
        material: str | None = None,
        buckling_length: float | None = None,
        arm: bool = True,
    ) -> Plate:
        """The outline lies in the xy plane of the axes, half-way through the plate.

        An arm's `buckling_length` is the most between two places at which it can neither move sideways nor twist.
        One that is held along its length is no `arm`, however slender.
        """
        if not (thickness > 0 and outline.area_and_centroid()[0] > 0):
            raise DesignError(f"The {name} needs a thickness, and an outline that goes anticlockwise round some area.")
        if arm:
            self._arms[name] = buckling_length
        return self.add(
            Plate(name, thickness, self._metal(material), axes, outline, solid=is_stocky(outline, thickness))
        )

    def box(
        self,
        name: str,
        start: ArrayLike,
        end: ArrayLike,
        *,
        depth: float,
        width: float,
        web: float,
        flange: float,
        up: ArrayLike | None = None,
    ) -> Member:
        """Four plates, with a fillet outside each corner. `width` is over the webs, and the flanges stand beyond it."""
        _require_direction(name, np.subtract(end, start), up)
        if min(depth - 2 * flange, width - 2 * web, web, flange) <= 0:
            raise DesignError(f"The walls of the {name} do not fit its depth and width.")
        section = WeldedBox.of(depth, width, web, flange, self.weld_room)
        line, clear = Member.between(name, section, self.material, start, end, up=up), depth / 2 - flange
        walls = {
            "left web": (web, Placement.along((0, (width - web) / 2, 0), X, np.negative(Y)), clear, clear),
            "right web": (web, Placement.along((0, (web - width) / 2, 0), X, np.negative(Y)), clear, clear),
            "top flange": (
                flange,
                Placement((0.0, 0.0, (depth - flange) / 2)),
                width / 2 + section.lip,
                width / 2 - web,
            ),
            "bottom flange": (
                flange,
                Placement((0.0, 0.0, (flange - depth) / 2)),
                width / 2 + section.lip,
                width / 2 - web,
            ),
        }
        plates = []
        for wall, (thickness, axes, half, free) in walls.items():
            outline, placed = rectangle(0, -half, line.length, half), line.placement @ axes
            plates.append(self.add(Plate(f"{name} {wall}", thickness, self.material, placed, outline)))
            corner = placed @ Placement((0.0, -free, 0.0))
            self.panels.append(Panel(plates[-1].name, plates[-1].name, corner, line.length, 2 * free, thickness))
        for standing, lying in product(plates[:2], plates[2:]):
            self._wanted.append(_Wanted(standing.name, lying.name, self.throat, "fillet", None, True))
        self._require_new(name)
        self.spines.append(Spine(**vars(line), plates=tuple(each.name for each in plates)))
        return self.spines[-1]

    def weld(
        self,
        branch: Piece,
        *bases: Piece,
        throat: float | None = None,
        type: str = "fillet",
        stitch: tuple[float, float] | None = None,
        seam: bool = False,
    ) -> None:
        """Wherever a fillet fits between the first piece and each of the others. `stitch` is a length and a gap.

        A `seam` is no joint of the frame, which takes a plate that has only seams as a weight on its beam.
        """
        if type not in WELD_TYPES or (stitch and min(stitch) <= 0) or (throat is not None and throat <= 0):
            raise DesignError(
                f"A weld needs a throat and stitches above 0, and one of the types {', '.join(WELD_TYPES)}."
            )
        for base in bases:
            names = self.own(branch).name, self.own(base).name
            self._wanted.append(_Wanted(*names, throat or self.throat, type, stitch, seam))

    def hole(self, piece: Piece, at: ArrayLike, diameter: float, *, axis: ArrayLike = Y) -> None:
        """Right through a plate, or through a member's width or depth, whichever the axis is along."""
        self.cut_out(piece, at, diameter, diameter, diameter / 2, axis=axis)

    def cut_out(
        self, piece: Piece, at: ArrayLike, length: float, breadth: float, radius: float, *, axis: ArrayLike = Y
    ) -> None:
        """A rectangle with rounded corners about a point, whose length is along the piece's own x."""
        if not 0 < 2 * radius <= min(length, breadth):
            raise DesignError(
                f"A cut-out in the {piece.name} needs a corner radius above 0, and within half its sides."
            )
        for each in self.crossed(piece, axis):
            x, y, z = map(float, each.placement.to_local(at).round(6))
            if isinstance(each, Plate):
                shape = rectangle(x - length / 2, y - breadth / 2, x + length / 2, y + breadth / 2, radius)
                self._replace(replace(each, holes=(*each.holes, shape)))
            else:
                upright = abs(unit(axis) @ each.placement.axes[2]) > 0.5
                cut = CutOut(x, 2 * radius, y if upright else z, length, breadth, bool(upright))
                self._replace(replace(each, holes=(*each.holes, cut)))

    def thread(self, tube: Member, *hosts: Piece, throat: float | None = None, type: str = "fillet") -> None:
        """Cuts a hole for a member in each piece that it passes square through, and welds it in on both sides."""
        for host in (each for piece in hosts for each in self.crossed(piece, tube.placement.axes[0])):
            if isinstance(host, Plate):
                self._replace(replace(host, holes=(*host.holes, _profile_on(tube, host))))
            elif (
                as_circle(outer_profile(tube.section))
                and abs(np.dot(tube.placement.axes[0], host.placement.axes[1])) > 0.5
            ):
                x, _, z = map(float, host.placement.to_local(tube.centroid).round(6))
                self._replace(replace(host, holes=(*host.holes, Hole(x, tube.section.depth, z))))
            else:
                raise DesignError(f"Only a round piece can go through the {host.name}, and only across its width.")
            self.weld(tube, host, throat=throat, type=type)

    def bush(
        self,
        name: str,
        host: Piece,
        at: ArrayLike,
        bore: float,
        length: float,
        *,
        axis: ArrayLike = Y,
        wall: float | None = None,
        throat: float | None = None,
    ) -> Member:
        """A boss for a pin, about a point of its axis, and centred on the piece that it is welded through."""
        wall, middle = wall or max(round(0.3 * bore), 5), sum(self.faces(host, axis)) / 2
        ends = (at + (middle + way * length / 2 - np.dot(at, unit(axis))) * unit(axis) for way in (-1, 1))
        section = CircularHollow(bore + 2 * wall, wall)
        bush = self.add(Member.between(name, section, self.own(host).material, *ends, beam=False))
        self.thread(bush, host, throat=throat)
        return bush

    def cap(self, name: str, tube: Member, thickness: float, *, at_start: bool = False) -> Plate:
        """Over a member's end, and wider all round by the land of its fillet."""
        room, (left, right), (bottom, top) = self.weld_room, sides(tube.section), levels(tube.section)
        room += tube.section.lip if isinstance(tube.section, WeldedBox) else 0.0
        outline = rectangle(left - room, bottom - room, right + room, top + room, room)
        outline = circle(0, 0, right + room) if as_circle(outer_profile(tube.section)) else outline
        axes = Placement((-thickness / 2 if at_start else tube.length + thickness / 2, 0.0, 0.0), (Y, Z, X))
        cap = self.plate(name, thickness, outline, tube.placement @ axes)
        self.weld(tube, cap)
        return cap

    def gusset(
        self,
        name: str,
        first: Piece,
        second: Piece,
        corner: ArrayLike,
        ends: tuple[ArrayLike, ArrayLike],
        thickness: float,
    ) -> Plate:
        """A triangle in the corner between two faces, with its `ends` on them. Its corners are sniped."""
        spans, snipe = np.array(ends) - point(corner), 2 * self.weld_room
        _require_direction(name, *spans)
        axes = Placement.along(corner, spans[0], np.cross(*spans))
        one, other = (complex(*each) for each in axes.to_local(np.array(ends))[:, :2])
        along, across, land = one / abs(one), other / abs(other), self.weld_room
        corners = (snipe * along, one, one + 1j * land * along, other - 1j * land * across, other, snipe * across)
        gusset = self.plate(name, thickness, polygon([(each.real, each.imag) for each in corners]), axes)
        self.weld(gusset, first, second)
        return gusset

    def doublers(self, tube: Member, stations: tuple[float, float], thickness: float) -> tuple[Plate, Plate]:
        """One on top of a rectangular tube and one under it, as wide as its flat allows, and welded all round."""
        section = tube.section
        if not isinstance(section, RectangularHollow) or isinstance(section, WeldedBox):
            raise DesignError(f"Doublers go on a rectangular tube, and the {tube.name} is {section.name}.")
        half = section.width / 2 - max(section.outer_radius, section.wall) - min(thickness, self.weld_room)
        outline, plates = rectangle(stations[0], -half, stations[1], half), []
        for side, way in (("top", 1), ("bottom", -1)):
            axes = tube.placement @ Placement((0.0, 0.0, way * (section.depth + thickness) / 2))
            plates.append(self.add(Plate(f"{tube.name} {side} doubler", thickness, tube.material, axes, outline)))
            self._wanted.append(_Wanted(plates[-1].name, tube.name, self.throat, "fillet", None, True))
        # A plate takes up its share of the load over a length of its own width
        self.doubled.append(Doubler(tube.name, (stations[0] + 2 * half, stations[1] - 2 * half), 2 * half, thickness))
        return plates[0], plates[1]

    def sheet(
        self,
        name: str,
        thickness: float,
        bearers: Sequence[Member],
        *,
        overhang: float = 10.0,
        stitch: tuple[float, float] | None = None,
        throat: float | None = None,
    ) -> Plate:
        """On top of two or more parallel beams, over their whole length, and beyond the outer ones by the overhang."""
        along, _, up = bearers[0].placement.rows[:3] * [[1], [1], [np.sign(bearers[0].placement.axes[2][2]) or 1]]
        tops = [
            [
                each.at(x, y, levels(each.section)[int(up @ each.placement.axes[2] > 0)])
                for x in (0, each.length)
                for y in sides(each.section)
            ]
            for each in bearers
        ]
        level = Placement.along(tops[0][0] + up * thickness / 2, np.cross(along, up), up)
        corners = level.to_local(tops)
        askew = min(abs(np.dot(each.placement.axes[0], along)) for each in bearers) < 0.9999
        if len(bearers) < 2 or askew or np.ptp(corners[..., 2]) > ON_FACE:
            raise DesignError(f"The {name} needs two or more parallel bearers whose tops are level with one another.")
        spans = sorted((float(each[:, 0].min()), float(each[:, 0].max())) for each in corners)
        near, far = float(corners[..., 1].min(axis=1).max()), float(corners[..., 1].max(axis=1).min())
        axes, start = level @ Placement((spans[0][0] - overhang, near, 0.0)), spans[0][0] - overhang
        outline = rectangle(0, 0, spans[-1][1] + overhang - start, far - near)
        sheet = self.add(Plate(name, thickness, self.material, axes, outline))
        self._wanted += [
            _Wanted(self.own(each).name, name, throat or self.throat, "fillet", stitch, True) for each in bearers
        ]
        for number, ((_, first), (last, _)) in enumerate(pairwise(spans), start=1):
            corner = axes @ Placement((first - start, 0.0, 0.0))
            self.panels.append(Panel(f"{name} bay {number}", name, corner, last - first, far - near, thickness))
        return sheet

    def skirt(self, sheet: Plate, bearers: Sequence[Member], depth: float, thickness: float) -> tuple[Plate, ...]:
        """Four strips round a sheet, flush with its top, and welded to it, to each other and to the bearers' ends."""
        (length, width), top = self.own(sheet).outline.polygon().max(axis=0), sheet.thickness / 2
        strips = {
            "right": ((-thickness, -thickness / 2), X, length + 2 * thickness),
            "left": ((-thickness, width + thickness / 2), X, length + 2 * thickness),
            "first end": ((-thickness / 2, 0.0), Y, width),
            "last end": ((length + thickness / 2, 0.0), Y, width),
        }
        made = []
        for side, (start, along, size) in strips.items():
            axes = sheet.placement @ Placement.along((*start, top), along, np.cross(along, Z))
            made.append(self.add(Plate(f"{side} skirt", thickness, self.material, axes, rectangle(0, -depth, size, 0))))
        pairs: list[tuple[Piece, Piece]] = [
            *product(made, [sheet]),
            *product(made[2:], made[:2]),
            *product(bearers, made[:2]),
        ]
        for one, other in pairs:
            self.weld(one, other, throat=LEAST_THROAT, seam=True)
        return tuple(made)

    def add(self, piece: P) -> P:
        """A piece that is made already."""
        self._require_new(piece.name)
        self.pieces.append(piece)
        return piece

    def join(
        self, branch: Piece, base: Piece, runs: Iterable[WeldRun], throat: float = 0.0, *, seam: bool = False
    ) -> None:
        """A weld along runs that are known."""
        self.welds.append(
            Weld(f"{branch.name} to {base.name}", branch.name, base.name, throat or self.throat, tuple(runs), seam)
        )

    def butt(
        self, member: Member, *, start: Piece | None = None, end: Piece | None = None, throat: float = 0.0
    ) -> Member:
        """Welds all round each end of a member that stands on a piece."""
        for base, station, towards in ((start, 0.0, 1), (end, member.length, -1)):
            if base:
                self.join(member, base, [around(member, station, towards)], throat)
        return member

    def ring(self, plate: Plate, member: Member, throat: float = 0.0) -> None:
        """Welds a plate that a member passes through, all round on both faces."""
        station, half = member.station_of(plate.placement.origin), plate.thickness / 2
        self.join(
            plate,
            member,
            [around(member, station + way * half, way, member_is_branch=False) for way in (-1, 1)],
            throat,
        )

    def sleeve(self, tube: Member, host: Member, throat: float = 0.0) -> None:
        """Welds a tube that passes across a member's width, all round on both sides."""
        station, half = tube.station_of(host.placement.origin), host.section.width / 2
        self.join(tube, host, [around(tube, station + way * half, way) for way in (-1, 1)], throat)

    def holds(self, piece: Piece) -> bool:
        return any(
            (each.name, each.placement) == (piece.name, piece.placement) for each in (*self.pieces, *self.spines)
        )

    def own(self, piece: P) -> P:
        """A piece of this part as it is now, with all its holes."""
        if not self.holds(piece):
            raise DesignError(f"The {piece.name} is no piece of the {self.name}. Join two parts by a pin or by bolts.")
        return next(
            each for each in (*self.pieces, *self.spines) if each.name == piece.name and isinstance(each, type(piece))
        )

    def crossed(self, piece: Piece, axis: ArrayLike) -> list[Piece]:
        """What a hole along an axis goes square through: the piece itself, or two plates of a box."""
        found = [
            each
            for each in self._plates(self.own(piece).name)
            if np.abs(each.placement.rows[2 if isinstance(each, Plate) else 1 : 3] @ unit(axis)).max() > 0.9999
        ]
        if not found and not isinstance(piece, Plate):
            raise DesignError(f"A hole or a pin must go square through the {piece.name}, along its width or its depth.")
        return found or [self.own(piece)]

    def faces(self, piece: Piece, axis: ArrayLike) -> tuple[float, float]:
        """How far along an axis a hole goes into a piece, and comes out."""
        found = []
        for each in self.crossed(piece, axis):
            if isinstance(each, Plate):
                found += [each.placement.at(0, 0, way * each.thickness / 2) for way in (-1, 1)]
            else:
                hole = CutOut(0.0, 1.0, upright=bool(abs(unit(axis) @ each.placement.axes[2]) > 0.5))
                found += [(each.placement @ hole.axes).at(0, 0, z) for z in hole_faces(each.section, hole)]
        along = np.array(found) @ unit(axis)
        return float(along.min()), float(along.max())

    def part(self, name: str = "") -> Part:
        """A throat thicker than the thinner wall would burn it and add no strength, so it is held to that, or 3 mm."""
        walls = {piece.name: max(piece.thickness, LEAST_THROAT) for piece in self.pieces}
        welds = [replace(weld, throat=min(weld.throat, walls[weld.branch], walls[weld.base])) for weld in self.welds]
        pieces, spines = tuple(self.pieces), tuple(self.spines)
        part = Part(name or self.name, pieces, (), tuple(self.panels), tuple(self.lugs), tuple(self.doubled), spines)
        welds += [weld for each in dict.fromkeys(self._wanted) for weld in self._laid(part, each)]
        # One that has seams alone lies on the beams that they join it to
        jointed = {name for each in welds if not each.seam for name in (each.branch, each.base)}
        seamed = {each.branch for each in welds if each.seam} - jointed
        arms = (
            arm_spine(each, pieces, welds, self._arms[each.name])
            for each in pieces
            if isinstance(each, Plate) and each.name in self._arms.keys() - seamed
        )
        return replace(part, welds=tuple(welds), spines=(*spines, *filter(None, arms)))

    def laid(self, branch: Piece, base: Piece, throat: float) -> Weld | None:
        """The fillets that fit between two pieces now. A lap may have a smaller throat."""
        most = min(throat, max(min(branch.thickness, base.thickness), LEAST_THROAT))
        laps = (max(math.floor(2 * _LAP_THROAT * each.thickness) / 2, LEAST_THROAT) for each in (branch, base))
        others = [each for each in (*self.pieces, *self._cores()) if each is not branch and each is not base]
        for piece in (branch, base):
            others = within_reach(others, box_corners(piece), 2 * most)
        tried = {each: fillets(branch, base, each, tuple(others)) for each in {most, *(min(most, lap) for lap in laps)}}
        throat = max(sorted(tried), key=lambda each: each * sum(run.length for run in tried[each]))
        return (
            Weld(f"{branch.name} to {base.name}", branch.name, base.name, throat, tried[throat])
            if tried[throat]
            else None
        )

    def _laid(self, part: Part, wanted: _Wanted) -> list[Weld]:
        """One for each two plates or members that meet."""
        found = []
        for branch, base in product(self._plates(wanted.branch), self._plates(wanted.base)):
            if not (plain := self.laid(branch, base, wanted.throat)):
                continue
            runs, name = plain.runs, plain.name
            if stitch := wanted.stitch:
                runs = tuple(each for run in runs for each in stitched(run, *stitch))
            weld = of_type(part, replace(plain, runs=runs, seam=wanted.seam, stitch=stitch), wanted.type)
            if weld is None:
                raise DesignError(f"The weld {name} of the {self.name} has no edge to bevel, so it must be a fillet.")
            found.append(weld)
        if not found:
            raise DesignError(
                f"The weld {wanted.branch} to {wanted.base} of the {self.name} touches nothing. An edge of one "
                f"piece must lie on the other for 30 mm, with {wanted.throat * math.sqrt(2):.0f} mm for each leg."
            )
        return found

    def _cores(self) -> list[Piece]:
        """The insides of its boxes, where no torch can reach."""
        boxes = ((each, each.section) for each in self.spines if isinstance(each.section, WeldedBox))
        return [
            replace(line, section=FlatBar(box.depth - 2 * box.flange, box.width - 2 * box.web)) for line, box in boxes
        ]

    def _plates(self, name: str) -> list[Piece]:
        names = next((each.plates for each in self.spines if each.name == name), (name,))
        return [each for each in self.pieces if each.name in names]

    def _metal(self, material: str | None) -> Material:
        return find_material(material) if material else self.material

    def _replace(self, piece: Piece) -> None:
        self.pieces = [piece if each.name == piece.name else each for each in self.pieces]

    def _require_new(self, name: str) -> None:
        if any(each.name == name for each in (*self.pieces, *self.spines)):
            raise DesignError(f"The {self.name} has two pieces named {name}. Results are filed by name, so rename one.")


def is_stocky(outline: Outline, thickness: float) -> bool:
    return bool(np.ptp(outline.polygon(), axis=0).max() < _STOCKY * thickness)


def _require_direction(name: str, along: ArrayLike, up: ArrayLike | None) -> None:
    if not np.linalg.norm(along) > 0 or (
        up is not None and not np.linalg.norm(np.cross(unit(along), point(up))) > 1e-6
    ):
        raise DesignError(f"The {name} has no direction: its ends are one point, or its second direction is along it.")


def _profile_on(tube: Member, plate: Plate) -> Outline:
    return moved(outer_profile(tube.section), tube.placement @ Placement(axes=(Y, Z, X)), plate.placement)
