"""Rough measures of how hard a boom lift is loaded, over a grid of poses. They rank the poses, and check nothing."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

import numpy as np

from liftbench.loads.rules import rule_set
from liftbench.machines.boom_lift.design import BoomLift
from liftbench.machines.boom_lift.layout import LEVELLING_FOOT, LEVELLING_HEAD, LINKS, Layout
from liftbench.machines.boom_lift.linkage import (
    BASKET,
    BRACKET,
    HEAD,
    INNER_BOOM,
    KNEE,
    LOWER_ARM,
    LOWER_TIE,
    OUTER_BOOM,
    TIMING_LINK,
    UPPER_ARM,
    UPPER_TIE,
    Points,
    cross,
    turned,
)
from liftbench.machines.boom_lift.motion import BoomMotion
from liftbench.machines.boom_lift.statics import Load, Statics
from liftbench.units import GRAVITY, Array, Point

_WIND_AREA_OVER_MASS = 0.002
"""m²/kg of the riser and the boom, with their shape factors."""
_BASKET_AREA = 1.6
"""m² of the basket without its persons."""
_OCTAGON = turned(22.5 + 45 * np.arange(8)) / math.cos(math.pi / 8)
"""The directions and sizes that the level loads take, in the basket's axes."""
_CARRIED = {
    LOWER_TIE: (KNEE, TIMING_LINK, UPPER_TIE, UPPER_ARM, HEAD, OUTER_BOOM, INNER_BOOM, BRACKET, BASKET),
    UPPER_TIE: (HEAD, OUTER_BOOM, INNER_BOOM, BRACKET, BASKET),
    OUTER_BOOM: (OUTER_BOOM, INNER_BOOM, BRACKET, BASKET),
    INNER_BOOM: (INNER_BOOM, BRACKET, BASKET),
}
_CARRIED |= {LOWER_ARM: _CARRIED[LOWER_TIE], UPPER_ARM: _CARRIED[UPPER_TIE]}


Terms = tuple[Points | Array, ...]
"""Each is linear in the loads. A measure is their sum: a complex one by its size, and a real one with its sign."""


@dataclass(frozen=True)
class Weight:
    body: str
    place: Point
    """In the body's axes."""
    mass: float


class Placed(NamedTuple):
    """A weight in every pose: where it is in the side view, and how far to the left of the riser.

    Its forces are those of each unit load: in the side view, and to the left.
    """

    body: str
    place: Points
    aside: Array
    force: Points
    sideways: Array


class Push(NamedTuple):
    """A combination: a factor on the weights, a level share of them, a level force in N at the basket, and a safety."""

    weight: float
    share: float
    force: float
    safety: float


def pushes(design: BoomLift) -> tuple[Push, ...]:
    """Roughly those of the rule set: working in wind, and moving with and without it. They only rank the poses."""
    number = rule_set(design.rule_set, design.rules).number
    wheels = design.outriggers == "none" or design.travel == "raised"
    tilt = math.tan(math.radians((design.rated_tilt if wheels else design.outrigger_tilt) + number("assembly_error")))
    wind = max(number("least_wind_pressure"), 0.625 * number("wind_speed") ** 2) * (design.site == "outdoors")
    blown = wind * _WIND_AREA_OVER_MASS / GRAVITY
    force = wind * (_BASKET_AREA + design.persons * number("person_area"))
    by_hand, shaken = min(design.persons, 2) * number("manual_force"), 1 + number("dynamic_share")
    travel = number("travel_share")
    calm, windy = number("safety_a"), number("safety_b" if wind else "safety_a")
    return (
        Push(1.0, tilt + blown, force + by_hand, windy),
        Push(shaken, tilt + blown + travel, force, windy),
        Push(shaken, tilt + travel, 0.0, calm),
    )


class Measures:
    """Arrays are (turn of the basket, row of the grid). A row is the riser's and boom's angles, and the extension.

    Before those axes comes the unit load: down, forwards or to the left, on the machine or on one of the payloads.
    """

    def __init__(
        self,
        layout: Layout,
        motion: BoomMotion,
        grid: Array,
        turns: Array,
        weights: Sequence[Weight],
        payloads: Sequence[Weight],
    ) -> None:
        """`payloads` are the load positions."""
        self.layout, self.motion, self.payloads = layout, motion, payloads
        self.shape = (3 * (1 + len(payloads)), len(turns), len(grid))
        self.frames, self.turns = motion.linkage.frames(*grid.T), turned(turns)[:, None]
        self.extended, self.pushes = grid[:, 2] > 0, pushes(layout.design)
        self.at = {
            pin: self.frames[body].at(place) for body, pins in layout.pins.items() for pin, place in pins.items()
        }
        self.weights = [self._placed(weight, 0) for weight in weights]
        self.weights += [self._placed(payload, number) for number, payload in enumerate(payloads, start=1)]

    def leaning(self, way: int) -> Points:
        """The moment that tips most forwards (+1) or backwards (-1), as the direction in which it does so."""
        forwards = -sum(cross(each.place + self.motion.foot.real, each.force) for each in self.weights)
        aside = sum(-each.force.imag * each.aside for each in self.weights)
        payloads = range(len(self.payloads)) if way > 0 else [None]
        factors = [self._factors(push, payload, way) / push.safety for push in self.pushes for payload in payloads]
        leans = np.tensordot(factors, np.broadcast_to(forwards + 1j * aside, self.shape), axes=1)
        leans = way * np.maximum(way * leans.real, 0) + 1j * leans.imag
        return np.asarray(np.take_along_axis(leans, np.abs(leans).argmax(axis=0)[None], axis=0)[0])

    def all(self) -> Array:
        """(measure, turn, row): the worst over the load positions and the pushes, which turn with the basket."""
        laden = [(push, payload) for push in self.pushes for payload in range(len(self.payloads))]
        cases: list[tuple[Push, int | None]] = [*laden, (self.pushes[1], None)]
        factors = np.array(
            [[self._factors(*case, way * turn) for case in cases for way in _OCTAGON] for turn in self.turns[:, 0]],
            np.float32,
        )

        def size(term: Points | Array) -> Array:
            parts = (term.real, term.imag) if np.iscomplexobj(term) else (term,)
            first, *other = (factors @ np.broadcast_to(p, self.shape).swapaxes(0, 1).astype(np.float32) for p in parts)
            return np.asarray(np.sqrt(first**2 + other[0] ** 2) if other else first)

        found = [*self._linkage(), *self._tip(), *self._telescope()]
        return np.array([reduce(np.add, map(size, terms)).max(axis=1) for terms in found])

    def _factors(self, push: Push, payload: int | None, way: complex) -> Array:
        """On each unit load."""
        level = push.share * way
        factors = np.zeros((1 + len(self.payloads), 3))
        factors[0] = push.weight, level.real, level.imag
        # The force at the basket acts where a payload does
        level = level * (payload is not None) + way * push.force / (GRAVITY * self.payloads[0].mass)
        factors[1 + (payload or 0)] = push.weight * (payload is not None), level.real, level.imag
        return push.safety * factors.ravel()

    def _linkage(self) -> Iterator[Terms]:
        """The pins' forces, the cylinders' nearness to buckling, and each link's stress and the walls at its ends."""
        at, forces = self.at, Statics(self.at).forces([Load(e.body, e.place, e.force) for e in self.weights])
        yield from ((force,) for force in {pin: force for (pin, _), force in forces.items()}.values())
        for foot, head, body in (("P", "Q", UPPER_ARM), ("K", "R", OUTER_BOOM)):
            yield from _strut(forces[head, body], at[head] - at[foot])
        for key in LINKS:
            body, tube = key.replace("_", " "), self.layout.tube(key)
            heading, section, pins = self.frames[body].heading, tube.properties, self.layout.pins[body]
            (first, _), (_, next_place), *_ = pins.items()
            force = forces[first, body] / heading
            in_plane = (force.real / section.area + 0j, force.imag * next_place.real / section.modulus_y + 0j)
            for pin in (pin for pin in pins if pin in "ABCDEFGH"):
                # The two links of a parallelogram share it
                moment = self._out_of_plane(_CARRIED[body], at[pin]) / heading / 2
                yield from _walls(forces[pin, body] / heading, moment, tube.width)
                yield (*in_plane, moment.real / section.modulus_z + 1j * moment.imag / section.torsion_modulus)
                yield (1j * moment.imag,)
        moment = self._out_of_plane(_CARRIED[OUTER_BOOM], at["H"], self.layout.design.boom_offset)
        yield from _walls(forces["H", OUTER_BOOM], moment, self.layout.tube("outer_boom").width)

    def _tip(self) -> Iterator[Terms]:
        """The levelling cylinder, and pin I."""
        at, tip = self.at, [each for each in self.weights if each.body in (BRACKET, BASKET)]
        strut = at[LEVELLING_HEAD] - at[LEVELLING_FOOT]
        held = -strut * sum(cross(e.place - at["I"], e.force) for e in tip) / cross(at[LEVELLING_HEAD] - at["I"], strut)
        yield from _strut(held, strut)
        moment = self._out_of_plane((BRACKET, BASKET), at["I"], self.layout.design.boom_offset)
        yield from _walls(-held - sum(each.force for each in tip), moment, self.layout.tube("inner_boom").width)

    def _telescope(self) -> Iterator[Terms]:
        """The moments at the boom's mouth, and the force that slides it either way."""
        design, boom, inner = self.layout.design, self.frames[OUTER_BOOM], self.layout.tube("inner_boom")
        sliding = [each for each in self.weights if each.body in _CARRIED[INNER_BOOM]]
        mouth = boom.at(design.outer_boom_length)
        bending = sum(cross(each.place - mouth, each.force) for each in sliding) + 0j
        aside = self._out_of_plane(_CARRIED[INNER_BOOM], mouth, design.boom_offset) / boom.heading
        pads = (2 * bending / design.boom_overlap, 2j * aside.real / design.boom_overlap, 2j * aside.imag / inner.depth)
        thrust = -(sum(each.force for each in sliding) / boom.heading).real
        yield (np.asarray(bending),)
        yield tuple(map(np.asarray, pads))
        yield pads[1:]
        for way in (1, -1):
            yield tuple(self.extended * each for each in (way * thrust, *(design.wear_pad_friction * p for p in pads)))

    def _out_of_plane(self, bodies: Sequence[str], about: Points, aside: float = 0.0) -> Points:
        """Some bodies' moment out of the side view. Over a heading, its real part bends and the rest twists."""
        carried = (each for each in self.weights if each.body in bodies)
        return np.asarray(sum(e.sideways * (e.place - about) - (e.aside - aside) * e.force for e in carried))

    def _placed(self, weight: Weight, group: int) -> Placed:
        (x, y, z), units = weight.place, np.eye(self.shape[0])[3 * group : 3 * group + 3, :, None, None]
        down, forwards, sideways = weight.mass * GRAVITY * units
        offset = self.layout.design.boom_offset * (weight.body in _CARRIED[OUTER_BOOM])
        if weight.body == BASKET:
            plan = complex(y, -x) * self.turns
            place, aside = self.at["I"] + self.motion.seat + plan.real + 1j * z, plan.imag + offset
        else:
            place, aside = self.frames[weight.body].at(complex(x, z)), np.array(y + offset)
        return Placed(weight.body, place, aside, forwards - 1j * down, sideways)


def _strut(force: Points, span: Points) -> Iterator[Terms]:
    """From the force on its head: its push, its pull, and its nearness to buckling."""
    push = (force / span).real * np.abs(span)
    yield from ((push,), (-push,), (push * np.abs(span) ** 2,))


def _walls(force: Points, moment: Points, width: float) -> Iterator[Terms]:
    """The force on each of two walls that hold a pin."""
    yield from ((force / 2 + way * moment / width,) for way in (1, -1))
