"""The parts of a scissor stack: single arms, and pairs of arms joined by tubes."""

from __future__ import annotations

import math

import numpy as np

from liftbench.catalog.designations import find_section
from liftbench.catalog.sections import Section
from liftbench.errors import DesignError
from liftbench.machines.components.lugs import add_collars
from liftbench.machines.components.scissor import Link
from liftbench.machines.components.stack_layout import StackLayout
from liftbench.machines.components.stack_refusals import require_hole_fits
from liftbench.machines.components.weldment import SIDES, Obstacle, clear_station, outwards
from liftbench.model.convex import polygon_gap
from liftbench.model.joints import Seat
from liftbench.model.outline import Circle, circle, hull, polygon_around
from liftbench.model.pieces import Hole, Member
from liftbench.model.weldment import Weldment
from liftbench.units import Array

PIVOTS = (("hinge end", 0.0), ("centre", 0.5), ("roller end", 1.0))
"""Each bush of an arm, and its share of the arm length from the hinge side."""
_TIES = (("hinge end", 0.1), ("roller end", 0.9))


def arm_weldment(layout: StackLayout, link: Link) -> Weldment:
    """Both arms of a link with the tubes between them, or one arm where nothing joins them."""
    tubes = _tubes(layout, link)
    weldment = Weldment(material=layout.material, throat=layout.design.weld_throat)
    places = [(f"{side} ", sign * layout.lane(link.kind)) for side, sign in SIDES] if tubes else [("", 0.0)]
    holes = [Hole(x, section.depth) for _, section, x in tubes]
    arms = [_add_arm(weldment, layout, link, prefix, y, holes) for prefix, y in places]
    for pivot in sorted(layout.sleeves(link)):
        x, half = dict(PIVOTS)[pivot] * layout.scissor.arm_length, layout.bush_face(link.kind, 1)
        sleeve = weldment.member(f"{pivot} sleeve", layout.pivot_tube(link, pivot), (x, -half, 0), (x, half, 0))
        for arm in arms:
            weldment.sleeve(sleeve, arm)
    reach = layout.lane(link.kind) + layout.arms[link.kind].width / 2 + layout.weld_room
    for name, section, x in tubes:
        spans = (2 * layout.lane(link.kind),) * 2
        tube = weldment.member(name, section, (x, -reach, 0), (x, reach, 0), buckling_lengths=spans)
        for arm in arms:
            weldment.sleeve(tube, arm)
        for end, mount in layout.lugged.items():
            if mount.link == link and name == "cylinder beam":
                for clevis in layout.cylinder_clevises(end):
                    add_collars(weldment, tube, clevis)
    return weldment


def bush_seats(layout: StackLayout, link: Link, body: str, prefix: str, y: float, pivot: str) -> tuple[Seat, ...]:
    """A pin bears on a bush under each wall of the arm, or at the end of its stub."""
    section, length = layout.arm(link), layout.bush_length(link.kind)
    wall, x = (section.width - section.wall) / 2, dict(PIVOTS)[pivot] * layout.scissor.arm_length
    width = min(length - 2 * wall, 2 * wall)
    piece = f"{pivot} sleeve" if pivot in layout.sleeves(link) else f"{prefix}{pivot} bush"
    seats = [Seat(body, piece, (x, y + way * wall, 0.0), width) for way in (-1, 1)]
    if stub := layout.stub(link, pivot):
        width = 0.6 * layout.design.pin_diameter
        seats[y > 0] = Seat(body, piece, (x, y + math.copysign((length - width) / 2 + stub, y), 0.0), width)
    return tuple(seats)


def _add_arm(weldment: Weldment, layout: StackLayout, link: Link, prefix: str, y: float, holes: list[Hole]) -> Member:
    length, over, half = layout.scissor.arm_length, layout.arm_overhang, layout.bush_length(link.kind) / 2
    before = over - layout.hinge_cut * (link == Link("outer arm", layout.scissor.stages))
    bores = [Hole(share * length, layout.pivot_tube(link, pivot).diameter) for pivot, share in PIVOTS]
    bores = [Hole(hole.station + before, hole.diameter) for hole in (*bores, *holes)]
    arm = Member.between(
        f"{prefix}arm",
        layout.arm(link),
        layout.material,
        (-before, y, 0),
        (length + over, y, 0),
        holes=tuple(sorted(bores, key=lambda hole: hole.station)),
        # The centre pin holds an arm in the scissor's plane, but out of it the crossing arm may sway along
        buckling_lengths=(length / 2, length),
    )
    weldment.add(arm)
    for pivot, share in PIVOTS:
        if pivot in layout.sleeves(link):
            continue
        stub = layout.stub(link, pivot)
        ends = ((share * length, y + way * (half + stub * (way * y > 0)), 0) for way in (-1, 1))
        bush = Member.between(f"{prefix}{pivot} bush", layout.bush, layout.material, *ends, beam=bool(stub))
        weldment.sleeve(weldment.add(bush), arm)
    return arm


def _tubes(layout: StackLayout, link: Link) -> list[tuple[str, Section, float]]:
    """The name, section and x of each tube through a link's arms, placed clear of all that moves."""
    design, length = layout.design, layout.scissor.arm_length
    ends = [end for end, mount in layout.lugged.items() if mount.link == link]
    ties = _TIES if link.kind == "inner arm" else ()
    obstacles: list[Obstacle] = layout.cylinder_obstacles(link) if ends or ties else []
    if ends and link.kind == "outer arm":
        obstacles += layout.arm_obstacles(link, ("inner arm",))
    taken = [(share * length, layout.pivot_tube(link, pivot).diameter / 2) for pivot, share in PIVOTS]
    tubes: list[tuple[str, Section, float]] = []

    def add(name: str, key: str, x: float, keep_off: list[Circle], end: str | None = None) -> Circle:
        section = find_section(getattr(design, key))
        require_hole_fits(layout, link, section.depth, name, key)
        radius, stations = section.depth / 2, outwards(x, 0, length)
        for other, other_radius in taken:
            stations = stations[
                np.abs(stations - other) >= radius + other_radius + design.lug_edge + 3 * layout.weld_room
            ]
        if keep_off:
            shapes = _round(radius) + np.outer(stations, (1, 0))[:, None]
            stations = stations[polygon_gap(shapes, polygon_around(hull(keep_off), math.pi / 12)) >= layout.weld_room]
        if not len(stations):
            raise DesignError(
                f"arm_length {length:g} mm leaves no room for the {name}. Lengthen the arms.", "arm_length"
            )
        # The collars stand out round a cylinder beam, in the barrel's lane
        outside = radius + design.lug_edge if end and not layout.barrel_between_lugs else radius
        lugs = layout.lug_reach(end, _round(outside)) if end else None
        station = clear_station(stations, _round(outside), obstacles, lugs)
        taken.append((station, radius))
        tubes.append((name, section, station))
        return station, 0.0, radius + design.lug_edge if end else radius

    collars: list[Circle] = []
    for end in ends:
        clevis = layout.cylinder_clevises(end)[0]
        eye = (*clevis.pin, clevis.radius)
        collars = [eye, add("cylinder beam", "cylinder_beam_section", clevis.pin[0], [eye], end)]
    for end, share in ties:
        if end not in layout.sleeves(link):
            add(f"{end} tie", "tie_section", share * length, collars)
    return tubes


def _round(radius: float) -> Array:
    return polygon_around(circle(0, 0, radius), math.pi / 6)
