"""What a design is sized for."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, get_args

from liftbench.design.parameters import Design, Parameter
from liftbench.design.values import checked_value
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.wording import quoted, suggestion

Objective = Literal["mass", "cost"]
_NUMBERS = {
    each.key: each
    for each in (
        Parameter("height", Kind.LENGTH, "", "", (100, 40_000)),
        Parameter("max_stowed_height", Kind.LENGTH, "", "", (50, 10_000)),
        Parameter("max_width", Kind.LENGTH, "", "", (300, 10_000)),
        Parameter("max_utilisation", Kind.RATIO, "", "", (0.2, 1)),
    )
}


@dataclass(frozen=True)
class Goal:
    least: Objective = "mass"
    locked: frozenset[str] = frozenset()
    height: float | None = None
    """Of the raised floor. The design's own if not given."""
    max_stowed_height: float | None = None
    max_width: float | None = None
    max_utilisation: float = 1.0


def read_goal(
    design: Design, least: str = "mass", lock: Iterable[str] = (), only: Iterable[str] = (), **numbers: object
) -> Goal:
    """From what a user gave. `numbers` are the goal's, as numbers or texts with units; None leaves one out."""
    if design.source:
        raise DesignError(
            f"{design.machine} cannot be sized: only LiftBench's machines can. Use sweep to compare sizes."
        )
    if least not in get_args(Objective):
        raise DesignError(f"least {quoted(least)} is not a choice. Choose from {', '.join(get_args(Objective))}.")
    keys = [parameter.key for parameter in design.parameters()]
    locked, free = _keys(lock, keys, design.machine), _keys(only, keys, design.machine)
    if both := sorted(locked & free):
        raise DesignError(f"{both[0]} is both locked and named as free to change. Choose one.", both[0])
    given = {key: checked_value(_NUMBERS[key], value) for key, value in numbers.items() if value is not None}
    return Goal("cost" if least == "cost" else "mass", frozenset(set(keys) - free if free else locked), **given)


def _keys(typed: Iterable[str], known: list[str], machine: str) -> set[str]:
    """Each text may list several, between commas."""
    texts = [typed] if isinstance(typed, str) else typed
    keys = [key.strip() for text in texts for key in text.split(",") if key.strip()]
    for key in keys:
        if key not in known:
            raise DesignError(f"{quoted(key)} is not a parameter of {machine}. {suggestion(key, known)}".strip(), key)
    return set(keys)
