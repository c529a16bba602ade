"""A sweep: every combination of some parameters' values, each studied, weighed and priced."""

from __future__ import annotations

import itertools
import pickle
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from liftbench.design.parameters import Design
from liftbench.design.values import checked_value, to_values, with_values
from liftbench.documents.prices.price_list import PriceList
from liftbench.errors import DesignError, ToolError
from liftbench.fea.settings import Settings, programs_for
from liftbench.loads.rule_changes import AppliedRules, applied_rules
from liftbench.runtime.cache import Cache, code_version, key_of
from liftbench.runtime.progress import Progress, quiet
from liftbench.sizing.goal import GOAL_NUMBERS
from liftbench.study.results import Scope, scope_of
from liftbench.sweeps.cluster import connected
from liftbench.sweeps.values import Varied
from liftbench.sweeps.variant import Job, Sizing, VariantOutcome, own_catalogue
from liftbench.sweeps.worker import run_locally

FORMAT = 1
_STAGE = "Variants"


@dataclass(frozen=True)
class SweepRow(VariantOutcome):
    values: Mapping[str, float | str] = field(default_factory=dict)
    """Of the varied parameters, as `with_values` takes them."""
    reused: bool = False
    rules: AppliedRules | None = None
    """None where no study came to a verdict."""

    def to_json(self) -> dict[str, Any]:
        kept = (
            "values",
            "verdict",
            "mass_kg",
            "cost",
            "utilisation",
            "check",
            "note",
            *["sized"] * (self.sized is not None),
        )
        return {**{name: getattr(self, name) for name in kept}, "rules": self.rules.to_json() if self.rules else None}


@dataclass(frozen=True)
class Sweep:
    design: Design
    """Before any parameter is varied."""
    varied: tuple[Varied, ...]
    rows: tuple[SweepRow, ...]
    """The last parameter changes fastest."""
    settings: Mapping[str, str]
    """`fea` and `mesh`; empty when the FE checks were not run."""
    currency: str
    price_file: str
    """Empty where the prices are the examples."""
    warnings: tuple[str, ...] = ()

    @property
    def scope(self) -> Scope:
        return scope_of(self.settings)

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "machine": self.design.machine,
            "scope": self.scope,
            "design": to_values(self.design),
            "settings": dict(self.settings),
            "fe_checks": bool(self.settings),
            "currency": self.currency,
            "varied": {each.key: list(each.values) for each in self.varied},
            "rows": [row.to_json() for row in self.rows],
        }


def run_sweep(
    design: Design,
    varied: tuple[Varied, ...],
    prices: PriceList,
    settings: Settings,
    *,
    full: bool,
    sizing: Sizing | None = None,
    kept: Path | None = None,
    scheduler: str | None = None,
    progress: Progress = quiet,
    warn: Callable[[str], None] | None = None,
) -> Sweep:
    """Each finished variant goes into the folder `kept` at once, and a later sweep takes it from there.

    Without `full`, only `jobs` and `cache` of the settings count. `warn` is told at once of a worker that is left out.
    """
    fea, catalogue, warnings = settings.fea if full else None, own_catalogue(), []
    method = {"fea": settings.fea, "mesh": settings.mesh} if full else {}
    variants = [
        dict(zip((each.key for each in varied), values, strict=True))
        for values in itertools.product(*(each.values for each in varied))
    ]
    # On a cluster a variant has one thread of a worker, and that computer's own cache
    theirs = replace(settings, jobs=1, cache_folder="") if scheduler is not None else settings
    jobs: dict[int, Job] = {}
    rows: dict[int, SweepRow] = {}
    for index, values in enumerate(variants):
        try:
            limits = {
                key: checked_value(GOAL_NUMBERS[key], values[key]) for key in values if sizing and key in GOAL_NUMBERS
            }
            own = with_values(design, {key: value for key, value in values.items() if key not in limits})
            # What is varied is not for the sizing to change
            aim = sizing and sizing._replace(
                goal=replace(sizing.goal, locked=sizing.goal.locked | values.keys() - limits.keys(), **limits)
            )
            jobs[index] = Job(own, prices, catalogue, theirs if full else None, aim)
        except DesignError as error:
            rows[index] = SweepRow("refused", note=str(error), values=values)

    def row_of(index: int, outcome: VariantOutcome, *, reused: bool = False) -> SweepRow:
        values = to_values(jobs[index].design)
        rules = None if outcome.verdict in ("refused", "error") else applied_rules(values["rule_set"], values)
        return SweepRow(**vars(outcome), values=variants[index], reused=reused, rules=rules)

    def warned(message: str) -> None:
        warnings.append(message)
        if warn:
            warn(message)

    with ExitStack() as cleanup:
        if scheduler is None:
            # A full study fills the cores and the memory by itself
            programs, run, most = [programs_for(fea)], run_locally, 1 if full else settings.jobs
        else:
            progress("Connecting", 0, 1)
            cluster = cleanup.enter_context(connected(scheduler, fea, warned))
            programs, run, most = cluster.programs, cluster.run, settings.jobs
        common = key_of("sweep", FORMAT, code_version(), programs, method, prices, catalogue)
        store, keys = (
            Cache(kept if settings.cache else None),
            {i: key_of(common, j.design, j.sizing) for i, j in jobs.items()},
        )
        for index, key in keys.items():
            if stored := store.load(key):
                rows[index] = row_of(index, VariantOutcome.from_text(stored["outcome"].tobytes()), reused=True)

        def done(index: int, answer: str | ToolError) -> None:
            outcome = (
                VariantOutcome.from_text(answer)
                if isinstance(answer, str)
                else VariantOutcome("error", note=str(answer))
            )
            if _lasting(outcome, full):
                store.store(keys[index], {"outcome": np.frombuffer(outcome.to_text().encode(), np.uint8)})
            rows[index] = row_of(index, outcome)
            progress(_STAGE, len(rows), len(variants))

        progress(_STAGE, len(rows), len(variants))
        run({index: pickle.dumps(job) for index, job in jobs.items() if index not in rows}, most, done)
    ordered = tuple(rows[index] for index in range(len(variants)))
    return Sweep(design, varied, ordered, method, prices.currency, prices.file, tuple(warnings))


def _lasting(outcome: VariantOutcome, full: bool) -> bool:
    """What a crash or a failed solve has touched is tried again, even if the variant fails for another reason."""
    return outcome.verdict != "error" and not (full and outcome.unchecked)
