"""Text is read as it was written."""

from hypothesis import example, given
from hypothesis import strategies as st

from liftbench.inputs.encodings import decoded

FORM = "{}:\n  standard: {}\n  moving: 25.5\n  at_rest: 80\n  shaft: e7\n  sizes: [[20, 26], [25, 32.5]]\n"
NAMES = st.text("abcnoT -ñëöçéäßØ×²°€", min_size=1, max_size=20)


@given(NAMES, NAMES)
@example("Cojinete año", "Toë Böfö-Naçlélä")
def test_utf_8_is_never_taken_for_an_older_encoding(name, standard):
    text = FORM.format(name, standard)
    assert decoded(text.encode(), "bearings.yaml") == text
