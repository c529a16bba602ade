"""Bolts, open sections and aluminium, against the standards' tables and hand calculations."""

import math

import numpy as np
import pytest
from frames import BODY, STEEL, knife_edge, loading_of, machine_of, member

from liftbench.catalog.bolts import find_bolt
from liftbench.catalog.designations import find_section
from liftbench.catalog.materials import find_material
from liftbench.checks.formulas.arm_buckling import arm_buckling
from liftbench.checks.formulas.bolt import bolt_bearing, bolt_strength
from liftbench.checks.formulas.member_buckling import member_buckling
from liftbench.checks.formulas.section_class import effective_section
from liftbench.checks.frame.beams import beam_checks
from liftbench.frame.analysis import analyse
from liftbench.loads.loading import PointLoad
from liftbench.model.pieces import CutOut


def test_bolt_has_the_resistances_of_the_design_tables():
    # M20 8.8 to EN 1993-1-8: 94.1 kN in shear, 141 kN in tension
    bolt = find_bolt("m20 8,8")
    strength = bolt_strength(bolt, shear=47e3, tension=100e3, prying=1.0, gamma=1.25)
    assert (strength["Fv,Rd"], strength["Ft,Rd"]) == pytest.approx((94.1e3, 141e3), rel=2e-3)
    assert strength.utilisation == pytest.approx(47 / 94.1 + 100 / (1.4 * 141.1), rel=2e-3)
    bearing = bolt_bearing(bolt, shear=110e3, thickness=10, ultimate=430, edge=40, gamma=1.25)
    assert bearing["Fb,Rd"] == pytest.approx(2.5 * 40 / 66 * 430 * 20 * 10 / 1.25) and bearing.utilisation > 1


def test_bent_channel_has_the_shear_centre_and_warping_of_thin_walled_theory():
    section, (h, b, t) = find_section("bent U 201x80.5x1 r0.1"), (200, 80, 1)
    assert section.properties.inertia_y == pytest.approx(t * h**3 / 12 + b * t * h**2 / 2, rel=3e-3)
    assert section.twist_centre[0] + section.centroid[0] - t / 2 == pytest.approx(-3 * b**2 / (6 * b + h), rel=5e-3)
    assert section.thin_wall.warping == pytest.approx(t * b**3 * h**2 * (3 * b + 2 * h) / (12 * (6 * b + h)), rel=0.01)


def test_thin_angle_twists_before_it_bends():
    # A short equal angle buckles as its two outstands do, near G·(t/b)²
    found = member_buckling(
        find_section("bent L 101x101x2 r0.1"), STEEL, compression=1e3, length_y=1e3, length_z=1e3, gamma=1.0
    )
    assert found["Ncr,TF"] / 400 == pytest.approx(STEEL.shear_modulus * (2 / 100) ** 2, rel=0.03)


def test_plate_arm_in_even_bending_has_the_resistance_of_curve_d():
    critical = math.pi / 1500 * math.sqrt(STEEL.young * 100 * 10**3 / 12 * STEEL.shear_modulus * 93.7 * 10**3 / 3)
    slenderness = math.sqrt(355 * 10 * 100**2 / 6 / critical)
    phi = (1 + 0.76 * (slenderness - 0.2) + slenderness**2) / 2
    loads = {"compression": 0.0, "moment": 1e6, "in_plane": 60.0, "sideways": 0.0, "frame_factor": 1e6}
    found = arm_buckling(STEEL, 10, depth=100, length=1500, **loads, gamma=1.5)
    assert found.utilisation == pytest.approx(60 * 1.5 / 355 * (phi + math.sqrt(phi**2 - slenderness**2)))


@pytest.mark.parametrize("slenderness", [16, 20, 30, 45, 70, 100])
def test_thin_aluminium_wall_is_no_stronger_than_a_welded_one_of_en_1999(slenderness):
    alloy, wall = find_material("6082-T6"), 2.0
    tube = find_section(f"SHS {(slenderness + 3) * wall:g}x{wall:g} r0")
    lost = (tube.properties.area - effective_section(tube, alloy).area) / (4 * slenderness * wall**2)
    assert 1 - lost <= 25 / slenderness - 150 / slenderness**2


def test_aluminium_column_has_the_curve_of_class_b():
    alloy, tube = find_material("6082-T6"), find_section("SHS 60x60x6")
    length = math.pi * math.sqrt(alloy.young * tube.properties.inertia_y / (tube.properties.area * 250))
    found = member_buckling(tube, alloy, compression=1e3, length_y=length, length_z=length, gamma=1.0)
    assert found["χy"] == pytest.approx(1 / (1.16 + math.sqrt(1.16**2 - 1)))


def test_cut_out_takes_its_share_of_a_beam_s_section():
    def stress(*holes):
        bar = member("bar", "flat 100x20", (0, 0, 0), (1000, 0, 0), holes=holes)
        machine = machine_of([bar], knife_edge("bar", 0) + knife_edge("bar", 1000))
        return next(
            beam_checks(analyse(machine, loading_of([PointLoad(BODY, "bar", (500, 0, 0), (0, 0, -4e3))])))
        ).working

    plain, cut = (
        float(next(each for each in lines if each.startswith("σb")).split()[-2])
        for lines in (stress(), stress(CutOut(500, 20, 0, 80, 60)))
    )
    assert np.array([plain, cut]) == pytest.approx(1e6 / (20 * 100**2 / 6) / np.array([1, 1 - 0.6**3]), rel=0.01)
