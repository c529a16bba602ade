"""The designer's changes that are not analysed, or not yet settled."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from liftbench.checks.check import Check, Place, Subject, not_checked
from liftbench.model.changes import Change

ASPECT = "changed geometry"


def change_checks(machine: str, changes: Iterable[Change]) -> Iterator[Check]:
    texts: dict[tuple[str, str], tuple[str, list[str]]] = {}
    for change in changes:
        for body, part in change.bodies or (("", machine),):
            texts.setdefault((part, change.label), (body, []))[1].append(change.text)
    for (part, label), (body, own) in texts.items():
        yield not_checked(Subject("stress", "frame", part, label, ASPECT), " ".join(dict.fromkeys(own)), Place(body))
