"""Rule sets: factors, limits and methods, held as data with their sources."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from liftbench.errors import DesignError
from liftbench.inputs.units import parse_in
from liftbench.inputs.yaml_files import read_shipped

FOLDER = Path(__file__).parent / "rule_sets"


@dataclass(frozen=True)
class Rule:
    value: float | str
    help: str
    source: str = ""
    confirmed: bool = False
    limits: tuple[float, float] = (0.0, 0.0)
    choices: tuple[str, ...] = ()
    unit: str = ""


@dataclass(frozen=True)
class Rules:
    name: str
    values: Mapping[str, Rule]
    tables: Mapping[str, Any]
    """The file's other entries, which the machine's loading interprets."""

    def number(self, key: str) -> float:
        return float(self.values[key].value)

    def choice(self, key: str) -> str:
        return str(self.values[key].value)


def rule_set(name: str, changes: Iterable[tuple[str, str]] = ()) -> Rules:
    """The rule set of that name, with the designer's changes to its values."""
    tables = dict(_files()[name])
    layers = [_files()[each]["values"] for each in ("common", *tables.pop("include", ()))]
    entries: dict[str, dict[str, Any]] = {}
    for layer in (*layers, tables.pop("values")):
        for key, entry in layer.items():
            # A later value keeps the earlier one's help and limits, but not its standing
            entries[key] = {**entries.get(key, {}), "source": "", "confirmed": False, **entry}
    values = {key: _rule(**entry) for key, entry in entries.items()}
    for key, text in changes:
        if key not in values:
            near = difflib.get_close_matches(key, values, n=1)
            way_out = f"Did you mean {near[0]}?" if near else f"It has {', '.join(values)}."
            raise DesignError(f"rules.{key} is not a value of {name}. {way_out}", f"rules.{key}")
        value = _changed(f"rules.{key}", values[key], text)
        if value != values[key].value:
            values[key] = replace(values[key], value=value, source="Set in the design", confirmed=False)
    return Rules(name, values, tables)


def _rule(limits: Sequence[float] = (0, 0), choices: Sequence[str] = (), **others: Any) -> Rule:
    return Rule(limits=(limits[0], limits[1]), choices=tuple(choices), **others)


def _changed(key: str, rule: Rule, text: str) -> float | str:
    if rule.choices:
        for choice in rule.choices:
            if choice.casefold().replace(" ", "") == text.casefold().replace(" ", ""):
                return choice
        raise DesignError(f"{key} cannot be '{text}'. Choose from {', '.join(rule.choices)}.", key)
    # 100.000 cycles may mean thousands, but a ratio of 5.671 in place of 11.5 does not
    return limited_number(key, text, rule.limits, rule.unit, 30 * float(rule.value) or rule.limits[1])


def limited_number(key: str, text: str, limits: tuple[float, float], unit: str = "", likely: float = 0.0) -> float:
    """A number from one of a design's tables, in `unit`. Up to `likely`, its point may separate thousands."""
    try:
        number = parse_in(text, unit, (limits[0], min(limits[1], likely)))
    except DesignError as error:
        raise DesignError(f"{key}: {error}", key) from error
    if not limits[0] <= number <= limits[1]:
        named = f" {unit}".rstrip()
        raise DesignError(f"{key} is {number:g}{named}, but must be from {limits[0]:g} to {limits[1]:g}{named}.", key)
    return number


@cache
def _files() -> dict[str, dict[str, Any]]:
    files = map(read_shipped, FOLDER.glob("*.yaml"))
    return {content.pop("name", "common"): content for content in files}
