"""The FEA of one meshed part: all its cases, and then the buckling of those that govern."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from scipy import linalg, sparse

from liftbench.errors import ToolError
from liftbench.fea.buckling import builtin_modes, calculix_mode
from liftbench.fea.builtin.cholesky import Cholesky
from liftbench.fea.builtin.dissection import EliminationTree
from liftbench.fea.builtin.solver import Stiffness
from liftbench.fea.deck import Model
from liftbench.fea.digest import Digest, Digester
from liftbench.fea.forces import PartForces
from liftbench.fea.mesh import Mesh
from liftbench.fea.meshing import Meshed
from liftbench.fea.prepare import PreparedPart, prepare_under
from liftbench.fea.results import Case, PartResult
from liftbench.fea.settings import Method, Settings
from liftbench.fea.solver import Buckle, Solution, solve_static, solve_unit_loads
from liftbench.fea.unit_loads import summed
from liftbench.runtime.cache import Arrays, Cache, code_version, key_of
from liftbench.runtime.pool import attempt, run_jobs
from liftbench.runtime.programs import program_version
from liftbench.runtime.progress import Progress
from liftbench.runtime.stopwatch import Stopwatch
from liftbench.units import Array, Indices, listed

MOST_NODES_FOR_CALCULIX = 60_000
"""With unit loads it takes up to 63 kB a node, and so would need more than 4 GB."""


def solver_for(method: Method, mesh: Mesh) -> str:
    """Which finds the stresses."""
    too_large = method == "fast" and len(mesh.nodes) > MOST_NODES_FOR_CALCULIX
    return "builtin" if method == "builtin" or too_large else "CalculiX"


def analyse_part(
    given: PartForces,
    meshed: Meshed,
    settings: Settings,
    progress: Progress,
    timed: Stopwatch,
    buckling_cases: Callable[[PartResult], Sequence[Case]] | None = None,
    *,
    keep_stiffness: bool = True,
) -> PartResult:
    """`direct` runs its solves side by side and reports their progress. The other methods work in this thread.

    With `keep_stiffness`, the cache keeps the factorised stiffness, which is large, for a run under other loads.
    """
    store, solver = settings.open_cache(), solver_for(settings.fea, meshed[0])
    with timed("solve"):
        prepared = prepare_under(given, *meshed, store)
        stiffness = _LazyStiffness(prepared.model, store)
        if settings.fea == "direct":
            result = _direct(prepared, settings.jobs, progress)
        elif solver == "CalculiX":
            key = key_of(solver, stiffness.key, program_version("ccx"))
            result = summed(prepared, partial(solve_unit_loads, prepared.model), store, key)
        else:
            result = summed(prepared, stiffness.solve, store, key_of(solver, stiffness.key))
    if buckling_cases is None:
        return result
    with timed("buckle"):
        cases = buckling_cases(result)
        if settings.fea == "direct":
            jobs = {case: partial(calculix_mode, result, case) for case in cases}
            modes = list(run_jobs(f"Buckling {given.part.name}", jobs, settings.jobs, progress).values())
        else:
            found = attempt(partial(_modes, prepared, cases, stiffness, store, keep=keep_stiffness))
            modes = [found] * len(cases) if isinstance(found, ToolError) else list(found)
    outcomes = (str(mode) if isinstance(mode, ToolError) else mode for mode in modes)
    return replace(result, buckling=dict(zip(cases, outcomes, strict=True)))


class _LazyStiffness:
    """Factorises a model only if it must, and then only once."""

    def __init__(self, model: Model, store: Cache) -> None:
        self._model, self._store = model, store
        self._exact: Stiffness | None = None
        self.key = key_of(model, code_version())

    def solve(self, patterns: sparse.csr_matrix, blends: Array) -> Solution:
        self._exact = Stiffness(self._model)
        return self._exact.solve(patterns, blends, last=True)

    def for_buckling(self, *, keep: bool) -> Stiffness:
        """In single precision, whether it is new or from the cache, so that both give the same factors."""
        stiffness, self._exact, key = self._exact, None, key_of("factor", self.key)
        if stiffness is None and (stored := self._store.load(key, spare=True)):
            values = stored.pop("values")
            return Stiffness(self._model, Cholesky(EliminationTree(**stored), values))
        stiffness = stiffness or Stiffness(self._model)
        stiffness.round_to_single()
        if keep:
            self._store.store(key, {**vars(stiffness.factor.tree), "values": stiffness.factor.values}, spare=True)
        return stiffness


def _modes(
    prepared: PreparedPart, cases: Sequence[Case], stiffness: _LazyStiffness, store: Cache, *, keep: bool
) -> list[Buckle]:
    loads = prepared.loads
    acting = [(loads.factors[case], loads.held[case[:2]]) for case in cases]

    def compute() -> Arrays:
        modes = builtin_modes(prepared, cases, stiffness.for_buckling(keep=keep))
        return {"factors": np.array([each.factor for each in modes]), "modes": np.array([each.mode for each in modes])}

    found = store.arrays(key_of("buckling", stiffness.key, loads.patterns, loads.holds, acting), compute)
    return [Buckle(float(factor), mode) for factor, mode in zip(found["factors"], found["modes"], strict=True)]


def _direct(prepared: PreparedPart, workers: int | None, progress: Progress) -> PartResult:
    digest, loads = Digester(prepared), prepared.loads
    factors = loads.case_factors
    fatigue = prepared.given.loading.indices("fatigue")
    cyclic = np.broadcast_to(np.isin(loads.combinations, fatigue), loads.factors.shape[:3])
    kept, mix = _spanning(factors, np.flatnonzero(cyclic))
    solutions: dict[int, Solution] = {}
    failures: list[ToolError] = []

    def solve(case: int) -> Digest:
        if failures:
            raise failures[0]
        try:
            solution = solve_static(prepared.model, loads.patterns.T @ factors[case])
            if case in kept:
                solutions[case] = solution
            return digest(solution, np.ones((1, 1)), factors[[case]])
        except ToolError as error:
            failures.append(error)
            raise

    jobs = {case: partial(solve, case) for case in range(len(factors))}
    digests = run_jobs(f"Solving {prepared.part.name}", jobs, workers, progress).values()
    if failures:
        raise failures[0]
    fields = Solution(*map(np.concatenate, zip(*(vars(solutions[case]).values() for case in kept), strict=True)))
    joined = Digest.joined([each for each in digests if isinstance(each, Digest)])
    return PartResult(prepared, joined, np.eye(len(factors)), fields, mix)


def _spanning(factors: Array, wanted: Indices) -> tuple[list[int], Array]:
    """The cases whose whole fields are kept: the wanted ones, and enough others to draw any case as their sum."""
    upper, order = linalg.qr(factors.T / np.abs(factors.T).max(axis=1, keepdims=True), mode="r", pivoting=True)
    sizes = np.abs(np.diag(upper))
    kept: list[int] = listed(np.union1d(order[: len(sizes)][sizes > 1e-3 * sizes[0]], wanted))
    mix = factors @ np.linalg.pinv(factors[kept], rcond=1e-5)
    mix[kept] = np.eye(len(kept))
    return kept, mix
