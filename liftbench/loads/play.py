"""How far a platform can lean on the play of the pins below it."""

from __future__ import annotations

import math
from collections import defaultdict
from itertools import product

import numpy as np
from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

from liftbench.model.machine import Machine

_IN_LINE = 1.0
"""mm within which seats are on one hinge line."""


def lean(machine: Machine, platform: str, clearance: float) -> float:
    """In radians. Each hinge line rocks by the clearance over its length, and the tightest chain of them holds."""
    placements, bodies = machine.positions[0].placements, {body.name: n for n, body in enumerate(machine.bodies)}
    lines: dict[tuple[float, float], list[tuple[str, float]]] = defaultdict(list)
    for seat in (seat for pin in machine.pins for seat in pin.seats):
        x, y, z = placements[seat.body].to_parent(seat.point)
        line = next((each for each in lines if math.dist(each, (x, z)) < _IN_LINE), (x, z))
        lines[line] += [(seat.body, y - seat.width / 2), (seat.body, y + seat.width / 2)]
    rocking = np.full((len(bodies),) * 2, np.inf)
    for seats in lines.values():
        for (one, _), (other, _) in product(seats, repeat=2):
            rocking[bodies[one], bodies[other]] = clearance / np.ptp([y for _, y in seats])
    tight = [(each.faces[0].body, each.faces[1].body) for each in machine.flanges]
    for one, other in (*tight, *((each.body, each.track_body) for each in machine.pads)):
        rocking[bodies[one], bodies[other]] = 0.0
    graph = csgraph_from_dense(rocking, null_value=np.inf)
    return float(dijkstra(graph, directed=False, indices=bodies[machine.supports[0].body])[bodies[platform]])
