"""What the plots show, from a field small enough to work out by hand."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from liftbench.checks.check import Check, Place, Subject
from liftbench.documents.display.plots import (
    DISPLACEMENT,
    MODE,
    STRESS,
    PlotChoice,
    Surface,
    make_plot,
    outline,
    plot_for,
)
from liftbench.errors import DesignError
from liftbench.fea.fields import PartField
from liftbench.storage.field_store import read_fields, write_fields

NODES = np.array([(0, 0, 0), (1000, 0, 0), (0, 100, 0)], dtype=np.float32)
# (body, position, combination): each case is this many times one shape, of 0, 10 and 5 MPa and of 0, 1 and 0 mm
SIZES = np.array([[[1, 2], [3, 4]], [[5, 6], [7, -8]]], dtype=np.float32)[..., None]
STRESSES = np.zeros((1, 2, 5, 3), dtype=np.int16)
STRESSES[0, 0, 0] = 0, 10, 5
FIELD = PartField(
    NODES,
    np.array([(0, 1, 2)]),
    ("left", "right"),
    ("P1", "P2"),
    ("light", "heavy"),
    np.array([0.0, 80.0, 40.0]),
    SIZES,
    STRESSES,
    SIZES,
    np.array([[(0, 0, 0), (0, 0, 1), (0, 0, 0)]], dtype=np.int16),
    np.zeros((2, 2, 2, 6)),
    np.array([(0, 0, 0), (0, 0, 0), (0, 0, 1.0)]),
    7.5,
    ("right", "P2", "heavy"),
)


def plot(quantity, *case, parts=1, field=FIELD, **choices):
    return make_plot({"arm": field}, PlotChoice(quantity, *case, **choices), 1000.0, parts)


def remarks(of):
    return " ".join(text.format(**gaps) for text, gaps in of.remarks)


@pytest.mark.parametrize(
    ("case", "size"), [(("P1", "light"), 5), (("P1", None), 6), ((None, "light"), 7), ((None, None), 8)]
)
def test_what_is_not_named_is_taken_at_its_worst(case, size):
    assert plot(STRESS, *case).greatest.value == pytest.approx(10 * size)
    assert plot(DISPLACEMENT, *case).greatest[::2] == ("right", pytest.approx(size))


def test_only_a_single_case_is_drawn_deformed():
    one = plot(DISPLACEMENT, "P2", "heavy", scale=10)
    assert one.greatest.point == (1000, 0, -80) and one.detached and "10 times" in remarks(one)
    for flat in (plot(STRESS, "P2", None, scale=10), plot(STRESS, "P2", "heavy", deformed=False)):
        assert not flat.detached and all((surface.nodes == NODES).all() for surface in flat.surfaces)


@given(st.floats(1e-6, 1e6))
def test_automatic_scales_hold_the_peak_and_never_shrink_a_movement(size):
    made = plot(DISPLACEMENT, "P1", "light", field=replace(FIELD, movement_mix=SIZES * size))
    assert made.greatest.value <= made.top < 1.5 * made.greatest.value
    assert 0.999 * made.greatest.value <= made.greatest.point[2] <= 1.001 * max(30, made.greatest.value)


def test_mode_is_drawn_on_its_own_copy_with_its_factor():
    made = plot(MODE, parts=3)
    assert [surface.body for surface in made.surfaces] == ["right"]
    assert "load factor 7.5 in P2" in remarks(made) and "Only 1 of 3 parts" in remarks(made)


def test_outline_has_borders_and_creases_but_no_diagonal_of_a_flat_face():
    nodes = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1)], dtype=float)
    edges = outline(Surface("", nodes, np.array([(0, 1, 2), (0, 2, 3), (1, 0, 4)]), np.zeros(5)))
    assert set(map(tuple, edges.tolist())) == {(0, 1), (1, 2), (2, 3), (0, 3), (0, 4), (1, 4)}


def test_check_is_plotted_in_its_own_case_even_if_only_the_fea_took_that():
    field = replace(FIELD, spares={("right", "P2", "pallet"): np.array([1, 2, 3], np.float16)})
    fields = {"arm": PartField.from_bytes(field.to_bytes())}

    def shown(kind, *case):
        place = Place(case[0], "arm", (0, 0, 0), *case[1:])
        found = plot_for(fields, Check(Subject(kind, "fea", "arm", "arm", ""), place, "", 1, 2, "", ()))
        return found and [(each.body, list(each.values)) for each in found.surfaces]

    assert shown("weld", "right", "P1", "heavy") == [("right", [0, 60, 30])]
    assert shown("stress", "right", "P2", "pallet") == [("right", [1, 2, 3])]
    assert shown("stress", "left", "P2", "pallet") is shown("pin", "hinge pin", "P1", "heavy") is None


def test_missing_data_is_refused_in_words(tmp_path):
    with pytest.raises(DesignError, match="Choose another"):
        plot(STRESS, "P9", "light")
    with pytest.raises(DesignError, match="No buckling mode"):
        plot(MODE, field=replace(FIELD, mode_case=()))
    write_fields({"arm": FIELD}, {}, path := tmp_path / "fields.zip")
    assert plot(STRESS, "P1", "heavy", field=read_fields(path)["arm"]).greatest.value == pytest.approx(60)
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(DesignError, match="cannot be read"):
        read_fields(path)
