"""Two pieces that move past each other."""

from dataclasses import replace

from frames import BODY, machine_of

from liftbench.checks.frame.clearance import clearance_checks
from liftbench.model.machine import Position
from liftbench.model.parts import Body, Part
from liftbench.model.placement import Placement

HIGH = (0.0, 0.0, 5000.0)


def pair_of(check):
    return frozenset((check.subject.item, check.subject.aspect.removeprefix("gap to ")))


def moving_past(fixed, moving, placements, least_gap=5.0):
    """A machine of two pieces, well off the floor. It ends far away, so that the two count as moving."""
    machine = machine_of([fixed], (), others=[Body("other", Part("other", (moving,)))], least_gap=least_gap)
    sweep = tuple(Position("", "", {BODY: Placement(HIGH), "other": Placement(HIGH) @ each}) for each in placements)
    return replace(machine, positions=sweep[:1], sweep=sweep)


def least_gap(machine):
    return min(check.capacity for check in clearance_checks(machine))
