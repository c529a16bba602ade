"""How a work platform is used: who and what rides, in what wind, on what slope, and what moves."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from liftbench.errors import DesignError
from liftbench.loads.combinations import RuleCombination, factored, rule_combinations
from liftbench.loads.platform_duty import PlatformDuty
from liftbench.loads.play import lean
from liftbench.loads.rules import Rules, rule_set
from liftbench.loads.work_platform import Floor, WorkPlatform
from liftbench.model.hardware import body_poses
from liftbench.model.joints import Fitting
from liftbench.model.machine import Machine, Position
from liftbench.model.motion import HEIGHT
from liftbench.units import GRAVITY, Array, Values

_PASCAL = 1e-6
_TOOL_CARRIERS = _STRONG_PERSONS = 2
_UNMOVED = 1e-3
_STEP_RESPONSE = 2.73
"""The peak of α²/|1 - α²|·√(2 + 2·cos(πα))."""


def wind_pressure(rules: Rules) -> float:
    """In service, in MPa: half the air's 1.25 kg/m³ times the speed squared."""
    return max(rules.number("wind_speed") ** 2 / 1.6, rules.number("least_wind_pressure")) * _PASCAL


def hoisting_factor(rules: Rules) -> float:
    return rules.number("hoisting_base") + rules.number("hoisting_slope") * rules.number("platform_speed_limit")


def patch_area(weight: float, floor_area: float, rules: Rules) -> float:
    """The part of the floor on which the equipment stands."""
    needed = weight / (1000 * _PASCAL * rules.number("patch_pressure"))
    return min(max(needed, rules.number("least_patch") * floor_area), rules.number("greatest_patch") * floor_area)


class Service:
    """The sizes of the loads, in N and MPa, before any factor."""

    def __init__(self, design: PlatformDuty, machine: Machine, platform: WorkPlatform, stowed: Sequence[str]) -> None:
        self.design, self.machine, self.stowed = design, machine, frozenset(stowed)
        self.rules = rules = rule_set(design.rule_set, design.rules)
        self.rule_combinations = tuple(factored(rules, each) for each in rule_combinations(rules, design.combinations))
        self.floor = Floor(machine.part_of(platform.body), platform)
        bodies = design.persons * rules.number("person_mass")
        if design.rated_load < bodies:
            raise DesignError(
                f"rated_load {design.rated_load:g} kg is less than the {bodies:g} kg of {design.persons} persons. "
                "Raise it, or lower persons.",
                "rated_load",
            )
        tools = rules.number("tool_mass") * (np.arange(design.persons) < _TOOL_CARRIERS)
        self.persons: Array = GRAVITY * (rules.number("person_mass") + tools)
        """Each one's weight with the tools carried, the heaviest first."""
        rest = design.rated_load * GRAVITY - float(self.persons.sum())
        self.equipment = max(rest, GRAVITY * rules.number("least_equipment"))
        self.patch_share = patch_area(self.equipment, self.floor.area, rules) / self.floor.area
        self.deck = platform.roll_out
        decks = [self.deck.platform] if self.deck else []
        self.floors = (self.floor, *(Floor(machine.part_of(each.body), each) for each in decks))
        self.outdoor_height, self.outdoor_persons = design.outdoor_rating
        self.outdoors = self.outdoor_height > 0
        self.wind = wind_pressure(rules) * self.outdoors

    @property
    def payload(self) -> float:
        return float(self.persons.sum()) + self.equipment

    @property
    def ratings(self) -> list[tuple[str, int, bool]]:
        """Of each: the words that tell it from another, its persons, and whether it is in the wind."""
        if self.outdoors and (self.outdoor_persons < self.design.persons or self.outdoor_height < math.inf):
            return [(", indoors", self.design.persons, False), (", outdoors", self.outdoor_persons, True)]
        return [("", self.design.persons, self.outdoors)]

    def occupied(self, position: Position) -> bool:
        """Nobody rides, and nothing drives, while the stack stands on its props."""
        return not self.machine.is_propped(position)

    def in_wind(self, position: Position) -> bool:
        return self.outdoors and position.values.get(HEIGHT, 0.0) <= self.outdoor_height + _UNMOVED

    def rolled_out(self, position: Position) -> float:
        return position.values[self.deck.movement] if self.deck else 0.0

    def on_deck(self, aboard: int, equipment: float | None = None) -> tuple[int, float]:
        """The most persons, and then the most equipment, that the roll-out deck's rating allows beyond the floor."""
        rating = GRAVITY * self.deck.rating if self.deck else 0.0
        count = int((np.cumsum(self.persons[:aboard]) <= rating + 1e-6).sum())
        return count, min(
            rating - float(self.persons[:count].sum()), self.equipment if equipment is None else equipment
        )

    def manual_force(self, aboard: int, rated: int | None = None) -> float:
        """One person may push as hard as the machine's rating for two."""
        strong = min(rated or self.design.persons, _STRONG_PERSONS)
        further = max(aboard - strong, 0) * self.rules.number("further_manual_force")
        return strong * self.rules.number("manual_force") + further if aboard else 0.0

    def wind_on_persons(self, aboard: int, windward: Values) -> Values:
        """`windward` is the platform's breadth across the wind."""
        number = self.rules.number
        exposed = np.minimum(aboard, np.maximum(np.floor(windward / number("person_spacing") + 1e-6), 1))
        count = exposed + number("sheltered_share") * (aboard - exposed)
        return self.wind * number("person_shape_factor") * number("person_area") * 1e6 * count

    @property
    def wind_on_equipment(self) -> float:
        return self.rules.number("equipment_wind") * self.equipment * self.outdoors

    def parked_wind(self, position: Position) -> float:
        left = position.name in self.stowed or self.rules.choice("parked_positions") == "all"
        return self.rules.number("parked_wind_pressure") * _PASCAL * (left and self.outdoors)

    def lifting_share(self, combination: RuleCombination, least_factor: float = 0.0) -> float:
        """The inertia of what is lifted, over its weight. `least_factor` is that of the weight itself."""
        shares = {"dynamic": self.rules.number("dynamic_share"), "hoisting": hoisting_factor(self.rules) - 1}
        return sum(max(combination[load], least_factor) * share for load, share in shares.items() if combination[load])

    def on_outriggers(self, position: Position) -> bool:
        return any(support.jack for support in self.machine.standing(position))

    def tilt(self, position: Position) -> float:
        """In radians, with the assembly error and the lean that the pins' play allows."""
        rated = self.design.outrigger_tilt if self.on_outriggers(position) else self.design.rated_tilt
        return math.radians(rated + self.rules.number("assembly_error")) + self.lean

    def grade(self, position: Position) -> float:
        """In radians: the steepest slope that the machine drives on, which it may only when stowed."""
        stowed = position.name in self.stowed and self.drives(position)
        return math.atan(getattr(self.design, "drive_slope", 0.0)) * stowed

    @cached_property
    def lean(self) -> float:
        return lean(self.machine, self.floor.platform.body, self.rules.number("pin_clearance"))

    def drives_raised(self, position: Position) -> bool:
        return self.drives(position) and position.name not in self.stowed

    @property
    def drop(self) -> float:
        """How far a wheel sinks into a pothole before it, a pothole guard or the chassis lands."""
        gear, guards = self.machine.running_gear, self.machine.safety.guards
        drops = [self.rules.number("pothole_depth"), gear.ground_clearance if gear else math.inf]
        if gear and guards and (share := 1 - self.guard_lever / gear.wheelbase - guards.inset / gear.track) > 0:
            drops.append(guards.clearance / share)
        return min(drops)

    @property
    def guard_lever(self) -> float:
        """From a wheel in a pothole to where its guard lands: on the hole's far edge, if it reaches back to that."""
        gear, guards = self.machine.running_gear, self.machine.safety.guards
        assert gear and guards
        return max(*guards.setback, self.rules.number("pothole_size") - gear.wheel_diameter / 2)

    @property
    def step_factor(self) -> float:
        """On the weights as a wheel rolls over a step: φ4 of EN 13001-2, at its highest for any natural frequency."""
        radius = min(
            (each.wheel_diameter / 2 for each in self.machine.supports if each.wheel_diameter), default=math.inf
        )
        return 1 + (math.pi / 2) ** 2 * self.design.raised_speed**2 / (1000 * GRAVITY * radius) * _STEP_RESPONSE

    def drives(self, position: Position) -> bool:
        on_wheels = all(each.wheel_diameter or each.tyre_width for each in self.machine.standing(position))
        return (
            on_wheels and self.occupied(position) and (self.design.travel == "raised" or position.name in self.stowed)
        )

    @cached_property
    def chassis(self) -> frozenset[str]:
        return frozenset(support.body for support in self.machine.supports)

    @cached_property
    def lifted(self) -> frozenset[str]:
        """The bodies that rise or swing against the chassis. A turret only turns, so it is not among them."""
        moving = {self.floor.platform.body}
        for body in self.machine.bodies:
            tips = self._travels(body.name, [(0, 0, 0), (1, 0, 0), (0, 1, 0)])
            if np.ptp(tips[..., 2], axis=0).max() > _UNMOVED:
                moving.add(body.name)
        return frozenset(moving)

    @cached_property
    def reaches(self) -> bool:
        """Whether the platform moves in plan, and not only up and down."""
        return bool(np.ptp(self._travels(self.floor.platform.body, [self.floor.middle])[..., :2], axis=0).max() > 1)

    @cached_property
    def balancing(self) -> frozenset[str]:
        """The bodies between the chassis and what is lifted, whose weight may offset that of a boom."""
        return frozenset(body.name for body in self.machine.bodies) - self.lifted - self.chassis

    @cached_property
    def counterweight(self) -> Fitting | None:
        carried = [fitting for fitting in self.machine.fittings if fitting.body in self.balancing]
        return max(carried, key=lambda fitting: fitting.part.mass, default=None)

    def _travels(self, body: str, points: Sequence[Sequence[float]]) -> Array:
        """(position, point, 3) in the axes of the chassis."""
        positions = (*self.machine.positions, *self.machine.sweep)
        base, own = (body_poses(name, positions) for name in (self.machine.supports[0].body, body))
        return np.asarray((np.array(points) @ own[:, :3] + own[:, 3:] - base[:, 3:]) @ base[:, :3].swapaxes(1, 2))
