"""Price lists: the user's own, over dated examples."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from liftbench.catalog.reading import squeezed
from liftbench.catalog.store import SHIPPED, user_file, user_folder
from liftbench.design.formats import require_readable
from liftbench.design.limits import MOST_PRICE_ROWS
from liftbench.design.wording import quoted
from liftbench.documents.price_files import Cell, Grid, cell_name, read_grids
from liftbench.errors import DesignError

FORMAT = 1
EXAMPLES = SHIPPED / "prices.csv"
EXAMPLE_CURRENCY = "EUR"

_UNITS = {
    "kg kgs kilo kilogram": ("kg", 1.0),
    "t tonne tonnes": ("kg", 1000.0),
    "lb lbs pound pounds": ("kg", 0.45359237),
    "m metre meter metres meters": ("m", 1.0),
    "ft foot feet": ("m", 0.3048),
    "m2 sqm": ("m²", 1.0),
    "ft2 sqft": ("m²", 0.3048**2),
    "each ea pc pcs piece pieces unit item set": ("each", 1.0),
    "h hr hour hours": ("h", 1.0),
    "l litre liter litres liters": ("l", 1.0),
}
_UNIT_OF = {spelling: unit for spellings, unit in _UNITS.items() for spelling in spellings.split()}
_CODES = "EUR USD GBP CHF SEK NOK DKK PLN CZK HUF RON BGN TRY RUB UAH CAD AUD NZD JPY CNY INR BRL MXN ZAR"
_SIGNS = {"€": "EUR", "euro": "EUR", "euros": "EUR", "£": "GBP", "$": "$", "¥": "¥", "₹": "INR", "₽": "RUB"}
_CURRENCY = re.compile(rf"[€£$¥₹₽]|(?<![a-z])(?:euros?|{_CODES.replace(' ', '|')})(?![a-z])", re.IGNORECASE)
_HEADINGS = {
    "item": ("item", "name", "material", "part", "article", "description"),
    "price": ("price", "unitprice", "cost", "unitcost", "rate"),
    "unit": ("unit", "units", "per", "uom", "priceunit"),
    "currency": ("currency",),
    "date": ("date",),
}
_PLAIN = re.compile(r"(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,2})?", re.ASCII | re.IGNORECASE)
_GROUPED = re.compile(r"([1-9]\d{0,2}([ '’.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", re.ASCII)
_AMBIGUOUS = re.compile(r"([1-9]\d{0,2})([.,])(\d{3})")
_DEAREST = 1e15
_FORM = "It needs a row of headings with item, price and unit, such as: item,price,unit"


@dataclass(frozen=True)
class Price:
    name: str
    amount: float
    unit: str
    source: str
    """The file and cell, or the example's date."""
    example: bool = False


@dataclass(frozen=True)
class PriceList:
    own: Mapping[str, Price]
    examples: Mapping[str, Price]
    currency: str = EXAMPLE_CURRENCY
    file: str = ""
    blanks: tuple[str, ...] = ()
    """Items that the user's list names, but gives no price."""

    def find(self, names: Sequence[str]) -> Price | None:
        """`names` go from the most exact to the most general. Any of the user's prices comes before an example."""
        keys = [price_key(name) for name in names]
        return next((prices[key] for prices in (self.own, self.examples) for key in keys if key in prices), None)


def price_key(name: str) -> str:
    return squeezed(_tidy(name)).translate(str.maketrans({"×": "x", ",": ".", "_": "", "-": "", "–": ""}))


def load_prices(path: str | os.PathLike[str] | None = None) -> PriceList:
    """Without a path, the list is `prices.csv` or `prices.xlsx` in the user's catalogue folder, if there is one."""
    examples = _Reader(EXAMPLES).prices(example=True)
    if path is None and (folder := user_folder()):
        found = [file for name in ("prices.csv", "prices.xlsx") if (file := user_file(folder, name))]
        if len(found) > 1:
            raise DesignError(f"{folder} holds both prices.csv and prices.xlsx. Keep one, or choose with --prices.")
        path = found[0] if found else None
    if path is None:
        return PriceList({}, examples)
    reader = _Reader(Path(path))
    own = reader.prices()
    currency = reader.currency or EXAMPLE_CURRENCY
    return PriceList(own, examples if currency == EXAMPLE_CURRENCY else {}, currency, Path(path).name, reader.blanks())


class _Reader:
    def __init__(self, path: Path) -> None:
        self.path, self.currency = path, ""
        tables = [(grid, *found) for grid in read_grids(path) if (found := _headings(grid, path))]
        if not tables:
            raise DesignError(f"{path} is not a price list. {_FORM}")
        if len(tables) > 1 and tables[0][0].sheet:
            sheets = ", ".join(quoted(grid.sheet) for grid, *_ in tables)
            raise DesignError(f"{path} has prices on several sheets: {sheets}. Put them on one, or hide the others.")
        self.grid, self.header, self.columns = tables[0]
        if self.grid.cut_short:
            raise DesignError(f"{path} has over {MOST_PRICE_ROWS} rows, which is the limit. Keep those that you need.")
        # A mark is known to be the decimal one only if the list's other prices all use it so
        plain = (_CURRENCY.sub("", str(self._cell(row, "price"))).strip() for row in self._rows())
        texts = (text for row, text in zip(self._rows(), plain, strict=True) if type(self._cell(row, "price")) is str)
        self.marks = {
            m[1] for text in texts if not _AMBIGUOUS.fullmatch(text) and (m := re.search(r"([.,])\d+$", text))
        }

    def prices(self, *, example: bool = False) -> dict[str, Price]:
        headings = [price_key(_heading(cell)) for cell in self.grid.rows[self.header]]
        if headings.count(headings[self.columns["price"]]) > 1:
            raise self._error(self.header, "price", "there are two columns of prices. Keep one.")
        self._without_currency(self.header, "price")
        found: dict[str, Price] = {}
        for row in self._rows():
            name = self._text(row, "item")
            if not name:
                raise self._error(row, "item", "this price has no item. Name it, or delete the row.")
            self._note_currency(row, "currency", self._text(row, "currency"))
            amount, (unit, size) = self._amount(row), self._unit(row)
            source = f"example of {self._text(row, 'date')}" if example else self._place(row, "price", self.path.name)
            price = Price(name, amount / size, unit, source, example)
            first = found.setdefault(price_key(name), price)
            if (first.amount, first.unit) != (price.amount, price.unit):
                raise self._error(row, "price", f"{quoted(name)} has another price in {first.source}. Keep one.")
        if not found:
            raise DesignError(f"{self.path} has headings, but no prices under them.")
        return found

    def blanks(self) -> tuple[str, ...]:
        rows = range(self.header + 1, len(self.grid.rows))
        return tuple(name for row in rows if (name := self._text(row, "item")) and not self._text(row, "price"))

    def _rows(self) -> Iterator[int]:
        """Those with a price. The rest are blank, or head a group, or repeat the headings."""
        heading = self._text(self.header, "price")
        for row in range(self.header + 1, len(self.grid.rows)):
            if self._text(row, "price") not in ("", heading) and not self._text(row, "item").startswith("#"):
                yield row
            elif len(cells := self.grid.rows[row]) == 1 and re.search(r"^[^#]*[,;\t|]\s*\d.*[,;\t|]", str(cells[0])):
                raise self._error(row, "item", "this row is not split into cells as the headings are.")

    def _amount(self, row: int) -> float:
        cell, cells, after = self._cell(row, "price"), self.grid.rows[row], self.columns["price"] + 1
        if isinstance(cell, float):
            amount = cell
        elif self.grid.separator == "," and len(cells) > len(self.grid.rows[self.header]) and _digits(cells[after:]):
            joined = quoted(f"{cell},{cells[after]}")
            raise self._error(row, "price", f"{joined} is split by its comma. Put it in quotes, or use a point.")
        else:
            text = self._without_currency(row, "price")
            amount = -1.0 if re.match(r"[-−–]\s*\d", text) else self._number(row, text.removeprefix("+"))
        if not 0 <= amount <= _DEAREST:
            bound = "It is too large." if amount > 0 else "It must be 0 or more."
            raise self._error(row, "price", f"{quoted(cell)} is not a price. {bound}")
        return amount

    def _number(self, row: int, text: str) -> float:
        if (doubt := _AMBIGUOUS.fullmatch(text)) and self.marks != {doubt[2]}:
            whole, mark, part = doubt.groups()
            advice = f"the mark may separate thousands or decimals. Write {whole}{part} or {whole}{mark}{part}0."
            raise self._error(row, "price", f"{quoted(text)} is ambiguous: {advice}")
        if _PLAIN.fullmatch(text):
            return float(text.replace(",", "."))
        if grouped := _GROUPED.fullmatch(text):
            return float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
        typed = quoted(self._text(row, "price"))
        raise self._error(row, "price", f"{typed} is not a number. Write one, or leave the cell empty.")

    def _unit(self, row: int) -> tuple[str, float]:
        text = self._without_currency(row, "unit")
        if not text and (named := re.search(r"(?:/|per )\s*(\w+)", self._text(self.header, "price"), re.IGNORECASE)):
            text = named[1]
        if unit := _UNIT_OF.get(re.sub(r"^(/|per)|\.$", "", squeezed(text))):
            return unit
        fault = f"{quoted(text)} is not a unit" if text else "this price has no unit"
        column = "unit" if "unit" in self.columns else "price"
        raise self._error(row, column, f"{fault}. In a column headed unit, write kg, t, lb, m, ft, m2, l, h or each.")

    def _without_currency(self, row: int, column: str) -> str:
        text = self._text(row, column)
        for sign in _CURRENCY.findall(text):
            self._note_currency(row, column, sign)
        return _CURRENCY.sub("", text).strip()

    def _note_currency(self, row: int, column: str, sign: str) -> None:
        currency = _SIGNS.get(sign.casefold(), sign.upper())
        both = {self.currency, currency} - {""}
        if len(both) > 1 and both not in [{"$", dollar} for dollar in ("USD", "CAD", "AUD", "NZD", "MXN")]:
            raise self._error(row, column, f"this is in {currency}, but the list began in {self.currency}. Use one.")
        self.currency = self.currency or currency

    def _cell(self, row: int, column: str) -> Cell:
        cells, index = self.grid.rows[row], self.columns.get(column)
        cell = cells[index] if index is not None and index < len(cells) else ""
        return _tidy(cell) if isinstance(cell, str) else cell

    def _text(self, row: int, column: str) -> str:
        cell = self._cell(row, column)
        return cell if isinstance(cell, str) else f"{cell:.15g}"

    def _place(self, row: int, column: str, file: object) -> str:
        sheet = f"{self.grid.sheet}!" if self.grid.sheet else ""
        return f"{file}, cell {sheet}{cell_name(row, self.columns[column])}"

    def _error(self, row: int, column: str, message: str) -> DesignError:
        return DesignError(f"{self._place(row, column, self.path)}: {message}")


def _headings(grid: Grid, path: Path) -> tuple[int, dict[str, int]] | None:
    """The first row that names an item and a price column, and the columns that it names.

    A row above it may state the list's format.
    """
    for number, row in enumerate(grid.rows[:100]):
        names = [price_key(_heading(cell)) for cell in row]
        if names[:1] == ["format"] and len(row) > 1 and re.fullmatch(r"\d+([.,]0+)?", version := str(row[1]).strip()):
            try:
                require_readable(version, FORMAT)
            except DesignError as error:
                raise DesignError(f"{path}, cell {cell_name(number, 1)}: {error}") from error
        known = {key: [names.index(word) for word in words if word in names] for key, words in _HEADINGS.items()}
        if known["item"] and known["price"]:
            return number, {key: indices[0] for key, indices in known.items() if indices}
    return None


def _heading(cell: Cell) -> str:
    """`Price (EUR/kg)` is `Price`."""
    bare = _CURRENCY.sub("", _tidy(str(cell)).lstrip("# "))
    return re.split(r"[(\[/:]| per | in\s*$", bare, flags=re.IGNORECASE)[0]


def _digits(cells: list[Cell]) -> bool:
    return bool(cells) and str(cells[0])[:1].isdigit()


def _tidy(text: str) -> str:
    # NFKC would join a raised digit to the number before it
    plain = unicodedata.normalize("NFKC", re.sub(r"(?<=\d)(?=[²³¹])", "^", text))
    return " ".join("".join(each for each in plain if unicodedata.category(each) != "Cf" and each != "\0").split())
