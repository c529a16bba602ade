"""The bolts that hold the hubs and the jacks to their plates."""

from __future__ import annotations

import math

import numpy as np

from liftbench.catalog.bolts import Bolt
from liftbench.machines.components.chassis.layout import JACK_BRACKET, LAND
from liftbench.machines.components.chassis.site import Site
from liftbench.model.bolting import into_plate, largest_bolt
from liftbench.model.hardware import barrel_diameter
from liftbench.model.joints import Bolting, Spot
from liftbench.model.placement import X, Y, Z, point
from liftbench.units import Array

HANGER_FLANGE = 12.0
_EDGE, _PITCH = 1.25, 2.2
"""In diameters."""


def hub_bolt(site: Site) -> Bolt:
    """Under an axle it is countersunk, to clear the tyre."""
    wheel, plate = site.wheel, site.design.hub_plate_thickness
    if site.across.beside:
        return Bolt(
            largest_bolt(plate, min(wheel.axle.width + 2 * LAND, wheel.axle.depth + 2 * LAND, 200) / 8),
            "10.9",
            "socket",
        )
    return Bolt(largest_bolt(plate, HANGER_FLANGE), "10.9", "countersunk")


def hub_bolts(site: Site, name: str, mount: Spot, sign: int, holds: str) -> Bolting:
    """In two rows, ahead of the kingpin and behind it."""
    wheel, bolt = site.wheel, hub_bolt(site)
    edge = _EDGE * bolt.diameter
    if site.across.beside:
        x, z = (side / 2 + LAND - edge for side in (wheel.axle.width, wheel.axle.depth))
        places, axis, grip = _rows(x, -z, z, Z, bolt), point(np.multiply(Y, -sign)), bolt.diameter
    else:
        x, outer = hanger_half(site) - edge, wheel.knuckle_radius - edge
        places, axis, grip = _rows(x, -x * sign, outer * sign, Y, bolt), Z, HANGER_FLANGE
    return into_plate(
        f"{name} bolts", mount, site.design.hub_plate_thickness, holds, mount.point + places, axis, bolt, grip
    )


def hanger_half(site: Site) -> float:
    """Of the side of the flange on a column."""
    return site.wheel.knuckle_radius + 2 * LAND


def jack_bolt(site: Site) -> Bolt:
    return Bolt(largest_bolt(site.design.hub_plate_thickness, 20.0), "10.9", "socket")


def jack_plate_half(site: Site) -> float:
    """The least at which the bolts pass beside the barrel."""
    bolt, barrel = jack_bolt(site), barrel_diameter(site.design.outrigger_bore, site.design.outrigger_wall)
    return math.ceil((barrel + bolt.head_size[0]) / 2 + 2 + _EDGE * bolt.diameter + 5)


def jack_bolts(site: Site, name: str, mount: Spot, footprint: tuple[float, float], sign: int) -> Bolting:
    bolt = jack_bolt(site)
    x, z = (side / 2 - _EDGE * bolt.diameter for side in footprint)
    places, axis = mount.point + _rows(x, -z, z, Z, bolt), point(np.multiply(Y, -sign))
    return into_plate(f"{name} bolts", mount, site.design.hub_plate_thickness, name, places, axis, bolt, JACK_BRACKET)


def _rows(x: float, first: float, last: float, along: tuple[float, float, float], bolt: Bolt) -> Array:
    count = min(max(math.floor(abs(last - first) / (_PITCH * bolt.diameter)) + 1, 2), 6)
    steps = np.outer(np.linspace(first, last, count).round(1), along)
    return np.concatenate([steps + np.multiply(X, way * x) for way in (-1, 1)])
