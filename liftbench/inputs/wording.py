"""Matching and quoting what the user typed."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Iterable

_LONGEST_QUOTE = 60


def quoted(value: object) -> str:
    """The value for a message: short, and on one line."""
    text = str(value)
    start = shown(text[:_LONGEST_QUOTE])
    return f"'{start}...'" if len(text) > _LONGEST_QUOTE else f"'{start}'"


def shown(text: str) -> str:
    """Without anything that a terminal would take as a command."""
    return "".join(letter if letter.isprintable() else "?" for letter in text)


def folded(text: str) -> str:
    """In lower case, without accents, and with `m²` as `m2`."""
    return "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each)).casefold()


def same_name(text: str, names: Iterable[str]) -> str | None:
    """The name that differs from `text` only in letter case, spaces, hyphens and underscores."""
    matches = [name for name in names if _squeezed(name) == _squeezed(text)]
    return text if text in matches else next(iter(matches), None)


def suggestion(text: str, names: Iterable[str]) -> str:
    """'Did you mean ...? ', or nothing when no name is near."""
    typed = _squeezed(text)
    known = {_squeezed(name): name for name in names}
    near = difflib.get_close_matches(typed, known, n=1, cutoff=0.7)
    near = near or [name for name in known if len(typed) > 2 and typed in name][:3]
    return f"Did you mean {' or '.join(known[name] for name in near)}? " if near else ""


def _squeezed(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).casefold()


def squeezed(name: str) -> str:
    """A name without its letter case and spaces, which do not tell entries apart."""
    return unicodedata.normalize("NFC", "".join(name.split())).casefold()
