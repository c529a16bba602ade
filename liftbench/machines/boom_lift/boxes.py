"""The knee and the head box: plates that hold the links' pins, joined by round tubes that keep out of their way."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from liftbench.catalog.sections import CircularHollow
from liftbench.errors import DesignError
from liftbench.machines.boom_lift.details import BodyBuilder, silhouette
from liftbench.machines.boom_lift.layout import GAP, Layout
from liftbench.machines.boom_lift.linkage import HEAD, KNEE
from liftbench.machines.components.weldment import SIDES, Obstacle, clear_station, section_of
from liftbench.model.outline import circle, polygon_around
from liftbench.units import Array

_STEPS = 13
_SEARCHED = np.arange(0.0, 1500.0, 10.0)


def knee(layout: Layout, links: Sequence[BodyBuilder]) -> BodyBuilder:
    box, design = BodyBuilder(layout, KNEE), layout.design
    section, pins = section_of(design.knee_tube_section, CircularHollow), box.pins
    obstacles = _obstacles(layout, KNEE, links)
    tubes = {
        name: _clear_place(section, (pins[tie] + pins[arm]) / 2, 1, obstacles)
        for name, tie, arm in (("lower spacer", "C", "D"), ("upper spacer", "E", "F"))
    }
    if abs(tubes["upper spacer"] - tubes["lower spacer"]) < section.diameter + 2 * layout.weld_room:
        raise DesignError(f"knee_tube_section {section.name} is too large for two in the knee.", "knee_tube_section")
    y = layout.knee_inside + design.knee_plate_thickness / 2
    walls = {f"{side} plate": (sign * y, "CDEF") for side, sign in SIDES}
    box.walls_on_tubes(section, tubes, design.knee_plate_thickness, walls)
    return box


def head(layout: Layout, links: Sequence[BodyBuilder]) -> BodyBuilder:
    """The riser and the boom each have two walls, or share one where there is no room for both."""
    box, design = BodyBuilder(layout, HEAD), layout.design
    section, thickness = section_of(design.head_tube_section, CircularHollow), design.head_wall_thickness
    riser = layout.inside("upper_tie", "upper_arm") + thickness / 2
    boom, offset = layout.inside("outer_boom") + thickness / 2, design.boom_offset
    if offset < riser + boom:
        raise DesignError(
            f"boom_offset {offset:g} mm leaves no room for a wall of the head box between the riser and the boom. "
            f"Make it {riser + boom:g} mm or more.",
            "boom_offset",
        )
    pivot = "H" if design.boom_pin_walls == "all" else ""
    walls = {"right wall": (-riser, "GH"), "left wall": (offset + boom, "KH")}
    if offset - boom - riser >= thickness + 2 * layout.weld_room:
        walls |= {"riser wall": (riser, "G" + pivot), "boom wall": (offset - boom, "K" + pivot)}
    else:
        walls["middle wall"] = (riser, "GK" + pivot)
    # Without pin H, an inner wall must pass below it on its way to K
    start = box.pins["H"] * (0.6 if pivot else 0.3)
    place = _clear_place(section, start, -1, _obstacles(layout, HEAD, links))
    box.walls_on_tubes(section, {"cross tube": place}, thickness, walls)
    return box


def _obstacles(layout: Layout, body: str, links: Sequence[BodyBuilder]) -> list[Obstacle]:
    """The side view of each piece of the links, in a body's axes, all through the movement."""
    design = layout.design
    frames = layout.linkage.frames(
        np.linspace(0, design.riser_angle, _STEPS)[:, None],
        np.linspace(design.lowest_boom_angle, design.highest_boom_angle, _STEPS)[:, None],
        0.0,
    )
    obstacles = []
    for link in links:
        for piece in link.pieces:
            points = frames[body].local(frames[link.name].at(silhouette(piece)))
            obstacles.append((np.stack([points.real, points.imag], axis=-1), 3 * GAP))
    return obstacles


def _clear_place(section: CircularHollow, start: complex, way: int, obstacles: list[Obstacle]) -> complex:
    """The place for a tube beyond all the obstacles, level with `start` and as near to it as may be."""
    profile = polygon_around(circle(0, start.imag, section.diameter / 2), np.pi / 6)
    stations: Array = np.round(start.real) + float(way) * _SEARCHED
    return complex(clear_station(stations, profile, obstacles), start.imag)
