"""Each pin's washers and circlips under end thrust, and its keeper under the friction of what turns on it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from scipy.spatial.distance import pdist

from liftbench.catalog.bearings import find_bearing_type
from liftbench.catalog.circlips import circlip_for
from liftbench.catalog.materials import find_material
from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject, governing, not_checked
from liftbench.checks.formulas.bolt import bolt_bearing, bolt_strength
from liftbench.checks.formulas.retaining import circlip_thrust, flag_weld, washer_pressure
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port, port_axes
from liftbench.model.hardware import hardware, pin_spot
from liftbench.model.joints import PIN_HEAD, Pin
from liftbench.model.pin_parts import (
    CIRCLIP,
    FLAG,
    FLAG_STEEL,
    FLAG_THROAT,
    GUIDE_WASHER,
    THRUST_WASHER,
    WASHER_TYPE,
    LoosePart,
    lobe_radius,
)
from liftbench.model.sliders import Pads
from liftbench.units import Array

_NO_ROOM = (
    "Nothing holds it from turning: the part that it is keyed to has no room for a flag at either end of it, and no "
    "boss for a grub screw. Key it to an outer part, or give that part more metal round the pin."
)


def retainer_checks(frame: FrameResult) -> Iterator[Check]:
    cases, loose = Cases(frame.machine, frame.loading), {each.name: each.loose for each in hardware(frame.machine)}
    for pin in frame.machine.pins:
        thrust = end_thrust(frame, pin)
        yield from _under_thrust(cases, pin, loose[pin.name], cases.pick(thrust))
        yield from _keeper(frame, replace(cases, classes="AB"), pin, thrust)


def end_thrust(frame: FrameResult, pin: Pin) -> Array:
    """(position, combination): all that pushes along it one way, as if it went through each washer."""
    placements, pushes = (
        frame.machine.positions[0].placements,
        [0 * frame.force(Port("seat", pin.name, pin.owner))[..., 0]],
    )
    along = placements[pin.owner].turn(pin.axis)
    for number, seat in enumerate(pin.seats):
        if seat.body != pin.owner:
            force = frame.force(Port("seat", pin.name, seat.body, number))
            pushes.append(force @ (placements[seat.body].rows[:3] @ along))
    for roller in (each for each in frame.machine.rollers if each.pin.name == pin.name):
        force = frame.force(Port("track", roller.name, roller.track_body))
        pushes.append(force @ (placements[roller.track_body].rows[:3] @ along))
    return np.asarray(np.maximum(np.maximum(pushes, 0).sum(axis=0), -np.minimum(pushes, 0).sum(axis=0)))


def turning_torque(frame: FrameResult, pin: Pin) -> Array:
    """(position, combination): the friction of its bearings, less the least with which its own bores grip it."""
    machine, number = frame.machine, frame.loading.rules.number
    turning, torque = number("pin_friction") * pin.diameter / 2, np.zeros(frame.critical_factors.shape)
    for index, seat in enumerate(pin.seats):
        lever = -number("seat_friction") * pin.diameter / 2 if seat.body == pin.owner else turning
        torque += lever * seat.radial(frame.force(Port("seat", pin.name, seat.body, index)))
    for cylinder in (each for each in machine.cylinders if pin.name in (each.foot.name, each.head.name)):
        torque += turning * np.abs(frame.push(cylinder.name))
    for roller in (each for each in machine.rollers if each.pin.name == pin.name):
        port = Port("track", roller.name, roller.track_body)
        torque += turning * roller.journal / pin.diameter * np.abs(frame.force(port) @ port_axes(machine, port).axes[2])
    return np.maximum(torque, 0)


def _under_thrust(cases: Cases, pin: Pin, loose: tuple[LoosePart, ...], thrust: Array) -> Iterator[Check]:
    subject, at = partial(Subject, "pin", "frame", pin.name), cases.at(pin_spot(pin))
    safety = np.array([each.yield_safety for each in cases.combinations])
    for name, limit in ((THRUST_WASHER, find_bearing_type(WASHER_TYPE).moving), (GUIDE_WASHER, Pads().strength)):
        if areas := [each.area for each in loose if each.name == name]:
            yield governing(
                subject(name, "end thrust"), partial(washer_pressure, thrust, min(areas), limit, safety), at
            )
    if any(each.name == CIRCLIP for each in loose):
        # DIN 471's loads are those at which a groove yields or a ring springs out
        gamma = cases.loading.rules.number("weld_factor") * safety
        held = partial(
            circlip_thrust, circlip_for(pin.diameter), thrust, pin.material.yield_strength(pin.diameter), gamma
        )
        yield governing(subject(CIRCLIP, "end thrust"), held, at)


def _keeper(frame: FrameResult, cases: Cases, pin: Pin, thrust: Array) -> Iterator[Check]:
    """A pin turns only under working loads."""
    subject, keeper = partial(Subject, "pin", "frame", pin.name, "keeper"), pin.keeper
    if not keeper:
        yield not_checked(subject("screws"), _NO_ROOM)
        return
    torque, at, screw = cases.pick(turning_torque(frame, pin)), cases.at(keeper.middle), keeper.bolt
    number = cases.loading.rules.number
    gamma = number("weld_factor") * np.array([each.yield_safety for each in cases.combinations])
    if not pin.flag_end:
        shear = np.hypot(2 * torque / pin.diameter, cases.pick(thrust))
        grub = partial(bolt_strength, screw, shear=shear, tension=0.0, prying=1.0, gamma=gamma)
        yield governing(subject("screws"), grub, at)
        return
    steel = find_material(FLAG_STEEL).ultimate_strength(PIN_HEAD)
    for name, screws in (("screws", keeper), ("end screws", pin.end_screws)):
        if screws:
            flat = pin.seats[0].axes.to_local(screws.places)[:, ::2]
            loads = {"shear": torque / np.linalg.norm(flat, axis=1).sum(), "gamma": gamma}
            # The flag lies against its owner, so only the screws in the pin are pulled
            pull: dict[str, Any] = {
                "tension": cases.pick(thrust) / len(flat) * (screws is not keeper),
                "prying": number("prying_factor"),
            }
            yield governing(subject(name), partial(bolt_strength, screw, **loads, **pull), at)
            # Half of a countersink's depth bears nothing
            edge = lobe_radius(screw.diameter) if screws is keeper else float(pdist(flat).min()) / 2
            plate = {"thickness": PIN_HEAD - screw.head_size[1] / 2, "edge": edge, "ultimate": steel}
            yield governing(subject(f"{name} on the {FLAG}"), partial(bolt_bearing, screw, **loads, **plate), at)
    if not pin.end_screws:
        weld: dict[str, Any] = {
            "thrust": cases.pick(thrust),
            "torque": torque,
            "diameter": pin.diameter,
            "throat": FLAG_THROAT,
        }
        yield governing(subject(f"weld of the {FLAG}"), partial(flag_weld, **weld, ultimate=steel, gamma=gamma), at)
