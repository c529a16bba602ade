"""Times whole runs of the command line, and watches their memory. Linux only."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Run:
    seconds: float
    gigabytes: float
    """The peak of its largest process."""
    result: dict[str, Any]


def run(folder: Path, cache: str, *arguments: str, **variables: str) -> Run:
    """`liftbench run`, with the cache of that name. The files are left in a folder named for the arguments."""
    out, store = folder / " ".join(arguments).replace(os.sep, " "), folder / f"cache {cache}"
    command = [sys.executable, "-m", "liftbench", "run", *arguments, "--out", str(out)]
    peak, together, start = 0, 0, time.perf_counter()
    environment = {**os.environ, "LIFTBENCH_CACHE": str(store), **variables}
    with subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            sizes = list(_resident(process.pid))
            peak, together = max([peak, *sizes]), max(together, sum(sizes))
            time.sleep(0.1)
    seconds = time.perf_counter() - start
    if process.returncode not in (0, 1, 3):
        sys.exit(f"{' '.join(command)} ended with status {process.returncode}.")
    result = json.loads((out / "results.json").read_text(encoding="utf-8"))
    nodes = sum(part["nodes"] for part in result["fea"])
    figures = f"{seconds:.0f} s, {peak / 1e9:.2f} GB ({together / 1e9:.2f} in all), {nodes} nodes, {result['verdict']}"
    print(f"run {' '.join(arguments)}: {figures}, {result['timings_s']}", flush=True)
    return Run(seconds, peak / 1e9, result)


def _resident(process: int) -> Iterator[int]:
    with suppress(OSError):
        yield int(Path(f"/proc/{process}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        for children in Path(f"/proc/{process}/task").glob("*/children"):
            for child in children.read_text().split():
                yield from _resident(int(child))
