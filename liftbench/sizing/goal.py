"""What a design is sized for."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

from liftbench.design.parameters import Design, Parameter
from liftbench.design.values import checked_value
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.wording import quoted, suggestion
from liftbench.machines.design_space import Brief

Objective = Literal["mass", "cost"]


class SheetLimit(NamedTuple):
    figure: str
    """Its key in the data sheet."""
    title: str
    at_most: bool


LIMITS = {
    "height": SheetLimit("platform_height_mm", "floor height", False),
    "outreach": SheetLimit("outreach_mm", "outreach", False),
    "max_stowed_height": SheetLimit("stowed_height_mm", "stowed height", True),
    "max_width": SheetLimit("width_mm", "width", True),
    "max_length": SheetLimit("stowed_length_mm", "stowed length", True),
}
GOAL_NUMBERS = {
    each.key: each
    for each in (
        Parameter("height", Kind.LENGTH, "", "", (100, 40_000)),
        Parameter("outreach", Kind.LENGTH, "", "", (1000, 30_000)),
        Parameter("max_stowed_height", Kind.LENGTH, "", "", (50, 10_000)),
        Parameter("max_width", Kind.LENGTH, "", "", (300, 10_000)),
        Parameter("max_length", Kind.LENGTH, "", "", (300, 20_000)),
        Parameter("max_utilisation", Kind.RATIO, "", "", (0.2, 1)),
    )
}


@dataclass(frozen=True)
class Goal(Brief):
    least: Objective = "mass"
    max_utilisation: float = 1.0


def read_goal(
    design: Design, least: str = "mass", lock: Iterable[str] = (), only: Iterable[str] = (), **numbers: object
) -> Goal:
    """From what a user gave. `numbers` are the goal's, as numbers or texts with units; None leaves one out."""
    if least not in get_args(Objective):
        raise DesignError(f"least {quoted(least)} is not a choice. Choose from {', '.join(get_args(Objective))}.")
    keys = [parameter.key for parameter in design.parameters()]
    locked, free = _keys(lock, keys, design.machine), _keys(only, keys, design.machine)
    if both := sorted(locked & free):
        raise DesignError(f"{both[0]} is both locked and named as free to change. Choose one.", both[0])
    for key in numbers.keys() - GOAL_NUMBERS.keys():
        raise DesignError(f"{quoted(key)} is nothing to size for. {suggestion(key, GOAL_NUMBERS)}".strip())
    given = {key: checked_value(GOAL_NUMBERS[key], value) for key, value in numbers.items() if value is not None}
    locked = set(keys) - free if free else locked
    own = vars(design).get("platform_height")
    if "platform_height" in locked and given.get("height", own) != own:
        reason = "platform_height is locked, so the height cannot be changed. Leave one out."
        raise DesignError(reason, "platform_height")
    return Goal(frozenset(locked), least="cost" if least == "cost" else "mass", **given)


def _keys(typed: Iterable[str], known: list[str], machine: str) -> set[str]:
    """Each text may list several, between commas."""
    texts = [typed] if isinstance(typed, str) else typed
    keys = [key.strip() for text in texts for key in text.split(",") if key.strip()]
    for key in keys:
        if key not in known:
            raise DesignError(f"{quoted(key)} is not a parameter of {machine}. {suggestion(key, known)}".strip(), key)
    return set(keys)
