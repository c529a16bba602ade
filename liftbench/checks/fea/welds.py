"""Throat stresses along each weld, from the FE forces that cross it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from liftbench.checks.check import Check, governing
from liftbench.checks.fea.solved import SolvedPart
from liftbench.checks.methods import THROAT_NEEDED, weld_calculation
from liftbench.model.throats import throat_stresses


def weld_checks(solved: SolvedPart) -> Iterator[Check]:
    for segments in solved.prepared.segments:
        weld = segments.weld
        along, on_branch, on_base = solved.strength(solved.result.weld_forces(segments)).swapaxes(0, 1)
        stresses = throat_stresses(along, on_branch, on_base, weld.throat)
        calculate = partial(weld_calculation, solved.loading, solved.cases.indices, solved.part, weld, stresses)
        subject = solved.subject("weld", weld.name, "throat stress")
        yield governing(subject, calculate, solved.among(weld.branch, segments.middles), (THROAT_NEEDED,))
