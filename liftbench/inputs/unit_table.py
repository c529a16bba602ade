"""The units that are read, in their English and Spanish spellings, and the size of each."""

from __future__ import annotations

import math
import re
from fractions import Fraction

from liftbench.inputs.kinds import Kind
from liftbench.inputs.wording import folded

Dimension = Kind | str
"""A parameter's kind, or the name of a dimension that only rules, catalogues and price lists have."""

# Fractions, so that 1.1 m is exactly 1100 mm.
_INCH = Fraction("25.4")
_POUND = Fraction("0.45359237")
_KILOGRAM_FORCE = Fraction("9.80665")
_POUND_FORCE = _POUND * _KILOGRAM_FORCE
_US_GALLON = Fraction("3.785411784")

OFFERED: dict[Kind, dict[str, Fraction | int]] = {
    Kind.LENGTH: {
        "mm millimetre millimeter milimetro": 1,
        "cm centimetre centimeter centimetro": 10,
        "m metre meter metro mtr mts": 1000,
        'in inch inches " pulgada pulg': _INCH,
        "ft foot feet ' pie": 12 * _INCH,
    },
    Kind.MASS: {
        "kg kgs kilo kilogram kilogramme kilogramo": 1,
        "t tonne metricton metrictonne tonelada tn tm": 1000,
        "lb lbs pound libra": _POUND,
    },
    Kind.FORCE: {
        "N newton": 1,
        "daN": 10,
        "kN kilonewton": 1000,
        "kgf kp": _KILOGRAM_FORCE,
        "lbf": _POUND_FORCE,
    },
    Kind.PRESSURE: {
        "bar bares": Fraction(1, 10),
        "MPa megapascal": 1,
        "kPa": Fraction(1, 1000),
        "Pa pascal": Fraction(1, 1_000_000),
        "psi": _POUND_FORCE / _INCH**2,
    },
    Kind.ANGLE: {"deg degree ° grado": 1, "rad radian radianes": 180 / Fraction(math.pi)},
    Kind.SPEED: {
        "mm/s": 1,
        "m/s mps": 1000,
        "m/min": Fraction(50, 3),
        "km/h kph kmh kmph": Fraction(2500, 9),
        "ft/min fpm": _INCH / 5,
        "mph": Fraction("447.04"),
    },
    Kind.FLOW: {"l/min lpm": 1, "l/s": 60, "gpm": _US_GALLON},
    Kind.POWER: {"W watt vatio": 1, "kW kilowatt kilovatio": 1000, "hp": Fraction("745.7")},
    Kind.MOMENT: {
        "Nm": 1,
        "kNm": 1000,
        "Nmm": Fraction(1, 1000),
        "lbf·ft lbft ftlb ftlbf": _POUND_FORCE * _INCH * 12 / 1000,
    },
    Kind.VOLUME: {"l litre liter litro ltr lt lts": 1, "gal gallon": _US_GALLON},
    Kind.ROTATION: {"rpm r/min rev/min": 1},
    Kind.TIME: {"s sec second seg segundo": 1, "min minute minuto": 60},
    Kind.RATIO: {"% percent pct porciento": Fraction(1, 100)},
    Kind.COUNT: {},
}
"""Messages name the first spelling of each."""
_SELDOM: dict[Dimension, dict[str, Fraction | int]] = {
    Kind.LENGTH: {"dm": 100, "km": 1_000_000, "yd yard": 36 * _INCH},
    Kind.MASS: {"g gram gramo": Fraction(1, 1000), "shortton": 2000 * _POUND, "longton": 2240 * _POUND},
    Kind.FORCE: {"kip": 1000 * _POUND_FORCE},
    Kind.PRESSURE: {"GPa": 1000, "ksi": 1000 * _POUND_FORCE / _INCH**2, "kg/cm2": _KILOGRAM_FORCE / 100},
    Kind.POWER: {"CV": Fraction("735.49875")},
    Kind.MOMENT: {"daNm": 10, "kgfm": _KILOGRAM_FORCE, "lbfin inlb inlbf": _POUND_FORCE * _INCH / 1000},
    Kind.TIME: {"h hr hrs hour hora": 3600},
    "area": {"sqm metrocuadrado metroscuadrados squaremetre squaremeter": 10**6, "sqft squarefoot": (12 * _INCH) ** 2},
}
_POWERS: dict[str, tuple[Dimension, Fraction | int]] = {
    "2": ("area", 1),
    "3": (Kind.VOLUME, Fraction(1, 10**6)),
    "4": ("second moment of area", 1),
}
_QUOTIENTS: dict[tuple[Dimension, Dimension], tuple[Dimension, int]] = {
    (Kind.LENGTH, Kind.TIME): (Kind.SPEED, 1),
    (Kind.VOLUME, Kind.TIME): (Kind.FLOW, 60),
    (Kind.FORCE, "area"): (Kind.PRESSURE, 1),
    (Kind.MASS, Kind.VOLUME): ("density", 1),
    (Kind.MASS, Kind.LENGTH): ("mass per length", 1),
}


def find_unit(text: str) -> tuple[Dimension, Fraction] | None:
    """Its dimension and its size in the internal unit. Powers of a length and quotients (`g/cm³`) are worked out."""
    return _unit(_spelling(text))


def _unit(spelling: str) -> tuple[Dimension, Fraction] | None:
    # Only a word takes a plural: ms is not metres
    if named := _NAMED.get(spelling) or (len(spelling) > 3 and _NAMED.get(spelling.removesuffix("s"))):
        return named
    above, slash, below = spelling.partition("/")
    if slash:
        top, bottom = _unit(above), None if "/" in below else _unit(below)
        if top and bottom and (quotient := _QUOTIENTS.get((top[0], bottom[0]))):
            return quotient[0], quotient[1] * top[1] / bottom[1]
    elif (power := _POWERS.get(spelling[-1:])) and (base := _NAMED.get(spelling[:-1])) and base[0] is Kind.LENGTH:
        return power[0], power[1] * base[1] ** int(spelling[-1])
    return None


def _spelling(text: str) -> str:
    # Folding would make a letter of the º that Spanish keyboards offer for degrees
    plain = re.sub(r"(?<=\w) p[eo]r ", "/", folded(re.sub("[º˚]", "°", text)))
    return re.sub(r"[\s.·⋅*^]|(?<=[a-z])-(?=[a-z])", "", plain)


_NAMED = {
    _spelling(spelling): (dimension, Fraction(size))
    for dimension, units in (*OFFERED.items(), *_SELDOM.items())
    for spellings, size in units.items()
    for spelling in spellings.split()
}
