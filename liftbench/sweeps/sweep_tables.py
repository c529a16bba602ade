"""A sweep as a table: for the terminal, and for a CSV file."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping

from liftbench.design.values import to_values
from liftbench.documents.duty_text import duty_text
from liftbench.documents.graphics import printable
from liftbench.documents.items import grouped
from liftbench.documents.listing import Listing
from liftbench.documents.table import Column, Table, Value
from liftbench.loads.rule_changes import AppliedRules, RuleChange
from liftbench.machines import MACHINES
from liftbench.study.captions import verdict_text
from liftbench.sweeps.sweep import Sweep, SweepRow
from liftbench.sweeps.values import Varied


def scope(settings: Mapping[str, str]) -> str:
    """Which checks a sweep or a chart rests on."""
    if not settings:
        return "Frame-level checks only. The FE checks were not run"
    caution = ", which can understate the stress at welds" * (settings["mesh"] == "coarse")
    return f"Frame and FE checks, on the {settings['mesh']} mesh{caution}"


def rule_notes(sweep: Sweep) -> Iterator[str]:
    """For each rule set that the variants were checked to. A change that differs between them is named once."""
    for sets in grouped((row.rules for row in sweep.rows if row.rules), lambda rules: rules.name):
        changes = []
        for alike in grouped((change for rules in sets for change in rules.changes), lambda change: change.key):
            first, was = alike[0], " or ".join(dict.fromkeys(change.text(change.was) for change in alike))
            changes.append(first if alike == [first] * len(sets) else RuleChange(first.key, "as varied", was))
        yield f"Checked to {AppliedRules(sets[0].name, tuple(changes))}."


def sweep_table(sweep: Sweep) -> Table:
    """A varied number has its unit in its column's name, so that a spreadsheet can plot it."""
    columns = (
        *map(_column, sweep.varied),
        Column("verdict", "Verdict"),
        Column("mass_kg", "Mass, kg", 1),
        Column("cost", "Cost", 2),
        Column("currency", "Currency"),
        Column("utilisation", "Utilisation", 4),
        Column("check", "Governing check"),
        Column("fe_checks", "FE checks"),
        Column("note", "Note"),
        Column("rule_set", "Rule set"),
    )
    fe_checks = f"{sweep.settings['mesh']} mesh" if sweep.settings else "not run"

    def cells(row: SweepRow) -> Iterator[Value]:
        for each, column in zip(sweep.varied, columns, strict=False):
            value = row.values[each.key]
            yield each.text(value) if column.decimals is None else each.number(value)
        # Rounded up, so that a failure never reads 1.0000
        utilisation = None if row.utilisation is None else math.ceil(row.utilisation * 1e4) / 1e4
        yield from (verdict_text(row.verdict, sweep.scope), row.mass_kg, row.cost, sweep.currency, utilisation)
        yield from (row.check, fe_checks, row.note, str(row.rules or ""))

    return Table("Sweep", columns, [list(cells(row)) for row in sweep.rows])


def sweep_listing(sweep: Sweep) -> Listing:
    notes = list(dict.fromkeys(row.note for row in sweep.rows if row.note))
    titles = ("verdict", "mass, kg", f"cost, {sweep.currency}", "utilisation", "governing check")
    lines = [[*(each.key for each in sweep.varied), *titles]]
    for row in sweep.rows:
        amounts = ("-" if amount is None else f"{amount:.0f}" for amount in (row.mass_kg, row.cost))
        last = f"{row.check_title} [{notes.index(row.note) + 1}]".lstrip() if row.note else row.check_title
        values = (printable(each.text(row.values[each.key])) for each in sweep.varied)
        lines.append([*values, _verdict(row, sweep), *amounts, row.utilisation_text or "-", last])
    right = [*(bool(each.unit) for each in sweep.varied), False, True, True, True, False]
    listed = (f"[{number}] {note}" for number, note in enumerate(notes, start=1))
    return Listing(sweep_title(sweep), lines, right, [*listed, *_closing(sweep)])


def sweep_title(sweep: Sweep) -> str:
    count = len(sweep.rows)
    return f"{MACHINES[sweep.design.machine].title}, {count} variant{'s' * (count != 1)}"


def _verdict(row: SweepRow, sweep: Sweep) -> str:
    return verdict_text(row.verdict, sweep.scope) + " (modified rules)" * bool(row.rules and row.rules.changes)


def _column(varied: Varied) -> Column:
    """With as many decimals as its values need."""
    column = Column(f"{varied.key}_{varied.unit}".rstrip("_"), varied.key)
    numbers = [number for value in varied.values if (number := varied.number(value)) is not None]
    if len(numbers) < len(varied.values):
        return column
    needed = (places for places in (0, 1, 2, 4, 6, 8) if all(round(each, places) == each for each in numbers))
    return column._replace(decimals=next(needed, 10))


def _closing(sweep: Sweep) -> Iterator[str]:
    verdicts = Counter(_verdict(row, sweep) for row in sweep.rows)
    counts = ", ".join(f"{count} '{verdict}'" for verdict, count in verdicts.items())
    reused = sum(row.reused for row in sweep.rows)
    yield f"Verdicts: {counts}." + f" {reused} of them reused from an earlier sweep." * bool(reused)
    if any(row.sized is not None for row in sweep.rows):
        yield "Each variant is sized. sweep.json has the values that this changed."
    yield from rule_notes(sweep)
    varied = {each.key.partition(".")[0] for each in sweep.varied}
    fixed = {key: value for key, value in to_values(sweep.design).items() if key not in varied}
    if duty := duty_text(sweep.design.machine, fixed):
        yield f"Duty: {duty}."
    prices = f"the prices of {sweep.price_file}" if sweep.price_file else "example prices"
    yield f"The cost is that of one machine, before margin and VAT, at {prices}."
    yield scope(sweep.settings) + ("." if sweep.settings else ", and a variant may fail them.")
