"""Says what keeps a machine from being made and put together, in a workshop's words."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from typing import Protocol

import numpy as np
from scipy.sparse.csgraph import connected_components

from liftbench.catalog.materials import Aluminium
from liftbench.catalog.sections import Channel, RectangularHollow
from liftbench.errors import DesignError
from liftbench.model.hardware import WHEEL_HEADROOM, cylinder_ends, on_track, roller_centre
from liftbench.model.machine import Machine
from liftbench.model.mechanism import Mechanism
from liftbench.model.outline import levels, sides
from liftbench.model.parts import Part
from liftbench.model.pieces import CutOut, Member, Piece, Plate
from liftbench.model.placement import unit
from liftbench.model.solids import ON_FACE, distances, edges, off_face, prism
from liftbench.units import Array

_MOST_SHOWN = 6
_OFF = 2 * ON_FACE
_CLASH_STEP = 4.0
_RING = np.column_stack([np.cos(np.arange(12) * math.pi / 6), np.zeros(12), np.sin(np.arange(12) * math.pi / 6)])


class _Named(Protocol):
    @property
    def name(self) -> str: ...


def refuse_faults(machine: Machine, *, parts: bool = True, whole: bool = False) -> None:
    """Without `parts`, only those of its joints. A `whole` machine also needs supports, a load and distinct names."""
    found = list(_whole(machine)) if whole else []
    found = found or list(faults(machine) if parts else joint_faults(machine))
    if found:
        more = f"\n{len(found) - _MOST_SHOWN} more follow." * (len(found) > _MOST_SHOWN)
        raise DesignError("\n".join(found[:_MOST_SHOWN]) + more)


def faults(machine: Machine) -> Iterator[str]:
    for part in machine.parts:
        yield from part_faults(part)
    yield from joint_faults(machine)


def part_faults(part: Part) -> Iterator[str]:
    for family in (_loose, metal_faults, _holes, _stray_welds, _clashes):
        yield from family(part)


def joint_faults(machine: Machine) -> Iterator[str]:
    for family in (_bores, _cylinders, _tracks, _supports):
        yield from family(machine)


def refuse_free_movement(mechanism: Mechanism) -> None:
    if free := mechanism.unheld():
        raise DesignError(
            f"Nothing holds the {_listed(free)}: that is a free movement, or a cylinder has no lever as the machine is "
            "drawn. Add a cylinder, a link or a stop."
        )
    if free := mechanism.undriven():
        raise DesignError(f"No movement says where the {_listed(free)} can go. Add a turn, a travel or a stroke.")


def _whole(machine: Machine) -> Iterator[str]:
    if not machine.bodies or not machine.supports or machine.supports[0].body != machine.bodies[0].name:
        yield "The machine's first part must stand on the ground. Give it feet or castors."
        return
    yield from (f"The {body.name} has no pieces." for body in machine.bodies if not body.part.pieces)
    places = np.array([each.point[:2] for each in machine.supports])
    if np.linalg.matrix_rank(places - places[0], tol=1.0) < 2:
        yield "The machine needs three or more feet or castors that are not in line."
    if not machine.platform:
        yield "The machine carries nothing. Give it a floor or a hook."
    groups: list[Sequence[_Named]] = [
        machine.bodies,
        machine.pins,
        machine.rollers,
        machine.cylinders,
        machine.supports,
    ]
    groups += [machine.fittings, [each for each in machine.stops if not each.buffer]]
    items, loads = [each.name for group in groups for each in group], [each.name for each in machine.floors]
    for names in (items, loads + [each.name for each in machine.hooks]):
        yield from (f"Two things are named {name}. Rename one." for name, count in Counter(names).items() if count > 1)
    for name in (*items, *(piece.name for part in machine.parts for piece in part.pieces)):
        if not name.strip() or "/" in name:
            yield f"'{name}' cannot be a name: results are filed under it, so it needs some letters, and no '/'."


def loose_pieces(part: Part) -> list[str]:
    numbers = {piece.name: number for number, piece in enumerate(part.pieces)}
    joined = np.zeros((len(numbers),) * 2)
    for weld in part.welds:
        joined[numbers[weld.branch], numbers[weld.base]] = 1
    groups = connected_components(joined, directed=False)[1]
    main = np.bincount(groups, [piece.mass for piece in part.pieces]).argmax()
    return [name for name, each in zip(numbers, groups, strict=True) if each != main]


def _loose(part: Part) -> Iterator[str]:
    if loose := loose_pieces(part):
        verb = "are" if len(loose) > 1 else "is"
        yield f"In the {part.name}, the {_listed(loose)} {verb} loose: no weld leads to the rest."


def metal_faults(part: Part) -> Iterator[str]:
    for weld in part.welds:
        metals = [part.piece(name).material for name in (weld.branch, weld.base)]
        for metal in (
            each
            for each in metals
            if each.weld_correlation is None or not (each.is_steel or isinstance(each, Aluminium))
        ):
            yield f"{metal.name} cannot be welded, as in the {part.name}. Choose a structural steel or aluminium."
        if metals[0].is_steel != metals[1].is_steel:
            yield f"The weld {weld.name} of the {part.name} joins steel to aluminium. Make two parts, and bolt them."


def _holes(part: Part) -> Iterator[str]:
    for piece in part.pieces:
        if isinstance(piece, Plate):
            rims = [hole.polygon() for hole in piece.holes]
            outside = any(piece.outline.distances(rim).max() > -1 for rim in rims)
            crossing = any(a.distances(b.polygon()).min() < 1 for a in piece.holes for b in piece.holes if a is not b)
        else:
            outside = not all(_fits(piece, index) for index in range(len(piece.holes)))
            crossing = any(
                abs(a.station - b.station) < (a.sides[0] + b.sides[0]) / 2 + 1
                and (a.axes.axes != b.axes.axes or abs(a.offset - b.offset) < (a.sides[1] + b.sides[1]) / 2 + 1)
                for a, b in combinations(piece.holes, 2)
            )
        if outside:
            rim = "edge" if isinstance(piece, Plate) else "flat side"
            yield f"A hole in the {piece.name} of the {part.name} breaks out of its {rim}."
        if crossing:
            yield f"Two holes in the {piece.name} of the {part.name} run into one another."


def _fits(member: Member, index: int) -> bool:
    hole, section = member.holes[index], member.section
    low, high = sides(section) if isinstance(hole, CutOut) and hole.upright else levels(section)
    corner = max(section.outer_radius, section.wall) if isinstance(section, RectangularHollow) else 0.0
    corner = section.flange if isinstance(section, Channel) else corner
    along, across = hole.sides[0] / 2 + 1, hole.sides[1] / 2 + corner + 1
    return along <= hole.station <= member.length - along and low + across <= hole.offset <= high - across


def _stray_welds(part: Part) -> Iterator[str]:
    for weld in part.welds:
        roots = np.array([each for run in weld.runs for chord in run.chords for each in (chord.start, chord.end)])
        for name in (weld.branch, weld.base):
            piece = part.piece(name)
            apart = off_face(piece, roots).max()
            if apart > _OFF + _flare(piece):
                yield f"The weld {weld.name} of the {part.name} does not touch the {name}: it is {apart:.0f} mm off."


def _flare(piece: Piece) -> float:
    rounded = isinstance(piece, Member) and isinstance(piece.section, RectangularHollow)
    return 0.3 * piece.section.outer_radius if rounded else 0.0  # type: ignore[union-attr]


def _clashes(part: Part) -> Iterator[str]:
    for one, other in combinations(part.pieces, 2):
        if run_into_each_other(one, other):
            yield f"In the {part.name}, the {one.name} runs into the {other.name}."


@lru_cache(maxsize=16384)
def run_into_each_other(one: Piece, other: Piece) -> bool:
    lows, highs = zip(_box(one), _box(other), strict=True)
    if not (np.maximum(*lows) < np.minimum(*highs)).all():
        return False
    return any(distances(a, _skeleton(b), False, 0.0).min() < -_OFF for a, b in ((one, other), (other, one)))


@lru_cache(maxsize=2048)
def _box(piece: Piece) -> tuple[Array, Array]:
    return _skeleton(piece).min(axis=0) + _OFF, _skeleton(piece).max(axis=0) - _OFF


@lru_cache(maxsize=256)
def _skeleton(piece: Piece) -> Array:
    """Points on its edges and its long corners, and just inside those, where a flush neighbour's metal would be."""
    solid, lines = prism(piece, sharp=False), []
    for edge in edges(piece, sharp=False):
        inward = min(1.5, piece.thickness / 2) * (edge.legs - edge.normals)
        lines += [*zip(edge.points[:-1], edge.points[1:], strict=True)]
        lines += [
            (a + by, b + by)
            for a, b, by in zip(edge.points, edge.points[1:], inward, strict=False)
            if math.dist(a, b) > 8
        ]
    lines += [
        tuple(solid.axes.to_parent([(x, y, end) for end in solid.ends])) for x, y in solid.outline.polygon(math.pi / 4)
    ]
    points = np.concatenate([np.linspace(a, b, math.ceil(math.dist(a, b) / _CLASH_STEP) + 1) for a, b in lines])
    # A hole takes some of them away
    return np.asarray(points[distances(piece, points, False) < ON_FACE])


def _bores(machine: Machine) -> Iterator[str]:
    placements = machine.positions[0].placements
    for pin in machine.pins:
        line = placements[pin.owner] @ pin.seats[0].axes
        for seat in pin.seats:
            own, piece = placements[seat.body] @ seat.axes, machine.part_of(seat.body).piece(seat.piece)
            ends = line.to_local(own.to_parent([(0, way * max(seat.width, pin.diameter), 0) for way in (-1, 1)]))
            bore = f"the {pin.name} in the {seat.piece} of the {seat.body}"
            if (aside := np.hypot(ends[:, 0], ends[:, 2]).max()) > _OFF:
                yield f"The bore of {bore} is {aside:.1f} mm out of line."
            elif np.abs(distances(piece, seat.axes.to_parent(_RING * pin.bore(seat) / 2), False)).max() > _OFF:
                yield f"The bore of {bore} does not fit it: it is out of line, or of another size, or off the piece."


def _cylinders(machine: Machine) -> Iterator[str]:
    position = machine.positions[0]
    for cylinder in machine.cylinders:
        foot, head = (position.placements[pin.owner].turn(pin.axis) for pin in (cylinder.foot, cylinder.head))
        span = np.subtract(*cylinder_ends(cylinder, position))
        if np.linalg.norm(span) < 2 * cylinder.eye_reach + 40:
            yield f"The pins of the {cylinder.name} come within {np.linalg.norm(span):.0f} mm, which its eyes fill."
        elif abs(foot @ head) < 0.9999 or abs(unit(span) @ foot) > 0.002:
            yield f"The pins of the {cylinder.name} must be parallel, with its eyes straight opposite one another."


def _tracks(machine: Machine) -> Iterator[str]:
    for position in (*machine.positions, *machine.sweep):
        riding = [
            (each.name, each.track_body, each.track, roller_centre(each, position), each.reach)
            for each in machine.rollers
        ]
        riding += [
            (each.name, each.track_body, each.track, on_track(each, each.middle, position), each.length / 2)
            for each in machine.pads
        ]
        for name, body, track, place, reach in riding:
            member = machine.part_of(body).member(track)
            if not reach - _OFF <= member.placement.to_local(place)[0] <= member.length - reach + _OFF:
                yield f"The {track} of the {body} is too short for the {name} at {position.description}."
                return


def _supports(machine: Machine) -> Iterator[str]:
    for support in (each for each in machine.supports if not each.mount):
        pad, top = (
            machine.part_of(support.body).piece(support.piece),
            support.wheel_diameter + WHEEL_HEADROOM * bool(support.wheel_diameter),
        )
        if abs(gap := distances(pad, [np.add(support.point, (0, 0, top))], within=1e9)[0]) > _OFF:
            yield f"The {support.name} does not meet the underside of the {support.piece}: it is {abs(gap):.0f} mm off."
    for support in machine.supports:
        heights = [
            each.placements[support.body].at(*support.point)[2]
            for each in machine.positions
            if support.name not in each.raised
        ]
        if np.abs(heights).max(initial=0) > _OFF:
            yield f"The {support.name} leaves the ground as the machine moves."


def _listed(names: list[str]) -> str:
    return " and the ".join(filter(None, (", the ".join(names[:-1]), names[-1])))
