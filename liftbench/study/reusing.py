"""Spares the solve of a part that a feature elsewhere has left as it was, under all but the same forces."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from liftbench.fea.forces import PartForces
from liftbench.loads.loading import Action, by_position
from liftbench.model.changes import Applied
from liftbench.model.placement import ORIGIN
from liftbench.runtime.cache import Arrays, key_of
from liftbench.study.part_study import PartOutcome
from liftbench.units import Array

_SAME_FORCE = 0.01
"""Of the greatest that each component of each joint's force reaches in a combination."""
_LEAST_SHARE = 0.1
"""Of the part's greatest force in that combination: no component is held closer than if it were so large."""
_UNDECIDED = (0.95, 1.05)
_LEVER = 300.0
"""mm. A moment counts as much as a force on this."""
_FORCES = "forces"
_NOTE = f"The part was not solved again: its forces are within {100 * _SAME_FORCE:g} % of those of an earlier run."


def key_without_forces(given: PartForces, *settings: object) -> str:
    """Of all that a part's FEA reads, but for the sizes of the forces on it."""
    machine, bodies = given.machine, given.machine.copies(given.part)
    own = tuple(each for each in machine.fittings if each.body in bodies)
    bare = replace(machine, bodies=(), fittings=own, features=Applied())
    basics = tuple(
        replace(each, actions=tuple(replace(own, force=ORIGIN) for own in each.actions if own.body in bodies))
        for each in given.loading.basics
    )
    loading = replace(given.loading, basics=basics, service=None, reliefs=None)
    return key_of("part under any forces", given.part, bodies, bare, loading, given.analysed, *settings)


def with_forces(outcome: Arrays, given: PartForces) -> Arrays:
    return {**outcome, _FORCES: _forces(given)}


def reused(stored: Arrays | None, given: PartForces) -> PartOutcome | None:
    """A check that is near its limit is never taken over."""
    if not stored or (then := stored[_FORCES]).shape != (now := _forces(given)).shape:
        return None
    peaks = np.abs(then).max(axis=1, keepdims=True)
    scales = np.maximum(peaks, _LEAST_SHARE * peaks.max(axis=0))
    outcome = PartOutcome.from_arrays(stored)
    near = any(_UNDECIDED[0] < (each.utilisation or 0) < _UNDECIDED[1] for each in outcome.checks)
    if near or not (np.abs(now - then) <= _SAME_FORCE * scales + 1.0).all():
        return None
    return replace(outcome, checks=tuple(replace(each, working=(*each.working, _NOTE)) for each in outcome.checks))


def _forces(given: PartForces) -> Array:
    """(component, position, combination). The last are the sizes of what bows each copy."""
    joints = [*given.forces.values(), *(each / _LEVER for each in given.moments.values())]
    bodies, loading = given.machine.copies(given.part), given.loading
    places: dict[Action, Array] = {}
    for index, basic in enumerate(loading.basics):
        for action in (each for each in basic.actions if each.body in bodies):
            force = by_position(action.force, len(given.machine.positions))[:, None] * loading.factors[:, index, None]
            place = replace(action, force=ORIGIN)
            places[place] = places.get(place, 0.0) + force
    joints += places.values()
    bowing = np.linalg.norm(given.bowing.factors, axis=-1)
    return np.concatenate([*(np.moveaxis(each, -1, 0) for each in joints), bowing]).astype(np.float32)
