"""The plain bearings of pivots, cylinder eyes and rollers: at rest, in motion, and for their heat."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from liftbench.catalog.bearings import PlainBearing
from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject, governing, not_checked
from liftbench.checks.formulas.plain_bearing import bearing_at_rest, bearing_in_motion, bearing_speed
from liftbench.checks.frame.lift_forces import NO_DUTY, LiftSteps
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port, port_axes
from liftbench.frame.friction import sliding_speeds
from liftbench.model.bearings import LEAST_HOUSING
from liftbench.model.hardware import barrel_name, rod_name
from liftbench.model.joints import Spot
from liftbench.model.pin_line import EYE, tread_spot
from liftbench.model.placement import ORIGIN
from liftbench.units import Array

_NO_ROOM = (
    f"Steel would turn on steel: a bearing would leave under {LEAST_HOUSING:g} mm of metal round it. "
    "Thicken the boss or the lug, or take a thinner pin."
)


class _Housing(NamedTuple):
    part: str
    spot: Spot
    port: Port | str
    """As `sliding_speeds` takes it."""
    bearing: PlainBearing | None
    turns: bool
    loads: Array
    """(position, combination, 4): the force across its bore, and the one that would press as hard as its tilt."""


def bearing_rest_checks(frame: FrameResult) -> Iterator[Check]:
    cases = Cases(frame.machine, frame.loading)
    safety = np.array([each.yield_safety for each in cases.combinations])
    for part, spot, _, bearing, _, loads in _housings(frame):
        if bearing:
            subject = Subject("pin", "frame", part, spot.piece, "bearing at rest")
            yield governing(
                subject, partial(bearing_at_rest, bearing, cases.pick(_size(loads)), safety), cases.at(spot)
            )


def bearing_motion_checks(frame: FrameResult) -> Iterator[Check]:
    rules, steps = frame.loading.rules, frame.loading.duty and LiftSteps(frame, frame.loading.duty)
    for part, spot, port, bearing, turns, loads in _housings(frame):
        subject = partial(Subject, "pin", "frame", part, spot.piece)
        if turns and not (bearing and steps):
            yield not_checked(subject("bearing in motion"), NO_DUTY if bearing else _NO_ROOM)
        elif turns and bearing and steps:
            force, locate = _size(steps.pick(loads)), steps.at(spot)
            yield governing(
                subject("bearing in motion"),
                partial(bearing_in_motion, bearing, force, rules.number("bearing_share")),
                locate,
            )
            speeds = sliding_speeds(frame.machine, port, rules.number("platform_speed_limit"))[steps.positions]
            yield governing(subject("bearing speed"), partial(bearing_speed, bearing, force, speeds), locate)


def _housings(frame: FrameResult) -> Iterator[_Housing]:
    machine = frame.machine
    for pin in machine.pins:
        for number, seat in enumerate(pin.seats):
            port, across = Port("seat", pin.name, seat.body, number), seat.axes.rotation[:, ::2]
            force = frame.force(port) @ across
            tilt = 6 / seat.width * frame.moment(port) @ across if pin.is_alone(seat) else 0 * force
            loads = np.concatenate([force, tilt], axis=-1)
            yield _Housing(machine.part_of(seat.body).name, seat, port, seat.bearing, seat.body != pin.owner, loads)
    for roller in machine.rollers:
        port, spot = Port("track", roller.name, roller.track_body), tread_spot(roller)
        force = frame.force(port) @ port_axes(machine, port).axes[2]
        loads = np.multiply.outer(force, (1, 0, 0, 0))
        yield _Housing(roller.name, spot, roller.name if roller.block else port, roller.bearing, True, loads)
    for cylinder in machine.cylinders:
        loads = np.multiply.outer(frame.push(cylinder.name), (1, 0, 0, 0))
        for half, bearing in zip((barrel_name(cylinder), rod_name(cylinder)), cylinder.bearings, strict=True):
            yield _Housing(half, Spot(half, EYE, ORIGIN), Port("cylinder", cylinder.name), bearing, True, loads)


def _size(loads: Array) -> Array:
    return np.asarray(np.hypot(loads[..., 0], loads[..., 1]) + np.hypot(loads[..., 2], loads[..., 3]))
