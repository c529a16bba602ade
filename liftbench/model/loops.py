"""The equations of a mechanism: a tree of joints from its first body, and the conditions that close its loops.

Everything is given as the mechanism is drawn, in one set of axes. Inside, lengths are in metres and angles in radians,
so that all the equations are of a size.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from liftbench.errors import DesignError
from liftbench.model.placement import ORIGIN, Placement
from liftbench.units import Array, Point

METRE = 1000.0


class Guide(NamedTuple):
    """What a joint allows its first body on its second. On a `plane`, a point keeps its distance along the axis."""

    name: str
    kind: Literal["hinge", "slide", "fixed", "plane"]
    bodies: tuple[str, str]
    point: Point
    axis: Point


class Measure(NamedTuple):
    """How far its first body has moved on its second, from where it is drawn.

    turn: about the axis, in degrees. travel: of the point along the axis. length: from the point to `other`.
    """

    name: str
    kind: Literal["turn", "travel", "length"]
    bodies: tuple[str, str]
    point: Point = ORIGIN
    axis: Point = ORIGIN
    other: Point = ORIGIN

    @property
    def unit(self) -> float:
        """What one of the equations' own units is, in mm or degrees."""
        return 180 / np.pi if self.kind == "turn" else METRE


class _Row(NamedTuple):
    kind: str
    bodies: tuple[str, str]
    vectors: Array
    """(4, 4): a point or a direction of the first body. Then a point of the second, and two of its directions."""


class LoopState(NamedTuple):
    """The first axis runs over poses."""

    moves: Array
    """(body, 4, 4): from where each is drawn to where it is."""
    values: Array
    """(row)."""
    slopes: Array
    """(row, coordinate)."""
    turning: Array
    """(coordinate, 3): the axis of each hinge of the tree."""


class Loops:
    """A coordinate for each hinge and slide of the tree. The rows are its `closing` conditions, then the measures."""

    def __init__(self, bodies: Sequence[str], guides: Sequence[Guide], measures: Sequence[Measure]) -> None:
        self.numbers = {name: number for number, name in enumerate(bodies)}
        tree = list(_tree(bodies, guides))
        self._chain = [(self.numbers[body], self.numbers[parent]) for _, body, parent in tree]
        self._moving = np.array([index for index, (guide, _, _) in enumerate(tree) if guide.kind != "fixed"], int)
        self._hinged = np.array([guide.kind == "hinge" for guide, _, _ in tree], bool)
        self._twists = np.reshape([_twist(guide) for guide, _, _ in tree], (-1, 4, 4))
        self._lines = np.reshape([(_place(each.point), (*each.axis, 0)) for each, _, _ in tree], (-1, 2, 4))
        self._carried = np.array([body for body, _ in self._chain], int)
        paths = np.zeros((len(bodies), len(tree)))
        for index, (body, parent) in enumerate(self._chain):
            paths[body] = paths[parent] + np.eye(len(tree))[index]
        self.paths: Array = paths[:, self._moving]
        """(body, coordinate): 1 where that coordinate moves the body."""

        rows = [row for guide in guides if all(guide is not each for each, _, _ in tree) for row in _closing(guide)]
        self.closing = len(rows)
        rows += map(_measuring, measures)
        self._pairs = np.reshape([[self.numbers[name] for name in row.bodies] for row in rows], (-1, 2)).astype(int)
        self._vectors = np.reshape([row.vectors for row in rows], (-1, 4, 4))
        self.turns, self._lengths = (np.array([row.kind == each for row in rows], bool) for each in ("turn", "length"))
        self._signs = self.paths[self._pairs[:, 0]] - self.paths[self._pairs[:, 1]]
        self._drawn: Array = np.zeros(len(rows))
        self._drawn = self.at(np.zeros((1, self.size))).values[0]

    @property
    def size(self) -> int:
        return len(self._moving)

    def at(self, coordinates: Array) -> LoopState:
        """From (pose, coordinate)."""
        moves = self._moves(coordinates)
        first = (moves[:, self._pairs[:, 0], :3] @ self._vectors[:, 0, :, None])[..., 0]
        second, normal, zero = np.moveaxis(moves[:, self._pairs[:, 1], :3] @ self._vectors[:, 1:].swapaxes(1, 2), -1, 0)
        apart = first - second
        normal[:, self._lengths] = apart[:, self._lengths] / _sizes(apart[:, self._lengths])
        values, moments = (normal * apart).sum(axis=-1), _cross(first, normal)
        values = np.where(self.turns, np.arctan2(values, (zero * first).sum(axis=-1)), values)
        moments = np.where(self.turns[:, None], _cross(zero, normal), moments)

        moving = self._moving
        places, axes = np.moveaxis(moves[:, self._carried[moving], :3] @ self._lines[moving].swapaxes(1, 2), -1, 0)
        turning = axes * self._hinged[moving, None]
        sliding = _cross(places, turning) + axes - turning
        slopes = (normal * self._vectors[:, 0, 3:]) @ sliding.swapaxes(1, 2) + moments @ turning.swapaxes(1, 2)
        return LoopState(moves, values - self._drawn, slopes * self._signs, turning)

    def _moves(self, coordinates: Array) -> Array:
        """By Rodrigues' formula, which for a slide ends with its first term."""
        every = np.zeros((len(coordinates), len(self._chain), 1, 1))
        every[:, self._moving, 0, 0] = coordinates
        first = np.where(self._hinged[:, None, None], np.sin(every), every)
        steps = np.eye(4) + first * self._twists + (1 - np.cos(every)) * (self._twists @ self._twists)
        moves = np.empty((len(coordinates), len(self.numbers), 4, 4))
        moves[:, 0] = np.eye(4)
        for index, (body, parent) in enumerate(self._chain):
            np.matmul(moves[:, parent], steps[:, index], out=moves[:, body])
        return moves


def _tree(bodies: Sequence[str], guides: Sequence[Guide]) -> Iterator[tuple[Guide, str, str]]:
    """Each joint with the body that it reaches, and the one that it is reached from."""
    reached = [bodies[0]]
    for parent in reached:
        for guide in guides:
            for body in guide.bodies if parent in guide.bodies and guide.kind != "plane" else ():
                if body not in reached:
                    reached.append(body)
                    yield guide, body, parent
    for body in (each for each in bodies if each not in reached):
        raise DesignError(f"Nothing joins the {body} to the {bodies[0]}. Give it a pin, a slider, a ring or bolts.")


def _twist(guide: Guide) -> Array:
    twist = np.zeros((4, 4))
    if guide.kind == "hinge":
        twist[:3, :3] = np.cross(np.eye(3), guide.axis)
        twist[:3, 3] = np.cross(guide.point, guide.axis) / METRE
    elif guide.kind == "slide":
        twist[:3, 3] = guide.axis
    return twist


def _closing(guide: Guide) -> Iterator[_Row]:
    x, axis, z = Placement.about(ORIGIN, guide.axis).axes
    held = {"plane": [axis], "slide": [x, z]}.get(guide.kind, [x, axis, z])
    square = {"plane": [], "hinge": [(axis, x), (axis, z)]}.get(guide.kind, [(axis, x), (axis, z), (x, z)])
    for direction in held:
        yield _row("travel", guide.bodies, _place(guide.point), _place(guide.point), direction)
    for one, other in square:
        yield _row("square", guide.bodies, (*one, 0), np.zeros(4), other)


def _measuring(measure: Measure) -> _Row:
    if measure.kind != "turn":
        second = measure.other if measure.kind == "length" else measure.point
        return _row(measure.kind, measure.bodies, _place(measure.point), _place(second), measure.axis)
    x, _, z = Placement.about(ORIGIN, measure.axis).axes
    return _row("turn", measure.bodies, (*z, 0), np.zeros(4), x, z)


def _row(
    kind: str, bodies: tuple[str, str], first: ArrayLike, second: ArrayLike, normal: Point, zero: Point = ORIGIN
) -> _Row:
    return _Row(kind, bodies, np.array([first, second, (*normal, 0), (*zero, 0)], dtype=float))


def _place(point: Point) -> Array:
    return np.append(np.divide(point, METRE), 1.0)


def _sizes(vectors: Array) -> Array:
    return np.sqrt((vectors**2).sum(axis=-1, keepdims=True))


def _cross(first: Array, second: Array) -> Array:
    """Numpy's own takes longer to begin than this takes in all."""
    one, two = [1, 2, 0], [2, 0, 1]
    return first[..., one] * second[..., two] - first[..., two] * second[..., one]
