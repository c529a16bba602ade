"""What a plot of stress, displacement or buckling modes shows on each body. Imports no FreeCAD."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from liftbench.checks.check import Check
from liftbench.errors import DesignError
from liftbench.fea.fields import PartField
from liftbench.model.placement import point
from liftbench.study.captions import phrase
from liftbench.units import Array, Indices, Point

UTILISATION, STRESS, DISPLACEMENT, MODE = "utilisation", "stress", "displacement", "buckling mode"
PERMANENT_SET = "permanent set"
QUANTITIES = (UTILISATION, STRESS, DISPLACEMENT, MODE, PERMANENT_SET)
Remark = tuple[str, Mapping[str, object]]
"""A text to translate, and what fills its gaps."""
# The largest movement that is drawn, over the size of the machine, or for a mode over that of its part
_DRAWN = 0.03
_MODES_NAMED, _CASES_AT_ONCE = 5, 64
_WITHIN_THE_SCALE = 99.5
"""Per cent of each part's nodes."""
_CREASE = math.cos(math.radians(25))


@dataclass(frozen=True)
class PlotChoice:
    quantity: str
    position: str | None = None
    combination: str | None = None
    """Where either is None, each node shows its worst."""
    deformed: bool = True
    scale: float = 0.0
    top: float = 0.0
    """The factor on movements and the top of the colour scale; 0 chooses them to suit."""


@dataclass(frozen=True, eq=False)
class Surface:
    body: str
    nodes: Array
    """In the body's axes, and deformed if the plot is."""
    triangles: Indices
    values: Array


class Extreme(NamedTuple):
    body: str
    point: Point
    value: float


@dataclass(frozen=True, eq=False)
class Plot:
    title: str
    unit: str
    surfaces: tuple[Surface, ...]
    top: float
    least: Extreme | None
    greatest: Extreme | None
    remarks: tuple[Remark, ...]
    detached: bool = False
    """The parts are drawn away from their places, where the hardware would not meet them."""


def make_plot(fields: Mapping[str, PartField], choice: PlotChoice, size: float, parts: int) -> Plot:
    """`size` is the machine's, and `parts` the number of parts that it has."""
    if not fields:
        raise DesignError(phrase("These results hold no fields to plot. Run the analysis again."))
    if choice.quantity == PERMANENT_SET:
        return _permanent_set(fields, choice)
    plot = _modes(fields, choice) if choice.quantity == MODE else _response(fields, choice, size)
    if len(fields) < parts:
        unsolved = phrase("Only {solved} of {parts} parts have FEA results."), {"solved": len(fields), "parts": parts}
        return replace(plot, remarks=(*plot.remarks, unsolved))
    return plot


def plot_for(fields: Mapping[str, PartField], check: Check) -> Plot | None:
    """What the check has read: its body's stress in its case, or the mode in which that buckles."""
    place, field = check.place, next((each for each in fields.values() if check.place.body in each.bodies), None)
    case = place.body, place.position, place.combination
    if field is None or check.kind in ("deflection", "stability", "clearance"):
        return None
    if check.kind == "eigen_buckling" and field.mode_case == case:
        return _modes({"": field}, PlotChoice(MODE))
    if case in field.spares:
        values = field.spares[case].astype(np.float32)
    elif place.position in field.positions and place.combination in field.combinations:
        values = field.stress(*case)
    else:
        return None
    remarks: tuple[Remark, ...] = (
        (phrase("Position {name}"), {"name": place.position}),
        ("{name}", {"name": place.combination}),
        (phrase("Raw peaks at sharp corners are included."), {}),
    )
    surface = Surface(place.body, field.nodes, field.triangles, values)
    top = _round_up(float(np.percentile(values, _WITHIN_THE_SCALE)))
    return Plot(
        phrase("Von Mises stress"), "MPa", (surface,), top, None, _extreme(surface, int(values.argmax())), remarks
    )


def outline(surface: Surface) -> Indices:
    """(edge, 2): the borders and creases, without which a part of one colour has no shape."""
    corners = surface.nodes[surface.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-30
    edges = np.sort(surface.triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    order = np.lexsort(edges.T)
    edges, normals = edges[order], normals[order // 3]
    smooth = (edges[1:] == edges[:-1]).all(axis=1) & (np.abs(np.sum(normals[1:] * normals[:-1], axis=1)) > _CREASE)
    return np.asarray(edges[~(np.append(smooth, False) | np.append(False, smooth))])


def _response(fields: Mapping[str, PartField], choice: PlotChoice, size: float) -> Plot:
    position, combination = choice.position, choice.combination
    bodies = {body: field for field in fields.values() for body in field.bodies}
    if any(position not in (None, *f.positions) or combination not in (None, *f.combinations) for f in fields.values()):
        raise DesignError(phrase("These results do not hold that position or combination. Choose another."))
    moves: dict[str, Array] = {}
    if choice.deformed and position is not None and combination is not None:
        moves = {body: field.movement(body, position, combination) for body, field in bodies.items()}
    largest = max((float(np.linalg.norm(move, axis=1).max()) for move in moves.values()), default=0.0)
    scale = choice.scale or max(_round_down(_DRAWN * size / largest), 1.0) if largest else 0.0
    measure = _stress if choice.quantity == STRESS else _displacement
    surfaces = tuple(
        Surface(body, f.nodes + scale * moves.get(body, 0.0), f.triangles, measure(f, body, position, combination))
        for body, f in bodies.items()
    )
    least = min((_extreme(each, int(each.values.argmin())) for each in surfaces), key=lambda each: each.value)
    greatest = max((_extreme(each, int(each.values.argmax())) for each in surfaces), key=lambda each: each.value)
    remarks: list[Remark] = [
        (phrase("Position {name}"), {"name": position}) if position else (phrase("Worst of all positions"), {}),
        ("{name}", {"name": combination}) if combination else (phrase("Worst of all combinations"), {}),
    ]
    if scale:
        remarks.append((phrase("Deformation drawn {scale} times its size"), {"scale": f"{scale:g}"}))
    if choice.quantity == STRESS:
        remarks.append((phrase("Raw peaks at sharp corners are included."), {}))
    title, unit = (phrase("Von Mises stress"), "MPa") if choice.quantity == STRESS else (phrase("Displacement"), "mm")
    # A scale up to the peak of a singular corner would leave all else in its lowest band
    share = 100 if choice.quantity == DISPLACEMENT else _WITHIN_THE_SCALE
    top = choice.top or _round_up(max(float(np.percentile(each.values, share)) for each in surfaces))
    return Plot(title, unit, surfaces, top, least, greatest, tuple(remarks), detached=bool(scale))


def _stress(field: PartField, body: str, position: str | None, combination: str | None) -> Array:
    """The whole envelope is stored ready, and is that of all the part's copies."""
    return field.envelope if position is None and combination is None else field.stress(body, position, combination)


def _displacement(field: PartField, body: str, position: str | None, combination: str | None) -> Array:
    """As `field.movement`, but for many cases at once."""
    axes = ((field.bodies, body), (field.positions, position), (field.combinations, combination))
    cases = tuple(slice(None) if name is None else known.index(name) for known, name in axes)
    shifts = [np.broadcast_to(axis, field.nodes.shape) for axis in np.eye(3)]
    turns = [np.cross(axis, field.nodes) for axis in np.eye(3)]
    shapes = np.concatenate((field.movement_shapes, shifts, turns)).swapaxes(1, 2).astype(np.float32)
    mix = np.concatenate((field.movement_mix[cases], field.rigid[cases]), axis=-1).astype(np.float32)
    mix, flat = mix.reshape(-1, len(shapes)), shapes.reshape(len(shapes), -1)
    highest: Array = np.zeros(len(field.nodes))
    for start in range(0, len(mix), _CASES_AT_ONCE):
        moves = (mix[start : start + _CASES_AT_ONCE] @ flat).reshape(-1, *shapes.shape[1:])
        highest = np.maximum(highest, np.einsum("cin,cin->cn", moves, moves).max(axis=0))
    return np.sqrt(highest)


def _modes(fields: Mapping[str, PartField], choice: PlotChoice) -> Plot:
    """Each part's lowest mode, on the copy in which it was found."""
    found = sorted((field for field in fields.values() if field.mode_case), key=lambda field: field.mode_factor)
    if not found:
        raise DesignError(phrase("No buckling mode was found in this run."))
    surfaces = []
    for field in found:
        size = float(np.linalg.norm(np.ptp(field.nodes, axis=0)))
        nodes = field.nodes + field.mode * choice.deformed * (choice.scale or _DRAWN * size)
        surfaces.append(Surface(field.mode_case[0], nodes, field.triangles, np.linalg.norm(field.mode, axis=1)))
    remarks: list[Remark] = [(phrase("The lowest mode of each part, each in its own case:"), {})]
    for field in found[:_MODES_NAMED]:
        gaps = {"body": field.mode_case[0], "factor": f"{field.mode_factor:.3g}", "position": field.mode_case[1]}
        remarks.append((phrase("{body}: load factor {factor} in {position}"), gaps))
    peak = _extreme(surfaces[0], int(surfaces[0].values.argmax()))
    return Plot(phrase("Buckling mode"), "", tuple(surfaces), 1.0, None, peak._replace(value=1.0), tuple(remarks))


def _permanent_set(fields: Mapping[str, PartField], choice: PlotChoice) -> Plot:
    """At its true size, unless another is chosen."""
    left = next((field.left_bent for field in fields.values() if field.left_bent), None)
    if left is None:
        raise DesignError(phrase("No plastic analysis left a permanent set in this run."))
    (body, position, combination), scale = left.case, choice.deformed * (choice.scale or 1.0)
    surface = Surface(body, left.nodes + scale * left.movements, left.triangles, np.linalg.norm(left.movements, axis=1))
    remarks: list[Remark] = [(phrase("Position {name}"), {"name": position}), ("{name}", {"name": combination})]
    remarks += [(phrase("Deformation drawn {scale} times its size"), {"scale": f"{scale:g}"})] * bool(scale)
    top, peak = choice.top or _round_up(left.greatest), _extreme(surface, int(surface.values.argmax()))
    return Plot(phrase("Permanent set"), "mm", (surface,), top, None, peak, tuple(remarks))


def _extreme(surface: Surface, node: int) -> Extreme:
    return Extreme(surface.body, point(surface.nodes[node]), float(surface.values[node]))


def _round_up(value: float) -> float:
    """To a number whose fifths are round too."""
    if not value > 0:
        return 1.0
    power = 10.0 ** math.floor(math.log10(value))
    return next(step * power for step in (1, 1.25, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 8, 10, 20) if step * power >= value)


def _round_down(value: float) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return next(step * power for step in (5, 2, 1, 0.5) if step * power <= value)
