"""Design files, overrides and Python values, on a small design of the tests' own."""

import json
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from liftbench.design.files import apply_overrides, read_design, write_design
from liftbench.design.parameters import Design, parameter
from liftbench.design.presets import Presets
from liftbench.design.values import to_values, validate, with_values
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind

SEEDED = settings(derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))


@dataclass(frozen=True)
class Hoist(Design):
    machine: ClassVar[str] = "test-hoist"

    rated_load: float = parameter(Kind.MASS, "Duty", "What it lifts.", (1, 50_000))
    reach: float = parameter(Kind.LENGTH, "Frame", "From mast to hook.", (5, 10_000))
    pull: float = parameter(Kind.FORCE, "Duty", "Side force, |F|.", (0, 10_000))
    pressure: float = parameter(Kind.PRESSURE, "Duty", "Relief setting.", (1, 70))
    tilt: float = parameter(Kind.ANGLE, "Duty", "Slope of the floor.", (-10, 10))
    factor: float = parameter(Kind.RATIO, "Duty", "Dynamic factor.", (1, 3))
    falls: int = parameter(Kind.COUNT, "Frame", "Rope falls.", (1, 12))
    brake: str = parameter(Kind.CHOICE, "Frame", "Holding brake.", choices=("yes", "no", "EN 14492-2"))
    jib: str = parameter(Kind.SECTION, "Frame", "The jib.", choices=("RHS", "U"))
    steel: str = parameter(Kind.MATERIAL, "Frame", "Its grade.")
    pins: tuple[tuple[str, str], ...] = parameter(Kind.TABLE, "Frame", "Pins by name.")


HOIST = Hoist(500.0, 1200.0, 200.0, 16.0, 0.0, 1.4, 2, "yes", "RHS 120x80x5", "S235", (("foot", "30 mm"),))
HEAD = "machine: test-hoist\n"
TYPED = f"# Größe, 5°\n{HEAD}rated_load: 2 t\nreach: 2,5 m\njib: 100×80×4\nsteel: s355\npins:\n  head: ø40\n"
MEANT = replace(HOIST, rated_load=2000, reach=2500, jib="RHS 100x80x4", steel="S355", pins=(("head", "ø40"),))


@pytest.fixture
def read(tmp_path):
    (earlier := tmp_path / "presets" / "format-1").mkdir(parents=True)
    (earlier / "test-hoist.yaml").write_text(write_design(HOIST))
    (earlier.parent / "test-hoist.yaml").write_text(write_design(replace(HOIST, falls=4)))
    (earlier.parent / "long-hoist.yaml").write_text(write_design(replace(HOIST, reach=5000.0)))

    def read(content, *overrides):
        path = tmp_path / "hoist.yaml"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_design(path, Presets({Hoist.machine: Hoist}, earlier.parent), overrides)

    return read


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_file_reads_the_same_however_it_was_saved(read, encoding, newline):
    assert read(TYPED.replace("\n", newline).encode(encoding)).design == MEANT


@pytest.mark.parametrize("gap", ["\t", "\xa0"])
def test_tabs_and_pasted_spaces_are_spaces(read, gap):
    assert read(TYPED.replace(" ", gap)).design == MEANT


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("text", ["8000 €", "Ø88.9", "80×4", "año", "5°", "Ø8×5 a 5°, 9 € al año"])
def test_one_sign_in_a_short_file_comes_out_right(read, text, encoding):
    assert read(f"{HEAD}pins:\n  head: {text}\n".encode(encoding)).design.pins == (("head", text),)


def test_file_in_two_encodings_is_refused_at_the_value_that_is_garbled(read):
    with pytest.raises(DesignError, match=r"hoist\.yaml:5: jib"):
        read(TYPED.encode() + "# Größe\n".encode("cp1252"))


@pytest.mark.parametrize("jib", ["100×80×4", "\ufeff100X80X4\u200b\r", "100 x 80\xa0x 4"])
def test_override_reads_as_the_file_would(read, jib):
    assert read(TYPED.replace("100×80×4", "UPN 80"), f"jib={jib}", "pins . head = ø40").design == MEANT


def test_example_copied_with_its_code_fence_is_read(read):
    assert read(f"```yaml\n{TYPED}```\n").design == MEANT


def test_yaml_typing_does_not_apply(read):
    design = read(f"---\n{HEAD}reach: 010\npull: 1e3\nbrake: no\npins: {{1: 1:30, b: null}}\n---\n").design
    assert design == replace(HOIST, reach=10, pull=1000, brake="no", pins=(("1", "1:30"), ("b", "null")))


def test_alias_repeats_a_single_value(read):
    assert read(f"{HEAD}reach: &same 900\npull: *same\n").design == replace(HOIST, reach=900, pull=900)


@pytest.mark.parametrize(
    ("lines", "line", "key", "message"),
    [
        ("reach: 1,500", 2, "reach", "ambiguous"),
        ("rated_load: 1.500 kg", 2, "rated_load", "ambiguous"),
        ("reach: 2 t", 2, "reach", "a mass, not a length"),
        ("reach: .nan", 2, "reach", "not a number"),
        ("reach: 1:30", 2, "reach", "not a number"),
        ("reach: -2 m", 2, "reach", "-2000 mm is too small. Choose from 5 mm to 10000 mm"),
        ("pressure: 80 MPa", 2, "pressure", "800 bar is too large"),
        ("pressure: 70", 2, "pressure", "bar or MPa"),
        ("falls: 2.5", 2, "falls", "whole number"),
        ("reach:\npull: 3", 2, "reach", "missing"),
        ("reach: 1\n  500", 2, "reach", "next line"),
        ("reach: [1, 2]", 2, "reach", "lists"),
        ("reach:\n  x: 1", 2, "reach", "one value"),
        ("reach: 900\n\nreach: 800", 4, "reach", "already given on line 2"),
        ("rated_laod: 2 t", 2, "rated_laod", "Did you mean rated_load"),
        ("Rated Load: 2 t", 2, "Rated Load", "Did you mean rated_load"),
        ("load: 2 t", 2, "load", "Did you mean rated_load"),
        ("brake: maybe", 2, "brake", "Choose from yes, no"),
        ("jib: CHS 60.3x5", 2, "jib", "RHS or U"),
        ("jib: 100x80x50", 2, "jib", "cannot be made"),
        ("steel: oak", 2, "steel", "S355"),
        ("pins: 30", 2, "pins", "not a table"),
        ("pins:\n  a: 1\n  a: 2", 4, "pins.a", "already given on line 3"),
        ("pins:\n  a: 1\n  b:", 4, "pins.b", "missing"),
        ("pins:\n  a:\n    b: 1", 3, "pins.a", "nesting"),
        ("pins: &p {a: 1}\nreach: *p", 3, "reach", "one value"),
        ("reach: !!python/name:math.pi ''", 2, "reach", "tag"),
        ("wings: 2\nformat: 3", 3, "format", "newer.*Update LiftBench"),
        ("Format: 1", 2, "Format", "Did you mean format"),
        ("pins:\n" + "".join(f"  p{n}: 1\n" for n in range(201)), 203, "pins.p200", "200 entries at most"),
        ('pull: 3\nbrake: "\\UFFFFFFFF"', 3, None, "brake.*escape"),
        ("format: one", 2, "format", "not a format version"),
        ("reach:900\npull: 3", 2, None, "'reach:900'.*space after the colon"),
        ('reach: "900\npull: 3', 2, None, "reach"),
        ("reach: 900\n---\npull: 3", 4, None, "second design"),
        ("reach: \x01", 2, None, "not plain text"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_line_is_named_with_file_line_and_key(read, lines, line, key, message):
    with pytest.raises(DesignError, match=rf"hoist\.yaml:{line}: .*{message}") as caught:
        read(f"{HEAD}{lines}\n")
    assert caught.value.key == key
    assert (key or "") in str(caught.value)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "machine is not named.*test-hoist"),
        ("machine: test-host", ":1: .*Did you mean test-hoist"),
        ("- a\n- b", "not a design file"),
        (b"PK\x03\x04\x14\0", "not plain text"),
        ("Machine: test-hoist", ":1: .*Did you mean machine"),
        (HEAD + "#" * 4_300_000, "4 MiB"),
        (HEAD + "reach: " + "[" * 100_000, "nested over 8 deep"),
        (HEAD + "k0: &a0 1\n" + "".join(f"k{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)), "values at most"),
    ],
    ids=range(8),
)
def test_file_that_is_no_design_or_past_a_limit_is_refused(read, content, message):
    with pytest.raises(DesignError, match=rf"hoist\.yaml.*{message}"):
        read(content)


@pytest.mark.parametrize("name", ["gone.yaml", ""])
def test_missing_file_or_folder_is_refused(tmp_path, name):
    with pytest.raises(DesignError, match="cannot be opened"):
        read_design(tmp_path / name, Presets({}, tmp_path))


def test_overrides_beat_the_file_and_merge_into_tables(read):
    design = read(TYPED, "reach = 3 m", "pins.mid=a=b", "pins.head=50", "brake=en14492-2", "jib=upn100").design
    assert (design.rated_load, design.reach, design.brake, design.jib) == (2000, 3000, "EN 14492-2", "UPN 100")
    assert design.pins == (("head", "50"), ("mid", "a=b"))


@pytest.mark.parametrize(
    ("overrides", "key"),
    [
        (["reach"], "reach"),
        (["reach="], "reach"),
        (["reach=nan"], "reach"),
        (["reach=1 m", "reach=2 m"], "reach"),
        (["raech=1 m"], "raech"),
        (["reach.x=1"], "reach.x"),
        (["pins.a="], "pins.a"),
    ],
)
def test_bad_override_is_named(overrides, key):
    with pytest.raises(DesignError, match=f"^--set: .*{key}") as caught:
        apply_overrides(HOIST, overrides)
    assert caught.value.key == key


def test_overrides_cannot_take_a_table_past_its_limit():
    assert len(apply_overrides(HOIST, [f"pins.p{n}=1" for n in range(199)]).design.pins) == 200
    with pytest.raises(DesignError, match=r"^--set: pins\.p199 .*200 entries at most"):
        apply_overrides(HOIST, [f"pins.p{n}=1" for n in range(200)])


def test_message_holds_no_command_for_a_terminal(read):
    with pytest.raises(DesignError, match=r"\?\[2J"):
        read(HEAD + r"reach: !<\e[2J> 1".replace("\\e", "%1B"))


def test_later_error_points_at_where_its_key_was_given(read, tmp_path):
    loaded, path = read(TYPED, "rated_load=3 t"), tmp_path / "hoist.yaml"
    expected = {"reach": f"{path}:4: ", "pins.head": f"{path}:8: ", "rated_load": "--set: ", None: ""}
    expected |= {"pins.foot": f"{path}:7: ", "tilt": f"{path}: "}
    for key, place in expected.items():
        located = loaded.locate(loaded.locate(DesignError("too far", key)))
        assert (str(located), located.key) == (f"{place}too far", key)


def test_error_of_a_parameter_left_alone_points_at_the_given_one_that_it_names(read, tmp_path):
    located = read(TYPED).locate(DesignError("tilt is too steep for this reach.", "tilt"))
    assert (str(located), located.key) == (f"{tmp_path}/hoist.yaml:4: tilt is too steep for this reach.", "tilt")


def test_python_numbers_are_in_internal_units():
    design = with_values(HOIST, {"pressure": 7, "falls": np.int64(3), "reach": np.float32(800), "jib": "80X80X4"})
    assert design == replace(HOIST, pressure=7, falls=3, reach=800, jib="SHS 80x80x4")
    assert (type(design.pressure), type(design.falls), type(design.reach)) == (float, int, float)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        *(("reach", value) for value in (float("nan"), float("inf"), -1, None, [900], 10**400)),
        ("falls", True),
        ("falls", 1.5),
        ("brake", False),
        ("jib", "round 50"),
        ("steel", 355),
        ("pins", 3),
    ],
    ids=lambda value: str(value)[:10],
)
def test_bad_python_value_is_refused_by_both_routes(key, value):
    for route in (lambda: with_values(HOIST, {key: value}), lambda: validate(replace(HOIST, **{key: value}))):
        with pytest.raises(DesignError, match=key) as caught:
            route()
        assert caught.value.key == key


@pytest.mark.parametrize(("key", "value"), [("reach", "2 m"), ("brake", "YES"), ("falls", 2.0), ("pins", {"a": "1"})])
def test_validate_refuses_what_a_machine_would_misread(key, value):
    with pytest.raises(DesignError, match=key):
        validate(replace(HOIST, **{key: value}))


@pytest.mark.parametrize("heading", [HEAD, f"format: 1\n{HEAD}"])
def test_format_1_keeps_its_values_when_the_preset_improves(read, heading):
    loaded = read(f"{heading}reach: 900\n")
    assert (loaded.design.falls, loaded.design.reach, loaded.taken_from_preset) == (2, 900, ())


@pytest.mark.parametrize("heading", ["", HEAD, f"format: 2\n{HEAD}"])
def test_format_2_takes_its_gaps_from_the_preset_that_it_names_and_lists_them(read, heading):
    assert read(f"{heading}preset: test-hoist\n").design.falls == 4
    loaded = read(f"{heading}preset: Long-Hoist\nrated_load: 1 t\ntilt: 1\npins:\n", "pull=5", "falls=3")
    assert (loaded.design.reach, loaded.design.rated_load, loaded.design.pins) == (5000, 1000, ())
    assert loaded.taken_from_preset == ("reach", "pressure", "factor", "brake", "jib", "steel")


def test_written_file_owes_nothing_to_its_preset(read):
    text = write_design(MEANT, "long-hoist")
    for content in (text, text.replace("preset: long-hoist\n", "")):
        assert (read(content).design, read(content).taken_from_preset) == (MEANT, ())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (f"format: 2\n{HEAD}reach: 900\n", "rated_load, pull, pressure and others must be given.*preset: test-hoist"),
        (f"format: 1\n{HEAD}preset: test-hoist\n", "hoist.yaml:3: format 1 has no preset"),
        (f"format: 2\n{HEAD}preset: lung-hoist\n", "hoist.yaml:3: preset 'lung-hoist' is unknown. Did you mean long"),
        (f"format: 2\n{HEAD}presets: test-hoist\n", "hoist.yaml:3: .*Did you mean preset"),
        ("preset: ../presets/test-hoist\n", "hoist.yaml:1: preset .* is unknown"),
    ],
)
def test_gaps_without_a_known_preset_are_refused(read, content, message):
    with pytest.raises(DesignError, match=message):
        read(content)


def test_written_file_is_grouped_and_explained():
    text = write_design(HOIST)
    assert "# Relief setting. (10 bar to 700 bar)\npressure: 160 bar\n" in text
    assert "# Holding brake. (yes, no, EN 14492-2)\n" in text
    assert text.index("Duty") < text.index("factor:") < text.index("Frame") < text.index("reach:")


WORDS = st.text(min_size=1, max_size=8).filter(lambda text: text.isprintable() and text.strip())
VALUES = st.fixed_dictionaries(
    {p.key: (st.integers if p.kind is Kind.COUNT else st.floats)(*p.limits) for p in Hoist.parameters() if p.limits}
    | {
        "brake": st.sampled_from(["NO", "en 14492-2"]),
        "jib": st.sampled_from(["upn 80", "100x50x4 r6 hot", "u 90x45x10x12"]),
        "pins": st.dictionaries(WORDS.map(lambda name: " ".join(name.split())), WORDS, max_size=3),
    }
)


@SEEDED
@given(VALUES)
@pytest.mark.slow
def test_any_design_survives_a_file_and_json(read, values):
    design = with_values(HOIST, values)
    validate(design)
    assert read(write_design(design)).design == design
    assert with_values(HOIST, json.loads(json.dumps(to_values(design)))) == design


@settings(SEEDED, max_examples=300)
@given(
    st.integers(0, len(TYPED)), st.binary(max_size=4) | st.text(":-?&*!|>[]{},#%'\"\\\n a", max_size=6).map(str.encode)
)
def test_damaged_file_is_read_or_refused(read, place, damage):
    data = TYPED.encode()
    with suppress(DesignError):
        validate(read(data[:place] + damage + data[place:]).design)
