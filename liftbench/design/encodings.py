"""Text from bytes, however an editor, a spreadsheet program or a shell has encoded it."""

from __future__ import annotations

import codecs
import re

# UTF-32 first: its little-endian mark begins like UTF-16's
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Byte-order marks, spaces of no width, marks of direction and soft hyphens, which pasting brings
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u202a-\u202e\u2060\xad]")


def decoded(data: bytes) -> str:
    """Without the invisible characters, and without the marks with which old programs end a file."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and (b"\0" in data[:2] or data[:200].count(0) > len(data[:200]) / 4):
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    text = data.decode(encoding, errors="replace") if encoding else data.decode("utf-8", errors="surrogateescape")
    return mended(text).rstrip("\x1a\0")


def mended(text: str) -> str:
    """Python holds a byte that is not UTF-8 as a lone surrogate, in an argument too. It is taken as Windows-1252.

    That goes byte by byte, because a file to which two programs have written may be in both encodings.
    """
    legible = re.sub("[\udc80-\udcff]+", lambda run: _windows(run[0].encode("ascii", "surrogateescape")), text)
    return _INVISIBLE.sub("", legible)


def _windows(data: bytes) -> str:
    return data.decode("cp1252", errors="replace")
