"""A work platform that yields under an anchor load: a plastic analysis takes over from the linear checks."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Place, not_checked
from liftbench.checks.fea.plastic import PLASTIC_STRAIN, plastic_checks, strain_subject
from liftbench.checks.frame import worst_copies
from liftbench.checks.frame.beams import beam_checks
from liftbench.checks.frame.guardrails import STAYS_ELASTIC
from liftbench.checks.frame.welds import weld_checks
from liftbench.errors import ToolError
from liftbench.fea.fields import PermanentSet, permanent_set
from liftbench.fea.forces import PartForces
from liftbench.fea.mesh import Mesh
from liftbench.fea.plastic import overstress, plastic_analysis
from liftbench.fea.results import Case, PartResult
from liftbench.frame.analysis import FrameResult
from liftbench.loads.covering import covering
from liftbench.runtime.pool import attempt
from liftbench.runtime.progress import Progress

_ALIKE = 0.02
"""A position stands for another in which no piece has this much more stress."""


class PlasticOutcome(NamedTuple):
    checks: tuple[Check, ...]
    left_bent: PermanentSet | None
    """The greatest."""


def overloaded_by_anchors(given: PartForces, checks: Sequence[Check]) -> set[str]:
    """The anchor loads under which a linear check of a work platform does not pass."""
    platform = given.loading.platform
    if not platform or platform.body not in given.machine.copies(given.part):
        return set()
    anchored = {each.name for each in given.loading.combinations if each.may_yield}
    unproven = (each for each in checks if each.status != "pass" and each.kind in ("stress", "weld"))
    return {each.place.combination for each in unproven} & anchored


def yielding_cases(linear: PartResult, overloaded: Collection[str]) -> list[Case]:
    """Of those anchor loads and all others that pass yield, in each position that governs a piece. The worst first."""
    loading, found = linear.prepared.given.loading, dict[Case, float]()
    for index, number in enumerate(linear.prepared.loads.combinations):
        if not (combination := loading.combinations[number]).may_yield:
            continue
        positions = np.unique(linear.mix[0, :, index].round(4), axis=0, return_index=True)[1]
        cases = [(0, int(each), index) for each in positions]
        ratios = np.array(
            [[each.max() for each in overstress(linear, case, combination.yield_safety).values()] for case in cases]
        ).T
        if ratios.max() > 1 or combination.name in overloaded:
            high = ratios[ratios.max(axis=1) >= min(ratios.max(), 1)]
            found |= {cases[each]: high[:, each].max() for each in covering(high, np.zeros(len(cases), bool), _ALIKE)}
    return sorted(found, key=lambda case: -found[case])


def plastic_study(linear: PartResult, mesh: Mesh, cases: Sequence[Case], progress: Progress) -> PlasticOutcome:
    """It ends with the first case that fails, and then passes nothing."""
    given, loads = linear.prepared.given, linear.prepared.loads
    part, checks, sets = given.part, list[Check](), list[PermanentSet]()
    for done, case in enumerate(cases):
        progress(f"Plastic analysis of {part.name}", done, len(cases))
        combination = given.loading.combinations[loads.combinations[case[2]]]
        when = Place(loads.bodies[0], "", part.centroid, given.machine.positions[case[1]].name, combination.name)
        result = attempt(partial(plastic_analysis, linear, mesh, case, combination.yield_safety))
        if isinstance(result, ToolError):
            checks.append(not_checked(strain_subject(part), f"The plastic analysis failed. {result}", when))
            continue
        checks += plastic_checks(part, given.loading.rules, result, when)
        if result.permanent_set is not None:
            sets.append(permanent_set(result.mesh, result.permanent_set, (when.body, when.position, when.combination)))
        if any(each.status == "fail" for each in checks) and done + 1 < len(cases):
            checks = list(_cut_short(checks))
            break
    return PlasticOutcome(worst_copies(checks), max(sets, key=lambda each: each.greatest, default=None))


def _cut_short(checks: Sequence[Check]) -> Iterator[Check]:
    for check in checks:
        if check.status != "pass":
            yield check
        elif check.subject.aspect == PLASTIC_STRAIN:
            reason = "A weld fails in the plastic analysis, so the other anchor loads were not tried. Up to there:"
            yield replace(check, demand=None, capacity=None, working=(reason, *check.working))


def with_plastic_analysis(frame: FrameResult, checks: Sequence[Check], fea: Sequence[Check]) -> tuple[Check, ...]:
    """The frame's. The beams and welds of a part that had a plastic analysis leave the anchor loads to its FEA."""
    parts = {each.subject.part for each in fea if each.subject.aspect == PLASTIC_STRAIN}
    if not parts:
        return tuple(checks)
    anchored = frozenset(each.name for each in frame.loading.combinations if each.may_yield)
    cases = Cases(frame.machine, frame.loading, without=anchored)
    again = worst_copies((*beam_checks(frame, cases), *weld_checks(frame, cases)))
    newer = {each.id: each for each in again if each.subject.part in parts}
    kept = (each for each in checks if not (each.subject.part in parts and each.subject.aspect == STAYS_ELASTIC))
    return tuple(newer.get(each.id, each) for each in kept)
