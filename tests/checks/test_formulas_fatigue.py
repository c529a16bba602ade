"""Rainflow, S-N curves and damage, against fatpack and hand values."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracle import ask
from pytest import approx

from liftbench.checks.formulas.fatigue_component import component_curve, component_fatigue
from liftbench.checks.formulas.fatigue_en1993 import detail_fatigue, range_limit, root_fatigue, thickness_factor
from liftbench.checks.formulas.fatigue_shaft import shaft_fatigue
from liftbench.checks.formulas.rainflow import rainflow
from liftbench.errors import OutsideValidityError

HISTORIES = np.random.default_rng(1).integers(-60, 61, size=(200, 30)).astype(float)
RANGES = np.geomspace(10, 400, 60)
# Se = 109.86, S1000 = 252.45 and B = -0.12044 in the published worked case.
KNEE_PLATE = component_curve(
    470, depth=45, width=18, surface=0.893, reliability=0.814, concentration=1.4, notch_radius=22.5
)


@pytest.fixture(scope="module")
def fatpack():
    return ask(
        "fatpack_fatigue", {"histories": HISTORIES.tolist(), "ranges": RANGES.tolist(), "category": 71, "gamma": 1.35}
    )


def counted(cycles, index=()):
    return sorted((r, m) for r, m in zip(cycles.ranges[index], cycles.means[index], strict=True) if r > 0)


def test_rainflow_matches_fatpack(fatpack):
    ours = rainflow(HISTORIES)
    for i, theirs in enumerate(fatpack["cycles"]):
        assert np.array(counted(ours, i)) == approx(np.array(theirs))


@pytest.mark.parametrize("kind", ["direct", "shear"])
def test_endurance_and_miner_sum_match_fatpack(fatpack, kind):
    curve = {"category": 71, "shear": kind == "shear"}
    assert detail_fatigue(RANGES[:, None], cycles=1, gamma=1, **curve)["D"] == approx(
        fatpack[kind]["damage_of_one"], rel=1e-9, abs=1e-20
    )
    check = detail_fatigue(rainflow(HISTORIES).ranges, cycles=1e5, gamma=1.35, **curve)
    assert check["D"] == approx(1e5 * np.array(fatpack[kind]["miner"]))
    assert check["life"] == approx(1 / np.array(fatpack[kind]["miner"]))


def test_rainflow_counts_the_repeating_history_of_astm_e1049():
    assert counted(rainflow([-2, 1, -3, 5, -1, 3, -4, 4, -2])) == [(3, -0.5), (4, 1), (7, 0.5), (9, 0.5)]


@given(st.lists(st.integers(-4, 4), min_size=1, max_size=12), st.integers(0, 11))
def test_cycles_account_for_the_whole_path_wherever_it_starts(history, start):
    ranges = rainflow(history).ranges
    assert 2 * ranges.sum() == np.abs(np.diff([*history, history[0]])).sum()
    assert ranges[0] == max(history) - min(history)
    assert rainflow(np.roll(history, start)).ranges == approx(ranges)


def test_rainflow_keeps_the_shape_and_never_hides_a_nan():
    assert rainflow(np.zeros((2, 3, 30))).ranges.shape[:2] == (2, 3)
    assert rainflow(np.zeros((0, 30))).ranges.shape[0] == 0
    ranges = rainflow([[0, np.nan, 5], [0, 2, 5]]).ranges
    assert np.isnan(ranges[0]).all() and ranges[1, 0] == 5


def test_category_is_used_up_in_two_million_cycles():
    check = detail_fatigue([80 * 0.9 / 1.25], cycles=2e6, category=80, gamma=1.25, size_factor=0.9)
    assert (check.utilisation, check["D"], check["life"]) == approx((1, 1, 2e6))


def test_counts_weigh_the_spectrum():
    check = detail_fatigue([160, 80, 500], [0.25, 0.75, 0], cycles=2e5, category=80, gamma=1)
    assert (check["D"], check["Δσmax"]) == approx((0.1 * (0.25 * 8 + 0.75), 160))


def test_root_adds_direct_and_shear_damage():
    direct = detail_fatigue([0.9 * 36], cycles=2e6, category=36, gamma=1)
    shear = detail_fatigue([0.8 * 80], cycles=2e6, category=80, gamma=1, shear=True)
    both = root_fatigue(direct, shear)
    assert both["D"] == approx(0.9**3 + 0.8**5)
    assert both.utilisation > 1


def test_range_limit_thickness_and_hot_spot():
    assert range_limit(532.5, 355).utilisation == approx(1)
    assert range_limit(307.44, 355, shear=True).utilisation == approx(1, rel=1e-4)
    assert thickness_factor(np.array([10, 50])) == approx([1, 0.87055], rel=1e-5)


def test_component_is_used_up_on_its_curve():
    check = component_fatigue(KNEE_PLATE, [2 * 144.974], [0], cycles=1e5, gamma=1)
    assert (check.utilisation, check["D"], check["life"]) == approx((1, 1, 1e5), rel=1e-4)


def test_tensile_mean_follows_goodman_and_compressive_mean_earns_nothing():
    check = component_fatigue(KNEE_PLATE, [[100], [100]], [[235], [-235]], cycles=1e5, gamma=1.2)
    assert check.utilisation == approx([1.2 * 100 / 144.974, 1.2 * 50 / 144.974], rel=1e-4)


def test_component_curve_is_safe_beyond_its_ends():
    once = component_fatigue(KNEE_PLATE, [2 * 260], [0], cycles=1, gamma=1)
    assert (once.utilisation, once["life"]) == approx((260 / 252.4467, 0))
    assert component_fatigue(KNEE_PLATE, [2 * 100], [0], cycles=1e7, gamma=1).utilisation > 1
    assert 1 < component_fatigue(KNEE_PLATE, [2], [600], cycles=1e4, gamma=1).utilisation < np.inf


@given(st.floats(1, 700), st.floats(-200, 600), st.floats(0, 8))
def test_utilisation_damage_and_life_give_one_verdict(stress_range, mean, decades):
    cycles = 10**decades
    for check in (
        component_fatigue(KNEE_PLATE, [stress_range, 40], [mean, 0], cycles=cycles, gamma=1.15),
        detail_fatigue([stress_range, 40], cycles=cycles, category=71, gamma=1.15),
    ):
        assert (check.utilisation > 1) == (check["D"] > 1) == (check["life"] < cycles)


def test_shaft_size_factor_is_continuous_and_bounded():
    steel = {"yield_strength": 355, "ultimate": 520, "surface": 0.8, "reliability": 0.814, "duty": 0.8, "gamma": 3}
    assert shaft_fatigue(np.array([5, 49.99, 50]), moment=0, notch=1, **steel)["kb"] == approx(
        [1, 0.88, 0.88], rel=5e-4
    )
    for diameter, notch in ((300, 1), (60, 1.7)):
        with pytest.raises(OutsideValidityError):
            shaft_fatigue(diameter, moment=0, notch=notch, **steel)
