"""Tells from a row of headings, in English or Spanish, what each column of a price list holds."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from liftbench.documents.prices.terms import EACH, Terms, read_terms
from liftbench.inputs.numerals import read_numeral
from liftbench.inputs.wording import folded

Role = Literal[
    "item",
    "grade",
    "size",
    "length",
    "unit",
    "per",
    "currency",
    "date",
    "quantity",
    "discount",
    "vat",
    "surcharge",
    "figure",
]
_ROLES: dict[Role, str] = {
    "item": r"((item|part|product|article|material) ?)?(name|description|desc)|(item|part|product|article|service)s?"
    r"|designation|(nombre|descripcion)( del? \w+)?|(articulo|producto|concepto)s?|denominacion|designacion"
    r"|pieza|partida|operation|operacion|work|trabajo|task|tarea|activity|process|proceso|trade|servicio",
    "grade": r"materiale?s?|(steel |material )?grade|steel|quality|calidad|acero|grado",
    "size": r"sizes?|dimensions?|section|profile|thickness|medidas?|dimensiones|seccion|perfil|espesor|tamano",
    "length": r"((bar|stock) )?length|longitud|largo",
    "unit": r"units?( of measure(ment)?)?|uom|u ?m|unidad(es)?( de medida)?|uds?|unid|und",
    "per": r"per|por|pric(e|ing) ?(unit|basis|per|qty|quantity)|per (qty|quantity)|pe|basis"
    r"|precio por|unidad de precio|base de precio",
    "currency": r"currency|curr?|ccy|moneda|divisa",
    "date": r"date|fecha",
    "quantity": r"(?!.*(min|stock|avail|pric|prec))(\w+ )?(quantity|qty|count|cantidad)( \w+)?|(total )?weight"
    r"|pack( size)?|((no|number) of |n(o|umero)? de )(units|pieces|pcs|unidades|piezas)"
    r"|pcs|pieces|hours|kg|cant|ctd|peso|horas|piezas",
    "discount": r"((?!pric|prec)\w+ )?(discount|disc|rebate|descuento|dto|dcto)s?( (?!pric)\w+)?",
    "vat": r"(vat|tax|iva|i v a|gst)( rate)?|tipo( de)? iva",
    "surcharge": r"(\w+ )?surcharge|recargo( .*)?",
    "figure": r"(\w+ )?(stock|year|days|weeks|time|code|no|number|id|ref|sku|moq)"
    r"|min\w* .*|existencias|ano|plazo.*|codigo",
}
"""A figure is a number that has no bearing on the price."""
_IF_NUMBERS: dict[str, Role] = {"units": "quantity", "unidades": "quantity", "uds": "quantity", "desc": "discount"}
WEIGHT = re.compile("weight|peso|^kg", re.IGNORECASE)
_PRICE_WORDS = {
    "price": "price prices pricing precio precios",
    "cost": "cost costs coste costes costo",
    "rate": "rate rates tarifa unitprice unitcost pu",
    "unit": "unitario unitaria unit",
    "total": "total subtotal line extended ext",
    "amount": "amount value importe valor",
    "net": "net nett neto discounted final special especial",
    "gross": "gross bruto pvp",
    "list": "list lista sale sales selling venta",
    "": "in en our your my supplier vendor purchase buying quoted quote offer agreed current new standard base average "
    "estimated approx delivered ex works exw fca fob cif dap ddp material del compra proveedor "
    "oferta actual medio",
}
_MEANING = {word: meaning for meaning, words in _PRICE_WORDS.items() for word in words.split()}


class PriceColumn(NamedTuple):
    column: int
    terms: Terms
    """Its `words` are those of the heading that are not understood."""
    marks: frozenset[str]
    """The keys of `_PRICE_WORDS` that the heading has."""

    @property
    def of_one(self) -> bool:
        """The heading shows that this is not the price of a line's whole quantity."""
        return bool(self.terms.basis or self.marks & {"unit", "rate", "list"})

    @property
    def of_line(self) -> bool:
        return bool(self.marks & {"total", "amount"}) and not self.of_one

    @property
    def rank(self) -> tuple[bool, ...]:
        """The lowest is nearest to what is paid for one, before VAT."""
        net = "net" in self.marks or self.terms.without_vat
        dearer = self.terms.with_vat, "gross" in self.marks, not net, "list" in self.marks
        return bool(self.terms.words), self.of_line, *dearer, not self.of_one, "price" not in self.marks


@dataclass(frozen=True)
class Headings:
    row: int
    texts: Sequence[str]
    columns: dict[Role, list[int]]
    prices: list[PriceColumn]
    """The best first."""

    def first(self, role: Role) -> int | None:
        return next(iter(self.columns.get(role, ())), None)

    def role_of(self, column: int) -> str:
        priced = "price" if any(each.column == column for each in self.prices) else ""
        return next((role for role, columns in self.columns.items() if column in columns), priced)


def read_headings(rows: Sequence[Sequence[str]], row: int) -> Headings | None:
    """None unless this row heads a column of names and one of prices. The row below may complete it."""
    if any(cell[:1].isdigit() and (numeral := read_numeral(cell)) and not numeral.unit for cell in rows[row]):
        return None
    roles = [_role(cell) for cell in rows[row]]
    named = next((roles.index(role) for role in ("item", "grade", "size") if role in roles), None)
    if named is None:
        return None
    texts = list(rows[row])
    if row + 1 < len(rows) and _completes(rows[row + 1], texts, named):
        row, texts = row + 1, _joined(texts, rows[row + 1])
    columns: dict[Role, list[int]] = {}
    prices = []
    for column, text in enumerate(texts):
        role, word = _role(text), folded(text).strip(" .%")
        if word in _IF_NUMBERS and _holds_numbers(rows[row + 1 : row + 20], column):
            role = _IF_NUMBERS[word]
        if role:
            columns.setdefault(role, []).append(column)
        elif price := _price_column(column, text):
            prices.append(price)
    if "quantity" not in columns and len(prices) > 1:
        # Beside a price, and with nothing else to count, an amount is how many
        for amount in [each for each in prices if folded(texts[each.column]) == "amount"]:
            prices.remove(amount)
            columns["quantity"] = [amount.column]
    if "quantity" in columns and any("unit" in each.marks for each in prices):
        # Beside a unit price, a bare "net" or "gross" is of the line
        prices = [
            each._replace(marks=each.marks | {"total"}) if each.marks <= {"net", "gross"} else each for each in prices
        ]
    columns.get("quantity", []).sort(key=lambda column: bool(WEIGHT.search(texts[column])))
    prices.sort(key=lambda each: each.rank)
    understood = [each for each in prices if not each.terms.words]
    return Headings(row, texts, columns, understood or prices[:1]) if prices else None


def _role(heading: str) -> Role | None:
    """`Length (mm)` is `length`, but `Weight (kg/m)` is no quantity and `Unit (EUR)` may be a price."""
    bare = re.sub(r"[(\[].*|(?<=\w)[ ,_]+(mm|m|kg|t)$", "", folded(heading))
    words = " ".join(re.findall(r"[^\W_]+", bare))
    for role, pattern in _ROLES.items():
        if re.fullmatch(pattern, words) or (role == "item" and re.fullmatch(pattern, bare.split("/")[0].strip())):
            terms = read_terms(heading)
            if role == "per" and (terms.per or "/" in heading):
                return None
            if role == "quantity" and "/" in heading and not terms.currencies:
                return "figure"
            return None if terms.currencies and role in ("grade", "quantity", "per") else role
    return None


def _price_column(column: int, heading: str) -> PriceColumn | None:
    text, unit_prices = re.subn(
        r"(?i)\bunit(?=[ _.-]*(price|cost|rate|net))|(/|\bp[eo]r)[ _]?(unit|unidad|ud)\b", " ", heading
    )
    text = re.sub(r"(?i)\bp\. ?(u|unit\w*)\b", "pu", re.sub(r"(?i)\bp\.v\.p\b", "pvp", text))
    text = re.sub(r"(?i)\b(after|less|con) (discount|descuento|dto)", "net", text)
    text = re.sub(r"(?i)\b(before|sin) (discount|descuento|dto)", "list", text)
    terms = read_terms(re.sub(r"(?i)\bunit\b", "unitario", text).replace("_", " "))
    marks = {_MEANING[word] for word in terms.words if word in _MEANING} | ({"unit"} if unit_prices else set())
    unknown = tuple(word for word in terms.words if word not in _MEANING)
    if terms.basis and not terms.basis.unit and not terms.per:
        unknown += (f"{terms.basis.multiple:g}",)
    priced = marks & {"price", "cost", "rate", "total", "amount"}
    if priced or (not unknown and (terms.currencies or terms.per or marks & {"net", "gross"})):
        by_piece = terms.basis and terms.basis.unit == EACH and terms.basis.amount == 1 and not terms.per
        basis, marks = (None, marks | {"unit"}) if by_piece else (terms.basis, marks)
        return PriceColumn(column, terms._replace(words=unknown, basis=basis), frozenset(marks))
    return None


def _completes(below: Sequence[str], headings: Sequence[str], named: int) -> bool:
    """Such as a row of units, or `net` and `gross` under a merged `Price`."""
    unnamed = named >= len(below) or below[named] in ("", headings[named])
    return unnamed and any(below[1:]) and not any(re.fullmatch(r"\W*\d[\d\W]*", cell) for cell in below)


def _joined(above: Sequence[str], below: Sequence[str]) -> list[str]:
    texts, over = [], ""
    for column in range(max(len(above), len(below))):
        top, bottom = ("".join(row[column : column + 1]) for row in (above, below))
        over = top or over
        texts.append(top if bottom in ("", top) else f"{over} ({bottom})")
    return texts


def _holds_numbers(rows: Sequence[Sequence[str]], column: int) -> bool:
    cells = [row[column] for row in rows if column < len(row) and row[column]]
    return bool(cells) and (numeral := read_numeral(cells[0])) is not None and not numeral.unit
