"""Reads and prints numbers with their units, the way people type them."""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction

from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.numerals import Numeral, read_numeral
from liftbench.inputs.unit_table import OFFERED, Dimension, find_unit
from liftbench.inputs.wording import quoted

NUMERIC_KINDS = frozenset(OFFERED)
_PRINTED_UNIT: dict[Kind, str] = {
    kind: next(iter(units)).split()[0] for kind, units in OFFERED.items() if units and kind is not Kind.RATIO
}
_NEEDS_UNIT: dict[Dimension, str] = {
    Kind.PRESSURE: "bar or MPa",
    Kind.SPEED: "mm/s or m/s",
    Kind.POWER: "W or kW",
    Kind.MOMENT: "Nm or Nmm",
}
"""Kinds for which a bare number other than 0 could be meant either way."""
_POINT_AND_THREE = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


def parse_number(text: str, kind: Kind, limits: tuple[float, float] | None = None) -> float:
    """The value in internal units. A bare number is in mm, kg, N, degrees, l/min, l, rpm or s.

    `1,500 mm` and `1.500 mm` are 1500 or 1.5, whichever alone lies within `limits`. Failing that, a comma is refused,
    and so is a point where 1500 would be allowed.
    """
    numeral, number = _measured(text, kind, "")
    if numeral.unit and _within(number, limits) != _within(1000 * number, limits) and numeral.doubtful_mark:
        return float(number if _within(number, limits) else 1000 * number)
    return _undoubted(text, numeral, number, limits)


def parse_in(text: str, unit: str, limits: tuple[float, float] | None = None) -> float:
    """The value in `unit`, which a bare number is in too. It may be such as `cm4`, `kg/m` or `kg/m3`, or empty.

    `7,850 kg/m3` and `7.850 kg/m3` are 7850 where only that lies within `limits`. Their upper end need only be a likely
    one, so it never shows a comma to be a decimal one.
    """
    dimension, size = find_unit(unit) or (Kind.RATIO, Fraction(1))
    numeral, internal = _measured(text, dimension, unit)
    number = internal / size
    if numeral.unit and numeral.doubtful_mark and _within(1000 * number, limits) and not _within(number, limits):
        return float(1000 * number)
    return _undoubted(text, numeral, number, limits)


def format_number(value: float, kind: Kind) -> str:
    """Text that `parse_number` reads back as exactly `value`."""
    exact = Decimal(repr(float(value) + 0.0)).scaleb(1 if kind is Kind.PRESSURE else 0).normalize()
    digits = format(exact, "f" if abs(exact.adjusted()) < 12 else "e")
    if _POINT_AND_THREE.fullmatch(digits):
        digits += "0"
    return f"{digits} {_PRINTED_UNIT.get(kind, '')}".rstrip()


def unit_names(kind: Kind) -> tuple[str, ...]:
    """The usual spelling of each unit that a kind of value takes."""
    return tuple(spellings.split()[0] for spellings in OFFERED[kind])


def _within(number: Fraction, limits: tuple[float, float] | None) -> bool:
    return limits is not None and limits[0] <= number <= limits[1]


def _undoubted(text: str, numeral: Numeral, number: Fraction, limits: tuple[float, float] | None) -> float:
    if numeral.doubtful_mark == "," or (numeral.doubtful_mark and _within(1000 * number, limits)):
        raise numeral.ambiguous(text)
    if abs(number) > 1e308:
        raise DesignError(f"{quoted(text)} is too large. Check its exponent.")
    return float(number)


def _measured(text: str, dimension: Dimension, bare_unit: str) -> tuple[Numeral, Fraction]:
    """The number as it is typed, and its value in internal units."""
    advice = _advice(dimension) if isinstance(dimension, Kind) else f"Write a number with {bare_unit}."
    if (numeral := read_numeral(text)) is None:
        raise DesignError(f"{quoted(text)} is not a number. {advice}")
    unit = numeral.unit or bare_unit
    found = find_unit(unit)
    if found and found[0] == dimension:
        return numeral, numeral.value * found[1]
    if not unit and not (numeral.value and dimension in _NEEDS_UNIT):
        return numeral, numeral.value
    if not unit:
        fault = f"could be in {_NEEDS_UNIT[dimension]}"
    elif found:
        fault = f"is {_a(found[0])}, not {_a(dimension)}"
    elif dimension is Kind.MASS and unit.casefold().rstrip("s.") == "ton":
        fault = "could be in metric, short or long tons"
    else:
        fault = f"has the unknown unit {quoted(unit)}"
    raise DesignError(f"{quoted(text)} {fault}. {advice}")


def _advice(kind: Kind) -> str:
    if kind is Kind.COUNT:
        return "Write a whole number."
    if kind is Kind.RATIO:
        return "Write a plain number or a percentage."
    *units, last = unit_names(kind)
    return f"Write a number with {', '.join(units)} or {last}." if units else f"Write a number with {last}."


def _a(dimension: Dimension) -> str:
    name = dimension.value if isinstance(dimension, Kind) else dimension
    return f"{'an' if name.startswith('a') else 'a'} {name}"
