"""The pins and the cylinders of a boom lift."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from liftbench.catalog.materials import find_material
from liftbench.errors import DesignError
from liftbench.machines.boom_lift.details import BodyBuilder
from liftbench.machines.boom_lift.layout import (
    LEVELLING_FOOT,
    LEVELLING_HEAD,
    PIN_KEYS,
    TELESCOPE_FOOT,
    TELESCOPE_HEAD,
    Layout,
)
from liftbench.machines.components.weldment import SIDES
from liftbench.model.hardware import drawn_dead_length
from liftbench.model.joints import PIN_HEAD, RUNNING_GAP, Cylinder, Pin


def pins(layout: Layout, builders: Sequence[BodyBuilder]) -> dict[str, Pin]:
    """By letter. Each is keyed to the body whose seats are furthest apart, and reaches just beyond them."""
    made, steel = {}, find_material(layout.design.pin_material)
    for letter in sorted(PIN_KEYS):
        groups = [
            sorted(each.seats[letter], key=lambda seat: seat.point[1]) for each in builders if letter in each.seats
        ]
        groups.sort(key=lambda seats: seats[0].point[1] - seats[-1].point[1])
        first, last = groups[0][0], groups[0][-1]
        beyond = PIN_HEAD + (layout.riser_eye_width + 2 * RUNNING_GAP if letter in "PQ" else 0.0)
        ends = (first.point[1] - first.width / 2 - beyond, last.point[1] + last.width / 2 + beyond)
        seats = tuple(seat for group in groups for seat in group)
        made[letter] = Pin(f"pin {letter}", layout.diameter(letter), steel, seats, ends)
    return made


def cylinders(layout: Layout, pins: Mapping[str, Pin]) -> tuple[Cylinder, ...]:
    design, y = layout.design, layout.riser_cylinder_y

    def cylinder(circuit: str, foot: str, head: str, eye_width: float) -> Cylinder:
        bore, rod = (getattr(design, f"{circuit}_cylinder_{size}") for size in ("bore", "rod"))
        if rod > bore - 5:
            key = f"{circuit}_cylinder_rod"
            raise DesignError(f"{key} {rod:g} mm does not fit {circuit}_cylinder_bore {bore:g} mm.", key)
        sizes = (bore, rod, eye_width, layout.eye_reach(foot), 0.0, design.supply_pressure)
        made = Cylinder(f"{circuit} cylinder", circuit, pins[foot], pins[head], *sizes, layout.material)
        return replace(made, dead_length=drawn_dead_length(made))

    riser = cylinder("riser", "P", "Q", layout.riser_eye_width)
    outer, inner = (layout.tube(name).width - 2 * RUNNING_GAP for name in ("outer_boom", "inner_boom"))
    return (
        *(replace(riser, name=f"{side} {riser.name}", offsets=(sign * y, sign * y)) for side, sign in SIDES),
        replace(cylinder("boom", "K", "R", outer), offsets=(design.boom_offset - sum(pins["K"].ends) / 2, 0.0)),
        cylinder("telescope", TELESCOPE_FOOT, TELESCOPE_HEAD, inner),
        replace(cylinder("levelling", LEVELLING_FOOT, LEVELLING_HEAD, inner), follows=True),
    )
