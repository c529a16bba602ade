"""The FEA and the checks of a machine's parts, each in a process of its own where there are cores for that."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from liftbench.checks.check import Check
from liftbench.checks.fea import part_checks, part_not_checked
from liftbench.checks.fea.buckling_cases import governing_cases
from liftbench.errors import DesignError, ToolError
from liftbench.fea.analysis import analyse_part, solver_for
from liftbench.fea.fields import PartField, part_field
from liftbench.fea.forces import PartForces
from liftbench.fea.meshing import Meshed, mesh_parts, too_large
from liftbench.fea.settings import Settings
from liftbench.frame.analysis import FrameResult
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.runtime.computer import cores, installed_memory
from liftbench.runtime.pool import MemoryBudget, Workers, run_jobs
from liftbench.runtime.progress import Progress, quiet
from liftbench.runtime.stopwatch import Stopwatch
from liftbench.study.results import PartSummary

_BYTES_FOR_A_NODE = 80_000
"""A solve takes about 50 kB, and the rest is left to the system."""


class Wanted(NamedTuple):
    plots: bool = True
    buckling: bool = True
    keep_stiffness: bool = True


@dataclass(frozen=True)
class PartOutcome:
    """All that is kept of a part's FEA, so that memory holds the solves of only those parts being worked on."""

    checks: tuple[Check, ...]
    seconds: Mapping[str, float] = field(default_factory=dict)
    summary: PartSummary | None = None
    plots: PartField | None = None


def require_meshable(machine: Machine, settings: Settings) -> None:
    for part in _chosen(machine, settings):
        if reason := too_large(part, settings.mesh):
            raise DesignError(reason)


def study_parts(
    frame: FrameResult,
    settings: Settings,
    wanted: Wanted,
    progress: Progress,
    timed: Stopwatch,
    workers: Workers | None = None,
    meanwhile: Callable[[FrameResult], None] | None = None,
) -> dict[str, PartOutcome]:
    """For every part of the machine. One that fails or is left out is not checked."""
    parts, direct = _chosen(frame.machine, settings), settings.fea == "direct"
    with timed("mesh"):
        meshes = mesh_parts(parts, settings, progress)
    sizes = {name: 0 if isinstance(meshed, ToolError) else len(meshed[0].nodes) for name, meshed in meshes.items()}
    room = MemoryBudget(installed_memory() / _BYTES_FOR_A_NODE)
    # `direct` runs the cases of one part side by side, and reports their progress
    count = 1 if direct else workers.count if workers else settings.jobs or cores()

    def solve(pool: Workers, part: Part) -> PartOutcome:
        if isinstance(meshed := meshes[part.name], ToolError):
            raise meshed
        with room(sizes[part.name]):
            job = partial(_study_part, PartForces.of(frame, part), meshed, settings, wanted)
            return job(progress) if direct else pool.call(job)

    with nullcontext(workers) if workers else Workers(min(count, max(len(parts), 1))) as pool:
        jobs: dict[str | None, Callable[[], PartOutcome | None]] = {
            part.name: partial(solve, pool, part) for part in sorted(parts, key=lambda part: -sizes[part.name])
        }
        if meanwhile:
            jobs[None] = partial(meanwhile, frame)
        found = run_jobs("Solving", jobs, count, quiet if direct else progress)
    if isinstance(failure := found.get(None), ToolError):
        raise failure
    outcomes = {}
    for part in frame.machine.parts:
        if not isinstance(outcome := found.get(part.name), PartOutcome):
            outcome = PartOutcome((part_not_checked(frame.machine, part, outcome),))
        outcomes[part.name] = outcome
        timed.add(outcome.seconds)
    return outcomes


def _study_part(
    given: PartForces, meshed: Meshed, settings: Settings, wanted: Wanted, progress: Progress = quiet
) -> PartOutcome:
    timed, mesh = Stopwatch(), meshed[0]
    cases = governing_cases if wanted.buckling else None
    result = analyse_part(given, meshed, settings, progress, timed, cases, keep_stiffness=wanted.keep_stiffness)
    with timed("fea checks"):
        checks = part_checks(result)
    residuals = result.digest.residuals
    counts = (len(mesh.nodes), mesh.element_counts, len(residuals))
    summary = PartSummary(given.part.name, *counts, float(residuals.max()), mesh.mass, solver_for(settings.fea, mesh))
    with timed("stress plots"):
        plots = part_field(result) if wanted.plots else None
    return PartOutcome(checks, timed.seconds, summary, plots)


def _chosen(machine: Machine, settings: Settings) -> tuple[Part, ...]:
    known = [part.name for part in machine.parts]
    if unknown := [name for name in settings.parts or () if name not in known]:
        raise DesignError(f"The machine has no part '{unknown[0]}'. It has {', '.join(known)}.")
    return tuple(part for part in machine.parts if settings.parts is None or part.name in settings.parts)
