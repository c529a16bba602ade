"""Numbers as people type them. Imperial values are NIST's conversion factors."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.units import NUMERIC_KINDS, format_number, parse_in, parse_number

KINDS = st.sampled_from(sorted(NUMERIC_KINDS, key=lambda kind: kind.value))
SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=300)


@pytest.mark.parametrize(
    ("text", "millimetres"),
    [
        *((text, 2500) for text in ("2500", "2,5 m", "2.5m", "250 CM", "2 500 mm", "2\u202f500\xa0mm", "2'500")),
        *((text, 2500) for text in ("2,500.0", "2.500,0 mm", "2.500 m", "2.5e3", "2,5E+03", "+2500", "2500.", "2_500")),
        *((text, 38.1) for text in ("1.5 in", '1.5"', "1,5″", "1 1/2 in", "1.5 inches", "1.5''", "1.5 in.")),
        *((text, 1676.4) for text in ("5.5 ft", "5.5'", "5 ft 6 in", "5'6\"", "5'-6\"", "5′ 6″")),
        *((text, 38.1) for text in ('1-1/2"', "1½ in", "1 ½″")),
        ("5'-6-1/2\"", 1689.1),
        ("⅜ in", 9.525),
        ("1.1 m", 1100),
        ("1e3", 1000),
        ("010", 10),
        ("0,500 m", 500),
        (".5 m", 500),
        ("1234,567", 1234.567),
        ("1,500,000", 1_500_000),
        ("−40 mm", -40),
        ("-1 ft 1 in", -330.2),
    ],
)
def test_length_reads_exactly(text, millimetres):
    assert parse_number(text, Kind.LENGTH) == millimetres


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("2 t", Kind.MASS, 2000),
        ("2000", Kind.MASS, 2000),
        ("1000 lbs", Kind.MASS, 453.5924),
        ("0,4 kN", Kind.FORCE, 400),
        ("40 daN", Kind.FORCE, 400),
        ("100 lbf", Kind.FORCE, 444.8222),
        ("10 kgf", Kind.FORCE, 98.0665),
        ("70 bar", Kind.PRESSURE, 7),
        ("7 N/mm²", Kind.PRESSURE, 7),
        ("7mpa", Kind.PRESSURE, 7),
        ("1000 psi", Kind.PRESSURE, 6.894757),
        ("50 ksi", Kind.PRESSURE, 344.7379),
        ("0,7 kN m", Kind.MOMENT, 700),
        ("20 l / min", Kind.FLOW, 20),
        ("0.2 metres per second", Kind.SPEED, 200),
        ("6 m/min.", Kind.SPEED, 100),
        ("4 in/sec", Kind.SPEED, 101.6),
        ("1,2 m³/h", Kind.FLOW, 20),
        ("20 litros por minuto", Kind.FLOW, 20),
        ("2 toneladas", Kind.MASS, 2000),
        ("2 short tons", Kind.MASS, 1814.369),
        ("100 kg/cm²", Kind.PRESSURE, 9.80665),
        ("5 kN/m2", Kind.PRESSURE, 0.005),
        ("100 ft-lbs", Kind.MOMENT, 135.5818),
        ("700 N-m", Kind.MOMENT, 700),
        ("30º", Kind.ANGLE, 30),
        ("30°", Kind.ANGLE, 30),
        ("1 rad", Kind.ANGLE, 57.29578),
        ("12,5 %", Kind.RATIO, 0.125),
        ("1.125", Kind.RATIO, 1.125),
    ],
)
def test_units_convert_to_internal_ones(text, kind, expected):
    assert parse_number(text, kind) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "kind", "message"),
    [
        ("1,500", Kind.LENGTH, r"ambiguous.*Write 1500 or 1\.5\."),
        ("1,500 t", Kind.MASS, "ambiguous"),
        ("70", Kind.PRESSURE, "bar or MPa"),
        ("2 tons", Kind.MASS, "metric, short or long"),
        ("20 kN", Kind.MASS, "is a force, not a mass.*kg, t or lb"),
        ("2 kg", Kind.ANGLE, "is a mass, not an angle"),
        ("5 ft 6 in", Kind.MASS, "is a length"),
        ("2 m", Kind.COUNT, "whole number"),
        ("2 furlong", Kind.LENGTH, "unknown unit 'furlong'"),
        ("1e999", Kind.LENGTH, "too large"),
    ],
)
def test_refusal_says_why(text, kind, message):
    with pytest.raises(DesignError, match=message):
        parse_number(text, kind)


@pytest.mark.parametrize(
    "text",
    ["", "nan", ".inf", "1:30", "0x10", "1 50", "1.2.3", "1,50,0", "10²", "1½", "11/2 in", "1/0", "2-3", "2 m 5"],
)
def test_lookalikes_are_not_numbers(text):
    with pytest.raises(DesignError):
        parse_number(text, Kind.LENGTH)


def test_point_is_ambiguous_only_where_thousands_would_fit():
    assert parse_number("1.500 t", Kind.MASS, (0, 50_000)) == 1500
    with pytest.raises(DesignError, match="ambiguous"):
        parse_number("1.500 kg", Kind.MASS, (0, 50_000))


@pytest.mark.parametrize("text", ["2,100 mm", "2.100 mm", "2,100 m", "2.100 m"])
def test_mark_is_read_in_the_one_way_that_the_limits_allow(text):
    assert parse_number(text, Kind.LENGTH, (500, 20_000)) == 2100


def test_thousands_are_read_where_decimals_would_be_too_small():
    assert {parse_in(text, "kg/m3", (30, 30_000)) for text in ("7,850 kg/m3", "7.850 kg/m³")} == {7850}
    with pytest.raises(DesignError, match="ambiguous"):
        parse_in("3,500 Pa", "Pa", (0, 3000))


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("16", "m/s", 16),
        ("54 km/h", "m/s", 15),
        ("0,8 kPa", "Pa", 800),
        ("210 GPa", "MPa", 210_000),
        ("90 s", "min", 1.5),
        ("0,7 m²", "m2", 0.7),
        ("7850", "kg/m3", 7850),
        ("12 %", "", 0.12),
        ("7.85 g/cm³", "kg/m3", 7850),
        ("7,85 kg/dm^3", "kg/m3", 7850),
        ("12.5 m/sec", "m/s", 12.5),
        ("1 in4", "cm4", 41.62314256),
        ("39490 mm3", "cm3", 39.49),
        ("1 sq. ft.", "m2", 0.09290304),
    ],
)
def test_value_comes_in_the_unit_asked_for(text, unit, expected):
    assert parse_in(text, unit) == expected


@pytest.mark.parametrize(
    ("text", "unit"), [("80 N", "kg"), ("7.85 g/cm2", "kg/m3"), ("1 m", "m2"), ("1e308 MPa", "Pa")]
)
def test_value_in_no_unit_of_that_kind_is_refused(text, unit):
    with pytest.raises(DesignError):
        parse_in(text, unit)


def test_pressure_prints_in_bar():
    assert format_number(16.1, Kind.PRESSURE) == "161 bar"


@SEEDED
@given(st.floats(-1e300, 1e300) | st.integers(0, 10**6).map(lambda n: n / 1000), KINDS)
def test_printed_number_reads_back_exactly(value, kind):
    assert parse_number(format_number(value, kind), kind, (-1e300, 1e300)) == value


@SEEDED
@given(st.text("0123456789.,'\" _/-+eEmftin%", max_size=10) | st.text(max_size=10), KINDS)
def test_any_text_is_finite_or_refused(text, kind):
    try:
        number = parse_number(text, kind)
    except DesignError:
        return
    assert abs(number) < float("inf")
