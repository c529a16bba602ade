"""The machine's deflection limits under the deflection combinations."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject, governing, not_checked
from liftbench.checks.formulas.deflection import deflection
from liftbench.frame.analysis import FrameResult


def deflection_checks(frame: FrameResult) -> Iterator[Check]:
    cases = Cases(frame.machine, frame.loading, "deflection")
    for limit in frame.machine.deflection_limits:
        first = limit.spots[0][0]
        subject = Subject("deflection", "frame", frame.machine.part_of(first.body).name, limit.name, "vertical")
        if not cases.combinations:
            yield not_checked(subject, "The loading has no combination for deflection.")
            continue
        reading = np.sum([weight * cases.pick(frame.movement(spot))[2] for spot, weight in limit.spots], axis=0)
        ratio = frame.loading.rules.number(limit.rule)
        yield governing(
            subject, partial(deflection, np.abs(reading) + limit.allowance, limit.span, ratio), cases.at(first)
        )
