"""What the friction of pins, rollers and pads adds to the force of the cylinders that move them, by virtual work."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from liftbench.frame.constraints import Port
from liftbench.model.hardware import cylinder_ends, pin_middle, roller_centre
from liftbench.model.joints import Cylinder, Pin
from liftbench.model.machine import Machine, Position, once_per_machine
from liftbench.units import Array

_STEP = 1e-4
"""Of a movement's range."""
_STILL = 1e-6
_PLATFORM = "platform"
"""Stands beside the joints for the travel of the load itself."""


def friction_levers(machine: Machine, cylinder: Cylinder, friction: float) -> dict[Port, Array]:
    """(position): what each N at a joint adds to the force of this one cylinder. `friction` is that of the pins."""
    sharing = sum(each.circuit == cylinder.circuit for each in machine.cylinders)
    blocks = {Port("track", each.name, each.track_body): each.block.friction for each in machine.rollers if each.block}
    levers = {
        port: blocks.get(port, friction) * each / sharing
        for port, each in _slips(machine).get(cylinder.circuit, {}).items()
        if isinstance(port, Port)
    }
    for each in machine.rollers:
        if (turned := _slips(machine).get(cylinder.circuit, {}).get(each.name)) is not None:
            track = Port("track", each.name, each.track_body)
            levers[track] = levers.get(track, 0.0) + friction * turned / sharing
    for pads in machine.pads:
        if {pads.body, pads.track_body} == {cylinder.foot.owner, cylinder.head.owner}:
            levers[Port("pad", pads.name, pads.body)] = np.full(len(machine.positions), pads.friction / sharing)
    return levers


def sliding_speeds(machine: Machine, port: Port | str, platform_speed: float) -> Array:
    """(position): of a bore on its pin, if each cylinder runs steadily and the platform peaks at that speed.

    A slide block's bore goes by the block's name. The speed is NaN where a cylinder moves no load, since nothing then
    limits it.
    """
    speeds = [own[port] / np.max(own.get(_PLATFORM, np.nan)) for own in _slips(machine).values() if port in own]
    return np.asarray(platform_speed * np.max([np.zeros(len(machine.positions)), *speeds], axis=0))


@once_per_machine
def _slips(machine: Machine) -> Mapping[str, Mapping[Port | str, Array]]:
    """How far each bore slides on its pin, over the travel of the circuit that does most of that movement's work."""
    found: dict[str, dict[Port | str, Array]] = defaultdict(
        lambda: defaultdict(lambda: np.zeros(len(machine.positions)))
    )
    loads = [(machine.platform.body, machine.platform.point)] if machine.platform else []
    loads += [(each.body, machine.part_of(each.body).piece(each.sheet).centroid) for each in machine.floors[1:]]
    loads += [(pin.owner, pin_middle(pin)) for pin in (machine.pin(each.pin) for each in machine.hooks)]
    for index, position in enumerate(machine.positions if machine.cylinders else ()):
        # A machine on its wheels may stand a little below the range that it has on its outriggers
        own = {each.name: min(max(position.values[each.name], each.low), each.high) for each in machine.movements}
        for movement in machine.movements:
            start, small = own[movement.name], _STEP * (movement.high - movement.low)
            values = (start, start + small if start + small <= movement.high else start - small)
            before, after = (machine.pose({**own, movement.name: value}) for value in values)
            travels = [abs(_length(each, after) - _length(each, before)) for each in machine.cylinders]
            travel, leader = max(
                zip(travels, machine.cylinders, strict=True), key=lambda each: each[0] * each[1].bore ** 2
            )
            if travel > _STILL:
                for (port, first), (_, second) in zip(_arcs(machine, before), _arcs(machine, after), strict=True):
                    found[leader.circuit][port][index] += abs(second - first) / travel
                paths = (math.dist(*(each.placements[body].at(*at) for each in (before, after))) for body, at in loads)
                found[leader.circuit][_PLATFORM][index] += max(paths, default=0.0) / travel
    return {circuit: {port: each for port, each in own.items() if each.max() > 1e-4} for circuit, own in found.items()}


def _length(cylinder: Cylinder, position: Position) -> float:
    return math.dist(*cylinder_ends(cylinder, position))


def _arcs(machine: Machine, position: Position) -> Iterator[tuple[Port | str, complex]]:
    """Where a mark on each bore stands on its pin, in the plane of the pin's section, or a block on its track."""

    def mark(direction: Array, pin: Pin) -> complex:
        x, _, z = pin.seats[0].axes.rows[:3] @ (position.placements[pin.owner].rows[:3] @ direction)
        return complex(x, z) / math.hypot(x, z) * pin.diameter / 2

    for pin in machine.pins:
        for number, seat in enumerate(pin.seats):
            along = position.placements[seat.body].turn(seat.axes.axes[0])
            yield Port("seat", pin.name, seat.body, number), mark(along, pin)
    for cylinder in machine.cylinders:
        for pin, _ in cylinder.eyes:
            yield (
                Port("cylinder", cylinder.name),
                mark(np.subtract(*cylinder_ends(cylinder, position)), pin),
            )
    for roller in machine.rollers:
        track = machine.part_of(roller.track_body).member(roller.track)
        rolled = track.placement.to_local(roller_centre(roller, position))[0]
        share = 1.0 if roller.block else roller.journal / roller.diameter
        yield Port("track", roller.name, roller.track_body), rolled * share
        if roller.block:
            along = position.placements[roller.track_body].turn(track.placement.axes[0])
            yield roller.name, mark(along, roller.pin) * roller.journal / roller.pin.diameter
