"""The load positions, and the directions of the horizontal forces, that are tried for strength."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from liftbench.loads.combinations import RuleCombination
from liftbench.loads.payload import Signs, Stowage, signs_name, stowage
from liftbench.loads.service import Service
from liftbench.units import Array

CORNERS: tuple[Signs, ...] = ((1, 1), (1, -1), (-1, 1), (-1, -1))
OCTAGON = tuple(way for x, y in CORNERS for way in (((x, 0), (0, y)), ((0, y), (x, 0))))
"""The `towards` and `aside` of its corners."""
_SLANT = math.tan(math.pi / 8)
"""A whole force along one axis with this much of it along the other makes an octagon round all its directions."""


@dataclass(frozen=True)
class LoadArrangement:
    """A load position, and the way in which wind, manual force, tilt and inertia all act."""

    stowage: Stowage | None
    corner: Signs
    """Where the persons' horizontal forces reach the top rail."""
    towards: Signs
    """Along one of the platform's axes, so that it slews with a boom."""
    aside: Signs = (0, 0)
    """Along the other."""

    @property
    def way(self) -> str:
        return f"towards {signs_name(self.towards)}" + f" and a little {signs_name(self.aside)}" * any(self.aside)

    @property
    def name(self) -> str:
        where = [f"load at {self.stowage.name}"] if self.stowage else []
        return ", ".join(where + [self.way] * any(self.towards)) or "empty"

    @property
    def direction(self) -> Array:
        return np.asarray(np.add(self.towards, np.multiply(self.aside, _SLANT)))


def arrangements(service: Service, combination: RuleCombination) -> list[LoadArrangement]:
    """Those that the frame always analyses. It adds any other that governs somewhere."""
    if not _directed(combination):
        return every_arrangement(service, combination)[:1]
    if not combination["payload"]:
        # Empty, only the parked wind can govern from the side; a counterweight governs backwards
        ways = (
            ((1, 0), (-1, 0), (0, 1), (0, -1))
            if combination["parked_wind"] or combination["manual"]
            else ((1, 0), (-1, 0))
        )
        return [LoadArrangement(None, (way[0] or 1, way[1] or 1), way) for way in ways]
    at_ends = [(stowage(service, corner, facing=0), corner) for corner in CORNERS]
    at_sides = [(stowage(service, corner, facing=1), corner) for corner in CORNERS]
    lengthwise = [LoadArrangement(load, (x, y), (x, 0), (0, y)) for load, (x, y) in at_ends]
    sideways = [LoadArrangement(load, (x, y), (0, y), (x, 0)) for load, (x, y) in at_sides]
    if combination.load_class == "C" and not _windy(service, combination):
        return sideways
    # A load that lies off centre one way and is pushed another twists the machine
    twisting = [LoadArrangement(load, (x, y), (0, y), (x, 0)) for load, (x, y) in at_ends]
    twisting += [LoadArrangement(load, (x, y), (0, y), (-x, 0)) for load, (x, y) in at_sides]
    if not service.reaches:
        # A stack's guides bear one way only, so the worst of these cannot be told beforehand
        twisting += [*sideways, *(LoadArrangement(load, (x, y), (0, y), (-x, 0)) for load, (x, y) in at_ends)]
    mid_floor = [LoadArrangement(stowage(service, (0, way)), (way, way), (0, way)) for way in (1, -1)]
    mid_floor += [LoadArrangement(stowage(service, (0, 0)), (way, -way), (way, 0), (0, -way)) for way in (1, -1)]

    # Of two combinations that differ only in the wind, the windy one twists most, and the calm one governs the floor
    twins = [
        each
        for each in service.rule_combinations
        if each.load_class in ("A", "B") and _calm(each) == _calm(combination)
    ]
    if _windy(service, combination):
        if any(not _windy(service, each) and _covers(each, combination) for each in twins):
            return lengthwise + twisting
    elif any(_windy(service, each) and each["wind"] >= 1 for each in twins):
        return lengthwise + sideways + mid_floor
    return list(dict.fromkeys(lengthwise + sideways + twisting + mid_floor))


def every_arrangement(service: Service, combination: RuleCombination) -> list[LoadArrangement]:
    """Each load position with each of the octagon's eight corners."""
    if not _directed(combination):
        if not combination["payload"]:
            return [LoadArrangement(None, (1, 1), (0, 0))]
        # The force of a stalled cylinder is the same wherever the load stands
        places = [(0, 0), *CORNERS * (not combination["stall"])]
        return [LoadArrangement(stowage(service, (x, y), facing=0), (x or 1, y or 1), (0, 0)) for x, y in places]
    mid_floor = [(stowage(service, (0, way)) if combination["payload"] else None) for way in (0, 1, -1)]
    found = [
        LoadArrangement(load, (a[0] + b[0], a[1] + b[1]), a, b) for load in dict.fromkeys(mid_floor) for a, b in OCTAGON
    ]
    if combination["payload"]:
        cornered = [(stowage(service, corner, facing), corner) for corner in CORNERS for facing in (0, 1)]
        found += [LoadArrangement(load, corner, *way) for load, corner in cornered for way in OCTAGON]
    return found


def can_govern(service: Service, combination: RuleCombination) -> bool:
    """A combination for raised travel needs that travel. Indoors, one for wind gives way to a calm twin as severe."""
    if combination["kerb"] or combination["pothole"]:
        return any(map(service.drives_raised, service.machine.positions))
    if combination["grade"]:
        return any(map(service.grade, service.machine.positions))
    if service.outdoors or not combination["wind"]:
        return True
    calm = [each for each in service.rule_combinations if not each["wind"] and _calm(each) == _calm(combination)]
    return not any(_covers(each, combination) for each in calm)


def _directed(combination: RuleCombination) -> bool:
    return any(combination[load] for load in ("tilt", "manual", "travel", "wind", "parked_wind", "pothole"))


def _windy(service: Service, combination: RuleCombination) -> bool:
    return service.outdoors and bool(combination["wind"] or combination["parked_wind"])


def _calm(combination: RuleCombination) -> set[str]:
    return {load for load, factor in combination.factors.items() if factor and load != "wind"}


def _covers(calm: RuleCombination, windy: RuleCombination) -> bool:
    severe = (calm[load] * calm.yield_safety >= windy[load] * windy.yield_safety for load in _calm(windy))
    return calm.load_class in ("A", "B") and all(severe)
