"""Costs, price and investment."""

from validation.harness import adapter

from liftbench.design.cost_settings import Effort, Markup
from liftbench.documents.bom import charge, known_cost
from liftbench.documents.costing import development_charges
from liftbench.documents.finance import Investment, UnitPrice, cash_flows
from liftbench.documents.prices.price_list import Price, PriceList

FILE = "turret-basket-costs"


def price_list(amounts, unit):
    return PriceList({str(n): Price(str(n), amount, unit, "the case") for n, amount in enumerate(amounts)}, {})


def appraised(investment):
    return {"npv_eur": investment.npv, "irr": investment.irr, "payback_years": investment.payback_years}


@adapter(FILE, "material_cost")
def material_cost(given):
    prices = price_list(given["prices_eur_per_kg"], "kg")
    charges = [charge(prices, "materials", [str(n)], {"kg": mass}) for n, mass in enumerate(given["masses_kg"])]
    return {"cost_eur": known_cost(charges)}


@adapter(FILE, "unit_price")
def unit_price(given):
    making = (given[f"{name}_eur"] for name in ("materials", "fabrication", "bought", "assembly", "commissioning"))
    unit = UnitPrice(*making, Markup(given["commercial_eur"]), Markup(given["margin_eur"]), given["vat_rate"])
    return {"unit_cost_eur": unit.cost, "net_price_eur": unit.net_price, "vat_eur": unit.vat, "price_eur": unit.price}


@adapter(FILE, "development_cost")
def development_cost(given):
    efforts = [Effort(str(n), hours, True) for n, hours in enumerate(given["hours_h"])]
    efforts += [Effort("fixed", amount, False) for amount in given["fixed_eur"]]
    return {"cost_eur": known_cost(development_charges(efforts, price_list(given["rates_eur_per_h"], "h")))}


@adapter(FILE, "investment")
def investment(given):
    return appraised(Investment(given["investment_eur"], given["flows_eur"], given["discount_rate"]))


@adapter(FILE, "cash_flow")
def cash_flow(given):
    flows = cash_flows(*(given[key] for key in ("units_per_year", "margin_eur", "inflation_rate", "tax_rate", "years")))
    ends = {"first_flow_eur": flows[0], "last_flow_eur": flows[-1]}
    return ends | appraised(Investment(given["investment_eur"], flows, given["discount_rate"]))
