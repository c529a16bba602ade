"""Reads the digits of a number as people type them. Designs, catalogues and price lists all come through here."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction
from typing import NamedTuple

from liftbench.errors import DesignError
from liftbench.inputs.wording import quoted

_LONGEST_NUMBER = 80
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "’": "'", "′": "'", "”": '"', "″": '"'})
# Before a unit, 1-1/2 is one and a half, and so is the 1½ into which an editor turns it
_HYPHENATED = re.compile(r"(?<=\d)-(?=\d+/\d+ ?[a-z\"'])", re.IGNORECASE)
_VULGAR = re.compile(r"[¼½¾⅛⅜⅝⅞](?= ?[a-z\"'])", re.IGNORECASE)
_QUANTITY = re.compile(
    r"(?P<sign>[+-]?) ?(?:(?P<feet>\d+) ?(?:'|ft|feet|foot)[ -]?(?=[\d ./,]+(?:\"|in|inch|inches)$))?"
    r"(?P<digits>[.,]?\d(?:[\d.,_ ]|['/](?=\d))*)(?P<exponent>e[+-]?\d{1,3})? ?(?P<unit>[^\d.,:+-].*)?",
    re.ASCII | re.IGNORECASE,
)
_DOUBTFUL = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_PLAIN = re.compile(r"\d*[.,]?\d*")
_GROUPED = re.compile(
    r"(?P<whole>[1-9]\d{0,2}(?P<gap>[ '_.,])\d{3}(?:(?P=gap)\d{3})*)(?:(?!(?P=gap))[.,](?P<part>\d+))?"
)
_FRACTION = re.compile(r"(?:(\d+) )?(\d{1,2})/([1-9]\d?)")


class Numeral(NamedTuple):
    value: Fraction
    digits: str
    unit: str
    """Whatever follows the digits."""
    doubtful_mark: str
    """The mark of `1,500` or `1.500`. `value` takes it for the decimal one, but it may separate thousands."""

    def ambiguous(self, text: str) -> DesignError:
        whole, part = self.digits.split(self.doubtful_mark)
        decimal = f"{whole}.{part}".rstrip("0").rstrip(".") + "0" * (not part.endswith("0"))
        advice = f"Write {whole}{part} or {decimal}."
        return DesignError(f"{quoted(text)} is ambiguous: the mark may separate thousands or decimals. {advice}")


def read_numeral(text: str) -> Numeral | None:
    """None unless the text begins with a number. Feet before inches are counted in as inches."""
    plain = _HYPHENATED.sub(" ", text.translate(_TYPOGRAPHY).replace("''", '"'))
    tidy = " ".join(_VULGAR.sub(lambda part: f" {Fraction(unicodedata.numeric(part[0]))}", plain).split())
    match = _QUANTITY.fullmatch(tidy) if len(tidy) <= _LONGEST_NUMBER else None
    if match is None or (magnitude := _magnitude(digits := match["digits"].strip())) is None:
        return None
    magnitude = magnitude * Fraction("1" + (match["exponent"] or "")) + 12 * int(match["feet"] or 0)
    doubt = None if match["exponent"] or match["feet"] else _DOUBTFUL.fullmatch(digits)
    return Numeral(
        -magnitude if match["sign"] == "-" else magnitude, digits, match["unit"] or "", doubt[1] if doubt else ""
    )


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
