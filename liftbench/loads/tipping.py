"""The moments that tip a work platform about one line, and those that hold it.

Every load takes its worst place and direction for that line: the ground slopes down to it, and the wind and the manual
force act square to it.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields

import numpy as np

from liftbench.loads.balance import Masses
from liftbench.loads.combinations import RuleCombination
from liftbench.loads.payload import equipment_reach, standing
from liftbench.loads.service import Service
from liftbench.loads.wind import Windage
from liftbench.model.hardware import body_poses
from liftbench.model.machine import Position
from liftbench.model.placement import Z, unit
from liftbench.units import GRAVITY, Array, Values


@dataclass(frozen=True)
class Moments:
    """Nmm, with their factors, in each position. All but `restoring` overturn."""

    overhang: Values = 0.0
    """Of the weights outside the line."""
    tilt: Values = 0.0
    inertia: Values = 0.0
    wind: Values = 0.0
    manual: Values = 0.0
    restoring: Values = 0.0

    def __add__(self, other: Moments) -> Moments:
        return Moments(*(getattr(self, each.name) + getattr(other, each.name) for each in fields(self)))

    @property
    def overturning(self) -> Values:
        return self.overhang + self.tilt + self.inertia + self.wind + self.manual


class Standing:
    """A machine in some positions, ready to be tipped about any line."""

    def __init__(self, service: Service, positions: Sequence[Position], windage: Windage | None = None) -> None:
        """`windage` is the same machine's in any other positions, which saves measuring its pieces again."""
        self.service, self.positions = service, positions
        self.masses = Masses(service.machine, positions)
        self.windage = windage.posed(positions) if windage else Windage(service.machine, service.rules, positions)
        self.lifted: Array = np.array([float(each is None or each in service.lifted) for each in self.masses.carriers])
        self.on_tyres = np.array([not service.on_outriggers(each) for each in positions])
        self.tilts = np.array([service.tilt(each) for each in positions])
        self.grades = np.array([service.grade(each) for each in positions])
        self.drives = np.array([service.drives(each) for each in positions])
        self.parked = np.array([service.parked_wind(each) for each in positions])
        self.floors = body_poses(service.floor.platform.body, positions)


class TippingLine:
    """One tipping line, which runs anticlockwise round the machine. `ends` is (position, 2, 3).

    `widths` is how far behind it the furthest support stands.
    """

    def __init__(self, stance: Standing, ends: Array, widths: Array) -> None:
        self.stance, self.service, self._start = stance, stance.service, ends[:, 0]
        service, rules, floor = stance.service, stance.service.rules, stance.service.floor
        self.outwards: Array = np.cross(unit(ends[:, 1] - ends[:, 0]), Z)
        flat_tyre = stance.on_tyres * np.arctan(rules.number("flat_tyre_drop") / widths)
        self.slack = math.radians(rules.number("play")) + flat_tyre
        self._braking = rules.number("travel_share") * stance.drives * np.abs(self.outwards[:, 0])
        self._sails = stance.windage.moments(self.outwards)

        ways = unit(np.einsum("pij,pj->pi", stance.floors[:, :2], self.outwards))
        middles = (*floor.middle, 1.0) @ stance.floors
        beyond, self._floor_heights = self.outside(middles[:, None]), middles[:, 2:]
        distinct, which = np.unique(ways.round(12) @ (1, 1j), return_index=True, return_inverse=True)[1:]
        persons = np.array([(standing(service, way) - floor.middle[:2]) @ way for way in ways[distinct]])
        self._persons = beyond + persons[which]
        self._equipment = beyond + np.array([[equipment_reach(service, way)] for way in ways[distinct]])[which]
        self._breadths = np.abs(ways) @ np.ptp(floor.inside, axis=1)[::-1]

    def outside(self, places: Array) -> Array:
        """From (position, point, 3): how far each point lies beyond the line."""
        return np.asarray(np.einsum("pni,pi->pn", places - self._start[:, None], self.outwards))

    def cases(self, combination: RuleCombination) -> Iterator[tuple[str, Moments]]:
        """With every number of persons, and with and without the equipment: a load may hold the machine up."""
        service, masses = self.service, self.stance.masses
        empty = self.machine_weights(combination, masses.kg, masses.centres, self.stance.lifted)
        empty += Moments(
            wind=(combination["wind"] * service.wind + combination["parked_wind"] * self.stance.parked) * self._sails
        )
        if not combination["payload"]:
            yield combination.name, empty + Moments(manual=self._manual(combination, service.design.persons))
            return
        equipment = self._equipment_aboard(combination)
        for aboard in range(service.design.persons, -1, -1):
            riding = empty + self._persons_aboard(combination, aboard)
            who = f"{aboard or 'no'} person{'s' * (aboard != 1)}"
            if service.equipment:
                yield f"{combination.name}, {who} and equipment", riding + equipment
            yield f"{combination.name}, {who}", riding

    def centres(self) -> Iterator[tuple[str, Array, Array, Array]]:
        """Loaded and empty: the weight, and how far its centre is inside the line and above it, in each position."""
        service, masses, rules = self.service, self.stance.masses, self.service.rules
        empty = (GRAVITY * masses.kg, self.outside(masses.centres), masses.centres[..., 2])
        persons = (service.persons, self._persons, self._floor_heights + rules.number("person_height"))
        goods = (np.array([service.equipment]), self._equipment, self._floor_heights + rules.number("equipment_height"))
        for name, groups in (("rated load", (empty, persons, goods)), ("empty", (empty,))):
            total = np.sum([weights.sum() for weights, *_ in groups])
            outside, height = (
                sum((group[0] * group[lever]).sum(axis=1) for group in groups) / total for lever in (1, 2)
            )
            yield name, total, -outside, height

    def machine_weights(self, combination: RuleCombination, kg: Array, centres: Array, lifted: Values = 0.0) -> Moments:
        inertia = lifted * self.service.lifting_share(combination)
        return self._weights(
            combination, combination["weight"], GRAVITY * kg, self.outside(centres), centres[..., 2], inertia
        )

    def _persons_aboard(self, combination: RuleCombination, aboard: int) -> Moments:
        service = self.service
        heights = self._floor_heights + service.rules.number("person_height")
        forces = service.wind_on_persons(aboard, self._breadths)
        pushes = Moments(wind=combination["wind"] * forces * heights[:, 0], manual=self._manual(combination, aboard))
        return self._load(combination, service.persons[:aboard], self._persons[:, :aboard], heights) + pushes

    def _equipment_aboard(self, combination: RuleCombination) -> Moments:
        service = self.service
        heights = self._floor_heights + service.rules.number("equipment_height")
        wind = Moments(wind=combination["wind"] * service.wind_on_equipment * heights[:, 0])
        return self._load(combination, np.array([service.equipment]), self._equipment, heights) + wind

    def _manual(self, combination: RuleCombination, aboard: int) -> Array:
        heights = self._floor_heights[:, 0] + self.service.rules.number("manual_height")
        return np.asarray(combination["manual"] * self.service.manual_force(aboard) * heights)

    def _load(self, combination: RuleCombination, weights: Array, outside: Array, heights: Array) -> Moments:
        inertia = self.service.lifting_share(combination, combination["payload"])
        return self._weights(combination, combination["payload"], weights, outside, heights, inertia)

    def _weights(
        self,
        combination: RuleCombination,
        factor: float,
        weights: Array,
        outside: Array,
        heights: Array,
        inertia: Values,
    ) -> Moments:
        """A weight takes its factor where it overturns, and no more than 1 where it restores."""
        angles = combination["tilt"] * self.stance.tilts + self.slack
        angles = angles + combination["grade"] * self.stance.grades * np.abs(self.outwards[:, 0])
        raised = (weights * heights).sum(axis=1)
        # What only rises is shaken up and down; a boom can move any way, so also square to its lever
        levers = np.hypot(outside, heights) if self.service.reaches else np.abs(outside)
        braking = max(combination["travel"], factor) * self._braking * raised if combination["travel"] else 0.0
        return Moments(
            overhang=factor * np.cos(angles) * (weights * np.maximum(outside, 0)).sum(axis=1),
            tilt=factor * np.sin(angles) * raised,
            inertia=(inertia * weights * levers).sum(axis=1) + braking,
            restoring=min(factor, 1.0) * np.cos(angles) * (weights * np.maximum(-outside, 0)).sum(axis=1),
        )
