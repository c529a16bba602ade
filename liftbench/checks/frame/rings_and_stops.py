"""Slewing rings against their ratings, and the pressure on stops."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject, governing
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.ratings import ring_load, ring_torque, stop_pressure
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port, port_axes
from liftbench.model.joints import LockRam
from liftbench.model.sliders import Pads
from liftbench.units import Array


def ring_checks(frame: FrameResult) -> Iterator[Check]:
    cases = Cases(frame.machine, frame.loading)
    for ring in frame.machine.flanges:
        if rating := ring.rating:
            face = ring.faces[0]
            port = Port("flange", ring.name, face.body)
            axes = port_axes(frame.machine, port).rotation
            (*radial, thrust), (*tilt, torque) = (
                cases.pick(each @ axes) for each in (frame.force(port), frame.moment(port))
            )
            subject = partial(Subject, "system", "frame", frame.machine.part_of(face.body).name, ring.name)
            rated = {"rated_thrust": rating.thrust, "rated_moment": rating.moment}
            load = partial(ring_load, thrust, np.hypot(*radial), np.hypot(*tilt), **rated)
            yield governing(subject("load rating"), load, cases.at(face))
            yield governing(subject("holding torque"), partial(ring_torque, torque, rating.torque), cases.at(face))


def stop_checks(frame: FrameResult) -> Iterator[Check]:
    machine, cases = frame.machine, Cases(frame.machine, frame.loading)
    for stop in machine.stops:
        first = stop.faces[0]
        force = np.linalg.norm(cases.pick(frame.force(Port("stop", stop.name, first.body))), axis=0)
        pieces = [machine.part_of(face.body).piece(face.piece) for face in stop.faces]
        allowable = np.minimum(*(cases.allowable(each.material, each.thickness) for each in pieces))
        if ram := stop.ram:
            held = Subject("system", "frame", machine.part_of(stop.faces[1].body).name, stop.name, "holding pressure")
            yield governing(held, partial(_holding, force, ram), cases.at(stop.faces[1]))
        elif stop.buffer:
            allowable = np.minimum(allowable, Pads().strength / cases.safety(pieces[0].material, pieces[0].thickness))
        subject = Subject("stress", "frame", machine.part_of(first.body).name, stop.name, "stop pressure")
        yield governing(subject, partial(stop_pressure, force, stop.size, allowable), cases.at(first))


def _holding(force: Array, ram: LockRam) -> Calculation:
    sheet = Worksheet()
    area = np.pi / 4 * sheet.given("D", ram.bore, "mm") ** 2
    sheet.step("p", "4·{F}/(π·{D}²)", sheet.given("F", force, "N") / area, "MPa")
    sheet.given("p,adm", ram.rating, "MPa")
    return sheet.compare("p", "p,adm", "Pressure behind a lock ram's holding valve, in every case")
