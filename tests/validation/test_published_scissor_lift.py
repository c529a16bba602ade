"""The published scissor lift has the source's geometry, and fails where its errata say."""

from functools import cache

import numpy as np
import pytest
from lifts import example
from studies import without_spares

from liftbench.checks.frame import frame_checks
from liftbench.frame.constraints import Port
from liftbench.model.hardware import cylinder_lengths, hardware, roller_centre
from liftbench.study.pipeline import frame_stage

pytestmark = pytest.mark.slow

# From closed to raised, as recomputed from the source's tables
SPANS = (3487.12, 3250, 3000, 2750, 2500)
CYLINDER_LENGTHS = (2416, 2945, 3319, 3613, 3853)
RISE_PER_STROKE = (12.31, 5.79, 5.07, 4.81, 4.70)


@cache
def frame():
    return frame_stage(without_spares(example("published/scissor-lift", **{"rules.pin_friction": "0"})))[0]


@cache
def checks():
    return {check.id: check for check in frame_checks(frame())}


def indices(prefix):
    return [index for index, each in enumerate(frame().loading.combinations) if each.name.startswith(prefix)]


def test_it_has_the_five_positions_and_seven_combinations_of_the_source():
    machine = frame().machine
    working = machine.positions[1:]
    assert [roller_centre(machine.rollers[0], each)[0] for each in working] == pytest.approx(SPANS, abs=0.3)
    assert cylinder_lengths(machine, machine.cylinders[0], working) == pytest.approx(CYLINDER_LENGTHS, abs=1)
    assert all(indices(f"{name}, ") for name in ("A1", "A2", "B1", "B2", "B3", "C1", "C2"))
    assert machine.running_gear.steering.kingpin_spacing == pytest.approx(1700)


def test_cylinder_force_in_b2_is_that_of_virtual_work():
    machine = frame().machine
    masses = dict.fromkeys(("pin", "roller", "barrel", "rod"), 0.0)
    for item in hardware(machine):
        if item.kind in masses:
            masses[item.kind] += item.part.mass
    arms = sum(body.part.mass for body in machine.bodies if body.name not in ("chassis", "platform"))
    # The stack's middle rises half as far as the platform. The cylinders' pins rise 5/24 and 13/24 as far
    lifted = machine.part_of("platform").mass + (arms + masses["pin"] + masses["roller"]) / 2
    lifted += (masses["barrel"] + masses["rod"]) * 9 / 24
    weight = 9.81 * ((1.1 + 1.2 * 0.15) * lifted + (1.2 + 1.2 * 0.15) * 1080) / 2
    forces = frame().force(Port("cylinder", "left cylinder"), first_order=True)[1:, indices("B2, ")]
    assert np.linalg.norm(forces, axis=-1).mean(axis=1) == pytest.approx(weight * np.array(RISE_PER_STROKE), rel=0.015)


@pytest.mark.parametrize(
    "failing",
    [
        "member_buckling/frame/outer arm/arm/compression and bending",
        "cylinder/frame/left cylinder barrel/left cylinder/pressure",
        "cylinder/frame/left cylinder rod/left cylinder/rod buckling",
    ],
)
def test_it_fails_where_the_errata_say(failing):
    assert checks()[failing].status == "fail"


def test_it_tips_sideways_which_the_source_never_tried():
    tipping = {check.subject.item: check for check in checks().values() if check.subject.aspect == "overturning"}
    assert tipping["left front outrigger to left rear outrigger"].status == "fail"
    assert tipping["left rear outrigger to right rear outrigger"].status == "pass"


def test_it_can_be_put_together():
    assert [check.id for check in checks().values() if "/gap to " in check.id and check.status != "pass"] == []
