"""The welded details from which a boom lift's bodies are made. Pins lie along y, and a side view is x + iz."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import ConvexHull

from liftbench.catalog.sections import Channel, CircularHollow
from liftbench.errors import DesignError
from liftbench.machines.boom_lift.layout import PIN_KEYS, Layout
from liftbench.machines.boom_lift.linkage import Points
from liftbench.machines.components.rotator import flange_plate
from liftbench.machines.components.weldment import SIDES
from liftbench.model.joints import RUNNING_GAP, Seat, Spot
from liftbench.model.outline import Circle, circle, hull, outer_profile
from liftbench.model.parts import Body, Lug
from liftbench.model.pieces import Hole, Member, Piece, Plate
from liftbench.model.placement import ORIGIN, Placement, X, point
from liftbench.model.weldment import Weldment
from liftbench.model.welds import straight

TUBE = "tube"
_ROUNDING = 10.0


class BodyBuilder(Weldment):
    """Gathers the pieces of one body, and the seats that they give to each pin."""

    def __init__(self, layout: Layout, body: str, throat: float = 0.0) -> None:
        super().__init__(body, layout.material, throat or layout.design.weld_throat)
        self.layout, self.pins = layout, layout.pins.get(body, {})
        self.seats: dict[str, list[Seat]] = defaultdict(list)

    def finished(self) -> Body:
        return Body(self.name, self.part())

    def tube(self, key: str, start: float, end: float, z: float = 0.0, name: str = TUBE, /, **bushes: float) -> Member:
        """A tube along x. Each keyword is a pin with a bush through it, and the y of the plates beside that bush."""
        layout, section = self.layout, self.layout.tube(key)
        holes = [Hole(self.pins[p].real - start, layout.bush(p).diameter, self.pins[p].imag - z) for p in bushes]
        for pin, hole in zip(bushes, holes, strict=True):
            self._require_fit(key, pin, hole, holes, end - start)
        ends = ((start, 0, z), (end, 0, z))
        tube = self.add(Member.between(name, section, layout.material, *ends, holes=tuple(sorted(holes, key=_station))))
        for pin, inside in bushes.items():
            self._bush(tube, pin, inside - RUNNING_GAP)
        return tube

    def cheeks(self, name: str, host: Member, lap: tuple[float, float], thickness: float, pins: str) -> None:
        """Two plates against the sides of a beam along x, which hold the pins.

        They stand proud of it and are welded along its corners alone, so that their force goes into its walls' planes.
        """
        half, bottom, top = _outside(host)
        rim, rounding = self.layout.weld_room + _ROUNDING, min(_ROUNDING, (lap[1] - lap[0]) / 4)
        corners = [
            (x, z, rounding)
            for x in (lap[0] + rounding, lap[1] - rounding)
            for z in (bottom - rim + rounding, top + rim - rounding)
        ]
        for side, sign in SIDES:
            plate = self.wall(f"{side} {name}", sign * (half + thickness / 2), thickness, pins, corners)
            runs = [
                straight((lap[0], sign * half, z), (lap[1], sign * half, z), (0, 0, way), (0, -sign, 0))
                for z, way in ((top, 1), (bottom, -1))
            ]
            self.join(plate, host, runs)
            self.lugs[-1] = self._rooted(plate, pins, lap, (bottom, top), rim)

    def wall(
        self, name: str, y: float, thickness: float, pins: str, corners: Sequence[Circle], holes: Sequence[Circle] = ()
    ) -> Plate:
        """An upright plate round the bosses of some pins and some further circles."""
        layout, places = self.layout, [(pin, self.pins[pin].real, self.pins[pin].imag) for pin in pins]
        outline = hull([*corners, *((x, z, layout.boss(pin)) for pin, x, z in places)])
        cut = [*holes, *((x, z, layout.diameter(pin) / 2) for pin, x, z in places)]
        axes = Placement.along((0, y, 0), X, (0, -1, 0))
        plate = self.add(
            Plate(name, thickness, layout.material, axes, outline, tuple(circle(*each) for each in cut), True)
        )
        edges = tuple((f"pin {pin}", layout.edge(pin)) for pin in pins)
        self.lugs.append(Lug(name, min(edge for _, edge in edges), ORIGIN, 0.0, ORIGIN, edges))
        for pin, x, z in places:
            self.seats[pin].append(Seat(self.name, name, point((x, y, z)), thickness))
        return plate

    def walls_on_tubes(
        self, section: CircularHollow, tubes: dict[str, complex], thickness: float, walls: dict[str, tuple[float, str]]
    ) -> None:
        """Plates, each with its y and its pins, threaded onto round tubes and welded to them on both faces."""
        layout, ys = self.layout, [y for y, _ in walls.values()]
        first, last = min(ys) - thickness / 2 - layout.weld_room, max(ys) + thickness / 2 + layout.weld_room
        holes = [(place.real, place.imag, section.diameter / 2) for place in tubes.values()]
        members = [
            self.member(name, section, (x, first, z), (x, last, z))
            for name, (x, z, _) in zip(tubes, holes, strict=True)
        ]
        for name, (y, pins) in walls.items():
            rims = [(x, z, radius + 2 * layout.weld_room) for x, z, radius in holes]
            plate = self.wall(name, y, thickness, pins, rims, holes)
            for tube in members:
                self.ring(plate, tube)

    def flange_plate(self, name: str, beam: Member, x: float, radius: float, thickness: float, way: int) -> Spot:
        """A round plate on top of (+1) or under (-1) a beam, at a station. Gives the middle of its free face."""
        return flange_plate(self, name, beam, x, (radius, thickness), way, self.layout.weld_room)

    def _bush(self, tube: Member, pin: str, half: float) -> None:
        """One that stands far out is a beam, and its pin bears at its ends. Otherwise it bears under each wall."""
        place, wall = self.pins[pin], (tube.section.width - tube.thickness) / 2
        long = half - wall > self.layout.diameter(pin)
        ends = ((place.real, way * half, place.imag) for way in (-1, 1))
        bush = self.add(Member.between(f"bush {pin}", self.layout.bush(pin), tube.material, *ends, beam=long))
        self.sleeve(bush, tube)
        width = 0.6 * self.layout.diameter(pin) if long else 2 * min(half - wall, wall)
        y = half - width / 2 if long else wall
        self.seats[pin] += [Seat(self.name, bush.name, point((place.real, w * y, place.imag)), width) for w in (1, -1)]

    def _rooted(self, plate: Plate, pins: str, lap: tuple[float, float], host: tuple[float, float], rim: float) -> Lug:
        """A cheek has one root if all its pins lie beyond one side of its lap."""
        lug, y = self.lugs[-1], plate.placement.origin[1]
        middle, length, depth = complex(sum(lap), sum(host)) / 2, lap[1] - lap[0], host[1] - host[0]
        for normal, reach, width in _sides(length, depth, rim):
            if all(((self.pins[pin] - middle) / normal).real > reach for pin in pins):
                root, towards = middle + reach * normal, (normal.real, 0.0, normal.imag)
                return replace(lug, root=(root.real, y, root.imag), root_width=width, root_normal=towards)
        return lug

    def _require_fit(self, key: str, pin: str, hole: Hole, holes: list[Hole], length: float) -> None:
        section, room = self.layout.tube(key), self.layout.weld_room
        flat = section.depth - 2 * max(section.outer_radius, section.wall) - 4 - 2 * abs(hole.offset)
        if hole.diameter > flat:
            raise DesignError(
                f"The {hole.diameter:g} mm bush of pin {pin} is too large for the flat side of {key}_section "
                f"{section.name}, which takes {max(flat, 0):g} mm there. Take a deeper {key}_section, a smaller "
                f"{PIN_KEYS[pin]} or bush_wall" + (", or less offset." if hole.offset else "."),
                f"{key}_section",
            )
        others = [abs(other.station - hole.station) - other.diameter / 2 for other in holes if other is not hole]
        if min(hole.station, length - hole.station, *others) < hole.diameter / 2 + room - 1e-6:
            culprit = {"P": "riser_foot_inset", "Q": "riser_head_inset"}
            key = next((culprit[each] for each in self.pins if each in culprit), PIN_KEYS[pin])
            raise DesignError(f"{key} leaves the bush of pin {pin} no room on the {self.name}. Change it.", key)


def silhouette(piece: Piece) -> Points:
    """The corners, in order, of a convex polygon round a piece's side view."""
    if isinstance(piece, Plate):
        flat = piece.outline.polygon(math.pi / 12)
        corners = [(x, y, way * piece.thickness / 2) for x, y in flat for way in (-1, 1)]
    else:
        corners = [(x, y, z) for y, z in outer_profile(piece.section).polygon(math.pi / 12) for x in (0, piece.length)]
    side = piece.placement.to_parent(corners)[:, ::2].round(6)
    return np.asarray(side[ConvexHull(side).vertices] @ (1, 1j))


def _outside(beam: Member) -> tuple[float, float, float]:
    """Half the width of a beam along x, and the z of its bottom and its top. A channel lies on its back."""
    section, z = beam.section, beam.placement.origin[2]
    if isinstance(section, Channel):
        return section.depth / 2, z - section.back, z - section.back + section.width
    return section.width / 2, z - section.depth / 2, z + section.depth / 2


def _sides(length: float, depth: float, rim: float) -> Iterator[tuple[complex, float, float]]:
    """Of a lap: the outward normal, the distance from its middle, and the least width of the plate there."""
    for way in (1, -1):
        yield complex(way, 0), length / 2, depth + 2 * (rim - _ROUNDING)
        yield complex(0, way), depth / 2, length


def _station(hole: Hole) -> float:
    return hole.station
