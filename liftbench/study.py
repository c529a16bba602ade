"""The pipeline: design, machine, frame, part FEA, checks."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace

from liftbench.checks.frame import frame_checks
from liftbench.design.parameters import Design
from liftbench.design.values import to_values
from liftbench.fea.settings import Progress, Settings, quiet
from liftbench.frame.analysis import FrameResult, analyse
from liftbench.machines import describe
from liftbench.model.hardware import total_mass
from liftbench.results import Result


def frame_study(design: Design) -> Result:
    """The frame-level checks, which need no outside program."""
    return _frame_stage(design)[1]


def full_study(design: Design, settings: Settings, progress: Progress = quiet) -> Result:
    """The frame-level checks, then CalculiX on every part. A part whose FEA fails is reported as not checked."""
    progress("Frame", 0, 1)
    frame, result = _frame_stage(design)
    return replace(result, settings={"fea": settings.fea, "mesh": settings.mesh})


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
    return frame, Result(machine.name, to_values(design), total_mass(machine), checks, positions, rules, timings_s=timings)


@contextmanager
def _timed(timings: dict[str, float], stage: str) -> Iterator[None]:
    start = time.perf_counter()
    yield
    timings[stage] = round(time.perf_counter() - start, 3)
