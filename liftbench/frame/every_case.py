"""The joint forces of every position and combination, spare ones included, to second order. The FEA takes these."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from liftbench.frame.analysis import NEAR_COLLAPSE, FrameResult
from liftbench.frame.basis import UnitSolutions
from liftbench.frame.bowing import Bowing, gathering, stretches_of
from liftbench.frame.constraints import Port
from liftbench.frame.stability import second_order
from liftbench.frame.structure import Structure
from liftbench.frame.system import FrameState, System
from liftbench.loads.loading import Loading
from liftbench.units import Array, Indices

_TOGETHER = 64
_ACCURACY = 1e-3
"""Of the largest movement. The loads balance however early the iteration stops."""
_SLIGHT = 1.5e-3
"""Of a part's largest joint force."""


@dataclass(frozen=True)
class EveryCase:
    """Arrays run over the positions, and the combinations of the frame's `whole` loading."""

    forces: Mapping[Port, Array]
    moments: Mapping[Port, Array]
    bowing: Mapping[str, Bowing]
    """By part."""

    @staticmethod
    def of(frame: FrameResult) -> EveryCase:
        """It is kept with the frame, since it takes longer than the frame did."""
        if "every case" not in vars(frame):
            vars(frame)["every case"] = _solved(frame)
        found: EveryCase = vars(frame)["every case"]
        return found


def _solved(frame: FrameResult) -> EveryCase:
    machine, loading = frame.machine, frame.whole
    structure, cases = Structure(machine, loading.basics), loading.indices("strength", "fatigue")
    shape, ports = (len(machine.positions), len(loading.combinations)), [p for p in structure.ports if p.kind != "weld"]
    stretches = {part.name: stretches_of(structure.grid, machine.copies(part)[0], part) for part in machine.parts}
    gathers = {body.name: gathering(structure.grid, body.name, stretches[body.part.name]) for body in machine.bodies}
    gather = sparse.vstack(list(gathers.values())).tocsr()
    forces = {port: np.zeros((*shape, 3), np.float32) for port in ports}
    moments = {
        port: np.zeros((*shape, 3), np.float32) for port in ports if structure.turning[structure.ports[port]].any()
    }
    bowing = np.zeros((*shape, gather.shape[0]), np.float32)
    safeties = np.array([each.yield_safety for each in frame.loading.combinations])
    for index in range(shape[0]):
        basis = UnitSolutions(System(structure, index), np.flatnonzero(loading.factors.any(axis=0)))
        # So near collapse the frame has failed, and second-order forces mean little
        sways = not (frame.critical_factors[index] / safeties <= NEAR_COLLAPSE).any()
        multipliers = np.zeros((len(structure.constraints), shape[1]))
        for some in np.array_split(cases, math.ceil(len(cases) / _TOGETHER)):
            state, loads = _state(basis, loading, some, sways)
            multipliers[:, some], bowing[index, some] = state.multipliers, (gather @ loads).T
        for found, turning in ((forces, False), (moments, True)):
            for port, values in found.items():
                values[index] = basis.system.at_port(port, multipliers, turning)
    ends = np.cumsum([each.shape[0] for each in gathers.values()])[:-1]
    on_bodies, parts = dict(zip(gathers, np.split(bowing, ends, axis=-1), strict=True)), {}
    for part in machine.parts:
        bodies = machine.copies(part)
        own = [each for port, each in forces.items() if port.body in bodies]
        # A track has no port for what slides on it
        largest = max(np.abs(each).max() for each in own or forces.values())
        parts[part.name] = Bowing.of(
            stretches[part.name], np.array([on_bodies[each] for each in bodies]), _SLIGHT * largest
        )
    return EveryCase(forces, moments, parts)


def _state(basis: UnitSolutions, loading: Loading, cases: Indices, sways: bool) -> tuple[FrameState, Array]:
    system, bumps = basis.system, loading.bumps[cases]
    first = basis.state(shares := basis.shares(loading.factors[cases].T, bumps))
    if not sways:
        return first, np.zeros_like(first.movements)
    weights = system.sway_weights(first) * [loading.combinations[case].yield_safety for case in cases]
    loads = system.structure.spread.to_nodes @ (basis.portions @ shares)
    return second_order(system, loads, bumps, first, weights, _ACCURACY)
