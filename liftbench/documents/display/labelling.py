"""Which checks get a label on the model, and what each says. Imports no FreeCAD."""

from __future__ import annotations

from dataclasses import dataclass

from liftbench.checks.check import Check, severity
from liftbench.checks.frame.features import ASPECT
from liftbench.documents.display.remembering import per_result
from liftbench.study.captions import capitalised, governing_by_kind, kind_title, utilisation_text, where
from liftbench.study.results import Result

ALL_KINDS = "all"


@dataclass(frozen=True)
class LabelFilter:
    kind: str = ALL_KINDS
    containing: str = ""
    threshold: float = 1.0
    governing: bool = True
    limit: int = 20


@per_result
def wanted(result: Result, rule: LabelFilter) -> list[Check]:
    """The governing check of each kind comes first, so that many failures of one kind do not crowd out the rest."""
    text = rule.containing.strip().casefold()
    matching = [
        check for check in result.ranked() if rule.kind in (ALL_KINDS, check.kind) and text in check.id.casefold()
    ]
    over = [check for check in matching if check.utilisation is None or not check.utilisation <= rule.threshold]
    chosen = {check.id: check for check in (*(governing_by_kind(matching) if rule.governing else ()), *over)}
    # One label tells of a change to the geometry, for all the checks that it has voided
    voided = {check.working for check in matching if check.subject.aspect == ASPECT}
    return [check for check in chosen.values() if check.subject.aspect == ASPECT or check.working not in voided]


def labelled(result: Result, rule: LabelFilter) -> list[Check]:
    """Worst first."""
    return sorted(wanted(result, rule)[: max(rule.limit, 0)], key=severity, reverse=True)


def label_lines(check: Check, stale: bool) -> tuple[str, str, str]:
    """The figure, the check and the place. A stale label has no figure, which could be read as a pass."""
    if stale or check.status == "not checked":
        figure = "stale" if stale else "not checked"
    else:
        figure = utilisation_text(check) + (" FAIL" if check.status == "fail" else "")
    return figure, f"{kind_title(check.kind)}: {check.subject.aspect}", capitalised(where(check))
