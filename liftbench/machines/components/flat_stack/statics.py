"""The forces in a closed stack by plain statics, from which a first guess at its sizes is made."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from liftbench.machines.components.flat_stack.layout import INNER, OUTER, FlatStack
from liftbench.units import Array

CYLINDER = -1.0
Arm = tuple[str, int]


def closed_forces(stack: FlatStack, platform: float, stage_weight: float) -> dict[float, float]:
    """The greatest force on a pin at each level, both sides together, and that of each `CYLINDER`."""
    count, columns, levels = stack.design.stages, [], []

    def acting(*forces: tuple[Arm, complex, complex]) -> Array:
        column = np.zeros((count, 2, 3))
        for (kind, stage), place, force in forces:
            column[stage - 1, int(kind == OUTER)] += force.real, force.imag, (place.conjugate() * force).imag
        return column.ravel()

    joints: list[tuple[float, float, Arm, Arm | None]] = [(0, 0, (INNER, 1), None), (0, 1, (OUTER, 1), None)]
    for stage in stack.stages:
        joints.append((stage - 0.5, 0.5, (INNER, stage), (OUTER, stage)))
        if stage < count:
            joints += [(stage, 0, (INNER, stage + 1), (OUTER, stage)), (stage, 1, (INNER, stage), (OUTER, stage + 1))]
    for level, along, one, other in joints:
        place = stack.pivot(level, along)
        for way in (1j,) if (level, along) == (0, 1) else (1 + 0j, 1j):
            columns.append(acting((one, place, way), *[(each, place, -way) for each in [other] if each]))
            levels.append((level, along))
    pushes = [
        ((INNER, own), eye, way * (head - foot) / abs(head - foot))
        for stage in stack.cylinder_stages
        for foot, head in [stack.eyes(stage)]
        for own, eye, way in ((stage, foot, -1), (stage + 2, head, 1))
    ]
    weights = [((kind, count), stack.pivot(count, along), -0.5j * platform) for kind, along in ((OUTER, 0), (INNER, 1))]
    weights += [((INNER, each), stack.pivot(each - 0.5, 0.5), -1j * stage_weight) for each in stack.stages]
    solved = np.linalg.solve(np.column_stack([*columns, acting(*pushes)]), -acting(*weights))
    squares: dict[tuple[float, float], float] = defaultdict(float)
    for joint, force in zip(levels, solved[:-1], strict=True):
        squares[joint] += force**2
    found = {CYLINDER: abs(float(solved[-1])), float(count): platform / 2}
    for (level, _), square in squares.items():
        found[level] = max(found.get(level, 0.0), float(np.sqrt(square)))
    return found
