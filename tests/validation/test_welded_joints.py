"""Hot-spot stresses against solid models with their beads, and CIDECT's formulas. Run with -s for the figures."""

import json

import pytest
from validation import shell_joints, solid_joints
from validation.solid_joints import FORCE, JOINTS, STORED

pytestmark = pytest.mark.slow

SOLID = json.loads(STORED.read_text())


def cidect(joint):
    """Design Guide 8, table E.1: a square T-joint with fillets, under a pull on its branch. Chord, and then branch."""
    (chord, _, chord_wall, _), (branch, _, wall, radius) = joint["tube"], joint["branch"]
    b, slenderness, t = branch / chord, chord / chord_wall, wall / chord_wall
    lines = (
        (0.143 - 0.204 * b + 0.064 * b**2) * slenderness ** (1.377 + 1.715 * b - 1.103 * b**2),
        (0.077 - 0.129 * b + 0.061 * b**2 - 0.0003 * slenderness) * slenderness ** (1.565 + 1.874 * b - 1.028 * b**2),
        (0.208 - 0.387 * b + 0.209 * b**2) * slenderness ** (0.925 + 2.389 * b - 1.881 * b**2),
    )
    on_branch = 1.4 * (0.013 + 0.693 * b - 0.278 * b**2) * slenderness ** (0.790 + 1.898 * b - 2.109 * b**2)
    area = 4 * wall * (branch - wall) - (4 - 3.14159) * (2 * radius - wall) * wall
    return {"tube": max(lines) * t**0.75 * FORCE / area, "branch": on_branch * FORCE / area}


@pytest.mark.parametrize(
    "name", [pytest.param(each, marks=[pytest.mark.thorough] * each.endswith("3")) for each in JOINTS]
)
def test_hot_spot_stress_is_that_of_a_solid_model(name):
    known = {piece: values for piece, values in SOLID[name].items() if piece != "nodes"}
    for piece, (across, opening) in shell_joints.hot_spots(name, known).items():
        ratio = opening / known[piece][1]
        print(f"\n| {name} | {piece} | {known[piece][1]:.4g} | {ratio:.2f} |", end=" ")
        assert 0.95 < ratio < 1.15 and across / known[piece][0] > 0.95
        if name.startswith("butt"):
            print(f"{(share := across / cidect(JOINTS[name])[piece]):.2f}", end=" ")
            assert 0.5 < share < 1.2


@pytest.mark.thorough
def test_stored_solid_model_can_be_made_again():
    assert solid_joints.hot_spots("sheet 1")["sheet"] == pytest.approx(SOLID["sheet 1"]["sheet"], rel=0.02)
