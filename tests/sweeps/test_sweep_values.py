"""The values of a sweep, as people type them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from liftbench.errors import DesignError
from liftbench.machines import PRESETS
from liftbench.sweeps.values import read_options, read_varied


def values(option):
    (varied,) = read_varied(PRESETS.of_format_1("lift-table"), read_options([option]))
    return list(varied.values)


@pytest.mark.parametrize(
    ("option", "expected"),
    [
        ("rated_load=500,750,1000", [500, 750, 1000]),
        ("rated_load=2000,500,1000,750", [2000, 500, 1000, 750]),
        ("rated_load=1t,1.5t,2000kg", [1000, 1500, 2000]),
        ("rated_load = 1 t, 1.5 t", [1000, 1500]),
        ("rated_load=1,5 t; 2,25 t", [1500, 2250]),
        ("rated_load=1,5 t;", [1500]),
        ("rated_load=1 t..2 t step 500 kg, 5 t", [1000, 1500, 2000, 5000]),
        ("rated_load=0,5 t..1,5 t step 0,5 t;", [500, 1000, 1500]),
        ("rated_load=300..100 step 100", [300, 200, 100]),
        ("rated_load=1 t,5000 t", [1000, 5e6]),
        ("cylinder_foot_at=0.1..0.4 step 0.1", [0.1, 0.2, 0.3, 0.4]),
        ("cylinder_foot_offset=-60,0,60", [-60, 0, 60]),
        ("relief_pressure=0, 200 bar", [0, 20]),
        ("stages=1..3", [1, 2, 3]),
        ("stages=1,3,2,4", [1, 3, 2, 4]),
        ("inner_arm_section=rhs 160x80x6,RHS 180x100x8", ["RHS 160x80x6", "RHS 180x100x8"]),
        ("tie_section=CHS 88,9x5; CHS 60,3x5", ["CHS 88.9x5", "CHS 60.3x5"]),
        ("supports=Feet, wheels, stilts", ["feet", "wheels", "stilts"]),
        ("rules.dynamic_factor=1.1,1.25", ["1.1", "1.25"]),
        ("rules.dynamic_factor=1.1..1.3 step 0.1", ["1.1", "1.2", "1.3"]),
    ],
)
def test_lists_and_ranges_are_read(option, expected):
    assert values(option) == expected


@pytest.mark.parametrize(
    ("option", "words"),
    [
        ("rated_load=1,5 t,2 t", "ambiguous"),
        ("rated_load=1,2,3 t", "ambiguous"),
        ("rated_load=1,000,2,000", "ambiguous"),
        ("weld_throat=3,5, 4,2", "ambiguous"),
        ("weld_throat=3,5,4,2", "ambiguous"),
        ("relief_pressure=0,200 bar", "ambiguous"),
        ("rated_load=0,5 t..1,5 t step 0,5 t", "ambiguous"),
        ("rated_load=1,500 kg; 2 t", "ambiguous"),
        ("rated_load=1, 2, 3 t", "its own unit"),
        ("rated_load=1..3 t step 1 t", "own unit"),
        ("tie_section=CHS 88,9x5,CHS 60,3x5", "semicolons"),
        ("rated_load=1 t..3 t", "no step"),
        ("rated_load=1 t..3 t step 700 kg", "do not end"),
        ("rated_load=1 t..3 t step 0", "more than 0"),
        ("rated_load=1 kg..3 t step 1e-9 kg", "over 1000"),
        ("rated_load=1000-3000", "Write a list"),
        ("rated_load=1000:3000:500", "Write a list"),
        ("rated_load=1 t, 1000 kg", "twice"),
        ("rated_load=1 t,,2 t", "empty"),
        ("rated_load=", "empty"),
        ("rated_load", "no values"),
        ("rated_load=1 m, 2 m", "not a mass"),
        ("rated_lod=1 t", "Did you mean rated_load"),
        ("rated_load.x=1", "not a parameter"),
        ("rules=1, 2", "is a table"),
        ("supports=stilts, skis", "not a choice"),
    ],
)
def test_what_is_ambiguous_or_unreadable_is_refused(option, words):
    with pytest.raises(DesignError, match=words):
        values(option)


def test_too_many_variants_and_a_repeated_key_are_refused():
    with pytest.raises(DesignError, match="40 × 26 variants"):
        read_varied(PRESETS.of_format_1("lift-table"), {"rated_load": range(1, 41), "pin_diameter": range(30, 56)})
    with pytest.raises(DesignError, match="twice"):
        read_options(["stages=1", "stages =2"])


@pytest.mark.parametrize("vary", [{}, {"rated_load": []}, {"rated_load": 5}, {"stages": [None]}, {"stages": [1e999]}])
def test_python_values_that_are_no_list_of_values_are_refused(vary):
    with pytest.raises(DesignError):
        read_varied(PRESETS.of_format_1("lift-table"), vary)


@given(st.lists(st.integers(1, 99), min_size=1, max_size=5, unique=True), st.sampled_from([",", ", ", ";", "; "]))
def test_decimal_commas_are_read_rightly_or_refused(tenths, separator):
    text = separator.join(f"{each // 10},{each % 10} t" for each in tenths)
    if ";" in text:
        assert values(f"rated_load={text}") == [100 * each for each in tenths]
    else:
        with pytest.raises(DesignError, match="semicolons"):
            values(f"rated_load={text}")
