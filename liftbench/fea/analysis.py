"""The FEA of one meshed part: all its cases, and then the buckling of those that govern."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np
from scipy import linalg, sparse

from liftbench.cache import Cache, code_version, key_of
from liftbench.errors import ToolError
from liftbench.fea.buckling import builtin_modes, calculix_mode, governing_cases
from liftbench.fea.builtin.solver import Stiffness
from liftbench.fea.digest import Digest, Digester
from liftbench.fea.meshing import Meshed
from liftbench.fea.pool import attempt, run_jobs
from liftbench.fea.prepare import PreparedPart, prepare
from liftbench.fea.results import Case, PartResult
from liftbench.fea.settings import Progress, Settings
from liftbench.fea.solver import Buckle, Solution, solve_static, solve_unit_loads
from liftbench.frame.analysis import FrameResult
from liftbench.model.parts import Part
from liftbench.programs import program_version
from liftbench.quantities import Array, Indices, listed
from liftbench.stopwatch import Stopwatch

_SOLVER_CODE = (
    "fea/builtin",
    "fea/deck.py",
    "fea/solver.py",
    "fea/reader.py",
    "fea/elements.py",
    "fea/buckling.py",
    "fea/mesh.py",
    "fea/joining.py",
)


def analyse_part(
    frame: FrameResult, part: Part, meshed: Meshed, settings: Settings, progress: Progress, timed: Stopwatch
) -> PartResult:
    """`direct` runs its solves side by side and reports their progress. The other methods work in this thread."""
    store = Cache.of(settings)
    with timed("solve"):
        prepared = prepare(frame, part, *meshed, store)
        stiffness = cache(partial(Stiffness, prepared.model, single=settings.fea == "fast"))
        model = key_of(prepared.model, code_version(*_SOLVER_CODE))
        if settings.fea == "direct":
            result = _direct(frame, prepared, settings.jobs, progress)
        elif settings.fea == "fast":
            key = key_of("CalculiX", model, program_version("ccx"))
            result = _summed(prepared, partial(solve_unit_loads, prepared.model), store, key)
        else:
            result = _summed(prepared, lambda loads: stiffness().solve(loads), store, key_of("builtin", model))
    with timed("buckle"):
        cases = governing_cases(frame, result)
        if settings.fea == "direct":
            jobs = {case: partial(calculix_mode, result, case) for case in cases}
            modes = list(run_jobs(f"Buckling {part.name}", jobs, settings.jobs, progress).values())
        else:
            found = attempt(partial(_modes, prepared, cases, stiffness, store, key_of(model, settings.fea)))
            modes = [found] * len(cases) if isinstance(found, ToolError) else list(found)
    outcomes = (str(mode) if isinstance(mode, ToolError) else mode for mode in modes)
    return replace(result, buckling=dict(zip(cases, outcomes, strict=True)))


def _summed(
    prepared: PreparedPart, solve: Callable[[sparse.csr_matrix], Solution], store: Cache, key: str
) -> PartResult:
    """Every case as a sum of unit loads. The cache holds those of the last run, and only the others are solved."""
    patterns, factors = prepared.loads.patterns, prepared.loads.case_factors
    names = [key_of(pattern) for pattern in patterns]
    stored = store.load(key) or {}
    known: list[str] = listed(stored.pop("names")) if stored else []
    missing = [index for index, name in enumerate(names) if name not in known]
    if missing:
        solved = vars(solve(patterns[missing]))
        kept = [index for index, name in enumerate(known) if name in names]
        stored = {name: np.concatenate([stored[name][kept], new]) for name, new in solved.items()} if kept else solved
        known = [known[index] for index in kept] + [names[index] for index in missing]
    units, mix = Solution(**stored), np.zeros((len(factors), len(known)))
    np.add.at(mix.T, [known.index(name) for name in names], factors.T)
    # After the digest, which refuses a solve that is out of balance
    digest = Digester(prepared)(units, mix, factors)
    if missing:
        store.store(key, {**stored, "names": np.array(known)})
    return PartResult(prepared, digest, mix, units, mix)


def _modes(
    prepared: PreparedPart, cases: Sequence[Case], stiffness: Callable[[], Stiffness], store: Cache, model: str
) -> list[Buckle]:
    loads = prepared.loads
    acting = [(loads.factors[case], loads.held[case[:2]]) for case in cases]

    def compute() -> dict[str, Array]:
        modes = builtin_modes(prepared, cases, stiffness())
        return {"factors": np.array([each.factor for each in modes]), "modes": np.array([each.mode for each in modes])}

    found = store.arrays(key_of("buckling", model, loads.patterns, loads.holds, acting), compute)
    return [Buckle(float(factor), mode) for factor, mode in zip(found["factors"], found["modes"], strict=True)]


def _direct(frame: FrameResult, prepared: PreparedPart, workers: int | None, progress: Progress) -> PartResult:
    digest, loads = Digester(prepared), prepared.loads
    factors = loads.case_factors
    cyclic = np.broadcast_to(np.isin(loads.combinations, frame.loading.indices("fatigue")), loads.factors.shape[:3])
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
