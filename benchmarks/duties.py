"""Sizes machines for duties across the market, and lists their mass, cost and time. Run it by scripts/benchmark."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import liftbench
from liftbench.checks.check import Check
from liftbench.design.parameters import Design
from liftbench.fea.settings import Settings
from liftbench.machines import MACHINES, describe
from liftbench.model.hardware import total_mass
from liftbench.runtime.cache import key_of
from liftbench.sizing.goal import Goal
from liftbench.sizing.space import DesignSpace
from liftbench.sizing.spaces import SPACES
from liftbench.sizing.steps import SizeStep
from liftbench.storage.sources import read_source
from liftbench.study.captions import utilisation_text
from liftbench.study.families import FAMILIES, Families
from liftbench.study.pipeline import fe_checks
from liftbench.study.results import Result

_PUBLISHED = Path(__file__).parents[1] / "examples" / "published"
_INDOORS = {"site": "indoors", "rated_tilt": 1.5, "persons": 2, "outriggers": "none"}


class Duty(NamedTuple):
    design: str
    values: dict[str, Any]
    goal: dict[str, Any]


def _duty(design: str, load: float, length: float, width: float, height: float, **more: Any) -> Duty:
    limits = {"max_width": more.pop("max_width")} if "max_width" in more else {}
    values = {"rated_load": load, "platform_length": length, "platform_width": width, **more}
    return Duty(design, values, {"height": height, **limits})


PRESETS = {f"sized-{name}": Duty(name, {}, {}) for name in MACHINES}
DUTIES = {
    "table-300": _duty("lift-table", 300, 1300, 800, 1000),
    "table-1000": _duty("lift-table", 1000, 1700, 1000, 1400),
    "table-2500": _duty("lift-table", 2500, 2200, 1400, 3000),
    "table-5000": _duty("lift-table", 5000, 3000, 2000, 2200),
    "scissor-4.6": _duty("scissor-lift", 230, 1900, 680, 4600, max_width=760, **_INDOORS),
    "scissor-9.8": _duty("scissor-lift", 320, 2400, 1100, 9800, max_width=1200, **_INDOORS),
    "scissor-14": _duty("scissor-lift", 500, 4000, 1800, 14_000),
    **{f"boom-{height}": _duty("boom-lift", 230, 1830, 760, 1000 * height) for height in (10, 16)},
    **PRESETS,
}
PUBLISHED = {f"published-{file.stem}": Duty(str(file), {}, {}) for file in sorted(_PUBLISHED.glob("*.yaml"))}


def size(name: str, folder: Path) -> None:
    """On one core, with the built-in solver and the normal mesh. Only a preset gets the last steps down."""
    duty, out, start = (DUTIES | PUBLISHED)[name], folder / f"{name}.yaml", _processor_seconds()
    quick = name not in PRESETS
    try:
        sized = liftbench.size(duty.design, duty.values, out=out, quick=quick, fea="builtin", jobs=1, **duty.goal)
    except liftbench.LiftBenchError as error:
        print(f"| {name} | {error} |", flush=True)
        return
    assert sized.result.verdict == "pass" and read_source(out).design == sized.design
    after = sized.after
    figures = (
        f"{after.data_sheet['stowed_height_mm']:.0f} mm",
        f"{after.mass_kg:.0f} kg",
        f"{after.cost:.0f} {after.currency}",
    )
    print(f"| {name} | {' | '.join(figures)} | {(_processor_seconds() - start) / 60:.1f} min |", flush=True)
    if not quick:
        steps_down(sized.start, sized.design, sized.result)


def _processor_seconds() -> float:
    """Of this process and the programs that it has run, so that several duties can be timed side by side."""
    return sum(os.times()[:4])


def steps_down(start: Design, design: Design, result: Result) -> None:
    """Studies every lighter design that has one size a step smaller, with nothing foretold. Names those that pass."""
    make = SPACES[design.machine]
    space = make(start, make(start, Goal()).aim())
    sizes = ((key, each) for key, each in space.variables.items() if each.role == "size")
    steps = [SizeStep(key, value, False) for key, each in sizes for value in each.steps(getattr(design, key), -1)]
    solved = sorted((each for each in result.checks if each.subject.source == "fea"), key=lambda c: c.utilisation or 0)
    highest = {check.subject.part: check.utilisation or 0 for check in solved}
    before, passing = {key_of(part) for part in describe(design).machine.parts}, []
    for step in steps:
        failure = _first_failure(space, step.taken(space, design), result.mass_kg, before, highest)
        said = f"{step.key} {getattr(design, step.key)} to {step.value}"
        print(f"{said}: {failure or 'passes'}", file=sys.stderr, flush=True)
        passing += [] if failure else [said]
    print(f"Of {len(steps)} steps down, these pass: {passing}", flush=True)


def _first_failure(
    space: DesignSpace[Any], design: Design, mass_kg: float, before: set[str], highest: dict[str, float]
) -> str | None:
    """One is enough, so the cheap checks go first, and then the changed parts that were nearest their limit."""
    try:
        families = Families(describe(design))
        if (more := total_mass(families.machine) - mass_kg) > 0:
            return f"{more:.1f} kg heavier"
        if (height := space.floor_height(families.machine)) and height < (space.goal.height or 0):
            return f"rises only to {height:.0f} mm"
        for family in FAMILIES:
            if failure := _worst_failure(families.checks(family)):
                return failure
    except liftbench.DesignError as error:
        return str(error)
    for part in sorted(families.machine.parts, key=lambda part: (key_of(part) in before, -highest.get(part.name, 1))):
        checks = fe_checks(families.frame, Settings("builtin", jobs=1, parts=(part.name,)))[part.name]
        if failure := _worst_failure(checks):
            return failure
    return None


def _worst_failure(checks: Iterable[Check]) -> str | None:
    failed = (check for check in checks if check.status != "pass")
    worst = max(failed, key=lambda check: check.utilisation or 0, default=None)
    return worst and f"{utilisation_text(worst)} {worst.id}"
