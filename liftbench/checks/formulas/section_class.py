"""Section class, EN 1993-1-1 table 5.2, and the effective section of class 4, EN 1993-1-5 4.4.

Every wall is taken in uniform compression. That is the worst stress pattern, so the answers hold for any loading.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from liftbench.catalog.materials import Material
from liftbench.catalog.open_sections import OpenSection
from liftbench.catalog.sections import Channel, CircularHollow, RectangularHollow, RoundBar, Section
from liftbench.checks.formulas.reduction_factors import ALUMINIUM_WALLS, internal_reduction, outstand_reduction
from liftbench.errors import OutsideValidityError

INTERNAL_LIMITS = (33, 38, 42)
OUTSTAND_LIMITS = (9, 10, 14)
ROUND_TUBE_LIMITS = (50, 70, 90)


@dataclass(frozen=True)
class EffectiveSection:
    """What is left of a section once its slender walls have buckled."""

    area: float
    modulus_y: float
    modulus_z: float
    shift: float = 0.0
    """How far the centroid has moved along y."""


@dataclass(frozen=True)
class _LostStrip:
    """A rectangle of wall that carries nothing, placed from the gross centroid."""

    y: float
    z: float
    width: float
    depth: float

    @property
    def area(self) -> float:
        return self.width * self.depth


def section_class(section: Section, material: Material) -> int:
    """1 to 4: the class of the most slender wall."""
    epsilon = _epsilon(section, material)
    match section:
        case RoundBar():
            return 1
        case CircularHollow():
            return _wall_class(section.diameter / section.wall / epsilon**2, ROUND_TUBE_LIMITS)
        case RectangularHollow():
            slender = max(section.depth / section.walls[0], section.width / section.walls[1])
            return _wall_class((slender - 3) / epsilon, INTERNAL_LIMITS)
        case OpenSection():
            walls = (
                (flat / section.thickness, OUTSTAND_LIMITS if free else INTERNAL_LIMITS) for flat, free in section.flats
            )
            return max([3, *(_wall_class(slender / epsilon, limits) for slender, limits in walls)])
        case Channel():
            web = _wall_class(section.opening / section.web / epsilon, INTERNAL_LIMITS)
            flange = _wall_class((section.width - section.web) / section.flange / epsilon, OUTSTAND_LIMITS)
            return max(web, flange)


def effective_section(section: Section, material: Material) -> EffectiveSection:
    """Elastic properties: gross up to class 3. Raises `OutsideValidityError` for a round tube of class 4."""
    gross = section.properties
    if section_class(section, material) < 4:
        return EffectiveSection(gross.area, gross.modulus_y, gross.modulus_z)
    epsilon = _epsilon(section, material)
    match section:
        case RectangularHollow():
            strips, near = _tube_strips(section, epsilon), section.width / 2
        case Channel():
            strips, near = _channel_strips(section, epsilon), section.back
        case OpenSection():
            # The most slender wall's share stands for all
            kept = min(
                1 - _lost_width(flat, section.thickness, epsilon, outstand=free) / flat for flat, free in section.flats
            )
            return EffectiveSection(kept * gross.area, kept * gross.modulus_y, kept * gross.modulus_z)
        case _:
            raise OutsideValidityError(
                f"{section.name} in {material.name} is a class 4 round tube, which buckles as a shell (EN 1993-1-6). "
                f"Use a wall of at least {section.depth / (ROUND_TUBE_LIMITS[-1] * epsilon**2):.2f} mm."
            )
    area = gross.area - sum(strip.area for strip in strips)
    shift = -sum(strip.area * strip.y for strip in strips) / area
    inertia_y = gross.inertia_y - sum(strip.area * (strip.z**2 + strip.depth**2 / 12) for strip in strips)
    inertia_z = gross.inertia_z - sum(strip.area * (strip.y**2 + strip.width**2 / 12) for strip in strips)
    fibre = max(near + shift, section.width - near - shift)
    modulus_z = min((inertia_z - area * shift**2) / fibre, gross.modulus_z)
    return EffectiveSection(area, 2 * inertia_y / section.depth, modulus_z, shift)


def _epsilon(section: Section, material: Material) -> float:
    epsilon = math.sqrt(235 / material.yield_strength(section.thickness) * material.young / 210_000)
    return epsilon * (1 if material.is_steel else ALUMINIUM_WALLS)


def _wall_class(slenderness: float, limits: tuple[int, int, int]) -> int:
    return 1 + sum(slenderness > limit for limit in limits)


def _lost_width(flat: float, wall: float, epsilon: float, *, outstand: bool = False) -> float:
    slenderness = flat / wall / (28.4 * epsilon * math.sqrt(0.43 if outstand else 4.0))
    return flat * (1 - float(outstand_reduction(slenderness) if outstand else internal_reduction(slenderness, 1.0)))


def _tube_strips(tube: RectangularHollow, epsilon: float) -> list[_LostStrip]:
    tw, tf = tube.walls
    web, flange = _lost_width(tube.depth - 3 * tw, tw, epsilon), _lost_width(tube.width - 3 * tf, tf, epsilon)
    webs = [_LostStrip(side * (tube.width - tw) / 2, 0.0, tw, web) for side in (-1, 1)]
    return webs + [_LostStrip(0.0, side * (tube.depth - tf) / 2, flange, tf) for side in (-1, 1)]


def _channel_strips(channel: Channel, epsilon: float) -> list[_LostStrip]:
    web = _lost_width(channel.opening, channel.web, epsilon)
    tip = _lost_width(channel.width - channel.web, channel.flange, epsilon, outstand=True)
    y, z = channel.width - channel.back - tip / 2, (channel.depth - channel.flange) / 2
    tips = [_LostStrip(y, side * z, tip, channel.flange) for side in (-1, 1)]
    return [_LostStrip(channel.web / 2 - channel.back, 0.0, channel.web, web), *tips]
