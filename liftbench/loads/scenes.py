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
    """Wind, manual force, tilt and inertia all act the same way, which is the way that the load lies off centre."""

    stowage: Stowage | None
    towards: Signs
    """Along one of the platform's axes, so that it slews with a boom."""
    corner: Signs
    """Where the persons' horizontal forces reach the top rail."""
    slanting: bool = False
    """The forces also lean towards that corner."""

    @property
    def way(self) -> str:
        aside = (self.corner[0] * (not self.towards[0]), self.corner[1] * (not self.towards[1]))
        return f"towards {signs_name(self.towards)}" + f" and a little {signs_name(aside)}" * self.slanting

    @property
    def name(self) -> str:
        return f"load at {self.stowage.name}, {self.way}" if self.stowage else self.way

    @property
    def direction(self) -> Array:
        return np.where(self.towards, self.towards, np.multiply(self.corner, _SLANT * self.slanting))


def scenes(service: Service, recipe: Recipe) -> list[Scene]:
    if not recipe["payload"]:
        # Empty, only the parked wind can govern from the side; a counterweight governs backwards
        ways = ((1, 0), (-1, 0), (0, 1), (0, -1)) if recipe["parked_wind"] or recipe["manual"] else ((1, 0), (-1, 0))
        return [Scene(None, way, (way[0] or 1, way[1] or 1)) for way in ways]
    lengthwise = [Scene(stowage(service, (x, y), 0), (x, 0), (x, y), slanting=True) for x, y in CORNERS]
    sideways = [Scene(stowage(service, (x, y), 1), (0, y), (x, y), slanting=True) for x, y in CORNERS]
    if recipe.load_class == "C" and not _windy(service, recipe):
        return sideways
    mid_floor = [Scene(stowage(service, (0, way)), (0, way), (way, way)) for way in (1, -1)]
    mid_floor += [Scene(stowage(service, (0, 0)), (way, 0), (way, -way), slanting=True) for way in (1, -1)]
    # The floor's beams feel no wind, so they govern in the calm twin of a combination
    twins = [each for each in service.recipes if not _windy(service, each) and _calm(each) == _calm(recipe)]
    if _windy(service, recipe) and any(_covers(service, each, recipe) for each in twins):
        return lengthwise + sideways
    return lengthwise + sideways + mid_floor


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
