"""What stands on a lift table's deck: the rule set's spread loads, a pallet, and a pallet truck."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from liftbench.loads.events import PAYLOAD
from liftbench.loads.loading import BasicLoad, PatchLoad, WheelPatch
from liftbench.loads.rules import Rules
from liftbench.machines.components.floor import SHEET
from liftbench.machines.lift_table.design import LiftTable
from liftbench.model.machine import Machine
from liftbench.model.outline import Flat
from liftbench.model.sheets import bearers
from liftbench.units import GRAVITY, Point

DECK = "deck"
_ROLLERS, _STEERING = (100.0, 80.0), (60.0, 160.0)
"""The footprints of a fork's pair of rollers and of the two steering wheels, along and across."""


class Goods:
    """Places are in the sheet's axes, from a corner at the hinge end."""

    def __init__(self, design: LiftTable, machine: Machine, rules: Rules) -> None:
        self.design, self.number, self.rated = design, rules.number, design.rated_load * GRAVITY
        self.size = np.array([design.platform_length, design.platform_width])
        self._bearers = bearers(machine.part_of(DECK), SHEET)[1]
        self.spread = [
            BasicLoad(PAYLOAD + name, (self.over((0, 0, -each["share"] * self.rated), each["length"], each["width"]),))
            for name, each in rules.tables["placements"].items()
        ]
        """The first is centred."""

    def over(
        self, force: Point, along: tuple[float, float] = (0, 1), across: tuple[float, float] = (0, 1)
    ) -> PatchLoad:
        """Between shares of the deck's length and width."""
        length, width = self.design.platform_length, self.design.platform_width
        return PatchLoad(
            DECK, SHEET, (along[0] * length, along[1] * length), (across[0] * width, across[1] * width), force
        )

    def pallets(self) -> list[BasicLoad]:
        """Lengthwise and crosswise in the middle, and over the cross member nearest to that."""
        if self.design.loaded_by == "spread load":
            return []
        sides, middle = np.array([self.number("pallet_length"), self.number("pallet_width")]), self.size / 2
        nearest = self._bearers[np.abs(self._bearers - middle[0]).argmin()]
        found: dict[tuple[PatchLoad], str] = {}
        for where, x in (("", middle[0]), (" over a cross member", nearest)):
            for way, size in (("lengthwise", sides), ("crosswise", sides[::-1])):
                patch = PatchLoad(DECK, SHEET, *self._within((x, middle[1]), size), (0, 0, -self.rated))
                found.setdefault((patch,), f"{PAYLOAD}on a pallet {way}{where}")
        return [BasicLoad(name, actions) for actions, name in found.items()]

    def truck_runs(self) -> list[list[BasicLoad]]:
        """From each end, forks first, until the load is in the middle: at the edge, in each bay and on each bearer."""
        if self.design.loaded_by != "pallet truck":
            return []
        length, wheelbase, share = self.size[0], self.number("truck_wheelbase"), self.number("fork_share")
        weight, track = min(self.rated, GRAVITY * self.number("truck_capacity")), self.number("truck_track")
        stops = np.array([*self._bearers[1:-1], *(sum(bay) / 2 for bay in pairwise(self._bearers))])
        runs: list[list[BasicLoad]] = [[], []]
        for run, end, edge, way in zip(runs, ("hinge", "roller"), (0, length), (1, -1), strict=True):
            last = min(length / 2 + (1 - share) * wheelbase, length)
            for gone in sorted({0, round(last), *(round(each) for each in way * (stops - edge) if each < last)}):
                wheels = [(gone, side * track / 2, _ROLLERS, share / 2) for side in (1, -1)]
                wheels += [(gone - wheelbase, 0.0, _STEERING, 1 - share)] * bool(gone >= wheelbase)
                actions = tuple(
                    WheelPatch(
                        DECK, SHEET, *self._within((edge + way * x, self.size[1] / 2 + y), size), (0, 0, -part * weight)
                    )
                    for x, y, size, part in wheels
                )
                run.append(BasicLoad(f"truck {gone} mm in from the {end} end", actions))
        return runs

    def _within(self, middle: ArrayLike, size: ArrayLike) -> tuple[Flat, Flat]:
        """A rectangle, moved and then cut to lie on the deck."""
        half = np.minimum(size, self.size) / 2
        centre = np.clip(middle, half, self.size - half)
        (left, bottom), (right, top) = (centre - half).round(1).tolist(), (centre + half).round(1).tolist()
        return (left, right), (bottom, top)
