"""Clearance between all bodies, hardware items and the floor, over the machine's whole movement."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.clearance import clearance
from liftbench.checks.frame.covers import Cover, covers
from liftbench.checks.frame.gaps import Gaps, Scene
from liftbench.model.hardware import EYE, ROD, STEM, all_placements, barrel_name, hardware, rod_name
from liftbench.model.machine import Machine, Position
from liftbench.model.placement import Placement, point
from liftbench.quantities import Array, Mask

FLOOR = "floor"
_FLOOR_SIZE = 1e5
_REPORTED_WITHIN = 5
"""Bodies that never come within this many least gaps get no check of their own."""
Key = tuple[str, str | None]
"""A body, and one of its pieces or None for all."""


def clearance_checks(machine: Machine) -> Iterator[Check]:
    items, sweep = hardware(machine), machine.sweep or machine.positions
    parts = {body.name: body.part for body in (*machine.bodies, *items)}
    shapes = [cover for name, part in parts.items() for piece in part.pieces for cover in covers(name, piece)]
    square = tuple((x * _FLOOR_SIZE, y * _FLOOR_SIZE, 0.0) for x in (-1, 1) for y in (-1, 1))
    shapes.append(Cover(FLOOR, FLOOR, Placement((0.0, 0.0, -_FLOOR_SIZE)), square, _FLOOR_SIZE))
    placed = [{**all_placements(machine, items, position), FLOOR: Placement()} for position in sweep]
    paths = {name: np.array([_pose(each[name]) for each in placed]) for name in (*parts, FLOOR)}
    scene = Scene(shapes, np.array([_carried(shape.placement, paths[shape.body]) for shape in shapes]))

    owners = np.array([list(paths).index(shape.body) for shape in shapes])
    moving, close = _moving(np.array(list(paths.values())))[np.ix_(owners, owners)], _close(machine, shapes)
    wanted, within = machine.least_gap, _REPORTED_WITHIN * max(machine.least_gap, 1.0)
    pairs = scene.neighbours(owners[:, None] < owners, within)
    sliding = moving[tuple(pairs.T)]
    free = sliding & ~close[tuple(pairs.T)]

    def checks(found: Gaps, gap: float) -> Iterator[Check]:
        order = np.argsort(found.gaps.round(2), kind="stable")
        for row in order[np.unique(owners[found.pairs[order]] @ (len(paths), 1), return_index=True)[1]]:
            first, second = (shapes[index] for index in found.pairs[row])
            step = round(found.times[row])
            where = point(placed[step][first.body].to_local(found.points[row]))
            place = Place(first.body, first.piece, where, _nearest_position(machine, paths, step).name)
            subject = Subject("clearance", "frame", parts[first.body].name, first.body, f"gap to {second.body}")
            check = _check(subject, place, float(found.gaps[row]), gap)
            note = _note(first, second, found.gaps[row], found.times[row] / max(len(sweep) - 1, 1))
            yield replace(check, working=(*check.working, note))

    found = [
        *checks(scene.overlaps(pairs[~free], sliding[~free]), 0.0),
        *checks(scene.approaches(pairs[free], wanted, within), wanted),
    ]
    yield from found
    if not found:
        yield _check(Subject("clearance", "frame", machine.name, "all bodies", "gap"), Place(), within, wanted)


def _check(subject: Subject, place: Place, gap: float, wanted: float) -> Check:
    # A gap that was laid out to be exactly the least must not fail by round-off
    return governing(subject, partial(clearance, round(gap, 3), wanted), lambda _: place)


def _note(first: Cover, second: Cover, gap: float, progress: float) -> str:
    other = FLOOR if second.body == FLOOR else f"{second.piece} of {second.body}"
    meeting = "overlap" if gap < 0 else "come nearest"
    return (
        f"The {first.piece} of {first.body} and the {other} {meeting}, {progress:.0%} of the way through the movement."
    )


def _pose(placement: Placement) -> tuple[object, ...]:
    return (*placement.axes, placement.origin)


def _carried(placement: Placement, path: Array) -> Array:
    """The poses of something that has this placement in a body."""
    return np.column_stack([np.array(_pose(placement)), (0, 0, 0, 1)]) @ path


def _moving(paths: Array) -> Mask:
    """(body, body): whether one ever moves on the other."""
    matrices = np.concatenate([paths, np.broadcast_to(np.eye(4)[:, 3:], (*paths.shape[:-1], 1))], axis=-1)
    movements = (np.linalg.inv(matrices[:, :1]) @ matrices).reshape(len(paths), -1)
    return np.array([np.abs(movements - each).max(axis=1) > 1e-6 for each in movements])


def _close(machine: Machine, shapes: Sequence[Cover]) -> Mask:
    """(cover, cover): whether the two are meant to run close, and so need only not overlap."""
    bodies, pieces = np.array([(shape.body, shape.piece) for shape in shapes]).T
    close = np.zeros((len(shapes), len(shapes)), bool)

    def chosen(keys: Sequence[Key]) -> Mask:
        return np.any([(bodies == body) & (piece is None or pieces == piece) for body, piece in keys], axis=0)

    for one, other in _close_groups(machine):
        close[np.ix_(chosen(one), chosen(other))] = True
    return close | close.T


def _close_groups(machine: Machine) -> Iterator[tuple[list[Key], list[Key]]]:
    on_pin: dict[str, list[Key]] = {pin.name: [(pin.name, None)] for pin in machine.pins}
    for roller in machine.rollers:
        on_pin[roller.pin.name].append((roller.name, None))
        yield [(roller.name, None), (roller.pin.name, None)], [(roller.track_body, roller.track)]
    for cylinder in machine.cylinders:
        barrel, rod = barrel_name(cylinder), rod_name(cylinder)
        on_pin[cylinder.foot.name] += [(barrel, EYE), (barrel, STEM)]
        on_pin[cylinder.head.name] += [(rod, EYE), (rod, ROD)]
        yield [(barrel, None)], [(rod, None)]
    for pin in machine.pins:
        together = on_pin[pin.name] + [(seat.body, seat.piece) for seat in pin.seats]
        yield together, together
        for seat in pin.seats:
            # The pin goes through the wall that its bush is welded into
            if walls := [weld.base for weld in machine.part_of(seat.body).welds if weld.branch == seat.piece]:
                yield [(pin.name, None)], [(seat.body, wall) for wall in walls]


def _nearest_position(machine: Machine, paths: Mapping[str, Array], step: int) -> Position:
    """The analysed position that is most like a step of the sweep, a metre from each body's origin."""
    scale = np.array([1000.0, 1000.0, 1000.0, 1.0])[:, None]
    there = np.array([paths[body.name][step] for body in machine.bodies])
    poses = np.array([[_pose(each.placements[body.name]) for body in machine.bodies] for each in machine.positions])
    return machine.positions[int((((poses - there) * scale) ** 2).sum(axis=(1, 2, 3)).argmin())]
