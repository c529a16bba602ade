"""Closed plane outlines of straight edges and arcs."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from liftbench.catalog.open_sections import OpenSection
from liftbench.catalog.open_sections import Vertex as Vertex
from liftbench.catalog.sections import Channel, CircularHollow, RectangularHollow, Section
from liftbench.units import Array, frozen

Flat = tuple[float, float]
Circle = tuple[float, float, float]
"""x, y and radius."""

_SAME_POINT = 1e-6


@dataclass(frozen=True)
class Outline:
    """Anticlockwise."""

    vertices: tuple[Vertex, ...]

    def edges(self) -> Iterator[tuple[Flat, Flat, float]]:
        for (x, y, turn), (next_x, next_y, _) in zip(self.vertices, self.vertices[1:] + self.vertices[:1], strict=True):
            yield (x, y), (next_x, next_y), turn

    def polygon(self, step: float = math.pi / 24) -> Array:
        """Points on the outline, with arcs cut at every `step` radians or less."""
        return _polygon(self, step)

    def area_and_centroid(self) -> tuple[float, Array]:
        return _area_and_centroid(self)

    def distances(self, points: Array) -> Array:
        """Of (n, 2) points from it, negative inside."""
        starts, steps = _links(self)
        offsets = (points @ (1, 1j))[:, None] - starts
        apart = np.abs(offsets - np.clip((offsets / steps).real, 0, 1) * steps).min(axis=1)
        below = offsets.imag < 0
        crossed = below != np.concatenate([below[:, 1:], below[:, :1]], axis=1)
        inside = (crossed & ((offsets * steps.conj()).imag * steps.imag > 0)).sum(axis=1) % 2 == 1
        return np.asarray(np.where(inside, -apart, apart))

    def widened(self, centre: Flat, by: float) -> Outline:
        """With its arc about a centre so much larger, if it has one there between two straight edges."""
        vertices, count = [list(each) for each in self.vertices], len(self.vertices)
        circles = [_circle_of(*edge) for edge in self.edges()]
        own = (n for n, each in enumerate(circles) if vertices[n][2] > 0 and math.dist(each[:2], centre) < 0.01)
        if (arc := next(own, None)) is None or vertices[arc - 1][2] or vertices[(arc + 1) % count][2]:
            return self
        circles[arc] = (*centre, circles[arc][2] + by)
        for straight in (arc - 1, arc + 1):
            before, here, after = ((straight + step) % count for step in (-1, 0, 1))
            first = circles[before] if vertices[before][2] > 0 else (*self.vertices[here][:2], 0.0)
            second = circles[after] if vertices[after][2] > 0 else (*self.vertices[after][:2], 0.0)
            normal = next((angle for angle, start, _ in _outer_tangents([first, second]) if start == first), None)
            if normal is None:
                return self
            (x, y, _), (next_x, next_y, _) = self.vertices[here], self.vertices[after]
            change = math.remainder(normal - math.atan2(x - next_x, next_y - y), math.tau)
            vertices[here][:2], vertices[after][:2] = _on(first, normal), _on(second, normal)
            vertices[before][2] += change * bool(first[2])
            vertices[after][2] -= change * bool(second[2])
        kept = all(new[2] * old[2] > 0 or not old[2] for new, old in zip(vertices, self.vertices, strict=True))
        return Outline(tuple((x, y, turn) for x, y, turn in vertices)) if kept else self


@lru_cache(maxsize=1024)
def _polygon(outline: Outline, step: float) -> Array:
    return frozen(np.concatenate([edge_points(*edge, step)[:-1] for edge in outline.edges()]))


@lru_cache(maxsize=4096)
def _links(outline: Outline) -> tuple[NDArray[np.complex128], NDArray[np.complex128]]:
    """The start of each short straight, and the step to its end."""
    starts = outline.polygon(math.pi / 36) @ (1, 1j)
    return starts, np.roll(starts, -1) - starts


@lru_cache(maxsize=1024)
def _area_and_centroid(outline: Outline) -> tuple[float, Array]:
    points = outline.polygon(math.pi / 360)
    following = np.roll(points, -1, axis=0)
    doubled = points[:, 0] * following[:, 1] - points[:, 1] * following[:, 0]
    return float(doubled.sum() / 2), frozen(doubled @ (points + following) / (3 * doubled.sum()))


def edge_points(start: Flat, end: Flat, turn: float, step: float) -> Array:
    """Points along one edge, both ends included."""
    first, last = complex(*start), complex(*end)
    if turn == 0:
        return np.array([start, end], dtype=float)
    shares = np.linspace(0, 1, math.ceil(abs(turn) / step - 1e-9) + 1)
    points = first + (last - first) * (np.exp(1j * turn * shares) - 1) / (np.exp(1j * turn) - 1)
    return np.column_stack([points.real, points.imag])


def _circle_of(start: Flat, end: Flat, turn: float) -> Circle:
    first, chord = complex(*start), complex(*end) - complex(*start)
    centre = first + chord / 2 * (1 + 1j / math.tan(turn / 2)) if turn else first
    return centre.real, centre.imag, abs(first - centre)


def arcs(outline: Outline) -> list[Circle]:
    """The circle of each curved edge."""
    return [_circle_of(*edge) for edge in outline.edges() if edge[2]]


def as_circle(outline: Outline) -> Circle | None:
    circles = arcs(outline)
    whole = len(circles) == len(outline.vertices) and all(math.dist(each, circles[0]) < 1e-4 for each in circles)
    return circles[0] if whole else None


def polygon(corners: Sequence[Flat]) -> Outline:
    """With straight edges, whichever way round the corners are given."""
    given = Outline(tuple((float(x), float(y), 0.0) for x, y in corners))
    return given if given.area_and_centroid()[0] > 0 else Outline(given.vertices[::-1])


def circle(x: float, y: float, radius: float) -> Outline:
    return Outline(((x + radius, y, math.pi), (x - radius, y, math.pi)))


def rectangle(left: float, bottom: float, right: float, top: float, radius: float = 0.0) -> Outline:
    xs, ys = (left + radius, right - radius), (bottom + radius, top - radius)
    return hull([(x, y, radius) for x in xs for y in ys])


def hull(circles: Sequence[Circle]) -> Outline:
    """The outline of a band stretched round the circles; a circle of radius 0 is a sharp corner."""
    tangents = sorted(_outer_tangents(list(dict.fromkeys(circles))))
    if not tangents:
        return circle(*max(circles, key=lambda each: each[2]))
    vertices: list[Vertex] = []
    for (normal, first, second), (next_normal, _, _) in zip(tangents, tangents[1:] + tangents[:1], strict=True):
        vertices.append((*_on(first, normal), 0.0))
        turn = (next_normal - normal) % math.tau
        if second[2] * turn > _SAME_POINT:
            vertices.append((*_on(second, normal), turn))
    return Outline(tuple(vertices))


def _outer_tangents(circles: list[Circle]) -> Iterator[tuple[float, Circle, Circle]]:
    """The hull's straight edges, as the angle of the outward normal and the two circles joined."""
    longest: dict[float, tuple[float, float, Circle, Circle]] = {}
    for first in circles:
        for second in circles:
            distance = math.dist(first[:2], second[:2])
            if distance <= abs(first[2] - second[2]) + _SAME_POINT:
                continue
            heading = math.atan2(second[1] - first[1], second[0] - first[0])
            normal = (heading - math.acos((first[2] - second[2]) / distance) + 1e-9) % math.tau - 1e-9
            reaches = [x * math.cos(normal) + y * math.sin(normal) + radius for x, y, radius in (first, *circles)]
            if max(reaches) <= reaches[0] + _SAME_POINT:
                # Three circles on one tangent make a single edge
                edge = (distance, normal, first, second)
                longest[round(normal, 6)] = max(edge, longest.get(round(normal, 6), edge))
    return (edge[1:] for edge in longest.values())


def _on(around: Circle, angle: float) -> Flat:
    x, y, radius = around
    return round(x + radius * math.cos(angle), 9), round(y + radius * math.sin(angle), 9)


@lru_cache(maxsize=256)
def outer_profile(section: Section) -> Outline:
    """The outside of a section, in its (y, z) axes."""
    if isinstance(section, RectangularHollow):
        return _centred(section.width, section.depth, section.outer_radius)
    if isinstance(section, OpenSection):
        return Outline(section.outline)
    if isinstance(section, Channel):
        back, toe, top = -section.back, section.width - section.back, section.depth / 2
        web, inner = back + section.web, section.opening / 2
        lower = [(back, -top), (toe, -top), (toe, -inner), (web, -inner)]
        return Outline(tuple((y, z, 0.0) for y, z in lower + [(y, -z) for y, z in reversed(lower)]))
    return circle(0, 0, section.diameter / 2)


def inner_profile(section: Section) -> Outline | None:
    """The inside of a hollow section, at its nominal wall."""
    if isinstance(section, RectangularHollow):
        walls = 2 * section.nominal_wall
        return _centred(section.width - walls, section.depth - walls, section.inner_radius)
    return circle(0, 0, section.diameter / 2 - section.nominal_wall) if isinstance(section, CircularHollow) else None


def wall_edges(section: Section) -> list[tuple[Flat, Flat, float]]:
    """The mid-line of a section's walls, in edges that each have one thickness."""
    edges = whole_walls(section)
    if not isinstance(section, Channel):
        return edges
    (web, top), _, _ = edges[1]
    strips = [(web + start, web + end) for start, end, _ in section.flange_strips]
    upper = [((end, top), (start, top), 0.0) for start, end in reversed(strips)]
    return [*upper, edges[1], *(((start, -top), (end, -top), 0.0) for start, end in strips)]


@lru_cache(maxsize=256)
def wall_points(section: Section) -> tuple[Array, Array]:
    """Places y + iz along the mid-line of its walls, and the area that each stands for."""
    lines, shares = [edge_points(*edge, 0.2) @ (1, 1j) for edge in wall_edges(section)], (np.arange(100) + 0.5) / 100
    starts, steps = np.concatenate([each[:-1] for each in lines]), np.concatenate([np.diff(each) for each in lines])
    some = [shares[:: 1 if abs(step) > 10 else 10] for step in steps]
    places = [start + step * (own - own.mean() + 0.5) for start, step, own in zip(starts, steps, some, strict=True)]
    lengths = np.concatenate([np.full(len(own), abs(step) / len(own)) for step, own in zip(steps, some, strict=True)])
    return frozen(np.concatenate(places)), frozen(lengths * section.nominal_area / lengths.sum())


def whole_walls(section: Section) -> list[tuple[Flat, Flat, float]]:
    """The mid-line of a section's walls, with an edge for each wall and each rounded corner."""
    if isinstance(section, RectangularHollow):
        radius = (section.outer_radius + section.inner_radius) / 2
        return list(_centred(section.width - section.wall, section.depth - section.wall, radius).edges())
    if isinstance(section, OpenSection):
        return list(Outline(section.mid_line).edges())[:-1]
    if isinstance(section, Channel):
        web, toe = section.web / 2 - section.back, section.width - section.back
        top = (section.depth - section.flange) / 2
        return [((toe, top), (web, top), 0.0), ((web, top), (web, -top), 0.0), ((web, -top), (toe, -top), 0.0)]
    return list(circle(0, 0, (section.diameter + section.bore) / 4).edges())


def sides(section: Section) -> tuple[float, float]:
    """The least and the greatest y of a section."""
    left = -section.back if isinstance(section, Channel) else -section.width / 2
    left = -section.centroid[0] if isinstance(section, OpenSection) else left
    return left, left + section.width


def levels(section: Section) -> tuple[float, float]:
    """The least and the greatest z of a section."""
    bottom = -section.centroid[1] if isinstance(section, OpenSection) else -section.depth / 2
    return bottom, bottom + section.depth


def _centred(width: float, depth: float, radius: float) -> Outline:
    return rectangle(-width / 2, -depth / 2, width / 2, depth / 2, radius)


def polygon_around(outline: Outline, step: float) -> Array:
    """A polygon that holds a convex outline, touching its arcs at every `step` radians or less."""
    corners = []
    for start, end, turn in outline.edges():
        points = edge_points(start, end, turn, step)
        if turn <= 0:
            corners.append(points[:1])
            continue
        chords = np.diff(points, axis=0)
        bulge = math.tan(turn / len(chords) / 2) / 2
        corners += [points[:1], points[:-1] + chords / 2 + bulge * chords[:, ::-1] * (1, -1)]
    return np.concatenate(corners)
