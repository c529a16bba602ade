"""Puts candidate designs through the real checks, and remembers what they gave."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from liftbench.checks.check import Check
from liftbench.design.cost_settings import cost_settings
from liftbench.design.parameters import Design
from liftbench.documents.bom import bill_of_materials
from liftbench.documents.costing import cost_machine
from liftbench.documents.dossier import Dossier
from liftbench.documents.items import list_items
from liftbench.documents.prices.price_list import PriceList
from liftbench.errors import DesignError
from liftbench.frame.analysis import governing_poses
from liftbench.machines import describe
from liftbench.model.hardware import total_mass
from liftbench.model.machine import Machine
from liftbench.runtime.programs import require_not_stopped
from liftbench.sizing.goal import Goal
from liftbench.sizing.space import HEIGHT, STOWED_HEIGHT, WIDTH, DesignSpace
from liftbench.sizing.variables import DesignVariable
from liftbench.study.captions import utilisation_text, where
from liftbench.study.data_sheet import stowed_size
from liftbench.study.families import FAMILIES, Families

_UNKNOWN = 2.0
"""The utilisation that the search takes for a check that could not be made."""
_CLEARANCE = "clearance"
_WITHIN_A_CYLINDER = re.compile(r"cylinder (barrel|rod)/.*gap to .*cylinder (barrel|rod)$")
_UNLIMITED_KINDS = ("clearance", "cylinder", "system")


class Group(NamedTuple):
    """Checks that one rule of thumb covers, or a single check that none does."""

    source: str
    rule: int | None
    check: str = ""


class Reading(NamedTuple):
    ratio: float
    """Of the utilisation to what is allowed."""
    text: str
    check: Check | None = None


Readings = dict[Group, Reading]


class Misfit(NamedTuple):
    """How far a design is from going together. Nothing is wrong if `depth` is 0."""

    depth: float
    """mm of overlap and of gaps too small. Infinite if the design is refused."""
    text: str = ""
    key: str | None = None


@dataclass(frozen=True)
class Trial:
    """A design after the frame-level checks, but for those of clearance, which are its `Misfit`."""

    design: Any
    objective: float
    readings: Readings
    ratios: Mapping[str, float]
    """Of each check, by its id."""

    @property
    def worst(self) -> Reading:
        return worst_of(self.readings)


class Trials:
    def __init__(self, goal: Goal, prices: PriceList) -> None:
        self.goal, self.prices = goal, prices
        self._families = lru_cache(maxsize=3)(lambda design: Families(describe(design), poses=self._poses))
        self._poses: list[str] = []
        """Of a boom. They change little from one design to the next, so they are searched for only now and then."""
        self._misfits: dict[Design, Misfit] = {}
        self._objectives: dict[Design, float] = {}
        self._tried: dict[tuple[DesignSpace[Any], Design], Trial] = {}

    def families(self, design: Design) -> Families:
        """Raises `DesignError` if the design cannot be assembled, as do all below that return no `Misfit`."""
        require_not_stopped()
        return self._families(design)

    def take_poses(self, design: Design, *, keeping: bool = False) -> bool:
        """Searches this design's, and tells whether any is new. When `keeping`, the latest of the others stay too."""
        if not (loaded := describe(design)).machine.pose_grid:
            return False
        found = [each.name for each in governing_poses(loaded.machine, loaded.loading)]
        if new := set(found) - set(self._poses):
            self._poses = list(dict.fromkeys([*self._poses[-len(found) :] * keeping, *found]))
            self._families.cache_clear()
            self._tried.clear()
        return bool(new)

    def checks(self, design: Design, families: Iterable[str] = FAMILIES) -> list[Check]:
        """But for those of clearance."""
        return [check for name in families if name != _CLEARANCE for check in self.families(design).checks(name)]

    def misfit(self, design: Design) -> Misfit:
        if design not in self._misfits:
            try:
                failed = _touching(self.families(design))
                depth = sum(1 + (check.demand or 0) - (check.capacity or 0) for check in failed)
                self._misfits[design] = Misfit(depth, " ".join(check.working[-1] for check in failed[:2]))
            except DesignError as error:
                self._misfits[design] = Misfit(math.inf, str(error), error.key)
        return self._misfits[design]

    def overrun(self, design: Design) -> bool:
        """Whether a cylinder is too short for its stroke, which is no `Misfit`, or the design is refused."""
        try:
            return any(check.status != "pass" for check in self.families(design).checks("cylinder fit"))
        except DesignError:
            return True

    def rough_objective(self, design: Design) -> float:
        """Without solving, so the cost leaves out the hydraulics."""
        if design not in self._objectives:
            machine = self.families(design).machine
            if self.goal.least == "mass":
                self._objectives[design] = total_mass(machine)
            else:
                rows = bill_of_materials(list_items(machine), (), self.prices)
                self._objectives[design] = cost_machine(rows, cost_settings(design), self.prices).unit.cost
        return self._objectives[design]

    def weight(self, space: DesignSpace[Any], design: Design, variable: DesignVariable) -> float | None:
        """The share of the mass or cost for each unit of a variable's amount, if a neighbour can be built."""
        own = getattr(design, variable.key)
        for value in variable.neighbours(own) if variable.role != "setting" else ():
            with suppress(DesignError):
                # Against the design with its own followers, which a design of the user's may not have
                now, then = (self.rough_objective(space.changed(design, {variable.key: each})) for each in (own, value))
                return (then / now - 1) / (variable.amount(value) - variable.amount(own))
        return None

    def trend(self, space: DesignSpace[Any], design: Design) -> Readings:
        """Rough readings, to be held against those of a design nearby."""
        rough = self._rough(design)
        return {**self.readings(space, _rough_checks(rough)), **self.limits(space, rough.machine)}

    def rough_ratios(self, space: DesignSpace[Any], design: Design) -> dict[str, float]:
        """As a trial's `ratios`."""
        return {check.id: self._ratio(space, check) for check in _rough_checks(self._rough(design))}

    def frame(self, space: DesignSpace[Any], design: Design) -> Trial:
        if (space, design) not in self._tried:
            frame, checks = self.families(design).frame, self.checks(design)
            found = {**self.readings(space, checks), **self.limits(space, frame.machine)}
            by_mass = self.goal.least == "mass"
            objective = total_mass(frame.machine) if by_mass else Dossier(design, self.prices, frame).costing.unit.cost
            ratios = {check.id: self._ratio(space, check) for check in checks}
            self._tried[space, design] = Trial(design, objective, found, ratios)
        return self._tried[space, design]

    def readings(self, space: DesignSpace[Any], checks: Iterable[Check], margin: float = 0.0) -> Readings:
        found: Readings = {}
        for check in checks:
            rule, ratio = space.rule_of(check), self._ratio(space, check, margin)
            group = Group(check.subject.source, rule, check.id if rule is None else "")
            if group not in found or ratio > found[group].ratio:
                found[group] = Reading(ratio, _text(check), check)
        return found

    def limits(self, space: DesignSpace[Any], machine: Machine) -> Readings:
        limits = {STOWED_HEIGHT: self.goal.max_stowed_height, WIDTH: self.goal.max_width}
        found: Readings = {}
        if space.goal.height and (height := space.floor_height(machine)):
            text = f"the floor rises to {height:.0f} mm, and {space.goal.height:g} mm is wanted"
            found[Group("frame", None, HEIGHT)] = Reading(space.goal.height / (height + 0.1), text)
        if any(limits.values()):
            _, width, stowed = stowed_size(machine)
            for (name, limit), size in zip(limits.items(), (stowed, width), strict=True):
                if limit:
                    rule = space.rule_for(name)
                    text = f"the {name.partition('/')[2]} is {size:.0f} mm, against a limit of {limit:g} mm"
                    found[Group("frame", rule, name if rule is None else "")] = Reading(round(size, 3) / limit, text)
        return found

    def _rough(self, design: Design) -> Families:
        require_not_stopped()
        return Families(describe(design), rough=True, poses=self._poses)

    def _ratio(self, space: DesignSpace[Any], check: Check, margin: float = 0.0) -> float:
        rule = space.rule_of(check)
        limited = check.kind not in _UNLIMITED_KINDS if rule is None else space.first_rules[rule].limited
        allowed = (self.goal.max_utilisation if limited else 1.0) - margin
        return _UNKNOWN if check.utilisation is None else check.utilisation / allowed


def _rough_checks(rough: Families) -> list[Check]:
    """Those of strength come first, so that one solve serves all."""
    return [check for name in FAMILIES[::-1] if name != _CLEARANCE for check in rough.checks(name)]


def _touching(families: Families) -> list[Check]:
    """Not a piston that meets its own gland: the check of the cylinder's fit tells by how much, and so can steer."""
    failed = [check for check in families.checks(_CLEARANCE) if check.status != "pass"]
    if any(check.status == "fail" for check in families.checks("cylinder fit")):
        return [check for check in failed if not _WITHIN_A_CYLINDER.search(check.id)]
    return failed


def worst_of(readings: Mapping[Group, Reading]) -> Reading:
    return max(readings.values(), key=lambda reading: reading.ratio, default=Reading(0.0, ""))


def _text(check: Check) -> str:
    subject = f"{where(check)}: {check.subject.aspect}"
    if check.utilisation is None:
        return f"{subject} could not be checked. {' '.join(check.working)}".rstrip(".")
    return f"{subject} stays at {utilisation_text(check)} ({check.id})"
