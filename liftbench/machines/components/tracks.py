"""Channels in which rollers and slide blocks run."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from liftbench.catalog.sections import Channel
from liftbench.machines.components.ladder import edge_runs
from liftbench.model import Member, Weldment, Z


def add_track(
    part: Weldment,
    name: str,
    section: Channel,
    material: str,
    y: float,
    z: float,
    start: float,
    end: float,
    held: float | None = None,
) -> Member:
    """With its toes at that y, and open towards the middle."""
    middle = y + np.sign(y) * (section.width - section.back)
    return part.member(
        name,
        section,
        *[(x, middle, z) for x in (start, end)][:: -1 if y > 0 else 1],
        up=Z,
        material=material,
        buckling_lengths=(held, held) if held else None,
    )


def add_track_on(part: Weldment, rail: Member, name: str, section: Channel, way: int) -> Member:
    """Over the whole length of a rail along x, on its top (1) or under it (-1). The rail carries its loads."""
    (start, y, z), level = rail.at(0), way * (rail.section.depth + section.depth) / 2
    toe, ends = y - np.sign(y) * section.width / 2, (start + part.weld_room, start + rail.length - part.weld_room)
    track = replace(add_track(part, name, section, rail.material.name, toe, z + level, *ends), beam=False)
    part.pieces[-1] = track
    part.join(track, rail, edge_runs(track, 0, track.length, -way), seam=True)
    return track
