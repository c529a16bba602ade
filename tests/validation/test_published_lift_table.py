"""The published lift table fails where its errata say, and nowhere that was left for us to choose."""

from functools import cache
from pathlib import Path

import pytest
import yaml
from studies import study_of
from tables import RATED_LOADS_ONLY

from liftbench.design.files import read_design
from liftbench.design.values import with_values
from liftbench.machines import PRESETS, describe
from liftbench.machines.lift_table.design import LiftTable

FILE = Path(__file__).parents[2] / "examples" / "published" / "lift-table.yaml"


def design():
    return read_design(FILE, PRESETS).design


@cache
def checks():
    """Under the loads that the source took."""
    return {
        check.id: check
        for check in study_of(with_values(design(), RATED_LOADS_ONLY | {"duty_cycle.plain": "100%"})).checks
    }


def test_every_parameter_is_pinned():
    assert set(yaml.safe_load(FILE.read_text())) == {
        "format",
        "machine",
        *(each.key for each in LiftTable.parameters()),
    }


def test_pivots_go_from_200_to_1700():
    positions = describe(design()).machine.positions
    rises = [each.placements["deck"].origin[2] - each.placements["base"].origin[2] for each in positions]
    assert (rises[0], rises[-1]) == pytest.approx((200, 1700))


def test_passive_arm_fails():
    check = checks()["stress/frame/outer arm/arm/von Mises"]
    assert (check.status, check.capacity, check.place.combination) == ("fail", 177.5, "load hinge end")
    assert check.demand > 247  # By hand, without self weight
    assert check.place.point == pytest.approx((2508 / 2, 0, 0))


def test_cylinder_does_not_fit():
    check = checks()["cylinder/frame/left cylinder barrel/left cylinder/fit"]
    figures = dict(check.figures)
    assert check.status == "fail"
    assert (figures["closed length, mm"], figures["stroke, mm"]) == pytest.approx((642.74, 1052.4), rel=0.001)


@pytest.mark.parametrize(
    "name",
    [
        "stress/frame/deck/cross member 1/von Mises",
        "stress/frame/base/cylinder beam/von Mises",
        "pin/frame/left cylinder foot pin/shank/bending",
    ],
)
def test_other_errata_fail(name):
    assert checks()[name].status == "fail"


def test_only_what_is_stated_fails():
    def is_stated(check):
        arms = check.place.piece.endswith("arm") and check.kind != "weld"
        their_softness = check.kind == "eigen_buckling" or check.subject.item.startswith("tilt")
        too_long_a_stroke = check.subject.aspect == "fit" or check.subject.aspect.endswith("cylinder rod")
        beams = check.subject.item.startswith(("cross member", "sag of cross"))
        beams |= (check.subject.part, check.subject.item) == ("base", "cylinder beam")
        stalled = check.subject.aspect.endswith(("stalled", "failed", "failed seal"))
        pins = stalled or ("cylinder" in check.subject.part and check.kind == "pin")
        return beams or pins or arms or their_softness or (too_long_a_stroke and "barrel" in check.subject.part)

    assert [name for name, check in checks().items() if check.status != "pass" and not is_stated(check)] == []
