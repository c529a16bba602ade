"""Searches the working range for the few positions in which the machine is loaded most.

Rigid statics rank a fine grid of poses by many measures, and the fewest poses are kept that bring every measure
within a small margin of its peak. The frame analysis then works out the real forces in those.
"""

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
    Frame,
    Points,
    cross,
)
from liftbench.machines.boom_lift.motion import BoomMotion, Pose
from liftbench.machines.boom_lift.statics import Load, pin_forces
from liftbench.quantities import GRAVITY, Array

MARGIN = 0.015
_RISER_STEP, _BOOM_STEP = 2.5, 2.5
_WIND_AREA_OVER_MASS = 0.002
"""m²/kg of the riser and the boom, with their shape factors."""
_BASKET_AREA = 1.6
"""m² of the basket without its persons."""
_CARRIED = {
    LOWER_TIE: (KNEE, TIMING_LINK, UPPER_TIE, UPPER_ARM, HEAD, OUTER_BOOM, INNER_BOOM, BRACKET, BASKET),
    UPPER_TIE: (HEAD, OUTER_BOOM, INNER_BOOM, BRACKET, BASKET),
    OUTER_BOOM: (OUTER_BOOM, INNER_BOOM, BRACKET, BASKET),
}
_CARRIED |= {LOWER_ARM: _CARRIED[LOWER_TIE], UPPER_ARM: _CARRIED[UPPER_TIE]}


@dataclass(frozen=True)
class Weight:
    """A mass in a body's side view. Those of the basket are placed in the bracket's axes."""

    body: str
    place: complex
    mass: float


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


def governing_poses(
    layout: Layout, motion: BoomMotion, weights: Sequence[Weight], payload: Weight, corners: Sequence[float]
) -> tuple[list[Pose], list[Pose]]:
    """One lift for fatigue, and the further poses that govern. `corners` are the bearings of the supports."""
    design, grid = layout.design, _grid(motion)
    top, steep, out = design.riser_angle, design.highest_boom_angle, design.telescope_stroke
    frames = motion.linkage.frames(*grid.T)
    search = _Search(layout, frames, weights, payload, pushes(design))
    lift = [motion.stowed, Pose(0, 0, out), Pose(top, 0, out, 90), Pose(top, steep, out, 90)]

    # The chassis sees the moment's direction, which the boom's offset turns a little from the boom's own
    tipping: list[Pose] = []
    for way, bearings in ((1, (0, 90, 180, -90, *corners)), (-1, (0, 90, 180, -90))):
        best, skew = search.tipping(way, motion.foot.real)
        tipping += [Pose(*grid[best])._replace(slew=(round(each - skew) + 180) % 360 - 180) for each in bearings]
    # A turned basket twists the boom most when it is level, and bends it sideways most when it is steep
    turned = [Pose(top, angle, out, 0, design.basket_rotation) for angle in (0, steep)]
    turned.append(Pose(0, 0, out, 0, -design.basket_rotation))

    known = np.array([pose[:3] for pose in (*lift, *tipping)])
    taken = (np.abs(grid[:, None] - known).max(axis=-1) < 1e-6).any(axis=1)
    measures = np.array(list(search.measures()))
    near_peak = measures >= (1 - MARGIN) * measures.max(axis=1, keepdims=True)
    shares = measures / np.maximum(measures.max(axis=1, keepdims=True), 1e-9)
    wanting, found = ~near_peak[:, taken].any(axis=1), []
    while wanting.any():
        best = int((near_peak[wanting] * shares[wanting]).sum(axis=0).argmax())
        found.append(Pose(*grid[best]))
        wanting &= ~near_peak[:, best]
    others = [Pose(*map(float, pose)) for pose in (*sorted(found), *turned, *tipping)]
    return [Pose(*map(float, pose)) for pose in lift], [pose for pose in dict.fromkeys(others) if pose not in lift]


def _grid(motion: BoomMotion) -> Array:
    """(pose, 3). Every measure grows or falls steadily as the telescope goes out, so its two ends serve."""
    design = motion.linkage.design
    risers = np.append(np.arange(0, design.riser_angle, _RISER_STEP), design.riser_angle)
    booms = np.append(np.arange(-90, design.highest_boom_angle, _BOOM_STEP), design.highest_boom_angle)
    riser, boom, out = (each.ravel() for each in np.meshgrid(risers, booms, (0.0, design.telescope_stroke)))
    return np.unique(np.column_stack([riser, np.maximum(boom, motion.lowest_boom(riser, out)), out]), axis=0)


@dataclass(frozen=True)
class _Search:
    layout: Layout
    frames: Mapping[str, Frame]
    weights: Sequence[Weight]
    payload: Weight
    pushes: Sequence[Push]

    def loads(self, push: Push, loaded: bool = True) -> list[Load]:
        """The weights, and the push along x."""
        loads = [
            Load(each.body, self._place(each), each.mass * GRAVITY * complex(push.share, -1))
            for each in (*self.weights, *([self.payload] if loaded else []))
        ]
        return [*loads, Load(BASKET, self._place(self.payload), push.force)]

    def tipping(self, way: int, foot: float) -> tuple[int, float]:
        """The pose that leans furthest forwards (+1) or backwards (-1), and the bearing of its lean from the boom."""
        cases = [self.loads(push.way(way), loaded=way > 0) for push in self.pushes]
        leaning = np.max([-way * np.sum([cross(e.place + foot, e.force) for e in each], axis=0) for each in cases], 0)
        aside = -self.layout.design.boom_offset * sum(e.force.imag for e in cases[0] if e.body in _CARRIED[OUTER_BOOM])
        return int(leaning.argmax()), math.degrees(math.atan2(aside, way * max(leaning.max(), 0.0)))

    def measures(self) -> Iterator[Array]:
        """Each is the worst over the load cases, in every pose."""
        cases = [(push.way(way), loaded) for push in self.pushes for way in (1, -1) for loaded in (True, False)]
        yield from np.max([list(self._in_plane(self.loads(*case))) for case in cases], axis=0)
        yield from np.max([list(self._sideways(push.way(way))) for push in self.pushes for way in (1, -1)], axis=0)

    def _in_plane(self, loads: list[Load]) -> Iterator[Array]:
        layout, at = self.layout, self._places()
        forces = pin_forces(at, loads)
        yield from map(np.abs, forces.values())
        for foot, head, body in (("P", "Q", UPPER_ARM), ("K", "R", OUTER_BOOM)):
            yield np.abs(forces[head, body]) * np.abs(at[head] - at[foot]) ** 2
        for key in LINKS:
            yield self._link_stress(key, forces)
        tip = [load for load in loads if load.body in (BRACKET, BASKET)]
        strut = at[LEVELLING_HEAD] - at[LEVELLING_FOOT]
        push = -np.sum([cross(load.place - at["I"], load.force) for load in tip], axis=0)
        push = push / cross(at[LEVELLING_HEAD] - at["I"], strut)
        yield from (np.abs(push * strut), np.abs(push * strut**3), np.abs(push * strut + sum(e.force for e in tip)))
        boom, sliding = self.frames[OUTER_BOOM], [each for each in loads if each.body in (INNER_BOOM, BRACKET, BASKET)]
        mouth = np.sum([cross(e.place - boom.at(layout.design.outer_boom_length), e.force) for e in sliding], axis=0)
        thrust = np.abs((sum(load.force for load in sliding) / boom.heading).real)
        out = np.abs(at["I"] - at["H"]) > layout.design.boom_length - 1
        rubbing = layout.design.wear_pad_friction * 2 * np.abs(mouth) / layout.design.boom_overlap
        yield from (np.abs(mouth), np.abs(mouth) * ~out, thrust * out, (thrust + rubbing) * out)

    def _sideways(self, push: Push) -> Iterator[Array]:
        """Each link's stress, and the force in the walls at its ends, with the horizontal loads across the machine."""
        at, upright = self._places(), self.loads(Push(0.0, 0.0))
        forces, offset = pin_forces(at, upright), self.layout.design.boom_offset
        for key in LINKS:
            body, section = key.replace("_", " "), self.layout.tube(key)
            frame, ends = self.frames[body], [pin for pin in self.layout.pins[body] if pin in "ABCDEFGH"]
            carried = [load for load in upright if load.body in _CARRIED[body]]
            leaning = 1j * offset * sum(abs(load.force) for load in carried if load.body in _CARRIED[OUTER_BOOM])
            for pin in ends:
                moment = np.sum([push.share * abs(e.force) * (e.place - at[pin]) for e in carried], axis=0) + leaning
                # The two links of a parallelogram share it. Its real part bends a link, and the rest twists it
                local = (moment + push.force * (self._place(self.payload) - at[pin])) / frame.heading / 2
                walls = [forces[pin, body] / frame.heading / 2 + way * local / section.width for way in (1, -1)]
                yield np.max(np.abs(walls), axis=0)
                direct = self._link_stress(key, forces) + np.abs(local.real) / section.properties.modulus_z
                yield np.hypot(direct, math.sqrt(3) * local.imag / section.properties.torsion_modulus)

    def _link_stress(self, key: str, forces: Mapping[tuple[str, str], Points]) -> Array:
        """From the force at its first pin, up to the next pin."""
        body, section = key.replace("_", " "), self.layout.tube(key).properties
        (first, _), (_, next_place), *_ = self.layout.pins[body].items()
        force = forces[first, body] / self.frames[body].heading
        return np.abs(force.real) / section.area + np.abs(force.imag * next_place.real) / section.modulus_y

    def _places(self) -> dict[str, Points]:
        pins = self.layout.pins.items()
        return {name: self.frames[body].at(local) for body, each in pins for name, local in each.items()}

    def _place(self, weight: Weight) -> Points:
        return self.frames[BRACKET if weight.body == BASKET else weight.body].at(weight.place)
