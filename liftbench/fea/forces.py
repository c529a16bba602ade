"""What the frame analysis says of one part. It is a small share of the whole, and all that the part's FEA needs."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from liftbench.frame.analysis import FrameResult
from liftbench.frame.bowing import Bowing
from liftbench.frame.constraints import Port
from liftbench.frame.every_case import EveryCase
from liftbench.loads.loading import Loading
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.units import Array


@dataclass(frozen=True)
class PartForces:
    """Arrays run over the positions and combinations, after the part's copies where they hold those."""

    machine: Machine
    loading: Loading
    """With every spare combination."""
    analysed: int
    """So many of the combinations, the first, are those that the frame's checks took. They are the ones plotted."""
    part: Part
    forces: Mapping[Port, Array]
    """Of second order, as are the moments."""
    moments: Mapping[Port, Array]
    bowing: Bowing
    """What balances those on the part as it is drawn, undeflected."""
    strut_ratios: Array
    """The highest compression in a beam, over its Euler load. Of the analysed combinations only, as are `nodes`."""
    nodes: tuple[tuple[Array, Array], ...]
    """The places of the frame's nodes in each copy, and their six movements."""
    plastic: frozenset[str] = frozenset()
    """The names of the combinations whose stresses a plastic analysis decides."""

    @staticmethod
    def of(frame: FrameResult, part: Part) -> PartForces:
        bodies, owners, every = frame.machine.copies(part), np.array(frame.grid.node_bodies), EveryCase.of(frame)
        ports, nodes = joints_of(frame, part), [np.flatnonzero(owners == body) for body in bodies]
        return PartForces(
            frame.machine,
            frame.whole,
            len(frame.loading.combinations),
            part,
            {port: every.forces[port] for port in ports},
            {port: every.moments[port] for port in ports if port in every.moments},
            every.bowing[part.name],
            np.array([_strut_ratio(frame, part, body) for body in bodies]),
            tuple((frame.grid.points[own], frame.response.movements(own).astype(np.float32)) for own in nodes),
        )

    @cached_property
    def first_case(self) -> PartForces:
        """For making the patterns alone, which are the same however many cases there are."""
        forces, moments = ({port: each[:, :1] for port, each in own.items()} for own in (self.forces, self.moments))
        loading = replace(self.loading, combinations=self.loading.combinations[:1])
        bowing = replace(self.bowing, factors=self.bowing.factors[:, :, :1])
        return replace(self, loading=loading, forces=forces, moments=moments, bowing=bowing)


def joints_of(frame: FrameResult, part: Part) -> list[Port]:
    """The push of a wear pad or a stop also loads the body that it bears on."""
    bodies = frame.machine.copies(part)
    return [
        port
        for port in frame.port_terms
        if port.kind in ("pad", "stop") or (port.body in bodies and port.kind != "weld")
    ]


def _strut_ratio(frame: FrameResult, part: Part, body: str) -> Array:
    ratios: Array = np.zeros(frame.critical_factors.shape)
    for beam in part.beams:
        section, (length_y, length_z) = beam.section.properties, beam.buckling_lengths or (beam.length,) * 2
        axial = frame.section_forces((body, beam.name))[1][..., 0].min(axis=-1)
        softness = max(length_y**2 / section.inertia_y, length_z**2 / section.inertia_z)
        ratios = np.maximum(ratios, -axial * softness / (np.pi**2 * beam.material.young))
    return ratios
