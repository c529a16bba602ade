"""The checks that read a part's FEA."""

from __future__ import annotations

from collections.abc import Iterator

from liftbench.checks.check import Check, Place, Subject, not_checked
from liftbench.checks.fea import fatigue
from liftbench.checks.fea.solved import Examined, SolvedPart
from liftbench.checks.fea.stress import stress_at_toes, stress_in_metal
from liftbench.checks.fea.welds import throat_stress
from liftbench.errors import ToolError
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.model.pieces import Piece
from liftbench.model.welds import Weld

_ALL = "all FE checks"


def weld_checks(solved: SolvedPart, weld: Weld) -> Iterator[Examined]:
    """Of the weld, and of its two pieces beside it."""
    toes = solved.result.welds[weld.name].toes
    yield from (found for each in toes for found in stress_at_toes(solved, each))
    if not weld.full_penetration:
        yield throat_stress(solved, weld)
    if solved.loading.duty:
        yield from (fatigue.weld_toe(solved, weld), fatigue.weld_root(solved, weld))
        yield from (fatigue.plain_metal_beside(solved, each) for each in toes)


def piece_checks(solved: SolvedPart, piece: Piece) -> Iterator[Examined]:
    """Away from its welds."""
    yield from stress_in_metal(solved, piece)
    if solved.loading.duty:
        yield from fatigue.pin_holes(solved, piece)
        yield from fatigue.bolt_holes(solved, piece)
        yield from fatigue.plain_metal(solved, piece)


def part_not_checked(machine: Machine, part: Part, error: ToolError | None) -> Check:
    """Stands for all the checks of a part whose FEA failed, or was not asked for."""
    reason = f"The FEA of {part.name} failed. {error}" if error else f"The FEA of {part.name} was not run."
    subject = Subject("stress", "fea", part.name, "whole part", _ALL)
    return not_checked(subject, reason, Place(machine.copies(part)[0], point=part.centroid))


def is_unsolved(check: Check) -> bool:
    """Whether it is a `part_not_checked`."""
    return (check.subject.source, check.subject.aspect) == ("fea", _ALL)
