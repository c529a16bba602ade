"""Sheets under pressure, strip by strip: over their bearers, and where they overhang."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.deck_sheet import deck_sheet, person_on_sheet
from liftbench.loads.events import PAYLOAD
from liftbench.loads.loading import Loading, PatchLoad, WheelPatch, by_position
from liftbench.loads.service import Service
from liftbench.loads.work_platform import Floor
from liftbench.model.machine import Machine
from liftbench.model.outline import Flat
from liftbench.model.parts import Body, Panel
from liftbench.model.pieces import Plate
from liftbench.model.sheets import bearers, strip
from liftbench.units import Array

_FIGURES = (("thickness needed, mm", "t,req"),)
_FOOT_RADIUS = 50.0
_SPREAD = 0.3
"""Of the span: how far to each side of a narrow load the sheet helps to carry it."""


@dataclass(frozen=True)
class _Pressure:
    x: Flat
    y: Flat
    pressure: Array
    """(position, combination), pressing on the upper face."""


def sheet_checks(machine: Machine, loading: Loading) -> Iterator[Check]:
    cases = Cases(machine, loading)
    for body in machine.bodies:
        for sheet in map(body.part.piece, dict.fromkeys(panel.piece for panel in body.part.sheet_panels)):
            if isinstance(sheet, Plate) and len(bearers(body.part, sheet.name)[0]) > 1:
                patches = _patches(cases, body, sheet)
                service = loading.service
                if service and (floor := next((each for each in service.floors if each.sheet is sheet), None)):
                    spans = np.diff(bearers(body.part, sheet.name)[1])
                    widened = [_widened(patch, patches[0].y, _SPREAD * spans.min()) for patch in patches]
                    yield _over_bearers(cases, body, sheet, widened)
                    yield _under_a_person(cases, body, service, floor)
                else:
                    yield _over_bearers(cases, body, sheet, patches)
                yield from _under_wheels(cases, body, sheet)
                for panel in body.part.sheet_panels:
                    if panel.piece == sheet.name and panel.outstand:
                        yield _overhang(cases, body, sheet, panel, patches)


def _patches(cases: Cases, body: Body, sheet: Plate) -> list[_Pressure]:
    """The sheet's own weight, which covers all of it, and then the loads on it."""
    factors, basics = cases.loading.factors[cases.indices], cases.loading.basics
    down = -np.array([each.placements[body.name].turn(sheet.placement.axes[2]) for each in cases.machine.positions])
    (left, bottom), (right, top) = np.sort(sheet.outline.polygon(), axis=0)[[0, -1]]
    gravity = np.einsum("pi,pci->pc", down, cases.loading.gravity(len(down))[:, cases.indices])
    patches = [_Pressure((left, right), (bottom, top), gravity * sheet.thickness * sheet.material.density)]
    pressures: dict[tuple[Flat, Flat], Array] = {}
    for basic, factor in zip(basics, factors.T, strict=True):
        for load in basic.actions:
            if type(load) is PatchLoad and (load.body, load.piece) == (body.name, sheet.name):
                area = (load.x[1] - load.x[0]) * (load.y[1] - load.y[0])
                pressing = (down * by_position(load.force, len(down))).sum(axis=1)
                pressures[load.x, load.y] = pressures.get((load.x, load.y), 0.0) + np.outer(pressing, factor) / area
    return patches + [_Pressure(x, y, pressure) for (x, y), pressure in pressures.items()]


def _widened(patch: _Pressure, within: Flat, by: float) -> _Pressure:
    """A load narrower than the sheet's help is spread over both. Under a wide one, the middle strip gets no help."""
    low, high = patch.y
    if high - low >= 2 * by:
        return patch
    y = (max(low - by, within[0]), min(high + by, within[1]))
    return replace(patch, y=y, pressure=patch.pressure * (high - low) / (y[1] - y[0]))


def _under_a_person(cases: Cases, body: Body, service: Service, floor: Floor) -> Check:
    """The load positions need not put anyone in the middle of the widest bay."""
    sheet = floor.sheet
    places = bearers(body.part, sheet.name)[1]
    widest = int(np.diff(places).argmax())
    middle = sheet.placement.to_local(floor.middle)
    where = sheet.placement.to_parent((places[widest : widest + 2].mean(), *middle[1:]))
    factors = [
        max((f for name, f in each.factors.items() if name.startswith(PAYLOAD)), default=0)
        for each in cases.combinations
    ]
    force = service.persons[0] * np.array([factors])
    size = (np.diff(places)[widest], _FOOT_RADIUS, sheet.thickness)
    return governing(
        Subject("stress", "frame", body.part.name, sheet.name, "under one person"),
        partial(person_on_sheet, force, *size, cases.member_allowable(sheet.material, sheet.thickness)),
        partial(cases.place, body.name, sheet.name, where),
        _FIGURES,
    )


def _under_wheels(cases: Cases, body: Body, sheet: Plate) -> Iterator[Check]:
    """Each wheel in the middle of the widest bay, on a circle as large as its footprint."""
    factors, places = cases.loading.factors[cases.indices], bearers(body.part, sheet.name)[1]
    wheels = [
        (-np.ravel(load.force)[2] * factor, math.sqrt(np.ptp(load.x) * np.ptp(load.y) / math.pi))
        for basic, factor in zip(cases.loading.basics, factors.T, strict=True)
        for load in basic.actions
        if isinstance(load, WheelPatch) and (load.body, load.piece) == (body.name, sheet.name)
    ]
    if wheels:
        (forces, radii), widest = map(np.array, zip(*wheels, strict=True)), int(np.diff(places).argmax())
        middle = sheet.placement.to_local(sheet.centroid)[1]
        where = sheet.placement.to_parent((places[widest : widest + 2].mean(), middle, sheet.thickness / 2))
        sizes = (np.diff(places)[widest], radii[:, None, None], sheet.thickness)
        yield governing(
            Subject("stress", "frame", body.part.name, sheet.name, "under a wheel"),
            partial(person_on_sheet, forces[:, None], *sizes, cases.member_allowable(sheet.material, sheet.thickness)),
            partial(cases.place, body.name, sheet.name, where),
            _FIGURES,
        )


def _over_bearers(cases: Cases, body: Body, sheet: Plate, patches: list[_Pressure]) -> Check:
    supports, extent = bearers(body.part, sheet.name)[1], patches[0].x
    strips = [strip(supports, extent, patch.x) for patch in patches]
    ys, covered = _bands([patch.y for patch in patches], patches[0].y)
    pressures = covered[:, :, None, None] * np.array([patch.pressure for patch in patches])
    # Most bands and positions load a strip alike. Each is cut down to its worst station before the formula sees it
    rows = np.ascontiguousarray(np.moveaxis(pressures, 1, -1)).reshape(-1, len(patches))
    _, first, which = np.unique(rows.view(f"V{rows[0].nbytes}").ravel(), return_index=True, return_inverse=True)
    moments, which = rows[first] @ np.array([each.moments for each in strips]), which.reshape(pressures[:, 0].shape)
    peaks = np.abs(moments).argmax(axis=-1)[which]

    def locate(index: Index) -> Place:
        where = (strips[0].stations[peaks[index]], ys[index[0]], sheet.thickness / 2)
        return cases.place(body.name, sheet.name, sheet.placement.to_parent(where), index)

    moment = moments[which, peaks]
    return governing(
        Subject("stress", "frame", body.part.name, sheet.name, "strip bending"),
        partial(deck_sheet, moment, sheet.thickness, cases.member_allowable(sheet.material, sheet.thickness)),
        locate,
        _FIGURES,
    )


def _overhang(cases: Cases, body: Body, sheet: Plate, panel: Panel, patches: list[_Pressure]) -> Check:
    """A cantilever, taken to carry all over it the greatest pressure that any spot of it does."""
    corners = sheet.placement.to_local(panel.placement.to_parent([(0, 0, 0), (panel.length, panel.width, 0)]))
    (left, bottom, _), (right, top, _) = np.sort(corners, axis=0)
    xs, along = _bands([patch.x for patch in patches], (left, right))
    ys, across = _bands([patch.y for patch in patches], (bottom, top))
    pressure = np.tensordot(1.0 * along[:, None] * across, [patch.pressure for patch in patches], axes=1)

    def locate(index: Index) -> Place:
        where = sheet.placement.to_parent((xs[index[0]], ys[index[1]], sheet.thickness / 2))
        return cases.place(body.name, sheet.name, where, index)

    moment = -pressure * panel.width**2 / 2
    return governing(
        Subject("stress", "frame", body.part.name, panel.name, "cantilever bending"),
        partial(deck_sheet, moment, sheet.thickness, cases.member_allowable(sheet.material, sheet.thickness)),
        locate,
        _FIGURES,
    )


def _bands(stretches: list[Flat], within: Flat) -> tuple[Array, Array]:
    """The middles of the bands into which the stretches cut a range, and (band, stretch): which covers which."""
    edges = np.unique(np.clip([within, *stretches], *within).round(6))
    middles, (starts, ends) = (edges[:-1] + edges[1:]) / 2, np.transpose(stretches)
    return middles, (starts < middles[:, None]) & (middles[:, None] < ends)
