"""What a beam's section and strength are at each station: at its cut-outs, and beside its welds if it is aluminium."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from liftbench.catalog.materials import Aluminium
from liftbench.catalog.open_sections import FlatBar
from liftbench.catalog.shape import Properties
from liftbench.model.net_section import section_shares
from liftbench.model.parts import Part
from liftbench.model.pieces import Member
from liftbench.model.spines import ArmSpine
from liftbench.units import Array, Mask


@dataclass(frozen=True)
class Varying(FlatBar):
    """A section whose properties are arrays over stations."""

    along: Properties = field(kw_only=True)

    @property
    def properties(self) -> Properties:  # type: ignore[override]
        return self.along


def net_section(part: Part, beam: Member, stations: Array) -> Varying | None:
    """Of a profiled plate, or of a beam with cut-outs or with plates along it."""
    sides = beam.section.depth, beam.section.width
    if isinstance(beam, ArmSpine):
        return Varying(*sides, along=beam.properties_at(stations))
    if not (shares := section_shares(part, beam, stations, boxed=True)):
        return None
    gross = beam.section.properties
    direct = {name: getattr(gross, name) * getattr(shares, name) for name in ("area", "modulus_y", "modulus_z")}
    shears = {name: getattr(gross, name) * shares.walls for name in ("shear_area_y", "shear_area_z", "torsion_modulus")}
    return Varying(*sides, along=replace(gross, **direct, **shears))


def unaffected(part: Part, beam: Member, stations: Array) -> Mask:
    """Whether each station of an aluminium beam is clear of what its welds have softened."""
    clear, own = np.ones(stations.shape, bool), [each.name for each in part.plates_of(beam.name)]
    for weld in (each for each in part.welds if each.branch in own or each.base in own):
        reach = weld.leg + Aluminium.softened_width(beam.thickness)
        for run in weld.runs:
            along = beam.placement.to_local([end for chord in run.chords for end in (chord.start, chord.end)])[:, 0]
            clear &= (stations < along.min() - reach) | (stations > along.max() + reach)
    return clear
