"""The pipeline: design, machine, frame, part FEA, checks."""

from __future__ import annotations

from dataclasses import asdict, replace
from functools import partial
from typing import NamedTuple

from liftbench.checks.check import Check
from liftbench.checks.fea import part_checks, part_not_checked
from liftbench.checks.frame import frame_checks
from liftbench.design.parameters import Design
from liftbench.design.values import to_values
from liftbench.errors import DesignError, ToolError
from liftbench.fea.analysis import analyse_part
from liftbench.fea.fields import PartField, part_field
from liftbench.fea.meshing import Meshed, mesh_parts
from liftbench.fea.pool import Room, installed_memory, run_jobs
from liftbench.fea.settings import Progress, Settings, quiet
from liftbench.frame.analysis import FrameResult, analyse
from liftbench.machines import describe
from liftbench.model.hardware import total_mass
from liftbench.model.parts import Part
from liftbench.results import PartSummary, Result
from liftbench.stopwatch import Stopwatch
from liftbench.systems.checks import system_checks

_BYTES_FOR_A_NODE = 80_000
"""A solve takes about 50 kB, and the rest is left to the system."""


class _Outcome(NamedTuple):
    """All that is kept of a part's FEA, so that memory holds the solves of only those parts being worked on."""

    checks: tuple[Check, ...]
    summary: PartSummary
    field: PartField


def solved_frame(design: Design) -> FrameResult:
    return analyse(*describe(design))


def frame_study(design: Design) -> Result:
    """The frame-level checks, which need no outside program."""
    return _frame_stage(design, Stopwatch())[1]


def full_study(design: Design, settings: Settings, progress: Progress = quiet) -> Result:
    """The frame-level checks, then the FEA of every part. A part that fails or is left out is not checked."""
    return studied(design, settings, progress)[1]


def studied(design: Design, settings: Settings, progress: Progress = quiet) -> tuple[FrameResult, Result]:
    """As `full_study`, with the frame's forces."""
    progress("Frame", 0, 1)
    timed = Stopwatch()
    frame, result = _frame_stage(design, timed)
    parts = _chosen(frame.machine.parts, settings.parts)
    with timed("mesh"):
        meshes = mesh_parts(parts, settings, progress)
    sizes = {name: 0 if isinstance(meshed, ToolError) else len(meshed[0].nodes) for name, meshed in meshes.items()}
    room = Room(installed_memory() / _BYTES_FOR_A_NODE)

    def solve(part: Part) -> _Outcome:
        with room(sizes[part.name]):
            return _part_stage(frame, part, meshes[part.name], settings, progress, timed)

    jobs = {part.name: partial(solve, part) for part in sorted(parts, key=lambda part: -sizes[part.name])}
    direct = settings.fea == "direct"
    outcomes = run_jobs("Solving", jobs, 1 if direct else settings.jobs, quiet if direct else progress)
    checks, solved = list(result.checks), {}
    for part in frame.machine.parts:
        if isinstance(outcome := outcomes.get(part.name), _Outcome):
            checks += outcome.checks
            solved[part.name] = outcome
        else:
            checks.append(part_not_checked(frame.machine, part, outcome))
    return frame, replace(
        result,
        checks=tuple(checks),
        fea=tuple(outcome.summary for outcome in solved.values()),
        fields={name: outcome.field for name, outcome in solved.items()},
        settings={"fea": settings.fea, "mesh": settings.mesh},
        timings_s=timed.seconds,
    )


def _frame_stage(design: Design, timed: Stopwatch) -> tuple[FrameResult, Result]:
    with timed("model"):
        machine, loading = describe(design)
    with timed("frame"):
        frame = analyse(machine, loading)
    with timed("frame checks"):
        checks = (*frame_checks(frame), *system_checks(design, frame))
    values = {
        key: {name: asdict(rule)[name] for name in ("value", "source", "confirmed")}
        for key, rule in loading.rules.values.items()
    }
    positions = {position.name: position.description for position in machine.positions}
    rules = {"name": loading.rules.name, "values": values}
    return frame, Result(
        machine.name, to_values(design), total_mass(machine), checks, positions, rules, timings_s=timed.seconds
    )


def _part_stage(
    frame: FrameResult, part: Part, meshed: Meshed | ToolError, settings: Settings, progress: Progress, timed: Stopwatch
) -> _Outcome:
    if isinstance(meshed, ToolError):
        raise meshed
    result = analyse_part(frame, part, meshed, settings, progress, timed)
    with timed("fea checks"):
        checks = part_checks(frame, result)
    with timed("stress plots"):
        field = part_field(frame, result)
    mesh, residuals = meshed[0], result.digest.residuals
    counts = (len(mesh.nodes), mesh.element_counts, len(residuals))
    return _Outcome(checks, PartSummary(part.name, *counts, float(residuals.max()), mesh.mass), field)


def _chosen(parts: tuple[Part, ...], names: tuple[str, ...] | None) -> tuple[Part, ...]:
    known = [part.name for part in parts]
    if unknown := [name for name in names or () if name not in known]:
        raise DesignError(f"The machine has no part '{unknown[0]}'. It has {', '.join(known)}.")
    return tuple(part for part in parts if names is None or part.name in names)
