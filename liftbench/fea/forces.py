"""What the frame analysis says of one part. It is a small share of the whole, and all that the part's FEA needs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port
from liftbench.loads.loading import Loading
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.units import Array

_SLIGHT = 0.5
"""Of the highest first-order value in any case, which the FEA does see."""


@dataclass(frozen=True)
class PartForces:
    """Arrays run over the loading's positions and combinations, after the part's copies where they hold those."""

    machine: Machine
    loading: Loading
    part: Part
    forces: Mapping[Port, Array]
    """Of first order, as are the moments."""
    moments: Mapping[Port, Array]
    amplification: Array
    """How much the second-order forces exceed those."""
    strut_ratios: Array
    """The highest compression in a beam, over its Euler load."""
    nodes: tuple[tuple[Array, Array], ...]
    """The places of the frame's nodes in each copy, and their six movements."""

    @staticmethod
    def of(frame: FrameResult, part: Part) -> PartForces:
        bodies, owners = frame.machine.copies(part), np.array(frame.grid.node_bodies)
        # The push of a wear pad also loads the body that it slides on
        ports = [p for p in frame.port_terms if p.kind == "pad" or (p.body in bodies and p.kind != "weld")]
        nodes = [np.flatnonzero(owners == body) for body in bodies]
        return PartForces(
            frame.machine,
            frame.loading,
            part,
            {port: frame.force(port, first_order=True) for port in ports},
            {port: frame.moment(port, first_order=True) for port in ports if port.kind == "flange"},
            np.array([_amplification(frame, part, body) for body in bodies]),
            np.array([_strut_ratio(frame, part, body) for body in bodies]),
            tuple((frame.grid.points[own], frame.response.movements(own).astype(np.float32)) for own in nodes),
        )


def _amplification(frame: FrameResult, part: Part, body: str) -> Array:
    """Second-order joint forces balance only on the deflected part, so the first-order ones are scaled up instead."""
    ratios = [np.ones(frame.critical_factors.shape)]
    for first, second in zip(_peaks(frame, part, body, True), _peaks(frame, part, body, False), strict=True):
        # A stress that is slight in this case may well treble, which says nothing of the rest of the part
        slight = second < _SLIGHT * first.max()
        ratios.append(np.where(slight, 1.0, second / np.maximum(first, 1e-9)))
    return np.asarray(np.max(ratios, axis=0))


def _peaks(frame: FrameResult, part: Part, body: str, first_order: bool) -> Iterator[Array]:
    """The body's highest beam stress, and its largest joint force."""
    stresses = []
    for beam in part.beams:
        section, forces = beam.section.properties, frame.section_forces((body, beam.name), first_order=first_order)[1]
        moduli = (section.area, np.inf, np.inf, section.torsion_modulus, section.modulus_y, section.modulus_z)
        stresses.append((np.abs(forces) @ np.reciprocal(moduli)).max(axis=-1))
    ports = [port for port in frame.port_terms if port.body == body and port.kind != "weld"]
    joints = [np.linalg.norm(frame.force(port, first_order=first_order), axis=-1) for port in ports]
    yield from (np.max(values, axis=0) for values in (stresses, joints) if values)


def _strut_ratio(frame: FrameResult, part: Part, body: str) -> Array:
    ratios: Array = np.zeros(frame.critical_factors.shape)
    for beam in part.beams:
        section, (length_y, length_z) = beam.section.properties, beam.buckling_lengths or (beam.length,) * 2
        axial = frame.section_forces((body, beam.name))[1][..., 0].min(axis=-1)
        softness = max(length_y**2 / section.inertia_y, length_z**2 / section.inertia_z)
        ratios = np.maximum(ratios, -axial * softness / (np.pi**2 * beam.material.young))
    return ratios
