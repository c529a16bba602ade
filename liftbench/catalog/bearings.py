"""Plain bearings: their kinds, and the standard size that fits a bore."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache

from liftbench.catalog.store import number_in, size_rows, stock_sizes, table, user_folder
from liftbench.errors import DesignError
from liftbench.inputs.wording import quoted, same_name, suggestion
from liftbench.inputs.yaml_files import YamlNode

HOUSING = "H7"
"""The tolerance class of the bore into which one is pressed."""
_LONGEST = 1.5
"""Of the bore. A longer one would bear on its edges."""
_NUMBERS = {
    "moving": ("MPa", (0.1, 2000.0)),
    "at_rest": ("MPa", (0.1, 2000.0)),
    "speed": ("m/s", (0.001, 100.0)),
    "pv": ("", (0.001, 100.0)),
    "roughness": ("", (0.01, 25.0)),
}
_KEYS = (*_NUMBERS, "standard", "shaft", "sizes")


@dataclass(frozen=True)
class BearingType:
    """Its limits are in MPa and m/s."""

    name: str
    moving: float
    at_rest: float
    speed: float
    pv: float
    roughness: float
    """Ra of the pin, in µm."""
    standard: str
    shaft: str
    sizes: tuple[tuple[float, float], ...]
    """Rows of bore and outside, ascending."""
    greased: bool = False
    """It is fed through its pin."""

    def fitting(self, bore: float, width: float, most: int = 1) -> PlainBearing:
        """The longest that go into a housing of that width. Two stand at its ends, if one would be too long."""
        listed, outside = next((row for row in self.sizes if row[0] >= bore), self.sizes[-1])
        count = most if width > _LONGEST * bore else 1
        room = min(width / count, _LONGEST * bore)
        length = max((each for each in stock_sizes("bearing_length") if each <= room + 1e-6), default=room)
        return PlainBearing(self, bore, bore + outside - listed, length, count)


@dataclass(frozen=True)
class PlainBearing:
    type: BearingType
    bore: float
    outside: float
    length: float
    count: int = 1
    """In one housing."""

    @property
    def wall(self) -> float:
        return (self.outside - self.bore) / 2

    @property
    def size(self) -> str:
        return f"{self.bore:g}x{self.outside:g}x{self.length:g}"

    @property
    def designation(self) -> str:
        listed = (self.bore, self.outside) in self.type.sizes
        return (
            f"{self.type.standard} {self.size}, {self.type.name}"
            if listed
            else f"{self.size}, {self.type.name}, to order"
        )


def bearing_type_names() -> tuple[str, ...]:
    return tuple(table("bearings"))


def find_bearing_type(name: str) -> BearingType:
    return _bearing_type(name, user_folder())


@cache
def _bearing_type(name: str, folder: str) -> BearingType:
    entries = table("bearings")
    if not (known := same_name(name, entries)):
        raise DesignError(
            f"{quoted(name)} is not in the catalogue. {suggestion(name, entries)}Choose from {', '.join(entries)}."
        )
    entry, what = entries[known], f"the bearing {known}"
    typed = entry.value if isinstance(entry.value, dict) else {}
    given = {key: node for spelt, node in typed.items() if (key := same_name(spelt, (*_KEYS, "greased")))}
    if lacking := [key for key in _KEYS if key not in given]:
        raise entry.error(f"{what} needs {', '.join(lacking)}. Write it like those of LiftBench's bearings.yaml.")
    numbers = [number_in(given[key], f"{key} of {what}", *_NUMBERS[key]) for key in _NUMBERS]
    standard, shaft = given["standard"].value, given["shaft"].value
    if not isinstance(standard, str):
        raise given["standard"].error(f"standard of {what} must be a name, such as ISO 3547 or its maker's series.")
    if not isinstance(shaft, str) or not re.fullmatch(r"[a-z]{1,2}\d{1,2}", shaft.casefold()):
        raise given["shaft"].error(f"shaft of {what} must be a tolerance class, such as h8.")
    moving, at_rest, speed, pv, roughness = numbers
    greased = str(given["greased"].value).casefold() if "greased" in given else "no"
    if greased not in ("yes", "true", "no", "false"):
        raise given["greased"].error(f"greased of {what} must be yes or no.")
    sizes, fed = _sizes(what, given["sizes"]), greased in ("yes", "true")
    return BearingType(known, moving, at_rest, speed, pv, roughness, standard, shaft.casefold(), sizes, fed)


def _sizes(what: str, node: YamlNode) -> tuple[tuple[float, float], ...]:
    form = f"sizes of {what} must be rows of a bore and a larger outside, such as [[40, 44], [50, 55]]."
    sizes = tuple((bore, outside) for bore, outside in size_rows(node, what, 2, form))
    if any(outside <= bore for bore, outside in sizes):
        raise node.error(form)
    return sizes
