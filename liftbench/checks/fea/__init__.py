"""The checks that read a part's FEA."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from liftbench.checks.check import Check, Place, Subject, not_checked
from liftbench.checks.fea.buckling import eigen_checks, panel_checks
from liftbench.checks.fea.fatigue import fatigue_checks
from liftbench.checks.fea.solved import SolvedPart
from liftbench.checks.fea.stress import stress_checks
from liftbench.checks.fea.welds import weld_checks
from liftbench.errors import ToolError
from liftbench.fea.results import PartResult
from liftbench.frame.analysis import FrameResult


def fea_checks(frame: FrameResult, results: Mapping[str, PartResult | ToolError]) -> tuple[Check, ...]:
    checks: list[Check] = []
    parts = {part.name: part for part in frame.machine.parts}
    for name, result in results.items():
        part = parts[name]
        if isinstance(result, ToolError):
            place = Place(frame.machine.copies(part)[0], point=part.centroid)
            subject = Subject("stress", "fea", part.name, "whole part", "all FE checks")
            checks.append(not_checked(subject, f"The FEA of {part.name} failed. {result}", place))
        else:
            checks += _part_checks(SolvedPart(frame.machine, frame.loading, result))
    return tuple(checks)


def _part_checks(solved: SolvedPart) -> Iterator[Check]:
    for checks in (stress_checks, weld_checks, panel_checks, eigen_checks, fatigue_checks):
        yield from checks(solved)
