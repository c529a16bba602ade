"""What a machine tells the sizer: the values that it may take, and a first guess. What they do is measured."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Generic, TypeVar

from liftbench.catalog.materials import find_material
from liftbench.design.parameters import Design
from liftbench.machines.variables import DesignVariable, scaled

D = TypeVar("D", bound=Design)
Changes = Mapping[str, Any]


@dataclass(frozen=True)
class Brief:
    """What a machine must keep to, besides the duty in its design."""

    locked: frozenset[str] = frozenset()
    height: float | None = None
    """Of the raised floor. The design's own if not given."""
    outreach: float | None = None
    max_stowed_height: float | None = None
    max_width: float | None = None
    max_length: float | None = None


@dataclass(frozen=True)
class DesignSpace(ABC, Generic[D]):
    """The designs around `start`."""

    start: D
    goal: Brief
    preset: D

    @abstractmethod
    def choices(self) -> Iterable[DesignVariable]: ...

    def layouts(self) -> Iterable[D]:
        """Designs that reach the goal's height: first `start`, changed no more than that needs, and then guesses."""
        return (self.start,)

    @property
    def kind(self) -> Hashable:
        """What tells one layout from another, and no variable changes."""
        return None

    def aim(self) -> Brief:
        """The goal, with what it leaves to `start` filled in, so that it holds for every layout."""
        return self.goal

    def settled(self, design: D) -> D:
        """The same machine, with a number for each variable that was 0, and so chosen to fit."""
        return design

    def room(self, design: D) -> Mapping[str, float]:
        """The mm to spare wherever one thing must fit another. It saves trying designs that would be refused."""
        return {}

    def followers(self, design: D) -> Changes:
        """Values that follow from the variables, such as the gap that a weld needs."""
        return {}

    def remedies(self) -> Iterable[Changes]:
        """What to try on checks that no size fixes."""
        return ()

    def refit(self, design: D, misfit: str) -> Changes:
        """What to change in a first design, if no variable ends the misfit that is described."""
        return {}

    @cached_property
    def variables(self) -> dict[str, DesignVariable]:
        free = (each for each in self.choices() if each.key not in self.goal.locked)
        return {each.key: each.including(self.value(self.start, each.key)) for each in free}

    def value(self, design: D, key: str) -> Any:
        return getattr(design, key)

    def changed(self, design: D, changes: Changes) -> D:
        """Locked values stay as they are."""
        design = self.unlocked(design, changes)
        return self.unlocked(design, self.followers(design))

    def unlocked(self, design: D, changes: Changes) -> D:
        new = {k: value for k, value in changes.items() if k not in self.goal.locked and getattr(design, k) != value}
        return replace(design, **new) if new else design

    def floors(self, design: D) -> dict[str, float]:
        """The least spare that a change of this design may leave: none, or as little as it has already."""
        return {name: min(spare, 0.0) for name, spare in self.room(design).items()}

    def crowding(self, design: D, floors: Mapping[str, float]) -> float:
        return sum(max(floors[name] - spare - 1e-6, 0.0) for name, spare in self.room(design).items())

    def scaled(self, reference: D, factor: float) -> Changes:
        """The stock sizes nearest to those of another design, made larger or smaller."""
        sizes = (each for each in self.choices() if each.role == "size" and not each.stride)
        return {each.key: each.nearest(scaled(getattr(reference, each.key), factor)) for each in sizes}


def stronger_steels(design: Design, preset: Design) -> dict[str, str]:
    """The preset's, where the design's are weaker."""

    def strength(each: Design, key: str) -> float:
        return find_material(getattr(each, key)).yield_strength(10)

    keys = ("material", "pin_material", "barrel_material")
    return {key: getattr(preset, key) for key in keys if strength(design, key) < strength(preset, key)}
