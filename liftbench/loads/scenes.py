"""The placings of the load, and the directions of the horizontal forces, that are tried for strength."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from liftbench.loads.payload import Signs, Stowage, signs_name, stowage
from liftbench.loads.recipes import Recipe
from liftbench.loads.service import Service
from liftbench.model.placement import unit
from liftbench.quantities import Array

CORNERS: tuple[Signs, ...] = ((1, 1), (1, -1), (-1, 1), (-1, -1))


@dataclass(frozen=True)
class Scene:
    """Wind, manual force, tilt and inertia all act the same way, which is the way that the load lies off centre."""

    stowage: Stowage | None
    towards: Signs
    """In the platform's axes, so that it slews with a boom."""
    corner: Signs
    """Where the persons' horizontal forces reach the top rail."""

    @property
    def name(self) -> str:
        place = f"load at {self.stowage.name}, " if self.stowage else ""
        return f"{place}towards {signs_name(self.towards)}"

    @property
    def direction(self) -> Array:
        return unit(np.array(self.towards))


def scenes(service: Service, recipe: Recipe) -> list[Scene]:
    if not recipe["payload"]:
        # Empty, only the parked wind can govern from the side; a counterweight governs backwards
        ways = ((1, 0), (-1, 0), (0, 1), (0, -1)) if recipe["parked_wind"] or recipe["manual"] else ((1, 0), (-1, 0))
        return [Scene(None, way, (way[0] or 1, way[1] or 1)) for way in ways]
    diagonal = [Scene(stowage(service, corner), corner, corner) for corner in CORNERS]
    if recipe.load_class == "C" and not _windy(service, recipe):
        return diagonal
    sideways = [Scene(stowage(service, corner, lined_up=1), (0, corner[1]), corner) for corner in CORNERS]
    lengthwise = [Scene(stowage(service, (way, 0)), (way, 0), (way, way)) for way in (1, -1)]
    mid_floor = [Scene(stowage(service, (0, way)), (0, way or 1), (way or 1, way or 1)) for way in (0, 1, -1)]
    # The floor's beams feel no wind, so they govern in the calm twin of a combination, and side loads in the windy one
    twins = [each for each in service.recipes if _twins(service, each, recipe)]
    if _windy(service, recipe) and any(_covers(service, each, recipe) for each in twins):
        return diagonal + sideways + lengthwise
    if not _windy(service, recipe) and any(each["wind"] >= 1 and each.load_class != "C" for each in twins):
        return diagonal + lengthwise + mid_floor
    return diagonal + sideways + lengthwise + mid_floor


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


def _twins(service: Service, one: Recipe, other: Recipe) -> bool:
    """They differ in the wind alone."""
    strength = one.load_class in ("A", "B", "C")
    return strength and _windy(service, one) != _windy(service, other) and _calm(one) == _calm(other)


def _covers(service: Service, calm: Recipe, windy: Recipe) -> bool:
    return calm.load_class in ("A", "B") and safety(service, calm) >= safety(service, windy)
