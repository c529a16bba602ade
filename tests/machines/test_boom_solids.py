"""The boom lift's real solids, in FreeCAD."""

import pytest
from booms import boom, built, published
from solids import ask_freecad

from liftbench.model.hardware import all_placements, hardware


@pytest.mark.slow
def test_no_solids_collide_stowed_at_full_reach_or_at_full_height():
    machine = built(boom())
    items = hardware(machine)
    positions = (
        machine.positions[0],
        machine.positions[1],
        machine.pose({**machine.positions[3].values, "basket": -80}),
    )
    moving = [each for each in (*machine.bodies, *items) if getattr(each, "carrier", "") != "chassis"]
    calls = [("collisions", moving, all_placements(machine, items, each)) for each in positions]
    assert ask_freecad(calls) == [[], [], []]


@pytest.mark.slow
def test_parts_are_sound_solids_of_the_mass_reported():
    offset = built(published(riser_foot_offset=20))
    parts = [*built(boom()).parts[1:], *map(offset.part_of, ("lower arm", "lower tie", "head box"))]
    for part, found in zip(parts, ask_freecad(("inspect_part", part) for part in parts), strict=True):
        assert (part.name, found["invalid"], found["overlaps"]) == (part.name, [], [])
        assert found["mass"] == pytest.approx(part.mass, rel=0.003)
