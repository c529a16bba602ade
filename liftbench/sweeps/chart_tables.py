"""A load chart as a table: for the terminal, and for a CSV file."""

from __future__ import annotations

import math
from collections.abc import Iterator

from liftbench.documents.listing import Listing
from liftbench.documents.table import Column, Table
from liftbench.machines import MACHINES
from liftbench.study.captions import kind_title, source_title, where
from liftbench.sweeps.chart import Chart, Limit
from liftbench.sweeps.sweep_tables import scope

MEANINGS = {
    "height": "Each load holds from the lowest position up to that height of the floor.",
    "outreach": "Each load holds in every pose up to that outreach, from the slewing axis to the floor's far edge.",
}
_FRAME_LOAD = ("frame_load_kg", "Load by the frame checks alone, kg")


def chart_title(chart: Chart) -> str:
    kind = "load chart" if chart.scope == "full" else "preliminary load chart"
    return f"{MACHINES[chart.design.machine].title}: {kind}" + ", with modified rules" * bool(chart.rules.changes)


def kilograms(load: float) -> str:
    """Rounded down, like every figure of a chart."""
    return f"{math.floor(load + 1e-9)} kg" if load else "none"


def metres(millimetres: float) -> str:
    return f"{math.floor(millimetres / 10 + 1e-4) / 100:.2f}"


def limit_title(limit: Limit) -> str:
    if (check := limit.check) is None:
        return "The greatest rated load that LiftBench takes"
    unmade = ", not checked" * (check.status == "not checked")
    return f"{kind_title(check.kind)}: {where(check)}: {check.subject.aspect} ({source_title(check)}{unmade})"


def conditions(chart: Chart) -> Iterator[str]:
    """What a reader must know, wherever the chart is shown."""
    riding = f", {chart.persons} person{'s' * (chart.persons != 1)} included" * bool(chart.persons)
    yield f"{MEANINGS[chart.against]} Loads to {chart.rules.title}{riding}."
    if chart.rules.changes:
        yield f"The design changes {chart.rules.name}: {chart.rules.changes_text}."
    if chart.held:
        yield f"Held as chosen for the rated load: {', '.join(map(' '.join, chart.held.items()))}."
    if any(not point.load_kg for point in chart.points):
        yield f"'none' means that not even {kilograms(chart.least_load_kg)} meets the checks."
    if chart.settings:
        yield f"{scope(chart.settings)}."
    else:
        yield f"{scope(chart.settings)}: no load is confirmed, and none above the rated load is charted."


def chart_table(chart: Chart) -> Table:
    load = ("permissible_load_kg", "Permissible load, kg") if chart.scope == "full" else _FRAME_LOAD
    columns = (
        Column(f"{chart.against}_mm", f"Up to {chart.against}, mm", 0),
        Column(*load, 0),
        Column("rated_load_kg", "Rated load, kg", 0),
        Column("limit_kg", "Limit of the checks made, kg", 0),
        Column("check", "Limiting check"),
        Column("position", "Where"),
        Column("fe_checks", "FE checks"),
        Column("rule_set", "Rule set"),
    )
    fe_checks = f"{chart.settings['mesh']} mesh" if chart.settings else "not run"
    rows: list[tuple[str | float, ...]] = []
    for point in chart.points:
        limit = point.limit
        figures = (math.floor(x + 1e-3) for x in (point.up_to_mm, point.load_kg, chart.rated_load_kg, limit.load_kg))
        rows.append((*figures, limit.check.id if limit.check else "", limit.position, fe_checks, str(chart.rules)))
    return Table(chart_title(chart), columns, rows)


def chart_listing(chart: Chart) -> Listing:
    frame_only = chart.scope == "frame"
    headings = ("frame checks alone", "frame limit") if frame_only else ("permissible",)
    lines = [[f"{chart.against} up to", *headings, "limited by"]]
    for point in chart.points:
        limit = point.limit
        cause = limit_title(limit) + f"; {limit.position}" * bool(limit.position)
        loads = (kilograms(point.load_kg), *[kilograms(limit.load_kg)] * frame_only)
        lines.append([f"{metres(point.up_to_mm)} m", *loads, cause])
    notes = list(conditions(chart))
    if chart.verdict != "pass":
        falls_short = "does NOT meet the frame checks" if frame_only else "is NOT permissible"
        notes.append(f"The rated load {falls_short} over the whole range.")
    title = f"{chart_title(chart)}, rated load {kilograms(chart.rated_load_kg)}"
    return Listing(title, lines, [True, True, *[True] * frame_only, False], notes)
