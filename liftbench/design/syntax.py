"""A design file's entries: single values, and tables of them."""

from __future__ import annotations

from pathlib import Path

from liftbench.inputs.limits import LARGEST_DESIGN
from liftbench.inputs.yaml_files import FileKind, YamlNode, read_yaml

_FORM = "Write one 'key: value' a line, with a space after the colon, and indent only a table's entries."


def read_entries(path: Path) -> tuple[dict[str, object], dict[str, str]]:
    """The texts by key, and the `file:line` of each `key` and `key.name`."""
    values: dict[str, object] = {}
    places = {}
    for key, node in (read_yaml(path, FileKind("design file", LARGEST_DESIGN, _FORM)) or {}).items():
        places[key] = node.place
        if isinstance(node.value, dict):
            values[key] = {name: _single(entry, f"{key}.{name}") for name, entry in node.value.items()}
            places |= {f"{key}.{name}": entry.place for name, entry in node.value.items()}
        else:
            values[key] = _single(node, key)
    return values, places


def _single(node: YamlNode, key: str) -> str:
    if not isinstance(node.value, str):
        raise node.error(f"{key}: lists and deeper nesting are not allowed. Write a single value.", key)
    if node.runs_on:
        raise node.error(f"{key}: the value runs on into the next line. Remove that line's indentation.", key)
    return node.value
