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
        self.in_wind = np.array([float(service.in_wind(each)) for each in positions])
        self.rolled_out = np.array([service.rolled_out(each) for each in positions])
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
        self._storm = stance.parked * self._sails
        for index in np.flatnonzero(stance.parked):
            sheltered = stance.windage.sheltered_moment(self.outwards, int(index))
            self._storm[index] = stance.parked[index] * min(sheltered, self._sails[index])

        ways = unit(np.einsum("pij,pj->pi", stance.floors[:, :2], self.outwards))
        middles = (*floor.middle, 1.0) @ stance.floors
        beyond, self._floor_heights = (
            self.outside(middles[:, None]),
            middles[:, 2:] + service.floors[-1].top - floor.top,
        )
        distinct, which = np.unique(ways.round(12) @ (1, 1j), return_index=True, return_inverse=True)[1:]
        persons = np.array([(standing(service, way) - floor.middle[:2]) @ way for way in ways[distinct]])
        self._persons = beyond + persons[which]
        self._equipment = beyond + np.array([[equipment_reach(service, way)] for way in ways[distinct]])[which]
        self._breadths = np.abs(ways) @ np.ptp(floor.inside, axis=1)[::-1] + np.abs(ways[:, 1]) * stance.rolled_out
        self._beyond = np.maximum(ways[:, :1], 0) * stance.rolled_out[:, None]
        """How much further out the roll-out deck takes what is on it."""

    def outside(self, places: Array) -> Array:
        """From (position, point, 3): how far each point lies beyond the line."""
        return np.asarray(np.einsum("pni,pi->pn", places - self._start[:, None], self.outwards))

    def cases(self, combination: RuleCombination) -> Iterator[tuple[str, Moments]]:
        """With every number of persons, and with and without the equipment: a load may hold the machine up."""
        service, masses = self.service, self.stance.masses
        empty = self.machine_weights(combination, masses.kg, masses.centres, self.stance.lifted)
        empty += Moments(wind=combination["parked_wind"] * self._storm)
        in_use = combination["wind"] or combination["payload"] or combination["manual"]
        for words, rated, windy in service.ratings if in_use else [("", 0, False)]:
            wind = combination["wind"] * windy * self.stance.in_wind
            bare, name = empty + Moments(wind=wind * service.wind * self._sails), combination.name + words
            if not combination["payload"]:
                yield name, bare + Moments(manual=self._manual(combination, rated, rated))
                continue
            for aboard in range(rated, -1, -1):
                riding = bare + self._persons_aboard(combination, aboard, rated, wind)
                who = f"{aboard or 'no'} person{'s' * (aboard != 1)}"
                # Those who stay below leave their share of the rated load to equipment
                if equipment := service.equipment + float(service.persons[rated:].sum()):
                    yield (
                        f"{name}, {who} and equipment",
                        riding + self._goods_aboard(combination, aboard, equipment, wind),
                    )
                yield f"{name}, {who}", riding

    def centres(self) -> Iterator[tuple[str, Array, Array, Array]]:
        """Loaded and empty: the weight, and how far its centre is inside the line and above it, in each position."""
        service, masses, rules = self.service, self.stance.masses, self.service.rules
        empty = (GRAVITY * masses.kg, self.outside(masses.centres), masses.centres[..., 2])
        count = len(service.persons)
        persons = (service.persons, self._persons_outside(count), self._floor_heights + rules.number("person_height"))
        goods = (*self._goods(count, service.equipment), self._floor_heights + rules.number("equipment_height"))
        for name, groups in (("rated load", (empty, persons, goods)), ("empty", (empty,))):
            total = np.sum([weights.sum() for weights, *_ in groups])
            outside, height = (
                sum((group[0] * group[lever]).sum(axis=1) for group in groups) / total for lever in (1, 2)
            )
            yield name, total, -outside, height

    def slopes(self, combination: RuleCombination) -> Array:
        """(position): radians by which the machine leans towards the line."""
        grades = combination["grade"] * self.stance.grades * np.abs(self.outwards[:, 0])
        return np.asarray(combination["tilt"] * self.stance.tilts + self.slack + grades)

    def machine_weights(self, combination: RuleCombination, kg: Array, centres: Array, lifted: Values = 0.0) -> Moments:
        inertia = lifted * self.service.lifting_share(combination)
        return self._weights(
            combination, combination["weight"], GRAVITY * kg, self.outside(centres), centres[..., 2], inertia
        )

    def _persons_outside(self, aboard: int) -> Array:
        """(position, person). Those who stay behind the roll-out deck take the places that the others have left."""
        out = self.service.on_deck(aboard)[0]
        parted = np.hstack([self._persons[:, :out] + self._beyond, self._persons[:, : aboard - out]])
        return np.where(self._beyond > 1, parted, self._persons[:, :aboard])

    def _goods(self, aboard: int, weight: float) -> tuple[Array, Array]:
        """The weights on the roll-out deck and behind it, and (position, 2): how far outside they are."""
        out = self.service.on_deck(aboard, weight)[1]
        return np.array([out, weight - out]), np.hstack([self._equipment + self._beyond, self._equipment])

    def _persons_aboard(self, combination: RuleCombination, aboard: int, rated: int, wind: Array) -> Moments:
        service = self.service
        heights = self._floor_heights + service.rules.number("person_height")
        forces = service.wind_on_persons(aboard, self._breadths)
        pushes = Moments(wind=wind * forces * heights[:, 0], manual=self._manual(combination, aboard, rated))
        return self._load(combination, service.persons[:aboard], self._persons_outside(aboard), heights) + pushes

    def _goods_aboard(self, combination: RuleCombination, aboard: int, weight: float, wind: Array) -> Moments:
        number = self.service.rules.number
        heights = self._floor_heights + number("equipment_height")
        blown = Moments(wind=wind * number("equipment_wind") * weight * heights[:, 0])
        return self._load(combination, *self._goods(aboard, weight), heights) + blown

    def _manual(self, combination: RuleCombination, aboard: int, rated: int) -> Array:
        heights = self._floor_heights[:, 0] + self.service.rules.number("manual_height")
        return np.asarray(combination["manual"] * self.service.manual_force(aboard, rated) * heights)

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
        angles, raised = self.slopes(combination), (weights * heights).sum(axis=1)
        # What only rises is shaken up and down; a boom can move any way, so also square to its lever
        levers = np.hypot(outside, heights) if self.service.reaches else np.abs(outside)
        braking = max(combination["travel"], factor) * self._braking * raised if combination["travel"] else 0.0
        return Moments(
            overhang=factor * np.cos(angles) * (weights * np.maximum(outside, 0)).sum(axis=1),
            tilt=factor * np.sin(angles) * raised,
            inertia=(inertia * weights * levers).sum(axis=1) + braking,
            restoring=min(factor, 1.0) * np.cos(angles) * (weights * np.maximum(-outside, 0)).sum(axis=1),
        )
