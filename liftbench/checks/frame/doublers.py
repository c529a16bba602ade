"""A tube with doubler plates, and the stretch over which a plain beam would need them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from liftbench.catalog.sections import RectangularHollow
from liftbench.catalog.shape import Properties
from liftbench.model.parts import Doubler
from liftbench.units import Array


@dataclass(frozen=True)
class Doubled(RectangularHollow):
    """The plates add to its elastic resistance to direct stress, but not to that to shear or torsion."""

    plate_width: float = 0.0
    plate_thickness: float = 0.0

    @staticmethod
    def of(tube: RectangularHollow, doubler: Doubler) -> Doubled:
        sizes = (tube.depth, tube.width, tube.wall, tube.outer_radius)
        return Doubled(*sizes, tube.hot_finished, tube.american, doubler.width, doubler.thickness)

    @property
    def properties(self) -> Properties:
        plain, width, thickness = super().properties, self.plate_width, self.plate_thickness
        area = 2 * width * thickness
        about_y = plain.inertia_y + area * ((self.depth + thickness) ** 2 / 4 + thickness**2 / 12)
        about_z = plain.inertia_z + area * width**2 / 12
        return replace(
            plain,
            area=plain.area + area,
            inertia_y=about_y,
            inertia_z=about_z,
            modulus_y=about_y / (self.depth / 2 + thickness),
            modulus_z=about_z / (self.width / 2),
        )


def overstressed_stretch(stations: Array, utilisation: Array) -> tuple[float, float] | None:
    """From the first to the last place where the utilisation exceeds 1 in any case. Both are (section, ...)."""
    stations, excess = np.broadcast_arrays(stations, utilisation - 1)
    crossed = (excess[:-1] > 0) != (excess[1:] > 0)
    before, after = excess[:-1][crossed], excess[1:][crossed]
    crossings = stations[:-1][crossed] + np.diff(stations, axis=0)[crossed] * before / (before - after)
    places = np.append(stations[excess > 0], crossings)
    return (float(places.min()), float(places.max())) if len(places) else None
