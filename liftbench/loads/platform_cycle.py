"""The duty cycle of a machine that carries persons."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from liftbench.loads.arrangements import CORNERS, LoadArrangement
from liftbench.loads.basics import Basics
from liftbench.loads.duty import EMPTY, LOADED, CycleStep, Duty, LiftKind, Lifts, lift_kinds
from liftbench.loads.events import WEIGHT, Events, Factors
from liftbench.loads.loading import Combination
from liftbench.loads.payload import Signs, signs_name, stowage
from liftbench.model.placement import X, Y
from liftbench.units import Array

OFF_CENTRE, SLOPE, UNEVEN, DRIVING, SLEWING = "off centre", "slope", "uneven ground", "driving", "slewing"


class PlatformCycle:
    """A lift starts on any rests, rises loaded along its path, is unloaded at the top, and comes down empty.

    `detours` holds, for each feature that needs them, positions that it visits before the path's last.
    """

    def __init__(
        self, basics: Basics, events: Events, path: Sequence[int], detours: Mapping[str, Sequence[int]]
    ) -> None:
        self.basics, self.events, self.service, self.path, self.detours = basics, events, basics.service, path, detours
        self._weight = self.service.rules.number("fatigue_dynamic_factor")
        middle = basics.payload(stowage(self.service, (0, 0)))
        plain = {EMPTY: {WEIGHT: self._weight}, LOADED: {WEIGHT: self._weight, middle: self._weight}}
        self.combinations = {name: Combination(name, factors, "fatigue") for name, factors in plain.items()}

    def duty(self) -> Duty:
        design, rules = self.service.design, self.service.rules
        kinds = lift_kinds(rules, design.duty_cycle, (OFF_CENTRE, SLOPE, UNEVEN, DRIVING, *self.detours))
        return Duty.of(design, rules, map(self._lifts, kinds))

    def _lifts(self, kind: LiftKind) -> Lifts:
        """What is to one side comes at each corner in turn. Persons who are only jolted hold each side in turn."""
        corners = CORNERS if {OFF_CENTRE, SLOPE, UNEVEN} & set(kind.features) else CORNERS[: 1 + bool(kind.features)]
        return Lifts(kind, len(corners), tuple(step for each in corners for step in self._lift(kind.features, each)))

    def _lift(self, features: Sequence[str], corner: Signs) -> Iterator[CycleStep]:
        service, step = self.service, partial(self._step, features, corner)
        path = [*self.path[:-1], *(each for name in features for each in self.detours.get(name, ())), self.path[-1]]
        landed = "on the rests" * bool(self.events.rests)
        yield step(path[0], landed)
        if DRIVING in features and service.drives(service.machine.positions[path[0]]):
            yield from (step(path[0], landed, jolt) for jolt in ("starting", "stopping"))
        for position in path:
            yield step(position, "rising")
            if SLEWING in features and position in self.path[1:2]:
                yield from (step(position, "", jolt) for jolt in ("slewing left", "slewing right"))
        if DRIVING in features and service.drives_raised(service.machine.positions[path[-1]]):
            yield from (step(path[-1], "", jolt) for jolt in ("starting", "stopping"))
        for position, doing in (*((each, "sinking") for each in reversed(path)), (path[0], landed)):
            empty = step(position, doing).empty
            yield CycleStep(position, empty, empty)

    def _step(self, features: Sequence[str], corner: Signs, position: int, doing: str, jolt: str = "") -> CycleStep:
        where = corner if OFF_CENTRE in features else (0, 0)
        loads = (None, stowage(self.service, where, facing=1))
        empty, loaded = (self._state(features, LoadArrangement(each, corner, (0, 0)), doing, jolt) for each in loads)
        return CycleStep(position, empty, loaded)

    def _state(self, features: Sequence[str], load: LoadArrangement, doing: str, jolt: str) -> str:
        basics, (x, y) = self.basics, load.corner
        words, factors, bump = [LOADED if load.stowage else EMPTY], {WEIGHT: self._weight}, 0.0
        if load.stowage:
            factors[basics.payload(load.stowage)] = self._weight
            words += [f"at {load.stowage.name}"] * (OFF_CENTRE in features)
        if extra := self._moving(factors, doing):
            words, factors = [*words, doing], factors | extra
        if SLOPE in features:
            words.append(f"ground falling to {signs_name(load.corner)}")
            factors |= basics.pulled(words[-1], partial(self._slope, load.corner), load, 1.0, 1.0)
        if UNEVEN in features:
            words.append(f"{'left' if x == y else 'right'} front corner high")
            bump = x * y * self.service.rules.number("bump_height")
        if jolt:
            # On the corner of the rail, inertia twists the machine, so that corner is part of the state
            words.append(f"{jolt} with a pull at {signs_name(load.corner)}" if load.stowage else jolt)
            factors |= basics.pulled(jolt, partial(self._jolt, jolt), load, 1.0, 1.0)
        name = ", ".join(words)
        self.combinations.setdefault(name, Combination(name, factors, "fatigue", bump=bump))
        return name

    def _moving(self, weights: Factors, doing: str) -> Factors:
        if doing == "on the rests":
            return self.events.resting(weights)
        return self.events.friction(weights, 1 if doing == "rising" else -1) if doing else {}

    def _slope(self, corner: Signs) -> Array:
        """Fixed to the ground, and mostly across the chassis."""
        slopes = [math.sin(self.service.tilt(each)) for each in self.service.machine.positions]
        return np.outer(
            slopes, corner[0] * math.sin(math.pi / 8) * np.array(X) + corner[1] * math.cos(math.pi / 8) * np.array(Y)
        )

    def _jolt(self, jolt: str) -> Array:
        share = self.service.rules.number("travel_share") * (1 if jolt in ("stopping", "slewing right") else -1)
        return share * (self.basics.plan[:, 1] if jolt.startswith(SLEWING) else np.tile(X, (len(self.basics.plan), 1)))
