"""Every family of sections against published tables, and what the analysis makes of American tube and of a UPN.

The files in `sections/` hold all of the UPN range, and rows at even steps through the other tables:

- `en-10219`, `en-10210` and `en-10056`: the Steel Construction Institute's Blue Book.
- `din-1026`: ArcelorMittal's Orange Book.
- `aisc-*`: the AISC Shapes Database, version 16.0.

They were read from the copies in the steelsnakes package. A UPN's weak modulus, centroid and shear centre, and
`round-bar`, are from ArcelorMittal's catalogue as the XC finite element program holds it. AISC's are in inches and
lb/ft, and the others in cm and kg/m.
"""

import csv
import math
from pathlib import Path

import numpy as np
import pytest
from bench import meshed
from frames import STEEL
from pytest import approx
from tables import RATED_LOADS_ONLY

import liftbench
from liftbench.catalog.angles import Angle
from liftbench.catalog.designations import find_section, section_names
from liftbench.catalog.sections import Channel
from liftbench.checks.formulas.section_class import section_class
from liftbench.model.outline import inner_profile, outer_profile
from liftbench.model.parts import Part
from liftbench.model.pieces import Member
from liftbench.model.placement import Placement

POWERS = {"area": 2, "modulus": 3, "inertia": 4, "torsion_constant": 4, "centroid": 1, "shear_centre": 1, "warping": 6}
ROUNDING = 0.01
"""Tables have three figures, and AISC's round the design wall to 0.001 in."""
WIDER = {
    # A UPN's shear centre and warping constant are by thin-walled theory. The table has UPN 80's centroid at 14.2 mm,
    # where its own Iz/Wz gives 14.6. Finite elements bear out our plastic moduli: see test_catalog.py.
    "din-1026": {"plastic_modulus_y": 0.025, "plastic_modulus_z": 0.02, "centroid_y": 0.025}
    | {"shear_centre": 0.035, "warping": 0.045},
    # An angle's name does not give its radii, so those of an equal angle of its size are taken
    "en-10056": {"torsion_constant": 0.06, "others": 0.035},
    "aisc-angles": {"torsion_constant": 0.1, "others": 0.035},
}


def published(table):
    with (Path(__file__).parent / "sections" / f"{table}.csv").open(encoding="utf-8") as file:
        rows = {row.pop("section"): row for row in csv.DictReader(file)}
    length, mass = (25.4, 0.45359237 / 0.3048) if table.startswith("aisc") else (10, 1)

    def unit(key):
        return mass if key == "mass" else length ** next(power for word, power in POWERS.items() if word in key)

    return {name: {key: float(text) * unit(key) for key, text in row.items() if text} for name, row in rows.items()}


def computed(name):
    shape = find_section(name)
    found = vars(shape.properties) | {"mass": 1000 * shape.nominal_area * STEEL.density}
    if isinstance(shape, Channel):
        found |= {"centroid_y": shape.back, "shear_centre": -shape.shear_centre, "warping": shape.warping_constant}
    if isinstance(shape, Angle):
        # The tables' axes are along the legs
        (y, z), turned = (
            shape.centroid,
            (found["inertia_y"] - found["inertia_z"]) * math.sin(shape.principal_angle) ** 2,
        )
        about_y, about_z = found["inertia_y"] - turned, found["inertia_z"] + turned
        found |= {"centroid_y": y, "centroid_z": z, "inertia_y": about_y, "inertia_z": about_z}
        found |= {"modulus_y": about_y / (shape.depth - z), "modulus_z": about_z / (shape.width - y)}
    return found


@pytest.mark.parametrize(
    "table", ["en-10219", "en-10210", "round-bar", "aisc-hss", "aisc-round-hss", "din-1026", "en-10056", "aisc-angles"]
)
def test_properties_are_the_published_ones(table):
    wider = WIDER.get(table, {})
    for name, row in published(table).items():
        ours = computed(name)
        if table == "aisc-hss":
            # AISC takes the shear stress as even through the wall, and EN 10219-2 and LiftBench take its peak
            assert 0.75 < ours["torsion_modulus"] / row.pop("torsion_modulus") < 1, name
        # An angle is never taken beyond its elastic moment
        for key, value in (each for each in row.items() if not (name[0] == "L" and "plastic" in each[0])):
            assert ours[key] == approx(value, rel=wider.get(key, wider.get("others", ROUNDING))), (name, key)


def test_whole_upn_range_is_in_stock():
    assert [name for name in section_names() if name.startswith("UPN")] == list(published("din-1026"))


def metre_of(name):
    return Member("piece", find_section(name), STEEL, Placement(), 1000.0)


@pytest.mark.parametrize(
    ("name", "table"),
    [("UPN 50", "din-1026"), ("UPN 140", "din-1026"), ("UPN 320", "din-1026"), ("HSS5X3X1/8", "aisc-hss")],
)
@pytest.mark.slow
def test_shells_are_little_weaker_than_the_published_section_and_no_stronger(name, table):
    mesh = meshed(Part("part", (metre_of(name),)), "coarse")
    places, volumes = zip(*map(mesh.quadrature, mesh.blocks), strict=True)
    across = np.concatenate([each.reshape(-1, 3) for each in places])[:, 1:]
    areas = np.concatenate([each.ravel() for each in volumes]) / 1000
    centroid, row = np.average(across, axis=0, weights=areas), published(table)[name]
    inertia_z, inertia_y = areas @ (across - centroid) ** 2
    assert np.abs(centroid).max() < 0.3
    for key, value in {"area": areas.sum(), "inertia_y": inertia_y, "inertia_z": inertia_z}.items():
        assert 0.94 < value / row[key] < 1.005, key


def test_american_tube_is_weighed_and_drawn_at_its_nominal_wall():
    tube = metre_of("HSS 5x3x1/8")
    outside, inside = outer_profile(tube.section), inner_profile(tube.section)
    assert tube.mass == approx(6.46 * 1.48816, rel=0.002)
    assert np.ptp(inside.polygon(), axis=0) == approx((2.75 * 25.4, 4.75 * 25.4))
    assert outside.area_and_centroid()[0] - inside.area_and_centroid()[0] == approx(tube.mass / 7.85e-3, rel=0.005)


def test_american_tube_is_classed_by_its_design_wall():
    # With ε = 0.814 the limit of class 3 is 34.2. The flat is 33 nominal walls wide, but 35.7 design walls.
    assert section_class(find_section("HSS 4-1/2x4-1/2x1/8"), STEEL) == 4


def test_table_that_needs_the_nominal_wall_of_its_american_arms_fails(tmp_path):
    (tmp_path / "table.yaml").write_text("format: 1\nmachine: lift-table\n")
    values = {"rated_load": "1750 kg", "outer_arm_section": "RHS 5x3x1/8 in", "loaded_by": "spread load"}
    result = liftbench.check(tmp_path / "table.yaml", values | RATED_LOADS_ONLY)
    assert max(check.utilisation for check in result.checks if check.subject.part == "outer arm") == approx(
        1.04, abs=0.005
    )
