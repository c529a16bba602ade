"""Searches a machine's movements, for the poses that are worst by some measures of rigid statics."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from liftbench.model.machine import Machine, Position
from liftbench.units import Array

Rating = Callable[[Sequence[Position]], Mapping[Hashable, Array]]
"""Each measure in each of the positions; -inf where it does not apply."""
_STEPS = (0.5, 0.1, 0.04, 0.02, 0.01)
"""Shares of a movement's range. The first is long, since a turned basket may be worst at either stop."""


def all_round(machine: Machine) -> list[Position]:
    """The likely poses of its grid, each slewed to every eighth of a turn."""
    grid = machine.pose_grid
    assert grid
    turning = np.array([*(each.full_turn for each in grid.movements), False])
    eighths = (np.array(grid.shape) - 1) * np.arange(8)[:, None] // 8
    stops = (tuple(np.where(turning, eighth, stop)) for stop in grid.likely for eighth in eighths)
    return [grid.position(stop) for stop in dict.fromkeys(stops)]


def worst_poses(machine: Machine, starts: Mapping[Hashable, Position], rate: Rating) -> list[Position]:
    """Climbs each measure from its start."""
    best = dict(starts)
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
    return list(best.values())


def _around(machine: Machine, centre: Position, step: float) -> Iterator[Position]:
    for movement in machine.movements:
        for way in (-step, step):
            value = centre.values[movement.name] + way * (movement.high - movement.low)
            value = (value - movement.low) % 360 + movement.low if movement.full_turn else value
            value = min(max(value, movement.low), movement.high)
            if value != centre.values[movement.name]:
                yield _posed(machine, centre, {**centre.values, movement.name: value})


def _posed(machine: Machine, start: Position, values: Mapping[str, float]) -> Position:
    """On the start's supports. It has the name of the nearest pose of the grid, by which it can be shown."""
    grid = machine.pose_grid
    assert grid
    poses = ((number, stance.position(values)) for number, stance in enumerate(grid.stances))
    number, pose = next(each for each in poses if each[1].raised == start.raised)
    return replace(pose, name=grid.name(grid.nearest(values, number)))
