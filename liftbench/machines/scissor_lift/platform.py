"""The work platform: the deck's frame with its slide guides, a floor and a guardrail."""

from __future__ import annotations

from liftbench.machines.components.deck import deck_frame
from liftbench.machines.components.floor import Rim, add_floor
from liftbench.machines.components.guardrail import add_guardrail
from liftbench.machines.components.stack_layout import StackLayout
from liftbench.machines.scissor_lift.design import PLATFORM, ScissorLift
from liftbench.model.joints import Fitting
from liftbench.model.parts import Body


def platform_body(design: ScissorLift, layout: StackLayout) -> tuple[Body, Fitting]:
    """And its gate."""
    ladder, beams = deck_frame(design, layout)
    left, right, first, *bearers, last = ladder.members("left rail", "right rail", *(beam.name for beam in beams))
    stations = tuple(beam.x for beam in beams[1:-1])
    rim = Rim(left, right, first, last, ladder.far_face + design.sheet_thickness, stations)
    add_floor(ladder.weldment, rim, bearers, design.sheet_thickness, design.sheet_weld_throat)
    guardrail = add_guardrail(ladder.weldment, PLATFORM, design, rim, design.persons)
    return Body(PLATFORM, ladder.weldment.part(PLATFORM)), guardrail.gate
