"""Feet, wheels and outriggers against their rating, and the ground under them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from scipy.optimize import nnls

from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject, governing
from liftbench.checks.formulas.wheel import ground_pressure, wheel_rating
from liftbench.frame.analysis import FrameResult
from liftbench.model.machine import Machine
from liftbench.units import GRAVITY, Array

PULLING = -1.0
"""N."""


def support_checks(frame: FrameResult) -> Iterator[Check]:
    """A maker's rating is for working loads, so the exceptional ones are left out."""
    machine, service = frame.machine, frame.loading.service
    cases = Cases(machine, frame.loading, classes="AB")
    reactions = _reactions(frame, cases)
    for support, upward in zip(machine.supports, reactions, strict=True):
        subject = partial(Subject, "system", "frame", machine.part_of(support.body).name, support.name)
        at = cases.at(support)
        rating = governing(subject("load rating"), partial(wheel_rating, upward, support.rating), at)
        if support.contact_area and rating.demand is not None:
            rating = replace(
                rating, figures=(("ground pressure, MPa", rating.demand * GRAVITY / support.contact_area),)
            )
        yield rating
        if support.anchored:
            yield governing(subject("pull"), partial(wheel_rating, -upward, support.rating), at)
    if service and any(support.jack for support in machine.supports):
        yield from _under_pads(frame, service.design.ground_pressure_limit)


def _under_pads(frame: FrameResult, limit: float) -> Iterator[Check]:
    """The ground must also bear a storm and the overload test. A fall is over before a pad can sink."""
    cases = Cases(frame.machine, frame.loading)
    lasting = [not each.may_yield for each in cases.combinations]
    for support, upward in zip(frame.machine.supports, _reactions(frame, cases), strict=True):
        if support.jack:
            part = frame.machine.part_of(support.body).name
            pressure = partial(ground_pressure, upward * lasting, support.contact_area, limit)
            yield governing(
                Subject("system", "frame", part, support.name, "ground pressure"), pressure, cases.at(support)
            )


def ground_forces(frame: FrameResult, cases: Cases) -> Array:
    """(x, y or z, support, position, case): the sizes of the forces that a wheel or a leg must be able to take."""
    level = np.stack([cases.pick(frame.reaction(support))[:2] for support in frame.machine.supports], axis=1)
    return np.abs(np.concatenate([level, _reactions(frame, cases)[None]]))


def _reactions(frame: FrameResult, cases: Cases) -> Array:
    """(support, position, case), upwards."""
    supports = frame.machine.supports
    reactions = np.array([cases.pick(frame.reaction(support))[2] for support in supports])
    stands_free = frame.loading.service and not any(support.anchored for support in supports)
    return without_pull(frame.machine, reactions) if stands_free else reactions


def without_pull(machine: Machine, reactions: Array) -> Array:
    """(support, position, case). The frame solver ties down a machine that a factored combination would tip.

    That spreads the load too well. Each support there takes at least its share on the point of tipping, when the whole
    weight stands on the nearest tipping line.
    """
    found = reactions.copy()
    for position, case in np.argwhere((reactions < PULLING).any(axis=0)):
        standing, statics = _statics(machine, position)
        tied = reactions[standing, position, case]
        # Scaled so that the total is met before the place of the resultant
        statics[0] *= 1e4
        found[standing, position, case] = np.maximum(tied, nnls(statics, statics @ tied)[0])
    return found


def _statics(machine: Machine, position: int) -> tuple[list[int], Array]:
    """The standing supports, and the rows that give the sum of their loads and its two moments, in metres."""
    placements, raised = machine.positions[position].placements, machine.positions[position].raised
    standing = [index for index, support in enumerate(machine.supports) if support.name not in raised]
    places = np.array([placements[s.body].to_parent(s.point)[:2] for s in (machine.supports[i] for i in standing)])
    return standing, np.vstack([np.ones(len(standing)), (places - places.mean(axis=0)).T / 1000])
