"""A platform that carries persons needs a way in."""

from dataclasses import replace

import pytest

from liftbench.checks.frame.entrance import entrance_checks
from liftbench.design.values import with_values
from liftbench.machines import MACHINES, PRESETS, describe

pytestmark = pytest.mark.slow


def statuses(name, without="", **changes):
    machine, _, design = describe(with_values(PRESETS.design(name), changes))
    machine = replace(machine, fittings=tuple(each for each in machine.fittings if each.name != without))
    return {each.subject.aspect: each.status for each in entrance_checks(MACHINES[name].loading(design, machine))}


@pytest.mark.parametrize("name", ["scissor-lift", "boom-lift", "slab-scissor"])
def test_every_preset_that_carries_persons_has_a_gate_and_steps(name):
    aspects = ("width", "height", "toe board", "gap", "first step", "pitch of the steps", "rail load")
    feet = ("foot in the middle", *["foot at one side"] * (name != "boom-lift"))
    assert statuses(name) == dict.fromkeys((*aspects, *feet), "pass")


def test_rung_is_a_simply_supported_tube():
    loading = describe(with_values(PRESETS.design("slab-scissor"), {"rules.step_load": "10000"})).loading
    (rung,) = (each for each in entrance_checks(loading) if each.subject.aspect == "foot in the middle")
    # 400 mm between the stiles; EN 10219-2 gives SHS 30x30x2 a modulus of 1.81 cm³
    assert 10_000 * 400 / 4 / 1810 < rung.demand < 1.1 * 10_000 * 400 / 4 / 1810 and rung.status == "fail"


def test_platform_without_a_gate_fails():
    assert statuses("scissor-lift", without="gate") == {"gate": "fail"}


def test_high_floor_without_steps_fails():
    assert statuses("scissor-lift", without="boarding steps")["first step"] == "fail"


def test_narrow_platform_fails_for_its_entrance():
    assert statuses("scissor-lift", **{"rules.least_entrance_width": "510"})["width"] == "fail"
