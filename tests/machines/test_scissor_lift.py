"""The scissor lift under load: its preset, its examples, its rest frame, and the FEA of its parts."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from lifts import example, lift
from studies import study_of, without_spares

from liftbench.fea.settings import Settings
from liftbench.frame.analysis import analyse
from liftbench.frame.constraints import Port
from liftbench.machines import PRESETS, describe
from liftbench.study.pipeline import frame_study, full_study

pytestmark = pytest.mark.slow

RESTING = "platform on its rests, load at middle"
STRENGTH = ("stress", "member_buckling", "pin", "weld")


def not_passing(result):
    return [(check.id, check.utilisation) for check in result.checks if check.status != "pass"]


@cache
def at_rest(**changes):
    """The frame under weights alone, which is quick."""
    machine, loading, _ = describe(lift(positions=3, **changes))
    kept = tuple(each for each in loading.combinations if each.name in (RESTING, "cycle, loaded"))
    return analyse(machine, replace(loading, combinations=kept, spares=None))


def test_the_preset_passes_and_is_not_wasteful():
    result = study_of(PRESETS.design("scissor-lift"))
    assert not_passing(result) == []
    assert max(check.utilisation for check in result.checks if check.kind in STRENGTH) > 0.6
    assert {check.subject.part for check in result.checks if check.kind == "stress"} >= {"chassis", "platform"}


@pytest.mark.parametrize("name", ["indoor-scissor-lift", "tall-scissor-lift"])
def test_the_examples_pass_the_frame_checks(name):
    assert not_passing(frame_study(describe(example(name, positions=3)))) == []


def test_the_rests_relieve_the_cylinders_of_the_closed_lift_only():
    frame = at_rest()
    lifting, resting = frame.push("left cylinder")[
        :, [frame.loading.index("cycle, loaded"), frame.loading.index(RESTING)]
    ].T
    lifting = lifting / 1.1
    assert abs(resting[0]) < 0.02 * lifting[0]
    assert resting[1:] == pytest.approx(lifting[1:], rel=0.02)


def test_the_rests_pass_their_load_to_the_rails_and_none_of_it_to_the_ground():
    frame = at_rest()
    machine, resting = frame.machine, frame.loading.index(RESTING)
    feet = [weld for weld in machine.part_of("chassis").welds if "rest post" in weld.branch and "rail" in weld.base]
    carried = sum(frame.force(Port("weld", weld.name, "chassis"))[:, resting, 2] for weld in feet)
    assert len(feet) == 4
    assert carried[0] > 9.81 * (machine.part_of("platform").mass + 600)
    assert carried[-1] < 600
    on_ground = sum(frame.reaction(support)[:, resting, 2] for support in machine.supports)
    assert on_ground == pytest.approx(on_ground[-1], rel=1e-3)


def test_a_long_pin_joins_both_sides_only_where_the_cylinders_push():
    machine = at_rest().machine
    long_pins = {pin.name: {seat.body for seat in pin.seats} for pin in machine.pins if len(pin.seats) == 8}
    assert long_pins == {
        "roller end pin 1": {"inner frame 1", "left outer arm 2", "right outer arm 2"},
        "hinge end pin 2": {"inner frame 3", "left outer arm 2", "right outer arm 2"},
    }


def test_the_outer_arms_balance_and_their_fea_finds_the_weld_that_the_frame_cannot_judge():
    result = full_study(
        without_spares(lift(positions=3, weld_throat=4, travel="stowed")),
        Settings("builtin", "coarse", parts=("outer arm",)),
    )
    [solved] = result.fea
    assert solved.equilibrium_residual < 1e-3
    found = [check for check in result.checks if check.subject.source == "fea" and check.subject.part == "outer arm"]
    assert {"stress", "weld", "plate_buckling", "eigen_buckling", "fatigue"} == {check.kind for check in found}
    assert "weld root" in {check.subject.aspect for check in found if check.status == "fail"}
    assert np.all([check.status == "pass" for check in found if check.kind.endswith("buckling")])
