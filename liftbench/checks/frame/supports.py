"""Feet and wheels against their rating."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject, governing
from liftbench.checks.formulas.wheel import wheel_rating
from liftbench.frame.analysis import FrameResult


def support_checks(frame: FrameResult) -> Iterator[Check]:
    cases = Cases(frame.machine, frame.loading)
    for support in frame.machine.supports:
        subject = partial(Subject, "system", "frame", frame.machine.part_of(support.body).name, support.name)
        upward = cases.pick(frame.reaction(support))[2]
        yield governing(subject("load rating"), partial(wheel_rating, upward, support.rating), cases.at(support))
        if support.anchored:
            yield governing(subject("pull"), partial(wheel_rating, -upward, support.rating), cases.at(support))
