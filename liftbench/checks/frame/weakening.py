"""What a beam's section and strength are at each station: at its cut-outs, and beside its welds if it is aluminium."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from liftbench.catalog.materials import Aluminium
from liftbench.catalog.open_sections import FlatBar
from liftbench.catalog.shape import Properties
from liftbench.model.outline import edge_points, wall_edges
from liftbench.model.parts import Part
from liftbench.model.pieces import CutOut, Member
from liftbench.model.spines import ArmSpine
from liftbench.units import Array, Mask


@dataclass(frozen=True)
class Varying(FlatBar):
    """A section whose properties are arrays over stations."""

    along: Properties = field(kw_only=True)

    @property
    def properties(self) -> Properties:  # type: ignore[override]
        return self.along


def net_section(beam: Member, stations: Array) -> Varying | None:
    """Of a profiled plate, or of a beam with cut-outs. A hole that holds a bush or a tube takes nothing away."""
    sides = beam.section.depth, beam.section.width
    if isinstance(beam, ArmSpine):
        return Varying(*sides, along=beam.properties_at(stations))
    if not (holes := [each for each in beam.holes if isinstance(each, CutOut)]):
        return None
    gross, kept = beam.section.properties, np.ones((4, *stations.shape))
    for hole in holes:
        kept -= np.multiply.outer(_lost_shares(beam, hole), np.abs(stations - hole.station) <= hole.sides[0] / 2 + 1e-6)
    area, about_y, about_z, shear = np.maximum(kept, 1e-3)
    moduli = {"modulus_y": gross.modulus_y * about_y, "modulus_z": gross.modulus_z * about_z}
    shears = {name: getattr(gross, name) * shear for name in ("shear_area_y", "shear_area_z", "torsion_modulus")}
    return Varying(*sides, along=replace(gross, area=gross.area * area, **moduli, **shears))


def _lost_shares(beam: Member, hole: CutOut) -> Array:
    """Of its area, its two inertias, and the walls that the hole goes through."""
    section, shares = beam.section, (np.arange(100) + 0.5) / 100
    lines = [edge_points(*edge, 0.2) @ (1, 1j) for edge in wall_edges(section)]
    starts, steps = np.concatenate([each[:-1] for each in lines]), np.concatenate([np.diff(each) for each in lines])
    places, lengths = (starts[:, None] + np.outer(steps, shares)).ravel(), np.abs(steps).repeat(len(shares))
    across, turned = places.real if hole.upright else places.imag, places * np.exp(-1j * section.principal_angle)
    cut = np.abs(across - hole.offset) < hole.sides[1] / 2
    weights = np.array([np.ones(len(cut)), turned.imag**2 + 1e-9, turned.real**2 + 1e-9]) * lengths
    return np.append(
        weights @ cut / weights.sum(axis=1), hole.sides[1] / (section.width if hole.upright else section.depth)
    )


def unaffected(part: Part, beam: Member, stations: Array) -> Mask:
    """Whether each station of an aluminium beam is clear of what its welds have softened."""
    clear, own = np.ones(stations.shape, bool), [each.name for each in part.plates_of(beam.name)]
    for weld in (each for each in part.welds if each.branch in own or each.base in own):
        reach = weld.leg + Aluminium.softened_width(beam.thickness)
        for run in weld.runs:
            along = beam.placement.to_local([end for chord in run.chords for end in (chord.start, chord.end)])[:, 0]
            clear &= (stations < along.min() - reach) | (stations > along.max() + reach)
    return clear
