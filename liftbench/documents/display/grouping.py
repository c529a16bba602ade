"""The checks by part, with only the few that matter until a part is opened. Imports no FreeCAD."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import NamedTuple

from liftbench.checks.check import Check

_HIGHLY_USED, _FEW = 0.8, 3


class ListedCheck(NamedTuple):
    check: Check
    total: int = 0
    """Of its part's checks, on the part's first row."""
    foldable: bool = False
    """On that row: whether the part has any that are shown only when it is open."""


def by_part(ranked: Iterable[Check], opened: Collection[str]) -> list[ListedCheck]:
    """Parts come in the order of their worst checks. No check that does not pass is ever folded away."""
    parts: dict[str, list[Check]] = {}
    for check in ranked:
        parts.setdefault(check.subject.part, []).append(check)
    rows = []
    for part, (first, *rest) in parts.items():
        few = [
            each
            for number, each in enumerate(rest, start=1)
            if each.status != "pass" or (number < _FEW and (each.utilisation or 0) >= _HIGHLY_USED)
        ]
        rows += [
            ListedCheck(first, 1 + len(rest), len(few) < len(rest)),
            *map(ListedCheck, rest if part in opened else few),
        ]
    return rows
