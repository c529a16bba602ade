"""The colours and the layout of labels, which need no window."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from liftbench.checks.check import Check, Place, Subject, not_checked
from liftbench.commands.label_layout import LabelArea, arrange
from liftbench.documents.display.colours import (
    BANDS,
    FAIL,
    HIGH,
    LOW,
    MIDDLE,
    NO_CHECK,
    NOT_CHECKED,
    SolidPieces,
    piece_bands,
)
from liftbench.study.captions import utilisation_text

# Viénot, Brettel and Mollon (1999), on linear RGB
VISION = {
    "normal": np.eye(3),
    "protanopia": np.array([[0.11238, 0.88762, 0], [0.11238, 0.88762, 0], [0.00401, -0.00401, 1]]),
    "deuteranopia": np.array([[0.29275, 0.70725, 0], [0.29275, 0.70725, 0], [-0.02234, 0.02234, 1]]),
}


def check(utilisation, piece=""):
    return Check(
        Subject("stress", "fea", "arm", "item", "sample"), Place("left arm", piece), "", utilisation, 1.0, "", ()
    )


@pytest.mark.parametrize("vision", VISION)
def test_colours_stay_apart_for_colour_blind_eyes(vision):
    seen = [255 * np.clip(VISION[vision] @ (np.array(b.colour) / 255) ** 2.2, 0, 1) ** (1 / 2.2) for b in BANDS]
    assert min(np.linalg.norm(first - second) for first, second in combinations(seen, 2)) > 80


@pytest.mark.parametrize(
    ("utilisation", "text"), [(0.7, "0.70"), (0.07, "0.07"), (0.701, "0.71"), (1.0, "1.00"), (1 + 1e-15, "1.01")]
)
def test_utilisation_is_rounded_up(utilisation, text):
    assert utilisation_text(check(utilisation)) == text


def test_a_part_that_was_not_solved_shows_no_passing_piece():
    solids = [SolidPieces(body, "arm", ("tube", "bush", "lug"), False, {}) for body in ("left arm", "right arm")]
    made = [check(0.9, "tube"), check(0.1, "tube"), check(1.2, "bush"), check(0.3)]
    assert piece_bands(solids, made)["right arm"] == [HIGH, FAIL, NO_CHECK]
    unsolved = not_checked(Subject("stress", "fea", "arm", "arm", "solve"), "The solver failed.")
    assert piece_bands(solids, [unsolved, *made])["right arm"] == [NOT_CHECKED, FAIL, NOT_CHECKED]
    assert piece_bands(solids, [check(0.49, "tube"), check(0.5, "lug")])["left arm"] == [LOW, NO_CHECK, MIDDLE]


def test_a_weld_colours_both_its_pieces():
    solid = SolidPieces("left arm", "arm", ("tube", "bush", "lug"), False, {"item": ("bush", "tube")})
    assert piece_bands([solid], [check(1.2, "bush")])["left arm"] == [FAIL, FAIL, NO_CHECK]


@given(
    labels=st.lists(st.tuples(st.floats(0, 1), st.floats(0, 800), st.integers(60, 320)), max_size=45),
    width=st.integers(340, 2000),
    machine=st.tuples(st.floats(0, 1), st.floats(0, 1)),
)
def test_labels_stay_in_their_room_and_off_one_another(labels, width, machine):
    room = LabelArea((0, width), (0, 600), (100, 500), (min(machine) * width, max(machine) * width))
    boxes = arrange([(x * width, y) for x, y, _ in labels], [size for *_, size in labels], 32, room)
    assert sorted(boxes) == list(range(len(boxes))) and len(boxes) >= min(len(labels), 16)
    for box in boxes.values():
        assert -1e-6 <= box.left <= width - box.width + 1e-6 and 0 <= box.bottom <= 600 - 32
    for a, b in combinations(boxes.values(), 2):
        assert abs(a.bottom - b.bottom) >= 32 or a.left + a.width <= b.left or b.left + b.width <= a.left
