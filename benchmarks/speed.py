"""The speed ratios of docs/performance.md. Run it through scripts/benchmark, on an idle machine."""

from __future__ import annotations

import argparse
import os
import tempfile
import time
from functools import partial
from pathlib import Path

from convergence import convergence, random_tables
from duties import ALL, DUTIES, RANDOM, confirm, size, sizing_against_release
from oracle import ask
from pynite_model import PyniteModel
from release import against_release
from runs import run
from scaling import scaling
from selection import brute_force

from liftbench.frame.analysis import analyse
from liftbench.machines import PRESETS, describe

JOBS = 2
TWO = ("--jobs", str(JOBS))
TABLE = "lift-table"


def say(what: str, slow: float, quick: float, unit: str = "s") -> None:
    print(f"| {what} | {slow:.4g} {unit} | {quick:.4g} {unit} | {slow / quick:.3g} |", flush=True)


def pynite(_: Path) -> None:
    """PyNite builds and solves one position for all combinations. Its time leaves out reading the forces."""
    machine, loading, _ = describe(PRESETS.design(TABLE))
    start = time.process_time()
    frame = analyse(machine, loading)
    ours = time.process_time() - start
    count = {"combinations": len(loading.combinations)}
    requests = [PyniteModel(frame, position, 0).request() | count for position in range(len(machine.positions))]
    say("PyNite", sum(answer["seconds"] for answer in ask("pynite_frame", requests)), ours)


def jobs(folder: Path, *arguments: str) -> None:
    one, two = (run(folder, f"{count} {arguments}", *arguments, "--jobs", str(count)) for count in (1, JOBS))
    say(f"One job against two, {' '.join(arguments)}", one.seconds, two.seconds)


def study(folder: Path, preset: str) -> None:
    run(folder, preset, preset, "--jobs", "1", "--no-documents")


BENCHMARKS = {
    "release": against_release,
    "pynite": pynite,
    "jobs-table": lambda folder: jobs(folder, TABLE),
    "jobs-boom": lambda folder: jobs(folder, "boom-lift", "--mesh", "coarse"),
    "scaling": scaling,
    **{name: partial(study, preset=name) for name in PRESETS.names},
}
ON_REQUEST = {
    **{f"convergence-{name}": partial(convergence, design=name) for name in PRESETS.names},
    **{f"brute-force-{name}": lambda _, name=name: brute_force(name) for name in PRESETS.names},
    "brute-force-fea": lambda _: brute_force("boom-lift", ("upper tie", "lower arm", "levelling bracket")),
    "convergence-random": lambda folder: [convergence(folder, each) for each in random_tables(folder)],
    "release-sizing": sizing_against_release,
    **{name: partial(size, name) for name in ALL},
    **{f"confirm-{name}": partial(confirm, name) for name in DUTIES},
}
GROUPS = {"duties": DUTIES, "random": RANDOM}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "names",
        nargs="*",
        metavar="NAME",
        help=f"{', '.join(BENCHMARKS)} (default: all); duties, random, or one of {', '.join(ON_REQUEST)}",
    )
    parser.add_argument("--keep", type=Path, metavar="DIR", help="work in this new folder, and leave the files there")
    options = parser.parse_args()
    names = [each for name in options.names or BENCHMARKS for each in GROUPS.get(name, [name])]
    if unknown := set(names) - (BENCHMARKS | ON_REQUEST).keys():
        parser.error(f"there is no benchmark {unknown.pop()}")
    with tempfile.TemporaryDirectory(prefix="liftbench-") as scratch:
        folder = (options.keep or Path(scratch, "runs")).absolute()
        folder.mkdir(parents=True)
        os.environ["LIFTBENCH_CACHE"] = str(folder / "cache")
        for name in names:
            (BENCHMARKS | ON_REQUEST)[name](folder)


if __name__ == "__main__":
    main()
