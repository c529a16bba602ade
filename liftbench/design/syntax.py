"""Reads the YAML of a design file as texts with their line numbers.

Only the parser's events are used. Nothing is constructed, so nothing can execute, and YAML's own typing never turns
`010` into 8, `1:30` into 90 or `no` into false.
"""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import yaml

from liftbench.design.wording import quoted
from liftbench.errors import DesignError

LARGEST_FILE = 256 * 1024
"""Bytes."""
MOST_KEYS = 2000
MOST_ALIASES = 100

# UTF-32 first: its little-endian mark begins like UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_FORM = "Write one 'key: value' a line, with a space after the colon, and indent only a table's entries."


@dataclass(frozen=True)
class Entries:
    values: dict[str, str | dict[str, str]] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)
    """The line of each `key` and `key.name`."""


def read_entries(path: Path) -> Entries:
    text = _tidied(_decoded(_bytes(path)))
    try:
        return _Reader(path, yaml.parse(text, Loader=yaml.BaseLoader)).read()
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise DesignError(f"{path}:{line}: this is not plain text. Save the design as UTF-8 text.") from error
    except yaml.MarkedYAMLError as error:
        # The scanner notices an open quote or a missing colon only on a later line.
        begun = error.context_mark if isinstance(error, yaml.scanner.ScannerError) else None
        mark = begun or error.problem_mark
        index = mark.line if mark else 0
        lines = text.split("\n")
        index = min(index, len(lines) - 1)
        raise DesignError(
            f"{path}:{index + 1}: {quoted(lines[index].strip())} cannot be read ({error.problem}). {_FORM}"
        ) from error
    except (ValueError, OverflowError) as error:
        raise DesignError(f"{path}: a backslash escape or a directive cannot be read ({error}). Remove it.") from error


def _bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise DesignError(f"{path}: the design file cannot be opened ({error.strerror}). Check its path.") from error
    if len(data) > LARGEST_FILE:
        raise DesignError(f"{path}: a design file holds {LARGEST_FILE // 1024} KiB at most. Check that this is one.")
    return data


def _decoded(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le", errors="replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def _tidied(text: str) -> str:
    """Without the invisible characters that editors and pasting bring, and that YAML refuses or takes for text."""
    text = re.sub("[\ufeff\u200b]", "", text).removesuffix("\x1a")
    text = re.sub("\r+\n|\r", "\n", text)
    return re.sub(r"[^\S\n]", " ", text.expandtabs(4))


class _Reader:
    def __init__(self, path: Path, events: Iterator[yaml.Event]) -> None:
        self._path = path
        self._events = events
        self._line = 1
        self._anchors: dict[str, str] = {}
        self._aliases = 0
        self._entries = Entries()

    def read(self) -> Entries:
        while not isinstance(event := self._next(), yaml.StreamEndEvent):
            if isinstance(event, yaml.MappingStartEvent):
                if self._entries.values:
                    raise self._error("a second design starts here. Keep one in a file, and remove the '---' line.")
                self._read_parameters()
            elif isinstance(event, yaml.NodeEvent) and getattr(event, "value", None) != "":
                raise self._error(f"this is not a design file. {_FORM}")
        return self._entries

    def _read_parameters(self) -> None:
        for key in self._keys(""):
            event = self._next(key)
            if isinstance(event, yaml.MappingStartEvent):
                self._entries.values[key] = {
                    name: self._scalar(self._next(f"{key}.{name}"), f"{key}.{name}") for name in self._keys(f"{key}.")
                }
            else:
                self._entries.values[key] = self._scalar(event, key)

    def _keys(self, prefix: str) -> Iterator[str]:
        lines = self._entries.lines
        while not isinstance(event := self._next(), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self._error(f"a key must be a plain name. {_FORM}")
            name = " ".join(event.value.split())
            key = prefix + name
            if key in lines:
                raise self._error(f"{quoted(key)} is already given on line {lines[key]}. Keep one of them.", key)
            if len(lines) >= MOST_KEYS:
                raise self._error(f"a design file holds {MOST_KEYS} keys at most. Check that this is one.")
            lines[key] = self._line
            yield name

    def _scalar(self, event: yaml.Event, key: str) -> str:
        if isinstance(event, yaml.AliasEvent):
            self._aliases += 1
            if self._aliases > MOST_ALIASES or event.anchor not in self._anchors:
                raise self._error(
                    f"{key}: an alias must name an earlier single value, and a file holds {MOST_ALIASES} at most. "
                    "Write the value out.",
                    key,
                )
            return self._anchors[event.anchor]
        if not isinstance(event, yaml.ScalarEvent):
            raise self._error(f"{key}: lists and deeper nesting are not allowed. Write a single value.", key)
        # YAML would join `1` and an indented `500` into `1 500`.
        if event.style is None and event.start_mark and event.end_mark and event.end_mark.line > event.start_mark.line:
            raise self._error(f"{key}: the value runs on into the next line. Remove that line's indentation.", key)
        if event.anchor:
            self._anchors[event.anchor] = event.value
        return str(event.value)

    def _next(self, key: str | None = None) -> yaml.Event:
        event = next(self._events)
        if event.start_mark:
            self._line = event.start_mark.line + 1
        if tag := getattr(event, "tag", None):
            raise self._error(f"{key or 'a design'}: the YAML tag {quoted(tag)} is not allowed. Remove it.", key)
        return event

    def _error(self, message: str, key: str | None = None) -> DesignError:
        return DesignError(f"{self._path}:{self._line}: {message}", key)
