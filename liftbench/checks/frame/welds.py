"""Welds as elastic groups under the frame's joint forces, and the least throat and length of every weld."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing, not_checked
from liftbench.checks.formulas.calculation import Calculation
from liftbench.checks.formulas.fillet_weld import minimum_length, minimum_throat
from liftbench.checks.methods import THROAT_NEEDED, weld_calculation
from liftbench.errors import OutsideValidityError
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port
from liftbench.frame.weld_group import unit_weld_stresses
from liftbench.model.machine import Machine
from liftbench.model.parts import Body
from liftbench.model.throats import ThroatStresses
from liftbench.model.welds import Weld
from liftbench.units import Indices


def weld_checks(frame: FrameResult, cases: Cases | None = None) -> Iterator[Check]:
    cases = cases or Cases(frame.machine, frame.loading)
    for body in frame.machine.bodies:
        for weld in body.part.joints:
            group, length = _group(frame, cases, body, weld), _least_length(body, weld)
            yield replace(group, working=(*group.working, "Shortest run: " + ", ".join(length.working)))


def weld_size_checks(machine: Machine) -> Iterator[Check]:
    """Failures only. A size at its very limit reads 1.00, which would pass for the machine's governing utilisation."""
    for body in machine.bodies:
        for weld in body.part.welds:
            yield from (
                each for each in (_least_throat(body, weld), _least_length(body, weld)) if each.status != "pass"
            )


def _least_throat(body: Body, weld: Weld) -> Check:
    return _size(body, weld, "least throat", partial(minimum_throat, weld.throat), (THROAT_NEEDED[0], "a,min"))


def _least_length(body: Body, weld: Weld) -> Check:
    return _size(body, weld, "least length", partial(minimum_length, min(run.length for run in weld.runs), weld.throat))


def _size(
    body: Body, weld: Weld, aspect: str, calculate: Callable[[], Calculation], *figures: tuple[str, str]
) -> Check:
    shortest = min(weld.runs, key=lambda run: run.length)
    place = Place(body.name, weld.branch, shortest.chords[len(shortest.chords) // 2].start)
    return governing(Subject("weld", "frame", body.part.name, weld.name, aspect), calculate, lambda _: place, figures)


def _group(frame: FrameResult, cases: Cases, body: Body, weld: Weld) -> Check:
    subject, port = (
        Subject("weld", "frame", body.part.name, weld.name, "weld group"),
        Port("weld", weld.name, body.name),
    )
    wrenches = np.concatenate([frame.force(port), frame.moment(port)], axis=-1)[:, cases.indices].reshape(-1, 6)
    combinations = np.tile(cases.indices, len(frame.machine.positions))

    def calculate(stresses: ThroatStresses, among: Indices) -> Calculation:
        return weld_calculation(frame.loading, among[:, None, None], body.part, weld, stresses)

    def under(rows: Indices) -> Calculation:
        parts = (np.tensordot(wrenches[rows], each, axes=1) for each in (unit.normal, unit.across, unit.along))
        normal, across, along = parts
        return calculate(ThroatStresses(normal, across, along, unit.throat), combinations[rows])

    try:
        unit = unit_weld_stresses(weld)
        alone = calculate(unit, combinations[:1])
        unloaded = calculate(ThroatStresses(0.0, 0.0, 0.0, weld.throat), combinations)
    except OutsideValidityError as error:
        return not_checked(subject, str(error))
    # A stress is no more than the sum of those that each force and moment gives alone, which rules out most cases
    bounds = (alone[alone.demand_symbol].reshape(6, -1).T @ np.abs(wrenches).T).max(axis=0)
    bounds /= unloaded[unloaded.capacity_symbol].ravel()
    reached = under(bounds.argmax()[None]).utilisation.max()
    tried = np.flatnonzero(~(bounds < reached * (1 - 1e-9)))

    def locate(index: Index) -> Place:
        row, number, corner = index
        chord = [chord for run in weld.runs for chord in run.chords][number]
        case = divmod(int(tried[row]), len(cases.indices))
        return cases.place(body.name, weld.branch, chord.end if corner % 2 else chord.start, case)

    return governing(subject, partial(under, tried), locate, (THROAT_NEEDED,))
