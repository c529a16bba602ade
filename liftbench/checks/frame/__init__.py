"""The checks that need only the model and the frame's forces."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping

from liftbench.checks.check import Check, worst
from liftbench.checks.frame.beams import beam_checks
from liftbench.checks.frame.bearings import bearing_checks
from liftbench.checks.frame.bolts import bolt_checks, bolt_fatigue_checks
from liftbench.checks.frame.clearance import clearance_checks
from liftbench.checks.frame.critical import critical_checks
from liftbench.checks.frame.cylinders import cylinder_checks, fit_checks
from liftbench.checks.frame.deflection import deflection_checks
from liftbench.checks.frame.entrance import entrance_checks
from liftbench.checks.frame.features import change_checks
from liftbench.checks.frame.guardrails import anchor_load_checks, guardrail_checks
from liftbench.checks.frame.lugs import eye_checks, lug_checks
from liftbench.checks.frame.mountings import mounting_checks, mounting_fatigue_checks
from liftbench.checks.frame.overturning import overturning_checks
from liftbench.checks.frame.pads import pad_checks
from liftbench.checks.frame.pins import pin_checks, pin_fatigue_checks
from liftbench.checks.frame.plain_bearings import bearing_motion_checks, bearing_rest_checks
from liftbench.checks.frame.pothole_guards import pothole_guard_checks
from liftbench.checks.frame.retainers import retainer_checks
from liftbench.checks.frame.rings_and_stops import ring_checks, stop_checks
from liftbench.checks.frame.rollers import roller_checks, roller_fatigue_checks
from liftbench.checks.frame.safety import lifting_eye_checks, prop_checks, safety_gap_checks
from liftbench.checks.frame.sheets import sheet_checks
from liftbench.checks.frame.slides import slide_checks, sliding_checks
from liftbench.checks.frame.supports import support_checks
from liftbench.checks.frame.transport import fork_pocket_checks, tie_down_checks
from liftbench.checks.frame.welds import weld_checks, weld_size_checks
from liftbench.frame.analysis import FrameResult
from liftbench.loads.loading import Loading
from liftbench.model.machine import Machine

FROM_MODEL: Mapping[str, Callable[[Machine, Loading], Iterable[Check]]] = {
    "features": lambda machine, _: change_checks(machine.name, machine.features.doubts),
    "cylinder fit": lambda machine, _: fit_checks(machine),
    "weld sizes": lambda machine, _: weld_size_checks(machine),
    "guardrail": lambda _, loading: (*guardrail_checks(loading), *entrance_checks(loading)),
    "lifting eyes": lifting_eye_checks,
    "fork pockets": fork_pocket_checks,
    "tie-downs": tie_down_checks,
    "clearance": lambda machine, loading: (*clearance_checks(machine), *safety_gap_checks(machine, loading)),
}
"""The families of checks that need no forces."""
FROM_FIRST_ORDER: Mapping[str, Callable[[FrameResult], Iterable[Check]]] = {
    "deflection": deflection_checks,
    "pin fatigue": pin_fatigue_checks,
    "bolt fatigue": bolt_fatigue_checks,
    "mounting fatigue": mounting_fatigue_checks,
    "bearings in motion": bearing_motion_checks,
    "roller fatigue": roller_fatigue_checks,
    "sliding": sliding_checks,
}
"""Those that read no strength combination, and so need no critical factor."""
FROM_STRENGTH: Mapping[str, Callable[[FrameResult], Iterable[Check]]] = {
    "critical factor": critical_checks,
    "beams": beam_checks,
    "sheets": lambda frame: sheet_checks(frame.machine, frame.loading),
    "pins": pin_checks,
    "bearing": bearing_checks,
    "bearings at rest": bearing_rest_checks,
    "rollers": roller_checks,
    "slides": slide_checks,
    "lugs": lug_checks,
    "eyes": eye_checks,
    "pads": pad_checks,
    "bolts": bolt_checks,
    "mountings": mounting_checks,
    "retainers": retainer_checks,
    "rings": ring_checks,
    "stops": stop_checks,
    "props": prop_checks,
    "pothole guards": pothole_guard_checks,
    "welds": weld_checks,
    "cylinders": cylinder_checks,
    "supports": support_checks,
    "overturning": overturning_checks,
    "anchor loads": anchor_load_checks,
}


def frame_checks(frame: FrameResult, *, clearance: bool = True) -> tuple[Check, ...]:
    families = [family(frame) for family in (*FROM_STRENGTH.values(), *FROM_FIRST_ORDER.values())]
    families += [
        family(frame.machine, frame.loading) for name, family in FROM_MODEL.items() if clearance or name != "clearance"
    ]
    return worst_copies(check for family in families for check in family)


def worst_copies(checks: Iterable[Check]) -> tuple[Check, ...]:
    """Each subject is checked on every copy of its part, and the worst copy is reported."""
    copies: dict[str, list[Check]] = defaultdict(list)
    for check in checks:
        copies[check.id].append(check)
    return tuple(map(worst, copies.values()))
