"""Reads a section's name, such as `RHS 120x80x5`, `CHS 60.3x5`, `UPN 100` or `round 50`."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cache

from liftbench.catalog.angles import Angle, standard_root_radius
from liftbench.catalog.inches import INCH, are_inches
from liftbench.catalog.open_sections import BentPlate, FlatBar
from liftbench.catalog.sections import (
    Channel,
    CircularHollow,
    RectangularHollow,
    RoundBar,
    Section,
    design_wall,
    standard_corner_radius,
)
from liftbench.catalog.store import stock_sizes, table, user_folder
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.numerals import read_numeral
from liftbench.inputs.units import parse_number
from liftbench.inputs.wording import quoted, squeezed
from liftbench.inputs.yaml_files import YamlNode

THINNEST_WALL = 1.0
LARGEST_SIZE = 2000.0

_SPELLINGS = {
    "rhs": "rhs cfrhs hfrhs tube tubo rectangulartube tuborectangular",
    "shs": "shs cfshs hfshs □ squaretube tubocuadrado",
    "chs": "chs cfchs hfchs chsø tubeø tuboø roundtube tuboredondo",
    "hss": "hss hssø",
    "u": "u",
    "l": "l angle angular",
    "flat": "flat flatbar fl pletina",
    "bent l": "bentl",
    "bent u": "bentu",
    "round": "round roundø roundbar roundbarø redondo redondoø",
    "ø": "ø",
}
_FAMILIES = {"": "rhs"} | {each: family for family, spellings in _SPELLINGS.items() for each in spellings.split()}
# The second x is Cyrillic.
_TYPED = str.maketrans({**dict.fromkeys("×х*✕⨯", "x"), **dict.fromkeys("⌀∅φϕ", "ø")})
_DESIGNATION = re.compile(
    r"(?P<family>[a-zø□ ]*?)(?:(?<=[a-z])-| ?)(?P<sizes>[\d.¼½¾⅛⅜⅝⅞].*?)"
    r"(?: ?r ?(?P<radius>[\d.,]+))?(?: ?(?P<finish>hot|cold))?"
)
_UNIT = re.compile(r"""(mm|inches|inch|in|''|["”″])\.?$""")
_UPN = re.compile(r"(?:upn|unp|u)-?(\d+)")
_EXAMPLES = (
    "Write it like RHS 120x80x5, SHS 80x80x4, CHS 60.3x5, HSS 5x3x1/8, UPN 100, "
    "U 100x50x10x15, L 50x50x5, flat 60x10, bent U 120x50x4 or round 50."
)
_LARGEST_WALL = 500.0
_THICKEST_IN_INCHES = {"hss": 1.0, "l": 1.4}
"""AISC's names state no unit. A thicker wall than any in its tables is in mm."""


def section_names() -> tuple[str, ...]:
    """Every stock section."""
    return _section_names(user_folder())


def find_section(name: str) -> Section:
    """The section of that name. `r10` sets a corner's radius, and `hot` makes a tube hot finished."""
    return _shape(name, user_folder())


@cache
def _section_names(folder: str) -> tuple[str, ...]:
    """Each `folder` has sections of its own in the cache."""
    names: list[str] = []
    for key, entry in table("sections").items():
        if isinstance(entry.value, list):
            names += [_listed(key, size, f"{key} ").name for size in entry.value]
        elif _listed(key, entry):
            names.append(key)
    return tuple(dict.fromkeys((*names, *(f"round {size:g}" for size in stock_sizes("round_bar")))))


@cache
def _shape(name: str, folder: str) -> Section:
    named = {key: entry for key, entry in table("sections").items() if isinstance(entry.value, str)}
    for spelling in (_squeezed(name), _rolled_name(name)):
        for trade_name, entry in named.items():
            if _squeezed(trade_name) == spelling:
                section = _listed(trade_name, entry)
                if not isinstance(section, Channel):
                    return section
                return replace(section, trade_name=trade_name, tapered=spelling.startswith(("upn", "unp")))
    return _parsed(name)


def _listed(key: str, entry: YamlNode, family: str = "") -> Section:
    if not isinstance(entry.value, str):
        raise entry.error(f"{key} must be one section, or a list of sizes. {_EXAMPLES}")
    try:
        return _parsed(family + entry.value)
    except DesignError as error:
        raise entry.error(f"{key}: {error}") from error


def _squeezed(name: str) -> str:
    return squeezed(name).translate(_TYPED).replace(",", ".")


def _rolled_name(name: str) -> str:
    """`UNP 120`, `UPN-120` and DIN's `U 120` are all `upn120`."""
    upn = _UPN.fullmatch(_squeezed(name))
    return f"upn{upn[1]}" if upn else _squeezed(name)


def _parsed(name: str) -> Section:
    typed = _DESIGNATION.fullmatch(" ".join(name.casefold().translate(_TYPED).split()))
    spelling = typed["family"].replace(" ", "") if typed else ""
    if typed is None or spelling not in _FAMILIES:
        raise _not_a_section(name)
    family, hot = _FAMILIES[spelling], typed["finish"] == "hot" or spelling.startswith("hf")
    sizes = _sizes(name, [text.strip() for text in typed["sizes"].split("x")], family)
    radius = None if typed["radius"] is None else _length(name, typed["radius"], None)
    # A model saved by an earlier release holds its American tube in mm, as an RHS or a CHS
    american = family == "hss" or are_inches(*sizes)
    section: Section
    match family, sizes:
        case "rhs" | "shs" | "hss", [depth, width, wall]:
            section, fits = _rectangular(depth, width, wall, radius, hot, american)
        case "shs", [side, wall]:
            section, fits = _rectangular(side, side, wall, radius, hot, american)
        case "chs" | "ø" | "hss", [diameter, wall] if radius is None:
            section, fits = CircularHollow(diameter, design_wall(wall, american), hot, american), 2 * wall < diameter
        case "u", [depth, width, web, flange] if radius is None and not hot:
            section, fits = Channel(depth, width, web, flange), 2 * flange < depth and web < width
        case "l", [_, _] | [_, _, _] if not hot:
            legs, wall = (sizes[0], sizes[-2]), sizes[-1]
            root = standard_root_radius(*legs, wall) if radius is None else radius
            section, fits = Angle(legs[0], legs[1], wall, root), wall + root < min(legs)
        case "flat", [depth, width] if radius is None and not hot:
            section, fits = FlatBar(depth, width), True
        case "bent l" | "bent u", [depth, width, wall] if not hot:
            inside, both = wall if radius is None else radius, family == "bent u"
            section = BentPlate(depth, width, wall, inside, "U" if both else "L")
            fits = inside > 0 and inside + wall < min(width, depth / (1 + both))
        case "round" | "ø", [diameter] if radius is None and not hot:
            section, fits = RoundBar(diameter), True
        case _:
            raise _not_a_section(name)
    if not fits:
        raise DesignError(f"{quoted(name)} cannot be made: its walls or corner radii do not fit its outer size.")
    return section


def _sizes(name: str, texts: list[str], family: str) -> list[float]:
    """In mm. The last size's unit serves those that have none."""
    stated = _UNIT.search(texts[-1])
    unit = stated[1] if stated else "mm"
    thickest = _THICKEST_IN_INCHES.get(family, 0.0) * INCH
    if thickest and not stated and _length(name, f"{texts[-1]} in", (0, thickest)) <= thickest:
        unit = "in"
    largest = [LARGEST_SIZE] * (len(texts) - 1) + [_LARGEST_WALL if len(texts) > 1 else LARGEST_SIZE]
    sizes = [
        _length(name, text if _UNIT.search(text) else f"{text} {unit}", (0, most))
        for text, most in zip(texts, largest, strict=True)
    ]
    if min(sizes) < THINNEST_WALL or max(sizes) > LARGEST_SIZE:
        raise DesignError(f"{quoted(name)} has a size outside {THINNEST_WALL:g} to {LARGEST_SIZE:g} mm.")
    return sizes


def _length(name: str, text: str, limits: tuple[float, float] | None) -> float:
    try:
        return parse_number(text, Kind.LENGTH, limits)
    except DesignError as error:
        numeral = read_numeral(text)
        raise (numeral.ambiguous(name) if numeral and numeral.doubtful_mark else _not_a_section(name)) from error


def _not_a_section(name: str) -> DesignError:
    return DesignError(f"{quoted(name)} is not a section. {_EXAMPLES}")


def _rectangular(
    depth: float, width: float, nominal_wall: float, radius: float | None, hot: bool, american: bool
) -> tuple[Section, bool]:
    wall = design_wall(nominal_wall, american)
    outer = standard_corner_radius(wall, hot, american) if radius is None else radius
    section = RectangularHollow(depth, width, wall, outer, hot, american)
    side = min(depth, width)
    return section, 2 * outer < side and 2 * (nominal_wall + section.inner_radius) < side
