"""Reads a user's YAML file as texts, each with its file and line.

Only the parser's events are used. Nothing is constructed, so nothing can execute, and YAML's own typing never turns
`010` into 8, `1:30` into 90 or `no` into false.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path
from typing import Any

import yaml

from liftbench.errors import DesignError
from liftbench.inputs.archives import ZIP_SIGNATURE
from liftbench.inputs.encodings import decoded
from liftbench.inputs.limits import DEEPEST_NESTING, LONGEST_TEXT, MOST_VALUES
from liftbench.inputs.wording import quoted, shown

_HARMLESS_TAGS = {f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "null", "seq", "map")}
_MERGE = "<<"


@dataclass(frozen=True)
class YamlNode:
    value: str | list[YamlNode] | dict[str, YamlNode]
    place: str = field(repr=False)
    """`file:line`. Left out of the `repr`, by which a result knows its catalogue on any computer."""
    runs_on: bool = field(default=False, repr=False)
    """Whether YAML has joined it from several lines without quotes, as it does `1` and an indented `500`."""

    def error(self, message: str, key: str | None = None) -> DesignError:
        return DesignError(f"{self.place}: {shown(message)}", key)


@dataclass(frozen=True)
class FileKind:
    name: str
    largest: int
    """Bytes."""
    form: str
    """How to write one, as the way out of a fault."""
    comparable: Callable[[str], str] = str
    """Names are the same if this makes them so."""


def read_yaml(path: Path, kind: FileKind) -> dict[str, YamlNode] | None:
    """The file's entries, or None if it holds nothing but comments."""
    with _events(path, kind.name, kind.largest, kind.form) as events:
        return _TreeReader(path, kind, events).read()


def read_shipped(path: Path) -> dict[str, Any]:
    """One of our own data files, with YAML's typing. The C loader is ten times as quick, where PyYAML has it."""
    return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


@contextmanager
def _events(path: Path, what: str, largest: int, form: str) -> Iterator[Iterator[yaml.Event]]:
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
        raise DesignError(f"{path}: a {what} holds {largest / 2**20:g} MiB at most. Check that this is one.")
    if data.startswith(ZIP_SIGNATURE):
        raise DesignError(f"{path}: this is not plain text, but an archive or a workbook. Save the {what} as text.")
    return data


def _tidied(text: str) -> str:
    """With the one line end and the one space that YAML takes, and without the code fence of a copied example."""
    plain = re.sub(r"[^\S\n]", " ", re.sub("\r+\n|\r", "\n", text).expandtabs(4))
    return re.sub(r"(?m)^```\w* *$", "", plain)


class _TreeReader:
    def __init__(self, path: Path, kind: FileKind, events: Iterator[yaml.Event]) -> None:
        self._path, self._kind, self._events = path, kind, events
        self._anchors: dict[str, tuple[YamlNode, int]] = {}
        self._values = 0

    def read(self) -> dict[str, YamlNode] | None:
        entries: dict[str, YamlNode] = {}
        for event in self._events:
            if isinstance(event, yaml.NodeEvent) and (node := self._node(event, f"the {self._kind.name}", 0)).value:
                if entries:
                    raise node.error(f"a second {self._kind.name} starts here. Remove the '---' line.")
                if not isinstance(node.value, dict):
                    raise node.error(f"this is not a {self._kind.name}. {self._kind.form}")
                entries = node.value
        return entries if self._values else None

    def _node(self, event: yaml.Event, key: str, depth: int) -> YamlNode:
        place, before = self._place(event), self._values
        if (tag := getattr(event, "tag", None)) and tag not in _HARMLESS_TAGS:
            raise YamlNode("", place).error(f"{key}: the YAML tag {quoted(tag)} is not allowed. Remove it.", key)
        if depth > DEEPEST_NESTING:
            raise YamlNode("", place).error(f"{key} is nested over {DEEPEST_NESTING} deep. {self._kind.form}", key)
        anchor, size = getattr(event, "anchor", None) or "", 1
        if isinstance(event, yaml.AliasEvent):
            if anchor not in self._anchors:
                raise YamlNode("", place).error(
                    f"{key}: an alias must name an earlier value. Write the value out.", key
                )
            node, size = self._anchors[anchor]
        elif isinstance(event, yaml.ScalarEvent):
            runs_on = not event.style and _line(event.end_mark) > _line(event.start_mark)
            node = YamlNode(" ".join(event.value.split()), place, runs_on)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = YamlNode(self._items(key, depth), place)
        else:
            node = YamlNode(self._entries(key, depth), place)
        self._values += size
        if self._values > MOST_VALUES:
            raise YamlNode("", place).error(
                f"{key}: a {self._kind.name} holds {MOST_VALUES} values at most, with its aliases written out.", key
            )
        if anchor:
            self._anchors[anchor] = (node, self._values - before)
        return node

    def _items(self, key: str, depth: int) -> list[YamlNode]:
        items, scalars = [], []
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            items.append(self._node(event, key, depth + 1))
            scalars += [event] if isinstance(event, yaml.ScalarEvent) else []
        joined = [(one, other) for one, other in pairwise(scalars) if _decimal_comma(one, other)]
        # A list that has a space after none of its commas means no decimals by them
        if 0 < len(joined) < len(scalars) - 1:
            one, other = joined[0]
            raise DesignError(
                f"{self._place(one)}: {key}: {quoted(f'{one.value},{other.value}')} is ambiguous: in brackets, a comma "
                "ends a value. Write a decimal point, or a space after the comma."
            )
        return items

    def _entries(self, key: str, depth: int) -> dict[str, YamlNode]:
        entries: dict[str, YamlNode] = {}
        merged: dict[str, YamlNode] = {}
        lines: dict[str, int] = {}
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            named = self._node(event, key, depth + 1)
            name = named.value
            if not isinstance(name, str) or not 0 < len(name) <= LONGEST_TEXT or not name.isprintable():
                raise named.error(f"a name in {key} must be 1 to {LONGEST_TEXT} printable characters.")
            whole, same = f"{key}.{name}" if depth else name, self._kind.comparable(name)
            if same in lines and name != _MERGE:
                raise named.error(f"{quoted(whole)} is already given on line {lines[same]}. Keep one of them.", whole)
            lines[same] = _line(event.start_mark)
            given = self._node(next(self._events), whole, depth + 1)
            if name != _MERGE:
                entries[name] = replace(given, place=named.place)
                continue
            value = given.value
            for source in [each.value for each in value] if isinstance(value, list) else [value]:
                if not isinstance(source, dict):
                    raise named.error(f"{key}: {_MERGE} must name entries to be copied.")
                merged = source | merged
        return merged | entries

    def _place(self, event: yaml.Event) -> str:
        return f"{self._path}:{_line(event.start_mark)}"


def _line(mark: Any) -> int:
    return mark.line + 1


def _decimal_comma(one: yaml.ScalarEvent, other: yaml.ScalarEvent) -> bool:
    """Whether the file has nothing between a digit of each but a comma."""
    touching = one.end_mark and other.start_mark and other.start_mark.index == one.end_mark.index + 1
    plain = not one.style and not other.style
    return bool(touching and plain and re.fullmatch(r"\d\d", one.value[-1:] + other.value[:1]))
