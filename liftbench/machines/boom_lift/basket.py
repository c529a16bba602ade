"""The levelling bracket, the rotary actuator on it, and the basket on that."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from liftbench.machines.boom_lift.details import BodyBuilder
from liftbench.machines.boom_lift.layout import GAP, LEVELLING_HEAD, Layout
from liftbench.machines.boom_lift.linkage import BASKET, BRACKET
from liftbench.machines.components.basket import BEAM_LAND, add_basket_floor
from liftbench.machines.components.entrance import LOWEST_STEP, STEP_TUBE, ladder, rung_heights
from liftbench.machines.components.floor import SHEET
from liftbench.machines.components.guardrail import Guardrail, add_guardrail, guardrail_width
from liftbench.machines.components.rotator import ROTATOR_HEIGHT, plate_radius, rotator
from liftbench.model.joints import PIN_HEAD, Fitting, Flange, Spot, eye_diameter
from liftbench.model.parts import Part
from liftbench.model.placement import point
from liftbench.model.safety import STEPS

_STEPLESS = 400.0


@dataclass(frozen=True)
class Basket:
    """The basket's origin is on top of the actuator. Unturned, its y runs on from the boom, and its x to the right."""

    bracket: BodyBuilder
    builder: BodyBuilder
    flange: Flange
    actuator: Fitting
    guardrail: Guardrail

    @property
    def floor(self) -> Spot:
        """The middle of its top."""
        return Spot(BASKET, SHEET, (0.0, sum(self.guardrail.y) / 2, self.guardrail.floor))

    @property
    def seat(self) -> complex:
        """From pin I to the basket's origin, in the side view."""
        x, _, z = self.flange.faces[0].point
        return complex(x, z + ROTATOR_HEIGHT)


def hanging_steps(top: Basket, height: float) -> tuple[Fitting, ...]:
    """Under the gate, if the stowed floor is at a height above the ground that needs them."""
    beam, floor, gate = top.builder.finished().part.member("cross member 1"), top.guardrail.floor, top.guardrail.gate
    under = beam.centroid[2] - beam.section.depth / 2
    if height <= _STEPLESS or floor - height + LOWEST_STEP > under:
        return ()
    rungs = [each for each in rung_heights(floor - height + LOWEST_STEP, floor) if each < under]
    (x, low, _), (_, high, _) = (each.point for each in gate.mounts)
    ends = beam.centroid[1] + np.array([-1, 1]) * (beam.length / 2 - STEP_TUBE.width)
    (low, high), x = np.clip((low, high), *ends), beam.centroid[0]
    pieces = tuple(ladder(beam.material, x, (low + high) / 2, (high - low) / 2, rungs, under))
    mounts = tuple(Spot(BASKET, beam.name, point((x, y, under))) for y in (low, high))
    return (Fitting(STEPS, Part(STEPS, pieces), BASKET, mounts),)


def basket(layout: Layout) -> Basket:
    design = layout.design
    widest = max(layout.tube(name).width for name in ("bracket_beam", "basket_beam"))
    radius = plate_radius(design.rotator_diameter, widest, layout.weld_room)
    bracket, below = _bracket(layout, radius)
    builder, above, guardrail = _basket(layout, radius)
    joint = rotator((below, above), design.rotator_diameter, design.rotator_plate_thickness, layout.material, 1)
    return Basket(bracket, builder, *joint, guardrail)


def _bracket(layout: Layout, radius: float) -> tuple[BodyBuilder, Spot]:
    builder, design, section = BodyBuilder(layout, BRACKET), layout.design, layout.tube("bracket_beam")
    eye = builder.pins[LEVELLING_HEAD].real + eye_diameter(layout.diameter(LEVELLING_HEAD)) / 2
    start = math.ceil(max(layout.swing("inner_boom", "I"), eye) + 2 * GAP)
    lap = (start + layout.weld_room / 2, start + 1.75 * section.depth)
    axis = lap[1] + GAP + radius
    beam = builder.tube("bracket_beam", start, axis + radius, -design.levelling_lever / 2, "beam")
    builder.cheeks("plate", beam, lap, design.bracket_plate_thickness, "I" + LEVELLING_HEAD)
    return builder, builder.flange_plate(
        "actuator plate", beam, axis - start, radius, design.rotator_plate_thickness, 1
    )


def _basket(layout: Layout, radius: float) -> tuple[BodyBuilder, Spot, Guardrail]:
    builder, design = BodyBuilder(layout, BASKET), layout.design
    section = layout.tube("basket_beam")
    # Turned square, the basket's back passes beside the boom and the lugs on it
    boom = layout.tube("bracket_beam").width / 2 + design.bracket_plate_thickness + PIN_HEAD
    near = math.ceil(boom + 3 * GAP + guardrail_width(design))
    far, z = near + design.platform_width, design.rotator_plate_thickness + section.depth / 2
    beam = builder.member("beam", section, (0, -radius, z), (0, far + BEAM_LAND, z))
    face = builder.flange_plate("actuator plate", beam, radius, radius, design.rotator_plate_thickness, -1)

    rim = add_basket_floor(builder, design, beam, near)
    return builder, face, add_guardrail(builder, BASKET, design, rim, design.persons)
