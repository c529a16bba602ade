"""This checkout against release 0.3.0, on that release's three designs: processor time, memory and cache."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from liftbench.runtime.computer import cores

RELEASE = "bcb392e"
ROOT = Path(__file__).parents[1]
MACHINES = ("lift-table", "scissor-lift", "boom-lift")
# Neither writes a document or a model
OLD = """
from liftbench.fea.settings import Settings
from liftbench.sources import read_source
from liftbench.study import full_study
print(full_study(read_source("design.yaml").design, Settings("{}", jobs=1)).verdict)
"""
NEW = """
from liftbench.fea.settings import Settings
from liftbench.machines import describe
from liftbench.storage.sources import read_source
from liftbench.study.pipeline import full_study
print(full_study(describe(read_source("design.yaml").design), Settings("{}", jobs=1)).verdict)
"""
CHECK = 'import liftbench; print(liftbench.check("design.yaml").verdict)'


@dataclass(frozen=True)
class Cost:
    seconds: float
    """Of the processor, in all its programs."""
    gigabytes: float
    """The peak of its largest process."""
    cache: float
    """Gigabytes."""


def cost(source: Path, program: str, machine: str, keys: str = "") -> Cost:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "design.yaml").write_text(f"format: 1\nmachine: {machine}\n{keys}\n")
        environment = {**os.environ, "PYTHONPATH": str(source), "LIFTBENCH_CACHE": str(folder / "cache")}
        process = subprocess.Popen([sys.executable, "-c", program], cwd=folder, env=environment, stdout=subprocess.PIPE)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"The study of {machine} in {source} failed.")
        cache = sum(each.stat().st_size for each in folder.glob("cache/*"))
        found = Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1e6, cache / 1e9)
        print(source.name, machine, keys, found, process.communicate()[0].decode().strip(), flush=True)
        return found


def released(folder: Path) -> Path:
    """The release's source."""
    (old := folder / RELEASE).mkdir(exist_ok=True)
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, capture_output=True).stdout
    subprocess.run(["tar", "-x"], input=archive, cwd=old, check=True)
    return old


def against_release(folder: Path) -> None:
    old, jobs = released(folder), {}
    for machine in reversed(MACHINES):
        jobs[machine, "old"] = (old, OLD.format("fast"), machine)
        jobs |= {(machine, method): (ROOT, NEW.format(method), machine) for method in ("fast", "builtin")}
    jobs["many", "fast"] = (ROOT, NEW.format("fast"), "lift-table", "positions: 70")
    jobs |= {("check", name): (source, CHECK, "boom-lift") for name, source in (("old", old), ("fast", ROOT))}
    with ThreadPoolExecutor(cores()) as pool:
        costs = dict(zip(jobs, pool.map(lambda job: cost(*job), jobs.values()), strict=True))

    def say(what: str, before: float, now: float, unit: str, aim: str) -> None:
        print(f"| {what} | {before:.3g} {unit} | {now:.3g} {unit} | {now / before:.2f} | {aim} |")

    for machine in MACHINES:
        before, now = costs[machine, "old"], costs[machine, "fast"]
        say(f"Default study, {machine}", before.seconds, now.seconds, "s", "0.33")
        aim = "0.17" if machine == "lift-table" else "0.25"
        say(f"`--fea builtin`, {machine}", before.seconds, costs[machine, "builtin"].seconds, "s", aim)
        say(f"Peak memory, {machine}", before.gigabytes, now.gigabytes, "GB", "0.5")
        say(f"Cache, {machine}", before.cache, now.cache, "GB", "0.1")
    before, now = costs["check", "old"], costs["check", "fast"]
    say("`check boom-lift`, time", before.seconds, now.seconds, "s", "0.33")
    say("`check boom-lift`, memory", before.gigabytes, now.gigabytes, "GB", "0.33")
    say(
        "The table in ten times the positions",
        costs["lift-table", "fast"].seconds,
        costs["many", "fast"].seconds,
        "s",
        "1.5",
    )
