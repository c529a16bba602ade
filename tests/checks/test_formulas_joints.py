"""Welds, pins, lugs and bought parts, against statics and hand calculations."""

import numpy as np
import pytest
import welds
from pytest import approx
from scipy.spatial.transform import Rotation

from liftbench.checks.formulas import cylinder, lug, pin
from liftbench.checks.formulas.deck_sheet import deck_sheet
from liftbench.checks.formulas.fillet_weld import fillet_en1993, minimum_length, minimum_throat
from liftbench.checks.formulas.wheel import wheel_rating
from liftbench.errors import OutsideValidityError
from liftbench.model.throats import ThroatStresses, throat_stresses
from liftbench.model.welds import straight

ORIGIN, X, Y, Z = (0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)
S235_WELD = {"ultimate": 360, "correlation": 0.8, "gamma": 1.25}
SINGLE = [straight(ORIGIN, (100, 0, 0), Z, Y)]


def test_fillet_resistances_along_and_across():
    # fu/(βw·γ) = 360, so a 5 mm throat carries 5·360/√3 along and 5·360/√2 across.
    check = fillet_en1993(throat_stresses(np.array([1039.23, 0]), 0, np.array([0, 2545.58]), 5), **S235_WELD)
    assert check.utilisation == approx([1, 2], rel=1e-5)
    assert check["a,req"] == approx([5, 10], rel=1e-5)


def test_pull_square_to_the_throat_meets_the_second_condition():
    stresses = throat_stresses(0, -1000, 1000, 5)
    assert (stresses.normal, stresses.across) == approx((282.84, 0), rel=1e-4)
    assert fillet_en1993(ThroatStresses(-259.2, 0, 0, 5), **S235_WELD).utilisation == approx(1)


def test_least_weld_sizes():
    assert minimum_throat(2.5).utilisation == approx(1.2)
    assert minimum_length(40, np.array([3, 8])).utilisation == approx([0.75, 1.2])


@pytest.mark.parametrize(
    "runs",
    [
        SINGLE,
        [*SINGLE, straight(ORIGIN, (0, -60, 0), Z, (-1, 0, 0))],
        [
            *SINGLE,
            straight((0, 30, 10), (48, 66, 10), Z, (-0.6, 0.8, 0)),
            straight((9, 9, 0), (9, 9, 70), Y, X),
        ],
    ],
)
def test_throat_stresses_add_up_to_the_load(runs):
    force, moment = np.random.default_rng(3).normal(size=(2, 5, 3)) * np.array([1e4, 1e6])[:, None, None]
    at = np.array([20.0, -30.0, 80.0])
    stresses = welds.stresses(runs, 4, force, moment, at)
    # The integral over a unit square of the product of two fields, each given at its corners.
    overlap = np.kron([[2, 1], [1, 2]], [[2, 1], [1, 2]]) / 36
    total_force = total_moment = 0
    for i, run in enumerate(each.chords[0] for each in runs):
        start, end, a, b = (np.array(v, dtype=float) for v in (run.start, run.end, run.base_leg, run.branch_leg))
        length = np.linalg.norm(end - start)
        axes = np.array([(b - a) / 2**0.5, (a + b) / 2**0.5, (end - start) / length])
        tractions = np.stack([stresses.normal[:, i], stresses.across[:, i], stresses.along[:, i]], axis=-1) @ axes
        corners = np.array([start, end, start + 4 * a, end + 4 * a])
        total_force += length * 4 * tractions.mean(axis=1)
        total_moment += length * 4 * np.cross(overlap @ (corners - at), tractions).sum(axis=1)
    assert total_force == approx(force)
    assert total_moment == approx(moment)


def test_group_does_not_depend_on_how_it_is_turned():
    turn = Rotation.from_rotvec([0.3, -1.1, 0.7]).as_matrix()

    def utilisation(x, y, z):
        runs = welds.rectangle(80, 40, 50 * z, (x, y, z))
        stresses = welds.stresses(runs, 4, 1e4 * (x + 2 * y - z), 1e5 * (z - 3 * x), 90 * z + 5 * x)
        return fillet_en1993(stresses, **S235_WELD).utilisation

    assert utilisation(*turn.T) == approx(utilisation(*np.eye(3)))


def test_single_run_bent_about_its_own_axis_has_only_its_throat():
    stresses = welds.stresses(SINGLE, 4, ORIGIN, (1e4, 0, 0), ORIGIN)
    assert np.hypot(stresses.normal, stresses.across) == approx(np.full((1, 4), 6e4 / (100 * 4**2)))


def test_ring_in_torsion_is_a_thin_tube_on_the_safe_side():
    stresses = welds.stresses(welds.ring(60), 5, ORIGIN, (0, 0, 1e6), ORIGIN)
    # The model's 24 chords lie within the circle, and leave wedges between them
    assert 1 < stresses.along.max() / (1e6 * 35 / (np.pi * (35**4 - 30**4) / 2)) < 1.12


@pytest.mark.parametrize(
    ("runs", "throat"),
    [([], 4), ([straight(X, X, Z, Y)], 4), ([straight(ORIGIN, X, Z, Y)], 0), ([straight(ORIGIN, X, Y, Y)], 4)],
)
def test_group_that_is_no_weld_is_refused(runs, throat):
    with pytest.raises(OutsideValidityError):
        welds.stresses(runs, throat, X)


def test_pin_interaction_is_a_circle():
    moment, shear = 0.6 * 200 * np.pi * 20**3 / 32, 0.8 * 100 * np.pi * 10**2
    assert pin.pin_combined(shear, moment, 20, 200).utilisation == approx(1)


def test_lug_tear_out_and_base():
    assert lug.lug_shear_out(40000, 20, 10, 200).utilisation == approx(1)
    assert lug.lug_base(100, 10, shear=4e4, weak_moment=1e5, allowable=200)["σv"] == approx(120)
    with pytest.raises(OutsideValidityError):
        lug.lug_net_section(1000, 30, 32, 10, 200)


def test_cylinder_pulls_on_its_annulus():
    check = cylinder.cylinder_pressure(np.array([5e4, -5e4]), bore=80, rod=50, supply=16, efficiency=0.9)
    assert check["p"] == approx([11.052, 18.137], rel=1e-4)
    assert check["D,req"] == approx([66.49, 83.19], rel=1e-4)
    assert cylinder.standard_bore(check) == 100
    assert cylinder.standard_bore(cylinder.cylinder_pressure(1e7, bore=80, rod=50, supply=16, efficiency=1)) is None


def test_published_cylinder_does_not_fit():
    check = cylinder.cylinder_fit(642.74, 1695.1, 0)
    assert check["margin"] == approx(-409.62) and check.utilisation > 1


def test_rod_follows_euler_when_long_and_yield_when_short():
    check = cylinder.rod_buckling(1e5, rod=80, length=np.array([3853, 1]), yield_strength=355, gamma=5)
    assert check["Fadm"] == approx([56141, 355 * 5026.5 / 5], rel=1e-4)


def test_wheel_and_deck():
    assert wheel_rating(8197.1, 1000, 9.8).utilisation == approx(0.83644, rel=1e-4)
    deck = deck_sheet(-511.88, 3.4, 177.5)
    assert (deck["σ"], deck["t,req"]) == approx((265.7, 4.1597), rel=1e-4)
