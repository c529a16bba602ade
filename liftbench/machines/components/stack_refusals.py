"""The refusal of scissor stacks that cannot be put together."""

from __future__ import annotations

import numpy as np

from liftbench.errors import DesignError
from liftbench.machines.components.scissor import Link
from liftbench.machines.components.stack_layout import StackLayout
from liftbench.model.joints import RUNNING_GAP

_LEAST_GAIN = 0.01
"""Stroke over lift. At this the cylinders need a hundred times the load."""


def refuse_unbuildable(layout: StackLayout) -> None:
    design = layout.design
    for kind, section in layout.arms.items():
        key = kind.replace(" ", "_") + "_section"
        for link in layout.scissor.links(kind):
            require_hole_fits(layout, link, layout.bush.diameter, "bush", "pin_diameter")
            if layout.sleeve and layout.sleeves(link):
                require_hole_fits(layout, link, layout.sleeve.diameter, "sleeve", "sleeve_wall")
        if layout.scissor.arm_length < 6 * max(section.depth, layout.arm_overhang):
            raise DesignError(
                f"arm_length {layout.scissor.arm_length:g} mm is too short for {key} {section.name} and its bushes. "
                "Lengthen arm_length and platform_length, or take smaller arms.",
                "arm_length",
            )
    if design.arm_gap < 2 * layout.weld_room + RUNNING_GAP:
        raise DesignError(
            f"arm_gap {design.arm_gap:g} mm leaves no room for the welds round the bushes. "
            f"Make it {2 * layout.weld_room + RUNNING_GAP:g} mm or more, or lower weld_throat.",
            "arm_gap",
        )
    if layout.roller_diameter < design.pin_diameter + 10 or layout.roller_width < 10:
        raise DesignError(
            f"track_section {layout.track.name} has no room for a roller on a {design.pin_diameter:g} mm pin. "
            "Take a larger track_section or a smaller pin_diameter.",
            "track_section",
        )
    _refuse_cylinder_places(layout)
    _refuse_cylinder_movement(layout)


def require_hole_fits(layout: StackLayout, link: Link, diameter: float, what: str, key: str) -> None:
    section = layout.arm(link)
    flat = section.depth - 2 * max(section.outer_radius, section.wall)
    if layout.sleeve:
        # The flat of a hot-finished tube is narrower at mid-wall, where it is meshed, than outside
        flat = min(flat, section.depth - section.wall - section.outer_radius - section.inner_radius)
    if diameter > flat - 4:
        arm_key = link.kind.replace(" ", "_") + "_section"
        raise DesignError(
            f"The {diameter:g} mm {what} is too large for the flat side of {arm_key} {section.name}, which takes "
            f"{flat - 4:g} mm. "
            f"Take a smaller {key} or a deeper {arm_key}.",
            key,
        )


def _refuse_cylinder_places(layout: StackLayout) -> None:
    design = layout.design
    if design.cylinder_rod > design.cylinder_bore - 5:
        raise DesignError(
            f"cylinder_rod {design.cylinder_rod:g} mm does not fit cylinder_bore {design.cylinder_bore:g} mm.",
            "cylinder_rod",
        )
    if layout.eye_width < design.cylinder_rod:
        raise DesignError(
            f"cylinder_eye_width {layout.eye_width:g} mm is less than cylinder_rod {design.cylinder_rod:g} mm. "
            "Widen it, or make it 0.",
            "cylinder_eye_width",
        )
    for end, mount in layout.mounts.items():
        if mount.link.stage > design.stages:
            key = f"cylinder_{end}_stage"
            raise DesignError(f"{key} is {mount.link.stage}, but stages is only {design.stages}.", key)
    if layout.mounts["foot"].link == layout.mounts["head"].link:
        raise DesignError(
            "cylinder_foot_on and cylinder_head_on name the same body, so the cylinder moves nothing. "
            "Change one of them, or its stage.",
            "cylinder_head_on",
        )
    least, greatest = layout.cylinder_spacings
    if greatest < (least if design.cylinder_count == 2 else 0):
        short = (least if design.cylinder_count == 2 else 0) - greatest
        fewer = " or one cylinder" if design.cylinder_count == 2 else ""
        raise DesignError(
            "platform_width is too narrow for the rails, the arms and the cylinders between them. "
            f"Widen it by {short:g} mm, or take narrower sections{fewer}.",
            "platform_width",
        )
    if design.cylinder_count == 2 and design.cylinder_spacing and not least <= design.cylinder_spacing <= greatest:
        raise DesignError(
            f"cylinder_spacing {design.cylinder_spacing:g} mm does not fit between the inner arms at this "
            f"platform_width. It must be from {least:g} to {greatest:g} mm, or 0 for the widest.",
            "cylinder_spacing",
        )


def _refuse_cylinder_movement(layout: StackLayout) -> None:
    foot, head = np.moveaxis(layout.cylinder_path(Link("base")), 1, 0)
    lengths = np.linalg.norm(head - foot, axis=1)
    way_out = "Move cylinder_foot_at, cylinder_head_at or their offsets."
    if lengths.min() < 2 * layout.eye_reach + 40:
        raise DesignError(
            f"The cylinder's pins come within {lengths.min():.0f} mm, which its eyes alone fill. {way_out}",
            "cylinder_head_at",
        )
    gain = np.diff(lengths) / np.diff([layout.scissor.height(angle) for angle in layout.scissor.sweep])
    if not (gain.min() > _LEAST_GAIN or gain.max() < -_LEAST_GAIN):
        raise DesignError(
            f"The cylinder comes to a dead centre, where it can hardly move the platform. {way_out}", "cylinder_head_at"
        )
