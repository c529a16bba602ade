"""Eigenvalue buckling of a part that is held at its joints."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from liftbench.fea.builtin.solver import Stiffness
from liftbench.fea.joining import Springs
from liftbench.fea.loads import PartLoads
from liftbench.fea.model import Buckle, Model
from liftbench.fea.peaks import von_mises
from liftbench.fea.prepare import PreparedPart
from liftbench.fea.results import Case, PartResult
from liftbench.fea.solver import solve_buckling
from liftbench.units import Mask

_HOLD_STIFFNESS = 1e5
"""N/mm, on the soft side for a pin in its bearings."""


def calculix_mode(result: PartResult, case: Case) -> Buckle:
    """The joints hold the part as springs, preloaded so that its stress is the one that the static solve found."""
    prepared, loads = result.prepared, result.prepared.loads
    held = loads.held[case[:2]] > 0
    holds = holds_of(prepared.loads, held)
    moved = (loads.holds @ (result.solution.movements @ result.mix[case]))[held]
    forces = loads.forces(case) + holds.stretch.T @ (holds.stiffness * moved)
    peak = float(von_mises(result.solution.stresses @ result.mix[case]).max())
    return solve_buckling(Model(prepared.mesh, prepared.welds + holds), forces, peak)


def builtin_modes(prepared: PreparedPart, cases: Sequence[Case], stiffness: Stiffness) -> list[Buckle]:
    """The same modes, from one factorisation: the joints' springs take the place of the six on which the part rests."""
    springs, count = prepared.model.springs, len(prepared.welds)
    held = np.array([prepared.loads.held[case[:2]] > 0 for case in cases])
    ever = np.asarray(held.any(axis=0))
    changes = holds_of(prepared.loads, ever) + Springs(springs.stretch[count:], -springs.stiffness[count:])
    used = np.hstack([held[:, ever], np.ones((len(cases), len(springs) - count), bool)])
    return stiffness.buckle(sparse.csr_matrix(np.array([prepared.loads.forces(case) for case in cases])), changes, used)


def holds_of(loads: PartLoads, held: Mask) -> Springs:
    return Springs(loads.holds[np.flatnonzero(held)], np.full(held.sum(), _HOLD_STIFFNESS))
