"""Works out what a row of a price list charges for one unit before VAT, or refuses the cell that is in doubt."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from liftbench.documents.prices.headings import WEIGHT, Headings, PriceColumn, Role
from liftbench.documents.prices.names import PricedItem, full_name, identify, split_terms
from liftbench.documents.prices.terms import BAR, EACH, PriceBasis, Terms, read_terms
from liftbench.errors import DesignError
from liftbench.inputs.money import read_amount
from liftbench.inputs.numerals import read_numeral
from liftbench.inputs.wording import quoted

_DEAREST = 1e15
_UNITS = "In a column headed unit, write kg, 100 kg, t, lb, m, 6 m, ft, m2, l, h or each."


class Statement(NamedTuple):
    """Terms, and the cell that states them."""

    terms: Terms
    row: int
    column: int


class CellError(DesignError):
    """Its cell is not yet named in the message."""

    def __init__(self, row: int, column: int, message: str) -> None:
        super().__init__(message)
        self.row, self.column = row, column


@dataclass(frozen=True)
class PriceRow:
    row: int
    cells: list[str]
    headings: Headings
    price: PriceColumn
    notes: tuple[Statement, ...]
    """What titles and notes say of it, the nearest last."""
    marks: dict[str, int]
    """Whether a point or a comma marks thousands (1000) or decimals (1), where the list shows it."""

    @cached_property
    def name(self) -> str:
        return row_name(self.cells, self.headings)

    @cached_property
    def item(self) -> PricedItem:
        return identify(split_terms(self.name)[0])

    @cached_property
    def statements(self) -> list[Statement]:
        """Those of the price's heading and cell, of the name, and of any remark that holds nothing but terms."""
        numeral, currencies = read_amount(self.cells[self.price.column])
        own = read_terms(numeral.unit if numeral else "")._replace(currencies=currencies)
        found = [
            Statement(self.price.terms, self.headings.row, self.price.column),
            Statement(own, self.row, self.price.column),
            Statement(split_terms(self.name)[1], self.row, self.price.column),
        ]
        for column, cell in enumerate(self.cells):
            if self.headings.role_of(column) or re.match(r"\W*\d", cell):
                continue
            terms = read_terms(re.sub(r"(?i)^(prices?|precios?|priced)?( is| es)?( ?[ie]n\b)?", "", cell))
            if (terms.per or terms.with_vat or terms.currencies) and not terms.words:
                found.append(Statement(terms, self.row, column))
        return found

    def currencies(self) -> Iterator[Statement]:
        yield from self.statements
        for role in ("unit", "per", "currency"):
            if (column := self.headings.first(role)) is not None and (text := self._text(role)):
                terms = read_terms(text)
                unknown = role == "currency" and not terms.currencies
                yield Statement(Terms((text.upper(),)) if unknown else terms, self.row, column)
        for total in self.headings.prices:
            if total.of_line and not self.price.terms.currencies:
                named = total.terms.currencies + read_amount(self.cells[total.column])[1]
                yield Statement(Terms(named), self.row, total.column)

    def charge(self) -> tuple[float, str]:
        """The amount, and the unit that it is for."""
        amount = self._number(self.price.column, "price")
        if self.statements[1].terms.words or not (self.statements[1].terms.basis or PriceBasis(EACH)).unit:
            raise self._fault(self.price.column, "is not a number. Write one, or leave the cell empty.")
        if self._text("surcharge") and self._number(self._column("surcharge"), "surcharge"):
            raise self._fault(self._column("surcharge"), "is a surcharge. Add it to the price, and delete the column.")
        basis = self._basis()
        amount = self._of_one(amount, basis) / (1 + self._vat())
        if basis.unit in (EACH, BAR) and self.item.kind == "steel":
            basis = self._stock_piece(basis)
        return amount / basis.amount, basis.unit

    def _basis(self) -> PriceBasis:
        stated = [each.terms.basis for each in self.statements if each.terms.basis]
        unit, per = self._unit_in("unit"), self._unit_in("per")
        if (
            unit is None
            and self._unit_of_quantity
            and (self.item.kind != "counted" or self._unit_of_quantity.unit == EACH)
        ):
            unit = self._unit_of_quantity
        if per and per.unit:
            stated, unit = [*stated, per], None
        elif per and per.amount != 1:
            stated.append(per)
        noted = next((each.terms.basis for each in reversed(self.notes) if each.terms.basis), None)
        if not stated and not unit and self.item.kind == "counted":
            return PriceBasis(EACH)
        if noted and not stated and (not unit or (self.item.kind == "steel" and noted.unit in (unit.unit, ""))):
            stated = [noted]
        basis, *others = stated or [unit or PriceBasis("")]
        if unit and (not basis.unit or basis[:2] == unit[:2]) and unit.multiple == 1:
            # "Per 100 kg" over a unit of kg
            basis = unit._replace(multiple=basis.multiple)
        elif unit and not (self._text("quantity") and (unit.unit == basis.unit or self._sold_by_piece(unit))):
            # Beside a quantity, the unit is that of the quantity
            others.append(unit)
        if other := next((b for b in others if b.unit != basis.unit or not math.isclose(b.amount, basis.amount)), None):
            both = " and ".join(
                f"per {each.amount:g} {each.unit}".replace(" 1 ", " ").strip() for each in (basis, other)
            )
            raise self._fault(self.price.column, f"is ambiguous: it is said to be {both}. Make the two agree.")
        if not basis.unit and self.item.kind:
            raise CellError(self.row, self._column("unit"), f"this price has no unit. {_UNITS}")
        return basis

    def _sold_by_piece(self, unit: PriceBasis) -> bool:
        return unit.unit in (EACH, BAR) and self.item.kind == "steel"

    def _unit_in(self, role: Role) -> PriceBasis | None:
        terms = read_terms(text := self._text(role))
        if not terms.words:
            return terms.basis
        if self.item.kind:
            raise self._fault(self._column(role), f"is not a unit. {_UNITS}")
        # A line such as delivery by the pallet prices nothing, and need not stop the list
        return PriceBasis(text)

    @cached_property
    def _unit_of_quantity(self) -> PriceBasis | None:
        """As in `500 kg`, or under `Weight (kg)`."""
        if not (numeral := read_numeral(self._text("quantity"))):
            return None
        heading = self.headings.texts[self._column("quantity")]
        return read_terms(numeral.unit or heading).basis or (PriceBasis("kg") if WEIGHT.search(heading) else None)

    def _of_one(self, amount: float, basis: PriceBasis) -> float:
        """The price of one basis, after any discount. A line's total, where there is one, must bear it out."""
        unit = self._unit_in("unit") or self._unit_of_quantity or basis
        counts = self._text("quantity") and (self._unit_of_quantity or unit).unit == unit.unit == basis.unit
        quantity = self._number(self._column("quantity"), "quantity") if counts else 0.0
        bases = quantity * (self._unit_of_quantity or unit).amount / basis.amount
        if self.price.of_line:
            if not bases and self.item.kind and ("total" in self.price.marks or "quantity" in self.headings.columns):
                raise self._fault(self.price.column, "is a total, but of no quantity. Give the price of one unit.")
            if bases:
                return amount / bases
        totals = [each for each in self.headings.prices if each.of_line and not each.terms.words]
        total = next((each for each in totals if bases and self.cells[each.column]), None)
        discounted = amount * self._left_after_discounts(confirmed=total is not None)
        if total:
            line = self._number(total.column, "total")
            taxes = (1.0, 1 + self._rate("vat", confirmed=True))
            net = "net" in self.price.marks | total.marks
            for paid in (discounted, amount):
                # The price may be shown to the cent, but have been multiplied with all its decimals
                if any(abs(paid * bases * tax - line) <= 0.005 * (bases * tax + 2) for tax in taxes):
                    return paid if net or paid == discounted else amount * self._left_after_discounts(confirmed=False)
            raise self._fault(
                total.column, f"is not the quantity times the price, {discounted * bases:.2f}. Correct one."
            )
        stated = self.price.of_one or self._text("per") or any(each.terms.basis for each in self.statements)
        if bases and not math.isclose(bases, 1) and not stated:
            fault = f"is ambiguous: it may be for one or for all {quantity:g}. Head the column unit price or total."
            raise self._fault(self.price.column, fault)
        return discounted

    def _left_after_discounts(self, *, confirmed: bool) -> float:
        columns = self.headings.columns.get("discount", ())
        if "net" in self.price.marks and sum(not each.of_line for each in self.headings.prices) > 1:
            return 1.0
        left = math.prod(1 - self._share(column, confirmed=confirmed) for column in columns)
        if left != 1 and "net" in self.price.marks and not confirmed:
            raise self._fault(
                self.price.column, "is ambiguous: it may be net of the discount or of VAT. Head it price."
            )
        return left

    def _vat(self) -> float:
        """The rate that the price includes."""
        terms = [each.terms for each in (*self.statements, *self.notes)]
        if any(each.without_vat for each in terms[: len(self.statements)]):
            return 0.0
        if not any(each.with_vat for each in terms):
            if "gross" in self.price.marks and "discount" not in self.headings.columns:
                advice = "Head the column price, or price incl. 21% VAT."
                raise self._fault(self.price.column, f"is ambiguous: a gross price may include VAT. {advice}")
            return 0.0
        if "net" in self.price.marks and len(self.headings.prices) > 1 and not self.price.terms.with_vat:
            return 0.0
        rate = self._rate("vat") if self._text("vat") else next((t.vat_rate for t in terms if t.vat_rate), None)
        if rate is None:
            raise self._fault(
                self.price.column, "includes VAT at an unknown rate. Add a column VAT %, or leave VAT out."
            )
        return rate

    def _rate(self, role: Role, *, confirmed: bool = False) -> float:
        try:
            return self._share(self._column(role), confirmed=confirmed) if self._text(role) else 0.0
        except CellError:
            # A column of VAT may hold amounts or codes, which matters only if the rate is needed
            if confirmed:
                return 0.0
            raise

    def _share(self, column: int, *, confirmed: bool) -> float:
        """A bare 10 is a percentage if its heading says so, or if a total will show it to be one."""
        if self.cells[column] in ("", "-"):
            return 0.0
        numeral = read_numeral(self.cells[column])
        if numeral and numeral.unit in ("", "%") and abs(numeral.value) <= 100:
            headed = "%" in self.headings.texts[column] and abs(numeral.value) >= 1
            if numeral.unit or headed or not numeral.value:
                return float(abs(numeral.value)) / 100
            if confirmed:
                return float(abs(numeral.value)) / (100 if abs(numeral.value) >= 1 else 1)
        raise self._fault(column, "is not plainly a percentage. Write it like 10%.")

    def _stock_piece(self, basis: PriceBasis) -> PriceBasis:
        """A supplier's piece is a bar or a sheet, where LiftBench's own is whatever is cut from it."""
        piece = self.item.piece
        if piece is None and (numeral := read_numeral(self._text("length"))):
            column = self._column("length")
            length, heading = (
                self._number(column, "length"),
                re.sub(r"^\w+ ?(length)?", "", self.headings.texts[column]),
            )
            unit = read_terms(numeral.unit or heading or ("mm" if length >= 1000 else "")).basis
            piece = PriceBasis("m", length * unit.size) if length and unit and unit.unit == "m" else None
        if piece:
            return PriceBasis(piece.unit, piece.amount * basis.amount)
        if basis.unit == BAR or self.headings.columns.keys() & {"quantity", "length"}:
            raise self._fault(
                self.price.column, "is for a bar or sheet of unknown size. Write its unit like 6 m or 2 m2."
            )
        return basis

    def _number(self, column: int, what: str) -> float:
        numeral = read_amount(self.cells[column])[0]
        if numeral is None:
            unworked = "is a formula without a result. Open the workbook in a spreadsheet program, and save it."
            other = "is not a number. Write one, or leave the cell empty."
            raise self._fault(column, unworked if self.cells[column].startswith("=") else other)
        if numeral.doubtful_mark and numeral.doubtful_mark not in self.marks:
            raise CellError(self.row, column, str(numeral.ambiguous(self.cells[column])))
        value = numeral.value * self.marks.get(numeral.doubtful_mark, 1)
        if not 0 <= value <= _DEAREST:
            raise self._fault(
                column, f"is not a {what}. {'It is too large.' if value > 0 else 'It must be 0 or more.'}"
            )
        return float(value)

    def _column(self, role: Role) -> int:
        column = self.headings.first(role)
        return self.price.column if column is None else column

    def _text(self, role: Role) -> str:
        return self.cells[self._column(role)] if role in self.headings.columns else ""

    def _fault(self, column: int, fault: str) -> CellError:
        return CellError(self.row, column, f"{quoted(self.cells[column])} {fault}")


def row_name(cells: list[str], headings: Headings) -> str:
    names, sizes, grades = (
        [cells[column] for column in headings.columns.get(role, ()) if cells[column] not in ("", "-")]
        for role in ("item", "size", "grade")
    )
    return full_name(names, sizes, grades)
