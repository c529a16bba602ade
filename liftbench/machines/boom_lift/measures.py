"""Rough measures of how hard a boom lift is loaded, over a grid of poses. They rank the poses, and check nothing."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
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
from liftbench.quantities import GRAVITY, Array, Point

_WIND_AREA_OVER_MASS = 0.002
"""m²/kg of the riser and the boom, with their shape factors."""
_BASKET_AREA = 1.6
"""m² of the basket without its persons."""
_CARRIED = {
    LOWER_TIE: (KNEE, TIMING_LINK, UPPER_TIE, UPPER_ARM, HEAD, OUTER_BOOM, INNER_BOOM, BRACKET, BASKET),
    UPPER_TIE: (HEAD, OUTER_BOOM, INNER_BOOM, BRACKET, BASKET),
    OUTER_BOOM: (OUTER_BOOM, INNER_BOOM, BRACKET, BASKET),
    INNER_BOOM: (INNER_BOOM, BRACKET, BASKET),
}
_CARRIED |= {LOWER_ARM: _CARRIED[LOWER_TIE], UPPER_ARM: _CARRIED[UPPER_TIE]}


Forces = Mapping[tuple[str, str], Points]


@dataclass(frozen=True)
class Weight:
    body: str
    place: Point
    """In the body's axes."""
    mass: float


class Placed(NamedTuple):
    """A weight in N in every pose: where it is in the side view, and how far to the left of the riser."""

    body: str
    place: Points
    aside: Array
    size: float


class Push(NamedTuple):
    """A set of horizontal loads: a share of every weight, and a force in N at the basket."""

    share: float
    force: float

    def way(self, sign: int) -> Push:
        return Push(sign * self.share, sign * self.force)


def pushes(design: BoomLift) -> tuple[Push, Push]:
    """Roughly those of the rule set, in working and in moving. They only rank the poses."""
    number = rule_set(design.rule_set, design.rules).number
    wheels = design.outriggers == "none" or design.travel == "raised"
    tilt = math.tan(math.radians((design.rated_tilt if wheels else design.outrigger_tilt) + number("assembly_error")))
    wind = max(number("least_wind_pressure"), 0.625 * number("wind_speed") ** 2) * (design.site == "outdoors")
    share = tilt + wind * _WIND_AREA_OVER_MASS / GRAVITY
    force = wind * (_BASKET_AREA + design.persons * number("person_area"))
    by_hand = min(design.persons, 2) * number("manual_force")
    return Push(share, force + by_hand), Push(share + number("travel_share"), force)


class Measures:
    """Arrays are (turn of the basket, row of the grid). A row is the riser's and boom's angles, and the extension."""

    def __init__(
        self,
        layout: Layout,
        motion: BoomMotion,
        grid: Array,
        turns: Array,
        weights: Sequence[Weight],
        payloads: Sequence[Weight],
    ) -> None:
        """`payloads` are the placings of the rated load."""
        self.layout, self.motion, self.shape = layout, motion, (len(turns), len(grid))
        self.frames, self.turns = motion.linkage.frames(*grid.T), turned(turns)[:, None]
        self.extended = grid[:, 2] > 0
        self.at = {
            pin: self.frames[body].at(place) for body, pins in layout.pins.items() for pin, place in pins.items()
        }
        self.statics, self.pushes = (
            Statics(self.at),
            [push.way(way) for push in pushes(layout.design) for way in (1, -1)],
        )
        own = [self._placed(weight) for weight in weights]
        self.loaded = [[*own, self._placed(payload)] for payload in payloads]
        self.empty = [*own, self.loaded[0][-1]._replace(size=0.0)]

    def leaning(self, way: int) -> Points:
        """The moment that tips most forwards (+1) or backwards (-1), as the direction in which it does so."""
        leans = []
        for weights in self.loaded if way > 0 else [self.empty]:
            aside = sum(each.size * each.aside for each in weights)
            for push in self.pushes:
                forwards = -sum(cross(e.place + self.motion.foot.real, e.force) for e in _in_plane(weights, push))
                leans.append(np.broadcast_to(way * np.maximum(way * forwards, 0) + 1j * aside, self.shape))
        return np.asarray(np.take_along_axis(np.array(leans), np.abs(leans).argmax(axis=0)[None], axis=0)[0])

    def all(self) -> Array:
        """(measure, turn, row): each is the worst over the placings and the pushes."""
        along: Array | float = 0.0
        across: Array | float = 0.0
        for weights in (*self.loaded, self.empty):
            upright = self.statics.forces(_in_plane(weights, Push(0.0, 0.0)))
            for push in self.pushes:
                along = np.maximum(along, self._stacked(self._pushed_along(weights, push)))
                if weights is not self.empty:
                    across = np.maximum(across, self._stacked(self._pushed_across(weights, push, upright)))
        return np.concatenate([along, across])

    def _pushed_along(self, weights: list[Placed], push: Push) -> Iterator[Array]:
        """The pins' forces, the cylinders' nearness to buckling, the links' stress, and the levelling's forces."""
        at, loads = self.at, _in_plane(weights, push)
        forces = self.statics.forces(loads)
        yield from map(np.abs, forces.values())
        for foot, head, body in (("P", "Q", UPPER_ARM), ("K", "R", OUTER_BOOM)):
            yield np.abs(forces[head, body]) * np.abs(at[head] - at[foot]) ** 2
        for key in LINKS:
            yield self._link_stress(key, forces)
        tip = [load for load in loads if load.body in (BRACKET, BASKET)]
        strut = at[LEVELLING_HEAD] - at[LEVELLING_FOOT]
        held = strut * sum(cross(e.place - at["I"], e.force) for e in tip) / cross(strut, at[LEVELLING_HEAD] - at["I"])
        yield from (np.abs(held), np.abs(held * strut**2), np.abs(held + sum(load.force for load in tip)))
        yield from self._telescope(weights, push, Push(0.0, 0.0))

    def _pushed_across(self, weights: list[Placed], push: Push, upright: Forces) -> Iterator[Array]:
        """Each link's stress, and the force in the walls at its ends."""
        for key in LINKS:
            body, section = key.replace("_", " "), self.layout.tube(key)
            heading, in_plane = self.frames[body].heading, self._link_stress(key, upright)
            for pin in (pin for pin in self.layout.pins[body] if pin in "ABCDEFGH"):
                # The two links of a parallelogram share it
                moment = _out_of_plane(weights, push, _CARRIED[body], self.at[pin]) / heading / 2
                walls = [upright[pin, body] / heading / 2 + way * moment / section.width for way in (1, -1)]
                yield np.max(np.abs(walls), axis=0)
                direct = in_plane + np.abs(moment.real) / section.properties.modulus_z
                yield np.hypot(direct, math.sqrt(3) * moment.imag / section.properties.torsion_modulus)
        yield from self._telescope(weights, Push(0.0, 0.0), push)

    def _telescope(self, weights: list[Placed], along: Push, across: Push) -> Iterator[Array]:
        """The moments at the boom's mouth and at its tip, and the force that slides it either way."""
        design, boom, inner = self.layout.design, self.frames[OUTER_BOOM], self.layout.tube("inner_boom")
        sliding = [load for load in _in_plane(weights, along) if load.body in _CARRIED[INNER_BOOM]]
        weights = [each._replace(aside=each.aside - design.boom_offset) for each in weights]
        mouth = boom.at(design.outer_boom_length)
        bending = np.abs(sum(cross(load.place - mouth, load.force) for load in sliding))
        aside, at_tip = (
            _out_of_plane(weights, across, bodies, about) / boom.heading
            for bodies, about in ((_CARRIED[INNER_BOOM], mouth), ((BRACKET, BASKET), self.at["I"]))
        )
        pads = 2 * (bending + np.abs(aside.real)) / design.boom_overlap + 2 * np.abs(aside.imag) / inner.depth
        thrust, rubbing = -(sum(load.force for load in sliding) / boom.heading).real, design.wear_pad_friction * pads
        yield from (bending, pads, np.abs(at_tip.real), np.abs(at_tip.imag))
        yield from (np.maximum(rubbing + way * thrust, 0) * self.extended for way in (1, -1))

    def _link_stress(self, key: str, forces: Forces) -> Array:
        """From the force at its first pin, up to the next pin."""
        body, section = key.replace("_", " "), self.layout.tube(key).properties
        (first, _), (_, next_place), *_ = self.layout.pins[body].items()
        force = forces[first, body] / self.frames[body].heading
        return np.abs(force.real) / section.area + np.abs(force.imag * next_place.real) / section.modulus_y

    def _placed(self, weight: Weight) -> Placed:
        (x, y, z), size = weight.place, weight.mass * GRAVITY
        offset = self.layout.design.boom_offset * (weight.body in _CARRIED[OUTER_BOOM])
        if weight.body != BASKET:
            return Placed(weight.body, self.frames[weight.body].at(complex(x, z)), np.array(y + offset), size)
        plan = complex(y, -x) * self.turns
        return Placed(BASKET, self.at["I"] + self.motion.seat + plan.real + 1j * z, plan.imag + offset, size)

    def _stacked(self, measures: Iterator[Array]) -> Array:
        return np.array([np.broadcast_to(each, self.shape) for each in measures])


def _in_plane(weights: list[Placed], push: Push) -> list[Load]:
    """With a push along x. Its force acts at the payload, which comes last."""
    loads = [Load(each.body, each.place, each.size * complex(push.share, -1)) for each in weights]
    return [*loads, Load(BASKET, weights[-1].place, push.force)]


def _out_of_plane(weights: list[Placed], push: Push, bodies: Sequence[str], about: Points) -> Points:
    """Some bodies' moment under a push along y. Over a heading, its real part bends and the rest twists."""
    moments = (
        each.size * (push.share * (each.place - about) + 1j * each.aside) for each in weights if each.body in bodies
    )
    return np.asarray(sum(moments) + push.force * (weights[-1].place - about))
