"""Overturning of a machine that carries persons, by its rule set's stability factors."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import fields, replace
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Place, Subject, governing, not_checked
from liftbench.checks.formulas.calculation import Calculation
from liftbench.checks.formulas.stability import platform_overturning
from liftbench.checks.frame.raised_travel import RaisedTravel, speed_check
from liftbench.checks.frame.supports import PULLING
from liftbench.frame.actions import mass_shares
from liftbench.frame.analysis import FrameResult
from liftbench.loads.balance import rocking_bodies, tipping_corners
from liftbench.loads.climbing import all_round, worst_poses
from liftbench.loads.combinations import STABILITY, RuleCombination
from liftbench.loads.service import Service
from liftbench.loads.tipping import Moments, Standing, TippingLine
from liftbench.loads.wind import Windage
from liftbench.model.joints import Spot, Support
from liftbench.model.machine import Machine, Position
from liftbench.model.placement import Z, point, unit
from liftbench.units import GRAVITY, Array, Indices

TEST_SLOPE, TEST_MOMENT = "slope, deg", "wind, hand and inertia, kNm"
"""The figures with which a test stands in for the governing case."""
_FORWARD, _BACKWARD = "overturning", "backward overturning"


def platform_overturning_checks(frame: FrameResult, service: Service) -> Iterator[Check]:
    machine = frame.machine
    rule_combinations = [
        combination for combination in service.rule_combinations if combination.load_class == STABILITY
    ]
    subject = partial(Subject, "stability", "frame", machine.part_of(machine.supports[0].body).name, "supports")
    if not any(combination.fully_loaded for combination in rule_combinations):
        reason = "The design's combinations leave none of the class 'stability' with the whole weight and payload."
        yield not_checked(subject(_FORWARD), reason)
    if not rule_combinations:
        return
    yield from _tied_down(frame, service, subject("lift-off"))
    windage = Windage(machine, service.rules, machine.positions)
    tippings = partial(_tippings, frame, service, rule_combinations, _sway(frame, service), windage)
    lines = tippings(_worst_poses(machine, service, tippings) if machine.pose_grid else machine.positions)
    for line in lines:
        yield from line.checks()
        yield from line.travel_checks()
    if any(map(service.drives_raised, machine.positions)):
        yield speed_check(service)


def _worst_poses(
    machine: Machine, service: Service, tippings: Callable[[Sequence[Position]], list[_Tipping]]
) -> list[Position]:
    """The analysed positions, which were chosen for strength, and after them the worst pose for each check."""
    starts = [each for each in (*machine.positions, *all_round(machine)) if each.name not in service.stowed]
    rated = _ratings(tippings(starts))
    best = {key: starts[int(each.argmax())] for key, each in rated.items()}
    return [*machine.positions, *worst_poses(machine, best, lambda poses: _ratings(tippings(poses)))]


def _tied_down(frame: FrameResult, service: Service, subject: Subject) -> Iterator[Check]:
    """The solver ties down a machine that tips. Under loads that no overturning case covers, that must be told."""
    cases, supports = Cases(frame.machine, frame.loading), frame.machine.supports
    harsher = tuple(f"{combination.name}, " for combination in service.rule_combinations if combination.harsher)
    uncovered = [each.may_yield or each.name.startswith(harsher) for each in cases.combinations]
    upward = np.array([cases.pick(frame.reaction(support))[2] * (not support.anchored) for support in supports])
    pulling = np.where((upward < PULLING) & uncovered, upward, 0.0)
    if pulling.any():
        index = tuple(map(int, np.unravel_index(pulling.argmin(), pulling.shape)))
        place = cases.at(supports[index[0]])(index)
        reason = (
            f"The machine tips over in {place.position} under '{place.combination}', which no overturning check "
            "covers. Its members were analysed as if it were tied down. Add ballast, or widen its stance."
        )
        yield not_checked(subject, reason, place)


def _tippings(
    frame: FrameResult,
    service: Service,
    rule_combinations: list[RuleCombination],
    sway: Array,
    windage: Windage,
    positions: Sequence[Position],
) -> list[_Tipping]:
    stance = Standing(service, positions, windage)
    sway = _in_any_pose(frame.machine, sway, positions) if frame.machine.pose_grid else sway
    edges: dict[tuple[Support, Support], dict[int, Array]] = defaultdict(dict)
    alike: dict[Hashable, list[int]] = defaultdict(list)
    for index, position in enumerate(positions):
        placed = tuple(position.placements[body] for body in service.chassis)
        alike[position.raised, rocking_bodies(frame.machine, position), placed].append(index)
    for indices in alike.values():
        corners = tipping_corners(frame.machine, positions[indices[0]], frame.loading)
        for (first, start), (second, end) in zip(corners, corners[1:] + corners[:1], strict=True):
            points = np.array([start, end, *_behind(start, end, [at for _, at in corners])])
            edges[first, second] |= dict.fromkeys(indices, points)
    return [_Tipping(stance, pair, points, rule_combinations, sway) for pair, points in edges.items()]


def _in_any_pose(machine: Machine, sway: Array, poses: Sequence[Position]) -> Array:
    """As `sway`. Each pose is given that of every analysed position, slewed with it, since its own is not known."""

    def bearings(positions: Sequence[Position]) -> Array:
        slews = [sum(each.values[m.name] for m in machine.movements if m.full_turn) for each in positions]
        return np.exp(1j * np.radians(slews))[:, None]

    unslewed = ((sway[..., 0] + 1j * sway[..., 1]) / bearings(machine.positions)).ravel()
    furthest = unslewed[(unslewed * np.exp(1j * np.radians(np.arange(0, 360, 5)))[:, None]).real.argmax(axis=1)]
    level = furthest * bearings(poses)
    return np.stack([level.real, level.imag, 0 * level.real], axis=-1)


def _ratings(lines: list[_Tipping]) -> dict[Hashable, Array]:
    """The utilisation of each check in each position."""
    found: dict[Hashable, Array] = {}
    for line in lines:
        for aspect, rows in line.aspects.items():
            found[line.pair, aspect] = np.full(len(line.points), -np.inf)
            found[line.pair, aspect][rows] = line.calculation(rows).utilisation.max(axis=1)
        for event, calculate in line.travel.events.items():
            found[line.pair, event] = np.full(len(line.points), -np.inf)
            found[line.pair, event][line.travel.rows] = calculate().utilisation.max(axis=0)
    return found


def _behind(start: Array, end: Array, corners: list[Array]) -> tuple[Array, Array]:
    """The middle of the supports, and the point as far behind the line's start as the furthest of them."""
    inwards = np.cross(Z, unit(end - start))
    return np.mean(corners, axis=0), start + inwards * ((np.array(corners) - start) @ inwards).max()


def _sway(frame: FrameResult, service: Service) -> Array:
    """(position, combination, 3): every weight times its movement, under the loads of service."""
    machine, grid, floor = frame.machine, frame.grid, service.floor
    indices = Cases(machine, frame.loading, classes="AB").indices
    weights = np.zeros(len(grid.points))
    for share in mass_shares(machine):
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
        moved = frame.response.weighted(weights * (bodies == body))[:, indices, :3]
        total = total + moved @ np.array([each.placements[owners.get(body, body)].axes for each in machine.positions])
    return np.asarray(total)


class _Tipping:
    """The checks of one line. `points` holds its two ends and the two points of `_behind`, by position."""

    def __init__(
        self,
        stance: Standing,
        pair: tuple[Support, Support],
        points: dict[int, Array],
        rule_combinations: list[RuleCombination],
        sway: Array,
    ) -> None:
        self.stance, self.service, self.pair = stance, stance.service, pair
        # A position in which this is no tipping line borrows another's, and is left out of `aspects`
        spare = next(iter(points.values()))
        self.points = at = np.array([points.get(index, spare) for index in range(len(stance.positions))])
        self.line = line = TippingLine(stance, at[:, :2], np.linalg.norm(at[:, 3] - at[:, 0], axis=1))
        cases = [
            (combination, name, moments)
            for combination in rule_combinations
            for name, moments in line.cases(combination)
        ]
        self.rule_combinations, self.names = [case[0] for case in cases], [case[1] for case in cases]
        self.moments = self._stacked([case[2] for case in cases])
        self.deflection = np.maximum(np.einsum("pci,pi->pc", sway, line.outwards).max(axis=1, keepdims=True), 0)
        self.ratio = self.service.rules.number("overturning_ratio")
        self.shortfall = self.ratio * (self.moments.overturning + self.deflection) - self.moments.restoring

        # Tipping towards a counterweight is a check of its own, since more of that makes it worse
        counterweight, positions = self.service.counterweight, np.array(sorted(points))
        self.travel = RaisedTravel(line, at, self.deflection, positions)
        offsets = ((self._centres(counterweight.name) if counterweight else at[:, 2]) - at[:, 2])[:, :2]
        backward = np.einsum("pi,pi->p", offsets, line.outwards[:, :2]) > np.linalg.norm(offsets, axis=1) / 2 + 1
        split = {_FORWARD: positions[~backward[positions]], _BACKWARD: positions[backward[positions]]}
        self.aspects: dict[str, Indices] = {aspect: rows for aspect, rows in split.items() if len(rows)}

    def calculation(self, rows: Indices) -> Calculation:
        terms = {each.name: getattr(self.moments, each.name)[rows] for each in fields(Moments)}
        return platform_overturning(**terms, deflection=self.deflection[rows], ratio=self.ratio)

    def checks(self) -> Iterator[Check]:
        counterweight = self.service.counterweight
        ballast = self._effect(np.column_stack([self.points[:, 2, :2], self._centres(self.pair[0].body)[:, 2]]))
        for aspect, rows in self.aspects.items():
            figures = {"ballast to add, kg": self._limits(ballast, rows)[0]}
            if counterweight:
                least, greatest = self._limits(self._effect(self._centres(counterweight.name)), rows)
                if aspect == _FORWARD:
                    figures["counterweight needed, kg"] = max(counterweight.part.mass + least, 0.0)
                else:
                    figures["greatest counterweight, kg"] = counterweight.part.mass + greatest
            row, case = (calculation := self.calculation(rows)).worst()
            pulls = (getattr(self.moments, each)[rows[row], case] for each in ("wind", "manual", "inertia"))
            slope = self.line.slopes(self.rule_combinations[case])[rows[row]]
            figures |= {TEST_SLOPE: math.degrees(slope), TEST_MOMENT: float(sum(pulls)) / 1e6}
            finite = tuple((name, value) for name, value in figures.items() if np.isfinite(value))
            yield replace(self._placed(aspect, calculation, rows[row], self.names[case]), figures=finite)

    def travel_checks(self) -> Iterator[Check]:
        for event, calculate in self.travel.events.items():
            load, row = (calculation := calculate()).worst()
            case = f"driving raised, {self.travel.loads[load]}"
            yield self._placed(f"overturning {event}", calculation, self.travel.rows[row], case)

    def _placed(self, aspect: str, calculation: Calculation, row: int, case: str) -> Check:
        (first, second), machine, position = self.pair, self.service.machine, self.stance.positions[row]
        middle = position.placements[first.body].to_local(self.points[row, :2].mean(axis=0))
        place = Place(first.body, first.piece, point(middle), position.name, case)
        part, item = machine.part_of(first.body).name, f"{first.name} to {second.name}"
        check = governing(Subject("stability", "frame", part, item, aspect), lambda: calculation, lambda _: place)
        masses = self.stance.masses
        lever = masses.kg @ masses.centres[row] / masses.kg.sum() - self.points[row, 0]
        notes = [
            f"The empty machine of {masses.kg.sum():.0f} kg has its centre of gravity "
            f"{-lever @ self.line.outwards[row]:.0f} mm inside this line, and {lever[2]:.0f} mm above it."
        ]
        if row >= len(machine.positions):
            notes.append(f"This is for the worst pose found, near {position.name}: {position.description}.")
        return replace(check, working=(*check.working, *notes))

    def _centres(self, name: str) -> Array:
        return self.stance.masses.centres[:, self.stance.masses.names.index(name)]

    def _effect(self, places: Array) -> Array:
        """(position, case): what one more kg there adds to the shortfall of the restoring moment."""
        added = self._stacked(
            [self.line.machine_weights(each, np.ones(1), places[:, None]) for each in self.rule_combinations]
        )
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
