"""The commercial figures of a design. The prices of things are in the price list instead."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import NamedTuple

from liftbench.design.parameters import Design, parameter
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.money import Money, parse_money
from liftbench.inputs.units import parse_number
from liftbench.inputs.wording import quoted, same_name, suggestion


class Setting(NamedTuple):
    example: str
    help: str
    greatest: float
    least: float = 0.0


SETTINGS = {
    "assembly_hours": Setting(
        "0",
        "Hours to assemble one machine; 0 takes half an hour for each item, and three minutes for each small part.",
        1e5,
    ),
    "commissioning_hours": Setting("8", "Hours to test and hand over one machine.", 1e5),
    "commercial": Setting("2%", "Selling costs: an amount, or a percentage of the cost of making.", 1e9),
    "margin": Setting("10%", "Profit on one machine: an amount, or a percentage of its cost.", 1e9),
    "vat": Setting("20%", "Value added tax.", 1),
    "units_per_year": Setting("50", "Machines sold each year.", 1e6),
    "years": Setting("4", "Years of sales.", 50, 1),
    "inflation": Setting("3%", "Yearly growth of the margin.", 1, -0.5),
    "tax": Setting("25%", "Tax on profit.", 1),
    "discount_rate": Setting("10%", "For the net present value.", 1),
}
EXAMPLE_DEVELOPMENT = (("lead engineer", "115 h"), ("engineer", "1065 h"), ("fitter", "1335 h"))
_HOURS = re.compile(r"\s*(?<![a-z])(h|hrs?|hours?|horas?)\.?$", re.IGNORECASE)
_PERCENT = re.compile(r"(%|per ?cent|pct|por ?ciento)\.?$", re.IGNORECASE)


@dataclass(frozen=True)
class CostedDesign(Design):
    costs: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, "Costs", f"Commercial figures, such as margin: 12%. The names are {', '.join(SETTINGS)}."
    )
    development: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, "Costs", "One-off costs: hours of a trade, such as engineer: 900 h, or a sum, as tooling: 8000."
    )


class Markup(NamedTuple):
    """An amount, or a share of some other amount."""

    value: float
    is_share: bool = False
    currency: str = ""
    """Of an amount. Empty stands for the price list's."""

    def on(self, amount: float) -> float:
        return self.value * amount if self.is_share else self.value


class Effort(NamedTuple):
    """One line of the development cost."""

    name: str
    value: float
    in_hours: bool
    currency: str = ""


@dataclass(frozen=True)
class CostSettings:
    assembly_hours: float
    commissioning_hours: float
    commercial: Markup
    margin: Markup
    vat: float
    units_per_year: float
    years: int
    inflation: float
    tax: float
    discount_rate: float
    development: tuple[Effort, ...]
    examples: tuple[str, ...]
    """The settings that the design leaves at their example values."""


def cost_settings(design: Design) -> CostSettings:
    costs, development = (design.costs, design.development) if isinstance(design, CostedDesign) else ((), ())
    given: dict[str, str] = {}
    for typed, text in costs:
        key = f"costs.{typed}"
        if (name := same_name(typed, SETTINGS)) is None:
            near = suggestion(typed, SETTINGS)
            raise DesignError(f"{key} is not a cost setting. {near}They are {', '.join(SETTINGS)}.", key)
        if name in given:
            raise DesignError(f"costs.{name} is given twice. Keep one.", key)
        given[name] = text
    texts = {name: given.get(name, setting.example) for name, setting in SETTINGS.items()}

    def number(name: str) -> float:
        setting = SETTINGS[name]
        text = _HOURS.sub("", texts[name]) if name.endswith("hours") else texts[name]
        shares = setting.example.endswith("%")
        return _number(f"costs.{name}", text, (setting.least, setting.greatest), shares=shares)

    def markup(name: str) -> Markup:
        if _PERCENT.search(texts[name]):
            return Markup(number(name), is_share=True)
        value, currency = _sum(key := f"costs.{name}", texts[name], SETTINGS[name].greatest)
        if 0 < value < 1 and not currency:
            raise DesignError(
                f"{key}: {value:g} could be an amount or a share. Write {100 * value:g}% for a share.", key
            )
        return Markup(value, currency=currency)

    if not number("years").is_integer():
        raise DesignError(f"costs.years: {quoted(texts['years'])} is not a whole number of years.", "costs.years")
    return CostSettings(
        number("assembly_hours"),
        number("commissioning_hours"),
        markup("commercial"),
        markup("margin"),
        number("vat"),
        number("units_per_year"),
        int(number("years")),
        number("inflation"),
        number("tax"),
        number("discount_rate"),
        tuple(_effort(name, text) for name, text in development or EXAMPLE_DEVELOPMENT),
        (*(name for name in SETTINGS if name not in given), *(() if development else ("development",))),
    )


def _effort(name: str, text: str) -> Effort:
    key = f"development.{name}"
    if _HOURS.search(text):
        return Effort(name, _number(key, _HOURS.sub("", text), (0, 1e10)), in_hours=True)
    amount, currency = _sum(key, text, 1e10)
    return Effort(name, amount, in_hours=False, currency=currency)


def _sum(key: str, text: str, greatest: float) -> Money:
    try:
        money = parse_money(text)
    except DesignError as error:
        raise DesignError(f"{key}: {error}", key) from error
    if not 0 <= money.amount <= greatest:
        raise DesignError(f"{key} is {quoted(text)}, but must be from 0 to {greatest:.0f}.", key)
    return money


def _number(key: str, text: str, limits: tuple[float, float], *, shares: bool = False) -> float:
    if _PERCENT.search(text) and not shares:
        raise DesignError(f"{key}: {quoted(text)} cannot be a percentage. Write a plain number.", key)
    try:
        number = parse_number(text, Kind.RATIO, limits)
    except DesignError as error:
        raise DesignError(f"{key}: {error}", key) from error
    if not limits[0] <= number <= limits[1]:
        low, high = (f"{limit:.0%}" if limits[1] == 1 else f"{limit:.0f}" for limit in limits)
        hint = f" For a percentage, write {number:g}%." if limits[1] == 1 and not _PERCENT.search(text) else ""
        raise DesignError(f"{key} is {quoted(text)}, but must be from {low} to {high}.{hint}", key)
    return number
