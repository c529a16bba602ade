"""The bill of materials and the costs as tables, the same in every kind of file."""

from __future__ import annotations

from collections.abc import Sequence

from liftbench.design.cost_settings import Markup
from liftbench.documents.bom import MAKING, BomRow, Heading, known_cost
from liftbench.documents.costing import Costing
from liftbench.documents.prices.price_list import Price
from liftbench.documents.table import Column, Table, Value

_MOST_UNUSED = 100


def bom_table(costing: Costing) -> Table:
    currency = costing.prices.currency
    columns = (
        Column("item", "Item", 0),
        Column("assembly", "Assembly"),
        Column("part_of", "Part of", 0),
        Column("name", "Name"),
        Column("make", "Make"),
        Column("quantity", "Quantity", 0),
        Column("unit", "Unit"),
        Column("stock", "Stock"),
        Column("cut_length_mm", "Cut length, mm", 1),
        Column("width_mm", "Width, mm", 1),
        Column("material", "Material"),
        Column("mass_kg", "Total mass, kg", 2),
        Column("weld_length_mm", "Total weld, mm", 0),
        Column("unit_cost", f"Unit cost, {currency}", 2),
        Column("total_cost", f"Total cost, {currency}", 2),
        Column("currency", "Currency"),
        Column("prices", "Prices"),
    )
    rows = [_bom_row(row, currency) for row in costing.rows]
    totals: dict[str, Value] = {"name": "Total"}
    for index, column in enumerate(columns):
        if column.key in ("mass_kg", "weld_length_mm", "total_cost"):
            totals[column.key] = sum(value for row in rows if isinstance(value := row[index], float))
    unpriced = sum(row.unit_cost is None for row in costing.rows)
    totals["prices"] = _beside_total(costing, f"INCOMPLETE: leaves out {unpriced} of the items" * bool(unpriced))
    return Table("Bill of materials", columns, rows, [totals.get(column.key) for column in columns])


def bom_records(costing: Costing) -> Table:
    """For a CSV file, which has no row of totals: what is said beside them is in the first row's `note`."""
    table = bom_table(costing)
    rows = [(*row, "" if index else table.totals[-1]) for index, row in enumerate(table.rows)]
    return Table(table.title, (*table.columns, Column("note", "Note")), rows)


def price_table(costing: Costing) -> Table:
    unit, settings = costing.unit, costing.settings
    hours = {each.heading: each.measures.get("h") for each in costing.charges if each.price and each.price.unit == "h"}
    short = "INCOMPLETE: at least this" if costing.lacking(*MAKING) else ""

    def making(title: str, heading: Heading, amount: float) -> tuple[Value, ...]:
        lacking = costing.lacking(heading)
        spent = f"{hours[heading]:g} h" if hours.get(heading) else ""
        return title, amount, f"NO PRICE for {', '.join(lacking)}" if lacking else spent

    def share(key: str, markup: Markup) -> str:
        return _noted(costing, key, f"{100 * markup.value:g} %" if markup.is_share else "")

    rows = [
        making("Materials", "materials", unit.materials),
        making("Fabrication", "fabrication", unit.fabrication),
        making("Bought parts", "bought", unit.bought),
        making("Assembly", "assembly", unit.assembly),
        making("Commissioning", "commissioning", unit.commissioning),
        ("Commercial costs", unit.commercial, share("commercial", settings.commercial)),
        ("Cost of one machine", unit.cost, _beside_total(costing, short)),
        ("Margin", unit.margin, share("margin", settings.margin)),
        ("Net price", unit.net_price, short),
        ("VAT", unit.vat, share("vat", Markup(settings.vat, True))),
    ]
    return Table("Price of one machine", _amounts(costing), rows, ("Price with VAT", unit.price, short))


def investment_tables(costing: Costing) -> list[Table]:
    settings, investment = costing.settings, costing.investment
    efforts: list[Sequence[Value]] = []
    for each in costing.development:
        hours = f"{each.measures['h']:g} h" if "h" in each.measures else ""
        note = f"NO PRICE for {each.lack}" if each.cost is None else _noted(costing, "development", hours)
        efforts.append((each.names[0], each.cost, note))
    total = ("Total", known_cost(costing.development), "INCOMPLETE" if costing.lacking("development") else "")
    development = Table("Development cost", _amounts(costing), efforts, total)
    columns = (Column("figure", "Figure"), Column("value", "Value", 2), Column("note", "Note"))
    if investment is None:
        return [development, Table("Investment", columns, [("Not worked out", None, "Prices are lacking.")])]

    irr, payback = investment.irr, investment.payback_years
    figures: list[Sequence[Value]] = [
        ("Machines a year", settings.units_per_year, _noted(costing, "units_per_year")),
        ("Inflation, %", 100 * settings.inflation, _noted(costing, "inflation")),
        ("Tax on profit, %", 100 * settings.tax, _noted(costing, "tax")),
        ("Discount rate, %", 100 * settings.discount_rate, _noted(costing, "discount_rate")),
        (f"Net present value, {costing.prices.currency}", investment.npv, f"over {settings.years} years"),
        ("Internal rate of return, %", None, "none") if irr is None else ("Internal rate of return, %", 100 * irr, ""),
        ("Payback, years", payback, f"not within {settings.years} years" if payback is None else ""),
    ]
    present = (-investment.outlay, *investment.present_values(investment.discount_rate))
    years = zip((-investment.outlay, *investment.flows), present, investment.running_totals, strict=True)
    titles = (("flow", "Cash flow"), ("present", "Present value"), ("running", "Running total"))
    flow_columns = (
        Column("year", "Year", 0),
        *(Column(key, f"{t}, {costing.prices.currency}", 0) for key, t in titles),
    )
    flows = Table("Cash flow", flow_columns, [(year, *amounts) for year, amounts in enumerate(years)])
    return [development, flows, Table("Investment", columns, figures)]


def rates_table(costing: Costing) -> Table:
    return _prices_table("Prices used", costing.used, costing.prices.currency)


def unused_table(costing: Costing) -> Table:
    unused = costing.unused
    more = [(f"and {len(unused) - _MOST_UNUSED} more", None, "", "")] * (len(unused) > _MOST_UNUSED)
    table = _prices_table("Prices of yours that are not used", unused[:_MOST_UNUSED], costing.prices.currency)
    return table._replace(rows=[*table.rows, *more])


def cost_tables(costing: Costing) -> list[Table]:
    unused = [unused_table(costing)] if costing.unused else []
    return [price_table(costing), *investment_tables(costing), rates_table(costing), *unused]


def _prices_table(title: str, prices: Sequence[Price], currency: str) -> Table:
    columns = (Column("item", "Item"), Column("price", f"Price, {currency}", 3))
    rows = [(price.name, price.amount, price.unit, price.source) for price in prices]
    return Table(title, (*columns, Column("unit", "Unit"), Column("source", "Source")), rows)


def _beside_total(costing: Costing, incomplete: str) -> str:
    notes = " ".join(filter(None, (costing.unused_note, *costing.prices.remarks)))
    return ". ".join(filter(None, (incomplete, notes)))


def _bom_row(row: BomRow, currency: str) -> Sequence[Value]:
    def total(one: float | None) -> float | None:
        return None if one is None else float(one * row.quantity)

    what = (row.item, row.assembly, row.part_of, row.name, row.make, round(row.quantity, 2), row.unit, row.stock)
    sizes = (row.cut_length, row.width, row.material, total(row.mass), total(row.weld_length))
    return *what, *sizes, row.unit_cost, total(row.unit_cost), currency, row.price_basis


def _amounts(costing: Costing) -> tuple[Column, ...]:
    return Column("line", "Line"), Column("amount", f"Amount, {costing.prices.currency}", 2), Column("note", "Note")


def _noted(costing: Costing, key: str, text: str = "") -> str:
    return ", ".join(filter(None, (text, "example" if key in costing.settings.examples else "")))
