"""A rule set's table of combinations, with the designer's changes."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from liftbench.errors import DesignError
from liftbench.inputs.wording import quoted, same_name, suggestion
from liftbench.loads.rules import Rules, limited_number

EVENTS = ("stall", "relief_load", "failed_cylinder", "rests", "kerb", "pothole", "friction")
"""Loads whose size follows from the others, so that they take no partial factor of their own."""
STABILITY = "stability"
_CLASSES = ("A", "B", "C", STABILITY)
_TERM = re.compile(r"(?P<load>[^\d=.]+?)[ =]*(?P<factor>-?[\d.].*)?")


@dataclass(frozen=True)
class RuleCombination:
    """The loads that act together, before any of them is given a place or a direction."""

    name: str
    load_class: str
    """A, B, C or `STABILITY`."""
    factors: Mapping[str, float]
    harsher: bool = False
    """Whether the design added it or raised a factor, so that the rule set's overturning cases do not stand for it."""
    yield_safety: float = 1.0
    ultimate_safety: float = 1.0

    def __getitem__(self, load: str) -> float:
        return self.factors.get(load, 0.0)

    @property
    def fully_loaded(self) -> bool:
        return self["weight"] >= 1 and self["payload"] >= 1 and not (self["rests"] or self["grade"])


def rule_combinations(rules: Rules, changes: Iterable[tuple[str, str]] = ()) -> tuple[RuleCombination, ...]:
    found = {}
    for name, entry in rules.tables["combinations"].items():
        given = {load: value for load, value in entry.items() if load != "class"}
        factors = {load: rules.number(v) if isinstance(v, str) else float(v) for load, v in given.items()}
        found[name] = RuleCombination(name, entry["class"], factors)
    loads = tuple(dict.fromkeys(rules.tables["loads"]))
    for typed, text in (*rules.changes, *changes):
        name, key = same_name(typed, found) or typed, f"combinations.{typed}"
        if text.casefold() != "off":
            found[name] = _changed(key, found.get(name, RuleCombination(name, "", {"weight": 1.0})), text, loads)
            if found[name].load_class not in ("", *rules.tables["classes"]):
                raise DesignError(
                    f"{key}: {rules.name} has only the classes {', '.join(rules.tables['classes'])}.", key
                )
            if not found[name].load_class:
                way_out = f"{suggestion(typed, set(found) - {name})}A new one needs a class, such as 'class B, {text}'."
                raise DesignError(f"{key} is not a combination of {rules.name}. {way_out}", key)
        elif found.pop(name, None) is None:
            raise DesignError(f"{key} cannot be turned off: {rules.name} has only {', '.join(found)}.", key)
    if not any(each.fully_loaded and each.load_class in ("A", "B") for each in found.values()):
        raise DesignError(
            "combinations leaves none of class A or B with the whole weight and payload. Keep one.", "combinations"
        )
    return tuple(found.values())


def factored(rules: Rules, combination: RuleCombination) -> RuleCombination:
    """With its class's partial factors, divided through by that on the weight, which joins the safety instead.

    The utilisations are the same, and the forces stay near those of service, for which bought items are rated.
    """
    named = {what: rules.number(key) for what, key in rules.tables["classes"][combination.load_class].items()}
    weight, unscaled = named.get("weight", 1.0), ("weight", "tilt", "grade", *EVENTS)
    others = named.get("loads", weight) / weight
    factors = {load: factor * (1 if load in unscaled else others) for load, factor in combination.factors.items()}
    on_yield, on_ultimate = (weight * named.get(what, 1.0) for what in ("yield", "ultimate"))
    return replace(combination, factors=factors, yield_safety=on_yield, ultimate_safety=on_ultimate)


def _changed(key: str, combination: RuleCombination, text: str, loads: tuple[str, ...]) -> RuleCombination:
    """From terms such as 'class B, wind 1.2, manual'. A load that is not named keeps its factor."""
    load_class, factors = combination.load_class, dict(combination.factors)
    # A comma before a digit is a decimal one
    for term in filter(None, map(str.strip, re.split(r";|,(?!\d)", text))):
        if term.casefold().startswith("class"):
            load_class = same_name(term[len("class") :], _CLASSES) or ""
            if not load_class:
                raise DesignError(f"{key}: {quoted(term)} is no class. Choose from {', '.join(_CLASSES)}.", key)
            continue
        match = _TERM.fullmatch(term)
        load = same_name(match["load"], loads) if match else None
        if match is None or load is None:
            hint = suggestion(match["load"], loads) if match else ""
            way_out = f"{hint}Write a load and its factor, such as 'payload 1.2'. The loads are {', '.join(loads)}."
            raise DesignError(f"{key}: {quoted(term)} cannot be read. {way_out}", key)
        factors[load] = limited_number(key, match["factor"] or "1", (0, 20))
    harsher = any(factor > combination[load] for load, factor in factors.items())
    return RuleCombination(combination.name, load_class, factors, harsher)
