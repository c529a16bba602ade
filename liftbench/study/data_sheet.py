"""The figures by which a machine is sold, measured on its model."""

from __future__ import annotations

import numpy as np

from liftbench.design.parameters import Design
from liftbench.model.extents import all_corners
from liftbench.model.hardware import all_placements, hardware
from liftbench.model.machine import Machine, Position

TITLES = {
    "rated_load_kg": "Rated load",
    "platform_height_mm": "Platform height",
    "outreach_mm": "Outreach",
    "up_and_over_mm": "Up and over",
    "stowed_floor_height_mm": "Stowed floor height",
    "stowed_height_mm": "Stowed height",
    "stowed_length_mm": "Stowed length",
    "width_mm": "Width",
}


def data_sheet(machine: Machine, design: Design | None = None) -> dict[str, float]:
    """Stowed sizes are over everything. What a machine does not have is left out."""
    loads = [each.rated_load for each in machine.floors] + [each.rated_load for each in machine.hooks]
    figures = {"rated_load_kg": sum(loads) or getattr(design, "rated_load", 0.0)}
    if floor := machine.platform:

        def height(position: Position) -> float:
            return position.placements[floor.body].at(*floor.point)[2]

        figures["platform_height_mm"] = max(map(height, (*machine.positions, *machine.sweep)))
        figures["stowed_floor_height_mm"] = height(machine.positions[0])
    figures["outreach_mm"] = max((outreach for outreach, _ in machine.envelope), default=0.0)
    figures["up_and_over_mm"] = machine.up_and_over
    figures["stowed_length_mm"], figures["width_mm"], figures["stowed_height_mm"] = stowed_size(machine)
    return {key: round(float(figures[key]), 1) for key in TITLES if figures.get(key)}


def stowed_size(machine: Machine) -> tuple[float, float, float]:
    """The length, the width and the height."""
    items = hardware(machine)
    placed = all_placements(machine, items, machine.positions[0])
    points = all_corners((piece, placed[body.name]) for body in (*machine.bodies, *items) for piece in body.part.pieces)
    return float(np.ptp(points[:, 0])), float(np.ptp(points[:, 1])), float(points[:, 2].max())
