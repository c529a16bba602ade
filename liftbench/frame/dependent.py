"""Sizes the loads that follow from others: an obstacle, a rest, a failed cylinder, friction and a kerb."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from liftbench.frame.basis import UnitSolutions
from liftbench.frame.friction import friction_levers
from liftbench.loads.loading import Dependence, Loading, Reliefs
from liftbench.model.joints import Cylinder
from liftbench.units import GRAVITY

AT_RELIEF = ("stall", "overload")
_SHORT_OF_TIPPING = 0.98
"""On the very point of it, round-off would decide whether the machine stands."""
_NO_HOLD = 1e-6


def with_sizes(bases: list[UnitSolutions], loading: Loading, reliefs: Reliefs | None = None) -> Loading:
    """Scales them in the solutions too. Given `reliefs` it sizes the loads that need those, and else the others."""
    basics, needed = list(loading.basics), loading.factors.any(axis=0)
    for number, basic in enumerate(basics):
        if needed[number] and (on := basic.dependence) and (on.kind in AT_RELIEF) == (reliefs is not None):
            sizes = np.array([_size(basis, loading, number, on, reliefs or {}) for basis in bases])
            if on.kind == "overload":
                sizes[:] = sizes.min()
            for basis, size in zip(bases, sizes, strict=True):
                basis.scale(number, size)
            basics[number] = basic.scaled(sizes)
    return replace(loading, basics=tuple(basics))


def _size(basis: UnitSolutions, loading: Loading, number: int, on: Dependence, reliefs: Reliefs) -> float:
    system, beside, own = basis.system, loading.row(on.beside), basis.alone(number)
    machine, unit = system.structure.machine, basis.state(own)
    if not own.any():
        return 0.0

    def standing(size: float) -> float:
        reserve = system.footing.reserve(beside @ basis.resultants, basis.resultants[number])
        return float(np.minimum(size, _SHORT_OF_TIPPING * reserve))

    if on.kind == "impact":
        # The kinetic energy all goes into strain. The load is one weight, so its work gives the mean movement
        work = (system.structure.spread.to_nodes @ (basis.portions @ own)).ravel() @ unit.movements.ravel()
        give = work / np.linalg.norm(basis.resultants[number, :3]) + loading.rules.number("tyre_give")
        return standing(on.speed / math.sqrt(1000 * GRAVITY * give))
    cylinder = next(each for each in machine.cylinders if each.name == on.cylinder)
    others = basis.state(basis.shares(beside[:, None], np.zeros(1)))
    push, added = (float(system.cylinder_push(cylinder.name, each)[0]) for each in (others, unit))
    if on.kind == "failure":
        return push
    if abs(added) < _NO_HOLD:
        return 0.0
    if on.kind == "slack":
        return -push / added
    if on.kind == "friction":
        levers = friction_levers(machine, cylinder, loading.rules.number("pin_friction")).items()
        return (
            float(
                sum(
                    each[system.index] * np.linalg.norm(system.at_port(port, others.multipliers))
                    for port, each in levers
                )
            )
            / added
        )
    size = _reaching(cylinder, reliefs[cylinder.circuit].relief, push, added)
    for other in (each for each in machine.cylinders if each.circuit != cylinder.circuit):
        push, added = (float(system.cylinder_push(other.name, each)[0]) for each in (others, unit))
        if abs(added) > _NO_HOLD:
            size = np.minimum(size, _reaching(other, reliefs[other.circuit].holding, push, added))
    return standing(size)


def _reaching(cylinder: Cylinder, pressures: tuple[float, float], push: float, added: float) -> float:
    """The size of a load that takes the cylinder from a `push` to one of the pressures, if each N adds so much."""
    force = pressures[0] * cylinder.bore**2 if added > 0 else -pressures[1] * (cylinder.bore**2 - cylinder.rod**2)
    return max((math.pi / 4 * force - push) / added, 0.0)
