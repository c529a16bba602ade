"""Puts a load on a work platform's floor, and on its roll-out deck where that lies over the floor or beyond it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from liftbench.loads.loading import PatchLoad, each_position
from liftbench.loads.payload import Stowage
from liftbench.loads.service import Service
from liftbench.loads.work_platform import Box, Floor
from liftbench.units import Array

_SLIVER = 20.0
"""mm. A narrower part of a patch stays with the rest."""


def patch(floor: Floor, box: Box, force: Array) -> PatchLoad:
    return PatchLoad(floor.platform.body, floor.sheet.name, *floor.on_sheet(box), each_position(force))


class FloorLoads:
    """Each `pull` is (position, 3): the force on a load, over its weight."""

    def __init__(self, service: Service) -> None:
        self.service, positions = service, service.machine.positions
        self.occupied: Array = np.array([[float(service.occupied(each))] for each in positions])
        self._travels = np.array([service.rolled_out(each) for each in positions])

    def persons(self, stowage: Stowage, pull: Array) -> Iterator[PatchLoad]:
        weights, out = self.service.persons, self.service.on_deck(len(self.service.persons))[0]
        for travel, now in self._states(pull):
            if stowage.parted and travel:
                yield from self._placed(stowage.parted[0], travel, travel, weights[:out].sum() * now)
                yield from self._placed(stowage.parted[1], 0.0, travel, weights[out:].sum() * now)
            else:
                yield from self._placed(stowage.persons, 0.0, travel, weights.sum() * now)

    def equipment(self, stowage: Stowage, pull: Array) -> Iterator[PatchLoad]:
        for travel, now in self._states(pull):
            out = self.service.on_deck(len(self.service.persons))[1] if stowage.parted and travel else 0.0
            yield from self._placed(stowage.equipment, travel, travel, out * now)
            yield from self._placed(stowage.equipment, 0.0, travel, (self.service.equipment - out) * now)

    def _states(self, pull: Array) -> Iterator[tuple[float, Array]]:
        """Each travel of the deck, with the pull in the positions that have it."""
        for travel in np.unique(self._travels):
            yield float(travel), pull * self.occupied * (self._travels == travel)[:, None]

    def _placed(self, box: Box, ahead: float, travel: float, force: Array) -> Iterator[PatchLoad]:
        """A patch that is moved `ahead`, on a platform whose deck is out by `travel`."""
        (start, end), (main, *decks) = np.add(box[0], ahead), self.service.floors
        if not force.any():
            return
        tail = np.clip(decks[0].extent[0, 0] + travel, start, end) if decks else end
        tail = start if tail - start < _SLIVER and decks else end if end - tail < _SLIVER else tail
        if tail > start:
            yield patch(main, ((start, tail), box[1]), force * (tail - start) / (end - start))
        if tail < end:
            within = _moved_onto(decks[0], ((tail - travel, end - travel), box[1]))
            yield patch(decks[0], within, force * (end - tail) / (end - start))


def _moved_onto(floor: Floor, box: Box) -> Box:
    """What would lie beyond its edge is cut off, or else all of it is pushed in."""
    low, high = floor.extent.T
    starts = np.clip([box[0][0], box[1][0]], low, high - 2 * _SLIVER)
    ends = np.clip([box[0][1], box[1][1]], np.maximum(starts + _SLIVER, low + 2 * _SLIVER), high)
    return (float(starts[0]), float(ends[0])), (float(starts[1]), float(ends[1]))
