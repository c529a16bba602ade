"""Sections against finite elements, their names, and a user's own catalogue."""

import math
from dataclasses import replace

import pytest
from oracle import ask

from liftbench.catalog.designations import find_section, section_names
from liftbench.catalog.materials import find_material, material_names
from liftbench.catalog.store import TABLES, catalogue_files, next_stock_size, stock_sizes, table
from liftbench.errors import DesignError

SKIN = 0.02
"""How far inside the surface a stress is probed, in mm."""


def tube(depth, width, wall, outer, inner):
    return {
        "shape": "rectangular_hollow_section",
        "sizes": {"d": depth, "b": width, "t": wall, "r_out": outer, "r_in": inner, "n_r": 16},
        "wall": wall * 1.5,
        "probes": {"torsion": (SKIN, depth / 2), "shear_y": (width / 2, wall / 2), "shear_z": (wall / 2, depth / 2)},
    }


def circle(diameter, wall=None):
    radius, middle = diameter / 2, (wall or diameter) / 2
    return {
        "shape": "circular_hollow_section" if wall else "circular_section",
        "sizes": {"d": diameter, "n": 128} | ({"t": wall} if wall else {}),
        "wall": wall * 1.5 if wall else radius / 2,
        "probes": {"torsion": (SKIN, radius), "shear_y": (radius, middle), "shear_z": (middle, radius)},
    }


def channel(depth, width, web, flange, back):
    """`back` is from the back of the web to the centroid, where the flanges' shear peaks."""
    return {
        "shape": "channel_section",
        "sizes": {"d": depth, "b": width, "t_w": web, "t_f": flange, "r": 0, "n_r": 1},
        "wall": web,
        "probes": {"torsion": (width / 2, SKIN), "shear_y": (back, flange / 2), "shear_z": (web / 2, depth / 2)},
    }


# Corner radii are those of EN 10219-2 and, for the hot finished tube, EN 10210-2.
SECTIONS = {
    "RHS 120x80x5": tube(120, 80, 5, 10, 5),
    "RHS 120x60x8": tube(120, 60, 8, 20, 12),
    "RHS 100x50x6 hot": tube(100, 50, 6, 9, 6),
    "SHS 160x160x12": tube(160, 160, 12, 36, 24),
    "CHS 60.3x5": circle(60.3, 5),
    "CHS 88.9x12.5": circle(88.9, 12.5),
    "round 50": circle(50),
    "U 100x50x10x15": channel(100, 50, 10, 15, 18.6),
}


def upn(depth, width, web, flange, radius, slope, back):
    """The oracle measures the flange half-way across its outstand."""
    sizes = {"r_r": radius, "r_f": radius / 2, "alpha": math.degrees(math.atan(slope)), "n_r": 12}
    sizes |= {"d": depth, "b": width, "t_w": web, "t_f": flange}
    return channel(depth, width, web, flange, back) | {"shape": "tapered_flange_channel", "sizes": sizes}


TAPERED = {"UPN 50": upn(50, 38, 5, 6.8, 7, 0.08, 13.7), "UPN 350": upn(350, 100, 14, 16, 16, 0.05, 24)}


@pytest.fixture(scope="module")
def by_elements():
    asked = SECTIONS | TAPERED
    return dict(zip(asked, ask("section_properties", list(asked.values())), strict=True))


@pytest.mark.parametrize("key", ["torsion_constant", "torsion_modulus", "shear_area_y", "shear_area_z"])
@pytest.mark.parametrize("name", TAPERED)
@pytest.mark.slow
def test_tapered_channel_in_shear_and_torsion_matches_finite_elements(by_elements, name, key):
    # The torsion constant is the tables'. Stresses may err on the safe side.
    least, most = (0.98, 1.02) if key == "torsion_constant" else (0.85, 1.003)
    assert least < getattr(find_section(name).properties, key) / by_elements[name][key] < most


@pytest.mark.parametrize("name", SECTIONS | TAPERED)
def test_area_and_bending_properties_match_finite_elements(by_elements, name):
    # The formulas are exact. The oracle draws arcs as polygons, which loses about 0.1 %.
    ours = find_section(name).properties
    for key in ("area", "inertia_y", "inertia_z", "modulus_y", "modulus_z", "plastic_modulus_y", "plastic_modulus_z"):
        assert getattr(ours, key) == pytest.approx(by_elements[name][key], rel=0.002), key


@pytest.mark.parametrize("key", ["torsion_constant", "torsion_modulus"])
@pytest.mark.parametrize("name", SECTIONS)
def test_torsion_matches_finite_elements_or_errs_on_the_safe_side(by_elements, name, key):
    # Exact for a circle. Thin-wall theory leaves out the extra metal in corners, so it may be a little low.
    least = 0.998 if name.startswith(("CHS", "round")) else 0.97
    assert least < getattr(find_section(name).properties, key) / by_elements[name][key] < 1.003


@pytest.mark.parametrize("key", ["shear_area_y", "shear_area_z"])
@pytest.mark.parametrize("name", SECTIONS)
def test_peak_shear_stress_matches_finite_elements(by_elements, name, key):
    # V·S/(I·t) takes the stress as even across the wall. Across a solid bar it is not: elasticity gives 1.385·V/A
    # at the centre, for 4/3.
    expected = 1.385 * 3 / 4 if name.startswith("round") else 1
    assert getattr(find_section(name).properties, key) / by_elements[name][key] == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        *((typed, "RHS 100x80x4") for typed in ("100X80X4", "100×80×4", "100х80х4", "rhs 100 * 80 * 4 mm")),
        ("RHS 100x80x4 r8", "RHS 100x80x4"),
        ("RHS 100x80x4 R6", "RHS 100x80x4 r6"),
        ("100x80x4 HOT", "RHS 100x80x4 hot"),
        ("RHS 80x80x4", "SHS 80x80x4"),
        ("shs 80x4", "SHS 80x80x4"),
        ("chs 60,3x5", "CHS 60.3x5"),
        ("upn100", "UPN 100"),
        ("Ø50", "round 50"),
        ("100mm x 80mm x 4mm", "RHS 100x80x4"),
        *((typed, "UPN 120") for typed in ("UNP 120", "UPN120", "upn-120", "U 120", "unp120")),
        *((typed, "CHS 88.9x5") for typed in ("Ø88.9x5", "⌀ 88,9 × 5,0", "CHS Ø88.9x5", "tubo ø88,9x5 mm")),
        *((typed, "RHS 180x80x8") for typed in ("RHS 180x80x8.0", "RHS180X80X8,00", "CFRHS 180x80x8", "RHS-180x80x8")),
        ("HFRHS 180x80x8", "RHS 180x80x8 hot"),
        ("RHS 50x30x1.500", "RHS 50x30x1.5"),
        *((typed, "HSS 5x3x1/8") for typed in ("HSS5X3X1/8", "hss 5 x 3 x .125", "HSS 5×3×⅛", "RHS 5x3x1/8 in")),
        *((typed, "HSS 5x3x1/8") for typed in ("RHS 127x76.2x3.175", "127x76,2x3,175", "HSS 127x76.2x3.175")),
        *((typed, "HSS 3-1/2x2-1/2x3/16") for typed in ("HSS3-1/2X2-1/2X3/16", "HSS 3 1/2 x 2½ x 0.1875")),
        *((typed, "HSS 6.625x0.28") for typed in ("HSS6.625X0.280", "HSS 6-5/8x.280", 'CHS 6.625x0.28"')),
        ("HSS 22x22x1", "HSS 22x22x1"),
        ("HSS127X76.2X3.2", "HSS 127x76.2x3.2 mm"),
        ('4" × 3" × 0.25" hot', "HSS 4x3x1/4 hot"),
        ("round 1 1/2 in", "round 38.1"),
    ],
)
def test_designation_reads_as_typed(typed, name):
    assert find_section(typed).name == name
    assert find_section(name) == find_section(typed)


def test_every_stock_section_keeps_its_name():
    assert [find_section(name).name for name in section_names()] == list(section_names())


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        *((typed, "not a section") for typed in ("", "IPE 200", "100x80", "UPN 101", "RHS -100x80x4", "round 50 hot")),
        *((typed, "cannot be made") for typed in ("100x80x40", "100x80x4 r40", "CHS 60x30", "U 100x50x10x50")),
        ("bent U 20x50x6", "cannot be made"),
        ("round 1,500", "ambiguous"),
        *((typed, "outside") for typed in ("100x80x0", "round 5000")),
    ],
)
def test_impossible_section_is_refused(typed, message):
    with pytest.raises(DesignError, match=message):
        find_section(typed)


def test_strength_falls_with_thickness_and_ends():
    steel = find_material("s 355")
    # EN 10025-2.
    assert [steel.yield_strength(thickness) for thickness in (16, 16.5, 40, 63, 80)] == [355, 345, 345, 335, 325]
    with pytest.raises(DesignError, match="no strength"):
        steel.yield_strength(300)


@pytest.mark.parametrize(
    ("grade", "spellings"),
    [
        ("S235", "S235JR, S235JRG2, S235JRH, s235 j0+ar"),
        ("S275", "S275JR, S275J0H, S275JO, S-275-JR"),
        ("S355", "S355JR, S355J2H, S 355 J2+N, S355K2, S355J2G3, S355J2C+N, S355N, S355NL"),
        ("S460N", "S460NL, S460NH, S460NLH"),
        ("S690Q", "S690QL, S690QL1"),
        ("C45", "C45E, C45R+QT"),
        ("42CrMo4", "42CrMo4+QT, 42 CrMoS 4"),
    ],
)
def test_quality_of_a_steel_is_read_as_its_grade(grade, spellings):
    assert {find_material(typed).name for typed in spellings.split(", ")} == {grade}


# By EN 1993-1-1 table 3.1, EN 10149-2 and EN ISO 683, each is weaker at some thickness than the entry that it resembles
@pytest.mark.parametrize(
    "typed", ["S275N", "S275M", "S355M", "S355MC", "S355NH", "S420MC", "S460M", "S460", "S460JR", "C45+N", "42CrMo4+A"]
)
def test_weaker_steel_of_a_like_name_is_refused(typed):
    with pytest.raises(DesignError, match="not in the catalogue"):
        find_material(typed)


def test_every_shipped_material_is_a_steel_or_an_aluminium():
    for name in material_names():
        young, density = (70_000, 2.7e-6) if "-" in name else (210_000, 7.85e-6)
        assert (find_material(name).young, find_material(name).density) == (young, pytest.approx(density))


def test_next_stock_size_rounds_up():
    assert [next_stock_size("cylinder_bore", needed) for needed in (63, 63.1, 251)] == [63, 80, None]


@pytest.fixture
def extend(tmp_path, monkeypatch):
    monkeypatch.setenv("LIFTBENCH_CATALOG", str(tmp_path))
    return lambda name, text: (tmp_path / f"{name}.yaml").write_bytes(text.encode() if isinstance(text, str) else text)


def test_user_adds_and_replaces_materials(extend):
    extend("materials", "AW 6082: {strengths: [[25, 260, 310]], density: 2700}\ns235: {strengths: [[40, 200, 340]]}")
    assert find_material("AW 6082").density == pytest.approx(2.7e-6)
    assert find_material("S235").yield_strength(10) == 200
    assert find_material("S355").yield_strength(10) == 355


def test_users_entry_wins_over_the_grade_or_channel_that_its_name_would_mean(extend):
    extend("materials", "S355J2: {strengths: [[40, 300, 450]]}\nS355MC: {strengths: [[16, 355, 430]]}")
    extend("sections", "U 120: U 120x60x6x6")
    found = [find_material(typed).name for typed in ("s355 j2", "S355J2+N", "S355JR", "S355-MC")]
    assert found == ["S355J2", "S355J2", "S355", "S355MC"]
    assert [find_section(typed).web for typed in ("U120", "UPN 120", "UNP 120")] == [6, 7, 7]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_catalogue_reads_as_typed_and_saved(extend, encoding):
    steel = "Acier é:\n\tstrengths: [[1 in, 50 ksi, 450 N/mm²]]\n\tyoung: 205 GPa\n\tpoisson: 0,29\n\tdensity: 7,8e3\n"
    files = {"materials": steel, "sections": "RHS: [110×70×4]\nCHS:\n- 57X3,6\n", "stock": "plate: [1/4 in, 1e2, 070]"}
    for name, text in files.items():
        extend(name, text.replace("\n", "\r\n").encode(encoding))
    found = find_material("acier É")
    assert (*found.strengths[0], found.young, found.poisson, found.density) == pytest.approx(
        (25.4, 344.7379, 450, 205_000, 0.29, 7.8e-6)
    )
    assert {"RHS 110x70x4", "CHS 57x3.6"} <= set(section_names())
    assert {6.35, 100, 70} <= set(stock_sizes("plate"))


@pytest.mark.parametrize("name", ["Materials.YAML", "materials.yml"])
def test_catalogue_file_is_not_passed_over_for_its_spelling(extend, tmp_path, name):
    (tmp_path / name).write_text("S355: {strengths: [[40, 300, 450]]}", encoding="utf-8")
    assert find_material("S355").yield_strength(10) == 300


def test_material_may_copy_another_and_carry_notes(extend):
    extend(
        "materials",
        "A: &a {strengths: [[12.700,300,400]], weld_correlation: 0.9, source: mill sheet}\n"
        "B: {<<: *a, young: !!float 2.0e+5, weld_correlation: null}",
    )
    assert find_material("b").strengths == ((12.7, 300, 400),)
    assert (find_material("b").young, find_material("b").weld_correlation) == (200_000, None)


ROWS = "M:\n  strengths: [[16, 355, 490]]\n"


def test_notes_change_nothing(extend):
    notes = [
        *("source: 3.1 mill certificate", "elongation: 22", "charpy: 27 J at -20 °C", "date: 2024-03-01"),
        *("shear_modulus: 81000", "density_source: handbook", "chemistry: {C: 0.2, Mn: 1.6}", "standards: [EN 10025]"),
        *("E: 210 GPa", "yield: 412", "Rm: 490", "price: 1,20", "hardness:", "thickness: 12", "weldable: yes"),
    ]
    extend("materials", "source: mill\nN: {strengths: [[16, 355, 490]]}\n" + "\n  ".join([ROWS, *notes]))
    extend("sections", "Notes: from the stockist's list\nRHS: [110x70x4]")
    extend("stock", "checked: 2024\nplate: [7]")
    assert find_material("M") == replace(find_material("N"), name="M")
    assert "source" not in material_names() and "RHS 110x70x4" in section_names() and 7 in stock_sizes("plate")


@pytest.mark.parametrize(
    ("line", "meant"),
    [
        *((f"{key}: 70000", "young") for key in ("yuong", "Young's modulus", "E-modul", "modulus_of_elasticity")),
        *((f"{key}: 2700", "density") for key in ("desnity", "rho", "density_kg_m3", "densidad")),
        *((f"{key}: 0.33", "poisson") for key in ("poison", "nu", "poissons_ratio")),
        *((f"{key}: 1.0", "weld_correlation") for key in ("weld_corelation", "beta_w")),
        *((line, "strengths") for line in ("strenghts: [[16, 235, 360]]", "yield_strength: 235", "fu: 360 MPa")),
    ],
)
def test_key_that_was_meant_to_change_a_value_is_named(extend, line, meant):
    extend("materials", f"{ROWS}  weld_correlation: 0.9\n  {line}")
    with pytest.raises(DesignError, match=f":4: .* is not a key .*Did you mean {meant}"):
        find_material("M")


def test_fingerprint_follows_exactly_the_files_that_are_read(tmp_path, monkeypatch):
    def seen(files):
        folder = tmp_path / str(len(list(tmp_path.iterdir())))
        folder.mkdir()
        for name, text in files.items():
            (folder / name).write_text(text, encoding="utf-8")
        monkeypatch.setenv("LIFTBENCH_CATALOG", str(folder))
        return [file.name for file in catalogue_files()], repr([table(name) for name in TABLES])

    plain = seen({})
    assert seen({"lift.yaml": ROWS, "materials.yaml.bak": ROWS}) == plain
    for name, text in {"materials.yml": ROWS, "Sections.YAML": "RHS: [110x70x4]", "stock.yaml": "plate: [7]"}.items():
        files, fingerprint = seen({name: text})
        assert files == [name] and fingerprint != plain[1]
        assert seen({name: f"# a comment\n{text}"})[1] == fingerprint


@pytest.mark.parametrize("names", [("materials.yaml", "materials.yml"), ("materials.yaml.txt",)])
def test_catalogue_file_that_would_be_passed_over_is_named(extend, tmp_path, names):
    for name in names:
        (tmp_path / name).write_text(ROWS, encoding="utf-8")
    with pytest.raises(DesignError, match=names[-1]):
        find_material("S355")


def test_users_own_upn_is_tapered_too(extend):
    extend("sections", "UNP 140 old: U 140x60x7x10")
    assert find_section("UNP 140 old").properties.modulus_z == pytest.approx(14_800, rel=0.01)


DOUBLING = "a0: &a0 [1, 1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("materials", ROWS + "  densty: 2700", ":3: 'densty' .*Did you mean density"),
        ("materials", ROWS + "  E: 70 GPa", ":3: 'E' is not a key"),
        ("materials", ROWS + "  density: 2.7", ":3: density .*30 to 30000"),
        ("materials", ROWS + "  young: 210.000", ":3: young .*ambiguous"),
        ("materials", ROWS + "  young: 210 kg", ":3: young .*is a mass"),
        ("materials", ROWS + "m: {}", ":3: 'm' is already given on line 1"),
        ("materials", "M: {strengths: [[16, 355e6, 490e6]]}", ":1: a yield .*must be from"),
        ("materials", "M: {strengths: [[16, 355, 490]], poisson: 0,3}", ":1: '3' .*decimal point"),
        ("materials", '"M\\e[2J": {}', ":1: a name .*printable"),
        ("materials", DOUBLING, ":1[0-9]: a1[0-9]: .*200000 values"),
        ("materials", "M: " + "[" * 100_000, ":1: M is nested over 8"),
        ("materials", "M: &m [*m]", ":1: M: an alias"),
        ("materials", "#" * 1_100_000, ": .*1 MiB"),
        ("sections", "CHS: [57x3, 60,3x5]", ":1: CHS: '60,3x5' is ambiguous"),
        ("sections", "\nRHS: [110x70]", ":2: RHS: 'RHS 110x70' is not a section"),
        ("sections", "UPE 100: {depth: 100}", ":1: UPE 100 must be one section"),
        ("stock", "plate: [7, 2,5]", ":1: plate: '2,5' is ambiguous"),
        ("stock", "format: 2", ":1: format 2 is newer"),
        ("stock", "plates: [7]", ":1: 'plates' .*Did you mean plate"),
    ],
    ids=lambda value: value[-24:],
)
def test_fault_in_a_catalogue_is_named_with_file_line_and_key(extend, name, text, message):
    extend(name, text)
    with pytest.raises(DesignError, match=rf"{name}\.yaml{message}"):
        find_material("M") if name == "materials" else section_names()


def test_user_adds_sections_and_stock_sizes(extend):
    extend("sections", "RHS: [110x70x4]\nUPE 100: U 100x55x4.5x7.5")
    extend("stock", "format: 1\ncylinder_bore: [70]")
    assert {"RHS 110x70x4", "RHS 120x80x5", "UPE 100"} <= set(section_names())
    assert (find_section("upe100").name, find_section("upe100").web) == ("UPE 100", 4.5)
    assert stock_sizes("cylinder_bore")[3:6] == (63, 70, 80)


@pytest.mark.parametrize(
    "entry",
    [
        "355",
        "{young: 1}",
        "{strengths: []}",
        "{strengths: [[16, 355]]}",
        "{strengths: [[16, .nan, 490]]}",
        "{strengths: [[16, 490, 355]]}",
        "{strengths: [[16, 355, 490]], density: -1}",
        "{strengths: [[16, 355, 490]], poisson: 0.5}",
        "{strengths: [[16, 355, 490]], weld_correlation: 0}",
    ],
)
def test_bad_material_is_named(extend, entry):
    extend("materials", f"Mine: {entry}")
    with pytest.raises(DesignError, match="entry for Mine"):
        find_material("mine")


@pytest.mark.parametrize("sizes", ["12", "[thick]", "[-3]", "[.nan]", "[[3]]"])
def test_bad_stock_size_is_named(extend, sizes):
    extend("stock", f"plate: {sizes}")
    with pytest.raises(DesignError, match="plate sizes"):
        stock_sizes("plate")


@pytest.mark.parametrize("text", ["", "a: [", "- a", "a: !!python/name:math.pi ''"])
def test_unreadable_catalogue_is_named(extend, text):
    extend("materials", text)
    with pytest.raises(DesignError, match=r"materials\.yaml"):
        material_names()


def test_mistyped_catalogue_folder_is_not_ignored(tmp_path, monkeypatch):
    monkeypatch.setenv("LIFTBENCH_CATALOG", str(tmp_path / "gone"))
    with pytest.raises(DesignError, match="LIFTBENCH_CATALOG"):
        find_material("S355")
