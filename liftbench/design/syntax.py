"""Reads the YAML of a design file as texts with their line numbers.

Only the parser's events are used. Nothing is constructed, so nothing can execute, and YAML's own typing never turns
`010` into 8, `1:30` into 90 or `no` into false.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import yaml

from liftbench.design.archives import ZIP_SIGNATURE
from liftbench.design.encodings import decoded
from liftbench.design.limits import LARGEST_DESIGN, MOST_ALIASES, MOST_KEYS
from liftbench.design.wording import quoted, shown
from liftbench.errors import DesignError

_FORM = "Write one 'key: value' a line, with a space after the colon, and indent only a table's entries."


@dataclass(frozen=True)
class Entries:
    values: dict[str, str | dict[str, str]] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)
    """The line of each `key` and `key.name`."""


def read_entries(path: Path) -> Entries:
    with yaml_events(path, "design file", LARGEST_DESIGN, _FORM) as events:
        return _Reader(path, events).read()


@contextmanager
def yaml_events(path: Path, what: str, largest: int, form: str) -> Iterator[Iterator[yaml.Event]]:
    """A fault of syntax that shows while they are read is refused with its line, and `form` as the way out."""
    text = _tidied(decoded(_bytes(path, what, largest), path))
    lines, reached = text.split("\n"), 0

    def events() -> Iterator[yaml.Event]:
        nonlocal reached
        for event in yaml.parse(text, Loader=yaml.BaseLoader):
            reached = event.end_mark.line if event.end_mark else reached
            yield event

    try:
        yield events()
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise DesignError(f"{path}:{line}: this is not plain text. Save the {what} as UTF-8 text.") from error
    except yaml.MarkedYAMLError as error:
        # The scanner notices an open quote or a missing colon only on a later line.
        begun = error.context_mark if isinstance(error, yaml.scanner.ScannerError) else None
        mark = begun or error.problem_mark
        index = min(mark.line if mark else 0, len(lines) - 1)
        raise DesignError(
            f"{path}:{index + 1}: {quoted(lines[index].strip())} cannot be read ({error.problem}). {form}"
        ) from error
    except (ValueError, OverflowError) as error:
        index = next((n for n in range(reached, len(lines)) if re.search(r"\\U|^%", lines[n])), reached)
        raise DesignError(
            f"{path}:{index + 1}: {quoted(lines[index].strip())} has a backslash escape or a directive that cannot "
            "be read. Remove it."
        ) from error


def _bytes(path: Path, what: str, largest: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(largest + 1)
    except OSError as error:
        raise DesignError(f"{path}: the {what} cannot be opened ({error.strerror}). Check its path.") from error
    if len(data) > largest:
        raise DesignError(f"{path}: a {what} holds {largest // 1024} KiB at most. Check that this is one.")
    if data.startswith(ZIP_SIGNATURE):
        raise DesignError(f"{path}: this is not plain text, but an archive or a workbook. Save the {what} as text.")
    return data


def _tidied(text: str) -> str:
    """With the one line end and the one space that YAML takes, and without the code fence of a copied example."""
    plain = re.sub(r"[^\S\n]", " ", re.sub("\r+\n|\r", "\n", text).expandtabs(4))
    return re.sub(r"(?m)^```\w* *$", "", plain)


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
        return DesignError(f"{self._path}:{self._line}: {shown(message)}", key)
