"""The riser: two parallelograms that meet in the knee, the link that times them, and the head that they carry."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from liftbench.machines.boom_lift.linkage import HEAD, KNEE, LOWER_ARM, LOWER_TIE, TIMING_LINK, UPPER_ARM, UPPER_TIE
from liftbench.machines.components.weldment import SIDES
from liftbench.machines.jib_boom.details import Lane
from liftbench.machines.jib_boom.knee import Disc, clear_place
from liftbench.machines.jib_boom.layout import GAP, JibLayout
from liftbench.model import Member, Pin, Plate, Weldment
from liftbench.model.joints import RUNNING_GAP

PARTS = (LOWER_ARM, LOWER_TIE, KNEE, TIMING_LINK, UPPER_TIE, UPPER_ARM, HEAD)


class Head(NamedTuple):
    part: Weldment
    walls: list[Plate]
    """The two that hold the boom."""


def add_riser(lane: Lane, boom: Lane, turret: list[Plate]) -> Head:
    layout, design, knee = lane.layout, lane.layout.design, lane.layout.knee
    parts = {name: lane.machine.part(name, material=design.link_material) for name in PARTS}
    foot, length = layout.arm_foot, layout.link_length
    cheeks = _knee(lane, parts[KNEE], foot + length)
    walls, boom_walls = _head(lane, boom, parts[HEAD])
    below, above = layout.inside("lower_arm", "tie"), layout.inside("upper_arm", "tie")

    def hinge(name: str, end: str, tube: Member, place: complex, plates: list[Plate], inside: float) -> Pin:
        size = name.split()[-1]
        return lane.pin(f"{name} {end}", size, place, plates, lane.bush(parts[name], end, tube, size, place, inside))

    tubes, pins = {}, {}
    for name, key, start in ((LOWER_ARM, "lower_arm", foot), (LOWER_TIE, "tie", foot + knee.lower_tie)):
        tubes[name] = lane.link(parts[name], key, name.split()[-1], start, start + length)
        pins[name] = hinge(name, "foot", tubes[name], start, turret, below)
        hinge(name, "head", tubes[name], start + length, cheeks, layout.knee_inside)
    arm, tie = foot + knee.upper_arm, foot + knee.upper_tie
    tubes[UPPER_ARM] = lane.link(parts[UPPER_ARM], "upper_arm", "arm", arm, arm + length)
    hinge(UPPER_ARM, "foot", tubes[UPPER_ARM], arm + length, cheeks, layout.knee_inside)
    hinge(UPPER_ARM, "head", tubes[UPPER_ARM], arm, walls, above)
    end = tie + length - layout.boss("tie")
    tubes[UPPER_TIE] = lane.tube(parts[UPPER_TIE], "tie", tie - layout.overhang("tie"), end)
    hinge(UPPER_TIE, "head", tubes[UPPER_TIE], tie, walls, above)
    eyes = [(tie + length, layout.boss("tie")), (foot + length + knee.timing_head, layout.boss("timing"))]
    lap = (end.real - design.fork_lap - GAP, end.real - GAP)
    fork = lane.cheeks(parts[UPPER_TIE], "fork", tubes[UPPER_TIE], lap, design.fork_thickness, eyes)
    lane.pin(f"{UPPER_TIE} foot", "tie", tie + length, cheeks, fork)
    _timing_link(lane, parts, tubes[LOWER_ARM], fork)
    _cylinders(lane, parts, tubes)
    # Seen from the right, it rises anticlockwise
    lane.machine.turn("riser", pins[LOWER_ARM], 0.0, design.riser_angle, reverse=True)
    return Head(parts[HEAD], boom_walls)


def timing_lap(layout: JibLayout) -> tuple[float, float]:
    """From the knee: where the timing link's lugs begin and end, between two bushes of the lower arm."""
    first = layout.bush_radius("riser_cylinder") + 2 * layout.weld_room - layout.design.riser_foot_inset
    last = -layout.bush_radius("arm") - layout.weld_room - GAP
    return max(first, last - 0.75 * layout.tube("lower_arm").depth), last


def _timing_link(lane: Lane, parts: dict[str, Weldment], arm: Member, fork: list[Plate]) -> None:
    layout, knee, link = lane.layout, lane.layout.arm_foot + lane.layout.link_length, parts[TIMING_LINK]
    foot, head, (first, last) = knee + layout.knee.timing_foot, knee + layout.knee.timing_head, timing_lap(layout)
    lap, thickness = (knee.real + first, knee.real + last), layout.design.timing_lug_thickness
    lugs = lane.cheeks(parts[LOWER_ARM], "timing lug", arm, lap, thickness, [(foot, layout.boss("timing"))])
    tube = lane.link(link, "timing_link", "timing", foot, head)
    for end, place, plates, host in (("foot", foot, lugs, "lower_arm"), ("head", head, fork, "tie")):
        bush = lane.bush(link, end, tube, "timing", place, layout.tube(host).width / 2)
        lane.pin(f"{TIMING_LINK} {end}", "timing", place, plates, bush)


def _cylinders(lane: Lane, parts: dict[str, Weldment], tubes: dict[str, Member]) -> None:
    """One each side, on pins that stand out of long bushes."""
    layout, design, knee = lane.layout, lane.layout.design, lane.layout.arm_foot + lane.layout.link_length
    inside, size, pins = layout.riser_cylinder_y - design.riser_cylinder_rod / 2 - RUNNING_GAP, "riser_cylinder", []
    places = (knee - design.riser_foot_inset, knee + layout.knee.upper_arm - design.riser_head_inset)
    for end, name, place in zip(("foot", "head"), (LOWER_ARM, UPPER_ARM), places, strict=True):
        bush = lane.bush(parts[name], "cylinder", tubes[name], size, place, inside)
        pins.append(lane.pin(f"riser cylinder {end}", size, place, bush))
    for side, sign in SIDES:
        lane.cylinder("riser", pins[0], pins[1], side, sign * layout.riser_cylinder_y)


def _knee(lane: Lane, part: Weldment, origin: complex) -> list[Plate]:
    layout, knee = lane.layout, lane.layout.knee
    radius, swept = layout.pipe("knee").diameter / 2, list(_swept(layout))
    spacers = {
        name: origin + clear_place(round(share * knee.upper_arm.imag), 1, radius + 2 * GAP, swept)
        for name, share in (("lower spacer", 0.17), ("upper spacer", 0.8))
    }
    discs = [(origin + each, layout.boss("arm")) for each in (0j, knee.upper_arm)]
    discs += [(origin + each, layout.boss("tie")) for each in (knee.lower_tie, knee.upper_tie)]
    discs += [(each, radius + 2 * layout.weld_room) for each in spacers.values()]
    plates = lane.plates(part, "plate", layout.knee_inside, layout.design.knee_plate_thickness, discs)
    for name, place in spacers.items():
        lane.spacer(part, name, "knee", place, plates)
    return plates


def _swept(layout: JibLayout) -> Iterator[Disc]:
    """What moves in the front of the knee: the arms' ends, and the timing link."""
    yield 0j, layout.swing("lower_arm", "arm")
    yield layout.knee.upper_arm, layout.swing("upper_arm", "arm")
    feet, heads = layout.knee.timing_link(np.linspace(0, layout.design.riser_angle, 15))
    radius = max(layout.swing("timing_link", "timing"), layout.boss("timing"))
    yield from ((complex(each), radius) for each in np.linspace(feet, heads, 12).ravel())


def _head(lane: Lane, boom: Lane, part: Weldment) -> tuple[list[Plate], list[Plate]]:
    """Two walls for the riser and two for the boom, on a tube that passes the boom's moment across."""
    layout, thickness, pivot = lane.layout, lane.layout.design.head_wall_thickness, lane.layout.boom_foot
    tube = (pivot + layout.head_tube, layout.pipe("head").diameter / 2 + 2 * layout.weld_room)
    links = [tube, (pivot, layout.boss("arm")), (layout.arm_foot + layout.knee.upper_tie, layout.boss("tie"))]
    pins = [tube, (pivot, layout.boss("boom")), (pivot + layout.boom_cylinder_foot, layout.boss("boom_cylinder"))]
    riser_walls = lane.plates(part, "riser wall", layout.inside("upper_arm", "tie"), thickness, links)
    boom_walls = boom.plates(part, "boom wall", layout.head_inside, thickness, pins)
    lane.spacer(part, "cross tube", "head", tube[0], [*riser_walls, *boom_walls])
    return riser_walls, boom_walls
