"""The pipeline: design, machine, frame, part FEA, checks."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict, replace

from liftbench.checks.check import Check
from liftbench.checks.frame import frame_checks
from liftbench.design.parameters import Design
from liftbench.design.values import to_values
from liftbench.fea.settings import Progress, Settings, quiet
from liftbench.frame.analysis import FrameResult, analyse
from liftbench.loads.rule_changes import applied_rules
from liftbench.machines import describe
from liftbench.model.hardware import total_mass
from liftbench.part_studies import Wanted, require_meshable, study_parts
from liftbench.results import Result
from liftbench.stopwatch import Stopwatch
from liftbench.systems.checks import system_checks
from liftbench.workers import Workers


def solved_frame(design: Design) -> FrameResult:
    return analyse(*describe(design))


def frame_study(design: Design) -> Result:
    """The frame-level checks, which need no outside program."""
    return frame_stage(design)[1]


def full_study(
    design: Design,
    settings: Settings,
    progress: Progress = quiet,
    meanwhile: Callable[[FrameResult], None] | None = None,
) -> Result:
    """The frame-level checks, then the FEA of every part. A part that fails or is left out is not checked.

    `meanwhile` runs in a thread, on the first core left idle.
    """
    progress("Frame", 0, 1)
    frame, result = frame_stage(design, settings)
    timed = Stopwatch()
    timed.add(result.timings_s)
    outcomes = study_parts(frame, settings, Wanted(), progress, timed, meanwhile=meanwhile)
    return replace(
        result,
        checks=(*result.checks, *(check for each in outcomes.values() for check in each.checks)),
        fea=tuple(each.summary for each in outcomes.values() if each.summary),
        fields={name: each.plots for name, each in outcomes.items() if each.plots},
        settings={"fea": settings.fea, "mesh": settings.mesh},
        timings_s=timed.seconds,
    )


def fe_checks(
    frame: FrameResult,
    settings: Settings,
    *,
    buckling: bool = True,
    workers: Workers | None = None,
    progress: Progress = quiet,
) -> dict[str, tuple[Check, ...]]:
    """Of the parts that the settings name, by part. Without `buckling`, the eigenvalue checks are absent."""
    wanted = Wanted(plots=False, buckling="once" if buckling else "none")
    outcomes = study_parts(frame, settings, wanted, progress, Stopwatch(), workers)
    return {name: each.checks for name, each in outcomes.items() if settings.parts is None or name in settings.parts}


def frame_stage(design: Design, to_follow: Settings | None = None) -> tuple[FrameResult, Result]:
    """The frame and its checks. A machine that cannot have the FEA `to_follow` is refused before the wait."""
    timed = Stopwatch()
    with timed("model"):
        machine, loading = describe(design)
        if to_follow:
            require_meshable(machine, to_follow)
    with timed("frame"):
        frame = analyse(machine, loading)
    with timed("frame checks"):
        checks = (*frame_checks(frame), *system_checks(design, frame))
    values = {
        key: {name: asdict(rule)[name] for name in ("value", "source", "confirmed")}
        for key, rule in loading.rules.values.items()
    }
    positions = {position.name: position.description for position in machine.positions}
    analysed = to_values(design)
    rules = {**applied_rules(loading.rules.name, analysed).to_json(), "values": values}
    return frame, Result(machine.name, analysed, total_mass(machine), checks, positions, rules, timings_s=timed.seconds)
