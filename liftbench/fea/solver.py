"""Runs CalculiX on a model, and brings its results back to our own nodes and stress points."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np

from liftbench.errors import DesignError, ToolError
from liftbench.fea.deck import Deck
from liftbench.fea.model import Buckle, Model
from liftbench.fea.plastic_deck import PlasticDeck
from liftbench.fea.reader import Field, buckling_factors, printed_movements, printed_strains, read_frd
from liftbench.runtime.programs import run_program
from liftbench.runtime.scratch import scratch_folder
from liftbench.units import Array

_JOB = "job"
_PATIENCE = 8
"""How many times the expected time a solve may take."""
_LINES_FOR_A_NODE = 8
_BUCKLING_LOADS = 150
"""A search for modes takes about as long as so many further loads."""
_PLASTIC_ITERATIONS = 40
_NO_BALANCE = re.compile(
    r"increment size smaller than minimum|too many cutbacks|max\. # of increments|seems to diverge"
)
_BALANCED = re.compile(r"^ *\d+ +\d+ +\d+ +\d+ ", re.MULTILINE)
"""A line of the .sta file: step, increment, attempt and iterations. An attempt that failed is marked U."""
_MALLOC = ("hugetlb=1", f"mmap_threshold={2**25}", f"trim_threshold={2**28}")
_MEMORY = {"GLIBC_TUNABLES": ":".join(f"glibc.malloc.{setting}" for setting in _MALLOC)}
"""SPOOLES leaps about in memory, and frees its arrays after each load. It runs faster in large pages that it keeps.
Other systems than Linux pass this over."""


class Answer(NamedTuple):
    """CalculiX's, for one load. What the deck does not hold is NaN."""

    movements: Array
    """(node, 3)."""
    stresses: Array
    """(point, 6)."""
    spring_forces: Array
    """Of the deck's springs."""


def solve_static(deck: Deck, forces: Array, movements: Array | None = None) -> Answer:
    """Both are over the freedoms. A deck of a patch is held at its boundary in those `movements`."""
    with _run(deck.static(forces, movements), time_allowed(deck.size, 1)) as job:
        fields = _fields(deck, job, {"DISP": 1, "STRESS": 1})
        gauges = printed_movements(job.with_suffix(".dat")) if deck.gauge_count else np.zeros((1, 0, 3))
        if gauges.shape != (1, deck.gauge_count, 3):
            raise ValueError("some spring forces are missing")
    return Answer(deck.at_nodes(fields["DISP"][0]), fields["STRESS"][0], deck.spring_forces(gauges[0], movements))


def solve_buckling(model: Model, forces: Array, peak_stress: float) -> Buckle:
    """The first mode under the forces, whose highest stress is roughly `peak_stress`."""
    # *BUCKLE skips the modes below its reference load, so that load is made one that buckles nothing
    scale, deck = 0.1 / peak_stress, Deck(model)
    with _run(deck.buckling(forces * scale), time_allowed(deck.size, _BUCKLING_LOADS)) as job:
        factors = buckling_factors(job.with_suffix(".dat"))
        # If every mode found needs the load reversed, any under the load itself lies beyond them all
        first = int(np.where(factors > 0, factors, np.inf).argmin() if factors.max() > 0 else factors.argmin())
        if abs(factors[first]) < 2:
            raise ValueError("the part buckles under next to no load, so lower modes may have been skipped")
        # The static solution comes before the modes
        mode = deck.at_nodes(_fields(deck, job, {"DISP": len(factors) + 1})["DISP"][first + 1])
    return Buckle(abs(float(factors[first])) * scale, mode / np.linalg.norm(mode, axis=1).max())


class Increment(NamedTuple):
    time: float
    """The load rises from 0 to 1, and is off again at 2."""
    movements: Array
    """(freedom)."""
    strains: Array
    """The highest equivalent plastic strain in each element."""


def solve_plastic(deck: PlasticDeck, forces: Array) -> tuple[list[Increment], str]:
    """The increments that found a balance, and why they ended early. That is empty if they did not."""
    timeout = _PLASTIC_ITERATIONS * time_allowed(deck.size, 1)
    with _run(deck.loaded_and_unloaded(forces), timeout, _NO_BALANCE) as job:
        # A job that gives up also writes the increment that it could not balance
        balanced = len(_BALANCED.findall(job.with_suffix(".sta").read_text(encoding="utf-8", errors="replace")))
        strains = printed_strains(job.with_suffix(".dat"), len(deck.elements.pieces))[:balanced]
        items = read_frd(job.with_suffix(".frd"), finished=False) if strains else ()
        moved = [deck.at_freedoms(each.nodes, each.values) for each in items if isinstance(each, Field)][:balanced]
        if len(moved) != len(strains) or not all(np.isfinite(each).all() for each in moved):
            raise ValueError("some movements are missing")
    increments = [Increment(round(time, 6), each, own) for (time, own), each in zip(strains, moved, strict=True)]
    if (reached := increments[-1].time if increments else 0.0) == 2:
        return increments, ""
    when = f"beyond {reached:.0%} of the load" if reached < 1 else "as the load came off"
    return increments, f"CalculiX found no balance {when}."


def solved_as_text(deck: str) -> bytes:
    """Its .frd file."""
    with _run(deck, time_allowed(deck.count("\n") // _LINES_FOR_A_NODE, 1)) as job:
        if not (results := job.with_suffix(".frd").read_bytes()).rstrip().endswith(b"9999"):
            raise ValueError("the result file is cut off")
        return results


def time_allowed(nodes: int, loads: int) -> float:
    """Seconds after which CalculiX is taken to hang."""
    if text := os.environ.get("LIFTBENCH_CCX_SECONDS"):
        if not re.fullmatch(r"\s*\d+(\.\d*)?\s*", text) or not float(text):
            raise DesignError(f"LIFTBENCH_CCX_SECONDS is '{text}', but must be a number of seconds, such as 3600.")
        return float(text)
    # A fit to parts of 6000 to 94,000 nodes, on the computer that docs/performance.md names
    return float(round(60 + _PATIENCE * (nodes / 6000) ** 1.4 * (4 + 0.1 * loads)))


@contextmanager
def _run(deck: str, timeout: float, borne: re.Pattern[str] | None = None) -> Iterator[Path]:
    """An error that is `borne` leaves the results so far."""
    try:
        with scratch_folder() as folder:
            job = folder / _JOB
            job.with_suffix(".inp").write_text(deck, encoding="ascii")
            try:
                log = run_program("ccx", ["-i", _JOB], folder, timeout=timeout, environment=_MEMORY)
                if "*ERROR" in log:
                    raise ToolError(f"CalculiX reported an error:\n{log[log.index('*ERROR') :][:600]}")
            except ToolError as error:
                if not (borne and borne.search(str(error))):
                    raise
            yield job
    except (OSError, ValueError) as error:
        raise ToolError(f"CalculiX gave no usable result: {error}.") from error


def _fields(deck: Deck, job: Path, counts: dict[str, int]) -> dict[str, list[Array]]:
    """At our stress points, which are the deck's first nodes. There must be just so many sets of each."""
    fields: dict[str, list[Array]] = {name: [] for name in counts}
    count = len(deck.model.mesh.point_nodes)
    for item in read_frd(job.with_suffix(".frd")):
        if isinstance(item, Field) and item.name in counts:
            values, own = np.full((count, item.values.shape[1]), np.nan), (item.nodes >= 1) & (item.nodes <= count)
            values[item.nodes[own] - 1] = item.values[own]
            if np.isnan(values[deck.points]).any():
                raise ValueError("some nodes have no result")
            fields[item.name].append(values)
    if (done := {name: len(each) for name, each in fields.items()}) != counts:
        raise ValueError(f"it wrote {done} sets of results instead of {counts}")
    return fields
