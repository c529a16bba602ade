"""Plate buckling, against hand calculations and a Ritz solution."""

import numpy as np
import pytest
from numpy.polynomial import legendre
from pytest import approx
from scipy.linalg import eigh

from liftbench.checks.formulas.plate_elastic import SupportedPanel
from liftbench.checks.formulas.plate_en1993 import plate_en1993
from liftbench.checks.formulas.plate_fem1001 import plate_fem1001
from liftbench.errors import OutsideValidityError

LONG = SupportedPanel(4000, 400, 4, 235)  # σE = 18.98 MPa


def en(panel, sigma=0.0, psi=1.0, tau=0.0, sigma_z=0.0):
    return plate_en1993(panel, sigma=sigma, psi=psi, tau=tau, sigma_z=sigma_z, gamma=1.0)


def fem(panel, sigma=0.0, psi=1.0, tau=0.0, sigma_z=0.0):
    return plate_fem1001(panel, sigma=sigma, psi=psi, tau=tau, sigma_z=sigma_z, load_case="A")


def ritz_outstand_shear_coefficient(aspect, poisson=0.3):
    """Sine waves along the panel, times polynomials across it that vanish on the supported edge."""
    (x, wx), (y, wy) = legendre.leggauss(60), legendre.leggauss(16)
    x, y, waves = (x + 1) / 2, (y + 1) / 2, np.pi * np.arange(1, 13)[:, None]
    along = [np.sin(waves * x), waves / aspect * np.cos(waves * x), -((waves / aspect) ** 2) * np.sin(waves * x)]
    shapes = [legendre.Legendre.basis(n, [0, 1]).integ() for n in range(10)]
    across = [np.array([(shape - shape(0)).deriv(order)(y) for shape in shapes]) for order in range(3)]

    def energy(i, j, k, m):
        return np.kron(along[i] * wx @ along[j].T, across[k] * wy @ across[m].T)

    bending = energy(2, 2, 0, 0) + energy(0, 0, 2, 2) + poisson * (energy(2, 0, 0, 2) + energy(0, 2, 2, 0))
    stiffness = bending + 2 * (1 - poisson) * energy(1, 1, 1, 1)
    return 1 / (np.pi**2 * eigh(energy(1, 0, 0, 1) + energy(0, 1, 1, 0), stiffness, eigvals_only=True).max())


def test_long_panel_in_compression_follows_winter():
    # λp = √(235/75.92) = 1.7594, ρ = 0.49732
    assert en(LONG, sigma=0.49732 * 235).utilisation == approx(1, rel=1e-4)


def test_long_panel_in_shear():
    # τcr = 5.38·18.98 = 102.11, λw = 1.1527, χw = 0.72005
    assert en(LONG, sigma=-50, psi=np.nan, tau=-0.72005 * 235 / 3**0.5).utilisation == approx(1, rel=1e-4)


def test_bending_with_shear_uses_one_slenderness():
    # 1/αcr = √((100/453.24)² + (50/102.11)²) = 0.53708, λp = 0.97677, ρ = 0.90849, χw = 0.84974
    assert en(LONG, 100, -1.0, 50)["σEd"] == approx(np.hypot(100 / 0.90849, 3**0.5 * 50 / 0.84974), rel=2e-4)


def test_outstand():
    # σcr = 0.43·474.5 = 204.04, λp = 1.0732, ρ = 0.76856, σvk = 235·(1 - 0.461·1.2187)^0.25 = 191.20
    panel = SupportedPanel(2000, 80, 4, 235, outstand=True)
    assert en(panel, 100, -0.5)["σEd"] == approx(100 / 0.76856, rel=2e-4)
    assert fem(panel, 100, -0.5)["σadm"] == approx(191.20 / 1.71, rel=2e-4)


@pytest.mark.parametrize("aspect", [0.3, 0.5, 1, 2, 5, 20])
def test_outstand_shear_coefficient_is_a_close_lower_bound(aspect):
    ours = fem(SupportedPanel(100 * aspect, 100, 2, 235, outstand=True))["kτ"]
    assert 0.75 < ours / ritz_outstand_shear_coefficient(aspect) < 0.95


def test_short_wide_panel_buckles_as_a_column_whichever_way_it_is_named():
    # A strip 113.678 long and 4 thick has λ = 1, where curve a gives 0.6656.
    assert en(SupportedPanel(113.678, 2e4, 4, 235), sigma=0.6656 * 235).utilisation == approx(1, rel=1e-3)
    assert en(SupportedPanel(2e4, 113.678, 4, 235), sigma_z=0.6656 * 235).utilisation == approx(1, rel=1e-3)


def test_equal_biaxial_compression_halves_the_critical_stress_of_a_square():
    square = SupportedPanel(400, 400, 4, 235)
    assert fem(square, sigma=2 * 18.98 / 1.71, sigma_z=2 * 18.98 / 1.71).utilisation == approx(1, rel=1e-3)
    assert en(square, 50, sigma_z=50).utilisation > 1.3 * en(square, 50).utilisation


def test_stocky_panel_follows_von_mises_without_credit_for_a_smaller_second_compression():
    check = en(SupportedPanel(100, 100, 30, 235), 200, 1.0, 50, np.array([0, 100, 200]))
    assert check["σEd"] == approx([(200**2 + 3 * 50**2) ** 0.5] * 3)


@pytest.mark.parametrize("method", [en, fem])
def test_tension_buckles_nothing_and_swapped_edges_are_refused(method):
    assert method(LONG, sigma=-100, psi=2.0, sigma_z=-30).utilisation == 0
    with pytest.raises(OutsideValidityError):
        method(LONG, sigma=50, psi=2.0)


@pytest.mark.parametrize("outstand", [False, True])
@pytest.mark.parametrize("method", [en, fem])
def test_no_branch_makes_a_jump_and_thicker_is_safer(method, outstand):
    def utilisation(length=600.0, thickness=4.0, psi=0.3, sigma=60.0, sigma_z=5.0):
        return method(SupportedPanel(length, 400, thickness, 355, outstand), sigma, psi, 20.0, sigma_z).utilisation

    sweeps = {"length": (100, 1200), "thickness": (2, 40), "psi": (-3.5, 1), "sigma": (0, 100), "sigma_z": (-5, 20)}
    for name, (low, high) in sweeps.items():
        values = utilisation(**{name: np.linspace(low, high, 20001)}) * np.ones(20001)
        assert np.abs(np.diff(np.log(values))).max() < 5e-3, name
    assert (np.diff(utilisation(thickness=np.linspace(2, 40, 200))) <= 1e-12).all()
