"""Reads a section's name, such as `RHS 120x80x5`, `CHS 60.3x5`, `UPN 100` or `round 50`."""

from __future__ import annotations

import re
from dataclasses import replace

from liftbench.catalog.sections import (
    Channel,
    CircularHollow,
    RectangularHollow,
    RoundBar,
    Section,
    standard_corner_radius,
)
from liftbench.catalog.store import squeezed, stock_sizes, table
from liftbench.errors import DesignError

_NUMBER = r"\d+(?:\.\d+)?"
_DESIGNATION = re.compile(
    rf"(?P<family>rhs|shs|chs|u|round|ø)?(?P<sizes>{_NUMBER}(?:x{_NUMBER})*)(?:mm)?"
    rf"(?:r(?P<radius>{_NUMBER}))?(?P<hot>hot)?"
)
# The second x is Cyrillic.
_TYPED = str.maketrans({"×": "x", "х": "x", "*": "x", ",": ".", "⌀": "ø"})
_EXAMPLES = "Write it like RHS 120x80x5, SHS 80x80x4, CHS 60.3x5, UPN 100, U 100x50x10x15 or round 50."
THINNEST_WALL = 1.0
LARGEST_SIZE = 2000.0


def section_names() -> tuple[str, ...]:
    """Every stock section."""
    names: list[str] = []
    for family, sizes in table("sections").items():
        names += [f"{family} {size}" for size in sizes] if isinstance(sizes, list) else [family]
    return (*names, *(f"round {size:g}" for size in stock_sizes("round_bar")))


def find_section(name: str) -> Section:
    """The section of that name. `r10` after an RHS sets its corner radius, and `hot` makes a tube hot finished."""
    for trade_name, meaning in table("sections").items():
        if isinstance(meaning, str) and _squeezed(trade_name) == _squeezed(name):
            section = _parsed(meaning)
            return replace(section, trade_name=trade_name) if isinstance(section, Channel) else section
    return _parsed(name)


def _squeezed(name: str) -> str:
    return squeezed(name).translate(_TYPED)


def _parsed(name: str) -> Section:
    match = _DESIGNATION.fullmatch(_squeezed(name))
    if match is None:
        raise DesignError(f"'{name}' is not a section. {_EXAMPLES}")
    sizes = [float(size) for size in match["sizes"].split("x")]
    if min(sizes) < THINNEST_WALL or max(sizes) > LARGEST_SIZE:
        raise DesignError(f"'{name}' has a size outside {THINNEST_WALL:g} to {LARGEST_SIZE:g} mm.")
    hot, plain = bool(match["hot"]), match["radius"] is None
    section: Section
    match match["family"], sizes:
        case ("rhs" | None, [depth, width, wall]) | ("shs", [depth, width, wall]):
            section, fits = _rectangular(depth, width, wall, match["radius"], hot)
        case "shs", [side, wall]:
            section, fits = _rectangular(side, side, wall, match["radius"], hot)
        case "chs", [diameter, wall] if plain:
            section, fits = CircularHollow(diameter, wall, hot), 2 * wall < diameter
        case "u", [depth, width, web, flange] if plain and not hot:
            section, fits = Channel(depth, width, web, flange), 2 * flange < depth and web < width
        case "round" | "ø", [diameter] if plain and not hot:
            section, fits = RoundBar(diameter), True
        case _:
            raise DesignError(f"'{name}' is not a section. {_EXAMPLES}")
    if not fits:
        raise DesignError(f"'{name}' cannot be made: its walls or corner radii do not fit its outer size.")
    return section


def _rectangular(depth: float, width: float, wall: float, radius: str | None, hot: bool) -> tuple[Section, bool]:
    outer = standard_corner_radius(wall, hot) if radius is None else float(radius)
    section = RectangularHollow(depth, width, wall, outer, hot)
    side = min(depth, width)
    return section, 2 * outer < side and 2 * (wall + section.inner_radius) < side
