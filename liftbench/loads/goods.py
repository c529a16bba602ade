"""Goods as basic loads: on a hook, or on a floor as the rule set's spread loads, a pallet and a pallet truck."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from liftbench.loads.events import PAYLOAD
from liftbench.loads.loading import Action, BasicLoad, PatchLoad, PointLoad, Vectors, WheelPatch
from liftbench.loads.rules import Rules
from liftbench.model.hardware import pin_spot
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine
from liftbench.model.outline import Flat
from liftbench.model.payloads import GoodsFloor, Hook
from liftbench.model.pieces import Plate
from liftbench.model.sheets import bearers
from liftbench.units import GRAVITY, listed

_ROLLERS, _STEERING = (100.0, 80.0), (60.0, 160.0)
"""The footprints of a fork's pair of rollers and of the two steering wheels, along and across."""


class HookGoods:
    """A hook has its load in one place, so it has no pallets and no runs."""

    def __init__(self, hook: Hook, machine: Machine, label: str) -> None:
        self.name, self.rated, self.spot = hook.name, hook.rated_load * GRAVITY, pin_spot(machine.pin(hook.pin))
        self.body, self.label = machine.pin(hook.pin).owner, label
        self.spread = [BasicLoad(f"{PAYLOAD}on the {hook.name}", (self.over((0, 0, -self.rated)),))]

    def over(self, force: Vectors) -> Action:
        return PointLoad(self.spot.body, self.spot.piece, self.spot.point, force)

    def pallets(self) -> list[BasicLoad]:
        return []

    def truck_runs(self) -> list[list[BasicLoad]]:
        return []


class FloorGoods:
    """Places are in the sheet's axes, from a corner. `label` tells its loads from those of other floors."""

    def __init__(self, floor: GoodsFloor, machine: Machine, rules: Rules, label: str) -> None:
        part, self.floor, self.number, self.label = machine.part_of(floor.body), floor, rules.number, label
        self.name, self.body, self.rated, sheet = (
            floor.name,
            floor.body,
            floor.rated_load * GRAVITY,
            part.piece(floor.sheet),
        )
        assert isinstance(sheet, Plate)
        self.size, self.spot = sheet.outline.polygon().max(axis=0), Spot(floor.body, floor.sheet, sheet.centroid)
        self._on, self._bearers = (floor.body, floor.sheet), bearers(part, floor.sheet)[1]
        self.spread = [
            BasicLoad(
                PAYLOAD + name.replace("hinge", floor.ends[0]).replace("roller", floor.ends[1]) + label,
                (self.over((0, 0, -each["share"] * self.rated), each["length"], each["width"]),),
            )
            for name, each in rules.tables["placements"].items()
        ]
        """The first is centred."""

    def over(self, force: Vectors, along: Flat = (0, 1), across: Flat = (0, 1)) -> Action:
        """Between shares of its length and width."""
        length, width = listed(self.size)
        return PatchLoad(
            *self._on, (along[0] * length, along[1] * length), (across[0] * width, across[1] * width), force
        )

    def pallets(self) -> list[BasicLoad]:
        """Lengthwise and crosswise in the middle, and over the cross member nearest to that."""
        if self.floor.loaded_by == "spread load":
            return []
        sides, middle = np.array([self.number("pallet_length"), self.number("pallet_width")]), self.size / 2
        nearest = self._bearers[np.abs(self._bearers - middle[0]).argmin()]
        found: dict[tuple[PatchLoad], str] = {}
        for where, x in (("", middle[0]), (" over a cross member", nearest)):
            for way, size in (("lengthwise", sides), ("crosswise", sides[::-1])):
                patch = PatchLoad(*self._on, *self._within((x, middle[1]), size), (0, 0, -self.rated))
                found.setdefault((patch,), f"{PAYLOAD}on a pallet {way}{where}{self.label}")
        return [BasicLoad(name, actions) for actions, name in found.items()]

    def truck_runs(self) -> list[list[BasicLoad]]:
        """From each end, forks first, until the load is in the middle: at the edge, in each bay and on each bearer."""
        if self.floor.loaded_by != "pallet truck":
            return []
        length, wheelbase, share = self.size[0], self.number("truck_wheelbase"), self.number("fork_share")
        weight, track = min(self.rated, GRAVITY * self.number("truck_capacity")), self.number("truck_track")
        stops = np.array([*self._bearers[1:-1], *(sum(bay) / 2 for bay in pairwise(self._bearers))])
        runs: list[list[BasicLoad]] = [[], []]
        for run, end, edge, way in zip(runs, self.floor.ends, (0, length), (1, -1), strict=True):
            last = min(length / 2 + (1 - share) * wheelbase, length)
            for gone in sorted({0, round(last), *(round(each) for each in way * (stops - edge) if each < last)}):
                wheels = [(gone, side * track / 2, _ROLLERS, share / 2) for side in (1, -1)]
                wheels += [(gone - wheelbase, 0.0, _STEERING, 1 - share)] * bool(gone >= wheelbase)
                actions = tuple(
                    WheelPatch(
                        *self._on, *self._within((edge + way * x, self.size[1] / 2 + y), size), (0, 0, -part * weight)
                    )
                    for x, y, size, part in wheels
                )
                run.append(BasicLoad(f"truck {gone} mm in from the {end} end{self.label}", actions))
        return runs

    def _within(self, middle: ArrayLike, size: ArrayLike) -> tuple[Flat, Flat]:
        """A rectangle, moved and then cut to lie on the floor."""
        half = np.minimum(size, self.size) / 2
        centre = np.clip(middle, half, self.size - half)
        (left, bottom), (right, top) = (centre - half).round(1).tolist(), (centre + half).round(1).tolist()
        return (left, right), (bottom, top)
