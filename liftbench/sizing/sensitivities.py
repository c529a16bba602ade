"""Rules of thumb for the things that all machines are made of. Names are regular expressions."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from liftbench.catalog.materials import find_material
from liftbench.catalog.sections import RectangularHollow
from liftbench.sizing.space import Sensitivity
from liftbench.sizing.variables import section

_LEAST_BURNT = 3.0
"""A throat is held to the thinner wall, or to this."""


@lru_cache(maxsize=8192)
def modulus(name: str, upright: float = 0.75) -> float:
    """`upright` is the share of the stress that comes from bending in the plane of the depth."""
    properties = section(name).properties
    return float(properties.modulus_y**upright * properties.modulus_z ** (1 - upright))


@lru_cache(maxsize=8192)
def stiffness(name: str, upright: float = 1.0) -> float:
    properties = section(name).properties
    return float(properties.inertia_y**upright * properties.inertia_z ** (1 - upright))


def wall(name: str) -> float:
    return section(name).thickness


def girth(name: str) -> float:
    return section(name).depth + section(name).width


@lru_cache(maxsize=4096)
def flat(name: str, thickness: float = 0.0) -> float:
    """The largest hole that the side of a tube takes, with its own wall or a thicker one."""
    tube = section(name)
    if not isinstance(tube, RectangularHollow):
        return tube.depth
    corners = max(2 * tube.outer_radius, 2 * tube.wall, tube.wall + tube.outer_radius + tube.inner_radius)
    return tube.depth - corners * max(thickness / tube.wall, 1.0) - 4


def member(
    part: str, piece: str, name: str, upright: float = 0.75, *, times: float = 1.0, local: float = 0.3
) -> Iterator[Sensitivity]:
    """`times` is what else its strength goes with, and `local` the share of its peak stress that bends its walls."""
    where, strength = f"/({part})/({piece})/", modulus(name, upright) * times
    yield Sensitivity(f"^plate_buckling/fea{where}", strength * (wall(name) / girth(name)) ** 0.5)
    yield Sensitivity(f"^(stress|fatigue)/fea{where}", strength ** (1 - local) * wall(name) ** (1.4 * local))
    yield Sensitivity(f"^(stress|member_buckling)/frame{where}", strength)


def weld(
    part: str, name: str, throat: float, branch: float, base: float, size: float, size_in_fea: float | None = None
) -> Iterator[Sensitivity]:
    """`branch` and `base` are the walls joined, and `size` is what the weld's length and lever make of its throat."""
    where, throats = f"/({part})/({name})/", (throat, max(branch, _LEAST_BURNT), max(base, _LEAST_BURNT))
    yield Sensitivity(f"^weld/frame{where}least throat", throats, limited=False)
    yield Sensitivity(f"^weld/frame{where}", tuple(each * size for each in throats))
    size = size_in_fea or size
    yield Sensitivity(
        f"^fatigue/fea{where}weld toe", size * min(branch, 2 * base) ** 0.4 * min(base, 2 * branch) ** 0.8
    )
    yield Sensitivity(
        f"^(weld|fatigue)/fea{where}", tuple(each * size * min(base, 2 * branch) ** 0.2 for each in throats)
    )


def lug(part: str, piece: str, thickness: float, edge: float, pin: float) -> Iterator[Sensitivity]:
    where = f"/({part})/({piece})/"
    yield Sensitivity(f"^pin/frame{where}bearing", thickness * pin)
    yield Sensitivity(f"^pin/frame{where}lug root", thickness**1.6 * (pin + 2 * edge) ** 0.5)
    yield Sensitivity(f"^pin/frame{where}", thickness * edge)
    yield Sensitivity(f"/fea{where}", thickness**1.3 * edge**0.4 * pin**0.2)


def cylinder(part: str, item: str, bore: float, rod: float, count: float = 1.0) -> Iterator[Sensitivity]:
    where = f"^cylinder/frame/({part})/({item})/"
    yield Sensitivity(f"{where}pressure", count * bore**2)
    yield Sensitivity(f"{where}rod buckling", count * rod**3.6)
    yield Sensitivity(f"{where}wall behind", count * rod**2 / bore**0.2)
    yield Sensitivity(f"{where}rod stress", count * rod**2)


def stronger_steels(design: Any, preset: Any) -> dict[str, str]:
    """The preset's, where the design's are weaker."""
    keys = ("material", "pin_material", "barrel_material")
    strength = {
        name: find_material(name).yield_strength(10)
        for each in (design, preset)
        for name in (getattr(each, key) for key in keys)
    }
    return {
        key: getattr(preset, key) for key in keys if strength[getattr(design, key)] < strength[getattr(preset, key)]
    }
