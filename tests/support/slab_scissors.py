"""Slab scissor lifts for the tests."""

from functools import cache

from liftbench.design.values import with_values
from liftbench.frame.analysis import analyse
from liftbench.machines import PRESETS, describe


def slab_scissor(**changes):
    return with_values(PRESETS.design("slab-scissor"), changes)


@cache
def loaded(**changes):
    return describe(slab_scissor(**changes))


@cache
def solved():
    return analyse(*loaded()[:2])
