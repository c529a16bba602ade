"""Puts right what Gmsh leaves wrong in a piece's mesh."""

from __future__ import annotations

import numpy as np

from liftbench.errors import ToolError
from liftbench.fea.elements import S6, S8R, ElementType, jacobians
from liftbench.fea.mesher import PieceMesh
from liftbench.model.pieces import Member, Piece, face_normal
from liftbench.units import Array, Indices

_POOREST_CORNER = 0.05
"""The least Jacobian allowed at a node, over the element's mean."""


def _poor(kind: ElementType, corners: Array) -> Indices:
    sizes = jacobians(kind, corners, np.array(kind.nodes, dtype=float))
    return np.flatnonzero(sizes.min(axis=1) <= _POOREST_CORNER * np.abs(sizes).mean(axis=1))


def repaired(piece: Piece, mesh: PieceMesh) -> PieceMesh:
    """With shell normals facing one way, and no folded elements."""
    nodes, elements = mesh.nodes.copy(), dict(mesh.elements)
    if S8R in elements and len(poor := _poor(S8R, nodes[elements[S8R]])):
        nodes, triangles = _halved(nodes, elements[S8R][poor])
        elements[S6] = np.vstack([triangles, *([elements[S6]] if S6 in elements else [])])
        elements[S8R] = np.delete(elements[S8R], poor, axis=0)
    for attempt in range(5):
        folded = {kind: rows[_poor(kind, nodes[rows])] for kind, rows in elements.items()}
        if not any(len(rows) for rows in folded.values()):
            break
        if attempt == 4:
            raise ToolError(f"The mesh of {piece.name} has folded elements. Try another --mesh.")
        # Bending an edge onto a small bore can fold its element
        for kind, rows in folded.items():
            nodes[rows[:, kind.corners :]] = nodes[rows[:, np.array(kind.edges)]].mean(axis=2)
    return PieceMesh(
        nodes, {kind: _facing_out(piece, kind, nodes, rows) for kind, rows in elements.items() if len(rows)}
    )


def _halved(nodes: Array, quadrilaterals: Indices) -> tuple[Array, Indices]:
    """Cuts each quadrilateral through its flattest corner."""
    corners = nodes[quadrilaterals]
    flattest = jacobians(S8R, corners, np.array(S8R.nodes[:4], dtype=float)).argmin(axis=1)
    turn = (flattest[:, None] + np.arange(4)) % 4
    turned = np.take_along_axis(quadrilaterals, np.hstack([turn, turn + 4]), axis=1)
    rows = np.column_stack([turned, len(nodes) + np.arange(len(turned))])
    middles = nodes[turned[:, [0, 2]]].mean(axis=1)
    return np.vstack([nodes, middles]), rows[:, [0, 1, 2, 4, 5, 8, 0, 2, 3, 8, 6, 7]].reshape(-1, 6)


def _facing_out(piece: Piece, kind: ElementType, nodes: Array, rows: Indices) -> Indices:
    if not kind.is_shell:
        return rows
    tangents = kind.derivatives(kind.centre) @ nodes[rows]
    outward = nodes[rows].mean(axis=1) * (0, 1, 1) if isinstance(piece, Member) else np.array([[0, 0, 1]])
    if isinstance(piece, Member) and (normal := face_normal(piece)):
        outward = np.array([normal]) @ piece.placement.rotation
    inverted = (np.cross(tangents[:, 0], tangents[:, 1]) * outward).sum(axis=1) < 0
    count = kind.corners
    mirrored = [0, *range(count - 1, 0, -1), *range(2 * count - 1, count - 1, -1)]
    return np.where(inverted[:, None], rows[:, mirrored], rows)
