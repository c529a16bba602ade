"""Makes a meshed part ready to solve: welded together, held, loaded, and fitted with probes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from scipy import sparse

from liftbench.fea.deck import Model
from liftbench.fea.joining import Segments, Springs, cut, weld_springs
from liftbench.fea.loads import PartLoads, part_loads
from liftbench.fea.mesh import Mesh
from liftbench.fea.probes import Probe, bore_probe, near_welds, panel_probe, toe_probe
from liftbench.fea.sampling import Sampler
from liftbench.fea.sizing import Sizes
from liftbench.frame.analysis import FrameResult
from liftbench.model.parts import Part
from liftbench.model.placement import unit
from liftbench.quantities import Mask

_REST_STIFFNESS = 1e6


class ProbeKey(NamedTuple):
    kind: Literal["toe", "behind", "bore", "panel"]
    name: str
    """Of the weld, the seat or the panel."""
    piece: str


@dataclass(frozen=True)
class PreparedPart:
    part: Part
    mesh: Mesh
    segments: tuple[Segments, ...]
    welds: Springs
    model: Model
    """Its springs are the welds', and then the six on which the part rests."""
    loads: PartLoads
    probes: Mapping[ProbeKey, Probe]
    near_welds: Mask
    bores: Mapping[str, float]
    """The diameter of each seat that has a probe."""


def prepare(frame: FrameResult, part: Part, mesh: Mesh, sizes: Mapping[str, Sizes]) -> PreparedPart:
    sampler = Sampler(mesh)
    segments = tuple(cut(part, weld, sizes) for weld in part.welds)
    nothing = Springs(sparse.csr_matrix((0, mesh.nodes.size)), np.zeros(0))
    welds = sum((weld_springs(part, sampler, each) for each in segments), nothing)
    probes: dict[ProbeKey, Probe | None] = {}
    for each in segments:
        for piece in (each.weld.branch, each.weld.base):
            probes[ProbeKey("toe", each.weld.name, piece)] = toe_probe(part, sampler, each, piece)
            probes[ProbeKey("behind", each.weld.name, piece)] = toe_probe(part, sampler, each, piece, behind=True)
    probes |= {ProbeKey("panel", panel.name, panel.piece): panel_probe(sampler, panel) for panel in part.panels}
    bores, copies = {}, frame.machine.copies(part)
    for pin in frame.machine.pins:
        for seat in pin.seats:
            key = ProbeKey("bore", str(np.round(seat.point, 1).tolist()), seat.piece)
            if seat.body in copies and key not in probes:
                probes[key], bores[key.name] = bore_probe(sampler, seat, pin.diameter), pin.diameter
    return PreparedPart(
        part,
        mesh,
        segments,
        welds,
        Model(mesh, welds + rest(mesh)),
        part_loads(frame, part, sampler),
        {key: probe for key, probe in probes.items() if probe},
        near_welds(part, sampler),
        bores,
    )


def rest(mesh: Mesh) -> Springs:
    """Six springs at three far-apart nodes. They stop rigid movement, and carry nothing under loads that balance."""
    heaviest = sorted({block.piece for block in mesh.blocks}, key=lambda piece: (-piece.mass, piece.name))[:3]
    nodes = np.concatenate([mesh.nodes_of(piece.name) for piece in heaviest])
    places = mesh.nodes[nodes]
    first = np.linalg.norm(places - places.mean(axis=0), axis=1).argmax()
    second = np.linalg.norm(places - places[first], axis=1).argmax()
    line = unit(places[second] - places[first])
    normals = np.cross(line, places - places[first])
    third = np.linalg.norm(normals, axis=1).argmax()
    normal = unit(normals[third])
    directions = np.array([*np.eye(3), np.cross(normal, line), normal, normal])
    columns = 3 * nodes[[first] * 3 + [second] * 2 + [third], None] + np.arange(3)
    stretch = sparse.csr_matrix((directions.ravel(), columns.ravel(), np.arange(0, 19, 3)), (6, mesh.nodes.size))
    stretch.eliminate_zeros()
    return Springs(stretch, np.full(6, _REST_STIFFNESS))
