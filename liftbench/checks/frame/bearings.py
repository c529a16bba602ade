"""Bearing pressure wherever a pin or its bush presses on something."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from liftbench.catalog.materials import Material
from liftbench.catalog.sections import Channel, RectangularHollow
from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject, governing
from liftbench.checks.formulas.pin import pin_bearing
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port, port_axes
from liftbench.model.hardware import barrel_name, rod_name
from liftbench.model.joints import Pin, Seat, Spot
from liftbench.model.pieces import Member, Plate
from liftbench.model.pin_line import EYE, boss_of, tread_spot
from liftbench.model.placement import ORIGIN
from liftbench.units import Array


def bearing_checks(frame: FrameResult) -> Iterator[Check]:
    machine, cases = frame.machine, Cases(frame.machine, frame.loading)

    for pin in machine.pins:
        for number, seat in enumerate(pin.seats):
            port, part = Port("seat", pin.name, seat.body, number), machine.part_of(seat.body)
            force = cases.pick(seat.radial(frame.force(port)))
            if pin.is_alone(seat):
                # The even force that would press as hard as this and the tilt do at one edge
                force = force + 6 * cases.pick(seat.radial(frame.moment(port))) / seat.width
            piece = part.piece(seat.piece)
            yield _on_pin(cases, pin, part.name, seat, force, seat.width, (piece.material, piece.thickness))
            if isinstance(piece, Member) and not piece.beam:
                yield from _bush_on_walls(cases, seat, piece, force)
            elif isinstance(piece, Member) and boss_of(piece):
                yield from _long_boss_on_walls(frame, cases, seat, piece)
    for roller in (each for each in machine.rollers if not each.block):
        pin, port = roller.pin, Port("track", roller.name, roller.track_body)
        force = cases.pick(frame.force(port) @ port_axes(machine, port).axes[2])
        tread = tread_spot(roller)
        journal = replace(pin, diameter=roller.journal)
        yield _on_pin(cases, journal, roller.name, tread, force, roller.width, (pin.material, pin.diameter))
    for cylinder in machine.cylinders:
        force, metal = cases.pick(frame.push(cylinder.name)), (cylinder.material, cylinder.rod)
        for pin, half in ((cylinder.foot, barrel_name(cylinder)), (cylinder.head, rod_name(cylinder))):
            yield _on_pin(cases, pin, half, Spot(half, EYE, ORIGIN), force, cylinder.eye_width, metal)


def _on_pin(
    cases: Cases, pin: Pin, part: str, spot: Spot, force: Array, width: float, metal: tuple[Material, float]
) -> Check:
    allowable = np.minimum(cases.allowable(pin.material, pin.diameter), cases.allowable(*metal))
    subject = Subject("pin", "frame", part, spot.piece, "bearing")
    return governing(subject, partial(pin_bearing, force, pin.diameter, width, allowable), cases.at(spot))


def _bush_on_walls(cases: Cases, seat: Seat, bush: Member, force: Array) -> Iterator[Check]:
    """A seat's whole force goes through one wall, with no help from the weld."""
    part = cases.machine.part_of(seat.body)
    for weld in part.welds:
        if bush.name in (weld.branch, weld.base):
            holder = part.piece(weld.base if weld.branch == bush.name else weld.branch)
            section = holder.section if isinstance(holder, Member) else None
            wall = section.web if isinstance(section, Channel) else holder.thickness
            if isinstance(holder, Plate):
                # Both seats of a boss bear on its one plate
                wall /= 1 + (sum(bush.name in (each.branch, each.base) for each in part.welds) == 1)
            allowable = np.minimum(*(cases.allowable(each.material, each.thickness) for each in (bush, holder)))
            yield governing(
                Subject("pin", "frame", part.name, bush.name, f"bearing on {holder.name}"),
                partial(pin_bearing, force, bush.section.depth, wall, allowable),
                cases.at(Spot(seat.body, holder.name, seat.point)),
            )


def _long_boss_on_walls(frame: FrameResult, cases: Cases, seat: Seat, boss: Member) -> Iterator[Check]:
    """The two walls of a tube share its force, and take its moment as a couple."""
    part = cases.machine.part_of(seat.body)
    for weld in (each for each in part.joints if each.branch == boss.name):
        tube, port = part.piece(weld.base), Port("weld", weld.name, seat.body)
        if isinstance(tube, Member) and isinstance(tube.section, RectangularHollow):
            couple = np.cross(seat.axis, frame.moment(port)) / (tube.section.width - tube.thickness)
            force = cases.pick(np.maximum(*(seat.radial(frame.force(port) / 2 + way * couple) for way in (-1, 1))))
            allowable = np.minimum(*(cases.allowable(each.material, each.thickness) for each in (boss, tube)))
            yield governing(
                Subject("pin", "frame", part.name, boss.name, f"bearing on {tube.name}"),
                partial(pin_bearing, force, boss.section.depth, tube.thickness, allowable),
                cases.at(Spot(seat.body, tube.name, weld.centroid)),
            )
