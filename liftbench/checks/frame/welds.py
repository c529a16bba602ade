"""Welds as elastic groups under the frame's joint forces, and the least throat and length of every weld."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.calculation import Calculation
from liftbench.checks.formulas.fillet_weld import minimum_length, minimum_throat
from liftbench.checks.formulas.weld_group import Run, group_stresses
from liftbench.checks.methods import THROAT_NEEDED, weld_calculation
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port
from liftbench.model.parts import Body
from liftbench.model.welds import Weld


def weld_checks(frame: FrameResult) -> Iterator[Check]:
    cases = Cases(frame.machine, frame.loading)
    for body in frame.machine.bodies:
        for weld in body.part.welds:
            throat, length = _least_sizes(body, weld)
            # A size at its very limit reads 1.00, which would pass for the machine's governing utilisation
            yield from (check for check in (throat, length) if check.status != "pass")
            if not weld.seam:
                group = _group(frame, cases, body, weld)
                yield replace(group, working=(*group.working, "Shortest run: " + ", ".join(length.working)))


def _least_sizes(body: Body, weld: Weld) -> tuple[Check, Check]:
    subject = partial(Subject, "weld", "frame", body.part.name, weld.name)
    shortest = min(weld.runs, key=lambda run: run.length)
    place = Place(body.name, weld.branch, shortest.chords[len(shortest.chords) // 2].start)
    throat, length = partial(minimum_throat, weld.throat), partial(minimum_length, shortest.length, weld.throat)
    return (
        governing(subject("least throat"), throat, lambda _: place, ((THROAT_NEEDED[0], "a,min"),)),
        governing(subject("least length"), length, lambda _: place),
    )


def _group(frame: FrameResult, cases: Cases, body: Body, weld: Weld) -> Check:
    chords = [chord for run in weld.runs for chord in run.chords]
    runs = [Run(chord.start, chord.end, weld.throat, chord.base_leg, chord.branch_leg) for chord in chords]
    port = Port("weld", weld.name, body.name)

    def calculate() -> Calculation:
        force, moment = frame.force(port)[:, cases.indices], frame.moment(port)[:, cases.indices]
        stresses = group_stresses(runs, force, moment, weld.centroid)
        return weld_calculation(frame.loading, cases.indices[:, None, None], body.part, weld, stresses)

    def locate(index: Index) -> Place:
        *case, chord, corner = index
        return cases.place(
            body.name, weld.branch, chords[chord].end if corner % 2 else chords[chord].start, tuple(case)
        )

    subject = Subject("weld", "frame", body.part.name, weld.name, "weld group")
    return governing(subject, calculate, locate, (THROAT_NEEDED,))
