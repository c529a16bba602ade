"""Sizes machines for duties across the market, and lists their mass, cost and time. Run it by scripts/benchmark."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from release import ROOT, cost, released
from runs import run

import liftbench
from liftbench.machines import OUR_MACHINES
from liftbench.storage.sources import read_source

_INDOORS = {"site": "indoors", "rated_tilt": 1.5, "persons": 2, "outriggers": "none", "travel": "stowed"}


class Duty(NamedTuple):
    design: str
    values: dict[str, Any]
    goal: dict[str, Any]


def _duty(design: str, load: float, length: float, width: float, height: float, **more: Any) -> Duty:
    limits = {key: more.pop(key) for key in ("max_width", "max_length", "max_stowed_height", "outreach") if key in more}
    values = {"rated_load": load, "platform_length": length, "platform_width": width, **more}
    return Duty(design, values, {"height": height, **limits})


PRESETS = {f"sized-{name}": Duty(name, {}, {}) for name in OUR_MACHINES}
DUTIES = {
    "table-300": _duty("lift-table", 300, 1300, 800, 1000),
    "table-1000": _duty("lift-table", 1000, 1700, 1000, 1400),
    "table-2500": _duty("lift-table", 2500, 2200, 1400, 3000),
    "table-5000": _duty("lift-table", 5000, 3000, 2000, 2200),
    "pit-T1": _duty("pit-table", 1814, 1219, 610, 1105, max_stowed_height=229),
    "pit-T1-wide": _duty("pit-table", 1814, 1829, 1219, 1105, max_stowed_height=229),
    "pit-T2": _duty("pit-table", 2722, 1626, 914, 1410, max_stowed_height=229),
    "pit-T3": _duty("pit-table", 907, 1524, 610, 1829, max_stowed_height=366),
    "pit-T4": _duty("pit-table", 2000, 1300, 850, 1000, max_stowed_height=276),
    "pit-published": _duty("pit-table", 2000, 2700, 1500, 2180, max_stowed_height=300),
    "slab-S1": _duty("slab-scissor", 227, 1630, 740, 5800, max_width=808, max_length=1921, max_stowed_height=2268),
    "slab-S2": _duty("slab-scissor", 454, 2260, 1160, 7950, max_width=1228, max_length=2562, max_stowed_height=2425),
    "slab-S3": _duty("slab-scissor", 350, 2260, 1160, 11_900, max_width=1228, max_length=2604, max_stowed_height=2698),
    "jib-B1": _duty("jib-boom", 230, 1520, 760, 10_000, max_width=2026, max_stowed_height=2278),
    "jib-B2": _duty(
        "jib-boom",
        227,
        1800,
        760,
        13_900,
        outreach=7650,
        max_width=1879,
        max_length=7171,
        max_stowed_height=2100,
        up_and_over=7240,
    ),
    "jib-B3": _duty("jib-boom", 230, 1830, 760, 18_000, max_width=2562, max_stowed_height=2688),
    "scissor-4.6": _duty("scissor-lift", 230, 1900, 680, 4600, max_width=760, **_INDOORS),
    "scissor-9.8": _duty("scissor-lift", 320, 2400, 1100, 9800, max_width=1200, **_INDOORS),
    "scissor-14": _duty("scissor-lift", 500, 4000, 1800, 14_000),
    **{f"boom-{height}": _duty("boom-lift", 230, 1830, 760, 1000 * height) for height in (10, 16)},
    "crane": Duty(str(ROOT / "examples" / "workshop_crane.py"), {}, {}),
    **PRESETS,
}
PUBLISHED = {
    f"published-{file.stem}": Duty(str(file), {}, {}) for file in sorted(ROOT.glob("examples/published/*.yaml"))
}


def random_duties(count: int = 30) -> Iterator[Duty]:
    random = np.random.default_rng(23)

    def between(low: float, high: float, step: float) -> float:
        return step * round(float(np.exp(random.uniform(np.log(low), np.log(high)))) / step)

    for _ in range(count // 3):
        length = between(1200, 3000, 100)
        width, height = between(0.5 * length, 0.75 * length, 50), between(0.6 * length, 1.4 * length, 100)
        yield _duty("lift-table", between(300, 5000, 100), length, width, height)
        length = between(1900, 3600, 100)
        width, height = between(0.4 * length, 0.5 * length, 50), between(2 * length, 3.5 * length, 100)
        site = _INDOORS if length < 2600 else {}
        yield _duty("scissor-lift", between(230, 500, 10), length, width, height, **site)
        yield _duty("boom-lift", between(200, 300, 10), between(1500, 2100, 10), 760, between(10_000, 17_000, 100))


RANDOM = {f"random-{number}": duty for number, duty in enumerate(random_duties(), 1)}
ALL = DUTIES | PUBLISHED | RANDOM


def size(name: str, folder: Path) -> Path | None:
    """On one core, with the built-in solver and the normal mesh. Gives the design file, if a design passes."""
    duty, out, start = ALL[name], folder / f"{name}.yaml", _processor_seconds()
    try:
        sized = liftbench.size(duty.design, duty.values, out=out, fea="builtin", jobs=1, **duty.goal)
    except liftbench.LiftBenchError as error:
        print(f"| {name} | {error} |", flush=True)
        return None
    assert sized.result and sized.result.verdict == "pass" and read_source(out).design == sized.design
    after = sized.after
    figures = (
        f"{after.data_sheet['stowed_height_mm']:.0f} mm",
        f"{after.mass_kg:.0f} kg",
        f"{after.cost:.0f} {after.currency}",
    )
    print(f"| {name} | {' | '.join(figures)} | {(_processor_seconds() - start) / 60:.1f} min |", flush=True)
    return out


def confirm(name: str, folder: Path) -> None:
    """Studies the sized design as `run` does, on the fine mesh, and with another Gmsh."""
    if not (design := size(name, folder)):
        return
    for what, options, variables in (
        ("default", (), {}),
        ("fine", ("--fea", "builtin", "--mesh", "fine"), {}),
        ("gmsh", ("--fea", "builtin"), {"LIFTBENCH_GMSH": os.environ["LIFTBENCH_OTHER_GMSH"]}),
    ):
        (own := folder / f"{name} {what}").mkdir()
        result = run(own, what, str(design), "--no-documents", *options, **variables).result
        highest = max(each["utilisation"] or 0 for each in result["checks"] if each["source"] == "fea")
        print(f"| {name} | {what} | {result['verdict']} | {highest:.3f} |", flush=True)


def sizing_against_release(folder: Path) -> None:
    """That release has fewer checks, so only the times compare."""
    old = released(folder)
    for name in ("table-1000", "scissor-9.8", "boom-10"):
        design, values, goal = DUTIES[name]
        call = f"liftbench.size({design!r}, {values!r}, out='sized.yaml', fea='builtin', jobs=1, **{goal!r})"
        before, now = (cost(each, f"import liftbench; {call}", design).seconds for each in (old, ROOT))
        print(f"| {name} | {before / 60:.1f} min | {now / 60:.1f} min | {now / before:.2f} | 0.05 |", flush=True)


def _processor_seconds() -> float:
    """Of this process and the programs that it has run, so that several duties can be timed side by side."""
    return sum(os.times()[:4])
