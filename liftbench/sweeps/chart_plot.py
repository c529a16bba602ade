"""The picture of a load chart. It is drawn in steps, since nothing is known of a load between two points."""

from __future__ import annotations

import textwrap
from itertools import groupby
from typing import Any

from liftbench.documents.plots import COLOURS, literal, new_figure
from liftbench.study.captions import capitalised
from liftbench.sweeps.chart import Chart
from liftbench.sweeps.chart_tables import chart_title, conditions, kilograms, limit_title, metres

_LINE = 0.17
"""Inches for a line of the notes."""
_MOST_TICKS = 13


def chart_figure(chart: Chart) -> Any:
    """A matplotlib figure."""
    causes = list(dict.fromkeys(limit_title(point.limit) for point in chart.points))
    notes = ["Limited by" if chart.settings else "The frame checks are limited by"]
    notes += [f"  {_letter(index)}   {cause}" for index, cause in enumerate(causes)]
    notes += ["", *(line for note in conditions(chart) for line in textwrap.wrap(note, 125))]
    figure = new_figure(8.5, 5.0 + _LINE * len(notes))
    plot, below = figure.subplots(2, gridspec_kw={"height_ratios": (4.2, _LINE * len(notes))})
    below.axis("off")
    below.text(0, 1, "\n".join(map(literal, notes)), va="top", fontsize=8, linespacing=1.45).set_in_layout(False)

    edges = [each / 1000 for each in (chart.start_mm, *(point.up_to_mm for point in chart.points))]
    loads, limits = [point.load_kg for point in chart.points], [point.limit.load_kg for point in chart.points]
    plot.stairs(loads, edges, fill=True, color=COLOURS[0], alpha=0.16, linewidth=0)
    label = "Permissible load" if chart.settings else "Load by the frame checks alone"
    plot.stairs(loads, edges, color=COLOURS[0], linewidth=2.4, label=label)
    if limits != loads:
        label = "Limit of the frame checks, above the rated load"
        plot.stairs(limits, edges, baseline=None, color="#777777", linestyle=":", linewidth=1.3, label=label)
    rated = f"Rated load, {kilograms(chart.rated_load_kg)}"
    plot.axhline(chart.rated_load_kg, color=COLOURS[1], linestyle="--", linewidth=1.3, label=rated)
    plot.plot(edges[1:], loads, "o", color=COLOURS[0], markersize=4.5)
    _label_steps(plot, chart, edges, causes)

    plot.set_ylim(0, 1.18 * max(*limits, chart.rated_load_kg))
    plot.set_xlim(edges[0], edges[-1] + 0.03 * (edges[-1] - edges[0]))
    ticks = edges[:: -(1 + len(edges) // _MOST_TICKS)]
    plot.set_xticks(ticks, [metres(1000 * each) for each in ticks])
    plot.set_xlabel(f"{capitalised(chart.against)}, m")
    plot.set_ylabel("Load, kg")
    plot.grid(color="#e2e2e2")
    plot.set_axisbelow(True)
    plot.legend(loc="best" if min(loads) < 0.3 * plot.get_ylim()[1] else "lower left", fontsize=9, framealpha=0.95)
    figure.suptitle(chart_title(chart), fontweight="bold")
    if not chart.settings:
        plot.set_title("The FE checks were not run. Not for use on a machine.", color="#b00020", fontsize=10)
    return figure


def _label_steps(plot: Any, chart: Chart, edges: list[float], causes: list[str]) -> None:
    """Each level's load under it, and the letter of its limiting check over the limit."""
    points, span = chart.points, edges[-1] - edges[0]

    def write(run: list[int], level: float, text: str, rise: float, **style: Any) -> None:
        left, right = edges[run[0]], edges[run[-1] + 1]
        upright = right - left < 0.011 * len(text) * span
        place = {"va": "bottom" if rise > 0 else "top", "ha": "center", "rotation": 90 * (upright and len(text) > 2)}
        plot.annotate(text, ((left + right) / 2, level), (0, rise), textcoords="offset points", **place, **style)

    for load, run in groupby(range(len(points)), lambda index: points[index].load_kg):
        rise = -6 if load > 0.1 * chart.rated_load_kg else 16
        backing = {"facecolor": "white", "edgecolor": "none", "pad": 1.5, "alpha": 0.85}
        write(list(run), load, kilograms(load), rise, fontweight="bold", fontsize=9, bbox=backing)
    for limit, run in groupby(range(len(points)), lambda index: points[index].limit):
        write(list(run), limit.load_kg, _letter(causes.index(limit_title(limit))), 3, fontsize=9, color="#333333")


def _letter(index: int) -> str:
    return chr(ord("A") + index % 26) * (1 + index // 26)
