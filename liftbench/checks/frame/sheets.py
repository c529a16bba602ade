"""Sheets under pressure, strip by strip: over their bearers, and where they overhang."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.deck_sheet import deck_sheet
from liftbench.frame.analysis import FrameResult
from liftbench.loads.loading import PatchLoad, by_position
from liftbench.model.outline import Flat
from liftbench.model.parts import Body, Panel
from liftbench.model.pieces import Plate
from liftbench.model.sheets import bearers, strip
from liftbench.quantities import Array

_FIGURES = (("thickness needed, mm", "t,req"),)


@dataclass(frozen=True)
class _Patch:
    x: Flat
    y: Flat
    pressure: Array
    """(position, combination), pressing on the upper face."""


def sheet_checks(frame: FrameResult) -> Iterator[Check]:
    cases = Cases(frame.machine, frame.loading)
    for body in frame.machine.bodies:
        for sheet in map(body.part.piece, dict.fromkeys(panel.piece for panel in body.part.sheet_panels)):
            if isinstance(sheet, Plate) and len(bearers(body.part, sheet.name)[0]) > 1:
                patches = _patches(cases, body, sheet)
                yield _over_bearers(cases, body, sheet, patches)
                for panel in body.part.sheet_panels:
                    if panel.piece == sheet.name and panel.outstand:
                        yield _overhang(cases, body, sheet, panel, patches)


def _patches(cases: Cases, body: Body, sheet: Plate) -> list[_Patch]:
    """The sheet's own weight, which covers all of it, and then the loads on it."""
    factors, basics = cases.loading.factors[cases.indices], cases.loading.basics
    down = -np.array([each.placements[body.name].turn(sheet.placement.axes[2]) for each in cases.machine.positions])
    (left, bottom), (right, top) = np.sort(sheet.outline.polygon(), axis=0)[[0, -1]]
    gravity = np.einsum("pi,pci->pc", down, cases.loading.gravity(len(down))[:, cases.indices])
    patches = [_Patch((left, right), (bottom, top), gravity * sheet.thickness * sheet.material.density)]
    for basic, factor in zip(basics, factors.T, strict=True):
        for load in basic.actions:
            if isinstance(load, PatchLoad) and (load.body, load.piece) == (body.name, sheet.name):
                area = (load.x[1] - load.x[0]) * (load.y[1] - load.y[0])
                pressing = (down * by_position(load.force, len(down))).sum(axis=1)
                patches.append(_Patch(load.x, load.y, np.outer(pressing, factor) / area))
    return patches


def _over_bearers(cases: Cases, body: Body, sheet: Plate, patches: list[_Patch]) -> Check:
    supports, extent = bearers(body.part, sheet.name)[1], patches[0].x
    strips = [strip(supports, extent, patch.x) for patch in patches]
    ys, covered = _bands([patch.y for patch in patches], patches[0].y)
    pressures = covered[:, :, None, None] * np.array([patch.pressure for patch in patches])
    # (band, position, combination, station), which is cut down to the worst station before the formula sees it
    moments = np.moveaxis(pressures, 1, -1) @ np.array([each.moments for each in strips])
    peaks = np.abs(moments).argmax(axis=-1)

    def locate(index: Index) -> Place:
        where = (strips[0].stations[peaks[index]], ys[index[0]], sheet.thickness / 2)
        return cases.place(body.name, sheet.name, sheet.placement.to_parent(where), index)

    moment = np.take_along_axis(moments, peaks[..., None], axis=-1)[..., 0]
    return governing(
        Subject("stress", "frame", body.part.name, sheet.name, "strip bending"),
        partial(deck_sheet, moment, sheet.thickness, cases.allowable(sheet.material, sheet.thickness)),
        locate,
        _FIGURES,
    )


def _overhang(cases: Cases, body: Body, sheet: Plate, panel: Panel, patches: list[_Patch]) -> Check:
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
        partial(deck_sheet, moment, sheet.thickness, cases.allowable(sheet.material, sheet.thickness)),
        locate,
        _FIGURES,
    )


def _bands(stretches: list[Flat], within: Flat) -> tuple[Array, Array]:
    """The middles of the bands into which the stretches cut a range, and (band, stretch): which covers which."""
    edges = np.unique(np.clip([within, *stretches], *within).round(6))
    middles, (starts, ends) = (edges[:-1] + edges[1:]) / 2, np.transpose(stretches)
    return middles, (starts < middles[:, None]) & (middles[:, None] < ends)
