"""Has CalculiX solve again what our own solver has solved. Its numbers take the place of ours, if the two agree."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from liftbench.errors import ToolError
from liftbench.fea.builtin.zone import solve_zone
from liftbench.fea.deck import Bricks, Deck
from liftbench.fea.mesh import Mesh
from liftbench.fea.model import Solution
from liftbench.fea.prepare import Excerpt, prepare
from liftbench.fea.results import Case, PartResult
from liftbench.fea.solver import Answer, solve_static
from liftbench.runtime.pool import run_jobs
from liftbench.runtime.progress import Progress
from liftbench.units import Array, Mask

AGREEMENT = 0.01
"""The most by which a stress or a spring's force may differ, over the highest in the deck."""
_LEAST_NODES = 10


class Patch(NamedTuple):
    case: Case
    place: Array
    reach: float


def confirmed_patches(result: PartResult, patches: Sequence[Patch]) -> PartResult:
    """Each is the elements round a place, held at their boundary where our own solution has it."""
    earlier, mesh = result.prepared, result.prepared.mesh
    chosen, nodes = [_round(mesh, patch) for patch in patches], np.zeros(len(mesh.nodes), bool)
    for masks in chosen:
        for block, own in zip(mesh.blocks, masks, strict=True):
            nodes[block.nodes[own]] = True
    nodes[mesh.free[mesh.ties[np.flatnonzero(nodes)].indices] % len(nodes)] = True
    prepared = prepare(earlier.given, mesh, Excerpt(result.welds_on(nodes), nodes, earlier.loads))
    movements, bricks, zone = result.solution.movements, Bricks(mesh), nodes[mesh.free % len(nodes)]
    # The edge of an earlier zone may cross a patch, and is not quite in balance
    solution = solve_zone(prepared.model, prepared.loads.solved_on(zone), zone, movements, result.solution.stresses)
    for (case, *_), masks in zip(patches, chosen, strict=True):
        deck, mix = Deck(prepared.model, masks, bricks), result.mix[case]
        answer = solve_static(deck, prepared.loads.patterns.T @ (mix @ prepared.loads.blends), movements @ mix)
        stresses, forces = _differences(solution, deck, answer, mix)
        solution.stresses[deck.inner_points] += stresses[..., None] * mix / (mix @ mix)
        solution.spring_forces[deck.springs] += forces[:, None] * mix / (mix @ mix)
    return PartResult.of(prepared, solution, result)


def _round(mesh: Mesh, patch: Patch) -> list[Mask]:
    """The elements of each block that are within reach, and one ring more."""
    away = np.linalg.norm(mesh.nodes - patch.place, axis=1)
    nodes = away <= max(patch.reach, np.partition(away, _LEAST_NODES)[_LEAST_NODES])
    for rows in [block.nodes[nodes[block.nodes].any(axis=1)] for block in mesh.blocks]:
        nodes[rows] = True
    return [nodes[block.nodes].any(axis=1) for block in mesh.blocks]


def confirmed_whole(result: PartResult, jobs: int | None, progress: Progress) -> PartResult:
    """Every case of the frame's checks is solved as a complete deck. The solves are then fitted to those."""
    deck, loads, turn = Deck(result.prepared.model), result.prepared.loads, threading.Lock()
    mix = result.analysed_mix
    cases, shares = list(np.ndindex(mix.shape[:3])), np.linalg.pinv(mix.reshape(-1, mix.shape[-1]), rcond=1e-4).T
    stresses, forces = result.solution.stresses.copy(), result.solution.spring_forces.copy()
    failures: list[ToolError] = []

    def solve(number: int) -> None:
        if not failures:
            try:
                case = cases[number]
                found = _differences(result.solution, deck, solve_static(deck, loads.forces(case)), result.mix[case])  # type: ignore[arg-type]
            except ToolError as error:
                failures.append(error)
                return
            with turn:
                for values, change in zip((stresses, forces), found, strict=True):
                    values += change[..., None] * shares[number]

    tasks = {number: partial(solve, number) for number in range(len(cases))}
    ended = run_jobs(f"Solving {result.prepared.part.name}", tasks, jobs, progress).values()
    for error in (*failures, *filter(None, ended)):
        raise error
    return PartResult.of(result.prepared, replace(result.solution, stresses=stresses, spring_forces=forces))


def _differences(solution: Solution, deck: Deck, answer: Answer, mix: Array) -> tuple[Array, Array]:
    """CalculiX's less ours, at the deck's inner points and in its springs."""
    ours = solution.stresses[deck.inner_points] @ mix, solution.spring_forces[deck.springs] @ mix
    theirs = answer.stresses[deck.inner_points], answer.spring_forces
    for what, own, other, slight in zip(("stresses", "weld forces"), ours, theirs, (1.0, 10.0), strict=True):
        if not (share := np.abs(other - own).max(initial=0) / np.abs(own).max(initial=slight)) <= AGREEMENT:
            raise ToolError(
                f"CalculiX and the built-in solver disagree: their {what} differ by {share:.0%}. "
                "'liftbench doctor' tests both."
            )
    return theirs[0] - ours[0], theirs[1] - ours[1]
