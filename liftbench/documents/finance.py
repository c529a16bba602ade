"""The arithmetic of a machine's price and of the investment in developing it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from liftbench.design.cost_settings import Markup


@dataclass(frozen=True)
class UnitPrice:
    materials: float
    fabrication: float
    bought: float
    assembly: float
    commissioning: float
    commercial_markup: Markup
    margin_markup: Markup
    vat_rate: float

    @property
    def making(self) -> float:
        return self.materials + self.fabrication + self.bought + self.assembly + self.commissioning

    @property
    def commercial(self) -> float:
        return self.commercial_markup.on(self.making)

    @property
    def cost(self) -> float:
        return self.making + self.commercial

    @property
    def margin(self) -> float:
        return self.margin_markup.on(self.cost)

    @property
    def net_price(self) -> float:
        return self.cost + self.margin

    @property
    def vat(self) -> float:
        return self.net_price * self.vat_rate

    @property
    def price(self) -> float:
        return self.net_price + self.vat


def cash_flows(units_per_year: float, margin: float, inflation: float, tax: float, years: int) -> tuple[float, ...]:
    """Profit after tax in years 1 to n. VAT is passed on, so it is no income."""
    return tuple(units_per_year * margin * (1 + inflation) ** year * (1 - tax) for year in range(years))


@dataclass(frozen=True)
class Investment:
    outlay: float
    """Spent at the start of year 1."""
    flows: Sequence[float]
    """Received at the end of each year."""
    discount_rate: float

    @property
    def running_totals(self) -> list[float]:
        """From year 0."""
        return list(accumulate(self.flows, initial=-self.outlay))

    def present_values(self, rate: float) -> list[float]:
        return [flow / (1 + rate) ** year for year, flow in enumerate(self.flows, start=1)]

    @property
    def npv(self) -> float:
        return sum(self.present_values(self.discount_rate)) - self.outlay

    @property
    def irr(self) -> float | None:
        """None where no rate from -99 % up makes the flows worth the outlay."""

        def pays(rate: float) -> bool:
            return sum(self.present_values(rate)) > self.outlay

        low, high = -0.99, 1e5
        if pays(high) or not pays(low):
            return None
        for _ in range(100):
            middle = (low + high) / 2
            low, high = (middle, high) if pays(middle) else (low, middle)
        return low

    @property
    def payback_years(self) -> float | None:
        """None where the outlay is not recovered within the years given."""
        totals = self.running_totals
        if totals[-1] < 0:
            return None
        last = max((year for year, total in enumerate(totals) if total < 0), default=None)
        return 0.0 if last is None else last - totals[last] / self.flows[last]
