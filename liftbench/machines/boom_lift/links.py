"""The riser's four links and its timing link. Each runs along its own x from its first pin."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from liftbench.catalog.sections import Channel
from liftbench.errors import DesignError
from liftbench.machines.boom_lift.details import BodyBuilder
from liftbench.machines.boom_lift.layout import GAP, Layout
from liftbench.machines.boom_lift.linkage import LOWER_ARM, LOWER_TIE, TIMING_LINK, UPPER_ARM, UPPER_TIE
from liftbench.model.joints import RUNNING_GAP
from liftbench.model.outline import rectangle
from liftbench.model.parts import Doubler
from liftbench.model.pieces import Member, Plate
from liftbench.model.placement import Placement, Z, point
from liftbench.model.welds import Chord, WeldRun, straight


def lower_tie(layout: Layout) -> BodyBuilder:
    link, length = BodyBuilder(layout, LOWER_TIE), layout.design.lower_link_length
    start, turret = -layout.overhang("A"), layout.tube("turret_beam").width / 2
    if layout.design.lower_tie_end == "bush":
        link.tube("lower_tie", start, length + layout.overhang("C"), A=turret, C=layout.knee_inside)
    else:
        # The timing link passes through the fork, and may do so on either side of pin C
        clear = layout.boss("C") + layout.tube("timing_link").depth + GAP
        _fork(link, link.tube("lower_tie", start, length - clear, A=turret), "C", layout.design.fork_lap)
    return link


def lower_arm(layout: Layout) -> BodyBuilder:
    link, design = BodyBuilder(layout, LOWER_ARM), layout.design
    length, start = design.lower_link_length, -layout.overhang("B")
    bushes = {"B": layout.tube("turret_beam").width / 2, "P": _trunnion(layout)}
    if design.lower_arm_channel_length:
        tube = link.tube("lower_arm", start, length - design.lower_arm_channel_length, **bushes)
        _channel_end(link, tube)
    else:
        tube = link.tube("lower_arm", start, length + layout.overhang("D"), **bushes, D=layout.knee_inside)
        _timing_lugs(link, tube)
    _doublers(link, tube, "lower_arm")
    return link


def upper_tie(layout: Layout) -> BodyBuilder:
    link, end = BodyBuilder(layout, UPPER_TIE), layout.design.upper_link_length - layout.boss("E")
    tube = link.tube("upper_tie", -layout.overhang("G"), end, G=layout.inside("upper_tie", "upper_arm"))
    _fork(link, tube, "EL", layout.design.fork_lap)
    return link


def upper_arm(layout: Layout) -> BodyBuilder:
    link, end = BodyBuilder(layout, UPPER_ARM), layout.design.upper_link_length + layout.overhang("F")
    bushes = {"H": layout.inside("upper_tie", "upper_arm"), "Q": _trunnion(layout), "F": layout.knee_inside}
    _doublers(link, link.tube("upper_arm", -layout.overhang("H"), end, **bushes), "upper_arm")
    return link


def timing_link(layout: Layout) -> BodyBuilder:
    link, design = BodyBuilder(layout, TIMING_LINK), layout.design
    channel = design.lower_arm_channel_wall if design.lower_arm_channel_length else 0.0
    forks = {"M": layout.tube("lower_arm").width / 2 + channel, "L": layout.tube("upper_tie").width / 2}
    section = layout.tube("timing_link")
    widest = 2 * (min(forks.values()) - RUNNING_GAP - min(1.5 * section.wall, layout.weld_room))
    if section.width > widest:
        raise DesignError(
            f"timing_link_section {section.name} is too wide for the plates at pins L and M, which take {widest:g} mm.",
            "timing_link_section",
        )
    link.tube("timing_link", -layout.overhang("M"), link.pins["L"].real + layout.overhang("L"), **forks)
    return link


def _trunnion(layout: Layout) -> float:
    """From the middle to the eyes of the riser cylinders."""
    return layout.riser_cylinder_y - layout.riser_eye_width / 2


def _fork(link: BodyBuilder, host: Member, pins: str, lap: float) -> None:
    end = host.at(host.length)[0] - link.layout.weld_room / 2
    taken = max((host.at(hole.station)[0] + hole.diameter for hole in host.holes), default=host.at(0)[0])
    if end - lap < taken:
        raise DesignError(f"fork_lap {lap:g} mm is too long for the {link.name}. Shorten it.", "fork_lap")
    link.cheeks("fork", host, (end - lap, end), link.layout.design.fork_thickness, pins)


def _timing_lugs(link: BodyBuilder, tube: Member) -> None:
    """As long as the arm is deep, where the bushes at P and D leave room for that."""
    layout, place, half = link.layout, link.pins["M"], tube.section.depth / 2
    if place.imag < half + layout.bush("M").diameter / 2 + GAP:
        raise DesignError(
            f"timing_foot_offset {place.imag:g} mm puts pin M's bush in the lower arm's tube. Raise it, or open the "
            "arm's end with lower_arm_channel_length.",
            "timing_foot_offset",
        )
    first, last = (
        link.pins[pin].real + way * (layout.bush(pin).diameter / 2 + layout.weld_room)
        for pin, way in (("P", 1), ("D", -1))
    )
    if not first + layout.boss("M") <= place.real <= last - layout.boss("M"):
        raise DesignError(
            "timing_foot_inset leaves the plates at pin M no room between the bushes of pins P and D. Change it or "
            "riser_foot_inset.",
            "timing_foot_inset",
        )
    lap = max(first, place.real - half), min(last, place.real + half)
    link.cheeks("timing lug", tube, lap, layout.design.lug_thickness, "M")


def _channel_end(link: BodyBuilder, tube: Member) -> None:
    """An open U wraps the tube's sides and bottom, and carries a fork for pins M and D."""
    layout, design = link.layout, link.layout.design
    wall, half, depth = design.lower_arm_channel_wall, tube.section.width / 2, tube.section.depth
    root = tube.at(tube.length)[0]
    start = root - design.lower_arm_channel_lap
    end = min(link.pins[pin].real - layout.boss(pin) for pin in "MD") - GAP
    lap = min(design.fork_lap, (end - root) / 2)
    if lap < 30 + layout.weld_room:
        raise DesignError(
            "lower_arm_channel_length leaves no U between the tube's end and pins M and D. Lengthen it.",
            "lower_arm_channel_length",
        )
    if start < link.pins["P"].real + layout.bush("P").diameter / 2 + layout.weld_room:
        raise DesignError(
            "lower_arm_channel_lap takes the U over the bush of pin P. Shorten it or lower_arm_channel_length.",
            "lower_arm_channel_lap",
        )
    flat = max(layout.tube("lower_arm").outer_radius, wall)
    section = Channel(2 * (half + wall), depth + wall - flat, wall, wall)
    bottom, top = -depth / 2, depth / 2 - flat
    z = bottom - wall + section.back
    channel = link.add(Member.between("U end", section, layout.material, (start, 0, z), (end, 0, z), up=(0, -1, 0)))
    runs = [straight((start, half, bottom), (start, -half, bottom), (0, 0, -1), (-1, 0, 0))]
    for sign in (1, -1):
        runs.append(straight((start, sign * half, top), (root, sign * half, top), (0, sign, 0), Z))
        runs.append(straight((start, sign * half, bottom), (start, sign * half, top), (0, sign, 0), (-1, 0, 0)))
    link.join(channel, tube, runs)
    link.cheeks("fork", channel, (end - lap, end), design.fork_thickness, "MD")


def _doublers(link: BodyBuilder, tube: Member, key: str) -> None:
    layout, section = link.layout, link.layout.tube(key)
    thickness, start, end = (getattr(layout.design, f"{key}_doubler_{each}") for each in ("thickness", "start", "end"))
    if not thickness:
        return
    half = section.width / 2 - max(section.outer_radius, section.wall) - min(thickness, layout.weld_room)
    first, last = tube.at(0)[0] + layout.weld_room, tube.at(tube.length)[0] - layout.weld_room
    if key == "lower_arm" and layout.design.lower_arm_channel_length:
        last -= layout.design.lower_arm_channel_lap
    if start < first or end > last or end - start <= 4 * half:
        raise DesignError(
            f"The {link.name}'s doublers must lie from {max(first, 0):g} to {last:g} mm, and be over {4 * half:g} mm "
            f"long. Change {key}_doubler_start or {key}_doubler_end.",
            f"{key}_doubler_{'start' if start < first else 'end'}",
        )
    corners = np.array([(start, -half), (end, -half), (end, half), (start, half), (start, -half)])
    for name, way in (("top doubler", 1), ("bottom doubler", -1)):
        face = way * section.depth / 2
        axes = Placement((0.0, 0.0, face + way * thickness / 2))
        plate = link.add(Plate(name, thickness, layout.material, axes, rectangle(start, -half, end, half)))
        chords = (
            Chord(point((*one, face)), point((*other, face)), (0.0, 0.0, way), point(outwards))
            for (one, other), outwards in zip(
                pairwise(corners), ((0, -1, 0), (1, 0, 0), (0, 1, 0), (-1, 0, 0)), strict=True
            )
        )
        link.join(plate, tube, [WeldRun(tuple(chords))], seam=True)
    # A plate takes up its share of the load over a length of its own width
    working = (tube.station_of((start + 2 * half, 0, 0)), tube.station_of((end - 2 * half, 0, 0)))
    link.doubled.append(Doubler(tube.name, working, 2 * half, thickness))
