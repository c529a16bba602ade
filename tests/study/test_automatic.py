"""A value that is reported as automatic must be the one that was used."""

import re

import pytest
from studies import frame_of

from liftbench.design.values import with_values
from liftbench.machines import PRESETS, describe
from liftbench.model.hardware import total_mass
from liftbench.study.automatic import automatic_values
from liftbench.systems.checks import systems_of

pytestmark = pytest.mark.slow
LONG = ("scissor-lift", "boom-lift", "jib-boom", "slab-scissor")


@pytest.mark.parametrize("name", [pytest.param(n, marks=[pytest.mark.thorough] * (n in LONG)) for n in PRESETS.names])
def test_typing_the_automatic_values_gives_the_same_machine(name):
    frame = frame_of(design := PRESETS.design(name))
    systems = systems_of(design, frame)
    chosen = automatic_values(design, frame.machine, systems)
    described = {each.key for each in design.parameters() if re.search(r"\b0 (chooses|takes|sizes|follows)", each.help)}
    assert {key for key in described if getattr(design, key) == 0} <= chosen.keys()

    typed = with_values(design, chosen)
    machine = describe(typed).machine
    assert total_mass(machine) == pytest.approx(total_mass(frame.machine), rel=1e-9)
    assert machine.pins == frame.machine.pins
    for own, ours in zip(systems_of(typed, frame).checks(), systems.checks(), strict=True):
        # The pump's pressure is held to its rating until a relief pressure is typed
        assert (own.id, own.status, own.demand) == (ours.id, ours.status, pytest.approx(ours.demand))
        assert own.capacity == pytest.approx(ours.capacity) or own.subject.aspect == "pump pressure"
