"""The report's plots: the working envelope, the joints' forces, and the forces along each link."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from liftbench.checks.check import Check
from liftbench.design.parameters import Design
from liftbench.documents.items import grouped
from liftbench.documents.plots import COLOURS, literal
from liftbench.documents.report.markup import Html, figure, grid, plotted, tag
from liftbench.documents.report.strokes import StrokeForces, joint_forces, strokes
from liftbench.frame.analysis import FrameResult
from liftbench.model.machine import Machine
from liftbench.model.outline import Flat
from liftbench.model.parts import Part
from liftbench.study.captions import capitalised, when
from liftbench.study.results import Result
from liftbench.units import Array

_DIAGRAMS = (("N, kN", 0), ("Vz, kN", 2), ("My, kNm", 4), ("T, kNm", 3), ("Vy, kN", 1), ("Mz, kNm", 5))
_RANGE = "#c9d3dc"


def envelope_plot(machine: Machine) -> Iterator[Html]:
    if not machine.envelope:
        return
    reach, height = np.array(machine.envelope).T / 1000

    def draw(sheet: Any) -> None:
        axes = sheet.subplots()
        axes.fill(reach, height, facecolor="#dcebf5", edgecolor=COLOURS[0])
        axes.update_datalim([(0, 0)])
        axes.set(aspect="equal", xlabel="Outreach from the slewing axis, m", ylabel="Height of the floor, m")

    limits = f"up to {height.max():.2f} m high, and {reach.max():.2f} m out"
    yield figure(plotted((5.0, 5.2), draw), f"The working envelope of the floor's far edge: {limits}.")


def joint_plots(design: Design, frame: FrameResult) -> Iterator[Html]:
    yield tag("h3", "Cylinders and pins")
    yield grid(*peak_forces(frame), (1,))
    for stroke in strokes(design, frame):
        yield from _stroke_plots(stroke)


def link_plots(frame: FrameResult, result: Result) -> Iterator[Html]:
    yield tag("h3", "Forces along each link")
    yield tag(
        "p",
        "For the most stressed main beam of each part. The line is its governing case, and the grey band holds every "
        "copy, position and strength combination. N is positive in tension; z is the section's depth.",
    )
    ranked = [check for check in result.ranked() if check.id.startswith("stress/frame/") and check.place.position]
    for part in frame.machine.parts:
        longest = max((beam.length for beam in part.beams), default=0)
        long = [beam for beam in part.beams if beam.length > longest / 2]
        names = {beam.name for beam in long if beam.mass > max(each.mass for each in long) / 2}
        if check := next(
            (each for each in ranked if each.subject.part == part.name and each.subject.item in names), None
        ):
            beam = part.member(check.subject.item)
            caption = f", {beam.name}, {beam.stock}: {when(check, result)}."
            yield figure(
                plotted((7.2, 2.9), partial(_diagrams, frame, part, check)), tag("b", capitalised(part.name)), caption
            )


def peak_forces(frame: FrameResult) -> tuple[tuple[str, ...], list[tuple[str, ...]]]:
    """The headings and rows of a table."""
    cases, rows = frame.loading.indices("strength"), list[tuple[str, ...]]()
    pushes, pins = joint_forces(frame)
    pulls = {f"{name}, pulling": -push for name, push in pushes.items() if push[:, cases].min() < 0}
    for forces in ({f"{name}, pushing": push for name, push in pushes.items()}, pulls, pins):
        for name, force in _without_sides(forces).items():
            strongest = force.max(axis=0)[:, cases]
            position, case = np.unravel_index(strongest.argmax(), strongest.shape)
            where = (frame.machine.positions[position].name, frame.loading.combinations[cases[case]].name)
            rows.append((name, f"{strongest.max() / 1000:.1f}", *where))
    return ("Joint", "Greatest force, kN", "Position", "Combination"), rows


def _without_sides(forces: Mapping[str, Array]) -> dict[str, Array]:
    """Left and right together, along a new first axis."""

    def bare(name: str) -> str:
        return re.sub(r"\b(left|right) ", "", name)

    return {bare(names[0]): np.array([forces[name] for name in names]) for names in grouped(forces, bare)}


def _stroke_plots(stroke: StrokeForces) -> Iterator[Html]:
    def points(force: Array, pick: Callable[..., Array]) -> list[Flat]:
        # Two positions may share a value, such as on wheels and on outriggers
        values = np.round(stroke.values, 3)
        return [(float(at), float(pick(force[:, values == at])) / 1000) for at in np.unique(values)]

    def shown(curves: Sequence[tuple[list[Flat], str, str, str]], title: str) -> Html:
        def draw(sheet: Any) -> None:
            axes = sheet.subplots()
            for line, name, colour, style in curves:
                axes.plot(*zip(*line, strict=True), f"o{style}", color=colour, label=literal(name))
            axes.axhline(0, color="#777777", linewidth=0.5)
            axes.set(xlabel=literal(stroke.title), ylabel=title)
            axes.legend(loc="upper left", bbox_to_anchor=(1, 1))

        return plotted((7.2, 2.2), draw)

    curves = []
    for index, (name, push) in enumerate(_without_sides(stroke.pushes).items()):
        colour = COLOURS[index % len(COLOURS)]
        curves.append((points(push, np.max), name, colour, "-"))
        if push.shape[-1] > 1:
            curves.append((points(push, np.min), f"{name}, least", colour, "--"))
    if curves:
        yield figure(shown(curves, "Push, kN"), f"The push of each cylinder. {stroke.basis}.")
    pins = [(name, points(force, np.max)) for name, force in _without_sides(stroke.pins).items()]
    varying = [(name, line) for name, line in pins if np.ptp([y for _, y in line]) > 0.01 * max(y for _, y in line)]
    varying.sort(key=lambda each: -max(y for _, y in each[1]))
    steady = " Pins whose force does not change are left out." * (len(varying) < len(pins))
    for first in range(0, len(varying), len(COLOURS)):
        batch = zip(varying[first:], COLOURS, strict=False)
        curves = [(line, name, colour, "-") for (name, line), colour in batch]
        yield figure(shown(curves, "Force, kN"), f"The force across each pin. {stroke.basis}.{steady}")


def _diagrams(frame: FrameResult, part: Part, check: Check, sheet: Any) -> None:
    machine, beam, cases = frame.machine, check.subject.item, frame.loading.indices("strength")
    scales = np.repeat([1e-3, 1e-6], 3)
    position = [each.name for each in machine.positions].index(check.place.position)
    case = position, frame.loading.index(check.place.combination)
    own_stations, own_forces = (each[case] for each in frame.section_forces((check.place.body, beam)))
    stations, forces = [], []
    for body in machine.copies(part):
        along, acting = frame.section_forces((body, beam))
        stations.append(along[:, cases].reshape(-1, along.shape[-1]))
        forces.append(acting[:, cases].reshape(-1, *acting.shape[-2:]))
    for axes, (title, component) in zip(sheet.subplots(2, 3, sharex=True).flat, _DIAGRAMS, strict=True):
        # Copies may be divided differently, so each has a band of its own
        for at, each in zip(stations, forces, strict=True):
            axes.fill(*zip(*_band(at / 1000, scales[component] * each[..., component]), strict=True), color=_RANGE)
        axes.axhline(0, color="#777777", linewidth=0.5)
        axes.plot(own_stations / 1000, scales[component] * own_forces[:, component], color=COLOURS[0])
        axes.set(ylabel=title, xlim=(0, part.member(beam).length / 1000))
        # Or round-off would fill the plot of a force that is nil
        axes.set_ylim(min(axes.get_ylim()[0], -0.01), max(axes.get_ylim()[1], 0.01))
    sheet.supxlabel("Along the beam, m", fontsize="medium")


def _band(stations: Array, values: Array) -> list[Flat]:
    """Round the greatest and least of (case, section)."""
    sections = np.arange(values.shape[1])
    upper, lower = (
        [
            (float(stations[case, at]), float(values[case, at]))
            for at, case in zip(sections, pick(values, axis=0), strict=True)
        ]
        for pick in (np.argmax, np.argmin)
    )
    return upper + lower[::-1]
