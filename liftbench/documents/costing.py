"""From the bill of materials to the price of a machine, and the case for investing in it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from liftbench.design.cost_settings import CostSettings, Effort
from liftbench.documents.bom import BomRow, Charge, Heading, charge, known_cost
from liftbench.documents.finance import Investment, UnitPrice, cash_flows
from liftbench.documents.prices.names import price_key
from liftbench.documents.prices.price_list import Price, PriceList
from liftbench.errors import DesignError
from liftbench.inputs.money import same_currency

_ASSEMBLY_HOURS_PER_ITEM = 0.5
_SMALL_SHARE = 0.1
_MOST_NAMED = 8


@dataclass(frozen=True)
class Costing:
    rows: tuple[BomRow, ...]
    settings: CostSettings
    prices: PriceList
    charges: tuple[Charge, ...]
    """All that one machine costs to make."""
    development: tuple[Charge, ...]

    @property
    def unit(self) -> UnitPrice:
        """Too low while any price is `lacking`."""
        settings = self.settings
        return UnitPrice(
            self._sum("materials"),
            self._sum("fabrication"),
            self._sum("bought"),
            self._sum("assembly"),
            self._sum("commissioning"),
            settings.commercial,
            settings.margin,
            settings.vat,
        )

    @property
    def investment(self) -> Investment | None:
        """None while a price is lacking, since the case would then look better or worse than it is."""
        if self.lacking():
            return None
        given = self.settings
        flows = cash_flows(given.units_per_year, self.unit.margin, given.inflation, given.tax, given.years)
        return Investment(known_cost(self.development), flows, given.discount_rate)

    def lacking(self, *headings: Heading) -> list[str]:
        """What has no price, under those headings or under any."""
        charges = (each for each in (*self.charges, *self.development) if not headings or each.heading in headings)
        return list(dict.fromkeys(each.lack for each in charges if each.cost is None))

    @property
    def warnings(self) -> list[str]:
        found = [*filter(None, [self.unused_note]), *self.prices.remarks]
        examples = (each for each in (*self.charges, *self.development) if each.price and each.price.example)
        names = {price_key(name) for each in examples for name in each.names}
        if blanks := [name for name in self.prices.blanks if price_key(name) in names]:
            found.append(f"{self.prices.file} has an empty price for {', '.join(blanks)}, so an example is used.")
        if lacking := self.lacking():
            found.append(f"The costs are incomplete. There is no price for: {', '.join(lacking)}.")
        return found

    @property
    def used(self) -> list[Price]:
        charges = (each for each in (*self.charges, *self.development) if each.cost is not None)
        return list(dict.fromkeys(each.price for each in charges if each.price and each.price.source))

    @property
    def unused(self) -> list[Price]:
        """The user's prices that nothing took, which is how a misspelt name shows."""
        taken = {each.price for each in (*self.charges, *self.development)}
        return list(dict.fromkeys(price for price in self.prices.own.values() if price not in taken))

    @property
    def unused_note(self) -> str:
        """To stand beside every total, since an example may have taken the place of such a price."""
        if not (unused := self.unused):
            return ""
        named = ", ".join(f"{price.name} ({price.source.rpartition(', cell ')[2]})" for price in unused[:_MOST_NAMED])
        named += f" and {len(unused) - _MOST_NAMED} more" * (len(unused) > _MOST_NAMED)
        if len(unused) == len(set(self.prices.own.values())):
            return f"No price in {self.prices.file} names anything in this machine, so none of them is used: {named}."
        return f"In {self.prices.file}, but not used for this machine: {named}."

    def _sum(self, heading: Heading) -> float:
        return known_cost(each for each in self.charges if each.heading == heading)


def cost_machine(rows: Sequence[BomRow], settings: CostSettings, prices: PriceList) -> Costing:
    for name, markup in (("commercial", settings.commercial), ("margin", settings.margin)):
        if not _in_currency(markup.currency, prices):
            advice = f"Give it in {prices.currency} or as a percentage, or use a price list in {markup.currency}."
            fault = f"costs.{name} is in {markup.currency}, but the prices are in {prices.currency}."
            raise DesignError(f"{fault} {advice}", f"costs.{name}")
    fitted = sum(
        (row.quantity if row.unit == "each" else 1) * (_SMALL_SHARE if row.small else 1)
        for row in rows
        if row.part_of is None
    )
    assembly = settings.assembly_hours or _ASSEMBLY_HOURS_PER_ITEM * fitted
    charges = [each.times(row.quantity) for row in rows for each in row.charges]
    charges.append(charge(prices, "assembly", ["assembly"], {"h": assembly, "each": 1.0}))
    charges.append(charge(prices, "commissioning", ["commissioning"], {"h": settings.commissioning_hours, "each": 1.0}))
    return Costing(tuple(rows), settings, prices, tuple(charges), development_charges(settings.development, prices))


def development_charges(efforts: Iterable[Effort], prices: PriceList) -> tuple[Charge, ...]:
    return tuple(_development_charge(effort, prices) for effort in efforts)


def _development_charge(effort: Effort, prices: PriceList) -> Charge:
    if effort.in_hours:
        return charge(prices, "development", [effort.name], {"h": effort.value})
    if not _in_currency(effort.currency, prices):
        lack = f"{effort.name} in {prices.currency} rather than {effort.currency}"
        return Charge("development", (effort.name, lack), {"each": 1.0}, None)
    return Charge("development", (effort.name,), {"each": 1.0}, Price(effort.name, effort.value, "each", ""))


def _in_currency(currency: str, prices: PriceList) -> bool:
    return not currency or same_currency(currency, prices.currency)
