"""From the bill of materials to the price of a machine, and the case for investing in it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from liftbench.documents.bom import Charge, Heading, Row, charge, known_cost
from liftbench.documents.cost_settings import CostSettings, Effort
from liftbench.documents.finance import Investment, UnitPrice, cash_flows
from liftbench.documents.prices import Price, PriceList, price_key

_ASSEMBLY_HOURS_PER_ITEM = 0.5


@dataclass(frozen=True)
class Costing:
    rows: tuple[Row, ...]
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
        found = []
        if self.prices.own and len(self.unused) == len(self.prices.own):
            found.append(f"No price in {self.prices.file} names anything in this machine, so none of them is used.")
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
        used = {price_key(price.name) for price in self.used}
        return [price for key, price in self.prices.own.items() if key not in used]

    def _sum(self, heading: Heading) -> float:
        return known_cost(each for each in self.charges if each.heading == heading)


def cost_machine(rows: Sequence[Row], settings: CostSettings, prices: PriceList) -> Costing:
    fitted = sum(row.quantity if row.unit == "each" else 1 for row in rows if row.part_of is None)
    assembly = settings.assembly_hours or _ASSEMBLY_HOURS_PER_ITEM * fitted
    charges = [each.times(row.quantity) for row in rows for each in row.charges]
    charges.append(charge(prices, "assembly", ["assembly"], {"h": assembly, "each": 1.0}))
    charges.append(charge(prices, "commissioning", ["commissioning"], {"h": settings.commissioning_hours, "each": 1.0}))
    return Costing(tuple(rows), settings, prices, tuple(charges), development_charges(settings.development, prices))


def development_charges(efforts: Iterable[Effort], prices: PriceList) -> tuple[Charge, ...]:
    return tuple(
        charge(prices, "development", [name], {"h": value})
        if in_hours
        else Charge("development", (name,), {"each": 1.0}, Price(name, value, "each", ""))
        for name, value, in_hours in efforts
    )
