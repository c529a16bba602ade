"""The FEA of every part of a machine, stage by stage. A part that fails on the way yields its error."""

from __future__ import annotations

import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from liftbench.errors import ToolError
from liftbench.fea.buckling import first_mode, governing_cases
from liftbench.fea.digest import Digest, Digester
from liftbench.fea.mesh import Mesh, join
from liftbench.fea.mesher import MeshJob, PieceMesh, export_shapes, mesh_piece
from liftbench.fea.pool import attempt, run_jobs
from liftbench.fea.prepare import PreparedPart, prepare
from liftbench.fea.results import PartResult
from liftbench.fea.settings import Progress, Settings
from liftbench.fea.sizing import Sizes, piece_sizes
from liftbench.fea.solver import solve_static, solve_unit_loads
from liftbench.frame.analysis import FrameResult
from liftbench.model.parts import Part
from liftbench.quantities import Array, Mask

MOST_NODES = 400_000
_CASES_AT_ONCE = 16
Meshed = tuple[Mesh, dict[str, Sizes]]


def mesh_parts(parts: Sequence[Part], settings: Settings, progress: Progress) -> dict[str, Meshed | ToolError]:
    sizes = {part.name: {p.name: piece_sizes(part, p, settings.mesh) for p in part.pieces} for part in parts}
    jobs = {part.name: [MeshJob.of(piece, sizes[part.name][piece.name]) for piece in part.pieces] for part in parts}
    distinct = list(dict.fromkeys(job for each in jobs.values() for job in each))
    meshes = attempt(partial(mesh_pieces, distinct, settings.jobs, progress))

    def joined(part: Part) -> Meshed:
        pieces = []
        for piece, job in zip(part.pieces, jobs[part.name], strict=True):
            mesh = meshes if isinstance(meshes, ToolError) else meshes[job]
            if isinstance(mesh, ToolError):
                raise ToolError(f"{piece.name} could not be meshed. {mesh}")
            pieces.append((piece, mesh))
        if (count := sum(len(mesh.nodes) for _, mesh in pieces)) > MOST_NODES:
            raise ToolError(f"Its mesh has {count} nodes, and the limit is {MOST_NODES}. Use a coarser --mesh.")
        return join(pieces), sizes[part.name]

    return {part.name: attempt(partial(joined, part)) for part in parts}


def mesh_pieces(
    jobs: Sequence[MeshJob], workers: int | None, progress: Progress
) -> dict[MeshJob, PieceMesh | ToolError]:
    with tempfile.TemporaryDirectory(prefix="liftbench-") as folder:
        shapes = export_shapes(jobs, Path(folder))
        tasks = {job: partial(mesh_piece, job, shape) for job, shape in zip(jobs, shapes, strict=True)}
        return run_jobs("Meshing", tasks, workers, progress)


def solve_parts(
    frame: FrameResult, meshes: Mapping[str, Meshed | ToolError], settings: Settings, progress: Progress
) -> dict[str, PartResult | ToolError]:
    parts = {part.name: part for part in frame.machine.parts}
    ready = {name: meshed for name, meshed in meshes.items() if not isinstance(meshed, ToolError)}
    largest_first = sorted(ready, key=lambda name: -len(ready[name][0].nodes))
    results: dict[str, PartResult | ToolError] = {}
    if settings.fea == "fast":
        jobs = {name: partial(_fast, frame, parts[name], ready[name]) for name in largest_first}
        results = run_jobs("Solving", jobs, settings.jobs, progress)
    else:
        for name in largest_first:
            results[name] = attempt(partial(_direct, frame, parts[name], ready[name], settings.jobs, progress))
    return {name: meshed if isinstance(meshed, ToolError) else results[name] for name, meshed in meshes.items()}


def buckle_parts(
    frame: FrameResult, results: Mapping[str, PartResult | ToolError], settings: Settings, progress: Progress
) -> dict[str, PartResult | ToolError]:
    solved = {name: result for name, result in results.items() if isinstance(result, PartResult)}
    jobs = {
        (name, case): partial(first_mode, solved[name], case)
        for name in sorted(solved, key=lambda name: -len(solved[name].prepared.mesh.nodes))
        for case in governing_cases(frame, solved[name])
    }
    modes = run_jobs("Buckling", jobs, settings.jobs, progress)
    for name, result in solved.items():
        own = {case: str(f) if isinstance(f, ToolError) else f for (part, case), f in modes.items() if part == name}
        solved[name] = replace(result, buckling=own)
    return {**results, **solved}


def _cases(frame: FrameResult, prepared: PreparedPart) -> tuple[Array, Mask]:
    """Each case's factors, and whether it counts for fatigue."""
    loads = prepared.loads
    cyclic = np.isin(loads.combinations, frame.loading.indices("fatigue"))
    return loads.factors.reshape(-1, loads.factors.shape[-1]), np.broadcast_to(cyclic, loads.factors.shape[:3]).ravel()


def _fast(frame: FrameResult, part: Part, meshed: Meshed) -> PartResult:
    prepared = prepare(frame, part, *meshed)
    digest, (factors, cyclic) = Digester(prepared), _cases(frame, prepared)
    units = solve_unit_loads(prepared.model, prepared.loads.patterns)
    batches = (slice(first, first + _CASES_AT_ONCE) for first in range(0, len(factors), _CASES_AT_ONCE))
    digests = [digest(units.combined(factors[batch]), factors[batch], cyclic[batch]) for batch in batches]
    return PartResult(prepared, Digest.joined(digests))


def _direct(frame: FrameResult, part: Part, meshed: Meshed, workers: int | None, progress: Progress) -> PartResult:
    prepared = prepare(frame, part, *meshed)
    digest, (factors, cyclic) = Digester(prepared), _cases(frame, prepared)
    failures: list[ToolError] = []

    def solve(case: int) -> Digest:
        if failures:
            raise failures[0]
        try:
            solution = solve_static(prepared.model, prepared.loads.patterns.T @ factors[case])
            return digest(solution, factors[[case]], cyclic[[case]])
        except ToolError as error:
            failures.append(error)
            raise

    jobs = {case: partial(solve, case) for case in range(len(factors))}
    digests = run_jobs(f"Solving {part.name}", jobs, workers, progress).values()
    if failures:
        raise failures[0]
    return PartResult(prepared, Digest.joined([each for each in digests if isinstance(each, Digest)]))
