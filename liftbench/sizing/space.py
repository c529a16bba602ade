"""What a machine tells the search: the values that it may take, and rules of thumb for what they do.

The rules only steer. Every verdict comes from the real checks.
"""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from liftbench.checks.check import Check
from liftbench.design.parameters import Design
from liftbench.model.machine import Machine
from liftbench.sizing.goal import Goal
from liftbench.sizing.variables import DesignVariable, scaled

D = TypeVar("D", bound=Design)
Changes = Mapping[str, Any]
HEIGHT, STOWED_HEIGHT, WIDTH = "limit/height", "limit/stowed height", "limit/width"
"""Stand for check ids, in the rules for the goal's limits."""


class Sensitivity(NamedTuple):
    """The utilisation of some checks goes about as one over `strength`."""

    checks: str
    """A regular expression that is sought in a check's id. The first rule that is found there holds."""
    strength: float | tuple[float, ...]
    """Of several, the least counts."""
    limited: bool = True
    """Whether the goal's limit on utilisation holds. A fit or a setting needs only to pass."""
    burden: float = 1.0
    """The weight that loads it, where much of that is the machine's own. A lighter machine may be the stronger one."""


@dataclass(frozen=True)
class DesignSpace(ABC, Generic[D]):
    """The designs around `start`."""

    start: D
    goal: Goal
    tied: ClassVar[Collection[str]] = ()
    """Followers that may never stay behind, such as the rating of a wheel that has become smaller."""

    @abstractmethod
    def layouts(self) -> Iterable[D]:
        """Designs that reach the goal's height: first `start`, changed no more than that needs, and then rough ones."""

    @property
    def kind(self) -> Hashable:
        """What tells one layout from another, and no variable changes."""
        return None

    def aim(self) -> Goal:
        """The goal, with what it leaves to `start` filled in, so that it holds for every layout."""
        return self.goal

    def floor_height(self, machine: Machine) -> float | None:
        """Raised. None where a parameter sets it."""
        return None

    def settled(self, design: D) -> D:
        """The same machine, with a number for each variable that was 0, and so chosen to fit."""
        return design

    @abstractmethod
    def choices(self) -> Iterable[DesignVariable]: ...

    @abstractmethod
    def rules(self, design: D) -> Iterable[Sensitivity]:
        """The same rules in the same order for every design. This is called thousands of times, and never raises."""

    @abstractmethod
    def room(self, design: D) -> Mapping[str, float]:
        """The mm to spare wherever one thing must fit another, each named by what would not fit."""

    def followers(self, design: D) -> Changes:
        """Values that follow from the variables, such as the gap that a weld needs."""
        return {}

    def remedies(self) -> Iterable[tuple[str, Changes]]:
        """For checks that no size fixes: an expression as in `Sensitivity`, and what to set if one of them fails."""
        return ()

    def refit(self, design: D, misfit: str) -> Changes:
        """What to change in a first design, if no variable ends the misfit that is described."""
        return {}

    @cached_property
    def variables(self) -> dict[str, DesignVariable]:
        free = (each for each in self.choices() if each.key not in self.goal.locked)
        return {each.key: each.including(getattr(self.start, each.key)) for each in free}

    def changed(self, design: D, changes: Changes) -> D:
        """Locked values stay as they are."""
        design = self.unlocked(design, changes)
        return self.unlocked(design, self.followers(design))

    def unlocked(self, design: D, changes: Changes) -> D:
        new = {k: value for k, value in changes.items() if k not in self.goal.locked and getattr(design, k) != value}
        return replace(design, **new) if new else design

    def scaled(self, reference: D, factor: float) -> Changes:
        """The stock sizes nearest to those of another design, made larger or smaller."""
        sizes = (each for each in self.choices() if each.role == "size" and not each.stride)
        return {each.key: each.nearest(scaled(getattr(reference, each.key), factor)) for each in sizes}

    def rule_of(self, check: Check) -> int | None:
        """A buckling mode is told from the others by the piece that moves most, which is added to its id."""
        return self.rule_for(f"{check.id}/{check.place.piece}" if is_mode(check) else check.id)

    def rule_for(self, check_id: str) -> int | None:
        if check_id not in self._found:
            matches = (number for number, pattern in enumerate(self._patterns) if pattern.search(check_id))
            self._found[check_id] = next(matches, None)
        return self._found[check_id]

    def movers(self, rule: int | None) -> set[str]:
        """The variables on which a rule's strength depends."""
        return set() if rule is None else self._movers[rule]

    def shaping(self, machine: Machine) -> set[str]:
        """The variables on which the FE checks of a machine depend."""
        return {key for name in fe_check_ids(machine) for key in self.movers(self.rule_for(name))}

    @cached_property
    def _movers(self) -> list[set[str]]:
        found: list[set[str]] = [set() for _ in self.first_rules]
        for key, variable in self.variables.items():
            for value in (variable.values[0], variable.values[len(variable.values) // 2], variable.values[-1]):
                rules = zip(found, self.first_rules, self.rules(replace(self.start, **{key: value})), strict=True)
                for keys in (keys for keys, old, new in rules if old.strength != new.strength and not variable.stride):
                    keys.add(key)
        return found

    @cached_property
    def first_rules(self) -> tuple[Sensitivity, ...]:
        return tuple(self.rules(self.start))

    @cached_property
    def _patterns(self) -> list[re.Pattern[str]]:
        return [re.compile(rule.checks) for rule in self.first_rules]

    @cached_property
    def _found(self) -> dict[str, int | None]:
        return {}


def is_mode(check: Check | None) -> bool:
    return check is not None and check.kind == "eigen_buckling"


def fe_check_ids(machine: Machine) -> list[str]:
    """A sample for each piece and weld."""
    ids = [f"stress/fea/{part.name}/{piece.name}/von Mises" for part in machine.parts for piece in part.pieces]
    welds = (f"fatigue/fea/{part.name}/{weld.name}" for part in machine.parts for weld in part.welds)
    return ids + [f"{weld}/weld {place}" for weld in welds for place in ("toe", "root")]
