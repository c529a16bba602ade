"""The pipeline: design, machine, frame, part FEA, checks."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace

from liftbench.checks.fea import fea_checks
from liftbench.checks.frame import frame_checks
from liftbench.design.parameters import Design
from liftbench.design.values import to_values
from liftbench.fea.analysis import buckle_parts, mesh_parts, solve_parts
from liftbench.fea.results import PartResult
from liftbench.fea.settings import Progress, Settings, quiet
from liftbench.frame.analysis import FrameResult, analyse
from liftbench.machines import describe
from liftbench.model.hardware import total_mass
from liftbench.results import PartSummary, Result


def frame_study(design: Design) -> Result:
    """The frame-level checks, which need no outside program."""
    return _frame_stage(design)[1]


def full_study(design: Design, settings: Settings, progress: Progress = quiet) -> Result:
    """The frame-level checks, then CalculiX on every part. A part whose FEA fails is reported as not checked."""
    progress("Frame", 0, 1)
    frame, result = _frame_stage(design)
    timings = dict(result.timings_s)
    with _timed(timings, "mesh"):
        meshes = mesh_parts(frame.machine.parts, settings, progress)
    with _timed(timings, "solve"):
        parts = solve_parts(frame, meshes, settings, progress)
    with _timed(timings, "buckle"):
        parts = buckle_parts(frame, parts, settings, progress)
    with _timed(timings, "fea checks"):
        checks = (*result.checks, *fea_checks(frame, parts))
    summaries = tuple(_summary(part) for part in parts.values() if isinstance(part, PartResult))
    used = {"fea": settings.fea, "mesh": settings.mesh}
    return replace(result, checks=checks, fea=summaries, settings=used, timings_s=timings)


def _frame_stage(design: Design) -> tuple[FrameResult, Result]:
    timings: dict[str, float] = {}
    with _timed(timings, "model"):
        machine, loading = describe(design)
    with _timed(timings, "frame"):
        frame = analyse(machine, loading)
    with _timed(timings, "frame checks"):
        checks = frame_checks(frame)
    values = {
        key: {name: asdict(rule)[name] for name in ("value", "source", "confirmed")}
        for key, rule in loading.rules.values.items()
    }
    positions = {position.name: position.description for position in machine.positions}
    rules = {"name": loading.rules.name, "values": values}
    return frame, Result(
        machine.name, to_values(design), total_mass(machine), checks, positions, rules, timings_s=timings
    )


def _summary(result: PartResult) -> PartSummary:
    part, mesh, residuals = result.prepared.part, result.prepared.mesh, result.digest.residuals
    return PartSummary(
        part.name, len(mesh.nodes), mesh.element_counts, len(residuals), float(residuals.max()), mesh.mass
    )


@contextmanager
def _timed(timings: dict[str, float], stage: str) -> Iterator[None]:
    start = time.perf_counter()
    yield
    timings[stage] = round(time.perf_counter() - start, 3)
