"""The pipeline: from a loaded machine through the frame and the part FEA to the checks."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict, replace

from liftbench.checks.check import Check
from liftbench.checks.frame import frame_checks
from liftbench.design.values import to_values
from liftbench.fea.settings import Settings
from liftbench.frame.analysis import FrameResult, analyse
from liftbench.loads.loading import LoadedMachine
from liftbench.loads.rule_changes import applied_rules
from liftbench.model.hardware import total_mass
from liftbench.runtime.progress import Progress, quiet
from liftbench.runtime.stopwatch import Stopwatch
from liftbench.study.case_loads import case_loads
from liftbench.study.data_sheet import data_sheet
from liftbench.study.fall_arrest import with_plastic_analysis
from liftbench.study.part_study import Depth
from liftbench.study.parts import require_meshable, study_parts
from liftbench.study.results import Result
from liftbench.study.voiding import with_changes
from liftbench.systems.checks import system_checks


def solved_frame(loaded: LoadedMachine) -> FrameResult:
    return analyse(loaded.machine, loaded.loading)


def frame_study(loaded: LoadedMachine) -> Result:
    """The frame-level checks, which need no outside program."""
    return frame_stage(loaded)[1]


def full_study(
    loaded: LoadedMachine,
    settings: Settings,
    progress: Progress = quiet,
    meanwhile: Callable[[FrameResult], None] | None = None,
) -> Result:
    """The frame-level checks, then the FEA of every part. A part that fails or is left out is not checked.

    `meanwhile` runs in a thread, on the first core left idle.
    """
    progress("Frame", 0, 1)
    require_meshable(loaded.machine, settings)
    frame, result = frame_stage(loaded)
    timed = Stopwatch()
    timed.add(result.timings_s)
    outcomes = study_parts(frame, settings, lambda _: Depth(), progress, timed, meanwhile=meanwhile)
    fea = [check for each in outcomes.values() for check in each.checks]
    whole = replace(
        result,
        checks=(*with_plastic_analysis(frame, result.checks, fea), *fea),
        fea=tuple(each.summary for each in outcomes.values() if each.summary),
        fields={name: each.plots for name, each in outcomes.items() if each.plots},
        loads=case_loads(frame, (*result.checks, *fea)),
        settings={"fea": settings.fea, "mesh": settings.mesh},
        timings_s=timed.seconds,
    )
    return with_changes(whole, loaded.machine.features.doubts)


def fe_checks(frame: FrameResult, settings: Settings) -> dict[str, tuple[Check, ...]]:
    """Of the parts that the settings name, by part."""
    outcomes = study_parts(frame, settings, lambda _: Depth(), quiet, Stopwatch())
    return {name: each.checks for name, each in outcomes.items() if settings.parts is None or name in settings.parts}


def frame_stage(loaded: LoadedMachine) -> tuple[FrameResult, Result]:
    """The frame and its checks."""
    (machine, loading, design), timed = loaded, Stopwatch()
    with timed("frame"):
        frame = analyse(machine, loading)
    with timed("frame checks"):
        checks = (*frame_checks(frame), *system_checks(design, frame))
    values = {
        key: {name: asdict(rule)[name] for name in ("value", "source", "confirmed")}
        for key, rule in loading.rules.values.items()
    }
    positions = {position.name: position.description for position in frame.machine.positions}
    analysed = to_values(design)
    rules = {**applied_rules(loading.rules.name, analysed).to_json(), "values": values}
    found = (total_mass(machine), checks, positions, rules)
    figures = data_sheet(machine, design)
    result = Result(machine.name, analysed, *found, timings_s=timed.seconds, source=design.source, data_sheet=figures)
    return frame, with_changes(result, machine.features.doubts)
