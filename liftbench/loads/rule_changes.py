"""Which rule set a design is checked to, and how the design has changed it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from typing import Any

from liftbench.loads.combinations import RuleCombination, rule_combinations
from liftbench.loads.rules import rule_set

_OFF = "off"


@dataclass(frozen=True)
class RuleChange:
    key: str
    """As `--set` takes it: `rules.dynamic_factor`, or `combinations.parked`."""
    value: float | str
    was: float | str
    unit: str = ""

    @property
    def name(self) -> str:
        table, _, name = self.key.partition(".")
        return name if table == "rules" else f"combination '{name}'"

    def text(self, value: float | str) -> str:
        return value if isinstance(value, str) else f"{value:.10g} {self.unit}".rstrip()

    def __str__(self) -> str:
        return f"{self.name} = {self.text(self.value)} (was {self.text(self.was)})"


@dataclass(frozen=True)
class AppliedRules:
    name: str
    changes: tuple[RuleChange, ...] = ()

    @property
    def title(self) -> str:
        """A changed rule set is no longer the standard's, and must not go by its bare name."""
        return self.name + " (modified)" * bool(self.changes)

    @property
    def changes_text(self) -> str:
        return "; ".join(map(str, self.changes))

    def __str__(self) -> str:
        return self.title + f": {self.changes_text}" * bool(self.changes)

    def to_json(self) -> dict[str, Any]:
        return {"name": self.name, "modified": bool(self.changes), "changes": [asdict(each) for each in self.changes]}

    @staticmethod
    def from_json(stored: Mapping[str, Any]) -> AppliedRules:
        return AppliedRules(stored["name"], tuple(RuleChange(**each) for each in stored.get("changes", ())))


def applied_rules(name: str, design: Mapping[str, Any]) -> AppliedRules:
    """`design` is as `to_values` gives it. An entry that only repeats the rule set's own value is no change."""
    shipped, rules = rule_set(name), rule_set(name, design.get("rules", {}).items())
    changes = [
        RuleChange(f"rules.{key}", rule.value, shipped.values[key].value, rule.unit)
        for key, rule in rules.values.items()
        if rule.value != shipped.values[key].value
    ]
    if typed := design.get("combinations"):
        # Both with the changed values, so that a value which is a factor too is listed once
        before, after = ({each.name: each for each in rule_combinations(rules, table)} for table in ((), typed.items()))
        changes += _combination_changes(before, after)
    return AppliedRules(name, tuple(changes))


def _combination_changes(
    before: Mapping[str, RuleCombination], after: Mapping[str, RuleCombination]
) -> Iterator[RuleChange]:
    for name in {**before, **after}:
        old, new = before.get(name), after.get(name)
        if (value := _terms(new, old)) != (was := _terms(old, new)):
            yield RuleChange(f"combinations.{name}", value, was)


def _terms(combination: RuleCombination | None, other: RuleCombination | None) -> str:
    """What a combination has that the other has not, as a design would write it."""
    if combination is None:
        return _OFF
    other = other or RuleCombination("", "", {})
    loads = (load for load in {**combination.factors, **other.factors} if combination[load] != other[load])
    terms = [f"class {combination.load_class}"] * (combination.load_class != other.load_class)
    return ", ".join((*terms, *(f"{load} {combination[load]:.10g}" for load in sorted(loads))))
