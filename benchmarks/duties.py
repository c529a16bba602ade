"""Sizes machines for duties across the market, and lists their mass, cost and time. Run it by scripts/benchmark."""

from __future__ import annotations

import time
from pathlib import Path
from typing import Any, NamedTuple

import liftbench
from liftbench.sources import read_source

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


DUTIES = {
    "table-300": _duty("lift-table", 300, 1300, 800, 1000),
    "table-1000": _duty("lift-table", 1000, 1700, 1000, 1400),
    "table-2500": _duty("lift-table", 2500, 2200, 1400, 3000),
    "table-5000": _duty("lift-table", 5000, 3000, 2000, 2200),
    "scissor-4.6": _duty("scissor-lift", 230, 1900, 680, 4600, max_width=760, **_INDOORS),
    "scissor-7.8": _duty("scissor-lift", 450, 2400, 1100, 7800, max_width=1200, **_INDOORS),
    "scissor-9.8": _duty("scissor-lift", 320, 2400, 1100, 9800, max_width=1200, **_INDOORS),
    "scissor-14": _duty("scissor-lift", 500, 4000, 1800, 14_000),
    **{f"boom-{height}": _duty("boom-lift", 230, 1830, 760, 1000 * height) for height in (10, 12, 14, 16)},
}
PUBLISHED = {f"published-{file.stem}": Duty(str(file), {}, {}) for file in sorted(_PUBLISHED.glob("*.yaml"))}


def size(name: str, folder: Path) -> None:
    """On one core, with the built-in solver, and without the last steps down. The full study is of the normal mesh."""
    duty, out, start = (DUTIES | PUBLISHED)[name], folder / f"{name}.yaml", time.perf_counter()
    try:
        sized = liftbench.size(duty.design, duty.values, out=out, quick=True, fea="builtin", jobs=1, **duty.goal)
    except liftbench.LiftBenchError as error:
        print(f"| {name} | {error} |", flush=True)
        return
    assert sized.result.verdict == "pass" and read_source(out).design == sized.design
    figures = (f"{sized.after.mass_kg:.0f} kg", f"{sized.after.cost:.0f} {sized.after.currency}")
    print(f"| {name} | {' | '.join(figures)} | {(time.perf_counter() - start) / 60:.1f} min |", flush=True)
