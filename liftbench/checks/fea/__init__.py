"""The checks that read a part's FEA."""

from __future__ import annotations

from liftbench.checks.check import Check, Place, Subject, not_checked
from liftbench.checks.fea.buckling import eigen_checks, panel_checks
from liftbench.checks.fea.fatigue import fatigue_checks
from liftbench.checks.fea.solved import SolvedPart
from liftbench.checks.fea.stress import stress_checks
from liftbench.checks.fea.welds import weld_checks
from liftbench.errors import ToolError
from liftbench.fea.results import PartResult
from liftbench.model.machine import Machine
from liftbench.model.parts import Part

_CHECKS = (stress_checks, weld_checks, panel_checks, eigen_checks, fatigue_checks)
_ALL = "all FE checks"


def part_checks(result: PartResult) -> tuple[Check, ...]:
    solved = SolvedPart(result.prepared.given.machine, result.prepared.given.loading, result)
    return tuple(check for checks in _CHECKS for check in checks(solved))


def part_not_checked(machine: Machine, part: Part, error: ToolError | None) -> Check:
    """Stands for all the checks of a part whose FEA failed, or was not asked for."""
    reason = f"The FEA of {part.name} failed. {error}" if error else f"The FEA of {part.name} was not run."
    subject = Subject("stress", "fea", part.name, "whole part", _ALL)
    return not_checked(subject, reason, Place(machine.copies(part)[0], point=part.centroid))


def is_unsolved(check: Check) -> bool:
    """Whether it is a `part_not_checked`."""
    return (check.subject.source, check.subject.aspect) == ("fea", _ALL)
