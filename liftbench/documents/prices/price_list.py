"""Price lists: the user's own, over dated examples."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from math import isclose
from pathlib import Path

from liftbench.catalog.store import SHIPPED, user_file, user_folder
from liftbench.documents.prices.files import CellGrid, Number, cell_name, read_grids
from liftbench.documents.prices.headings import Headings
from liftbench.documents.prices.names import plain_key, price_key
from liftbench.documents.prices.rows import CellError, PriceRow
from liftbench.documents.prices.sheets import PriceSheet, first_headings, read_sheet
from liftbench.errors import DesignError
from liftbench.inputs.limits import MOST_PRICE_ROWS
from liftbench.inputs.money import same_currency, split_currencies
from liftbench.inputs.wording import quoted

EXAMPLES = SHIPPED / "prices.csv"
EXAMPLE_CURRENCY = "EUR"

_FORM = "It needs a row of headings with item, price and unit, such as: item,price,unit"
_HOLLOW_GRADE = re.compile(r"s\d{3}\w*h")
"""Such as S355J2H."""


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
    remarks: tuple[str, ...] = ()
    """On what the user's list holds that is not applied."""

    def find(self, names: Sequence[str]) -> Price | None:
        """`names` go from the most exact to the most general. Any of the user's prices comes before an example."""
        keys = [price_key(name) for name in names]
        return next((prices[key] for prices in (self.own, self.examples) for key in keys if key in prices), None)


def load_prices(path: str | os.PathLike[str] | None = None) -> PriceList:
    """Without a path, the list is `prices.csv` or `prices.xlsx` in the user's catalogue folder, if there is one."""
    examples = _examples(user_folder())
    if path is None and (folder := user_folder()):
        found = [file for name in ("prices.csv", "prices.xlsx") if (file := user_file(folder, name))]
        if len(found) > 1:
            raise DesignError(f"{folder} holds both prices.csv and prices.xlsx. Keep one, or choose with --prices.")
        path = found[0] if found else None
    if path is None:
        return PriceList({}, examples)
    own = _Reader(Path(path))
    currency = own.currency or EXAMPLE_CURRENCY
    usable = examples if currency == EXAMPLE_CURRENCY else {}
    return PriceList(own.prices, usable, currency, Path(path).name, tuple(own.blanks), tuple(own.remarks))


@cache
def _examples(folder: str) -> dict[str, Price]:
    """Their keys depend on the catalogue in `folder`."""
    return _Reader(EXAMPLES, example=True).prices


class _Reader:
    def __init__(self, path: Path, *, example: bool = False) -> None:
        self.path, self.example, self.currency = path, example, ""
        self.prices: dict[str, Price] = {}
        self.blanks: list[str] = []
        self.remarks: list[str] = []
        sheets = [self._sheet(grid) for grid in self._grids()]
        unmarked = [(sheet.grid, row) for sheet in sheets for row in self._take(sheet)]
        if not self.prices:
            raise DesignError(f"{path} has headings, but no prices under them.")
        stated = [self._take_currency_of(sheet) for sheet in sheets]
        if unmarked and not any(stated) and self.currency not in ("", EXAMPLE_CURRENCY):
            grid, row = unmarked[0]
            fault = f"this price has no currency, but others are in {self.currency}. Name the currency in the heading."
            raise DesignError(f"{_place(path, grid, row.row, row.price.column)}: {fault}")

    def _grids(self) -> list[CellGrid]:
        """All the sheets of a workbook, or a text split in the way that shows most headings."""
        headed: list[tuple[Headings | None, CellGrid]] = []
        for grid in read_grids(self.path):
            with self._naming_cells(grid):
                headed.append((first_headings(grid), grid))
        scores = [len(headings.columns) if headings else 0 for headings, _ in headed]
        if not any(scores):
            raise DesignError(f"{self.path} is not a price list. {_FORM}")
        return [grid for index, (_, grid) in enumerate(headed) if grid.sheet or index == scores.index(max(scores))]

    def _sheet(self, grid: CellGrid) -> PriceSheet:
        if grid.cut_short:
            raise DesignError(f"{self.path} has over {MOST_PRICE_ROWS} rows, which is the limit. Keep those you need.")
        with self._naming_cells(grid):
            sheet = read_sheet(grid)
        self.blanks += sheet.blanks
        for what, cell in sheet.left_out.items():
            self.remarks.append(f"The {what} in {_place(self.path.name, grid, *cell)} is not applied.")
        if not sheet.rows and not sheet.left_out and any(isinstance(cell, Number) for row in grid.rows for cell in row):
            self.remarks.append(
                f"Sheet {quoted(grid.sheet)} of {self.path.name} has no price headings, and is not read."
            )
        return sheet

    def _take(self, sheet: PriceSheet) -> list[PriceRow]:
        """Returns the rows that state no currency."""
        unmarked = []
        with self._naming_cells(sheet.grid):
            for row in sheet.rows:
                stated = [(currency, each) for each in row.currencies() for currency in each.terms.currencies]
                for currency, each in stated:
                    self._take_currency(currency, each.row, each.column)
                unmarked += [row] * (not stated)
                place = _place(self.path.name, sheet.grid, row.row, row.price.column)
                source = f"example of {row.cells[row.headings.columns['date'][0]]}" if self.example else place
                self._add(row, Price(row.name, *row.charge(), source, self.example))
        return unmarked

    def _add(self, row: PriceRow, price: Price) -> None:
        key = row.item.key
        first = self.prices.setdefault(key, price)
        if first.unit == price.unit and isclose(first.amount, price.amount):
            return
        general, special = sorted((first, price), key=lambda each: (_is_hollow(each), plain_key(each.name) != key))
        if _is_hollow(special) and not _is_hollow(general):
            for family in ("RHS", "SHS", "CHS"):
                self.prices.setdefault(price_key(f"{family} {general.name}"), special)
        elif plain_key(general.name) == key != plain_key(special.name):
            # The name that LiftBench itself uses wins, and the other shows as unused
            self.prices[special.source] = special
        else:
            raise CellError(
                row.row, row.price.column, f"{quoted(price.name)} has another price in {first.source}. Keep one."
            )
        self.prices[key] = general

    def _take_currency_of(self, sheet: PriceSheet) -> bool:
        """Whether its name or its notes state the currency."""
        named = [(split_currencies(sheet.grid.sheet, prose=True)[0], 0, 0)]
        named += [(note.terms.currencies, note.row, note.column) for note in sheet.notes]
        stated = False
        with self._naming_cells(sheet.grid):
            # A note with several, such as a rate of exchange, need only include the list's own
            for currencies, row, column in sorted(named, key=lambda each: len(each[0])):
                if len(currencies) == 1 or not any(same_currency(self.currency, each) for each in currencies):
                    for currency in currencies:
                        self._take_currency(currency, row, column)
                        stated = True
        return stated

    def _take_currency(self, currency: str, row: int, column: int) -> None:
        if self.currency and not same_currency(self.currency, currency):
            raise CellError(row, column, f"this is in {currency}, but the list is also in {self.currency}. Use one.")
        self.currency = max(self.currency, currency, key=len)

    @contextmanager
    def _naming_cells(self, grid: CellGrid) -> Iterator[None]:
        try:
            yield
        except CellError as error:
            raise DesignError(f"{_place(self.path, grid, error.row, error.column)}: {error}") from error


def _is_hollow(price: Price) -> bool:
    return bool(_HOLLOW_GRADE.fullmatch(plain_key(price.name)))


def _place(file: object, grid: CellGrid, row: int, column: int) -> str:
    return f"{file}, cell {f'{grid.sheet}!' * bool(grid.sheet)}{cell_name(row, column)}"
