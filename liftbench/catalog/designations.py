"""Reads a section's name, such as `RHS 120x80x5`, `CHS 60.3x5`, `UPN 100` or `round 50`."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cache

from liftbench.catalog.reading import Node, squeezed
from liftbench.catalog.sections import (
    Channel,
    CircularHollow,
    RectangularHollow,
    RoundBar,
    Section,
    standard_corner_radius,
)
from liftbench.catalog.store import stock_sizes, table, user_folder
from liftbench.design.parameters import Kind
from liftbench.design.units import parse_number
from liftbench.design.wording import quoted
from liftbench.errors import DesignError

_NUMBER = r"\d+(?:\.\d+)?"
_DESIGNATION = re.compile(
    rf"(?P<family>rhs|shs|chs|u|round|ø)?(?P<sizes>{_NUMBER}(?:x{_NUMBER})*)(?:mm)?"
    rf"(?:r(?P<radius>{_NUMBER}))?(?P<hot>hot)?"
)
# The second x is Cyrillic.
_TIMES = "x×х*✕⨯"
_TYPED = str.maketrans({**dict.fromkeys(_TIMES, "x"), ",": ".", "⌀": "ø", "∅": "ø"})
_INCH = r"""(?:inches|inch|in|''|["”″])"""
_IN_INCHES = re.compile(rf"(?P<family>[^\d.½¼¾]*)(?P<sizes>[\d.½¼¾].*?) ?{_INCH}(?P<hot> ?hot)?", re.IGNORECASE)
_THOUSANDS = re.compile(r"\D*(1,\d{3}|2,000)(?!\d)")
_EXAMPLES = "Write it like RHS 120x80x5, SHS 80x80x4, CHS 60.3x5, UPN 100, U 100x50x10x15 or round 50."
THINNEST_WALL = 1.0
LARGEST_SIZE = 2000.0


def section_names() -> tuple[str, ...]:
    """Every stock section."""
    return _section_names(user_folder())


def find_section(name: str) -> Section:
    """The section of that name. `r10` after an RHS sets its corner radius, and `hot` makes a tube hot finished."""
    return _section(name, user_folder())


@cache
def _section_names(folder: str) -> tuple[str, ...]:
    """Each `folder` has sections of its own in the cache."""
    names: list[str] = []
    for key, entry in table("sections").items():
        if isinstance(entry.value, list):
            names += [_listed(key, size, f"{key} ").name for size in entry.value]
        else:
            _listed(key, entry)
            names.append(key)
    return tuple(dict.fromkeys((*names, *(f"round {size:g}" for size in stock_sizes("round_bar")))))


@cache
def _section(name: str, folder: str) -> Section:
    for trade_name, entry in table("sections").items():
        if isinstance(entry.value, str) and _squeezed(trade_name) == _squeezed(name):
            section = _listed(trade_name, entry)
            return replace(section, trade_name=trade_name) if isinstance(section, Channel) else section
    return _parsed(name)


def _listed(key: str, entry: Node, family: str = "") -> Section:
    if not isinstance(entry.value, str):
        raise entry.error(f"{key} must be one section, or a list of sizes. {_EXAMPLES}")
    try:
        return _parsed(family + entry.value)
    except DesignError as error:
        raise entry.error(f"{key}: {error}") from error


def _squeezed(name: str) -> str:
    return squeezed(name).translate(_TYPED)


def _in_millimetres(name: str) -> str:
    """`RHS 4x3x1/4 in` is `rhs101.6x76.2x6.35`."""
    if thousands := _THOUSANDS.match(name):
        raise DesignError(f"{quoted(name)} is ambiguous: write {thousands[1]} without its comma, or with a point.")
    if inches := _IN_INCHES.fullmatch(name):
        texts = re.split(f"[{_TIMES}]", re.sub(_INCH, "", inches["sizes"].casefold()))
        sizes = "x".join(f"{parse_number(f'{text} in', Kind.LENGTH):g}" for text in texts)
        name = inches["family"] + sizes + (inches["hot"] or "")
    return _squeezed(name).replace("mmx", "x")


def _parsed(name: str) -> Section:
    match = _DESIGNATION.fullmatch(_in_millimetres(name))
    if match is None:
        raise DesignError(f"{quoted(name)} is not a section. {_EXAMPLES}")
    sizes = [float(size) for size in match["sizes"].split("x")]
    if min(sizes) < THINNEST_WALL or max(sizes) > LARGEST_SIZE:
        raise DesignError(f"{quoted(name)} has a size outside {THINNEST_WALL:g} to {LARGEST_SIZE:g} mm.")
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
            raise DesignError(f"{quoted(name)} is not a section. {_EXAMPLES}")
    if not fits:
        raise DesignError(f"{quoted(name)} cannot be made: its walls or corner radii do not fit its outer size.")
    return section


def _rectangular(depth: float, width: float, wall: float, radius: str | None, hot: bool) -> tuple[Section, bool]:
    outer = standard_corner_radius(wall, hot) if radius is None else float(radius)
    section = RectangularHollow(depth, width, wall, outer, hot)
    side = min(depth, width)
    return section, 2 * outer < side and 2 * (wall + section.inner_radius) < side
