"""The translations that are shipped. The GUI's tests see them on real widgets."""

import importlib.util
import string
from pathlib import Path

import pytest

_SPEC = importlib.util.spec_from_file_location(
    "translations", Path(__file__).parents[2] / "scripts/lib/translations.py"
)
translations = importlib.util.module_from_spec(_SPEC)
_SPEC.loader.exec_module(translations)
FILES = sorted(translations.FOLDER.glob("*.ts"))


def gaps(text):
    return sorted(name for _, name, _, _ in string.Formatter().parse(text) if name is not None)


def test_spanish_has_every_text_of_the_interface():
    spanish = translations.read(translations.FOLDER / "LiftBench_es-ES.ts")
    assert not [text for text in translations.interface_texts() if not spanish.get(text)], "Run scripts/translations."


@pytest.mark.parametrize("file", FILES, ids=[file.stem for file in FILES])
def test_translations_keep_their_gaps_and_are_compiled(file):
    compiled = file.with_suffix(".qm").read_bytes()
    for source, text in translations.read(file).items():
        if text:
            assert gaps(text) == gaps(source), source
            assert text.encode("utf-16-be") in compiled, "Run scripts/translations."
