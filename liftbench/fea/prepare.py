"""Makes a meshed part ready to solve: welded together, held, loaded, and fitted with probes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from scipy import sparse

from liftbench.fea.deck import Model
from liftbench.fea.forces import PartForces
from liftbench.fea.joining import Segments, Springs, cut, weld_springs
from liftbench.fea.loads import PartLoads, part_loads
from liftbench.fea.mesh import Mesh
from liftbench.fea.probes import Probe, bore_probe, near_welds, panel_probe, toe_probe
from liftbench.fea.sampling import Sampler
from liftbench.fea.sizing import Sizes
from liftbench.frame.analysis import FrameResult
from liftbench.model.joints import Seat
from liftbench.model.parts import Part
from liftbench.model.placement import unit
from liftbench.runtime.cache import Arrays, Cache, code_version, key_of, packed_matrix, unpacked_matrix
from liftbench.units import Mask, listed

_REST_STIFFNESS = 1e6


class ProbeKey(NamedTuple):
    kind: Literal["toe", "behind", "bore", "panel"]
    name: str
    """Of the weld, the seat or the panel."""
    piece: str


@dataclass(frozen=True)
class PreparedPart:
    given: PartForces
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

    @property
    def part(self) -> Part:
        return self.given.part


def prepare(frame: FrameResult, part: Part, mesh: Mesh, sizes: Mapping[str, Sizes], cache: Cache) -> PreparedPart:
    return prepare_under(PartForces.of(frame, part), mesh, sizes, cache)


def prepare_under(given: PartForces, mesh: Mesh, sizes: Mapping[str, Sizes], cache: Cache) -> PreparedPart:
    part, sampler, copies = given.part, Sampler(mesh), given.machine.copies(given.part)
    segments = tuple(cut(part, weld, sizes) for weld in part.welds)
    bores: dict[ProbeKey, tuple[Seat, float]] = {}
    for pin in given.machine.pins:
        for seat in pin.seats:
            if seat.body in copies:
                key = ProbeKey("bore", str(np.round(seat.point, 1).tolist()), seat.piece)
                bores.setdefault(key, (replace(seat, body=""), pin.diameter))
    content = (mesh, segments, part.panels, bores, code_version())
    stored = cache.arrays(key_of("welds and probes", content), partial(_sampled, part, sampler, segments, bores))
    welds, rows = Springs(unpacked_matrix(stored, "welds"), stored["stiffness"]), unpacked_matrix(stored, "probes")
    spans = zip(pairwise(stored["first places"]), pairwise(stored["first rows"]), strict=True)
    probes = {
        ProbeKey(*key): Probe(stored["places"][slice(*places)], rows[slice(*own)])
        for key, (places, own) in zip(listed(stored["keys"]), spans, strict=True)
    }
    return PreparedPart(
        given,
        mesh,
        segments,
        welds,
        Model(mesh, welds + rest(mesh)),
        part_loads(given, sampler),
        probes,
        stored["near welds"],
        {key.name: diameter for key, (_, diameter) in bores.items()},
    )


def _sampled(
    part: Part, sampler: Sampler, segments: tuple[Segments, ...], bores: Mapping[ProbeKey, tuple[Seat, float]]
) -> Arrays:
    """The slow part, which no load changes."""
    mesh = sampler.mesh
    joints = [weld_springs(part, sampler, each) for each in segments]
    stretch = sparse.vstack([sparse.csr_matrix((0, mesh.nodes.size)), *(each.stretch for each in joints)])
    wanted: dict[ProbeKey, Probe | None] = {}
    for each in segments:
        for piece in (each.weld.branch, each.weld.base):
            wanted[ProbeKey("toe", each.weld.name, piece)] = toe_probe(part, sampler, each, piece)
            wanted[ProbeKey("behind", each.weld.name, piece)] = toe_probe(part, sampler, each, piece, behind=True)
    wanted |= {ProbeKey("panel", panel.name, panel.piece): panel_probe(sampler, panel) for panel in part.panels}
    wanted |= {key: bore_probe(sampler, *bore) for key, bore in bores.items()}
    probes = {key: probe for key, probe in wanted.items() if probe}
    rows = sparse.vstack([sparse.csr_matrix((0, 6 * len(mesh.point_nodes))), *(each.rows for each in probes.values())])
    return {
        **packed_matrix("welds", stretch.tocsr()),
        **packed_matrix("probes", rows.tocsr()),
        "stiffness": np.concatenate([np.zeros(0), *(each.stiffness for each in joints)]),
        "keys": np.array(list(probes)),
        "places": np.concatenate([np.zeros((0, 3)), *(each.places for each in probes.values())]),
        "first places": np.cumsum([0, *(len(each.places) for each in probes.values())]),
        "first rows": np.cumsum([0, *(each.rows.shape[0] for each in probes.values())]),
        "near welds": near_welds(part, sampler),
    }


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
