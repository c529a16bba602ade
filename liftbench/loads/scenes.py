"""The placings of the load, and the directions of the horizontal forces, that are tried for strength."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from liftbench.loads.payload import Signs, Stowage, signs_name, stowage
from liftbench.loads.recipes import Recipe
from liftbench.loads.service import Service
from liftbench.quantities import Array

CORNERS: tuple[Signs, ...] = ((1, 1), (1, -1), (-1, 1), (-1, -1))
_SLANT = math.tan(math.pi / 8)
"""A whole force along one axis with this much of it along the other makes an octagon round all its directions."""


@dataclass(frozen=True)
class Scene:
    """A placing of the load, and the way in which wind, manual force, tilt and inertia all act."""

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
        return f"load at {self.stowage.name}, {self.way}" if self.stowage else self.way

    @property
    def direction(self) -> Array:
        return np.asarray(np.add(self.towards, np.multiply(self.aside, _SLANT)))


def scenes(service: Service, recipe: Recipe) -> list[Scene]:
    """Those that are always analysed. The frame analysis adds any other that governs somewhere."""
    if service.rules.choice("placings") == "all":
        return every_scene(service, recipe)
    if not recipe["payload"]:
        # Empty, only the parked wind can govern from the side; a counterweight governs backwards
        ways = ((1, 0), (-1, 0), (0, 1), (0, -1)) if recipe["parked_wind"] or recipe["manual"] else ((1, 0), (-1, 0))
        return [Scene(None, (way[0] or 1, way[1] or 1), way) for way in ways]
    at_ends = [(stowage(service, corner, facing=0), corner) for corner in CORNERS]
    at_sides = [(stowage(service, corner, facing=1), corner) for corner in CORNERS]
    lengthwise = [Scene(load, (x, y), (x, 0), (0, y)) for load, (x, y) in at_ends]
    sideways = [Scene(load, (x, y), (0, y), (x, 0)) for load, (x, y) in at_sides]
    if recipe.load_class == "C" and not _windy(service, recipe):
        return sideways
    # A load that lies off centre one way and is pushed another twists the machine
    twisting = [Scene(load, (x, y), (0, y), (x, 0)) for load, (x, y) in at_ends]
    twisting += [Scene(load, (x, y), (0, y), (-x, 0)) for load, (x, y) in at_sides]
    if not service.reaches:
        # A stack's guides bear one way only, so the worst of these cannot be told beforehand
        twisting += [*sideways, *(Scene(load, (x, y), (0, y), (-x, 0)) for load, (x, y) in at_ends)]
    mid_floor = [Scene(stowage(service, (0, way)), (way, way), (0, way)) for way in (1, -1)]
    mid_floor += [Scene(stowage(service, (0, 0)), (way, -way), (way, 0), (0, -way)) for way in (1, -1)]

    # Of two combinations that differ only in the wind, the windy one twists most, and the calm one governs the floor
    twins = [each for each in service.recipes if each.load_class in ("A", "B") and _calm(each) == _calm(recipe)]
    if _windy(service, recipe):
        if any(not _windy(service, each) and _covers(service, each, recipe) for each in twins):
            return lengthwise + twisting
    elif any(_windy(service, each) and each["wind"] >= 1 for each in twins):
        return lengthwise + sideways + mid_floor
    return list(dict.fromkeys(lengthwise + sideways + twisting + mid_floor))


def every_scene(service: Service, recipe: Recipe) -> list[Scene]:
    """Each placing with each of the octagon's eight corners."""
    ways = [way for x, y in CORNERS for way in (((x, 0), (0, y)), ((0, y), (x, 0)))]
    mid_floor = [(stowage(service, (0, way)) if recipe["payload"] else None) for way in (0, 1, -1)]
    found = [Scene(load, (a[0] + b[0], a[1] + b[1]), a, b) for load in dict.fromkeys(mid_floor) for a, b in ways]
    if recipe["payload"]:
        cornered = [(stowage(service, corner, facing), corner) for corner in CORNERS for facing in (0, 1)]
        found += [Scene(load, corner, *way) for load, corner in cornered for way in ways]
    return found


def can_govern(service: Service, recipe: Recipe) -> bool:
    """Indoors, a combination for wind is left out if its calm twin is as severe."""
    if service.outdoors or not recipe["wind"]:
        return True
    calm = [each for each in service.recipes if not each["wind"] and _calm(each) == _calm(recipe)]
    return not any(_covers(service, each, recipe) for each in calm)


def safety(service: Service, recipe: Recipe) -> float:
    return service.rules.number(f"safety_{recipe.load_class.lower()}")


def _windy(service: Service, recipe: Recipe) -> bool:
    return service.outdoors and bool(recipe["wind"] or recipe["parked_wind"])


def _calm(recipe: Recipe) -> dict[str, float]:
    return {load: factor for load, factor in recipe.factors.items() if factor and load != "wind"}


def _covers(service: Service, calm: Recipe, windy: Recipe) -> bool:
    return calm.load_class in ("A", "B") and safety(service, calm) >= safety(service, windy)
