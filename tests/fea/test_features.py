"""The designer's own features in the part FEA."""

from dataclasses import replace

import numpy as np
import pytest
from bench import along_line, by_builtin, meshed, stress_at
from own_machines import CRANE, own
from tables import table

from liftbench.fea.model import Model
from liftbench.fea.prepare import rest
from liftbench.fea.settings import Settings
from liftbench.machines import describe
from liftbench.model.placement import Placement
from liftbench.study.pipeline import full_study

pytestmark = pytest.mark.slow
GUSSET = "gusset; body frame; piece {} beam; face +z; to mast; to_face {}y; length 150; height 150"
GUSSETS = {"features.left gusset": GUSSET.format("left", "-"), "features.right gusset": GUSSET.format("right", "+")}


def test_small_hole_in_a_wide_plate_trebles_the_stress():
    """Kirsch's solution."""
    hole = "hole; body deck; piece sheet; face +z; x 1300; y 750; diameter 30"
    deck = describe(table(features={"drain": hole})).machine.part_of("deck")
    sheet = replace(deck.piece("sheet"), placement=Placement())
    mesh = meshed(replace(deck, pieces=(sheet,), welds=()))
    forces = sum(
        along_line(mesh, "sheet", (x, 0, 0), (x, 1500, 0), (way * 1500 * 5, 0, 0)) for x, way in ((0, -1), (2700, 1))
    )
    solution = by_builtin(Model(mesh, rest(mesh)), forces)
    assert stress_at(mesh, solution, "sheet", [(1300, 735, 0), (1300, 765, 0)], (1, 0, 0)) == pytest.approx(3, rel=0.05)
    assert stress_at(mesh, solution, "sheet", (1315, 750, 0), (0, 1, 0)) == pytest.approx(-1, rel=0.1)


def test_gussets_cure_a_failing_joint_and_the_other_part_is_not_solved_again():
    def studied(**features):
        result = full_study(
            describe(own(CRANE, beam_section="SHS 100x100x6", **features)), Settings("builtin", "coarse")
        )
        return result.verdict, {check.id: check for check in result.checks}

    (was, before), (now, after) = studied(), studied(**GUSSETS)
    joint = before["stress/fea/frame/left beam/von Mises"]
    assert (was, joint.status, now) == ("fail", "fail", "pass") and "left beam to mast" in joint.clause
    assert after[joint.id].utilisation < 0.9 * joint.utilisation
    for other in ("left beam", "mast"):
        for kind, aspect in (("weld", "throat stress"), ("fatigue", "weld toe"), ("fatigue", "weld root")):
            assert after[f"{kind}/fea/frame/left gusset to {other}/{aspect}"].status == "pass"
        assert after[f"weld/fea/frame/left gusset to {other}/throat stress"].utilisation > 0.05
    taken_over = {
        (each.subject.part, "not solved again" in each.working[-1])
        for each in after.values()
        if each.subject.source == "fea"
    }
    assert taken_over == {("boom", True), ("frame", False)}


@pytest.mark.thorough
def test_part_is_solved_again_when_a_feature_elsewhere_changes_its_forces():
    def tube(mass):
        box = f"mass; body boom; piece tube; face +z; x 800; breadth 40; mass {mass}"
        result = full_study(
            describe(own(CRANE, **{"features.box": box})), Settings("builtin", "coarse", parts=("frame",))
        )
        return [each for each in result.checks if each.subject.source == "fea" and each.subject.part == "frame"]

    light, heavy = tube(1), tube(30)
    assert not any("not solved again" in each.working[-1] for each in heavy)
    assert np.ptp([[each.utilisation for each in some] for some in (light, heavy)], axis=0).max() > 0.005
