"""What the cylinders and the rests do to a machine: loads whose size the frame finds from the other loads."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Literal, NamedTuple

import numpy as np

from liftbench.loads.combinations import RuleCombination
from liftbench.loads.loading import Action, BasicLoad, Combination, Dependence, PointLoad, each_position
from liftbench.model.hardware import cylinder_ends, pin_spot
from liftbench.model.joints import Cylinder
from liftbench.model.machine import Machine
from liftbench.model.placement import unit

WEIGHT = "self weight"
PAYLOAD = "load "
"""How the name of each load position begins."""
Factors = dict[str, float]
Rests = Callable[[BasicLoad], tuple[Action, ...]]
"""Gives what passes between the rests and the platform, for each N of a weight that lies on them."""
_AT_RELIEF: dict[str, Literal["stall", "overload"]] = {"stall": "stall", "relief_load": "overload"}


class Obstacle(NamedTuple):
    """A unit load that holds back a cylinder's movement."""

    name: str
    cylinder: str
    actions: tuple[Action, ...]
    like_friction: bool = False
    """Whether it loads the machine much as the friction of that movement does."""
    stalls: bool = True
    """If not, it stands only for that friction."""
    lifts: bool = True
    """Whether it could be more load, which the relief valve lets the machine lift."""


class Events:
    """Enters its loads among those `made`."""

    def __init__(
        self, machine: Machine, made: dict[str, BasicLoad], obstacles: tuple[Obstacle, ...], rests: Rests | None = None
    ) -> None:
        self.machine, self.made, self.obstacles, self.rests = machine, made, obstacles, rests

    def cases(self, rule: RuleCombination, name: str, factors: Factors) -> Iterator[tuple[str, Factors]]:
        """The one case, or else one for each obstacle and each cylinder that the rule asks for. There may be none."""
        if rule["friction"]:
            factors = factors | self.friction(factors, rule["friction"])
        if rule["rests"]:
            if not self.rests:
                return
            factors = factors | self.resting(factors, rule["rests"])
        happenings = [
            (load, each.name, each.actions, Dependence(kind, factors, each.cylinder))
            for load, kind in _AT_RELIEF.items()
            for each in self.obstacles * bool(rule[load])
            if each.stalls and (each.lifts or kind == "stall")
        ]
        happenings += [
            ("failed_cylinder", f"{each.name} fails", self._shed(each), Dependence("failure", factors, each.name))
            for each in self.machine.cylinders * bool(rule["failed_cylinder"])
            if self._partners(each)
        ]
        for load, what, actions, dependence in happenings:
            case = f"{name}, {what}"
            self.made[case] = BasicLoad(case, actions, dependence=dependence)
            yield case, factors | {case: rule[load]}
        if not (rule["stall"] or rule["relief_load"] or rule["failed_cylinder"]):
            yield name, factors

    def friction(self, factors: Mapping[str, float], share: float = 1.0) -> Factors:
        """What the weights among some loads add as the machine rises. With a negative share, as it sinks."""
        found = {}
        for obstacle in (each for each in self.obstacles if each.like_friction):
            for weight in _weights(factors):
                name = f"friction{'' if obstacle.stalls else f' of the {obstacle.name}'} under {weight}"
                dependence = Dependence("friction", {weight: 1.0}, obstacle.cylinder)
                self.made.setdefault(name, BasicLoad(name, obstacle.actions, dependence=dependence))
                found[name] = share * factors[weight]
        return found

    def resting(self, factors: Mapping[str, float], share: float = 1.0) -> Factors:
        """What takes the weights among some loads off the cylinders, where the platform can land."""
        found = {}
        for weight in _weights(factors) if self.rests else ():
            if (name := f"rests under {weight}") not in self.made and self.rests:
                dependence = Dependence("slack", {weight: 1.0}, self.obstacles[0].cylinder)
                self.made[name] = BasicLoad(name, self.rests(self.made[weight]), dependence=dependence)
            found[name] = share * factors[weight]
        return found

    def _partners(self, cylinder: Cylinder) -> list[Cylinder]:
        return [each for each in self.machine.cylinders if each.circuit == cylinder.circuit and each is not cylinder]

    def _shed(self, failed: Cylinder) -> tuple[Action, ...]:
        """Moves 1 N of its push to the others of its circuit."""
        partners, actions = self._partners(failed), []
        for cylinder, push in ((failed, -1.0), *((each, 1 / len(partners)) for each in partners)):
            along = unit([np.subtract(*cylinder_ends(cylinder, each)[::-1]) for each in self.machine.positions])
            for (pin, y), sign in zip(cylinder.eyes, (-1, 1), strict=True):
                # Where the frame puts a cylinder's own force
                for spot in (pin_spot(pin, y + way * cylinder.eye_width / 4) for way in (-1, 1)):
                    actions.append(PointLoad(spot.body, spot.piece, spot.point, each_position(sign * push / 2 * along)))
        return tuple(actions)


def strength_case(rule: RuleCombination, name: str, factors: Factors, bump: float = 0.0) -> Combination:
    """`rule` is one that has been `factored`."""
    name += f", {'left' if bump > 0 else 'right'} front corner high" * bool(bump)
    # Nothing is rated for work at relief pressure, whatever safety the steel has there
    load_class = "C" if rule["stall"] or rule["relief_load"] else rule.load_class
    return Combination(name, factors, "strength", rule.yield_safety, rule.ultimate_safety, load_class, bump=bump)


def _weights(factors: Mapping[str, float]) -> list[str]:
    return [name for name in factors if name == WEIGHT or name.startswith(PAYLOAD)]
