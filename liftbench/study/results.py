"""What a study finds, and its stored form, `results.json`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from liftbench.checks.check import Check, Place, Subject, severity
from liftbench.errors import DesignError
from liftbench.loads.rule_changes import AppliedRules, applied_rules
from liftbench.model.placement import point

if TYPE_CHECKING:
    from liftbench.fea.fields import PartField
    from liftbench.study.case_loads import CaseLoads

FORMAT = 1
Verdict = Literal["pass", "fail", "incomplete"]
Scope = Literal["frame", "full"]


def scope_of(settings: Mapping[str, str]) -> Scope:
    """Which checks a verdict speaks of: the frame's alone, or the FE checks too."""
    return "full" if settings else "frame"


@dataclass(frozen=True)
class PartSummary:
    """The FEA of one part."""

    part: str
    nodes: int
    elements: Mapping[str, int]
    cases: int
    equilibrium_residual: float
    """The worst of all cases: what the supports carry, over the loads."""
    mass_kg: float
    """Of the mesh."""
    solver: str = "CalculiX"
    """Which found the stresses: `CalculiX` or `builtin`."""


class TakenFromPreset(NamedTuple):
    """What a design file left out. The values are in the result's `design`."""

    preset: str
    keys: tuple[str, ...]


@dataclass(frozen=True)
class Result:
    machine: str
    design: Mapping[str, Any]
    """The parameter values that were analysed."""
    mass_kg: float
    checks: tuple[Check, ...]
    positions: Mapping[str, str]
    """Each position's description, by its name."""
    rules: Mapping[str, Any]
    """The rule set's `name`, whether it is `modified`, the `changes`, and its `values` with their sources."""
    fea: tuple[PartSummary, ...] = ()
    settings: Mapping[str, str] = field(default_factory=dict)
    """`fea` and `mesh`; empty when only the frame was analysed."""
    timings_s: Mapping[str, float] = field(default_factory=dict)
    taken_from_preset: TakenFromPreset | None = None
    source: str = ""
    """Of a user's machine: a digest of its file."""
    data_sheet: Mapping[str, float] = field(default_factory=dict)
    """Empty in results that were stored without one."""
    fields: Mapping[str, PartField] = field(default_factory=dict, compare=False, repr=False)
    """What the stress plots draw, by part. The model stores these, and `results.json` does not."""
    loads: CaseLoads = field(default_factory=dict, compare=False, repr=False)
    """The same for the arrows."""

    @property
    def verdict(self) -> Verdict:
        statuses = {check.status for check in self.checks}
        return "fail" if "fail" in statuses else "pass" if statuses == {"pass"} else "incomplete"

    @property
    def scope(self) -> Scope:
        return scope_of(self.settings)

    @property
    def applied_rules(self) -> AppliedRules:
        return AppliedRules.from_json(self.rules)

    def ranked(self) -> list[Check]:
        """Failures first, then checks not made, then passes; each by falling utilisation."""
        return sorted(self.checks, key=severity, reverse=True)

    def to_json(self) -> dict[str, Any]:
        taken = self.taken_from_preset
        return {
            "format": FORMAT,
            "machine": self.machine,
            **({"source": self.source} if self.source else {}),
            "verdict": self.verdict,
            "scope": self.scope,
            "mass_kg": self.mass_kg,
            "data_sheet": dict(self.data_sheet),
            "design": dict(self.design),
            "taken_from_preset": taken and {"preset": taken.preset, "keys": list(taken.keys)},
            "settings": dict(self.settings),
            "rules": dict(self.rules),
            "positions": dict(self.positions),
            "checks": [check_to_json(check) for check in self.checks],
            "fea": [asdict(summary) for summary in self.fea],
            "timings_s": dict(self.timings_s),
        }

    @staticmethod
    def from_json(stored: Mapping[str, Any]) -> Result:
        if stored.get("format") != FORMAT:
            raise DesignError(
                f"These results have format {stored.get('format')}, but this LiftBench reads {FORMAT}. Update it."
            )
        # Before 0.3.0, one solver served all parts
        solver = {"solver": "builtin" if stored["settings"].get("fea") == "builtin" else "CalculiX"}
        rules, taken = stored["rules"], stored.get("taken_from_preset")
        if "changes" not in rules and any(stored["design"].get(table) for table in ("rules", "combinations")):
            # Up to 0.3.0, only the design said how the rule set was changed
            rules = {**rules, **applied_rules(rules["name"], stored["design"]).to_json()}
        return Result(
            stored["machine"],
            stored["design"],
            stored["mass_kg"],
            tuple(check_from_json(check) for check in stored["checks"]),
            stored["positions"],
            rules,
            tuple(PartSummary(**{**solver, **summary}) for summary in stored["fea"]),
            stored["settings"],
            stored["timings_s"],
            TakenFromPreset(taken["preset"], tuple(taken["keys"])) if taken else None,
            stored.get("source", ""),
            stored.get("data_sheet", {}),
        )


def check_to_json(check: Check) -> dict[str, Any]:
    return {
        "id": check.id,
        **asdict(check.subject),
        **asdict(check.place),
        "point": list(check.place.point),
        "clause": check.clause,
        "demand": check.demand,
        "capacity": check.capacity,
        "unit": check.unit,
        "utilisation": check.utilisation,
        "status": check.status,
        "working": list(check.working),
        "figures": dict(check.figures),
    }


def check_from_json(entry: Mapping[str, Any]) -> Check:
    return Check(
        Subject(entry["kind"], entry["source"], entry["part"], entry["item"], entry["aspect"]),
        Place(entry["body"], entry["piece"], point(entry["point"]), entry["position"], entry["combination"]),
        entry["clause"],
        entry["demand"],
        entry["capacity"],
        entry["unit"],
        tuple(entry["working"]),
        tuple(entry["figures"].items()),
    )
