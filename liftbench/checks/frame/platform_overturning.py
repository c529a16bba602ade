"""Overturning of a machine that carries persons, by its rule set's stability factors."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import fields, replace
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing, not_checked
from liftbench.checks.formulas.stability import platform_overturning
from liftbench.frame.actions import mass_shares
from liftbench.frame.analysis import FrameResult
from liftbench.loads.balance import tipping_corners
from liftbench.loads.recipes import STABILITY, Recipe
from liftbench.loads.service import Service
from liftbench.loads.tipping import Line, Moments, Stance
from liftbench.model.hardware import hardware
from liftbench.model.joints import Spot, Support
from liftbench.model.placement import Z, point, unit
from liftbench.quantities import GRAVITY, Array, Indices


def platform_overturning_checks(frame: FrameResult, service: Service) -> Iterator[Check]:
    machine = frame.machine
    recipes = [recipe for recipe in service.recipes if recipe.load_class == STABILITY]
    if not recipes:
        subject = Subject(
            "stability", "frame", machine.part_of(machine.supports[0].body).name, "supports", "overturning"
        )
        yield not_checked(subject, "The design's combinations leave none of the class 'stability'.")
        return
    stance, sway = Stance(service, machine.positions), _sway(frame, service)
    polygons = [tipping_corners(machine, position, frame.loading) for position in machine.positions]
    edges: dict[tuple[Support, Support], dict[int, Array]] = defaultdict(dict)
    for index, corners in enumerate(polygons):
        for (first, start), (second, end) in zip(corners, corners[1:] + corners[:1], strict=True):
            edges[first, second][index] = np.array([start, end, *_behind(start, end, [at for _, at in corners])])
    for pair, by_position in edges.items():
        # A position in which this is no tipping line borrows another's, and is left out afterwards
        spare = next(iter(by_position.values()))
        points = np.array([by_position.get(index, spare) for index in range(len(polygons))])
        yield from _Tipping(stance, pair, points, recipes, sway).checks(np.array(list(by_position)))


def _behind(start: Array, end: Array, corners: list[Array]) -> tuple[Array, Array]:
    """The middle of the supports, and the point as far behind the line's start as the furthest of them."""
    inwards = np.cross(Z, unit(end - start))
    return np.mean(corners, axis=0), start + inwards * ((np.array(corners) - start) @ inwards).max()


def _sway(frame: FrameResult, service: Service) -> Array:
    """(position, combination, 3): every weight times its movement, under the loads of service."""
    machine, grid, floor = frame.machine, frame.grid, service.floor
    indices = Cases(machine, frame.loading, classes="AB").indices
    weights = np.zeros(len(grid.points))
    for share in mass_shares(machine, hardware(machine)):
        nodes = [grid.node(spot) for spot in share.spots]
        along = np.arange(min(nodes), max(nodes) + 1)
        lengths = np.linalg.norm(np.diff(grid.points[along], axis=0), axis=1)
        parts = (np.append(lengths, 0) + np.append(0, lengths)) / (2 * lengths.sum()) if len(lengths) else 1.0
        weights[along] += GRAVITY * share.size * parts
    x, y, z = floor.middle
    riding = Spot(floor.platform.body, floor.sheet.name, (x, y, z + service.rules.number("person_height")))
    total = service.payload * frame.movement(riding)[:, indices]
    owners, bodies = {pin.name: pin.owner for pin in machine.pins}, np.array(grid.node_bodies)
    for body in dict.fromkeys(grid.node_bodies):
        own = np.flatnonzero(bodies == body)
        moved = np.einsum("n,pcni->pci", weights[own], frame.response.movements[:, :, own, :3])[:, indices]
        total = total + moved @ np.array([each.placements[owners.get(body, body)].axes for each in machine.positions])
    return np.asarray(total)


class _Tipping:
    """The checks of one line. `points` holds, for each position, its two ends and the two points of `_behind`."""

    def __init__(
        self, stance: Stance, pair: tuple[Support, Support], points: Array, recipes: list[Recipe], sway: Array
    ) -> None:
        self.stance, self.service, self.pair, self.points = stance, stance.service, pair, points
        self.line = line = Line(stance, points[:, :2], np.linalg.norm(points[:, 3] - points[:, 0], axis=1))
        cases = [(recipe, name, moments) for recipe in recipes for name, moments in line.cases(recipe)]
        self.recipes, self.names = [case[0] for case in cases], [case[1] for case in cases]
        self.moments = self._stacked([case[2] for case in cases])
        self.deflection = np.maximum(np.einsum("pci,pi->pc", sway, line.outwards).max(axis=1, keepdims=True), 0)
        self.ratio = self.service.rules.number("overturning_ratio")
        self.shortfall = self.ratio * (self.moments.overturning + self.deflection) - self.moments.restoring

    def checks(self, positions: Indices) -> Iterator[Check]:
        """Tipping towards a counterweight is a check of its own, since more of that makes it worse."""
        masses, counterweight = self.stance.masses, self.service.counterweight
        middles = self.points[:, 2] * (1, 1, 0)
        chassis = masses.centres[:, masses.names.index(self.pair[0].body)]
        ballast = self._effect(np.column_stack([middles[:, :2], chassis[:, 2]]))
        centres = masses.centres[:, masses.names.index(counterweight.name)] if counterweight else middles
        offsets = centres * (1, 1, 0) - middles
        backward = np.einsum("pi,pi->p", offsets, self.line.outwards) > np.linalg.norm(offsets, axis=1) / 2 + 1
        for aspect, chosen in (("overturning", ~backward), ("backward overturning", backward)):
            if len(rows := positions[chosen[positions]]):
                figures = [("ballast to add, kg", self._limits(ballast, rows)[0])]
                if counterweight:
                    least, greatest = np.add(self._limits(self._effect(centres), rows), counterweight.part.mass)
                    most = ("greatest counterweight, kg", greatest)
                    figures.append(("counterweight needed, kg", max(least, 0.0)) if aspect == "overturning" else most)
                finite = tuple((name, float(value)) for name, value in figures if np.isfinite(value))
                yield replace(self._check(aspect, rows), figures=finite)

    def _check(self, aspect: str, rows: Indices) -> Check:
        (first, second), machine = self.pair, self.service.machine

        def locate(index: Index) -> Place:
            position = self.stance.positions[rows[index[0]]]
            middle = position.placements[first.body].to_local(self.points[rows[index[0]], :2].mean(axis=0))
            return Place(first.body, first.piece, point(middle), position.name, self.names[index[1]])

        terms = {each.name: getattr(self.moments, each.name)[rows] for each in fields(Moments)}
        calculate = partial(platform_overturning, **terms, deflection=self.deflection[rows], ratio=self.ratio)
        item = f"{first.name} to {second.name}"
        return governing(
            Subject("stability", "frame", machine.part_of(first.body).name, item, aspect), calculate, locate
        )

    def _effect(self, places: Array) -> Array:
        """(position, case): what one more kg there adds to the shortfall of the restoring moment."""
        added = self._stacked([self.line.machine_weights(each, np.ones(1), places[:, None]) for each in self.recipes])
        return np.asarray(self.ratio * added.overturning - added.restoring)

    def _limits(self, effect: Array, rows: Indices) -> tuple[float, float]:
        """The least and the most kg that may be added. The least is infinite if no amount would do."""
        effect, shortfall = effect[rows], self.shortfall[rows]
        helps, harms = effect < 0, effect > 0
        least = np.max(-shortfall[helps] / effect[helps], initial=-np.inf)
        greatest = np.min(-shortfall[harms] / effect[harms], initial=np.inf)
        return (float(least) if least <= greatest else np.inf), float(greatest)

    def _stacked(self, cases: list[Moments]) -> Moments:
        """Each term as (position, case)."""
        count = len(self.points)
        columns = ([np.broadcast_to(getattr(case, each.name), count) for case in cases] for each in fields(Moments))
        return Moments(*map(np.column_stack, columns))
