"""Runs CalculiX on a model, and brings its results back to our own nodes and stress points."""

from __future__ import annotations

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import sparse

from liftbench.errors import DesignError, ToolError
from liftbench.fea.deck import Model
from liftbench.fea.mesh import Mesh
from liftbench.fea.reader import Field, buckling_factors, printed_movements, read_frd
from liftbench.runtime.programs import run_program
from liftbench.runtime.scratch import scratch_folder
from liftbench.units import Array, Indices

_JOB = "job"
_PATIENCE = 8
"""How many times the expected time a solve may take."""
_BUCKLING_LOADS = 150
"""A search for modes takes about as long as so many unit loads."""
_MALLOC = ("hugetlb=1", f"mmap_threshold={2**25}", f"trim_threshold={2**28}")
_MEMORY = {"GLIBC_TUNABLES": ":".join(f"glibc.malloc.{setting}" for setting in _MALLOC)}
"""SPOOLES leaps about in memory, and frees its arrays after each load. It runs faster in large pages that it keeps.
Other systems than Linux pass this over."""
# Where the lower and upper face of an element are among the nodes that the .frd file lists for it
_FACES = {
    "S8R": ((0, 1, 2, 3, 8, 9, 10, 11), (4, 5, 6, 7, 16, 17, 18, 19)),
    "S6": ((0, 1, 2, 6, 7, 8), (3, 4, 5, 12, 13, 14)),
    "C3D10": (tuple(range(10)),),
}


@dataclass(frozen=True)
class Solution:
    """The first axis runs over load cases."""

    movements: Array
    """(3 × node)."""
    stresses: Array
    """(point, 6): xx, yy, zz, xy, yz, zx."""
    spring_forces: Array


@dataclass(frozen=True)
class Buckle:
    factor: float
    mode: Array
    """(node, 3), with 1 as its largest movement."""

    @property
    def crest(self) -> int:
        """The node that moves most."""
        return int(np.linalg.norm(self.mode, axis=1).argmax())


def solve_static(model: Model, forces: Array) -> Solution:
    with _run(model.static(forces), time_allowed(len(model.mesh.nodes), 1)) as job:
        return _read(model, job, np.ones(1))


def solve_to_file(deck: str, results: Path) -> None:
    nodes = deck.count("\n", 0, deck.find("*ELEMENT"))
    with _run(deck, time_allowed(nodes, 1)) as job:
        if not job.with_suffix(".frd").read_bytes().rstrip().endswith(b"9999"):
            raise ValueError("the result file is cut off")
        shutil.copyfile(job.with_suffix(".frd"), results)


def solve_unit_loads(model: Model, patterns: sparse.csr_matrix, blends: Array | None = None) -> Solution:
    """For (case, 3 × node) forces, or for the (case, pattern) `blends` of them."""
    deck, scales = model.unit_loads(patterns, np.eye(patterns.shape[0]) if blends is None else blends)
    with _run(deck, time_allowed(len(model.mesh.nodes), len(scales))) as job:
        return _read(model, job, scales)


def solve_buckling(model: Model, forces: Array, peak_stress: float) -> Buckle:
    """The first mode under the forces, whose highest stress is roughly `peak_stress`."""
    # *BUCKLE skips the modes below its reference load, so that load is made one that buckles nothing
    scale = 0.1 / peak_stress
    with _run(model.buckling(forces * scale), time_allowed(len(model.mesh.nodes), _BUCKLING_LOADS)) as job:
        factors = buckling_factors(job.with_suffix(".dat"))
        # If every mode found needs the load reversed, any under the load itself lies beyond them all
        first = int(np.where(factors > 0, factors, np.inf).argmin() if factors.max() > 0 else factors.argmin())
        if abs(factors[first]) < 2:
            raise ValueError("the part buckles under next to no load, so lower modes may have been skipped")
        # The static solution comes before the modes
        mode = _fields(model.mesh, job, {"DISP": len(factors) + 1})["DISP"][first + 1]
    return Buckle(abs(float(factors[first])) * scale, mode / np.linalg.norm(mode, axis=1).max())


def time_allowed(nodes: int, loads: int) -> float:
    """Seconds after which CalculiX is taken to hang."""
    if text := os.environ.get("LIFTBENCH_CCX_SECONDS"):
        if not re.fullmatch(r"\s*\d+(\.\d*)?\s*", text) or not float(text):
            raise DesignError(f"LIFTBENCH_CCX_SECONDS is '{text}', but must be a number of seconds, such as 3600.")
        return float(text)
    # A fit to parts of 6000 to 94,000 nodes, on the computer that docs/performance.md names
    return float(round(60 + _PATIENCE * (nodes / 6000) ** 1.4 * (4 + 0.1 * loads)))


@contextmanager
def _run(deck: str, timeout: float) -> Iterator[Path]:
    try:
        with scratch_folder() as folder:
            job = folder / _JOB
            job.with_suffix(".inp").write_text(deck, encoding="ascii")
            log = run_program("ccx", ["-i", _JOB], folder, timeout=timeout, environment=_MEMORY)
            if "*ERROR" in log:
                raise ToolError(f"CalculiX reported an error:\n{log[log.index('*ERROR') :][:600]}")
            yield job
    except (OSError, ValueError) as error:
        raise ToolError(f"CalculiX gave no usable result: {error}.") from error


def _read(model: Model, job: Path, scales: Array) -> Solution:
    count, gauges = len(scales), printed_movements(job.with_suffix(".dat"))
    if gauges.shape != (count, model.gauge_count, 3):
        raise ValueError("some spring forces are missing")
    fields = _fields(model.mesh, job, {"DISP": count, "STRESS": count})
    for values in fields.values():
        values *= scales[:, None, None]
    return Solution(fields["DISP"].reshape(count, -1), fields["STRESS"], model.spring_forces(gauges) * scales[:, None])


def _fields(mesh: Mesh, job: Path, counts: dict[str, int]) -> dict[str, Array]:
    """Movements at our nodes and stresses at our points, of which there must be just so many sets."""
    shapes = {"DISP": (len(mesh.nodes), 3), "STRESS": (len(mesh.point_nodes), 6)}
    fields = {name: np.zeros((count, *shapes[name]), np.float32) for name, count in counts.items()}
    done = dict.fromkeys(counts, 0)
    gathers: dict[str, sparse.csr_matrix] = {}
    pairs = None
    for item in read_frd(job.with_suffix(".frd")):
        if isinstance(item, dict):
            pairs = _pairs(mesh, item)
        elif pairs is not None and item.name in counts:
            if item.name not in gathers:
                ours = mesh.point_nodes[pairs[0]] if item.name == "DISP" else pairs[0]
                gathers[item.name] = _gather(ours, pairs[1], item)
            fields[item.name][min(done[item.name], counts[item.name] - 1)] = gathers[item.name] @ item.values
            done[item.name] += 1
    if done != counts:
        raise ValueError(f"it wrote {done} sets of results instead of {counts}")
    return dict(fields)


def _pairs(mesh: Mesh, elements: dict[int, Indices]) -> tuple[Indices, Indices]:
    """Our stress points, each beside a node of CalculiX's: it expands shells into solids with new numbers."""
    pairs, first = [], 1
    for block in mesh.blocks:
        try:
            expanded = np.array([elements[first + index] for index in range(len(block.nodes))])
        except KeyError as error:
            raise ValueError(f"element {error} is missing from the results") from error
        pairs.append(np.column_stack([block.points.ravel(), expanded[:, np.array(_FACES[block.type.name])].ravel()]))
        first += len(block.nodes)
    ours, theirs = np.concatenate(pairs).astype(np.int64).T
    span = theirs.max() + 1
    ours, theirs = np.divmod(np.unique(ours * span + theirs), span)
    return ours, theirs


def _gather(ours: Indices, theirs: Indices, field: Field) -> sparse.csr_matrix:
    order = np.argsort(field.nodes)
    columns = order[np.minimum(np.searchsorted(field.nodes[order], theirs), len(order) - 1)]
    if not np.array_equal(field.nodes[columns], theirs):
        raise ValueError("some nodes have no result")
    return sparse.csr_matrix((1 / np.bincount(ours)[ours], (ours, columns)), shape=(ours.max() + 1, len(field.nodes)))
