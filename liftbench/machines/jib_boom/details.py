"""The welded details that a jib boom lift's parts share. Pins lie along y."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from liftbench.machines.components.weldment import SIDES
from liftbench.machines.jib_boom.knee import Disc
from liftbench.machines.jib_boom.layout import JibLayout
from liftbench.model import MachineBuilder, Member, Piece, Pin, Plate, Weldment, hull, side_view
from liftbench.model.joints import RUNNING_GAP
from liftbench.model.welds import straight
from liftbench.units import Point

_ROUNDING, _LUG_END = 10.0, 14.0


@dataclass(frozen=True)
class Lane:
    """The upright plane, at that `y`, in which the middles of some parts lie."""

    machine: MachineBuilder
    layout: JibLayout
    y: float

    def at(self, place: complex, aside: float = 0.0) -> Point:
        return place.real, self.y + aside, place.imag

    def pin(self, name: str, size: str, place: complex, *through: Iterable[Piece]) -> Pin:
        """It is held in the first pieces."""
        pieces = [each for some in through for each in some]
        return self.machine.pin(f"{name} pin", self.layout.diameter(size), self.at(place), pieces)

    def cylinder(self, circuit: str, foot: Pin, head: Pin, side: str = "", aside: float | None = None) -> None:
        design = self.layout.design
        self.machine.cylinder(
            f"{side} {circuit} cylinder".strip(),
            foot,
            head,
            bore=getattr(design, f"{circuit}_cylinder_bore"),
            rod=getattr(design, f"{circuit}_cylinder_rod"),
            pressure=design.supply_pressure,
            circuit=circuit,
            overhung=None if aside is None else self.y + aside,
            follows=circuit == "levelling",
        )

    def tube(self, part: Weldment, key: str, start: complex, end: complex, name: str = "tube") -> Member:
        return part.member(name, self.layout.tube(key), self.at(start), self.at(end))

    def link(self, part: Weldment, key: str, pin: str, start: complex, end: complex) -> Member:
        """A tube that goes on beyond a pin at each end."""
        beyond = self.layout.overhang(pin) * (end - start) / abs(end - start)
        return self.tube(part, key, start - beyond, end + beyond)

    def bush(self, part: Weldment, name: str, tube: Member, pin: str, place: complex, inside: float) -> list[Member]:
        """It reaches the plates that lie so far to each side."""
        layout, length = self.layout, 2 * (inside - RUNNING_GAP)
        return [
            part.bush(f"{name} bush", tube, self.at(place), layout.diameter(pin), length, wall=layout.bush_wall(pin))
        ]

    def plates(self, part: Weldment, name: str, inside: float, thickness: float, discs: Sequence[Disc]) -> list[Plate]:
        """A left and a right one, stretched round the discs."""
        outline = hull([(centre.real, centre.imag, radius) for centre, radius in discs])
        return [
            part.plate(
                f"{side} {name}", thickness, outline, side_view(self.y + sign * (inside + thickness / 2)), arm=False
            )
            for side, sign in SIDES
        ]

    def cheeks(
        self, part: Weldment, name: str, tube: Member, lap: tuple[float, float], thickness: float, discs: Sequence[Disc]
    ) -> list[Plate]:
        """On the sides of a level tube. They are welded along its corners alone, and so load its walls in plane."""
        half, middle, depth = tube.section.width / 2, tube.centroid[2], tube.section.depth / 2
        corners = [
            (complex(x, middle + way * (depth + part.weld_room)), _ROUNDING)
            for x in (lap[0] + _ROUNDING, lap[1] - _ROUNDING)
            for way in (-1, 1)
        ]
        plates = self.plates(part, name, half, thickness, [*corners, *discs])
        for plate, (_, sign) in zip(plates, SIDES, strict=True):
            ends = ([self.at(complex(x, middle + way * depth), sign * half) for x in lap] for way in (1, -1))
            runs = [straight(a, b, (0, 0, way), (0, -sign, 0)) for (a, b), way in zip(ends, (1, -1), strict=True)]
            part.join(plate, tube, runs)
        return plates

    def lugs_under(self, part: Weldment, box: Member, length: float, thickness: float, eye: Disc) -> list[Plate]:
        """In line with a level box's webs, and tapered to their ends so that those are not stiff."""
        z = box.centroid[2] - box.section.depth / 2
        ends = [(complex(eye[0].real + way * length / 2, z - drop), 0.0) for way in (-1, 1) for drop in (0, _LUG_END)]
        plates = self.plates(part, "cylinder lug", box.section.width / 2 - thickness, thickness, [*ends, eye])
        for plate in plates:
            part.weld(plate, box)
        return plates

    def spacer(self, part: Weldment, name: str, key: str, place: complex, plates: Sequence[Plate]) -> None:
        """A round tube through plates, and welded to both faces of each."""
        ys = [each.centroid[1] for each in plates]
        beyond = plates[0].thickness / 2 + part.weld_room + 2
        ends = ((place.real, y, place.imag) for y in (min(ys) - beyond, max(ys) + beyond))
        part.thread(part.member(name, self.layout.pipe(key), *ends), *plates)
