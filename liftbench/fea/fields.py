"""A part's stress and movement in every case, made small enough to store in a model and draw."""

from __future__ import annotations

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from liftbench.errors import DesignError
from liftbench.fea.mesh import Mesh, rigid_motions
from liftbench.fea.model import Buckle
from liftbench.fea.peaks import DEVIATORIC
from liftbench.fea.results import Case, PartResult
from liftbench.units import Array, Indices, listed

FORMAT = 1
_ACCURACY = 0.01
"""What is left out of a stored field, over the part's highest stress or movement."""
_LEVELS = 32767
_CASES_AT_ONCE = 256
_NODES_AT_ONCE = 128
_NAMES = ("bodies", "positions", "combinations", "mode_case")
# Anticlockwise from outside
_TRIANGLES = {"S6": [(0, 1, 2)], "S8R": [(0, 1, 2), (0, 2, 3)], "C3D10": [(0, 2, 1), (0, 1, 3), (1, 2, 3), (0, 3, 2)]}


class PermanentSet(NamedTuple):
    """How a part stays bent after a load, on the mesh of its plastic analysis."""

    nodes: Array
    triangles: Indices
    movements: Array
    case: tuple[str, ...]
    """Its body, position and combination."""

    @property
    def greatest(self) -> float:
        return float(np.linalg.norm(self.movements, axis=1).max())


@dataclass(frozen=True, eq=False)
class PartField:
    """At the corners of the elements, on a shell's mid-surface and a solid's skin. All is in the part's axes."""

    nodes: Array
    triangles: Indices
    bodies: tuple[str, ...]
    positions: tuple[str, ...]
    combinations: tuple[str, ...]
    envelope: Array
    """(node): the highest von Mises stress of any copy, position and combination, singular corners included."""
    stress_mix: Array
    """(body, position, combination, shape)."""
    stress_shapes: Indices
    """(shape, face, 5, node): components whose length is the von Mises stress."""
    movement_mix: Array
    movement_shapes: Indices
    rigid: Array
    """(body, position, combination, 6): the shift and turn that put the part where the frame has it."""
    mode: Array
    """(node, 3): the lowest buckling mode found, with 1 as its largest movement. All zero if none was."""
    mode_factor: float
    mode_case: tuple[str, ...]
    """Its body, position and combination; empty if there is no mode."""
    left_bent: PermanentSet | None = None
    spares: Mapping[tuple[str, ...], Array] = field(default_factory=dict)
    """(node): the von Mises stress in each case that governs a check, and whose combination is not one of those."""

    def stress(self, body: str | None = None, position: str | None = None, combination: str | None = None) -> Array:
        """(node): von Mises stress on the worse face. What is not named is taken at its worst."""
        mix = self.stress_mix[self._cases(body, position, combination)]
        return _highest(mix.reshape(-1, mix.shape[-1]), self.stress_shapes.astype(np.float32))

    def movement(self, body: str, position: str, combination: str) -> Array:
        """(node, 3), with the body's movement as a whole."""
        case = self._cases(body, position, combination)
        rigid = self.rigid[case]
        strained = np.tensordot(self.movement_mix[case], self.movement_shapes, axes=1)
        return np.asarray(strained + rigid[:3] + np.cross(rigid[3:], self.nodes))

    def to_bytes(self) -> bytes:
        buffer = io.BytesIO()
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        if left := values.pop("left_bent"):
            values |= {f"set_{name}": each for name, each in left._asdict().items()}
        if spares := values.pop("spares"):
            values |= {"spare_cases": list(spares), "spare_stresses": list(spares.values())}
        np.savez(buffer, format=FORMAT, **values)
        return buffer.getvalue()

    @staticmethod
    def from_bytes(data: bytes) -> PartField:
        with np.load(io.BytesIO(data), allow_pickle=False) as stored:
            values: dict[str, Any] = dict(stored)
        if (found := int(values.pop("format"))) != FORMAT:
            raise DesignError(f"These stress plots have format {found}, but this LiftBench reads {FORMAT}. Update it.")
        values |= {name: tuple(listed(values[name])) for name in _NAMES}
        cases, stresses = (values.pop(f"spare_{name}", ()) for name in ("cases", "stresses"))
        values["spares"] = {tuple(listed(case)): each for case, each in zip(cases, stresses, strict=True)}
        if "set_case" in values:
            nodes, triangles, movements, case = (values.pop(f"set_{name}") for name in PermanentSet._fields)
            values["left_bent"] = PermanentSet(nodes, triangles, movements, tuple(listed(case)))
        return PartField(**{**values, "mode_factor": float(values["mode_factor"])})

    def _cases(self, *names: str | None) -> tuple[int | slice, ...]:
        axes = zip((self.bodies, self.positions, self.combinations), names, strict=True)
        return tuple(slice(None) if name is None else known.index(name) for known, name in axes)


def part_field(result: PartResult, buckling: Mapping[Case, Buckle | str]) -> PartField:
    mesh, loads, mix = (
        result.prepared.mesh,
        result.prepared.loads,
        result.analysed_mix.reshape(-1, result.analysed_mix.shape[-1]).astype(np.float32),
    )
    points, triangles = _skin(mesh)
    nodes, count = mesh.point_nodes[points[0]], mix.shape[1]
    stresses = np.ascontiguousarray((DEVIATORIC.T @ result.solution.stresses[points]).transpose(3, 0, 2, 1))
    movements = (mesh.at_nodes(nodes) @ result.solution.movements).T.reshape(count, -1, 3).astype(np.float32)
    envelope = _highest(mix, stresses)
    stress_mix, stress_shapes = _compressed(mix, stresses, float(envelope.max()))
    movement_mix, movement_shapes = _compressed(mix, movements)
    combinations = [result.prepared.given.loading.combinations[index].name for index in loads.combinations]
    names = (
        loads.bodies,
        tuple(position.name for position in result.prepared.given.machine.positions),
        tuple(combinations[: loads.analysed]),
    )
    modes = {case: mode for case, mode in buckling.items() if isinstance(mode, Buckle)}
    case = min(modes, key=lambda case: modes[case].factor, default=None)
    return PartField(
        mesh.nodes[nodes].astype(np.float32),
        triangles.astype(np.int32),
        *names,
        envelope,
        stress_mix.reshape(*result.analysed_mix.shape[:3], -1),
        stress_shapes,
        movement_mix.reshape(*result.analysed_mix.shape[:3], -1),
        movement_shapes,
        _rigid(result, mesh.nodes[nodes], movements),
        (modes[case].mode[nodes] if case else np.zeros((len(nodes), 3))).astype(np.float32),
        modes[case].factor if case else 0.0,
        (names[0][case[0]], names[1][case[1]], combinations[case[2]]) if case else (),
    )


def stress_in(result: PartResult, first: Mesh, cases: Sequence[Case]) -> Array:
    """(case, node), at the nodes of a field on the `first` mesh. The result's mesh is a refinement of that."""
    stresses = DEVIATORIC.T @ result.solution.stresses[_skin(first)[0]]
    found = [np.linalg.norm(stresses @ result.mix[case], axis=-1).max(axis=0) for case in cases]
    return np.minimum(found, np.finfo(np.float16).max).astype(np.float16)


def permanent_set(mesh: Mesh, movements: Array, case: tuple[str, ...]) -> PermanentSet:
    """From the movement of every node."""
    points, triangles = _skin(mesh)
    places, moved = (each[mesh.point_nodes[points[0]]].astype(np.float32) for each in (mesh.nodes, movements))
    return PermanentSet(places, triangles.astype(np.int32), moved, case)


def _skin(mesh: Mesh) -> tuple[Indices, Indices]:
    """The stress points (face, vertex) of the triangles that can be seen, and those triangles."""
    found = []
    for block in mesh.blocks:
        sides = block.points[:, [0, -1]][:, :, _TRIANGLES[block.type.name]].swapaxes(0, 1).reshape(2, -1, 3)
        _, first, counts = np.unique(np.sort(sides[0]), axis=0, return_index=True, return_counts=True)
        found.append(sides[:, first[counts == 1]])
    corners = np.concatenate(found, axis=1).reshape(2, -1)
    _, first, triangles = np.unique(corners[0], return_index=True, return_inverse=True)
    return corners[:, first], triangles.reshape(-1, 3)


def _highest(mix: Array, shapes: Array) -> Array:
    """In blocks that fit the processor's cache."""
    highest = np.zeros(shapes.shape[-1], np.float32)
    for first in range(0, len(highest), _NODES_AT_ONCE):
        some = highest[first : first + _NODES_AT_ONCE]
        flat = shapes[..., first : first + _NODES_AT_ONCE].reshape(len(shapes), -1)
        for start in range(0, len(mix), _CASES_AT_ONCE):
            cases = (mix[start : start + _CASES_AT_ONCE] @ flat).reshape(-1, 5, len(some))
            np.maximum(some, np.einsum("cin,cin->cn", cases, cases).max(axis=0), out=some)
    return np.sqrt(highest)


def _compressed(mix: Array, values: Array, size: float = 0.0) -> tuple[Array, Indices]:
    """The fewest shapes, in whole numbers, whose sums give every case within `_ACCURACY` of the size or the peak."""
    cases, reduced = np.linalg.qr(mix)
    flat = reduced @ values.reshape(len(values), -1)
    turn = np.linalg.eigh((flat @ flat.T).astype(float))[1][:, ::-1].astype(np.float32)
    cases, flat = cases @ turn, turn.T @ flat
    peaks = np.maximum(np.abs(flat).max(axis=1), 1e-30)
    shares = np.abs(cases) * peaks
    # The shapes peak in different places and with any sign, so what is dropped adds up in squares
    dropped = np.sqrt(np.cumsum(shares[:, ::-1] ** 2, axis=1).max(axis=0))[::-1]
    count = max(1, int((dropped > _ACCURACY * (size or shares.max())).sum()))
    shapes = np.round(flat[:count] * (_LEVELS / peaks[:count, None])).astype(np.int16)
    return cases[:, :count] * (peaks[:count] / _LEVELS), shapes.reshape(count, *values.shape[1:])


def _rigid(result: PartResult, places: Array, movements: Array) -> Array:
    """The best fit to the frame's movement, at the mesh's nearest place to each of the frame's nodes."""
    loads, fits, tree = result.prepared.loads, [], cKDTree(places)
    for (points, movement), mix in zip(result.prepared.given.nodes, result.analysed_mix, strict=True):
        near, moved = tree.query(points, 4)[1], movement[:, loads.combinations[: loads.analysed]]
        # (6, node, 4 × 3): the share of each place's movement in the fit
        fit = np.linalg.pinv(rigid_motions(places[near])).T.reshape(6, len(points), -1)
        carried = rigid_motions(places[near] - points[:, None]).reshape(fit.shape)
        wanted = moved.reshape(*mix.shape[:2], -1) @ np.einsum("mni,fni->nmf", carried, fit).reshape(-1, 6)
        fits.append(wanted - mix @ (movements[:, near].reshape(len(movements), -1) @ fit.reshape(6, -1).T))
    return np.array(fits, dtype=np.float32)
