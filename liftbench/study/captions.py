"""The words for a check, the same in the terminal, the tree, the labels and the table."""

from __future__ import annotations

import math
from collections.abc import Iterable

from liftbench.checks.check import HOPELESS, Check, severity
from liftbench.study.results import Result, Scope

FRAME_PASS = "frame checks pass"


def phrase(text: str) -> str:
    """Marks a text for translation, which the GUI makes as it shows it."""
    return text


def capitalised(name: str) -> str:
    return name[:1].upper() + name[1:]


def key_title(key: str) -> str:
    return capitalised(key.replace("_", " "))


def kind_title(kind: str) -> str:
    return key_title(kind)


def source_title(check: Check) -> str:
    return "FEA" if check.subject.source == "fea" else "frame"


def utilisation_text(check: Check) -> str:
    """Rounded up, so that a failure never reads 1.00."""
    utilisation = check.utilisation
    if utilisation is None:
        return "-"
    if not utilisation < HOPELESS:
        return f">{HOPELESS:.0f}"
    hundredths = math.ceil(round(max(utilisation, -HOPELESS) * 100, 9))
    return f"{(max(hundredths, 101) if check.status == 'fail' else hundredths) / 100:.2f}"


def where(check: Check) -> str:
    """The part, and the item within it."""
    part, item = check.subject.part, check.subject.item
    return part if item in part else item if item.startswith(part) else f"{part}, {item}"


def check_name(check: Check) -> str:
    return f"{where(check)}: {check.subject.aspect} ({source_title(check)})"


def amounts(check: Check) -> str:
    demand, capacity = (f"{each:.5g}".replace("e+0", "e") for each in (check.demand, check.capacity))
    return f"demand {demand}, capacity {capacity} {check.unit}".rstrip()


def when(check: Check, result: Result) -> str:
    position = check.place.position
    if description := result.positions.get(position):
        position = f"{position} ({description})"
    return ", ".join(text for text in (position, check.place.combination) if text)


def governing_by_kind(checks: Iterable[Check]) -> list[Check]:
    """The most severe check of each kind, worst first."""
    found: dict[str, Check] = {}
    for check in sorted(checks, key=severity, reverse=True):
        found.setdefault(check.kind, check)
    return list(found.values())


def verdict_text(verdict: str, scope: Scope) -> str:
    """A pass of the frame's checks alone is no pass of the machine, and must not read as one."""
    return FRAME_PASS if (verdict, scope) == ("pass", "frame") else verdict


def most_utilised(checks: Iterable[Check]) -> Check | None:
    """Of the checks that were made."""
    return max((check for check in checks if check.utilisation is not None), key=severity, default=None)


def tally(result: Result) -> str:
    statuses = [check.status for check in result.checks]
    counts = [f"{statuses.count(status)} {status}" for status in ("fail", "not checked", "pass") if status in statuses]
    return ", ".join(counts) or "no checks"
