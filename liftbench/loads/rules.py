"""Rule sets: factors, limits and methods, held as data with their sources."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from liftbench.catalog.store import table, user_folder
from liftbench.errors import DesignError
from liftbench.inputs.units import parse_in
from liftbench.inputs.wording import quoted, same_name, suggestion
from liftbench.inputs.yaml_files import YamlNode, read_shipped

FOLDER = Path(__file__).parent / "rule_sets"
_ANSWERS = {"yes": True, "true": True, "no": False, "false": False}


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
    based_on: str = ""
    """Of a user's rule set."""
    changes: tuple[tuple[str, str], ...] = ()
    """What that does to the combinations, as a design would write it."""

    def number(self, key: str) -> float:
        return float(self.values[key].value)

    def choice(self, key: str) -> str:
        return str(self.values[key].value)


def rule_set_names(family: str) -> tuple[str, ...]:
    """Those that include the values of `platform` or of `table`: ours, then the user's."""
    ours = sorted((name for name, file in _files().items() if family in file.get("include", ())), key=_rank)
    return (*ours, *(name for name, rules in _own(user_folder()).items() if rules.based_on in ours))


def rule_set(name: str, changes: Iterable[tuple[str, str]] = ()) -> Rules:
    """The rule set of that name, with the designer's changes to its values."""
    rules = _shipped(name) if name in _files() else _own(user_folder())[name]
    values = dict(rules.values)
    for key, text in changes:
        value = _changed(f"rules.{key}", _known(rules, key), text)
        if value != values[key].value:
            values[key] = replace(values[key], value=value, source="Set in the design", confirmed=False)
    return replace(rules, values=values)


def _rank(name: str) -> tuple[bool, str]:
    return not name.startswith("EN"), name


def _known(rules: Rules, key: str) -> Rule:
    if key not in rules.values:
        near = difflib.get_close_matches(key, rules.values, n=1)
        way_out = f"Did you mean {near[0]}?" if near else f"It has {', '.join(rules.values)}."
        raise DesignError(f"rules.{key} is not a value of {rules.name}. {way_out}", f"rules.{key}")
    return rules.values[key]


@cache
def _shipped(name: str) -> Rules:
    entries: dict[str, dict[str, Any]] = {}
    tables: dict[str, Any] = {}
    for layer in (_files()[each] for each in ("common", *_files()[name]["include"], name)):
        for key, entry in layer["values"].items():
            # A later value keeps the earlier one's help and limits, but not its standing
            entries[key] = {**entries.get(key, {}), "source": "", "confirmed": False, **entry}
        for key in (key for key in layer if key not in ("values", "include")):
            # A set's own combinations come before those that all have
            tables[key] = {**layer[key], **{k: v for k, v in tables.get(key, {}).items() if k not in layer[key]}}
    return Rules(name, {key: _rule(**entry) for key, entry in entries.items()}, tables)


@cache
def _own(folder: str) -> dict[str, Rules]:
    """From the user's catalogue, which is in that folder."""
    return {name: _own_set(name, node) for name, node in (table("rules") if folder else {}).items()}


def _own_set(name: str, node: YamlNode) -> Rules:
    ours = [each for each, file in _files().items() if "include" in file]
    if same_name(name, _files()):
        raise node.error(f"{quoted(name)} is a name that LiftBench has taken. Give your rule set another.")
    entries = _entries(node, name, ("based_on", "values", "combinations", "duty_cycle"))
    if not (base := "based_on" in entries and same_name(_text(entries["based_on"], "based_on"), ours)):
        raise entries.get("based_on", node).error(f"{name} needs a line 'based_on:' with one of {', '.join(ours)}.")
    rules = replace(_shipped(base), name=name, based_on=base)
    given = {key: _entries(entry, key) for key, entry in entries.items() if key != "based_on" and entry.value}
    values = {key: _own_value(rules, key, entry) for key, entry in given.pop("values", {}).items()}
    texts = {key: {each: _text(entry, each) for each, entry in table.items()} for key, table in given.items()}
    changes = tuple(texts.pop("combinations", {}).items())
    return replace(rules, values={**rules.values, **values}, tables={**rules.tables, **texts}, changes=changes)


def _own_value(rules: Rules, key: str, node: YamlNode) -> Rule:
    entries = _entries(node, key, ("value", "source", "confirmed")) if isinstance(node.value, dict) else {"value": node}
    texts = {name: _text(entry, f"{key}.{name}") for name, entry in entries.items()}
    confirmed = _ANSWERS.get(texts.get("confirmed", "no").casefold())
    if confirmed is None or (confirmed and not texts.get("source")):
        raise node.error(f"{key}: write 'confirmed: no', or 'confirmed: yes' with the clause read as its 'source'.")
    try:
        rule = _known(rules, key)
        value = _changed(key, rule, texts["value"]) if "value" in texts else rule.value
    except DesignError as error:
        raise node.error(str(error)) from error
    return replace(rule, value=value, source=texts.get("source") or f"Set in {rules.name}", confirmed=confirmed)


def _entries(node: YamlNode, what: str, keys: Sequence[str] = ()) -> dict[str, YamlNode]:
    if not isinstance(node.value, dict):
        raise node.error(f"{what} must hold indented 'name: value' lines.")
    for key in (key for key in node.value if keys and key not in keys):
        raise node.value[key].error(
            f"{quoted(key)} is no key of {what}. {suggestion(key, keys)}It takes {', '.join(keys)}."
        )
    return node.value


def _text(node: YamlNode, what: str) -> str:
    if not isinstance(node.value, str):
        raise node.error(f"{what} must be a single value, on its own line.")
    return node.value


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
