"""Member stress, section class and member buckling, against hand calculations."""

import numpy as np
import pytest
from pytest import approx

from liftbench.catalog.designations import find_section
from liftbench.catalog.materials import find_material
from liftbench.checks.formulas.member_buckling import member_buckling
from liftbench.checks.formulas.member_stress import member_stress
from liftbench.checks.formulas.omega import din4114_omega, omega_buckling
from liftbench.checks.formulas.section_class import effective_section, section_class
from liftbench.errors import OutsideValidityError

S235, S355 = find_material("S235"), find_material("S355")
# With sharp corners: A = 1900, I = 2.8658e6, i = 38.837, Wel = 57317, Wpl = 67750.
SQUARE = find_section("SHS 100x100x5 r0")
LENGTH_AT_UNIT_SLENDERNESS = 93.913 * 38.837


def strut(section, material, length, method=member_buckling, **more):
    safety = {"gamma": 1.0} if method is member_buckling else {"allowable": 160.0}
    loads = {"compression": 0.0} | safety | more
    return method(
        find_section(section) if isinstance(section, str) else section,
        material,
        length_y=length,
        length_z=length,
        **loads,
    )


def test_moments_add_at_a_corner_but_as_vectors_on_a_round_bar():
    moments = {"moment_y": 3e5, "moment_z": -4e5, "allowable": 100}
    assert member_stress(SQUARE, axial=-19000, **moments)["σv"] == approx(10 + 7e5 / 57317, rel=1e-4)
    assert member_stress(find_section("round 40"), **moments)["σv"] == approx(5e5 / 6283.2, rel=1e-4)


def test_shear_and_torque_add():
    check = member_stress(find_section("round 40"), shear_y=6e3, shear_z=8e3, torque=-5e5, allowable=100)
    assert check["σv"] == approx(3**0.5 * (4 / 3 * 1e4 / 1256.64 + 5e5 / 12566.4), rel=1e-4)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("RHS 144x60x4", 1),
        ("RHS 60x164x4", 2),
        ("RHS 180x60x4", 3),
        ("RHS 181x60x4", 4),
        ("CHS 140x2", 2),
        ("CHS 182x2", 4),
        ("U 100x60x5x5", 3),
        ("U 230x40x5x5", 4),
        ("round 10", 1),
    ],
)
def test_class_follows_the_most_slender_wall(name, expected):
    assert section_class(find_section(name), S235) == expected


def test_slender_tube_loses_the_middle_of_its_walls():
    # c/t = 63.667, λp = 63.667/(28.4·0.81362·2) = 1.3777, ρ = 0.60995: each wall loses 74.5 of 191 mm.
    effective = effective_section(find_section("SHS 200x200x3 r0"), S355)
    assert effective.area == approx(2364 - 4 * 74.5 * 3, rel=1e-3)
    assert effective.modulus_y == approx((15.2943e6 - 2 * 223.5 * 98.5**2 - 2 * 3 * 74.5**3 / 12) / 100, rel=1e-3)


def test_slender_channel_flanges_move_the_centroid_towards_the_web():
    # λp = 25/(28.4·√0.43) = 1.3424, ρ = 0.64060: each tip loses 26.955 mm. The centroid goes from 26.935 to 15.427.
    effective = effective_section(find_section("U 80x78x3x3"), S235)
    assert (effective.area, effective.shift) == approx((690 - 161.73, -11.508), rel=2e-3)


@pytest.mark.parametrize(("name", "length"), [("CHS 219.1x2", 1000), ("RHS 300x30x5", 3000), ("RHS 30x300x5", 3000)])
def test_section_outside_the_method_is_refused(name, length):
    with pytest.raises(OutsideValidityError):
        strut(name, S355, length)


@pytest.mark.parametrize(("finish", "chi"), [("", 0.5399), (" hot", 0.6656)])
def test_strut_follows_the_tabulated_curve_of_its_finish(finish, chi):
    check = strut(
        "SHS 100x100x5 r0" + finish, S235, LENGTH_AT_UNIT_SLENDERNESS, compression=1900 * 235 * chi / 1.1, gamma=1.1
    )
    assert check.utilisation == approx(1, rel=2e-4)


def test_interaction_of_annex_b():
    # n = 0.4, my = 0.3, mz = 0.1; kyy = 0.9·(1 + 0.8·0.4) = 1.188 and kzz = 1.32.
    loads = {"compression": 0.4 * 0.5399 * 446500, "moment_y": 0.3 * 67750 * 235, "moment_z": -0.1 * 67750 * 235}
    check = strut(SQUARE, S235, LENGTH_AT_UNIT_SLENDERNESS, **loads, cm_y=0.9)
    assert check.utilisation == approx(0.4 + 1.188 * 0.3 + 0.6 * 1.32 * 0.1, rel=2e-4)
    assert check["uz"] == approx(0.4 + 0.6 * 1.188 * 0.3 + 1.32 * 0.1, rel=2e-4)


def test_low_moment_factor_does_not_excuse_the_end_section():
    assert strut(SQUARE, S235, 500, moment_y=1.2 * 67750 * 235, cm_y=0.4).utilisation == approx(1.2)


def test_channel_tips_over_before_it_yields():
    check = strut("UPN 200", S235, 4000, moment_y=1e7)
    # From ArcelorMittal's table
    assert (check["Iw"], check["y0"]) == approx((9.07e9, 39.4), rel=0.03)
    fork_supported = np.pi / 4000 * np.sqrt(210e3 * check["Iz"] * (80770 * check["It"] + 0.12954 * check["Iw"]))
    assert 0.75 * fork_supported < check["Mcr"] < fork_supported
    assert check.utilisation > 2 * 1e7 / (191e3 * 235)


def test_channel_twists_at_a_root_of_the_coupled_equation():
    check = strut("UPN 200", S235, 2000)
    n, flexural, torsional = check["Ncr,TF"], check["Ncr,y"], check["Ncr,T"]
    assert (n - flexural) * (n - torsional) * check["i0"] ** 2 == approx((n * check["y0"]) ** 2)
    assert n < min(flexural, torsional)


@pytest.mark.parametrize("name", ["RHS 120x80x5", "RHS 200x100x3", "CHS 60.3x5", "UPN 100"])
def test_longer_member_is_never_safer_and_never_beats_euler(name):
    lengths = np.linspace(50, 7000, 300)
    check = strut(name, S355, lengths, compression=2e4, moment_y=1e6, moment_z=2e5)
    assert (np.diff(check.utilisation) >= -1e-12).all()
    assert (check.utilisation > 2e4 * lengths**2 / (np.pi**2 * 210e3 * find_section(name).properties.inertia_z)).all()


def test_omega_curves_meet_the_tables_of_din_4114():
    slenderness = np.array([20, 50, 80, 100, 150, 200, 250])
    assert din4114_omega(slenderness, 235) == approx([1.04, 1.21, 1.55, 1.90, 3.80, 6.75, 10.55], rel=5e-3)
    assert din4114_omega(slenderness, 355) == approx([1.06, 1.28, 1.79, 2.53, 5.70, 10.13, 15.83], rel=5e-3)


@pytest.mark.parametrize("din_only", [False, True])
@pytest.mark.parametrize(("material", "omega"), [(S235, [1.21, 1.90, 6.75]), (S355, [1.28, 2.53, 10.13])])
def test_omega_check_is_never_less_safe_than_din_4114(material, omega, din_only):
    lengths = 38.837 * np.array([50, 100, 200])
    check = strut(SQUARE, material, lengths, omega_buckling, compression=1900 * 160, din_only=din_only)
    assert (check.utilisation >= np.array(omega) - 0.005).all()


def test_omega_check_fails_beyond_slenderness_250_even_unloaded():
    assert strut(SQUARE, S235, 38.837 * np.array([249, 251]), omega_buckling).utilisation == approx(
        [0, 1.004], rel=1e-4
    )
