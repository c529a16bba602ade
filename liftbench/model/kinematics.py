"""A machine's mechanism, read from its joints and its cylinders."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from liftbench.model.joints import TOUCHING, Pin, Roller, Spot
from liftbench.model.loops import Guide, Measure
from liftbench.model.machine import Machine
from liftbench.model.mechanism import Mechanism
from liftbench.model.motion import Motion
from liftbench.model.placement import Placement, point
from liftbench.units import Point


class Drive(NamedTuple):
    """A movement: what it measures, its value as the machine is drawn, and its range."""

    measure: Measure
    drawn: float
    low: float
    high: float
    above_ground: bool = False


def motion_of(
    machine: Machine, drawn: Mapping[str, Placement], drives: Sequence[Drive], held: Sequence[Measure] = ()
) -> Motion:
    """`drawn` has every body in one pose, in the axes of the first. The measures are given in that pose."""
    joints, bodies = _Joints(machine, drawn), tuple(body.name for body in machine.bodies)
    ranges = tuple((each.low - each.drawn, each.high - each.drawn) for each in drives)
    measures = tuple(each.measure for each in drives)
    mechanism = Mechanism(bodies, tuple(joints.guides()), measures, ranges, tuple(held), tuple(joints.actuators()))
    # A body that nothing else holds lies on its stop, and goes along with it
    for guide in joints.closed_stops():
        if set(guide.bodies) & set(mechanism.unheld()):
            resting = replace(mechanism, guides=(*mechanism.guides, guide))
            mechanism = resting if resting.unheld() != mechanism.unheld() else mechanism
    heights = tuple(each.measure.name for each in drives if each.above_ground)
    return Motion(mechanism, tuple(drawn[body] for body in bodies), tuple(each.drawn for each in drives), heights)


class _Joints(NamedTuple):
    machine: Machine
    drawn: Mapping[str, Placement]

    def guides(self) -> Iterator[Guide]:
        machine = self.machine
        for pin in machine.pins:
            for body in dict.fromkeys(seat.body for seat in pin.seats if seat.body != pin.owner):
                yield Guide(
                    pin.name, "hinge", (body, pin.owner), self._at(pin.seats[0]), self._way(pin.owner, pin.axis)
                )
        for ring in machine.flanges:
            first, second = ring.faces
            yield Guide(
                ring.name, "hinge", (second.body, first.body), self._at(first), self._way(first.body, ring.axis)
            )
        for joint in machine.bolted:
            first, second = joint.faces
            yield Guide(
                joint.name, "fixed", (second.body, first.body), self._at(first), self._way(first.body, joint.axis)
            )
        for pads in {frozenset((each.body, each.track_body)): each for each in machine.pads}.values():
            along = self._track(pads.track_body, pads.track)[0]
            yield Guide(pads.name, "slide", (pads.body, pads.track_body), self._at(pads.faces[0]), along)
        yield from self._rollers()

    def actuators(self) -> Iterator[Measure]:
        """One cylinder stands for its circuit, and a slewing ring has a drive that holds it. So does a latch."""
        for cylinder in {each.circuit: each for each in reversed(self.machine.cylinders)}.values():
            foot, head = (self._on_pin(*eye) for eye in cylinder.eyes)
            yield Measure(cylinder.name, "length", (cylinder.foot.owner, cylinder.head.owner), foot, other=head)
        for ring in self.machine.flanges:
            first, second = ring.faces
            yield Measure(ring.name, "turn", (second.body, first.body), axis=self._way(first.body, ring.axis))
        for roller in {each.pin.owner: each for each in self.machine.rollers if each.latch}.values():
            bodies, along = (roller.pin.owner, roller.track_body), self._track(roller.track_body, roller.track)[0]
            yield Measure(f"latch of the {roller.name}", "travel", bodies, self._on_pin(roller.pin, roller.y), along)

    def closed_stops(self) -> Iterator[Guide]:
        for stop in self.machine.stops:
            if abs(stop.gap(self.drawn)) < TOUCHING and not stop.landing:
                first, second = stop.faces
                normal = self._way(second.body, stop.normal)
                yield Guide(stop.name, "plane", (first.body, second.body), self._at(first), normal)

    def _rollers(self) -> Iterator[Guide]:
        """Rollers one behind another make a carriage."""
        sets: dict[tuple[str, str], list[Roller]] = defaultdict(list)
        for roller in self.machine.rollers:
            sets[roller.pin.owner, roller.track_body].append(roller)
        for bodies, rollers in sets.items():
            along, _, up = self._track(rollers[0].track_body, rollers[0].track)
            centres = [self._on_pin(each.pin, each.y) for each in rollers]
            if np.ptp(np.array(centres) @ along) > rollers[0].diameter:
                yield Guide(rollers[0].name, "slide", bodies, centres[0], along)
            else:
                yield from (
                    Guide(each.name, "plane", bodies, at, up) for each, at in zip(rollers, centres, strict=True)
                )

    def _track(self, body: str, name: str) -> tuple[Point, Point, Point]:
        return (self.drawn[body] @ self.machine.part_of(body).member(name).placement).axes

    def _at(self, spot: Spot) -> Point:
        return self.drawn[spot.body].at(*spot.point)

    def _on_pin(self, pin: Pin, y: float) -> Point:
        return self.drawn[pin.owner].at(*pin.at(y))

    def _way(self, body: str, direction: Point) -> Point:
        return point(self.drawn[body].turn(direction))
