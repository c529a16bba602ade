"""Text from bytes, however an editor or a spreadsheet program has encoded it."""

from __future__ import annotations

import re

from liftbench.errors import DesignError, ToolError

_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252"]
# A list of sizes and signs is all "mess" by the standard of prose, so no candidate is ruled out for that
_ANY_MESS = 100.0
# Byte-order marks, spaces of no width, marks of direction and soft hyphens, which pasting brings
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u202a-\u202e\u2060\xad]")


def decoded(data: bytes, file: object) -> str:
    """Without the invisible characters, and without the marks with which old programs end a file."""
    try:
        from charset_normalizer import from_bytes
    except ImportError as error:
        raise ToolError(f"Reading {file} needs the Python package charset-normalizer. Install it.") from error
    matches = from_bytes(data, cp_isolation=_ENCODINGS, threshold=_ANY_MESS, preemptive_behaviour=False)
    # Its ranking may prefer "aÃ±o" to "año", but only UTF-16, with its zeros, is valid UTF-8 by chance
    match = max(matches, key=lambda each: each.encoding == "utf_8" and b"\0" not in data.rstrip(b"\0"), default=None)
    if match is None:
        raise DesignError(f"{file}: this is not plain text. Save it as UTF-8 text.")
    return visible(str(match)).rstrip("\x1a\0")


def visible(text: str) -> str:
    return _INVISIBLE.sub("", text)
