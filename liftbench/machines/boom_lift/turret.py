"""The turret: a box beam on the slewing ring, with the riser's pins and the counterweight on its tail."""

from __future__ import annotations

import math
from dataclasses import dataclass

from liftbench.errors import DesignError
from liftbench.machines.boom_lift.details import BodyBuilder
from liftbench.machines.boom_lift.layout import GAP, Layout
from liftbench.machines.boom_lift.linkage import TURRET
from liftbench.model.bolting import with_ring_bolts
from liftbench.model.fittings import races
from liftbench.model.joints import Fitting, Flange, Spot
from liftbench.model.outline import hull
from liftbench.model.parts import Part
from liftbench.model.pieces import Member, Plate
from liftbench.model.placement import Placement

RING = "slewing ring"
COUNTERWEIGHT = "counterweight"
RING_HEIGHT, _RING_WIDTH = 80.0, 70.0
_CAST_CORNER = 120.0


@dataclass(frozen=True)
class Turret:
    """Its origin is at pin A."""

    builder: BodyBuilder
    face: Spot
    """The middle of the underside of its base plate."""
    fittings: tuple[Fitting, ...]

    def on(self, ring: Spot) -> tuple[Flange, Fitting]:
        """The slewing ring between the chassis and the turret, as a joint and as an item."""
        layout = self.builder.layout
        design = layout.design
        flange = with_ring_bolts(
            Flange(RING, (ring, self.face), design.ring_diameter, _RING_WIDTH),
            (design.ring_plate_thickness, design.turret_base_thickness),
            RING_HEIGHT,
            design.ring_bolt_diameter,
            design.ring_bolts,
        )
        return flange, races(flange, RING_HEIGHT, layout.material)

    @property
    def foot(self) -> complex:
        """From the top of the chassis's ring plate to pin A, in the side view."""
        return complex(-self.face.point[0], RING_HEIGHT - self.face.point[2])


def turret(layout: Layout) -> Turret:
    design, section = layout.design, layout.tube("turret_beam")
    builder = BodyBuilder(layout, TURRET, design.turret_weld_throat)
    if section.width < (needed := 2 * layout.inside("lower_tie", "lower_arm")):
        raise DesignError(
            f"turret_beam_section {section.name} is too narrow for the lower links and their bushes' welds, which "
            f"need {needed:g} mm between the turret's plates.",
            "turret_beam_section",
        )
    radius, axis = (design.ring_diameter + _RING_WIDTH) / 2, design.turret_setback
    if radius < section.width / 2 + 3 * layout.weld_room:
        raise DesignError(f"ring_diameter is too small to carry turret_beam_section {section.name}.", "ring_diameter")
    pins, top = builder.pins, builder.pins["B"].imag - math.ceil(layout.swing("lower_arm", "B") + GAP)
    lap = (-layout.boss("A") - section.depth / 2, pins["B"].real + layout.boss("B") + section.depth / 4)
    if lap[1] > axis - radius:
        raise DesignError(
            f"turret_setback {axis:g} mm puts the turret's plates on its base plate. Make it "
            f"{math.ceil(lap[1] + radius)} mm or more, or take a smaller ring_diameter.",
            "turret_setback",
        )
    front = min(lap[0], -layout.swing("lower_tie", "A")) - 3 * GAP
    rear = front - (design.counterweight_length if design.counterweight else 0.0)
    beam = builder.tube("turret_beam", rear, axis + radius, top - section.depth / 2, "beam")
    builder.cheeks("plate", beam, lap, design.turret_plate_thickness, "AB")
    face = builder.flange_plate("base plate", beam, axis - rear, radius, design.turret_base_thickness, -1)
    return Turret(builder, face, (_counterweight(layout, beam, rear, front),) if design.counterweight else ())


def _counterweight(layout: Layout, beam: Member, rear: float, front: float) -> Fitting:
    """A block of steel that stands on the beam. Its rear corners are rounded, for the tail's swing."""
    half, top = layout.design.counterweight_width / 2, beam.placement.origin[2] + beam.section.depth / 2
    corner = min(_CAST_CORNER, 0.45 * (front - rear))
    plan = hull(
        [each for way in (-1, 1) for each in ((front, way * half, 0), (rear + corner, way * (half - corner), corner))]
    )
    height = layout.design.counterweight / (layout.material.density * plan.area_and_centroid()[0])
    block = Plate("block", height, layout.material, Placement((0.0, 0.0, top + height / 2)), plan)
    # It is bolted down over the beam's two webs
    webs = (Spot(TURRET, beam.name, (block.centroid[0], way * beam.section.width / 2, top)) for way in (-1, 1))
    return Fitting(COUNTERWEIGHT, Part(COUNTERWEIGHT, (block,)), TURRET, tuple(webs), (front - rear) / 3)
