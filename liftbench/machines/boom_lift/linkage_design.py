"""The parameters that place a boom lift's pins and limit its movements. The letters are those of docs/boom-lift.md."""

from __future__ import annotations

from dataclasses import dataclass

from liftbench.design.parameters import Design, parameter
from liftbench.inputs.kinds import Kind

_RANGE, _RISER, _BOOM = "Working range", "Riser pins", "Boom pins"
_LENGTH = Kind.LENGTH


@dataclass(frozen=True)
class LinkageDesign(Design):
    riser_angle: float = parameter(Kind.ANGLE, "Duty", "How far the lower links rise from level.", (5, 89))
    boom_length: float = parameter(_LENGTH, "Duty", "From pin H to pin I, extended.", (2000, 20_000))

    lowest_boom_angle: float = parameter(Kind.ANGLE, _RANGE, "From level; negative is below it.", (-60, 0))
    highest_boom_angle: float = parameter(Kind.ANGLE, _RANGE, "Above level.", (5, 85))
    telescope_stroke: float = parameter(_LENGTH, _RANGE, "How far the inner boom slides.", (100, 10_000))
    basket_rotation: float = parameter(Kind.ANGLE, _RANGE, "How far the basket turns either way.", (1, 90))

    lower_link_length: float = parameter(_LENGTH, _RISER, "From A to C, and from B to D.", (1000, 10_000))
    upper_link_length: float = parameter(_LENGTH, _RISER, "From G to E, and from H to F.", (1000, 10_000))
    lower_arm_lead: float = parameter(_LENGTH, _RISER, "B is this far ahead of A, and D of C.", (0, 1500))
    lower_arm_drop: float = parameter(_LENGTH, _RISER, "B is this far below A, and D below C.", (100, 1500))
    upper_tie_lead: float = parameter(_LENGTH, _RISER, "E is this far ahead of C.", (-500, 1000))
    upper_tie_rise: float = parameter(_LENGTH, _RISER, "E is this far above C.", (50, 1500))
    upper_arm_lead: float = parameter(_LENGTH, _RISER, "F is this far ahead of E, and H of G.", (0, 1500))
    upper_arm_rise: float = parameter(_LENGTH, _RISER, "F is this far above E, and H above G.", (100, 1500))
    timing_tail: float = parameter(_LENGTH, _RISER, "From E to L, in line with the upper tie.", (50, 1000))
    timing_foot_inset: float = parameter(_LENGTH, _RISER, "From D back along the lower arm to M.", (0, 1500))
    timing_foot_offset: float = parameter(_LENGTH, _RISER, "M is this far above that arm's axis.", (0, 1000))
    riser_foot_inset: float = parameter(_LENGTH, _RISER, "From D back along the lower arm to P.", (100, 5000))
    riser_foot_offset: float = parameter(_LENGTH, _RISER, "P is this far above that arm's axis.", (-500, 500))
    riser_head_inset: float = parameter(_LENGTH, _RISER, "From F back along the upper arm to Q.", (100, 5000))
    riser_head_offset: float = parameter(_LENGTH, _RISER, "Q is this far above that arm's axis.", (-500, 500))

    boom_offset: float = parameter(_LENGTH, _BOOM, "The boom is this far to the left of the riser.", (50, 1500))
    boom_foot_lead: float = parameter(_LENGTH, _BOOM, "K is this far ahead of H.", (-500, 1500))
    boom_foot_drop: float = parameter(_LENGTH, _BOOM, "K is this far below H.", (100, 2000))
    boom_head_station: float = parameter(_LENGTH, _BOOM, "From H along the boom to R.", (400, 8000))
    boom_head_drop: float = parameter(_LENGTH, _BOOM, "R is this far below the boom's axis.", (50, 1000))
    levelling_lever: float = parameter(_LENGTH, _BOOM, "From I to the levelling cylinder's head.", (100, 800))
    levelling_foot_inset: float = parameter(
        _LENGTH, _BOOM, "From I back along the boom to that cylinder's foot.", (300, 3000)
    )
