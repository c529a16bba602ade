"""The FEA and the checks of a machine's parts, each in a process of its own where there are cores for that."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import nullcontext
from dataclasses import replace
from functools import partial

from liftbench.checks.fea import part_not_checked
from liftbench.errors import DesignError, ToolError
from liftbench.fea.forces import PartForces
from liftbench.fea.meshing import mesh_parts, too_large
from liftbench.fea.settings import Settings, programs_for
from liftbench.frame.analysis import FrameResult
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.runtime.cache import code_version, key_of
from liftbench.runtime.computer import cores, installed_memory
from liftbench.runtime.pool import MemoryBudget, Workers, attempt, run_jobs
from liftbench.runtime.progress import Progress, quiet
from liftbench.runtime.stopwatch import Stopwatch
from liftbench.study.part_study import WHOLE, Depth, PartOutcome, study_part
from liftbench.study.reusing import key_without_forces, reused, with_forces

_BYTES_FOR_A_NODE = 180_000
"""Of Gmsh's, before refinement. A study takes up to 140 kB, and the rest is left to the system."""


def require_meshable(machine: Machine, settings: Settings) -> None:
    for part in _chosen(machine, settings):
        if reason := too_large(part, settings.mesh):
            raise DesignError(reason)


def study_parts(
    frame: FrameResult,
    settings: Settings,
    depth: Callable[[str], Depth],
    progress: Progress,
    timed: Stopwatch,
    workers: Workers | None = None,
    meanwhile: Callable[[FrameResult], None] | None = None,
) -> dict[str, PartOutcome]:
    """For every part of the machine. One that fails or is left out is not checked. `depth` is by name."""
    chosen, direct, cache = _chosen(frame.machine, settings), settings.fea == "direct", settings.open_cache()
    asked = {part.name: depth(part.name) for part in chosen}
    keys = _keys(frame, asked, settings)
    known = {name: PartOutcome.from_arrays(stored) for name, key in keys.items() if (stored := cache.load(key))}
    with timed("frame"):
        forces = {part.name: PartForces.of(frame, part) for part in chosen if part.name not in known}
    whole = (name for name in forces if name in keys and asked[name] == WHOLE)
    loose = {name: key_without_forces(forces[name], _tools(settings)) for name in whole}
    for name in loose if frame.machine.features.anchors else ():
        if earlier := reused(cache.load(loose[name]), forces[name]):
            known[name] = earlier
    parts = [part for part in chosen if part.name not in known]
    with timed("mesh"):
        meshes = mesh_parts(parts, settings, progress)
    sizes = {name: 0 if isinstance(meshed, ToolError) else len(meshed.nodes) for name, meshed in meshes.items()}
    room = MemoryBudget(installed_memory() / _BYTES_FOR_A_NODE)
    # `direct` runs the cases of one part side by side, and reports their progress
    count = 1 if direct else workers.count if workers else settings.jobs or cores()

    def solve(pool: Workers, part: Part) -> PartOutcome:
        if isinstance(meshed := meshes[part.name], ToolError):
            raise meshed
        with room(sizes[part.name]):
            job = partial(study_part, given := forces.pop(part.name), meshed, settings, asked[part.name])
            outcome = job(progress) if direct else pool.call(job)
        # What was not checked may be the fault of this run
        if part.name in keys and all(check.status != "not checked" for check in outcome.checks):
            cache.store(keys[part.name], stored := outcome.to_arrays())
            if part.name in loose:
                cache.store(loose[part.name], with_forces(stored, given))
        return outcome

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
        if not isinstance(outcome := known.get(part.name) or found.get(part.name), PartOutcome):
            outcome = PartOutcome((part_not_checked(frame.machine, part, outcome),))
        outcomes[part.name] = outcome
        timed.add(outcome.seconds)
    return outcomes


def _keys(frame: FrameResult, asked: Mapping[str, Depth], settings: Settings) -> dict[str, str]:
    """Of each part's outcome in the cache. There are none if a program is missing, which the study will then say."""
    if not (tools := _tools(settings)):
        return {}
    # The FEA reads neither of these
    inputs = (frame.machine, replace(frame.whole, service=None, reliefs=None))
    study = key_of(inputs, frame.first_order.unit_terms, frame.first_order.shares, tools)
    return {name: key_of("part", study, name, wanted) for name, wanted in asked.items()}


def _tools(settings: Settings) -> tuple[object, ...]:
    programs = attempt(partial(programs_for, settings.fea))
    if isinstance(programs, ToolError) or not settings.cache:
        return ()
    return settings.fea, settings.mesh, programs, code_version()


def _chosen(machine: Machine, settings: Settings) -> tuple[Part, ...]:
    known = [part.name for part in machine.parts]
    if unknown := [name for name in settings.parts or () if name not in known]:
        raise DesignError(f"The machine has no part '{unknown[0]}'. It has {', '.join(known)}.")
    return tuple(part for part in machine.parts if settings.parts is None or part.name in settings.parts)
