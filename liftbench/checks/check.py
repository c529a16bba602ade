"""The result of one check, and how it is drawn from a calculation over many cases."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from liftbench.checks.formulas.calculation import Calculation
from liftbench.errors import OutsideValidityError
from liftbench.model.placement import ORIGIN, point
from liftbench.units import Array, Point

CheckKind = Literal[
    "stress",
    "member_buckling",
    "plate_buckling",
    "eigen_buckling",
    "weld",
    "fatigue",
    "pin",
    "deflection",
    "stability",
    "clearance",
    "cylinder",
    "system",
]
Source = Literal["frame", "fea"]
Status = Literal["pass", "fail", "not checked"]
HOPELESS = 999.0
"""The utilisation reported where there is no capacity at all."""


@dataclass(frozen=True)
class Subject:
    """What is checked: `aspect` (such as "bending") of `item` (a piece, weld, panel or joint) of `part`."""

    kind: CheckKind
    source: Source
    part: str
    item: str
    aspect: str

    @property
    def id(self) -> str:
        return "/".join((self.kind, self.source, self.part, self.item, self.aspect))


@dataclass(frozen=True)
class Place:
    """Where and when a check governs. `body` is a body or a hardware item, and `point` is in its axes."""

    body: str = ""
    piece: str = ""
    point: Point = ORIGIN
    position: str = ""
    combination: str = ""


@dataclass(frozen=True)
class Check:
    subject: Subject
    place: Place
    clause: str
    demand: float | None
    capacity: float | None
    unit: str
    working: tuple[str, ...]
    """The formula with its numbers, line by line, or the reason why the check could not be made."""
    figures: tuple[tuple[str, float], ...] = ()
    """Further results by name, such as the throat needed or the life."""

    @property
    def id(self) -> str:
        return self.subject.id

    @property
    def kind(self) -> CheckKind:
        return self.subject.kind

    @property
    def utilisation(self) -> float | None:
        if self.demand is None or self.capacity is None:
            return None
        return min(self.demand / self.capacity, HOPELESS) if self.capacity > 0 else HOPELESS

    @property
    def status(self) -> Status:
        utilisation = self.utilisation
        return "not checked" if utilisation is None else "pass" if utilisation <= 1 else "fail"


def not_checked(subject: Subject, reason: str, place: Place | None = None) -> Check:
    return Check(subject, place or Place(), "", None, None, "", (reason,))


def governing(
    subject: Subject,
    calculate: Callable[[], Calculation],
    locate: Callable[[tuple[int, ...]], Place],
    figures: Sequence[tuple[str, str]] = (),
) -> Check:
    """The worst case of a calculation. `locate` is given its index; `figures` are pairs of a name and a symbol."""
    try:
        calculation = calculate()
    except OutsideValidityError as error:
        return not_checked(subject, str(error))
    index = calculation.worst()
    demand, capacity = (calculation.value(s, index) for s in (calculation.demand_symbol, calculation.capacity_symbol))
    if math.isnan(demand) or math.isnan(capacity):
        return not_checked(subject, "The analysis gave no number for this case.", locate(index))
    if math.isinf(demand):
        capacity = min(capacity, 1e12)
        demand = HOPELESS * abs(capacity)
    named = tuple((name, calculation.value(symbol, index)) for name, symbol in figures)
    finite = tuple((name, value) for name, value in named if math.isfinite(value))
    lines = calculation.lines(index)
    return Check(
        subject, locate(index), calculation.clause, demand, min(capacity, 1e300), calculation.unit, lines, finite
    )


def worst(checks: Sequence[Check]) -> Check:
    """A failure comes before a check not made, and that before any pass."""
    return max(checks, key=severity)


def severity(check: Check) -> tuple[int, float]:
    return {"pass": 0, "not checked": 1, "fail": 2}[check.status], check.utilisation or 0.0


def moved(place: Place, to: Array | Point) -> Place:
    return replace(place, point=point(to))
