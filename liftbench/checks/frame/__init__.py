"""The checks that need only the model and the frame's forces."""

from __future__ import annotations

from collections import defaultdict

from liftbench.checks.check import Check, worst
from liftbench.checks.frame.beams import beam_checks
from liftbench.checks.frame.bearings import bearing_checks
from liftbench.checks.frame.clearance import clearance_checks
from liftbench.checks.frame.critical import critical_checks
from liftbench.checks.frame.cylinders import cylinder_checks
from liftbench.checks.frame.deflection import deflection_checks
from liftbench.checks.frame.guardrails import guardrail_checks
from liftbench.checks.frame.lugs import lug_checks
from liftbench.checks.frame.overturning import overturning_checks
from liftbench.checks.frame.pads import pad_checks
from liftbench.checks.frame.pins import pin_checks
from liftbench.checks.frame.sheets import sheet_checks
from liftbench.checks.frame.supports import support_checks
from liftbench.checks.frame.welds import weld_checks
from liftbench.frame.analysis import FrameResult

_FROM_FORCES = (
    beam_checks,
    sheet_checks,
    critical_checks,
    pin_checks,
    bearing_checks,
    lug_checks,
    pad_checks,
    weld_checks,
    deflection_checks,
    cylinder_checks,
    support_checks,
    overturning_checks,
    guardrail_checks,
)


def frame_checks(frame: FrameResult, *, clearance: bool = True) -> tuple[Check, ...]:
    """Each subject is checked on every copy of its part, and the worst copy is reported."""
    copies: dict[str, list[Check]] = defaultdict(list)
    for checks in (*(subject(frame) for subject in _FROM_FORCES), clearance_checks(frame.machine) if clearance else ()):
        for check in checks:
            copies[check.id].append(check)
    return tuple(worst(checks) for checks in copies.values())
