"""Sorts the rows of one sheet into headings, prices, sums and notes."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from liftbench.documents.prices.files import CellGrid, Number
from liftbench.documents.prices.headings import Headings, PriceColumn, read_headings
from liftbench.documents.prices.names import identify
from liftbench.documents.prices.rows import CellError, PriceRow, Statement, row_name
from liftbench.documents.prices.terms import EACH, read_terms
from liftbench.errors import DesignError
from liftbench.inputs.formats import require_readable
from liftbench.inputs.money import read_amount, split_currencies
from liftbench.inputs.wording import folded, quoted

FORMAT = 1

_LAST_HEADING_ROW = 100
_DITTO = {'"', "''", "“", "”", "〃", "ditto", "idem"}
_SUM = re.compile(
    r"((grand|net|gross|order|importe) )?(sub[ -]?)?total\b.*|sum|suma\b.*|base imponible|(vat|iva|tax)\b.*"
)
_UNSPLIT = re.compile(r"[^#]*?([,;\t|]) ?\d[\d.,]*( ?\W)?\1 ?\w{1,6}(\1.*)?|[^#]*?[;|] ?\d[\d.,]*")
_ADJUSTMENT = re.compile(r"discount|rebate|surcharge|descuento|\bdto\b|recargo")


_PRICES_IN = re.compile(
    r"\b(?:(?:prices?|amounts|precios?|importes)(?: are| quoted| given| expresados)* [ie]n|(?:currency|moneda):) "
    r"(?!this|these|the|our|stock|effect|force|vigor|est[ae]|el |la |\d{4}"
    r"|(jan|ene|feb|mar|a[pb]r|may|ju[nl]|aug|ago|sep|oct|nov|d[ei]c))"
    r"(?P<what>.+)"
)
_SCALED = re.compile(r"\b(thousands?|miles|hundreds|cents?|centimos|centavos|pence|000s?)\b|\bk(€|eur|\$|usd)")


@dataclass
class PriceSheet:
    grid: CellGrid
    rows: list[PriceRow] = field(default_factory=list)
    notes: list[Statement] = field(default_factory=list)
    blanks: list[str] = field(default_factory=list)
    """Items without a price."""
    left_out: dict[str, tuple[int, int]] = field(default_factory=dict)
    """The first cell of each kind of thing that bears on prices, but is not applied."""


def first_headings(grid: CellGrid) -> Headings | None:
    """A row above them may state the list's format."""
    for row, cells in enumerate(grid.rows[:_LAST_HEADING_ROW]):
        if len(cells) > 1 and cells[0].casefold() == "format" and re.fullmatch(r"\d+([.,]0+)?", cells[1]):
            try:
                require_readable(cells[1], FORMAT)
            except DesignError as error:
                raise CellError(row, 1, str(error)) from error
        if headings := read_headings(grid.rows, row):
            return headings
    return None


def read_sheet(grid: CellGrid) -> PriceSheet:
    """A note holds for the rows below it, and one under the last price for them all. Headings may come again."""
    sheet, headings, above = PriceSheet(grid), None, [""]
    for row, typed in enumerate(grid.rows):
        if not any(typed) or (headings and row <= headings.row):
            continue
        found = read_headings(grid.rows, row)
        in_use = headings is not None and bool(sheet.rows) and sheet.rows[-1].headings is headings
        # "Steel, EUR/t" may be a title, or head a group within a table
        if found and not (
            headings and in_use and "item" not in found.columns and len(found.columns) < len(headings.columns)
        ):
            if headings and not in_use:
                _take_notes(headings.row, [*headings.texts], sheet)
            headings = found
            continue
        cells = [*typed, *[""] * (len(headings.texts) - len(typed) if headings else 0)]
        cells = [above[n] if folded(cell) in _DITTO and n < len(above) else cell for n, cell in enumerate(cells)]
        price = _price_in(row, cells, headings, sheet) if headings else None
        if headings and price:
            if not in_use:
                _require_plain_price(headings)
            sheet.rows.append(PriceRow(row, cells, headings, price, _latest(sheet.notes), {}))
            above = cells
        elif any(cells):
            _take_notes(row, cells, sheet)
            if not headings and identify(cells[0]).kind and any(read_amount(cell)[0] for cell in cells[1:]):
                sheet.left_out.setdefault("price without headings", (row, 0))
    last = sheet.rows[-1].row if sheet.rows else 0
    footnotes, marks = _latest([note for note in sheet.notes if note.row > last]), _marks(sheet.rows)
    sheet.rows = [replace(each, notes=(*footnotes, *each.notes), marks=marks) for each in sheet.rows]
    if grid.separator == ",":
        _refuse_split_prices(sheet.rows)
    return sheet


def _require_plain_price(headings: Headings) -> None:
    best, *others = headings.prices
    if best.terms.words:
        advice = "Head the column like price, or price (EUR/100 kg)."
        fault = f"{quoted(best.terms.words[0])} in {quoted(headings.texts[best.column])} is not understood."
        raise CellError(headings.row, best.column, f"{fault} {advice}")
    for other in others:
        if (other.rank, other.terms.basis) == (best.rank, best.terms.basis):
            raise CellError(headings.row, other.column, "there are two columns of prices. Keep one.")


def _price_in(row: int, cells: list[str], headings: Headings, sheet: PriceSheet) -> PriceColumn | None:
    """The best column that has a price in this row. None for a sum, a note, or an item without a price."""
    name, filled = row_name(cells, headings), [cell for cell in cells if cell]
    price = next((each for each in headings.prices if cells[each.column]), None)
    if cells[0].startswith("#") and not cells[0][1:].isdigit():
        return None
    if any(_SUM.fullmatch(folded(cell).rstrip(":")) for cell in ([name] if name else filled)):
        return None
    if len(filled) == 1 and sheet.grid.separator and _UNSPLIT.fullmatch(filled[0]):
        raise CellError(row, cells.index(filled[0]), "this row is not split into cells as the headings are.")
    if _ADJUSTMENT.search(folded(name)):
        return None
    if price is None or not (identify(name).kind or re.search(r"[\d=]", cells[price.column])):
        sheet.blanks += [name] * bool(name)
        return None
    if not name and price.of_line and len(filled) == 1:
        return None
    if not name:
        column = min(each[0] for role, each in headings.columns.items() if role in ("item", "grade", "size"))
        raise CellError(row, column, "this price has no item. Name it, or delete the row.")
    return price


def _take_notes(row: int, cells: list[str], sheet: PriceSheet) -> None:
    # A comma in a title parts it into cells
    text = " ".join(filter(None, cells))[:1000]
    column = next(n for n, cell in enumerate(cells) if cell)
    terms = read_terms(text, prose=True)
    if (stated := _PRICES_IN.search(folded(text))) and (not terms.currencies or _SCALED.search(stated["what"])):
        fault = f"{quoted(stated['what'])} is no currency that LiftBench knows."
        raise CellError(
            row, column, f"{fault} Give whole units of a currency, with its code in a column headed currency."
        )
    # "Delivery 50 EUR/t" and "weights in kg/m" say nothing of the prices
    of_prices = re.search(r"price|precio|tarifa|rates|\bp[eo]r\b", folded(text)) or terms.currencies
    charges = re.search(r"\d\s*/", split_currencies(re.sub(r"\b20\d\d\b", "", text))[1].replace(" per ", "/"))
    # Nor does "as per 15 March"
    measure = terms.basis and (terms.basis.unit not in ("", EACH) or terms.basis.multiple in (100, 1000))
    if charges or not of_prices or not measure or identify(cells[column]).kind:
        terms = terms._replace(basis=None)
    if _SUM.fullmatch(folded(cells[column])) and re.search(r"\d$|\d\W+$", text) and len([*filter(None, cells)]) > 1:
        terms = terms._replace(with_vat=False)
    if terms.currencies or terms.basis or terms.with_vat:
        sheet.notes.append(Statement(terms, row, column))
    if _ADJUSTMENT.search(folded(text)) and re.search(r"[1-9]", text):
        sheet.left_out.setdefault("discount or surcharge", (row, column))


def _latest(notes: list[Statement]) -> tuple[Statement, ...]:
    """The last note on VAT, and the last on a basis."""
    last = {(each.terms.with_vat, each.terms.basis is None): each for each in notes[-100:]}
    return tuple(sorted(last.values(), key=lambda each: each.row))


def _marks(rows: list[PriceRow]) -> dict[str, int]:
    """A mark is known to be the decimal one, or that of thousands, only if the list's other prices all use it so."""
    uses = set(_uses_of_marks(rows))
    decimal = {mark for mark, factor in uses if factor == 1}
    return {mark: factor for mark, factor in uses if len(decimal) < 2 and (mark, 1001 - factor) not in uses}


def _uses_of_marks(rows: list[PriceRow]) -> Iterator[tuple[str, int]]:
    for cell in (each.cells[price.column] for each in rows for price in each.headings.prices):
        numeral = None if isinstance(cell, Number) else read_amount(cell)[0]
        if numeral and not numeral.doubtful_mark:
            marks = re.findall(r"[.,](?=\d)", numeral.digits)
            yield from ((mark, 1000) for mark in marks[:-1])
            if marks and marks.count(marks[-1]) == 1:
                yield marks[-1], 1


def _refuse_split_prices(rows: list[PriceRow]) -> None:
    """In a file with commas, `1,410` without quotes is a price of 1 and a cell of 410."""

    def after(each: PriceRow) -> str:
        return "".join(each.cells[each.price.column + 1 :][:1])

    numeric = {each.price.column for each in rows if "." in each.cells[each.price.column] and after(each)[:1].isdigit()}
    for each in rows:
        column, role = each.price.column, each.headings.role_of(each.price.column + 1)
        too_long = any(each.cells[len(each.headings.texts) :])
        expected = column in numeric or role not in ("", "currency")
        whole = re.fullmatch(r"\D*\d+", each.cells[column])
        if whole and re.match(r"\d", after(each)) and (too_long or (not expected and read_amount(after(each))[0])):
            joined = quoted(f"{each.cells[column]},{after(each)}")
            raise CellError(each.row, column, f"{joined} is split by its comma. Put it in quotes, or use a point.")
