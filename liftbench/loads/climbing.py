"""Searches a machine's movements, from its analysed positions, for poses that are worse by some measures."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from liftbench.model.machine import Machine, Position
from liftbench.model.placement import ORIGIN, Placement
from liftbench.units import Array

Rating = Callable[[Sequence[Position]], Mapping[Hashable, Array]]
"""Each measure in each of the positions; -inf where it does not apply."""
_STEPS = (0.5, 0.1, 0.03)
"""Shares of a movement's range. The first is long, since a turned basket may be worst at either stop."""


def worse_poses(machine: Machine, starts: Mapping[Hashable, Position], rate: Rating) -> list[Position]:
    """Climbs each measure from its start. A pose that is found keeps its start's name, and has its own description."""
    best = dict(starts)
    if not best or not machine.movements:
        return []
    blends = dict(best)
    for step in (*_STEPS, 0.0):
        tried = {key: [best[key], blends[key], *_around(machine, blends[key], step)] for key in best}
        rated, first = rate([pose for poses in tried.values() for pose in poses]), 0
        for key, poses in tried.items():
            scores, first = rated[key][first : first + len(poses)], first + len(poses)
            best[key] = poses[int(scores.argmax())]
            # The steps that gain are tried together in the next round; the better of a movement's two comes last
            centre, values = poses[1].values, dict(poses[1].values)
            for index in np.argsort(scores):
                if index > 1 and scores[index] > scores[1]:
                    values |= {name: value for name, value in poses[index].values.items() if value != centre[name]}
            blends[key] = best[key] if scores[1] < scores[0] else _posed(machine, poses[1], values)
    return [pose for key, pose in best.items() if pose is not starts[key]]


def _around(machine: Machine, centre: Position, step: float) -> Iterator[Position]:
    for movement in machine.movements:
        for way in (-step, step):
            value = centre.values[movement.name] + way * (movement.high - movement.low)
            value = min(max(value, movement.low), movement.high)
            if value != centre.values[movement.name]:
                yield _posed(machine, centre, {**centre.values, movement.name: value})


def _posed(machine: Machine, start: Position, values: Mapping[str, float]) -> Position:
    """On the start's supports: a machine with outriggers poses on those, but may also work on its wheels."""
    pose, chassis = machine.pose(values), machine.supports[0].body
    if pose.raised != start.raised:
        jacked = pose.placements[chassis]
        lowered = start.placements[chassis] @ Placement.along(jacked.to_local(ORIGIN), *jacked.rotation[::2])
        pose = replace(pose, placements={body: lowered @ each for body, each in pose.placements.items()})
    return replace(pose, name=start.name, raised=start.raised)
