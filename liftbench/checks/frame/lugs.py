"""Lugs and cylinder eyes: net section, tear-out, and the section at their base."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject, governing
from liftbench.checks.formulas.lug import lug_base, lug_net_section, lug_shear_out
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port
from liftbench.model.hardware import barrel_name, rod_name
from liftbench.model.joints import Pin, Spot, eye_diameter
from liftbench.model.parts import Body, Lug
from liftbench.model.pieces import Freeform
from liftbench.model.pin_line import EYE
from liftbench.model.placement import ORIGIN
from liftbench.units import Array


def lug_checks(frame: FrameResult) -> Iterator[Check]:
    cases = Cases(frame.machine, frame.loading)
    for body in frame.machine.bodies:
        for lug in body.part.lugs:
            yield from _lug(frame, cases, body, lug)


def eye_checks(frame: FrameResult) -> Iterator[Check]:
    """A push goes straight into the stem, so only a pull strains the ring."""
    cases = Cases(frame.machine, frame.loading)
    for cylinder in frame.machine.cylinders:
        pull, halves = (
            np.maximum(-cases.pick(frame.push(cylinder.name)), 0),
            (barrel_name(cylinder), rod_name(cylinder)),
        )
        for half, (pin, _), bearing in zip(halves, cylinder.eyes, cylinder.bearings, strict=True):
            outside, bore = eye_diameter(pin.diameter), bearing.outside if bearing else pin.diameter
            metal = cylinder.eye_width, cases.allowable(cylinder.material, cylinder.rod)
            subject, locate = partial(Subject, "pin", "frame", half, EYE), cases.at(Spot(half, EYE, ORIGIN))
            yield governing(subject("net section"), partial(lug_net_section, pull, outside, bore, *metal), locate)
            yield governing(subject("tear-out"), partial(lug_shear_out, pull, (outside - bore) / 2, *metal), locate)


def _lug(frame: FrameResult, cases: Cases, body: Body, lug: Lug) -> Iterator[Check]:
    plate = body.part.piece(lug.piece)
    subject = partial(Subject, "pin", "frame", body.part.name, lug.piece)
    metal = (plate.thickness, cases.allowable(plate.material, plate.thickness))
    total, moment = np.zeros((2, *frame.critical_factors.shape, 3))
    for pin in frame.machine.pins:
        for number, seat in enumerate(pin.seats):
            if (seat.body, seat.piece) == (body.name, lug.piece):
                force = _seat_force(frame, pin, number)
                metal = (seat.width, metal[1]) if isinstance(plate, Freeform) else metal
                total, moment = total + force, moment + np.cross(np.subtract(seat.point, lug.root), force)
                if pin.is_alone(seat):
                    moment = moment + frame.moment(Port("seat", pin.name, seat.body, number))
                # Whichever way the pin presses, it is taken to pull towards the nearest edge
                radial, edge = cases.pick(seat.radial(force)), dict(lug.edges).get(pin.name, lug.edge)
                net = partial(lug_net_section, radial, pin.bore(seat) + 2 * edge, pin.bore(seat), *metal)
                where = f" at {pin.name}" if lug.edges else ""
                yield governing(subject(f"net section{where}"), net, cases.at(seat))
                yield governing(
                    subject(f"tear-out{where}"), partial(lug_shear_out, radial, edge, *metal), cases.at(seat)
                )

    if not lug.root_width:
        return
    about_x, about_z, in_plane = cases.pick(moment @ plate.placement.rotation)
    base = partial(
        lug_base,
        lug.root_width,
        plate.thickness,
        axial=cases.pick(total @ lug.root_normal),
        shear=cases.pick(np.linalg.norm(np.cross(total, lug.root_normal), axis=-1)),
        moment=in_plane,
        weak_moment=np.hypot(about_x, about_z),
        allowable=metal[1],
    )
    yield governing(subject("lug root"), base, cases.at(Spot(body.name, lug.piece, lug.root)))


def _seat_force(frame: FrameResult, pin: Pin, number: int) -> Array:
    """The frame gives a pin's end thrust to a body's first seat, but it may press on any of them."""
    body = pin.seats[number].body
    first = [seat.body for seat in pin.seats].index(body)
    radial, thrust = (frame.force(Port("seat", pin.name, body, each)) for each in (number, first))
    return np.asarray(radial + ((thrust - radial) @ pin.seats[number].axis)[..., None] * pin.seats[number].axis)
