"""What a heading, a note or a cell says of a price: its currency, how much it buys, and whether it holds VAT."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from liftbench.inputs.kinds import Kind
from liftbench.inputs.money import split_currencies
from liftbench.inputs.numerals import read_numeral
from liftbench.inputs.unit_table import Dimension, find_unit
from liftbench.inputs.wording import folded

EACH, BAR = "each", "bar"
"""A bar stands for any length or sheet of stock. It must be given a size."""

_PRICED_BY: dict[Dimension, tuple[str, float]] = {
    Kind.MASS: ("kg", 1),
    Kind.LENGTH: ("m", 1000),
    "area": ("m²", 1e6),
    Kind.TIME: ("h", 3600),
    Kind.VOLUME: ("l", 1),
}
_TRADE_UNITS = {
    spelling: unit
    for spellings, unit in {
        "each ea pc pcs pce piece pieces unit units item set sets u ud uds un und unid unidad unidades": (EACH, 1.0),
        "pieza piezas pza pzas pz juego": (EACH, 1.0),
        "pair par": (EACH, 2.0),
        "bar bars length lengths stick barra barras sheet sheets chapa plancha": (BAR, 1.0),
        "ml lm": ("m", 1.0),
        "lf": ("m", 0.3048),
        "hourly": ("h", 1.0),
    }.items()
    for spelling in spellings.split()
}
_NO_UNITS = {"in", "s", "g", "min"}
"""Too often something else."""
_PER = {"/", "per", "por"}
_LINKS = {*_PER, "of", "de", "a", "el", "la", "linear", "lineal", "lineales", "running", "drum", "bidon", "box", "caja"}
_TAX = r"(?:vat|iva|i\.v\.a\.?|gst|tax(?:es)?|impuestos?)"
_RATE = r"(?: ?(?:at |del? |\()?\d[\d.,]* ?%\)?(?: de)?)?"
_WITHOUT_VAT = re.compile(
    rf"(?:\b(?:ex|exc|excl\w*|without|sin|s/|plus|mas|before|net of|not? incl\w*)|\+)\.?"
    rf"(?: of| el)?{_RATE}[ -]?{_TAX}{_RATE}|\b{_TAX}{_RATE} (?:is )?(?:not? incl\w*|excl\w*|extra|aparte)"
)
_WITH_VAT = re.compile(
    rf"\b(?:inc|incl\w*|with|con|c/)\.?(?: of| el)?{_RATE}[ -]?{_TAX}{_RATE}|\b{_TAX}{_RATE} (?:is )?inc\w*{_RATE}"
)
_TOKEN = re.compile(r"\d(?:[\d.,]| (?=\d{3}\b))*|[^\W\d_]+(?:[23](?!\d))?|[/%¢=?]")
_YEAR = re.compile(r"20[1-9]\d\.?")


class PriceBasis(NamedTuple):
    """How much a price buys: `multiple` times `size` of `unit`. 100 lb is 100 times 0.45 kg."""

    unit: str
    """kg, m, m², h, l, EACH or BAR; empty for a bare count."""
    size: float = 1.0
    multiple: float = 1.0

    @property
    def amount(self) -> float:
        return self.size * self.multiple


class Terms(NamedTuple):
    currencies: tuple[str, ...] = ()
    basis: PriceBasis | None = None
    per: bool = False
    """The basis follows `per` or a slash."""
    with_vat: bool = False
    without_vat: bool = False
    vat_rate: float | None = None
    words: tuple[str, ...] = ()
    """Those that were not understood."""


@lru_cache(maxsize=4096)
def read_terms(text: str, *, prose: bool = False) -> Terms:
    """`EUR/100 kg`, `6 m bar`, `incl. 21 % VAT`. In `prose`, only what follows `per` can be a basis."""
    currencies, rest = split_currencies(text, prose=prose)
    rest, without_vat = _WITHOUT_VAT.subn(" ", folded(rest))
    included = _WITH_VAT.search(rest)
    rate = re.search(r"(\d+(?:[.,]\d+)?) ?%", included[0]) if included else None
    tokens = [each for each in _TOKEN.findall(_WITH_VAT.sub(" ", rest).replace("^", "")) if not _YEAR.fullmatch(each)]
    bases: list[PriceBasis] = []
    words: list[str] = []
    per = linked = False
    while tokens:
        basis, length = _basis_at(tokens, bare_count=linked or not (words or tokens[1:]))
        if basis and (linked or not prose):
            bases.append(basis)
            per |= linked
        elif tokens[0] not in _LINKS:
            words += tokens[:length]
            linked = False
        linked |= tokens[0] in _PER
        del tokens[:length]
    # In "bar of 6 m" the measure says it all, and "unit price per kg" is not by the piece
    measured = [each for each in bases if each.unit not in (EACH, BAR, "")] or bases
    if len(set(measured)) > 1:
        words, measured = words + [each.unit or "?" for each in measured], []
    vat_rate = float(rate[1].replace(",", ".")) / 100 if rate else None
    return Terms(currencies, next(iter(measured), None), per, bool(included), bool(without_vat), vat_rate, tuple(words))


def _basis_at(tokens: list[str], *, bare_count: bool) -> tuple[PriceBasis | None, int]:
    """The basis with which the tokens begin, and how many of them it takes."""
    numeral = read_numeral(tokens[0]) if len(tokens[0]) < 16 else None
    # Nothing is sold by the 1.000 kg that is one kilogram
    count = float(numeral.value) * (1000 if numeral.doubtful_mark else 1) if numeral else 1.0
    first = int(numeral is not None)
    for last in (first + 2, first + 1):
        if count and last <= len(tokens) and (unit := _unit(tokens[first:last])):
            return PriceBasis(*unit, count), last
    return (PriceBasis("", 1.0, count) if numeral and count and bare_count else None), 1


def _unit(words: list[str]) -> tuple[str, float] | None:
    spelling = " ".join(words)
    if spelling in _TRADE_UNITS:
        return _TRADE_UNITS[spelling]
    found = None if spelling in _NO_UNITS or any(len(word) < 2 for word in words[1:]) else find_unit(spelling)
    if found is None or found[0] not in _PRICED_BY:
        return None
    unit, size = _PRICED_BY[found[0]]
    return unit, float(found[1]) / size
