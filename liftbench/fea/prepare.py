"""Makes a meshed part ready to solve: welded together, held, loaded, and fitted with probes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from liftbench.fea.forces import PartForces
from liftbench.fea.joining import Springs, weld_springs
from liftbench.fea.loads import PartLoads, part_loads
from liftbench.fea.mesh import Mesh
from liftbench.fea.model import Model
from liftbench.fea.probes import Probe, bore_probe, panel_probe
from liftbench.fea.sampling import Sampler
from liftbench.fea.segments import Segments, cut
from liftbench.model.parts import Panel, Part
from liftbench.model.placement import unit
from liftbench.model.welds import Weld
from liftbench.units import Mask

_REST_STIFFNESS = 1e6


@dataclass(frozen=True)
class PreparedPart:
    """With all its welds, or only those that bear on the zone which is to be solved."""

    given: PartForces
    sampler: Sampler
    segments: tuple[Segments, ...]
    welds: Springs
    model: Model
    """Its springs are the welds', and then the six on which the part rests."""
    loads: PartLoads

    @property
    def part(self) -> Part:
        return self.given.part

    @property
    def mesh(self) -> Mesh:
        return self.model.mesh

    @cached_property
    def panels(self) -> dict[Panel, Probe]:
        return {panel: probe for panel in self.part.panels if (probe := panel_probe(self.sampler, panel))}

    def bores(self, piece: str) -> list[tuple[float, Probe]]:
        """The diameter of each pin's seat in it."""
        copies, seats = self.given.machine.copies(self.part), {}
        for pin in self.given.machine.pins:
            for seat in (each for each in pin.seats if each.body in copies and each.piece == piece):
                seats[str(np.round(seat.point, 1))] = seat, pin.bore(seat)
        return [(size, bore_probe(self.sampler, seat, size)) for seat, size in seats.values()]


class Excerpt(NamedTuple):
    """What a zone needs of a part."""

    welds: Sequence[Weld]
    nodes: Mask
    like: PartLoads
    """The part's loads on any mesh, which say what sums are solved."""


def prepare(given: PartForces, mesh: Mesh, excerpt: Excerpt | None = None) -> PreparedPart:
    sampler, part = Sampler(mesh), given.part
    segments = cut(part, sampler, excerpt.welds if excerpt else part.welds)
    springs = weld_springs(part, sampler, segments)
    pieces = {block.piece.name for block in mesh.blocks if not excerpt or excerpt.nodes[block.nodes].any()}
    loads = part_loads(given, sampler, pieces, excerpt.like if excerpt else None)
    return PreparedPart(given, sampler, segments, springs, Model(mesh, springs + rest(mesh)), loads)


def rest(mesh: Mesh) -> Springs:
    """Six springs at three far-apart nodes. They stop rigid movement, and carry nothing under loads that balance."""
    heaviest = sorted({each.piece for each in mesh.lineages}, key=lambda piece: (-piece.mass, piece.name))[:3]
    # Gmsh's own, so that they are the same ones however the mesh is refined
    nodes = np.concatenate([each.rows[: each.roots].ravel() for each in mesh.lineages if each.piece in heaviest])
    places = mesh.nodes[nodes]
    first = np.linalg.norm(places - places.mean(axis=0), axis=1).argmax()
    second = np.linalg.norm(places - places[first], axis=1).argmax()
    line = unit(places[second] - places[first])
    normals = np.cross(line, places - places[first])
    third = np.linalg.norm(normals, axis=1).argmax()
    normal = unit(normals[third])
    directions = np.array([*np.eye(3), np.cross(normal, line), normal, normal])
    along = sparse.csr_matrix((directions.ravel(), np.arange(18), np.arange(0, 19, 3)))
    stretch = along @ mesh.at_nodes(nodes[[first] * 3 + [second] * 2 + [third]])
    return Springs(stretch, np.full(6, _REST_STIFFNESS))
