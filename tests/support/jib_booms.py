"""The jib boom lift's preset, with changes."""

from dataclasses import replace
from functools import cache

from liftbench.design.values import with_values
from liftbench.frame.analysis import analyse
from liftbench.machines import PRESETS, describe


def jib_boom(**changes):
    return with_values(PRESETS.design("jib-boom"), changes)


@cache
def loaded(**changes):
    return describe(jib_boom(**changes))


def random_poses(machine, random, count):
    """Each a little within its range, so that it can be moved either way."""
    shares = random.uniform(0.02, 0.98, (count, len(machine.movements)))
    values = (
        {m.name: m.low + s * (m.high - m.low) for m, s in zip(machine.movements, row, strict=True)} for row in shares
    )
    return machine.motion.positions([(f"R{number}", each) for number, each in enumerate(values)])


def first_order(machine, loading, positions):
    return analyse(replace(machine, positions=tuple(positions), pose_grid=None), loading, sway=False)
