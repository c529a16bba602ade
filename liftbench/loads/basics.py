"""The basic loads of a work platform, each made when a combination first asks for it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np

from liftbench.loads.arrangements import CORNERS, LoadArrangement
from liftbench.loads.combinations import RuleCombination
from liftbench.loads.events import PAYLOAD, WEIGHT, Factors
from liftbench.loads.floor_loads import FloorLoads
from liftbench.loads.loading import Action, BasicLoad, Dependence, PointLoad, SpreadLoad, each_position
from liftbench.loads.payload import Signs, Stowage, signs_name
from liftbench.loads.service import Service
from liftbench.loads.wind import Windage
from liftbench.model.joints import Spot
from liftbench.model.placement import X, Z, point, unit
from liftbench.units import GRAVITY, Array

KERBS = {
    f"{way}{skew}": math.radians(ahead + angle * (1 - ahead / 90))
    for way, ahead in (("forwards", 0), ("backwards", 180))
    for skew, angle in (("", 0), (" and askew to the left", 30), (" and askew to the right", -30))
}
"""The bearing from the chassis's x in which each throws the masses."""


class Basics:
    """Each method that returns a name has entered a basic load under it."""

    def __init__(self, service: Service) -> None:
        self.service, self.floor, machine = service, service.floor, service.machine
        self.made = {WEIGHT: BasicLoad(WEIGHT, gravity=(0.0, 0.0, -GRAVITY))}
        self._positions, self._body = machine.positions, self.floor.platform.body
        forward = unit([np.multiply(each.placements[self._body].axes[0], (1, 1, 0)) for each in self._positions])
        self.plan: Array = np.stack([forward, np.cross(Z, forward)], axis=1)
        """(position, 2, 3): the platform's x and y, laid flat on the ground."""
        self._floor_loads = FloorLoads(service)
        self._in_wind = np.array([float(service.in_wind(each)) for each in self._positions])
        self._pulls: dict[str, Array] = {}
        self._rail_corners = {corner: self._rail_corner(corner) for corner in CORNERS}
        self._windage = Windage(machine, service.rules, machine.positions)

    def factors(self, combination: RuleCombination, arrangement: LoadArrangement) -> dict[str, float]:
        service, factors = self.service, dict[str, float]()
        jolt = service.step_factor if combination["pothole"] else 1.0
        factors[WEIGHT] = jolt * combination["weight"] + service.lifting_share(combination)
        if arrangement.stowage:
            factors[self.payload(arrangement.stowage)] = jolt * combination["payload"] + service.lifting_share(
                combination, combination["payload"]
            )
            if service.balancing and factors[WEIGHT] > 1:
                # It relieves the slewing ring and the wheels, so it takes no factor
                factors[self._enter("balancing weight", self._balancing_weight)] = 1 - factors[WEIGHT]
        for load, accelerations in (("tilt", self._tilt), ("travel", self._travel), ("pothole", self._pothole)):
            if combination[load]:
                pull, on_load = partial(accelerations, arrangement), max(combination[load], combination["payload"])
                factors |= self.pulled(f"{load} {arrangement.way}", pull, arrangement, combination[load], on_load)
        if combination["manual"]:
            push = service.manual_force(service.design.persons) * arrangement.direction @ self.plan
            name = f"manual force at {signs_name(arrangement.corner)} corner, {arrangement.way}"
            factors[self._enter(name, lambda: [self._on_rail(arrangement, push)])] = combination["manual"]
        return factors | (self._winds(combination, arrangement) if service.outdoors else {})

    def pulled(
        self, name: str, pull: Callable[[], Array], load: LoadArrangement, factor: float, on_load: float
    ) -> Factors:
        """A level pull on every mass: (position, 3), over its weight."""
        if name not in self._pulls:
            self._pulls[name] = pull()
        if not (shares := self._pulls[name]).any():
            return {}
        if name not in self.made:
            self.made[name] = BasicLoad(name, gravity=each_position(GRAVITY * shares))
        if not load.stowage:
            return {name: factor}
        swaying = self._enter(
            f"{name} on the load at {load.stowage.name}, {signs_name(load.corner)} corner",
            partial(self._swaying, load, shares),
        )
        return {name: factor, swaying: on_load}

    def on_grade(self, load: LoadArrangement, word: str, way: int, factor: float) -> Factors:
        """It brakes or starts on the slope, and is jolted as its wheels are."""
        number, grades = self.service.rules.number, np.array([self.service.grade(each) for each in self._positions])
        level, down = np.sin(grades) + number("travel_share"), number("travel_dynamic_factor") - 1
        pull = (grades > 0)[:, None] * (np.outer(way * level, X) - down * np.array(Z))
        return self.pulled(f"driving {word}", lambda: pull, load, factor, factor)

    def at_kerb(self, name: str, load: LoadArrangement, bearing: float, beside: Factors) -> str:
        """Its movement square to the kerb is stopped dead. A stowed position stands for one that is just raised."""
        service, way = self.service, np.array([math.cos(bearing), math.sin(bearing), 0.0])
        pull = way * np.array([[service.drives(each)] for each in self._positions])
        actions = tuple(self._swaying(load, pull)) if load.stowage else ()
        impact = Dependence("impact", beside, speed=service.design.raised_speed * abs(way[0]))
        self.made[name] = BasicLoad(name, actions, each_position(GRAVITY * pull), impact)
        return name

    def payload(self, stowage: Stowage) -> str:
        loads, down = self._floor_loads, -np.array([Z])
        patches = (each for group in (loads.persons, loads.equipment) for each in group(stowage, down))
        return self._enter(f"{PAYLOAD}at {stowage.name}", lambda: patches)

    def _enter(self, name: str, actions: Callable[[], Iterable[Action]]) -> str:
        if name not in self.made:
            self.made[name] = BasicLoad(name, tuple(actions()))
        return name

    def _balancing_weight(self) -> Iterator[Action]:
        machine = self.service.machine
        for body in sorted(self.service.balancing):
            part = machine.part_of(body)
            shares = tuple((piece.name, piece.mass / part.mass) for piece in part.pieces)
            yield SpreadLoad(body, shares, (0.0, 0.0, -GRAVITY * part.mass))
            for fitting in machine.fittings:
                for spot, mass in fitting.shares() if fitting.body == body else ():
                    yield PointLoad(spot.body, spot.piece, spot.point, (0.0, 0.0, -GRAVITY * mass))

    def _tilt(self, arrangement: LoadArrangement) -> Array:
        """(position, 3), over the weight."""
        slopes = np.array([math.sin(self.service.tilt(position)) for position in self._positions])
        return np.asarray(slopes[:, None] * (arrangement.direction @ self.plan))

    def _pothole(self, arrangement: LoadArrangement) -> Array:
        """The tilt with one side, or one end, down in it."""
        service, position = self.service, next(filter(self.service.drives_raised, self._positions))
        sides = np.ptp([each.point[:2] for each in service.machine.standing(position)], axis=0)
        raised = np.array([[service.drives(each)] for each in self._positions])
        return np.asarray(raised * (arrangement.direction @ self.plan) * np.append(service.drop / sides, 0))

    def _travel(self, arrangement: LoadArrangement) -> Array:
        """Driving acts along the chassis. A boom also slews and swings, so on such a machine it can act any way."""
        service = self.service
        if service.reaches:
            pull = arrangement.direction @ self.plan
        else:
            drives = np.array([[service.drives(position)] for position in self._positions])
            leaning = (arrangement.direction + np.multiply(arrangement.towards[::-1], 0.01)) @ self.plan
            pull = drives * np.where(leaning[:, :1] >= 0, 1.0, -1.0) * X
        return np.asarray(service.rules.number("travel_share") * pull)

    def _swaying(self, arrangement: LoadArrangement, pull: Array) -> Iterator[Action]:
        assert arrangement.stowage
        yield self._on_rail(arrangement, self.service.persons.sum() * pull)
        yield from self._floor_loads.equipment(arrangement.stowage, pull)

    def _winds(self, combination: RuleCombination, arrangement: LoadArrangement) -> dict[str, float]:
        """A slanting wind is the sum of its shares of the winds along x and y."""
        service, factors = self.service, {}
        pressures = {"wind": lambda each: service.wind * service.in_wind(each), "parked_wind": service.parked_wind}
        for load, pressure in pressures.items():
            for axis, share in enumerate(arrangement.direction):
                if combination[load] and share:
                    pressing = np.array([pressure(position) for position in self._positions])
                    name = f"{load.replace('_', ' ')} along {'xy'[axis]}"
                    self._enter(name, partial(self._windage.actions, self.plan[:, axis], pressing))
                    factors[name] = combination[load] * float(share)
        if combination["wind"] and arrangement.stowage:
            breadths = np.ptp(self.floor.inside, axis=1)[::-1]
            breadths[1] += max(map(service.rolled_out, self._positions))
            forces = np.array([service.wind_on_persons(service.outdoor_persons, each) for each in breadths])
            push = ((forces + service.wind_on_equipment) * arrangement.direction) @ self.plan * self._in_wind[:, None]
            name = f"wind on the load at {signs_name(arrangement.corner)} corner, {arrangement.way}"
            factors[self._enter(name, lambda: [self._on_rail(arrangement, push)])] = combination["wind"]
        return factors

    def _on_rail(self, arrangement: LoadArrangement, force: Array) -> PointLoad:
        """At a corner of the top rail, which twists the machine most."""
        spot = self._rail_corners[arrangement.corner]
        return PointLoad(spot.body, spot.piece, spot.point, each_position(force * self._floor_loads.occupied))

    def _rail_corner(self, signs: Signs) -> Spot:
        floor = self.service.floors[-1 if signs[0] > 0 else 0]
        x, y = (floor.inside[axis, int(sign > 0)] for axis, sign in enumerate(signs))
        corner = (x, y, self.service.floors[-1].top + self.service.rules.number("manual_height"))
        rails = map(floor.part.member, floor.platform.top_rails)
        places = [(rail.name, rail.at(rail.station_of(corner))) for rail in rails]
        name, (x, y, _) = min(places, key=lambda each: math.dist(each[1], corner))
        return Spot(floor.platform.body, name, point((x, y, corner[2])))
