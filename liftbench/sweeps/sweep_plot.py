"""The plot of a sweep: mass, cost and governing utilisation."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Callable, Sequence
from typing import Any

from liftbench.documents.items import grouped
from liftbench.documents.plots import COLOURS, literal, new_figure
from liftbench.study.captions import verdict_text
from liftbench.sweeps.sweep import Sweep, SweepRow
from liftbench.sweeps.sweep_tables import rule_notes, scope, sweep_title
from liftbench.sweeps.values import Varied

_MARKS = {"pass": ("o", True), "fail": ("X", True), "incomplete": ("s", False)}
_LINES = ("-", "--", ":")
_HIGHEST = 3.0
"""Utilisations above it are drawn at it, so that one hopeless variant does not flatten the rest."""


def sweep_figure(sweep: Sweep) -> Any:
    """A matplotlib figure, against the parameter with the most values. Where lines would be too many, against mass."""
    along = max(sweep.varied, key=lambda each: len(each.values))
    others = [each for each in sweep.varied if each is not along]
    series = list(grouped(sweep.rows, lambda row: tuple(row.values[each.key] for each in others)))
    figure = new_figure(9.0, 8.0)
    panels: dict[str, Callable[[SweepRow], float | None]] = {
        "Mass, kg": lambda row: row.mass_kg,
        f"Cost, {sweep.currency}": lambda row: row.cost,
        "Governing utilisation": lambda row: None if row.utilisation is None else min(row.utilisation, _HIGHEST),
    }
    lined = len(series) <= len(COLOURS) * len(_LINES)
    if not lined:
        del panels["Mass, kg"]
    plots = figure.subplots(len(panels), sharex=True)
    place = _places(along, plots[-1]) if lined else lambda row: row.mass_kg
    for plot, (title, measure) in zip(plots, panels.items(), strict=True):
        for number, rows in enumerate(series if lined else [list(sweep.rows)]):
            colour, line = COLOURS[number % len(COLOURS)], _LINES[number // len(COLOURS)]
            if lined:
                label = ", ".join(each.text(rows[0].values[each.key]) for each in others)
                points = sorted((_number(place(row)), _number(measure(row))) for row in rows)
                plot.plot(*zip(*points, strict=True), line, color=colour, linewidth=1.2, label=literal(label))
            _mark(plot, rows, place, measure, colour if lined else None)
        plot.set_ylabel(literal(title))
        plot.grid(color="#e2e2e2")
        plot.ticklabel_format(axis="y", useOffset=False, style="plain")
        if all(measure(row) is None for row in sweep.rows):
            plot.set_yticks([])
            plot.text(0.5, 0.7, "None could be worked out", ha="center", color="#555555", transform=plot.transAxes)
    if not lined:
        plots[-1].set_xlabel("Mass, kg")
    plots[-1].axhline(1.0, color="#b00020", linewidth=1.0)
    if lined and others:
        title = literal(", ".join(each.key for each in others))
        plots[0].legend(title=title, loc="upper left", bbox_to_anchor=(1.01, 1.0), frameon=False)
    _key(plots[-1], sweep, lined)
    figure.suptitle(sweep_title(sweep), fontweight="bold")
    plain = sweep.scope == "full" and not any(row.rules and row.rules.changes for row in sweep.rows)
    plots[0].set_title("\n".join(_remarks(sweep)), fontsize=9, color="#333333" if plain else "#b00020")
    return figure


def _places(along: Varied, plot: Any) -> Callable[[SweepRow], float | None]:
    """Numbers lie to scale, and names side by side."""
    numbers = {value: along.number(value) for value in along.values}
    plot.set_xlabel(literal(f"{along.key}, {along.unit}" if along.unit else along.key))
    if None in numbers.values():
        numbers = {value: float(index) for index, value in enumerate(along.values)}
        slant = {"rotation": 30, "ha": "right"} if len(numbers) > 4 else {}
        plot.set_xticks(range(len(numbers)), [literal(along.text(value)) for value in along.values], **slant)
    else:
        plot.locator_params(axis="x", integer=all(_number(each).is_integer() for each in numbers.values()))
    return lambda row: numbers[row.values[along.key]]


def _mark(
    plot: Any,
    rows: Sequence[SweepRow],
    place: Callable[[SweepRow], float | None],
    measure: Callable[[SweepRow], float | None],
    colour: str | None,
) -> None:
    for index, verdict in enumerate(_MARKS):
        points = [(_number(place(row)), _number(measure(row))) for row in rows if row.verdict == verdict]
        if points:
            plot.plot(*zip(*points, strict=True), **_style(verdict, colour or COLOURS[index]))


def _key(plot: Any, sweep: Sweep, lined: bool) -> None:
    labels = {verdict: verdict_text(verdict, sweep.scope) for verdict in _MARKS}
    handles = [
        plot.plot([], [], label=labels[verdict], **_style(verdict, "#444444" if lined else COLOURS[index]))[0]
        for index, verdict in enumerate(_MARKS)
        if any(row.verdict == verdict for row in sweep.rows)
    ]
    if handles:
        plot.legend(handles=handles, loc="lower left", bbox_to_anchor=(1.01, 0.0), frameon=False)


def _style(verdict: str, colour: str) -> dict[str, Any]:
    marker, filled = _MARKS[verdict]
    face = colour if filled else "white"
    return {"linestyle": "", "marker": marker, "color": colour, "markerfacecolor": face, "markersize": 7}


def _remarks(sweep: Sweep) -> list[str]:
    remarks = []
    if missing := sum(row.verdict not in _MARKS for row in sweep.rows):
        remarks.append(f"Not drawn: {missing} refused or ended by an error.")
    if any((row.utilisation or 0) > _HIGHEST for row in sweep.rows):
        remarks.append(f"Utilisations above {_HIGHEST:g} are drawn at {_HIGHEST:g}.")
    rules = (literal(line) for note in rule_notes(sweep) for line in textwrap.wrap(note, 90))
    return [f"{scope(sweep.settings)}.", *rules, *[" ".join(remarks)] * bool(remarks)]


def _number(value: float | None) -> float:
    return math.nan if value is None else value
