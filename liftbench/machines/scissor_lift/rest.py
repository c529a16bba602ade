"""The rest frame: four posts on the chassis, on which the closed platform settles and relieves the cylinders."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from liftbench.catalog.sections import RectangularHollow
from liftbench.errors import DesignError
from liftbench.loads.loading import Action, BasicLoad, PatchLoad, PointLoad
from liftbench.machines.components.ladder import END_LAND, Ladder
from liftbench.machines.components.stack_layout import WORKING_GAP, StackLayout
from liftbench.machines.components.weldment import SIDES, section_of
from liftbench.machines.scissor_lift.design import CHASSIS, PLATFORM, ScissorLift
from liftbench.model.machine import Machine
from liftbench.model.outline import rectangle
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement, X, point

_ENDS = ("rear", "front")
_CAP_THICKNESS, _CAP_MARGIN = 10.0, 8.0


class PostStations(NamedTuple):
    """The x of the rear and of the front posts, and the length of rail that they need."""

    posts: tuple[float, float]
    extent: tuple[float, float]


def rest_stations(design: ScissorLift, layout: StackLayout) -> PostStations:
    """Just ahead of the hinges, and beyond the tracks. Where the platform ends too soon, before the tracks."""
    half = section_of(design.rest_post_section, RectangularHollow).depth / 2
    room = half + _CAP_MARGIN + layout.weld_room + WORKING_GAP
    start, end = layout.track_extent
    beyond = end + room + half <= design.platform_length - design.hinge_inset
    front = end + room if beyond else start - room
    rear = design.pin_diameter / 2 + room
    if front < rear + 2 * room:
        raise DesignError(
            f"rest_post_section {design.rest_post_section} has no room beside the tracks. "
            "Take a smaller one, or shorten arm_length.",
            "rest_post_section",
        )
    land = half + layout.weld_room + END_LAND
    return PostStations((rear, front), (rear - land, front + land))


def add_rest_frame(design: ScissorLift, ladder: Ladder, stations: PostStations) -> None:
    """The caps stop a working gap short of the closed platform's rails, which leaves room for a rubber buffer."""
    layout, weldment = ladder.layout, ladder.weldment
    section = section_of(design.rest_post_section, RectangularHollow)
    if section.width > ladder.rail.width:
        raise DesignError(
            f"rest_post_section {section.name} is wider than base_rail_section {ladder.rail.name} that carries it.",
            "rest_post_section",
        )
    foot = -layout.track.depth / 2
    top = layout.scissor.height(layout.scissor.closed_angle) - foot - WORKING_GAP - _CAP_THICKNESS
    long, wide = section.depth / 2 + _CAP_MARGIN, section.width / 2 + _CAP_MARGIN
    outline = rectangle(-long, -wide, long, wide)
    for (side, sign), rail in zip(SIDES, ladder.members("left rail", "right rail"), strict=True):
        for end, x in zip(_ENDS, stations.posts, strict=True):
            y = sign * layout.rail_y
            # Nothing holds its top sideways
            ends, free = ((x, y, foot), (x, y, top)), (2 * (top - foot),) * 2
            post = weldment.member(f"{side} {end} rest post", section, *ends, up=X, buckling_lengths=free)
            cap = Plate(
                _cap(side, end), _CAP_THICKNESS, layout.material, Placement((x, y, top + _CAP_THICKNESS / 2)), outline
            )
            weldment.butt(post, start=rail, end=weldment.add(cap))


def on_rests(machine: Machine, closed: tuple[str, ...], weight: BasicLoad) -> tuple[Action, ...]:
    """What passes between the caps and the platform in the `closed` positions: 1 N, shared by the lever rule."""
    chassis, platform = machine.part_of(CHASSIS), machine.part_of(PLATFORM)
    patches = [each for each in weight.actions if isinstance(each, PatchLoad)]
    centre = np.array(platform.centroid)
    if patches:
        middles = [
            platform.piece(each.piece).placement.to_parent((sum(each.x) / 2, sum(each.y) / 2, 0)) for each in patches
        ]
        centre = np.average(middles, axis=0, weights=[np.ravel(each.force)[2] for each in patches])
    low, high = (np.array(chassis.piece(_cap(*each)).centroid[:2]) for each in (("right", "rear"), ("left", "front")))
    forward, leftward = np.clip((centre[:2] - low) / (high - low), 0, 1)
    actions = []
    for (side, _), across in zip(SIDES, (leftward, 1 - leftward), strict=True):
        rail = platform.member(f"{side} rail")
        for end, along in zip(_ENDS, (1 - forward, forward), strict=True):
            cap = chassis.piece(_cap(side, end))
            under = point(np.subtract(rail.at(rail.station_of(cap.centroid)), (0, 0, rail.section.depth / 2)))
            for body, piece, place, way in ((CHASSIS, cap.name, cap.centroid, -1), (PLATFORM, rail.name, under, 1)):
                forces = tuple(
                    point((0, 0, way * along * across * (each.name in closed))) for each in machine.positions
                )
                actions.append(PointLoad(body, piece, place, forces))
    return tuple(actions)


def _cap(side: str, end: str) -> str:
    return f"{side} {end} rest cap"
