"""The speed ratios of docs/performance.md. Run it through scripts/benchmark, on an idle machine."""

from __future__ import annotations

import argparse
import json
import os
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
from duties import DUTIES, PUBLISHED, size
from oracle import ask
from pynite_model import PyniteModel
from runs import Run, run

import liftbench
from liftbench.design.values import with_values
from liftbench.fea.analysis import analyse_part
from liftbench.fea.forces import PartForces
from liftbench.fea.meshing import mesh_parts
from liftbench.fea.prepare import prepare
from liftbench.fea.settings import Fineness, Settings
from liftbench.fea.solver import solve_static
from liftbench.frame.analysis import analyse
from liftbench.machines import PRESETS, describe
from liftbench.runtime.pool import run_jobs
from liftbench.runtime.programs import find_program, run_program
from liftbench.runtime.progress import quiet
from liftbench.runtime.stopwatch import Stopwatch
from liftbench.study.pipeline import solved_frame

JOBS = 2
TWO = ("--jobs", str(JOBS))
TABLE = "lift-table"
LARGEST_SAMPLED = 60_000
"""Nodes. A larger part would take minutes, and the ratio is plain without it."""


def say(what: str, slow: float, quick: float, unit: str = "s") -> None:
    print(f"| {what} | {slow:.4g} {unit} | {quick:.4g} {unit} | {slow / quick:.3g} |", flush=True)


def workbench(folder: Path) -> None:
    """One arm under 35 load cases, on one core. Neither side's time holds meshing, buckling or checks."""
    frame = solved_frame(describe(with_values(PRESETS.design(TABLE), {"positions": 5, "rules.side_force": 0})))
    part, settings, timed = frame.machine.part_of("left outer arm"), Settings(jobs=1, cache=False), Stopwatch()
    meshed = mesh_parts([part], settings, quiet)[part.name]
    prepared = analyse_part(PartForces.of(frame, part), meshed, settings, quiet, timed).prepared
    cases = list(np.ndindex(1, *prepared.loads.factors.shape[1:3]))
    for number, case in enumerate(cases):
        (folder / f"case{number}.inp").write_text(prepared.model.static(prepared.loads.forces(case), binary=False))
    elements = [row for block in prepared.mesh.blocks for row in block.nodes.tolist()]
    (folder / "mesh.json").write_text(json.dumps({"nodes": prepared.mesh.nodes.tolist(), "elements": elements}))
    script, settings_folder = Path(__file__).with_name("fem_workbench.py"), folder / "settings"
    settings_folder.mkdir(exist_ok=True)
    environment = {"BENCHMARK_CCX": str(find_program("ccx")), "FREECAD_USER_HOME": str(settings_folder)}
    log = run_program("freecadcmd", [str(script)], folder, timeout=3600, environment=environment)
    if not (folder / "seconds.json").exists():
        raise SystemExit(log[-2000:])
    theirs = json.loads((folder / "seconds.json").read_text())
    print(f"FEM workbench, {len(prepared.mesh.nodes)} nodes: {theirs}")
    say(f"FEM workbench, {len(cases)} cases", sum(theirs.values()), timed.seconds["solve"])


def pynite(_: Path) -> None:
    """PyNite builds and solves one position for all combinations. Its time leaves out reading the forces."""
    machine, loading, _ = describe(PRESETS.design(TABLE))
    start = time.process_time()
    frame = analyse(machine, loading)
    ours = time.process_time() - start
    count = {"combinations": len(loading.combinations)}
    requests = [PyniteModel(frame, position, 0).request() | count for position in range(len(machine.positions))]
    say("PyNite", sum(answer["seconds"] for answer in ask("pynite_frame", requests)), ours)


def direct(folder: Path, preset: str, mesh: Fineness) -> None:
    """The baseline is a lower bound: a solve of each part on each core, scaled to its cases, and nothing else."""
    fast = run(folder, f"{preset} {mesh}", preset, "--mesh", mesh, *TWO)
    frame, total = solved_frame(describe(PRESETS.design(preset))), 0.0
    settings = Settings(mesh=mesh, cache_folder=str(folder / f"cache {preset} {mesh}"))
    meshes = mesh_parts(frame.machine.parts, settings, quiet)
    for part in frame.machine.parts:
        if len(meshes[part.name][0].nodes) > LARGEST_SAMPLED:
            continue
        prepared = prepare(frame, part, *meshes[part.name], settings.open_cache())
        solves = {job: partial(solve_static, prepared.model, prepared.loads.forces((0, job, 0))) for job in range(JOBS)}
        start = time.perf_counter()
        assert not any(isinstance(each, Exception) for each in run_jobs("", solves, JOBS, quiet).values())
        total += (time.perf_counter() - start) * len(prepared.loads.case_factors) / JOBS
    say(f"`--fea direct`, {preset}, {mesh} (sampled)", total, fast.seconds)


def agreement(folder: Path) -> None:
    """A complete direct run, of a table with few cases."""
    few = (TABLE, "--mesh", "coarse", "--set", "positions=3", "--set", "rules.side_force=0", *TWO)
    runs = {method: run(folder, "agreement", *few, "--fea", method) for method in ("direct", "fast", "builtin")}
    truth = _utilisations(runs.pop("direct"))
    for method, each in runs.items():
        found = _utilisations(each)
        assert found.keys() == truth.keys()
        gap, name = max((abs(found[name] - truth[name]), name) for name in truth)
        print(f"{method} against direct, {len(truth)} checks: {gap:.4f} at most, in {name}")


def reruns(folder: Path) -> None:
    first = run(folder, "table", TABLE, *TWO)
    for change in (
        "rated_load=1.5 t",
        "rules.dynamic_factor=1.2",
        "rule_set=factor of safety",
        "cross_member_section=RHS 80x40x4",
    ):
        again = run(folder, "table", TABLE, *TWO, "--set", change)
        say(
            f"Rerun with `{change}` ({again.new_entries} of {first.new_entries} entries made)",
            first.seconds,
            again.seconds,
        )
    prices = folder / "prices.csv"
    prices.write_text((Path(liftbench.__file__).parent / "catalog/data/prices.csv").read_text().replace("EUR", "CHF"))
    say("Rerun with other prices", first.seconds, run(folder, "table", TABLE, *TWO, "--prices", str(prices)).seconds)


def positions(folder: Path) -> None:
    first = run(folder, "few positions", TABLE, *TWO)
    many = run(folder, "positions", TABLE, *TWO, "--set", "positions=70")
    say("70 positions against 7", many.seconds, first.seconds)
    say("Their peak memory", many.gigabytes, first.gigabytes, "GB")


def jobs(folder: Path, *arguments: str) -> None:
    one, two = (run(folder, f"{count} {arguments}", *arguments, "--jobs", str(count)) for count in (1, JOBS))
    say(f"One job against two, {' '.join(arguments)}", one.seconds, two.seconds)


def study(folder: Path, preset: str) -> None:
    run(folder, preset, preset, *TWO)


def _utilisations(finished: Run) -> dict[str, float]:
    return {check["id"]: check["utilisation"] for check in finished.result["checks"]}


BENCHMARKS = {
    "workbench": workbench,
    "pynite": pynite,
    "direct-table": partial(direct, preset=TABLE, mesh="coarse"),
    "direct-scissor": partial(direct, preset="scissor-lift", mesh="normal"),
    "agreement": agreement,
    "reruns": reruns,
    "positions": positions,
    "jobs-table": lambda folder: jobs(folder, TABLE),
    "jobs-boom": lambda folder: jobs(folder, "boom-lift", "--mesh", "coarse"),
    "scissor": partial(study, preset="scissor-lift"),
    "boom": partial(study, preset="boom-lift"),
}
SIZINGS = {name: partial(size, name) for name in DUTIES | PUBLISHED}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "names",
        nargs="*",
        metavar="NAME",
        help=f"{', '.join(BENCHMARKS)} (default: all); duties, or one of {', '.join(SIZINGS)}",
    )
    parser.add_argument("--keep", type=Path, metavar="DIR", help="work in this new folder, and leave the files there")
    options = parser.parse_args()
    names = [each for name in options.names or BENCHMARKS for each in (DUTIES if name == "duties" else [name])]
    if unknown := set(names) - (BENCHMARKS | SIZINGS).keys():
        parser.error(f"there is no benchmark {unknown.pop()}")
    with tempfile.TemporaryDirectory(prefix="liftbench-") as scratch:
        folder = (options.keep or Path(scratch, "runs")).absolute()
        folder.mkdir(parents=True)
        os.environ["LIFTBENCH_CACHE"] = str(folder / "cache")
        for name in names:
            (BENCHMARKS | SIZINGS)[name](folder)


if __name__ == "__main__":
    main()
