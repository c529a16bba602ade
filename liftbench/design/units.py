"""Reads and prints numbers with their units, the way people type them."""

from __future__ import annotations

import math
import re
import unicodedata
from decimal import Decimal
from fractions import Fraction

from liftbench.design.parameters import Kind
from liftbench.design.wording import quoted
from liftbench.errors import DesignError

# Fractions, so that 1.1 m is exactly 1100 mm.
_INCH = Fraction("25.4")
_POUND = Fraction("0.45359237")
_KILOGRAM_FORCE = Fraction("9.80665")
_POUND_FORCE = _POUND * _KILOGRAM_FORCE
_US_GALLON = Fraction("3.785411784")

_UNITS: dict[Kind, dict[str, Fraction | int]] = {
    Kind.LENGTH: {
        "mm millimetre millimetres millimeter millimeters": 1,
        "cm centimetre centimetres centimeter centimeters": 10,
        "m metre metres meter meters": 1000,
        'in inch inches "': _INCH,
        "ft foot feet '": 12 * _INCH,
    },
    Kind.MASS: {"kg kgs kilogram kilograms": 1, "t tonne tonnes": 1000, "lb lbs pound pounds": _POUND},
    Kind.FORCE: {"N newton newtons": 1, "daN": 10, "kN": 1000, "kgf": _KILOGRAM_FORCE, "lbf": _POUND_FORCE},
    Kind.PRESSURE: {
        "bar bars": Fraction(1, 10),
        "MPa N/mm2 N/mm² N/mm^2": 1,
        "kPa": Fraction(1, 1000),
        "Pa": Fraction(1, 1_000_000),
        "psi": _POUND_FORCE / _INCH**2,
    },
    Kind.ANGLE: {"deg degree degrees ° º": 1, "rad radian radians": 180 / Fraction(math.pi)},
    Kind.SPEED: {
        "mm/s": 1,
        "m/s": 1000,
        "m/min": Fraction(50, 3),
        "km/h kph": Fraction(2500, 9),
        "ft/min fpm": _INCH / 5,
        "mph": Fraction("447.04"),
    },
    Kind.FLOW: {"l/min lpm": 1, "l/s": 60, "gpm": _US_GALLON},
    Kind.POWER: {"W watt watts": 1, "kW": 1000, "hp": Fraction("745.7")},
    Kind.MOMENT: {
        "Nm N·m N.m N*m": 1,
        "kNm kN·m kN.m kN*m": 1000,
        "Nmm N·mm N.mm N*mm": Fraction(1, 1000),
        "lbf·ft lbf.ft lbf*ft lbft": _POUND_FORCE * _INCH * 12 / 1000,
    },
    Kind.VOLUME: {"l litre litres liter liters": 1, "gal": _US_GALLON},
    Kind.ROTATION: {"rpm r/min rev/min": 1},
    Kind.TIME: {"s sec second seconds": 1, "min minute minutes": 60},
    Kind.RATIO: {"% percent": Fraction(1, 100)},
    Kind.COUNT: {},
}
_SELDOM: dict[Kind, dict[str, Fraction | int]] = {
    Kind.PRESSURE: {"GPa": 1000, "ksi": 1000 * _POUND_FORCE / _INCH**2, "N/m2 N/m²": Fraction(1, 1_000_000)},
}
"""Read, but not offered: they are for materials and rule values."""
_FACTORS = {
    kind: {
        spelling.casefold(): factor
        for spellings, factor in (units | _SELDOM.get(kind, {})).items()
        for spelling in spellings.split()
    }
    for kind, units in _UNITS.items()
}
_PRINTED_UNIT: dict[Kind, str] = {
    kind: next(iter(units)).split()[0] for kind, units in _UNITS.items() if units and kind is not Kind.RATIO
}
_NEEDS_UNIT = {Kind.PRESSURE: "bar or MPa", Kind.SPEED: "mm/s or m/s", Kind.POWER: "W or kW", Kind.MOMENT: "Nm or Nmm"}
"""Kinds for which a bare number other than 0 could be meant either way."""
NUMERIC_KINDS = frozenset(_UNITS)

_LONGEST_NUMBER = 80
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "’": "'", "′": "'", "”": '"', "″": '"'})
# Before a unit, 1-1/2 is one and a half, and so is the 1½ into which an editor turns it
_HYPHENATED = re.compile(r"(?<=\d)-(?=\d+/\d+ ?[a-z\"'])", re.IGNORECASE)
_VULGAR = re.compile(r"[¼½¾⅛⅜⅝⅞](?= ?[a-z\"'])", re.IGNORECASE)
_QUANTITY = re.compile(
    r"(?P<sign>[+-]?) ?(?:(?P<feet>\d+) ?(?:'|ft|feet|foot)[ -]?(?=[\d ./,]+(?:\"|in|inch|inches)$))?"
    r"(?P<digits>[.,]?\d(?:[\d.,/_ ]|'(?=\d))*)(?P<exponent>e[+-]?\d{1,3})? ?(?P<unit>[^\d.,:+-].*)?",
    re.ASCII | re.IGNORECASE,
)
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2},\d{3}")
_PLAIN = re.compile(r"\d*[.,]?\d*")
_GROUPED = re.compile(
    r"(?P<whole>[1-9]\d{0,2}(?P<gap>[ '_.,])\d{3}(?:(?P=gap)\d{3})*)(?:(?!(?P=gap))[.,](?P<part>\d+))?"
)
_FRACTION = re.compile(r"(?:(\d+) )?(\d{1,2})/([1-9]\d?)")
_POINT_AND_THREE = re.compile(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,eE])")


def parse_number(text: str, kind: Kind, limits: tuple[float, float] | None = None) -> float:
    """The value in internal units. A bare number is in mm, kg, N, degrees, l/min, l, rpm or s.

    A point is a decimal point, but `1.500` is refused where 1500 would lie within `limits`.
    """
    return _unambiguous(text, float(_number(text, kind)), limits)


def parse_in(text: str, unit: str, limits: tuple[float, float] | None = None) -> float:
    """The value in `unit`, which a bare number is in too. A unit that has no others of its kind is only spelt out."""
    kind = next((kind for kind, factors in _FACTORS.items() if unit.casefold() in factors), None)
    if kind is None:
        bare = re.sub("(?<=m)[²³]", lambda power: unicodedata.normalize("NFKC", power[0]), text).removesuffix(unit)
        return parse_number(bare, Kind.RATIO, limits)
    return _unambiguous(text, float(_number(text, kind, unit) / _FACTORS[kind][unit.casefold()]), limits)


def format_number(value: float, kind: Kind) -> str:
    """Text that `parse_number` reads back as exactly `value`."""
    exact = Decimal(repr(float(value) + 0.0)).scaleb(1 if kind is Kind.PRESSURE else 0).normalize()
    digits = format(exact, "f" if abs(exact.adjusted()) < 12 else "e")
    if _POINT_AND_THREE.search(digits):
        digits += "0"
    return f"{digits} {_PRINTED_UNIT.get(kind, '')}".rstrip()


def unit_names(kind: Kind) -> tuple[str, ...]:
    """The usual spelling of each unit that a kind of value takes."""
    return tuple(spellings.split()[0] for spellings in _UNITS[kind])


def _unambiguous(text: str, number: float, limits: tuple[float, float] | None) -> float:
    if limits and (point := _POINT_AND_THREE.search(text)) and limits[0] <= 1000 * number <= limits[1]:
        raise _ambiguous(text, point[0])
    return number


def _number(text: str, kind: Kind, bare_unit: str = "") -> Fraction:
    plain = _HYPHENATED.sub(" ", text.translate(_TYPOGRAPHY).replace("''", '"'))
    tidy = " ".join(_VULGAR.sub(lambda part: f" {Fraction(unicodedata.numeric(part[0]))}", plain).split())
    match = _QUANTITY.fullmatch(tidy) if len(tidy) <= _LONGEST_NUMBER else None
    if match is None:
        raise _not_a_number(text, kind)
    digits = match["digits"].strip()
    if _AMBIGUOUS.fullmatch(digits):
        raise _ambiguous(text, digits)
    magnitude = _magnitude(digits)
    if magnitude is None:
        raise _not_a_number(text, kind)
    magnitude = magnitude * Fraction("1" + (match["exponent"] or "")) + 12 * int(match["feet"] or 0)
    if not magnitude and not match["unit"]:
        return Fraction(0)
    exact = magnitude * _factor(text, match["unit"] or bare_unit, kind) * (-1 if match["sign"] == "-" else 1)
    if abs(exact) > 1e308 / (1e6 if bare_unit else 1):
        raise DesignError(f"{quoted(text)} is too large. Check its exponent.")
    return exact


def _magnitude(digits: str) -> Fraction | None:
    if _PLAIN.fullmatch(digits):
        return Fraction(digits.replace(",", "."))
    if grouped := _GROUPED.fullmatch(digits):
        return Fraction(f"{grouped['whole'].replace(grouped['gap'], '')}.{grouped['part'] or 0}")
    if fraction := _FRACTION.fullmatch(digits):
        whole, numerator, denominator = (int(part or 0) for part in fraction.groups())
        # 11/2 may be 1 1/2 without its space, and 80/40 two sizes.
        if numerator < denominator:
            return whole + Fraction(numerator, denominator)
    return None


def _factor(text: str, unit: str, kind: Kind) -> Fraction | int:
    spelling = unit.casefold().removesuffix(".").replace(" ", "")
    if spelling in _FACTORS[kind]:
        return _FACTORS[kind][spelling]
    if not unit and kind not in _NEEDS_UNIT:
        return 1
    if not unit:
        raise DesignError(f"{quoted(text)} could be in {_NEEDS_UNIT[kind]}. {_advice(kind)}")
    if kind is Kind.MASS and spelling in ("ton", "tons"):
        raise DesignError(f"{quoted(text)} could be in metric, short or long tons. {_advice(kind)}")
    for other, factors in _FACTORS.items():
        if spelling in factors:
            raise DesignError(f"{quoted(text)} is {_a(other)}, not {_a(kind)}. {_advice(kind)}")
    raise DesignError(f"{quoted(text)} has the unknown unit {quoted(unit)}. {_advice(kind)}")


def _not_a_number(text: str, kind: Kind) -> DesignError:
    return DesignError(f"{quoted(text)} is not a number. {_advice(kind)}")


def _ambiguous(text: str, digits: str) -> DesignError:
    whole, part = re.split("[.,]", digits)
    decimal = format_number(float(f"{whole}.{part}"), Kind.RATIO)
    return DesignError(
        f"{quoted(text)} is ambiguous: the mark may separate thousands or decimals. Write {whole}{part} or {decimal}."
    )


def _advice(kind: Kind) -> str:
    if kind is Kind.COUNT:
        return "Write a whole number."
    if kind is Kind.RATIO:
        return "Write a plain number or a percentage."
    *units, last = unit_names(kind)
    return f"Write a number with {', '.join(units)} or {last}." if units else f"Write a number with {last}."


def _a(kind: Kind) -> str:
    return f"{'an' if kind is Kind.ANGLE else 'a'} {kind.value}"
