"""Reads a catalogue file as texts, each with its file and line. As in a design file, nothing is ever constructed."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

import yaml

from liftbench.design.formats import require_readable
from liftbench.design.limits import DEEPEST_CATALOGUE, LARGEST_CATALOGUE, LONGEST_TEXT, MOST_CATALOGUE_VALUES
from liftbench.design.syntax import yaml_events
from liftbench.design.wording import quoted
from liftbench.errors import DesignError

FORMAT = 1

_FORM = "Write it like the file of that name in LiftBench's catalog/data folder."
_HARMLESS_TAGS = {f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "null", "seq", "map")}
_MERGE = "<<"


@dataclass(frozen=True)
class Node:
    value: str | list[Node] | dict[str, Node]
    place: str = field(repr=False)
    """`file:line`. Left out of the `repr`, by which a result knows its catalogue on any computer."""

    def error(self, message: str) -> DesignError:
        return DesignError(f"{self.place}: {message}")


def squeezed(name: str) -> str:
    """A name without its letter case and spaces, which do not tell entries apart."""
    return unicodedata.normalize("NFC", "".join(name.split())).casefold()


def read_catalogue(path: Path) -> dict[str, Node]:
    with yaml_events(path, "catalogue file", LARGEST_CATALOGUE, _FORM) as events:
        entries = _Reader(path, events).read()
    if stated := entries.pop("format", None):
        try:
            require_readable(stated.value, FORMAT)
        except DesignError as error:
            raise stated.error(str(error)) from error
    return entries


class _Reader:
    def __init__(self, path: Path, events: Iterator[yaml.Event]) -> None:
        self._path, self._events = path, events
        self._anchors: dict[str, tuple[Node, int]] = {}
        self._values = 0

    def read(self) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        for event in self._events:
            if isinstance(event, yaml.NodeEvent) and (node := self._node(event, "the catalogue", 0)).value:
                if entries or not isinstance(node.value, dict):
                    raise node.error(f"a catalogue is one list of 'name: value' entries. {_FORM}")
                entries = node.value
        if not self._values:
            raise DesignError(f"{self._path}:1: this catalogue file is empty. Fill it, or delete it.")
        return entries

    def _node(self, event: yaml.Event, key: str, depth: int) -> Node:
        place, before = self._place(event), self._values
        if (tag := getattr(event, "tag", None)) and tag not in _HARMLESS_TAGS:
            raise DesignError(f"{place}: {key}: the YAML tag {quoted(tag)} is not allowed. Remove it.")
        if depth > DEEPEST_CATALOGUE:
            raise DesignError(f"{place}: {key} is nested over {DEEPEST_CATALOGUE} deep. {_FORM}")
        anchor, size = getattr(event, "anchor", None) or "", 1
        if isinstance(event, yaml.AliasEvent):
            if anchor not in self._anchors:
                raise DesignError(f"{place}: {key}: an alias must name an earlier value. Write the value out.")
            node, size = self._anchors[anchor]
        elif isinstance(event, yaml.ScalarEvent):
            node = Node(" ".join(event.value.split()), place)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Node(self._items(key, depth), place)
        else:
            node = Node(self._entries(key, depth), place)
        self._values += size
        if self._values > MOST_CATALOGUE_VALUES:
            raise DesignError(
                f"{place}: {key}: a catalogue file holds {MOST_CATALOGUE_VALUES} values at most, with its aliases "
                "written out."
            )
        if anchor:
            self._anchors[anchor] = (node, self._values - before)
        return node

    def _items(self, key: str, depth: int) -> list[Node]:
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

    def _entries(self, key: str, depth: int) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        places: dict[str, str] = {}
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            named = self._node(event, key, depth + 1)
            name = named.value
            if not isinstance(name, str) or not 0 < len(name) <= LONGEST_TEXT or not name.isprintable():
                raise named.error(f"a name in {key} must be 1 to {LONGEST_TEXT} printable characters.")
            if squeezed(name) in places and name != _MERGE:
                raise named.error(f"{quoted(name)} is already given in {places[squeezed(name)]}. Keep one of them.")
            places[squeezed(name)] = named.place
            value = self._node(next(self._events), f"{key}.{name}" if depth else name, depth + 1).value
            if name != _MERGE:
                entries[name] = Node(value, named.place)
                continue
            for source in [each.value for each in value] if isinstance(value, list) else [value]:
                if not isinstance(source, dict):
                    raise named.error(f"{key}: {_MERGE} must name entries to be copied.")
                merged = source | merged
        return merged | entries

    def _place(self, event: yaml.Event) -> str:
        return f"{self._path}:{event.start_mark.line + 1 if event.start_mark else 1}"


def _decimal_comma(one: yaml.ScalarEvent, other: yaml.ScalarEvent) -> bool:
    """Whether the file has nothing between a digit of each but a comma."""
    touching = one.end_mark and other.start_mark and other.start_mark.index == one.end_mark.index + 1
    plain = not one.style and not other.style
    return bool(touching and plain and re.fullmatch(r"\d\d", one.value[-1:] + other.value[:1]))
